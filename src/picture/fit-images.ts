// Replaces each bitmap on a finished page with what the page needs of it: the part that shows, at no more than the
// resolution that is asked for. This happens just before a writer gets the page, when each picture's final size is known,
// so only one picture at a time is ever decoded.

import { BoundedCache } from "../base/cache.js";
import { apply, type Bounds, hullOf, intersectBounds, transformBounds } from "../base/geometry.js";
import { compose, invert, type Matrix, scaling } from "../base/matrix.js";
import { POINT } from "../base/units.js";
import {
  type Drawing,
  type Graphic,
  hasImage,
  hasImages,
  type PaintStyle,
  type TilingPattern,
} from "../frame/drawing.js";
import type { BoxFrame, Frame, LineFrame, PageFrame, PictureFrame } from "../frame/frame.js";
import {
  boundsOfPoints,
  boundsOfRect,
  clipRect,
  enterGroup,
  NO_TRANSFORM,
  type PageTransform,
  visiblePolygon,
} from "../frame/group.js";
import type { PlacedRaster, Raster } from "../frame/raster.js";
import { drawingKey } from "./graphics.js";
import { imageFileOf } from "./raster/image-file.js";
import { PostponedCrops } from "./raster/postponed-crops.js";
import { recode } from "./raster/recode.js";
import {
  areaOfCrop,
  isWhole,
  type Recoded,
  type Reduction,
  reductionFor,
  StoredCopies,
  storedBytes,
} from "./raster/reduction.js";
import { ScratchMemory } from "./raster/scratch.js";

export interface FitOptions {
  /** For a picture that states none of its own. Infinity keeps every pixel that shows. */
  readonly maxDpi: number;
  /** Whether the writer embeds each bitmap as a PNG or JPEG file. */
  readonly needsFiles: boolean;
  /** Called before each picture is decoded. It throws when the render has run out of time. */
  checkTime(): void;
}

const TO_INCHES = scaling(1 / (72 * POINT));
const UNIT_SQUARE: Bounds = [0, 0, 1, 1];
const MIN_WEIGHT = 16 * 1024;

/** By bytes. A server that prints one large picture in every document decodes it once. */
const recoded = new BoundedCache<string, Recoded | "unchanged">(16 * 1024 * 1024);

function keyOfCopy({ key, samples }: Raster, { crop, scaleX, scaleY, isExact }: Reduction): string {
  return [
    key,
    crop.left,
    crop.top,
    crop.columns,
    crop.rows,
    scaleX,
    scaleY,
    samples.coding === "vp8" && isExact,
  ].join();
}

const squareTo = ([left, top, right, bottom]: Bounds): Matrix => [right - left, 0, 0, bottom - top, left, top];

/** Empty bounds, and those that a flat matrix gives, become a point. */
function withinSquare(bounds: Bounds): Bounds {
  const part = intersectBounds(bounds, UNIT_SQUARE);
  return part[0] <= part[2] && part[1] <= part[3] ? part : [0, 0, 0, 0];
}

/** Returns the same list if no item changes. */
function mapIfChanged<T>(items: readonly T[], change: (item: T) => T): readonly T[] {
  const changed = items.map(change);
  return changed.every((item, index) => item === items[index]) ? items : changed;
}

/** A place in a drawing. */
interface DrawingView {
  /** From the drawing's space, or a pattern's, to the page. */
  readonly toPage: Matrix;
  /** The part of that space that shows. */
  readonly visible: Bounds;
  /** For each of the drawing's bitmaps so far, the key of its replacement, or "". */
  readonly keys: string[];
  readonly tiles: Map<TilingPattern, TilingPattern>;
}

class ImageFitter {
  private readonly copies = new StoredCopies();
  private readonly postponed = new PostponedCrops(this.copies);
  private readonly standIns = new Map<string, Raster>();
  private readonly scratch = new ScratchMemory();

  constructor(private readonly options: FitOptions) {}

  private recode(raster: Raster, reduction: Reduction, key: string): Recoded | undefined {
    if (
      raster.samples.coding !== "vp8" &&
      reduction.scaleX === 1 &&
      reduction.scaleY === 1 &&
      isWhole(raster, reduction)
    )
      return undefined;
    let pixels = recoded.get(key);
    if (!pixels) {
      this.options.checkTime();
      pixels = recode(raster, reduction, this.scratch) ?? "unchanged";
      recoded.set(key, pixels, MIN_WEIGHT + (pixels === "unchanged" ? 0 : storedBytes(pixels)));
    }
    return pixels === "unchanged" ? undefined : pixels;
  }

  private reduce(original: Raster, reduction: Reduction): PlacedRaster {
    const key = keyOfCopy(original, reduction);
    const result = this.recode(original, reduction, key);
    if (!result) return { raster: original, area: undefined };
    const { stored = reduction.crop, ...pixels } = result;
    return {
      raster: { ...original, ...pixels, key, file: undefined },
      area: isWhole(original, reduction) ? undefined : areaOfCrop(original, stored),
    };
  }

  /** A stand-in for the whole picture, if the crop can wait for the end of the file. */
  private postpone(original: Raster, wanted: Reduction): Raster | undefined {
    const key = `${keyOfCopy(original, wanted)},postponed`;
    const known = this.standIns.get(key);
    const chooseCopy = known ? undefined : this.postponed.add(original, wanted);
    if (!chooseCopy) return known;
    const standIn = { ...original, key, resolve: () => this.reduce(original, chooseCopy()) };
    this.standIns.set(key, standIn);
    return standIn;
  }

  /** `toPage` and `visible` concern the picture's unit square. */
  private fitRaster(original: Raster, toPage: Matrix, visible: Bounds): PlacedRaster {
    const { maxDpi, needsFiles } = this.options;
    const wanted = reductionFor(original, compose(TO_INCHES, toPage), withinSquare(visible), original.maxDpi ?? maxDpi);
    const standIn = needsFiles || isWhole(original, wanted) ? undefined : this.postpone(original, wanted);
    if (standIn) return { raster: standIn, area: undefined };
    const { raster, area } = this.reduce(original, this.copies.choose(original.key, wanted));
    const { file, samples } = raster;
    return {
      raster:
        needsFiles && !file && samples.coding !== "vp8" ? { ...raster, file: imageFileOf(raster, samples) } : raster,
      area,
    };
  }

  private fitPaint(style: PaintStyle, view: DrawingView): PaintStyle {
    const { source } = style;
    if (source.kind !== "tile") return style;
    const tile = view.tiles.get(source) ?? {
      ...source,
      graphics: this.fitGraphics(source.graphics, {
        ...view,
        toPage: compose(view.toPage, source.transform),
        visible: [0, 0, source.width, source.height],
      }),
    };
    view.tiles.set(source, tile);
    return { ...style, source: tile };
  }

  private fitGraphic(graphic: Graphic, view: DrawingView): Graphic {
    if (graphic.kind === "image") {
      const { transform } = graphic;
      const visible = transformBounds(view.visible, invert(transform));
      const { raster, area } = this.fitRaster(graphic.raster, compose(view.toPage, transform), visible);
      view.keys.push(raster.key === graphic.raster.key ? "" : raster.key);
      return { ...graphic, raster, transform: area ? compose(transform, squareTo(area)) : transform };
    }
    if (graphic.kind === "group") {
      const { clip, mask } = graphic;
      const inner = clip
        ? { ...view, visible: intersectBounds(view.visible, hullOf(clip.outline, clip.transform)) }
        : view;
      return {
        ...graphic,
        graphics: this.fitGraphics(graphic.graphics, inner),
        mask: mask && { ...mask, graphics: this.fitGraphics(mask.graphics, inner) },
      };
    }
    const { fill, stroke } = graphic;
    return {
      ...graphic,
      fill: fill && this.fitPaint(fill, view),
      stroke: stroke && { ...stroke, paintStyle: this.fitPaint(stroke.paintStyle, view) },
    };
  }

  private fitGraphics(graphics: readonly Graphic[], view: DrawingView): readonly Graphic[] {
    return mapIfChanged(graphics, (graphic) => (hasImage(graphic) ? this.fitGraphic(graphic, view) : graphic));
  }

  private fitDrawing(drawing: Drawing, squareToPage: Matrix, visible: Bounds): Drawing {
    const { width, height } = drawing;
    const view: DrawingView = {
      toPage: compose(squareToPage, scaling(1 / width, 1 / height)),
      visible: transformBounds(withinSquare(visible), scaling(width, height)),
      keys: [],
      tiles: new Map(),
    };
    const graphics = this.fitGraphics(drawing.graphics, view);
    return { ...drawing, graphics, key: view.keys.some(Boolean) ? drawingKey(drawing.key, view.keys) : drawing.key };
  }

  private fitPicture<Picture extends PictureFrame>(picture: Picture, transform: PageTransform): Picture {
    const { artwork, x, y, width, height, clip } = picture;
    if (artwork.kind === "drawing" && !hasImages(artwork.graphics)) return picture;
    const toFrame = squareTo(boundsOfRect(picture));
    const toPage = compose(transform.matrix, toFrame);
    const onPage = visiblePolygon(boundsOfRect(clipRect(picture, clip)), transform);
    const visible = boundsOfPoints(onPage.map((point) => apply(invert(toPage), ...point)));
    if (artwork.kind === "drawing") return { ...picture, artwork: this.fitDrawing(artwork, toPage, visible) };
    const { raster, area } = this.fitRaster(artwork, toPage, visible);
    if (!area) return raster === artwork ? picture : { ...picture, artwork: raster };
    const [left, top] = [Math.round(area[0] * width), Math.round(area[1] * height)];
    const [right, bottom] = [Math.round(area[2] * width), Math.round(area[3] * height)];
    const size = { width: Math.max(1, right - left), height: Math.max(1, bottom - top) };
    return { ...picture, artwork: raster, x: x + left, y: y + top, ...size };
  }

  private fitLine(line: LineFrame, transform: PageTransform): LineFrame {
    const pictures = line.pictures && mapIfChanged(line.pictures, (picture) => this.fitPicture(picture, transform));
    return pictures === line.pictures ? line : { ...line, pictures };
  }

  private fitBox(box: BoxFrame, transform: PageTransform): BoxFrame {
    const children = mapIfChanged(box.children, (child) => this.fitFrame(child, transform));
    return children === box.children ? box : { ...box, children };
  }

  private fitFrame(frame: Frame, transform: PageTransform): Frame {
    switch (frame.kind) {
      case "box":
        return this.fitBox(frame, transform);
      case "line":
        return this.fitLine(frame, transform);
      case "picture":
        return this.fitPicture(frame, transform);
      case "group": {
        const inner = enterGroup(transform, frame);
        const children = mapIfChanged(frame.children, (child) => this.fitFrame(child, inner));
        return children === frame.children ? frame : { ...frame, children };
      }
      case "pending": {
        const resolveAndFit = (standIn?: number) => {
          const line = frame.resolve(standIn);
          return line && this.fitLine(line, transform);
        };
        return { ...frame, resolve: resolveAndFit };
      }
      case "rule":
        return frame;
    }
  }

  fitPage(page: PageFrame): PageFrame {
    return { ...page, regions: page.regions.map((region) => this.fitBox(region, NO_TRANSFORM)) };
  }
}

/** Takes the pages of one file, in order. */
export type PageFitter = (page: PageFrame) => PageFrame;

export function imageFitter(options: FitOptions): PageFitter {
  const fitter = new ImageFitter(options);
  return (page) => fitter.fitPage(page);
}
