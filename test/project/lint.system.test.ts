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

test.each([
  ["src/text/a.ts", "export const a = new Intl.Segmenter();", "noRestrictedGlobals"],
  ["src/font/a.ts", 'import "node:fs";', "noNodejsModules"],
  ["src/writers/pdf/a.ts", 'import "../layout/stack.js";', "noRestrictedImports"],
  ["src/layout/nodes/table/a.ts", 'import "../../render/driver.js";', "noRestrictedImports"],
  ["src/base/units.ts", 'import "./document/nodes.js";', "noRestrictedImports"],
  ["src/render/a.ts", 'import "../node/file.js";', "noRestrictedImports"],
  ["recipes/a.ts", 'import "octavo/node";', "noRestrictedImports"],
  ["src/entries/node/a.ts", 'import "../document/document.js";', "noRestrictedImports"],
  ["src/entries/node/a.ts", 'import "../bullmq/worker.js";', "noRestrictedImports"],
  ["recipes/invoice/a.ts", 'import "../../src/base/units.js";', "noRestrictedImports"],
])("%s may not hold %s", (path, source, rule) => {
  expect(lint({ [path]: source })).toContain(rule);
});

test("a cycle is refused, and imports that point the right way are not", () => {
  const importing = (from) => `import { b } from "${from}";\nexport const a = b;\nexport const c = Math.sqrt(2);`;
  expect(
    lint({
      "src/writers/pdf/a.ts": importing("./b.js"),
      "src/writers/pdf/b.ts": 'import { c } from "./a.js";\nexport const b = c;',
    }),
  ).toContain("noImportCycles");
  expect(lint({ "src/writers/pdf/a.ts": importing("../frame/b.js"), "src/frame/b.ts": "export const b = 1;" })).toEqual(
    [],
  );
});
