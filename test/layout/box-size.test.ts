import { readFileSync } from "node:fs";
import { block, fixed, flow, footnote, image, layout, measure, page, render, table, text } from "octavo";
import { describe, expect, test } from "vitest";
import { shipped } from "../support/fonts.js";
import { BARE, failure, find, lines, names, paginate, small, within } from "../support/pages.js";

const PHOTO = readFileSync("test/support/files/faded.png");

function rectOf(doc) {
  const { x, y, width, height } = layout(doc)
    .pages.flatMap(within)
    .find(({ name }) => name === "it");
  return [x, y, width, height];
}
const placed = (...content) => rectOf(small({ linesPerPage: 20 }, ...content));
const it = (options, content = "a") => block(content, { id: "it", ...options });

test.each([
  [{ width: 20, minWidth: 50 }, [0, 0, 50, 10]],
  [{ minHeight: "4em" }, [0, 0, 200, 32]],
  [{ maxHeight: 50 }, [0, 0, 200, 10]],
  [{ aspectRatio: 4 }, [0, 0, 200, 50]],
  [{ aspectRatio: 2, height: 30 }, [0, 0, 60, 30]],
  [{ marginLeft: 10, marginRight: "10%" }, [10, 0, 170, 10]],
  [{ width: 50, marginLeft: "auto", marginRight: "auto" }, [75, 0, 50, 10]],
  [{ width: 50, right: 10 }, [140, 0, 50, 10]],
  [{ x: 20, right: 10 }, [20, 0, 170, 10]],
  [{ width: 50, right: 0, bottom: 5 }, [150, 185, 50, 10]],
  [{ position: "relative", x: 3, y: 4 }, [3, 4, 200, 10]],
])("a block with %j is at %j", (options, rect) => {
  expect(placed(it(options))).toEqual(rect);
});

test("with only `right`, a node is as wide as its content", () => {
  const [x, , width] = placed(it({ right: 10 }, "Total"));
  expect([x + width, width]).toEqual([190, measure("Total", { text: { size: 8 } }).width]);
});

test("`bottom` counts from inside the padding, and an absolute position from the border", () => {
  const inCard = (options) =>
    placed(block([lines("b", 4), it({ width: 20, right: 0, bottom: 0, ...options })], { padding: 6, border: 2 }));
  expect(inCard({})).toEqual([172, 38, 20, 10]);
  expect(inCard({ position: "absolute" })).toEqual([178, 44, 20, 10]);
});

test("a box is placed from the bottom of a fixed page, a cell and a footnote", () => {
  const corner = it({ width: 20, right: 0, bottom: 0 });
  expect(rectOf(fixed([page({ width: 100, height: 80, blocks: corner })]))).toEqual([80, 66.8, 20, 13.2]);
  expect(placed(table([[lines("b", 3), corner]], { ...BARE, columns: [{ share: 1 }, { share: 1 }] }))).toEqual([
    180, 20, 20, 10,
  ]);
  expect(placed(text(["b", footnote(["c", corner])]))[0]).toBe(180);
});

test("negative spacing pulls a node up, and vanishes at a page's top", () => {
  expect(placed(block("b", { spaceAfter: 12 }), it({ spaceBefore: -5 }))[1]).toBe(17);
  expect(placed(it({ spaceBefore: -5 }))[1]).toBe(0);
});

test("a block with a minHeight splits, and one with a maxHeight does not", () => {
  expect(paginate({}, block(lines("a", 7), { minHeight: 20 }))).toEqual([names("a", 5), ["a6", "a7"]]);
  expect(paginate({}, lines("x", 3), block(lines("a", 4), { maxHeight: 45 }))).toEqual([names("x", 3), names("a", 4)]);
  expect(paginate({}, block("a", { minHeight: 500 }), "b")).toEqual([["a"], ["b"]]);
});

test.each([
  [{ maxHeight: 20 }, 20],
  [{ width: 200, maxHeight: 20 }, 20],
  [{ aspectRatio: 5, fit: "cover" }, 40],
])("a picture with %j is %d tall", (options, height) => {
  expect(placed(image(PHOTO, { id: "it", ...options }))[3]).toBe(height);
});

describe("nothing is lost", () => {
  test("content over a maxHeight is an error", () => {
    expect(failure(() => paginate({}, block(lines("a", 3), { maxHeight: 20 }))).message).toContain(
      "its maxHeight is 20 pt",
    );
  });

  test.each([
    ["overlap", [block(lines("a", 3), { height: 10, overflow: "visible" }), "b"]],
    ["overlap", ["a", block("b", { spaceBefore: -10 })]],
    ["off_page", block(lines("a", 9), { height: 10, overflow: "visible" })],
    ["off_page", block("a", { marginLeft: -20 })],
    ["off_page", block("a", { position: "absolute", y: 60 })],
  ])("%s is a loss of content", (type, content) => {
    expect(failure(() => render(small({}, content)))).toMatchObject({ code: "content_lost", details: { type } });
  });

  test("a background may bleed off the page", () => {
    expect(
      layout(small({}, block("a", { marginLeft: -20, padding: { left: 20 }, background: "#eee" }))).diagnostics,
    ).toEqual([]);
  });
});

describe("measure", () => {
  const WORDS = "The quick brown fox jumps over the lazy dog";

  test("gives the size that the content has on a page", () => {
    const [line] = find(flow(WORDS), "line");
    expect(measure(WORDS)).toEqual({ width: line.width, height: line.height });
    const content = [text(WORDS, { spaceAfter: 5 }), table([[WORDS]])];
    expect(measure(content, { width: 90 })).toEqual({ width: 90, height: rectOf(flow(it({ width: 90 }, content)))[3] });
  });

  test("content that is narrower than the width has its own", () => {
    expect(measure(block("a", { padding: 5 }), { width: 300 }).width).toBeCloseTo(measure("a").width + 10);
    expect(measure(block("a", { width: "50%" }), { width: 300 }).width).toBe(150);
    expect(measure([])).toEqual({ width: 0, height: 0 });
  });

  test("takes a style and fonts, and content that is taller than any page", () => {
    const fonts = [{ family: "Own", data: shipped("JetBrainsMono-Regular") }];
    expect(measure(lines("a", 9000), { fonts, text: { font: "Own", size: 10 } })).toEqual({
      width: 30,
      height: 108_000,
    });
  });

  test("its errors are located", () => {
    expect(failure(() => measure(["a", block("b", { width: 99 })], { width: 50 })).path).toBe("content[1]");
  });
});
