import { cell, footnote, layout, strong, table, tableRow, text } from "octavo";
import { describe, expect, test } from "vitest";
import { BARE, failure, find, lines, linesOf, names, pagesOf, small, textsOf } from "../support/pages.js";

const page = (node, options = {}) => small({ linesPerPage: 40, ...options }, node);
const sizes = (boxes, key) => boxes.map((box) => box[key]);

describe('align: "decimal"', () => {
  const column = (cells, options = {}, tableOptions = {}) =>
    table(
      cells.map((each) => [each]),
      { columns: [{ align: "decimal", ...options }], ...tableOptions },
    );
  const widthOf = (whole) => (whole ? find(page(text(whole, { features: ["tnum"] })), "line")[0].width : 0);
  /** Each pair is a cell, and the text that stands to the left of its decimal sign. Kerning may differ by a little. */
  function expectAligned(pairs, options = {}, tableOptions = {}) {
    const doc = page(column(sizes(pairs, 0), options, tableOptions));
    const found = find(doc, "line").slice(0, pairs.length);
    const places = found.map((line, index) => line.x + widthOf(pairs[index][1]));
    expect(Math.max(...places) - Math.min(...places)).toBeLessThan(0.3);
    expect(layout(doc).diagnostics).toEqual([]);
  }

  test.each([{ auto: true }, { fixed: 120 }, { share: 1 }, { fixed: 20 }])("lines up amounts in %j", (width) => {
    const pairs = [
      ["1,234.5", "1,234"],
      ["7", "7"],
      ["0.125", "0"],
      [".5", ""],
      ["(45.00)", "(45"],
      ["−$3.25", "−$3"],
      ["12.50 €", "12"],
      ["1,000", "1,000"],
      ["15%", "15"],
      ["Rs.500", "Rs.500"],
      ["1 234.5", "1 234"],
      [42, "42"],
    ];
    expectAligned(pairs, width);
  });

  test.each([
    ["de", "1.234", "1"],
    ["pt-BR", "1.234", "1"],
    ["de-CH", "1", "1,234"],
    ["es-MX", "1", "1,234"],
    ["en", "1", "1,234"],
  ])("reads 1.234 and 1,234 as %s does", (lang, withPoint, withComma) => {
    const certain = [
      ["12,5", "12"],
      ["1.234,56", "1.234"],
      ["1.234.567", "1.234.567"],
    ];
    expectAligned([["1.234", withPoint], ["1,234", withComma], ...certain], { text: { lang } });
  });

  test("lets a footnote's mark hang, and aligns right to left", () => {
    const pairs = [
      ["10.25", "10"],
      [text(["3", footnote("note")]), "3"],
    ];
    expectAligned(pairs);
    expectAligned(
      [
        ["10.25", "10"],
        ["3", "3"],
      ],
      {},
      { text: { direction: "rtl" } },
    );
  });

  test("takes in the footer, and leaves the header, words and cells with their own alignment at the right", () => {
    const cells = ["1.125", "n/a", cell("7", { align: "right" }), strong("22")];
    const doc = page(column(cells, { fixed: 100 }, { ...BARE, header: ["2026"], footer: ["30"] }));
    const ends = find(doc, "line").map((line) => Math.round(line.x + line.width));
    const units = 100 - Math.round(widthOf(".125"));
    expect(ends).toEqual([100, 100, 100, 100, units, units]);
  });

  test("makes room for a longer fraction in late rows of a stream", () => {
    const rows = function* () {
      for (let index = 0; index < 1100; index++) yield [index === 1090 ? "1.23456" : "1.5"];
    };
    const { pages } = layout(page(table(rows, { columns: [{ align: "decimal" }], ...BARE })));
    const last = pages.at(-1).regions[0];
    expect(textsOf(last)).toContain("1.23456");
    expect(new Set(sizes(linesOf(last), "x")).size).toBe(1);
  });
});

describe("minimum heights", () => {
  test("a row's own wins over the table's, which leaves the header alone", () => {
    const rows = [["a"], tableRow([cell("b", { valign: "bottom" })], { minHeight: 40 }), [lines("c", 3)]];
    const doc = page(table(rows, { ...BARE, header: ["h"], minRowHeight: "2em" }));
    expect(sizes(find(doc, "tableRow"), "height")).toEqual([10, 16, 40, 30]);
    expect(find(doc, "line")[2].y).toBe(56);
  });

  test("they count where the page breaks, and one that no page holds is an error", () => {
    const rows = names("r", 3).map((name) => [name]);
    expect(pagesOf(small({}, table(rows, { ...BARE, minRowHeight: 20 })))).toEqual([["r1", "r2"], ["r3"]]);
    expect(failure(() => pagesOf(small({}, table(rows, { minRowHeight: 60 })))).code).toBe("row_too_tall");
    expect(pagesOf(small({ overflow: "relax" }, table([[null], ["a"]], { minRowHeight: 60 }))).flat()).toEqual(["a"]);
  });
});

describe("wrap: false", () => {
  const long = "many words ".repeat(12);

  test.each([{ auto: true }, { fixed: 20 }, { share: 0.1 }])("keeps a cell on one line in %j", (width) => {
    const inColumn = table([["due on the first day", long]], { columns: [{ ...width, wrap: false }, { share: 1 }] });
    const inCell = table([[cell("due on the first day", { wrap: false }), long]], { columns: [width, { share: 1 }] });
    for (const node of [inColumn, inCell]) expect(pagesOf(page(node))[0][0]).toBe("due on the first day");
  });

  test("a line that cannot fit is an error, and is not cut off", () => {
    expect(failure(() => pagesOf(page(table([[cell(long, { wrap: false })]])))).code).toBe("region_overflow");
  });
});

describe("borderSpacing", () => {
  test("parts the cells from each other and from the table's border", () => {
    const options = { borderSpacing: { horizontal: 4, vertical: 6 }, border: 1, padding: 0, width: 114 };
    const doc = page(
      table([["a", "b"], [cell("c", { colSpan: 2 })]], { ...options, columns: [{ share: 1 }, { share: 1 }] }),
    );
    expect(find(doc, "cell").map(({ x, y, width, height }) => [x, y, width, height])).toEqual([
      [5, 7, 50, 12],
      [59, 7, 50, 12],
      [5, 25, 104, 12],
    ]);
    expect(find(doc, "table")[0].height).toBe(44);
  });
});

describe("rotate", () => {
  test("a turned header takes a line's width, and the other headers stand at its foot", () => {
    const doc = page(table([["a", "1"]], { ...BARE, header: ["Name", cell("A long title", { rotate: 90 })] }));
    const [name, title] = find(doc, "cell");
    expect(title.width).toBeCloseTo(10, 1);
    expect(title.height).toBeGreaterThan(40);
    expect(find(doc, "line")[0].y + 10).toBeCloseTo(name.height);
  });
});
