// Spans with a box, and boxes that stand in a line.
import * as octavo from "octavo";
import { describe, expect, test } from "vitest";
import { BARE, failure, find, lines, linesOf, pagesOf, paginate, small, textsOf, within } from "../support/pages.js";
import { outlineOf, readStructure } from "../support/structure.js";

const { block, flow, footnote, heading, inline, layout, link, pageNumber, pageOf, render, span, table, text } = octavo;

const PILL = { background: "#dcfce7", padding: 3, radius: 6 };
const set = (content, options = {}, width = 200) => small({ width, linesPerPage: 40 }, text(content, options));
const linesIn = (...args: Parameters<typeof set>) => find(set(...args), "line");
const right = ({ x, width }) => x + width;
const bottom = ({ y, height }) => y + height;
const runOf = (line, word) => line.runs.find((run) => run.text.includes(word));

describe("a span with a box", () => {
  test("takes the room of its padding and border", () => {
    const [line] = linesIn(["Status ", span("Paid", { ...PILL, border: 1 }), " today"]);
    const [box] = line.spanBoxes;
    expect(line.text).toBe("Status Paid today");
    expect(box.x).toBeCloseTo(right(runOf(line, "Status")));
    expect(runOf(line, "Paid").x).toBeCloseTo(box.x + 4);
    expect(right(box)).toBeCloseTo(right(runOf(line, "Paid")) + 4);
    expect(runOf(line, "today").x).toBeCloseTo(right(box));
  });

  test("stays inside its line, however tight the lines are", () => {
    const [, line] = linesIn(["above\n", span("Paid", PILL), "\nbelow"], { lineHeight: 1 });
    expect(line.spanBoxes[0].y).toBeGreaterThan(line.y);
    expect(bottom(line.spanBoxes[0])).toBeLessThan(bottom(line));
  });

  test.each([
    ["ltr", "one two three four five six", "x"],
    ["rtl", "אחת שתיים שלוש ארבע חמש", "right"],
  ])("wraps with its padding only at its two ends: %s", (_, words, startSide) => {
    const all = linesIn(span(words, PILL), {}, 50);
    const insets = all.map(({ spanBoxes: [box], runs }) => {
      const sides = [runs[0].x - box.x, right(box) - right(runs.at(-1))].map(Math.abs).map(Math.round);
      return startSide === "x" ? sides : sides.reverse();
    });
    expect(insets).toEqual([[3, 0], ...all.slice(2).map(() => [0, 0]), [0, 3]]);
  });

  test("holds the spans that are nested in it, and two in a row stay two", () => {
    const pill = span("b", PILL);
    const [outer, first, second] = linesIn(span([pill, pill], { border: 1, padding: 1 }))[0].spanBoxes;
    expect(first.x - outer.x).toBeCloseTo(2);
    expect(first.y - outer.y).toBeCloseTo(2);
    expect(second.x).toBeCloseTo(right(first));
    expect(right(outer) - right(second)).toBeCloseTo(2);
  });

  test("stretches with a justified line", () => {
    const [line] = linesIn(["a ", span("b c d", PILL), " extraordinarily"], { align: "justify" }, 70);
    expect(right(line.spanBoxes[0])).toBeCloseTo(70, 1);
  });

  test("gives an auto column its width", () => {
    const doc = small(
      {},
      table([[span("Paid in full", PILL), "x"]], { ...BARE, columns: [{ auto: true }, { share: 1 }] }),
    );
    const [cell] = find(doc, "cell");
    expect(textsOf(cell)).toEqual(["Paid in full"]);
    expect(linesOf(cell)[0].spanBoxes[0].width).toBeCloseTo(cell.width);
  });

  test("never leaves its padding alone on a line, and never cuts a number", () => {
    for (let width = 14; width < 50; width++)
      for (const { text: shown, spanBoxes } of linesIn(span("Overdue", PILL), {}, width)) {
        expect(shown, `a line at ${width} pt`).not.toBe("");
        expect(right(spanBoxes[0])).toBeLessThanOrEqual(width);
      }
    const { width } = linesIn(span("1,200.50", PILL))[0];
    expect(linesIn(span("1,200.50", PILL), {}, width - 2).map((line) => line.text)).toEqual(["1,200.50"]);
  });

  test("shows nothing if it has no text", () => {
    expect(linesIn(["a", span("", PILL)])).toEqual(linesIn("a"));
  });

  test("refuses padding in percent, and padding that is wider than the line", () => {
    expect(failure(() => span("a", { padding: { left: "5%" } })).path).toBe("padding.left");
    expect(failure(() => linesIn(span("a", { padding: { left: 300 } }))).code).toBe("region_overflow");
  });
});

describe("an inline box", () => {
  test("is as wide as its content, and stands on its last baseline", () => {
    const doc = set(["before ", inline(block(["one", "three"], { padding: 2 })), " after"]);
    const [before, one, three, after] = find(doc, "line");
    const [box] = find(doc, "inline");
    expect([before, one, three, after].map((line) => line.text)).toEqual(["before ", "one", "three", " after"]);
    expect(box).toMatchObject({ path: "content[0].inline[0]", x: right(before), y: 0, height: 24 });
    expect(box.width).toBeCloseTo(three.width + 4);
    expect(after.x).toBeCloseTo(right(box));
    expect([before.baseline, after.baseline]).toEqual([three.baseline, three.baseline]);
  });

  test("stands on its first baseline if it is a table, and on its bottom edge if it has no text", () => {
    const [before, first] = linesIn(["a ", inline(table([["b"], ["c"]]))]);
    expect(first.baseline).toBe(before.baseline);
    const doc = set(["a ", inline(block([], { width: 30, height: 20, border: 1 }), { drop: 2 })]);
    expect(bottom(find(doc, "inline")[0])).toBeCloseTo(find(doc, "line")[0].baseline + 2);
  });

  test.each([
    [{ width: 120 }, 120],
    [{ width: "25%" }, 50],
    [{ maxWidth: "25%" }, 50],
    [{}, 200],
  ])("with %o has its width, or else wraps at the paragraph's", (options, width) => {
    expect(find(set(inline(block("word ".repeat(20), options))), "inline")[0].width).toBe(width);
  });

  test("wraps between boxes, but keeps a full stop with its box", () => {
    const box = inline(block("x", { width: 100 }));
    expect(find(set([box, box, box]), "inline").map(({ x }) => x)).toEqual([0, 100, 0]);
    expect(find(set([box, box, "."]), "inline").map(({ x }) => x)).toEqual([0, 0]);
  });

  test("is read in the order typed, in text of both directions", () => {
    const parts = linesIn(["abc אחת ", inline(block("box")), " שתיים def"]);
    expect(parts.map((part) => part.text).join("")).toBe("abc אחת box שתיים def");
    expect(parts.toSorted((a, b) => a.x - b.x).map((part) => part.text.trim())).toEqual([
      "abc",
      "שתיים",
      "box",
      "אחת",
      "def",
    ]);
  });

  test("shows the number of the page that its line moves to, and has ids and footnotes", () => {
    const box = inline(block(text(["p", pageNumber(), footnote("note")]), { id: "box" }));
    const content = text(["see ", pageOf("box"), "\n2\n3\n4\n5\n6\n", box]);
    const [first, second] = paginate({}, content);
    expect(first[0]).toBe("see 2");
    expect(second).toEqual(["6", "p21", "1", "note"]);
  });

  test("in a heading is plain text in the contents", () => {
    const title = heading(1, ["Plan ", inline(block(text(["new", footnote("n")]), { id: "tag" }))]);
    expect(pagesOf(flow([octavo.toc(), title]))[0]).toContain("Plan new");
  });

  test("reports its problems at its own path", () => {
    const origin = octavo.withOrigin(block("x", { width: 300 }), "data.box");
    expect(failure(() => layout(set(["a", inline(block("b")), inline(origin)]))).path).toBe("data.box");
    const { diagnostics } = layout(set(inline(block(text("word", { lang: "fi", hyphenate: true }), { width: 9 }))));
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ type: "no_hyphenation", path: "content[0].inline[0].content" }),
    );
    expect(failure(() => paginate({}, text(inline(lines("a", 9))))).code).toBe("region_overflow");
    expect(failure(() => inline(span("a"))).path).toBe("node");
    expect(failure(() => inline(block("a"), { height: 9 })).path).toBe("height");
  });

  test("that no page can hold is an overflow, and no relaxed row is blamed", () => {
    const doc = small({ overflow: "relax" }, table([[inline(lines("a", 9))]]));
    expect(failure(() => layout(doc))).toMatchObject({ code: "region_overflow", path: "content[0].rows[0]" });
  });

  test("holds boxes that are placed from its edges, and keeps its margins", () => {
    const corner = block("c", { id: "corner", right: 0, bottom: 0, width: 8 });
    const doc = set([
      "a",
      inline(block(["b", corner], { id: "box", width: 50, height: 30, marginLeft: 5, marginRight: 7 })),
      "d",
    ]);
    const [box, placed] = find(doc, "block");
    const [a, , , d] = find(doc, "line");
    expect([right(placed), bottom(placed)]).toEqual([right(box), bottom(box)]);
    expect(box.x - right(a)).toBeCloseTo(5);
    expect(d.x - right(box)).toBeCloseTo(7);
    expect(failure(() => inline(corner)).path).toBe("node");
  });

  test.each(["flex", "grid"])("is as wide as its items and stands on its first baseline if it is a %s", (kind) => {
    const doc = set([
      "a ",
      inline(kind === "flex" ? octavo.flex(["b\nc", "d"]) : octavo.grid(["b\nc", "d"], { columns: 2 })),
    ]);
    const [a, b] = find(doc, "line");
    expect(b.baseline).toBe(a.baseline);
    expect(find(doc, "inline")[0].width).toBeLessThan(20);
  });

  test("may be a picture with a box", () => {
    const [picture] = find(set(["a", inline(octavo.rect({ width: 20, height: 20, padding: 2 }))]), "inline");
    expect(picture).toMatchObject({ width: 20, height: 20 });
  });

  test("nests thirty deep, in rows that lay out their children more than once", () => {
    let node = block("core");
    for (let depth = 0; depth < 30; depth++) node = octavo.row([text(["a", inline(node)], { background: "#eee" })]);
    const [page] = layout(small({ width: 900 }, node)).pages;
    expect(within(page).filter(({ type }) => type === "inline")).toHaveLength(30);
  });

  test("is tagged in reading order, with its links", async () => {
    const box = inline(block(text(["in ", link("https://example.com/a", "link")])));
    const linked = link("https://example.com/b", inline(block("whole")));
    const doc = flow(text(["a ", span("pill", PILL), " ", box, " b ", linked, " c"]), {
      options: { standards: ["PDF/UA-1"] },
      metadata: { title: "Boxes", lang: "en" },
    });
    const { tree, unmarked } = await readStructure(render(doc));
    expect(outlineOf(tree).replace(/ +/g, " ")).toBe("Document(P(a pill in Link(link @) b Link(@ whole) c))");
    expect(unmarked).toBe("");
  });
});

test("a space that justifying narrows does not reach into the box after it", () => {
  const content = ["a b c d e f ", inline(block("g")), " h i j k l m n o p q r s t u v w x y z"];
  for (let width = 70; width < 90; width++) {
    const doc = set(content, { align: "justify" }, width);
    const before = find(doc, "line").find((line) => line.text.startsWith("a"));
    expect(right(before)).toBeLessThanOrEqual(find(doc, "inline")[0].x + 0.001);
  }
});
