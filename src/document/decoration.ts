// The options that decorate a box, beyond its border: its corners, its shadows and its outline.

import { boolean, type Check, fields, isRecord, listOf, mismatch } from "../base/check.js";
import { BLACK } from "../base/paint.js";
import { type FixedLength, isPercentage, type LengthValue, POINT, resolveEms, resolveFixed } from "../base/units.js";
import { type CornerRadius, type Corners, type EllipticalRadius, mapCorners } from "../frame/corners.js";
import type { BoxShadow } from "../frame/frame.js";
import { type Color, color } from "./color.js";
import { type BorderStyle, lineStyle, type StrokeSpec } from "./edges.js";
import { type Length, length, signedLength, withoutPercent } from "./length.js";

/** One radius for all corners, or one for each. A percentage is of the width across and of the height down, so "50%" is an ellipse. */
export type Radius =
  | Length
  | {
      readonly topLeft?: Length;
      readonly topRight?: Length;
      readonly bottomRight?: Length;
      readonly bottomLeft?: Length;
    };

export type RadiusSpec = FixedLength | Corners<FixedLength> | EllipticalRadius<LengthValue>;

const size = withoutPercent(length);
const offset = withoutPercent(signedLength);
const byCorner = fields("a radius", { topLeft: length, topRight: length, bottomRight: length, bottomLeft: length });

export const radius: Check<RadiusSpec> = (value, path) => {
  if (Array.isArray(value))
    throw mismatch(
      path,
      "a length, or one for each corner",
      value,
      "pass { topLeft, topRight, bottomRight, bottomLeft }.",
    );
  const all = isRecord(value) ? 0 : length(value, path);
  if (!isRecord(value) && !isPercentage(all)) return all;
  const {
    topLeft = all,
    topRight = all,
    bottomRight = all,
    bottomLeft = all,
  } = isRecord(value) ? byCorner(value, path) : {};
  const corners = [topLeft, topRight, bottomRight, bottomLeft] as const;
  const isFixed = (each: Corners<LengthValue>): each is Corners<FixedLength> => !each.some(isPercentage);
  return isFixed(corners) ? corners : { across: corners, down: corners };
};

/** The radius with each of its lengths changed. */
export function mapRadius(
  spec: RadiusSpec,
  change: <Length extends LengthValue>(length: Length) => Length | FixedLength,
): RadiusSpec {
  if (typeof spec === "number" || "em" in spec) return change(spec);
  return "across" in spec
    ? { across: mapCorners(spec.across, change), down: mapCorners(spec.down, change) }
    : mapCorners(spec, change);
}

export function resolveRadius(spec: RadiusSpec, fontSize: number): CornerRadius {
  if (typeof spec === "number" || "em" in spec) return resolveFixed(spec, fontSize);
  if (!("across" in spec)) return mapCorners(spec, (each) => resolveFixed(each, fontSize));
  const resolve = (each: LengthValue) => resolveEms(each, fontSize);
  return { across: mapCorners(spec.across, resolve), down: mapCorners(spec.down, resolve) };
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
  /** Casts it inside the border, on the background. */
  readonly inset?: boolean;
}

export type ShadowSpec = Readonly<Record<"x" | "y" | "blur" | "spread", FixedLength>> &
  Pick<BoxShadow, "paint" | "inset">;

export const MAX_SHADOWS = 16;
const shadowOptions = fields("a shadow", { x: offset, y: offset, blur: size, spread: offset, color, inset: boolean });

const oneShadow: Check<ShadowSpec> = (value, path) => {
  if (!isRecord(value)) throw mismatch(path, "a shadow", value, "pass an object such as { y: 2, blur: 6 }.");
  const {
    x = 0,
    y = 0,
    blur = 0,
    spread = 0,
    inset,
    color: paint = color("#00000040", path),
  } = shadowOptions(value, path);
  return { x, y, blur, spread, paint, inset };
};

export const shadows: Check<readonly ShadowSpec[]> = (value, path) => {
  if (!Array.isArray(value)) return [oneShadow(value, path)];
  if (value.length > MAX_SHADOWS) throw mismatch(path, `at most ${MAX_SHADOWS} shadows`, value);
  return listOf(oneShadow)(value, path);
};

/** As CSS's `text-shadow`. */
export type TextShadow = Omit<Shadow, "spread" | "inset">;

export const textShadows: Check<readonly ShadowSpec[]> = (value, path) => {
  const all = shadows(value, path);
  if (all.some(({ spread, inset }) => spread || inset)) throw mismatch(path, "a shadow with no spread or inset", value);
  return all;
};

export function resolveShadow({ x, y, blur, spread, paint, inset }: ShadowSpec, fontSize: number): BoxShadow {
  const resolve = (each: FixedLength) => resolveFixed(each, fontSize);
  return { x: resolve(x), y: resolve(y), blur: resolve(blur), spread: resolve(spread), paint, inset };
}

/** As CSS's `outline`: a line round the border, which takes no room. */
export interface BoxOutline {
  /** By default it is 1 pt wide, black and solid. */
  readonly width?: Length;
  readonly color?: Color;
  readonly style?: BorderStyle;
  /** Its distance from the border. A negative one puts it inside the box. */
  readonly offset?: Length;
}

export type OutlineSpec = StrokeSpec & { readonly offset: FixedLength };

const outlineOptions = fields("an outline", { width: size, color, style: lineStyle, offset });

export const outline: Check<OutlineSpec> = (value, path) => {
  const { width = POINT, color: paint = BLACK, style, offset = 0 } = outlineOptions(value, path);
  return { width, paint, style, offset };
};
