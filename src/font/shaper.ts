// Chooses between the two shapers for each word, and caches the results. Shaping turns characters into positioned
// glyphs. simple-shaper.ts is tried first, and general-shaper.ts takes the words that it declines.

import { BoundedCache } from "../base/cache.js";
import type { ShapedWord } from "../frame/glyphs.js";
import type { Face } from "./face.js";
import { GeneralShaper } from "./general-shaper.js";
import { COMPLEX_ADJUSTMENT } from "./layout-tables.js";
import { PairWidths } from "./pair-widths.js";
import { NOT_SIMPLE, SIMPLE_SCRIPTS, simpleScriptOf } from "./simple-script.js";
import { type Features, SimpleShaper } from "./simple-shaper.js";

const WORD_CACHE_SIZE = 10_000;
const MAX_CACHED_WORD_LENGTH = 40;
const SHAPER_CACHE_SIZE = 16;

function endsInDigit(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return last >= 0x30 && last <= 0x39;
}

/** Shapes words in one face, with one set of features and one language. */
export class Shaper {
  private readonly simpleWords = new BoundedCache<string, ShapedWord>(WORD_CACHE_SIZE);
  private readonly generalWords = new BoundedCache<string, ShapedWord>(WORD_CACHE_SIZE);
  private readonly simpleShapers: (SimpleShaper | undefined)[] = [];
  private readonly kernedWithSpace = new Map<number, boolean>();
  private cachedPairWidths: PairWidths | undefined;
  private readonly generalShapers = new Map<string, GeneralShaper>();

  constructor(
    private readonly face: Face,
    private readonly language: string | undefined,
    private readonly features: Features,
  ) {}

  private simpleShaperFor(script: number): SimpleShaper {
    this.simpleShapers[script] ??= new SimpleShaper(
      this.face,
      SIMPLE_SCRIPTS[script] ?? "latn",
      this.language,
      this.features,
    );
    return this.simpleShapers[script];
  }

  /** The table for measuring Latin words without shaping them. Undefined if the face has no space. */
  get pairWidths(): PairWidths | undefined {
    const space = this.cachedPairWidths ? 0 : this.face.glyphId(0x20);
    if (space !== 0) this.cachedPairWidths = new PairWidths(this.simpleShaperFor(0), this.face.glyph(space, " "));
    return this.cachedPairWidths;
  }

  /**
   * Shapes a word with the simple shaper. Undefined if the face lacks a character, or the word needs the general
   * shaper.
   */
  shapeSimple(text: string): ShapedWord | undefined {
    // Amounts, dates and ids seldom occur twice, and shaping one costs less than caching it.
    const isCacheable = text.length <= MAX_CACHED_WORD_LENGTH && !endsInDigit(text);
    const cached = isCacheable ? this.simpleWords.get(text) : undefined;
    if (cached) return cached;
    const script = simpleScriptOf(text);
    const word = script === NOT_SIMPLE ? undefined : this.simpleShaperFor(Math.max(script, 0)).shape(text);
    return word && isCacheable ? this.simpleWords.set(text, word) : word;
  }

  /** Shapes any word whose characters are all in one script. `script` is a Unicode script name, such as "Arabic". */
  shape(text: string, script: string, rtl: boolean): ShapedWord {
    const key = `${script}${rtl ? "<" : ">"}${text}`;
    const cached = (rtl ? undefined : this.shapeSimple(text)) ?? this.generalWords.get(key);
    if (cached) return cached;
    let general = this.generalShapers.get(script);
    if (!general) {
      general = new GeneralShaper(this.face, script, this.language, this.features);
      this.generalShapers.set(script, general);
    }
    return this.generalWords.set(key, general.shape(text, rtl));
  }

  private isKernedWithSpace(code: number, isAfter: boolean): boolean {
    const key = 2 * code + Number(isAfter);
    let isKerned = this.kernedWithSpace.get(key);
    if (isKerned === undefined) {
      const [glyph, space] = [this.face.glyphId(code), this.face.glyphId(0x20)];
      isKerned = this.simpleShaperFor(0).kerning(isAfter ? space : glyph, isAfter ? glyph : space) !== 0;
      this.kernedWithSpace.set(key, isKerned);
    }
    return isKerned;
  }

  /** Whether the font kerns any space of the text with a character beside it. */
  kernsSpacesIn(text: string): boolean {
    for (let at = text.indexOf(" "); at >= 0; at = text.indexOf(" ", at + 1)) {
      if (at > 0 && this.isKernedWithSpace(text.charCodeAt(at - 1), false)) return true;
      if (at + 1 < text.length && this.isKernedWithSpace(text.charCodeAt(at + 1), true)) return true;
    }
    return false;
  }

  /** The kerning between two words that were shaped separately, in thousandths of an em. */
  kernBetween(left: ShapedWord, right: ShapedWord): number {
    const last = left.glyphs[left.glyphs.length - 1];
    const first = right.glyphs[0];
    const units = last && first ? this.simpleShaperFor(0).kerning(last.id, first.id) : 0;
    return units === 0 || units === COMPLEX_ADJUSTMENT ? 0 : this.face.scale(units);
  }
}

const shapers = new WeakMap<Face, BoundedCache<string, Shaper>>();

/** `language` is an OpenType tag. Shapers outlive a render, so a server shapes each word once. */
export function shaperFor(face: Face, language: string | undefined, features: Features): Shaper {
  const cache = shapers.get(face) ?? new BoundedCache<string, Shaper>(SHAPER_CACHE_SIZE);
  shapers.set(face, cache);
  const key = `${language} ${JSON.stringify(features)}`;
  return cache.get(key) ?? cache.set(key, new Shaper(face, language, features));
}
