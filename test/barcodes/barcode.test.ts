// The data that `barcode()` takes, and its size on the page. scan.system.test.ts has scanners read the codes.
import { readdirSync, readFileSync } from "node:fs";
import { block, flow, inline, measure, rect, render, renderSvg, renderWithDiagnostics, table, text } from "octavo";
import { barcode } from "octavo/barcodes";
import { expect, test } from "vitest";
import { failure } from "../support/pages.js";

const GTIN = "(01)09521234543213";
const code128 = (options) => barcode("ABC-123", { type: "code128", ...options });
const sizeOf = (code, width = 500) => Object.values(measure(code, { width })).map(Math.round);

test.each([
  ["ean13", "952012345678", "9520123456788"],
  ["ean8", "9520000", "95200002"],
  ["upca", "01234500005", "012345000058"],
  ["upce", "0123455", "01234558"],
  ["itf14", "0952123454321", "09521234543213"],
])("%s adds the check digit to %s, and refuses a wrong one", (type, short, whole) => {
  expect(barcode(short, { type }).alt).toBe(whole);
  expect(barcode(whole, { type }).alt).toBe(whole);
  expect(failure(() => barcode(`${short}1`, { type })).message).toContain(`digits before it give ${whole.at(-1)}`);
});

test.each([
  ["code128", "", "data", "Expected a string with some text"],
  ["ean13", 952012345678, "data", "leading zeros"],
  ["code128", "Größe", "data", 'cannot hold "ö" (U+00F6), which is character 3'],
  ["code39", "Part", "data", 'Code 39 cannot hold "a"'],
  ["ean13", "9520123456788 12", "data", 'cannot hold " "'],
  ["ean8", "123", "data", "takes 8 digits, or 7 without the check digit, but the data has 3"],
  ["upce", "2123455", "data", "starts with 0 or 1"],
  ["itf", "12345", "data", "an even number of digits"],
  ["aztec", "a\ud83d", "data", "half of a character"],
  ["gs1128", "0109521234543213", "data", "starts with an application identifier"],
  ["gs1128", "(01)09521234543210", "data", '"(01)09521234543210" has a wrong check digit'],
  ["gs1128", `${GTIN}(17)301331`, "data", '"(17)301331" has a date that does not exist'],
  ["gs1128", `${GTIN}(10)`, "data", '"(10)" has too short a value'],
  ["gs1128", "(05)1", "data", "that GS1 does not define"],
  ["gs1128", "(10)A(10)B", "data", "has (10) twice"],
  ["gs1128", `${GTIN}(02)09521234543213`, "data", "in one code"],
  ["gs1datamatrix", Object.entries({ 10: "A", 21: "^FNC1" }), "data[1]", "a character that GS1 does not allow"],
  ["gs1datamatrix", [["10)A(21", "B"]], "data[0][0]", "an application identifier"],
])("%s refuses %j", (type, data, path, words) => {
  const error = failure(() => barcode(data, { type }));
  expect(error).toMatchObject({ code: "invalid_input", path });
  expect(error.message).toContain(words);
});

test.each([
  ["code128", "a", 80],
  ["code39", "A", 80],
  ["itf", "1", 80],
  ["datamatrix", "^", 1500],
  ["aztec", "^", 1500],
  ["pdf417", "^", 1000],
])("%s takes %j %d times, and no more", (type, character, limit) => {
  expect(barcode(character.repeat(limit), { type }).alt).toHaveLength(limit);
  expect(failure(() => barcode(character.repeat(limit + 1), { type }))).toMatchObject({
    code: "limit_exceeded",
    details: { value: limit },
  });
});

test.each([
  [{ type: "EAN-13" }, "type", 'did you mean "ean13"?'],
  [{ type: "gs1-128" }, "type", 'did you mean "gs1128"?'],
  [{ type: "datamatix" }, "type", 'did you mean "datamatrix"?'],
  [{ type: "qr" }, "type", "use qrCode()"],
  [undefined, "type", '"code128"'],
  [{ type: "code128", columns: 2 }, "columns", "remove it"],
  [{ type: "code128", width: 200, moduleSize: 1 }, "moduleSize", "remove one"],
  [{ type: "code128", text: { size: "2em" } }, "text.size", "pass points"],
  [{ type: "aztec", showText: true }, "showText", "put a text()"],
])("the options %j are refused", (options, path, hint) => {
  expect(failure(() => barcode("A", options))).toMatchObject({ path, hint: expect.stringContaining(hint) });
});

test.each([1, 30])("a PDF417 of %d columns is refused past the standard's rows and codewords", (columns) => {
  expect(failure(() => barcode("é".repeat(500), { type: "pdf417", columns })).path).toBe("columns");
});

test("a linear code's sides are independent, and a 2D code keeps its proportions", () => {
  const [width, height] = sizeOf(code128());
  expect(sizeOf(code128({ width: 200 }))).toEqual([200, height]);
  expect(sizeOf(code128({ height: 30 }))).toEqual([width, 30]);
  expect(sizeOf(barcode("A", { type: "datamatrix", height: 60 }))).toEqual([60, 60]);
});

test("the quiet zones count for the width", () => {
  expect(sizeOf(barcode("952012345678", { type: "ean13", moduleSize: 1 }))[0]).toBe(11 + 95 + 7);
  expect(sizeOf(barcode("A", { type: "datamatrix", moduleSize: 2 }))).toEqual([28, 28]);
  expect(sizeOf(barcode("A", { type: "datamatrix", moduleSize: 2, quietZone: 0 }))).toEqual([20, 20]);
});

test.each([
  ["a stated width", code128({ width: "2cm" }), "width is 20 mm, but it needs 22.4 mm"],
  ["a narrow parent", block(code128(), { width: 40 }), "its width is"],
  ["low bars", code128({ height: 6 }), "its bars' height is"],
  ["text that leaves no room for bars", code128({ text: { size: 60 } }), "its bars' height is"],
  ["a 2D code", barcode("A", { type: "aztec", width: 9 }), "its width is"],
  ["a code in a line", text(["See ", inline(code128({ width: 40 }))]), "its width is"],
])("too small to scan: %s", (_, content, words) => {
  const error = failure(() => render(flow(content)));
  expect(error).toMatchObject({ code: "content_lost", details: { type: "barcode_too_small" } });
  expect(error.message).toContain(words);
  const { diagnostics } = renderWithDiagnostics(flow(content, { options: { allow: ["barcode_too_small"] } }));
  expect(diagnostics.map(({ type }) => type)).toEqual(["barcode_too_small"]);
});

test("a table wraps its text before it shrinks a code too far", () => {
  const content = table([["Some words that wrap. ".repeat(80), code128()]]);
  expect(renderWithDiagnostics(flow(content)).diagnostics).toEqual([]);
});

test.each([
  ["text", text("Paid")],
  ["a narrow strip", rect({ width: 2, height: 20, fill: "white" })],
])("%s on a code is an overlap, and beside it is not", (_, over) => {
  const at = (x) => flow([block(code128(), { x: 0, y: 0 }), block(over, { x, y: 8 })]);
  expect(failure(() => render(at(40))).details.type).toBe("overlap");
  expect(renderWithDiagnostics(at(sizeOf(code128())[0] + 0.5)).diagnostics).toEqual([]);
});

test("the text under the bars is as typed, and can be left out", () => {
  const page = (options) => renderSvg(flow(barcode("a->b", { type: "code128", alt: "", ...options })))[0];
  expect(page()).toContain("a-&gt;b");
  expect(page({ showText: false })).not.toContain("a-&gt;b");
});

test("the bundled encoders use no clock, randomness or inexact Math", () => {
  const files = readdirSync("dist/lazy").filter((name) => name.startsWith("barcode-"));
  const source = files.map((name) => readFileSync(`dist/lazy/${name}`, "utf8")).join();
  const used = new Set(source.match(/\bMath\.\w+|\b(Date|Intl|performance)[.(]|\w\*\*\w/g));
  expect([...used].sort()).toEqual(["Math.abs", "Math.ceil", "Math.floor", "Math.round", "Math.sqrt"]);
});
