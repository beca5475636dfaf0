import { cell, table, tableRow, text } from "octavo";
import { expect, test } from "vitest";
import { BARE, failure, find, lines, linesOf, names, pagesOf, paginate, small } from "../support/pages.js";

const widthsOf = (node) => find(small({}, node), "cell").map(({ width }) => Math.round(width));

test("with tableLayout, a cell's width and a share size their columns", () => {
  const options = { ...BARE, tableLayout: "auto", width: 200 } as const;
  expect(widthsOf(table([[cell("a", { width: "25%" }), cell("b", { width: 40 }), "c"]], options))).toEqual([
    50, 40, 110,
  ]);
  expect(widthsOf(table([["a", "b"]], { ...options, columns: [{ share: 1 }, { share: 3 }] }))).toEqual([50, 150]);
});

test("a fixed layout looks only at the first row", () => {
  const rows = [
    [cell("a", { width: 40 }), "b", "c"],
    ["d", cell("e", { width: 10 }), "f"],
  ];
  expect(widthsOf(table(rows, { ...BARE, tableLayout: "fixed" }))).toEqual([40, 80, 80, 40, 80, 80]);
});

test("tableLayout refuses a parent that is too narrow, and options that size columns in another way", () => {
  const wide = table([["w".repeat(80)]], { tableLayout: "auto" });
  expect(failure(() => paginate({}, wide))).toMatchObject({ code: "region_overflow" });
  expect(failure(() => table([], { tableLayout: "auto", tooWide: "shrink" }))).toMatchObject({ code: "invalid_input" });
});

test("repeatFooter ends each page with the footer", () => {
  const rows = names("a", 6).map((name) => [name]);
  expect(paginate({}, table(rows, { ...BARE, footer: ["f"], repeatFooter: true }))).toEqual([
    ["a1", "a2", "a3", "a4", "f"],
    ["a5", "a6", "f"],
  ]);
});

test("a row with keepTogether: false splits where the page ends", () => {
  const row = tableRow([lines("b", 4)], { keepTogether: false });
  expect(paginate({}, lines("a", 3), table([row], BARE))).toEqual([
    ["a1", "a2", "a3", "b1", "b2"],
    ["b3", "b4"],
  ]);
});

test("rows that prefer to stay with the next move together, and split if no page holds them", () => {
  const kept = (count) =>
    table(
      names("b", count).map((name) => tableRow([name], { keepWithNext: "prefer" })),
      BARE,
    );
  expect(paginate({}, lines("a", 3), kept(3))).toEqual([names("a", 3), names("b", 3)]);
  expect(pagesOf(small({}, kept(7)))).toEqual([names("b", 5), ["b6", "b7"]]);
});

test("cells with valign: baseline have their first lines level", () => {
  const row = [cell("a", { valign: "baseline" }), cell(text("b"), { valign: "baseline", padding: 12 }), "c"];
  const cells = find(small({}, table([row], BARE)), "cell");
  expect(cells.map((each) => linesOf(each)[0].y - cells[0].y)).toEqual([12, 12, 0]);
});
