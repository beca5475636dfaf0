// Flex and grid on pages. ../web/taffy.system.test.ts compares their sizes and places with Chrome's.
import { readFileSync } from "node:fs";
import {
  block,
  Document,
  flex,
  flow,
  footnote,
  grid,
  image,
  layout,
  link,
  pageOf,
  pageTemplate,
  region,
  row,
  section,
  text,
} from "octavo";
import { describe, expect, test } from "vitest";
import { Paginator } from "../../src/layout/pages/paginator.js";
import { failure, find, lines, linesOf, names, pagesOf, paginate, regionOf, small, within } from "../support/pages.js";

const boxesOf = (content, options = {}) =>
  Object.fromEntries(
    layout(small({ linesPerPage: 30, ...options }, content))
      .pages.flatMap(within)
      .filter(({ name, type }) => name && type !== "region")
      .map(({ name, x, y, width, height }) => [name, [x, y, width, height]]),
  );
const box = (id, options = {}) => block([], { id, height: 10, ...options });
const card = (name, count, options = {}) => block(lines(name, count), options);

describe("flex", () => {
  test("children grow by their factors, and shrink by their sizes", () => {
    const grown = flex([box("a", { width: 20, flexGrow: 1 }), box("b", { width: 20, flexGrow: 3 })]);
    expect(boxesOf(grown)).toEqual({ a: [0, 0, 60, 10], b: [60, 0, 140, 10] });
    expect(boxesOf(flex([box("a", { width: 100 }), box("b", { width: 300 })]))).toEqual({
      a: [0, 0, 50, 10],
      b: [50, 0, 150, 10],
    });
  });

  test("a row runs from the right in right-to-left text", () => {
    const content = flex([box("a", { width: 20, marginRight: 5 }), box("b", { width: 30 })], {
      gap: 10,
      text: { direction: "rtl" },
    });
    expect(boxesOf(content)).toEqual({ a: [175, 0, 20, 10], b: [135, 0, 30, 10] });
  });

  test("text of two sizes stands on one baseline", () => {
    const [first, second] = find(
      flow(flex([text("a", { size: 30 }), block("b", { padding: 3 })], { alignItems: "baseline" })),
      "line",
    );
    expect(second.baseline).toBe(first.baseline);
  });

  test("a card that is stretched shares out its new height", () => {
    const stretched = flex(["a", block("b", { id: "foot", spaceBefore: "auto" })], { direction: "column" });
    expect(boxesOf(flex([stretched, card("c", 6)])).foot[1]).toBe(50);
    expect(boxesOf(row([stretched, card("c", 6)])).foot[1]).toBe(50);
  });

  test("a picture keeps its size where text is stretched", () => {
    const photo = image(readFileSync("test/support/files/faded.png"), { id: "photo" });
    expect(boxesOf(flex([photo, "a"], { direction: "column" })).photo).toEqual(boxesOf(photo).photo);
  });

  test("a word that is too long is cut, and does not push its neighbour off the page", () => {
    const doc = small({ linesPerPage: 30 }, flex(["m".repeat(60), "end"]));
    expect(Math.max(...find(doc, "line").map(({ x, width }) => x + width))).toBeLessThanOrEqual(200);
  });

  test("children that cannot shrink are an error that names the flex, or are narrowed on request", () => {
    const rigid = flex(["a", "b"].map((id) => block(id, { id, width: 150, flexShrink: 0 })));
    expect(failure(() => paginate({}, rigid))).toMatchObject({ code: "region_overflow", path: "content[0]" });
    expect(boxesOf(rigid, { overflow: "relax" }).b).toEqual([100, 0, 100, 10]);
  });
});

describe("grid", () => {
  test("it takes a table's columns, and spans", () => {
    const content = grid([box("a", { colSpan: 2 }), box("b", { rowSpan: 2, height: 30 }), box("c"), box("d")], {
      columns: [{ fixed: 50 }, { share: 0.1 }, { share: 0.2 }],
    });
    expect(boxesOf(content)).toMatchObject({ a: [0, 0, 100, 10], b: [100, 0, 100, 30], d: [50, 15, 50, 10] });
  });

  test("children go to named areas", () => {
    const content = grid([box("main", { gridArea: "main" }), box("head", { gridArea: "head" })], {
      areas: ["head head", ". main"],
      columns: "40pt 1fr",
    });
    expect(boxesOf(content)).toEqual({ head: [0, 0, 200, 10], main: [40, 10, 160, 10] });
  });

  test("a row that is too low for its text grows", () => {
    expect(boxesOf(grid([card("a", 3), box("b")], { autoRows: 12 })).b[1]).toBe(30);
  });

  test.each([
    [() => grid([], { columns: "1fr 20px" }), "columns", /our units/],
    [() => grid([], { columns: "repeat(2, 1fr" }), "columns", /as in CSS/],
    [() => grid([], { areas: ["a b", "b a"] }), "areas", /another name/],
    [() => grid([], { areas: ["a b", "a"] }), "areas[1]", /empty cell/],
    [() => grid(["a", block("b", { gridArea: "mian" })], { areas: ["main"] }), "children[1].gridArea", /"main"/],
    [() => grid([block("b", { gridColumn: 0 })]), "children[0].gridColumn", /from 1/],
    [
      () => paginate({}, grid([block("a", { width: 150 })], { columns: 2 })),
      "content[0].children[0]",
      /widen its column/,
    ],
  ])("%s is a located error", (make, path, hint) => {
    expect(failure(make)).toMatchObject({ path, hint: expect.stringMatching(hint) });
  });
});

describe.each([
  [
    "flex",
    (children, options?) =>
      flex(
        children.map((child) => block(child, { width: "50%" })),
        { wrap: true, ...options },
      ),
  ],
  ["grid", (children, options?) => grid(children, { columns: 2, ...options })],
])("a %s on pages", (_, twoAcross) => {
  test("breaks between its rows, and the gap vanishes there", () => {
    const doc = small({}, twoAcross([card("a", 3), card("b", 1), card("c", 2), card("d", 3)], { rowGap: 5 }));
    expect(pagesOf(doc)).toEqual([
      [...names("a", 3), "b1"],
      [...names("c", 2), ...names("d", 3)],
    ]);
    expect(linesOf(layout(doc).pages[1])[0].y).toBe(0);
  });

  test("an item that is too tall starts at once, and goes on beside its neighbour", () => {
    expect(paginate({}, "x", twoAcross([card("a", 7), card("b", 6), "c"]))).toEqual([
      ["x", ...names("a", 4), ...names("b", 4)],
      ["a5", "a6", "a7", "b5", "b6", "c"],
    ]);
  });

  test("a heading stays with its first row, and a row with the next", () => {
    const title = block("Title", { keepWithNext: true });
    expect(paginate({}, lines("x", 3), title, twoAcross([card("a", 2), "b"]))[1]).toEqual(["Title", "a1", "a2", "b"]);
    expect(paginate({}, twoAcross([card("a", 3), "b", title, "c", card("d", 2)]))[1]).toEqual([
      "Title",
      "c",
      "d1",
      "d2",
    ]);
  });

  test("a forced break ends the page before its row", () => {
    expect(paginate({}, twoAcross(["a", "b", "c", block("d", { breakBefore: true })]))).toEqual([
      ["a", "b"],
      ["c", "d"],
    ]);
  });

  test("a footnote is on the page of its card, and a link finds a card", () => {
    const noted = text(["c", footnote("note")], { id: "c" });
    const pages = paginate({}, text(link("#c", pageOf("c"))), twoAcross([card("a", 4), "b", noted]));
    expect(pages).toEqual([
      ["2", ...names("a", 4), "b"],
      ["c1", "1", "note"],
    ]);
  });

  test("it goes on in a region of another width", () => {
    const content = twoAcross([card("a", 7), "b", card("c", 2), "d"]);
    const template = (name, width) =>
      pageTemplate({
        name,
        width: 400,
        height: 50,
        margin: 0,
        regions: [region({ name: "body", x: 300, width: 100 }), region({ name: "sidebar", x: 0, width })],
      });
    const doc = small({ pageTemplate: template("narrow", 100), pageTemplates: [template("wide", 200)] }, []).addSection(
      [
        section({ content: "x" }),
        section({ pageTemplate: "wide", content: "y" }),
        section({ region: "sidebar", content }),
      ],
    );
    const sidebars = layout(doc).pages.map((page) => linesOf(regionOf(page, "sidebar")));
    expect(sidebars.map((page) => page.map(({ text }) => text))).toEqual([
      [...names("a", 5), "b"],
      ["a6", "a7", "c1", "c2", "d"],
    ]);
    expect(sidebars.map((page) => page.at(-1).x)).toEqual([50, 100]);
  });

  test("nesting ten deep does not multiply the work", () => {
    const stepsAt = (depth) => {
      let steps = 0;
      const nested = Array.from({ length: depth }).reduce((inner) => twoAcross([inner, "a"]), "a");
      const doc = flow(nested, { pageTemplate: pageTemplate({ width: 14_000, height: 500 }) });
      new Paginator(
        Document.specOf(doc),
        () => void steps++,
        () => {},
      ).next();
      return steps;
    };
    expect(stepsAt(10)).toBeLessThan(8 * stepsAt(5));
  });
});

test("cards beside an item that spans many rows go on one under another", () => {
  const content = grid([card("s", 8, { rowSpan: 3 }), card("a", 4), card("b", 4), card("c", 2)], { columns: 2 });
  expect(paginate({}, content)).toEqual([
    [...names("s", 5), ...names("a", 4)],
    ["s6", "s7", "s8", ...names("b", 4)],
    ["c1", "c2"],
  ]);
});

test("an item that is aligned beyond the page, beside an empty one, goes on the next page", () => {
  const content = grid([block([], { minHeight: 70 }), text("a", { spaceBefore: "auto" })], { columns: 2 });
  expect(paginate({}, content).flat()).toEqual(["a"]);
});

test.each([
  ["rows in percent with a gap", grid(["A", "B"], { rows: "50% 50%", gap: 12 })],
  ["a row of 100%", grid(["A", "B"], { rows: "100% auto" })],
  [
    "items of 100%",
    flex(
      ["A", "B"].map((name) => block(name, { height: "100%", flexShrink: 0 })),
      { direction: "column" },
    ),
  ],
  [
    "a forced break",
    grid(["A", block("B", { breakBefore: true })], { rows: "repeat(auto-fill, 20pt)", autoFlow: "column" }),
  ],
])("a container with %s loses nothing when a row stretches it", (_name, container) => {
  for (const count of [3, 5, 12]) {
    const pages = paginate({}, row([container, block(lines("w", count))]));
    expect(pages.flat().sort()).toEqual(["A", "B", ...names("w", count)].sort());
  }
});

test("a node that is used twice is measured in each of its containers", () => {
  const turned = () => block("one two three", { rotate: 90, padding: "10%" });
  const pagesWith = (a, b) => layout(flow([flex([a, "x"], { width: 100 }), flex([b, "y"])])).pages;
  const shared = turned();
  expect(pagesWith(shared, shared)).toEqual(pagesWith(turned(), turned()));
});

test("an item that is too tall for its row does not rise over the row above", () => {
  const content = grid(["a", text("b", { height: "90%", spaceAfter: 20, alignSelf: "end" })]);
  expect(find(small({}, content), "line").map(({ y }) => y)).toEqual([0, 10]);
});

test("an item beside a spanning one is not stretched over the item under it", () => {
  const content = grid([card("s", 8, { rowSpan: 2 }), block("a", { id: "a" }), block("b", { id: "b" })], {
    columns: 2,
  });
  const { a, b } = boxesOf(content, { linesPerPage: 5 });
  expect(a[1] + a[3]).toBeLessThanOrEqual(b[1]);
});

test("an empty grid that floats makes no page", () => {
  const content = [block(lines("a", 5)), grid([], { float: "bottom" }), block(lines("b", 5), { keepTogether: true })];
  expect(paginate({}, content)).toEqual([names("a", 5), names("b", 5)]);
});

test("an item of a column splits as a block does", () => {
  expect(paginate({}, flex([card("a", 3), card("b", 4)], { direction: "column" }))).toEqual([
    [...names("a", 3), "b1", "b2"],
    ["b3", "b4"],
  ]);
});
