import fc from "fast-check";
import { create } from "fontkit";
import { block, flow, layout, pageTemplate, render, span, text } from "octavo";
import { describe, expect, test } from "vitest";
import { visualOrder } from "../../src/text/bidi.js";
import { SEED } from "../support/generated.js";
import { find, linesOf } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";
import { shaperWith } from "../support/segments.js";
import { drawings, noto, notoPath, pdftotext, run, saved } from "../support/system.js";
import { paragraphsOf, SCRIPTS } from "../support/udhr.mjs";

const withFonts = (doc, ...names) => names.reduce((d, family) => d.addFont({ family, data: noto(family) }), doc);
const unmarked = (copied) => copied.replace(/[\u202a-\u202c\f]/g, "");

/** Each glyph with its place, in thousandths of an em. */
function placed(glyphs) {
  let pen = 0;
  const places = glyphs.map(({ id, advance, x, y }) => ({ id, x: (pen += advance) - advance + x, y }));
  return [...places, { id: -1, x: pen, y: 0 }];
}

function oursOf(segments) {
  return placed(
    visualOrder(segments).flatMap(({ word, gap }) =>
      word.glyphs.map(({ id, advance }, index) => ({
        id,
        advance: advance + (word.kerns?.[index] ?? 0) + (index === word.glyphs.length - 1 ? gap : 0),
        x: word.offsets?.[2 * index] ?? 0,
        y: word.offsets?.[2 * index + 1] ?? 0,
      })),
    ),
  );
}

describe.each(SCRIPTS)("%s", (script, translation, lang, font) => {
  const paragraphs = paragraphsOf(translation);

  test("glyphs and their places agree with hb-shape", () => {
    const shape = shaperWith(noto(font), { lang });
    const inOneFont = (word) =>
      shape(word).every(
        ({ shapingFont, level }, _, [first]) => shapingFont.font.origin.family === "Own" && level === first.level,
      );
    const words = [...new Set(paragraphs.join(" ").split(" "))].filter(inOneFont);
    const flags = ["--output-format=json", "--no-glyph-names", "--remove-default-ignorables", `--language=${lang}`];
    const lines = run("hb-shape", [notoPath(font), ...flags, `--text-file=${saved(words.join("\n"), "words.txt")}`])
      .trim()
      .split("\n");
    const parsed = create(noto(font));
    expect((parsed.fonts?.[0] ?? parsed).unitsPerEm).toBe(1000);
    const differing = words.filter((word, index) => {
      const theirs = placed(
        JSON.parse(lines[index]).map(({ g, ax, dx, dy }) => ({ id: g, advance: ax, x: dx, y: dy })),
      );
      return JSON.stringify(oursOf(shape(word))) !== JSON.stringify(theirs);
    });
    console.log(`${script}: ${words.length - differing.length} of ${words.length} words agree`);
    expect(words.length).toBeGreaterThan(50);
    expect(differing.slice(0, 5)).toEqual([]);
  });

  test.each([
    ["as the text's font", { font }],
    ["as a fallback", {}],
  ])("pdftotext returns each line as typed, with the font %s", (_, style) => {
    // poppler reorders digits and Latin in right-to-left lines by a rule of its own, so those are left out here.
    const isRtl = script === "Arabic" || script === "Hebrew";
    const typed = paragraphs.map((each) =>
      isRtl
        ? each
            .replace(/[\d\u0660-\u0669A-Za-z]/g, "")
            .replace(/ +/g, " ")
            .trim()
        : each,
    );
    const doc = withFonts(flow(typed.map((each) => block(text(each, { lang, ...style }), { spaceAfter: 6 }))), font);
    const lines = find(doc, "line").map((line) => line.text);
    expect(lines.join("").replaceAll(" ", "")).toBe(typed.join("").replace(/[ \u200b\u200e\u200f]/g, ""));
    // It also moves a comma or a full stop past the space beside it.
    const tidy = (line) => (isRtl ? line.replace(/ *([.,:،/-]+) */g, "$1") : line).trim().replace(/ +/g, " ");
    const copied = unmarked(pdftotext(render(doc), "-layout"))
      .split("\n")
      .map(tidy)
      .filter(Boolean);
    expect(
      copied.flatMap((line, index) => (line === tidy(lines[index]) ? [] : [[line, lines[index]]])).slice(0, 3),
    ).toEqual([]);
    expect(copied).toHaveLength(lines.length);
  });

  test("poppler and MuPDF draw it alike, and no line's ink touches the next", () => {
    const content = text(paragraphs.slice(1, 4).join(" ").slice(0, 400), { lang, size: 16 });
    const doc = withFonts(flow(content, { pageTemplate: pageTemplate({ width: 400, height: 600, margin: 20 }) }), font);
    const { poppler, mupdf } = drawings(render(doc), 4);
    const ink = ({ pixels }) => pixels.reduce((sum, value) => sum + (255 - value), 0);
    expect(ink(poppler)).toBeGreaterThan(2e7);
    expect(Math.abs(ink(poppler) / ink(mupdf) - 1)).toBeLessThan(0.08);
    const rowHasInk = (y) =>
      mupdf.pixels.subarray(3 * mupdf.width * y, 3 * mupdf.width * (y + 1)).some((value) => value < 128);
    for (const { y } of linesOf(layout(doc).pages[0]).slice(1)) {
      expect([-8, -6, -4, -2, 0, 2, 4].some((offset) => !rowHasInk(Math.round(4 * y) + offset))).toBe(true);
    }
  });
});

test("a Thai vowel that shapes into two glyphs copies out as one character", async () => {
  const pdf = render(withFonts(flow("\u0e01\u0e33\u0e01"), "NotoSansThai-Regular"));
  expect([pdftotext(pdf).trim(), (await readPdf(pdf)).text]).toEqual(["\u0e01\u0e33\u0e01", "\u0e01\u0e33\u0e01"]);
  expect(shaperWith(noto("NotoSansThai-Regular"))("\u0e01\u0e33\u0e01")[0].word.glyphs).toHaveLength(4);
});

test.each([
  ["NotoSansDevanagari-Regular", "किताब क्षत्रिय हिन्दी"],
  ["NotoSansArabic-Regular", "السلام لا الإسلام"],
  ["NotoSansHebrew-Regular", "שלום עולם"],
])("pdf.js, which knows no ActualText, also reads %s", async (font, typed) => {
  expect((await readPdf(render(withFonts(flow(typed), font)))).text).toBe(typed);
});

test("a Hebrew sentence with a number and a Latin word is in order on each of two lines", () => {
  const doc = withFonts(flow(block("שלום 123 עולם Word (סוף) פסוק", { width: 105 })), "NotoSansHebrew-Regular");
  const lines = find(doc, "line");
  expect(lines.map((line) => line.runs.map((each) => each.text.trim()).filter(Boolean))).toEqual([
    ["Word", "עולם", "123", "שלום"],
    ["פסוק", ")", "סוף", "("],
  ]);
  expect(lines.map((line) => Math.round(line.x + line.width))).toEqual([153, 153]);
});

test("brackets are mirrored", () => {
  const shape = shaperWith(undefined, { direction: "rtl" });
  const [opening] = shape("(")[0].word.glyphs;
  expect(opening).toMatchObject({ text: "(", id: shaperWith()(")")[0].word.glyphs[0].id });
});

test("Arabic letters join across a change of colour", () => {
  const draw = (content) =>
    drawings(render(withFonts(flow(text(content, { size: 30 })), "NotoSansArabic-Regular"))).mupdf.pixels;
  const [whole, parts] = [draw("مستحقة"), draw(["مس", span("تح", { color: "#010101" }), "قة"])];
  expect(whole.filter((value, index) => Math.abs(value - parts[index]) > 96)).toHaveLength(0);
});

test("each character comes from the first listed font that has it", () => {
  const doc = withFonts(
    flow(text("Việt合計x", { font: ["NotoSerif-Regular", "NotoSansCJK-Regular"] })),
    "NotoSansCJK-Regular",
    "NotoSerif-Regular",
  );
  const [{ runs }] = find(doc, "line");
  expect(runs.map((each) => `${each.text} ${each.font}`)).toEqual([
    "Việt NotoSerif-Regular",
    "合計 NotoSansCJKjp-Regular",
    "x NotoSerif-Regular",
  ]);
  expect(new Set(runs.map((each) => each.baseline)).size).toBe(1);
});

test("lang picks a font's regional forms", () => {
  const idIn = (lang) => shaperWith(noto("NotoSansCJK-Regular"), { lang })("骨")[0].word.glyphs[0].id;
  expect(idIn("zh-Hans")).not.toBe(idIn("ja"));
});

test("a text's bytes do not depend on what was shaped before it", () => {
  const names = [...new Set(SCRIPTS.map(([, , , font]) => font))].filter((font) => !font.includes("CJK"));
  const words = SCRIPTS.slice(0, 10).flatMap(([, translation]) =>
    paragraphsOf(translation).slice(0, 6).join(" ").split(" "),
  );
  const phrase = fc
    .array(
      fc.nat(words.length - 1).map((index) => words[index]),
      { minLength: 1, maxLength: 12 },
    )
    .map((list) => list.join(" "));
  // Bytes after its last table make a file new to every cache, and change nothing in it.
  let serial = 0;
  const unseenFonts = () => {
    const tail = Buffer.from(String(serial++));
    const files = names.map((family) => ({ family, data: Buffer.concat([noto(family), tail]) }));
    return (content) => render(files.reduce((doc, file) => doc.addFont(file), flow(text(content, { font: names[0] }))));
  };
  fc.assert(
    fc.property(fc.array(phrase, { minLength: 1, maxLength: 5 }), phrase, (earlier, content) => {
      const used = unseenFonts();
      for (const each of earlier) used(each);
      expect(Buffer.compare(used(content), unseenFonts()(content))).toBe(0);
    }),
    { seed: SEED, numRuns: 40 },
  );
});

test("the specimen renders, small and whole", () => {
  const path = saved("");
  run(process.execPath, ["docs/examples/specimen.mjs", path]);
  expect(run("qpdf", ["--check", path])).toContain("No syntax");
  expect(run("pdfinfo", [path])).toMatch(/Pages: +1\n.*File size: +\d{5} bytes/s);
});

test("a font that lacks a part of a character that the shaper takes apart is missing_glyph", () => {
  const font = create(noto("NotoSansThai-Regular"));
  const data = Buffer.from(noto("NotoSansThai-Regular"));
  const { offset, length } = font.directory.tables.cmap;
  // Each range of Thai that holds U+0E4D is made to end before it.
  for (let at = offset; at < offset + length; at += 2)
    if (data.readUInt16BE(at) === 0x0e5b) data.writeUInt16BE(0x0e4c, at);
  expect(() => render(flow("\u0e01\u0e33").addFont({ family: "Cut", data }))).toThrow(/No font has U\+0E33/);
});
