// Affine transforms, as PDF and SVG write them.
import { cosine, sine } from "./trigonometry.js";

/** As in PDF and SVG: x′ = ax + cy + e, and y′ = bx + dy + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** `inner` applies first. */
export function compose([a, b, c, d, e, f]: Matrix, inner: Matrix): Matrix {
  const [g, h, i, j, k, l] = inner;
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];
export const scaling = (x: number, y = x): Matrix => [x, 0, 0, y, 0, 0];

export function rotation(degrees: number): Matrix {
  const [cos, sin] = [cosine(degrees), sine(degrees)];
  return [cos, sin, -sin, cos, 0, 0];
}

export function about(x: number, y: number, matrix: Matrix): Matrix {
  return compose(compose(translation(x, y), matrix), translation(-x, -y));
}

/** The transform that undoes this one. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const area = a * d - b * c;
  return [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area];
}
