// A picture in a line of text: its size there, and its artwork.

import { atSize, resolveExtent, resolveSpacing } from "../../base/units.js";
import type { InlinePictureNode } from "../../document/nodes.js";
import type { SizedPicture } from "../../text/collect.js";
import { type ParagraphState, report } from "../../text/context.js";
import { lineHeightOf } from "../../text/line.js";
import type { ComputedStyle } from "../../text/style.js";
import type { Context, Space } from "../core/protocol.js";
import { askedSize, drawn, fitted, scaled } from "./picture.js";

/** Between a picture and the edge of its line, in thousandths of an em. */
const CLEARANCE = 100;

/** Without a `space`, it is only being measured. */
export function sizeInline(
  { picture, height, drop, role }: InlinePictureNode,
  style: ComputedStyle,
  space: Space | undefined,
  job: ParagraphState,
  context: Context,
): SizedPicture {
  const { source } = picture;
  const parent = space
    ? { width: space.width - Math.abs(resolveExtent(style.indent, space.width)), height: space.room }
    : source;
  const asked =
    height === undefined
      ? askedSize(picture, parent)
      : scaled(source, resolveSpacing(height, style.size, style.size) / source.height);
  const wanted = asked ?? source;
  const mayShrink = !asked || picture.shrink;
  // Its page must also hold the letters that reach below it, and perhaps a table's header.
  const tallest = Math.max(lineHeightOf(style), 0.8 * parent.height);
  const scale = space && mayShrink ? Math.min(1, parent.width / wanted.width, tallest / wanted.height) : 1;
  const size = scaled(wanted, scale);
  if (scale < 1 && role === "formula") {
    const message = `The formula is set at ${Math.floor(100 * scale)}% of its size, to fit.`;
    report(job, { level: "warning", type: "overflow_relaxed", message, reason: "region_overflow" });
  }
  const below = Math.round(scale * resolveSpacing(drop, wanted.height, style.size));
  const area = fitted(picture, { x: 0, y: below - size.height, ...size }, { style });
  const drawing = drawn(picture, area, style.paint, job.path, context);
  for (const diagnostic of drawing.diagnostics) report(job, diagnostic);
  const clearance = atSize(CLEARANCE, style.size);
  return {
    width: size.width,
    least: mayShrink && role !== "formula" ? Math.min(size.width, 4 * style.size) : size.width,
    above: size.height - below + clearance,
    below: below + clearance,
    place: (x, baseline) => ({
      kind: "picture",
      ...area,
      x: x + area.x,
      y: baseline + area.y,
      artwork: drawing.artwork,
      clip: picture.fit === "cover" ? { x, y: baseline + below - size.height, ...size } : undefined,
      alt: picture.alt,
      role,
      link: style.link,
    }),
  };
}
