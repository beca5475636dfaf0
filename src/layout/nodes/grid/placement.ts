// Gives cells to the items that name none (CSS Grid, section 8.5).
//
// The words here are for a grid that fills one row after another. For one that fills columns, the caller swaps the axes.

import type { NamedLines } from "./lines.js";

/** The lines that an item starts and ends at. */
export type LineRange = readonly [start: number, end: number];

export interface ItemCells {
  readonly column: LineRange;
  readonly row: LineRange;
}

const definiteStart = ({ start, end, span }: NamedLines) => start ?? (end === undefined ? undefined : end - span);

/** Which cells are taken. Each row has the ranges of its columns that are, so a wide item costs no more than a narrow one. */
class TakenCells {
  private readonly rows = new Map<number, LineRange[]>();

  /** The end of a taken range that is in the way of these cells, if there is one. */
  blockedUntil({ column: [left, right], row: [top, bottom] }: ItemCells): number | undefined {
    for (let row = top; row < bottom; row++) {
      const blocking = this.rows.get(row)?.find(([start, end]) => start < right && end > left);
      if (blocking) return blocking[1];
    }
    return undefined;
  }

  take({ column, row: [top, bottom] }: ItemCells): void {
    for (let row = top; row < bottom; row++) {
      const ranges = this.rows.get(row) ?? [];
      const touching = ranges.findIndex(([, end]) => end === column[0]);
      if (touching < 0) ranges.push(column);
      else ranges[touching] = [ranges[touching]?.[0] ?? 0, column[1]];
      this.rows.set(row, ranges);
    }
  }
}

export function placeItems(
  items: readonly { readonly column: NamedLines; readonly row: NamedLines }[],
  listedColumns: number,
  isDense: boolean,
  tick: () => void,
): ItemCells[] {
  const taken = new TakenCells();
  const placed = new Array<ItemCells>(items.length);
  const entries = items.map(({ column, row }, index) => ({
    index,
    left: definiteStart(column),
    top: definiteStart(row),
    width: column.span,
    height: row.span,
    at: (left: number, top: number): ItemCells => ({ column: [left, left + column.span], row: [top, top + row.span] }),
  }));
  type Entry = (typeof entries)[number];
  const put = ({ index, at }: Entry, left: number, top: number) => taken.take((placed[index] = at(left, top)));
  /** The first column from `from` on at which the item has room in this row. */
  const firstFree = ({ at }: Entry, from: number, top: number) => {
    tick();
    let left = from;
    for (let end = taken.blockedUntil(at(left, top)); end !== undefined; end = taken.blockedUntil(at(left, top)))
      left = end;
    return left;
  };
  const firstColumn = entries.reduce((first, { left = 0 }) => Math.min(first, left), 0);
  const firstRow = entries.reduce((first, { top = 0 }) => Math.min(first, top), 0);

  for (const entry of entries)
    if (entry.left !== undefined && entry.top !== undefined) put(entry, entry.left, entry.top);

  const endsInRow = new Map<number, number>();
  for (const entry of entries) {
    if (entry.left !== undefined || entry.top === undefined) continue;
    const left = firstFree(entry, (isDense ? undefined : endsInRow.get(entry.top)) ?? firstColumn, entry.top);
    put(entry, left, entry.top);
    endsInRow.set(entry.top, left + entry.width);
  }

  const lastColumn = entries.reduce(
    (last, { index, left = firstColumn, width }) => Math.max(last, placed[index]?.column[1] ?? left + width),
    listedColumns,
  );
  /** For a dense grid: the first row that may still have room for each shape of item. Cells never become free again. */
  const firstRowsByShape = new Map<string, number>();
  let [column, row] = [firstColumn, firstRow];
  for (const entry of entries) {
    if (entry.top !== undefined) continue;
    const shape = `${entry.left} ${entry.width} ${entry.height}`;
    if (isDense) [column, row] = [firstColumn, firstRowsByShape.get(shape) ?? firstRow];
    if (entry.left === undefined) {
      for (column = firstFree(entry, column, row); column + entry.width > lastColumn; )
        column = firstFree(entry, firstColumn, ++row);
    } else {
      if (entry.left < column) row++;
      column = entry.left;
      while (firstFree(entry, column, row) !== column) row++;
    }
    put(entry, column, row);
    firstRowsByShape.set(shape, row);
  }
  return placed;
}
