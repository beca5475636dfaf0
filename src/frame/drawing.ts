// Vector pictures as plain data, for both writers. A drawing is a list of graphics: paths, text, images and groups.
//
// Y points down. Transforms are not inherited: each leads directly to the space of the drawing, or of the tiling
// pattern, that holds the graphic.

import type { Area, Bounds, Point } from "../base/geometry.js";
import type { Matrix } from "../base/matrix.js";
import type { Paint } from "../base/paint.js";
import type { GlyphRun } from "./glyphs.js";
import type { Raster } from "./raster.js";

export interface GradientStop {
  readonly offset: number;
  /** An RGB colour. */
  readonly paint: Paint;
}

export interface Gradient {
  readonly kind: "gradient";
  readonly from: Point;
  readonly to: Point;
  /** A radial gradient runs from a circle round `from` to a circle round `to`, which holds the first. */
  readonly radii: readonly [from: number, to: number] | undefined;
  /** In order, from the offset 0 to the offset 1. */
  readonly stops: readonly GradientStop[];
  readonly spread: "pad" | "repeat" | "reflect";
  readonly transform: Matrix;
}

/** Graphics that repeat across and down. The origin of their space is the tile's top left corner. */
export interface TilingPattern {
  readonly kind: "tile";
  readonly width: number;
  readonly height: number;
  readonly graphics: readonly Graphic[];
  readonly transform: Matrix;
}

/** What a fill or a stroke is painted with. */
export interface PaintStyle {
  readonly source: { readonly kind: "color"; readonly paint: Paint } | Gradient | TilingPattern;
  /** From 0 to 1. It is multiplied with the opacity of the source. */
  readonly opacity: number;
}

/** How a path is stroked. Its lengths are in the space of that path, before its transform. */
export interface StrokeStyle {
  readonly paintStyle: PaintStyle;
  readonly width: number;
  readonly cap: "butt" | "round" | "square";
  readonly join: "miter" | "round" | "bevel";
  readonly miterLimit: number;
  /** The lengths of dashes and gaps, alternating. The list is empty for a solid line. */
  readonly dashes: readonly number[];
  readonly dashOffset: number;
}

interface FillAndStroke {
  readonly fill: PaintStyle | undefined;
  /** The stroke is drawn over the fill. */
  readonly stroke: StrokeStyle | undefined;
}

export interface PathGraphic extends Area, FillAndStroke {
  readonly kind: "shape";
}

export interface TextGraphic extends FillAndStroke {
  readonly kind: "text";
  /** The runs are in layout units. A thousand of those are one unit of the space that `transform` applies to. */
  readonly runs: readonly GlyphRun[];
  readonly transform: Matrix;
  /** Whether this only strokes text that another graphic fills. Its text must then not be extracted a second time. */
  readonly isStrokeOnly: boolean;
}

export interface SoftMask {
  readonly by: "luminance" | "alpha";
  readonly graphics: readonly Graphic[];
}

/** The blend modes by their CSS names. PDF has the same ones. */
export const BLEND_MODES = [
  "normal",
  "multiply",
  "screen",
  "overlay",
  "darken",
  "lighten",
  "color-dodge",
  "color-burn",
  "hard-light",
  "soft-light",
  "difference",
  "exclusion",
  "hue",
  "saturation",
  "color",
  "luminosity",
] as const;

export type BlendMode = (typeof BLEND_MODES)[number];

/** Graphics that are clipped, masked, faded or blended as one. */
export interface GroupGraphic {
  readonly kind: "group";
  readonly graphics: readonly Graphic[];
  readonly opacity: number;
  readonly clip: Area | undefined;
  readonly mask: SoftMask | undefined;
  /**
   * How it blends with what lies under it. Any mode, even "normal", isolates the group: its graphics blend only with
   * each other.
   */
  readonly blend?: BlendMode;
}

export interface ImageGraphic {
  readonly kind: "image";
  readonly raster: Raster;
  /** Transforms the unit square, which the upright image fills. */
  readonly transform: Matrix;
}

export type Graphic = PathGraphic | TextGraphic | ImageGraphic | GroupGraphic;

/** Whether a graphic blends with what lies under it, or is a group that holds such a graphic and does not isolate it. */
export const blends = (graphic: Graphic): boolean =>
  graphic.kind === "group" &&
  (graphic.blend === undefined ? graphic.graphics.some(blends) : graphic.blend !== "normal");

/** A vector picture. */
export interface Drawing {
  readonly kind: "drawing";
  /** Equal pictures have equal keys, so that a repeated picture is stored once. */
  readonly key: string;
  /** The size of the area, from the origin of its space, that is stretched over its frame. */
  readonly width: number;
  readonly height: number;
  /** How far outside that area its graphics are still drawn, such as the outer half of a stroke. */
  readonly bleed: number;
  /** For a QR code or a barcode: the area that must stay uncovered, so that the code can be scanned. */
  readonly scanArea?: Bounds;
  /** Whether the code still scans with a logo on a part of that area, as a QR code does. */
  readonly allowsLogo?: boolean;
  readonly graphics: readonly Graphic[];
}

/** Whether each list of graphics has an image. Patterns and masks share their lists, which are then searched once. */
const listsWithImages = new WeakMap<readonly Graphic[], boolean>();

/** Whether any of the graphics draws a bitmap, be it in a group, a mask or a pattern. */
export function hasImages(graphics: readonly Graphic[]): boolean {
  const found = listsWithImages.get(graphics) ?? graphics.some(hasImage);
  listsWithImages.set(graphics, found);
  return found;
}

const paintsImage = (style: PaintStyle | undefined) =>
  style?.source.kind === "tile" && hasImages(style.source.graphics);

export function hasImage(graphic: Graphic): boolean {
  if (graphic.kind === "image") return true;
  if (graphic.kind !== "group") return paintsImage(graphic.fill) || paintsImage(graphic.stroke?.paintStyle);
  return hasImages(graphic.graphics) || (graphic.mask !== undefined && hasImages(graphic.mask.graphics));
}
