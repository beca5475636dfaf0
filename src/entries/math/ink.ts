// The box round what a formula draws, which may reach past the box that TeX gives it, as \llap and \smash do.
import { about, compose, type Matrix, rotation, translation } from "../../base/matrix.js";

export const numbersIn = (text: string): number[] =>
  (text.match(/-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/g) ?? []).map(Number);

/** After a `transform` attribute, of the kinds that MathJax writes. */
export function transformed(outer: Matrix, transform: string): Matrix {
  let matrix = outer;
  for (const [, name, list = ""] of transform.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const [a = 0, b, c = 0, d = 0, x = 0, y = 0] = numbersIn(list);
    if (name === "translate") matrix = compose(matrix, translation(a, b ?? 0));
    if (name === "scale") matrix = compose(matrix, [a, 0, 0, b ?? a, 0, 0]);
    if (name === "matrix") matrix = compose(matrix, [a, b ?? 0, c, d, x, y]);
    if (name === "rotate") matrix = compose(matrix, about(b ?? 0, c, rotation(a)));
  }
  return matrix;
}

export class Ink {
  constructor(
    public left: number,
    public top: number,
    public right: number,
    public bottom: number,
  ) {}

  /** Points, as x and y in turn, with a margin round each. */
  add([a, b, c, d, dx, dy]: Matrix, points: readonly number[], margin = 0): void {
    for (let at = 0; at < points.length; at += 2) {
      const [x, y] = [points[at] ?? 0, points[at + 1] ?? 0];
      const [across, down] = [a * x + c * y + dx, b * x + d * y + dy];
      this.left = Math.min(this.left, across - margin);
      this.right = Math.max(this.right, across + margin);
      this.top = Math.min(this.top, down - margin);
      this.bottom = Math.max(this.bottom, down + margin);
    }
  }
}

/** A path's points, with those that control its curves, between which it stays. */
export function pointsOf(path: string): number[] {
  const points: number[] = [];
  let [x, y] = [0, 0];
  for (const [, command = "", list = ""] of path.matchAll(/([a-z])([^a-z]*)/gi)) {
    const kind = command.toUpperCase();
    const values = numbersIn(list);
    const size = { H: 1, V: 1, C: 6, S: 4, Q: 4, A: 7 }[kind] ?? 2;
    for (let start = 0; start < values.length; start += size) {
      const [fromX, fromY] = kind === command ? [0, 0] : [x, y];
      for (let at = start + (kind === "A" ? 5 : 0); at < start + size; at += 2) {
        if (kind !== "V") x = fromX + (values[at] ?? 0);
        if (kind !== "H") y = fromY + (values[kind === "V" ? at : at + 1] ?? 0);
        points.push(x, y);
      }
    }
  }
  return points;
}
