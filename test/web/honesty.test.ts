// Nothing is lost, falsified or leaked with no word of it, and a warning is given only for what would show.
import { layout, render } from "octavo";
import { htmlDocument, markdownDocument } from "octavo/markup";
import { PDFDocument, PDFName } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { DOT, lossOf } from "../markup/reading.js";
import { linesOf, within } from "../support/pages.js";

const page = (body, options?) => htmlDocument(`<!doctype html>${body}`, options);
const runsOf = (document) => layout(document).pages.flatMap((each) => linesOf(each).flatMap(({ runs }) => runs));
const wordsOf = (document) => runsOf(document).flatMap(({ text }) => text.match(/\S+/g) ?? []);
const itemsOf = (document, type) =>
  layout(document)
    .pages.flatMap(within)
    .filter((item) => item.type === type);
const warningsOf = (document) =>
  layout(document)
    .diagnostics.filter(({ level }) => level === "warning")
    .map(({ message }) => message);
const cover = (style = "") =>
  `<div style="position:absolute;top:0;left:0;width:300px;height:90px;background:red;${style}"></div>`;

describe("formulas", () => {
  const HALF = "<mfrac><mn>1</mn><mn>2</mn></mfrac>";
  const ANNOTATED = `<math><semantics>${HALF}<annotation encoding="application/x-tex">\\frac12</annotation></semantics></math>`;
  const fakeMath = (tex) => `[${tex}]`;

  test("a fraction in MathML is a loss", () =>
    expect(lossOf(page(`Add <math>${HALF}</math> cup`))).toBe("unsupported_element (line 1, column 26)"));

  test("MathML that is hidden, or that is one row, is none", () =>
    expect(wordsOf(page(`<math style="visibility:hidden">${HALF}</math> <math><mi>x</mi></math>`))).toEqual(["x"]));

  test.each([page, htmlDocument])("its annotation in TeX is typeset, with the option math", (make) => {
    expect(wordsOf(make(`Add ${ANNOTATED} cup`, { math: fakeMath }))).toEqual(["Add", "[\\frac12]", "cup"]);
    expect(lossOf(make(ANNOTATED))).toMatch(/^unsupported_element/);
  });

  test.each([
    ['<div style="display:flex"><span data-latex="x"></span></div>', ["[x]"]],
    ['<div style="display:flex" data-latex="x"></div>', ["[x]"]],
    ['<table><tr><td data-latex="x"></table>', ["[x]"]],
    ['a <span data-latex="x" style="visibility:hidden"></span>', ["a"]],
    ['a <span data-latex="x" style="opacity:0"></span>', ["a"]],
  ])("%s prints %j", (body, words) => expect(wordsOf(page(body, { math: fakeMath }))).toEqual(words));
});

describe("elements", () => {
  test("ruby stands above its base, which keeps the line's baseline", () => {
    const runs = runsOf(page("a <ruby>base<rp>(</rp><rt>note</rt><rp>)</rp></ruby>"));
    const [a, base, note] = ["a", "base", "note"].map((word) => runs.find(({ text }) => text.trim() === word));
    expect(base.baseline).toBe(a.baseline);
    expect(note.baseline).toBeLessThan(base.baseline - 9);
    expect(note.x + note.width / 2).toBeCloseTo(base.x + base.width / 2, 1);
  });

  test("an object with no data prints what is in it", () => expect(wordsOf(page("<object>a</object>"))).toEqual(["a"]));

  test("a picture in the place of an element's text is a loss", () =>
    expect(lossOf(page('<p style="content:url(a.png)">a'))).toMatch(/^unsupported_style/));

  test("a header template has the losses of a page", () =>
    expect(
      lossOf(page("a", { headerTemplate: '<math style="font-size:9px"><msqrt><mn>2</mn></msqrt></math>' })),
    ).toMatch(/^unsupported_element/));

  test.each([page, htmlDocument])("a shadow root is a loss", (make) =>
    expect(lossOf(make('<div><template shadowrootmode="open">a</template></div>'))).toMatch(/^unsupported_element/),
  );

  test("line-clamp over several paragraphs is a loss", () => {
    const clamped = (content) =>
      page(`<div style="display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:1">${content}</div>`);
    expect(lossOf(clamped("<p>a<p>b"))).toMatch(/^unsupported_style/);
    expect(lossOf(clamped("a <b>b</b>"))).toBeUndefined();
  });
});

describe("covered text", () => {
  test.each([htmlDocument, markdownDocument])("is not in a fragment or in Markdown", (make) => {
    expect(wordsOf(make(`<p>secret</p>\n\n${cover("height:30px")}\n\n<p style="padding-top:90px">shown`))).toEqual([
      "shown",
    ]);
  });

  test.each([
    ['<p>a <span style="position:relative">secret%</span> b</p>'],
    ['<ul style="list-style:none"><li>a<li style="position:relative">secret%<li>b</ul>'],
    ['<table><tr><td>a<td style="position:relative">secret%<td>b</table>'],
  ])("a cover stays in the positioned element round it: %s", (source) => {
    const inside = '<span style="position:absolute;inset:0;background:red"></span>';
    expect(wordsOf(htmlDocument(source.replace("%", inside)))).toEqual(["a", "b"]);
  });

  test("nor is text on a positioned box of its own colour", () =>
    expect(wordsOf(htmlDocument(`<p style="color:red">secret</p><p>shown</p>${cover("z-index:-1")}`))).toEqual([
      "shown",
    ]));

  test("nor is a picture in a line", () => {
    const hasPicture = (more) => JSON.stringify(layout(htmlDocument(`<p>a ${DOT}</p>${more}`))).includes('"line"');
    expect([hasPicture(""), hasPicture(cover())]).toEqual([true, false]);
  });

  test("a faded box hides nothing, but hides what is faded together with it", () => {
    expect(wordsOf(page(`<p>a</p>${cover("opacity:.9")}`))).toEqual(["a"]);
    expect(wordsOf(page(`<p style="margin:0">a</p><div style="opacity:.9"><p>secret</p>${cover()}</div>`))).toEqual([
      "a",
    ]);
  });

  test("the address of a covered link is not in the file", () => {
    const linked = (more) => page(`<a href="https://example.com/secret" style="display:block">a</a>${more}`);
    const hasLink = (more) => Buffer.from(render(linked(more))).includes("/Annots");
    expect([hasLink(""), hasLink(cover())]).toEqual([true, false]);
  });
});

describe("a heading with hidden words", () => {
  const repeatsOf = async (document) => {
    const file = await PDFDocument.load(render(document), { updateMetadata: false });
    return { title: file.getTitle(), hasBookmarks: file.catalog.has(PDFName.of("Outlines")) };
  };
  const BLACKED_OUT = 'Offer <span style="background:#000">secret</span>';

  test("a heading with none is the title and a bookmark", async () =>
    expect(await repeatsOf(page('<h1 style="overflow:hidden">Offer</h1>'))).toEqual({
      title: "Offer",
      hasBookmarks: true,
    }));

  test.each([
    ["covered", page(`<h1>secret</h1>${cover()}`)],
    ["covered in a fragment", htmlDocument(`<h1>secret</h1>${cover()}`)],
    ["covered in Markdown", markdownDocument(`# secret\n\n${cover("width:100%")}`)],
    ["blacked out", page(`<h1>${BLACKED_OUT}</h1>`)],
    ["blacked out in a flex", page(`<h1 style="display:flex">${BLACKED_OUT}</h1>`)],
    ["blacked out, with a label", page(`<h1 style="bookmark-label:content()">${BLACKED_OUT}</h1>`)],
    ["white", page('<h1>Offer <span style="color:#fff">secret</span></h1>')],
    ["covered, with a label", page(`<p style="bookmark-level:1;bookmark-label:content()">secret</p>${cover()}`)],
    ["partly clipped", page('<h1 style="height:1.1em;overflow:hidden">Offer<br><br>secret</h1>')],
    [
      "cut by an ellipsis",
      page('<h1 style="width:4em;overflow:hidden;white-space:nowrap;text-overflow:ellipsis">Offer of a secret</h1>'),
    ],
    [
      "cut by line-clamp",
      page(
        '<h1 style="display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:1;overflow:hidden">Offer<br>secret</h1>',
      ),
    ],
    ["wholly clipped", page('<div style="height:0;overflow:hidden"><h1><div>secret</div></h1></div>a')],
  ])("is neither when %s", async (_, document) =>
    expect(await repeatsOf(document)).toEqual({ title: undefined, hasBookmarks: false }),
  );

  test("the title keeps the heading's spaces", async () =>
    expect((await repeatsOf(page("<h1><b>A</b> <b>big</b><br>offer</h1>"))).title).toBe("A big offer"));

  test("a stated title stays", async () =>
    expect((await repeatsOf(page(`<title>Offer</title><h1>${BLACKED_OUT}</h1>`))).title).toBe("Offer"));

  test("PDF/UA then asks for a title", () =>
    expect(() =>
      render(page(`<h1>${BLACKED_OUT}</h1>`, { lang: "en" }).putOptions({ standards: ["PDF/UA-1"] })),
    ).toThrow("there is no title"));

  test.each([BLACKED_OUT, 'Offer <span style="visibility:hidden">secret</span>'])(
    "string-set leaves them out of %s",
    (title) => {
      const css = "@page{@top-left{content:string(t)}}h1{string-set:t content()}";
      expect(wordsOf(page(`<style>${css}</style><h1>${title}</h1>`))).toEqual(["Offer", "Offer"]);
    },
  );
});

describe("an address in a sheet starts from the sheet's folder", () => {
  const namesAskedFor = (make, css) => {
    const sheets = { "css/a.css": '@import "sub/b.css"; ul{--own:url(../img/i.svg)}', "css/sub/b.css": css };
    const asked = new Set();
    const files = (name) => sheets[name] ?? (asked.add(name) && DOT);
    layout(make('<link rel=stylesheet href="css/a.css"><ul><li><p>a</ul>', { files }));
    return [...asked];
  };

  test.each([
    "p{background:url(../../img/i.svg)}",
    'p{background-image:url( "../../img/i.svg" )}',
    'p{background:image-set("../../img/i.svg" 1x)}',
    "p{--a:url(../../img/i.svg);background:var(--a)}",
    "li{list-style-image:url(../../img/i.svg)}",
    "li{list-style:square url(../../img/i.svg)}",
    "p::before{content:'url(x)' url(../../img/i.svg)}",
    "@page{@top-left{content:url(../../img/i.svg)}}",
    "@page{background:url(../../img/i.svg)}",
  ])("%s", (css) => expect(namesAskedFor(page, css)).toEqual(["img/i.svg"]));

  test.each(["p{background:url(../../img/i.svg)}", "p::before{content:url(../../img/i.svg)}"])(
    "in a fragment too: %s",
    (css) => expect(namesAskedFor(htmlDocument, css)).toEqual(["img/i.svg"]),
  );

  test("one from var() starts from the sheet that uses it", () =>
    expect(namesAskedFor(page, "p{background:var(--own)}")).toEqual(["css/img/i.svg"]));
});

describe("pale text that needs what is not drawn", () => {
  test.each([
    '<div style="background:url(a.png)"><p style="color:#fff">a</div>',
    '<body style="background:url(a.png);color:#fff">a',
    '<style>@page{background:url(a.png)}</style><p style="color:#fff">a',
    '<style>@page{@top-left{content:"a";color:#fff;background:url(a.png)}}</style>b',
    '<table><col style="background:linear-gradient(red,blue)"><tr><td style="color:#fff">a</table>',
    '<p style="color:transparent;-webkit-text-stroke:1px #000">a',
    '<p style="color:#fff;filter:invert(1)">a',
    '<span style="color:#fff;box-shadow:inset 0 0 0 20px #000">a</span>',
    '<body style="background:#000;color:#fff"><p style="background:#fff url(a.png)">a',
    '<div style="position:relative;color:#fff"><i style="position:absolute;inset:0;background:url(a.png)"></i>a</div>',
  ])("is a loss: %s", (body) => expect(lossOf(page(body))).toMatch(/^unsupported_style/));

  test.each([
    '<p style="background:url(a.png)">a',
    '<p style="color:#fff;text-shadow:0 0 2px #000">a',
    '<p style="background:#123 url(a.png);color:#fff">a',
    '<p style="background:linear-gradient(#0008,#0008),url(a.png);color:#fff">a',
  ])("but readable text is none: %s", (body) => expect(wordsOf(page(body))).toEqual(["a"]));
});

describe("warnings", () => {
  const group = (style) => `<table><tbody style="${style}"><tr><td>a<tr><td>b</table>`;

  test.each([
    [group("transform:rotate(3deg)"), "transform"],
    [group("box-shadow:0 0 4px red"), "box-shadow"],
    [group("outline:1px solid"), "outline"],
    [group("position:relative;top:9px"), "top"],
    [group("background:linear-gradient(red,tan)"), "background"],
    ['<p style="writing-mode:vertical-lr">a<br>b', "writing-mode"],
    ['<p style="writing-mode:vertical-lr;height:30px">one two three', "writing-mode"],
    ['<p style="white-space:break-spaces"><b>a    b</b>', "white-space"],
    ["<style>p::first-line{font-weight:bold}</style><p>a", "first-line"],
    ["<style>p::first-line{background:red}</style><p>a", "first-line"],
  ])("%s gives one", (body, name) => expect(warningsOf(page(body))).toEqual([expect.stringContaining(name)]));

  test.each([
    group("position:relative;background:tan;opacity:.5"),
    '<p style="writing-mode:vertical-lr">one line',
    '<p style="white-space:break-spaces">a b',
    "<style>p::first-line{color:#000;background:rgba(0,0,0,0)!important;box-shadow:none;text-shadow:none}</style><p>a",
    '<p style="column-break-inside:avoid;fill:red;stroke-width:2">a',
  ])("%s gives none", (body) => expect(warningsOf(page(body))).toEqual([]));
});

describe("a fragment", () => {
  const heightOf = (style, content = "h") =>
    itemsOf(htmlDocument(`<div style="background:pink;${style}">${content}</div>`), "block").at(-1).height;

  test("draws a block's height, and lets the block grow for its text", () => {
    expect(heightOf("height:50px")).toBe(37.5);
    expect(heightOf("height:50px;padding:4px")).toBe(43.5);
    expect(heightOf("height:5px")).toBe(heightOf(""));
  });

  test("may have a block that is taller than a page", () =>
    expect(wordsOf(htmlDocument('<div style="height:2000px;background:pink">a</div>b'))).toEqual(["a", "b"]));

  test("follows the option media", () => {
    const source =
      "<style>@media screen{.p{display:none}}@media print{.s{display:none}}</style><p class=p>p<p class=s>s";
    expect(["print", "screen"].map((media) => wordsOf(htmlDocument(source, { media })))).toEqual([["p"], ["s"]]);
  });

  test.each(["a.svg 1x", "a.svg, b.svg 2x", " a.svg 400w,b.svg 800w"])("reads the srcset %j", (srcset) =>
    expect(warningsOf(htmlDocument(`<img srcset="${srcset}">`, { files: { "a.svg": DOT } }))).toEqual([]),
  );
});
