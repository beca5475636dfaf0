// Decides which border is drawn on each edge of a table that has `border-collapse: collapse` (CSS 2, 17.6.2).
//
// Cells, rows, groups, columns and the table each offer their borders to the edges round them, in that order. An offer wins
// if it is "hidden", or wider, or as wide and of a stronger style. Half of each border lies in the cell on either side.

import { NO_STROKE, type Sides, type Stroke } from "../../../../base/paint.js";
import type { RowLines } from "../../../../document/nodes.js";
import { perStyle, type WebStyle } from "../style.js";
import type { StyledElement } from "../styled-element.js";
import { borderOf } from "./box.js";
import type { PlacedCell, TableParts } from "./table-parts.js";

interface OfferedBorder {
  readonly stroke: Stroke;
  readonly strength: number;
}

const WEAKEST_FIRST = ["inset", "groove", "outset", "ridge", "dotted", "dashed", "solid", "double"];

const NO_BORDER: OfferedBorder = { stroke: NO_STROKE, strength: 0 };
/** It also stands for the edges inside a spanning cell. */
const HIDDEN: OfferedBorder = { stroke: NO_STROKE, strength: Number.POSITIVE_INFINITY };

/** Undefined if the style has nothing to offer. */
const offersOf = perStyle((style): Sides<OfferedBorder> | undefined => {
  const border = borderOf(style);
  const offer = (pattern: string, stroke = NO_STROKE) => {
    if (pattern === "hidden") return HIDDEN;
    const strength = stroke.width * WEAKEST_FIRST.length + WEAKEST_FIRST.indexOf(pattern);
    return stroke.width > 0 ? { stroke, strength } : NO_BORDER;
  };
  const offers = {
    top: offer(style.borderTopStyle, border?.top),
    right: offer(style.borderRightStyle, border?.right),
    bottom: offer(style.borderBottomStyle, border?.bottom),
    left: offer(style.borderLeftStyle, border?.left),
  };
  return Object.values(offers).some((each) => each !== NO_BORDER) ? offers : undefined;
});

type GridArea = Omit<PlacedCell, "styled">;

/** Calls `visit` for each run of neighbours that have the same part. */
function eachRun(
  parts: readonly (StyledElement | undefined)[],
  visit: (style: WebStyle, start: number, count: number) => void,
): void {
  let start = 0;
  for (const [index, part] of parts.entries()) {
    if (part && part === parts[index + 1]) continue;
    if (part) visit(part.style, start, index + 1 - start);
    start = index + 1;
  }
}

export class CollapsedBorders {
  /** For the line above each row and under the last: its border in each column. */
  private readonly horizontal: OfferedBorder[][];
  /** For each row: the border before each column and after the last. */
  private readonly vertical: OfferedBorder[][];
  private readonly isMirrored: boolean;
  private readonly strokes: readonly (readonly Stroke[])[];
  /** The part of the outer borders that lies outside the cells. */
  readonly outer: Sides<number>;

  constructor(table: WebStyle, { rows, columns }: TableParts) {
    const [rowSpan, colSpan] = [rows.length, columns.length];
    const edges = (count: number) => () => new Array<OfferedBorder>(count).fill(NO_BORDER);
    this.horizontal = Array.from({ length: rowSpan + 1 }, edges(colSpan));
    this.vertical = Array.from({ length: rowSpan }, edges(colSpan + 1));
    this.isMirrored = table.direction === "rtl";
    for (const [row, { cells }] of rows.entries())
      for (const cell of cells) {
        if (!cell.styled) continue;
        this.hideInside(row, cell);
        this.offer(cell.styled.style, row, cell);
      }
    for (const key of ["styled", "group"] as const)
      eachRun(
        rows.map((row) => row[key]),
        (style, row, count) => this.offer(style, row, { column: 0, colSpan, rowSpan: count }),
      );
    for (const [column, each] of columns.entries())
      if (each?.own) this.offer(each.own.style, 0, { column, colSpan: 1, rowSpan });
    eachRun(
      columns.map((column) => column?.group),
      (style, column, count) => this.offer(style, 0, { column, colSpan: count, rowSpan }),
    );
    this.offer(table, 0, { column: 0, colSpan, rowSpan });
    this.outer = this.halfWidthsOf(0, { column: 0, colSpan, rowSpan });
    this.strokes = this.horizontal.map((line) => line.map(({ stroke }) => stroke));
  }

  private hideInside(row: number, { column, colSpan, rowSpan }: GridArea): void {
    for (let at = row; at < row + rowSpan; at++) {
      if (colSpan > 1) this.vertical[at]?.fill(HIDDEN, column + 1, column + colSpan);
      if (at > row) this.horizontal[at]?.fill(HIDDEN, column, column + colSpan);
    }
  }

  private offer(style: WebStyle, row: number, { column, colSpan, rowSpan }: GridArea): void {
    const offers = offersOf(style);
    if (!offers) return;
    const put = (edges: OfferedBorder[] | undefined, index: number, offer: OfferedBorder) => {
      if (edges && offer.strength > (edges[index]?.strength ?? 0)) edges[index] = offer;
    };
    for (let at = column; at < column + colSpan; at++) {
      put(this.horizontal[row], at, offers.top);
      put(this.horizontal[row + rowSpan], at, offers.bottom);
    }
    for (let at = row; at < row + rowSpan; at++) {
      put(this.vertical[at], column, this.isMirrored ? offers.right : offers.left);
      put(this.vertical[at], column + colSpan, this.isMirrored ? offers.left : offers.right);
    }
  }

  /** Half of the widest border on each side of an area that starts in `row`. */
  halfWidthsOf(row: number, { column, colSpan, rowSpan }: GridArea): Sides<number> {
    const half = (offer: OfferedBorder | undefined) => Math.round((offer?.stroke.width ?? 0) / 2);
    let [top, bottom, start, end] = [0, 0, 0, 0];
    for (let at = column; at < column + colSpan; at++) {
      top = Math.max(top, half(this.horizontal[row]?.[at]));
      bottom = Math.max(bottom, half(this.horizontal[row + rowSpan]?.[at]));
    }
    for (let at = row; at < row + rowSpan; at++) {
      start = Math.max(start, half(this.vertical[at]?.[column]));
      end = Math.max(end, half(this.vertical[at]?.[column + colSpan]));
    }
    return { top, bottom, left: this.isMirrored ? end : start, right: this.isMirrored ? start : end };
  }

  linesOf(row: number): RowLines {
    const sides = this.vertical[row]?.map(({ stroke }) => stroke) ?? [];
    return { above: this.strokes[row] ?? [], below: this.strokes[row + 1] ?? [], sides };
  }
}
