// The short way from a string to lines, for text of one style and font that reads from left to right. It does in one
// loop what `collect`, `segment` and `fill` do, and makes objects for each line where they make them for each word and
// space. It declines whatever else it meets, and a property test holds it to their bytes.

import { LIMITS } from "../../base/limits.js";
import { atSize } from "../../base/units.js";
import { fontError } from "../../font/font.js";
import { NEEDS_SHAPING, type PairWidths } from "../../font/pair-widths.js";
import type { LineFrame } from "../../frame/frame.js";
import type { PlacedWord, ShapedWord } from "../../frame/glyphs.js";
import { breaksOnlyAtSpaces, findBreaks } from "../breaks.js";
import type { TextContext } from "../context.js";
import { baselineOffsetOf } from "../general/line.js";
import type { LineShape, LineSlot } from "../line-shape.js";
import { UNLIMITED_WIDTH } from "../line-shape.js";
import { numberCutAt, numberFinder } from "../numbers.js";
import type { ComputedStyle } from "../style.js";
import { alignmentFactor, lineHeightOf } from "../style.js";
import type { WidthRange } from "../width-range.js";

/** The words of a line, and the room that they take. */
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

/** A word that cannot be spelt, or that touches another. */
interface Shaped {
  readonly word: ShapedWord;
  /** Its kerning with a word that it touches, on each side. */
  readonly before: number;
  gap: number;
  readonly start: number;
  readonly end: number;
}

const SPACE = 0x20;
const NEWLINE = 0x0a;
const SHORT = 60;
const NOT_PLAIN = /[^\n -~\xa0-\xac\xae-\u024f\u0388-\u052f\u1e00-\u1eff\u2010-\u2027\u202f\u20ac]/;

function isPlain(style: ComputedStyle): boolean {
  const isBare = style.bands === undefined && style.link === undefined && style.caps === undefined;
  const isEven = style.letterSpacing === 0 && style.rise === 0 && style.indent === 0 && style.align !== "justify";
  return isBare && isEven && !style.hyphenate && style.direction !== "rtl" && !style.fonts.primary.lacks;
}

class Filler {
  readonly lines: PlainLine[] = [];
  /** The most that must stay on one line. */
  widest = 0;
  readonly breaks: readonly number[];
  private shaped: Shaped[] | undefined;
  /** How many of those are on lines. */
  private placed = 0;
  /** Where the line that is being filled starts, below the start of the first, and the room that it has. */
  private top = 0;
  private slot: LineSlot;

  constructor(
    private readonly text: string,
    private readonly style: ComputedStyle,
    private readonly pairWidths: PairWidths,
    private readonly shape: LineShape,
  ) {
    this.slot = shape.slotAt(0, lineHeightOf(style), 0);
    this.breaks = findBreaks(text);
  }

  private spelt(start: number, end: number): PlacedWord {
    return { word: { text: this.text.slice(start, end), glyphTable: this.pairWidths }, gap: 0 };
  }

  private wordsBetween(start: number, end: number): PlacedWord[] {
    const { shaped } = this;
    if (!shaped) return start < end ? [this.spelt(start, end)] : [];
    const words: PlacedWord[] = [];
    let at = start;
    for (let next = shaped.at(this.placed); next && next.start < end; next = shaped.at(++this.placed)) {
      if (at < next.start) words.push(this.spelt(at, next.start));
      words.push({ word: next.word, gap: next.gap });
      at = next.end;
    }
    if (at < end) words.push(this.spelt(at, end));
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
  private shapeWord(start: number, limit: number): Shaped | undefined {
    const { text } = this;
    const { fonts } = this.style;
    let end = start + 1;
    while (end < limit && text.charCodeAt(end) > SPACE) end++;
    const word = fonts.shapeSimple(text.slice(start, end));
    if (!word) return undefined;
    this.shaped ??= [];
    const last = this.shaped.at(-1);
    const before = last?.end === start ? (last.gap = fonts.primary.shaper.kernBetween(last.word, word)) : 0;
    const shaped = { word, before, gap: 0, start, end };
    this.shaped.push(shaped);
    return shaped;
  }

  /** False if the text takes the general way. */
  fill(context: TextContext): boolean {
    const { text, pairWidths, breaks } = this;
    const { size } = this.style;
    const space = atSize(pairWidths.space.advance, size);
    // The line so far: its start, the end of its last word, its width to there, and to the pen.
    let start = 0;
    let end = 0;
    let width = 0;
    let x = 0;
    for (let index = 0, from = 0; from < text.length; index++) {
      // What lies between two places to break moves as one.
      const to = index < breaks.length ? (breaks[index] ?? 0) : text.length;
      if (to - from > LIMITS.cluster) return false;
      let last = to;
      while (last > from && text.charCodeAt(last - 1) <= SPACE) last--;
      const isApart = (from === 0 || text.charCodeAt(from - 1) <= SPACE) && (last < to || to === text.length);
      const ems = isApart && last > from ? pairWidths.widthOf(text, from, last) : NEEDS_SHAPING;
      let needs = ems === NEEDS_SHAPING ? 0 : atSize(ems, size);
      for (let at = from; ems === NEEDS_SHAPING && at < last; ) {
        if (text.charCodeAt(at) === SPACE) {
          needs += space;
          at++;
          continue;
        }
        const shaped = this.shapeWord(at, last);
        if (!shaped || shaped.word.width <= 0) return false;
        x += atSize(shaped.before, size);
        needs += atSize(shaped.word.width, size);
        at = shaped.end;
      }
      if (needs > this.slot.width) return false;
      if (needs > this.widest) this.widest = needs;
      if (last > from) {
        if (x + needs > this.slot.width) {
          if (numberCutAt(text, from)) return false;
          context.tick();
          this.addLine(start, end, width);
          if (needs > this.slot.width) return false;
          start = from;
          x = 0;
        }
        end = last;
        width = x + needs;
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

function filled(text: string, style: ComputedStyle, shape: LineShape, context: TextContext): Filler | undefined {
  if (!isPlain(style) || NOT_PLAIN.test(text)) return undefined;
  const { font, shaper } = style.fonts.primary;
  try {
    const { pairWidths } = shaper;
    const filler = pairWidths && new Filler(text, style, pairWidths, shape);
    return filler?.fill(context) ? filler : undefined;
  } catch (cause) {
    throw fontError(font.origin, cause);
  }
}

/** Most of a table's cells are a few words on one line, which need no search for breaks. */
export function onePlainLine(text: string, style: ComputedStyle, room: number): PlainWords | undefined {
  if (text.length > SHORT || !isPlain(style) || !breaksOnlyAtSpaces(text)) return undefined;
  const { font, shaper } = style.fonts.primary;
  try {
    const alphabet = shaper.pairWidths;
    const width = alphabet ? alphabet.widthOfLine(text, style.size, room) : NEEDS_SHAPING;
    if (!alphabet || width === NEEDS_SHAPING) return undefined;
    return { words: [{ word: { text, glyphTable: alphabet }, gap: 0 }], width, height: lineHeightOf(style) };
  } catch (cause) {
    throw fontError(font.origin, cause);
  }
}

export function plainLines(
  text: string,
  style: ComputedStyle,
  shape: LineShape,
  context: TextContext,
): PlainLine[] | undefined {
  return filled(text, style, shape, context)?.lines;
}

export function plainWidths(text: string, style: ComputedStyle, context: TextContext): WidthRange | undefined {
  const word = text.includes(" ") ? undefined : onePlainLine(text, style, Number.POSITIVE_INFINITY);
  if (word) return { min: word.width, max: word.width };
  const filler = filled(text, style, UNLIMITED_WIDTH, context);
  if (!filler || (filler.breaks.length > 0 && filler.breaks.some(numberFinder(text)))) return undefined;
  let max = 0;
  for (const line of filler.lines) max = Math.max(max, line.width);
  return { min: Math.min(filler.widest, max), max };
}

/** The line at the top left corner `left`, `y` of a box of the width `room`. */
export function setPlainLine(line: PlainWords, style: ComputedStyle, left: number, y: number, room: number): LineFrame {
  const { words, width, height } = line;
  const { size, paint } = style;
  const x = left + Math.round((room - width) * alignmentFactor(style.align, false));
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
