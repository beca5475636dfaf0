// Small makers of the parts of a drawing.

import { digestOf } from "../base/digest.js";
import type { Outline } from "../base/geometry.js";
import { IDENTITY } from "../base/matrix.js";
import type { Paint } from "../base/paint.js";
import type { Ink, Pen, Shape } from "../frame/drawing.js";

export function solid(paint: Paint, opacity = 1): Ink {
  return { source: { kind: "color", paint }, opacity };
}

export function shapeOf(outline: Outline, fill: Paint | undefined, stroke?: Pen): Shape {
  return { kind: "shape", outline, evenOdd: false, transform: IDENTITY, fill: fill && solid(fill), stroke };
}

/** A drawing's key, from all that decides how it looks. */
export function keyOf(...parts: readonly unknown[]): string {
  return digestOf(JSON.stringify(parts));
}
