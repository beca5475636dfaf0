// Rows of samples, and the filters that predict each byte from its neighbours (ISO 15948, 7 and 9).
import { damaged } from "./bitmap.js";

export interface Shape {
  readonly columns: number;
  readonly rows: number;
  readonly channels: number;
  readonly depth: number;
}

/** Each row starts with the number of its filter. */
export interface Plane extends Shape {
  readonly bytes: Uint8Array;
}

const [NONE, SUB, UP, AVERAGE, PAETH] = [0, 1, 2, 3, 4];

/** The bytes in a row, with the filter's. */
export const strideOf = ({ columns, channels, depth }: Shape): number =>
  1 + Math.ceil((columns * channels * depth) / 8);

export const sizeOf = (shape: Shape): number => strideOf(shape) * shape.rows;

/** How far back a filter looks for the byte on the left. */
export const pixelBytes = ({ channels, depth }: Shape): number => Math.ceil((channels * depth) / 8);

export function makePlane({ columns, rows, channels, depth }: Shape, bytes?: Uint8Array): Plane {
  const shape = { columns, rows, channels, depth };
  return { ...shape, bytes: bytes ?? new Uint8Array(sizeOf(shape)) };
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
    if ((bytes[row] ?? 0) > PAETH) throw damaged("PNG", `a row has the unknown filter ${bytes[row]}`);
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

/** What a filter expects at `at`, in the row at `row`. Neighbours outside the picture count as 0. */
function expected(bytes: Uint8Array, filter: number, row: number, at: number, step: number, stride: number): number {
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
      bytes[at] = (bytes[at] ?? 0) + expected(bytes, filter, row, at, step, stride);
  }
  return plane;
}

/** Filters an unfiltered plane in place, from the end, so that each byte's neighbours are still samples. */
export function refilter(plane: Plane): Plane {
  const { bytes } = plane;
  const [stride, step] = [strideOf(plane), pixelBytes(plane)];
  for (let row = bytes.length - stride; row >= 0; row -= stride) {
    bytes[row] = PAETH;
    for (let at = row + stride - 1; at > row; at--)
      bytes[at] = (bytes[at] ?? 0) - expected(bytes, PAETH, row, at, step, stride);
  }
  return plane;
}
