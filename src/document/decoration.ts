// The options that decorate a box, beyond its border: its corners and its shadows.

import { type Check, fields, isRecord, listOf, mismatch } from "../base/check.js";
import type { Paint } from "../base/paint.js";
import { type FixedLength, resolveFixed } from "../base/units.js";
import { type CornerRadius, type Corners, mapCorners } from "../frame/corners.js";
import type { BoxShadow } from "../frame/frame.js";
import { type Color, color } from "./color.js";
import { type Length, length, signedLength, withoutPercent } from "./length.js";

/** One radius for all corners, or one for each. */
export type Radius =
  | Length
  | {
      readonly topLeft?: Length;
      readonly topRight?: Length;
      readonly bottomRight?: Length;
      readonly bottomLeft?: Length;
    };

export type RadiusSpec = FixedLength | Corners<FixedLength>;

const size = withoutPercent(length);
const offset = withoutPercent(signedLength);
const byCorner = fields("a radius", { topLeft: size, topRight: size, bottomRight: size, bottomLeft: size });

export const radius: Check<RadiusSpec> = (value, path) => {
  if (Array.isArray(value))
    throw mismatch(
      path,
      "a length, or one for each corner",
      value,
      "pass { topLeft, topRight, bottomRight, bottomLeft }.",
    );
  if (!isRecord(value)) return size(value, path);
  const { topLeft = 0, topRight = 0, bottomRight = 0, bottomLeft = 0 } = byCorner(value, path);
  return [topLeft, topRight, bottomRight, bottomLeft];
};

export function resolveRadius(spec: RadiusSpec, fontSize: number): CornerRadius {
  if (typeof spec === "number" || "em" in spec) return resolveFixed(spec, fontSize);
  return mapCorners(spec, (each) => resolveFixed(each, fontSize));
}

/** As CSS's `box-shadow`. It takes no room, and never shows through its box. */
export interface Shadow {
  /** How far it is moved to the right. */
  readonly x?: Length;
  /** How far it is moved down. */
  readonly y?: Length;
  /** How far its edge fades, both inwards and outwards. */
  readonly blur?: Length;
  /** How much larger than the box it is on each side. It may be negative. */
  readonly spread?: Length;
  /** By default it is black, with an opacity of 25%. */
  readonly color?: Color;
}

export type ShadowSpec = Readonly<Record<"x" | "y" | "blur" | "spread", FixedLength>> & { readonly paint: Paint };

const MAX_SHADOWS = 16;
const shadowOptions = fields("a shadow", { x: offset, y: offset, blur: size, spread: offset, color });

const oneShadow: Check<ShadowSpec> = (value, path) => {
  if (!isRecord(value)) throw mismatch(path, "a shadow", value, "pass an object such as { y: 2, blur: 6 }.");
  const { x = 0, y = 0, blur = 0, spread = 0, color: paint = color("#00000040", path) } = shadowOptions(value, path);
  return { x, y, blur, spread, paint };
};

export const shadows: Check<readonly ShadowSpec[]> = (value, path) => {
  if (!Array.isArray(value)) return [oneShadow(value, path)];
  if (value.length > MAX_SHADOWS) throw mismatch(path, `at most ${MAX_SHADOWS} shadows`, value);
  return listOf(oneShadow)(value, path);
};

export function resolveShadow({ x, y, blur, spread, paint }: ShadowSpec, fontSize: number): BoxShadow {
  const resolve = (each: FixedLength) => resolveFixed(each, fontSize);
  return { x: resolve(x), y: resolve(y), blur: resolve(blur), spread: resolve(spread), paint };
}
