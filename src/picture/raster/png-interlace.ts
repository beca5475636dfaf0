// Adam7 interlacing (ISO 15948, 8.2), which PDF does not have.
import {
  checkFilters,
  makePlane,
  type Plane,
  pixelBytes,
  type Shape,
  sampleAt,
  sizeOf,
  strideOf,
  unfilter,
} from "./png-rows.js";

/** Where each pass starts, and its steps across and down. */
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
function passesOf(shape: Shape) {
  return PASSES.map(([left, top, across, down]) => {
    const columns = Math.ceil((shape.columns - left) / across);
    const rows = Math.ceil((shape.rows - top) / down);
    return { ...shape, columns, rows, left, top, across, down };
  }).filter(({ columns, rows }) => columns > 0 && rows > 0);
}

export const interlacedSize = (shape: Shape): number => passesOf(shape).reduce((sum, pass) => sum + sizeOf(pass), 0);

/** Copies the row of a pass at `from` into every `across`-th pixel of the picture's row at `to`. */
function spread(pass: Plane, from: number, bytes: Uint8Array, to: number, left: number, across: number): void {
  const { columns, depth } = pass;
  const size = pixelBytes(pass);
  for (let index = 0, x = left; index < columns; index++, x += across) {
    if (depth < 8) {
      const at = to + 1 + ((x * depth) >> 3);
      bytes[at] = (bytes[at] ?? 0) | (sampleAt(pass, from, index) << (8 - depth - ((x * depth) & 7)));
    } else {
      for (let byte = 1; byte <= size; byte++)
        bytes[to + x * size + byte] = pass.bytes[from + index * size + byte] ?? 0;
    }
  }
}

/** The whole picture, unfiltered. */
export function deinterlace(shape: Shape, data: Uint8Array): Plane {
  const whole = makePlane(shape);
  let start = 0;
  for (const { left, top, across, down, ...part } of passesOf(shape)) {
    const pass = makePlane(part, data.subarray(start, start + sizeOf(part)));
    start += pass.bytes.length;
    checkFilters(pass);
    unfilter(pass);
    for (let row = 0; row < pass.rows; row++)
      spread(pass, row * strideOf(pass), whole.bytes, (top + row * down) * strideOf(whole), left, across);
  }
  return whole;
}
