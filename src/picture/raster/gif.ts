// Reads the first frame of a GIF file (GIF89a). Its pixels are stored as those of a PNG with a palette would be.

import { concatBytes } from "../../base/bytes.js";
import type { Path } from "../../base/path.js";
import { type Bitmap, checkPixels, damagedError, reportingAt, truncatedError } from "./bitmap.js";
import { littleEndian, u8 } from "./bytes.js";
import { packPlanes, placeOnCanvas } from "./planes.js";
import { makePlane, type Plane, paletteAlpha } from "./png-pixels.js";

const BLOCK = { extension: 0x21, image: 0x2c, trailer: 0x3b };
const GRAPHIC_CONTROL = 0xf9;
const HAS_PALETTE = 0x80;
const IS_INTERLACED = 0x40;
const MAX_CODES = 4096;
/** The first row of each pass, and the step between its rows. */
const INTERLACED_PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
] as const;

const paletteBytes = (flags: number) => (flags & HAS_PALETTE ? 3 * (2 << (flags & 7)) : 0);

/** Reads a run of blocks that each start with their length. `end` is past the end of a file that is cut off. */
function readSubBlocks(file: Uint8Array, start: number): { data: Uint8Array; end: number } {
  const parts: Uint8Array[] = [];
  let at = start;
  for (; u8(file, at) > 0; at += 1 + u8(file, at)) parts.push(file.subarray(at + 1, at + 1 + u8(file, at)));
  return { data: concatBytes(parts), end: at + 1 };
}

/**
 * Undoes LZW compression, and returns undefined if the data gives fewer than `count` indices. Each new code stands for
 * the previous string and one more index. That has been written already, so the table holds only its place and length.
 */
function decompress(data: Uint8Array, indexBits: number, count: number): Uint8Array | undefined {
  const indices = new Uint8Array(count);
  const [starts, lengths] = [new Int32Array(MAX_CODES), new Int32Array(MAX_CODES)];
  const clear = 1 << indexBits;
  let [next, size, previousLength, written] = [clear + 2, indexBits + 1, 0, 0];
  for (let bit = 0; written < count; ) {
    if (bit + size > 8 * data.length) return undefined;
    const at = bit >>> 3;
    const code = ((u8(data, at) | (u8(data, at + 1) << 8) | (u8(data, at + 2) << 16)) >> (bit & 7)) & ((1 << size) - 1);
    bit += size;
    if (code === clear + 1) return undefined;
    if (code === clear) {
      [next, size, previousLength] = [clear + 2, indexBits + 1, 0];
      continue;
    }
    if (previousLength > 0 && next < MAX_CODES) {
      starts[next] = written - previousLength;
      lengths[next++] = previousLength + 1;
    }
    if (code >= next) throw damagedError("GIF", "its pixel data does not unpack");
    if (next >= 1 << size && next < MAX_CODES) size++;
    previousLength = code < clear ? 1 : (lengths[code] ?? 0);
    if (code < clear) indices[written++] = code;
    else
      for (let from = starts[code] ?? 0, end = Math.min(count, written + previousLength); written < end; from++)
        indices[written++] = indices[from] ?? 0;
  }
  return indices;
}

function planeOfIndices(indices: Uint8Array, columns: number, rows: number, isInterlaced: boolean): Plane {
  const plane = makePlane({ columns, rows, channels: 1, depth: 8 });
  let from = 0;
  for (const [first, step] of isInterlaced ? INTERLACED_PASSES : [[0, 1] as const])
    for (let y = first; y < rows; y += step, from += columns)
      plane.bytes.set(indices.subarray(from, from + columns), y * (columns + 1) + 1);
  return plane;
}

/** Skips the extensions before the first frame, one of which may name its transparent index. */
function findFrame(file: Uint8Array, start: number): { at: number; transparent: number | undefined } {
  let transparent: number | undefined;
  for (let at = start; at < file.length; ) {
    if (file[at] === BLOCK.image) return { at, transparent };
    if (file[at] === BLOCK.trailer) throw damagedError("GIF", "it has no pixel data");
    if (file[at] === BLOCK.extension) {
      const { data, end } = readSubBlocks(file, at + 2);
      if (file[at + 1] === GRAPHIC_CONTROL) transparent = u8(data, 0) & 1 ? data[3] : undefined;
      at = end;
    } else if (file[at] === 0) at++;
    else throw damagedError("GIF", `no block starts at byte ${at}`);
  }
  throw truncatedError("GIF");
}

function readFirstFrame(file: Uint8Array, path: Path): Bitmap {
  const globalPalette = file.subarray(13, 13 + paletteBytes(u8(file, 10)));
  const { at, transparent } = findFrame(file, 13 + paletteBytes(u8(file, 10)));
  const [left = 0, top = 0, width = 0, height = 0] = [1, 3, 5, 7].map((offset) => littleEndian(file, at + offset, 2));
  const flags = u8(file, at + 9);
  const dataAt = at + 10 + paletteBytes(flags);
  if (dataAt >= file.length) throw truncatedError("GIF");
  if (width === 0 || height === 0) throw damagedError("GIF", `its size is ${width} × ${height} pixels`);
  // As in browsers, a first frame that is larger than the stated size makes the picture larger.
  const columns = Math.max(littleEndian(file, 6, 2), left + width);
  const rows = Math.max(littleEndian(file, 8, 2), top + height);
  checkPixels(columns, rows, path);
  const colors = flags & HAS_PALETTE ? file.subarray(at + 10, dataAt) : globalPalette;
  const indexBits = u8(file, dataAt);
  if (colors.length === 0) throw damagedError("GIF", "it has no palette");
  if (indexBits < 1 || indexBits > 8) throw damagedError("GIF", "its pixel data does not unpack");
  const { data, end } = readSubBlocks(file, dataAt + 1);
  const indices = decompress(data, indexBits, width * height);
  if (!indices && end > file.length) throw truncatedError("GIF");
  if (!indices) throw damagedError("GIF", `it has too little data for ${width} × ${height} pixels`);
  // An index past the end of the file's palette is black.
  const palette = new Uint8Array(Math.max(colors.length, 3 << indexBits));
  palette.set(colors);
  const color = planeOfIndices(indices, width, height, (flags & IS_INTERLACED) !== 0);
  const alphas = Uint8Array.from({ length: 256 }, (_, index) => (index === transparent ? 0 : 255));
  const alpha = transparent === undefined ? undefined : paletteAlpha(color, alphas);
  const pixels = packPlanes(placeOnCanvas({ color, alpha, palette }, left, top, columns, rows));
  return { ...pixels, orientation: 1, resolution: undefined, model: "rgb", profile: undefined, losesProfile: false };
}

export function readGif(file: Uint8Array, path: Path): Bitmap {
  return reportingAt(path, () => readFirstFrame(file, path));
}
