// The shadows of a box, as CSS draws them. A sharp one is a filled path, and a blurred one is an image of its opacity.
//
// The shadows of equal boxes are one drawing, which a file stores once. Away from the corners, all the rows of the
// image are the same, and so are its columns. So only the corners are blurred, and the rest is copied.

import { BoundedCache } from "../../base/cache.js";
import type { Outline } from "../../base/geometry.js";
import { OPAQUE } from "../../base/paint.js";
import { distance } from "../../base/trigonometry.js";
import { toPoints } from "../../base/units.js";
import { borderWidths, ellipsesOf, innerRadius, insetRect, insideBorder, mapCorners } from "../../frame/corners.js";
import type { Graphic } from "../../frame/drawing.js";
import type { BoxShadow, Decoration, PictureFrame, Rect } from "../../frame/frame.js";
import type { Raster } from "../../frame/raster.js";
import { makePathGraphic } from "../graphics.js";
import { rasterOfAlpha } from "../shadow/alpha-raster.js";
import { type AlphaPlane, BLUR_REACH, blur, makeAlphaPlane } from "../shadow/blur.js";
import { between, clippedTo, decorationPicture, edgeOutline, type RoundedRect, shapeOf } from "./edge.js";

/** Some readers do not smooth an image that they enlarge, so a pixel is small beside the blur's standard deviation. */
const PIXELS_PER_DEVIATION = 5;
/** In points. */
const MIN_PIXEL = 0.4;
const MAX_PIXELS = 500_000;
const MAX_SIDE = 4000;

/** By bytes. */
const rasters = new BoundedCache<string, Raster>(2 * 1024 * 1024);

/** The shadow's shape before it is blurred. As in CSS, a corner that is nearly square stays so when it is spread. */
function spreadShape({ width, height, radii }: RoundedRect, shadow: BoxShadow): RoundedRect {
  const spread = toPoints(shadow.inset ? -shadow.spread : shadow.spread);
  const grow = (radius: number) => {
    const lack = radius < spread ? 1 - radius / spread : 0;
    return Math.max(0, radius + spread * (1 - lack * lack * lack));
  };
  const size = { width: width + 2 * spread, height: height + 2 * spread };
  const [x, y] = [toPoints(shadow.x) - spread, toPoints(shadow.y) - spread];
  const grown = mapCorners(radii, ([across, down]) => [grow(across), grow(down)] as const);
  const radius = { across: mapCorners(grown, (each) => each[0]), down: mapCorners(grown, (each) => each[1]) };
  return { x, y, ...size, radii: ellipsesOf(size, radius) };
}

/** How far a point lies inside the shape, from its top left corner. It is negative outside. */
function depthIn({ width, height, radii }: RoundedRect, x: number, y: number): number {
  let depth = Math.min(x, y, width - x, height - y);
  for (let corner = 0; corner < 4; corner++) {
    const [radius = 0, radiusDown = 0] = radii[corner] ?? [];
    const across = radius - (corner === 0 || corner === 3 ? x : width - x);
    const down = radiusDown - (corner < 2 ? y : height - y);
    if (across > 0 && down > 0)
      depth = Math.min(depth, radius - distance(across, down * (radiusDown > 0 ? radius / radiusDown : 1)));
  }
  return depth;
}

/** One axis of the image. `kept` of its pixels are blurred, and the middle one of those stands for the `skipped`. */
function axisOf(length: number, margin: number, cornerLength: number, wantedPixel: number) {
  const count = Math.max(1, Math.min(MAX_SIDE, Math.ceil((length + 2 * margin) / wantedPixel)));
  const pixel = (length + 2 * margin) / count;
  const middle = Math.ceil((2 * margin + cornerLength) / pixel) + 3;
  const kept = Math.min(count, 2 * middle + 1);
  const skipped = count - kept;
  return {
    count,
    pixel,
    kept,
    placeOf: (index: number) => ((index > middle ? index + skipped : index) + 0.5) * pixel - margin,
    keptIndexOf: (index: number) => (index > middle ? Math.max(middle, index - skipped) : index),
  };
}

function blurredPlane(shape: RoundedRect, deviation: number, opacity: number, isHole: boolean): AlphaPlane {
  const margin = BLUR_REACH * deviation;
  const area = (shape.width + 2 * margin) * (shape.height + 2 * margin);
  const pixel = Math.max(MIN_PIXEL, deviation / PIXELS_PER_DEVIATION, Math.sqrt(area / MAX_PIXELS));
  const radius = Math.max(...shape.radii.flat());
  const [across, down] = [axisOf(shape.width, margin, radius, pixel), axisOf(shape.height, margin, radius, pixel)];
  const sharp = makeAlphaPlane(across.kept, down.kept);
  for (let row = 0; row < down.kept; row++) {
    for (let column = 0; column < across.kept; column++) {
      const coverage = 0.5 + depthIn(shape, across.placeOf(column), down.placeOf(row)) / pixel;
      sharp.values[row * across.kept + column] = opacity * Math.max(0, Math.min(1, coverage));
    }
  }
  const { values } = blur(sharp, deviation / across.pixel, deviation / down.pixel);
  if (isHole) for (const [index, value] of values.entries()) values[index] = Math.max(0, opacity - value);
  const plane = makeAlphaPlane(across.count, down.count);
  const columns = Array.from({ length: across.count }, (_, column) => across.keptIndexOf(column));
  for (let row = 0; row < down.count; row++) {
    const [from, to] = [down.keptIndexOf(row) * across.kept, row * across.count];
    for (let column = 0; column < across.count; column++)
      plane.values[to + column] = values[from + (columns[column] ?? 0)] ?? 0;
  }
  return plane;
}

/** The rectangle that lies this far outside a shape. */
const grownEdge = (shape: RoundedRect, by: number) =>
  edgeOutline({ ...shape, radii: ellipsesOf(shape, 0) }, { top: -by, right: -by, bottom: -by, left: -by });

function shadowGraphics(box: RoundedRect, shadow: BoxShadow): Graphic[] {
  const { paint, inset = false } = shadow;
  const shape = spreadShape(box, shadow);
  /** An inset shadow is all of the box but a hole. */
  const allBut = (hole: Outline) => ({ ...makePathGraphic(between(grownEdge(box, 1), hole), paint), evenOdd: true });
  if (paint.alpha === 0) return [];
  if (shape.width <= 0 || shape.height <= 0) return inset ? [makePathGraphic(grownEdge(box, 1), paint)] : [];
  const deviation = toPoints(shadow.blur) / 2;
  if (deviation < MIN_PIXEL / 2)
    return [inset ? allBut(edgeOutline(shape)) : makePathGraphic(edgeOutline(shape), paint)];
  const key = [shape.width, shape.height, shape.radii, deviation, paint.name, inset].join();
  let raster = rasters.get(key);
  if (!raster) {
    raster = rasterOfAlpha(blurredPlane(shape, deviation, paint.alpha / OPAQUE, inset), paint);
    rasters.set(key, raster, 2 * (raster.file?.parts ?? []).reduce((sum, part) => sum + part.length, 0));
  }
  const margin = BLUR_REACH * deviation;
  const [width, height] = [shape.width + 2 * margin, shape.height + 2 * margin];
  const image: Graphic = {
    kind: "image",
    raster,
    transform: [width, 0, 0, height, shape.x - margin, shape.y - margin],
  };
  return inset ? [allBut(grownEdge(shape, margin)), image] : [image];
}

const reachOf = ({ x, y, blur, spread }: BoxShadow) =>
  Math.max(Math.abs(x), Math.abs(y)) + spread + (BLUR_REACH * blur) / 2;

const keyOf = ({ x, y, blur, spread, paint }: BoxShadow) => [x, y, blur, spread, paint.name];

function insetPictures(outer: Rect, shadows: readonly BoxShadow[], { border, radius = 0 }: Decoration): PictureFrame[] {
  const rect = insideBorder(outer, border);
  if (rect.width <= 0 || rect.height <= 0) return [];
  const inner = innerRadius(outer, radius, borderWidths(border));
  const box = shapeOf(rect, inner);
  const graphics = shadows.flatMap((shadow) => shadowGraphics(box, shadow)).reverse();
  return [decorationPicture(rect, ["inset", inner, shadows.map(keyOf)], 1, [clippedTo(edgeOutline(box), graphics)])];
}

/** The outer or the inset shadows, as a picture over the box, which may bleed beyond it. The first shadow lies on top. */
export function shadowPictures(rect: Rect, decoration: Decoration, inset = false): PictureFrame[] {
  const { radius, background } = decoration;
  const shadows = decoration.shadows?.filter((shadow) => Boolean(shadow.inset) === inset) ?? [];
  if (rect.width <= 0 || rect.height <= 0 || shadows.length === 0) return [];
  const reach = Math.ceil(Math.max(0, ...shadows.map(reachOf)));
  const { cut } = decoration;
  if (cut) {
    // The box goes on beyond each cut, and what lies there is clipped away.
    const [above, below] = [cut.resumes ? reach : 0, cut.continues ? reach : 0];
    const longer = insetRect(rect, { top: -2 * above, right: 0, bottom: -2 * below, left: 0 });
    const clip = insetRect(rect, { top: above - reach, right: -reach, bottom: below - reach, left: -reach });
    return shadowPictures(longer, { ...decoration, cut: undefined }, inset).map((picture) => ({ ...picture, clip }));
  }
  if (inset) return insetPictures(rect, shadows, decoration);
  const box = shapeOf(rect, radius);
  const graphics = shadows.flatMap((shadow) => shadowGraphics(box, shadow)).reverse();
  if (graphics.length === 0) return [];
  const bleed = 1 + toPoints(Math.max(0, ...shadows.map(reachOf)));
  // An opaque background covers the shadow. That leaves no seam along the edge, as cutting the box out might.
  const isCovered = background?.alpha === OPAQUE;
  const shown = isCovered ? graphics : [clippedTo(between(grownEdge(box, bleed), edgeOutline(box)), graphics)];
  const key = [radius, isCovered, shadows.map(keyOf)];
  return [decorationPicture(rect, key, bleed, shown)];
}
