// The fast path from a string to lines, for left-to-right text in one style and font.
//
// One loop goes from break opportunity to break opportunity, measures the text between them, and ends the line when
// that text does not fit. Most words are measured from the font's table of pair widths and are never shaped, so this
// path allocates for each line where the general path allocates for each word and space. It gives up on anything
// harder, such as a word that must be cut. A property test checks that both paths give the same bytes.

import { LIMITS } from "../../base/limits.js";
import { atSize } from "../../base/units.js";
import { fontError } from "../../font/font.js";
import { NEEDS_SHAPING, type PairWidths } from "../../font/pair-widths.js";
import type { LineFrame } from "../../frame/frame.js";
import type { PlacedWord, ShapedWord } from "../../frame/glyphs.js";
import { breaksOnlyAtSpaces, browserBreakIterator, findBreaks, listBreaks } from "../breaks.js";
import type { TextContext } from "../context.js";
import { baselineOffsetOf } from "../general/line.js";
import { type LineShape, type LineSlot, UNLIMITED_WIDTH } from "../line-shape.js";
import { NumberFinder } from "../numbers.js";
import { alignmentFactor, type ComputedStyle, lineHeightOf, widthToleranceOf } from "../style.js";
import type { WidthRange } from "../width-range.js";

/** The words of a line, and the line's size. */
interface PlainWords {
  readonly words: readonly PlacedWord[];
  readonly width: number;
  readonly height: number;
}

export interface PlainLine extends PlainWords {
  /** Where it starts in the paragraph's text. */
  readonly start: number;
  readonly slot: LineSlot;
}

/**
 * A word that had to be shaped, because the table of pair widths cannot measure it, or because it touches another word,
 * as "well-" touches "known".
 */
interface ShapedRange {
  readonly word: ShapedWord;
  /** Its kerning with a word that touches it on the left. `gap` is the same on the right. */
  readonly kernBefore: number;
  gap: number;
  readonly start: number;
  readonly end: number;
}

const SPACE = 0x20;
const NEWLINE = 0x0a;
const MAX_SHORT_TEXT_LENGTH = 60;
/** Matches anything but newlines, Latin, Greek, Cyrillic and common punctuation. It also matches a soft hyphen. */
const NOT_PLAIN = /[^\n -~\xa0-\xac\xae-\u024f\u0388-\u052f\u1e00-\u1eff\u2010-\u2027\u202f\u20ac]/;

function isPlainStyle(style: ComputedStyle): boolean {
  const isUndecorated =
    style.decorations === undefined && style.link === undefined && style.syntheticCaps === undefined;
  const hasDefaultSpacing =
    style.letterSpacing === 0 &&
    style.wordSpacing === 0 &&
    style.alignLast === undefined &&
    style.lineClamp === undefined &&
    style.wordBreak !== "break-all" &&
    style.rise === 0 &&
    style.indent === 0 &&
    style.align !== "justify" &&
    style.lineBreaking !== "optimal";
  return (
    isUndecorated && hasDefaultSpacing && !style.hyphenate && style.direction !== "rtl" && !style.fonts.primary.mismatch
  );
}

class PlainLineBreaker {
  readonly lines: PlainLine[] = [];
  /** The width of the widest text between two break opportunities. */
  minContentWidth = 0;
  readonly breaks: readonly number[];
  private shaped: ShapedRange[] | undefined;
  /** How many of the shaped words are already on a line. */
  private placedCount = 0;
  /** The top of the current line, measured from the start of the first line. */
  private top = 0;
  private slot: LineSlot;

  constructor(
    private readonly text: string,
    private readonly style: ComputedStyle,
    private readonly pairWidths: PairWidths,
    private readonly shape: LineShape,
  ) {
    this.slot = shape.slotAt(0, lineHeightOf(style), 0);
    this.breaks = style.followsCss ? listBreaks(text, browserBreakIterator(text)) : findBreaks(text);
  }

  private unshapedText(start: number, end: number): PlacedWord {
    return { word: { text: this.text.slice(start, end), glyphTable: this.pairWidths }, gap: 0 };
  }

  /** The words of a line: its shaped words, and the unshaped text between them. */
  private wordsBetween(start: number, end: number): PlacedWord[] {
    const { shaped } = this;
    if (!shaped) return start < end ? [this.unshapedText(start, end)] : [];
    const words: PlacedWord[] = [];
    let at = start;
    for (let next = shaped.at(this.placedCount); next && next.start < end; next = shaped.at(++this.placedCount)) {
      if (at < next.start) words.push(this.unshapedText(at, next.start));
      words.push({ word: next.word, gap: next.gap });
      at = next.end;
    }
    if (at < end) words.push(this.unshapedText(at, end));
    return words;
  }

  private addLine(start: number, end: number, width: number): void {
    const { slot } = this;
    const height = lineHeightOf(this.style);
    this.lines.push({ words: this.wordsBetween(start, end), start, width, height, slot });
    this.top += slot.clearance + height;
    this.slot = this.shape.slotAt(this.top, height, 0);
  }

  /** Shapes the word at `start`, and kerns it with one that it touches. */
  private shapeWord(start: number, limit: number): ShapedRange | undefined {
    const { text } = this;
    const { fonts } = this.style;
    let end = start + 1;
    while (end < limit && text.charCodeAt(end) > SPACE) end++;
    const word = fonts.shapeSimple(text.slice(start, end));
    if (!word) return undefined;
    this.shaped ??= [];
    const last = this.shaped.at(-1);
    const kernBefore = last?.end === start ? (last.gap = fonts.primary.shaper.kernBetween(last.word, word)) : 0;
    const shaped = { word, kernBefore, gap: 0, start, end };
    this.shaped.push(shaped);
    return shaped;
  }

  /** Fills `lines`. Returns false if the text needs the general path. */
  breakLines(context: TextContext): boolean {
    const { text, pairWidths, breaks } = this;
    const { size, wraps, followsCss } = this.style;
    const tolerance = widthToleranceOf(this.style);
    const space = atSize(pairWidths.space.advance, size);
    // The current line starts at `start`, and its last word ends at `end`. `width` is its width up to there, and `x`
    // also includes the spaces after that word.
    let start = 0;
    let end = 0;
    let width = 0;
    let x = 0;
    let numbers: NumberFinder | undefined;
    for (let index = 0, from = 0; from < text.length; index++) {
      // The chunk between two break opportunities stays on one line. `last` is its end without trailing white space.
      const to = index < breaks.length ? (breaks[index] ?? 0) : text.length;
      if (to - from > LIMITS.cluster) return false;
      let last = to;
      while (last > from && text.charCodeAt(last - 1) <= SPACE) last--;
      const isSeparateWord = (from === 0 || text.charCodeAt(from - 1) <= SPACE) && (last < to || to === text.length);
      const ems = isSeparateWord && last > from ? pairWidths.widthOf(text, from, last) : NEEDS_SHAPING;
      let chunkWidth = ems === NEEDS_SHAPING ? 0 : atSize(ems, size);
      for (let at = from; ems === NEEDS_SHAPING && at < last; ) {
        if (text.charCodeAt(at) === SPACE) {
          chunkWidth += space;
          at++;
          continue;
        }
        const shaped = this.shapeWord(at, last);
        if (!shaped || shaped.word.width <= 0) return false;
        x += atSize(shaped.kernBefore, size);
        chunkWidth += atSize(shaped.word.width, size);
        at = shaped.end;
      }
      if (chunkWidth > this.slot.width + tolerance) return false;
      if (chunkWidth > this.minContentWidth) this.minContentWidth = chunkWidth;
      if (last > from) {
        if (x + chunkWidth > this.slot.width + tolerance) {
          numbers ??= new NumberFinder(text, 0, followsCss);
          if (!wraps || numbers.cutAt(from)) return false;
          context.tick();
          this.addLine(start, end, width);
          if (chunkWidth > this.slot.width + tolerance) return false;
          start = from;
          x = 0;
        }
        end = last;
        width = x + chunkWidth;
        x = width;
      }
      from = to;
      if (text.charCodeAt(to - 1) !== NEWLINE) {
        x += (to - last) * space;
        continue;
      }
      context.tick();
      this.addLine(start, end, width);
      start = end = to;
      x = width = 0;
    }
    if (start < text.length) this.addLine(start, end, width);
    return true;
  }
}

function runBreaker(
  text: string,
  style: ComputedStyle,
  shape: LineShape,
  context: TextContext,
): PlainLineBreaker | undefined {
  if (!isPlainStyle(style) || NOT_PLAIN.test(text)) return undefined;
  if (style.followsCss && (text.endsWith(" ") || text.includes(" \n"))) return undefined;
  const { font, shaper } = style.fonts.primary;
  try {
    if (style.followsCss && shaper.kernsSpacesIn(text)) return undefined;
    const { pairWidths } = shaper;
    const breaker = pairWidths && new PlainLineBreaker(text, style, pairWidths, shape);
    return breaker?.breakLines(context) ? breaker : undefined;
  } catch (cause) {
    throw fontError(font.origin, cause);
  }
}

/**
 * The text as one line, or undefined if it is not short and plain, or does not fit. Most table cells are a few words on
 * one line, and this saves the search for break opportunities.
 */
export function onePlainLine(text: string, style: ComputedStyle, availableWidth: number): PlainWords | undefined {
  if (text.length > MAX_SHORT_TEXT_LENGTH || !isPlainStyle(style) || !breaksOnlyAtSpaces(text)) return undefined;
  const { font, shaper } = style.fonts.primary;
  try {
    if (style.followsCss && shaper.kernsSpacesIn(text)) return undefined;
    const { pairWidths } = shaper;
    const width = pairWidths ? pairWidths.widthOfLine(text, style.size, availableWidth) : NEEDS_SHAPING;
    if (!pairWidths || width === NEEDS_SHAPING) return undefined;
    return { words: [{ word: { text, glyphTable: pairWidths }, gap: 0 }], width, height: lineHeightOf(style) };
  } catch (cause) {
    throw fontError(font.origin, cause);
  }
}

/** The text's lines, or undefined if it needs the general path. */
export function plainLines(
  text: string,
  style: ComputedStyle,
  shape: LineShape,
  context: TextContext,
): PlainLine[] | undefined {
  return runBreaker(text, style, shape, context)?.lines;
}

/** The text's min-content and max-content width, or undefined if it needs the general path. */
export function plainWidths(text: string, style: ComputedStyle, context: TextContext): WidthRange | undefined {
  if (style.overflowWrap === "anywhere") return undefined;
  const mayBreak = text.includes(" ") || (style.followsCss && text.includes("-"));
  const word = mayBreak ? undefined : onePlainLine(text, style, Number.POSITIVE_INFINITY);
  if (word) return { min: word.width, max: word.width };
  const breaker = runBreaker(text, style, UNLIMITED_WIDTH, context);
  const numbers = new NumberFinder(text, 0, style.followsCss);
  if (!breaker || breaker.breaks.some((index) => numbers.cutAt(index))) return undefined;
  let max = 0;
  for (const line of breaker.lines) max = Math.max(max, line.width);
  return { min: style.wraps ? Math.min(breaker.minContentWidth, max) : max, max };
}

/** Makes a line's frame, aligned in a box whose top left corner is at `left`, `y`. */
export function setPlainLine(
  line: PlainWords,
  style: ComputedStyle,
  left: number,
  y: number,
  availableWidth: number,
): LineFrame {
  const { words, width, height } = line;
  const { size, paint } = style;
  const x = left + Math.round(Math.max(0, availableWidth - width) * alignmentFactor(style.align, false));
  const baseline = y + baselineOffsetOf(style);
  const { font } = style.fonts.primary;
  const runs = words.length > 0 ? [{ font, size, paint, x, baseline, width, words, meaning: style }] : [];
  const none = undefined;
  return {
    kind: "line",
    x,
    y,
    width,
    height,
    baseline,
    words,
    runs,
    behind: none,
    inFront: none,
    links: none,
    pictures: none,
  };
}
