// A picture in a line of text: its size there, and its artwork.

import { atSize, type LengthValue, resolveLength, resolvePercent } from "../../base/units.js";
import type { InlinePictureNode } from "../../document/nodes.js";
import { type ParagraphState, report } from "../../text/context.js";
import type { SizedPicture } from "../../text/line-source.js";
import { type ComputedStyle, lineHeightOf } from "../../text/style.js";
import type { Constraints } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { artworkArea, completeSize, drawArtwork, scaleSize, sourceOf, withDefaultSize } from "./picture.js";

/** Between a picture and the edge of its line, in thousandths of an em. */
const CLEARANCE = 100;

/** `constraints` are the paragraph's. Without them, the picture is only being measured. */
export function sizeInlinePicture(
  { picture, height, drop, role }: InlinePictureNode,
  style: ComputedStyle,
  constraints: Constraints | undefined,
  state: ParagraphState,
  context: LayoutContext,
): SizedPicture {
  const source = sourceOf(picture, style);
  const parent = constraints
    ? {
        width: constraints.width - Math.abs(resolvePercent(style.indent, constraints.width)),
        height: constraints.regionHeight,
      }
    : source;
  const resolve = (length: LengthValue | undefined, basis: number) =>
    length === undefined ? undefined : resolveLength(length, basis, style.size);
  const stated = completeSize(
    source,
    height === undefined
      ? withDefaultSize(
          picture,
          { width: resolve(picture.box.width, parent.width), height: resolve(picture.box.height, parent.height) },
          style.size,
        )
      : { width: undefined, height: resolve(height, style.size) },
  );
  const wanted = stated ?? source;
  const mayShrink = !stated || picture.shrink;
  // Its page must also hold the letters that reach below it, and perhaps a table's header.
  const maxHeight = Math.max(lineHeightOf(style), 0.8 * parent.height);
  const scale = constraints && mayShrink ? Math.min(1, parent.width / wanted.width, maxHeight / wanted.height) : 1;
  const size = scaleSize(wanted, scale);
  if (scale < 1 && role === "formula") {
    const message = `The formula is set at ${Math.floor(100 * scale)}% of its size, to fit.`;
    report(state, { level: "warning", type: "overflow_relaxed", message, reason: "region_overflow" });
  }
  const below = Math.round(scale * resolveLength(drop, wanted.height, style.size));
  const rect = { x: 0, y: below - size.height, ...size };
  const area = artworkArea(picture, rect, style);
  const { artwork, diagnostics } = drawArtwork(picture, area, rect, style, state.path, context);
  for (const diagnostic of diagnostics) report(state, diagnostic);
  const clearance = atSize(CLEARANCE, style.size);
  return {
    kind: "picture",
    width: size.width,
    minWidth: mayShrink && role !== "formula" ? Math.min(size.width, 4 * style.size) : size.width,
    above: size.height - below + clearance,
    below: below + clearance,
    place: (x, baseline) => ({
      kind: "picture",
      ...area,
      x: x + area.x,
      y: baseline + area.y,
      artwork,
      clip:
        picture.fit === "cover" || picture.fit === "none" || picture.objectPosition
          ? { x, y: baseline + below - size.height, ...size }
          : undefined,
      alt: picture.alt,
      role,
      link: style.link,
    }),
  };
}
