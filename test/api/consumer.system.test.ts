// A library that is built with `declaration: true` and exports something of Octavo's must be able to name its type.
// TypeScript refuses if that type is not exported from an entry point.

import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { installPackage } from "../deploy/project.js";
import { scratch } from "../support/system.js";

const ENTRY_POINTS = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter(([, target]) => target.require)
  .map(([path]) => `octavo${path.slice(1)}`);

/** Compiles the sources in a new project, and returns a function that reads a file that the compiler wrote. */
function compile(sources) {
  const cwd = scratch();
  installPackage(cwd);
  for (const name of ["bullmq", "@types"]) symlinkSync(resolve("node_modules", name), join(cwd, "node_modules", name));
  for (const [name, source] of Object.entries(sources)) writeFileSync(join(cwd, name), source);
  const flags = "--strict --skipLibCheck --declaration --emitDeclarationOnly --module node16 --types node".split(" ");
  const tsc = spawnSync(resolve("node_modules/.bin/tsc"), [...flags, ...Object.keys(sources)], {
    cwd,
    encoding: "utf8",
  });
  expect(tsc.stdout).toBe("");
  expect(tsc.status).toBe(0);
  return (name) => readFileSync(join(cwd, name), "utf8");
}

test("a user's module exports what builders return, through import and require", () => {
  const source = `
    import { block, table, text } from "octavo";
    export const note = (message: string) => block(message, { padding: 6 });
    export const prices = table([["Rope", "4.50"]]);
    export const title = text("Prices");`;
  const read = compile({ "parts.mts": source, "parts.cts": source });
  for (const name of ["parts.d.mts", "parts.d.cts"]) {
    expect(read(name)).toContain('note: (message: string) => import("octavo").BlockNode');
    expect(read(name)).toContain('import("octavo").TableNode');
    expect(read(name)).toContain('title: import("octavo").TextNode');
  }
});

/** A module whose inferred types hold the parameters and the result of every function and method of an entry point. */
function exportingEverything(entryPoint) {
  const members = Object.entries(createRequire(resolve("package.json"))(entryPoint)).flatMap(([name, value]) => {
    if (typeof value === "function" && /^[A-Z]/.test(name)) return [`api.${name}`, `api.${name}.prototype`];
    return typeof value === "number" ? [] : `api.${name}`;
  });
  return `
    import "bullmq";
    import "octavo";
    import * as api from "${entryPoint}";
    declare function signatures<T>(owner: T): {
      [K in keyof T]: T[K] extends (...args: infer Args) => infer Result ? [Args, Result] : T[K];
    };
    ${["api", ...members].map((owner, index) => `export const of${index} = signatures(${owner});`).join("\n")}`;
}

test("so it does with whatever any public function takes or returns", () => {
  const read = compile(
    Object.fromEntries(ENTRY_POINTS.map((name, index) => [`${index}.mts`, exportingEverything(name)])),
  );
  const declarations = ENTRY_POINTS.map((_, index) => read(`${index}.d.mts`)).join("\n");
  expect(declarations).toMatch(/\bInvoiceTotals\b/);
  expect(declarations).not.toContain("dist/types");
});
