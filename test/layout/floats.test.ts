// Floats on pages. ../web/taffy.system.test.ts compares their places with Chrome's.
import {
  block,
  columns,
  figure,
  flow,
  footnote,
  layout,
  list,
  numberOf,
  pageOf,
  pageTemplate,
  rect,
  row,
  section,
  table,
  text,
} from "octavo";
import { describe, expect, test } from "vitest";
import { BARE, failure, lines, linesOf, names, pagesOf, paginate, small, within } from "../support/pages.js";

const box = (float, height, options = {}) => rect({ float, width: 50, height, id: "box", ...options });

/** For each page, each line as "text@x,y". */
const places = (options, ...content) =>
  layout(small(options, ...content)).pages.map((page) => linesOf(page).map(({ text, x, y }) => `${text}@${x},${y}`));

function placeOf(id, options, ...content) {
  const boxes = layout(small(options, ...content)).pages.flatMap((page) =>
    within(page).flatMap(({ name, x, y, width }) => (name === id ? { page: page.index, x, y, width } : [])),
  );
  expect(boxes).toHaveLength(1);
  return boxes[0];
}

describe("a float at a side", () => {
  test("has text an em away, and the full width below it", () => {
    expect(places({}, box("left", 15), lines("a", 3))).toEqual([["a1@58,0", "a2@58,10", "a3@0,20"]]);
  });

  test("has only its own margin, if it states one", () => {
    expect(places({}, box("left", 10, { marginRight: 2 }), lines("a", 2))).toEqual([["a1@52,0", "a2@0,10"]]);
  });

  test.each([
    ["start", "ltr", 0],
    ["end", "ltr", 150],
    ["start", "rtl", 150],
    ["left", "rtl", 0],
  ])("at the %s of %s text stands at %i", (side, direction, x) => {
    expect(placeOf("box", {}, block([box(side, 10), "a"], { text: { direction } })).x).toBe(x);
  });

  test("reaches out of a plain block, until something clears it", () => {
    expect(places({}, block([box("left", 26), "a"], { padding: 0 }), "b", text("c", { clear: "left" }))).toEqual([
      ["a@58,0", "b@58,10", "c@0,30"],
    ]);
    expect(places({}, box("left", 26), text("a", { clear: "right" }))).toEqual([["a@58,0"]]);
  });

  test.each([
    ["a block with a background", (content) => block(content, { background: "#eee" })],
    ["a cell", (content) => table([[block(content)]], { ...BARE, spaceAfter: 0 })],
    ["a rotated block", (content) => block(content, { rotate: 180 })],
    ["a row", (content) => row([block(content)])],
    ["a column", (content) => columns(content, { count: 1 })],
    ["a section", (content) => section({ content })],
  ])("stays inside %s", (_name, wrap) => {
    const wrapped = wrap([box("left", 30), "a"]);
    const doc =
      wrapped.kind === "section"
        ? small({})
            .addSection(wrapped)
            .addSection(section({ content: "b" }))
        : small({}, wrapped, "b");
    expect(linesOf(layout(doc).pages[0]).at(-1)).toMatchObject({ text: "b", x: 0, y: 30 });
  });

  test("moves to the next page with the text after it, if it has no room", () => {
    expect(places({}, lines("a", 3), box("left", 25), lines("b", 2))[1]).toEqual(["b1@58,0", "b2@58,10"]);
  });

  test("splits if it is text, and the text goes on round it", () => {
    expect(places({ linesPerPage: 3 }, lines("f", 5, { float: "left", width: 50 }), lines("a", 6))).toEqual([
      ["f1@0,0", "f2@0,10", "f3@0,20", "a1@58,0", "a2@58,10", "a3@58,20"],
      ["f4@0,0", "f5@0,10", "a4@58,0", "a5@58,10", "a6@58,20"],
    ]);
  });

  test("is finished after the document's last text", () => {
    expect(
      paginate({}, lines("f", 12, { float: "right" }), "a")
        .flat()
        .sort(),
    ).toEqual(["a", ...names("f", 12)].sort());
  });

  test("has a list's markers beside it, and then at the margin", () => {
    const [page] = layout(small({}, box("left", 5), list(["a", "b"], { gap: 0 }))).pages;
    const [marker1, a, marker2, b] = linesOf(page);
    expect([marker1.x - marker2.x, a.x - b.x].map(Math.round)).toEqual([58, 58]);
  });

  test("does not narrow a box that ends above it", () => {
    const floats = [box("left", 20), box("left", 20, { id: "low", width: 180 })];
    expect(placeOf("it", {}, floats, text("a", { id: "it", background: "#eee" }))).toMatchObject({ x: 58, y: 0 });
  });

  test("is as wide as a figure's picture, whatever its caption", () => {
    const floated = figure(rect({ width: 60, height: 10 }), {
      caption: "a b c d e f g h i j",
      float: "right",
      id: "it",
    });
    expect(placeOf("it", {}, floated, "a")).toEqual({ page: 0, x: 140, y: 0, width: 60 });
  });

  test("is a located error if it is wider than its parent", () => {
    const error = failure(() => layout(small({}, block("a", { float: "left", width: 300 }))));
    expect(error).toMatchObject({ code: "region_overflow", path: expect.stringMatching(/\[0\]$/) });
  });
});

describe("a float at the top or the bottom", () => {
  const floated = (name, count, float, options = {}) => block(lines(name, count), { float, ...options });
  const TEN = { linesPerPage: 10 };

  test("goes to that edge of its own page, if there is room", () => {
    expect(places(TEN, "a", floated("t", 1, "top"), floated("b", 1, "bottom"), "c")).toEqual([
      ["t1@0,0", "a@0,22", "c@0,32", "b1@0,90"],
    ]);
  });

  test("waits for the next page while the text fills this one, and later ones wait too", () => {
    expect(paginate(TEN, lines("a", 7), floated("f", 4, "top"), floated("g", 1, "top"), lines("b", 5))).toEqual([
      [...names("a", 7), ...names("b", 3)],
      [...names("f", 4), "g1", "b4", "b5"],
    ]);
  });

  test("comes before what follows a forced break, at the top of a page of its own", () => {
    const pages = places(TEN, lines("a", 8), floated("f", 2, "bottom"), text("b", { breakBefore: true }));
    expect(pages.slice(1)).toEqual([["f1@0,0", "f2@0,10"], ["b@0,0"]]);
  });

  test("splits if no page can hold it, and leaves no empty page", () => {
    expect(paginate({}, floated("f", 8, "bottom"))).toEqual([names("f", 5), names("f", 3, 6)]);
  });

  test("keeps its number, and takes its page and its footnote with it", () => {
    const content = text(["f", footnote("note")]);
    const it = figure([lines("g", 2), content], { caption: "c", float: "top", id: "it" });
    const pages = paginate(TEN, text([numberOf("it"), "/", pageOf("it")]), lines("a", 8), it, "b");
    expect(pages).toEqual([
      ["1/2", ...names("a", 8), "b"],
      ["g1", "g2", "f1", "Figure 1: c", "1", "note"],
    ]);
  });

  test("stays where it is in a cell or a clipped box", () => {
    const content = ["a", floated("f", 1, "top")];
    expect(paginate({}, table([[block(content)]], BARE), block(content, { clip: true }))).toEqual([
      ["a", "f1", "a", "f1"],
    ]);
  });

  test("stays in a box with a clip path", () => {
    const clipPath = [
      { x: -9, y: -9 },
      { x: 900, y: -9 },
      { x: -9, y: 900 },
    ];
    expect(paginate({}, block(["a", floated("f", 1, "top")], { clipPath }))).toEqual([["a", "f1"]]);
  });

  test("does not make a roll any longer than it needs", () => {
    const doc = flow([floated("f", 1, "bottom"), "a"], {
      pageTemplate: pageTemplate({ width: 200, height: "auto", margin: 0 }),
    });
    expect(pagesOf(doc)).toEqual([["a", "f1"]]);
    expect(layout(doc).pages[0].height).toBeLessThan(60);
  });
});
