// Turns a paragraph into lines. This is layout's only entry point for that: it imports nothing from general/ or plain/.
//
// There are three implementations, and this file chooses among them:
// - general/ handles everything: spans, fallback fonts, both directions, justification, hyphenation and pictures. Its
//   steps are styled-text.ts, segmenter.ts, line-breaker.ts and line-frame.ts, in that order.
// - plain/lines.ts is a fast path for left-to-right text in one style and font. It is 2 to 4 times as fast.
// - plain/page-number-line.ts is a fast path for one line with a number that is not known yet, as in "Page 3 of 12".
// A fast path returns undefined unless its result is exactly that of the general path, so the choice never changes the
// page.

import { withoutDebris } from "../base/debris.js";
import { checkTextLength } from "../base/limits.js";
import type { Path } from "../base/path.js";
import type { InlineBoxNode, InlineItem, InlinePictureNode } from "../document/nodes.js";
import type { Frame, LineFrame, PendingLineFrame } from "../frame/frame.js";
import { BATCH_LENGTH, newParagraphState, type ParagraphState, type TextContext } from "./context.js";
import type { GeneralLine } from "./general/line.js";
import { GeneralLineBreaker } from "./general/line-breaker.js";
import { setLine, setLineWithBoxes, setPendingLine } from "./general/line-frame.js";
import { measureSegments } from "./general/measure.js";
import { advanceOf } from "./general/segment.js";
import { Segmenter, segmentText } from "./general/segmenter.js";
import { widthOfInsets } from "./general/span-boxes.js";
import {
  type FieldValues,
  flattenInlines,
  type InlineResolver,
  type PendingValues,
  type SizedBox,
  type SizedPicture,
  type StyledText,
  singleStyleText,
} from "./general/styled-text.js";
import { type LineShape, type LineSlot, Rectangle, UNLIMITED_WIDTH } from "./line-shape.js";
import { numbersIn } from "./numbers.js";
import { onePlainLine, type PlainLine, plainLines, plainWidths, setPlainLine } from "./plain/lines.js";
import {
  type PlainPendingLine,
  plainContent,
  plainPendingLine,
  setPlainPendingLine,
} from "./plain/page-number-line.js";
import { alignmentFactor, type ComputedStyle, hasTightLines } from "./style.js";
import type { WidthRange } from "./width-range.js";

export { setSingleLine } from "./general/line-frame.js";
export type { SizedBox, SizedPicture } from "./general/styled-text.js";
export { findWordBreaks } from "./general/word-breaks.js";

/** What the line source needs of the page that is being laid out. */
export interface ParagraphContext extends TextContext {
  /** The values of the fields that are known before the text is broken into lines. */
  readonly fieldValue: FieldValues;
  /** The other fields, such as the page count, as they become known. */
  readonly pendingValue: PendingValues;
  /**
   * The context for a pending line, which waits for such a value. Its page is already written when the line is laid
   * out, so an overflow there is always an error.
   */
  readonly strict: TextContext;
}

export interface ParagraphInput {
  readonly content: string | readonly InlineItem[];
  readonly style: ComputedStyle;
  readonly path: Path;
  sizePicture(node: InlinePictureNode, style: ComputedStyle, state: ParagraphState): SizedPicture;
  /** `insets` is the width that the spans round it take from its line. */
  sizeBox(node: InlineBoxNode, style: ComputedStyle, state: ParagraphState, insets: number): SizedBox;
}

/** What layout knows of a line. */
export interface ParagraphLine {
  /** The index of its first character in the paragraph's text. */
  readonly start: number;
  readonly height: number;
  readonly slot: LineSlot;
}

/** Where a place between two characters has come to lie. */
export interface TextPlace {
  readonly index: number;
  readonly line: ParagraphLine;
  /** From the paragraph's left edge. */
  readonly x: number;
  /** From the line's top. */
  readonly baseline: number;
  /** The width of the line up to there, without the spaces that it ends in. */
  readonly used: number;
}

type AnyParagraphLine = GeneralLine | PlainLine | PlainPendingLine;

/** Makes the lines of a long text, one batch at a time. */
interface LineBatches {
  readonly done: boolean;
  nextBatch(): AnyParagraphLine[];
}

/** Replaces a line whose page is final, so that the line's memory is freed. */
const RELEASED: PlainLine = { words: [], start: 0, width: 0, height: 0, slot: UNLIMITED_WIDTH };

/** The line and its alignment. Only a line that wraps is justified, so one that `alignLast` applies to counts as wrapped. */
function alignedLine(line: GeneralLine, { align, alignLast }: ComputedStyle) {
  return alignLast && !line.wrapped ? { line: { ...line, wrapped: true }, align: alignLast } : { line, align };
}

/**
 * A paragraph's lines. A long paragraph's lines are made only as pages ask for them, so that a limit on time or pages
 * can stop the render in the middle of it.
 */
export class LineSource {
  private releasedCount = 0;
  /** Undefined if the first batch was the whole text. */
  private readonly batches: LineBatches | undefined;

  constructor(
    private readonly input: ParagraphInput,
    readonly shape: LineShape,
    private readonly text: string,
    private readonly madeLines: AnyParagraphLine[],
    /** The problems that were found while the lines were made. Plain lines have none. */
    readonly state?: ParagraphState,
    batches?: LineBatches,
  ) {
    this.batches = batches?.done === false ? batches : undefined;
  }

  get style(): ComputedStyle {
    return this.input.style;
  }

  /** The lines that have been made so far. */
  get lines(): readonly ParagraphLine[] {
    return this.madeLines;
  }

  get isLong(): boolean {
    return this.batches !== undefined;
  }

  get isComplete(): boolean {
    return this.batches?.done ?? true;
  }

  /** Whether its lines are so close together that they may overprint each other, or their neighbours. */
  get hasTightLines(): boolean {
    return this.state?.hasTightSpan === true || hasTightLines(this.style);
  }

  /** Makes the lines from `first` that fit in `height`, up to `maxLines`, and the few more that widows and orphans depend on. */
  extend(first: number, height: number, maxLines = Number.POSITIVE_INFINITY): void {
    const { madeLines, batches, style } = this;
    let fitting = first;
    let y = 0;
    while (batches && !batches.done && !this.state?.overflow) {
      for (; fitting < madeLines.length && fitting - first < maxLines && y <= height; fitting++)
        y += madeLines[fitting]?.height ?? 0;
      if (madeLines.length > fitting + style.widows + style.orphans) break;
      for (const line of batches.nextBatch()) madeLines.push(line);
    }
  }

  /** How many lines those from `index` on would make in a rectangle. */
  countLinesAtFullWidth(index: number, context: ParagraphContext): number {
    const from = this.madeLines[index]?.start ?? 0;
    return breakIntoLines(this.input, new Rectangle(this.shape.width), from, context, this).lines.length;
  }

  /** Frees a long paragraph's lines before `index`. */
  release(index: number): void {
    if (!this.batches || index <= this.releasedCount) return;
    this.madeLines.fill(RELEASED, this.releasedCount, index);
    this.releasedCount = index;
  }

  /** Whether the line was broken from the one before it at white space, which is not drawn. */
  followsSpace({ start }: ParagraphLine): boolean {
    return this.text.charCodeAt(start - 1) <= 0x20;
  }

  /**
   * The place before the character `at`. Where a line wraps, that is the end of the earlier line. Undefined if it is before the
   * line `first`, or in a line that is not made yet.
   */
  placeOf(at: number, first: number): TextPlace | undefined {
    const lines = this.madeLines;
    const character = at === 0 || this.text[at - 1] === "\n" ? at : at - 1;
    let [index, end] = [first, lines.length];
    while (end - index > 1) {
      const middle = (index + end) >> 1;
      if ((lines[middle]?.start ?? 0) > character) end = middle;
      else index = middle;
    }
    const line = lines[index];
    if (!line || !("segments" in line) || (line.start > character && line.start > 0)) return undefined;
    if (index === lines.length - 1 && !this.isComplete) return undefined;
    let [advance, used] = [line.indent, line.indent];
    for (const segment of line.segments) {
      if (segment.start >= at) break;
      advance += advanceOf(segment);
      if (segment.kind !== "space") used = advance;
    }
    const width = line.indent + line.width;
    const left = line.slot.left + Math.max(0, line.slot.width - width) * alignmentFactor(this.style.align, line.rtl);
    return {
      index,
      line,
      x: Math.round(left + (line.rtl ? width - advance : advance)),
      baseline: line.baselineOffset,
      used,
    };
  }

  /** Makes the frame of a line with its top at `y`, in a paragraph whose left edge is at `left`. */
  frameOf(
    index: number,
    left: number,
    y: number,
    { pendingValue, strict }: ParagraphContext,
  ): LineFrame | PendingLineFrame {
    const { style, path } = this.input;
    const line = this.madeLines[index] ?? RELEASED;
    const x = left + line.slot.left;
    const { width } = line.slot;
    if ("words" in line) return setPlainLine(line, style, x, y, width);
    if ("field" in line) return setPlainPendingLine(line, style, { x, y, width }, pendingValue, strict, path);
    const aligned = alignedLine(line, style);
    if (!line.hasFields) return setLine(aligned.line, aligned, { x, y, width });
    return setPendingLine(aligned.line, aligned, { x, y, width }, pendingValue, newParagraphState(strict, path));
  }

  /** Like `frameOf`, for a line that holds inline boxes. It is undefined for any other line. */
  framesWithBoxes(index: number, left: number, y: number, context: ParagraphContext): Frame[] | undefined {
    const [line, next] = [this.madeLines[index], this.madeLines[index + 1]];
    if (!line || !("segments" in line) || !line.hasInlineBoxes) return undefined;
    const { style, path } = this.input;
    const endsInSpace = next !== undefined && this.followsSpace(next);
    const aligned = alignedLine(line, style);
    return setLineWithBoxes(
      aligned.line,
      aligned.align,
      { x: left + line.slot.left, y, width: line.slot.width },
      {
        setBox: (box, x, baseline, isLast) => box.place?.(x, baseline, isLast && endsInSpace, context),
        setText: (part, align, position) =>
          part.hasFields
            ? setPendingLine(part, { align }, position, context.pendingValue, newParagraphState(context.strict, path))
            : setLine(part, { align }, position),
      },
    );
  }
}

/** The last lines of a batch may continue beyond it, so they are made again with the next batch. */
const PROVISIONAL_LINES = 2;

/**
 * The lines of a long string. It uses the plain path until a batch is not plain, and the general path from there on.
 */
class LongStringLines implements LineBatches {
  private general: GeneralLineBreaker | undefined;
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly style: ComputedStyle,
    private readonly shape: LineShape,
    private readonly state: ParagraphState,
  ) {}

  get done(): boolean {
    return this.general?.done ?? this.offset === this.text.length;
  }

  nextBatch(): AnyParagraphLine[] {
    const { text, style, shape, state, offset } = this;
    if (this.general) return this.general.nextBatch();
    const isLast = offset + BATCH_LENGTH >= text.length;
    const lines = plainLines(text.slice(offset, offset + BATCH_LENGTH), style, shape, state.context);
    const length = isLast ? text.length - offset : lines?.splice(-PROVISIONAL_LINES)[0]?.start;
    if (lines && length) {
      this.offset += length;
      return lines.map(({ words, start, width, height, slot }) => ({
        words,
        start: offset + start,
        width,
        height,
        slot,
      }));
    }
    const styled = singleStyleText(text, style);
    this.general = new GeneralLineBreaker(styled, new Segmenter(styled, offset, state), shape, state);
    return this.general.nextBatch();
  }
}

/** The paragraph's content as the plain paths take it, or undefined if it has spans or pictures. */
function plainContentOf({ content, path }: ParagraphInput, { fieldValue }: ParagraphContext) {
  if (typeof content !== "string") return plainContent(content, fieldValue, path);
  checkTextLength(content.length, path);
  return content;
}

/** The pictures and boxes before the character `from` are on earlier pages, and are not laid out again. */
function styledTextOf(
  input: ParagraphInput,
  state: ParagraphState,
  { fieldValue }: ParagraphContext,
  from = 0,
): StyledText {
  const sizeObject: InlineResolver["sizeObject"] = (node, style, start) => {
    if (start < from) return undefined;
    if (node.kind === "inlinePicture") return input.sizePicture(node, style, state);
    return input.sizeBox(node, style, state, style.spanBox ? widthOfInsets(style.spanBox) : 0);
  };
  return flattenInlines(input.content, input.style, { fieldValue, sizeObject }, state);
}

/**
 * The paragraph's lines, from the character `from` on. `shape` is asked for the width of each. `earlier` has the lines
 * that `from` counts in. Their fields keep their values, since a page number that is now known would move every index.
 */
export function breakIntoLines(
  input: ParagraphInput,
  shape: LineShape,
  from: number,
  context: ParagraphContext,
  earlier?: LineSource,
): LineSource {
  const { style, path } = input;
  const content = from === 0 ? plainContentOf(input, context) : undefined;
  if (typeof content === "object") {
    const line = plainPendingLine(content, style, shape);
    if (line) return new LineSource(input, shape, "", [line]);
  } else if (content !== undefined && content.length <= BATCH_LENGTH) {
    const lines = plainLines(content, style, shape, context);
    if (lines) return new LineSource(input, shape, content, lines);
  }
  const state = newParagraphState(context, path, from > 0);
  if (from > 0) state.fieldValues = earlier?.state?.fieldValues;
  if (typeof content === "string" && content.length > BATCH_LENGTH && !style.lineClamp && shape.isRectangle) {
    const text = withoutDebris(content);
    const batches = new LongStringLines(text, style, shape, state);
    return new LineSource(input, shape, text, batches.nextBatch(), state, batches);
  }
  const styled = styledTextOf(input, state, context, from);
  state.hasTightSpan = styled.spans.some(({ style }) => hasTightLines(style) || style.offset?.x || style.offset?.y);
  const batches = new GeneralLineBreaker(styled, new Segmenter(styled, from, state), shape, state);
  return new LineSource(input, shape, styled.text, batches.nextBatch(), state, batches);
}

const MAX_SHORT_TEXT_LENGTH = 500;

/**
 * The line frames of a short and plain string, as most of a table's cells are, or else undefined. They are the lines that
 * `breakIntoLines` would give, in half the time. Without `context`, the string must be one line.
 */
export function setShortText(
  text: string,
  style: ComputedStyle,
  x: number,
  y: number,
  width: number,
  context: TextContext | undefined,
): LineFrame[] | undefined {
  if (style.shrinkTo || style.isBalanced || hasTightLines(style)) return undefined;
  const single = onePlainLine(text, style, width);
  if (single) return [setPlainLine(single, style, x, y, width)];
  if (!context || text === "" || text.length > MAX_SHORT_TEXT_LENGTH) return undefined;
  const lines = plainLines(text, style, new Rectangle(width), context);
  return lines?.map((line, index) => setPlainLine(line, style, x, y + index * line.height, width));
}

/**
 * The min-content and max-content width of a paragraph. `longestWord` is in ems: a longer word counts as only that
 * wide, because it may be cut. With it, the result also says whether the text has a number, which is never cut.
 */
export function measureText(input: ParagraphInput, context: ParagraphContext, longestWord?: number): WidthRange {
  const { style, path } = input;
  const content = plainContentOf(input, context);
  let range = typeof content === "string" ? plainWidths(content, style, context) : undefined;
  let text = typeof content === "string" ? content : "";
  if (!range || (longestWord !== undefined && range.min > longestWord * style.size)) {
    const state = newParagraphState(context, path);
    const styled = styledTextOf(input, state, context);
    range = measureSegments(segmentText(styled, state), styled, state, longestWord);
    text = styled.text;
    for (const { item, style: own } of state.outOfLine ?? []) {
      const { width, minWidth } = input.sizeBox(item, own, state, 0);
      range = { min: Math.max(range.min, minWidth), max: range.max + width };
    }
  }
  const hasNumber = longestWord !== undefined && !numbersIn(text).next().done;
  return hasNumber ? { ...range, smallestNumber: style.size } : range;
}
