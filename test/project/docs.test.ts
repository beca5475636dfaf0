import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PAGES } from "../support/examples.js";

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
