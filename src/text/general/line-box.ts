// Sizes a line as CSS does (CSS 2, section 10.8). Each span on it has a box as tall as its line height, and so has the
// paragraph: that is the strut. The line reaches from the highest top of those boxes to the lowest bottom. What is aligned
// to the line's top or bottom is placed last, and makes the line taller only if it does not fit.

import type { Font } from "../../font/font.js";
import { extentOfText, type VerticalExtent } from "../line-metrics.js";
import type { ComputedStyle, LineEdge } from "../style.js";
import type { TextSegment } from "./segment.js";

export interface LineBox extends VerticalExtent {
  /** The line's segments, with those that are aligned to its top or bottom moved there. */
  readonly segments: readonly TextSegment[];
}

const NOTHING = Number.NEGATIVE_INFINITY;

/** These have lines of up to two ems, although their signs are no taller than letters. A browser's fonts for signs do not. */
const isPackagedSymbolFont = ({ origin }: Font) => origin.path === "fonts" && /Symbols|Math/.test(origin.family);

/** The extents of what is aligned to each edge. All the rest is under the key `undefined`. */
type Extents = Map<LineEdge | undefined, VerticalExtent>;

function measureExtents(segments: readonly TextSegment[], base: ComputedStyle, newline?: TextSegment): Extents {
  const extents: Extents = new Map();
  const include = ({ lineEdge, rise }: ComputedStyle, { above, below }: VerticalExtent) => {
    const extent = extents.get(lineEdge) ?? { above: NOTHING, below: NOTHING };
    extent.above = Math.max(extent.above, above + rise);
    extent.below = Math.max(extent.below, below - rise);
    extents.set(lineEdge, extent);
  };
  const included = new Set<ComputedStyle>();
  const includeSpan = (style: ComputedStyle | undefined) => {
    if (!style || included.has(style)) return;
    included.add(style);
    // Outside a browser, a superscript does not push its line away from the others.
    if (style.parentSpan || style.rise === 0) include(style, extentOfText(style));
    if (base.hasStrut) includeSpan(style.parentSpan);
  };
  if (base.hasStrut) includeSpan(base);
  for (const { style, object, shapingFont } of segments) {
    if (object && object.kind !== "edge") {
      include(style, object);
      if (base.hasStrut) includeSpan(style.parentSpan);
    } else if (object?.width !== 0 || base.hasStrut) includeSpan(style);
    if (style.lineHeight === "normal" && shapingFont !== style.fonts.primary && !isPackagedSymbolFont(shapingFont.font))
      include(style, extentOfText(style, shapingFont.font));
  }
  if (base.hasStrut || extents.size === 0) includeSpan(newline?.style);
  return extents;
}

/** `base` is the paragraph's style, and `newline` is the segment that ends the line, if one does. */
export function lineBoxOf(segments: readonly TextSegment[], base: ComputedStyle, newline?: TextSegment): LineBox {
  const extents = measureExtents(segments, base, newline);
  let { above, below } = extents.get(undefined) ?? { above: 0, below: 0 };
  extents.delete(undefined);
  if (extents.size === 0) return { above, below, segments };
  const rest = { above, below };
  for (const [edge, extent] of extents) {
    const height = extent.above + extent.below;
    if (height <= above + below) continue;
    above = edge?.side === "top" ? rest.above : height - rest.below;
    below = height - above;
  }
  const movedStyles = new Map<ComputedStyle, ComputedStyle>();
  const move = (style: ComputedStyle): ComputedStyle => {
    const { lineEdge, offset = { x: 0, y: 0 }, parentSpan } = style;
    const extent = extents.get(lineEdge);
    if (!extent) return style;
    const y = offset.y + (lineEdge?.side === "top" ? extent.above - above : below - extent.below);
    const moved = movedStyles.get(style) ?? {
      ...style,
      offset: { x: offset.x, y },
      parentSpan: parentSpan && move(parentSpan),
    };
    movedStyles.set(style, moved);
    return moved;
  };
  return { above, below, segments: segments.map((segment) => ({ ...segment, style: move(segment.style) })) };
}
