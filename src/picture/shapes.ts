// Rectangles, ellipses, lines, paths and polygons. Each is traced at the size of its box, so that its stroke keeps
// its width, and half a stroke inside the box, so that the stroke does not overlap its neighbours.

import { type Check, fields, invalid, isRecord, listOf, mismatch, oneOf, string } from "../base/check.js";
import type { Outline, Point } from "../base/geometry.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { POINT, resolveExtent, toPoints } from "../base/units.js";
import { absolute, extent, type Length, signedExtent } from "../document/length.js";
import { type DrawContext, makePicture, type PictureNode } from "../document/picture.js";
import type { Drawing } from "../frame/drawing.js";
import { keyOf, shapeOf } from "./marks.js";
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

/** From the top left corner of the shape's box. */
export type ShapePoint = readonly [x: Length, y: Length] | { readonly x: Length; readonly y: Length };

export interface RectOptions extends ShapeOptions {
  /** Of the corners. A percentage is of the shorter side. */
  readonly radius?: Length;
}

export interface LineOptions extends Omit<ShapeOptions, "fill"> {
  /** Its ends, for a line that `width` and `height` cannot describe. `from` is [0, 0] by default. */
  readonly from?: ShapePoint;
  readonly to?: ShapePoint;
}

export interface PathOptions extends ShapeOptions {
  /** Which parts are inside where the outline crosses itself: "nonzero" by default. */
  readonly fillRule?: "nonzero" | "evenodd";
}

type Style = ShapeStyle & { readonly fillRule?: PathOptions["fillRule"] };

/** An outline for a box, where `inset` is half the stroke's width. All are in points. */
type Trace = (width: number, height: number, inset: number) => Outline;

/** The side of a shape that is given none, in points. */
const USUAL_SIDE = 30;
const FULL = { percent: 100 };

const toUnits = (points: number) => Math.max(1, Math.round(points * POINT));

function shape(style: Style, trace: Trace, natural: Point = [USUAL_SIDE, USUAL_SIDE]): PictureNode {
  const stroke = penOf(style);
  const inset = (stroke?.width ?? 0) / 2;
  const draw = (studio: DrawContext): Drawing => {
    const [width, height] = [toPoints(Math.max(1, studio.width)), toPoints(Math.max(1, studio.height))];
    const mark = { ...shapeOf(trace(width, height, inset), style.fill, stroke), evenOdd: style.fillRule === "evenodd" };
    // A sharp corner reaches further than half a stroke, and a reader softens an edge beyond its place.
    const bleed = MITER_LIMIT * inset + 1;
    return { kind: "drawing", key: keyOf(width, height, mark), width, height, bleed, marks: [mark] };
  };
  return makePicture(
    { width: toUnits(natural[0]), height: toUnits(natural[1]), draw },
    { alt: "", ...style, fit: "fill" },
  );
}

/** A shape whose outline has a size of its own, which `width` and `height` scale. */
function figure(outline: Outline, style: Style, path: Path): PictureNode {
  const [left, top, right, bottom] = boundsOf(outline);
  if (left > right)
    throw invalid(path, "The outline draws nothing.", 'give it a line or a curve, as in "M0 0 L20 10".');
  const reach = Math.max(-left, -top, right, bottom);
  if (reach > LIMITS.length) throw limitExceeded("length", `A coordinate of ${reach} pt`, path, "check its unit.");
  const half = (penOf(style)?.width ?? 0) / 2;
  const axis = (least: number, most: number) => {
    const before = Math.max(0, half - Math.max(0, least));
    const span = most - Math.min(0, least);
    const place = (value: number, side: number) =>
      span > 0 ? before + ((value - Math.min(0, least)) * Math.max(0, side - before - half)) / span : side / 2;
    return { size: before + span + half, place };
  };
  const [across, down] = [axis(left, right), axis(top, bottom)];
  const trace: Trace = (width, height) => ({
    verbs: outline.verbs,
    coordinates: outline.coordinates.map((value, at) =>
      at % 2 ? down.place(value, height) : across.place(value, width),
    ),
  });
  return shape(style, trace, [across.size, down.size]);
}

const coordinate = absolute(signedExtent);

const point: Check<Point> = (value, path) => {
  const pair: unknown = isRecord(value) ? [value.x, value.y] : value;
  if (!Array.isArray(pair) || pair.length !== 2) throw mismatch(path, "a point", value, "pass [x, y] or { x, y }.");
  const [x = 0, y = 0] = listOf(coordinate)(pair, path).map(toPoints);
  return [x, y];
};

const rectOptions = fields("rect()", { ...SHAPE_OPTIONS, radius: extent });

/** Without a `width` it is as wide as its parent, and with only a `width` it is a square. */
export function rect(options?: RectOptions): PictureNode {
  const { radius = 0, ...style } = rectOptions(options, "");
  const size = style.width === undefined && { width: FULL, height: style.height ?? toUnits(USUAL_SIDE) };
  return shape({ ...style, ...size }, (width, height, half) => {
    const side = Math.min(width, height);
    const inset = Math.min(half, side / 2);
    const round = Math.min(toPoints(resolveExtent(radius, toUnits(side))), side / 2) - inset;
    return rectOutline(inset, inset, width - 2 * inset, height - 2 * inset, round, round);
  });
}

const ellipseOptions = fields("ellipse()", SHAPE_OPTIONS);

/** With only one of `width` and `height`, it is a circle. */
export function ellipse(options?: ShapeOptions): PictureNode {
  return shape(ellipseOptions(options, ""), (width, height, inset) =>
    ellipseOutline(width / 2, height / 2, Math.max(0, width / 2 - inset), Math.max(0, height / 2 - inset)),
  );
}

const lineOptions = fields("line()", { ...STROKED_OPTIONS, from: point, to: point });

/** It runs across its `width` (that of its parent by default), down its `height`, or with both from corner to corner. */
export function line(options?: LineOptions): PictureNode {
  const { from, to, ...style } = lineOptions(options, "");
  if (to) return figure(polyOutline([...(from ?? [0, 0]), ...to], false), style, "to");
  if (from) throw invalid("to", 'A line with "from" needs "to".', 'add "to".');
  const pen = penOf(style);
  const thickness = toUnits(pen?.width ?? 0);
  const [isLevel, isUpright] = [style.height === undefined, style.height !== undefined && style.width === undefined];
  const size = { width: style.width ?? (isLevel ? FULL : thickness), height: style.height ?? thickness };
  return shape({ ...style, ...size }, (width, height, inset) => {
    const end = (isLevel || isUpright) && pen?.cap === "butt" ? 0 : inset;
    const [x, y] = [isUpright ? width / 2 : end, isLevel ? height / 2 : end];
    return polyOutline([x, y, width - x, height - y], false);
  });
}

const PATH_OPTIONS = { ...SHAPE_OPTIONS, fillRule: oneOf("nonzero", "evenodd") };
const pathOptions = fields("path()", PATH_OPTIONS);
const polygonOptions = fields("polygon()", PATH_OPTIONS);

/** `d` is SVG path data, in points from the top left corner of its box. */
export function path(d: string, options?: PathOptions): PictureNode {
  const { outline, faultAt } = parsePath(string(d, "d"));
  if (faultAt !== undefined) {
    const summary = `The path data cannot be read from character ${faultAt + 1}: "${d.slice(faultAt, faultAt + 24)}".`;
    throw invalid("d", summary, 'pass SVG path data, such as "M0 0 L20 10".');
  }
  return figure(outline, pathOptions(options, ""), "d");
}

export function polygon(points: readonly ShapePoint[], options?: PathOptions): PictureNode {
  const corners = listOf(point)(points, "points");
  if (corners.length < 3)
    throw invalid(
      "points",
      `A polygon has three points or more, but got ${corners.length}.`,
      "add points, or use line().",
    );
  return figure(polyOutline(corners.flat(), true), polygonOptions(options, ""), "points");
}
