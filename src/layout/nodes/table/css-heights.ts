// Plans the heights of rows as a browser does, where a row's own cells do not decide them.
//
// A cell that spans rows, and a table with a height, may need more than their rows have. The rest is shared out among those
// rows. Without a plan, all of it would go to the last row of the span, or lie under the table's last row.

import { isPercentage } from "../../../base/units.js";
import { apportion, sum } from "../../core/column-widths.js";
import type { Grid, GridCell, GridRow } from "./grid.js";
import type { ColumnGeometry, measureRowHeights, RowHeights } from "./rows.js";

interface PlannedRow {
  readonly row: GridRow;
  height: number;
  readonly startsSpan: boolean;
}

const percentOf = ({ row: { node } }: PlannedRow) => (isPercentage(node.minHeight) ? node.minHeight.percent : 0);
const hasStatedHeight = ({ row }: PlannedRow) => row.node.minHeight !== undefined;
const hasDefiniteHeight = (cell: GridCell) => typeof cell !== "string" && cell.sizes?.hasDefiniteHeight;
const heightOfAll = (rows: readonly PlannedRow[]) => sum(rows.map(({ height }) => height));

function addHeight(rows: readonly PlannedRow[], extra: number, weightOf: (row: PlannedRow) => number): void {
  const parts = apportion(extra, rows.map(weightOf));
  for (const [index, row] of rows.entries()) row.height += parts[index] ?? 0;
}

/** Rows with content and no stated height grow first, in proportion. If there are none, empty rows do, and else all. */
function shareOut(rows: readonly PlannedRow[], extra: number, isForSpan: boolean): void {
  if (extra <= 0) return;
  const laterSpans = isForSpan ? rows.slice(1).filter(({ startsSpan }) => startsSpan) : [];
  const automatic = rows.filter((row) => row.height > 0 && !hasStatedHeight(row));
  const empty = rows.filter(({ height }) => height === 0);
  const automaticEmpty = empty.filter((row) => !hasStatedHeight(row));
  if (laterSpans.length > 0) addHeight(laterSpans, extra, () => 1);
  else if (automatic.length > 0) addHeight(automatic, extra, ({ height }) => height);
  else if (isForSpan && empty.length === rows.length) addHeight(rows.slice(-1), extra, () => 1);
  else if (!isForSpan && empty.length > 0)
    addHeight(automaticEmpty.length > 0 ? automaticEmpty : empty, extra, () => 1);
  else addHeight(rows, extra, ({ height }) => height);
}

/** The rows from `first` on, each tall enough for the cells that span it. Without `needsAll`, only those that need a plan. */
function planGroup(first: GridRow | undefined, needsAll: boolean, gap: number, measure: (row: GridRow) => RowHeights) {
  const rows: PlannedRow[] = [];
  const spans: { readonly start: number; readonly count: number; readonly height: number }[] = [];
  let isJoinedToLast = false;
  for (let row = first; row; row = row.next) {
    if (needsAll || isJoinedToLast || row.isJoinedToNext || row.node.cells.some(hasDefiniteHeight)) {
      const { height, spanning } = measure(row);
      for (const span of spanning) spans.push({ ...span, start: rows.length });
      rows.push({ row, height, startsSpan: spanning.length > 0 });
    }
    isJoinedToLast = row.isJoinedToNext;
  }
  // A span that lies inside another comes first, and so does the taller of two that have the same rows.
  spans.sort((a, b) => a.start + a.count - b.start - b.count || b.start - a.start || b.height - a.height);
  for (const { start, count, height } of spans) {
    const spanned = rows.slice(start, start + count);
    shareOut(spanned, height - gap * (count - 1) - heightOfAll(spanned), true);
  }
  return rows;
}

/** The least height of each row that needs a plan, by its node. `tableHeight` is 0 if the table states none. */
export function planRowHeights(
  grid: Grid,
  tableHeight: number,
  geometry: ColumnGeometry,
  measureRow: typeof measureRowHeights,
): Map<GridRow["node"], number> {
  const { top, bottom, horizontal } = geometry.styles.rules;
  const [header = [], body = [], footer = []] = [grid.header, grid.first, grid.footer].map((first, group) =>
    planGroup(first, tableHeight > 0, horizontal.width, (row) =>
      measureRow(row, group === 1 ? "body" : "outer", geometry),
    ),
  );
  const all = [...header, ...body, ...footer];
  const free = () => tableHeight - top.width - bottom.width - horizontal.width * (all.length - 1) - heightOfAll(all);
  if (free() > 0) {
    const growing = body.length > 0 ? body : all;
    const total = heightOfAll(growing) + free();
    const lack = (row: PlannedRow) => Math.max(0, Math.round((percentOf(row) * total) / 100) - row.height);
    addHeight(growing, Math.min(free(), sum(growing.map(lack))), lack);
    shareOut(growing, free(), false);
  }
  return new Map(all.map(({ row, height }) => [row.node, height]));
}
