// The rows of an HTML table, with each cell in its column. A browser forgives spans and rows that do not add up.
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import { isElement, type MarkupElement } from "../tree.js";
import type { Conversion, Styled } from "./conversion.js";

export interface GridCell {
  /** Undefined where the row has no cell. */
  readonly styled: Styled | undefined;
  readonly column: number;
  readonly colSpan: number;
  readonly rowSpan: number;
}

export interface GridRow {
  readonly styled: Styled;
  readonly group: Styled;
  readonly cells: GridCell[];
  /** The stretches that cells from above take. */
  readonly covered: readonly Pick<GridCell, "column" | "colSpan">[];
}

export function childrenOf({ element, within }: Styled, names: RegExp, conversion: Conversion): Styled[] {
  return element.content.flatMap((item) =>
    isElement(item) && names.test(item.name) ? conversion.enter(item, within) : [],
  );
}

export function spanOf({ attributes }: MarkupElement, name: string, most: number): number {
  const span = Number.parseInt(attributes[name] ?? "1", 10);
  return span === 0 && name === "rowspan" ? most : Math.max(1, Math.min(most, span || 1));
}

export function rowsOf(group: Styled, conversion: Conversion): GridRow[] {
  const rows = childrenOf(group, /^tr$/, conversion);
  let open: (GridCell & { readonly end: number })[] = [];
  const laid = rows.map((styled, index) => {
    const covered = open.filter(({ end }) => end > index).sort((a, b) => a.column - b.column);
    let [column, next] = [0, 0];
    const cells = childrenOf(styled, /^t[dh]$/, conversion).map((cell) => {
      for (let above = covered[next]; above && above.column <= column; above = covered[++next])
        column = above.column + above.colSpan;
      if (column >= LIMITS.columns) throw limitExceeded("columns", "The number of columns", "", "split the table.");
      const colSpan = spanOf(cell.element, "colspan", (covered[next]?.column ?? LIMITS.columns) - column);
      column += colSpan;
      return {
        styled: cell,
        column: column - colSpan,
        colSpan,
        rowSpan: spanOf(cell.element, "rowspan", rows.length - index),
      };
    });
    open = [
      ...covered,
      ...cells.filter(({ rowSpan }) => rowSpan > 1).map((cell) => ({ ...cell, end: index + cell.rowSpan })),
    ];
    return { styled, group, cells, covered };
  });
  return laid.filter(({ cells, covered }) => cells.length + covered.length > 0);
}

/** Gives every row the cells that it lacks, and returns the number of columns. */
export function fillGaps(rows: readonly GridRow[]): number {
  let count = 0;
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
