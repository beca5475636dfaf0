// The linter's own rules are checked on files that break them, in a copy of its configuration.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/system.js";

function lint(files) {
  const folder = scratch();
  for (const name of ["biome.json", "determinism.grit", ".gitignore"]) cpSync(name, join(folder, name));
  for (const [path, source] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), source);
  }
  const { stdout } = spawnSync(resolve("node_modules/.bin/biome"), ["lint", "--reporter=github", "."], {
    cwd: folder,
    encoding: "utf8",
  });
  return Array.from(stdout.matchAll(/^::error title=(?:lint\/\w+\/)?(\w+)/gm), ([, rule]) => rule);
}

test.each([
  ...["Math.pow(2, 3)", "Math.sin(1)", "Math.random()", "2 ** 0.5", "Date.now()", "new Date()", "new Date(2026, 1)"],
  ...["new Date(0).getMonth()", '"a".normalize()', '"a".localeCompare("b")', "[1].toLocaleString()", "/\\p{L}/u"],
])("%s is banned on the way to the bytes", (expression) => {
  expect(
    lint({
      "src/writers/pdf/a.ts": `export const a = ${expression};`,
      "recipes/a.ts": `export const a = ${expression};`,
    }),
  ).toEqual(["plugin", "plugin"]);
});

test("so are the globals that differ between runtimes", () => {
  expect(lint({ "src/text/a.ts": "export const a = new Intl.Segmenter();" })).toEqual(["noRestrictedGlobals"]);
});

test("arithmetic that every runtime agrees on is not", () => {
  expect(lint({ "src/writers/pdf/a.ts": "export const a = Math.sqrt(2);" })).toEqual([]);
});
