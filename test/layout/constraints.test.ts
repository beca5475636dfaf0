// The protocol itself: constraints go in, and a fragment or a refusal comes out.
import { block, columns, list, rect, row, span, table, text } from "octavo";
import { describe, expect, test } from "vitest";
import { FontLibrary } from "../../src/font/library.js";
import { eachFrame } from "../../src/frame/search.js";
import { BREAK, constrain, isolated } from "../../src/layout/core/constraints.js";
import { layoutNode, measureNode } from "../../src/layout/core/kinds.js";
import { LayoutMemo } from "../../src/layout/core/memo.js";
import { PreparedNodes } from "../../src/layout/core/prepared.js";
import { RowSources } from "../../src/layout/core/row-sources.js";
import { StyleResolver } from "../../src/text/style.js";
import { BARE, names } from "../support/pages.js";

const PT = 1000;

/** Lays out nodes in a space 200 pt wide, with lines of 10 pt. Nothing in its context can be assigned to. */
function layouter() {
  const styles = new StyleResolver(new FontLibrary([]));
  const style = styles.derive(styles.initial, { size: 8 * PT, lineHeight: 1.25 }, "");
  const strict = { styles, relax: false, replaceMissing: false, tick() {} };
  const caches = {
    cache: new WeakMap(),
    prepared: new PreparedNodes(),
    memo: new LayoutMemo(),
    rowSources: new RowSources(),
  };
  const context = Object.freeze({
    ...strict,
    ...caches,
    strict,
    baseStyle: style,
    fieldValue() {},
    layout: layoutNode,
    measure: measureNode,
  });
  const area = isolated({ path: "content", style, x: 0, y: 0, width: 200 * PT, regionHeight: 500 * PT });
  return (node, change = {}, token = undefined) =>
    layoutNode(node, constrain(area, { allowedBreak: BREAK.page, ...change }), token, context);
}

const layout = layouter();

function linesOf({ frames }) {
  const lines = [];
  eachFrame(frames, (frame, { matrix }) => {
    if (frame.kind !== "line") return;
    const [x, y] = [(frame.x + matrix[4]) / PT, (frame.y + matrix[5]) / PT];
    lines.push({ text: frame.words.map(({ word }) => word.text).join(""), x, y, right: x + frame.width / PT });
  });
  return lines;
}

describe("baselines", () => {
  const { firstBaseline: ofOneLine } = layout("a");

  test.each([
    ["a paragraph", text("a\nb\nc"), 0, 20],
    ["a block with padding", block(["a", "b"], { padding: 4 }), 4, 14],
    ["content at the foot of a box", block("a", { height: 50, valign: "bottom" }), 40, 40],
    ["a list", list(["a", "b"], { gap: 0 }), 0, 10],
    ["a centred table", table([["a"], ["b"]], { ...BARE, align: "center" }), 0, 10],
    ["a row", row(["a", "b"]), 0, 0],
  ])("come out of %s", (_name, node, first, last) => {
    const { firstBaseline, lastBaseline } = layout(node);
    expect([firstBaseline, lastBaseline]).toEqual([ofOneLine + first * PT, ofOneLine + last * PT]);
  });

  test("a picture has none", () => {
    expect(layout(block([rect({ width: 9 }), "a"]))).toMatchObject({
      firstBaseline: undefined,
      lastBaseline: ofOneLine + 9 * PT,
    });
  });
});

test.each([
  ["a paragraph", text("a")],
  ["a block", block("a", { padding: 2 })],
  ["a table", table([["a"]])],
])("a definite height is the height of %s", (_name, node) => {
  const { frames, bottom } = layout(node, { height: 70 * PT });
  expect([frames[0].height, bottom]).toEqual([70 * PT, 70 * PT]);
});

test("children do not inherit a definite height", () => {
  expect(linesOf(layout(block([block("a"), "b"]), { height: 70 * PT })).map(({ y }) => y)).toEqual([0, 10]);
});

describe("too little width is a refusal, and the same node then fits a greater width", () => {
  test.each([
    ["a block's width", block("a", { width: 50 })],
    ["padding", block("a", { padding: 20 })],
    ["a picture", rect({ width: 50 })],
    ["a list's indent", list(["a"], { indent: 40 })],
    ["a row's columns", row(["a", "b"], { columns: [{ fixed: 40 }, { share: 1 }] })],
    ["the gaps between columns", columns("a", { gap: 40 })],
    ["a table's columns", table([["a"]], { columns: [{ fixed: 50 }] })],
    ["a table's numbers", table([["12,345,678.90", "12,345,678.90"]])],
    ["a number", text("12,345,678,901.00")],
    ["one letter", text("W", { size: 60 })],
    [
      "something deep inside",
      block(["a", list([table([[row([columns(rect({ width: 50 }), { count: 1 })])]])])], { keepTogether: true }),
    ],
  ])("for %s", (_name, node) => {
    expect(layout(node, { width: 30 * PT })).toMatchObject({
      fits: false,
      reason: "width",
      overflow: { summary: expect.any(String) },
    });
    expect(layout(node)).toMatchObject({ fits: true, next: undefined });
  });
});

describe("exclusions", () => {
  const exclusion = (side, x, width, height) => ({ side, x: x * PT, y: 0, width: width * PT, height: height * PT });
  const WORDS = names("word", 60);
  const wordsOf = (lines) => lines.flatMap((line) => line.text.trim().split(" "));

  test.each([
    ["plain text", text(WORDS.join(" "))],
    ["justified text in a block", block(text(WORDS.join(" "), { align: "justify" }))],
  ])("%s flows round one at each side, and is full width below them", (_name, node) => {
    const lines = linesOf(
      layout(node, { exclusions: [exclusion("left", 0, 60, 25), exclusion("right", 150, 50, 45)] }),
    );
    expect(wordsOf(lines)).toEqual(WORDS);
    expect(lines.slice(0, 6).map(({ x }) => x)).toEqual([60, 60, 60, 0, 0, 0]);
    expect(Math.max(...lines.slice(0, 5).map(({ right }) => right))).toBeLessThanOrEqual(150);
    expect(Math.max(...lines.map(({ right }) => right))).toBeGreaterThan(175);
  });

  test("a word that does not fit beside one moves below it, and is not cut", () => {
    const lines = linesOf(layout("a extraordinarily b", { exclusions: [exclusion("left", 0, 180, 35)] }));
    expect(lines).toMatchObject([
      { text: "a", x: 180, y: 0 },
      { text: "extraordinarily b", x: 0, y: 35 },
    ]);
  });

  test("a paragraph that goes on to a page without them has its full width there", () => {
    const paragraph = text(WORDS.join(" "));
    const first = layout(paragraph, { exclusions: [exclusion("left", 0, 100, 90)], bottom: 30 * PT });
    const rest = linesOf(layout(paragraph, {}, first.next));
    expect(wordsOf([...linesOf(first), ...rest])).toEqual(WORDS);
    expect(rest.map(({ x }) => x)).not.toContain(100);
  });

  test("the rest of a paragraph starts in the middle of a hyphenated word, inside its span's box", () => {
    const letters = "internationalization ".repeat(12).trim();
    const paragraph = text(span(letters, { border: 1 }), { hyphenate: true, align: "justify" });
    const first = layout(paragraph, { exclusions: [exclusion("left", 0, 140, 900)], bottom: 45 * PT });
    const lines = [...linesOf(first), ...linesOf(layout(paragraph, {}, first.next))];
    expect(linesOf(first).at(-1).text).toMatch(/-$/);
    expect(lines.map((line) => line.text.replace(/[ -]/g, "")).join("")).toBe(letters.replaceAll(" ", ""));
  });

  test("widows are counted in the width of the next page", () => {
    const paragraph = text(WORDS.slice(0, 12).join(" "));
    const first = layout(paragraph, { exclusions: [exclusion("left", 0, 160, 900)], bottom: 100 * PT });
    expect(linesOf(layout(paragraph, {}, first.next))).toHaveLength(2);
  });

  test("a table stands beside one if it can, and else below it", () => {
    const placeOf = (width) => {
      const [{ x, y }] = layout(table([["a"]], { width }), { exclusions: [exclusion("left", 0, 60, 25)] }).frames;
      return [x / PT, y / PT];
    };
    expect([placeOf(140), placeOf(141)]).toEqual([
      [60, 0],
      [0, 25],
    ]);
  });
});

test("a result does not depend on what was laid out before it", () => {
  let node = table([["1,234,567.00", "extraordinarily"]], { columns: [{ fixed: 30 }, { fixed: 30 }] });
  for (let depth = 0; depth < 12; depth++)
    node = depth % 4 === 0 ? columns([node, "a"], { gap: 2, count: 1 + Number(depth < 8) }) : block([node, "b"]);
  const attempts = [{}, { bottom: 70 * PT }, { width: 600 * PT }, { x: 5 * PT }, { balanceDepth: 2 }].map((each) => ({
    width: 500 * PT,
    ...each,
  }));
  const summary = (result) => ({ lines: linesOf(result), flags: result.frames[0].flags, bottom: result.bottom });
  const alone = attempts.map((change) => summary(layouter()(node, change)));
  expect([...attempts, ...attempts].map((change) => summary(layout(node, change)))).toEqual([...alone, ...alone]);
});
