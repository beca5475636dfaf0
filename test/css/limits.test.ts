// Below the limits, the work grows with the size of the input. Past them, the refusal says where.
import { layout } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/base/limits.js";
import { CustomProperties } from "../../src/css/variables.js";
import { textsOf } from "../support/pages.js";
import { matchAll, pageWith } from "./matching.js";

test.each([
  "li:nth-child(odd)",
  "li:nth-last-child(2 of .a)",
  "li:nth-last-of-type(2)",
  "li:only-of-type",
  "[title=none] ~ li ~ li ~ li",
  "li:has(~ .none)",
  "ul:has(.none) li",
  "ul:has(> .none) > li",
  ":is(ul:has(li ~ .none) *, :not(.none ~ *))",
  ":indeterminate, :default, :invalid, :dir(rtl), :checked",
])("the work of %s is linear in the number of siblings", (selector) => {
  const item = '<li class="a"><input type="radio" name="a" required><button></button></li>';
  const workFor = (count: number) =>
    matchAll(pageWith(`${selector}{color:red}`, `<form dir="auto"><ul>${item.repeat(count)}`)).work;
  expect(workFor(800) / workFor(200)).toBeLessThan(4.1);
});

test.each([
  ["descendants", `div:empty ${"div ".repeat(30)}{color:red}`],
  ["descendants and children", `div:empty ${"div > div ".repeat(15)}{color:red}`],
  ["descendants in :has()", `div:has(${"div ".repeat(30)} p){color:red}`],
  ["nested lists", `div:empty,div:empty{${"& &,& > &,&&&{".repeat(25)}color:red`],
  ["nested filters", `${":nth-child(n of ".repeat(40)}div:empty${")".repeat(40)}{color:red}`],
])("%s do not multiply the work in a deep tree", (_, sheet) => {
  expect(matchAll(pageWith(sheet, `${"<div>".repeat(80)}a`)).work).toBeLessThan(300_000);
});

test("a variable may stand beside a string of any length", () => {
  const string = `"${"x\\y".repeat(3_000_000)}"`;
  expect(new CustomProperties(new Map()).substitute(`var(--a,b) ${string}`, () => {})?.length).toBe(string.length + 2);
});

test("sheets that import each other are each read once", () => {
  const files = {
    "a.css": '@import "b.css"; p::before{content:"a"}',
    "b.css": '@import "./a.css"; p::after{content:"b"}',
  };
  expect(layout(htmlDocument(pageWith('@import "a.css";', "<p>"), { files })).pages.flatMap(textsOf)).toEqual(["ab"]);
});

test("the longest and the deepest selectors are read", () => {
  const count = Math.floor(LIMITS.selectorLength / 5) - 1;
  const sheet = `${":is(".repeat(count)}p${")".repeat(count)},${"p+".repeat(LIMITS.selectorLength / 2 - 1)}p{color:red}`;
  const { elements } = matchAll(pageWith(sheet, "<p>".repeat(LIMITS.selectorLength / 2)));
  expect(elements.at(-1).matches).toHaveLength(2);
});

const importsOf = (count: number) => (name: string) =>
  name.length < 20 || count === 1 ? `@import "${name}a";`.repeat(count) : "";

test.each([
  ["selectorLength", `\np${":not(a)".repeat(300)}{color:red}`, undefined, "(line 2, column 1)"],
  ["styleNesting", `\n${"p{".repeat(100_000)}`, undefined, "(line 2, column 67)"],
  ["styleNesting", '@import "a";', importsOf(1), "(line 1, column 1)"],
  ["styleSheets", '@import "a";', importsOf(2), "(line 1, column 1)"],
  ["styleTokens", '@import "a";', () => ";".repeat(LIMITS.styleTokens + 1), "files.a(line 1, column 2000001)"],
])("past %s, a sheet is refused", (limit, sheet, files, place) => {
  expect(() => htmlDocument(pageWith(sheet, "<p>a"), { files })).toThrow(
    expect.objectContaining({ details: expect.objectContaining({ limit }), path: expect.stringContaining(place) }),
  );
});
