// The options that all shapes share.

import { type Check, type Checked, fields, isRecord, listOf, mismatch, oneOf } from "../base/check.js";
import { BLACK } from "../base/paint.js";
import type { Path } from "../base/path.js";
import type { FixedLength } from "../base/units.js";
import { DEFAULT_FONT_SIZE, POINT, resolveFixed } from "../base/units.js";
import { type Color, color } from "../document/color.js";
import type { Length } from "../document/length.js";
import { length, withoutPercent } from "../document/length.js";
import type { PictureOptions } from "../document/picture.js";
import { PICTURE_BOX_OPTIONS } from "../document/picture.js";
import type { StrokeStyle } from "../frame/drawing.js";
import { solidPaintStyle } from "./graphics.js";

export interface StrokeOptions {
  /** The width of the line. The default is 1 pt. */
  readonly width?: Length;
  /** The default is black. */
  readonly color?: Color;
  /** A named pattern, which scales with the width, or the lengths of dashes and gaps in turn, such as `[4, 2]`. */
  readonly dash?: "solid" | "dashed" | "dotted" | readonly Length[];
  /** The shape of the line's ends. The default is "butt", or "round" for a dotted line. */
  readonly cap?: "butt" | "round" | "square";
  /** The shape of the line's corners. The default is "miter". */
  readonly join?: "miter" | "round" | "bevel";
}

export interface ShapeOptions extends Omit<PictureOptions, "fit" | "objectPosition" | "shrink"> {
  /** The width of the whole shape, including its stroke. */
  readonly width?: Length;
  /** The height of the whole shape, including its stroke. */
  readonly height?: Length;
  /** The colour of the inside. By default, the shape is not filled. */
  readonly fill?: Color;
  /**
   * The outline: a width, an object of options, or `false` for none. A shape with no `fill` has a black stroke of 1 pt
   * by default.
   */
  readonly stroke?: Length | StrokeOptions | false;
}

export const MITER_LIMIT = 4;

const fixedLength = withoutPercent(length);
const dashName = oneOf("solid", "dashed", "dotted");

const dash = (value: unknown, path: Path) => {
  if (!Array.isArray(value)) return dashName(value, path);
  const lengths = listOf(fixedLength)(value, path);
  if (lengths.length > 0 && lengths.every((each) => resolveFixed(each, DEFAULT_FONT_SIZE) === 0))
    throw mismatch(path, "dashes and gaps with some length", value, "pass lengths such as [4, 2].");
  return lengths;
};

const strokeOptions = fields("a stroke", {
  width: fixedLength,
  color,
  dash,
  cap: oneOf("butt", "round", "square"),
  join: oneOf("miter", "round", "bevel"),
});

const stroke: Check<ReturnType<typeof strokeOptions>> = (value, path) =>
  isRecord(value) ? strokeOptions(value, path) : { width: value === false ? 0 : fixedLength(value, path) };

export const STROKED_OPTIONS = { ...PICTURE_BOX_OPTIONS, stroke };
export const SHAPE_OPTIONS = { ...STROKED_OPTIONS, fill: color } satisfies Record<keyof ShapeOptions, unknown>;

export type ShapeStyle = Checked<typeof SHAPE_OPTIONS>;

/** Converts a length to points, at the font size of the text round the shape. */
export type ToPoints = (length: FixedLength) => number;

export function strokeWidthOf({ fill, stroke }: ShapeStyle): FixedLength {
  return stroke?.width ?? (fill && !stroke ? 0 : POINT);
}

/** The shape's stroke with its lengths in points, or undefined if it has none. */
export function strokeStyleOf(style: ShapeStyle, inPoints: ToPoints): StrokeStyle | undefined {
  const width = inPoints(strokeWidthOf(style));
  if (width === 0) return undefined;
  const {
    color = BLACK,
    dash = "solid",
    cap = dash === "dotted" ? "round" : "butt",
    join = "miter",
  } = style.stroke ?? {};
  const patterns = { solid: [], dashed: [4 * width, 3 * width], dotted: [cap === "butt" ? width : 0, 2 * width] };
  const dashes = typeof dash === "string" ? patterns[dash] : dash.map(inPoints);
  return { paintStyle: solidPaintStyle(color), width, cap, join, miterLimit: MITER_LIMIT, dashes, dashOffset: 0 };
}
