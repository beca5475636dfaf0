import fc from "fast-check";
import {
  block,
  cell,
  columns,
  flow,
  footnote,
  layout,
  link,
  list,
  pageOf,
  render,
  renderStream,
  table,
  tableRow,
  text,
} from "octavo";
import { htmlDocument, markdown, markdownDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { SEED } from "../support/generated.js";
import { BARE, failure, find, lines, linesOf, names, pagesOf, small, textsOf } from "../support/pages.js";
import { elementsOf, readStructure, textIn } from "../support/structure.js";

const COLUMNS = Array.from({ length: 5 }, (_, index) => ({ fixed: index === 0 ? 40 : 80 }));
const rowOf = (number) => [..."kabcd"].map((letter) => `${letter}${number}`);
const rows = (count) => Array.from({ length: count }, (_, index) => rowOf(index + 1));
const SPLIT = { ...BARE, columns: COLUMNS, header: [..."KABCD"], tooWide: "split", keyColumns: 1 };
const pageTexts = (doc) => pagesOf(doc).map((page) => page.join(" "));

describe('tooWide: "split"', () => {
  test("each page of rows is followed by its remaining columns, under the keys and the header", () => {
    expect(pageTexts(small({ linesPerPage: 3 }, table(rows(3), { ...SPLIT, footer: rowOf(9) }), "after"))).toEqual([
      "K A B k1 a1 b1 k2 a2 b2",
      "K C D k1 c1 d1 k2 c2 d2",
      "K A B k3 a3 b3 k9 a9 b9",
      "K C D k3 c3 d3 k9 c9 d9",
      "after",
    ]);
  });

  test("a table that fits is left alone", () => {
    expect(pageTexts(small({ width: 400 }, table(rows(1), SPLIT)))).toEqual(["K A B C D k1 a1 b1 c1 d1"]);
  });

  test("the part with the tallest rows decides where all of them break", () => {
    const tall = [["k1", "a1", "b1", lines("c", 2), "d1"], rowOf(3)];
    expect(pageTexts(small({ linesPerPage: 3 }, table(tall, SPLIT)))).toEqual([
      "K A B k1 a1 b1",
      "K C D k1 c1 c2 d1",
      "K A B k3 a3 b3",
      "K C D k3 c3 d3",
    ]);
  });

  test("a row that is taller than the page goes on in its own part", () => {
    const tall = tableRow(["k1", lines("a", 4), "b1", "c1", "d1"], { keepTogether: "prefer" });
    expect(pageTexts(small({ linesPerPage: 3 }, table([tall, rowOf(5)], SPLIT)))).toEqual([
      "K A B k1 a1 a2 b1",
      "K A B a3 a4",
      "K C D k1 c1 d1",
      "K A B k5 a5 b5",
      "K C D k5 c5 d5",
    ]);
  });

  test("columns under one header stay together, and a cell that spans parts is repeated", () => {
    const header = ["K", "A", cell("BC", { colSpan: 2 }), "D"];
    const doc = small({}, table([rowOf(1), [cell("all", { colSpan: 5 })]], { ...SPLIT, header }));
    expect(pageTexts(doc)).toEqual(["K A k1 a1 all", "K BC k1 b1 c1 all", "K D k1 d1 all"]);
  });

  test("each part carries the sum", () => {
    const label = (sum) => ["sum", sum, sum, sum, sum];
    const carry = { initial: 0, add: (sum) => sum + 1, forward: label, brought: label };
    const pages = pageTexts(small({ linesPerPage: 4 }, table(rows(4), { ...SPLIT, carry })));
    expect(pages.slice(1, 3)).toEqual(["K C D k1 c1 d1 k2 c2 d2 sum 2 2", "K A B sum 2 2 k3 a3 b3 k4 a4 b4"]);
  });

  test("the keys are at the right where text runs from there", () => {
    const doc = small({}, table(rows(1), { ...SPLIT, text: { direction: "rtl" } }));
    expect(
      find(doc, "cell")
        .map(({ x }) => x)
        .slice(-3),
    ).toEqual([160, 80, 0]);
  });

  test("where no page can break, the parts stand one under the other", () => {
    const doc = small({ linesPerPage: 9 }, block(table(rows(1), SPLIT), { height: 80 }));
    expect(pageTexts(doc)).toEqual(["K A B k1 a1 b1 K C D k1 c1 d1"]);
  });

  test("a key's footnote, anchor and streamed table come once", () => {
    let calls = 0;
    const inner = table(() => [[`inner${++calls}`]], BARE);
    const key = [text(["k", footnote("note")], { id: "key" }), inner];
    const doc = small(
      { linesPerPage: 9 },
      table([[key, "a", "b", "c", "d"]], SPLIT),
      text(link("#key", pageOf("key"))),
    );
    expect(pageTexts(doc)).toEqual(["K A B k1 inner1 a b 1 note", "K C D k1 inner1 c d 1"]);
  });

  test("a screen reader gets one table of whole rows", async () => {
    const doc = small({ linesPerPage: 3 }, table(rows(3), SPLIT))
      .putMetadata({ title: "t", lang: "en" })
      .putOptions({ standards: "PDF/UA-1" });
    const { tree: root } = await readStructure(render(doc));
    expect(elementsOf(root, "Table")).toHaveLength(1);
    const cells = elementsOf(root, "TR").map((row) => row.kids.map((each) => textIn(each).trim()));
    expect(cells).toEqual([[..."KABCD"], ...rows(3)]);
    expect(elementsOf(root, "TH")).toHaveLength(5);
  });

  test("streamed rows are read one band ahead, and give the bytes of an array", async () => {
    const options = { ...SPLIT, columns: COLUMNS };
    let read = 0;
    const stream = async function* () {
      while (read < 1500) yield rowOf(++read);
    };
    const chunks = [];
    const readAt = [];
    for await (const chunk of renderStream(small({ linesPerPage: 50 }, table(stream, options)))) {
      chunks.push(chunk);
      readAt.push(read);
    }
    expect(readAt[0]).toBeLessThan(1500);
    expect(Buffer.concat(chunks).equals(render(small({ linesPerPage: 50 }, table(rows(1500), options))))).toBe(true);
  });

  test("numbers that come late split the table from their page on", () => {
    const late = Array.from({ length: 1050 }, (_, index) => [
      "k",
      ...Array(4).fill(index < 1040 ? "1" : "1,234,567,890.00"),
    ]);
    const { pages, diagnostics } = layout(
      small({ linesPerPage: 100 }, table(late, { ...BARE, tooWide: "split", keyColumns: 1 })),
    );
    expect(pages).toHaveLength(12);
    expect(pages.flatMap(textsOf).filter((line) => line === "1,234,567,890.00")).toHaveLength(40);
    expect(diagnostics).toEqual([]);
  });

  test("any table keeps each cell once, under the header and inside the page", () => {
    const row = fc.record({
      heights: fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 8, maxLength: 8 }),
      spansDown: fc.integer({ min: 0, max: 20 }),
      noteAt: fc.integer({ min: 0, max: 20 }),
      options: fc.record({ keepWithNext: fc.boolean(), breakBefore: fc.constantFrom(false, false, false, true) }),
    });
    const given = fc.record({
      rows: fc.array(row, { minLength: 1, maxLength: 12 }),
      above: fc.integer({ min: 0, max: 12 }),
      width: fc.integer({ min: 90, max: 250 }),
      wrapper: fc.constantFrom(
        block,
        (node) => columns(node, { count: 1 }),
        (node) => list([node]),
      ),
      options: fc.record({
        tooWide: fc.constantFrom("split", "shrink-then-split"),
        borderSpacing: fc.constantFrom(undefined, 2),
        footer: fc.constantFrom(undefined, names("F", 8)),
        text: fc.record({ direction: fc.constantFrom("ltr", "rtl") }),
      }),
    });
    const check = ({ rows: specs, above, width, wrapper, options }) => {
      const words = [];
      const built = specs.map(({ heights, spansDown, noteAt, options: rowOptions }, index) => {
        const cells = heights.flatMap((height, column) => {
          if (column === 0) return `k${index}`;
          if (index % 2 === 1 && specs[index - 1].spansDown === column) return [];
          const own = names(`r${index}c${column}n`, height);
          words.push(...own);
          const rowSpan = index % 2 === 0 && index + 1 < specs.length && spansDown === column ? 2 : 1;
          return cell(text([own.join("\n"), noteAt === column && [" ", footnote("note")]]), { rowSpan });
        });
        return tableRow(cells, rowOptions);
      });
      const node = table(built, { ...options, header: names("H", 8), keyColumns: 1, padding: 1 });
      const { pages } = layout(small({ linesPerPage: 16, width, overflow: "relax" }, lines("x", above), wrapper(node)));
      const found = pages.flatMap((page) => {
        const texts = textsOf(page).flatMap((line) => line.match(/r\d+c\dn\d|k\d+/g) ?? []);
        for (const line of linesOf(page)) {
          expect(line.x).toBeGreaterThan(-0.01);
          expect(line.x + line.width).toBeLessThan(width + 0.01);
          expect(line.y + line.height).toBeLessThan(160.01);
        }
        const cells = texts.filter((word) => word.startsWith("r"));
        if (cells.some((word) => word.endsWith("n1"))) expect(textsOf(page)).toContain("H1");
        return cells;
      });
      expect(found.sort()).toEqual(words.sort());
    };
    fc.assert(fc.property(given, check), { seed: SEED, numRuns: Number(process.env.RUNS ?? 15) });
  });

  test("some columns must be left to split", () => {
    const error = failure(() => pagesOf(small({}, table(rows(1), { ...SPLIT, keyColumns: 5 }))));
    expect(error).toMatchObject({ code: "invalid_input", path: "content[0].keyColumns" });
  });
});

describe("the other values of tooWide", () => {
  const words = (count, tooWide) => small({ linesPerPage: 20 }, table([Array(count).fill("Wednesday")], { tooWide }));

  test('"shrink" keeps words whole at one smaller size', () => {
    expect(pagesOf(words(4, "shrink"))).toEqual([Array(4).fill("Wednesday")]);
    expect(layout(words(4, "shrink")).diagnostics).toMatchObject([{ type: "text_shrunk" }]);
  });

  test('"shrink" narrows fixed columns, but not below 6 pt', () => {
    const node = table(rows(1), { ...SPLIT, tooWide: "shrink" });
    expect(find(small({ width: 300 }, node), "table")[0].width).toBeCloseTo(300, 0);
    expect(failure(() => pagesOf(small({ width: 200 }, node))).code).toBe("region_overflow");
  });

  test('"shrink" cuts words only at 6 pt, and says so', () => {
    const { pages, diagnostics } = layout(words(6, "shrink"));
    expect(diagnostics).toMatchObject([{ type: "word_cut", level: "warning", path: "content[0]" }]);
    expect(new Set(linesOf(pages[0]).map(({ height }) => height))).toEqual(new Set([7.5]));
  });

  test("with no value, the error for a cell that is too narrow names the option", () => {
    expect(failure(() => pagesOf(words(20, undefined))).hint).toContain('tooWide: "shrink"');
  });

  test('"error" says by how much', () => {
    expect(failure(() => pagesOf(words(4, "error")))).toMatchObject({
      code: "region_overflow",
      path: "content[0]",
      message: expect.stringContaining("too wide by"),
    });
    expect(pagesOf(words(3, "error"))).toHaveLength(1);
  });

  test('"shrink-then-split" splits only what the floor cannot hold, and its parts share a page', () => {
    expect(find(words(4, "shrink-then-split"), "tableRow")).toHaveLength(1);
    expect(find(words(9, "shrink-then-split"), "tableRow")).toHaveLength(3);
    expect(pagesOf(words(9, "shrink-then-split"))).toEqual([Array(9).fill("Wednesday")]);
  });
});

describe("Markdown and HTML tables are never too wide", () => {
  const grid = (count, cellAt) =>
    [0, 1, 2].map((row) => Array.from({ length: count }, (_, column) => cellAt(row, column)));
  const asMarkdown = ([header, ...body]) =>
    [header, header.map(() => "-"), ...body].map((row) => `|${row.join("|")}|`).join("\n");
  const asHtml = (cells, style = "") =>
    `<table>${cells.map((row) => `<tr>${row.map((each) => `<td style="${style}">${each}`).join("")}`).join("")}</table>`;

  test.each([12, 30])("with %i columns, every cell is whole and readable", (count) => {
    for (const cellAt of [(row, column) => `Word${row}x${column}`, (row, column) => `1${row},${100 + column}.67`]) {
      const cells = grid(count, cellAt);
      const documents = [
        markdownDocument(asMarkdown(cells)),
        flow(markdown(asMarkdown(cells))),
        ...["", "width: 120px", "width: 3%", "white-space: nowrap"].map((style) => htmlDocument(asHtml(cells, style))),
      ];
      for (const doc of documents) {
        const found = layout(doc).pages.flatMap(linesOf);
        const printed = new Set(found.map((line) => line.text));
        expect(cells.flat().filter((each) => !printed.has(each))).toEqual([]);
        expect(Math.min(...found.map((line) => line.runs[0].size))).toBeGreaterThanOrEqual(6);
      }
    }
  });
});
