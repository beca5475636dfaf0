// Reads a font whose outlines are stored in slices, so that a name in Chinese unpacks three small files and not a font of
// ten megabytes.
//
// Such a font is a WOFF2 file with every table but `glyf` and `loca`. Its outlines are in further WOFF2 files that have
// only those two, each with 512 glyphs in the order of their ids. None of the glyphs is a composite.

import type { RecordReader } from "./glyf.js";
import { type FontTables, patchedTable, requireTable, viewOf } from "./sfnt.js";
import { readWoff2Records } from "./woff2.js";

export const GLYPHS_PER_SLICE = 512;

/** `readSlice` gives the file of a slice. It is called once for each slice that is used. */
export function slicedRecordReader(readSlice: (index: number) => Uint8Array): RecordReader {
  const slices: (RecordReader | undefined)[] = [];
  return (id) => {
    const index = Math.floor(id / GLYPHS_PER_SLICE);
    slices[index] ??= readWoff2Records(readSlice(index));
    return slices[index](id % GLYPHS_PER_SLICE);
  };
}

/** A `GPOS` table with no scripts, features or lookups. */
const NO_POSITIONING = [0, 1, 0, 0, 0, 10, 0, 10, 0, 10, 0, 0];

/**
 * Adds tables in which every glyph is empty, because fontkit shapes only with a font that has outlines. With no `GPOS` table it
 * would also move marks by those outlines, although these fonts' marks are already in their places.
 */
export function withEmptyOutlines(tables: FontTables): FontTables {
  const glyphCount = requireTable(tables, "maxp").getUint16(4);
  return new Map([
    ...tables,
    patchedTable(tables, "head", 50, 0),
    ["GPOS", viewOf(Uint8Array.from(NO_POSITIONING))],
    ["glyf", viewOf(new Uint8Array(12))],
    ["loca", viewOf(new Uint8Array(2 * glyphCount + 2))],
  ]);
}
