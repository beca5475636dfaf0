// The `COLR` and `CPAL` tables of a colour font. In version 0, a glyph is a stack of other glyphs, each in one flat colour.

import { OPAQUE, type Paint } from "../base/paint.js";
import { type FontTables, requireTable } from "./sfnt.js";

/** A layer with this index in the palette has the colour of the text. */
const TEXT_COLOR = 0xffff;

/** The colour at an index of the font's first palette. It is stored as blue, green, red and alpha. */
function paletteColor(cpal: DataView, index: number): Paint {
  const at = cpal.getUint32(8) + 4 * (cpal.getUint16(12) + index);
  const [blue = 0, green = 0, red = 0, alpha = 0] = [0, 1, 2, 3].map((offset) => cpal.getUint8(at + offset));
  const toShare = (byte: number) => Math.round((byte * OPAQUE) / 255);
  const hex = [red, green, blue, alpha].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return { channels: [red, green, blue].map(toShare), alpha: toShare(alpha), name: `#${hex}` };
}

/** A glyph's layers, from the back. A glyph that has none is its own layer, in the colour of the text. */
export function readLayers(tables: FontTables, id: number): { id: number; paint: Paint | undefined }[] {
  const [colr, cpal] = [requireTable(tables, "COLR"), requireTable(tables, "CPAL")];
  for (let low = 0, high = colr.getUint16(2); low < high; ) {
    const middle = (low + high) >>> 1;
    const record = colr.getUint32(4) + 6 * middle;
    if (colr.getUint16(record) < id) low = middle + 1;
    else if (colr.getUint16(record) > id) high = middle;
    else
      return Array.from({ length: colr.getUint16(record + 4) }, (_, index) => {
        const layer = colr.getUint32(8) + 4 * (colr.getUint16(record + 2) + index);
        const color = colr.getUint16(layer + 2);
        return { id: colr.getUint16(layer), paint: color === TEXT_COLOR ? undefined : paletteColor(cpal, color) };
      });
  }
  return [{ id, paint: undefined }];
}
