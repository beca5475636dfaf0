// Options that have a value for each side of a box: padding, margins and borders.

import { type Check, fields, isRecord, mismatch, oneOf } from "../base/check.js";
import { BLACK, type LinePattern, NO_STROKE, type Paint, type Sides, type Stroke } from "../base/paint.js";
import { type FixedLength, type LengthValue, POINT, resolveFixed } from "../base/units.js";
import { type Color, color } from "./color.js";
import { type Length, length, withoutPercent } from "./length.js";

type SideName = keyof Sides<unknown>;

/** One length for all sides, or one for each. */
export type Insets = Length | { readonly [S in SideName]?: Length };

export type BorderStyle = "solid" | "dashed" | "dotted" | "double" | "groove" | "ridge";

/** A width, or a width (1 pt), a colour (black) and a style (solid). */
export type BorderLine = Length | { readonly width?: Length; readonly color?: Color; readonly style?: BorderStyle };

/** One line for all sides, or one for each. */
export type Border = BorderLine | { readonly [S in SideName]?: BorderLine };

/** A checked line. Its width may be in ems, which layout resolves. */
export interface StrokeSpec {
  readonly width: FixedLength;
  readonly paint: Paint;
  readonly style?: LinePattern | undefined;
}

export function resolveStroke({ width, paint, style }: StrokeSpec, fontSize: number): Stroke {
  return { width: resolveFixed(width, fontSize), paint, style };
}

export function resolveBorder({ top, right, bottom, left }: Sides<StrokeSpec>, fontSize: number): Sides<Stroke> {
  return {
    top: resolveStroke(top, fontSize),
    right: resolveStroke(right, fontSize),
    bottom: resolveStroke(bottom, fontSize),
    left: resolveStroke(left, fontSize),
  };
}

export function allSides<T>(value: T): Sides<T> {
  return { top: value, right: value, bottom: value, left: value };
}

/** Several values in one string, such as "1em 2em" or "1pt solid red". */
const isCssShorthand = (value: unknown) =>
  typeof value === "string" && /\d[a-z%]*\s+(\d|solid|dashed|dotted|double|#)/.test(value);

const lengthBySide = fields("a length for each side", { ...allSides(length) });

/** Sides that are not named keep their default length. */
export function insets(defaults: Sides<LengthValue>): Check<Sides<LengthValue>> {
  return (value, path) => {
    if (Array.isArray(value) || isCssShorthand(value))
      throw mismatch(path, "a length, or one for each side", value, "pass { top, right, bottom, left }.");
    return isRecord(value) ? { ...defaults, ...lengthBySide(value, path) } : allSides(length(value, path));
  };
}

export const padding = insets(allSides(0));

const lineWidth = withoutPercent(length);
const styleName = oneOf("solid", "dashed", "dotted", "double", "groove", "ridge");

export const lineStyle: Check<LinePattern | undefined> = (value, path) => {
  const style = styleName(value, path);
  return style === "solid" ? undefined : style;
};

const lineOptions = fields("a border", { width: lineWidth, color, style: lineStyle });

export const stroke: Check<StrokeSpec> = (value, path) => {
  if (value === false) return NO_STROKE;
  if (isCssShorthand(value))
    throw mismatch(path, "a width, or a width and a colour", value, "pass { width, color, style }.");
  if (!isRecord(value)) return { width: lineWidth(value, path), paint: BLACK, style: undefined };
  const { width = POINT, color: paint = BLACK, style } = lineOptions(value, path);
  return { width, paint, style };
};

/** Whether a border option is like `{ top: 1 }`, and not like `1` or `{ width: 1 }`. */
export function isPerSideBorder(value: unknown): boolean {
  return isRecord(value) && !("width" in value || "color" in value || "style" in value);
}

export const SIDE_STROKES = { top: stroke, right: stroke, bottom: stroke, left: stroke };
const strokeBySide = fields("a border", SIDE_STROKES);

export const border: Check<Sides<StrokeSpec>> = (value, path) =>
  isPerSideBorder(value) ? { ...allSides(NO_STROKE), ...strokeBySide(value, path) } : allSides(stroke(value, path));
