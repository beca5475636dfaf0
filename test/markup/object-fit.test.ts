import { layout, renderSvg } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { png } from "../picture/png-files.js";
import { find } from "../support/pages.js";

const files = { a: png({ width: 80, height: 40 }) };
const page = (style, attributes = "") =>
  htmlDocument(`<img src="a" alt="A" ${attributes} style="${style}">`, { files });
const sizeOf = (doc) => find(doc, "picture").flatMap(({ width, height }) => [width, height]);
/** The number of the image's columns that are in the file. */
const columnsOf = (doc) => Buffer.from(/base64,([^"]*)/.exec(renderSvg(doc)[0])[1], "base64").readUInt32BE(16);

test.each([
  ["cover", 20],
  ["contain", 80],
  ["fill", 80],
])("object-fit: %s honours both sides", (fit, columns) => {
  const doc = page(`width:120px;height:240px;object-fit:${fit}`);
  expect(sizeOf(doc)).toEqual([90, 180]);
  expect(columnsOf(doc)).toBe(columns);
  expect(layout(doc).diagnostics).toEqual([]);
});

test("the sides may be attributes, a percentage or limited by max-width", () => {
  expect(sizeOf(page("object-fit:cover", 'width="120" height="240"'))).toEqual([90, 180]);
  expect(sizeOf(page("width:100%;height:240px;object-fit:cover"))[1]).toBe(180);
  expect(sizeOf(page("width:120px;max-width:60px;height:240px;object-fit:cover"))).toEqual([45, 180]);
});

test("with one side, the image keeps its proportions", () => {
  expect(sizeOf(page("height:240px;object-fit:cover"))).toEqual([360, 180]);
});

test.each(["object-fit:none", "object-fit:scale-down", "object-fit:cover;object-position:top"])(
  "%s is reported",
  (style) =>
    expect(layout(page(`width:120px;height:240px;${style}`)).diagnostics).toMatchObject([
      { type: "unsupported_style" },
    ]),
);
