// The options that decorate a box, beyond its border: its corners, its shadows and its background.

import { type Check, fields, invalid, isRecord, listOf, mismatch, numberFrom, oneOf, required } from "../base/check.js";
import type { Paint } from "../base/paint.js";
import { childPath } from "../base/path.js";
import { type FixedLength, type LengthValue, resolveFixed } from "../base/units.js";
import { type CornerRadius, type Corners, mapCorners } from "../frame/corners.js";
import type { BoxShadow } from "../frame/frame.js";
import { type Color, color } from "./color.js";
import { type Length, length, signedLength, withoutPercent } from "./length.js";
import { BRAND, type PictureNode } from "./nodes.js";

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

/** A colour, or a colour and its place along the gradient. Colours with no place are spread evenly. */
export type ColorStop = Color | { readonly color: Color; readonly at?: Length };

/** As CSS's `linear-gradient()`. */
export interface LinearGradient {
  readonly gradient: "linear";
  readonly stops: readonly ColorStop[];
  /** Its direction as in CSS, in degrees clockwise from upwards. So 90 runs to the right, and the default of 180 down. */
  readonly angle?: number;
}

/** As CSS's `radial-gradient()`. It reaches the farthest corner. */
export interface RadialGradient {
  readonly gradient: "radial";
  readonly stops: readonly ColorStop[];
  /** The default is "ellipse". */
  readonly shape?: "ellipse" | "circle";
  /** From the box's top left corner. Each is "50%" by default. */
  readonly center?: { readonly x?: Length; readonly y?: Length };
}

export interface PictureBackground {
  /** An `image()`, an `svg()` or a shape. */
  readonly picture: PictureNode;
  /** The default is "cover". "repeat" tiles the picture at its own `width` or `height`, from the top left corner. */
  readonly fit?: "cover" | "contain" | "fill" | "repeat";
  /** The colour under the picture. */
  readonly color?: Color;
}

export type Background = Color | LinearGradient | RadialGradient | PictureBackground;

export interface ColorStopSpec {
  readonly paint: Paint;
  readonly at: LengthValue | undefined;
}

export interface GradientSpec {
  readonly kind: "linear" | "ellipse" | "circle";
  readonly stops: readonly ColorStopSpec[];
  readonly angle: number;
  readonly center: { readonly x?: LengthValue; readonly y?: LengthValue };
  readonly color?: undefined;
}

export interface PictureBackgroundSpec {
  readonly kind: "cover" | "contain" | "fill" | "repeat";
  readonly picture: PictureNode;
  readonly color: Paint | undefined;
}

/** CSS's word for a background that is a gradient or a picture. */
export type BackgroundImage = GradientSpec | PictureBackgroundSpec;

const MAX_STOPS = 256;
const stopOptions = fields("a colour stop", { color, at: length });

const stop: Check<ColorStopSpec> = (value, path) => {
  if (!isRecord(value) || "cmyk" in value) return { paint: color(value, path), at: undefined };
  const { color: paint, at } = stopOptions(value, path);
  return { paint: required(paint, childPath(path, "color")), at };
};

const stops: Check<ColorStopSpec[]> = (value, path) => {
  if (!Array.isArray(value) || value.length < 2 || value.length > MAX_STOPS)
    throw mismatch(path, `a list of 2 to ${MAX_STOPS} colours`, value, 'pass colours such as ["white", "navy"].');
  return listOf(stop)(value, path);
};

const isPicture = (value: unknown): value is PictureNode =>
  isRecord(value) && value.brand === BRAND && value.kind === "picture";

const picture: Check<PictureNode> = (value, path) => {
  if (!isPicture(value)) throw mismatch(path, "a picture", value, "pass image(bytes) or svg(source).");
  return value;
};

const gradient = oneOf("linear", "radial");
const linearOptions = fields("a linear gradient", { gradient, stops, angle: numberFrom(-360, 360) });
const radialOptions = fields("a radial gradient", {
  gradient,
  stops,
  shape: oneOf("ellipse", "circle"),
  center: fields("a center", { x: signedLength, y: signedLength }),
});
const pictureOptions = fields("a background", { picture, fit: oneOf("cover", "contain", "fill", "repeat"), color });

export const background: Check<Paint | BackgroundImage> = (value, path) => {
  if (typeof value === "string" && value.includes("gradient("))
    throw mismatch(path, "a colour", value, 'pass { gradient: "linear", angle, stops }.');
  if (!isRecord(value) || "cmyk" in value) return color(value, path);
  if (isPicture(value)) throw invalid(path, "A picture is not a background by itself.", "pass { picture }.");
  if ("picture" in value) {
    const checked = pictureOptions(value, path);
    const node = required(checked.picture, childPath(path, "picture"));
    return { kind: checked.fit ?? "cover", picture: node, color: checked.color };
  }
  if (!("gradient" in value || "stops" in value)) return color(value, path);
  const isLinear = gradient(value.gradient, childPath(path, "gradient")) === "linear";
  const checked: Partial<ReturnType<typeof linearOptions> & ReturnType<typeof radialOptions>> = isLinear
    ? linearOptions(value, path)
    : radialOptions(value, path);
  const { angle = 180, center = {}, shape = "ellipse" } = checked;
  return { kind: isLinear ? "linear" : shape, stops: required(checked.stops, childPath(path, "stops")), angle, center };
};

export const isBackgroundImage = (value: Paint | BackgroundImage | undefined): value is BackgroundImage =>
  value !== undefined && "kind" in value;
