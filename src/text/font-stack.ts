// Font fallback. A font stack is the list of fonts for one style, in order of preference. Each cluster (a character
// with its marks) gets the first font that has all of it. Neighbouring clusters with the same font and script form a
// run, and each run is shaped on its own. A font is loaded only when a character needs it.
//
// The order is: the families that the text names, the added fonts, Inter, and then the packaged fallback fonts. For an
// emoji, the colour font comes straight after the added fonts.

import { BoundedCache } from "../base/cache.js";
import type { FontPack } from "../base/packaged-files.js";
import { type FallbackFont, findEmojiFont, findFallback, isCjkLanguage } from "../font/fallbacks.js";
import { type Font, fontError } from "../font/font.js";
import type { FaceMatch } from "../font/library.js";
import { type Shaper, shaperFor } from "../font/shaper.js";
import type { Features } from "../font/simple-shaper.js";
import { plainWord, type ShapedWord } from "../frame/glyphs.js";
import { isInvisible, isShapingHint, isSurrogate, SPACE_WIDTHS } from "./characters.js";
import { continuesEmoji, wantsEmoji } from "./emoji.js";
import { extendsCluster } from "./graphemes.js";
import { scriptOf } from "./script.js";
import { composeSyllables, LIGATURES, WORD_SYMBOLS } from "./stand-ins.js";

/** A font with the shaper for one style. */
export interface ShapingFont {
  readonly font: Font;
  readonly shaper: Shaper;
  /** The warning to give when the font is used, if it is not the face that was asked for. */
  readonly mismatch: string | undefined;
}

/** A part of a word, shaped in one font. */
export interface FontRun {
  readonly shapingFont: ShapingFont;
  readonly word: ShapedWord;
  /** The number of code units of the original text that the run stands for. */
  readonly length: number;
  /** The code point that no font has, if the run is drawn in its place. */
  readonly missing?: number | undefined;
  /** Set if a fallback font has that code point, but is not in this bundle. */
  readonly absentPack?: FontPack | undefined;
}

/** A run that is still being collected. */
interface UnshapedRun {
  readonly shapingFont: ShapingFont;
  script: string | undefined;
  text: string;
  length: number;
}

/** Digits and punctuation that stand alone are shaped by the rules for this script. */
const DEFAULT_SCRIPT = "Latin";
const MISSING_MARK = "\u25a1";
const codeOf = (character: string) => character.codePointAt(0) ?? 0;

/**
 * Splits a text into clusters: a base character with the marks and joiners after it. Leading joiners go in the first.
 */
function clustersOf(text: string): string[] {
  const clusters: string[] = [];
  let hasBase = false;
  for (const character of text) {
    const code = codeOf(character);
    const isFormat = isInvisible(code) || isShapingHint(code);
    const last = clusters.at(-1);
    if (last !== undefined && (isFormat || !hasBase || extendsCluster(code) || continuesEmoji(last, code)))
      clusters[clusters.length - 1] += character;
    else clusters.push(character);
    hasBase ||= !isFormat;
  }
  return clusters;
}

export class FontStack {
  private readonly loadedFonts: (ShapingFont | undefined)[] = [];
  private readonly runCache = new BoundedCache<string, readonly FontRun[]>(10_000);
  private primaryFont: ShapingFont | undefined;
  private primarySpace: FontRun | undefined;
  private readonly fallbackSpaces = new Map<ShapingFont, FontRun>();
  private fallbackFonts: Map<FallbackFont, ShapingFont> | undefined;
  private byHanLanguage: Map<string, FontStack> | undefined;

  constructor(
    private readonly matches: readonly FaceMatch[],
    private readonly language: string | undefined,
    private readonly features: Features,
    /** Gives a fallback font in the style's weight, or undefined in a bundle that does not have it. */
    private readonly loadFallback: (fallback: FallbackFont) => Font | undefined,
    /** The OpenType language whose forms the fallback font gives to Han characters. */
    private readonly hanLanguage = language,
  ) {}

  /** The same stack with the Han forms of another language, unless the text states one that has forms of its own. */
  withHanFormsOf(language: string): FontStack {
    if (isCjkLanguage(this.hanLanguage)) return this;
    this.byHanLanguage ??= new Map();
    const stack =
      this.byHanLanguage.get(language) ??
      new FontStack(this.matches, this.language, this.features, this.loadFallback, language);
    this.byHanLanguage.set(language, stack);
    return stack;
  }

  private fontAt(index: number): ShapingFont | undefined {
    const cached = this.loadedFonts[index];
    if (cached) return cached;
    const match = this.matches[index];
    const font = match?.load();
    if (font)
      this.loadedFonts[index] = {
        font,
        shaper: shaperFor(font.face, this.language, this.features),
        mismatch: match?.mismatch,
      };
    return this.loadedFonts[index];
  }

  /** The first font. Its metrics decide the line's baseline. */
  get primary(): ShapingFont {
    this.primaryFont ??= this.fontAt(0);
    if (!this.primaryFont) throw new Error("A font stack always ends with the default font.");
    return this.primaryFont;
  }

  /**
   * A space that is as wide as the primary font's. After a word in a fallback font, it uses that font's space glyph. A
   * line in one script is then one glyph run, which PDF readers can put back in reading order.
   */
  spaceAfter(shapingFont: ShapingFont | undefined): FontRun {
    this.primarySpace ??= this.substitute(" ", " ");
    const space = this.primarySpace;
    const blank = shapingFont !== space.shapingFont && shapingFont?.font.blank;
    if (!shapingFont || !blank || !(this.loadedFonts.includes(shapingFont) || this.isFallback(shapingFont)))
      return space;
    const { width } = space.word;
    const run = this.fallbackSpaces.get(shapingFont) ?? {
      shapingFont,
      word: plainWord(" ", [blank], [width - blank.advance], width),
      length: 1,
    };
    this.fallbackSpaces.set(shapingFont, run);
    return run;
  }

  /** The first of the text's own fonts that `accepts` picks. It never looks at a fallback font. */
  private find(accepts: (shapingFont: ShapingFont) => boolean, onlyAdded = false): ShapingFont | undefined {
    for (let index = 0; index < this.matches.length; index++) {
      const shapingFont = onlyAdded && this.matches[index]?.isBuiltIn ? undefined : this.fontAt(index);
      if (shapingFont && accepts(shapingFont)) return shapingFont;
    }
    return undefined;
  }

  private isFallback(shapingFont: ShapingFont): boolean {
    return this.fallbackFonts !== undefined && [...this.fallbackFonts.values()].includes(shapingFont);
  }

  /** In a bundle that lacks the font, this gives the pack that has it. */
  private openFallback(fallback: FallbackFont): ShapingFont | FontPack {
    this.fallbackFonts ??= new Map();
    const opened = this.fallbackFonts.get(fallback);
    const font = opened ? undefined : this.loadFallback(fallback);
    if (!font) return opened ?? fallback.pack;
    const shapingFont = { font, shaper: shaperFor(font.face, this.language, this.features), mismatch: undefined };
    this.fallbackFonts.set(fallback, shapingFont);
    return shapingFont;
  }

  /** Draws the character `original` with the glyph of `drawn`, which must be in the default font. */
  substitute(drawn: string, original: string, width?: number): FontRun {
    const shapingFont = this.find(({ font }) => font.has(codeOf(drawn))) ?? this.primary;
    const { face } = shapingFont.font;
    const glyph = shapingFont.font.reading(() => face.glyph(face.glyphId(codeOf(drawn)), original));
    const kerns = width === undefined ? undefined : [width - glyph.advance];
    const word = plainWord(original, [glyph], kerns, width ?? glyph.advance);
    return { shapingFont, word, length: original.length };
  }

  /** The widest of the digits 0 to 9. Undefined unless the primary font's table of pair widths has all ten. */
  widestDigit(): string | undefined {
    const { font, shaper } = this.primary;
    return font.reading(() => shaper.pairWidths?.widestDigit());
  }

  /** Shapes a word if the primary font has all of it and the simple shaper is enough. That is true of most words. */
  shapeSimple(text: string): ShapedWord | undefined {
    const { font, shaper } = this.primary;
    try {
      return shaper.shapeSimple(text);
    } catch (cause) {
      throw fontError(font.origin, cause);
    }
  }

  /** `previous` is the font of the cluster before it in the same word. */
  private fontForCluster(
    cluster: string,
    script: string | undefined,
    previous: ShapingFont | undefined,
  ): ShapingFont | FontPack | undefined {
    const codes = Array.from(cluster, codeOf).filter((code) => !isShapingHint(code));
    if (codes.some(isSurrogate)) return undefined;
    const hasAll = ({ font }: ShapingFont) => codes.every((code) => font.has(code));
    const emojiFont = wantsEmoji(cluster) ? findEmojiFont(codes) : undefined;
    if (emojiFont) return this.find(hasAll, true) ?? this.openFallback(emojiFont);
    const own = this.find((shapingFont) => {
      if (hasAll(shapingFont)) return true;
      // A font may lack a combining accent, but have the precomposed letter.
      const { font, shaper } = shapingFont;
      const composed =
        font.has(codes[0] ?? 0) && font.reading(() => shaper.shape(cluster, script ?? DEFAULT_SCRIPT, false));
      return composed !== false && composed.glyphs.every((glyph) => glyph.id !== 0);
    });
    if (own) return own;
    // Punctuation that several scripts share, such as the danda, stays in the font of its word.
    if (!script && previous && !previous.font.colorLayers && hasAll(previous)) return previous;
    const fallback = findFallback(codes, this.hanLanguage);
    return fallback && this.openFallback(fallback);
  }

  private ownFontsHave(character: string): boolean {
    return this.find(({ font }) => font.has(codeOf(character))) !== undefined;
  }

  /** Draws a ligature character that the primary font lacks as its letters. Undefined for other characters. */
  private spellOut(cluster: string): FontRun | undefined {
    const letters = LIGATURES.get(cluster);
    if (!letters || this.primary.font.has(codeOf(cluster))) return undefined;
    const [run, ...others] = this.shape(letters, false);
    return run && others.length === 0 ? { ...run, word: { ...run.word, text: cluster } } : undefined;
  }

  /**
   * Makes a special space or hyphen that the primary font lacks from the ordinary one. Undefined for other characters.
   */
  private synthesize(cluster: string): FontRun | undefined {
    const code = codeOf(cluster);
    const width = SPACE_WIDTHS.get(code);
    const isHyphen = code === 0x2010 || code === 0x2011;
    if (cluster.length > 1 || (width === undefined && !isHyphen) || this.primary.font.has(code)) return undefined;
    if (isHyphen) return this.substitute("-", cluster);
    return this.substitute(" ", cluster, typeof width === "string" ? this.substitute(width, width).word.width : width);
  }

  /** Shapes any word. The result has a new run wherever the font or the script changes. */
  shape(text: string, rtl: boolean): readonly FontRun[] {
    const key = rtl ? `\n${text}` : text;
    const cached = this.runCache.get(key);
    if (cached) return cached;
    const runs: FontRun[] = [];
    let current: UnshapedRun | undefined;
    const finishRun = () => {
      if (!current) return;
      const { shapingFont, script, length } = current;
      const drawn = shapingFont.font.face.slicedRecords ? composeSyllables(current.text) : current.text;
      const word = shapingFont.font.reading(() => shapingFont.shaper.shape(drawn, script ?? DEFAULT_SCRIPT, rtl));
      // A shaper may decompose a character, such as Thai U+0E33, and the font may lack one of the parts.
      const notdef = word.glyphs.find((glyph) => glyph.id === 0);
      runs.push({ shapingFont, word, length, missing: notdef && codeOf(notdef.text || drawn) });
      current = undefined;
    };
    /** `typed` is the character that the cluster stands for, if that is another. */
    const add = (cluster: string, typed?: string): void => {
      const characters = Array.from(cluster).filter((character) => !isInvisible(codeOf(character)));
      const drawn = characters.join("");
      const [base, ...marks] = characters.filter((character) => !isShapingHint(codeOf(character)));
      if (base === undefined) return;
      const symbol = WORD_SYMBOLS.get(base);
      if (symbol && !this.ownFontsHave(base)) {
        add(cluster.replace(base, symbol), base);
        return;
      }
      const script = scriptOf(codeOf(base));
      const synthesized = this.synthesize(drawn) ?? this.spellOut(drawn);
      const shapingFont = synthesized ? undefined : this.fontForCluster(drawn, script, current?.shapingFont);
      const absentPack = typeof shapingFont === "string" ? shapingFont : undefined;
      if (typeof shapingFont === "object") {
        if (current?.shapingFont !== shapingFont || (script && current.script && script !== current.script))
          finishRun();
        current ??= { shapingFont, script, text: "", length: 0 };
        current.script ??= script;
        current.text += drawn;
        current.length += cluster.length;
      } else if (marks.length > 0 && !absentPack) {
        for (const character of characters) add(character);
      } else {
        finishRun();
        const run = synthesized ?? {
          ...this.substitute(MISSING_MARK, "\ufffd"),
          missing: codeOf(typed ?? base),
          absentPack,
        };
        runs.push({ ...run, length: cluster.length });
      }
    };
    for (const cluster of clustersOf(text)) add(cluster);
    finishRun();
    this.runCache.set(key, runs);
    return runs;
  }
}
