// A filled line, and how tall it is.

import { atSize } from "../../base/units.js";
import type { LineSlot } from "../line-shape.js";
import type { ComputedStyle } from "../style.js";
import { lineHeightOf } from "../style.js";
import type { StyledText } from "./collect.js";
import { advanceOf, hyphenPiece, type Piece } from "./piece.js";

export interface FilledLine {
  /** What is drawn, in the order typed, without the spaces at the end. */
  readonly pieces: readonly Piece[];
  /** Where it starts in the paragraph's text. */
  readonly start: number;
  /** Whether its paragraph reads from right to left. */
  readonly rtl: boolean;
  readonly indent: number;
  readonly slot: LineSlot;
  /** Whether it ends because the next word did not fit. */
  readonly wrapped: boolean;
  readonly width: number;
  /** From its top to its baseline. */
  readonly baselineOffset: number;
  readonly height: number;
  /** Whether all of it is in one style and font, from left to right, as most lines are. */
  readonly isOneRun: boolean;
  readonly hasFields: boolean;
  readonly hasPictures: boolean;
  /** Whether any of it is highlighted, has a line under or through it, or is a link. */
  readonly hasBands: boolean;
  /** Whether it has words of a script that may reach further up or down than a line of Latin. */
  readonly hasTallScript: boolean;
}

/** Between the ink of a tall script and its line's edge, in thousandths of an em. */
const CLEARANCE = 20;

/**
 * The leading is shared equally above and below the first font's ascent and descent, as in CSS. Raised and lowered
 * text counts only with its letters, so that it does not push its line away from the others.
 */
export function baselineOffsetOf(style: ComputedStyle): number {
  if (style.rise !== 0) return atSize(800, style.size) + style.rise;
  const { ascent, descent } = style.fonts.primary.font.metrics;
  return Math.round((lineHeightOf(style) + atSize(ascent - descent, style.size)) / 2);
}

function belowOf(style: ComputedStyle): number {
  return style.rise === 0 ? lineHeightOf(style) - baselineOffsetOf(style) : atSize(120, style.size) - style.rise;
}

/** The height of a line that held all of the text's styles and pictures. */
export function maxLineHeightOf({ base, spans }: StyledText): number {
  let [above, below] = [baselineOffsetOf(base), belowOf(base)];
  for (const { style, picture } of spans) {
    above = Math.max(above, baselineOffsetOf(style), (picture?.above ?? 0) + style.rise);
    below = Math.max(below, belowOf(style), (picture?.below ?? 0) - style.rise);
  }
  return above + below;
}

export type LineStart = Pick<FilledLine, "start" | "rtl" | "indent" | "slot">;

/** A line of these pieces, which it takes over. `base` is the paragraph's style, which sets the least height. */
export function makeLine(
  pieces: Piece[],
  { start, rtl, indent, slot }: LineStart,
  base: ComputedStyle,
  wrapped: boolean,
): FilledLine {
  const last = pieces.length > 0 ? pieces[pieces.length - 1] : undefined;
  while (pieces.length > 0 && pieces[pieces.length - 1]?.kind !== "word") pieces.pop();
  if (wrapped && last?.kind === "hyphen") pieces.push(hyphenPiece("word", last));
  const { primary } = base.fonts;
  let above = baselineOffsetOf(base);
  let below = belowOf(base);
  let style = base;
  let width = 0;
  let isOneRun = true;
  let hasFields = false;
  let hasPictures = false;
  let hasBands = base.bands !== undefined;
  let hasHyphens = false;
  let hasTallScript = false;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (!piece) break;
    width += index === pieces.length - 1 ? piece.width : advanceOf(piece);
    if (piece.field) hasFields = true;
    if (piece.picture) {
      hasPictures = true;
      above = Math.max(above, piece.picture.above + piece.style.rise);
      below = Math.max(below, piece.picture.below - piece.style.rise);
    }
    if (piece.kind === "hyphen") hasHyphens = true;
    if (piece.word.ink) hasTallScript = true;
    if (piece.source !== primary || piece.level !== 0) isOneRun = false;
    if (piece.style === style) continue;
    style = piece.style;
    isOneRun = false;
    hasBands ||= style.bands !== undefined || style.link !== undefined;
    above = Math.max(above, baselineOffsetOf(style));
    below = Math.max(below, belowOf(style));
  }
  const drawn = hasHyphens ? pieces.filter((piece) => piece.kind !== "hyphen") : pieces;
  const height = above + below;
  return {
    pieces: drawn,
    start,
    rtl,
    indent,
    slot,
    wrapped,
    width,
    baselineOffset: above,
    height,
    isOneRun: isOneRun && !hasPictures,
    hasFields,
    hasPictures,
    hasBands,
    hasTallScript,
  };
}

/** Makes room for the ink of tall scripts. All lines that have some get the same, so that their spacing is even. */
export function clearTallScripts(lines: FilledLine[], base: ComputedStyle): FilledLine[] {
  if (!lines.some((line) => line.hasTallScript)) return lines;
  const reach = (pieces: readonly Piece[], side: "above" | "below") => {
    let most = 0;
    for (const { word, style } of pieces) {
      if (word.ink)
        most = Math.max(
          most,
          atSize(word.ink[side] + CLEARANCE, style.size) + (side === "above" ? style.rise : -style.rise),
        );
    }
    return most;
  };
  const ordinary = lines.flatMap((line) =>
    line.pieces.filter((piece) => piece.word.ink && piece.style.size <= base.size),
  );
  const shared = { above: reach(ordinary, "above"), below: reach(ordinary, "below") };
  return lines.map((line) => {
    if (!line.hasTallScript) return line;
    const above = Math.max(line.baselineOffset, shared.above, reach(line.pieces, "above"));
    const below = Math.max(line.height - line.baselineOffset, shared.below, reach(line.pieces, "below"));
    return { ...line, baselineOffset: above, height: above + below };
  });
}
