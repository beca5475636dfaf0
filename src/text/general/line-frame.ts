// Step 4 of the general path: turns a line into a frame at its position on the page. The segments are justified,
// reordered from left to right, aligned, and grouped into glyph runs. Highlights, underlines and strikethroughs become
// rules, and links become link areas.

import { overflowError } from "../../base/overflow.js";
import { EM } from "../../base/units.js";
import type { Align } from "../../document/text-style.js";
import type { Frame, InlinePicture, LineFrame, LinkArea, PendingLineFrame, RuleFrame } from "../../frame/frame.js";
import type { GlyphRun } from "../../frame/glyphs.js";
import { visualOrder } from "../bidi.js";
import { type ParagraphState, reportTooWide } from "../context.js";
import type { TextDecorations } from "../decorations.js";
import { UNLIMITED_WIDTH } from "../line-shape.js";
import { alignmentFactor, type ComputedStyle } from "../style.js";
import { justify } from "./justify.js";
import { type ArrangedLine, type GeneralLine, type LinePosition, makeLine } from "./line.js";
import { type PartSetter, splitAtBoxes } from "./line-parts.js";
import { advanceOf, copySegment, type TextSegment, widthOf } from "./segment.js";
import { segmentText } from "./segmenter.js";
import { appendWord } from "./shape-word.js";
import { spanBoxFrames } from "./span-boxes.js";
import { type PendingValues, singleStyleText } from "./styled-text.js";

/**
 * A line is measured without the gap after its last segment, but bidi reordering may move that segment, and so its
 * letter spacing, into the line. If that makes the line too wide, this takes the excess from that gap.
 */
function trimLastGap(segments: readonly TextSegment[], availableWidth: number): readonly TextSegment[] {
  const last = segments.at(-1);
  if (!last || last.level === 0 || segments.every(({ gap }) => gap === 0)) return segments;
  const excess = widthOf(visualOrder(segments)) - Math.max(availableWidth, widthOf(segments));
  if (excess <= 0) return segments;
  return [...segments.slice(0, -1), copySegment(last, { gap: last.gap - Math.ceil((excess * EM) / last.style.size) })];
}

function shareGlyphRun(a: TextSegment, b: TextSegment): boolean {
  if (a.object || b.object || a.style.offset !== b.style.offset || a.style.shadows !== b.style.shadows) return false;
  if (a.shapingFont.font !== b.shapingFont.font || a.style.link !== b.style.link || a.style.lang !== b.style.lang)
    return false;
  return (
    a.style === b.style ||
    (a.style.size === b.style.size && a.style.paint === b.style.paint && a.style.rise === b.style.rise)
  );
}

function makeGlyphRun(
  { shapingFont, style }: TextSegment,
  words: readonly TextSegment[],
  left: number,
  width: number,
  baseline: number,
): GlyphRun {
  const { size, paint, rise, offset } = style;
  const x = left + (offset?.x ?? 0);
  return {
    font: shapingFont.font,
    size,
    paint,
    x,
    baseline: baseline - rise + (offset?.y ?? 0),
    width,
    words,
    meaning: style,
  };
}

function toGlyphRuns(segments: readonly TextSegment[], left: number, baseline: number): GlyphRun[] {
  const runs: GlyphRun[] = [];
  let first = 0;
  let start = left;
  let x = left;
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index];
    if (!segment) break;
    const next = index + 1 < segments.length ? segments[index + 1] : undefined;
    const end = x + segment.width;
    x += advanceOf(segment);
    if (next && shareGlyphRun(segment, next)) continue;
    const words = first === 0 && !next ? segments : segments.slice(first, index + 1);
    if (!segment.object) runs.push(makeGlyphRun(segment, words, start, end - start, baseline));
    first = index + 1;
    start = x;
  }
  return runs;
}

function placePictures(segments: readonly TextSegment[], left: number, baseline: number): InlinePicture[] {
  const placed: (readonly [TextSegment, InlinePicture])[] = [];
  let x = left;
  for (const word of segments) {
    const { rise, offset = { x: 0, y: 0 } } = word.style;
    if (word.object?.kind === "picture")
      placed.push([word, { ...word.object.place(x + offset.x, baseline - rise + offset.y), word }]);
    x += advanceOf(word);
  }
  return placed.sort(([a], [b]) => a.start - b.start).map(([, picture]) => picture);
}

/** Justifies, reorders and aligns a line. */
function arrange(line: GeneralLine, align: Align, position: LinePosition): ArrangedLine {
  const availableWidth = position.width - line.indent;
  const justified = align === "justify" && line.wrapped && line.width < availableWidth;
  const spaced = justified ? justify(line.segments, availableWidth - line.width) : line.segments;
  const words = line.isOneRun ? spaced : trimLastGap(spaced, availableWidth);
  const visual = line.isOneRun ? words : visualOrder(words);
  const width = visual === line.segments ? line.width : widthOf(visual);
  const free = availableWidth - width;
  // In a browser, a line that is too wide reaches out at its end.
  const overflow = line.rtl && visual[0]?.style.followsCss ? free : 0;
  const x =
    position.x +
    (line.rtl ? 0 : line.indent) +
    (free < 0 ? overflow : Math.round(free * alignmentFactor(align, line.rtl)));
  return { words, visual, x, width };
}

/** Makes the frame of a line at its position on the page. */
export function setLine(line: GeneralLine, { align }: Pick<ComputedStyle, "align">, position: LinePosition): LineFrame {
  const { words, visual, x, width } = arrange(line, align, position);
  const baseline = position.y + line.baselineOffset;
  const [first] = visual;
  const runs =
    line.isOneRun && first ? [makeGlyphRun(first, visual, x, width, baseline)] : toGlyphRuns(visual, x, baseline);
  const highlights = line.hasDecorations ? decorationRules(visual, "highlight", x, baseline) : undefined;
  const behind = line.hasSpanBoxes ? [...spanBoxFrames(visual, x, baseline), ...(highlights ?? [])] : highlights;
  const inFront = behind && [
    ...decorationRules(visual, "underline", x, baseline),
    ...decorationRules(visual, "overline", x, baseline),
    ...decorationRules(visual, "strike", x, baseline),
  ];
  const links = behind && linkAreas(visual, x, position.y, line.height);
  const pictures = line.hasPictures ? placePictures(visual, x, baseline) : undefined;
  return {
    kind: "line",
    x,
    y: position.y,
    width,
    height: line.height,
    baseline,
    words,
    runs,
    behind,
    inFront,
    links,
    pictures,
  };
}

/** Makes the frames of a line that holds inline boxes: the boxes, and the parts of the line round them. */
export function setLineWithBoxes(line: GeneralLine, align: Align, position: LinePosition, setter: PartSetter): Frame[] {
  const arranged = arrange(line, align, position);
  const { y } = position;
  const behind = line.hasSpanBoxes ? spanBoxFrames(arranged.visual, arranged.x, y + line.baselineOffset) : undefined;
  return splitAtBoxes(line, arranged, { y, behind }, setter);
}

/**
 * Throws for a pending line that is too wide. Its page is already written, so no other layout can give it more width.
 */
export function failPendingLine(state: ParagraphState, needs: number, has: number): void {
  reportTooWide(state, "A line with a page number", needs, has);
  if (state.overflow) throw overflowError(state.overflow);
}

/**
 * Makes the frame of a line with numbers that are not known yet. Its `resolve` lays the line out once they are known,
 * at their real width, so that no gap is left around them.
 */
export function setPendingLine(
  line: GeneralLine,
  base: Pick<ComputedStyle, "align">,
  position: LinePosition,
  values: PendingValues,
  state: ParagraphState,
): PendingLineFrame {
  const resolve = (placeholder?: number) => {
    const segments: TextSegment[] = [];
    for (const segment of line.segments) {
      const value = segment.field && (values(segment.field) ?? placeholder);
      if (!segment.field) segments.push(copySegment(segment));
      else if (value === undefined) return undefined;
      else appendWord(segments, String(value), segment, state);
    }
    const width = widthOf(segments);
    if (line.indent + width > position.width) failPendingLine(state, width, position.width - line.indent);
    return setLine({ ...line, segments, width, isOneRun: false }, base, position);
  };
  const provisional = line.hasDecorations || line.hasPictures ? setLine(line, base, position) : undefined;
  const pictures = provisional?.pictures?.map((picture) => ({ ...picture, x: position.x, width: position.width }));
  const draft = provisional && pictures && { ...provisional, pictures };
  return {
    kind: "pending",
    y: position.y,
    baseline: position.y + line.baselineOffset,
    links: provisional?.links,
    draft,
    resolve,
  };
}

/** The horizontal ranges over which `select` gives the same value. `segments` are in order from left to right. */
function rangesSharing<T>(
  segments: readonly TextSegment[],
  left: number,
  select: (segment: TextSegment) => T | undefined,
) {
  const found: { value: T; x: number; dy: number; width: number }[] = [];
  let x = left;
  let start = left;
  segments.forEach((segment, index) => {
    const value = select(segment);
    const next = segments[index + 1];
    const end = x + segment.width;
    x += advanceOf(segment);
    const { offset } = segment.style;
    if (value && next && value === select(next) && offset === next.style.offset) return;
    if (value) found.push({ value, x: start + (offset?.x ?? 0), dy: offset?.y ?? 0, width: end - start });
    start = x;
  });
  return found;
}

function decorationRules(
  segments: readonly TextSegment[],
  kind: keyof TextDecorations,
  left: number,
  baseline: number,
): RuleFrame[] {
  const select = ({ style, object }: TextSegment) => (object?.kind === "edge" ? undefined : style.decorations?.[kind]);
  return rangesSharing(segments, left, select).map(({ value: { top, height, paint, style }, x, dy, width }) => ({
    kind: "rule",
    x,
    y: baseline - top + dy,
    width,
    height,
    paint,
    ...(style && { style }),
  }));
}

function linkAreas(segments: readonly TextSegment[], left: number, y: number, height: number): LinkArea[] {
  return rangesSharing(segments, left, ({ style }) => style.link).map(({ value: target, x, dy, width }) => ({
    x,
    y: y + dy,
    width,
    height,
    target,
  }));
}

/** Lays text out on one line, without wrapping. The line's `width` includes trailing spaces. */
export function makeSingleLine(text: string, style: ComputedStyle, state: ParagraphState): GeneralLine {
  const styled = singleStyleText(text.replace(/[\t\n\r]/g, " "), style);
  const segments = segmentText(styled, state);
  const width = widthOf(segments);
  return {
    ...makeLine(
      segments,
      { start: 0, rtl: styled.bidi?.paragraphLevels[0] === 1, indent: 0, slot: UNLIMITED_WIDTH },
      style,
      false,
    ),
    width,
  };
}

/** The frame of text on one line, which starts at x = 0 and has its baseline at y = 0. */
export function setSingleLine(text: string, style: ComputedStyle, state: ParagraphState): LineFrame {
  const line = makeSingleLine(text, style, state);
  const { width } = line;
  return { ...setLine(line, { ...style, align: "left" }, { x: 0, y: -line.baselineOffset, width }), width };
}
