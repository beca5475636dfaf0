// Reads the orientation and the resolution from an EXIF block. Editors often damage these blocks, so a value that
// cannot be read counts as absent, and is not an error.

import type { Orientation } from "../../frame/raster.js";
import { type Resolution, resolutionOf } from "./bitmap.js";
import { hasAt, u8, u16, u32 } from "./bytes.js";

interface Exif {
  readonly orientation: Orientation;
  readonly resolution: Resolution | undefined;
}

/** What comes before the block in a JPEG file, and in some WebP files. */
export const EXIF_PREFIX = "Exif\0\0";

const ORIENTATIONS: readonly Orientation[] = [1, 2, 3, 4, 5, 6, 7, 8];
const TAG = { orientation: 0x112, xResolution: 0x11a, yResolution: 0x11b, resolutionUnit: 0x128 };
const TYPE = { short: 3, long: 4, rational: 5 };
const CENTIMETRES = 3;
const ENTRY_SIZE = 12;

/** The numbers in the first image directory, by tag. The second directory describes the thumbnail, and is not read. */
function firstDirectory(tiff: Uint8Array): Map<number, number> {
  const values = new Map<number, number>();
  const isLittle = hasAt(tiff, 0, "II*\0");
  if (!isLittle && !hasAt(tiff, 0, "MM\0*")) return values;
  const short = (at: number) => (isLittle ? u8(tiff, at) | (u8(tiff, at + 1) << 8) : u16(tiff, at));
  const long = (at: number) => (isLittle ? short(at) + short(at + 2) * 0x10000 : u32(tiff, at));
  const start = long(4) + 2;
  const end = Math.min(tiff.length, start + ENTRY_SIZE * short(start - 2));
  for (let at = start; at + ENTRY_SIZE <= end; at += ENTRY_SIZE) {
    const type = short(at + 2);
    if (type === TYPE.short) values.set(short(at), short(at + 8));
    if (type === TYPE.long) values.set(short(at), long(at + 8));
    if (type === TYPE.rational) values.set(short(at), long(long(at + 8)) / long(long(at + 8) + 4));
  }
  return values;
}

export function readExif(tiff: Uint8Array = new Uint8Array()): Exif {
  const values = firstDirectory(tiff);
  const value = (tag: number) => values.get(tag) ?? 0;
  const unitsPerInch = value(TAG.resolutionUnit) === CENTIMETRES ? 2.54 : Number(value(TAG.resolutionUnit) !== 1);
  return {
    orientation: ORIENTATIONS[value(TAG.orientation) - 1] ?? 1,
    resolution: resolutionOf(value(TAG.xResolution), value(TAG.yResolution), unitsPerInch),
  };
}

/** An EXIF block that holds only an orientation. */
export function writeExif(orientation: Orientation): Uint8Array {
  const header = [0x4d, 0x4d, 0, 0x2a, 0, 0, 0, 8];
  const entry = [TAG.orientation >> 8, TAG.orientation & 0xff, 0, TYPE.short, 0, 0, 0, 1, 0, orientation, 0, 0];
  return Uint8Array.of(...header, 0, 1, ...entry, 0, 0, 0, 0);
}
