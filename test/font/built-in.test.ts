import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import { flow, layout, render, renderSvg, span, strong, text } from "octavo";
import { expect, test } from "vitest";
import { readPackagedFile } from "../../src/base/packaged-files.js";
import { EMOJI, GREETINGS, SYMBOLS } from "../support/corpus-fonts.mjs";
import { shipped } from "../support/fonts.js";
import { failure, find } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const runsOf = (doc) => find(doc, "line").flatMap(({ runs }) => runs);
const fontsOf = (doc) => [...new Set(runsOf(doc).flatMap(({ text, font }) => (text.trim() ? font : [])))];
const shapesOf = (content) => renderSvg(flow(content))[0].match(/ d="[^"]+"/g);

test.each(Object.entries(GREETINGS))("%s draws its script, regular and bold, with no diagnostic", (font, words) => {
  const doc = flow([words, text(strong(words))]);
  expect(fontsOf(doc)).toEqual([`${font}-Regular`, `${font}-Bold`]);
  expect(layout(doc).diagnostics).toEqual([]);
});

test("symbols and currency signs print as text, and copy out", async () => {
  expect(fontsOf(flow(SYMBOLS)).join()).not.toMatch(/Twemoji/);
  expect((await readPdf(render(flow(SYMBOLS)))).text).toBe(SYMBOLS);
});

test.each([
  [undefined, "SC"],
  ["en", "SC"],
  ["zh-CN", "SC"],
  ["zh-TW", "TC"],
  ["zh-Hant", "TC"],
  ["zh-HK", "HK"],
  ["ja", "JP"],
  ["ko", "KR"],
])("with the language %s, Han characters have the forms of %s", (lang, region) => {
  expect(fontsOf(flow(text("骨", { lang })))).toEqual([`NotoSans${region}-Regular`]);
});

test("the regions' forms differ, and a character that only another region uses still prints", () => {
  const [chinese, taiwanese, japanese] = ["zh", "zh-TW", "ja"].map((lang) => shapesOf(text("骨", { lang }))[0]);
  expect(new Set([chinese, taiwanese, japanese]).size).toBe(3);
  expect(fontsOf(flow(text("们한𠮷", { lang: "ja" })))).toEqual(["NotoSansJP-Regular"]);
});

test("a stated language decides the Han forms even beside kana", () => {
  expect(fontsOf(flow(text("骨の", { lang: "zh-TW" })))).toEqual(["NotoSansTC-Regular"]);
});

test.each(["한글 값", "がぱヴゔペ"])("%s is drawn the same when it is decomposed", (words) => {
  expect(shapesOf(words.normalize("NFD"))).toEqual(shapesOf(words));
});

test("a voicing mark that joins with no kana stands at its kana's right", () => {
  expect(renderSvg(flow("あ\u3099"))[0]).toMatch(/<use href="[^"]+" x="1000"\/>/);
});

test("an added font comes before the built-in ones, and the rest still print", () => {
  const data = readFileSync("test/support/files/Hebrew.otf");
  const doc = flow("שלום אף").addFont({ family: "Own", data });
  expect(
    new Set(
      Buffer.from(render(doc))
        .toString("latin1")
        .match(/\w+\+NotoSansHebrew/g),
    ).size,
  ).toBe(2);
  expect(render(flow("שלום").addFont({ family: "Own", data }))).not.toEqual(render(flow("שלום")));
});

test.each([
  [{ weight: 500 }, "Inter-Medium"],
  [{ weight: 600, style: "italic" }, "Inter-SemiBoldItalic"],
  [{ font: "system-ui" }, "Inter-Regular"],
  [{ font: "Noto Serif", style: "italic" }, "NotoSerif-Italic"],
  [{ font: "arial", weight: "bold" }, "Arimo-Bold"],
  [{ font: "Helvetica" }, "Arimo-Regular"],
  [{ font: "sans-serif" }, "Arimo-Regular"],
  [{ font: "Times New Roman" }, "Tinos-Regular"],
  [{ font: "serif" }, "Tinos-Regular"],
  [{ font: "Courier New" }, "Cousine-Regular"],
])("%j is drawn in %s", (style, font) => {
  const doc = flow(text("Aa", style));
  expect(fontsOf(doc)).toEqual([font]);
  expect(layout(doc).diagnostics).toEqual([]);
});

// The widths of "Hmi" in Adobe's metrics for the standard PDF fonts.
test.each([
  ["Arial", 722 + 833 + 222],
  ["Times", 722 + 778 + 278],
  ["Courier", 3 * 600],
])("%s has the widths of its namesake", (font, width) => {
  expect(runsOf(flow(text("Hmi", { font, size: 100 })))[0].width).toBeCloseTo(width / 10, 0);
});

test("an added family replaces the built-in one of its name", () => {
  const doc = flow(text("a", { font: "Arial" })).addFont({ family: "Arial", data: shipped("JetBrainsMono-Regular") });
  expect(fontsOf(doc)).toEqual(["JetBrainsMono-Regular"]);
});

test.each(EMOJI.split(" "))("%s is one picture, in colour", (emoji) => {
  const doc = flow(text(emoji, { size: 16 }));
  expect(runsOf(doc)).toMatchObject([{ font: expect.stringMatching(/Twemoji/), width: 18 }]);
  expect(renderSvg(doc)[0]).toMatch(/<path d="[^"]+" fill="#(?!000)/);
});

// pdf.js drops any glyph whose text ends in a format character, as the flag of Scotland does. A system test has poppler read those.
test.each(EMOJI.split(" ").slice(0, -1))("%s copies out as typed", async (emoji) => {
  expect((await readPdf(render(flow(`a ${emoji} b`)))).text).toBe(`a ${emoji} b`);
});

test("an added colour font comes before the built-in emoji", () => {
  const doc = flow(text("🙏🎉", { size: 16 })).addFont({
    family: "Own",
    data: readFileSync("test/support/files/Emoji.ttf"),
  });
  // Only the built-in pictures have a margin.
  expect(runsOf(doc).map(({ text, width }) => [text, width])).toEqual([
    ["🙏", 16],
    ["🎉", 18],
  ]);
  expect(renderSvg(doc)[0]).toMatch(/<path d="[^"]+" fill="#(?!000)/);
});

test.each([
  ["☎", false],
  ["☎\ufe0f", true],
  ["⚡", true],
  ["⚡\ufe0e", false],
  ["🅾", false],
  ["🅾\ufe0f", true],
  ["1", false],
  ["©", false],
])("%s is in colour: %s", (symbol, isEmoji) => {
  expect(/Twemoji/.test(fontsOf(flow(symbol)).join())).toBe(isEmoji);
});

test("more emoji than one PDF font has codes for all copy out", async () => {
  const all = Array.from({ length: 600 }, (_, index) => String.fromCodePoint(0x1f300 + index))
    .filter((character) => /\p{Emoji_Presentation}/u.test(character) && !/\p{Emoji_Modifier}/u.test(character))
    .join("");
  expect(Array.from(all).length).toBeGreaterThan(400);
  expect((await readPdf(render(flow(span(all))))).text.replace(/\s/g, "")).toBe(all);
});

test.each(["ᚠ", "\ue000", "\u{10fffd}"])("%j, which no font has, is still an error", (character) => {
  const { code, message } = failure(() => render(flow(character)));
  expect(code).toBe("missing_glyph");
  expect(message).not.toMatch(/null|undefined/);
});

test("a packaged file has the bytes of its source", () => {
  for (const file of readdirSync("fonts/packaged/scripts"))
    expect(readFileSync(`fonts/packaged/scripts/${file}`).equals(readPackagedFile(parse(file).name)), file).toBe(true);
});

test.each([
  ["Total 12.50 €", []],
  [
    "王小明",
    [
      "NotoSansSC-Regular",
      ...Array(3).fill(expect.stringMatching(/^NotoSansCJK-Regular-\d+$/)),
      "NotoSansCJK-Regular-0",
    ],
  ],
  ["สวัสดี", ["Thai-words", "NotoSansThai-Regular"]],
])("a process that prints %s reads only the files that it needs", (words, files) => {
  const program = `const { flow, render } = require("octavo");
    render(flow(${JSON.stringify(words)}));
    console.log(JSON.stringify(Object.keys(require.cache).flatMap((path) => /packaged\\W(.*)\\.cjs/.exec(path)?.[1] ?? [])));`;
  const read = JSON.parse(execFileSync(process.execPath, ["-e", program], { encoding: "utf8" }));
  expect(read.filter((name) => name !== "files")).toHaveLength(files.length);
  expect(read).toEqual(expect.arrayContaining(files));
});
