// Reads a WebP file (RFC 9649, section 2). PDF has no WebP, so the pixels are decoded, and stored as a PNG's would be.
// Of an animation, only the first frame is read.

import type { Path } from "../../../base/path.js";
import { type Bitmap, checkPixels, damagedError, reportingAt, truncatedError } from "../bitmap.js";
import { hasAt, latin1, littleEndian, u8 } from "../bytes.js";
import { EXIF_PREFIX, readExif } from "../exif.js";
import { type PixelPlanes, packPlanes, placeOnCanvas } from "../planes.js";
import { makePlane, type Plane } from "../png-pixels.js";
import { readProfile } from "../profile.js";
import { decodeLossless, LOSSLESS_HEADER_BYTES, losslessSize } from "./lossless.js";
import { decodeVp8, vp8ToRgb } from "./vp8.js";
import { readVp8Header, vp8Size } from "./vp8-header.js";
import { readMacroblocks } from "./vp8-macroblocks.js";

const FRAME_HEADER_BYTES = 16;
/** A lossy picture with more pixels than this is a photograph, whose pixels would take too much room without loss. */
const MAX_PIXELS_TO_UNPACK = 250_000;

type WebpChunks = ReadonlyMap<string, Uint8Array>;

const hasPicture = (chunks: WebpChunks) => ["VP8 ", "VP8L", "ANMF"].some((type) => chunks.has(type));

/** The first chunk of each type. Once the picture is whole, a chunk that is cut off only ends the list. */
function readWebpChunks(data: Uint8Array): WebpChunks {
  const chunks = new Map<string, Uint8Array>();
  for (let at = 0; ; ) {
    const end = at + 8 + littleEndian(data, at + 4, 4);
    if (end > data.length) break;
    const type = latin1(data, at, 4);
    if (/^(VP8[ LX]|ALPH|ANMF|ICCP|EXIF)$/.test(type) && !chunks.has(type))
      chunks.set(type, data.subarray(at + 8, end));
    at = end + (end & 1);
  }
  return chunks;
}

/** Takes 8 bits from each pixel for each of `shifts`. */
function planeOfPixels(pixels: Int32Array, columns: number, shifts: readonly number[]): Plane {
  const plane = makePlane({ columns, rows: pixels.length / columns, channels: shifts.length, depth: 8 });
  const { bytes, channels } = plane;
  for (const [channel, shift] of shifts.entries())
    for (let at = 0, to = 1 + channel; at < pixels.length; to++)
      for (const end = at + columns; at < end; at++, to += channels) bytes[to] = (pixels[at] ?? 0) >> shift;
  return plane;
}

const ALPHA_FILTER = { none: 0, horizontal: 1, vertical: 2 };

/** Each alpha is stored as its difference from a prediction. Along the top and the left edge, that is the neighbour. */
function unfilterAlpha({ bytes, columns, rows }: Plane, filter: number): void {
  const stride = columns + 1;
  for (let y = 0; y < rows; y++)
    for (let x = 0, at = y * stride + 1; x < columns; x++, at++) {
      const left = bytes[at - 1] ?? 0;
      const above = y > 0 ? (bytes[at - stride] ?? 0) : 0;
      let predicted = above;
      if (y === 0 || (x > 0 && filter === ALPHA_FILTER.horizontal)) predicted = left;
      else if (x > 0 && filter !== ALPHA_FILTER.vertical)
        predicted = Math.max(0, Math.min(255, left + above - (bytes[at - stride - 1] ?? 0)));
      bytes[at] = (bytes[at] ?? 0) + predicted;
    }
}

/** The alpha of a lossy picture, which is either plain bytes or the green of a lossless picture. */
function readAlpha(chunk: Uint8Array, columns: number, rows: number): Plane {
  const [method, filter, data] = [u8(chunk, 0) & 3, (u8(chunk, 0) >> 2) & 3, chunk.subarray(1)];
  if (method > 1 || (method === 0 && data.length < columns * rows))
    throw damagedError("WebP", "its alpha is malformed");
  const plane =
    method === 1
      ? planeOfPixels(decodeLossless(data, columns, rows), columns, [8])
      : planeOfPixels(Int32Array.from(data.subarray(0, columns * rows)), columns, [0]);
  if (filter !== ALPHA_FILTER.none) unfilterAlpha(plane, filter);
  return plane;
}

function decodeFrame(frame: WebpChunks, data: Uint8Array, columns: number, rows: number): PixelPlanes {
  if (frame.has("VP8 ")) {
    const alpha = frame.get("ALPH");
    return { color: vp8ToRgb(decodeVp8(data)), alpha: alpha && readAlpha(alpha, columns, rows) };
  }
  const pixels = decodeLossless(data.subarray(LOSSLESS_HEADER_BYTES), columns, rows);
  // One bit of the header says whether the alpha is in use.
  const alpha = u8(data, 4) & 0x10 ? planeOfPixels(pixels, columns, [24]) : undefined;
  return { color: planeOfPixels(pixels, columns, [16, 8, 0]), alpha };
}

function readPicture(
  chunks: WebpChunks,
  path: Path,
): Pick<Bitmap, "columns" | "rows" | "palette" | "samples" | "alpha"> {
  const [extended, animated] = [chunks.get("VP8X"), chunks.get("ANMF")];
  const frame = animated ? readWebpChunks(animated.subarray(FRAME_HEADER_BYTES)) : chunks;
  const lossy = frame.get("VP8 ");
  const data = lossy ?? frame.get("VP8L");
  if (!data) throw damagedError("WebP", "it has no pixel data");
  const size = lossy ? vp8Size(data) : losslessSize(data);
  const { columns, rows } = extended
    ? { columns: 1 + littleEndian(extended, 4, 3), rows: 1 + littleEndian(extended, 7, 3) }
    : size;
  checkPixels(columns, rows, path);
  const [left, top] = animated ? [2 * littleEndian(animated, 0, 3), 2 * littleEndian(animated, 3, 3)] : [0, 0];
  const fillsCanvas = size.columns === columns && size.rows === rows;
  if (left + size.columns > columns || top + size.rows > rows || !(animated || fillsCanvas))
    throw damagedError("WebP", `its picture does not match its size of ${columns} × ${rows} pixels`);
  if (lossy && fillsCanvas && !frame.has("ALPH") && columns * rows > MAX_PIXELS_TO_UNPACK) {
    readMacroblocks(readVp8Header(data));
    return { columns, rows, palette: undefined, samples: { coding: "vp8", data }, alpha: undefined };
  }
  return packPlanes(placeOnCanvas(decodeFrame(frame, data, size.columns, size.rows), left, top, columns, rows));
}

export function readWebp(file: Uint8Array, path: Path): Bitmap {
  return reportingAt(path, () => {
    const end = 8 + littleEndian(file, 4, 4);
    const chunks = readWebpChunks(file.subarray(12, end));
    if (!hasPicture(chunks) && end > file.length) throw truncatedError("WebP");
    const [exifChunk, profileChunk] = [chunks.get("EXIF"), chunks.get("ICCP")];
    const exif = readExif(exifChunk?.subarray(hasAt(exifChunk, 0, EXIF_PREFIX) ? EXIF_PREFIX.length : 0));
    const profile = profileChunk && readProfile(profileChunk, "rgb");
    const losesProfile = profileChunk !== undefined && !profile;
    return { ...readPicture(chunks, path), ...exif, model: "rgb", profile, losesProfile };
  });
}
