// Gradients and pictures as a box's background (CSS Backgrounds 3, section 2). Each layer becomes one or more picture frames.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { compose, IDENTITY, scaling, translation } from "../../base/matrix.js";
import type { Sides } from "../../base/paint.js";
import { type LengthValue, POINT, resolveLength, toPoints } from "../../base/units.js";
import type {
  BackgroundBox,
  BackgroundImage,
  BackgroundLayerSpec,
  BackgroundRepeat,
  PictureBackgroundSpec,
} from "../../document/nodes.js";
import { borderWidths, type CornerRadius, innerRadius, insetRect } from "../../frame/corners.js";
import type { Graphic, PaintStyle, TilingPattern } from "../../frame/drawing.js";
import type { Artwork, BoxFrame, PictureFrame, Rect, TagInfo } from "../../frame/frame.js";
import { clipRect } from "../../frame/group.js";
import { decorationPicture, edgeOutline, shapeOf } from "../../picture/box/edge.js";
import type { BoxedNode } from "../core/box-size.js";
import type { drawArtwork } from "../nodes/picture.js";
import { gradientOf } from "./gradient.js";

/** The core's `drawArtwork`. It is passed in, since this file is loaded on first use. */
export type DrawArtwork = typeof drawArtwork;

/** Smaller tiles would keep a reader busy for very long. */
const MIN_TILE = POINT / 2;
/** Up to this many copies of a picture are drawn one by one. Some readers show seams in a pattern. */
const MAX_COPIES = 16;

function filledWith(
  source: PaintStyle["source"],
  key: unknown,
  rect: Rect,
  radius: CornerRadius | undefined,
): PictureFrame {
  const area = { outline: edgeOutline(shapeOf(rect, radius)), evenOdd: false, transform: IDENTITY };
  const shape: Graphic = { kind: "shape", ...area, fill: { source, opacity: 1 }, stroke: undefined };
  return decorationPicture(rect, [radius, key], 1, [shape]);
}

function tileOf(artwork: Artwork, area: Rect): TilingPattern {
  const [width, height] = [toPoints(area.width), toPoints(area.height)];
  if (artwork.kind === "raster") {
    const graphics = [{ kind: "image", raster: artwork, transform: scaling(width, height) } as const];
    return { kind: "tile", width, height, graphics, transform: IDENTITY };
  }
  const transform = scaling(width / artwork.width, height / artwork.height);
  return { kind: "tile", width: artwork.width, height: artwork.height, graphics: artwork.graphics, transform };
}

/** Where the picture lies: about the middle of the box, or at its top left corner if it repeats. */
function areaOf({ kind, picture }: PictureBackgroundSpec, box: Rect, fontSize: number): Rect {
  if (kind === "fill") return { x: box.x, y: box.y, width: box.width, height: box.height };
  const natural = picture.source.atFontSize?.(fontSize) ?? picture.source;
  const factorFor = (side: "width" | "height") => {
    const length = kind === "repeat" ? picture.box[side] : box[side];
    return length === undefined ? undefined : resolveLength(length, box[side], fontSize) / natural[side];
  };
  const [stated, down = stated ?? 1] = [factorFor("width"), factorFor("height")];
  const across = stated ?? down;
  if (kind === "repeat") {
    const side = (length: number) => Math.max(MIN_TILE, Math.round(length));
    return { x: box.x, y: box.y, width: side(natural.width * across), height: side(natural.height * down) };
  }
  const factor = kind === "cover" ? Math.max(across, down) : Math.min(across, down);
  const [width, height] = [Math.round(natural.width * factor) || 1, Math.round(natural.height * factor) || 1];
  const [x, y] = [box.x + Math.round((box.width - width) / 2), box.y + Math.round((box.height - height) / 2)];
  return { x, y, width, height };
}

type AxisRange = readonly [from: number, length: number];

/** The copies of a layer on one axis: where the first that shows starts, how far apart they are, and how many show. */
function copiesOf(repeat: BackgroundRepeat, size: number, placed: number, [from, length]: AxisRange, shown: AxisRange) {
  const fitting = Math.floor(length / size);
  if (repeat === "no-repeat" || (repeat === "space" && fitting < 2)) return { start: placed, step: size, count: 1 };
  const [anchor, step] = repeat === "space" ? [from, (length - size) / (fitting - 1)] : [placed, size];
  const start = anchor - step * Math.ceil((anchor - shown[0]) / step);
  return { start, step, count: Math.ceil((shown[0] + shown[1] - start) / step) };
}

class BackgroundPainter {
  readonly diagnostics: DiagnosticInit[] = [];
  private readonly fontSize: number;

  constructor(
    private readonly box: BoxFrame,
    private readonly item: BoxedNode,
    private readonly draw: DrawArtwork,
  ) {
    this.fontSize = item.style.size;
  }

  private artworkOf(picture: PictureBackgroundSpec["picture"], area: Rect, shown: Rect): Artwork {
    const { path } = this.box;
    const { artwork, diagnostics } = this.draw(picture, area, shown, this.item.style, path, this.item.context);
    for (const each of diagnostics) this.diagnostics.push({ ...each, path });
    return artwork;
  }

  private insetsOf(edge: BackgroundBox): Sides<number> {
    const border = borderWidths(edge === "border-box" ? undefined : this.box.decoration?.border);
    const padding = edge === "content-box" ? this.item.node.box.padding : undefined;
    const side = (name: keyof Sides<number>) =>
      border[name] + resolveLength(padding?.[name] ?? 0, this.box.width, this.fontSize);
    return { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
  }

  /** The size of one copy. A gradient has no size or proportions of its own. */
  private sizeOf({ image, size, repeat }: BackgroundLayerSpec, area: Rect): readonly [number, number] {
    const natural = "source" in image ? (image.source.atFontSize?.(this.fontSize) ?? image.source) : area;
    const factorOf = (length: LengthValue | undefined, side: "width" | "height") =>
      length === undefined ? undefined : resolveLength(length, area[side], this.fontSize) / natural[side];
    const fitted = Math[size === "cover" ? "max" : "min"](area.width / natural.width, area.height / natural.height);
    const [x, y] =
      typeof size === "string" ? [fitted, fitted] : [factorOf(size.x, "width"), factorOf(size.y, "height")];
    const [across, down] = "source" in image ? [x ?? y ?? 1, y ?? x ?? 1] : [x ?? 1, y ?? 1];
    const rounded = (length: number, room: number, rule: BackgroundRepeat) =>
      Math.round(rule === "round" && length > 0 ? room / Math.max(1, Math.round(room / length)) : length);
    return [
      rounded(natural.width * across, area.width, repeat.x),
      rounded(natural.height * down, area.height, repeat.y),
    ];
  }

  layer(layer: BackgroundLayerSpec): PictureFrame[] {
    const { box, fontSize } = this;
    const { image, position, repeat } = layer;
    const insets = this.insetsOf(layer.clip);
    const [area, clip] = [insetRect(box, this.insetsOf(layer.origin)), insetRect(box, insets)];
    const radius = box.decoration?.radius && innerRadius(box, box.decoration.radius, insets);
    if (clip.width <= 0 || clip.height <= 0) return [];
    if ("channels" in image) return [filledWith({ kind: "color", paint: image }, image.name, clip, radius)];
    const size = this.sizeOf(layer, area);
    if (!size.every((side) => side > 0)) return [];
    const [width, height] = [Math.max(MIN_TILE, size[0]), Math.max(MIN_TILE, size[1])];
    const x = area.x + resolveLength(position.x, area.width - width, fontSize);
    const y = area.y + resolveLength(position.y, area.height - height, fontSize);
    const across = copiesOf(repeat.x, width, x, [area.x, area.width], [clip.x, clip.width]);
    const down = copiesOf(repeat.y, height, y, [area.y, area.height], [clip.y, clip.height]);
    const covered = { width: Math.round(across.step * across.count), height: Math.round(down.step * down.count) };
    const first = { x: Math.round(across.start), y: Math.round(down.start), width, height };
    const shown = clipRect({ ...first, ...covered }, clip);
    if (shown.width <= 0 || shown.height <= 0) return [];
    const corners = shown.width === clip.width && shown.height === clip.height ? radius : undefined;
    const count = across.count * down.count;
    let tile: TilingPattern;
    let key: unknown;
    if ("stops" in image) {
      // Under the border, a gradient that fills its area goes on, and does not start again.
      const fillsArea = width === area.width && height === area.height && x === area.x && y === area.y;
      const own = fillsArea ? area : first;
      if (fillsArea || count === 1) {
        const gradient = gradientOf(image, { ...own, x: own.x - shown.x, y: own.y - shown.y }, fontSize);
        return [filledWith(gradient, gradient, shown, corners)];
      }
      const gradient = gradientOf(image, { x: 0, y: 0, width, height }, fontSize);
      [tile, key] = [tileOf(filledWith(gradient, gradient, first, 0).artwork, first), gradient];
    } else {
      const artwork = this.artworkOf(image, first, count === 1 ? shown : first);
      if (count <= MAX_COPIES)
        return Array.from({ length: count }, (_, index) => {
          const [column, row] = [index % across.count, Math.floor(index / across.count)];
          const copy = {
            ...first,
            x: Math.round(first.x + column * across.step),
            y: Math.round(first.y + row * down.step),
          };
          // A clip along the edges between copies would leave seams.
          return { kind: "picture", ...copy, artwork, clip: count === 1 ? clipRect(copy, clip) : shown, alt: "" };
        });
      [tile, key] = [tileOf(artwork, first), artwork.key];
    }
    const transform = compose(translation(toPoints(first.x - shown.x), toPoints(first.y - shown.y)), tile.transform);
    const spaced = { width: (tile.width * across.step) / width, height: (tile.height * down.step) / height };
    return [filledWith({ ...tile, ...spaced, transform }, [key, transform, spaced, width, height], shown, corners)];
  }

  pictures(image: BackgroundImage, { resumes, continues }: TagInfo): PictureFrame[] {
    const { box, fontSize } = this;
    const { x, y, width, height, decoration } = box;
    if (image.kind === "layers") {
      // A box that splits has a picture that does not repeat on its first part, or on its last if it lies at the bottom.
      const isOnThisPart = ({ image: each, repeat, position }: BackgroundLayerSpec) =>
        !("source" in each) ||
        repeat.y !== "no-repeat" ||
        !(resolveLength(position.y, height, fontSize) > height / 2 + 1 ? continues : resumes);
      return image.layers
        .filter(isOnThisPart)
        .reverse()
        .flatMap((layer) => this.layer(layer));
    }
    if ("stops" in image) {
      const gradient = gradientOf(image, { x: 0, y: 0, width, height }, fontSize);
      return [filledWith(gradient, gradient, box, decoration?.radius)];
    }
    const area = areaOf(image, box, fontSize);
    const clip = image.kind === "cover" ? { x, y, width, height } : undefined;
    const artwork = this.artworkOf(image.picture, area, clip ?? area);
    if (image.kind !== "repeat") return [{ kind: "picture", ...area, artwork, clip, alt: "" }];
    return [filledWith(tileOf(artwork, area), [artwork.key, area.width, area.height], box, decoration?.radius)];
  }
}

/** The pictures from the lowest to the topmost. `part` says whether the box has parts on other pages. */
export function backgroundPictures(
  image: BackgroundImage,
  box: BoxFrame,
  item: BoxedNode,
  draw: DrawArtwork,
  part: TagInfo,
) {
  const painter = new BackgroundPainter(box, item, draw);
  const pictures = painter.pictures(image, part).map((picture): PictureFrame => ({ ...picture, isBackground: true }));
  return { pictures, diagnostics: painter.diagnostics };
}
