// The options that all shapes share.

import { type Check, type Checked, fields, isRecord, listOf, mismatch, oneOf } from "../base/check.js";
import { BLACK } from "../base/paint.js";
import type { Path } from "../base/path.js";
import { POINT, toPoints } from "../base/units.js";
import { type Color, color } from "../document/color.js";
import { absolute, extent, type Length } from "../document/length.js";
import { PICTURE_OPTIONS, type PictureOptions } from "../document/picture.js";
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

export interface ShapeOptions extends Pick<PictureOptions, "align" | "alt"> {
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

const length = absolute(extent);
const dashName = oneOf("solid", "dashed", "dotted");

const dash = (value: unknown, path: Path) => {
  if (!Array.isArray(value)) return dashName(value, path);
  const lengths = listOf(length)(value, path).map(toPoints);
  if (lengths.length > 0 && lengths.every((each) => each === 0))
    throw mismatch(path, "dashes and gaps with some length", value, "pass lengths such as [4, 2].");
  return lengths;
};

const strokeOptions = fields("a stroke", {
  width: length,
  color,
  dash,
  cap: oneOf("butt", "round", "square"),
  join: oneOf("miter", "round", "bevel"),
});

/** Checks the option `stroke`, and gives a stroke style whose lengths are in points. */
const strokeStyle: Check<StrokeStyle> = (value, path) => {
  const checked = isRecord(value) ? strokeOptions(value, path) : { width: value === false ? 0 : length(value, path) };
  const { dash = "solid", cap = dash === "dotted" ? "round" : "butt", join = "miter" } = checked;
  const width = toPoints(checked.width ?? POINT);
  const patterns = { solid: [], dashed: [4 * width, 3 * width], dotted: [cap === "butt" ? width : 0, 2 * width] };
  const dashes = typeof dash === "string" ? patterns[dash] : dash;
  return {
    paintStyle: solidPaintStyle(checked.color ?? BLACK),
    width,
    cap,
    join,
    miterLimit: MITER_LIMIT,
    dashes,
    dashOffset: 0,
  };
};

const { width, height, align, alt } = PICTURE_OPTIONS;

export const STROKED_OPTIONS = { width, height, stroke: strokeStyle, align, alt };
export const SHAPE_OPTIONS = { ...STROKED_OPTIONS, fill: color } satisfies Record<keyof ShapeOptions, unknown>;

export type ShapeStyle = Checked<typeof SHAPE_OPTIONS>;

export function penOf({ fill, stroke = strokeStyle(fill ? 0 : 1, "stroke") }: ShapeStyle): StrokeStyle | undefined {
  return stroke.width > 0 ? stroke : undefined;
}
