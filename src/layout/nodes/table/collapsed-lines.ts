// Draws collapsed borders: lines that lie on the edges between cells, half in each of them.

import type { Stroke } from "../../../base/paint.js";
import type { RuleFrame } from "../../../frame/frame.js";
import type { ColumnGeometry, RowLayout } from "./rows.js";

/** A line along one axis, from `start` to `end`. `at` is its middle on the other axis. */
interface GridLine {
  readonly stroke: Stroke;
  readonly isVertical: boolean;
  readonly at: number;
  readonly start: number;
  end: number;
}

const isSameStroke = (a: Stroke, b: Stroke) =>
  a.width === b.width && a.paint.name === b.paint.name && a.paint.alpha === b.paint.alpha && a.style === b.style;

const halfOf = (stroke: Stroke | undefined) => Math.round((stroke?.width ?? 0) / 2);

/** Adds a line, or lengthens `last` if it goes on from that. Returns the one that it is now part of. */
function addLine(lines: GridLine[], last: GridLine | undefined, line: GridLine): GridLine | undefined {
  if (line.stroke.width === 0 || line.stroke.paint.alpha === 0) return undefined;
  if (last && last.end >= line.start && isSameStroke(last.stroke, line.stroke)) {
    last.end = line.end;
    return last;
  }
  lines.push(line);
  return line;
}

/** The lines of one page's rows. A row that is split has none where it is cut. */
export function collapsedLineFrames(rows: readonly RowLayout[], geometry: ColumnGeometry): RuleFrame[] {
  const { edges, constraints, styles } = geometry;
  const lines: GridLine[] = [];
  const lastVertical: (GridLine | undefined)[] = [];
  const addHorizontal = (strokes: readonly Stroke[], sides: readonly Stroke[], at: number) => {
    let last: GridLine | undefined;
    for (const [column, stroke] of strokes.entries()) {
      // It reaches across the upright lines at its ends, to close the corners.
      const start = (edges[column] ?? 0) - halfOf(sides[column]);
      const end = (edges[column + 1] ?? 0) + halfOf(sides[column + 1]);
      last = addLine(lines, last, { stroke, isVertical: false, at, start, end });
    }
  };
  for (const [index, { row, top, bottom, cells, goesOn }] of rows.entries()) {
    if (!row.node.lines) continue;
    const { above, below, sides } = row.node.lines;
    const own = cells.filter(({ open }) => open.row === row);
    // A repeated header or footer stands beside another row than the one that it shares its line with.
    if (!own.some(({ open }) => open.token)) addHorizontal(above, sides, top);
    if (!goesOn && rows[index + 1]?.row.node.lines?.above !== below) addHorizontal(below, sides, bottom);
    for (const [edge, stroke] of sides.entries()) {
      const line = { stroke, isVertical: true, at: edges[edge] ?? 0, start: top, end: bottom };
      lastVertical[edge] = addLine(lines, lastVertical[edge], line);
    }
  }
  const leftOf = (start: number, end: number) =>
    constraints.x + (styles.isMirrored ? (edges.at(-1) ?? 0) - end : start);
  // Where two lines cross, the wider one lies on top.
  lines.sort((a, b) => a.stroke.width - b.stroke.width || Number(b.isVertical) - Number(a.isVertical));
  return lines.map(({ stroke, isVertical, at, start, end }) => {
    const { width, paint, style } = stroke;
    const near = at - halfOf(stroke);
    return isVertical
      ? { kind: "rule", x: leftOf(near, near + width), y: start, width, height: end - start, paint, style }
      : { kind: "rule", x: leftOf(start, end), y: near, width: end - start, height: width, paint, style };
  });
}
