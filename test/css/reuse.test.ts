// Sheets, their index and computed styles are kept between documents, which must change nothing but the time.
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
  ["a style attribute", pageWith("p{margin:0}", `<div style="color:${VALUE}"><p>a`)],
  ["an attribute that styles", pageWith("", `<font color="${VALUE}"><b>a`)],
  ["a class", pageWith(".red{color:red}.blue{color:blue}", `<p class="${VALUE}">a`)],
  ["a selector", pageWith(`p{color:blue}.${VALUE}{color:red}`, '<p class="red">a')],
  ["the selector round a rule", pageWith(`p{color:blue}.${VALUE}{p{color:red}}`, '<div class="red"><p>a')],
])("a value in %s belongs to its own document", (_, text) => {
  expect(["red", "blue", "red"].flatMap((value) => withValue(text, value))).toEqual(["#ff0000", "#0000ff", "#ff0000"]);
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
