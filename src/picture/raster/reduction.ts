// Decides which pixels of a bitmap go into the file, and at what scale. It decodes nothing: `recode.ts` does that.

import { BoundedCache } from "../../base/cache.js";
import { type Bounds, transformBounds } from "../../base/geometry.js";
import { compose, invert, type Matrix, scaling } from "../../base/matrix.js";
import { distance } from "../../base/trigonometry.js";
import type { Orientation, Raster } from "../../frame/raster.js";
import type { PixelRect } from "./planes.js";

export type RasterPixels = Pick<Raster, "columns" | "rows" | "palette" | "samples" | "alpha">;

export interface Recoded extends RasterPixels {
  /** The part of the source that the pixels stand for, if that is more than the crop. */
  readonly stored?: PixelRect;
}

export interface Reduction {
  readonly crop: PixelRect;
  /** New pixels for each old one, along the stored rows and columns. They are at most 1. */
  readonly scaleX: number;
  readonly scaleY: number;
  /** Whether resampling is off, so that pixels are kept exactly where that can be done. */
  readonly isExact: boolean;
}

/** From the unit square of the stored picture to that of the upright one. */
const TO_UPRIGHT: Readonly<Record<Orientation, Matrix>> = {
  1: [1, 0, 0, 1, 0, 0],
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, 1, 1, 0, 0, 0],
  6: [0, 1, -1, 0, 1, 0],
  7: [0, -1, -1, 0, 1, 1],
  8: [0, -1, 1, 0, 0, 1],
};

/** A picture is resampled only if that at least halves a side. The margin is for sizes that layout has rounded. */
const MAX_SCALE = 0.50001;
/** No photograph compresses this far without loss. */
const MAX_LINE_ART_BYTES_PER_PIXEL = 0.1;
/** No photograph is longer than this, and the filter for a longer strip would take more memory than its pixels. */
const MAX_PHOTO_SIDE = 65_535;
/** In inches. This much of a pixel may show only because layout has rounded a size, so it does not count. */
const SLIVER = 0.002 / 72;

const pixelsToUpright = ({ orientation, columns, rows }: Raster) =>
  compose(TO_UPRIGHT[orientation], scaling(1 / columns, 1 / rows));

export const isWhole = ({ columns, rows }: Raster, { crop }: Reduction) =>
  crop.columns === columns && crop.rows === rows;

export function storedBytes({ samples, alpha }: RasterPixels): number {
  const parts = samples.coding === "jpeg" ? samples.parts : [samples.data];
  return parts.reduce((sum, part) => sum + part.length, alpha?.data.length ?? 0);
}

export function withScale({ crop, isExact }: Pick<Reduction, "crop" | "isExact">, x: number, y: number): Reduction {
  const isWorthIt = Math.min(x, y) <= MAX_SCALE;
  return { crop, isExact, scaleX: isWorthIt ? Math.min(1, x) : 1, scaleY: isWorthIt ? Math.min(1, y) : 1 };
}

/** Line art that can be told without decoding it. `line-art.ts` finds the rest. */
function isPlainlyLineArt(raster: Raster): boolean {
  const { samples, palette, columns, rows } = raster;
  if (samples.coding !== "rows") return false;
  if (Math.max(columns, rows) > MAX_PHOTO_SIDE) return true;
  return (
    palette !== undefined || samples.depth < 8 || storedBytes(raster) < MAX_LINE_ART_BYTES_PER_PIXEL * columns * rows
  );
}

/** The first and the count of the pixels that show along one side, which is at least one. A pixel is `inches` long. */
function visibleRange(from: number, to: number, count: number, inches: number): [first: number, count: number] {
  const sliver = Math.min(0.5, SLIVER / inches);
  const first = Math.max(0, Math.min(count - 1, Math.floor(from + sliver)));
  return [first, Math.max(1, Math.min(count, Math.ceil(to - sliver)) - first)];
}

/** `toInches` leads from the upright picture's unit square to the page, and `visible` is the part of it that shows. */
export function reductionFor(raster: Raster, toInches: Matrix, visible: Bounds, maxDpi: number): Reduction {
  const [a, b, c, d] = compose(toInches, pixelsToUpright(raster));
  const [pixelWidth, pixelHeight] = [distance(a, b), distance(c, d)];
  const [x0, y0, x1, y1] = transformBounds(visible, invert(pixelsToUpright(raster)));
  const [left, columns] = visibleRange(x0, x1, raster.columns, pixelWidth);
  const [top, rows] = visibleRange(y0, y1, raster.rows, pixelHeight);
  const base = { crop: { left, top, columns, rows }, isExact: maxDpi === Number.POSITIVE_INFINITY };
  if (base.isExact || isPlainlyLineArt(raster)) return withScale(base, 1, 1);
  return withScale(base, maxDpi * pixelWidth, maxDpi * pixelHeight);
}

/** Where a crop lies in the upright picture's unit square. */
export function areaOfCrop(raster: Raster, { left, top, columns, rows }: PixelRect): Bounds {
  return transformBounds([left, top, left + columns, top + rows], pixelsToUpright(raster));
}

const holds = (outer: PixelRect, inner: PixelRect) =>
  outer.left <= inner.left &&
  outer.top <= inner.top &&
  outer.left + outer.columns >= inner.left + inner.columns &&
  outer.top + outer.rows >= inner.top + inner.rows;

/** A copy that is this close to the wanted scale will do. */
const SCALE_TOLERANCE = 0.99;
const GROWTH = 1.5;
/** Only this many of a picture's latest copies are looked at. */
const MAX_COPIES = 64;

const covers = (copy: Reduction, wanted: Reduction) =>
  holds(copy.crop, wanted.crop) && (copy.isExact || !wanted.isExact);

/**
 * Remembers the copies of each picture that one file has. A page is written before the next is laid out, so a picture's
 * largest use is not known in advance. A copy is used again if it holds the crop and has enough pixels. If it only lacks
 * pixels, the new one gets at least half again its scale, so that few copies of one crop are made. A crop cannot grow ahead
 * of its uses in that way, since what is hidden must stay out of the file: see `postponed-crops.ts`.
 */
export class StoredCopies {
  private readonly byPicture = new BoundedCache<string, Reduction[]>(10_000);

  /** Whether the picture has copies, and none of them will do. */
  needsAnother(key: string, wanted: Reduction): boolean {
    return this.byPicture.get(key) !== undefined && !this.find(key, wanted);
  }

  private find(key: string, wanted: Reduction): Reduction | undefined {
    const hasEnough = ({ scaleX, scaleY }: Reduction) =>
      scaleX >= SCALE_TOLERANCE * wanted.scaleX && scaleY >= SCALE_TOLERANCE * wanted.scaleY;
    return this.byPicture.get(key)?.find((copy) => covers(copy, wanted) && hasEnough(copy));
  }

  choose(key: string, wanted: Reduction): Reduction {
    const enough = this.find(key, wanted);
    if (enough) return enough;
    const copies = this.byPicture.get(key) ?? this.byPicture.set(key, []);
    const last = copies.findLast((copy) => covers(copy, wanted));
    const grow = (side: "scaleX" | "scaleY") => Math.min(1, Math.max(wanted[side], GROWTH * (last?.[side] ?? 0)));
    const copy = { ...wanted, scaleX: grow("scaleX"), scaleY: grow("scaleY") };
    if (copies.push(copy) > MAX_COPIES) copies.shift();
    return copy;
  }
}
