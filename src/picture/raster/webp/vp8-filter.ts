// VP8's loop filter (RFC 6386, section 15). It smooths the edges between blocks, where the step across an edge is small
// enough to come from compression and not from the picture.

import type { Vp8Header } from "./vp8-header.js";

/** Brightness, or one of the two colour differences. */
export interface Vp8Channel {
  readonly samples: Uint8ClampedArray;
  /** The index of the top left sample. */
  readonly start: number;
  readonly stride: number;
  /** Samples along the side of a macroblock. */
  readonly size: number;
}

interface FilterLimits {
  readonly isSimple: boolean;
  /** The greatest step across the edge, and between neighbours on one side of it, at which the filter still acts. */
  readonly edge: number;
  readonly interior: number;
  /** With a greater step beside the edge, only the two nearest samples change. */
  readonly variance: number;
}

const toSignedByte = (value: number) => Math.max(-128, Math.min(127, value));

function moveTogether(samples: Uint8ClampedArray, before: number, after: number, amount: number): void {
  samples[before] = (samples[before] ?? 0) + amount;
  samples[after] = (samples[after] ?? 0) - amount;
}

/** The greatest step between the three samples from `at` on. */
function roughness(samples: Uint8ClampedArray, at: number, step: number): number {
  const middle = samples[at + step] ?? 0;
  return Math.max(Math.abs((samples[at] ?? 0) - middle), Math.abs((samples[at + 2 * step] ?? 0) - middle));
}

/** Filters the edge before `start`. `step` leads across the edge, and `along` leads along it. */
function filterEdge(
  { samples, size }: Vp8Channel,
  start: number,
  step: number,
  along: number,
  isOuter: boolean,
  { isSimple, edge, interior, variance }: FilterLimits,
): void {
  const limit = 2 * (isOuter ? edge + 4 : edge) + 1;
  for (let at = start, end = start + size * along; at < end; at += along) {
    const p1 = samples[at - 2 * step] ?? 0;
    const p0 = samples[at - step] ?? 0;
    const q0 = samples[at] ?? 0;
    const q1 = samples[at + step] ?? 0;
    if (4 * Math.abs(p0 - q0) + Math.abs(p1 - q1) > limit) continue;
    const beside = Math.max(Math.abs(p1 - p0), Math.abs(q1 - q0));
    if (
      !isSimple &&
      Math.max(beside, roughness(samples, at - 4 * step, step), roughness(samples, at + step, step)) > interior
    )
      continue;
    const isNarrow = isSimple || beside > variance;
    const jump = toSignedByte(3 * (q0 - p0) + (isNarrow || isOuter ? toSignedByte(p1 - q1) : 0));
    if (isOuter && !isNarrow) {
      moveTogether(samples, at - step, at, (27 * jump + 63) >> 7);
      moveTogether(samples, at - 2 * step, at + step, (18 * jump + 63) >> 7);
      moveTogether(samples, at - 3 * step, at + 2 * step, (9 * jump + 63) >> 7);
      continue;
    }
    const amount = Math.min(15, (jump + 4) >> 3);
    samples[at - step] = p0 + Math.min(15, (jump + 3) >> 3);
    samples[at] = q0 - amount;
    if (!isNarrow) moveTogether(samples, at - 2 * step, at + step, (amount + 1) >> 1);
  }
}

export function filterMacroblock(
  channel: Vp8Channel,
  column: number,
  row: number,
  level: number,
  hasInnerEdges: boolean,
  { sharpness, hasSimpleFilter }: Vp8Header,
): void {
  const { start, stride, size } = channel;
  const interior = Math.max(1, sharpness > 0 ? Math.min(level >> (sharpness > 4 ? 2 : 1), 9 - sharpness) : level);
  const variance = level >= 40 ? 2 : level >= 15 ? 1 : 0;
  const limits = { isSimple: hasSimpleFilter, edge: 2 * level + interior, interior, variance };
  const corner = start + size * (row * stride + column);
  const end = hasInnerEdges ? size : 4;
  for (let x = column > 0 ? 0 : 4; x < end; x += 4) filterEdge(channel, corner + x, 1, stride, x === 0, limits);
  for (let y = row > 0 ? 0 : 4; y < end; y += 4) filterEdge(channel, corner + y * stride, stride, 1, y === 0, limits);
}
