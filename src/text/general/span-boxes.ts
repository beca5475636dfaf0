// The boxes of spans: a background, padding, a border and a radius round some of a paragraph's text.
//
// A span with a box has an edge at each end, which is a segment with no text that is as wide as the padding and border
// there. A span that wraps is sliced, as in CSS: it has a fragment on each line, and no edge where the line breaks.
// A line grows to hold its fragments, so that they never cover the lines above and below. With `conventions: "css"` it does
// not, and a fragment's padding counts from its font's ascent and descent.

import { NO_STROKE } from "../../base/paint.js";
import { atSize } from "../../base/units.js";
import type { SpanBox } from "../../document/span-box.js";
import { keptCorners } from "../../frame/corners.js";
import { type BoxFrame, boxFrame, type Decoration } from "../../frame/frame.js";
import type { BidiLevels } from "../bidi.js";
import { fontMeasure, type VerticalExtent } from "../line-metrics.js";
import type { ComputedStyle } from "../style.js";
import { advanceOf, type TextSegment } from "./segment.js";
import type { SpanEdge } from "./styled-text.js";

/** In thousandths of an em: the least distance from a box to its line's edge, and from its letters to its own edge. */
const CLEARANCE = 70;
const DESCENDER_DEPTH = 220;
const LETTER_MARGIN = 20;

/**
 * Gives an edge its width and its bidi level. Both edges take the lowest level of the text between them, so reordering
 * keeps them on the outside of that text, and the span reads in that text's direction.
 */
export function resolveEdge(edge: SpanEdge, bidi: BidiLevels | undefined): { object: SpanEdge; level: number } {
  const { box, range } = edge;
  bidi?.resolveTo(range.end);
  const levels = bidi?.levels.subarray(range.start, range.end);
  const level = levels?.length ? levels.reduce((a, b) => Math.min(a, b)) : (bidi?.paragraphLevels[0] ?? 0);
  const side = isLeftEdge(edge, level) ? "left" : "right";
  const width = box.insets[side] + box.margins[side];
  return { object: { ...edge, width, minWidth: width }, level };
}

/** The width that the boxes round some text take from its line. */
export function widthOfInsets(box: SpanBox | undefined): number {
  return box
    ? box.insets.left + box.insets.right + box.margins.left + box.margins.right + widthOfInsets(box.parent)
    : 0;
}

const isLeftEdge = ({ side }: SpanEdge, level: number) => (side === "start") === (level % 2 === 0);

/** The part of a span's box that is on one line. `left` and `right` are from the line's left end. */
interface SpanFragment extends VerticalExtent {
  readonly box: SpanBox;
  /** The style of the span that has the box. */
  readonly style: ComputedStyle;
  readonly left: number;
  right: number;
  hasLeftEdge: boolean;
  hasRightEdge: boolean;
}

/**
 * Grows a fragment to hold a segment. Padding counts from the top of the capitals and from the baseline, as with CSS's
 * `text-box: cap alphabetic`, so a label looks centred in any font.
 */
function includeSegment(fragment: SpanFragment, { style, word, object }: TextSegment): void {
  const { size, rise } = style;
  const capHeight = style.fonts.primary.font.metrics.capHeight || 700;
  const above = Math.max(atSize(capHeight, size), object?.above ?? 0);
  const below = Math.max(0, object?.below ?? 0);
  includeContent(fragment, above + rise, below - rise);
  // Even with no padding, the letters stay inside the border.
  const border = fragment.box.border;
  const reach = (ink: number, side: "top" | "bottom") =>
    atSize(ink + LETTER_MARGIN, size) + (border?.[side].width ?? 0);
  const inkAbove = Math.max(capHeight + DESCENDER_DEPTH, word.ink?.above ?? 0);
  fragment.above = Math.max(fragment.above, reach(inkAbove, "top") + rise);
  fragment.below = Math.max(fragment.below, reach(Math.max(DESCENDER_DEPTH, word.ink?.below ?? 0), "bottom") - rise);
}

function includeContent(fragment: SpanFragment, above: number, below: number): void {
  fragment.above = Math.max(fragment.above, above + fragment.box.insets.top);
  fragment.below = Math.max(fragment.below, below + fragment.box.insets.bottom);
}

/** The outermost of the styles from `style` outwards that is inside this box. */
function styleOfBox(box: SpanBox, style: ComputedStyle): ComputedStyle {
  const { parentSpan } = style;
  return parentSpan && (parentSpan.spanBox?.depth ?? -1) >= box.depth ? styleOfBox(box, parentSpan) : style;
}

/** The fragments among some segments, each before those that are nested in it. */
function findFragments(segments: readonly TextSegment[]): SpanFragment[] {
  const fragments: SpanFragment[] = [];
  /** The fragments round the current segment, indexed by their depth. */
  const open: SpanFragment[] = [];
  const closeDownTo = (depth: number) => {
    while (open.length > depth) {
      const [inner, outer] = [open.pop(), open.at(-1)];
      if (!inner || !outer) continue;
      includeContent(outer, inner.above, inner.below);
      outer.right = inner.right;
    }
  };
  const enter = (box: SpanBox | undefined, left: number, inner: ComputedStyle) => {
    if (!box || open[box.depth]?.box === box) return;
    enter(box.parent, left, inner);
    closeDownTo(box.depth);
    const none = Number.NEGATIVE_INFINITY;
    const style = styleOfBox(box, inner);
    const fragment = {
      box,
      style,
      left,
      right: left,
      above: none,
      below: none,
      hasLeftEdge: false,
      hasRightEdge: false,
    };
    open.push(fragment);
    fragments.push(fragment);
  };
  let x = 0;
  for (const segment of segments) {
    const { style, object, level, width } = segment;
    const box = style.spanBox;
    enter(box, x, style);
    closeDownTo(box ? box.depth + 1 : 0);
    const fragment = open.at(-1);
    if (fragment) {
      fragment.right = x + width;
      includeSegment(fragment, segment);
      if (object?.kind === "edge") fragment[isLeftEdge(object, level) ? "hasLeftEdge" : "hasRightEdge"] = true;
      if (fragment.hasRightEdge) closeDownTo(fragment.box.depth);
    }
    x += advanceOf(segment);
  }
  closeDownTo(0);
  return fragments;
}

/**
 * The room that the boxes among these segments, which are in order from left to right, need on their line. A first line
 * has no clearance above, which keeps a pill in a table's cell level with the text of the other cells.
 */
export function extentOfSpanBoxes(segments: readonly TextSegment[], isFirstLine: boolean): VerticalExtent {
  const extent = { above: 0, below: 0 };
  for (const { box, above, below } of findFragments(segments)) {
    const clearance = atSize(CLEARANCE, box.fontSize);
    extent.above = Math.max(extent.above, above + (isFirstLine ? 0 : clearance));
    extent.below = Math.max(extent.below, below + clearance);
  }
  return extent;
}

/** Where the line breaks, a fragment has no border and square corners. */
function decorationOf({ box, hasLeftEdge, hasRightEdge }: SpanFragment): Decoration {
  const { background, radius = 0 } = box;
  if (hasLeftEdge && hasRightEdge) return { background, border: box.border, radius };
  const border = box.border && {
    ...box.border,
    left: hasLeftEdge ? box.border.left : NO_STROKE,
    right: hasRightEdge ? box.border.right : NO_STROKE,
  };
  const isKept = (corner: number) => (corner === 0 || corner === 3 ? hasLeftEdge : hasRightEdge);
  return { background, border, radius: keptCorners(radius, isKept) };
}

/** The frames to draw behind a line. `segments` are in order from left to right, and start at `x`. */
export function spanBoxFrames(segments: readonly TextSegment[], x: number, baseline: number): BoxFrame[] {
  return findFragments(segments).map((fragment) => {
    const { box, style } = fragment;
    const { followsCss, rise, offset } = style;
    const left = fragment.left + (fragment.hasLeftEdge ? box.margins.left : 0);
    const right = fragment.right - (fragment.hasRightEdge ? box.margins.right : 0);
    const above = followsCss ? fontMeasure("ascent", style) + box.insets.top + rise : fragment.above;
    const below = followsCss ? fontMeasure("descent", style) + box.insets.bottom - rise : fragment.below;
    const rect = {
      x: x + left + (offset?.x ?? 0),
      y: baseline - above + (offset?.y ?? 0),
      width: Math.max(0, right - left),
      height: above + below,
    };
    return boxFrame("inline", "", rect, [], { decoration: decorationOf(fragment) });
  });
}
