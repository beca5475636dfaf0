// Computes the position of each glyph in a run, for code that draws or tests glyph outlines.
import type { GlyphRun } from "./glyphs.js";
import { LETTERS, pairOf } from "./glyphs.js";

/** A glyph and its position, in thousandths of an em from the start of its run. Y points down. */
export type PlacedGlyph = readonly [id: number, x: number, y: number];

export function placeGlyphs({ words }: GlyphRun): PlacedGlyph[] {
  const placed: PlacedGlyph[] = [];
  let x = 0;
  for (const { word, gap } of words) {
    if ("glyphTable" in word) {
      let previousLetter = 0;
      for (const character of word.text) {
        const letter = LETTERS[character.charCodeAt(0)] ?? 0;
        const glyph = word.glyphTable.glyphs[letter];
        x += word.glyphTable.kerns[pairOf(previousLetter, letter)] ?? 0;
        if (glyph) placed.push([glyph.id, x, 0]);
        x += glyph?.advance ?? 0;
        previousLetter = letter;
      }
      continue;
    }
    for (const [index, { id, advance }] of word.glyphs.entries()) {
      placed.push([id, x + (word.offsets?.[2 * index] ?? 0), -(word.offsets?.[2 * index + 1] ?? 0)]);
      x += advance + (word.kerns?.[index] ?? 0);
    }
    x += gap;
  }
  return placed;
}
