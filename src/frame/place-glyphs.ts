import type { GlyphRun } from "./glyphs.js";
import { LETTERS, pairOf } from "./glyphs.js";

/** In thousandths of an em from the start of its run. Y points down. */
export type PlacedGlyph = readonly [id: number, x: number, y: number];

export function placeGlyphs({ words }: GlyphRun): PlacedGlyph[] {
  const placed: PlacedGlyph[] = [];
  let pen = 0;
  for (const { word, gap } of words) {
    if ("glyphTable" in word) {
      let before = 0;
      for (const character of word.text) {
        const letter = LETTERS[character.charCodeAt(0)] ?? 0;
        const glyph = word.glyphTable.glyphs[letter];
        pen += word.glyphTable.kerns[pairOf(before, letter)] ?? 0;
        if (glyph) placed.push([glyph.id, pen, 0]);
        pen += glyph?.advance ?? 0;
        before = letter;
      }
      continue;
    }
    for (const [index, { id, advance }] of word.glyphs.entries()) {
      placed.push([id, pen + (word.offsets?.[2 * index] ?? 0), -(word.offsets?.[2 * index + 1] ?? 0)]);
      pen += advance + (word.kerns?.[index] ?? 0);
    }
    pen += gap;
  }
  return placed;
}
