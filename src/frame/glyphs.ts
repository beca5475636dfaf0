// Shaped text, as frames hold it. Every measure here is in thousandths of an em.
import type { Paint } from "../base/paint.js";
import type { Path } from "../base/path.js";

export interface FontMetrics {
  readonly ascent: number;
  /** Below the baseline, as a positive number. */
  readonly descent: number;
  readonly capHeight: number;
  readonly italicAngle: number;
  /** Left, bottom, right and top of all glyphs. */
  readonly bounds: readonly number[];
}

/** A font file that holds only some glyphs, numbered in the order in which they were asked for. */
export interface FontProgram {
  readonly format: "TrueType" | "CFF";
  readonly bytes: Uint8Array;
}

/** A glyph's shape, in the font's own units. Y points up. */
export interface GlyphOutline {
  readonly unitsPerEm: number;
  readonly commands: readonly {
    readonly command: "moveTo" | "lineTo" | "quadraticCurveTo" | "bezierCurveTo" | "closePath";
    readonly args: readonly number[];
  }[];
}

/** What drawing needs of a font. */
export interface FrameFont {
  readonly postScriptName: string;
  readonly weight: number;
  readonly italic: boolean;
  readonly metrics: FontMetrics;
  /** Where it was added, if its maker allows no subset of it in a file. */
  readonly restrictedAt: Path | undefined;
  /** Its space, if it has one. */
  readonly blank: Glyph | undefined;
  /** `ids` starts with 0, and may name a glyph twice. */
  subset(ids: readonly number[]): FontProgram;
  outline(id: number): GlyphOutline;
}

export interface Glyph {
  readonly id: number;
  /** The typed characters that it stands for. */
  readonly text: string;
  readonly advance: number;
}

/** Glyphs of a word that stand for their text only together, such as a letter with its marks. */
export interface Cluster {
  readonly from: number;
  readonly to: number;
  /** As typed. */
  readonly text: string;
}

/** Characters of one font, shaped together. It does not depend on the size, and is shared by all who use it. */
export interface ShapedWord {
  /** As typed. */
  readonly text: string;
  /** From left to right. */
  readonly glyphs: readonly Glyph[];
  /** What to add to each glyph's advance, if anything. */
  readonly kerns: readonly number[] | undefined;
  /** An x and a y for each glyph, if any is drawn away from the pen. */
  readonly offsets: readonly number[] | undefined;
  readonly width: number;
  /** From left to right, if it has any. */
  readonly clusters: readonly Cluster[] | undefined;
  readonly rtl: boolean;
  /** How far it reaches from the baseline, if its script may reach further than a line of Latin allows. */
  readonly ink: { readonly above: number; readonly below: number } | undefined;
}

/** The commonest characters of Latin text, as one font and style draw them: each by its number in LETTERS. */
export interface LatinGlyphTable {
  readonly glyphs: readonly (Glyph | undefined)[];
  /** What to add to a letter's advance before another, at `pairOf` their numbers. */
  readonly kerns: Int16Array;
}

/** Words and spaces with one glyph of an alphabet for each character, which need no list of their glyphs. */
export interface UnshapedText {
  readonly text: string;
  readonly glyphTable: LatinGlyphTable;
}

/** These take the numbers that Latin-1 leaves free: from 1, and from 0x80. */
const MORE_LETTERS = ["ąćęłńśźżčďěňřšťůžőűășțğışāēīūėų", "–—‘’‚“”„•…\u202f€įļņķģđĺľŕœČŠŽŁŚŻİŞȘȚ"];

/** For each character up to the euro sign, its number in an alphabet or else 0. Latin-1's is its code. */
export const LETTERS = new Uint8Array(0x20ad);
for (let code = 0x20; code <= 0xff; code++) if (code < 0x7f || (code >= 0xa0 && code !== 0xad)) LETTERS[code] = code;
MORE_LETTERS.forEach((letters, half) => {
  for (let index = 0; index < letters.length; index++) LETTERS[letters.charCodeAt(index)] = (half ? 0x80 : 1) + index;
});

export const pairOf = (left: number, right: number): number => (left << 8) | right;

/** A word that reads from left to right, each of whose glyphs stands at the pen. */
export function plainWord(
  text: string,
  glyphs: readonly Glyph[],
  kerns: ShapedWord["kerns"],
  width: number,
): ShapedWord {
  return { text, glyphs, kerns, offsets: undefined, width, clusters: undefined, rtl: false, ink: undefined };
}

export const isRightToLeft = (word: ShapedWord | UnshapedText): boolean => "rtl" in word && word.rtl;

/** The word with a list of its glyphs. This allocates for unshaped text, so the innermost loops do not use it. */
export function toShapedWord(word: ShapedWord | UnshapedText): ShapedWord {
  if (!("glyphTable" in word)) return word;
  const { text, glyphTable } = word;
  const letters = Array.from(text, (character) => LETTERS[character.charCodeAt(0)] ?? 0);
  const glyphs: Glyph[] = [];
  const kerns: number[] = [];
  let width = 0;
  for (const [index, letter] of letters.entries()) {
    const glyph = glyphTable.glyphs[letter];
    if (!glyph) continue;
    const kern = glyphTable.kerns[pairOf(letter, letters[index + 1] ?? 0)] ?? 0;
    glyphs.push(glyph);
    kerns.push(kern);
    width += glyph.advance + kern;
  }
  return plainWord(text, glyphs, kerns, width);
}

export interface PlacedWord {
  readonly word: ShapedWord | UnshapedText;
  /** Between it and the next word of its run, in thousandths of an em. */
  readonly gap: number;
}

/** Words in one font, size and colour, from left to right. */
export interface GlyphRun {
  readonly font: FrameFont;
  readonly size: number;
  readonly paint: Paint;
  readonly x: number;
  readonly baseline: number;
  readonly width: number;
  readonly words: readonly PlacedWord[];
  readonly meaning: { readonly link: string | undefined; readonly lang: string | undefined };
}
