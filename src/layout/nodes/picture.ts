// An image, an SVG, a QR code or a shape: a box that never splits.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Paint } from "../../base/paint.js";
import type { Path } from "../../base/path.js";
import { inPoints, resolveExtent, SLACK } from "../../base/units.js";
import type { DrawContext, PictureNode } from "../../document/picture.js";
import { type Artwork, boxFrame, type Rect } from "../../frame/frame.js";
import type { WidthRange } from "../../text/measure.js";
import { setSingleLine } from "../../text/single-line.js";
import { alignedX } from "../core/align.js";
import { overflow } from "../core/overflow.js";
import { type Context, type Outcome, RANK, refuse, type Space, startOf } from "../core/protocol.js";

interface Size {
  readonly width: number;
  readonly height: number;
}

export const scaled = ({ width, height }: Size, by: number): Size => ({
  width: Math.max(1, Math.round(width * by)),
  height: Math.max(1, Math.round(height * by)),
});

export function askedSize({ source, width, height }: PictureNode, parent: Size): Size | undefined {
  const across = width === undefined ? undefined : resolveExtent(width, parent.width);
  const down = height === undefined ? undefined : resolveExtent(height, parent.height);
  if (across !== undefined && down !== undefined) return { width: across, height: down };
  if (across !== undefined) return scaled(source, across / source.width);
  return down === undefined ? undefined : scaled(source, down / source.height);
}

/** Where the artwork lies, about the middle of its box, or at the side that it names. */
export function fitted(
  { source, fit, align = "center" }: PictureNode,
  rect: Rect,
  { style }: Pick<Space, "style">,
): Rect {
  const { width, height } =
    fit === "fill"
      ? rect
      : scaled(source, Math[fit === "cover" ? "max" : "min"](rect.width / source.width, rect.height / source.height));
  return {
    x: width < rect.width ? alignedX({ style, ...rect }, width, align) : rect.x + Math.round((rect.width - width) / 2),
    y: rect.y + Math.round((rect.height - height) / 2),
    width,
    height,
  };
}

/** A picture that was drawn. A logo in a header is drawn once, and not for each page. */
class Drawn {
  constructor(
    readonly size: Size,
    readonly color: Paint,
    readonly artwork: Artwork,
    readonly diagnostics: readonly DiagnosticInit[],
  ) {}
}

export function drawn(
  { source }: PictureNode,
  { width, height }: Size,
  color: Paint,
  path: Path,
  context: Context,
): Drawn {
  const kept = context.kept.get(source);
  if (kept instanceof Drawn && kept.size.width === width && kept.size.height === height && kept.color === color)
    return kept;
  const diagnostics: DiagnosticInit[] = [];
  const studio: DrawContext = {
    width,
    height,
    color,
    hasFamily: (family) => context.styles.library.has(family),
    setText: (text, change) =>
      setSingleLine(text, context.styles.derive(context.base, change, path), {
        context,
        path,
        resumed: false,
        diagnostics,
      }),
    report: (diagnostic) => diagnostics.push({ ...diagnostic, path }),
  };
  const result = new Drawn({ width, height }, color, source.draw(studio), diagnostics);
  context.kept.set(source, result);
  return result;
}

export function placePicture(node: PictureNode, space: Space, context: Context): Outcome {
  const { path } = space;
  const top = startOf(space);
  const stated = askedSize(node, { width: space.width, height: space.room });
  const asked = node.shrink ? undefined : stated;
  const wanted = stated ?? node.source;
  let size = asked ?? scaled(wanted, Math.min(1, space.width / wanted.width, Math.max(1, space.room) / wanted.height));
  const notes: DiagnosticInit[] = [];
  const shrink = (side: keyof Size, has: number) => {
    const summary = `The picture's ${side} is ${inPoints(size[side])}, but it has ${inPoints(has)}.`;
    if (asked)
      notes.push(
        overflow(
          context.relax,
          { summary, path, hint: "make it smaller", needs: size[side], has },
          "It shrinks to fit.",
        ),
      );
    size = { ...scaled(size, has / size[side]), [side]: has };
  };
  if (size.width > space.width + SLACK) shrink("width", space.width);
  // One with no stated size may shrink a little further, to share its page with a caption or a heading.
  const left = space.bottom - top;
  const mayShrink = asked
    ? space.give === RANK.lastResort && left > 0
    : space.give >= RANK.preferred && left > size.height / 2;
  if (size.height > left && mayShrink && !space.holdBack) shrink("height", left);
  if (size.height > left || space.holdBack) return refuse("full", path, () => size.height);

  const rect = { x: alignedX(space, size.width, node.align ?? space.style.align), y: top, ...size };
  const area = fitted(node, rect, space);
  const { artwork, diagnostics } = drawn(node, area, space.style.paint, path, context);
  const picture = {
    kind: "picture",
    ...area,
    artwork,
    clip: node.fit === "cover" ? rect : undefined,
    alt: node.alt,
  } as const;
  const frames = [
    boxFrame("picture", path, rect, [picture], {
      name: node.alt || undefined,
      diagnostics: [...notes, ...diagnostics],
    }),
  ];
  return { fits: true, frames, top, bottom: top + size.height, gap: 0, next: undefined, cause: undefined };
}

export function measurePicture(node: PictureNode): WidthRange {
  const isRelative = typeof node.width === "object" || (node.width === undefined && typeof node.height === "object");
  const asked = isRelative ? undefined : askedSize(node, node.source);
  const { width } = asked ?? node.source;
  return { min: asked && !node.shrink ? width : Math.round(width / 8), max: width };
}
