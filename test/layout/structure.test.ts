import {
  block,
  blockquote,
  cell,
  columns,
  divider,
  figure,
  heading,
  layout,
  list,
  numberOf,
  pageBreak,
  row,
  section,
  space,
  svg,
  table,
  termList,
  text,
} from "octavo";
import { describe, expect, test } from "vitest";
import { BARE, failure, find, lines, linesOf, names, pagesOf, paginate, small, textsOf } from "../support/pages.js";

const PLAIN = { size: 8, lineHeight: 1.25, spaceBefore: 0, spaceAfter: 0 };
const roomy = (...content) => small({ linesPerPage: 60 }, ...content);
const rtl = (...content) => roomy(...content).putOptions({ text: { direction: "rtl" } });
const texts = (...content) => pagesOf(roomy(...content)).flat();

describe("headings", () => {
  test("one moves to the page of its paragraph, also across a space", () => {
    expect(paginate({}, lines("a", 3), heading(1, "Title", PLAIN), space(2), lines("b", 3))).toEqual([
      ["a1", "a2", "a3"],
      ["Title", "b1", "b2", "b3"],
    ]);
  });

  test("more in a row than a page holds break between them, with a diagnostic", () => {
    const { pages, diagnostics } = layout(
      small(
        {},
        [..."abcdefg"].map((title) => heading(2, title, PLAIN)),
      ),
    );
    expect(pages.flatMap(textsOf).join("")).toBe("abcdefg");
    expect(diagnostics.map(({ keepRule }) => keepRule)).toEqual(["keepWithNext"]);
  });

  test("numbered ones are counted by level, and again in each group", () => {
    const numbered = (...levels) => levels.map((level) => heading(level, "x", { numbered: true }));
    const doc = roomy(numbered(1, 2, 2, 3), heading(1, "plain"), numbered(1, 2)).addSection(
      section({ restartNumbering: true, content: numbered(2, 3, 2) }),
    );
    expect(pagesOf(doc)).toEqual([
      ["1 x", "1.1 x", "1.2 x", "1.2.1 x", "plain", "2 x", "2.1 x"],
      ["1 x", "1.1 x", "2 x"],
    ]);
  });

  test("each level is smaller, and follows the inherited size", () => {
    const sizes = (size) =>
      find(
        roomy(
          block(
            [1, 2, 3, 4].map((level) => heading(level, "x")),
            { text: { size } },
          ),
        ),
        "line",
      ).map((line) => line.runs[0].size);
    expect([sizes(10), sizes(20)]).toEqual([
      [19, 14.5, 12, 10],
      [38, 29, 24, 20],
    ]);
  });
});

describe("lists", () => {
  test("bullets and numbers change as lists nest, and a list among the items belongs to the one before", () => {
    const inner = list(["c", list(["d"], { ordered: true })], { ordered: true });
    expect(texts(list(["a", false, ["b", inner], "e"], { ordered: true }), list(["f", list(["g"])])).join(" ")).toBe(
      "1. a 2. b a. c i. d 3. e • f – g",
    );
  });

  test.each([
    [{ start: 9 }, "9. 10."],
    [{ numbering: "upper-roman", start: 1994 }, "MCMXCIV. MCMXCV."],
    [{ numbering: "lower-alpha", start: 26 }, "z. aa."],
    [{ marker: "→" }, "→ →"],
    [{ marker: (number) => `(${number})` }, "(1) (2)"],
  ])("%j gives the markers %s", (options, markers) => {
    expect(
      find(roomy(list(["a", "b"], options)), "marker")
        .flatMap(textsOf)
        .join(" "),
    ).toBe(markers);
  });

  test("all items' text starts at one place, clear of the widest marker and on its baseline", () => {
    const all = find(roomy(list(["a", text("b", { size: 20 }), text("c", { size: 4 })], { start: 999 })), "item").map(
      linesOf,
    );
    expect(new Set(all.map(([, words]) => words.x)).size).toBe(1);
    for (const [marker, words] of all)
      expect([marker.x + marker.width < words.x, marker.baseline]).toEqual([true, words.baseline]);
  });

  test("an item that splits has its marker once, and the numbers go on", () => {
    expect(paginate({}, list([lines("a", 7), "b"], { ordered: true, gap: 0 }))).toEqual([
      ["1.", "a1", "a2", "a3", "a4", "a5"],
      ["a6", "a7", "2.", "b"],
    ]);
  });

  test("a break among the items takes no number", () => {
    expect(paginate({}, list(["a", pageBreak(), "b"], { ordered: true }))).toEqual([
      ["1.", "a"],
      ["2.", "b"],
    ]);
  });

  test("letters of unequal widths leave the text in line", () => {
    const items = find(roomy(list([..."abcd"], { numbering: "upper-alpha", start: 22 })), "item");
    expect(new Set(items.map((item) => linesOf(item)[1].x)).size).toBe(1);
  });

  test("an empty item keeps its number", () => {
    expect(texts(list(["", "b"], { ordered: true }))).toEqual(["1.", "2.", "b"]);
  });

  test("from right to left the marker is at the right", () => {
    const [marker, words] = find(rtl(list(["a"])), "line");
    expect(marker.x).toBeGreaterThan(words.x + words.width);
  });
});

test("a term stays with its definition, which is indented", () => {
  const terms = termList([["Term", lines("d", 2)]], { gap: 0 });
  expect(paginate({}, lines("a", 3), terms)).toEqual([
    ["a1", "a2", "a3"],
    ["Term", "d1", "d2"],
  ]);
  expect(find(roomy(terms), "line").map((line) => line.x)).toEqual([0, 11.2, 11.2]);
});

test("a long quotation splits, and its attribution takes the last lines with it", () => {
  const quote = blockquote(lines("q", 5), { attribution: "Nobody", padding: 0 });
  expect(paginate({}, quote)).toEqual([
    ["q1", "q2", "q3"],
    ["q4", "q5", "— Nobody"],
  ]);
});

describe("figures", () => {
  test("each label is counted on its own, and numberOf looks ahead", () => {
    expect(
      texts(
        text(["See ", numberOf("last")]),
        figure("a", { caption: "A" }),
        figure("b", { caption: "B", label: "Table", captionSide: "top" }),
        figure("c"),
        figure("d", { caption: "D", numbered: false }),
        figure("e", { caption: "E", id: "last" }),
      ),
    ).toEqual(["See 2", "a", "Figure 1: A", "Table 1: B", "b", "c", "d", "D", "e", "Figure 2: E"]);
  });

  test("one moves whole, and one that no page can hold keeps its caption with its last row", () => {
    const rows = (count) =>
      figure(
        table(
          Array.from({ length: count }, (_, index) => [index]),
          BARE,
        ),
        { caption: "C" },
      );
    expect(paginate({}, lines("a", 2), rows(3))).toEqual([
      ["a1", "a2"],
      ["0", "1", "2", "Figure 1: C"],
    ]);
    expect(paginate({}, rows(5))).toEqual([
      ["0", "1", "2", "3"],
      ["4", "Figure 1: C"],
    ]);
  });
});

describe("separators", () => {
  test("a space adds to the spacing, and holds at the top of a page", () => {
    const doc = roomy(space(7), block("a", { spaceAfter: 3 }), space(5), space(5), "b", pageBreak(), space(4), "c");
    expect(find(doc, "line").map((line) => line.y)).toEqual([7, 30, 4]);
  });

  test.each([
    [
      ["a", space(500), "b"],
      [["a"], ["b"]],
    ],
    [["a", space(500)], [["a"]]],
    [[space(500), "a"], [["a"]]],
    [["a", pageBreak(), space(20)], [["a"]]],
    [[columns(space(5)), block(space(5)), row([space(5)]), pageBreak(), "b"], [["b"]]],
    [
      [space(5), pageBreak(), "a", pageBreak(), pageBreak(), "b", pageBreak()],
      [["a"], ["b"]],
    ],
  ])("no space or break makes a blank page: %#", (content, pages) => {
    expect(paginate({}, content)).toEqual(pages);
  });

  test("a divider is a line across", () => {
    expect(find(roomy("a", divider({ thickness: 2, width: "50%", align: "center" })), "divider")).toMatchObject([
      { x: 50, y: 18, width: 100, height: 2 },
    ]);
  });

  test("a page break in a cell is reported", () => {
    expect(layout(roomy(table([[["a", pageBreak(), "b"]]]))).diagnostics).toMatchObject([{ type: "break_ignored" }]);
  });
});

test("from right to left a table's first column is at the right, and its cells are still read in order", () => {
  const grid = table([[cell("a", { rowSpan: 2 }), "b", "c"], [cell("d", { colSpan: 2 })]], {
    columns: [{ fixed: 20 }, { fixed: 30 }, { fixed: 40 }],
    border: 1,
  });
  expect(find(rtl(grid), "cell").map((box) => [textsOf(box)[0], box.x, box.width])).toEqual([
    ["a", 180, 20],
    ["b", 150, 30],
    ["c", 110, 40],
    ["d", 110, 70],
  ]);
});

test.each([
  [() => heading(7, "a"), "level"],
  [() => heading(1, "a", { numberd: true }), "numberd"],
  [() => list("a"), "items"],
  [() => list(["a", [{}]]), "items[1][0]"],
  [() => list(["a"], { marker: () => JSON.parse("{") }), "marker"],
  [() => termList([["a"]]), "items[0]"],
  [() => space(), "height"],
  [() => layout(roomy(list(["a", "ᚠ"]))), "content[0].items[1]"],
  [() => layout(roomy(figure("a", { caption: "ᚠ" }))), "content[0].caption"],
  [() => layout(roomy(text(numberOf("a")), block("a", { id: "a" }))), "content[0]"],
])("bad input %# is located", (action, path) => {
  expect(failure(action).path).toBe(path);
});

test("a figure's picture shrinks no more than its caption needs", () => {
  const picture = svg('<svg viewBox="0 0 10 100"/>', { height: 500, shrink: true });
  const doc = small({ linesPerPage: 20 }, figure(picture, { caption: lines("c", 3), numbered: false }));
  expect([pagesOf(doc), find(doc, "picture")[0].height]).toEqual([[names("c", 3)], expect.closeTo(165.6, 1)]);
});
