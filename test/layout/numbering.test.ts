import { block, footnote, heading, layout, list, numberOf, table, text, toc } from "octavo";
import { markdown } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { failure, find, pagesOf, small, textsOf } from "../support/pages.js";

const page = (...content) => small({ linesPerPage: 80, width: 400 }, ...content);
const markers = (...content) => find(page(...content), "marker").flatMap(textsOf);
const lines = (...content) => pagesOf(page(...content)).flat();
const target = (id) => block("x", { id });
/** The number that a reference shows, when it comes before its target. */
const reference = (id, ...content) => lines(text(numberOf(id)), ...content)[0];
const CLAUSES = { numbering: ["1.", "1.1", "(a)", "(i)"] };

describe("lists", () => {
  test("nested lists inherit a pattern for each level", () => {
    const clauses = list(["a", "b", list(["c", "d", list(["e", "f", list(["g"])])]), "h", list(["i"])], CLAUSES);
    expect(markers(clauses)).toEqual(["1.", "2.", "2.1", "2.2", "(a)", "(b)", "(i)", "3.", "3.1"]);
  });

  test.each([
    ["Article I", "Article IV", "IV"],
    ["§ 1", "§ 4", "4"],
    ["a)", "d)", "d"],
    ["[01]", "[04]", "[04]"],
    ["Capítulo A:", "Capítulo D:", "D"],
    ["lower-roman", "iv.", "iv"],
  ])("the pattern %j gives %j, which is referred to as %j", (numbering, label, number) => {
    const node = list([target("t")], { numbering, start: 4 });
    expect(markers(node)).toEqual([label]);
    expect(reference("t", node)).toBe(number);
  });

  test("deeper levels repeat the last pattern, which grows if it shows its parent", () => {
    const deep = (numbering) => markers(list(["a", list(["b", list(["c", list(["d"])])])], { numbering }));
    expect(deep(["1.", "1.1."])).toEqual(["1.", "1.1.", "1.1.1.", "1.1.1.1."]);
    expect(deep(["1.", "(a)"])).toEqual(["1.", "(a)", "(a)", "(a)"]);
  });

  test("a list keeps its bullets or its own pattern, and one that repeats the patterns goes on in them", () => {
    const bullets = list(["b", list(["c"])], { ordered: false });
    const own = list(["e", list(["f"])], { numbering: "upper-alpha" });
    expect(markers(list(["a", bullets, "d", own, "g", list(["h"], CLAUSES)], CLAUSES))).toEqual([
      ...["1.", "–", "1.1"],
      ...["2.", "A.", "(a)"],
      ...["3.", "3.1"],
    ]);
  });

  test("a single pattern is not inherited, and lists in tables and footnotes start anew", () => {
    expect(markers(list(["a", list(["b"])], { numbering: "(a)" }))).toEqual(["(a)", "–"]);
    const inside = [table([[list(["b"])]]), text(["c", footnote(list(["d"]))])];
    expect(markers(list([inside], CLAUSES))).toEqual(["1.", "•", "1", "•"]);
  });

  test("one list in two places has the numbers of each", () => {
    const shared = list(["x"]);
    expect(markers(list(["a", shared, "b", shared], CLAUSES))).toEqual(["1.", "1.1", "2.", "2.1"]);
  });

  test("text hangs, and a label starts at the text of the level above", () => {
    const doc = page(list(["a\nb", list(["c"])], CLAUSES));
    const x = Object.fromEntries(find(doc, "line").map((line) => [line.text, line.x]));
    expect(x).toEqual({ "1.": 0, a: 20.8, b: 20.8, "1.1": 20.8, c: 41.6 });
  });

  test("a pattern with more levels than there are lists starts with the heading's number", () => {
    const clauses = list(["a", list([target("t")])], { numbering: ["1.01", "(a)"] });
    const titles = ["A", "B"].map((title) => heading(1, title, { numbering: "Article I" }));
    expect(markers(titles, clauses)).toEqual(["2.01", "(a)"]);
    expect(reference("t", titles, clauses)).toBe("2.01(a)");
    expect(failure(() => lines(clauses))).toMatchObject({ code: "invalid_input", path: "content[0].numbering" });
  });

  test("a theme's patterns number Markdown's ordered lists", () => {
    const source = "3. a\n   1. b\n      - c\n4. d";
    expect(markers(markdown(source, { theme: { list: CLAUSES } }))).toEqual(["3.", "3.1", "•", "4."]);
  });

  test.each([
    ["-", "numbering", "write 1, a"],
    ["lower-alfa", "numbering", "lower-alpha"],
    [[], "numbering", '"1.1"'],
    [["1.", 2], "numbering[1]", "pattern"],
  ])("the numbering %j is refused", (numbering, path, hint) => {
    expect(failure(() => list([], { numbering }))).toMatchObject({ path, hint: expect.stringContaining(hint) });
  });
});

describe("numberOf a node in an item", () => {
  const nested = (options, inner?) => list(["a", list(["b", "c", list([target("t")], inner)], inner)], options);

  test("is the full number", () => {
    expect(reference("t", nested(CLAUSES))).toBe("1.2(a)");
    expect(reference("t", nested({ numbering: ["Part A", "(1)", "(i)"] }))).toBe("A(2)(i)");
    expect(reference("t", nested({ numbering: ["1", "1.1", "1.1(a)"] }))).toBe("1.2(a)");
    expect(reference("t", nested({ ordered: true }, { ordered: true }))).toBe("1.b.i");
  });

  test("is that of the nearest numbered item, through bullets and tables", () => {
    expect(reference("t", nested({ start: 7 }))).toBe("7");
    expect(reference("t", list(["a", table([[target("t")]])], CLAUSES))).toBe("2");
    expect(failure(() => reference("t", nested({}))).message).toContain("has no number");
  });

  test("is not broken between its brackets", () => {
    expect(pagesOf(small({ width: 52 }, "see all 2.1(b)(iii)"))).toEqual([["see all", "2.1(b)(iii)"]]);
  });

  test("follows a marker of the caller's", () => {
    expect(reference("t", list(["a", target("t")], { marker: (number) => `R${number}.` }))).toBe("R2");
  });

  test("needs no id inside the item, where a counter still comes first", () => {
    const clauses = list(["a", list([text(["in ", numberOf()])])], CLAUSES);
    expect(lines(clauses)).toContain("in 1.1");
    expect(lines(block(clauses, { counter: "theorem" }))).toContain("in 1");
  });
});

describe("headings", () => {
  const headings = [
    heading(1, "One", { numbering: ["Article I.", "1.1", "(a)"], id: "one" }),
    heading(2, "Two", { numbered: true }),
    heading(3, "Three", { numbered: true, id: "three" }),
    "text",
  ];

  test("patterns by level hold for the headings that follow, and in the contents", () => {
    expect(lines(headings)).toEqual(["Article I. One", "1.1 Two", "(a) Three", "text"]);
    expect(markers(toc(), headings)).toEqual(["Article I.", "1.1", "(a)"]);
    expect(layout(page(headings)).diagnostics).toEqual([]);
  });

  test("a reference shows the full number", () => {
    expect(reference("one", headings)).toBe("I");
    expect(reference("three", headings)).toBe("1.1(a)");
  });

  test("a single pattern is for its own heading", () => {
    expect(lines(heading(1, "A", { numbering: "(A)" }), heading(1, "B", { numbered: true }))).toEqual(["(A) A", "2 B"]);
  });
});
