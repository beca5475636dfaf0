// Works on the decompressed pixels of a PNG (ISO 15948, sections 7 to 9). There are three jobs:
//
// - Filters. Each row stores its bytes as differences from a prediction, which is made from the neighbouring bytes.
// - Interlacing, which must be undone.
// - Transparency. A PDF keeps alpha apart from colour, so an alpha channel, a palette's alphas or a colour key becomes
//   a plane of its own.

import { damagedError } from "./bitmap.js";
import { u16 } from "./bytes.js";

interface PixelFormat {
  readonly columns: number;
  readonly rows: number;
  readonly channels: number;
  readonly depth: number;
}

/** Rows of pixels. Each row starts with one byte for the type of its filter. */
export interface Plane extends PixelFormat {
  readonly bytes: Uint8Array;
}

const [NONE, SUB, UP, AVERAGE, PAETH] = [0, 1, 2, 3, 4];

/** The number of bytes in a row, including the filter's byte. */
export const strideOf = ({ columns, channels, depth }: PixelFormat): number =>
  1 + Math.ceil((columns * channels * depth) / 8);

export const planeSize = (format: PixelFormat): number => strideOf(format) * format.rows;

/** The bytes in a pixel, rounded up. A filter finds the left neighbour of a byte this far back. */
const pixelBytes = ({ channels, depth }: PixelFormat): number => Math.ceil((channels * depth) / 8);

export function makePlane({ columns, rows, channels, depth }: PixelFormat, bytes?: Uint8Array): Plane {
  const format = { columns, rows, channels, depth };
  return { ...format, bytes: bytes ?? new Uint8Array(planeSize(format)) };
}

/** A sample of the unfiltered row whose filter byte is at `row`. */
export function sampleAt({ bytes, depth }: Plane, row: number, index: number): number {
  if (depth === 8) return bytes[row + 1 + index] ?? 0;
  if (depth === 16) return ((bytes[row + 1 + 2 * index] ?? 0) << 8) | (bytes[row + 2 + 2 * index] ?? 0);
  const bit = index * depth;
  return ((bytes[row + 1 + (bit >> 3)] ?? 0) >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

export function checkFilters(plane: Plane): void {
  const { bytes } = plane;
  for (let row = 0, stride = strideOf(plane); row < bytes.length; row += stride)
    if ((bytes[row] ?? 0) > PAETH) throw damagedError("PNG", `a row has the unknown filter ${bytes[row]}`);
}

function predict(filter: number, left: number, above: number, corner: number): number {
  if (filter === SUB) return left;
  if (filter === UP) return above;
  if (filter === AVERAGE) return (left + above) >> 1;
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

/** The prediction for the byte at `at`, in the row that starts at `row`. Neighbours outside the picture count as 0. */
function predictAt(bytes: Uint8Array, filter: number, row: number, at: number, step: number, stride: number): number {
  const hasLeft = at - step > row;
  const left = hasLeft ? (bytes[at - step] ?? 0) : 0;
  const above = row > 0 ? (bytes[at - stride] ?? 0) : 0;
  const corner = hasLeft && row > 0 ? (bytes[at - stride - step] ?? 0) : 0;
  return predict(filter, left, above, corner);
}

/** Undoes the filters in place, so that the bytes are the samples. */
export function unfilter(plane: Plane): Plane {
  const { bytes } = plane;
  const [stride, step] = [strideOf(plane), pixelBytes(plane)];
  for (let row = 0; row < bytes.length; row += stride) {
    const filter = bytes[row] ?? NONE;
    if (filter === NONE) continue;
    bytes[row] = NONE;
    for (let at = row + 1; at < row + stride; at++)
      bytes[at] = (bytes[at] ?? 0) + predictAt(bytes, filter, row, at, step, stride);
  }
  return plane;
}

/** Applies the Paeth filter in place. It goes backwards, so that each byte's neighbours are still unfiltered. */
export function refilter(plane: Plane): Plane {
  const { bytes } = plane;
  const [stride, step] = [strideOf(plane), pixelBytes(plane)];
  for (let row = bytes.length - stride; row >= 0; row -= stride) {
    bytes[row] = PAETH;
    for (let at = row + stride - 1; at > row; at--)
      bytes[at] = (bytes[at] ?? 0) - predictAt(bytes, PAETH, row, at, step, stride);
  }
  return plane;
}

/** The seven passes of Adam7 interlacing (section 8.2): the x and y of the first pixel, and the steps in x and y. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

/** A small picture has empty passes, which take no bytes at all. */
function passesOf(format: PixelFormat) {
  return PASSES.map(([left, top, stepX, stepY]) => {
    const columns = Math.ceil((format.columns - left) / stepX);
    const rows = Math.ceil((format.rows - top) / stepY);
    return { ...format, columns, rows, left, top, stepX, stepY };
  }).filter(({ columns, rows }) => columns > 0 && rows > 0);
}

export const interlacedSize = (format: PixelFormat): number =>
  passesOf(format).reduce((sum, pass) => sum + planeSize(pass), 0);

/** Copies the row of a pass at `from` into every `stepX`-th pixel of the picture's row at `to`. */
function copyPassRow(pass: Plane, from: number, bytes: Uint8Array, to: number, left: number, stepX: number): void {
  const { columns, depth } = pass;
  const size = pixelBytes(pass);
  for (let index = 0, x = left; index < columns; index++, x += stepX) {
    if (depth < 8) {
      const at = to + 1 + ((x * depth) >> 3);
      bytes[at] = (bytes[at] ?? 0) | (sampleAt(pass, from, index) << (8 - depth - ((x * depth) & 7)));
    } else {
      for (let byte = 1; byte <= size; byte++)
        bytes[to + x * size + byte] = pass.bytes[from + index * size + byte] ?? 0;
    }
  }
}

/** Puts the passes together, since PDF has no interlacing. The result is unfiltered. */
export function deinterlace(format: PixelFormat, data: Uint8Array): Plane {
  const whole = makePlane(format);
  let start = 0;
  for (const { left, top, stepX, stepY, ...part } of passesOf(format)) {
    const pass = makePlane(part, data.subarray(start, start + planeSize(part)));
    start += pass.bytes.length;
    checkFilters(pass);
    unfilter(pass);
    for (let row = 0; row < pass.rows; row++)
      copyPassRow(pass, row * strideOf(pass), whole.bytes, (top + row * stepY) * strideOf(whole), left, stepX);
  }
  return whole;
}

const OPAQUE = 0xff;

/**
 * Copies some of the channels. A filter predicts each channel from that channel alone, so the rows can stay filtered.
 */
export function extractChannels(plane: Plane, first: number, channels: number): Plane {
  const part = makePlane({ ...plane, channels });
  const [source, target] = [plane.bytes, part.bytes];
  const [stride, step, size] = [strideOf(plane), pixelBytes(plane), pixelBytes(part)];
  const offset = 1 + (first * plane.depth) / 8;
  let to = 0;
  for (let row = 0; row < source.length; row += stride) {
    target[to++] = source[row] ?? 0;
    for (let from = row + offset; from < row + stride; from += step)
      for (let byte = 0; byte < size; byte++) target[to++] = source[from + byte] ?? 0;
  }
  return part;
}

export function isOpaque(alpha: Plane): boolean {
  const { bytes } = unfilter(makePlane(alpha, alpha.bytes.slice()));
  for (let row = 0, stride = strideOf(alpha); row < bytes.length; row += stride)
    for (let at = row + 1; at < row + stride; at++) if (bytes[at] !== OPAQUE) return false;
  return true;
}

/** Makes a plane of 8-bit alpha, with the value of `alphaAt` for each pixel. */
function mapPixels(plane: Plane, alphaAt: (row: number, x: number) => number): Plane {
  const alpha = makePlane({ ...plane, channels: 1, depth: 8 });
  let to = 0;
  for (let row = 0, stride = strideOf(plane); row < plane.bytes.length; row += stride) {
    to++;
    for (let x = 0; x < plane.columns; x++) alpha.bytes[to++] = alphaAt(row, x);
  }
  return alpha;
}

/** The alpha of each pixel's palette entry, from an unfiltered plane. */
export function paletteAlpha(plane: Plane, alphas: Uint8Array): Plane {
  return mapPixels(plane, (row, x) => {
    const index = sampleAt(plane, row, x);
    return index < alphas.length ? (alphas[index] ?? OPAQUE) : OPAQUE;
  });
}

/** The greatest sample of an unfiltered plane with one channel. */
export function maxSample(plane: Plane): number {
  let max = 0;
  for (let row = 0, stride = strideOf(plane); row < plane.bytes.length; row += stride)
    for (let x = 0; x < plane.columns; x++) max = Math.max(max, sampleAt(plane, row, x));
  return max;
}

/**
 * The alpha for a colour key: transparent where an unfiltered plane has that colour. PDF has colour keys too, but its
 * readers compare only 8 of 16 bits, and let the colour bleed when they scale the image.
 */
export function keyedAlpha(plane: Plane, color: Uint8Array): Plane {
  const { channels, depth } = plane;
  const key = Array.from({ length: channels }, (_, channel) => u16(color, 2 * channel) & ((1 << depth) - 1));
  return mapPixels(plane, (row, x) => {
    for (let channel = 0; channel < channels; channel++)
      if (sampleAt(plane, row, x * channels + channel) !== key[channel]) return OPAQUE;
    return 0;
  });
}
