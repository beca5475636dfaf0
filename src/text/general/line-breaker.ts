// Step 3 of the general path: line breaking. With optimal breaking, a line ends where optimal-breaks.ts plans it. Any
// other line is greedy: it takes as many segments as fit in its slot. When a word does not fit, the first of these rules
// that applies ends the line:
//
// 1. If an exclusion narrows the slot and the line can neither break nor be hyphenated, it moves down to a wider slot.
// 2. If the style asks for it, the word is hyphenated.
// 3. The line ends at its last break opportunity that is not inside a number.
// 4. A number is never cut: it moves to the next line or, if it starts the line, it is shrunk.
// 5. The word is cut between two graphemes, with no hyphen.
// 6. A single grapheme or picture that is still too wide is reported as an overflow.
//
// With `conventions: "css"`, a number is a word like any other, and is not cut unless `overflowWrap` says so. What is too
// wide then reaches out of its line, and nothing is reported.

import { atSize, EM, resolvePercent } from "../../base/units.js";
import { plainWord } from "../../frame/glyphs.js";
import { type ParagraphState, reportTooWide } from "../context.js";
import { graphemes } from "../graphemes.js";
import type { LineShape } from "../line-shape.js";
import { NumberFinder, type TextRange } from "../numbers.js";
import { breaksOptimally, cutsWords, lineHeightOf, widthToleranceOf } from "../style.js";
import { withEllipsis } from "./ellipsis.js";
import { hyphenate, hyphenateAt, hyphenationPointsIn } from "./hyphenation.js";
import { justify, MAX_SHRINK, widthOfSpaces } from "./justify.js";
import { type GeneralLine, type LineStart, makeLine, makeRoomForTallScripts, maxLineHeightOf } from "./line.js";
import { type PlannedBreak, planBreaks } from "./optimal-breaks.js";
import { advanceOf, copySegment, hyphenSegment, type TextSegment, widthOf } from "./segment.js";
import type { Segmenter } from "./segmenter.js";
import { type SplitSegment, splitSegment } from "./shape-word.js";
import type { StyledText } from "./styled-text.js";

/** Turns a tab at `x` into a space that extends to the next tab stop. */
function expandTab(tab: TextSegment, x: number): TextSegment {
  const { size, fonts, tabSize } = tab.style;
  const { word, shapingFont } = fonts.spaceAfter(undefined);
  const space = Math.max(1, atSize(word.width, size));
  const stop = Math.round(tabSize * space);
  const width = stop && stop * Math.ceil((x + space / 2) / stop) - x;
  const ems = Math.round((width * EM) / size);
  return copySegment(tab, { shapingFont, width, word: plainWord(" ", word.glyphs, [ems - word.width], ems) });
}

/** How many segments fit on a line. `end` and `lastBreak` are indexes of segments. */
interface LineFit {
  /** The first segment that does not fit, or the newline, or the end of the list. */
  readonly end: number;
  /** The segment after the last break opportunity, or the line's first segment if there is none. */
  readonly lastBreak: number;
  /** The width up to `end`. */
  readonly x: number;
  /** The segment at `end`, if it does not fit. */
  readonly overflowing: TextSegment | undefined;
  /** Whether what is before the first break opportunity does not fit, and cannot be split. */
  readonly isTooWide: boolean;
}

/** Whether a word that starts its line and is wider than `room` can be split. If not, it reaches out of the line. */
type SplitTest = (segment: TextSegment, room: number) => boolean;

function fitSegments(segments: TextSegment[], first: number, width: number, canSplit: SplitTest): LineFit {
  let x = 0;
  /** The width up to the end of the last word. */
  let wordEnd = 0;
  let lastBreak = first;
  let end = first;
  let isTooWide = false;
  for (; end < segments.length; end++) {
    let segment = segments[end];
    if (!segment || segment.kind === "newline") break;
    if (segment.kind === "tab") segment = segments[end] = expandTab(segment, x);
    if (segment.kind === "word") {
      // In a browser, the spaces before the end of a span take no room if the line wraps there.
      const start = segment.style.followsCss && sideOfEdge(segment) === "end" ? wordEnd : x;
      if (start + segment.width > width || (isTooWide && lastBreak > first)) {
        if (lastBreak > first || canSplit(segment, width - x))
          return { end, lastBreak, x, overflowing: segment, isTooWide };
        isTooWide = true;
      }
      wordEnd = start + segment.width;
    }
    x += advanceOf(segment);
    if (!segment.breakAfter) continue;
    const fits = segment.kind !== "hyphen" || x + atSize(segment.word.width, segment.style.size) <= width;
    if (fits || (lastBreak === first && !cutsWords(segment.style))) lastBreak = end + 1;
  }
  return { end, lastBreak, x, overflowing: undefined, isTooWide };
}

const isDrawn = (segment: TextSegment) => segment.kind !== "hyphen";
const sideOfEdge = (segment: TextSegment | undefined) =>
  segment?.object?.kind === "edge" ? segment.object.side : undefined;
const isEdge = (segment: TextSegment | undefined) => sideOfEdge(segment) !== undefined;

/** Moves a cut back over the edges of the spans that start there, so that they go to the next line with their text. */
function beforeStartEdges(segments: readonly TextSegment[], first: number, cut: number): number {
  let index = cut;
  while (index > first && sideOfEdge(segments[index - 1]) === "start") index--;
  return index;
}

/** The index after the edges of the spans that end at `from`. */
function afterEndEdges(segments: readonly TextSegment[], from: number): number {
  let index = from;
  while (sideOfEdge(segments[index]) === "end") index++;
  return index;
}

/**
 * Ends a line on which `segment` does not fit. Returns the line's segments and the index at which the next line starts,
 * or undefined if a number was shrunk, so that the line must be fitted again.
 */
function wrapLine(
  segments: TextSegment[],
  first: number,
  { end, lastBreak, x }: LineFit,
  segment: TextSegment,
  width: number,
  numbers: NumberFinder,
  state: ParagraphState,
) {
  const { text } = numbers;
  const hyphenated = hyphenate(segment, width - x, text, state);
  const allowed = hyphenated ? first : breakOutsideNumbers(segments, first, lastBreak, numbers);
  if (allowed > first) return { onLine: segments.slice(first, allowed), next: allowed };
  const onLine = segments.slice(first, end).filter(isDrawn);
  const isEmpty = onLine.every(isEdge);
  const split = hyphenated ?? splitToFit(segment, width - x, isEmpty ? 1 : 0, state);
  const cut = split?.tail[0] ?? segments[isEmpty ? end + 1 : end];
  // A page number that is not known yet is measured wider than it will be, so it is no reason to shrink.
  const number = cut && !segment.field && numbers.cutAt(cut.start);
  if (number) {
    const next = beforeStartEdges(segments, first, splitSegmentsAt(segments, first, number.start, state));
    const before = segments.slice(first, next).filter(isDrawn);
    if (before.length > 0) return { onLine: before, next };
    if (shrinkNumber(segments, first, number, width, text, state)) return undefined;
    // Nothing can be drawn in so narrow a line. The number stays whole, and is reported as too wide.
    const after = afterEndEdges(segments, splitSegmentsAt(segments, first, number.end, state));
    return { onLine: segments.slice(first, after), next: after };
  }
  if (!hyphenated) state.cutsWord = true;
  if (split) {
    // The tail replaces the cut segment. Only a tail in several fonts makes the rest of the array move.
    segments.splice(end, 1, ...split.tail);
    return { onLine: [...onLine, ...split.head], next: end };
  }
  if (!isEmpty) {
    const next = beforeStartEdges(segments, first, end);
    return { onLine: segments.slice(first, next).filter(isDrawn), next };
  }
  // One grapheme is wider than the line.
  let next = afterEndEdges(segments, end + 1);
  const tooWide = segments.slice(first, next).filter(isDrawn);
  while (segments[next]?.kind === "space") next++;
  return { onLine: tooWide, next: segments[next]?.kind === "newline" ? next + 1 : next };
}

/** Like `wrapLine`. If only the end of a span's box does not fit, its last word gives way, so the edge is never alone. */
const wrapBeforeEdges: typeof wrapLine = (segments, first, fit, segment, width, numbers, state) => {
  if (sideOfEdge(segment) !== "end" || breakOutsideNumbers(segments, first, fit.lastBreak, numbers) > first)
    return wrapLine(segments, first, fit, segment, width, numbers, state);
  let from = fit.end;
  while (from > first && (segments[from - 1]?.kind !== "word" || isEdge(segments[from - 1]))) from--;
  const narrower = width - widthOf(segments.slice(from, afterEndEdges(segments, fit.end))) - gapBefore(segments, from);
  const refit = fitSegments(segments, first, narrower, () => true);
  return wrapLine(segments, first, refit, refit.overflowing ?? segment, narrower, numbers, state);
};

function gapBefore(segments: readonly TextSegment[], index: number): number {
  const before = segments[index - 1];
  return before ? advanceOf(before) - before.width : 0;
}

/**
 * Splits a segment that is too wide after as many graphemes as fit, but at least `minGraphemes`. Undefined if that is
 * impossible.
 */
function splitToFit(
  segment: TextSegment,
  availableWidth: number,
  minGraphemes: 0 | 1,
  state: ParagraphState,
): SplitSegment | undefined {
  if (segment.kind !== "word" || segment.field || segment.object) return undefined;
  const ends = [0];
  for (const cluster of graphemes(segment.word.text)) ends.push((ends.at(-1) ?? 0) + cluster.length);
  const maxGraphemes = ends.length - 2;
  if (maxGraphemes < 1) return undefined;
  const cutAfter = (count: number) => splitSegment(segment, ends[count] ?? 0, state);
  // Graphemes are of about one width, so a guess by proportion is seldom more than a step or two off.
  let count = Math.max(1, Math.min(maxGraphemes, Math.floor(((maxGraphemes + 1) * availableWidth) / segment.width)));
  let split = cutAfter(count);
  if (widthOf(split.head) > availableWidth) {
    while (count > 1 && widthOf(split.head) > availableWidth) split = cutAfter(--count);
    return minGraphemes === 1 || widthOf(split.head) <= availableWidth ? split : undefined;
  }
  while (count < maxGraphemes) {
    const longer = cutAfter(++count);
    if (widthOf(longer.head) > availableWidth) break;
    split = longer;
  }
  return split;
}

/**
 * The last break opportunity up to `lastBreak` that is not inside a number, or else `first`. All are segment indexes.
 */
function breakOutsideNumbers(
  segments: readonly TextSegment[],
  first: number,
  lastBreak: number,
  numbers: NumberFinder,
): number {
  let index = lastBreak;
  while (index > first) {
    const number = numbers.cutAt(segments[index]?.start ?? numbers.text.length);
    if (!number) break;
    do index--;
    while (index > first && ((segments[index]?.start ?? 0) > number.start || !segments[index - 1]?.breakAfter));
  }
  return index;
}

/**
 * The index of the segment that starts at the character `at`. A word that runs across that character is split there.
 */
function splitSegmentsAt(segments: TextSegment[], first: number, at: number, state: ParagraphState): number {
  let index = first;
  while ((segments[index]?.start ?? at) < at) index++;
  const last = index > first ? segments[index - 1] : undefined;
  if (last?.kind !== "word" || last.field || last.start + last.word.text.length <= at) return index;
  const { head, tail } = splitSegment(last, at - last.start, state);
  segments.splice(index - 1, 1, ...head, ...tail);
  return index - 1 + head.length;
}

function scaleSegment(segment: TextSegment, scale: number): TextSegment {
  const { style, word, width, object } = segment;
  if (object) return segment;
  const size = Math.max(1, Math.floor(style.size * scale));
  const smaller = { ...style, size, rise: Math.round(style.rise * scale) };
  return {
    ...segment,
    style: smaller,
    width: segment.field ? Math.floor(width * scale) : width && atSize(word.width, size),
  };
}

/** Shrinks the segments from `first` to the end of `number` until they fit. False if they fit already, or never can. */
function shrinkNumber(
  segments: TextSegment[],
  first: number,
  number: TextRange,
  availableWidth: number,
  text: string,
  state: ParagraphState,
): boolean {
  const original = segments.slice(first, splitSegmentsAt(segments, first, number.end, state));
  const needs = widthOf(original);
  // Each segment's width is rounded, by up to one unit.
  const edges = widthOf(original.filter(isEdge));
  const scale = (availableWidth - edges - original.length) / (needs - edges);
  const smaller = original.map((segment) => scaleSegment(segment, scale));
  if (needs <= availableWidth || widthOf(smaller) > availableWidth) return false;
  segments.splice(first, original.length, ...smaller);
  const size = Math.max(...smaller.map((segment) => (isEdge(segment) ? 0 : segment.style.size)));
  if (size < (state.shrunkNumber?.size ?? Number.POSITIVE_INFINITY))
    state.shrunkNumber = { text: text.slice(number.start, number.end), needs, has: availableWidth, size };
  return true;
}

/** What a message calls a line that holds only one thing. */
function nameOfContent({ segments, hasPictures, hasInlineBoxes, hasSpanBoxes }: GeneralLine): string {
  if (hasPictures || hasInlineBoxes) return hasPictures ? "The picture" : "The inline box";
  const text = segments.find((segment) => !isEdge(segment))?.word.text ?? "";
  return hasSpanBoxes ? `"${text}" with its padding` : `"${text}"`;
}

/** No line ends within this many segments of the end of a batch, because the next batch may still change them. */
const PROVISIONAL_SEGMENTS = 2;

/**
 * Drops trailing spaces that lie beyond `availableWidth`, so that a huge run of spaces is not carried from batch to
 * batch. They are never drawn, and a few have the same effect as many.
 */
function dropOverflowingSpaces(segments: TextSegment[], width: number, availableWidth: number): void {
  const kept = segments.splice(-PROVISIONAL_SEGMENTS - 1);
  if (kept.every(({ kind }) => kind === "space" || kind === "tab")) {
    for (let x = width - widthOf(kept), last = segments.at(-1); last; last = segments.at(-1)) {
      x -= advanceOf(last);
      if (x <= availableWidth || (last.kind !== "space" && last.kind !== "tab")) break;
      segments.pop();
    }
  }
  for (const segment of kept) segments.push(segment);
}

/** Optimal breaks are planned for this many segments at a time, which is about two pages. */
const PLAN_WINDOW = 3000;
/** A plan only estimates the width of a hyphenated word, so its line may need to shrink a little further. */
const SHRINK_TOLERANCE = 0.05;

export type SegmentSource = Pick<Segmenter, "from" | "done" | "addBatch">;

/** Breaks a text into lines, one batch at a time. */
export class GeneralLineBreaker {
  /** The segments that are not on a line yet. */
  private segments: TextSegment[] = [];
  private isFirstLine: boolean;
  /** The top of the next line, measured from the start of the first line. */
  private top = 0;
  private readonly numbers: NumberFinder;
  /** How many more lines `lineClamp` allows. */
  private linesLeft: number;

  constructor(
    private readonly styled: StyledText,
    private readonly segmenter: SegmentSource,
    private readonly shape: LineShape,
    private readonly state: ParagraphState,
  ) {
    this.isFirstLine = !state.resumed;
    this.numbers = new NumberFinder(styled.text, segmenter.from, styled.base.followsCss);
    this.linesLeft = (Number.isFinite(shape.width) && styled.base.lineClamp) || Number.POSITIVE_INFINITY;
  }

  get done(): boolean {
    return this.segmenter.done || this.linesLeft === 0;
  }

  private readonly canSplit: SplitTest = (segment, room) =>
    cutsWords(segment.style) ||
    (segment.style.wraps && hyphenate(segment, room, this.styled.text, this.state) !== undefined);

  /**
   * In a rectangle, the lines of a batch share the extra height that tall scripts need. In another shape, a line's
   * height decides the next line's slot, so `addLine` fixes it at once.
   */
  private finishBatch(lines: GeneralLine[]): GeneralLine[] {
    return this.shape.isRectangle ? makeRoomForTallScripts(lines, this.styled.base) : lines;
  }

  /** `next` is the index of the segment that follows the line. */
  private addLine(lines: GeneralLine[], whole: GeneralLine, next: number): void {
    const { state } = this;
    const { base } = this.styled;
    const width = whole.slot.width - whole.indent;
    const isClamped = --this.linesLeft === 0 && next < this.segments.length;
    const isTooWide = whole.segments.length > 0 && whole.width > width + widthToleranceOf(base);
    state.hasWideLine ||= isTooWide;
    let line = whole;
    if (isClamped || (isTooWide && base.hasEllipsis)) {
      const segments = withEllipsis(whole.segments, width, whole.rtl, base, state);
      line = { ...makeLine(segments, whole, base, false), baselineOffset: whole.baselineOffset, height: whole.height };
    } else if (isTooWide && !line.hasFields && !base.followsCss)
      reportTooWide(state, nameOfContent(line), line.width, width);
    line = (!this.shape.isRectangle && makeRoomForTallScripts([line], base)[0]) || line;
    lines.push(line);
    this.top += line.slot.clearance + line.height;
    this.isFirstLine = false;
  }

  /** Whether a line that overflows can end at a break opportunity or a hyphen. */
  private canWrap(first: number, { lastBreak, overflowing, x }: LineFit, availableWidth: number): boolean {
    const { text } = this.styled;
    if (breakOutsideNumbers(this.segments, first, lastBreak, this.numbers) > first) return true;
    return overflowing !== undefined && hyphenate(overflowing, availableWidth - x, text, this.state) !== undefined;
  }

  private planFrom(first: number, limit: number, firstIndent: number, otherIndent: number): PlannedBreak[] {
    const { segments, shape, top, state } = this;
    const { text, base } = this.styled;
    return planBreaks({
      segments,
      first,
      limit,
      shape,
      top,
      firstIndent,
      otherIndent,
      lineHeight: lineHeightOf(base),
      isJustified: base.align === "justify",
      fontSize: base.size,
      mayBreakAt: (index) => !this.numbers.cutAt(index),
      hyphenationPoints: (segment) => hyphenationPointsIn(segment, text, state),
      hyphenWidth: (segment) => hyphenSegment("word", segment).width,
    });
  }

  /** The line up to a planned break. Undefined if it does not fit after all, since a hyphenated word is shaped anew. */
  private plannedLine(first: number, { next, hyphenAt }: PlannedBreak, lineStart: LineStart): GeneralLine | undefined {
    const { segments } = this;
    const { base } = this.styled;
    const word = segments[next];
    const split = word && hyphenAt !== undefined ? hyphenateAt(word, hyphenAt - word.start, this.state) : undefined;
    const onLine = segments.slice(first, next);
    const wrapped = word !== undefined && word.kind !== "newline";
    let line = makeLine(split ? [...onLine, ...split.head] : onLine, lineStart, base, wrapped);
    const excess = line.width - (lineStart.slot.width - lineStart.indent);
    if (excess > 0) {
      if (base.align !== "justify" || excess > (MAX_SHRINK + SHRINK_TOLERANCE) * widthOfSpaces(line.segments))
        return undefined;
      // One unit more makes up for rounding.
      const shrunk = justify(line.segments, -excess - 1);
      line = { ...line, segments: shrunk, width: widthOf(shrunk) };
    }
    const [tail, more] = split?.tail ?? [];
    if (more) return undefined;
    if (tail) segments[next] = tail;
    return line;
  }

  /** Adds the fullest line that fits. Returns the index at which the next starts, or undefined if a number was shrunk. */
  private addGreedyLine(lines: GeneralLine[], first: number, fit: LineFit, lineStart: LineStart): number | undefined {
    const { segments, state } = this;
    const { base } = this.styled;
    if (!fit.overflowing) {
      const isAll = first === 0 && fit.end === segments.length;
      const onLine = isAll ? segments : segments.slice(first, fit.end);
      this.addLine(lines, makeLine(onLine, lineStart, base, false, segments[fit.end]), fit.end + 1);
      return fit.end + 1;
    }
    const availableWidth = lineStart.slot.width - lineStart.indent + widthToleranceOf(base);
    const wrapped = wrapBeforeEdges(segments, first, fit, fit.overflowing, availableWidth, this.numbers, state);
    if (!wrapped) return undefined;
    this.addLine(lines, makeLine(wrapped.onLine, lineStart, base, true), wrapped.next);
    return wrapped.next;
  }

  /** The lines of the next batch. There may be none, if one line is longer than a batch. */
  nextBatch(): GeneralLine[] {
    const { segments, segmenter, shape, state } = this;
    const { base, bidi } = this.styled;
    // Leftover segments are fitted again, so at least as many new ones are added. That keeps the total time linear.
    const minCount = 2 * segments.length;
    do segmenter.addBatch(segments);
    while (segments.length < minCount && !segmenter.done);
    const finalCount = segmenter.done ? Number.POSITIVE_INFINITY : segments.length - PROVISIONAL_SEGMENTS;
    const lines: GeneralLine[] = [];
    const statedIndent = resolvePercent(base.indent, Number.isFinite(shape.width) ? shape.width : 0);
    // A negative indent moves the other lines in. In a browser, it moves the first line out.
    const otherIndent = base.followsCss ? 0 : Math.max(0, -statedIndent);
    const firstIndent = statedIndent + otherIndent;
    const isOptimal = breaksOptimally(base);
    /** The next break is the last. */
    let plan: PlannedBreak[] = [];
    let first = 0;
    let widerThan = 0;
    let expectedHeight = 0;
    while (first < segments.length && this.linesLeft > 0) {
      state.context.tick();
      const start = segments[first]?.start ?? 0;
      const indent = this.isFirstLine ? firstIndent : otherIndent;
      const slot = shape.slotAt(this.top, expectedHeight, widerThan);
      const lineStart = { start, rtl: bidi?.paragraphLevels[start] === 1, indent, slot };
      const availableWidth = slot.width - indent + widthToleranceOf(base);
      const fit = fitSegments(segments, first, availableWidth, this.canSplit);
      if (fit.end >= finalCount || (isOptimal && first > 0 && first + PLAN_WINDOW / 2 > finalCount)) {
        this.segments = segments.slice(first);
        if (fit.end === segments.length && !fit.isTooWide)
          dropOverflowingSpaces(this.segments, fit.x, shape.width - indent);
        return this.finishBatch(lines);
      }
      if (isOptimal && fit.overflowing && plan.length === 0)
        plan = this.planFrom(first, Math.min(first + PLAN_WINDOW, finalCount), indent, otherIndent);
      const planned = plan.at(-1);
      // A line's height is known only once it is filled. If it may be taller than expected, its slot is asked for again.
      const reach =
        base.followsCss && fit.overflowing && fit.lastBreak > first
          ? fit.lastBreak
          : Math.max(fit.end, planned?.next ?? 0) + 1;
      const height = shape.isRectangle ? 0 : maxLineHeightOf(segments.slice(first, reach), base);
      if (height > expectedHeight) {
        expectedHeight = height;
        continue;
      }
      if (
        slot.width < shape.width &&
        (fit.isTooWide ||
          (fit.overflowing && !(planned?.slotWidth === slot.width || this.canWrap(first, fit, availableWidth))))
      ) {
        // Not even one word fits in a narrowed slot. The line moves down to a wider one, so that no word is cut.
        widerThan = slot.width;
        continue;
      }
      const line = fit.overflowing && planned?.slotWidth === slot.width && this.plannedLine(first, planned, lineStart);
      if (line && planned) {
        first = line.wrapped ? planned.next : planned.next + 1;
        this.addLine(lines, line, first);
        plan.pop();
      } else {
        if (planned) plan = [];
        const next = this.addGreedyLine(lines, first, fit, lineStart);
        // A shrunk number is fitted again.
        if (next === undefined) continue;
        first = next;
      }
      widerThan = expectedHeight = 0;
    }
    this.segments = [];
    return this.finishBatch(lines);
  }
}
