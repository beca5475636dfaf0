// The manual's examples, run against the built package. A line "// prints: x" must print x.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect } from "vitest";
import { shipped } from "./fonts.js";
import { scratch } from "./system.js";

export const PAGES = [
  "README.md",
  "CHANGELOG.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The code in a page's fences that have this label. */
export const examplesOf = (page, label) =>
  Array.from(readFileSync(page, "utf8").matchAll(/^```(\w[^\n]*)\n(.*?)^```/gms)).flatMap(([, given, code]) =>
    given === label ? code : [],
  );

export function runExample(code, env = {}, packages = []) {
  const cwd = scratch();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/octavo"), "junction");
  for (const name of packages) symlinkSync(resolve("node_modules", name), join(cwd, "node_modules", name), "junction");
  for (const weight of ["Regular", "Bold"]) writeFileSync(join(cwd, `Brand-${weight}.ttf`), shipped(`Inter-${weight}`));
  writeFileSync(join(cwd, "logo.png"), readFileSync("docs/examples/hills.png"));
  writeFileSync(join(cwd, "example.mjs"), code);
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", timeout: 60_000 };
  const printed = execFileSync(process.execPath, ["example.mjs"], options);
  expect(printed).toBe(Array.from(code.matchAll(/\/\/ prints: (.*)/g), ([, line]) => `${line}\n`).join(""));
}
