// Measures Latin words by pairs of characters, with no object made for a word or a glyph. It fills its tables from the
// simple shaper as pairs come, so it is as quick for words that it has never seen.

import { once } from "../base/lazy.js";
import { LIMITS } from "../base/limits.js";
import { atSize, EM } from "../base/units.js";
import { type Alphabet, type Glyph, LETTERS, pairOf } from "../frame/glyphs.js";
import type { SimpleShaper } from "./simple-shaper.js";

/** The width of a word that has a ligature, or a character that is no letter of the alphabet. */
export const NOT_SPELT = -1;

const SPACE = 0x20;
const UNKNOWN = 0;
const WIDEST = 0x3fff;

export class Speller implements Alphabet {
  readonly glyphs = new Array<Glyph | undefined>(256).fill(undefined);
  readonly kerns = new Int16Array(1 << 16);
  /** How far the first letter of each pair moves the pen. A word's last letter stands before a space. */
  private readonly steps = new Int16Array(1 << 16);

  constructor(
    private readonly shaper: SimpleShaper,
    readonly space: Glyph,
  ) {
    this.glyphs[SPACE] = space;
  }

  private learn(pair: number, code: number, next: number | undefined): number {
    const left = pair >> 8;
    const found = left !== 0 && left !== SPACE && (pair & 0xff) !== 0 ? this.shaper.before(code, next) : undefined;
    const step = found ? found.glyph.advance + found.kern : 0;
    if (!found || step <= 0 || step > WIDEST || found.glyph.advance > WIDEST) return (this.steps[pair] = NOT_SPELT);
    this.glyphs[left] ??= found.glyph;
    this.kerns[pair] = found.kern;
    return (this.steps[pair] = step);
  }

  /** Undefined unless all ten can be spelt, and are at most an em wide. */
  readonly widestDigit = once(() => {
    const widths = Array.from("0123456789", (digit) => this.widthOf(digit, 0, 1));
    const most = Math.max(...widths);
    return widths.includes(NOT_SPELT) || most > EM ? undefined : String(widths.indexOf(most));
  });

  /** The width of words with spaces between them at a font size, if that is at most `most`, or else NOT_SPELT. */
  widthOfLine(text: string, size: number, most: number): number {
    let width = 0;
    for (let start = 0; ; width += atSize(this.space.advance, size)) {
      let end = start;
      while (end < text.length && text.charCodeAt(end) !== SPACE) end++;
      const ems = end > start && end - start <= LIMITS.cluster ? this.widthOf(text, start, end) : NOT_SPELT;
      width += atSize(ems, size);
      if (ems === NOT_SPELT || width > most) return NOT_SPELT;
      if (end === text.length) return width;
      start = end + 1;
    }
  }

  /** The width of the word from `start` to `end`, in thousandths of an em, or NOT_SPELT. */
  widthOf(text: string, start: number, end: number): number {
    const { steps } = this;
    let width = 0;
    let left = LETTERS[text.charCodeAt(start)] ?? 0;
    for (let at = start + 1; at <= end; at++) {
      const right = at === end ? SPACE : (LETTERS[text.charCodeAt(at)] ?? 0);
      if (right === SPACE && at < end) return NOT_SPELT;
      const pair = pairOf(left, right);
      let step = steps[pair] ?? UNKNOWN;
      if (step === UNKNOWN)
        step = this.learn(pair, text.charCodeAt(at - 1), at === end ? undefined : text.charCodeAt(at));
      if (step === NOT_SPELT) return NOT_SPELT;
      width += step;
      left = right;
    }
    return width;
  }
}
