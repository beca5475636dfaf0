// How wide the content of a table's columns is.

import type { Path } from "../../../base/path.js";
import { childPath } from "../../../base/path.js";
import { resolveExtent } from "../../../base/units.js";
import type { TableNode } from "../../../document/nodes.js";
import type { WidthRange } from "../../../text/measure.js";
import type { ComputedStyle } from "../../../text/style.js";
import type { Context } from "../../core/protocol.js";
import { apportion, sum, widthOfAll } from "../../core/shares.js";
import { measureStack } from "../../core/stack.js";
import { addRow, carriedRows } from "./carry.js";
import { type Cell, colSpanOf, forHeader, type Grid, type GridRow, gridOf } from "./grid.js";
import { Look, type Part } from "./look.js";

/** Auto columns look no further than this, so that a table of any length starts at once. */
export const ROWS_MEASURED = 1000;

export type Measures = Record<keyof WidthRange, number[]>;

/** For each column: its fixed width, "content" if it is to be measured, or "rest" if it takes what others leave. */
export type Sizing = readonly (number | "content" | "rest")[];

const BOUNDS = ["min", "max"] as const;

function measureCell(
  cell: Cell,
  column: number,
  row: GridRow,
  path: Path,
  part: Part,
  look: Look,
  context: Context,
): WidthRange {
  const style = look.styleOf(cell, column, row, part, context);
  const { min, max } =
    typeof cell === "string"
      ? context.measure(cell, style, path, context)
      : measureStack(cell.children, style, path, context);
  const { left, right } = look.insetsOf(cell, column);
  return { min: min + left + right, max: max + left + right };
}

/** Widens the measured columns among `columns` until, with the fixed ones, they hold a cell that spans them all. */
function widen(measures: Measures, columns: readonly number[], sizing: Sizing, needs: WidthRange): void {
  const measured = columns.filter((column) => sizing[column] === "content");
  const fixed = sum(columns.map((column) => sizing[column]).filter((width) => typeof width === "number"));
  for (const bound of BOUNDS) {
    const widths = measured.map((column) => Math.max(measures[bound][column] ?? 0, measures.min[column] ?? 0));
    const extra = apportion(
      Math.max(0, needs[bound] - fixed - sum(widths)),
      widths.map((width) => width + 1),
    );
    measured.forEach((column, index) => {
      measures[bound][column] = (widths[index] ?? 0) + (extra[index] ?? 0);
    });
  }
}

/** The rows to measure: the header, the footer, and ROWS_MEASURED rows of the body from `first` on. */
export interface Sample extends Pick<Grid, "node" | "path" | "count" | "header" | "continued" | "footer" | "repeated"> {
  readonly first: GridRow | undefined;
  /** What `carry` has added up before `first`. */
  readonly carried: unknown;
}

/** What the content of each measured column needs, with its insets. Any other column has 0. */
export function measureColumns(grid: Sample, look: Look, sizing: Sizing, context: Context): Measures {
  const least = sizing.map((kind, column) =>
    kind === "content" ? resolveExtent(grid.node.columns?.[column]?.min ?? 0, look.width) : 0,
  );
  const measures = { min: least, max: [...least] };
  const raise = (column: number, needs: WidthRange) => {
    for (const bound of BOUNDS) measures[bound][column] = Math.max(measures[bound][column] ?? 0, needs[bound]);
  };
  const spans: { readonly columns: readonly number[]; readonly needs: WidthRange }[] = [];
  const measureRow = (row: GridRow, part: Part, within = context) =>
    row.node.cells.forEach((cell, index) => {
      const column = row.columns?.[index] ?? index;
      const covered = sizing.slice(column, column + colSpanOf(cell));
      if (!covered.includes("content") || covered.includes("rest")) return;
      const needs = measureCell(cell, column, row, childPath(row.path, index), part, look, within);
      if (covered.length === 1) raise(column, needs);
      else spans.push({ columns: covered.map((_, offset) => column + offset), needs });
    });
  if (!sizing.includes("content")) return measures;

  const measureGroup = (first: GridRow | undefined, within = context) => {
    for (let row = first; row; row = row.next) measureRow(row, "frame", within);
  };
  for (const first of new Set([grid.header, grid.continued]))
    measureGroup(first, forHeader(grid.node, grid.repeated, context));
  measureGroup(grid.footer);
  const { carry } = grid.node;
  let { carried, first: row } = grid;
  for (const end = (row?.index ?? 0) + ROWS_MEASURED; row && row.index < end; row = row.next) {
    context.tick();
    measureRow(row, "body");
    if (!carry || !(row.next || row.node.maySplit)) continue;
    // The page may break after any row, and the sum there must have room too.
    carried = addRow(carry, carried, row, grid.path);
    for (const kind of ["forward", "brought"] as const)
      measureGroup(carriedRows(carry, kind, carried, grid.path, grid.count));
  }
  // Whatever comes later must be able to wrap, so every column has room for the widest of letters.
  for (const [column, kind] of sizing.entries()) {
    if (row && kind === "content") raise(column, measureCell("WW", column, row, row.path, "body", look, context));
  }
  for (const { columns, needs } of spans.sort((a, b) => a.columns.length - b.columns.length))
    widen(measures, columns, sizing, needs);
  return measures;
}

/** The widths that a table can take in a cell of another. */
export function measureTable(node: TableNode, style: ComputedStyle, path: Path, context: Context): WidthRange {
  if (typeof node.width === "number") return { min: node.width, max: node.width };
  const grid = gridOf(node, path, context);
  const specs = Array.from({ length: grid.count }, (_, column) => node.columns?.[column]);
  const sizing = specs.map((spec) => (typeof spec?.fixed === "number" ? spec.fixed : "content"));
  const measures = measureColumns(grid, new Look(node, grid.count, style, 0, path, context), sizing, context);
  return { min: widthOfAll(specs, measures.min), max: widthOfAll(specs, measures.max) };
}
