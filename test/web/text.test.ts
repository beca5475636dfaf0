// Text and lines in a web page. text.system.test.ts compares their places with Chromium's.
import { layout, render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { linesOf, textsOf } from "../support/pages.js";
import { outlineOf, readStructure } from "../support/structure.js";

const documentOf = (body, doctype = "<!doctype html>") =>
  htmlDocument(
    `${doctype}<html><title>Text</title><style>@page{size:400px 200px;margin:0}p{margin:0}</style><body style="margin:0;font-family:Arial">${body}`,
  );
const linesIn = (body, doctype?) => layout(documentOf(body, doctype)).pages.flatMap(linesOf);
const textIn = (body) => linesIn(body).map(({ text }) => text);
const narrow = (content, style = "") => `<p style="width:60px;${style}">${content}</p>`;
const inPixels = (points) => Math.round((100 * points) / 0.75) / 100;

describe("the height of a line", () => {
  test.each([
    ["font-size:16px", 18],
    ["font-size:14.5px", 16],
    ["font-size:17px", 20],
    ["font:12px serif", 15],
    ["font-size:14px;line-height:1.42857", 19.98],
  ])("with %s is Chromium's %d pixels", (style, height) => {
    expect(inPixels(linesIn(`<p style="${style}">a</p>`)[0].height)).toBe(height);
  });

  test("in quirks mode does not count the paragraph's own font", () => {
    const body = '<p style="font-size:40px"><span style="font-size:10px">a</span></p>';
    expect(inPixels(linesIn(body)[0].height)).toBe(45);
    expect(inPixels(linesIn(body, "")[0].height)).toBe(11);
  });

  test("a last <br> adds no line", () => expect(textIn("<p>a<br><br>b <br></p>")).toEqual(["a", "", "b"]));
});

describe("wrapping", () => {
  test.each([
    ["Incomprehensible", "", ["Incomprehensible"]],
    ["1,234,567,890.00", "", ["1,234,567,890.00"]],
    ["before/after", "", ["before/after"]],
    ["2031-01-05", "", ["2031-", "01-05"]],
    ["Incomprehensible", "overflow-wrap:break-word", ["Incompr", "ehensibl", "e"]],
    ["a Incompr", "word-break:break-all", ["a Incom", "pr"]],
    ["one two three", "white-space:nowrap", ["one two three"]],
    ["a <nobr>one two</nobr>", "", ["a", "one two"]],
    ["<nobr>one two </nobr> six", "", ["one two", "six"]],
    ["hyphen&shy;ation", "hyphens:none", ["hyphenation"]],
    ["hyphenation", "hyphens:auto", ["hyphenation"]],
    ["<span lang=en>hyphenation</span>", "hyphens:auto", ["hyphen-", "ation"]],
  ])("%s with %j", (content, style, lines) => expect(textIn(narrow(content, style))).toEqual(lines));

  test("what an ellipsis stands for is left out", () => {
    const clipped = "white-space:nowrap;overflow:hidden;text-overflow:ellipsis";
    expect(textIn(narrow("one two three", clipped))).toEqual(["one t…"]);
    const clamped = "display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2";
    expect(textIn(narrow("one two <b>six</b> seven", clamped))).toEqual(["one two", "six…"]);
  });
});

describe("a float in a paragraph", () => {
  const FLOAT = '<b style="float:right;height:60px;break-inside:avoid">float</b>';

  test("is read after the text before it", () => {
    expect(textIn(`<p>label ${FLOAT}</p>`)).toEqual(["label", "float"]);
  });

  test("takes its line to the next page if it has no room", () => {
    const body = `<p style="line-height:20px">${"a<br>".repeat(8)}b ${FLOAT}<br>c<br>d</p>`;
    expect(layout(documentOf(body)).pages.map(textsOf)).toEqual([[..."aaaaaaaa"], ["b", "float", "c", "d"]]);
  });

  test("loses nothing when it is longer than a page", () => {
    const words = Array.from({ length: 30 }, (_, index) => `f${index}`);
    const shown = textIn(`<p>before <b style="float:right">${words.join("<br>")}</b> after</p><p>end</p>`);
    expect(shown.toSorted()).toEqual(["before after", "end", ...words].sort());
  });
});

test("a tagged page has its list, and its float in the paragraph", async () => {
  const document = documentOf('<ul><li>item</ul><p>label <b style="float:right">value</b></p>');
  const pdf = render(document.putMetadata({ title: "Text", lang: "en" }).putOptions({ standards: ["PDF/UA-1"] }));
  expect(outlineOf((await readStructure(pdf)).tree)).toBe("Document(L(LI(Lbl() LBody(P(item)))) P(label value))");
});

test.each(["&zwj;", "&#8203; &zwnj; ", "<b>&lrm;</b>", "<span>&zwj;</span><br>"])(
  "%s makes a line, although it draws nothing",
  (spacer) => expect(inPixels(linesIn(`<p>${spacer}</p><p>a</p>`).at(-1).y)).toBe(18),
);

test("a sign from a font of symbols leaves its line as tall as any other", () =>
  expect(inPixels(linesIn("<p>a ✈ b</p>")[0].height)).toBe(18));

test("a list's marker stands outside the item's padding and border", () => {
  const leftEdgesOf = (style) => linesIn(`<ol><li style="${style}">a</ol>`).map(({ x }) => inPixels(x));
  const [marker, content] = leftEdgesOf("");
  expect(leftEdgesOf("padding-left:20px;border-left:4px solid")).toEqual([marker, content + 24]);
});

test.each(["padding", "margin"])("-webkit-%s-start is the logical property", (name) =>
  expect(inPixels(linesIn(`<p style="-webkit-${name}-start:25px">a</p>`)[0].x)).toBe(25),
);

test.each(["<ul><li>a</ul>", "<dl><dt>a</dl>"])("%s has no margins in a list of terms", (list) =>
  expect(linesIn(`<dl style="margin:0"><dt>term<dd>${list}</dl>`).at(-1).y).toBe(13.5),
);
