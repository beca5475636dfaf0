// Every JavaScript example in the manual runs. Those labelled "js redis" run with the tests of octavo/bullmq, and
// those labelled "tsx react" with the tests in test/jsx.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { examplesOf, runExample } from "../support/examples.js";

const PAGES = [
  "README.md",
  "CHANGELOG.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const examples = PAGES.flatMap((page) => examplesOf(page, "js").map((code, index) => [page, index + 1, code]));

test.each(examples)("%s, example %i", (_, __, code) => runExample(code));

const jsxExamples = PAGES.flatMap((page) => examplesOf(page, "tsx").map((code, index) => [page, index + 1, code]));

test.each(jsxExamples)("%s, JSX example %i", (_, __, code) => {
  const compiled = transformSync(code, { loader: "tsx", jsx: "automatic", jsxImportSource: "octavo" }).code;
  // The compiler drops the comments that say what is printed.
  runExample([compiled, ...(code.match(/\/\/ prints: .*/g) ?? [])].join("\n"));
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const prose = readFileSync(page, "utf8").replace(/(`+)[^`].*?\1/gs, "code");
  const links = Array.from(prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, target]) => target);
  expect(links.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});

test("the page of errors has every code and every type of diagnostic, and no other", () => {
  const declared = (file) => Array.from(readFileSync(file, "utf8").matchAll(/^ +\| "(\w+)"/gm), ([, name]) => name);
  const listed = (table) => table.match(/^\|[^|]+/gm).flatMap((first) => first.match(/(?<=`)\w+(?=`)/g) ?? []);
  const [codes, types] = readFileSync("docs/errors.md", "utf8").split(/^## /m).map(listed);
  expect(codes.sort()).toEqual(declared("src/base/error.ts").sort());
  expect(types.sort()).toEqual(declared("src/base/diagnostic.ts").sort());
});
