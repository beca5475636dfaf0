// Makes the subset of a TrueType font that a PDF embeds. It copies the records of the chosen glyphs, adds the glyphs
// that composite glyphs are built from, and writes new tables of offsets and advances. @pdf-lib/fontkit gives the same
// records, as a test shows, but loading it takes longer than rendering a whole invoice.
//
// A PDF cannot hold a variable font. So fontkit draws the glyphs of an instance, and they are stored as new records.

import type { Face } from "./face.js";
import {
  COMPONENT,
  componentSize,
  encodeSimpleGlyph,
  packRecords,
  type RecordReader,
  recordReader,
  removeInstructions,
  toContours,
  uint16Bytes,
  xMinOf,
} from "./glyf.js";
import { patchedTable, viewOf, writeTables } from "./sfnt.js";

const HINTING_TABLES = ["cvt ", "fpgm", "prep"];
const FIRST_IDEOGRAPH = 0x4e00;

/** Gives the components of a composite glyph their ids in the subset. A simple glyph is returned unchanged. */
function renumberComponents(record: Uint8Array, newIdOf: (id: number) => number): Uint8Array {
  if (record.length === 0 || (record[0] ?? 0) < 0x80) return record;
  const copy = record.slice();
  const view = viewOf(copy);
  for (let at = 10, flags = COMPONENT.moreComponents; flags & COMPONENT.moreComponents; ) {
    flags = view.getUint16(at);
    view.setUint16(at + 2, newIdOf(view.getUint16(at + 2)));
    at += 4 + componentSize(flags);
  }
  return copy;
}

const unhintedRecords = new WeakMap<Face, Map<number, Uint8Array>>();

/**
 * Reads records without their hints, which are half of a subset's bytes and matter only on low-resolution screens. The
 * cache needs no limit, because it cannot grow past the font's own size.
 */
function unhintedRecordReader(face: Face): RecordReader {
  const read = face.slicedRecords ?? recordReader(face.tables);
  const cache = unhintedRecords.get(face) ?? new Map<number, Uint8Array>();
  unhintedRecords.set(face, cache);
  return (id) => {
    const record = cache.get(id) ?? removeInstructions(read(id));
    cache.set(id, record);
    return record;
  };
}

/** The `maxp` table for simple glyphs with no hints. A record has no more points than bytes. */
function buildMaxp(records: readonly Uint8Array[]): DataView {
  const maximum = (measure: (record: Uint8Array) => number) =>
    records.reduce((a, record) => Math.max(a, measure(record)), 0);
  const points = maximum((record) => Math.min(record.length, 0xffff));
  const contours = maximum((record) => record.length && viewOf(record).getInt16(0));
  return viewOf(Uint8Array.from(uint16Bytes(1, 0, records.length, points, contours, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0)));
}

export function subsetTrueType(face: Face, wanted: readonly number[]): Uint8Array {
  const { tables, variation } = face;
  const drawRecord = (id: number) =>
    encodeSimpleGlyph(toContours(face.parsed().getGlyph(id).path.commands), new Uint8Array(0));
  // Some Chinese and Japanese fonts put their glyphs' strokes together with instructions.
  const keepsHints = !variation && !face.slicedRecords && face.glyphId(FIRST_IDEOGRAPH) !== 0;
  const read = variation ? drawRecord : keepsHints ? recordReader(tables) : unhintedRecordReader(face);
  const ids = [...wanted];
  const newIds = new Map<number, number>();
  const newIdOf = (id: number) => {
    // The map is filled on first use, because only composite glyphs need it, and many subsets have none.
    if (newIds.size === 0) for (let newId = ids.length - 1; newId >= 0; newId--) newIds.set(ids[newId] ?? 0, newId);
    if (!newIds.has(id)) newIds.set(id, ids.push(id) - 1);
    return newIds.get(id) ?? 0;
  };
  const records: Uint8Array[] = [];
  // `newIdOf` appends each new component to `ids`, so this loop reaches the components too.
  for (const id of ids) records.push(renumberComponents(read(id), newIdOf));

  const hmtx = viewOf(new Uint8Array(4 * ids.length));
  records.forEach((record, newId) => {
    const id = ids[newId] ?? 0;
    hmtx.setUint16(4 * newId, face.advanceOf(id));
    hmtx.setInt16(4 * newId + 2, variation || face.slicedRecords ? xMinOf(record) : face.leftBearingOf(id));
  });
  return writeTables(
    new Map([
      ...[...tables].filter(([tag]) => keepsHints && HINTING_TABLES.includes(tag)),
      patchedTable(tables, "head", 50, 1),
      patchedTable(tables, "hhea", 34, ids.length),
      variation || face.slicedRecords ? ["maxp", buildMaxp(records)] : patchedTable(tables, "maxp", 4, ids.length),
      ...packRecords(records),
      ["hmtx", hmtx],
    ]),
  );
}
