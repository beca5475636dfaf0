// Scanners that we did not write read each type of barcode back from the page: ZXing, ZBar and libdmtx.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { block, flow, measure, pageTemplate, render } from "octavo";
import { barcode } from "octavo/barcodes";
import { expect, test } from "vitest";
import { BARCODE_SAMPLES, barcodes } from "../support/corpus-barcodes.mjs";
import { drawings, pdftotext, run, saved, scratch } from "../support/system.js";

/** A page that is just larger than the code, and dark round it, so that a scanner has only the code's own quiet zones. */
function onPage(code, background = "#555") {
  const { width, height } = measure(code, { width: 2000 });
  const template = pageTemplate({ width: width + 20, height: height + 20, margin: 0 });
  return render(flow(block(code, { padding: 10, background }), { pageTemplate: template }));
}

function pictureOf(code, background) {
  const folder = scratch();
  run("pdftoppm", ["-r", "300", "-gray", "-png", saved(onPage(code, background)), join(folder, "page")]);
  return join(folder, readdirSync(folder)[0]);
}

const zxing = (picture, ...flags) => run("ZXingReader", ["-noscale", ...flags, picture]);
const zbar = (picture) => run("zbarimg", ["-q", "--nodbus", "--raw", "-Supca.enable", "-Supce.enable", picture]);
const FORMATS = {
  code128: ["Code128", "]C0"],
  gs1128: ["Code128", "]C1"],
  code39: ["Code39", "]A0"],
  ean13: ["EAN-13", "]E0"],
  ean8: ["EAN-8", "]E4"],
  upca: ["UPC-A", "]E0"],
  upce: ["UPC-E", "]E0"],
  itf: ["ITF", "]I0"],
  itf14: ["ITF", "]I"],
  datamatrix: ["DataMatrix", "]d"],
  gs1datamatrix: ["DataMatrix", "]d2"],
  pdf417: ["PDF417", "]L"],
  aztec: ["Aztec", "]z"],
};
const scan = (data, options) =>
  zxing(pictureOf(barcode(data, options), "white"), "-bytes", "-format", FORMATS[options.type][0]);

/** GS1 data has no brackets in the code, and a separator after a value of no fixed length. */
const SCANNED = {
  ...BARCODE_SAMPLES,
  gs1128: "010952123454321310LOT7",
  gs1datamatrix: "01095212345432131730123110LOT7\x1d21A1",
};

test.each(Object.keys(FORMATS))("ZXing reads the text and the type of %s", (type) => {
  const report = zxing(pictureOf(barcode(BARCODE_SAMPLES[type], { type }), "white"));
  expect(report).toContain(`"${SCANNED[type]}"`);
  expect(report).toMatch(new RegExp(`Format: +${FORMATS[type][0]}\n`));
  expect(report).toContain(`Identifier: ${FORMATS[type][1]}`);
});

test.each(Object.keys(FORMATS).slice(0, 9))("ZBar reads %s on a dark page", (type) => {
  expect(zbar(pictureOf(barcode(BARCODE_SAMPLES[type], { type })))).toBe(`${SCANNED[type]}\n`);
});

test("libdmtx reads a Data Matrix on a dark page", () => {
  const picture = pictureOf(barcode("Serial ^FNC1 0042", { type: "datamatrix" }));
  expect(run("dmtxread", ["--stop-after=1", picture])).toBe("Serial ^FNC1 0042");
});

const textOf = (unit, minLength, maxLength) => fc.string({ unit, minLength, maxLength, size: "max" });
const from = (characters) => fc.constantFrom(...characters);
const digits = (count) => textOf(from("0123456789"), count, count);
const escapes = fc.constantFrom("^", "^^", "^FNC1", "^065", "^ECI000003", "^NUL", "\\", "(01)", "123456", "\r\n");
const anyText = textOf(fc.oneof(textOf("binary-ascii", 1, 4), textOf("binary", 1, 2), escapes), 1, 40);
const RUNS = { seed: 19, numRuns: 12 };

test.each([
  ["code128", textOf(fc.oneof(textOf("binary-ascii", 1, 3), escapes), 2, 8)],
  ["code39", textOf(from("ABCXYZ0189 -.$/+%"), 2, 20)],
  ["itf", fc.integer({ min: 3, max: 15 }).chain((pairs) => digits(2 * pairs))],
  ["datamatrix", anyText],
  ["pdf417", anyText],
  // ZXing takes a group separator near the start of an Aztec code for a mark of GS1 or AIM data.
  ["aztec", anyText.filter((typed) => !typed.slice(0, 3).includes("\x1d"))],
])("generated data in %s reads back as typed", (type, data) => {
  fc.assert(
    fc.property(data, (typed) => void expect(scan(typed, { type })).toBe(typed)),
    { ...RUNS, endOnFailure: true },
  );
});

test.each([
  ["pdf417", "Hello\x1dWorld"],
  ["datamatrix", "XCAXCBYZBXY597094世世😀4"],
])("%s reads back %j, which the library encodes wrongly without our patch", (type, data) => {
  expect(scan(data, { type })).toBe(data);
});

// A scanner verifies the check digit, and gives nothing if it is wrong.
test.each([
  ["ean13", digits(11).map((rest) => `9${rest}`)],
  ["ean8", digits(7)],
  ["upca", digits(11)],
  ["upce", fc.tuple(from("01"), digits(6)).map((parts) => parts.join(""))],
  ["itf14", digits(13)],
])("generated numbers in %s get their check digit", (type, data) => {
  fc.assert(
    fc.property(data, (typed) => {
      const scanned = scan(typed, { type });
      expect(scanned.slice(0, -1)).toBe(typed);
      expect(scanned).toBe(barcode(typed, { type }).alt);
    }),
    { ...RUNS, endOnFailure: true },
  );
});

test.each(["gs1128", "gs1datamatrix"])("generated values in %s are never read as syntax", (type) => {
  const value = textOf(fc.oneof(from("Az09!\"%&'()*+,-./:;<=>?_"), fc.constant("(21)")), 1, 5);
  fc.assert(
    fc.property(value, value, (lot, serial) => {
      const elements = Object.entries({ 10: lot, 21: serial });
      expect(scan(elements, { type })).toBe(`10${lot}\x1d21${serial}`);
    }),
    { ...RUNS, endOnFailure: true },
  );
});

test.each([
  ["datamatrix", "é".repeat(745)],
  ["pdf417", "é".repeat(500)],
  ["aztec", "é".repeat(750)],
  ["code128", "Aa".repeat(40)],
])("%s holds data up to its limit", (type, data) => {
  expect(scan(data, { type })).toBe(data);
});

test.each([
  ["code128", "0.17mm"],
  ["code39", "0.17mm"],
  ["ean13", "0.25mm"],
  ["datamatrix", "0.25mm"],
  ["pdf417", "0.17mm"],
  ["aztec", "0.25mm"],
])("%s scans at 300 dpi with the smallest module, %s", (type, moduleSize) => {
  expect(scan(BARCODE_SAMPLES[type], { type, moduleSize })).toBe(SCANNED[type]);
});

test("the options change what is scanned only by the check character", () => {
  expect(scan("CODE39", { type: "code39", checkDigit: true })).toBe("CODE39W");
  expect(scan("1234567", { type: "itf", checkDigit: true })).toBe("12345670");
  expect(scan("Seat 14A", { type: "pdf417", columns: 6 })).toBe("Seat 14A");
  expect(scan("ABC", { type: "code128", width: 200, height: 30, color: "navy", background: "ivory" })).toBe("ABC");
});

test("no seam shows between the rows of a PDF417", () => {
  const pdf = onPage(barcode("a", { type: "pdf417", moduleSize: 2.37, quietZone: 0 }), "white");
  for (const page of Object.values(drawings(pdf))) {
    // The start pattern begins with a bar of eight modules, as high as the code.
    const column = Array.from({ length: page.height - 26 }, (_, y) => page.at(19, y + 12));
    expect(new Set(column.flat())).toEqual(new Set([0]));
  }
});

test("the text under the bars can be copied", () => {
  const text = pdftotext(render(barcodes()), "-raw").replaceAll(" ", "");
  for (const type of ["code128", "gs1128", "ean13", "itf14"]) expect(text).toContain(BARCODE_SAMPLES[type]);
});
