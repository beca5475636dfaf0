// The unit that lines are filled with, and how a word becomes such pieces.

import { atSize } from "../../base/units.js";
import type { FieldNode } from "../../document/nodes.js";
import type { PlacedWord } from "../../frame/glyphs.js";
import { plainWord, type ShapedWord } from "../../frame/glyphs.js";
import { isInvisible } from "../characters.js";
import { type ParagraphState, report } from "../context.js";
import type { Source } from "../font-stack.js";
import { type ComputedStyle, smallCapsOf } from "../style.js";
import type { SizedPicture } from "./collect.js";
import { letterSpaced, takesSpacing } from "./letter-spacing.js";
import { missingGlyph } from "./missing-glyph.js";
import { splitByCase, standingFor, toCapitals } from "./small-caps.js";

/** A "hyphen" is a soft one: it has no width, and is drawn only if its line ends at it. */
export type PieceKind = "word" | "space" | "tab" | "newline" | "hyphen";

/** Where characters stand in their paragraph, and how they look. */
export interface Place {
  readonly style: ComputedStyle;
  /** In the paragraph's text. */
  readonly start: number;
  /** The bidirectional level: odd reads from right to left. */
  readonly level: number;
}

/** Characters of one style, font and direction, with no place to break among them. */
export interface Piece extends PlacedWord, Place {
  readonly kind: PieceKind;
  readonly word: ShapedWord;
  readonly source: Source;
  readonly width: number;
  readonly field: FieldNode | undefined;
  /** The piece is then a word with no text. */
  readonly picture: SizedPicture | undefined;
  gap: number;
  breakAfter: boolean;
}

export function makePiece(kind: PieceKind, shaped: ShapedWord, source: Source, { style, start, level }: Place): Piece {
  const takesRoom = kind === "word" || kind === "space";
  const gap = style.letterSpacing !== 0 && takesRoom && takesSpacing(shaped) ? style.letterSpacing : 0;
  const word = gap === 0 ? shaped : letterSpaced(shaped, gap);
  const width = takesRoom ? atSize(word.width, style.size) : 0;
  return {
    kind,
    word,
    gap,
    style,
    source,
    start,
    level,
    width,
    field: undefined,
    picture: undefined,
    breakAfter: false,
  };
}

const NO_WORD = plainWord("", [], undefined, 0);

export function picturePiece(picture: SizedPicture, place: Place): Piece {
  return changed(makePiece("word", NO_WORD, place.style.fonts.primary, place), {
    width: picture.width,
    gap: 0,
    picture,
  });
}

/** A changed copy. Spread syntax would give it another shape in memory, and so slow every loop over pieces. */
export function changed(
  piece: Piece,
  change: Partial<Pick<Piece, "word" | "gap" | "source" | "width" | "field" | "picture">> = {},
): Piece {
  const { kind, style, start, level, breakAfter } = piece;
  const {
    word = piece.word,
    gap = piece.gap,
    source = piece.source,
    width = piece.width,
    field = piece.field,
    picture = piece.picture,
  } = change;
  return { kind, word, gap, style, source, start, level, width, field, picture, breakAfter };
}

/** How far a piece moves the pen when another follows it on the line. */
export function advanceOf(piece: Piece): number {
  return piece.gap === 0 ? piece.width : piece.width + atSize(piece.gap, piece.style.size);
}

export function widthOf(pieces: readonly Piece[]): number {
  let width = 0;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (piece) width += index === pieces.length - 1 ? piece.width : advanceOf(piece);
  }
  return width;
}

/** Adds a word, kerned with one that it touches. Spaces are never kerned: readers would take a narrow one for none. */
function append(pieces: Piece[], word: ShapedWord, source: Source, place: Place, job: ParagraphState): void {
  if (source.lacks) report(job, { level: "warning", type: "missing_face", message: source.lacks });
  const last = pieces.length > 0 ? pieces[pieces.length - 1] : undefined;
  if (
    last?.kind === "word" &&
    last.source === source &&
    !last.field &&
    !last.picture &&
    !word.rtl &&
    last.level === place.level
  ) {
    const { size, rise } = place.style;
    if (last.style.size === size && last.style.rise === rise)
      last.gap += source.font.reading(() => source.shaper.kernBetween(last.word, word));
  }
  pieces.push(makePiece("word", word, source, place));
}

function appendInFonts(pieces: Piece[], text: string, place: Place, job: ParagraphState, typed?: string): void {
  const { style, level } = place;
  let { start } = place;
  let shown = 0;
  for (const { word, source, length, missing } of style.fonts.shape(text, level % 2 === 1)) {
    if (missing !== undefined) missingGlyph(missing, job);
    const own = typed && missing === undefined ? standingFor(word, typed.slice(shown, shown + length)) : word;
    append(pieces, own, source, { style, start, level }, job);
    start += length;
    shown += length;
  }
}

function appendSmallCaps(pieces: Piece[], text: string, place: Place, job: ParagraphState): void {
  let { start } = place;
  const isTurkic = /^(tr|az)(-|$)/i.test(place.style.lang ?? "");
  const visible = Array.from(text).filter((character) => !isInvisible(character.codePointAt(0) ?? 0));
  for (const stretch of splitByCase(visible.join(""))) {
    const at = { style: stretch.small ? smallCapsOf(place.style) : place.style, start, level: place.level };
    if (stretch.small)
      appendInFonts(
        pieces,
        toCapitals(isTurkic ? stretch.text.replaceAll("i", "İ") : stretch.text),
        at,
        job,
        stretch.text,
      );
    else appendInFonts(pieces, stretch.text, at, job);
    start += stretch.text.length;
  }
}

/** Shapes text that has no spaces or breaks, and adds it as one piece for each font that it needs. */
export function appendWord(pieces: Piece[], text: string, place: Place, job: ParagraphState): void {
  const { fonts, caps } = place.style;
  const simple = caps === undefined && place.level % 2 === 0 ? fonts.shapeSimple(text) : undefined;
  if (simple) append(pieces, simple, fonts.primary, place, job);
  else if (caps) appendSmallCaps(pieces, text, place, job);
  else appendInFonts(pieces, text, place, job);
}

/** The hyphen that ends a line after `place`. */
export function hyphenPiece(kind: "word" | "hyphen", place: Place): Piece {
  const { word, source } = place.style.fonts.standIn("-", "-");
  return makePiece(kind, word, source, place);
}
