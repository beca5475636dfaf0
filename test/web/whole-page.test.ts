// What holds for a web page as a whole: which texts are one, the browser's defaults, scaling, and covered text.
import { block, flow, layout, render, section } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { lossOf } from "../markup/reading.js";
import { linesOf, textsOf, within } from "../support/pages.js";

const documentOf = (body, options?) =>
  htmlDocument(
    `<!doctype html><style>@page{margin:0}</style><body style="margin:0;font-family:Arial">${body}`,
    options,
  );
const runsOf = (document) => layout(document).pages.flatMap((page) => linesOf(page).flatMap(({ runs }) => runs));
const wordsOf = (body) => runsOf(documentOf(body)).flatMap(({ text }) => text.match(/\S+/g) ?? []);
const warningsOf = (document) => layout(document).diagnostics.filter(({ level }) => level === "warning");

describe("which texts are printed as a browser does", () => {
  const sizeOf = (source, options?) => runsOf(htmlDocument(source, options))[0].size;

  test.each(["<!DOCTYPE html><p>a", "\n<!-- A note -->\n<!doctype html><p>a", '<html lang="en"><p>a'])(
    "%j has text of 16 pixels",
    (source) => expect(sizeOf(source)).toBe(12),
  );

  test.each([
    "<p>a",
    "<html><body><!--StartFragment--><p>a<!--EndFragment-->",
    '<html><meta name=Generator content="Microsoft Word 15"><p>a',
  ])("%j has the theme's look", (source) => expect(sizeOf(source)).toBe(10.5));

  test("so has any text that is given a theme", () => expect(sizeOf("<!doctype html><p>a", { theme: {} })).toBe(10.5));
});

describe("declarations", () => {
  const sizeWith = (css) => runsOf(documentOf(`<style>${css}</style><h1>a</h1>`))[0].size;

  test.each([
    ["", 24],
    ["h1{font-size:20px;font-size:nonsense}", 15],
    ["h1{font-size:20px;font-size:30}", 15],
    ["h1{font-size:20px;font:bold}", 15],
    ["h1{font-size:20px}h1{font-size:revert}", 24],
    ["h1{all:unset}", 12],
    ["html{font-size:62.5%}h1{font-size:calc(1rem + 10px)}", 15],
    ["h1{font-size:clamp(10px,50vw,40px)}", 30],
  ])("%s gives a heading %d points", (css, size) => expect(sizeWith(css)).toBe(size));

  test("a logical property follows the direction", () => {
    const [ltr, rtl] = ["ltr", "rtl"].map(
      (dir) => runsOf(documentOf(`<p dir=${dir} style="margin-inline-start:100px;text-align:left">a`))[0].x,
    );
    expect({ ltr, rtl }).toEqual({ ltr: 75, rtl: 0 });
  });
});

describe("warnings", () => {
  test("a style that is not drawn gives one, however many elements have it", () => {
    const body = "<style>\np{border-image:url(a.png) 30}</style><p>a<p>b<div><p>c</div>";
    expect(warningsOf(documentOf(body))).toMatchObject([
      { type: "unsupported_style", path: expect.stringContaining("line 2") },
    ]);
  });

  test.each([
    ".unused{border-image:url(a.png) 30}",
    "p{cursor:pointer;transition:all 1s;-moz-osx-font-smoothing:grayscale;width:-moz-fit-content}",
    "p{border-image:url(a.png) 30}p{border-image:none}",
    "i{display:none;border-image:url(a.png) 30}",
    "p::before{border-image:url(a.png) 30}",
  ])("%s gives none", (css) => expect(warningsOf(documentOf(`<style>${css}</style><p>a<i>b</i>`))).toEqual([]));

  test("pale text on a background that is not understood is a loss", () => {
    expect(lossOf(documentOf('<p style="background-color:paint(x);color:#fff">a'))).toMatch(/^unsupported_style/);
  });
});

describe("a page that is too wide", () => {
  const wide = (pixels) => documentOf(`<div style="width:${pixels}px;text-align:right">End</div>`);

  test.each([1000, 2000])("of %d pixels is reduced until its last word is on the paper", (pixels) => {
    const { pages, diagnostics } = layout(wide(pixels));
    const [{ x, width }] = linesOf(pages[0]);
    expect(x + width).toBeCloseTo(pages[0].width, 0);
    expect(diagnostics).toMatchObject([{ type: "text_shrunk", level: pixels > 1200 ? "warning" : "info" }]);
  });

  test("is an error if that would leave it unreadable", () => expect(lossOf(wide(20_000))).toMatch(/^off_page/));

  test("has all its lines, on fewer pages", () => {
    const paragraphs = Array.from({ length: 200 }, (_, index) => `w${index}`);
    const pagesAt = (pixels) =>
      layout(documentOf(`<div style="width:${pixels}px">${paragraphs.join("<br>")}</div>`)).pages.map(textsOf);
    expect(pagesAt(1100).flat()).toEqual(paragraphs);
    expect(pagesAt(1100).length).toBeLessThan(pagesAt(700).length);
  });
});

test("the option scale changes the size of the content, and the width that media queries see", () => {
  const body = '<style>@media (max-width:1000px){p{display:none}}</style><p style="margin:0 0 0 200px">Wide';
  expect(runsOf(documentOf(body))).toEqual([]);
  expect(linesOf(layout(documentOf(body, { scale: 0.5 })).pages[0])[0].x).toBeCloseTo(75, 1);
});

test("the option media chooses between the rules for print and those for screens", () => {
  const body =
    '<style>@media print{b{display:none}}</style><style media="screen">i{display:none}</style><b>screen</b><i>print</i>';
  const textIn = (media) => runsOf(documentOf(body, { media })).map(({ text }) => text);
  expect({ print: textIn("print"), screen: textIn("screen") }).toEqual({ print: ["print"], screen: ["screen"] });
});

describe("covered text", () => {
  const under = (style) =>
    `<div style="position:relative;font:20px/30px Courier">aaaa bbbb cccc<i style="position:absolute;top:0;height:30px;${style}"></i></div>`;

  test("a word under an opaque box is not in the file, and the words beside it are", () => {
    const body = under("left:55px;width:58px;background:#000");
    expect(wordsOf(body)).toEqual(["aaaa", "cccc"]);
    const bytesWith = (word) => Buffer.from(render(documentOf(body.replace("bbbb", word)), { onDiagnostic() {} }));
    expect(bytesWith("1234").equals(bytesWith("wxyz"))).toBe(true);
  });

  test.each([
    "left:55px;width:30px;background:#000",
    "left:0;width:200px;background:#0008",
    "left:0;width:200px;background:#000;opacity:0.9",
    "left:0;width:200px;background:#ff0;z-index:-1",
  ])("every word stays with a box of %s", (style) => expect(wordsOf(under(style))).toEqual(["aaaa", "bbbb", "cccc"]));

  test("a heading that is covered has no bookmark", () => {
    const cover = '<div style="position:absolute;inset:0;background:#000"></div>';
    const bytesWith = (word) => Buffer.from(render(documentOf(`<title>T</title><h1>${word}</h1>${cover}`)));
    expect(bytesWith("Alpha").equals(bytesWith("Omega"))).toBe(true);
  });

  test("white text stays if the document has a dark background", () => {
    const document = documentOf('<p style="color:#fff">Pale');
    const night = section({ region: "background", content: block([], { height: 200, background: "navy" }) });
    expect(runsOf(document)).toEqual([]);
    expect(runsOf(document.addSection(night))).toMatchObject([{ text: "Pale" }]);
  });

  test("overlap in the caller's own section is still an error", () => {
    const overlapping = section({ content: block([block("One", { y: 0 }), block("Two", { y: 0 })]) });
    expect(lossOf(documentOf("<p>a").addSection(overlapping))).toMatch(/^overlap/);
  });
});

test("any document can be scaled", () => {
  const { pages } = layout(flow(block("a", { height: 1000 }), { options: { scale: 0.5 } }));
  expect(within(pages[0]).find(({ type }) => type === "block").height).toBeCloseTo(500, 1);
});

test("form controls show their values, but not a password", () => {
  const body = `<input value="12"> <input placeholder="Name"> <input type="password" value="secret"> <input type="hidden" value="x">
    <select><option>One<option selected>Two</select> <textarea>a\nb</textarea> <input type="submit">`;
  expect(wordsOf(body)).toEqual(["12", "Name", "••••••••", "Two", "a", "b", "Submit"]);
});

test("a legend stands in its fieldset's border, and the content starts under it", () => {
  const body =
    '<fieldset style="margin:0;padding:8px;border:4px solid"><legend style="padding:0;line-height:40px">Order</legend>Name';
  const [legend, content] = linesOf(layout(documentOf(body)).pages[0]);
  expect([legend.x, legend.y, content.x, content.y]).toEqual([9, 0, 9, 36]);
});

test("links lead to elements of any kind, also to empty ones", () => {
  const body = `<a href="#a">A</a> <a href="#b">B</a> <a href="#c">C</a> <a href="javascript:x()">D</a>
    <h2 id="a">One</h2><p>Two <span id="b">three</span></p><div id="c"></div><p>Four</p>`;
  const links = linesOf(layout(documentOf(body)).pages[0]).flatMap((line) => line.links ?? []);
  expect(links.map(({ target }) => target)).toEqual(["#a", "#b", "#c"]);
});
