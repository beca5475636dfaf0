import fc from "fast-check";
import { cleanText, flow, heading, render, strong, svg, table, text, toc } from "octavo";
import { markdown } from "octavo/markup";
import { expect, test } from "vitest";
import { LOGO } from "../../docs/examples/samples.mjs";
import { BATCH_LENGTH } from "../../src/text/context.js";
import { SEED } from "../support/generated.js";
import { find } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const PASTED = [
  ["a\0b\x07c\x1e\x7f\x81d\ufffc", "abcd"],
  ["\x1b[1;31mFAIL\x1b[0m \x1b[2K\x1b(Bdone", "FAIL done"],
  ["\x1b]8;;https://example.com\x1b\\link\x1b]8;;\x1b\\ \x1b]0;title\x07end", "link end"],
  ["\x1b7\x1b[2 qsaved\x1b8\x1bM", "saved"],
  ["\x1bstays \x1b]unended", "stays ]unended"],
  ["\x93It\x92s \x80 5\x94 \x96 \x8auma\x85", "“It’s € 5” – Šuma…"],
];

test.each(PASTED)("%j gives the bytes of %j wherever text can stand", (pasted, clean) => {
  const documentOf = (words) =>
    flow([
      toc(),
      heading(1, words),
      words,
      text([strong(words), "."]),
      table([[words, "b"]]),
      svg(LOGO, { alt: words }),
    ])
      .putMetadata({ title: words, author: words, keywords: [words], lang: "en" })
      .putOptions({ standards: ["PDF/A-2b", "PDF/UA-1"] });
  expect(cleanText(pasted)).toBe(clean);
  expect(Buffer.compare(render(documentOf(pasted)), render(documentOf(clean)))).toBe(0);
});

test.each(["```json\n\x1b[31mFAIL\x1b[0m\n```", "\x1b]8;;https://example.com\x1b\\FAIL\x1b]8;;\x1b\\"])(
  "no part of a terminal's code prints in the Markdown %j",
  (source) => {
    expect(find(flow(markdown(source)), "line").map((line) => line.text)).toEqual(["FAIL"]);
  },
);

test("each Windows-1252 code becomes the character that a decoder gives it", () => {
  const codes = Array.from({ length: 32 }, (_, index) => 0x80 + index);
  const decoded = new (require("@exodus/bytes/encoding.js").TextDecoder)("windows-1252").decode(Uint8Array.from(codes));
  expect(cleanText(String.fromCharCode(...codes))).toBe(decoded.replace(/[\x80-\x9f]/g, ""));
});

test("debris late in a long paragraph moves nothing", () => {
  const words = "Some words. ".repeat(BATCH_LENGTH / 10);
  const linesOf = (late) => find(flow(`${words}${late}${words}`), "line").map((line) => line.text);
  expect(linesOf("\x1b[0m\0")).toEqual(linesOf(""));
});

test.each([
  ["\uf0b7 one \uf0a7 two \uf0fc", "• one ▪ two ✓"],
  ["ﬁne ﬂour eﬀort oﬃce", "fine flour effort office"],
])("%j prints as %j", async (pasted, printed) => {
  expect((await readPdf(render(flow(pasted)))).text).toBe(printed);
});

test("no mixture of control characters and words stops a render", () => {
  const unit = fc.oneof(
    fc.integer({ min: 0, max: 0xa0 }).map((code) => String.fromCharCode(code)),
    fc.constantFrom("\x1b[", "\x1b]", "word ", "שלום", "\uf0b7", "ﬁ"),
  );
  fc.assert(
    fc.property(fc.string({ unit, size: "medium" }), (words) => {
      expect(render(flow([words, text(words, { smallCaps: true, align: "justify" })])).length).toBeGreaterThan(0);
    }),
    { seed: SEED, numRuns: 100 },
  );
});
