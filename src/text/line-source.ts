// The one way from a paragraph to its lines. Layout uses nothing behind it.
//
// There are three ways to set text, and this file chooses among them:
// - general/ handles everything: spans, fallback fonts, both directions, justification, hyphenation and pictures.
// - plain/lines.ts handles text of one style and font that reads from left to right. It is 2 to 4 times as fast.
// - plain/page-number-line.ts handles one plain line round a number that is not known yet, as in "Page 3 of 12".
// A plain way declines whatever it cannot set exactly as the general one would, so the choice never changes the page.

import { checkTextLength } from "../base/limits.js";
import type { Path } from "../base/path.js";
import type { InlineItem, InlinePictureNode } from "../document/nodes.js";
import type { LineFrame, PendingLineFrame } from "../frame/frame.js";
import { newParagraphState, type ParagraphState, PORTION, type TextContext } from "./context.js";
import {
  collect,
  type FieldValues,
  type PendingValues,
  plainText,
  type SizedPicture,
  type StyledText,
} from "./general/collect.js";
import { LineFiller } from "./general/fill.js";
import type { FilledLine } from "./general/line.js";
import { measurePieces } from "./general/measure.js";
import { Segmenter, toPieces } from "./general/segment.js";
import { setLine, setPendingLine } from "./general/set-line.js";
import { type LineShape, type LineSlot, UNLIMITED_WIDTH } from "./line-shape.js";
import { numbersIn } from "./numbers.js";
import { onePlainLine, type PlainLine, plainLines, plainWidths, setPlainLine } from "./plain/lines.js";
import {
  type PlainPendingLine,
  plainContent,
  plainPendingLine,
  setPlainPendingLine,
} from "./plain/page-number-line.js";
import { type ComputedStyle, hasTightLines } from "./style.js";
import type { WidthRange } from "./width-range.js";

export type { SizedPicture } from "./general/collect.js";
export { setSingleLine } from "./general/single-line.js";

/** What the line source needs of the page that is being laid out. */
export interface ParagraphContext extends TextContext {
  /** The fields that are known before lines are filled. */
  readonly fieldValue: FieldValues;
  /** The other fields, such as the page count, as they become known. */
  readonly pendingValue: PendingValues;
  /** For a pending line. Its page is written by the time that it is set, so an overflow there is always an error. */
  readonly strict: TextContext;
}

export interface ParagraphInput {
  readonly content: string | readonly InlineItem[];
  readonly style: ComputedStyle;
  readonly path: Path;
  sizePicture(node: InlinePictureNode, style: ComputedStyle, state: ParagraphState): SizedPicture;
}

/** What layout knows of a line. */
export interface ParagraphLine {
  /** The index of its first character in the paragraph's text. */
  readonly start: number;
  readonly height: number;
  readonly slot: LineSlot;
}

type AnyParagraphLine = FilledLine | PlainLine | PlainPendingLine;

/** Makes the lines of a long text, a portion at a time. */
interface LineBatches {
  readonly done: boolean;
  more(): AnyParagraphLine[];
}

/** Takes the place of a line whose page is final. */
const RELEASED: PlainLine = { words: [], start: 0, width: 0, height: 0, slot: UNLIMITED_WIDTH };

/** A paragraph's lines. Those of a long one are made as pages ask for them, so that a policy can stop the render in it. */
export class LineSource {
  private released = 0;
  /** Undefined if the first portion was the whole text. */
  private readonly batches: LineBatches | undefined;

  constructor(
    private readonly input: ParagraphInput,
    readonly shape: LineShape,
    private readonly text: string,
    private readonly made: AnyParagraphLine[],
    /** What came up while the lines were made. Plain lines have nothing to report. */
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
    return this.made;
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
    const { made, batches, style } = this;
    let fitting = first;
    let y = 0;
    while (batches && !batches.done && !this.state?.overflow) {
      for (; fitting < made.length && fitting - first < maxLines && y <= height; fitting++)
        y += made[fitting]?.height ?? 0;
      if (made.length > fitting + style.widows + style.orphans) break;
      for (const line of batches.more()) made.push(line);
    }
  }

  /** Frees a long paragraph's lines before `index`. */
  release(index: number): void {
    if (!this.batches || index <= this.released) return;
    this.made.fill(RELEASED, this.released, index);
    this.released = index;
  }

  /** Whether the line was broken from the one before it at white space, which is not drawn. */
  followsSpace({ start }: ParagraphLine): boolean {
    return this.text.charCodeAt(start - 1) <= 0x20;
  }

  /** Sets a line with its top at `y`, in a paragraph whose left edge is at `left`. */
  frameOf(
    index: number,
    left: number,
    y: number,
    { pendingValue, strict }: ParagraphContext,
  ): LineFrame | PendingLineFrame {
    const { style, path } = this.input;
    const line = this.made[index] ?? RELEASED;
    const x = left + line.slot.left;
    const { width } = line.slot;
    if ("words" in line) return setPlainLine(line, style, x, y, width);
    if ("field" in line) return setPlainPendingLine(line, style, { x, y, width }, pendingValue, strict, path);
    if (!line.hasFields) return setLine(line, style, { x, y, width });
    return setPendingLine(line, style, { x, y, width }, pendingValue, newParagraphState(strict, path));
  }
}

/** The last lines of a portion might go on beyond it, so they are made again with the next. */
const UNSETTLED_LINES = 2;

/** The lines of a long string: plain ones for as long as that is possible, and general ones from there on. */
class LongString implements LineBatches {
  private general: LineFiller | undefined;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly style: ComputedStyle,
    private readonly shape: LineShape,
    private readonly state: ParagraphState,
  ) {}

  get done(): boolean {
    return this.general?.done ?? this.at === this.text.length;
  }

  more(): AnyParagraphLine[] {
    const { text, style, shape, state, at } = this;
    if (this.general) return this.general.more();
    const isLast = at + PORTION >= text.length;
    const lines = plainLines(text.slice(at, at + PORTION), style, shape, state.context);
    const length = isLast ? text.length - at : lines?.splice(-UNSETTLED_LINES)[0]?.start;
    if (lines && length) {
      this.at += length;
      return lines.map(({ words, start, width, height, slot }) => ({ words, start: at + start, width, height, slot }));
    }
    const styled = plainText(text, style);
    this.general = new LineFiller(styled, new Segmenter(styled, at, state), shape, state);
    return this.general.more();
  }
}

/** The paragraph's content in the form that a plain way takes, or undefined if it has spans or pictures. */
function plainContentOf({ content, path }: ParagraphInput, { fieldValue }: ParagraphContext) {
  if (typeof content !== "string") return plainContent(content, fieldValue, path);
  checkTextLength(content.length, path);
  return content;
}

function styledTextOf(input: ParagraphInput, state: ParagraphState, { fieldValue }: ParagraphContext): StyledText {
  const sizePicture = (node: InlinePictureNode, style: ComputedStyle) => input.sizePicture(node, style, state);
  return collect(input.content, input.style, { fieldValue, sizePicture }, state);
}

/** The paragraph's lines, from the character `from` on. `shape` is asked for the width of each. */
export function breakIntoLines(
  input: ParagraphInput,
  shape: LineShape,
  from: number,
  context: ParagraphContext,
): LineSource {
  const { style, path } = input;
  const content = from === 0 ? plainContentOf(input, context) : undefined;
  if (typeof content === "object") {
    const line = plainPendingLine(content, style, shape);
    if (line) return new LineSource(input, shape, "", [line]);
  } else if (content !== undefined && content.length <= PORTION) {
    const lines = plainLines(content, style, shape, context);
    if (lines) return new LineSource(input, shape, content, lines);
  }
  const state = newParagraphState(context, path, from > 0);
  if (typeof content === "string" && content.length > PORTION && shape.isRectangle) {
    const batches = new LongString(content, style, shape, state);
    return new LineSource(input, shape, content, batches.more(), state, batches);
  }
  const styled = styledTextOf(input, state, context);
  state.hasTightSpan = styled.spans.some((span) => hasTightLines(span.style));
  const batches = new LineFiller(styled, new Segmenter(styled, from, state), shape, state);
  return new LineSource(input, shape, styled.text, batches.more(), state, batches);
}

/**
 * The frame of a string that is one short line, as most of a table's cells are, or else undefined. It is the line that
 * `breakIntoLines` would give, in half the time.
 */
export function setShortText(
  text: string,
  style: ComputedStyle,
  x: number,
  y: number,
  width: number,
): LineFrame | undefined {
  const line = style.shrinkTo || hasTightLines(style) ? undefined : onePlainLine(text, style, width);
  return line && setPlainLine(line, style, x, y, width);
}

/**
 * The widths that a paragraph can take. With `longestWord`, a word of more ems than that counts as that long, since it
 * may be cut, and the result also says whether the text has a number, which may not be.
 */
export function measureText(input: ParagraphInput, context: ParagraphContext, longestWord?: number): WidthRange {
  const { style, path } = input;
  const content = plainContentOf(input, context);
  let range = typeof content === "string" ? plainWidths(content, style, context) : undefined;
  let text = typeof content === "string" ? content : "";
  if (!range || (longestWord !== undefined && range.min > longestWord * style.size)) {
    const state = newParagraphState(context, path);
    const styled = styledTextOf(input, state, context);
    range = measurePieces(toPieces(styled, state), styled, state, longestWord);
    text = styled.text;
  }
  const hasNumber = longestWord !== undefined && !numbersIn(text).next().done;
  return hasNumber ? { ...range, smallestNumber: style.size } : range;
}
