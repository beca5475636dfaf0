import { block, flow, layout, render, renderSvg } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { failure, linesOf, pagesOf } from "../support/pages.js";
import { readStructure, textIn } from "../support/structure.js";

/** Pages of 200 by 100 pt with no margins, which hold five lines. */
const page = (body: string) =>
  htmlDocument(`<!doctype html><html lang="en"><title>Test</title><style>
    @page { size: 200pt 100pt; margin: 0 } body, p { margin: 0; font: 10pt/20pt Arial }
    .a { position: absolute; left: 0; top: 0; width: 50pt; height: 50pt } .r { position: relative }</style>${body}`);

const quietly = { onDiagnostic() {} };

/** The fills "#aa0001", "#aa0002" and so on, by their last digit, in the order in which a page paints them. */
const paintedOrder = (doc, index = 0) =>
  Array.from(renderSvg(doc, quietly)[index].matchAll(/fill="#aa000(\d)"/g), ([, digit]) => digit).join("");

const fill = (digit: number, style = "", inner = "") =>
  `<div style="background: #aa000${digit}; ${style}">${inner}</div>`;
const placed = (digit: number, style = "", inner = "") => fill(digit, style, inner).replace("<div", '<div class="a"');

function warningsOf(body: string): string[] {
  const warnings: string[] = [];
  render(page(body), { onDiagnostic: ({ level, type }) => level === "warning" && warnings.push(type) });
  return warnings;
}

describe("the order of painting", () => {
  test.each([
    ["a positioned box is above later blocks", placed(2) + fill(1, "height: 20pt")],
    ["z-index orders positioned boxes", placed(3, "z-index: 9") + placed(1, "z-index: -2") + placed(2)],
    ["a negative z-index is under earlier blocks", fill(2, "height: 20pt") + placed(1, "z-index: -1")],
    ["but above its own stacking context", fill(1, "isolation: isolate; height: 20pt", placed(2, "z-index: -1"))],
    ["a stacking context is painted whole", placed(3, "z-index: 2") + placed(1, "z-index: 1", placed(2, "z-index: 9"))],
    ["a box with no z-index is not", placed(1, "", placed(3, "z-index: 9")) + placed(2, "z-index: 2")],
    ["opacity makes a stacking context", placed(1, "opacity: .5", placed(2, "z-index: 9")) + placed(3)],
    ["a float is above later backgrounds", fill(2, "float: left; width: 20pt; height: 20pt") + fill(1, "height: 20pt")],
    ["text is above later backgrounds", `<p style="color: #aa0002; height: 5pt">x</p>${fill(1, "height: 4pt")}`],
    [
      "z-index applies to a flex item",
      `<div style="display: flex; height: 20pt">${fill(2, "z-index: 1; width: 30pt; margin-right: -9pt")}${fill(1, "width: 30pt")}</div>`,
    ],
    ["and not to a static block", fill(1, "z-index: 1; height: 20pt; margin-bottom: -9pt") + fill(2, "height: 20pt")],
  ])("%s", (_, body) => {
    const count = body.match(/#aa000/g).length;
    expect(paintedOrder(page(body))).toBe("123".slice(0, count));
  });

  test("boxes that do not overlap are painted in the document's order", () => {
    expect(paintedOrder(page(fill(1, "position: relative; z-index: 5; height: 20pt") + fill(2, "height: 20pt")))).toBe(
      "12",
    );
  });

  test("a fixed box keeps its place in the order on every page", () => {
    const fixed = (digit) => fill(digit, "position: fixed; top: 0; width: 50pt; height: 50pt");
    const doc = page(fixed(1) + fill(2, "position: relative", "<p>a</p>".repeat(13)) + fixed(3));
    expect([0, 1, 2].map((index) => paintedOrder(doc, index))).toEqual(["123", "123", "123"]);
  });

  test("the tags keep the document's order", async () => {
    const body = `<p class="a" style="z-index: 2; left: 9pt">one</p><p>two</p><p class="a" style="z-index: -1; top: 9pt">three</p>`;
    const { tree } = await readStructure(render(page(body).putOptions({ standards: ["PDF/UA-1"] })));
    expect(textIn(tree).replaceAll(" ", "")).toBe("onetwothree");
  });

  test("text is left out only if it is covered in that order", () => {
    const cover = (zIndex) => pagesOf(page(`${placed(1, `z-index: ${zIndex}`)}<p>word</p>`));
    expect([cover(1), cover(-1)]).toEqual([[[]], [["word"]]]);
  });

  test("zIndex is an option of any node", () => {
    const square = (digit, options) =>
      block([], { y: 0, width: 20, height: 20, background: `#aa000${digit}`, ...options });
    expect(paintedOrder(flow([square(3, { zIndex: 1 }), square(2, {}), square(1, { zIndex: -1 })]))).toBe("123");
  });
});

describe("a transform", () => {
  const cornerOf = (doc, text) => {
    const { x, y } = linesOf(layout(doc).pages[0]).find((line) => line.text === text);
    return [Math.round(x), Math.round(y)];
  };

  test.each([
    ["transform: translate(50%, 10pt)", [40, 10]],
    ["transform: translate3d(10pt, 5pt, 9pt) translateZ(0)", [10, 5]],
    ["translate: 10pt; transform: translateY(100%)", [10, 20]],
    ["transform: scale(2) translateX(10pt); transform-origin: 0 0", [20, 0]],
    ["scale: 50%", [20, 5]],
    ["transform: matrix(1, 0, 0, 1, 40, 20)", [30, 15]],
  ])("%s moves the text, and nothing after it", (style, corner) => {
    const doc = page(`<p style="width: 80pt; ${style}">moved</p><p style="margin-left: 150pt">next</p>`);
    expect(cornerOf(doc, "moved")).toEqual(corner);
    expect(cornerOf(doc, "next")).toEqual([150, 20]);
  });

  test("may bring a box onto the page, which then does not split", () => {
    const body = '<div style="position: absolute; top: 100%; transform: translateY(-100%)">one<br>two</div>';
    expect(pagesOf(page(body))).toEqual([["one", "two"]]);
  });

  test("that leaves no area hides the text", () => {
    expect(pagesOf(page('<p style="transform: rotateY(90deg)">hidden</p><p>shown</p>'))).toEqual([["shown"]]);
  });

  test.each([
    [{ transform: { rotate: "5deg" } }, "transform.rotate"],
    [{ zIndex: 0.5 }, "zIndex"],
    [{ clipPath: [{ x: 0, y: 0 }] }, "clipPath"],
    [{ outline: { width: "5%" } }, "outline.width"],
    [{ background: { layers: [{ size: "cover" }] } }, "background.layers[0].image"],
  ])("and its neighbours are checked: %j", (options, path) => {
    expect(failure(() => block("text", options)).path).toContain(path);
  });
});

test.each([
  "clip-path: inset(0 0 50%)",
  "clip-path: polygon(0 0, 100% 0, 0 45%)",
  "position: absolute; clip: rect(0, auto, 20pt, 0)",
])("what %s hides is not in the file", (style) => {
  expect(pagesOf(page(`<p style="${style}">shown<br>hidden</p>`))).toEqual([["shown"]]);
});

test("zoom multiplies lengths and font sizes, but not percentages", () => {
  const lineOf = (style) =>
    linesOf(layout(page(`<div style="${style}"><p style="margin: 5pt 10%">word</p></div>`)).pages[0])[0];
  const [plain, zoomed] = [lineOf(""), lineOf("zoom: 200%")];
  expect([zoomed.x, zoomed.y, Math.round(zoomed.height)]).toEqual([plain.x, 2 * plain.y, 40]);
  expect(zoomed.width).toBeCloseTo(2 * plain.width, 0);
});

test("a vertical label is as wide as a line is tall", () => {
  const [line] = linesOf(layout(page('<p style="writing-mode: vertical-rl">A long label</p>')).pages[0]);
  expect(line.width).toBeCloseTo(20, 0);
  expect(line.height).toBeGreaterThan(45);
});

test("shadows that do not show cost nothing", () => {
  const bytesWith = (shadow) => render(page(`<p style="box-shadow: ${shadow}">text</p>`));
  expect(bytesWith("0 0 #0000, 0 0 0 0 #fff, 0 4px 6px transparent")).toEqual(bytesWith("none"));
});

test("text that shows its background stays visible, with a warning", () => {
  const body = '<p style="background: linear-gradient(#aa0001, blue); background-clip: text; color: transparent">x</p>';
  expect(paintedOrder(page(body))).toBe("1");
  expect(warningsOf(body)).toEqual(["unsupported_style"]);
});

test("white text on a span with a gradient stays, on the gradient's first colour", () => {
  const body = '<span style="background: linear-gradient(#aa0001, blue); color: white">word</span>';
  expect(pagesOf(page(body))).toEqual([["word"]]);
  expect(paintedOrder(page(body))).toBe("1");
  expect(warningsOf(body)).toEqual(["unsupported_style"]);
});

test.each([
  ["background: url(missing.png) #eee", ["missing_image"]],
  ["background: url(data:image/png;base64,AAAA)", ["missing_image"]],
  ["background: conic-gradient(red, blue)", ["unsupported_style"]],
  ["text-emphasis: dot", ["unsupported_style"]],
  ["background: linear-gradient(to right in oklab, red 0%, blue 100%) no-repeat 0 0 / 50% auto; outline: 0", []],
])("%s warns of %j", (style, warnings) => {
  expect(warningsOf(`<p style="${style}">text</p>`)).toEqual(warnings);
});
