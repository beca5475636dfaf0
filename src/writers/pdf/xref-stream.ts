// A cross-reference stream (ISO 32000, 7.5.8), which a file with object streams must have in place of the table.
import type { PdfDictionary } from "./objects.js";

/** An object stream holds fewer objects than this. */
const OBJECT_STREAM_LIMIT = 0x1000;
const BYTES_PER_ROW = 9;
const UP_FILTER = 2;

/** Encodes a position in an object stream as a negative number, so that it fits in the list of byte offsets. */
export const objectStreamPosition = (stream: number, index: number): number =>
  -1 - stream * OBJECT_STREAM_LIMIT - index;

/**
 * Each row is stored as its difference from the row above (PNG's Up filter). That is mostly zeros, which deflate well.
 */
export function crossReferenceStream(offsets: readonly number[]): { entries: PdfDictionary; data: Uint8Array } {
  const data = new Uint8Array(BYTES_PER_ROW * offsets.length);
  const view = new DataView(data.buffer);
  for (let id = 0; id < offsets.length; id++) {
    const position = offsets[id] ?? 0;
    const offsetOrStream = position < 0 ? Math.floor((-1 - position) / OBJECT_STREAM_LIMIT) : position;
    view.setUint8(BYTES_PER_ROW * id + 1, id === 0 ? 0 : position < 0 ? 2 : 1);
    view.setUint8(BYTES_PER_ROW * id + 2, offsetOrStream / 0x1_0000_0000);
    view.setUint32(BYTES_PER_ROW * id + 3, offsetOrStream);
    view.setUint16(
      BYTES_PER_ROW * id + 7,
      id === 0 ? 0xffff : position < 0 ? -1 - position - offsetOrStream * OBJECT_STREAM_LIMIT : 0,
    );
  }
  for (let at = data.length - 1; at >= BYTES_PER_ROW; at--)
    data[at] = (data[at] ?? 0) - (data[at - BYTES_PER_ROW] ?? 0);
  for (let at = 0; at < data.length; at += BYTES_PER_ROW) data[at] = UP_FILTER;
  const coding = { Filter: "FlateDecode", DecodeParms: { Predictor: 12, Columns: BYTES_PER_ROW - 1 } };
  return { entries: { Type: "XRef", Size: offsets.length, W: [1, 5, 2], ...coding }, data };
}
