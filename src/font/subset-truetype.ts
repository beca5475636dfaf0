// Makes the subset of a TrueType font that a PDF embeds. It copies the records of the chosen glyphs, adds the glyphs
// that composite glyphs are built from, and writes new tables of offsets and advances. @pdf-lib/fontkit gives the same
// records, as a test shows, but loading it takes longer than rendering a whole invoice.
//
// A PDF cannot hold a variable font. So fontkit draws the glyphs of an instance, and they are stored as new records.

import type { Face } from "./face.js";
import { COMPONENT, componentSize, encodeSimpleGlyph, packRecords, toContours, uint16Bytes, xMinOf } from "./glyf.js";
import { bytesOf, patchedTable, requireTable, viewOf, writeTables } from "./sfnt.js";

const HINTING_TABLES = ["cvt ", "fpgm", "prep"];
const FIRST_IDEOGRAPH = 0x4e00;

/** Reads glyph records from a face's `glyf` table. */
function recordReader({ tables }: Face): (id: number) => Uint8Array {
  const glyphs = bytesOf(requireTable(tables, "glyf"));
  const offsets = requireTable(tables, "loca");
  const isLongFormat = requireTable(tables, "head").getUint16(50) === 1;
  const offsetOf = (id: number) => (isLongFormat ? offsets.getUint32(4 * id) : 2 * offsets.getUint16(2 * id));
  return (id) => {
    const start = offsetOf(id);
    const end = offsetOf(id + 1);
    if (start > end || end > glyphs.length) throw new Error(`the outline of its glyph ${id} is damaged`);
    return glyphs.subarray(start, end);
  };
}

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

/** Returns the record without its hinting instructions. */
function removeInstructions(record: Uint8Array): Uint8Array {
  if (record.length === 0) return record;
  const view = viewOf(record);
  const contours = view.getInt16(0);
  if (contours === 0) return record.subarray(0, 0);
  if (contours > 0) {
    const at = 10 + 2 * contours;
    const size = view.getUint16(at);
    if (size === 0) return record;
    if (at + 2 + size > record.length) throw new Error("the instructions of one of its glyphs are damaged");
    const stripped = new Uint8Array(record.length - size);
    stripped.set(record.subarray(0, at));
    stripped.set(record.subarray(at + 2 + size), at + 2);
    return stripped;
  }
  const copy = record.slice();
  let at = 10;
  for (let flags = COMPONENT.moreComponents; flags & COMPONENT.moreComponents; at += 4 + componentSize(flags)) {
    flags = view.getUint16(at);
    viewOf(copy).setUint16(at, flags & ~COMPONENT.hasInstructions);
  }
  return copy.subarray(0, at);
}

const unhintedRecords = new WeakMap<Face, Map<number, Uint8Array>>();

/**
 * Reads records without their hints, which are half of a subset's bytes and matter only on low-resolution screens. The
 * cache needs no limit, because it cannot grow past the font's own size.
 */
function unhintedRecordReader(face: Face): (id: number) => Uint8Array {
  const read = recordReader(face);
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
  const keepsHints = !variation && face.glyphId(FIRST_IDEOGRAPH) !== 0;
  const read = variation ? drawRecord : keepsHints ? recordReader(face) : unhintedRecordReader(face);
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
    hmtx.setInt16(4 * newId + 2, variation ? xMinOf(record) : face.leftBearingOf(id));
  });
  return writeTables(
    new Map([
      ...[...tables].filter(([tag]) => keepsHints && HINTING_TABLES.includes(tag)),
      patchedTable(tables, "head", 50, 1),
      patchedTable(tables, "hhea", 34, ids.length),
      variation ? ["maxp", buildMaxp(records)] : patchedTable(tables, "maxp", 4, ids.length),
      ...packRecords(records),
      ["hmtx", hmtx],
    ]),
  );
}
