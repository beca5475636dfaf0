// How far a style's text reaches above and below its baseline, and how far `verticalAlign` raises it (CSS 2, section 10.8).
//
// With `conventions: "css"`, a font's measures are rounded to whole pixels as in Chromium. Without that, a page of text would
// drift from the browser's by several lines.

import { atSize, PIXEL, resolveLength } from "../base/units.js";
import type { InlineAlignSpec } from "../document/inline-align.js";
import type { Font } from "../font/font.js";
import type { FontStack } from "./font-stack.js";

/** Distances from the baseline. */
export interface VerticalExtent {
  above: number;
  below: number;
}

/** The part of a text style that decides its height. */
export interface MeasuredStyle {
  readonly fonts: FontStack;
  readonly size: number;
  readonly lineHeight: number | "normal";
  readonly followsCss: boolean;
}

/** One of the font's measures at the style's size. */
export function fontMeasure(
  name: "ascent" | "descent" | "lineGap",
  style: MeasuredStyle,
  font = style.fonts.primary.font,
): number {
  const { lineMetrics } = font.face;
  const step = style.followsCss ? PIXEL : 1;
  return step * Math.round((lineMetrics[name] * style.size) / lineMetrics.unitsPerEm / step);
}

/** `font` is a fallback font, whose measures count only if the line height is "normal". */
export function lineHeightOf(style: MeasuredStyle, font?: Font): number {
  if (style.lineHeight !== "normal") return Math.round(style.size * style.lineHeight);
  return fontMeasure("ascent", style, font) + fontMeasure("descent", style, font) + fontMeasure("lineGap", style, font);
}

/** From the top of a line of this style to its baseline. The leading is shared above the ascent and below the descent. */
export function heightAboveBaseline(style: MeasuredStyle, font = style.fonts.primary.font): number {
  const lineHeight = lineHeightOf(style, font);
  if (!style.followsCss)
    return Math.round((lineHeight + atSize(font.metrics.ascent - font.metrics.descent, style.size)) / 2);
  const ascent = fontMeasure("ascent", style, font);
  const leading = lineHeight - ascent - fontMeasure("descent", style, font);
  return ascent + PIXEL * Math.floor(leading / 2 / PIXEL);
}

/** The extent of a line of this style. */
export function extentOfText(style: MeasuredStyle, font?: Font): VerticalExtent {
  const above = heightAboveBaseline(style, font);
  return { above, below: lineHeightOf(style, font) - above };
}

/** How far something is raised above the baseline of the text round it. "top" and "bottom" wait for the whole line. */
export function riseOf(
  align: InlineAlignSpec,
  { above, below }: VerticalExtent,
  own: MeasuredStyle,
  parent: MeasuredStyle,
): number {
  if (typeof align !== "string") return resolveLength(align, lineHeightOf(own), own.size);
  if (align === "super") return Math.round(parent.size / 3) + PIXEL;
  if (align === "sub") return -Math.round(parent.size / 5) - PIXEL;
  if (align === "text-top") return fontMeasure("ascent", parent) - above;
  if (align === "text-bottom") return below - fontMeasure("descent", parent);
  const { xHeight, unitsPerEm } = parent.fonts.primary.font.face.lineMetrics;
  return align === "middle" ? Math.round(((xHeight * parent.size) / unitsPerEm + below - above) / 2) : 0;
}
