// How wide each of a table's columns is. Only auto columns are measured, so a table with none starts at once.
import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { childPath, type Path } from "../../../base/path.js";
import { inPoints, resolvePercent, TOLERANCE } from "../../../base/units.js";
import type { TableNode } from "../../../document/nodes.js";
import type { ComputedStyle } from "../../../text/style.js";
import { smallerOf, type WidthRange } from "../../../text/width-range.js";
import {
  apportion,
  type ColumnRanges,
  edgesOf,
  isOverfull,
  narrowFixed,
  sizeAutoColumns,
  sum,
  widthForShares,
  widthForTracks,
} from "../../core/column-widths.js";
import type { LayoutContext, StatedSize } from "../../core/context.js";
import { refuseWidth, type WidthRefusal } from "../../core/fragment.js";
import { overflowRelaxed, relaxable } from "../../core/overflow.js";
import { measureCellContent } from "./cell-content.js";
import { CellStyles, type RowGroupKind } from "./cell-styles.js";
import { measureCssTable, type TableToSize } from "./css-sizing.js";
import { measureNumber } from "./decimal.js";
import {
  addToSum,
  carriedRows,
  colSpanOf,
  type Grid,
  type GridCell,
  type GridRow,
  gridOf,
  headerContext,
} from "./grid.js";

/** Auto columns look no further than this, so that a table of any length starts at once. */
export const ROWS_MEASURED = 1000;

/** The rows to measure: the header, the footer, and ROWS_MEASURED rows of the body from `first` on. */
export type RowSample = Pick<
  Grid,
  "node" | "path" | "columnCount" | "header" | "continued" | "footer" | "preparedHeader" | "first" | "sum"
>;

/** For each column: its fixed width, "content" if it is to be measured, or "rest" if it takes what the others leave. */
type ColumnModes = readonly (number | "content" | "rest")[];

const BOTH_WIDTHS = ["min", "max"] as const;

/** Widens the measured ones among `columns` until, with the fixed ones, they hold a cell that spans them all. */
function widenForSpan(ranges: ColumnRanges, columns: readonly number[], modes: ColumnModes, needs: WidthRange): void {
  const measured = columns.filter((column) => modes[column] === "content");
  const fixed = sum(columns.map((column) => modes[column]).filter((width) => typeof width === "number"));
  for (const bound of BOTH_WIDTHS) {
    const widths = measured.map((column) => Math.max(ranges[bound][column] ?? 0, ranges.min[column] ?? 0));
    const extra = apportion(
      Math.max(0, needs[bound] - fixed - sum(widths)),
      widths.map((width) => width + 1),
    );
    measured.forEach((column, index) => {
      ranges[bound][column] = (widths[index] ?? 0) + (extra[index] ?? 0);
    });
  }
}

/** For each column with `align: "decimal"`, the width of the longest fraction among its numbers. */
export type FractionWidths = readonly number[] | undefined;

/** What the content of each measured column needs, with its insets, and at least its `minWidths`. Any other column has 0. */
export function measureColumns(
  sample: RowSample,
  styles: CellStyles,
  allModes: ColumnModes,
  context: LayoutContext,
  minWidths = allModes.map((_, column) => styles.minWidthOf(column, styles.width)),
): ColumnRanges & { readonly fractions?: FractionWidths } {
  const modes = styles.part ? allModes.map((mode, column) => (styles.shows("", column) ? mode : 0)) : allModes;
  const min = modes.map((mode, column) => (mode === "content" ? (minWidths[column] ?? 0) : 0));
  const ranges = { min, max: [...min] };
  const fractions = sample.node.columns?.some((column) => column.alignsDecimals) ? modes.map(() => 0) : undefined;
  if (!modes.includes("content") && !fractions) return ranges;

  let smallestNumber: number | undefined;
  const measureCell = (
    cell: GridCell,
    column: number,
    row: GridRow,
    path: Path,
    kind: RowGroupKind,
    within: LayoutContext,
  ): WidthRange => {
    const style = styles.styleOf(cell, column, row, kind, within);
    const content = measureCellContent(cell, style, path, within);
    const { left, right } = styles.insetsOf(cell, column, style);
    smallestNumber = smallerOf(smallestNumber, content.smallestNumber);
    const least = styles.wraps(cell, column) ? content.min : content.max;
    return { min: least + left + right, max: content.max + left + right };
  };
  /** For each decimal column, the longest whole part of a number, with its cell's insets. */
  const wholes: number[] = [];
  const measureDecimals = (row: GridRow, kind: RowGroupKind, longest: number[]) =>
    row.node.cells.forEach((cell, index) => {
      const column = row.columns?.[index] ?? index;
      if (!styles.alignsDecimals(cell, column) || !styles.shows(cell, column)) return;
      const style = styles.styleOf(cell, column, row, kind, context);
      const number = measureNumber(cell, style, childPath(row.path, index), context);
      if (!number) return;
      const { left, right } = styles.insetsOf(cell, column, style);
      wholes[column] = Math.max(wholes[column] ?? 0, number.whole + left + right);
      longest[column] = Math.max(longest[column] ?? 0, number.fraction);
    });
  const widenColumn = (column: number, needs: WidthRange) => {
    for (const bound of BOTH_WIDTHS) ranges[bound][column] = Math.max(ranges[bound][column] ?? 0, needs[bound]);
  };
  const spans: { readonly columns: readonly number[]; readonly needs: WidthRange }[] = [];
  const measureRow = (row: GridRow, kind: RowGroupKind, within = context) =>
    row.node.cells.forEach((cell, index) => {
      const column = row.columns?.[index] ?? index;
      const covered = modes.slice(column, column + colSpanOf(cell));
      if (!covered.includes("content") || covered.includes("rest")) return;
      const needs = measureCell(cell, column, row, childPath(row.path, index), kind, within);
      if (covered.length === 1) widenColumn(column, needs);
      else spans.push({ columns: covered.map((_, offset) => column + offset), needs });
    });
  const measureWithNumbers = (row: GridRow, kind: RowGroupKind) => {
    measureRow(row, kind);
    if (fractions) measureDecimals(row, kind, fractions);
  };
  const measureGroup = (first: GridRow | undefined) => {
    for (let row = first; row; row = row.next) measureWithNumbers(row, "outer");
  };

  const forHeader = headerContext(sample.node, sample.preparedHeader, context);
  for (const first of new Set([sample.header, sample.continued]))
    for (let row = first; row; row = row.next) measureRow(row, "outer", forHeader);
  measureGroup(sample.footer);
  const { carry } = sample.node;
  let { sum: carried, first: row } = sample;
  for (const end = (row?.index ?? 0) + ROWS_MEASURED; row && row.index < end; row = row.next) {
    context.tick();
    measureWithNumbers(row, "body");
    if (!carry || !(row.next || row.node.keepTogether !== true)) continue;
    // The page may break after any row, and the sum there must have room too.
    carried = addToSum(carry, carried, row, sample.path);
    for (const kind of ["forward", "brought"] as const)
      measureGroup(carriedRows(carry, kind, carried, sample.path, sample.columnCount));
  }
  // Rows that were not measured must be able to wrap, so every column has room for the widest of letters.
  for (const [column, mode] of modes.entries()) {
    if (row && mode === "content") widenColumn(column, measureCell("WW", column, row, row.path, "body", context));
    const aligned = (wholes[column] ?? 0) + (fractions?.[column] ?? 0);
    if (mode === "content") widenColumn(column, { min: aligned, max: aligned });
  }
  for (const { columns, needs } of spans.sort((a, b) => a.columns.length - b.columns.length))
    widenForSpan(ranges, columns, modes, needs);
  return { ...ranges, smallestNumber, fractions };
}

export interface SizedColumns {
  readonly fits: true;
  readonly styles: CellStyles;
  /** From the table's starting edge. There is one more edge than there are columns. */
  readonly edges: readonly number[];
  readonly fractions: FractionWidths;
  readonly diagnostic: DiagnosticInit | undefined;
  /** Whether the auto columns got less than their words need. */
  readonly isCrowded?: boolean;
}

/** Fixed columns get their widths first, then auto columns, and shares divide the rest. */
export function sizeColumns(
  grid: Grid,
  styles: CellStyles,
  statedWidth: number | undefined,
  context: LayoutContext,
): SizedColumns | WidthRefusal {
  const { tracks, width: available } = styles;
  const wanted = statedWidth ?? available;
  const total = Math.min(wanted, available);
  const shares = tracks.map((track) => track.share ?? 0);
  let fixed = tracks.map((track) => resolvePercent(track.fixed ?? 0, total));

  let diagnostic: DiagnosticInit | undefined;
  const overfull = isOverfull(tracks, fixed, total);
  if (overfull || wanted > available + TOLERANCE) {
    const needs = overfull ? sum(fixed) : wanted;
    const what = overfull ? "The fixed columns take" : "The table's width is";
    const summary = `${what} ${inPoints(needs)}, but the table has ${inPoints(total)} for all its columns.`;
    const overflow = {
      summary,
      path: childPath(grid.path, overfull ? "columns" : "width"),
      hint: "narrow it",
      needs,
      has: total,
    };
    if (!context.relax) return refuseWidth(relaxable(overflow));
    diagnostic = overflowRelaxed(overflow, "It is narrowed to fit.");
    if (overfull) fixed = narrowFixed(tracks, fixed, total);
  }

  const free = Math.max(0, total - sum(fixed));
  const hasShares = sum(shares) > 0;
  const modes = tracks.map((track, column) => (track.share ? "rest" : track.fixed ? (fixed[column] ?? 0) : "content"));
  const ranges = measureColumns(grid, styles, modes, context);
  // `min` guarantees a share column that width, even when auto columns would like more.
  const shareMins = tracks.map((track, column) => (track.share ? styles.minWidthOf(column, total) : 0));
  const reserved = sum(shareMins) > 0 ? Math.min(widthForShares(shareMins, shares), Math.round(0.9 * free)) : 0;
  const auto = sizeAutoColumns(ranges, free - reserved, hasShares && reserved === 0);
  // With no shares, a table that states its width stretches its other columns to it.
  const stretched = statedWidth === undefined ? [] : sum(auto) > 0 ? auto : fixed;
  const rest = apportion(free - sum(auto), hasShares ? shares : stretched);
  const edges = edgesOf(fixed.map((width, column) => width + (auto[column] ?? 0) + (rest[column] ?? 0)));
  return { fits: true, styles, edges, fractions: ranges.fractions, diagnostic, isCrowded: sum(auto) < sum(ranges.min) };
}

export function tableToSize(
  node: TableNode,
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
  stated: StatedSize,
): TableToSize {
  const readRows = () => {
    const grid = gridOf(node, path, context);
    return { grid, styles: new CellStyles(node, grid.columnCount, style, 0, path) };
  };
  return { node, style, context, stated, readRows, measureCell: measureCellContent };
}

/** The widths that a table can take, for a parent that sizes a column by it. */
export function measureTable(
  node: TableNode,
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
  stated: StatedSize,
): WidthRange {
  if (node.tableLayout) return measureCssTable(tableToSize(node, style, path, context, stated));
  if (stated.width !== undefined) return { min: stated.width, max: stated.width };
  const grid = gridOf(node, path, context);
  const styles = new CellStyles(node, grid.columnCount, style, 0, path);
  const { tracks } = styles;
  const modes = tracks.map(({ fixed }) => (typeof fixed === "number" ? fixed : "content"));
  const { min, max, smallestNumber } = measureColumns(grid, styles, modes, context);
  // A table that splits needs room only for its key columns and one more.
  const widths = modes.map((mode, column) => (mode === "content" ? (min[column] ?? 0) : mode));
  const least =
    node.tooWide === "split"
      ? sum(widths.slice(0, node.keyColumns)) + Math.max(0, ...widths.slice(node.keyColumns))
      : widthForTracks(tracks, min);
  return { min: least, max: widthForTracks(tracks, max), smallestNumber };
}
