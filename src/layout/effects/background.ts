// A gradient or a picture as a box's background. It becomes a picture frame that covers the box, border included.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { IDENTITY, scaling } from "../../base/matrix.js";
import { lightOf, type Paint } from "../../base/paint.js";
import { cosine, distance, sine } from "../../base/trigonometry.js";
import { type LengthValue, POINT, resolveLength, toPoints } from "../../base/units.js";
import type { BackgroundImage, GradientSpec, PictureBackgroundSpec } from "../../document/nodes.js";
import type { Gradient, GradientStop, Graphic, TilingPattern } from "../../frame/drawing.js";
import type { Artwork, BoxFrame, PictureFrame, Rect } from "../../frame/frame.js";
import { decorationPicture, edgeOutline, shapeOf } from "../../picture/box/edge.js";
import type { BoxedNode } from "../core/box-size.js";
import type { drawArtwork } from "../nodes/picture.js";

/** The core's `drawArtwork`. It is passed in, since this file is loaded on first use. */
export type DrawArtwork = typeof drawArtwork;

/** Between two colours that are both translucent, this many steps follow CSS's curve. */
const STEPS_BETWEEN_OPACITIES = 8;
/** Smaller tiles would keep a reader busy for very long. */
const MIN_TILE = POINT / 2;

/** The colour at a share of the way between two. As in CSS, each counts by its opacity, so "transparent" adds no grey. */
function mix(from: Paint, to: Paint, share: number): Paint {
  const alpha = from.alpha + share * (to.alpha - from.alpha);
  const weight = alpha > 0 ? (share * to.alpha) / alpha : Number(to.alpha > 0);
  const channels = [0, 1, 2].map((at) =>
    Math.round(lightOf(from, at) + weight * (lightOf(to, at) - lightOf(from, at))),
  );
  const hex = channels.map((channel) => (0x100 + Math.round(channel * 0.255)).toString(16).slice(1)).join("");
  const name = `#${hex}${alpha === 1000 ? "" : (0x100 + Math.round(alpha * 0.255)).toString(16).slice(1)}`;
  return { channels, alpha: Math.round(alpha), name };
}

/** The place of each stop, as a share of the gradient's length, by the rules of CSS Images 3, section 3.4.3. */
function offsetsOf({ stops }: GradientSpec, length: number, fontSize: number): number[] {
  const offsets: number[] = [];
  for (const [index, { at }] of stops.entries()) {
    const atEnd = index === 0 ? 0 : index === stops.length - 1 ? 1 : undefined;
    const stated = at === undefined ? atEnd : resolveLength(at, length, fontSize) / length;
    if (stated === undefined) continue;
    const [before, count] = [offsets.at(-1) ?? 0, index + 1 - offsets.length];
    for (let step = 1; step <= count; step++) offsets.push(before + (Math.max(0, stated - before) * step) / count);
  }
  return offsets;
}

/** The stops from 0 to 1, and how many times its `length` the gradient must be to hold the last one. */
function stopsOf(spec: GradientSpec, length: number, fontSize: number): { stops: GradientStop[]; reach: number } {
  const offsets = offsetsOf(spec, Math.max(1, length), fontSize);
  const reach = Math.max(1, ...offsets);
  const placed = spec.stops.map(({ paint }, index) => ({ paint, offset: (offsets[index] ?? 0) / reach }));
  const ends = [...placed.slice(0, 1).map((stop) => ({ ...stop, offset: 0 })), ...placed];
  ends.push(...placed.slice(-1).map((stop) => ({ ...stop, offset: 1 })));
  const stops: GradientStop[] = [];
  for (const [index, to] of ends.entries()) {
    const from = ends[index - 1];
    if (!from || from.offset === to.offset) {
      // Stops at either end keep their colour, which goes on beyond the gradient.
      if (to.offset > 0 && to.offset < 1) stops.push({ offset: to.offset, paint: mix(to.paint, to.paint, 0) });
      continue;
    }
    const isStraight = from.paint.alpha === to.paint.alpha || from.paint.alpha * to.paint.alpha === 0;
    const steps = isStraight ? 1 : STEPS_BETWEEN_OPACITIES;
    for (let step = 0; step <= steps; step++) {
      const offset = step === steps ? to.offset : from.offset + ((to.offset - from.offset) * step) / steps;
      const paint = mix(from.paint, to.paint, step / steps);
      if (stops.at(-1)?.offset !== offset || stops.at(-1)?.paint.name !== paint.name) stops.push({ offset, paint });
    }
  }
  return { stops, reach };
}

function gradientOf(spec: GradientSpec, { width, height }: Rect, fontSize: number): Gradient {
  const common = { kind: "gradient", spread: "pad" } as const;
  if (spec.kind === "linear") {
    // The gradient runs through the middle, and is just long enough to give two corners its first and last colours.
    const [dx, dy] = [sine(spec.angle), -cosine(spec.angle)];
    const length = Math.abs(width * dx) + Math.abs(height * dy);
    const { stops, reach } = stopsOf(spec, length, fontSize);
    const pointAt = (along: number) =>
      [toPoints(width / 2 + dx * length * along), toPoints(height / 2 + dy * length * along)] as const;
    return { ...common, from: pointAt(-0.5), to: pointAt(reach - 0.5), radii: undefined, stops, transform: IDENTITY };
  }
  const place = (at: LengthValue | undefined, side: number) => resolveLength(at ?? { percent: 50 }, side, fontSize);
  const [x, y] = [place(spec.center.x, width), place(spec.center.y, height)];
  const [across, down] = [Math.max(x, width - x), Math.max(y, height - y)];
  const [radius, flattening] =
    spec.kind === "circle" ? [distance(across, down), 1] : [Math.sqrt(2) * across, down / across];
  const { stops, reach } = stopsOf(spec, radius, fontSize);
  const transform = [1, 0, 0, flattening, toPoints(x), toPoints(y)] as const;
  return { ...common, from: [0, 0], to: [0, 0], radii: [0, toPoints(radius * reach)], stops, transform };
}

function filledWith(source: Gradient | TilingPattern, key: unknown, box: BoxFrame): PictureFrame {
  const radius = box.decoration?.radius;
  const area = { outline: edgeOutline(shapeOf(box, radius)), evenOdd: false, transform: IDENTITY };
  const shape: Graphic = { kind: "shape", ...area, fill: { source, opacity: 1 }, stroke: undefined };
  return decorationPicture(box, [radius, key], 1, [shape]);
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

export function backgroundPicture(
  image: BackgroundImage,
  box: BoxFrame,
  { style, context }: BoxedNode,
  draw: DrawArtwork,
): { readonly picture: PictureFrame; readonly diagnostics: readonly DiagnosticInit[] } {
  if ("stops" in image) {
    const gradient = gradientOf(image, box, style.size);
    return { picture: { ...filledWith(gradient, gradient, box), isBackground: true }, diagnostics: [] };
  }
  const { x, y, width, height, path } = box;
  const area = areaOf(image, box, style.size);
  const clip = image.kind === "cover" ? { x, y, width, height } : undefined;
  const { artwork, diagnostics } = draw(image.picture, area, clip ?? area, style, path, context);
  const picture: PictureFrame =
    image.kind === "repeat"
      ? filledWith(tileOf(artwork, area), [artwork.key, area.width, area.height], box)
      : { kind: "picture", ...area, artwork, clip, alt: "" };
  return { picture: { ...picture, isBackground: true }, diagnostics: diagnostics.map((each) => ({ ...each, path })) };
}
