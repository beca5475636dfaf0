// The text segment, which is the unit of line breaking: a word or a part of one, a space, a tab, a newline or a soft
// hyphen. There is one for each word and space of a paragraph, so they are all made here with the same fields in the
// same order, which keeps loops over them fast.

import { atSize } from "../../base/units.js";
import type { FieldNode } from "../../document/nodes.js";
import { type PlacedWord, plainWord, type ShapedWord } from "../../frame/glyphs.js";
import type { ShapingFont } from "../font-stack.js";
import type { ComputedStyle } from "../style.js";
import type { InlineObject } from "./styled-text.js";

/** A "hyphen" is a soft hyphen: it has no width, and is drawn only if its line ends there. */
export type SegmentKind = "word" | "space" | "tab" | "newline" | "hyphen";

/** A segment's style, and its position and direction in the paragraph. */
export interface SegmentAttributes {
  readonly style: ComputedStyle;
  /** The index of its first character in the paragraph's text. */
  readonly start: number;
  /** The bidirectional level: odd reads from right to left. */
  readonly level: number;
}

/** Shaped characters of one style, font and direction, with no break opportunity between them. */
export interface TextSegment extends PlacedWord, SegmentAttributes {
  readonly kind: SegmentKind;
  readonly word: ShapedWord;
  readonly shapingFont: ShapingFont;
  readonly width: number;
  /** Set if the segment reserves the width of a number that is not known yet. */
  readonly field: FieldNode | undefined;
  /** Set if the segment is a picture, a box or the edge of a span. It is then a "word" with no text. */
  readonly object: InlineObject | undefined;
  /** Kerning, letter spacing and justification before the next segment, in thousandths of an em. */
  gap: number;
  /** Whether a line may break after the segment. */
  breakAfter: boolean;
}

export function makeSegment(
  kind: SegmentKind,
  shaped: ShapedWord,
  shapingFont: ShapingFont,
  { style, start, level }: SegmentAttributes,
): TextSegment {
  const hasWidth = kind === "word" || kind === "space";
  const spacing = style.letterSpacing !== 0 && hasWidth && allowsLetterSpacing(shaped) ? style.letterSpacing : 0;
  // In a browser, the spacing after a line's last letter is part of the line's width.
  const gap = style.followsCss ? 0 : spacing;
  const after = spacing - gap + (kind === "space" ? style.wordSpacing : 0);
  const word = spacing === 0 && after === 0 ? shaped : addLetterSpacing(shaped, spacing, after);
  const width = hasWidth ? atSize(word.width, style.size) : 0;
  return {
    kind,
    word,
    gap,
    style,
    shapingFont,
    start,
    level,
    width,
    field: undefined,
    object: undefined,
    breakAfter: false,
  };
}

const EMPTY_WORD = plainWord("", [], undefined, 0);

export function objectSegment(object: InlineObject, attributes: SegmentAttributes): TextSegment {
  return copySegment(makeSegment("word", EMPTY_WORD, attributes.style.fonts.primary, attributes), {
    width: object.width,
    gap: 0,
    object,
  });
}

/**
 * Copies a segment with some fields changed. Spread syntax would give the copy another hidden class in the JavaScript
 * engine, which slows every loop over segments.
 */
export function copySegment(
  segment: TextSegment,
  change: Partial<Pick<TextSegment, "word" | "gap" | "shapingFont" | "width" | "field" | "object">> = {},
): TextSegment {
  const { kind, style, start, level, breakAfter } = segment;
  const {
    word = segment.word,
    gap = segment.gap,
    shapingFont = segment.shapingFont,
    width = segment.width,
    field = segment.field,
    object = segment.object,
  } = change;
  return { kind, word, gap, style, shapingFont, start, level, width, field, object, breakAfter };
}

/** The distance from the start of a segment to the start of the next one on its line. */
export function advanceOf(segment: TextSegment): number {
  return segment.gap === 0 ? segment.width : segment.width + atSize(segment.gap, segment.style.size);
}

export function widthOf(segments: readonly TextSegment[]): number {
  let width = 0;
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index];
    if (segment) width += index === segments.length - 1 ? segment.width : advanceOf(segment);
  }
  return width;
}

/** A hyphen in the given style: a soft one for the kind "hyphen", and a visible one for the kind "word". */
export function hyphenSegment(kind: "word" | "hyphen", attributes: SegmentAttributes): TextSegment {
  const { word, shapingFont } = attributes.style.fonts.substitute("-", "-");
  return makeSegment(kind, word, shapingFont, attributes);
}

/**
 * Letter spacing would disconnect the letters of these scripts: Arabic and its neighbours, and Indic scripts whose
 * letters hang from a line.
 */
const CURSIVE_SCRIPT = /[\u0600-\u0a7f\ufb50-\ufdff\ufe70-\ufefc]/;

/** PDF readers take a gap of this many thousandths of an em, or more, for a space between words. */
const MIN_GAP_READ_AS_SPACE = 50;

const allowsLetterSpacing = (word: ShapedWord): boolean => !CURSIVE_SCRIPT.test(word.text);

/** The word with `spacing`, in thousandths of an em, between its letters, and `after` at its right. A mark stays with its letter. */
function addLetterSpacing(word: ShapedWord, spacing: number, after: number): ShapedWord {
  const { glyphs, text, rtl } = word;
  const advances = glyphs.map((glyph, index) => glyph.advance + (word.kerns?.[index] ?? 0));
  let { width } = word;
  const kerns = glyphs.map((_, index) => {
    // Marks follow their letter from left to right, and precede it from right to left.
    const endsLetter = index < glyphs.length - 1 && advances[rtl ? index : index + 1] !== 0;
    const added = index === glyphs.length - 1 ? after : endsLetter ? spacing : 0;
    width += added;
    return (word.kerns?.[index] ?? 0) + added;
  });
  const isLoose = spacing >= MIN_GAP_READ_AS_SPACE && glyphs.length > 1;
  return { ...word, kerns, width, clusters: isLoose ? [{ from: 0, to: glyphs.length, text }] : word.clusters };
}
