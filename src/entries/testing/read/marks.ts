// The marks that a page is parsed into, and the geometry that places them.
import { MalformedPdfError } from "./syntax.js";

export type MarkSubject = "text" | "rule" | "shape" | "image" | "gradient" | "link" | "annotation";

/** A rectangle, in points from the page's top left corner. */
export interface MarkBounds {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/**
 * One thing that is drawn on a page. For text it is a line, such as a whole row of a table, and `y` is its baseline.
 */
export interface PageMark extends MarkBounds {
  readonly subject: MarkSubject;
  /** The page's number, counted from 1. */
  readonly page: number;
  /** Identifies the mark regardless of its position: its text, a link's target, or a hash of its shape. */
  readonly content: string;
  /** Its font, size and colours, as a message shows them: `["Inter-Bold", "10 pt", "#000000"]`. */
  readonly style: readonly string[];
  /** For a line with gaps, such as a table's row: where each part starts, measured from the start of the line. */
  readonly runOffsets?: readonly number[];
}

/** The numbers of a matrix, as a file gives them. Any that are missing are taken from the identity matrix. */
export type MatrixOperands = readonly number[];
export type PagePoint = readonly [x: number, y: number];

export const IDENTITY: MatrixOperands = [1, 0, 0, 1, 0, 0];

/** Rounds to a thousandth, which is Octavo's own precision. It never returns -0. */
export function roundToThousandth(value: number): number {
  const result = Math.round(value * 1000) / 1000 + 0;
  if (!Number.isFinite(result)) throw new MalformedPdfError("a number is too large, or is not one");
  return result;
}

export function transformPoint(
  [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: MatrixOperands,
  x: number,
  y: number,
): PagePoint {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The matrix that applies the first argument, and then `outer`. */
export function multiplyMatrices(
  [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: MatrixOperands,
  outer: MatrixOperands,
): MatrixOperands {
  const linearPart = outer.slice(0, 4);
  return [...transformPoint(linearPart, a, b), ...transformPoint(linearPart, c, d), ...transformPoint(outer, e, f)];
}

/** The four corners of a rectangle under a matrix. The rectangle defaults to the unit square, which an image fills. */
export function transformCorners(
  matrix: MatrixOperands,
  [left = 0, bottom = 0, right = 1, top = 1]: readonly number[],
): PagePoint[] {
  return [
    transformPoint(matrix, left, bottom),
    transformPoint(matrix, right, bottom),
    transformPoint(matrix, right, top),
    transformPoint(matrix, left, top),
  ];
}

export function boundsOf(points: readonly PagePoint[]): MarkBounds {
  let [left, top] = points[0] ?? [0, 0];
  let [right, bottom] = [left, top];
  for (const [x, y] of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return {
    x: roundToThousandth(left),
    y: roundToThousandth(top),
    width: roundToThousandth(right - left),
    height: roundToThousandth(bottom - top),
  };
}
