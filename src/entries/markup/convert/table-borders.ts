// Works out the borders of an HTML table as `border-collapse: collapse` does. Each side of a cell takes the widest of
// the borders that the cell, its row and the table have there. Where two cells meet, one of them draws the wider
// border.

import type { Border, TableBorder } from "octavo";
import { type BoxSide, SIDES } from "../../../css/shorthands.js";
import { type ElementStyle, strokeOf } from "../style/element-style.js";
import type { StyledMarkup } from "./conversion.js";
import type { HtmlTableCell, HtmlTableRow } from "./table-grid.js";

type BorderStroke = NonNullable<ReturnType<typeof strokeOf>>;
type CellStrokes = Record<BoxSide, BorderStroke | undefined>;

export interface HtmlTableBorders {
  /** Undefined if the theme's border applies. */
  readonly table: TableBorder | undefined;
  readonly cells?: ReadonlyMap<HtmlTableCell, Border>;
}

const setsBorder = (css: ElementStyle | undefined) => SIDES.some((side) => css?.border[side]);

function visibleStroke(css: ElementStyle | undefined, side: BoxSide): BorderStroke | undefined {
  const stroke = strokeOf(css?.border[side], css?.text.color);
  return stroke?.width ? stroke : undefined;
}

/** Of two borders in the same place, the wider is drawn, or else the first. */
const wider = (first: BorderStroke | undefined, second: BorderStroke | undefined) =>
  (second?.width ?? 0) > (first?.width ?? 0) ? second : first;

/** `gridStroke` is the default from the attribute `border`. `all` has the stroke of each line of the grid. */
function collapse(
  rows: readonly HtmlTableRow[],
  columnCount: number,
  tableCss: ElementStyle | undefined,
  gridStroke: BorderStroke | undefined,
) {
  const strokesByCell = new Map<HtmlTableCell, CellStrokes>();
  // The cells so far, each under the row and column at which its neighbour to the right, or below, starts.
  const cellsToLeft = new Map<string, CellStrokes>();
  const cellsAbove = new Map<string, CellStrokes>();
  const colSpans = new Map<CellStrokes, number>();
  const drawnSides: [CellStrokes, BoxSide][] = [];
  rows.forEach(({ cells, styled }, row) => {
    for (const cell of cells) {
      const { column, colSpan, rowSpan } = cell;
      const atEdge = {
        top: row === 0,
        right: column + colSpan === columnCount,
        bottom: row + rowSpan === rows.length,
        left: column === 0,
      };
      const stroke = (side: BoxSide) =>
        [
          visibleStroke(cell.styled?.css, side),
          side === "top" || side === "bottom" || atEdge[side] ? visibleStroke(styled.css, side) : undefined,
          atEdge[side] ? visibleStroke(tableCss, side) : undefined,
        ].reduce(wider) ?? (cell.styled?.css?.border[side] ? undefined : gridStroke);
      const strokes: CellStrokes = {
        top: stroke("top"),
        right: stroke("right"),
        bottom: stroke("bottom"),
        left: stroke("left"),
      };
      const [left, top] = [cellsToLeft.get(`${row} ${column}`), cellsAbove.get(`${row} ${column}`)];
      if (left) [left.right, strokes.left] = [wider(left.right, strokes.left), undefined];
      if (top && colSpans.get(top) === colSpan) [top.bottom, strokes.top] = [wider(top.bottom, strokes.top), undefined];
      for (const side of SIDES)
        if (atEdge[side] || side === "right" || side === "bottom") drawnSides.push([strokes, side]);
      cellsToLeft.set(`${row} ${column + colSpan}`, strokes);
      cellsAbove.set(`${row + rowSpan} ${column}`, strokes);
      colSpans.set(strokes, colSpan);
      strokesByCell.set(cell, strokes);
    }
  });
  return { strokesByCell, all: drawnSides.map(([strokes, side]) => strokes[side]) };
}

export function resolveTableBorders(
  { element, css }: StyledMarkup,
  rows: readonly HtmlTableRow[],
  columnCount: number,
): HtmlTableBorders {
  const { border, role } = element.attributes;
  const hasGrid = border !== undefined && Number.parseInt(border, 10) !== 0;
  const gridStroke = hasGrid ? { width: 0.5, color: "#71717a" } : undefined;
  const cellsSetBorders = rows.some(
    ({ cells, styled }) => setsBorder(styled.css) || cells.some((cell) => setsBorder(cell.styled?.css)),
  );
  if (!cellsSetBorders && !setsBorder(css))
    return { table: gridStroke ?? (border !== undefined || role === "presentation" ? 0 : undefined) };
  const { strokesByCell, all } = collapse(rows, columnCount, css, gridStroke);
  const [first] = all;
  // If every border is the same, it becomes the table's own border, which also closes the table at a page break.
  if (all.every((stroke) => stroke?.width === first?.width && stroke?.color === first?.color))
    return { table: first ?? 0 };
  return { table: 0, cells: strokesByCell };
}
