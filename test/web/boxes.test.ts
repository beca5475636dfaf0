// Boxes that follow CSS, and the options that came with them. boxes.system.test.ts compares many more with Chromium.
import { block, columns, grid, layout, OctavoError, row, svg, text } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { generateAwkwardBody, htmlOf } from "../support/generated-pages.mjs";
import { failure, lines, linesOf, names, pagesOf, small, textsOf, within } from "../support/pages.js";

const CSS = { text: { conventions: "css" } } as const;

/** Each part of the box with the id "box", as its page's number, its top and its height. */
const partsOf = (doc) =>
  layout(doc).pages.flatMap((page, index) =>
    within(page)
      .filter(({ name }) => name === "box")
      .map(({ y, height }) => [index + 1, y, height]),
  );

const widthOf = (node) => within(layout(small({}, node)).pages[0]).find(({ name }) => name === "box").width;

describe("a width", () => {
  const content = [
    block([], { width: 30, height: 5, float: "left", marginLeft: 0 }),
    block([], { width: 50, height: 5 }),
  ];
  const wrapping = text("aaa aaa aaa");

  test("may follow from the content", () => {
    const [least, most] = ["min-content", "max-content"].map((width) => widthOf(block(wrapping, { id: "box", width })));
    expect(most).toBeGreaterThan(3 * least);
    expect(widthOf(block(wrapping, { id: "box", width: "fit-content" }))).toBe(most);
    expect(widthOf(block(block(wrapping, { id: "box", width: "fit-content" }), { width: 2 * least }))).toBeCloseTo(
      2 * least,
    );
    expect(widthOf(block(content, { id: "box", width: "min-content", padding: 2 }))).toBe(54);
    expect(widthOf(row([block(wrapping, { id: "box", width: "max-content" }), "beside"]))).toBe(most);
  });

  test("may stretch to what its margins leave", () => {
    expect(widthOf(block("a", { id: "box", width: "stretch", marginLeft: 30 }))).toBe(170);
  });

  test.each([
    ["calc(50% - 10pt)", 90],
    ["calc((1in + 28pt) / 2)", 50],
    ["min(90%, 60pt)", 60],
    ["max(10%, 15pt)", 20],
    ["clamp(30pt, 10%, 50pt)", 30],
  ])("may be %s", (width, points) => {
    expect(widthOf(block("a", { id: "box", width }))).toBe(points);
    expect(widthOf(grid([block("a", { id: "box" })], { columns: `${width} 1fr` }))).toBe(points);
  });

  test.each(["calc(50% - 10)", "calc(2em + 1pt)", "calc(1pt * 1pt)", "clamp(1pt, 2pt)", "calc(1pt / 0)"])(
    "may not be %s",
    (width) => {
      expect(failure(() => block("a", { width }))).toMatchObject({ code: "invalid_input", path: "width" });
    },
  );
});

test("a flow root holds its floats and its children's spacing", () => {
  const content = [block("a", { float: "left", height: 30 }), text("b", { spaceBefore: 5 })];
  expect(partsOf(small({}, block(content, { id: "box", display: "flow-root" })))).toEqual([[1, 0, 30]]);
  expect(partsOf(small({}, block(content, { id: "box" })))).toEqual([[1, 0, 10]]);
});

test("there are as many columns as columnWidth allows, up to the count", () => {
  const leftEdges = (options) => {
    const [page] = layout(small({}, columns(lines("a", 12), { gap: 10, ...options }))).pages;
    return [...new Set(linesOf(page).map(({ x }) => x))];
  };
  expect(leftEdges({ columnWidth: 55 })).toEqual([0, 70, 140]);
  expect(leftEdges({ columnWidth: 55, count: 2 })).toEqual([0, 105]);
});

describe('with conventions: "css"', () => {
  test("the parts of a box use up its height", () => {
    const doc = small({}, block([lines("a", 2), block("b", { id: "box", height: 90, background: "#eee" })], CSS));
    expect(partsOf(doc)).toEqual([
      [1, 20, 30],
      [2, 0, 50],
      [3, 0, 10],
    ]);
  });

  test("content that overflows a height goes on, and what follows does not wait for it", () => {
    const doc = small(
      {},
      block([block(lines("a", 8), { height: 20, width: 50 }), text("b", { marginLeft: 100 })], CSS),
    );
    expect(pagesOf(doc)).toEqual([[...names("a", 5), "b"], names("a", 3, 6)]);
  });

  test("a split box has padding at the cut only if it is cloned", () => {
    const pages = (boxDecorationBreak) =>
      pagesOf(small({}, block(lines("a", 6), { ...CSS, padding: 10, boxDecorationBreak })));
    expect(pages("slice")).toEqual([names("a", 4), names("a", 2, 5)]);
    expect(pages("clone")).toEqual([names("a", 3), names("a", 3, 4)]);
  });

  test("a picture that is taller than the page is drawn smaller, and says so", () => {
    const picture = svg('<svg viewBox="0 0 1 2"/>', { width: 50, height: 100, alt: "Nothing" });
    const { pages, diagnostics } = layout(small({}, block([picture, "after"], CSS)));
    expect(within(pages[0]).find(({ type }) => type === "picture")).toMatchObject({ y: 0, width: 25, height: 50 });
    expect(textsOf(pages[1])).toEqual(["after"]);
    expect(diagnostics).toMatchObject([{ type: "overflow_relaxed", message: expect.stringContaining("50%") }]);
  });
});

describe("a web page", () => {
  const page = (body) => htmlDocument(`<!doctype html><style>body{margin:0}</style>${body}`);

  test("drops tracks and lines that are not valid, and keeps the earlier ones", () => {
    const columns = "grid-template-columns:100pt 100pt;grid-template-columns:1fr bad";
    const { pages } = layout(
      page(`<div style="display:grid;${columns}"><p style="grid-column:2;grid-column:span -1">a</div>`),
    );
    const [plain] = layout(page("<p>a")).pages;
    expect(linesOf(pages[0])[0].x - linesOf(plain)[0].x).toBeCloseTo(100);
  });

  test.each([
    [
      "float:left",
      40,
      [
        ["a", "b", "c"],
        ["d", "e"],
      ],
    ],
    [
      "float:left",
      35,
      [
        ["a", "b", "c"],
        ["d", "e"],
      ],
    ],
    [
      "display:flow-root",
      25,
      [
        ["a", "b"],
        ["c", "d", "e"],
      ],
    ],
  ])("shows on the page before what a box with %s lifts %i pt above the next", (style, lift, expected) => {
    const { pages, diagnostics } = layout(
      page(`<style>@page{size:200pt;margin:0}*{line-height:20pt}</style><div style="height:190pt">a</div>
        <div style="${style}"><div style="margin-top:-${lift}pt;break-inside:avoid">b<br>c<br>d<br>e</div></div>`),
    );
    expect(pages.map(textsOf)).toEqual(expected);
    expect(diagnostics).toEqual([]);
    for (const { y } of pages.flatMap(linesOf)) expect(y).toSatisfy((top) => top >= 0 && top < 181);
  });

  test("keeps a flex's content on its page if only min-height takes the padding beyond that", () => {
    const { pages } = layout(
      page(`<style>@page{size:200pt;margin:0}</style><div style="height:10pt"></div>
        <div style="display:flex;align-items:center;box-sizing:border-box;min-height:200pt;padding:20pt">
        <div><p>a<p>b</div></div>c`),
    );
    expect(pages.map(textsOf)).toEqual([["a", "b"], ["c"]]);
  });

  test("warns of a subgrid", () => {
    const { diagnostics } = layout(page('<div style="display:grid;grid-template-columns:subgrid">a</div>'));
    expect(diagnostics).toMatchObject([{ type: "unsupported_style", message: expect.stringContaining("subgrid") }]);
  });

  test("with awkward styles has every word once, or is refused for text that no page can show", () => {
    const seeds = Number(process.env.SEEDS ?? 12);
    let refused = 0;
    for (let seed = 0; seed < seeds; seed++) {
      const { html, wordCount } = htmlOf(generateAwkwardBody(seed));
      try {
        const words = layout(htmlDocument(html)).pages.flatMap(textsOf).join(" ").match(/w\d+/g);
        expect(words.sort(), `seed ${seed}`).toEqual(names("w", wordCount).sort());
      } catch (error) {
        if (!(error instanceof OctavoError) || !["content_lost", "row_too_tall"].includes(error.code)) throw error;
        refused++;
      }
    }
    expect(refused / seeds).toBeLessThan(0.15);
  });
});

test("an inline flex with no text stands on the bottom edge of its first item", () => {
  const icon = '<span style="display:inline-flex;align-items:center;height:60pt"><i style="height:10pt"></i></span>';
  const { pages } = layout(htmlDocument(`<!doctype html><style>@page{margin:0}body{margin:0}</style>a ${icon}`));
  expect(linesOf(pages[0]).find(({ text }) => text.includes("a")).baseline).toBe(35);
});
