// Step 2 of the general path: splits styled text into shaped segments. A segment ends at white space, at a break
// opportunity, and wherever the style, the direction or the font changes. For example, "well-known fact" becomes
// "well-", "known", " " and "fact", and a line may break after the first and the third.

import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { FieldNode } from "../../document/nodes.js";
import { JOINS_ON } from "../../font/general-shaper.js";
import { isNewline } from "../characters.js";
import { BATCH_LENGTH, type ParagraphState } from "../context.js";
import { graphemes } from "../graphemes.js";
import type { ComputedStyle } from "../style.js";
import {
  copySegment,
  hyphenSegment,
  makeSegment,
  objectSegment,
  type SegmentAttributes,
  type TextSegment,
} from "./segment.js";
import { appendWord, kernAfter } from "./shape-word.js";
import { resolveEdge } from "./span-boxes.js";
import type { SpanEdge, StyledText } from "./styled-text.js";
import { isInsideWord, nextLetterBreak, wordBreakIterator } from "./word-breaks.js";

/** A page number that is not known yet is measured as this many digits. */
export const FIELD_DIGITS = 5;
const CONTEXT_FOR_BREAKS = 1000;
const SPACE = 0x20;
const TAB = 0x09;
const SOFT_HYPHEN = 0xad;

function fieldSegment(field: FieldNode, attributes: SegmentAttributes, state: ParagraphState): TextSegment {
  const digits: TextSegment[] = [];
  const widestDigit = attributes.style.syntheticCaps ? undefined : attributes.style.fonts.widestDigit();
  for (const digit of widestDigit ?? "0123456789") appendWord(digits, digit, attributes, state);
  const widest = digits.reduce((a, b) => (b.width > a.width ? b : a));
  return copySegment(widest, { width: (field.digits ?? FIELD_DIGITS) * widest.width, gap: 0, field });
}

/** The segment for a space, a tab, a newline or a soft hyphen. */
function separatorSegment(code: number, before: TextSegment | undefined, attributes: SegmentAttributes): TextSegment {
  if (code === SOFT_HYPHEN) return hyphenSegment("hyphen", attributes);
  const { word, shapingFont } = attributes.style.fonts.spaceAfter(before?.shapingFont);
  if (code === SPACE && attributes.style.followsCss && attributes.level === 0)
    kernAfter(before, word, shapingFont, attributes);
  return makeSegment(code === SPACE ? "space" : code === TAB ? "tab" : "newline", word, shapingFont, attributes);
}

function endsWord(code: number): boolean {
  if (code > SPACE && code < SOFT_HYPHEN) return false;
  return code === SPACE || code === TAB || code === SOFT_HYPHEN || isNewline(code);
}

/**
 * Where the word at `start` ends. A very long word is taken in parts, so that cutting it into lines takes linear time.
 */
function endOfWord({ text, bidi }: StyledText, start: number, limit: number, state: ParagraphState): number {
  const maxEnd = Math.min(limit, start + LIMITS.cluster + 1);
  let end = start + 1;
  while (end < maxEnd && !endsWord(text.charCodeAt(end)) && (!bidi || bidi.levels[end] === bidi.levels[start])) end++;
  if (end - start <= LIMITS.cluster) return end;
  // The last grapheme may continue past `end`, which may even split a surrogate pair, so it goes to the next part.
  const splitSurrogate = (text.codePointAt(end - 1) ?? 0) > 0xffff ? 1 : 0;
  const last = graphemes(text.slice(start, end + splitSurrogate)).at(-1)?.length ?? 0;
  if (end + splitSurrogate - last > start) return end + splitSurrogate - last;
  throw limitExceeded("cluster", "The length of one character with its marks", state.path, "remove the excess marks.");
}

/** Makes the segments of a text from `offset` on, one batch at a time. */
export class Segmenter {
  private readonly nextBreak: () => number;
  private offset: number;
  private breakAt = 0;
  /** The first span that has not ended. */
  private spanIndex = 0;
  /** The last span that has been started. A batch may end in the middle of a span. */
  private startedSpanIndex = -1;

  constructor(
    private readonly styled: StyledText,
    readonly from: number,
    private readonly state: ParagraphState,
  ) {
    this.offset = from;
    // A paragraph may be resumed on page after page, so the search for breaks does not start at its beginning each time.
    const skipped = state.resumed ? Math.max(0, from - CONTEXT_FOR_BREAKS) : 0;
    const nextBreak = wordBreakIterator(styled.text.slice(skipped), state, styled.base.followsCss);
    this.nextBreak = skipped === 0 ? nextBreak : () => skipped + nextBreak();
  }

  get done(): boolean {
    return this.spanIndex === this.styled.spans.length;
  }

  /** An edge has no text, so it belongs to the text on its inner side, and no line breaks between the two. */
  private addEdge(segments: TextSegment[], edge: SpanEdge, style: ComputedStyle, start: number, offset: number): void {
    const last = segments.at(-1);
    // A paragraph that is resumed starts after the edges that are on earlier pages.
    if (start < offset || (edge.side === "end" && !last)) return;
    const { object, level } = resolveEdge(edge, this.styled.bidi);
    const segment = objectSegment(object, { style, start, level });
    if (edge.side === "start" || !last) {
      segments.push(segment);
      return;
    }
    // A newline at the end of a span follows its edge, so that the edge is not alone on the next line.
    if (last.kind === "newline") segments.splice(-1, 0, segment);
    else {
      segment.breakAfter = last.breakAfter;
      last.breakAfter = false;
      segments.push(segment);
    }
  }

  /** Appends the next batch. The previous batch's last segment may still change, so `segments` must end with it. */
  addBatch(segments: TextSegment[]): void {
    const { styled, state } = this;
    const { text, spans, bidi } = styled;
    let { offset, breakAt } = this;
    const stop = offset + BATCH_LENGTH;
    bidi?.resolveTo(stop + LIMITS.cluster + 1);
    for (; this.spanIndex < spans.length; this.spanIndex++) {
      const span = spans[this.spanIndex];
      if (!span) break;
      const { end: spanEnd, style, field, object } = span;
      if (object?.kind === "edge") {
        this.addEdge(segments, object, style, spanEnd, offset);
        continue;
      }
      // A footnote mark or an exponent never starts a line.
      const before =
        style.rise === 0 || style.followsCss || this.startedSpanIndex === this.spanIndex ? undefined : segments.at(-1);
      if (before?.kind === "word") before.breakAfter = false;
      this.startedSpanIndex = this.spanIndex;
      while (offset < spanEnd && offset < stop) {
        state.context.tick();
        while (
          breakAt <= offset ||
          (style.wordBreak === "keep-all" && breakAt <= spanEnd && isInsideWord(text, breakAt))
        )
          breakAt = this.nextBreak();
        const breaksAll = style.wordBreak === "break-all" && style.wraps;
        const opportunity = breaksAll ? nextLetterBreak(text, offset, Math.min(breakAt, spanEnd + 1)) : breakAt;
        const attributes = { style, start: offset, level: bidi ? (bidi.levels[offset] ?? 0) : 0 };
        const code = text.charCodeAt(offset);
        let end = offset + 1;
        if (field) segments.push(fieldSegment(field, attributes, state));
        else if (object) segments.push(objectSegment(object, attributes));
        else if (endsWord(code)) {
          if (code === 0x0d && text.charCodeAt(end) === 0x0a) end++;
          segments.push(
            separatorSegment(code, segments.length > 0 ? segments[segments.length - 1] : undefined, attributes),
          );
        } else {
          end = endOfWord(styled, offset, Math.min(spanEnd, opportunity), state);
          appendWord(segments, bidi ? sliceWithJoiners(text, offset, end) : text.slice(offset, end), attributes, state);
        }
        const mayBreak = end === opportunity && (style.wraps || (end === spanEnd && span.wrapsAtEnd && code !== SPACE));
        const last = mayBreak && segments.length > 0 ? segments[segments.length - 1] : undefined;
        if (last) last.breakAfter = true;
        offset = end;
      }
      if (offset < spanEnd) break;
    }
    this.offset = offset;
    this.breakAt = breakAt;
  }
}

/** All the segments of a text. */
export function segmentText(styled: StyledText, state: ParagraphState): TextSegment[] {
  const segments: TextSegment[] = [];
  for (const segmenter = new Segmenter(styled, 0, state); !segmenter.done; ) segmenter.addBatch(segments);
  return segments;
}

const JOINING_LETTER =
  /[\u0620\u0622-\u064a\u066e\u066f\u0671-\u0673\u0675-\u06d3\u06d5\u06ee\u06ef\u06fa-\u06fc\u06ff\u0710\u0712-\u072f\u0750-\u077f]/;
/** Letters that join only the letter before them (joining type R). */
const RIGHT_JOINING_LETTER =
  /[\u0622-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0673\u0675-\u0677\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2\u06d3\u06d5\u06ee\u06ef\u0710\u0715-\u0719\u071e\u0728\u072a\u072c\u072f\u0759-\u075b\u076b\u076c\u0771\u0773\u0774\u0778\u0779]/;
/** Letters join across these marks (joining type T). */
const TRANSPARENT_MARK = /[\u00ad\u064b-\u065f\u0670]/;

const MAX_MARKS_SKIPPED = 32;

function joinsAt(text: string, at: number): boolean {
  let after = at;
  while (after < at + MAX_MARKS_SKIPPED && TRANSPARENT_MARK.test(text.charAt(after))) after++;
  if (!JOINING_LETTER.test(text.charAt(after))) return false;
  let before = at - 1;
  while (TRANSPARENT_MARK.test(text.charAt(before))) before--;
  return JOINING_LETTER.test(text.charAt(before)) && !RIGHT_JOINING_LETTER.test(text.charAt(before));
}

/**
 * A slice of the text, with a joiner at each end where a letter joins one outside the slice. Arabic and Syriac letters
 * then keep their joined forms across a change of style, although each side is shaped separately.
 */
function sliceWithJoiners(text: string, start: number, end: number): string {
  return (joinsAt(text, start) ? JOINS_ON : "") + text.slice(start, end) + (joinsAt(text, end) ? JOINS_ON : "");
}
