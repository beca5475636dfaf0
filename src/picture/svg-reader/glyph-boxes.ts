// Finds the bounds of each glyph in a run of text, and makes runs that keep only some of the glyphs.

import { type Bounds, NOWHERE, scaleOf, transformBounds, union } from "../../base/geometry.js";
import { EM, POINT } from "../../base/units.js";
import type { TextGraphic } from "../../frame/drawing.js";
import type { GlyphRun } from "../../frame/glyphs.js";
import { type FrameFont, plainWord, type ShapedWord, toShapedWord } from "../../frame/glyphs.js";

/** One glyph, or a whole word if its glyphs cannot be separated, as with combining marks or right-to-left text. */
export interface GlyphPiece {
  readonly word: ShapedWord;
  /** The distance from the start of the run, in thousandths of an em. */
  readonly start: number;
  /** The bounds of the glyphs' outlines, in the drawing's space. A space has none. */
  readonly ink: Bounds | undefined;
}

const inkByFont = new WeakMap<FrameFont, Map<number, Bounds>>();

/** The bounds of a glyph's outline, in thousandths of an em from the glyph's origin. Y points down. */
function glyphInk(font: FrameFont, id: number): Bounds {
  const cache = inkByFont.get(font) ?? new Map<number, Bounds>();
  let ink = cache.get(id);
  if (ink) return ink;
  const { commands, unitsPerEm } = font.outline(id);
  ink = NOWHERE;
  for (const { args } of commands) {
    for (let at = 0; at < args.length; at += 2) {
      const [x, y] = [((args[at] ?? 0) * EM) / unitsPerEm, ((args[at + 1] ?? 0) * -EM) / unitsPerEm];
      ink = union(ink, [x, y, x, y]);
    }
  }
  inkByFont.set(font, cache.set(id, ink));
  return ink;
}

function wordInk(font: FrameFont, { glyphs, kerns, offsets }: ShapedWord): Bounds {
  let [ink, pen] = [NOWHERE, 0];
  for (const [index, { id, advance }] of glyphs.entries()) {
    const [x, y] = [pen + (offsets?.[2 * index] ?? 0), -(offsets?.[2 * index + 1] ?? 0)];
    ink = union(ink, transformBounds(glyphInk(font, id), [1, 0, 0, 1, x, y]));
    pen += advance + (kerns?.[index] ?? 0);
  }
  return ink;
}

function splitWord(word: ShapedWord): ShapedWord[] {
  if (word.clusters || word.offsets || word.rtl) return [word];
  return word.glyphs.map((glyph, index) => {
    const kern = word.kerns?.[index] ?? 0;
    return plainWord(glyph.text, [glyph], [kern], glyph.advance + kern);
  });
}

export function splitIntoPieces(run: GlyphRun, { transform }: TextGraphic): GlyphPiece[] {
  const scale = run.size / POINT / EM;
  const pieces: GlyphPiece[] = [];
  let start = 0;
  for (const placed of run.words) {
    for (const word of splitWord(toShapedWord(placed.word))) {
      const [x, y] = [run.x / POINT + start * scale, run.baseline / POINT];
      const ink = transformBounds(transformBounds(wordInk(run.font, word), [scale, 0, 0, scale, x, y]), transform);
      pieces.push({ word, start, ink: ink[0] < ink[2] ? ink : undefined });
      start += word.width;
    }
    start += placed.gap;
  }
  return pieces;
}

/** Makes a run of some neighbouring pieces of `run`. Each piece stays where it was. */
export function runFromPieces(pieces: readonly GlyphPiece[], run: GlyphRun): GlyphRun {
  const toLayoutUnits = (thousandths: number) => Math.round((thousandths * run.size) / EM);
  const [first, last] = [pieces[0]?.start ?? 0, pieces.at(-1)];
  const words = pieces.map(({ word, start }, index) => {
    const end = start + word.width;
    return { word, gap: (pieces[index + 1]?.start ?? end) - end };
  });
  const width = last ? toLayoutUnits(last.start + last.word.width - first) : 0;
  return { ...run, x: run.x + toLayoutUnits(first), width, words };
}

/** The box of the text's line, from its fonts' ascent to their descent, in the drawing's space. */
export function lineBoxOf({ runs, transform }: TextGraphic): Bounds {
  const boxes = runs.map(({ x, width, baseline, size, font: { metrics } }): Bounds => {
    const [above, below] = [(metrics.ascent * size) / EM, (metrics.descent * size) / EM];
    return [x / POINT, (baseline - above) / POINT, (x + width) / POINT, (baseline + below) / POINT];
  });
  return transformBounds(boxes.reduce(union, NOWHERE), transform);
}

/** The font size in the drawing's space. */
export const fontSizeOf = ({ runs, transform }: TextGraphic): number =>
  ((runs[0]?.size ?? 0) / POINT) * scaleOf(transform);

export const charactersOf = ({ runs }: TextGraphic): string =>
  runs.flatMap(({ words }) => words.map(({ word }) => word.text)).join("");
