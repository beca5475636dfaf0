// Lays out one row of a table at a time: what its cells hold, and how tall it is.
//
// A cell that spans rows stays "open" until the last of them, and its content is laid out there. The cells of a row that
// is split over pages are open in the same way.

import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { NO_STROKE, type Stroke } from "../../../base/paint.js";
import { childPath, type Path } from "../../../base/path.js";
import { inPoints, isPercentage, resolveLength } from "../../../base/units.js";
import type { TableNode, TableRowNode } from "../../../document/nodes.js";
import { FLAG, type Frame, flagsOf, plainBoxFrame } from "../../../frame/frame.js";
import { translate } from "../../../frame/group.js";
import { baselineAt } from "../../../frame/search.js";
import { setShortText } from "../../../text/line-source.js";
import { lineHeightOf } from "../../../text/style.js";
import { type Constraints, inherit, isolated, VIOLATION } from "../../core/constraints.js";
import type { LayoutContext } from "../../core/context.js";
import { addDiagnostic, NUMBER_TOO_WIDE, wordCut } from "../../core/diagnostics.js";
import {
  type BreakToken,
  isEmpty,
  lacksWidth,
  lowestFloat,
  refuseWidth,
  type WidthRefusal,
} from "../../core/fragment.js";
import { layoutCellContent, measureCellContent } from "./cell-content.js";
import type { CellStyles, RowGroupKind } from "./cell-styles.js";
import { type FractionWidths, ROWS_MEASURED } from "./column-sizing.js";
import { alignNumber } from "./decimal.js";
import { colSpanOf, type GridCell, type GridRow, rowSpanOf } from "./grid.js";

/** What the cells found out about their columns' widths, during one attempt at a page. */
export interface WidthFindings {
  /** Whether columns that are fitted to the numbers would do better. */
  needsRefit: boolean;
  /** The first cell's refusal. Such a cell counts as empty, and the attempt is then thrown away. */
  refusal: WidthRefusal | undefined;
}

/** A table's columns, in one attempt at a page. */
export interface ColumnGeometry {
  readonly node: TableNode;
  readonly styles: CellStyles;
  readonly edges: readonly number[];
  /** Undefined in a header, whose cells are not numbers. */
  readonly fractions: FractionWidths;
  /** The heights that `css-heights.ts` has planned. */
  readonly rowHeights?: ReadonlyMap<TableRowNode, number> | undefined;
  /** The table's own. Its left edge is their `x`. */
  readonly constraints: Constraints;
  readonly context: LayoutContext;
  readonly findings: WidthFindings;
}

/** A cell that has begun and not ended: it spans rows, or its row has split. */
export interface OpenCell {
  readonly cell: GridCell;
  readonly row: GridRow;
  /** Its index among its row's cells. */
  readonly index: number;
  /** Where its box starts on this page. */
  readonly top: number;
  /** Where its content goes on from: the start if undefined, and "done" if it is all on earlier pages. */
  readonly token: BreakToken | undefined | "done";
  /** In a row that has split: how much of the row's minimum height earlier pages have not had. */
  readonly heightLeft?: number;
}

/** A cell's box on one page. */
export interface CellLayout {
  readonly open: OpenCell;
  readonly path: Path;
  readonly x: number;
  readonly width: number;
  /** Undefined if the content had no room on this page, or is all on earlier ones. */
  readonly frames: readonly Frame[] | undefined;
  readonly diagnostics: readonly DiagnosticInit[] | undefined;
  /** How far down the box must reach. */
  readonly minBottom: number;
  /** Whether the cell spans on into rows of the next page. */
  readonly isCut?: boolean;
  /** Only for a cell that is aligned by it. */
  readonly baseline?: number | undefined;
  /** Where the content goes on from on the next page. */
  readonly next: OpenCell["token"];
}

export interface RowLayout {
  readonly row: GridRow;
  readonly kind: RowGroupKind;
  readonly top: number;
  readonly bottom: number;
  /** The line above the row, which lies outside it. */
  readonly rule: Stroke;
  /** The cells whose boxes end with this row. */
  readonly cells: readonly CellLayout[];
  /** The cells that go on below it. */
  readonly open: readonly OpenCell[];
  /** Whether the row is split, and goes on on the next page. */
  readonly goesOn?: boolean;
}

export const columnOf = ({ row, index }: OpenCell): number => row.columns?.[index] ?? index;
const lastRowOf = ({ row, cell }: OpenCell) => row.index + rowSpanOf(cell) - 1;

/** The left edge on the page of what lies between two of the table's `edges`. */
export function leftOf(start: number, end: number, { constraints, edges, styles }: ColumnGeometry): number {
  return constraints.x + (styles.isMirrored ? (edges.at(-1) ?? 0) - end : start);
}

/** An auto column promises to be as wide as its words, and cannot keep that promise for rows that it has not measured. */
function wordCutWarning(open: OpenCell, path: Path, { styles }: ColumnGeometry): DiagnosticInit | undefined {
  if (open.row.index < ROWS_MEASURED) return undefined;
  let column = columnOf(open);
  const end = column + colSpanOf(open.cell);
  while (column < end && (styles.tracks[column]?.fixed ?? styles.tracks[column]?.share)) column++;
  return column === end ? undefined : wordCut(path, styles.path, column, ROWS_MEASURED);
}

/**
 * Whether a cell whose text has under an em of width should make its column grow. A column whose width is relative was
 * not meant to be that narrow. Any other grows only for a number, and half an em does not hold one digit.
 */
function isSqueezed(cell: GridCell, column: number, ems: number, { styles }: ColumnGeometry): boolean {
  const track = styles.tracks[column];
  if (track?.share || isPercentage(track?.fixed)) return cell !== "";
  return ems < 0.5 && typeof cell === "string" && /\d\d/.test(cell);
}

function paddingTooWide(path: Path, padding: number, width: number): WidthRefusal {
  const summary = `The cell's padding leaves no room in its column of ${inPoints(width)}.`;
  return refuseWidth({
    summary,
    path,
    hint: "widen the column, or lower the table's padding.",
    needs: padding,
    has: width,
  });
}

/** A cell's frames with its number lined up, if its column asks for that and has the room. */
function withDecimalsAligned(frames: readonly Frame[], open: OpenCell, geometry: ColumnGeometry): readonly Frame[] {
  const column = columnOf(open);
  if (!geometry.styles.alignsDecimals(open.cell, column)) return frames;
  const aligned = alignNumber(frames, geometry.fractions?.[column] ?? 0);
  if (!aligned) geometry.findings.needsRefit = true;
  return aligned ?? frames;
}

/** A cell's box, with none of its content in it. */
function emptyCell(open: OpenCell, geometry: ColumnGeometry): CellLayout {
  const column = columnOf(open);
  const start = geometry.edges[column] ?? 0;
  const end = geometry.edges[column + colSpanOf(open.cell)] ?? 0;
  return {
    open,
    path: childPath(open.row.path, open.index),
    x: leftOf(start, end, geometry),
    width: end - start,
    frames: undefined,
    diagnostics: undefined,
    minBottom: open.top,
    next: open.token,
  };
}

/**
 * Lays out a cell that is a few lines of plain text, as most are. As a paragraph it would take twice as long. It is a small
 * function of its own because the JavaScript engine optimises those sooner.
 */
function layoutShortCell(
  open: OpenCell,
  kind: RowGroupKind,
  limit: number,
  geometry: ColumnGeometry,
): CellLayout | undefined {
  const { cell, row, top } = open;
  if (typeof cell !== "string" || open.token) return undefined;
  const { styles, edges, context } = geometry;
  const column = columnOf(open);
  const start = edges[column] ?? 0;
  const width = (edges[column + 1] ?? 0) - start;
  const x = leftOf(start, start + width, geometry);
  const style = styles.styleOf(cell, column, row, kind, context);
  const insets = styles.insetsOf(cell, column, style);
  const innerWidth = width - insets.left - insets.right;
  if (innerWidth < style.size) return undefined;
  // A tagged paragraph of several lines also records where they end.
  const mayWrap = !context.isTagged && styles.wraps(cell, column);
  const innerX = x + insets.left;
  const innerY = top + insets.top;
  const lines = setShortText(cell, style, innerX, innerY, innerWidth, mayWrap ? context : undefined);
  if (!lines) return undefined;
  const height = lines.length * lineHeightOf(style);
  const minBottom = innerY + height + insets.bottom;
  if (minBottom > limit) return undefined;
  const path = childPath(row.path, open.index);
  const box = [plainBoxFrame("text", path, innerX, innerY, innerWidth, height, lines)];
  const frames = geometry.fractions ? withDecimalsAligned(box, open, geometry) : box;
  return { open, path, x, width, frames, diagnostics: undefined, minBottom, next: "done" };
}

/** With no line of text at its start, a cell has the bottom of its content for a baseline. An empty cell has none. */
function baselineOf({ cell, token }: OpenCell, frames: readonly Frame[], contentBottom: number): number | undefined {
  if (typeof cell === "string" || cell.valign !== "baseline" || token || frames.length === 0) return undefined;
  return baselineAt("first", frames) ?? contentBottom;
}

/**
 * The same as `layoutCell`, by a browser's rules. Content may reach out of the cell, and may force a page break. An empty
 * cell has no height, and a cell that splits has no padding where it is cut.
 */
function layoutCssCell(
  empty: CellLayout,
  kind: RowGroupKind,
  limit: number,
  maxViolation: number,
  geometry: ColumnGeometry,
): CellLayout {
  const { open, path, x, width } = empty;
  const { cell, row, top } = open;
  const token = open.token === "done" ? undefined : open.token;
  const { styles, context, constraints: outer } = geometry;
  const style = styles.styleOf(cell, columnOf(open), row, kind, context);
  const insets = styles.insetsOf(cell, columnOf(open), style);
  const y = token ? top : top + insets.top;
  const innerWidth = Math.max(0, width - insets.left - insets.right);
  const { regionHeight } = outer;
  const area = isolated({ path, style, x: x + insets.left, y, width: innerWidth, regionHeight, maxViolation }, outer);
  const fillsRow = typeof cell !== "string" && cell.sizes?.hasDefiniteHeight && cell.rowSpan === 1;
  const rowHeight = fillsRow ? geometry.rowHeights?.get(row.node) : undefined;
  const layoutAbove = (bottom: number): CellLayout => {
    const constraints = inherit(area);
    constraints.bottom = bottom;
    constraints.percentHeight = rowHeight && Math.max(0, rowHeight - insets.top - insets.bottom);
    constraints.atEdge = token !== undefined;
    if (Number.isFinite(limit)) constraints.allowedBreak = outer.allowedBreak;
    const result = layoutCellContent(cell, constraints, token, context);
    if (lacksWidth(result)) {
      geometry.findings.refusal ??= result;
      return { ...empty, frames: [], next: "done" };
    }
    if (!result.fits) return empty;
    const { frames, diagnostics, next = "done" } = result;
    const flowBottom = Math.max(
      y,
      Math.min(result.bottom + result.spaceAfter, Math.max(result.bottom, limit - insets.bottom)),
    );
    const contentBottom = result.floats ? lowestFloat(result.floats, flowBottom) : flowBottom;
    const minBottom = contentBottom + (next === "done" ? insets.bottom : 0);
    const baseline = baselineOf(open, frames, contentBottom);
    return { open, path, x, width, frames, diagnostics, minBottom, baseline, next };
  };
  const layout = layoutAbove(limit);
  const isLastResort = maxViolation >= VIOLATION.preferredKeep;
  // Padding that leaves no room for the content takes this page by itself.
  if (!layout.frames && !token && isLastResort && 4 * insets.top > regionHeight)
    return { ...empty, frames: [], next: { index: 0 } };
  if (layout.minBottom <= limit || insets.bottom === 0) return layout;
  // Only its padding has no room. The row moves on if it can, and else the end of the content does.
  if (!token && maxViolation === VIOLATION.none) return empty;
  const shorter = layoutAbove(limit - insets.bottom);
  return shorter.frames || !isLastResort ? shorter : { ...layout, minBottom: limit };
}

/** Lays out as much of a cell's content as fits above `limit`. */
function layoutCell(
  open: OpenCell,
  kind: RowGroupKind,
  limit: number,
  maxViolation: number,
  geometry: ColumnGeometry,
): CellLayout {
  const { cell, row, top, token } = open;
  const { styles, context, findings } = geometry;
  const column = columnOf(open);
  const empty = emptyCell(open, geometry);
  if (token === "done") return empty;
  if (styles.tableStyle.followsCss) return layoutCssCell(empty, kind, limit, maxViolation, geometry);

  const { path, x, width } = empty;
  const style = styles.styleOf(cell, column, row, kind, context);
  const insets = styles.insetsOf(cell, column, style);
  const innerX = x + insets.left;
  const innerY = top + insets.top;
  const innerWidth = width - insets.left - insets.right;
  const bottom = limit - insets.bottom;
  if (innerWidth < style.size && isSqueezed(cell, column, innerWidth / style.size, geometry))
    findings.needsRefit = true;
  if (!styles.wraps(cell, column) && measureCellContent(cell, style, path, context).max > innerWidth)
    findings.needsRefit = true;
  const { regionHeight } = geometry.constraints;
  const constraints = isolated(
    { path, style, x: innerX, y: innerY, width: innerWidth, regionHeight, bottom, maxViolation },
    geometry.constraints,
  );
  const result =
    innerWidth < 0
      ? paddingTooWide(path, insets.left + insets.right, width)
      : layoutCellContent(cell, constraints, token, context);
  // An empty cell is one line tall, so that a row of them is as tall as any other.
  const emptyBottom = innerY + lineHeightOf(style);
  if (lacksWidth(result)) {
    findings.refusal ??= result;
    if (result.overflow.reason === NUMBER_TOO_WIDE) findings.needsRefit = true;
    return { ...empty, frames: [], minBottom: emptyBottom + insets.bottom, next: "done" };
  }
  if (!result.fits) return empty;

  const { next = "done" } = result;
  const frames = geometry.fractions && !token ? withDecimalsAligned(result.frames, open, geometry) : result.frames;
  const flags = flagsOf(frames);
  if (flags & FLAG.numberShrunk) findings.needsRefit = true;
  const diagnostics = addDiagnostic(
    result.diagnostics,
    flags & FLAG.wordCut ? wordCutWarning(open, path, geometry) : undefined,
  );
  const contentBottom = Math.max(
    isEmpty(result) ? emptyBottom : result.lowest,
    Math.min(result.bottom + result.spaceAfter, bottom),
  );
  const baseline = baselineOf(open, frames, contentBottom);
  return { open, path, x, width, frames, diagnostics, minBottom: contentBottom + insets.bottom, baseline, next };
}

/** Makes room to move the cells that have a baseline down to the lowest of those, and with `moves` does move them. */
function alignBaselines(cells: readonly CellLayout[], row: GridRow, moves: boolean): CellLayout[] {
  const baselines = cells.map(({ open, baseline }) => (open.row === row ? baseline : undefined));
  const lowest = baselines.reduce((most: number, each) => Math.max(most, each ?? most), 0);
  return cells.map((cell, index) => {
    const drop = lowest - (baselines[index] ?? lowest);
    if (drop <= 0) return cell;
    return { ...cell, frames: translate(cell.frames ?? [], 0, moves ? drop : 0), minBottom: cell.minBottom + drop };
  });
}

/** The height that a row has at least. `above` are the open cells, which are the row's own if it has split. */
function minHeightOf(row: GridRow, kind: RowGroupKind, above: readonly OpenCell[], geometry: ColumnGeometry): number {
  const resumed = above.length > 0 ? above.find((open) => open.row === row) : undefined;
  if (resumed) return resumed.heightLeft ?? 0;
  const { node, styles, constraints, rowHeights } = geometry;
  const stated = rowHeights?.get(row.node) ?? row.node.minHeight ?? (kind === "body" ? node.minRowHeight : undefined);
  // In CSS, a percentage is of the table's height, which only the plan knows.
  const { followsCss, size } = styles.tableStyle;
  return stated === undefined ? 0 : resolveLength(stated, followsCss ? 0 : constraints.regionHeight, size);
}

const NO_CELLS: readonly OpenCell[] = [];

export function cellsInPart(cells: readonly OpenCell[], styles: CellStyles): readonly OpenCell[] {
  return cells.filter((open) => styles.shows(open.cell, columnOf(open)));
}

/** The cells that a row has to do with: those that are still open above it, and its own unless it has begun already. */
function cellsAt(row: GridRow, above: readonly OpenCell[], top: number, styles: CellStyles): readonly OpenCell[] {
  if (above.length > 0 && above.some((open) => open.row === row)) return above;
  const all: OpenCell[] = above.length === 0 ? [] : above.slice();
  const { cells } = row.node;
  for (let index = 0; index < cells.length; index++)
    all.push({ cell: cells[index] ?? "", row, index, top, token: undefined });
  return styles.part ? cellsInPart(all, styles) : all;
}

/** A whole row under the line `rule` at `y`, or undefined if it would pass `limit`. `above` are the cells that span into it. */
export function layoutRow(
  row: GridRow,
  kind: RowGroupKind,
  above: readonly OpenCell[],
  y: number,
  rule: Stroke,
  limit: number,
  geometry: ColumnGeometry,
): RowLayout | undefined {
  const top = y + rule.width;
  let cells: CellLayout[] = [];
  let hasBaseline = false;
  let open: OpenCell[] | undefined;
  geometry.context.tick();
  const all = cellsAt(row, above, top, geometry.styles);
  let bottom = top + minHeightOf(row, kind, above, geometry);
  for (let index = 0; index < all.length; index++) {
    const each = all[index];
    if (!each) break;
    if (row.isJoinedToNext && lastRowOf(each) > row.index) {
      open ??= [];
      open.push(each);
      continue;
    }
    const cell =
      layoutShortCell(each, kind, limit, geometry) ?? layoutCell(each, kind, limit, VIOLATION.none, geometry);
    if (cell.next !== "done") return undefined;
    cells.push(cell);
    bottom = Math.max(bottom, cell.minBottom);
    hasBaseline ||= cell.baseline !== undefined;
  }
  if (hasBaseline) {
    // Where a row could split, Chromium gives it the height for this, but leaves the content at the top.
    cells = alignBaselines(cells, row, !geometry.styles.tableStyle.followsCss || !Number.isFinite(limit));
    for (const cell of cells) bottom = Math.max(bottom, cell.minBottom);
  }
  return bottom > limit ? undefined : { row, kind, top, bottom, rule, cells, open: open ?? NO_CELLS };
}

/** The height of a row without its cells that span on, and what each of those needs of its `count` rows. */
export interface RowHeights {
  readonly height: number;
  readonly spanning: readonly { readonly count: number; readonly height: number }[];
}

export function measureRowHeights(row: GridRow, kind: RowGroupKind, geometry: ColumnGeometry): RowHeights {
  const layout = layoutRow(row, kind, NO_CELLS, 0, NO_STROKE, Number.POSITIVE_INFINITY, geometry);
  let height = layout?.bottom ?? 0;
  const spanning = (layout?.open ?? []).map((open) => {
    const { minBottom, baseline = 0 } = layoutCell(open, kind, Number.POSITIVE_INFINITY, VIOLATION.none, geometry);
    height = Math.max(height, baseline);
    const stated = typeof open.cell === "string" ? undefined : open.cell.sizes?.minHeight;
    return { count: rowSpanOf(open.cell), height: Math.max(minBottom, stated ?? 0) };
  });
  return { height, spanning };
}

/** All the rows of a header, a footer or a carried sum, however tall. `rule` is the line above the first. */
export function layoutRowGroup(
  first: GridRow | undefined,
  y: number,
  rule: Stroke,
  geometry: ColumnGeometry,
): RowLayout[] {
  const rows: RowLayout[] = [];
  for (let row = first; row; row = row.next) {
    const last = rows.at(-1);
    const line = last ? geometry.styles.rules.horizontal : rule;
    const layout = layoutRow(
      row,
      "outer",
      last?.open ?? NO_CELLS,
      last?.bottom ?? y,
      line,
      Number.POSITIVE_INFINITY,
      geometry,
    );
    if (layout) rows.push(layout);
  }
  return rows;
}

/** Whether a cell that spans on from a row has only one more row to hold the rest of its content. */
export function spanEndsInNextRow({ row, open }: RowLayout): boolean {
  return open.some((each) => lastRowOf(each) === row.index + 1);
}

/**
 * Ends the cells that span on from a page's last row at its foot, and returns that row and what is left of those cells.
 * The row grows as far as `limit` for them. A cell that starts at `pageTop` has no better page to wait for.
 */
export function closeSpans(
  layout: RowLayout,
  limit: number,
  pageTop: number | undefined,
  geometry: ColumnGeometry,
): { last: RowLayout; open: OpenCell[] } {
  const closed = layout.open.map((open) =>
    layoutCell(open, layout.kind, limit, open.top === pageTop ? VIOLATION.preferredKeep : VIOLATION.none, geometry),
  );
  const bottom = Math.min(limit, Math.max(layout.bottom, ...closed.map((cell) => cell.minBottom)));
  return {
    last: {
      ...layout,
      bottom,
      cells: [...layout.cells, ...closed.map((cell) => ({ ...cell, isCut: true }))],
      open: NO_CELLS,
    },
    open: closed.map(({ open, next }) => ({ ...open, token: next })),
  };
}

/** As much of a row as fits above `limit`, with rules in its cells violated up to `maxViolation`. Undefined if none of it fits. */
export function splitRow(
  row: GridRow,
  above: readonly OpenCell[],
  y: number,
  rule: Stroke,
  limit: number,
  maxViolation: number,
  geometry: ColumnGeometry,
) {
  const top = y + rule.width;
  const cells = cellsAt(row, above, top, geometry.styles).map((open) =>
    layoutCell(open, "body", limit, maxViolation, geometry),
  );
  // A row that may split anywhere takes the rest of its minimum height to the next page. Any other gives that up.
  const splitsFreely = row.node.keepTogether === false || geometry.styles.tableStyle.followsCss;
  const wantedBottom = top + (splitsFreely ? minHeightOf(row, "body", above, geometry) : 0);
  const heightLeft = limit > top ? Math.max(0, wantedBottom - limit) : 0;
  // A row of empty cells is here only because its minimum height has no room, and that then gives way.
  const isEmptyRow =
    cells.length > 0 && cells.every((cell) => cell.frames && cell.next === "done" && cell.minBottom <= limit);
  const isStarted = ({ frames, next, open }: CellLayout) =>
    frames?.length || (splitsFreely && frames && !open.token && next !== "done");
  const isOnlyHeight = heightLeft > 0 && cells.every((cell) => cell.next === "done");
  if (!isEmptyRow && !isOnlyHeight && !cells.some(isStarted)) return undefined;
  const open = cells.map((cell): OpenCell => ({ ...cell.open, token: cell.next, heightLeft }));
  // With rules violated inside the cells, all of the row may have fitted after all.
  const isFinished = heightLeft === 0 && open.every((each) => each.token === "done" || lastRowOf(each) > row.index);
  const needed = Math.max(wantedBottom, ...cells.map((cell) => cell.minBottom));
  const bottom = splitsFreely && !isFinished && Number.isFinite(limit) ? limit : Math.min(limit, needed);
  const last: RowLayout = { row, kind: "body", top, bottom, rule, cells, open: NO_CELLS, goesOn: !isFinished };
  return { last, isFinished, open: isFinished ? open.filter((each) => lastRowOf(each) > row.index) : open };
}
