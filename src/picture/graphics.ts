// Constructors for the parts of a drawing.

import { digestOf } from "../base/digest.js";
import type { Outline } from "../base/geometry.js";
import { IDENTITY } from "../base/matrix.js";
import type { Paint } from "../base/paint.js";
import type { PaintStyle, PathGraphic, StrokeStyle } from "../frame/drawing.js";

export function solidPaintStyle(paint: Paint, opacity = 1): PaintStyle {
  return { source: { kind: "color", paint }, opacity };
}

export function makePathGraphic(outline: Outline, fill: Paint | undefined, stroke?: StrokeStyle): PathGraphic {
  return { kind: "shape", outline, evenOdd: false, transform: IDENTITY, fill: fill && solidPaintStyle(fill), stroke };
}

/** The key by which equal drawings are stored once. `parts` must hold everything that decides how the drawing looks. */
export function drawingKey(...parts: readonly unknown[]): string {
  return digestOf(JSON.stringify(parts));
}
