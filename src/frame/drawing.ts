// Vector pictures as plain data. Y points down. No transform is inherited: each leads straight to the space of the
// drawing, or of the tile, that holds it.
import type { Matrix } from "../base/matrix.js";
import type { Paint } from "../base/paint.js";
import type { GlyphRun } from "./frame.js";
import type { Raster } from "./raster.js";

export type Point = readonly [x: number, y: number];
export type Bounds = readonly [left: number, top: number, right: number, bottom: number];

/** Flat, since a map may have a million points. */
export interface Outline {
  /** A letter for each step: M moves, L draws a line, C a cubic curve, and Z closes. An M starts every subpath. */
  readonly verbs: string;
  /** An x and a y for each M and L, and three of each for a C. */
  readonly coordinates: readonly number[];
}

export interface Stop {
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
  readonly stops: readonly Stop[];
  readonly spread: "pad" | "repeat" | "reflect";
  readonly transform: Matrix;
}

/** Marks that repeat across and down. A tile's own space starts at its top left corner. */
export interface Tile {
  readonly kind: "tile";
  readonly width: number;
  readonly height: number;
  readonly marks: readonly Mark[];
  readonly transform: Matrix;
}

export interface Ink {
  readonly source: { readonly kind: "color"; readonly paint: Paint } | Gradient | Tile;
  /** From 0 to 1, on top of the source's own. */
  readonly opacity: number;
}

/** Its lengths are in the space of what it strokes. */
export interface Pen {
  readonly ink: Ink;
  readonly width: number;
  readonly cap: "butt" | "round" | "square";
  readonly join: "miter" | "round" | "bevel";
  readonly miterLimit: number;
  /** Dashes and gaps in turn. A solid line has none. */
  readonly dashes: readonly number[];
  readonly dashOffset: number;
}

export interface Area {
  readonly outline: Outline;
  readonly evenOdd: boolean;
  readonly transform: Matrix;
}

interface Painted {
  readonly fill: Ink | undefined;
  /** It lies over the fill. */
  readonly stroke: Pen | undefined;
}

export interface Shape extends Area, Painted {
  readonly kind: "shape";
}

export interface Lettering extends Painted {
  readonly kind: "text";
  /** In layout units, of which a thousand make one unit of the space that `transform` starts from. */
  readonly runs: readonly GlyphRun[];
  readonly transform: Matrix;
  /** Whether it is only the stroke of text that another mark fills, and so must not copy out. */
  readonly echo: boolean;
}

export interface Mask {
  readonly by: "luminance" | "alpha";
  readonly marks: readonly Mark[];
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
export interface Group {
  readonly kind: "group";
  readonly marks: readonly Mark[];
  readonly opacity: number;
  readonly clip: Area | undefined;
  readonly mask: Mask | undefined;
  /** How it mixes with what lies under it. With any mode, even "normal", its own marks mix only with one another. */
  readonly blend?: BlendMode;
}

export interface Inset {
  readonly kind: "image";
  readonly raster: Raster;
  /** From the unit square, which the upright image fills. */
  readonly transform: Matrix;
}

export type Mark = Shape | Lettering | Inset | Group;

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
  readonly scanned?: Bounds;
  readonly marks: readonly Mark[];
}

/** The bounds of nothing. */
export const NOWHERE: Bounds = [Infinity, Infinity, -Infinity, -Infinity];

export function apply([a, b, c, d, e, f]: Matrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** How much it enlarges lengths, on average. It is 0 if it flattens them. */
export function scaleOf([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

export function union(first: Bounds, second: Bounds): Bounds {
  return [
    Math.min(first[0], second[0]),
    Math.min(first[1], second[1]),
    Math.max(first[2], second[2]),
    Math.max(first[3], second[3]),
  ];
}

export function cornersOf([left, top, right, bottom]: Bounds, matrix: Matrix): Point[] {
  return [
    apply(matrix, left, top),
    apply(matrix, right, top),
    apply(matrix, right, bottom),
    apply(matrix, left, bottom),
  ];
}

export function transformBounds(bounds: Bounds, matrix: Matrix): Bounds {
  if (bounds[0] > bounds[2]) return NOWHERE;
  return cornersOf(bounds, matrix).reduce((all, [x, y]) => union(all, [x, y, x, y]), NOWHERE);
}

/** The box round an outline's points, which holds its curves too. */
export function hullOf({ coordinates }: Outline, transform: Matrix): Bounds {
  let [left, top, right, bottom] = NOWHERE;
  for (let at = 0; at < coordinates.length; at += 2) {
    const x = coordinates[at] ?? 0;
    const y = coordinates[at + 1] ?? 0;
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  return transformBounds([left, top, right, bottom], transform);
}
