// Text as frames hold it. The measures of fonts, glyphs and words are in thousandths of an em.
//
// A word is either a `ShapedWord` with a list of glyphs, or `UnshapedText`, a faster form for simple Latin text. Only
// the PDF writer's text loop and `placeGlyphs` tell them apart. Other code uses `isRightToLeft` and `toShapedWord`.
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

/** One flat colour of a colour glyph, such as an emoji. */
export interface ColorLayer {
  readonly outline: GlyphOutline;
  /** Undefined if it has the colour of the text. */
  readonly paint: Paint | undefined;
}

/** What drawing needs of a font. */
export interface FrameFont {
  readonly postScriptName: string;
  readonly weight: number;
  readonly italic: boolean;
  readonly metrics: FontMetrics;
  /** The path at which the font was added, if its licence bits forbid embedding a subset. */
  readonly restrictedAt: Path | undefined;
  /** The glyph of its space, if it has one. */
  readonly blank: Glyph | undefined;
  /** `ids` starts with 0, and may name a glyph twice. */
  subset(ids: readonly number[]): FontProgram;
  /** For a colour glyph, the outlines of all its layers. */
  outline(id: number): GlyphOutline;
  /** Set if it stands for a face that its family lacks. The glyphs of `base` are then drawn with a stroke, or slanted. */
  readonly synthetic?: { readonly base: FrameFont; readonly isBold: boolean; readonly isSlanted: boolean } | undefined;
  /** Only a colour font has this. It gives a glyph's layers, from the back. */
  readonly colorLayers: ((id: number) => readonly ColorLayer[]) | undefined;
}

/** The width of a synthetic bold's stroke, and how far a synthetic italic leans in an em. Both are in thousandths of an em. */
export const SYNTHETIC = { stroke: 36, slant: 250 };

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

/** Characters of one font, shaped together. The result does not depend on the size, and is cached and shared. */
export interface ShapedWord {
  /** As typed. */
  readonly text: string;
  /** From left to right. */
  readonly glyphs: readonly Glyph[];
  /** The amount to add to each glyph's advance. Undefined if the word has no kerning. */
  readonly kerns: readonly number[] | undefined;
  /** An x and a y offset for each glyph, as for combining marks. Undefined if no glyph is offset. */
  readonly offsets: readonly number[] | undefined;
  readonly width: number;
  /** Its clusters, from left to right. Undefined if each glyph stands for its own text. */
  readonly clusters: readonly Cluster[] | undefined;
  readonly rtl: boolean;
  /** How far its glyphs extend from the baseline. Set only for scripts that may be taller than a line of Latin text. */
  readonly ink: { readonly above: number; readonly below: number } | undefined;
}

/** The glyphs of the commonest Latin characters in one font and style, indexed by their numbers in `LETTERS`. */
export interface LatinGlyphTable {
  readonly glyphs: readonly (Glyph | undefined)[];
  /** The kerning between two letters, indexed by `pairOf` their numbers. */
  readonly kerns: Int16Array;
}

/** Words and spaces in which each character is one glyph of a `LatinGlyphTable`. They need no list of glyphs. */
export interface UnshapedText {
  readonly text: string;
  readonly glyphTable: LatinGlyphTable;
}

/** The letters beyond Latin-1. They get the numbers that Latin-1 leaves free: from 1, and from 0x80. */
const MORE_LETTERS = ["ąćęłńśźżčďěňřšťůžőűășțğışāēīūėų", "–—‘’‚“”„•…\u202f€įļņķģđĺľŕœČŠŽŁŚŻİŞȘȚ"];

/**
 * For each code point up to the euro sign, its number in a `LatinGlyphTable`, or 0. A Latin-1 character's number is its
 * code point.
 */
export const LETTERS = new Uint8Array(0x20ad);
for (let code = 0x20; code <= 0xff; code++) if (code < 0x7f || (code >= 0xa0 && code !== 0xad)) LETTERS[code] = code;
MORE_LETTERS.forEach((letters, half) => {
  for (let index = 0; index < letters.length; index++) LETTERS[letters.charCodeAt(index)] = (half ? 0x80 : 1) + index;
});

export const pairOf = (left: number, right: number): number => (left << 8) | right;

/** Makes a left-to-right word with no offsets and no clusters. */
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
  /** The distance to the next word of its run, in thousandths of an em. */
  readonly gap: number;
}

/** As CSS's `text-shadow`, in layout units. */
export interface GlyphShadow {
  readonly x: number;
  readonly y: number;
  readonly blur: number;
  readonly paint: Paint;
}

/** Words in one font, size and colour, from left to right. The run's own size and position are in layout units. */
export interface GlyphRun {
  readonly font: FrameFont;
  readonly size: number;
  readonly paint: Paint;
  readonly x: number;
  readonly baseline: number;
  readonly width: number;
  readonly words: readonly PlacedWord[];
  /** What else its style says. */
  readonly meaning: {
    readonly link: string | undefined;
    readonly lang: string | undefined;
    readonly shadows?: readonly GlyphShadow[] | undefined;
  };
}
