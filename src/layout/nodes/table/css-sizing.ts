// Sizes the columns of a table that has the option `tableLayout`. This file measures the cells, and `css-widths.ts` has
// the arithmetic. Such a table is never narrower than its content needs, so none of its words is cut.

import { childPath } from "../../../base/path.js";
import { isPercentage, type LengthValue, resolveIfFixed } from "../../../base/units.js";
import type { TableNode } from "../../../document/nodes.js";
import type { ComputedStyle } from "../../../text/style.js";
import { NO_WIDTH, type WidthRange } from "../../../text/width-range.js";
import { edgesOf, sum } from "../../core/column-widths.js";
import type { LayoutContext, StatedSize } from "../../core/context.js";
import type { measureCellContent } from "./cell-content.js";
import type { CellStyles, RowGroupKind } from "./cell-styles.js";
import {
  addCell,
  addFixedSpanningCell,
  addSpanningCell,
  divideAutomatically,
  divideFixed,
  limitPercentages,
  noNeeds,
  rangeOfColumns,
  UNBOUNDED_WIDTH,
  type WidthNeeds,
} from "./css-widths.js";
import type { Grid, GridRow } from "./grid.js";

/** A table whose columns are to be sized. This file loads on first use, so it is handed the functions of the core. */
export interface TableToSize {
  readonly node: TableNode;
  readonly style: ComputedStyle;
  readonly context: LayoutContext;
  readonly stated: StatedSize;
  /** The rows, and their styles with no width for percentages to be of. */
  readRows(): { readonly grid: Grid; readonly styles: CellStyles };
  readonly measureCell: typeof measureCellContent;
}

interface MeasuredColumns {
  readonly columns: readonly WidthNeeds[];
  /** What the spacing and the table's lines take of each column. */
  readonly gaps: readonly number[];
}

const percentOf = (width: LengthValue | undefined) => (isPercentage(width) ? width.percent : 0);

function needsOfCell(table: TableToSize, styles: CellStyles, row: GridRow, index: number, kind: RowGroupKind) {
  const { node, context } = table;
  const cell = row.node.cells[index] ?? "";
  const column = row.columns?.[index] ?? index;
  const isFixed = node.tableLayout === "fixed";
  const style = styles.styleOf(cell, column, row, kind, context);
  const [outer, margins] = [styles.insetsOf(cell, column, style), styles.marginsOf(cell, column)];
  const insets = outer.left + outer.right - margins.left - margins.right;
  const content = isFixed ? NO_WIDTH : table.measureCell(cell, style, childPath(row.path, index), context);
  const sizes = typeof cell === "string" ? undefined : cell.sizes;
  const { minWidth = 0, maxWidth } = (!isFixed && sizes) || {};
  const width = resolveIfFixed(sizes?.width, style.size);
  const limit = (wanted: number) => Math.max(minWidth, Math.min(wanted, maxWidth ?? wanted));
  const min = isFixed ? 0 : limit((styles.wraps(cell, column) ? content.min : content.max) + insets);
  return {
    min,
    max: Math.max(min, limit(Math.max(insets, width ?? content.max + insets))),
    percent: percentOf(sizes?.width),
    extra: isFixed && sizes?.isContentBox ? insets : 0,
    isStated: width !== undefined,
  };
}

/** Adds the width that the option `columns` states. A share is a percentage of what the other percentages leave. */
function addStatedWidths(columns: readonly WidthNeeds[], styles: CellStyles, isFixed: boolean): void {
  const { tracks } = styles;
  const shares = sum(tracks.map(({ share }) => share ?? 0));
  const left = Math.max(0, 100 - sum(tracks.map(({ fixed }) => percentOf(fixed))));
  for (const [index, column] of columns.entries()) {
    const { fixed, share } = tracks[index] ?? {};
    const percent = share ? (left * share) / shares : percentOf(fixed);
    if (isFixed && (fixed !== undefined || share)) Object.assign(column, noNeeds());
    const [min, isStated] = [styles.minWidthOf(index, 0), typeof fixed === "number"];
    addCell(column, { min, max: Math.max(min, typeof fixed === "number" ? fixed : 0), percent, extra: 0, isStated });
  }
}

function measureAllCells(table: TableToSize): MeasuredColumns {
  const { grid, styles } = table.readRows();
  const isFixed = table.node.tableLayout === "fixed";
  const columns = Array.from(styles.tracks, noNeeds);
  const margins = columns.map((_, column) => styles.marginsOf("", column));
  const gaps = margins.map(({ left, right }) => left + right);
  const spans: { readonly start: number; readonly count: number; readonly needs: WidthNeeds }[] = [];
  const measureRow = (row: GridRow, kind: RowGroupKind) => {
    table.context.tick();
    row.node.cells.forEach((cell, index) => {
      const start = row.columns?.[index] ?? index;
      const needs = needsOfCell(table, styles, row, index, kind);
      const column = columns[start];
      if (typeof cell !== "string" && (cell.colSpan > 1 || cell.sizes?.spansMergedColumns)) {
        const { left, right } = styles.marginsOf(cell, start);
        const between = sum(gaps.slice(start, start + cell.colSpan)) - left - right;
        const [min, max] = [Math.max(0, needs.min - between), Math.max(0, needs.max - between)];
        spans.push({ start, count: cell.colSpan, needs: { ...needs, min, max } });
      } else if (column) addCell(column, needs);
    });
  };
  if (isFixed) {
    const first = grid.header ?? grid.first ?? grid.footer;
    if (first) measureRow(first, first === grid.first ? "body" : "outer");
  } else {
    for (const first of new Set([grid.header, grid.continued, grid.first, grid.footer]))
      for (let row = first; row; row = row.next) measureRow(row, first === grid.first ? "body" : "outer");
  }
  addStatedWidths(columns, styles, isFixed);
  for (const { start, count, needs } of spans.sort((a, b) => a.count - b.count || a.start - b.start))
    (isFixed ? addFixedSpanningCell : addSpanningCell)(columns.slice(start, start + count), needs);
  if (!isFixed) limitPercentages(columns);
  return { columns, gaps };
}

class RememberedColumns {
  constructor(
    readonly table: TableToSize,
    readonly measured: MeasuredColumns,
  ) {}
}

/** A table is measured once, or else each table round it would measure it again. */
function measuredColumnsOf(table: TableToSize): MeasuredColumns {
  const { node, style, context } = table;
  // A parent that sizes the table lays out a copy of the node, which has the same `open`.
  const known = context.cache.get(node.open);
  if (known instanceof RememberedColumns && known.table.style === style) {
    const before = known.table.context;
    const isAlike = !context.isRepeated && !before.isRepeated && before.longestWord === context.longestWord;
    if (before === context || isAlike) return known.measured;
  }
  const measured = measureAllCells(table);
  if (node.listedRows) context.cache.set(node.open, new RememberedColumns(table, measured));
  return measured;
}

/** The widths that the table can take, for a parent that sizes something by it. */
export function measureCssTable(table: TableToSize): WidthRange {
  const { node, stated } = table;
  const { columns, gaps } = measuredColumnsOf(table);
  const isFixed = node.tableLayout === "fixed";
  const range = rangeOfColumns(columns, isFixed, node.widensParent === true);
  const min = Math.max(range.min + sum(gaps), stated.width ?? 0);
  if (stated.width !== undefined) return { min, max: min };
  return { min, max: isFixed && isPercentage(node.box.width) ? UNBOUNDED_WIDTH : range.max + sum(gaps) };
}

/** The edges of the columns, where the table's parent leaves it the width `available`. */
export function cssColumnEdges(table: TableToSize, available: number): number[] {
  const { node, stated } = table;
  const { columns, gaps } = measuredColumnsOf(table);
  const isFixed = node.tableLayout === "fixed";
  const { min, max } = rangeOfColumns(columns, isFixed, true);
  const automatic = isFixed ? available : Math.min(available, max + sum(gaps));
  const total = Math.max(min, Math.max(stated.width ?? automatic, stated.minWidth ?? 0) - sum(gaps));
  const widths = isFixed ? divideFixed(columns, total) : divideAutomatically(columns, total);
  return edgesOf(widths.map((width, column) => width + (gaps[column] ?? 0)));
}
