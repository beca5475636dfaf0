// Chooses a font for each character of a word, and shapes it.
import { BoundedCache } from "../base/cache.js";
import { type Font, fontError } from "../font/font.js";
import type { FaceMatch } from "../font/library.js";
import { type Shaper, shaperFor } from "../font/shaper.js";
import type { Features } from "../font/simple-shaper.js";
import { plainWord, type ShapedWord } from "../frame/glyphs.js";
import { isInvisible, isShapingHint, isUndrawable, SPACE_WIDTHS } from "./characters.js";
import { extendsCluster } from "./graphemes.js";
import { scriptOf } from "./script.js";

/** A font with the shaper for one style. */
export interface Source {
  readonly font: Font;
  readonly shaper: Shaper;
  /** What to report when it is used, if it is not the face that was asked for. */
  readonly lacks: string | undefined;
}

/** A stretch of a word in one font. */
export interface Part {
  readonly source: Source;
  readonly word: ShapedWord;
  /** How many code units of the typed text it stands for. */
  readonly length: number;
  /** The character that no font has, if the part is the mark that stands for it. */
  readonly missing?: number | undefined;
}

interface Stretch {
  readonly source: Source;
  script: string | undefined;
  text: string;
  length: number;
}

/** Digits and punctuation that stand alone are shaped by the rules for this script. */
const NO_SCRIPT = "Latin";
const MISSING_MARK = "\u25a1";
const codeOf = (character: string) => character.codePointAt(0) ?? 0;

/** Each base character with the marks and joiners that follow it. Joiners at the start go with the first. */
function clustersOf(text: string): string[] {
  const clusters: string[] = [];
  let hasBase = false;
  for (const character of text) {
    const code = codeOf(character);
    const isFormat = isInvisible(code) || isShapingHint(code);
    if (clusters.length > 0 && (isFormat || !hasBase || extendsCluster(code)))
      clusters[clusters.length - 1] += character;
    else clusters.push(character);
    hasBase ||= !isFormat;
  }
  return clusters;
}

export class FontStack {
  private readonly sources: (Source | undefined)[] = [];
  private readonly split = new BoundedCache<string, readonly Part[]>(10_000);
  private first: Source | undefined;
  private spacePart: Part | undefined;
  private readonly otherSpaces = new Map<Source, Part>();

  constructor(
    private readonly matches: readonly FaceMatch[],
    private readonly language: string | undefined,
    private readonly features: Features,
  ) {}

  private source(index: number): Source | undefined {
    const known = this.sources[index];
    if (known) return known;
    const match = this.matches[index];
    const font = match?.load();
    if (font)
      this.sources[index] = {
        font,
        shaper: shaperFor(font.face, this.language, this.features),
        lacks: match?.mismatch,
      };
    return this.sources[index];
  }

  /** The font whose measures set the line. */
  get primary(): Source {
    this.first ??= this.source(0);
    if (!this.first) throw new Error("A font stack always ends with the default font.");
    return this.first;
  }

  /**
   * A space, as wide as the first font's. After a word in a fallback font it is that font's blank glyph, so that a
   * line in one script is one run, which readers can put back in order.
   */
  spaceAfter(source: Source | undefined): Part {
    this.spacePart ??= this.standIn(" ", " ");
    const usual = this.spacePart;
    const blank = source !== usual.source && source?.font.blank;
    if (!source || !blank || !this.sources.includes(source)) return usual;
    const { width } = usual.word;
    const part = this.otherSpaces.get(source) ?? {
      source,
      word: plainWord(" ", [blank], [width - blank.advance], width),
      length: 1,
    };
    this.otherSpaces.set(source, part);
    return part;
  }

  private find(accepts: (source: Source) => boolean): Source | undefined {
    for (let index = 0, source = this.source(0); source; source = this.source(++index)) {
      if (accepts(source)) return source;
    }
    return undefined;
  }

  /** The glyph of `shown`, which the default font has, for the character `typed`. */
  standIn(shown: string, typed: string, width?: number): Part {
    const source = this.find(({ font }) => font.has(codeOf(shown))) ?? this.primary;
    const { face } = source.font;
    const glyph = source.font.reading(() => face.glyph(face.glyphId(codeOf(shown)), typed));
    const kerns = width === undefined ? undefined : [width - glyph.advance];
    const word = plainWord(typed, [glyph], kerns, width ?? glyph.advance);
    return { source, word, length: typed.length };
  }

  /** Undefined unless the first font can spell all ten. */
  widestDigit(): string | undefined {
    const { font, shaper } = this.primary;
    return font.reading(() => shaper.pairWidths?.widestDigit());
  }

  /** The word, if the first font has it all and it needs only the simple shaper. Most words end here. */
  shapeSimple(text: string): ShapedWord | undefined {
    const { font, shaper } = this.primary;
    try {
      return shaper.shapeSimple(text);
    } catch (cause) {
      throw fontError(font.origin, cause);
    }
  }

  private sourceFor(cluster: string, script: string | undefined): Source | undefined {
    const codes = Array.from(cluster, codeOf).filter((code) => !isShapingHint(code));
    if (codes.some(isUndrawable)) return undefined;
    return this.find(({ font, shaper }) => {
      if (codes.every((code) => font.has(code))) return true;
      // A font may lack an accent, and yet have the letter that bears it.
      const composed = font.has(codes[0] ?? 0) && font.reading(() => shaper.shape(cluster, script ?? NO_SCRIPT, false));
      return composed !== false && composed.glyphs.every((glyph) => glyph.id !== 0);
    });
  }

  /** A character that the first font lacks, but that it can make from another. */
  private madeUp(cluster: string): Part | undefined {
    const code = codeOf(cluster);
    const width = SPACE_WIDTHS.get(code);
    const isHyphen = code === 0x2010 || code === 0x2011;
    if (cluster.length > 1 || (width === undefined && !isHyphen) || this.primary.font.has(code)) return undefined;
    if (isHyphen) return this.standIn("-", cluster);
    return this.standIn(" ", cluster, typeof width === "string" ? this.standIn(width, width).word.width : width);
  }

  /** Any word, in as many parts as it has fonts and scripts. */
  shape(text: string, rtl: boolean): readonly Part[] {
    const key = rtl ? `\n${text}` : text;
    const known = this.split.get(key);
    if (known) return known;
    const parts: Part[] = [];
    let open: Stretch | undefined;
    const close = () => {
      if (!open) return;
      const { source, script, text: shown, length } = open;
      const word = source.font.reading(() => source.shaper.shape(shown, script ?? NO_SCRIPT, rtl));
      // A shaper may take a character apart, as it does Thai's U+0E33, and the font may lack a part.
      const lacking = word.glyphs.find((glyph) => glyph.id === 0);
      parts.push({ source, word, length, missing: lacking && codeOf(lacking.text || shown) });
      open = undefined;
    };
    const add = (cluster: string): void => {
      const characters = Array.from(cluster).filter((character) => !isInvisible(codeOf(character)));
      const shown = characters.join("");
      const [base, ...marks] = characters.filter((character) => !isShapingHint(codeOf(character)));
      if (base === undefined) return;
      const script = scriptOf(codeOf(base));
      const made = this.madeUp(shown);
      const source = made ? undefined : this.sourceFor(shown, script);
      if (source) {
        if (open?.source !== source || (script && open.script && script !== open.script)) close();
        open ??= { source, script, text: "", length: 0 };
        open.script ??= script;
        open.text += shown;
        open.length += cluster.length;
      } else if (marks.length > 0) {
        characters.forEach(add);
      } else {
        close();
        const part = made ?? { ...this.standIn(MISSING_MARK, "\ufffd"), missing: codeOf(base) };
        parts.push({ ...part, length: cluster.length });
      }
    };
    clustersOf(text).forEach(add);
    close();
    this.split.set(key, parts);
    return parts;
  }
}
