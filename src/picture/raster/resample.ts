// Resamples one channel of a picture with the Catmull–Rom filter, which keeps edges crisp and needs only a polynomial.

import type { PixelRect } from "./planes.js";

/** A view of one channel's 8-bit samples, which may lie among those of other channels. */
export interface SampledChannel {
  readonly samples: Uint8Array | Uint8ClampedArray;
  /** The index of the top left sample, and how far it is to the next one across and to the next one down. */
  readonly start: number;
  readonly step: number;
  readonly stride: number;
  /** Its samples for each pixel of the picture. */
  readonly scaleX: number;
  readonly scaleY: number;
}

/** The size of the result. It need not be whole: the last sample then reaches past the edge. */
export type SampleCounts = readonly [columns: number, rows: number];

function catmullRom(distance: number): number {
  const x = Math.abs(distance);
  if (x >= 2) return 0;
  return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : ((2.5 - 0.5 * x) * x - 4) * x + 2;
}

/** The new sample `i` is made from the old ones from `firsts[i]` on, with the weights from `starts[i]` to `starts[i + 1]`. */
interface FilterTaps {
  readonly firsts: Int32Array;
  readonly starts: Int32Array;
  readonly weights: Float64Array;
  /** The range of old samples that are used. */
  readonly min: number;
  readonly max: number;
}

/** Only samples that lie wholly between `from` and `from + length` are used, so nothing that is cropped away shows. */
function tapsFor(from: number, length: number, count: number): FilterTaps {
  const middle = Math.floor(from + length / 2);
  const min = Math.min(middle, Math.ceil(from));
  const max = Math.max(middle, Math.floor(from + length) - 1);
  const ratio = length / count;
  const spread = Math.max(1, ratio);
  const firsts = new Int32Array(Math.ceil(count));
  const starts = new Int32Array(firsts.length + 1);
  const weights = new Float64Array(firsts.length * Math.ceil(4 * spread + 1));
  for (let index = 0, at = 0; index < firsts.length; index++) {
    const center = Math.max(min, Math.min(max, from + (index + 0.5) * ratio - 0.5));
    const reach = ratio === 1 && Number.isInteger(center) ? 0 : 2 * spread;
    const first = Math.max(min, Math.ceil(center - reach));
    const last = Math.min(max, Math.floor(center + reach));
    let sum = 0;
    for (let old = first; old <= last; old++) sum += catmullRom((old - center) / spread);
    for (let old = first; old <= last; old++) weights[at++] = catmullRom((old - center) / spread) / sum;
    firsts[index] = first;
    starts[index + 1] = at;
  }
  return { firsts, starts, weights, min, max };
}

/** Mixes old rows into the new row `y`, which still has the old columns. With `alpha`, each sample is multiplied by it. */
function mixRows(
  channel: SampledChannel,
  alpha: SampledChannel | undefined,
  down: FilterTaps,
  y: number,
  left: number,
  into: Float64Array,
): void {
  const { samples, start, step, stride } = channel;
  into.fill(0);
  for (let tap = down.starts[y] ?? 0, row = down.firsts[y] ?? 0; tap < (down.starts[y + 1] ?? 0); tap++, row++) {
    const weight = down.weights[tap] ?? 0;
    let at = start + row * stride + left * step;
    if (!alpha)
      for (let x = 0; x < into.length; x++, at += step) into[x] = (into[x] ?? 0) + weight * (samples[at] ?? 0);
    else
      for (
        let x = 0, from = alpha.start + row * alpha.stride + left * alpha.step;
        x < into.length;
        x++, at += step, from += alpha.step
      )
        into[x] = (into[x] ?? 0) + weight * (samples[at] ?? 0) * (alpha.samples[from] ?? 0);
  }
}

function mixColumns(row: Float64Array, { firsts, starts, weights, min }: FilterTaps, x: number): number {
  let sum = 0;
  for (let tap = starts[x] ?? 0, end = starts[x + 1] ?? 0, at = (firsts[x] ?? 0) - min; tap < end; tap++, at++)
    sum += (weights[tap] ?? 0) * (row[at] ?? 0);
  return sum;
}

interface ResampleOptions {
  /** With this, a sample counts only as far as it is opaque, so the colour of transparent pixels does not bleed into an edge. */
  readonly alpha?: SampledChannel | undefined;
  /** Gives the memory for the result. */
  readonly allocate?: (length: number) => ArrayBuffer;
}

/** The samples of `crop` at a new size, row by row. */
export function resample(
  channel: SampledChannel,
  crop: PixelRect,
  [columns, rows]: SampleCounts,
  { alpha, allocate = (length) => new ArrayBuffer(length) }: ResampleOptions = {},
): Uint8ClampedArray {
  const across = tapsFor(crop.left * channel.scaleX, crop.columns * channel.scaleX, columns);
  const down = tapsFor(crop.top * channel.scaleY, crop.rows * channel.scaleY, rows);
  const count = across.firsts.length * down.firsts.length;
  const result = new Uint8ClampedArray(allocate(count), 0, count);
  const row = new Float64Array(across.max - across.min + 1);
  const alphaRow = new Float64Array(alpha ? row.length : 0);
  for (let y = 0, to = 0; y < down.firsts.length; y++) {
    mixRows(channel, alpha, down, y, across.min, row);
    if (alpha) mixRows(alpha, undefined, down, y, across.min, alphaRow);
    for (let x = 0; x < across.firsts.length; x++) {
      const opacity = alpha ? mixColumns(alphaRow, across, x) : 1;
      result[to++] = opacity > 0.5 ? mixColumns(row, across, x) / opacity : 0;
    }
  }
  return result;
}
