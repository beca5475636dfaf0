// The builders of rectangles, ellipses, lines, paths and polygons.
//
// A shape's outline is made only when the size of its box is known, and is never scaled, so that its stroke keeps its
// width. The outline lies half a stroke inside the box, so that the stroke does not overlap the shape's neighbours.

import { type Check, fields, invalid, isRecord, listOf, mismatch, oneOf, string } from "../base/check.js";
import type { Outline, Point } from "../base/geometry.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { POINT, resolveExtent, toPoints } from "../base/units.js";
import { absolute, extent, type Length, signedExtent } from "../document/length.js";
import { type DrawContext, makePicture, type PictureNode } from "../document/picture.js";
import type { Drawing } from "../frame/drawing.js";
import { drawingKey, makePathGraphic } from "./graphics.js";
import { boundsOf, ellipseOutline, polyOutline, rectOutline } from "./outline.js";
import { parsePath } from "./path-data.js";
import {
  MITER_LIMIT,
  penOf,
  SHAPE_OPTIONS,
  type ShapeOptions,
  type ShapeStyle,
  STROKED_OPTIONS,
} from "./shape-style.js";

/** A point, measured from the top left corner of the shape's box. */
export type ShapePoint = readonly [x: Length, y: Length] | { readonly x: Length; readonly y: Length };

export interface RectOptions extends ShapeOptions {
  /** The radius of the corners. A percentage refers to the shorter side. */
  readonly radius?: Length;
}

export interface LineOptions extends Omit<ShapeOptions, "fill"> {
  /**
   * Where the line starts, for a line that `width` and `height` cannot describe. It needs `to`. The default is `[0,
   * 0]`.
   */
  readonly from?: ShapePoint;
  /** Where the line ends. */
  readonly to?: ShapePoint;
}

export interface PathOptions extends ShapeOptions {
  /** Which parts count as inside where the outline crosses itself. The default is "nonzero". */
  readonly fillRule?: "nonzero" | "evenodd";
}

type FilledShapeStyle = ShapeStyle & { readonly fillRule?: PathOptions["fillRule"] };

/** Makes the outline for a box. `inset` is half the stroke's width. All three are in points. */
type OutlineMaker = (width: number, height: number, inset: number) => Outline;

/** The width and height of a shape that has none of its own, in points. */
const DEFAULT_SIDE = 30;
const FULL_WIDTH = { percent: 100 };

const toUnits = (points: number) => Math.max(1, Math.round(points * POINT));

function makeShape(
  style: FilledShapeStyle,
  makeOutline: OutlineMaker,
  natural: Point = [DEFAULT_SIDE, DEFAULT_SIDE],
): PictureNode {
  const stroke = penOf(style);
  const inset = (stroke?.width ?? 0) / 2;
  const draw = (drawContext: DrawContext): Drawing => {
    const [width, height] = [toPoints(Math.max(1, drawContext.width)), toPoints(Math.max(1, drawContext.height))];
    const graphic = {
      ...makePathGraphic(makeOutline(width, height, inset), style.fill, stroke),
      evenOdd: style.fillRule === "evenodd",
    };
    // A sharp corner reaches further out than half a stroke, and a PDF reader's anti-aliasing reaches a little further
    // still.
    const bleed = MITER_LIMIT * inset + 1;
    return { kind: "drawing", key: drawingKey(width, height, graphic), width, height, bleed, graphics: [graphic] };
  };
  return makePicture(
    { width: toUnits(natural[0]), height: toUnits(natural[1]), draw },
    { alt: "", ...style, fit: "fill" },
  );
}

/** A shape whose outline has a size of its own, which `width` and `height` scale. */
function makeScalableShape(outline: Outline, style: FilledShapeStyle, path: Path): PictureNode {
  const [left, top, right, bottom] = boundsOf(outline);
  if (left > right)
    throw invalid(path, "The outline draws nothing.", 'give it a line or a curve, as in "M0 0 L20 10".');
  const largestCoordinate = Math.max(-left, -top, right, bottom);
  if (largestCoordinate > LIMITS.length)
    throw limitExceeded("length", `A coordinate of ${largestCoordinate} pt`, path, "check its unit.");
  const half = (penOf(style)?.width ?? 0) / 2;
  const scaleAxis = (min: number, max: number) => {
    const before = Math.max(0, half - Math.max(0, min));
    const span = max - Math.min(0, min);
    const place = (value: number, side: number) =>
      span > 0 ? before + ((value - Math.min(0, min)) * Math.max(0, side - before - half)) / span : side / 2;
    return { size: before + span + half, place };
  };
  const [xAxis, yAxis] = [scaleAxis(left, right), scaleAxis(top, bottom)];
  const makeOutline: OutlineMaker = (width, height) => ({
    verbs: outline.verbs,
    coordinates: outline.coordinates.map((value, at) =>
      at % 2 ? yAxis.place(value, height) : xAxis.place(value, width),
    ),
  });
  return makeShape(style, makeOutline, [xAxis.size, yAxis.size]);
}

const coordinate = absolute(signedExtent);

const point: Check<Point> = (value, path) => {
  const pair: unknown = isRecord(value) ? [value.x, value.y] : value;
  if (!Array.isArray(pair) || pair.length !== 2) throw mismatch(path, "a point", value, "pass [x, y] or { x, y }.");
  const [x = 0, y = 0] = listOf(coordinate)(pair, path).map(toPoints);
  return [x, y];
};

const rectOptions = fields("rect()", { ...SHAPE_OPTIONS, radius: extent });

/** A rectangle. Without a `width`, it is as wide as its parent. With a `width` and no `height`, it is a square. */
export function rect(options?: RectOptions): PictureNode {
  const { radius = 0, ...style } = rectOptions(options, "");
  const size = style.width === undefined && { width: FULL_WIDTH, height: style.height ?? toUnits(DEFAULT_SIDE) };
  return makeShape({ ...style, ...size }, (width, height, half) => {
    const side = Math.min(width, height);
    const inset = Math.min(half, side / 2);
    const round = Math.min(toPoints(resolveExtent(radius, toUnits(side))), side / 2) - inset;
    return rectOutline(inset, inset, width - 2 * inset, height - 2 * inset, round, round);
  });
}

const ellipseOptions = fields("ellipse()", SHAPE_OPTIONS);

/** An ellipse that fills its box. With only one of `width` and `height`, it is a circle. */
export function ellipse(options?: ShapeOptions): PictureNode {
  return makeShape(ellipseOptions(options, ""), (width, height, inset) =>
    ellipseOutline(width / 2, height / 2, Math.max(0, width / 2 - inset), Math.max(0, height / 2 - inset)),
  );
}

const lineOptions = fields("line()", { ...STROKED_OPTIONS, from: point, to: point });

/**
 * A straight line. It is horizontal if it has no `height`, and by default as wide as its parent. With only a `height`
 * it is vertical. With both, it runs from the top left corner to the bottom right one.
 */
export function line(options?: LineOptions): PictureNode {
  const { from, to, ...style } = lineOptions(options, "");
  if (to) return makeScalableShape(polyOutline([...(from ?? [0, 0]), ...to], false), style, "to");
  if (from) throw invalid("to", 'A line with "from" needs "to".', 'add "to".');
  const strokeStyle = penOf(style);
  const thickness = toUnits(strokeStyle?.width ?? 0);
  const [isHorizontal, isVertical] = [
    style.height === undefined,
    style.height !== undefined && style.width === undefined,
  ];
  const size = { width: style.width ?? (isHorizontal ? FULL_WIDTH : thickness), height: style.height ?? thickness };
  return makeShape({ ...style, ...size }, (width, height, inset) => {
    const end = (isHorizontal || isVertical) && strokeStyle?.cap === "butt" ? 0 : inset;
    const [x, y] = [isVertical ? width / 2 : end, isHorizontal ? height / 2 : end];
    return polyOutline([x, y, width - x, height - y], false);
  });
}

const PATH_OPTIONS = { ...SHAPE_OPTIONS, fillRule: oneOf("nonzero", "evenodd") };
const pathOptions = fields("path()", PATH_OPTIONS);
const polygonOptions = fields("polygon()", PATH_OPTIONS);

/**
 * A shape from SVG path data, such as `"M0 0 L20 10"`. Coordinates are in points from the top left corner of its box.
 */
export function path(d: string, options?: PathOptions): PictureNode {
  const { outline, faultAt } = parsePath(string(d, "d"));
  if (faultAt !== undefined) {
    const summary = `The path data cannot be read from character ${faultAt + 1}: "${d.slice(faultAt, faultAt + 24)}".`;
    throw invalid("d", summary, 'pass SVG path data, such as "M0 0 L20 10".');
  }
  return makeScalableShape(outline, pathOptions(options, ""), "d");
}

/** A closed shape through three or more points. */
export function polygon(points: readonly ShapePoint[], options?: PathOptions): PictureNode {
  const corners = listOf(point)(points, "points");
  if (corners.length < 3)
    throw invalid(
      "points",
      `A polygon has three points or more, but got ${corners.length}.`,
      "add points, or use line().",
    );
  return makeScalableShape(polyOutline(corners.flat(), true), polygonOptions(options, ""), "points");
}
