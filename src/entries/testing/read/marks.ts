// What a page is read into, and the geometry that places it.
import { Damage } from "./syntax.js";

export type Subject = "text" | "rule" | "shape" | "image" | "gradient" | "link" | "annotation";

/** In points from the page's top left corner. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** One thing on a page. For text it is a line, such as a whole row of a table, and `y` is its baseline. */
export interface Mark extends Box {
  readonly subject: Subject;
  /** From 1. */
  readonly page: number;
  /** What it is, wherever it is: its text, a link's target, or a hash. */
  readonly content: string;
  /** Its font, colours and so on, in words. */
  readonly style: readonly string[];
  /** Where each run of a line starts, from the line's own start. */
  readonly stops?: readonly number[];
}

export type Matrix = readonly number[];
export type Point = readonly [x: number, y: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** To a thousandth, which is Octavo's own precision, and never -0. */
export function rounded(value: number): number {
  const result = Math.round(value * 1000) / 1000 + 0;
  if (!Number.isFinite(result)) throw new Damage("a number is too large, or is not one");
  return result;
}

export function apply([a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: Matrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** `inner`, and then `outer`. */
export function times([a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: Matrix, outer: Matrix): Matrix {
  const turn = outer.slice(0, 4);
  return [...apply(turn, a, b), ...apply(turn, c, d), ...apply(outer, e, f)];
}

export function corners(matrix: Matrix, [left = 0, bottom = 0, right = 1, top = 1]: readonly number[]): Point[] {
  return [
    apply(matrix, left, bottom),
    apply(matrix, right, bottom),
    apply(matrix, right, top),
    apply(matrix, left, top),
  ];
}

export function boxOf(points: readonly Point[]): Box {
  let [left, top] = points[0] ?? [0, 0];
  let [right, bottom] = [left, top];
  for (const [x, y] of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return { x: rounded(left), y: rounded(top), width: rounded(right - left), height: rounded(bottom - top) };
}
