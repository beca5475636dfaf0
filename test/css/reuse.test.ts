// Sheets, their index and computed styles are kept between documents, which must change nothing but the time.
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { layout } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { VALUES, valueMarker } from "../../src/entries/markup/values.js";
import { matchAll, pageWith } from "./matching.js";

const colorsIn = (text: string, options = {}) =>
  JSON.stringify(layout(htmlDocument(text, options)).pages).match(/#[\da-f]{6}/g);
const VALUE = valueMarker(0);
const withValue = (text: string, value: string) => colorsIn(text, { [VALUES]: [value] });

test.each([
  ["a sheet", pageWith(`div{color:${VALUE}}`, "<div><p>a")],
  ["a variable", pageWith(`div{--a:${VALUE}} p{color:var(--a)}`, "<div><p>a")],
  [
    "the initial value of a variable",
    pageWith(`@property --a{syntax:"*";inherits:true;initial-value:${VALUE}} p{color:var(--a)}`, "<p>a"),
  ],
  ["a style attribute", pageWith("p{margin:0}", `<div style="color:${VALUE}"><p>a`)],
  ["an attribute that styles", pageWith("", `<font color="${VALUE}"><b>a`)],
  ["a class", pageWith(".red{color:red}.blue{color:blue}", `<p class="${VALUE}">a`)],
  ["a selector", pageWith(`p{color:blue}.${VALUE}{color:red}`, '<p class="red">a')],
  ["the selector round a rule", pageWith(`p{color:blue}.${VALUE}{p{color:red}}`, '<div class="red"><p>a')],
])("a value in %s belongs to its own document", (_, text) => {
  expect(["red", "blue", "red"].flatMap((value) => withValue(text, value))).toEqual(["#ff0000", "#0000ff", "#ff0000"]);
});

test("a value in a rule for ::first-line decides the warning of its own document", () => {
  const text = pageWith(`p{color:blue} p::first-line{color:${VALUE}}`, "<p>a");
  const warningsWith = (value: string) => layout(htmlDocument(text, { [VALUES]: [value] })).diagnostics.length;
  expect(["blue", "red", "blue"].map(warningsWith)).toEqual([0, 1, 0]);
});

test("a compiled selector keeps no document's values in memory", async () => {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const printWith = (value: string[]) => {
    colorsIn(pageWith("p:nth-child(1),p:any-link,p:not(.a) b{color:red}", `<p>${VALUE}`), { [VALUES]: [value] });
    return new WeakRef(value);
  };
  const first = printWith(["a"]);
  printWith(["b"]);
  // A weak reference holds its target until the current task ends.
  await setImmediate();
  collectGarbage();
  expect(first.deref()).toBeUndefined();
});

const CHAIN = Array.from({ length: 60 }, (_, index) => `--v${index + 1}:var(--v${index})`).join(";");

test.each([
  ["is nested too deeply", `--v0:red;${CHAIN}`, "--v60", "--v30"],
  ["builds on one that is known", `--v0:red;${CHAIN}`, "--v30", "--v60"],
  ["is in a cycle", "--a:var(--b,) var(--c);--b:var(--a);--c:var(--b,red)", "--a", "--c"],
])("a variable that %s does not depend on an earlier document", (name, variables, first, second) => {
  const colorsOf = (sheet: string, variable: string) =>
    colorsIn(pageWith(`/* ${name}, ${sheet} */ html{${variables}}`, `<p style="color:var(${variable},blue)">a`));
  colorsOf("shared", first);
  expect(colorsOf("shared", second)).toEqual(colorsOf("alone", second));
});

test.each(["0;color:red", "0}p{color:red", "0 !important;color:red"])(
  "the value %s cannot end its declaration",
  (value) => {
    expect(withValue(pageWith(`p{color:blue;margin:${VALUE}}`, `<p style="padding:${VALUE}">a`), value)).toEqual([
      "#0000ff",
    ]);
  },
);

test("the same sheet follows each document's page, mode and files", () => {
  const sheet = '@import "a.css"; @media (orientation:landscape){p{color:blue}} .A{color:green}';
  const text = pageWith(sheet, '<p class="a">a');
  const buffer = Buffer.from("p{color:#111}");
  const files = { "a.css": buffer };
  expect(colorsIn(text, { files })).toEqual(["#111111"]);
  expect(colorsIn(text, { files, page: { orientation: "landscape" } })).toEqual(["#0000ff"]);
  expect(colorsIn(text.replace("!doctype ", ""), { files })).toEqual(["#008000"]);
  buffer.write("p{color:#222}");
  expect(colorsIn(text, { files })).toEqual(["#222222"]);
});

test("a sheet is parsed once, and its unused rules cost no work", () => {
  const body = '<div class="used"><p>a</p></div>'.repeat(50);
  const unused = Array.from({ length: 2000 }, (_, index) => `p .unused-${index},#unused-${index}{color:red}`).join("");
  const [first, second] = [1, 2].map((count) =>
    matchAll(pageWith(`.used p{color:red}${unused}`, body + "b".repeat(count))),
  );
  expect(second.sheets.applied[0].parsed).toBe(first.sheets.applied[0].parsed);
  expect(first.work).toBe(matchAll(pageWith(".used p{color:red}", body)).work);
});
