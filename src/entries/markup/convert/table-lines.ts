// A table's borders, collapsed: each line between two cells is drawn once.
import type { Border, TableBorder } from "octavo";
import { type BoxSide, SIDES } from "../../../css/shorthands.js";
import { type ElementStyle, strokeOf } from "../style/element-style.js";
import type { Styled } from "./conversion.js";
import type { GridCell, GridRow } from "./table-grid.js";

type Line = NonNullable<ReturnType<typeof strokeOf>>;
type Lines = Record<BoxSide, Line | undefined>;

export interface TableLines {
  /** Undefined for the theme's. */
  readonly table: TableBorder | undefined;
  readonly cells?: ReadonlyMap<GridCell, Border>;
}

const speaks = (look: ElementStyle | undefined) => SIDES.some((side) => look?.border[side]);

function drawn(look: ElementStyle | undefined, side: BoxSide): Line | undefined {
  const line = strokeOf(look?.border[side], look?.text.color);
  return line?.width ? line : undefined;
}

/** Of two lines in one place the wider is drawn, or else the first. */
const wider = (first: Line | undefined, second: Line | undefined) =>
  (second?.width ?? 0) > (first?.width ?? 0) ? second : first;

function collapse(rows: readonly GridRow[], count: number, frame: ElementStyle | undefined, grid: Line | undefined) {
  const lines = new Map<GridCell, Lines>();
  /** The cells so far, by their top row and right edge, and by their bottom edge and first column. */
  const before = new Map<string, Lines>();
  const above = new Map<string, Lines>();
  const spans = new Map<Lines, number>();
  const inner: [Lines, BoxSide][] = [];
  rows.forEach(({ cells, styled }, row) => {
    for (const cell of cells) {
      const { column, colSpan, rowSpan } = cell;
      const atEdge = {
        top: row === 0,
        right: column + colSpan === count,
        bottom: row + rowSpan === rows.length,
        left: column === 0,
      };
      const line = (side: BoxSide) =>
        [
          drawn(cell.styled?.look, side),
          side === "top" || side === "bottom" || atEdge[side] ? drawn(styled.look, side) : undefined,
          atEdge[side] ? drawn(frame, side) : undefined,
        ].reduce(wider) ?? (cell.styled?.look?.border[side] ? undefined : grid);
      const own: Lines = { top: line("top"), right: line("right"), bottom: line("bottom"), left: line("left") };
      const [left, top] = [before.get(`${row} ${column}`), above.get(`${row} ${column}`)];
      if (left) [left.right, own.left] = [wider(left.right, own.left), undefined];
      if (top && spans.get(top) === colSpan) [top.bottom, own.top] = [wider(top.bottom, own.top), undefined];
      for (const side of SIDES) if (atEdge[side] || side === "right" || side === "bottom") inner.push([own, side]);
      before.set(`${row} ${column + colSpan}`, own);
      above.set(`${row + rowSpan} ${column}`, own);
      spans.set(own, colSpan);
      lines.set(cell, own);
    }
  });
  return { lines, all: inner.map(([own, side]) => own[side]) };
}

export function linesOf({ element, look }: Styled, rows: readonly GridRow[], count: number): TableLines {
  const { border, role } = element.attributes;
  const hasGrid = border !== undefined && Number.parseInt(border, 10) !== 0;
  const grid = hasGrid ? { width: 0.5, color: "#71717a" } : undefined;
  const cellsSpeak = rows.some(
    ({ cells, styled }) => speaks(styled.look) || cells.some((cell) => speaks(cell.styled?.look)),
  );
  if (!cellsSpeak && !speaks(look))
    return { table: grid ?? (border !== undefined || role === "presentation" ? 0 : undefined) };
  const { lines, all } = collapse(rows, count, look, grid);
  const [first] = all;
  // One line all over is the table's own, which also closes it at a page's edge.
  if (all.every((line) => line?.width === first?.width && line?.color === first?.color)) return { table: first ?? 0 };
  return { table: 0, cells: lines };
}
