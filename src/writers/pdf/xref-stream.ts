// A cross-reference stream (ISO 32000, 7.5.8), which a file with object streams must have in place of the table.
import type { Entries } from "./objects.js";

/** An object stream holds fewer objects than this. */
const PACKED = 0x1000;
const ROW = 9;
const UP_FILTER = 2;

/** A place in an object stream, as a number below 0. */
export const packedAt = (stream: number, index: number): number => -1 - stream * PACKED - index;

/** Each row is stored as its difference from the one above, which leaves little but zeros to deflate. */
export function crossReferenceStream(offsets: readonly number[]): { entries: Entries; data: Uint8Array } {
  const data = new Uint8Array(ROW * offsets.length);
  const view = new DataView(data.buffer);
  for (let id = 0; id < offsets.length; id++) {
    const place = offsets[id] ?? 0;
    const where = place < 0 ? Math.floor((-1 - place) / PACKED) : place;
    view.setUint8(ROW * id + 1, id === 0 ? 0 : place < 0 ? 2 : 1);
    view.setUint8(ROW * id + 2, where / 0x1_0000_0000);
    view.setUint32(ROW * id + 3, where);
    view.setUint16(ROW * id + 7, id === 0 ? 0xffff : place < 0 ? -1 - place - where * PACKED : 0);
  }
  for (let at = data.length - 1; at >= ROW; at--) data[at] = (data[at] ?? 0) - (data[at - ROW] ?? 0);
  for (let at = 0; at < data.length; at += ROW) data[at] = UP_FILTER;
  const coding = { Filter: "FlateDecode", DecodeParms: { Predictor: 12, Columns: ROW - 1 } };
  return { entries: { Type: "XRef", Size: offsets.length, W: [1, 5, 2], ...coding }, data };
}
