// Lays out one row at a time: how tall it is, and what its cells hold.

import type { Sides, Stroke } from "../../../base/paint.js";
import type { Path } from "../../../base/path.js";
import { childPath } from "../../../base/path.js";
import { inPoints } from "../../../base/units.js";
import type { TableNode } from "../../../document/nodes.js";
import type { Frame } from "../../../frame/frame.js";
import { overflowError } from "../../core/overflow.js";
import {
  type BreakToken,
  type Context,
  inside,
  isNothing,
  lowestOf,
  type Placed,
  RANK,
  withNote,
} from "../../core/protocol.js";
import { placeStack } from "../../core/stack.js";
import { NUMBER_TOO_WIDE, wordCut } from "../../core/warnings.js";
import { oneLine } from "../paragraph.js";
import { type Cell, colSpanOf, type GridRow, rowSpanOf } from "./grid.js";
import type { Look, Part } from "./look.js";
import { ROWS_MEASURED } from "./measure.js";

/** A table's columns on one page. */
export interface Sheet {
  readonly node: TableNode;
  readonly look: Look;
  readonly x: number;
  readonly edges: readonly number[];
  /** The height of a page's body, which percentages in cells refer to. */
  readonly room: number;
  readonly context: Context;
  /** Hears of each cell that is too narrow for a number in it. */
  onTightNumber(): void;
}

/** A cell that has begun and not ended: it spans rows, or its row has split. */
export interface OpenCell {
  readonly cell: Cell;
  readonly row: GridRow;
  /** Among its row's cells. */
  readonly index: number;
  /** Where its box starts on this page. */
  readonly top: number;
  /** Where its content goes on from: the start if undefined, and nowhere if it is all on earlier pages. */
  readonly token: BreakToken | undefined | "done";
}

/** A cell's box on one page. */
export interface LaidCell {
  readonly open: OpenCell;
  readonly path: Path;
  readonly x: number;
  readonly width: number;
  /** Undefined if none of the content is on this page. */
  readonly content: Placed | undefined;
  /** How far down the box must reach. */
  readonly needs: number;
  /** What is left for the next page. */
  readonly rest: OpenCell["token"];
}

export interface LaidRow {
  readonly row: GridRow;
  readonly part: Part;
  readonly top: number;
  readonly bottom: number;
  /** The line above the row, which lies outside it. */
  readonly rule: Stroke;
  /** The cells whose boxes end with this row. */
  readonly cells: readonly LaidCell[];
  /** The cells that go on below it. */
  readonly open: readonly OpenCell[];
}

export const columnOf = ({ row, index }: OpenCell): number => row.columns?.[index] ?? index;
const lastRowOf = ({ row, cell }: OpenCell) => row.index + rowSpanOf(cell) - 1;

/** The left edge of what lies between two of the sheet's edges. */
export function leftOf(start: number, end: number, { x, edges, look }: Sheet): number {
  return x + (look.mirrored ? (edges.at(-1) ?? 0) - end : start);
}

function noRoom(path: Path, width: number, inset: Sides<number>): Error {
  const summary = `The cell's padding leaves no room in its column of ${inPoints(width)}.`;
  const hint = "widen the column, or lower the table's padding.";
  return overflowError({ summary, path, hint, needs: inset.left + inset.right, has: width });
}

/** An auto column promises to be as wide as its words, and cannot keep that promise for rows that it has not seen. */
function withCut(content: Placed, open: OpenCell, path: Path, { node, look }: Sheet): Placed {
  if (open.row.index < ROWS_MEASURED) return content;
  let column = columnOf(open);
  const end = column + colSpanOf(open.cell);
  while (column < end && (node.columns?.[column]?.fixed ?? node.columns?.[column]?.share)) column++;
  if (column === end) return content;
  return { ...content, diagnostics: withNote(content.diagnostics, wordCut(path, look.path, column, ROWS_MEASURED)) };
}

function hasTightNumber(frame: Frame): boolean {
  if (frame.kind === "group") return frame.children.some(hasTightNumber);
  if (frame.kind !== "box") return false;
  if (frame.diagnostics?.some(({ reason }) => reason === NUMBER_TOO_WIDE)) return true;
  return frame.role !== "text" && frame.children.some(hasTightNumber);
}

/**
 * Whether a cell whose text has under an em of width should make its column grow. Such a cell may fail before any number
 * in it is set. A column whose width is relative was not meant to be that narrow. Any other grows only for a number,
 * and half an em does not hold one digit.
 */
function isSqueezed(cell: Cell, column: number, ems: number, { node }: Sheet): boolean {
  const spec = node.columns?.[column];
  if (spec?.share || typeof spec?.fixed === "object") return cell !== "";
  return ems < 0.5 && typeof cell === "string" && /\d\d/.test(cell);
}

/** Lays out as much of a cell's content as fits above `limit`. */
function layCell(open: OpenCell, part: Part, limit: number, give: number, sheet: Sheet): LaidCell {
  const { cell, row, index, top, token } = open;
  const { look, edges, context } = sheet;
  const column = columnOf(open);
  const left = edges[column] ?? 0;
  const width = (edges[column + colSpanOf(cell)] ?? 0) - left;
  const x = leftOf(left, left + width, sheet);
  const path = childPath(row.path, index);
  if (token === "done") return { open, path, x, width, content: undefined, needs: top, rest: token };

  const inset = look.insetsOf(cell, column);
  const style = look.styleOf(cell, column, row, part, context);
  const innerWidth = width - inset.left - inset.right;
  if (innerWidth < style.size && isSqueezed(cell, column, innerWidth / style.size, sheet)) sheet.onTightNumber();
  if (innerWidth < 0) throw noRoom(path, width, inset);
  // Most cells are one line, and for those the general way costs as much again as setting it.
  const line =
    typeof cell === "string" && !token && oneLine(cell, path, style, x + inset.left, top + inset.top, innerWidth);
  if (line && line.bottom + inset.bottom <= limit)
    return { open, path, x, width, content: line, needs: line.bottom + inset.bottom, rest: "done" };
  const space = inside(
    path,
    style,
    x + inset.left,
    top + inset.top,
    innerWidth,
    sheet.room,
    limit - inset.bottom,
    give,
  );
  const { cuts } = context.seen;
  const outcome =
    typeof cell === "string"
      ? context.place(cell, space, token, context)
      : placeStack(cell.children, space, token, context, context.place);
  if (!outcome.fits) return { open, path, x, width, content: undefined, needs: top, rest: token };
  if (outcome.frames.some(hasTightNumber)) sheet.onTightNumber();
  // An empty cell is one line tall, so that a row of them is as tall as any other.
  const end = isNothing(outcome) ? space.y + Math.round(style.size * style.lineHeight) : lowestOf(outcome);
  const spaced = Math.max(end, Math.min(outcome.bottom + outcome.gap, space.bottom));
  const content = context.seen.cuts === cuts ? outcome : withCut(outcome, open, path, sheet);
  return { open, path, x, width, content, needs: spaced + inset.bottom, rest: outcome.next ?? "done" };
}

const NONE: readonly OpenCell[] = [];

/** The cells that a row has to do with: those still open above it, and its own unless it has begun already. */
function cellsAt(row: GridRow, above: readonly OpenCell[], top: number): readonly OpenCell[] {
  if (above.length > 0 && above.some((open) => open.row === row)) return above;
  const own = row.node.cells.map((cell, index) => ({ cell, row, index, top, token: undefined }));
  return above.length === 0 ? own : [...above, ...own];
}

/** A whole row under the line `rule` at `y`, or undefined if it would pass `limit`. */
export function layRow(
  row: GridRow,
  part: Part,
  above: readonly OpenCell[],
  y: number,
  rule: Stroke,
  limit: number,
  sheet: Sheet,
): LaidRow | undefined {
  const top = y + rule.width;
  const cells: LaidCell[] = [];
  let open: OpenCell[] | undefined;
  let bottom = top;
  sheet.context.tick();
  const all = cellsAt(row, above, top);
  for (let index = 0; index < all.length; index++) {
    const each = all[index];
    if (!each) break;
    if (row.joined && lastRowOf(each) > row.index) {
      open ??= [];
      open.push(each);
      continue;
    }
    const laid = layCell(each, part, limit, RANK.clean, sheet);
    if (laid.rest !== "done") return undefined;
    cells.push(laid);
    bottom = Math.max(bottom, laid.needs);
  }
  return bottom > limit ? undefined : { row, part, top, bottom, rule, cells, open: open ?? NONE };
}

/** All the rows of a header, a footer or a carried sum, however tall. `rule` is the line above the first. */
export function layGroup(first: GridRow | undefined, y: number, rule: Stroke, sheet: Sheet): LaidRow[] {
  const rows: LaidRow[] = [];
  for (let row = first; row; row = row.next) {
    const last = rows.at(-1);
    const line = last ? sheet.node.rules.horizontal : rule;
    const laid = layRow(row, "frame", last?.open ?? NONE, last?.bottom ?? y, line, Number.POSITIVE_INFINITY, sheet);
    if (laid) rows.push(laid);
  }
  return rows;
}

/** Whether a cell that spans on from a row has only one more row to hold the rest of its content. */
export function spanEndsNext({ row, open }: LaidRow): boolean {
  return open.some((each) => lastRowOf(each) === row.index + 1);
}

/**
 * The last row on a page, with the cells that span on from it ended at its foot, and what is left of them. The row
 * grows as far as `limit` for them. A cell that starts at `pageTop` has no better page to wait for.
 */
export function cutSpans(
  laid: LaidRow,
  limit: number,
  pageTop: number | undefined,
  sheet: Sheet,
): { last: LaidRow; rest: OpenCell[] } {
  const cut = laid.open.map((open) =>
    layCell(open, laid.part, limit, open.top === pageTop ? RANK.preferred : RANK.clean, sheet),
  );
  const bottom = Math.min(limit, Math.max(laid.bottom, ...cut.map((cell) => cell.needs)));
  return {
    last: { ...laid, bottom, cells: [...laid.cells, ...cut], open: NONE },
    rest: cut.map(({ open, rest }) => ({ ...open, token: rest })),
  };
}

/** As much of a row as fits above `limit`, breaking rules inside its cells up to `give`. Undefined if none of it fits. */
export function splitRow(
  row: GridRow,
  above: readonly OpenCell[],
  y: number,
  rule: Stroke,
  limit: number,
  give: number,
  sheet: Sheet,
) {
  const top = y + rule.width;
  const cells = cellsAt(row, above, top).map((open) => layCell(open, "body", limit, give, sheet));
  if (!cells.some(({ content }) => content && !isNothing(content))) return undefined;
  const bottom = Math.min(limit, Math.max(...cells.map((cell) => cell.needs)));
  const last: LaidRow = { row, part: "body", top, bottom, rule, cells, open: NONE };
  const rest = cells.map(({ open, rest }): OpenCell => ({ ...open, token: rest }));
  // Rules that gave way inside the cells may have let all of the row fit after all.
  const finished = rest.every((open) => open.token === "done" || lastRowOf(open) > row.index);
  return { last, finished, rest: finished ? rest.filter((open) => lastRowOf(open) > row.index) : rest };
}
