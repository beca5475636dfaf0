// A line of the general path: its segments, and the width, height and baseline that follow from them.

import { atSize } from "../../base/units.js";
import { visualOrder } from "../bidi.js";
import { heightAboveBaseline } from "../line-metrics.js";
import type { LineSlot } from "../line-shape.js";
import { type ComputedStyle, lineHeightOf } from "../style.js";
import { lineBoxOf } from "./line-box.js";
import { advanceOf, hyphenSegment, type TextSegment } from "./segment.js";
import { extentOfSpanBoxes } from "./span-boxes.js";

export interface GeneralLine {
  /** The segments that are drawn, in logical order, without trailing spaces. */
  readonly segments: readonly TextSegment[];
  /** Where it starts in the paragraph's text. */
  readonly start: number;
  /** Whether its paragraph reads from right to left. */
  readonly rtl: boolean;
  readonly indent: number;
  readonly slot: LineSlot;
  /** Whether it ends because the next word did not fit. */
  readonly wrapped: boolean;
  readonly width: number;
  /** From its top to its baseline. */
  readonly baselineOffset: number;
  readonly height: number;
  /** Whether all of it is in one style and font, from left to right, as most lines are. */
  readonly isOneRun: boolean;
  readonly hasFields: boolean;
  readonly hasPictures: boolean;
  readonly hasInlineBoxes: boolean;
  /** Whether any of it is in a span with a background, padding or a border. */
  readonly hasSpanBoxes: boolean;
  /** Whether any of it is highlighted, has a line under or through it, or is a link. */
  readonly hasDecorations: boolean;
  /** Whether it has words of a script that may reach further up or down than a line of Latin. */
  readonly hasTallScript: boolean;
}

/** The top left corner and the width of the box in which a line is aligned. */
export interface LinePosition {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** A line's segments once they are justified, in logical order and from left to right, and where they lie. */
export interface ArrangedLine {
  readonly words: readonly TextSegment[];
  readonly visual: readonly TextSegment[];
  readonly x: number;
  readonly width: number;
}

/** The space between a tall script's glyphs and the edge of their line, in thousandths of an em. */
const INK_MARGIN = 20;

/**
 * The distance from the top of a line to its baseline. The leading is shared equally above the primary font's ascent
 * and below its descent, as in CSS. Superscripts and subscripts count only the height of their letters, so that they do
 * not push their line away from the others.
 */
export function baselineOffsetOf(style: ComputedStyle): number {
  return style.rise === 0 ? heightAboveBaseline(style) : atSize(800, style.size) + style.rise;
}

function depthBelowBaseline(style: ComputedStyle): number {
  return style.rise === 0 ? lineHeightOf(style) - baselineOffsetOf(style) : atSize(120, style.size) - style.rise;
}

/** How far the glyphs of tall scripts extend from the baseline, on one side. It is 0 if there are none. */
function inkExtent(segments: readonly TextSegment[], side: "above" | "below"): number {
  let extent = 0;
  for (const { word, style } of segments) {
    if (!word.ink) continue;
    const rise = side === "above" ? style.rise : -style.rise;
    extent = Math.max(extent, atSize(word.ink[side] + INK_MARGIN, style.size) + rise);
  }
  return extent;
}

/** The greatest height that a line of any of these segments can have. `base` is the paragraph's style. */
export function maxLineHeightOf(segments: readonly TextSegment[], base: ComputedStyle): number {
  if (base.followsCss || segments.some(({ style }) => style.parentSpan)) {
    const box = lineBoxOf(segments, base);
    // A line with no height still stands beside the floats at its place.
    return Math.max(1, box.above + box.below);
  }
  let above = Math.max(baselineOffsetOf(base), inkExtent(segments, "above"));
  let below = Math.max(depthBelowBaseline(base), inkExtent(segments, "below"));
  for (const { style, object } of segments) {
    above = Math.max(above, baselineOffsetOf(style), object ? object.above + style.rise : above);
    below = Math.max(below, depthBelowBaseline(style), object ? object.below - style.rise : below);
  }
  if (!segments.some(({ style }) => style.spanBox)) return above + below;
  const boxes = extentOfSpanBoxes(visualOrder(segments), false);
  return Math.max(above, boxes.above) + Math.max(below, boxes.below);
}

export type LineStart = Pick<GeneralLine, "start" | "rtl" | "indent" | "slot">;

/** Drops the spaces before the edges of the spans that end with a line. */
function dropSpacesBeforeEdges(segments: TextSegment[]): void {
  let index = segments.length - 1;
  for (; segments[index]?.object?.kind === "edge" || segments[index]?.kind === "space"; index--);
  for (const segment of segments.splice(index + 1)) if (segment.kind !== "space") segments.push(segment);
}

/**
 * Makes a line. It changes `segments` and keeps the array. `base` is the paragraph's style, which gives the minimum
 * height. `newline` is the segment that ends the line, if one does.
 */
export function makeLine(
  segments: TextSegment[],
  { start, rtl, indent, slot }: LineStart,
  base: ComputedStyle,
  wrapped: boolean,
  newline?: TextSegment,
): GeneralLine {
  const last = segments.length > 0 ? segments[segments.length - 1] : undefined;
  // In a browser, white space that is kept takes room at the end of a line, unless the line wraps there.
  if (wrapped || !base.followsCss)
    while (segments.length > 0 && segments[segments.length - 1]?.kind !== "word") segments.pop();
  if (wrapped && base.followsCss) dropSpacesBeforeEdges(segments);
  if (wrapped && last?.kind === "hyphen") segments.push(hyphenSegment("word", last));
  const { primary } = base.fonts;
  let above = baselineOffsetOf(base);
  let below = depthBelowBaseline(base);
  let style = base;
  let width = 0;
  let isOneRun = true;
  let hasFields = false;
  let hasPictures = false;
  let hasInlineBoxes = false;
  let hasSpanBoxes = false;
  let hasDecorations = base.decorations !== undefined;
  let hasHyphens = false;
  let isAligned = false;
  let hasTallScript = false;
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index];
    if (!segment) break;
    width += index === segments.length - 1 ? segment.width : advanceOf(segment);
    if (segment.field) hasFields = true;
    if (segment.object) {
      isOneRun = false;
      hasPictures ||= segment.object.kind === "picture";
      hasInlineBoxes ||= segment.object.kind === "box";
      above = Math.max(above, segment.object.above + segment.style.rise);
      below = Math.max(below, segment.object.below - segment.style.rise);
    }
    if (segment.kind === "hyphen") hasHyphens = true;
    if (segment.word.ink) hasTallScript = true;
    if (segment.shapingFont !== primary || segment.level !== 0) isOneRun = false;
    if (segment.style === style) continue;
    style = segment.style;
    isOneRun = false;
    isAligned ||= style.parentSpan !== undefined;
    hasSpanBoxes ||= style.spanBox !== undefined;
    hasDecorations ||= hasSpanBoxes || style.decorations !== undefined || style.link !== undefined;
    above = Math.max(above, baselineOffsetOf(style));
    below = Math.max(below, depthBelowBaseline(style));
  }
  let drawn: readonly TextSegment[] = hasHyphens ? segments.filter(({ kind }) => kind !== "hyphen") : segments;
  if (isAligned || (base.followsCss && !(isOneRun && drawn.length > 0 && (newline?.style ?? base) === base)))
    ({ above, below, segments: drawn } = lineBoxOf(drawn, base, newline));
  if (hasSpanBoxes && !base.followsCss) {
    const boxes = extentOfSpanBoxes(visualOrder(drawn), start === 0);
    above = Math.max(above, boxes.above);
    below = Math.max(below, boxes.below);
  }
  const height = above + below;
  return {
    segments: drawn,
    start,
    rtl,
    indent,
    slot,
    wrapped,
    width,
    baselineOffset: above,
    height,
    isOneRun,
    hasFields,
    hasPictures,
    hasInlineBoxes,
    hasSpanBoxes,
    hasDecorations,
    hasTallScript,
  };
}

/**
 * Makes lines taller where the glyphs of a tall script need it. All such lines get the same height, so that their
 * spacing is even.
 */
export function makeRoomForTallScripts(lines: GeneralLine[], base: ComputedStyle): GeneralLine[] {
  if (base.followsCss || !lines.some((line) => line.hasTallScript)) return lines;
  const bodySizeSegments = lines.flatMap((line) =>
    line.segments.filter((segment) => segment.word.ink && segment.style.size <= base.size),
  );
  const shared = { above: inkExtent(bodySizeSegments, "above"), below: inkExtent(bodySizeSegments, "below") };
  return lines.map((line) => {
    if (!line.hasTallScript) return line;
    const above = Math.max(line.baselineOffset, shared.above, inkExtent(line.segments, "above"));
    const below = Math.max(line.height - line.baselineOffset, shared.below, inkExtent(line.segments, "below"));
    return { ...line, baselineOffset: above, height: above + below };
  });
}
