// Vector pictures as plain data. Y points down. No transform is inherited: each leads straight to the space of the
// drawing, or of the tile, that holds it.

import type { Area, Bounds, Point } from "../base/geometry.js";
import type { Matrix } from "../base/matrix.js";
import type { Paint } from "../base/paint.js";
import type { GlyphRun } from "./glyphs.js";
import type { Raster } from "./raster.js";

export interface GradientStop {
  readonly offset: number;
  /** In red, green and blue. */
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

/** Marks that repeat across and down. A tile's own space starts at its top left corner. */
export interface TilingPattern {
  readonly kind: "tile";
  readonly width: number;
  readonly height: number;
  readonly graphics: readonly Graphic[];
  readonly transform: Matrix;
}

export interface PaintStyle {
  readonly source: { readonly kind: "color"; readonly paint: Paint } | Gradient | TilingPattern;
  /** From 0 to 1, on top of the source's own. */
  readonly opacity: number;
}

/** Its lengths are in the space of what it strokes. */
export interface StrokeStyle {
  readonly paintStyle: PaintStyle;
  readonly width: number;
  readonly cap: "butt" | "round" | "square";
  readonly join: "miter" | "round" | "bevel";
  readonly miterLimit: number;
  /** Dashes and gaps in turn. A solid line has none. */
  readonly dashes: readonly number[];
  readonly dashOffset: number;
}

interface Painted {
  readonly fill: PaintStyle | undefined;
  /** It lies over the fill. */
  readonly stroke: StrokeStyle | undefined;
}

export interface PathGraphic extends Area, Painted {
  readonly kind: "shape";
}

export interface TextGraphic extends Painted {
  readonly kind: "text";
  /** In layout units, of which a thousand make one unit of the space that `transform` starts from. */
  readonly runs: readonly GlyphRun[];
  readonly transform: Matrix;
  /** Whether it is only the stroke of text that another mark fills, and so must not copy out. */
  readonly isStrokeOnly: boolean;
}

export interface SoftMask {
  readonly by: "luminance" | "alpha";
  readonly graphics: readonly Graphic[];
}

/** As CSS names them. PDF has the same ones. */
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

/** Marks that are clipped, masked, faded or blended as one. */
export interface GroupGraphic {
  readonly kind: "group";
  readonly graphics: readonly Graphic[];
  readonly opacity: number;
  readonly clip: Area | undefined;
  readonly mask: SoftMask | undefined;
  /** How it mixes with what lies under it. With any mode, even "normal", its own marks mix only with one another. */
  readonly blend?: BlendMode;
}

export interface ImageGraphic {
  readonly kind: "image";
  readonly raster: Raster;
  /** From the unit square, which the upright image fills. */
  readonly transform: Matrix;
}

export type Graphic = PathGraphic | TextGraphic | ImageGraphic | GroupGraphic;

/** A vector picture. */
export interface Drawing {
  readonly kind: "drawing";
  /** Equal for equal pictures, so that a repeated one is stored once. */
  readonly key: string;
  /** The part of its space, from the origin, that fills its frame. */
  readonly width: number;
  readonly height: number;
  /** How far outside that its marks still show. */
  readonly bleed: number;
  /** Of a code that is to be scanned: the part of its space that must stay clear. */
  readonly scanArea?: Bounds;
  readonly graphics: readonly Graphic[];
}
