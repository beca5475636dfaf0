// An image, an SVG, a QR code or a shape. It never splits. With no stated size, it shrinks to the room that it has.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Bounds } from "../../base/geometry.js";
import type { Overflow } from "../../base/overflow.js";
import type { Paint } from "../../base/paint.js";
import type { Path } from "../../base/path.js";
import {
  inPoints,
  isPercentage,
  type LengthValue,
  resolveIfFixed,
  resolveLength,
  TOLERANCE,
} from "../../base/units.js";
import type { PictureNode } from "../../document/nodes.js";
import type { DrawContext, PictureSource } from "../../document/picture-source.js";
import { hasImages } from "../../frame/drawing.js";
import { type Artwork, boxFrame, type PictureFrame, type Rect } from "../../frame/frame.js";
import { clipRect } from "../../frame/group.js";
import { reorderTexts } from "../../text/bidi.js";
import { newParagraphState } from "../../text/context.js";
import { findWordBreaks, setSingleLine } from "../../text/line-source.js";
import type { ComputedStyle } from "../../text/style.js";
import { alignedX, verticalOffset } from "../core/align.js";
import { startOf, VIOLATION } from "../core/constraints.js";
import type { LayoutContext, NodeKind, StatedSize } from "../core/context.js";
import { makeFragment, refuse, refuseWidth } from "../core/fragment.js";
import { overflowRelaxed, relaxable } from "../core/overflow.js";

type PictureSize = Pick<Rect, "width" | "height">;

export const scaleSize = ({ width, height }: PictureSize, factor: number): PictureSize => ({
  width: Math.max(1, Math.round(width * factor)),
  height: Math.max(1, Math.round(height * factor)),
});

export function sourceOf({ source }: PictureNode, style: ComputedStyle): PictureSource {
  return source.atFontSize?.(style.size) ?? source;
}

/** The stated size, with a side that is not stated in proportion to the other. Undefined if neither is stated. */
export function completeSize(natural: PictureSize, { width, height }: StatedSize): PictureSize | undefined {
  if (width !== undefined && height !== undefined) return { width, height };
  if (width !== undefined) return scaleSize(natural, width / natural.width);
  return height === undefined ? undefined : scaleSize(natural, height / natural.height);
}

/** The stated size, with the picture's default for a side that is not stated. */
export function withDefaultSize({ defaultSize }: PictureNode, stated: StatedSize, fontSize: number): StatedSize {
  if (!defaultSize) return stated;
  const { width = resolveIfFixed(defaultSize.width, fontSize), height = resolveIfFixed(defaultSize.height, fontSize) } =
    stated;
  return { width, height };
}

/** Where the artwork lies in the picture's rectangle, by its `fit`: about the middle, or where `align` and `valign` say. */
export function artworkArea(node: PictureNode, rect: Rect, style: ComputedStyle): Rect {
  const { fit, box, objectPosition } = node;
  const source = sourceOf(node, style);
  const fitted = Math[fit === "cover" ? "max" : "min"](rect.width / source.width, rect.height / source.height);
  const factor = fit === "none" ? 1 : fit === "scale-down" ? Math.min(1, fitted) : fitted;
  const { width, height } = fit === "fill" ? rect : scaleSize(source, factor);
  if (objectPosition) {
    const offset = (at: LengthValue | undefined, free: number) =>
      resolveLength(at ?? { percent: 50 }, free, style.size);
    const [dx, dy] = [offset(objectPosition.x, rect.width - width), offset(objectPosition.y, rect.height - height)];
    return { x: rect.x + dx, y: rect.y + dy, width, height };
  }
  const x =
    width < rect.width
      ? alignedX({ style, ...rect }, width, box.align ?? "center")
      : rect.x + Math.round((rect.width - width) / 2);
  const valign = height < rect.height ? (box.valign ?? "middle") : "middle";
  return { x, y: rect.y + verticalOffset(valign, rect.height - height), width, height };
}

/** It is cached, so that a logo in a header is drawn once, and not for each page. */
class DrawnPicture {
  constructor(
    readonly size: PictureSize,
    readonly crop: Bounds | undefined,
    readonly color: Paint,
    readonly artwork: Artwork,
    /** Their paths are those of the first use. */
    readonly diagnostics: readonly DiagnosticInit[],
  ) {}
}

/** The part of `area` that is inside `rect`, as shares of its sides. It is undefined if that is all of it. */
function cropOf({ x, y, width, height }: Rect, rect: Rect): Bounds | undefined {
  if (width <= rect.width && height <= rect.height) return undefined;
  const shown = clipRect(rect, { x, y, width, height });
  if (shown.width === 0 || shown.height === 0) return undefined;
  const [left, top] = [shown.x - x, shown.y - y];
  return [left / width, top / height, (left + shown.width) / width, (top + shown.height) / height];
}

/** `area` is where the artwork lies, and `rect` is the picture's rectangle. */
export function drawArtwork(
  node: PictureNode,
  area: Rect,
  rect: Rect,
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
): DrawnPicture {
  const source = sourceOf(node, style);
  const { width, height } = area;
  const crop = cropOf(area, rect);
  const color = style.paint;
  const cached = context.cache.get(source);
  if (
    cached instanceof DrawnPicture &&
    cached.size.width === width &&
    cached.size.height === height &&
    cached.crop?.join() === crop?.join() &&
    cached.color === color
  )
    return cached;
  const diagnostics: DiagnosticInit[] = [];
  const state = { ...newParagraphState(context, path), diagnostics };
  const drawContext: DrawContext = {
    width,
    height,
    crop,
    color,
    hasFamily: (family) => context.styles.library.has(family),
    setText: (text, change) => setSingleLine(text, context.styles.derive(context.baseStyle, change, path), state),
    findBreaks: (text) => findWordBreaks(text, state),
    reorder: reorderTexts,
    report: (diagnostic) => diagnostics.push({ ...diagnostic, path }),
  };
  const drawn = new DrawnPicture({ width, height }, crop, color, source.draw(drawContext), diagnostics);
  context.cache.set(source, drawn);
  if (drawn.artwork.kind === "raster" || hasImages(drawn.artwork.graphics)) context.onImage();
  return drawn;
}

function tooLarge(size: PictureSize, side: keyof PictureSize, has: number, path: Path): Overflow {
  const summary = `The picture's ${side} is ${inPoints(size[side])}, but it has ${inPoints(has)}.`;
  return { summary, path, hint: "make it smaller", needs: size[side], has };
}

export const pictureKind: NodeKind<PictureNode> = {
  layout(node, constraints, _token, context, stated) {
    const { path, style, x, width, regionHeight, maxViolation, mustBreakInside } = constraints;
    const top = startOf(constraints);
    const source = sourceOf(node, style);
    const sides = withDefaultSize(node, stated, style.size);
    const statedSize = completeSize(source, sides);
    const isRigid = statedSize !== undefined && !node.shrink;
    let wanted: PictureSize = statedSize ?? source;
    // A width that only follows from the height gives way to `maxWidth`, and the picture keeps its proportions. So does a height.
    if (isRigid && sides.width === undefined && node.box.maxWidth !== undefined && wanted.width > width)
      wanted = scaleSize(wanted, width / wanted.width);
    if (
      isRigid &&
      sides.height === undefined &&
      node.box.layout?.maxHeight !== undefined &&
      wanted.height > regionHeight
    )
      wanted = scaleSize(wanted, regionHeight / wanted.height);
    let size = isRigid
      ? wanted
      : scaleSize(wanted, Math.min(1, width / wanted.width, Math.max(1, regionHeight) / wanted.height));
    const diagnostics: DiagnosticInit[] = [];
    const shrink = (side: keyof PictureSize, to: number) => {
      if (isRigid) diagnostics.push(overflowRelaxed(tooLarge(size, side, to, path), "It shrinks to fit."));
      size = { ...scaleSize(size, to / size[side]), [side]: to };
    };
    if (size.width > width + TOLERANCE) {
      if (isRigid && !context.relax) return refuseWidth(relaxable(tooLarge(size, "width", width, path)));
      shrink("width", width);
    }
    // A picture with no stated size may shrink a little further, to share its page with a caption or a heading.
    const heightLeft = constraints.bottom - top;
    const mayShrink = isRigid
      ? maxViolation === VIOLATION.anyRule && context.relax && heightLeft > 0
      : maxViolation >= VIOLATION.preferredKeep && heightLeft > size.height / 2;
    if (size.height > heightLeft && mayShrink && !mustBreakInside) shrink("height", heightLeft);
    if (size.height > heightLeft || mustBreakInside) return refuse("full", path, () => size.height);

    const rect = { x, y: top, ...size };
    const area = artworkArea(node, rect, style);
    const { artwork, diagnostics: ofArtwork } = drawArtwork(node, area, rect, style, path, context);
    const { alt, fit } = node;
    const shown = clipRect(area, rect);
    const isCut = shown.width < area.width || shown.height < area.height;
    const picture: PictureFrame = {
      kind: "picture",
      ...area,
      artwork,
      clip: fit === "cover" ? rect : isCut ? shown : undefined,
      alt,
    };
    const frame = boxFrame("picture", path, rect, [picture], {
      name: alt || undefined,
      diagnostics: [...diagnostics, ...ofArtwork.map((diagnostic) => ({ ...diagnostic, path }))],
    });
    return makeFragment({ frames: [frame], top, bottom: top + size.height });
  },

  measure(node, style, _path, _context, stated) {
    const source = sourceOf(node, style);
    const statedSize = isPercentage(node.box.width)
      ? undefined
      : completeSize(source, withDefaultSize(node, stated, style.size));
    const { width } = statedSize ?? source;
    const shrunk = Math.min(width, source.minWidth ?? Math.round(width / 8));
    return { min: statedSize && !node.shrink ? width : shrunk, max: width };
  },

  makesOwnFrame: true,
  sizing: "replaced",
};
