import {
  block,
  divider,
  flow,
  image,
  link,
  pageBreak,
  pageCount,
  pageNumber,
  pageTemplate,
  render,
  table,
  text,
} from "octavo";
import { diffPdf } from "octavo/testing";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { shipped } from "../support/fonts.js";

const summary = async (before, after) => (await diffPdf(before, after)).summary.split("\n");
const footer = text(["Page ", pageNumber(), " of ", pageCount()]);
const SENTENCE = "The quick brown fox jumps over the lazy dog, and avoids a well-known fine. ";
const pixel = (red) => image(PNG.sync.write({ width: 1, height: 1, data: Buffer.of(red, 0, 0, 255) }), { width: 20 });
const attached = (data) => flow("a").attach({ name: "a.csv", data: Buffer.from(data), mimeType: "text/csv" });

test("a document equals its own bytes", async () => {
  expect(await diffPdf(flow("a"), render(flow("a")))).toEqual({
    equal: true,
    sameLayout: true,
    summary: "The files are identical.",
    pages: [],
  });
});

test("a change is listed under its page alone", async () => {
  const of = (total) => flow(["Intro", pageBreak(), table([["Total", total]])]);
  const change = { type: "changed", subject: "text", description: '"Total 10.00" → "Total 20.00"' };
  const { equal, sameLayout, pages } = await diffPdf(of("10.00"), of("20.00"));
  expect([equal, sameLayout, pages.map((page) => page.number)]).toEqual([false, false, [2]]);
  expect(pages[0].changes).toContainEqual(change);
});

test.each([
  ["a word", flow("Pay in cash"), flow("Pay in gold"), 'changed  "Pay in cash" → "Pay in gold"'],
  ["a new line", flow(["a", "c"]), flow(["a", "b", "c"]), 'added    "b"'],
  ["a lost line", flow(["a", "b", "c"]), flow(["a", "c"]), 'removed  "b"'],
  ["one of many like lines", flow(["x a", "x a"]), flow(["x b", "x a", "x a"]), 'added    "x b"'],
  ["a move", flow(["a", "b"]), flow(["a", block("b", { spaceBefore: 5 })]), 'moved    "b" 5 pt down'],
  ["a move to the next page", flow(["a", "b"]), flow(["a", pageBreak(), "b"]), 'moved    "b" from page 1'],
  ["the page count", flow(["a", pageBreak(), "b"]), flow("a"), "page count: 2 → 1"],
  ["a page's size", flow("a"), flow("a", { pageTemplate: pageTemplate({ size: "Letter" }) }), "→ 612 × 792 pt"],
  ["a font", flow("a"), flow(text("a", { weight: "bold" })), "font added: Inter-Bold"],
  ["a size", flow("a"), flow(text("a", { size: 12 })), '"a": 11 pt → 12 pt'],
  ["a colour", flow(text("a", { color: "red" })), flow(text("a", { color: "blue" })), '"a": #ff0000 → #0000ff'],
  ["opacity", flow(text("a", { color: "red" })), flow(text("a", { color: "#ff000080" })), "#ff0000 at 50"],
  ["letter spacing", flow("abc"), flow(text("abc", { letterSpacing: 0.1 })), "in fine detail"],
  [
    "a glyph's other form",
    flow(text("0", { features: ["tnum"] })),
    flow(text("0", { features: ["tnum", "zero"] })),
    "in fine detail",
  ],
  ["accents", flow("x\u0323\u0301 one"), flow("x\u0323\u0301 two"), '"x\u0323\u0301 one" → "x\u0323\u0301 two"'],
  ["a rule", flow("a"), flow(["a", divider()]), "added    rule of 499.28 pt"],
  ["a fill", flow(block("a", { background: "red" })), flow(block("a", { background: "tan" })), "#ff0000 → #d2b48c"],
  ["an image", flow(pixel(1)), flow(pixel(2)), "image of 20 × 20 pt at (48, 48) has other pixels"],
  [
    "a link",
    flow(text(link("https://a.example/", "x"))),
    flow(text(link("https://b.example/", "x"))),
    "link to https://a.example/ → https://b.example/",
  ],
  ["a new attachment", flow("a"), attached("1,2"), 'attachment "a.csv" added: 3 bytes'],
  ["an attachment's bytes", attached("1,2"), attached("1,3"), 'attachment "a.csv" changed'],
  [
    "metadata",
    flow("a").putMetadata({ title: "Öl" }),
    flow("a").putMetadata({ title: "Ωl" }),
    'metadata Title changed: "Öl" → "Ωl"',
  ],
])("it tells of %s", async (_, before, after, words) => {
  const diff = await diffPdf(before, after);
  expect(diff.summary).toContain(words);
  expect(diff.sameLayout).toBe(false);
});

test("other outlines under the same font's name are a change", async () => {
  const font = Buffer.from(shipped("Inter-Regular"));
  const larger = Buffer.from(font);
  const glyf = font.indexOf("glyf");
  const [start, length] = [font.readUInt32BE(glyf + 8), font.readUInt32BE(glyf + 12)];
  const [loca, head] = ["loca", "head"].map((tag) => font.readUInt32BE(font.indexOf(tag) + 8));
  const offset = (id) =>
    font.readUInt16BE(head + 50) ? font.readUInt32BE(loca + 4 * id) : 2 * font.readUInt16BE(loca + 2 * id);
  for (let id = 0; offset(id) < length && id < 300; id++) larger[start + offset(id) + 9] ^= 1;
  const [before, after] = [font, larger].map((data) =>
    flow(text("ABC", { font: "Own" })).addFont({ family: "Own", data }),
  );
  expect(await summary(before, after)).toEqual(["page 1", expect.stringContaining("in fine detail")]);
});

test("new words are one change, however their paragraph wraps", async () => {
  const of = (words) => flow(`It starts. ${SENTENCE}${words}${SENTENCE.repeat(9)}`);
  const { pages } = await diffPdf(of(""), of("Then it rains. "));
  const causes = pages[0].changes.filter(({ type }) => type !== "moved");
  expect(causes.map((change) => change.description)).toEqual([expect.stringMatching(/→ .*Then it rains\./)]);
});

test("a row that reflows 300 pages is told first, in a few lines", async () => {
  const rows = Array.from({ length: 1500 }, (_, index) => [`Item ${index}`, "Bolts", index % 7]);
  const small = pageTemplate({ width: 300, height: 200, margin: 16 });
  const columns = [{ share: 1 }, { share: 1 }, { share: 1 }];
  const of = (all) => flow(table(all, { header: ["No.", "Part", "Qty"], columns }), { footer, pageTemplate: small });
  const diff = await diffPdf(of(rows), of(rows.toSpliced(7, 0, ["New", "Washers", 1])));
  const lines = diff.summary.split("\n");
  expect(diff.pages.length).toBeGreaterThan(299);
  expect(lines[0]).toBe("page count: 300 → 301");
  expect(lines.slice(0, 5)).toContain('  added    "New Washers 1"');
  expect(diff.summary).toContain('"Page 1 of 300" → "Page 1 of 301" (and 299 more like it on pages 2–300)');
  expect(lines.length).toBeLessThan(20);
});

test("files with nothing in common still give a short summary", async () => {
  const of = (letter) =>
    flow(
      Array.from(
        { length: 900 },
        (_, index) => `${letter}${index.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit])}`,
      ),
    );
  const diff = await diffPdf(of("A"), of("B"));
  expect(diff.pages.flatMap((page) => page.changes)).toHaveLength(1800);
  expect(diff.summary.split("\n").length).toBeLessThan(20);
});

test("a title cannot send escapes to the terminal", async () => {
  // Octavo writes no such title itself, so one is put into the file.
  const file = Buffer.from(render(flow("a").putMetadata({ title: "E[2J x" })));
  file.write("\x1b[2J\nx", file.indexOf("E[2J x"));
  expect((await summary(flow("a"), file)).join("\n")).toMatch(/metadata Title added: "[^\0- ]\[2J\ufffdx"/);
});
