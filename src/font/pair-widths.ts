// Measures Latin words from a table of character pairs, without allocating an object for a word or a glyph.
//
// The table has the advance of each character before each other one, kerning included. A word's width is the sum over
// its pairs: "To" is advance("T", "o") + advance("o", end of word). An entry is filled from the simple shaper when its
// pair first occurs, so a new word is as fast as one that was seen before. A pair whose glyphs may depend on the rest
// of the word, such as "fi" in a font with ligatures, is marked NEEDS_SHAPING.

import { once } from "../base/lazy.js";
import { LIMITS } from "../base/limits.js";
import { atSize, EM } from "../base/units.js";
import { type Glyph, type LatinGlyphTable, LETTERS, pairOf } from "../frame/glyphs.js";
import type { SimpleShaper } from "./simple-shaper.js";

/** Returned in place of a width for a word that has a ligature, or a character that is not in the table. */
export const NEEDS_SHAPING = -1;

const SPACE = 0x20;
const NOT_FILLED = 0;
const MAX_ADVANCE = 0x3fff;

export class PairWidths implements LatinGlyphTable {
  readonly glyphs = new Array<Glyph | undefined>(256).fill(undefined);
  readonly kerns = new Int16Array(1 << 16);
  /** For each pair, the first character's advance with kerning. A word's last character is paired with a space. */
  private readonly advances = new Int16Array(1 << 16);

  constructor(
    private readonly shaper: SimpleShaper,
    readonly space: Glyph,
  ) {
    this.glyphs[SPACE] = space;
  }

  private fillPair(pair: number, code: number, next: number | undefined): number {
    const left = pair >> 8;
    const found = left !== 0 && left !== SPACE && (pair & 0xff) !== 0 ? this.shaper.shapePair(code, next) : undefined;
    const advance = found ? found.glyph.advance + found.kern : 0;
    if (!found || advance <= 0 || advance > MAX_ADVANCE || found.glyph.advance > MAX_ADVANCE)
      return (this.advances[pair] = NEEDS_SHAPING);
    this.glyphs[left] ??= found.glyph;
    this.kerns[pair] = found.kern;
    return (this.advances[pair] = advance);
  }

  /** The widest digit. Undefined unless the table can measure all ten digits, and none is wider than an em. */
  readonly widestDigit = once(() => {
    const widths = Array.from("0123456789", (digit) => this.widthOf(digit, 0, 1));
    const widest = Math.max(...widths);
    return widths.includes(NEEDS_SHAPING) || widest > EM ? undefined : String(widths.indexOf(widest));
  });

  /**
   * The width at a font size of words that are separated by single spaces. NEEDS_SHAPING if any word needs shaping, or
   * if the line is wider than `maxWidth`.
   */
  widthOfLine(text: string, size: number, maxWidth: number): number {
    let width = 0;
    for (let start = 0; ; width += atSize(this.space.advance, size)) {
      let end = start;
      while (end < text.length && text.charCodeAt(end) !== SPACE) end++;
      const wordWidth = end > start && end - start <= LIMITS.cluster ? this.widthOf(text, start, end) : NEEDS_SHAPING;
      width += atSize(wordWidth, size);
      if (wordWidth === NEEDS_SHAPING || width > maxWidth) return NEEDS_SHAPING;
      if (end === text.length) return width;
      start = end + 1;
    }
  }

  /** The width of the word from `start` to `end`, in thousandths of an em, or NEEDS_SHAPING. */
  widthOf(text: string, start: number, end: number): number {
    const { advances } = this;
    let width = 0;
    let left = LETTERS[text.charCodeAt(start)] ?? 0;
    for (let at = start + 1; at <= end; at++) {
      const right = at === end ? SPACE : (LETTERS[text.charCodeAt(at)] ?? 0);
      if (right === SPACE && at < end) return NEEDS_SHAPING;
      const pair = pairOf(left, right);
      let advance = advances[pair] ?? NOT_FILLED;
      if (advance === NOT_FILLED)
        advance = this.fillPair(pair, text.charCodeAt(at - 1), at === end ? undefined : text.charCodeAt(at));
      if (advance === NEEDS_SHAPING) return NEEDS_SHAPING;
      width += advance;
      left = right;
    }
    return width;
  }
}
