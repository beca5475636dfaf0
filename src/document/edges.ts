// Options that have a value for each side of a box: padding, margins and borders.

import { type Check, fields, isRecord, mismatch } from "../base/check.js";
import { BLACK, NO_STROKE, type Sides, type Stroke } from "../base/paint.js";
import { type Extent, POINT, type Spacing } from "../base/units.js";
import { type Color, color } from "./color.js";
import { absolute, extent, type Length, spacing } from "./length.js";

type Side = keyof Sides<unknown>;

/** One length for all sides, or one for each. */
export type Insets = Length | { readonly [S in Side]?: Length };

/** A width, or a width (1 pt) and a colour (black). */
export type BorderLine = Length | { readonly width?: Length; readonly color?: Color };

export type Border = BorderLine | { readonly [S in Side]?: BorderLine };

export function allSides<T>(value: T): Sides<T> {
  return { top: value, right: value, bottom: value, left: value };
}

function bySide<T>(length: Check<T>, usual: Sides<T>): Check<Sides<T>> {
  const eachInset = fields("a length for each side", { ...allSides(length) });
  return (value, path) => {
    if (Array.isArray(value))
      throw mismatch(path, "a length, or one for each side", value, "pass { top, right, bottom, left }.");
    return isRecord(value) ? { ...usual, ...eachInset(value, path) } : allSides(length(value, path));
  };
}

/** Sides that are not named keep their `usual` length. */
export const insets = (usual: Sides<Extent>) => bySide(extent, usual);

export const padding = bySide(spacing, allSides<Spacing>(0));

const lineWidth = absolute(extent);
const lineOptions = fields("a border", { width: lineWidth, color });

export const stroke: Check<Stroke> = (value, path) => {
  if (value === false) return NO_STROKE;
  if (!isRecord(value)) return { width: lineWidth(value, path), paint: BLACK };
  const { width = POINT, color: paint = BLACK } = lineOptions(value, path);
  return { width, paint };
};

/** Whether a border gives its lines one by one, and not one line for all. */
export function isByLine(value: unknown): boolean {
  return isRecord(value) && !("width" in value || "color" in value);
}

export const SIDE_STROKES = { top: stroke, right: stroke, bottom: stroke, left: stroke };
const eachStroke = fields("a border", SIDE_STROKES);

export const border: Check<Sides<Stroke>> = (value, path) =>
  isByLine(value) ? { ...allSides(NO_STROKE), ...eachStroke(value, path) } : allSides(stroke(value, path));
