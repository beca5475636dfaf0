// Finds the areas that a background or a picture paints opaquely, and so hides what was drawn before.
//
// An area is its bounds and a test for single points. A picture is sampled once on a grid, and only when something lies
// under it.

import {
  apply,
  type Bounds,
  FilledArea,
  intersectBounds,
  intersects,
  NOWHERE,
  scaleOf,
  transformBounds,
  union,
} from "../base/geometry.js";
import { invert, type Matrix } from "../base/matrix.js";
import { OPAQUE, type Paint } from "../base/paint.js";
import { type CornerRadius, ellipsesOf, isInsideCorners } from "../frame/corners.js";
import type { Graphic, PaintStyle } from "../frame/drawing.js";
import type { Artwork, BoxFrame, BoxShadow, PictureFrame, Rect } from "../frame/frame.js";
import type { PageTransform } from "../frame/group.js";
import { boundsOfPoints, boundsOfRect, NO_TRANSFORM, visiblePolygon } from "../frame/group.js";
import type { Raster } from "../frame/raster.js";
import { alphaReader } from "../picture/raster/alpha.js";

export interface OpaqueArea {
  readonly bounds: Bounds;
  /** Its shorter side. If it is rotated, that is less than the shorter side of its bounds. */
  readonly thickness: number;
  /** Whether it is opaque at a point, which must be within its bounds. */
  readonly isOpaque: PointTest;
  /** Whether it hides at least half of an area. */
  hides(area: Bounds): boolean;
}

/** Whether something is opaque at a point. */
type PointTest = (x: number, y: number) => boolean;

/** Text under paint of this opacity or more cannot be read. */
const MIN_HIDING_OPACITY = 0.9;
/** A picture is sampled at this many points across and down. */
const SAMPLES_PER_SIDE = 48;
/**
 * A picture hides nothing if less than this share of the box round its opaque parts is opaque, as with a stamp or a
 * signature.
 */
const MIN_OPAQUE_SHARE = 0.6;

export const widthOf = (bounds: Bounds) => bounds[2] - bounds[0];
export const heightOf = (bounds: Bounds) => bounds[3] - bounds[1];

export const areaOf = (bounds: Bounds) => widthOf(bounds) * heightOf(bounds);

export const isEmpty = (bounds: Bounds) => widthOf(bounds) <= 0 || heightOf(bounds) <= 0;

/** The upright bounds of the part that no group clips away: on the page, or on the page after `rotation`. */
export function boundsOnPage(bounds: Bounds, transform: PageTransform, rotation?: Matrix): Bounds {
  const polygon = visiblePolygon(bounds, transform);
  return boundsOfPoints(rotation ? polygon.map((point) => apply(rotation, ...point)) : polygon);
}

/** The rotation of the page that makes the content of a group level again. Undefined if it is level already. */
export function levelingRotation({ matrix: [a, b] }: PageTransform): Matrix | undefined {
  if (b === 0) return undefined;
  const length = Math.sqrt(a * a + b * b);
  return [a / length, -b / length, b / length, a / length, 0, 0];
}

/** An area cut into `count` by `count` cells, row by row. */
export function splitIntoCells(area: Bounds, count: number): Bounds[] {
  const [width, height] = [widthOf(area) / count, heightOf(area) / count];
  return Array.from({ length: count * count }, (_, index) => {
    const [x, y] = [area[0] + (index % count) * width, area[1] + Math.floor(index / count) * height];
    return [x, y, x + width, y + height];
  });
}

const atCellCenter = (test: PointTest) => (cell: Bounds) => test((cell[0] + cell[2]) / 2, (cell[1] + cell[3]) / 2);
const containsPoint = (bounds: Bounds, x: number, y: number) => intersects(bounds, [x, y, x, y]);

const shorterSideOf = (bounds: Bounds) => Math.min(widthOf(bounds), heightOf(bounds));

function makeOpaqueArea(bounds: Bounds, isOpaque: PointTest, thickness = shorterSideOf(bounds)): OpaqueArea {
  const isHidden = atCellCenter((x, y) => containsPoint(bounds, x, y) && isOpaque(x, y));
  return { bounds, thickness, isOpaque, hides: (area) => splitIntoCells(area, 4).filter(isHidden).length >= 8 };
}

/** The area in the coordinates of the page. Undefined if the groups round it fade it, or clip all of it away. */
export function opaqueAreaOnPage(opaqueArea: OpaqueArea, transform: PageTransform): OpaqueArea | undefined {
  if (transform === NO_TRANSFORM) return opaqueArea;
  const bounds = boundsOnPage(opaqueArea.bounds, transform);
  if (transform.opacity < MIN_HIDING_OPACITY || transform.hasConcaveClip || isEmpty(bounds)) return undefined;
  const fromPage = invert(transform.matrix);
  const isOpaque: PointTest = (x, y) => {
    const point = apply(fromPage, x, y);
    if (!containsPoint(opaqueArea.bounds, ...point) || !opaqueArea.isOpaque(...point)) return false;
    return visiblePolygon([...point, ...point], transform).length > 0;
  };
  return makeOpaqueArea(
    bounds,
    isOpaque,
    Math.min(shorterSideOf(bounds), opaqueArea.thickness * scaleOf(transform.matrix)),
  );
}

const paintHides = ({ alpha }: Paint, opacity = 1) => alpha * opacity >= MIN_HIDING_OPACITY * OPAQUE;

export function opaqueAreaOfRect(rect: Rect, paint: Paint, cornerRadius: CornerRadius = 0): OpaqueArea | undefined {
  if (!paintHides(paint)) return undefined;
  const bounds = boundsOfRect(rect);
  const radii = ellipsesOf(rect, cornerRadius);
  return makeOpaqueArea(bounds, (x, y) => isInsideCorners(rect, radii, x - rect.x, y - rect.y));
}

/** The part of a shadow that its blur leaves opaque, and that lies outside its box. */
export function opaqueAreaOfShadow(box: BoxFrame, shadow: BoxShadow): OpaqueArea | undefined {
  if (shadow.inset) return undefined;
  const grown = shadow.spread - shadow.blur;
  const [width, height] = [box.width + 2 * grown, box.height + 2 * grown];
  const rect = { x: box.x + shadow.x - grown, y: box.y + shadow.y - grown, width, height };
  const area = width > 0 && height > 0 ? opaqueAreaOfRect(rect, shadow.paint, box.decoration?.radius) : undefined;
  return area && makeOpaqueArea(area.bounds, (x, y) => area.isOpaque(x, y) && !containsPoint(boundsOfRect(box), x, y));
}

/** The test takes points in the unit square, which the upright image fills. */
function rasterTest(raster: Raster): PointTest {
  const alphaAt = alphaReader(raster);
  return (x, y) => alphaAt(x, y) >= MIN_HIDING_OPACITY;
}

function fillHides({ source, opacity }: PaintStyle): boolean {
  if (source.kind === "color") return paintHides(source.paint, opacity);
  return source.kind === "gradient" && source.stops.every(({ paint }) => paintHides(paint, opacity));
}

/** The tests take points in the drawing's space. Strokes and text are too thin to hide anything. */
function graphicTests(graphic: Graphic, tick: () => void, isOutermost = false): PointTest[] {
  const within =
    (area: FilledArea): PointTest =>
    (x, y) =>
      area.coverageOf([x, y, x, y]) !== "outside";
  if (graphic.kind === "shape" && graphic.fill?.source.kind === "tile") {
    const { source, opacity } = graphic.fill;
    // Tiles may hold tiles, so only the one that a background repeats is looked into.
    if (!isOutermost || opacity < MIN_HIDING_OPACITY) return [];
    const [inShape, toTile] = [within(new FilledArea(graphic, tick)), invert(source.transform)];
    const tests = source.graphics.flatMap((each) => graphicTests(each, tick));
    const wrap = (value: number, period: number) => value - period * Math.floor(value / period);
    const inTile: PointTest = (x, y) => tests.some((test) => test(wrap(x, source.width), wrap(y, source.height)));
    return [(x, y) => inShape(x, y) && inTile(...apply(toTile, x, y))];
  }
  if (graphic.kind === "shape")
    return graphic.fill && fillHides(graphic.fill) ? [within(new FilledArea(graphic, tick))] : [];
  if (graphic.kind === "image") {
    const bounds = transformBounds([0, 0, 1, 1], graphic.transform);
    return graphic.raster.alpha ? [] : [(x, y) => containsPoint(bounds, x, y)];
  }
  // A blend mode mixes only within its picture, so it lets nothing of the page show through.
  if (graphic.kind !== "group" || graphic.opacity < MIN_HIDING_OPACITY || graphic.mask) return [];
  const tests = graphic.graphics.flatMap((each) => graphicTests(each, tick));
  const inClip = graphic.clip && within(new FilledArea(graphic.clip, tick));
  return inClip ? [(x, y) => tests.some((test) => test(x, y)) && inClip(x, y)] : tests;
}

function artworkTest(artwork: Artwork, tick: () => void): PointTest {
  if (artwork.kind === "raster") return rasterTest(artwork);
  const tests = artwork.graphics.flatMap((graphic) => graphicTests(graphic, tick, artwork.graphics.length === 1));
  return (x, y) => tests.some((test) => test(x * artwork.width, y * artwork.height));
}

const samplesByArtwork = new WeakMap<Artwork, readonly boolean[]>();

/** For each cell of the picture, row by row, whether it is opaque. The list is empty if the picture hides nothing. */
function samplesOf(artwork: Artwork, tick: () => void): readonly boolean[] {
  const known = samplesByArtwork.get(artwork);
  if (known) return known;
  const cells = splitIntoCells([0, 0, 1, 1], SAMPLES_PER_SIDE);
  const isCellOpaque = cells.map(atCellCenter(artworkTest(artwork, tick)));
  const opaque = cells.filter((_, index) => isCellOpaque[index]);
  const opaqueBounds = opaque.reduce(union, NOWHERE);
  const samples = opaque.length / cells.length >= MIN_OPAQUE_SHARE * areaOf(opaqueBounds) ? isCellOpaque : [];
  samplesByArtwork.set(artwork, samples);
  return samples;
}

export function opaqueAreaOfPicture(picture: PictureFrame, tick: () => void): OpaqueArea {
  const cellAt = (offset: number, length: number) => Math.floor((offset * SAMPLES_PER_SIDE) / length);
  return makeOpaqueArea(intersectBounds(boundsOfRect(picture), boundsOfRect(picture.clip ?? picture)), (x, y) => {
    const index = cellAt(y - picture.y, picture.height) * SAMPLES_PER_SIDE + cellAt(x - picture.x, picture.width);
    return samplesOf(picture.artwork, tick)[index] ?? false;
  });
}
