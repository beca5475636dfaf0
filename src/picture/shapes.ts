// The builders of rectangles, ellipses, lines, paths and polygons.
//
// A shape's outline is made only when the size of its box is known, and is never scaled, so that its stroke keeps its
// width. The outline lies half a stroke inside the box, so that the stroke does not overlap the shape's neighbours.

import { type Check, fields, invalid, isRecord, listOf, mismatch, oneOf, string } from "../base/check.js";
import type { Outline, Point } from "../base/geometry.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import type { FixedLength } from "../base/units.js";
import { DEFAULT_FONT_SIZE, isPercentage, POINT, resolveFixed, resolvePercent, toPoints } from "../base/units.js";
import { STRETCH_WIDTH } from "../document/box.js";
import { radius as cornerRadius, type Radius } from "../document/decoration.js";
import { allSides } from "../document/edges.js";
import { type Length, length, signedLength, withoutPercent } from "../document/length.js";
import type { PictureNode } from "../document/nodes.js";
import { makePicture } from "../document/picture.js";
import type { DrawContext, PictureSource } from "../document/picture-source.js";
import { ellipsesOf, mapCorners } from "../frame/corners.js";
import type { Drawing, StrokeStyle } from "../frame/drawing.js";
import { edgeOutline } from "./box/edge.js";
import { drawingKey, makePathGraphic } from "./graphics.js";
import { boundsOf, ellipseOutline, polyOutline, rectOutline } from "./outline.js";
import { parsePath } from "./path-data.js";
import type { ToPoints } from "./shape-style.js";
import {
  MITER_LIMIT,
  SHAPE_OPTIONS,
  type ShapeOptions,
  type ShapeStyle,
  STROKED_OPTIONS,
  strokeStyleOf,
  strokeWidthOf,
} from "./shape-style.js";

/** A point, measured from the top left corner of the shape's box. */
export type ShapePoint = readonly [x: Length, y: Length] | { readonly x: Length; readonly y: Length };

export interface RectOptions extends ShapeOptions {
  /** The radius of the corners. One for all of them may be a percentage of the shorter side. */
  readonly radius?: Radius;
}

export interface LineOptions extends Omit<ShapeOptions, "fill"> {
  /** Where the line starts, if `width` and `height` cannot describe it. It needs `to`. The default is `[0, 0]`. */
  readonly from?: ShapePoint;
  /** Where the line ends. */
  readonly to?: ShapePoint;
}

export interface PathOptions extends ShapeOptions {
  /** Which parts count as inside where the outline crosses itself. The default is "nonzero". */
  readonly fillRule?: "nonzero" | "evenodd";
}

type FilledShapeStyle = ShapeStyle & Pick<PathOptions, "fillRule"> & Partial<Pick<PictureNode, "defaultSize">>;

/** Makes the outline for a box. `inset` is half the stroke's width. All three are in points. */
type OutlineMaker = (width: number, height: number, inset: number) => Outline;

/** The width and height of a shape that has none of its own, in points. */
const DEFAULT_SIDE = 30;

const toUnits = (points: number) => Math.max(1, Math.round(points * POINT));

interface ShapeDefinition {
  readonly makeOutline: OutlineMaker;
  /** Its natural size, in points. */
  readonly natural?: Point;
}

/** Works out a shape's geometry at one font size. It must convert all its lengths before it returns. */
type GeometryMaker = (inPoints: ToPoints, stroke: StrokeStyle | undefined) => ShapeDefinition;

function makeSource(style: FilledShapeStyle, makeGeometry: GeometryMaker, inPoints: ToPoints): PictureSource {
  const stroke = strokeStyleOf(style, inPoints);
  const { makeOutline, natural = [DEFAULT_SIDE, DEFAULT_SIDE] } = makeGeometry(inPoints, stroke);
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
  return { width: toUnits(natural[0]), height: toUnits(natural[1]), draw };
}

/** The shape is made at the default font size. If it has lengths in ems, layout asks for it again at the real size. */
function makeShape(style: FilledShapeStyle, makeGeometry: GeometryMaker): PictureNode {
  let usesEms = false;
  const sourceAt = (fontSize: number) =>
    makeSource(style, makeGeometry, (length) => {
      usesEms ||= typeof length !== "number";
      return toPoints(resolveFixed(length, fontSize));
    });
  const source = sourceAt(DEFAULT_FONT_SIZE);
  let last = { fontSize: DEFAULT_FONT_SIZE, source };
  const atFontSize = (fontSize: number) => {
    if (fontSize !== last.fontSize) last = { fontSize, source: sourceAt(fontSize) };
    return last.source;
  };
  return makePicture(usesEms ? { ...source, atFontSize } : source, { alt: "", ...style, fit: "fill" });
}

/** The geometry of an outline that has a size of its own, which `width` and `height` scale. */
function scalableGeometry(outline: Outline, stroke: StrokeStyle | undefined, path: Path): ShapeDefinition {
  const [left, top, right, bottom] = boundsOf(outline);
  if (left > right)
    throw invalid(path, "The outline draws nothing.", 'give it a line or a curve, as in "M0 0 L20 10".');
  const largestCoordinate = Math.max(-left, -top, right, bottom);
  if (largestCoordinate > LIMITS.length)
    throw limitExceeded("length", `A coordinate of ${largestCoordinate} pt`, path, "check its unit.");
  const half = (stroke?.width ?? 0) / 2;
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
  return { makeOutline, natural: [xAxis.size, yAxis.size] };
}

const coordinate = withoutPercent(signedLength);

/** A point as its x and its y. */
const point: Check<FixedLength[]> = (value, path) => {
  const pair: unknown = isRecord(value) ? [value.x, value.y] : value;
  if (!Array.isArray(pair) || pair.length !== 2) throw mismatch(path, "a point", value, "pass [x, y] or { x, y }.");
  return listOf(coordinate)(pair, path);
};

function rectRadius(value: unknown, path: Path) {
  const radius = (typeof value === "object" ? cornerRadius : length)(value, path);
  if (typeof radius === "object" && "across" in radius) throw mismatch(path, "lengths in pt, mm, cm, in or em", value);
  return radius;
}

const rectOptions = fields("rect()", { ...SHAPE_OPTIONS, radius: rectRadius });

/** A rectangle. Without a `width`, it is as wide as its parent. With a `width` and no `height`, it is a square. */
export function rect(options?: RectOptions): PictureNode {
  const { radius = 0, ...style } = rectOptions(options, "");
  const size = style.width === undefined && { width: STRETCH_WIDTH, defaultSize: { height: toUnits(DEFAULT_SIDE) } };
  const isDecorated = style.border || style.background || style.shadow;
  if (typeof radius === "object" && "length" in radius) {
    return makeShape({ ...style, ...size, ...(isDecorated && { radius }) }, (inPoints) => {
      const radii = mapCorners(radius, inPoints);
      const makeOutline: OutlineMaker = (width, height, half) =>
        edgeOutline({ x: 0, y: 0, width, height, radii: ellipsesOf({ width, height }, radii) }, allSides(half));
      return { makeOutline };
    });
  }
  const boxRadius = isDecorated && !isPercentage(radius) && { radius };
  return makeShape({ ...style, ...size, ...boxRadius }, (inPoints) => {
    const statedRadius = isPercentage(radius) ? radius : inPoints(radius);
    const makeOutline: OutlineMaker = (width, height, half) => {
      const side = Math.min(width, height);
      const inset = Math.min(half, side / 2);
      const outer = isPercentage(statedRadius) ? toPoints(resolvePercent(statedRadius, toUnits(side))) : statedRadius;
      const round = Math.min(outer, side / 2) - inset;
      return rectOutline(inset, inset, width - 2 * inset, height - 2 * inset, round, round);
    };
    return { makeOutline };
  });
}

const ellipseOptions = fields("ellipse()", SHAPE_OPTIONS);

/** An ellipse that fills its box. With only one of `width` and `height`, it is a circle. */
export function ellipse(options?: ShapeOptions): PictureNode {
  const makeOutline: OutlineMaker = (width, height, inset) =>
    ellipseOutline(width / 2, height / 2, Math.max(0, width / 2 - inset), Math.max(0, height / 2 - inset));
  return makeShape(ellipseOptions(options, ""), () => ({ makeOutline }));
}

const lineOptions = fields("line()", { ...STROKED_OPTIONS, from: point, to: point });

/**
 * A straight line. It is horizontal if it has no `height`, and by default as wide as its parent. With only a `height`
 * it is vertical. With both, it runs from the top left corner to the bottom right one.
 */
export function line(options?: LineOptions): PictureNode {
  const { from, to, ...style } = lineOptions(options, "");
  if (to) {
    const ends = [...(from ?? [0, 0]), ...to];
    return makeShape(style, (inPoints, stroke) =>
      scalableGeometry(polyOutline(ends.map(inPoints), false), stroke, "to"),
    );
  }
  if (from) throw invalid("to", 'A line with "from" needs "to".', 'add "to".');
  const thickness = strokeWidthOf(style) || 1;
  const [isHorizontal, isVertical] = [
    style.height === undefined,
    style.height !== undefined && style.width === undefined,
  ];
  const size = {
    width: style.width ?? (isHorizontal ? STRETCH_WIDTH : undefined),
    defaultSize: { width: thickness, height: thickness },
  };
  return makeShape({ ...style, ...size }, (_inPoints, stroke) => ({
    makeOutline(width, height, inset) {
      const end = (isHorizontal || isVertical) && stroke?.cap === "butt" ? 0 : inset;
      const [x, y] = [isVertical ? width / 2 : end, isHorizontal ? height / 2 : end];
      return polyOutline([x, y, width - x, height - y], false);
    },
  }));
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
  return makeShape(pathOptions(options, ""), (_inPoints, stroke) => scalableGeometry(outline, stroke, "d"));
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
  return makeShape(polygonOptions(options, ""), (inPoints, stroke) =>
    scalableGeometry(polyOutline(corners.flat().map(inPoints), true), stroke, "points"),
  );
}
