// Finds how opaque some graphics are at each pixel, which is the shape of their shadow. Colours matter only inside a
// luminance mask.

import {
  type Area,
  apply,
  type Bounds,
  hullOf,
  intersectBounds,
  NOWHERE,
  type Point,
  scaleOf,
  transformBounds,
  union,
} from "../../base/geometry.js";
import { compose, IDENTITY, invert, type Matrix, scaling, translation } from "../../base/matrix.js";
import { lightOf, OPAQUE, type Paint } from "../../base/paint.js";
import { distance } from "../../base/trigonometry.js";
import type {
  Gradient,
  Graphic,
  GroupGraphic,
  ImageGraphic,
  PaintStyle,
  PathGraphic,
  TextGraphic,
  TilingPattern,
} from "../../frame/drawing.js";
import { rectOutline } from "../outline.js";
import { alphaReader } from "../raster/alpha.js";
import { type AlphaPlane, makeAlphaPlane } from "./blur.js";
import { flatten, outlineOfText, POINT_COST, type SpendWork, strokePolygons } from "./polygons.js";

/** Each row of pixels is sampled along this many lines. */
const LINES_PER_ROW = 4;
/** An edge crosses a line at a multiple of one in this many pixels. */
const STEPS_PER_PIXEL = 256;
const MAX_TILE_PIXELS = 256;
/** A group needs memory of its own, so each of its pixels counts this many times. */
const GROUP_COST = 3;

/** A paint's opacity at a point in pixels. */
type Opacity = number | ((x: number, y: number) => number);

/** A text with the outlines of its glyphs, as a shape. */
export function shapeOf(graphic: PathGraphic | TextGraphic, spend: SpendWork): PathGraphic {
  if (graphic.kind === "shape") return graphic;
  const { transform, fill, stroke } = graphic;
  return { kind: "shape", outline: outlineOfText(graphic, spend), evenOdd: false, transform, fill, stroke };
}

/** Bounds that hold all that the graphics paint, after `matrix`. */
export function paintedBounds(graphics: readonly Graphic[], matrix: Matrix, spend: SpendWork): Bounds {
  const boundsOf = (graphic: Graphic): Bounds => {
    if (graphic.kind === "group") return paintedBounds(graphic.graphics, matrix, spend);
    const transform = compose(matrix, graphic.transform);
    if (graphic.kind === "image") return transformBounds([0, 0, 1, 1], transform);
    const { outline, stroke } = shapeOf(graphic, spend);
    spend(POINT_COST + outline.coordinates.length);
    const [left, top, right, bottom] = hullOf(outline, IDENTITY);
    const reach = stroke ? (stroke.width / 2) * (stroke.join === "miter" ? Math.max(1.5, stroke.miterLimit) : 1.5) : 0;
    return transformBounds([left - reach, top - reach, right + reach, bottom + reach], transform);
  };
  return graphics.map(boundsOf).reduce(union, NOWHERE);
}

/** The offset along a gradient of a point in its own space. A radial gradient's circles count as concentric. */
function offsetAt({ from, to, radii, spread }: Gradient, [x, y]: Point): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const offset = radii
    ? (distance(x - to[0], y - to[1]) - radii[0]) / (radii[1] - radii[0])
    : ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy);
  if (spread === "pad") return Math.max(0, Math.min(1, offset));
  return spread === "repeat" ? offset - Math.floor(offset) : 1 - Math.abs((Math.abs(offset) % 2) - 1);
}

class Rasterizer {
  readonly plane: AlphaPlane;

  /** `matrix` leads from the graphics' space to pixels. With `byLuminance`, a pixel is as opaque as it is bright. */
  constructor(
    columns: number,
    rows: number,
    private readonly matrix: Matrix,
    private readonly byLuminance: boolean,
    private readonly spend: SpendWork,
  ) {
    spend(columns * rows);
    this.plane = makeAlphaPlane(columns, rows);
  }

  /** The whole pixels of the plane that the bounds touch. Undefined if there are none. */
  private pixelsIn(bounds: Bounds): Bounds | undefined {
    const [left, top, right, bottom] = intersectBounds(bounds, [0, 0, this.plane.columns, this.plane.rows]);
    if (!(left < right && top < bottom)) return undefined;
    return [Math.floor(left), Math.floor(top), Math.ceil(right), Math.ceil(bottom)];
  }

  /** For each line that samples the rows, where the edges cross it. The lowest bit says whether the edge goes down. */
  private crossingsOf(polygons: readonly Point[][], [left, top, right, bottom]: Bounds): number[][] {
    const lines = Array.from({ length: (bottom - top) * LINES_PER_ROW }, (): number[] => []);
    const lineAt = (y: number) => Math.max(0, Math.min(lines.length, Math.round((y - top) * LINES_PER_ROW)));
    for (const points of polygons) {
      for (const [at, [x1, y1]] of points.entries()) {
        const [x0, y0] = points.at(at - 1) ?? [x1, y1];
        const [first, end] = [lineAt(Math.min(y0, y1)), lineAt(Math.max(y0, y1))];
        this.spend(2 * (end - first));
        for (let line = first; line < end; line++) {
          const x = x0 + ((x1 - x0) * (top + (line + 0.5) / LINES_PER_ROW - y0)) / (y1 - y0);
          const steps = Math.round((Math.max(left, Math.min(right, x)) - left) * STEPS_PER_PIXEL);
          lines[line]?.push(2 * steps + Number(y1 > y0));
        }
      }
    }
    return lines;
  }

  /** Paints polygons over the plane. `tone` is the value that a pixel gets where the paint is opaque. */
  private fill(unplaced: readonly Point[][], transform: Matrix, evenOdd: boolean, opacity: Opacity, tone = 1): void {
    const polygons = unplaced.map((points) => points.map((point) => apply(transform, ...point)));
    const box = this.pixelsIn(polygons.flat().reduce((all, [x, y]) => union(all, [x, y, x, y]), NOWHERE));
    if (!box) return;
    const [left, top, right, bottom] = box;
    this.spend((right - left + POINT_COST) * (bottom - top) * (typeof opacity === "number" ? 1 : 4));
    const lines = this.crossingsOf(polygons, box);
    const { values, columns } = this.plane;
    // How much more of each pixel is covered than of the one on its left.
    const changes = new Int32Array(right - left + 2);
    for (let y = top; y < bottom; y++) {
      changes.fill(0);
      for (const crossings of lines.slice((y - top) * LINES_PER_ROW, (y - top + 1) * LINES_PER_ROW)) {
        let [winding, inside] = [0, 0];
        for (const crossing of crossings.sort((first, second) => first - second)) {
          winding += crossing & 1 ? 1 : -1;
          const change = Number((evenOdd ? winding & 1 : winding) !== 0) - inside;
          const [pixel, part] = [Math.floor((crossing >> 1) / STEPS_PER_PIXEL), (crossing >> 1) % STEPS_PER_PIXEL];
          changes[pixel] = (changes[pixel] ?? 0) + change * (STEPS_PER_PIXEL - part);
          changes[pixel + 1] = (changes[pixel + 1] ?? 0) + change * part;
          inside += change;
        }
      }
      for (let [x, covered] = [left, 0]; x < right; x++) {
        covered += changes[x - left] ?? 0;
        if (covered === 0) continue;
        const alpha = typeof opacity === "number" ? opacity : opacity(x + 0.5, y + 0.5) || 0;
        const below = values[y * columns + x] ?? 0;
        values[y * columns + x] = below + ((tone - below) * alpha * covered) / (STEPS_PER_PIXEL * LINES_PER_ROW);
      }
    }
  }

  private fillArea({ outline, evenOdd, transform }: Area, opacity: Opacity, tone?: number): void {
    const matrix = compose(this.matrix, transform);
    const polygons = flatten(outline, scaleOf(matrix), this.spend).map(({ points }) => points);
    this.fill(polygons, matrix, evenOdd, opacity, tone);
  }

  private toneOf(paint: Paint): number {
    return this.byLuminance ? lightOf(paint, 1) / OPAQUE : 1;
  }

  private gradientOpacity(gradient: Gradient): (point: Point) => number {
    const alphas = gradient.stops.map(({ paint }) => (this.toneOf(paint) * paint.alpha) / OPAQUE);
    return (point) => {
      const offset = offsetAt(gradient, point);
      const next = Math.max(
        1,
        gradient.stops.findIndex((stop) => stop.offset >= offset),
      );
      this.spend(next);
      const [from = 0, to = 1] = [gradient.stops[next - 1]?.offset, gradient.stops[next]?.offset];
      const [first = 0, second = 0] = [alphas[next - 1], alphas[next]];
      return to > from ? first + ((second - first) * (offset - from)) / (to - from) : second;
    };
  }

  private tileOpacity({ width, height, graphics, transform }: TilingPattern): (point: Point) => number {
    const scale = scaleOf(compose(this.matrix, transform));
    const pixelsFor = (side: number) => Math.max(1, Math.min(MAX_TILE_PIXELS, Math.ceil(side * scale)));
    const [columns, rows] = [pixelsFor(width), pixelsFor(height)];
    const tile = new Rasterizer(columns, rows, scaling(columns / width, rows / height), this.byLuminance, this.spend);
    const { values } = tile.drawAll(graphics);
    const indexAt = (share: number, count: number) => Math.floor((share - Math.floor(share)) * count);
    return ([x, y]) => values[indexAt(y / height, rows) * columns + indexAt(x / width, columns)] ?? 0;
  }

  private opacityAndTone({ source, opacity }: PaintStyle): [Opacity, number] {
    if (source.kind === "color") return [(opacity * source.paint.alpha) / OPAQUE, this.toneOf(source.paint)];
    const opacityAt = source.kind === "tile" ? this.tileOpacity(source) : this.gradientOpacity(source);
    const fromPixels = invert(compose(this.matrix, source.transform));
    return [(x, y) => opacity * opacityAt(apply(fromPixels, x, y)), 1];
  }

  private drawShape(shape: PathGraphic): void {
    const { outline, fill, stroke } = shape;
    if (fill) this.fillArea(shape, ...this.opacityAndTone(fill));
    if (!stroke) return;
    const matrix = compose(this.matrix, shape.transform);
    const scale = scaleOf(matrix);
    const polygons = strokePolygons(flatten(outline, scale, this.spend), stroke, scale, this.spend);
    this.fill(polygons, matrix, false, ...this.opacityAndTone(stroke.paintStyle));
  }

  private drawImage({ raster, transform }: ImageGraphic): void {
    if (raster.alpha) this.spend((raster.columns * raster.rows) / 2);
    const [alphaAt, fromPixels] = [alphaReader(raster), invert(compose(this.matrix, transform))];
    const opacity: Opacity = raster.alpha ? (x, y) => alphaAt(...apply(fromPixels, x, y)) : 1;
    this.fillArea({ outline: rectOutline(0, 0, 1, 1), evenOdd: false, transform }, opacity);
  }

  /** Draws the group on a plane of its own, and multiplies that by its clip and its mask. */
  private drawGroup({ graphics, opacity, clip, mask }: GroupGraphic): void {
    const box = this.pixelsIn(paintedBounds(graphics, this.matrix, this.spend));
    if (!box) return;
    const [left, top, right, bottom] = box;
    const [columns, rows] = [right - left, bottom - top];
    const layer = (byLuminance: boolean) =>
      new Rasterizer(columns, rows, compose(translation(-left, -top), this.matrix), byLuminance, this.spend);
    this.spend(GROUP_COST * columns * rows);
    const content = layer(this.byLuminance).drawAll(graphics).values;
    const masked = mask && layer(mask.by === "luminance").drawAll(mask.graphics).values;
    const clipped = clip && layer(false);
    if (clip) clipped?.fillArea(clip, 1);
    const { values } = this.plane;
    for (let at = 0; at < content.length; at++) {
      const alpha = opacity * (content[at] ?? 0) * (masked?.[at] ?? 1) * (clipped?.plane.values[at] ?? 1);
      const to = (top + Math.floor(at / columns)) * this.plane.columns + left + (at % columns);
      values[to] = alpha + (values[to] ?? 0) * (1 - alpha);
    }
  }

  drawAll(graphics: readonly Graphic[]): AlphaPlane {
    for (const graphic of graphics) {
      if (graphic.kind === "group") this.drawGroup(graphic);
      else if (graphic.kind === "image") this.drawImage(graphic);
      else this.drawShape(shapeOf(graphic, this.spend));
    }
    return this.plane;
  }
}

/** The opacity of the graphics in a plane of this size. `matrix` leads from their space to its pixels. */
export function rasterizeAlpha(
  graphics: readonly Graphic[],
  columns: number,
  rows: number,
  matrix: Matrix,
  spend: SpendWork,
): AlphaPlane {
  return new Rasterizer(columns, rows, matrix, false, spend).drawAll(graphics);
}
