// Paints the layers of filters (layers.ts): a sharp shadow as shapes, and a soft one as an image.
//
// This runs last, after hidden-content.ts, so that a shadow never gives away text that the SVG hides. By then the number
// of shadows is known too, and they share one allowance of work.

import { type Bounds, contains, intersectBounds, scaleOf, transformBounds } from "../../../base/geometry.js";
import { compose, IDENTITY, invert, type Matrix, translation } from "../../../base/matrix.js";
import { OPAQUE, type Paint } from "../../../base/paint.js";
import type { Graphic, GroupGraphic, PaintStyle, TilingPattern } from "../../../frame/drawing.js";
import { makePathGraphic, solidPaintStyle } from "../../graphics.js";
import { rectOutline } from "../../outline.js";
import { rasterOfAlpha } from "../../shadow/alpha-raster.js";
import type { AlphaPlane } from "../../shadow/blur.js";
import { paintedBounds, rasterizeAlpha, shapeOf } from "../../shadow/rasterize.js";
import { paintOf } from "../color-space.js";
import { applyOpacity, makeGroup } from "../effects.js";
import { resolveColor } from "../paint.js";
import type { SvgContext } from "../scope.js";
import { clipGraphics } from "../viewport.js";
import { type AlphaStep, isFlood, SOURCE_ALPHA } from "./alpha-steps.js";
import { isFiltered, type PendingFilter } from "./pending.js";

/** The work for all of an SVG's shadows, in pixels that one step handles. It takes a few seconds at most. */
const MAX_WORK = 120e6;
/** The part of that which the images are sized to use, and the part for one of them. */
const PLANNED_WORK = 30e6;
const MAX_WORK_FOR_ONE = 8e6;
/** Drawing the element, and compressing the image, cost about this many steps. */
const FIXED_STEPS = 3;
/** What an image or a copy of a graphic costs, whatever its size. */
const IMAGE_COST = 20_000;
const COPY_COST = 500;
/** Readers may show each pixel as a square. With this many in a standard deviation, no steps show. */
const PIXELS_PER_DEVIATION = 6;

class TooMuchWork extends Error {}

const grown = ([left, top, right, bottom]: Bounds, by: number): Bounds => [
  left - by,
  top - by,
  right + by,
  bottom + by,
];
const outlineOf = ([left, top, right, bottom]: Bounds) => rectOutline(left, top, right - left, bottom - top);
const hasArea = ([left, top, right, bottom]: Bounds) => left < right && top < bottom;

/** Whether the graphics are shapes and text in plain colours, so that a copy in another colour has the same opacity. */
function isPlain(graphic: Graphic): boolean {
  if (graphic.kind === "group") return !graphic.mask && graphic.graphics.every(isPlain);
  if (graphic.kind === "image") return false;
  return [graphic.fill, graphic.stroke?.paintStyle].every((each) => !each || each.source.kind === "color");
}

class ShadowPainter {
  private work = 0;
  private readonly tiles = new Map<TilingPattern, TilingPattern>();

  constructor(private readonly context: SvgContext) {}

  private readonly spend = (work: number): void => {
    if (!(this.work + work <= MAX_WORK)) throw new TooMuchWork();
    this.work += work;
  };

  /** A moved copy in one colour. Text becomes shapes, so that it is not copied out of the PDF twice. */
  private copyOf(graphic: Graphic, paint: Paint, move: Matrix): Graphic {
    this.spend(COPY_COST);
    if (graphic.kind === "image") return graphic;
    if (graphic.kind === "group") {
      const clip = graphic.clip && { ...graphic.clip, transform: compose(move, graphic.clip.transform) };
      const graphics = graphic.graphics.map((each) => this.copyOf(each, paint, move));
      return { kind: "group", graphics, opacity: graphic.opacity, clip, mask: undefined };
    }
    const recolored = ({ source, opacity }: PaintStyle) =>
      solidPaintStyle(paint, source.kind === "color" ? (opacity * source.paint.alpha) / OPAQUE : opacity);
    const shape = shapeOf(graphic, this.spend);
    const { fill, stroke, transform } = shape;
    this.spend(shape.outline.coordinates.length);
    return {
      ...shape,
      transform: compose(move, transform),
      fill: fill && recolored(fill),
      stroke: stroke && { ...stroke, paintStyle: recolored(stroke.paintStyle) },
    };
  }

  /** Pixels in a user unit, for a shadow of this area. */
  private resolutionOf(alpha: AlphaStep, [left, top, right, bottom]: Bounds, transform: Matrix): number {
    const { size, patchCount } = this.context;
    const side = Math.max(...size);
    // A sharp edge gets 288 dpi at the SVG's own size, or more in an icon, which is likely to be enlarged.
    const sharp = Math.min(Math.max(3, 400 / side), 4000 / side) * scaleOf(transform);
    const pixels = Math.min(MAX_WORK_FOR_ONE, PLANNED_WORK / patchCount) / (alpha.count + FIXED_STEPS);
    const [width, height] = [right - left, bottom - top];
    const affordable = Math.min(Math.sqrt(pixels / (width * height)), pixels / 16 / (width + height));
    return Math.min(sharp, PIXELS_PER_DEVIATION / alpha.softness, affordable);
  }

  /** `area` is in user space, which `transform` leads from. */
  private imageOf(
    source: readonly Graphic[],
    alpha: AlphaStep,
    paint: Paint,
    area: Bounds,
    transform: Matrix,
  ): Graphic {
    const [left, top, right, bottom] = area;
    const scale = this.resolutionOf(alpha, area, transform);
    const [columns, rows] = [Math.ceil((right - left) * scale), Math.ceil((bottom - top) * scale)];
    this.spend(IMAGE_COST + columns * rows * (alpha.count + 1));
    const toPixels = compose([scale, 0, 0, scale, -left * scale, -top * scale], invert(transform));
    const planes = new Map([[SOURCE_ALPHA, rasterizeAlpha(source, columns, rows, toPixels, this.spend)]]);
    const planeOf = (step: AlphaStep): AlphaPlane => {
      const plane = planes.get(step) ?? step.compute(planeOf, scale);
      planes.set(step, plane);
      return plane;
    };
    const place: Matrix = [columns / scale, 0, 0, rows / scale, left, top];
    return { kind: "image", raster: rasterOfAlpha(planeOf(alpha), paint), transform: compose(transform, place) };
  }

  private patchOf(
    source: readonly Graphic[],
    alpha: AlphaStep,
    paint: Paint,
    filter: PendingFilter,
    view: Bounds,
  ): readonly Graphic[] {
    const { region, scope } = filter;
    const { transform } = scope;
    const toUserSpace = invert(transform);
    const reached =
      alpha.reach === Infinity ? region : grown(paintedBounds(source, toUserSpace, this.spend), alpha.margin);
    if (!reached) return [];
    // What lies just outside the picture may still cast a shadow into it.
    const near = grown(transformBounds(view, toUserSpace), alpha.margin);
    const area = intersectBounds(intersectBounds(reached, region ?? reached), near);
    if (!hasArea(area)) return [];
    if (isFlood(alpha)) return applyOpacity([{ ...makePathGraphic(outlineOf(area), paint), transform }], alpha.peak);
    if (!alpha.offset || !source.every(isPlain)) return [this.imageOf(source, alpha, paint, area, transform)];
    const move = [transform, translation(...alpha.offset), toUserSpace].reduce(compose, IDENTITY);
    const copies = applyOpacity(
      source.map((graphic) => this.copyOf(graphic, paint, move)),
      alpha.peak,
    );
    if (!region || contains(region, reached)) return copies;
    return clipGraphics(copies, { outline: outlineOf(region), evenOdd: false, transform });
  }

  private paintFilter(source: readonly Graphic[], filter: PendingFilter, view: Bounds): readonly Graphic[] {
    const { element, layers, scope, withoutShadows } = filter;
    try {
      const painted = layers.flatMap(({ patch, blend }) => {
        const paint = patch && resolveColor(paintOf(patch.rgb), scope.style, scope);
        const graphics = patch && paint ? this.patchOf(source, patch.alpha, paint, filter, view) : source;
        return blend === "normal" ? graphics : makeGroup(graphics, { blend });
      });
      return layers.every(({ blend }) => blend === "normal") ? painted : makeGroup(painted, { blend: "normal" });
    } catch (error) {
      if (!(error instanceof TooMuchWork)) throw error;
      const { diagnostics } = this.context;
      if (withoutShadows === "misdrawn")
        diagnostics.reportMisdrawn(
          element,
          "a filter past the limit of work",
          "use fewer filters, or export the SVG as a PNG.",
        );
      else diagnostics.reportIgnored(element, "a shadow past the limit of work");
      return withoutShadows === "nothing" ? [] : source;
    }
  }

  private paintInTile(paintStyle: PaintStyle): PaintStyle {
    const { source } = paintStyle;
    if (source.kind !== "tile") return paintStyle;
    const view: Bounds = [0, 0, source.width, source.height];
    const tile = this.tiles.get(source) ?? { ...source, graphics: this.paintAll(source.graphics, view) };
    this.tiles.set(source, tile);
    return { ...paintStyle, source: tile };
  }

  private paintInGroup(group: GroupGraphic, view: Bounds): Graphic | readonly Graphic[] {
    if (isFiltered(group) && group.filter.isDropped) return [];
    const graphics = this.paintAll(group.graphics, view);
    if (isFiltered(group)) return this.paintFilter(graphics, group.filter, view);
    const mask = group.mask && { ...group.mask, graphics: this.paintAll(group.mask.graphics, view) };
    return { ...group, graphics, mask };
  }

  /** `view` is the part of the graphics' space that can be seen. */
  paintAll(graphics: readonly Graphic[], view: Bounds): readonly Graphic[] {
    return graphics.flatMap((graphic) => {
      if (graphic.kind === "group") return this.paintInGroup(graphic, view);
      if (graphic.kind === "image") return graphic;
      const { fill, stroke } = graphic;
      if (fill?.source.kind !== "tile" && stroke?.paintStyle.source.kind !== "tile") return graphic;
      const paintStyle = stroke && this.paintInTile(stroke.paintStyle);
      return {
        ...graphic,
        fill: fill && this.paintInTile(fill),
        stroke: stroke && paintStyle && { ...stroke, paintStyle },
      };
    });
  }
}

/** Replaces each group that has a pending filter with the layers of that filter. */
export function paintShadows(graphics: readonly Graphic[], context: SvgContext): readonly Graphic[] {
  return context.patchCount === 0 ? graphics : new ShadowPainter(context).paintAll(graphics, [0, 0, ...context.size]);
}
