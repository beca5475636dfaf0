// Places the cells of an HTML table in a grid. A cell goes in the first column that no `rowspan` from above covers. The
// engine needs every row to be complete, while a browser forgives spans and rows that do not add up. So a span that is
// too long is shortened, and a row that is too short gets empty cells.

import { LIMITS, limitExceeded } from "../../../base/limits.js";
import { isElement, type MarkupElement } from "../tree.js";
import type { Conversion, StyledMarkup } from "./conversion.js";

export interface HtmlTableCell<Styled = StyledMarkup> {
  /** Undefined for an empty cell that fills a gap. */
  readonly styled: Styled | undefined;
  readonly column: number;
  readonly colSpan: number;
  readonly rowSpan: number;
}

export interface HtmlTableRow<Styled = StyledMarkup> {
  readonly styled: Styled;
  /** The <thead>, <tbody> or <tfoot>. */
  readonly group: Styled;
  readonly cells: HtmlTableCell<Styled>[];
  /** The columns that cells in earlier rows cover with their `rowspan`. */
  readonly covered: readonly Pick<HtmlTableCell, "column" | "colSpan">[];
}

export function styledChildren(
  { element, inherited }: StyledMarkup,
  names: RegExp,
  conversion: Conversion,
): StyledMarkup[] {
  return element.content.flatMap((item) =>
    isElement(item) && names.test(item.name) ? conversion.styleOf(item, inherited) : [],
  );
}

/** The value of a span attribute, from 1 to `max`. `rowspan="0"` means all the remaining rows. */
export function readSpan({ attributes }: MarkupElement, name: string, max: number): number {
  const span = Number.parseInt(attributes[name] ?? "1", 10);
  return span === 0 && name === "rowspan" ? max : Math.max(1, Math.min(max, span || 1));
}

/** Places the cells of one group's rows. `spanOf` reads a span as `readSpan` does. */
export function placeCells<Styled>(
  group: Styled,
  rows: readonly Styled[],
  cellsOf: (row: Styled) => readonly Styled[],
  spanOf: (cell: Styled, name: "colspan" | "rowspan", max: number) => number,
): HtmlTableRow<Styled>[] {
  let openSpans: (HtmlTableCell<Styled> & { readonly end: number })[] = [];
  return rows.map((styled, index) => {
    const covered = openSpans.filter(({ end }) => end > index).sort((a, b) => a.column - b.column);
    let [column, next] = [0, 0];
    const cells = cellsOf(styled).map((cell) => {
      for (let above = covered[next]; above && above.column <= column; above = covered[++next])
        column = above.column + above.colSpan;
      if (column >= LIMITS.columns) throw limitExceeded("columns", "The number of columns", "", "split the table.");
      const colSpan = spanOf(cell, "colspan", (covered[next]?.column ?? LIMITS.columns) - column);
      column += colSpan;
      return {
        styled: cell,
        column: column - colSpan,
        colSpan,
        rowSpan: spanOf(cell, "rowspan", rows.length - index),
      };
    });
    openSpans = [
      ...covered,
      ...cells.filter(({ rowSpan }) => rowSpan > 1).map((cell) => ({ ...cell, end: index + cell.rowSpan })),
    ];
    return { styled, group, cells, covered };
  });
}

export function readRows(group: StyledMarkup, conversion: Conversion): HtmlTableRow[] {
  return placeCells(
    group,
    styledChildren(group, /^tr$/, conversion),
    (row) => styledChildren(row, /^t[dh]$/, conversion),
    ({ element }, name, max) => readSpan(element, name, max),
  ).filter(({ cells, covered }) => cells.length + covered.length > 0);
}

/** Adds the cells that each row lacks, and returns the number of columns, which is at least `minCount`. */
export function fillGaps<Styled>(rows: readonly HtmlTableRow<Styled>[], minCount = 0): number {
  let count = minCount;
  for (const { cells } of rows) for (const { column, colSpan } of cells) count = Math.max(count, column + colSpan);
  for (const { cells, covered } of rows) {
    const last = cells.at(-1);
    let column = last ? last.column + last.colSpan : 0;
    for (const taken of [...covered.filter((each) => each.column >= column), { column: count, colSpan: 0 }]) {
      if (taken.column > column) cells.push({ styled: undefined, column, colSpan: taken.column - column, rowSpan: 1 });
      column = taken.column + taken.colSpan;
    }
  }
  return count;
}
