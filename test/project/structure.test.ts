// Each rule of scripts/lint is checked on sources that break it.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { findDuplicateTypeNames, findForbiddenImports, findImportCycles } from "../../scripts/lint/structure.mjs";
import { scratch } from "../support/system.js";

const sources = (files) => new Map(Object.entries(files));

test.each([
  ["src/writers/pdf/a.ts", "../../layout/core/stack.js", "src/layout/core/stack.ts"],
  ["src/writers/pdf/a.ts", "../svg/writer.js", "src/writers/svg/writer.ts"],
  ["src/layout/nodes/table/a.ts", "../../../render/driver.js", "src/render/driver.ts"],
  ["src/references/a.ts", "../layout/core/stack.js", "src/layout/core/stack.ts"],
  ["src/base/a.ts", "../document/nodes.js", "src/document/nodes.ts"],
  ["src/layout/a.ts", "../index.js", "src/index.ts"],
  ["src/layout/a.ts", "octavo", "octavo"],
  ["src/font/a.ts", "node:fs", "node:fs"],
  ["src/entries/markup/a.ts", "fs", "node:fs"],
  ["src/entries/node/a.ts", "../bullmq/worker.js", "src/entries/bullmq/worker.ts"],
  ["recipes/a.ts", "octavo/node", "octavo/node"],
  ["recipes/invoice/a.ts", "../../src/base/units.js", "src/base/units.ts"],
])("%s may not import %s", (path, name, target) => {
  expect(findForbiddenImports(sources({ [path]: `import { a } from "${name}";` }))).toEqual([
    `${path} may not import ${target}. See scripts/lint/import-rules.mjs.`,
  ]);
});

test.each([
  'import "node:fs";',
  'import fs, { type Stats } from "node:fs";',
  'import * as fs from "node:fs";',
  'import type {\n  Stats,\n  Dirent,\n} from "node:fs";',
  'export * from "node:fs";',
  'export type { Stats } from "node:fs";',
  'type Stats = import("node:fs").Stats;',
  'const fs = require("node:fs");',
])("%j counts as an import", (source) => {
  expect(findForbiddenImports(sources({ "src/font/a.ts": source }))).toHaveLength(1);
});

test("a folder may import itself, libraries, the base and what the table lists", () => {
  const source = ["./b.js", "fflate", "../base/units.js", "../frame/frame.js"].map((name) => `import "${name}";`);
  expect(findForbiddenImports(sources({ "src/font/a.ts": source.join("\n") }))).toEqual([]);
});

test("a new folder must be added to the table", () => {
  expect(findForbiddenImports(sources({ "src/fonts/a.ts": "" }))).toEqual([
    "src/fonts/a.ts is in no folder of scripts/lint/import-rules.mjs.",
  ]);
});

test("a cycle is refused, even if only a type closes it", () => {
  const files = { "src/a.ts": 'import "./b.js";\nimport "./c.js";', "src/b.ts": 'import "./c.js";', "src/c.ts": "" };
  expect(findImportCycles(sources(files))).toEqual([]);
  expect(findImportCycles(sources({ ...files, "src/c.ts": 'import type { A } from "./a.js";' }))).toEqual([
    "These files import each other: src/a.ts → src/b.ts → src/c.ts → src/a.ts.",
  ]);
});

test("two files may not declare a type of the same name", () => {
  const files = {
    "src/a.ts": "export interface Part {}",
    "src/b.ts": 'import {\n  type Part,\n} from "./a.js";\nexport type { Part };',
    "recipes/c.ts": "class Part {}",
  };
  expect(findDuplicateTypeNames(sources(files))).toEqual([
    "The type Part is declared in src/a.ts and in recipes/c.ts.",
  ]);
});

test("the command fails and prints the faults of the current folder", () => {
  const cwd = scratch();
  for (const folder of ["src", "recipes"]) mkdirSync(join(cwd, folder));
  writeFileSync(join(cwd, "recipes/a.ts"), 'import "node:fs";\nimport "./a.js";\ntype A = 1;');
  writeFileSync(join(cwd, "recipes/b.ts"), "type A = 2;");
  const { status, stderr } = spawnSync(process.execPath, [resolve("scripts/lint/run.mjs")], { cwd, encoding: "utf8" });
  expect(stderr).toContain("recipes/a.ts may not import node:fs.");
  expect(stderr).toContain("These files import each other: recipes/a.ts → recipes/a.ts.");
  expect(stderr).toContain("The type A is declared in recipes/a.ts and in recipes/b.ts.");
  expect(status).toBe(1);
});
