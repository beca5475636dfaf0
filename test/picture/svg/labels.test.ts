// Labels in a <foreignObject>. chromium.system.test.ts compares their looks with a browser's.
import { flow, render, renderWithDiagnostics, svg } from "octavo";
import { describe, expect, test } from "vitest";
import { failure } from "../../support/pages.js";
import { readPdf } from "../../support/read-pdf.js";
import { DRAWIO_NOTICE, drawioLabel, MERMAID_SHEET, mermaidLabel } from "./effect-samples.mjs";
import { wrap } from "./samples.mjs";

const label = (html, attributes = 'width="190" height="190"') => `<foreignObject ${attributes}>${html}</foreignObject>`;
const docOf = (body, options = {}) => flow(svg(wrap(body), options));
const itemsOf = async (body) => (await readPdf(render(docOf(body)))).pages[0].items.filter(({ text }) => text.trim());
const linesOf = async (body) => (await itemsOf(body)).map(({ text }) => text.trim());

describe("a Mermaid label", () => {
  test("that is wider in our font is narrowed, and not cut off", async () => {
    const [item] = await itemsOf(MERMAID_SHEET + mermaidLabel(0, 0, 100, 21, "Warehouse 12345"));
    expect(item.text).toBe("Warehouse 12345");
    expect(item.width / 0.75).toBeCloseTo(100, -0.5);
  });

  test("keeps the number of lines that it was measured with", async () => {
    const wrapping = mermaidLabel(0, 0, 100, 42, "Send a reminder to the customer", "display:table;width:100px");
    expect(await linesOf(MERMAID_SHEET + wrapping)).toEqual(["Send a reminder", "to the customer"]);
  });

  test("that is narrower in our font stays in the middle", async () => {
    const xOf = async (width) =>
      (await itemsOf(MERMAID_SHEET + mermaidLabel(100 - width / 2, 0, width, 21, "Dispatch")))[0].x;
    expect(await xOf(76)).toBeCloseTo(await xOf(64), 1);
  });

  test("may be HTML that is not XML, as `mermaid.render` returns it", async () => {
    expect(await linesOf(label("one<br>two&nbsp;km<br></br>three"))).toEqual(["one", "two km", "three"]);
  });

  test("may take its colour from another colour", () => {
    const pdfWith = (fill) => Buffer.from(render(docOf(`<text y="20" fill="${fill}">A</text>`)));
    const inverse = "color(from color(from #036 srgb-linear r g b) srgb calc(1 - r) calc(1 + -1*g) clamp(0, b, 1) / 1)";
    expect(pdfWith(inverse)).toEqual(pdfWith("#fc6"));
  });
});

test("a Thai label wraps between its words", async () => {
  expect(await linesOf(label("ภาษาไทยภาษาลาว", 'width="70" height="90"'))).toEqual(["ภาษาไทย", "ภาษาลาว"]);
});

test("stray Windows-1252 codes in an SVG's text print as what they stand for", async () => {
  expect(await linesOf('<text y="20">\x93a\x94</text>')).toEqual(["“a”"]);
});

test("a draw.io label prints whole, without its fallback or its notice", async () => {
  const body = drawioLabel(5, 50, 90, "Pay within thirty days of delivery") + DRAWIO_NOTICE;
  expect(await linesOf(body)).toEqual(["Pay within", "thirty days of", "delivery"]);
});

test.each([
  ["Hebrew in a left-to-right label", "אחד <b>שני</b> שלוש", ["שלוש", "שני", "אחד"]],
  ["English in a right-to-left label", '<div dir="rtl">one <b>two</b> three</div>', ["one", "two", "three"]],
])("%s keeps its order across styles", async (_, html, fromTheLeft) => {
  const items = (await itemsOf(label(html))).toSorted((first, second) => first.x - second.x);
  expect(items.map(({ text }) => text.trim())).toEqual(fromTheLeft);
});

test("a fallback with the same words stands in for a label that cannot be drawn", async () => {
  expect(await linesOf(drawioLabel(5, 50, 90, "<table><tr><td>Cut</td></tr></table>"))).toEqual(["Cut..."]);
});

test.each([
  ["display", '<p style="display:none">Secret <img/></p>'],
  ["the attribute hidden", '<p hidden="">Secret</p>'],
  ["a style sheet", '<style>div > .a{display:none}</style><div><b class="a">Secret</b></div>'],
  ["visibility", '<span style="visibility:hidden">Secret</span>'],
  ["opacity", '<span style="opacity:0"><p>Secret</p></span>'],
  ["a clear colour", '<span style="color:transparent">Secret</span>'],
  ["a font size of 0", '<span style="font-size:0">Secret</span>'],
  ["overflow", '<div style="max-height:0;overflow-y:hidden">Secret</div>'],
  ["a margin that moves it out", '<div style="margin-left:-900px">Secret</div>'],
  ["the edge of the foreignObject", '<div style="padding-top:190px">Secret</div>'],
  ["a box over it", '<div>Secret</div><div style="margin-top:-20px;height:20px;background:#000"/>'],
])("text that is hidden by %s is not in the file", async (_, html) => {
  expect(await linesOf(label(`<div>Public</div>${html}`))).toEqual(["Public"]);
});

describe("HTML that cannot be drawn is a loss of content, with its line:", () => {
  test.each([
    ['<img src="a.png"/>', "the element <img>"],
    ["<table><tr><td>1</td></tr></table>", "the element <table>"],
    ['<svg xmlns="http://www.w3.org/2000/svg"/>', "the element <svg>"],
    ['<p style="position:absolute">1</p>', 'the style "position: absolute"'],
    ['<p style="text-indent:-999px">1</p>', 'the style "text-indent: -999px"'],
    ['<p style="display:grid">1</p>', 'the style "display: grid"'],
    ['<p style="width:calc(9px + 1%)">1</p>', 'the style "width: calc(9px + 1%)"'],
    ['<p style="transform:scale(0)">1</p>', "a transform on a <p>"],
    ['<style>p::before{content:"-"}</style><p>500</p>', "::before or ::after"],
    ['<ol type="a"><li>1</li></ol>', "a list that is not numbered 1, 2, 3"],
  ])("%s", (html, feature) => {
    expect(failure(() => render(docOf(label(`Total\n${html}`))))).toMatchObject({
      code: "content_lost",
      summary: expect.stringContaining(`a <foreignObject> with ${feature} on line 2`),
    });
  });

  test("a label that was never measured", () => {
    expect(failure(() => render(docOf(label("Total", 'width="0" height="0"')))).summary).toContain("text but no size");
  });

  test('unless `unsupported` is "skip"', () => {
    const { diagnostics } = renderWithDiagnostics(docOf(label("<img/>"), { unsupported: "skip" }));
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining("is left out") }]);
  });
});
