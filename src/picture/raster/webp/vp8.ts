// Decodes the picture of a lossy WebP file, which is one VP8 key frame (RFC 6386, sections 12 and 14).
//
// Each macroblock is predicted from its neighbours, and corrected by its coefficients. When all are done, the loop filter
// smooths their edges. The result is brightness at full size, and blue and red differences at half the size.

import { makePlane, type Plane } from "../png-pixels.js";
import { filterMacroblock, type Vp8Channel } from "./vp8-filter.js";
import { readVp8Header } from "./vp8-header.js";
import { type Macroblock, MODE, readMacroblocks } from "./vp8-macroblocks.js";

export interface Vp8Picture {
  readonly columns: number;
  readonly rows: number;
  readonly channels: readonly [luma: Vp8Channel, blue: Vp8Channel, red: Vp8Channel];
}

/** The samples have a border above and to the left, with the values that prediction assumes outside the picture. */
function makeChannel(across: number, down: number, size: number): Vp8Channel {
  const stride = 1 + across * size + 4;
  const samples = new Uint8ClampedArray(stride * (1 + down * size)).fill(129).fill(127, 0, stride);
  return { samples, stride, start: stride + 1, size };
}

/** Predicts a square by one of the modes in `MODE`. For the mean, `hasAbove` and `hasLeft` say which edges count. */
function predict(
  { samples, stride }: Vp8Channel,
  at: number,
  size: number,
  mode: number,
  hasAbove = true,
  hasLeft = true,
) {
  let sum = 0;
  for (let index = 0; mode === MODE.mean && index < size; index++) {
    if (hasAbove) sum += samples[at - stride + index] ?? 0;
    if (hasLeft) sum += samples[at + index * stride - 1] ?? 0;
  }
  const count = size * (Number(hasAbove) + Number(hasLeft));
  const mean = count > 0 ? Math.floor((sum + count / 2) / count) : 128;
  const corner = samples[at - stride - 1] ?? 0;
  const usesAbove = mode === MODE.gradient || mode === MODE.vertical;
  for (let row = at, end = at + size * stride; row < end; row += stride) {
    const left = samples[row - 1] ?? 0;
    const base =
      mode === MODE.mean ? mean : mode === MODE.horizontal ? left : mode === MODE.vertical ? 0 : left - corner;
    for (let x = 0; x < size; x++) samples[row + x] = usesAbove ? base + (samples[at - stride + x] ?? 0) : base;
  }
}

/**
 * The edge of a 4 × 4 block, as one line: up its left side (1 to 4), through the corner (5), and along its top and beyond
 * (6 to 13). Both ends are repeated.
 */
const edge = new Uint8Array(15);
const PAIR = 16;

/**
 * For the modes from 2 on, where on the edge each of the 16 pixels comes from. A number below `PAIR` is the middle of
 * three samples that are averaged. `PAIR + n` is the first of two.
 */
const DIRECTIONS = Uint8Array.from(
  [
    [6, 7, 8, 9, 6, 7, 8, 9, 6, 7, 8, 9, 6, 7, 8, 9],
    [4, 4, 4, 4, 3, 3, 3, 3, 2, 2, 2, 2, 1, 1, 1, 1],
    [5, 6, 7, 8, 4, 5, 6, 7, 3, 4, 5, 6, 2, 3, 4, 5],
    [21, 22, 23, 24, 5, 6, 7, 8, 4, 21, 22, 23, 3, 5, 6, 7],
    [7, 8, 9, 10, 8, 9, 10, 11, 9, 10, 11, 12, 10, 11, 12, 13],
    [22, 23, 24, 25, 7, 8, 9, 10, 23, 24, 25, 11, 8, 9, 10, 12],
    [20, 5, 6, 7, 19, 4, 20, 5, 18, 3, 19, 4, 17, 2, 18, 3],
    [19, 3, 18, 2, 18, 2, 17, 1, 17, 1, 16, 16, 16, 16, 16, 16],
  ].flat(),
);

function predictAlongDirection({ samples, stride }: Vp8Channel, at: number, mode: number, aboveRight: number): void {
  for (let index = 0; index < 4; index++) {
    edge[4 - index] = samples[at + index * stride - 1] ?? 0;
    edge[6 + index] = samples[at - stride + index] ?? 0;
    edge[10 + index] = samples[aboveRight + index] ?? 0;
  }
  edge[0] = edge[1] ?? 0;
  edge[5] = samples[at - stride - 1] ?? 0;
  edge[14] = edge[13] ?? 0;
  for (let index = 0; index < 16; index++) {
    const from = DIRECTIONS[16 * (mode - MODE.vertical) + index] ?? 0;
    samples[at + (index >> 2) * stride + (index & 3)] =
      from < PAIR
        ? ((edge[from - 1] ?? 0) + 2 * (edge[from] ?? 0) + (edge[from + 1] ?? 0) + 2) >> 2
        : ((edge[from - PAIR] ?? 0) + (edge[from - PAIR + 1] ?? 0) + 1) >> 1;
  }
}

/** Multiply by √2 cos(π/8) and by √2 sin(π/8). */
const timesCosine = (value: number) => value + (Math.imul(value, 20091) >> 16);
const timesSine = (value: number) => Math.imul(value, 35468) >> 16;
const halfDone = new Int32Array(16);

/** Adds the inverse DCT of one 4 × 4 block to its prediction. */
function addResidue({ samples, stride }: Vp8Channel, at: number, block: Macroblock, index: number): void {
  if (!(block.codedBlocks & (1 << index))) return;
  const { coefficients } = block;
  for (let x = 0, from = 16 * index; x < 4; x++, from++) {
    const sum = (coefficients[from] ?? 0) + (coefficients[from + 8] ?? 0);
    const difference = (coefficients[from] ?? 0) - (coefficients[from + 8] ?? 0);
    const inner = timesSine(coefficients[from + 4] ?? 0) - timesCosine(coefficients[from + 12] ?? 0);
    const outer = timesCosine(coefficients[from + 4] ?? 0) + timesSine(coefficients[from + 12] ?? 0);
    halfDone[x] = sum + outer;
    halfDone[4 + x] = difference + inner;
    halfDone[8 + x] = difference - inner;
    halfDone[12 + x] = sum - outer;
  }
  for (let from = 0, to = at; from < 16; from += 4, to += stride) {
    const sum = (halfDone[from] ?? 0) + 4 + (halfDone[from + 2] ?? 0);
    const difference = (halfDone[from] ?? 0) + 4 - (halfDone[from + 2] ?? 0);
    const inner = timesSine(halfDone[from + 1] ?? 0) - timesCosine(halfDone[from + 3] ?? 0);
    const outer = timesCosine(halfDone[from + 1] ?? 0) + timesSine(halfDone[from + 3] ?? 0);
    samples[to] = (samples[to] ?? 0) + ((sum + outer) >> 3);
    samples[to + 1] = (samples[to + 1] ?? 0) + ((difference + inner) >> 3);
    samples[to + 2] = (samples[to + 2] ?? 0) + ((difference - inner) >> 3);
    samples[to + 3] = (samples[to + 3] ?? 0) + ((sum - outer) >> 3);
  }
}

const cornerOf = ({ start, stride, size }: Vp8Channel, column: number, row: number) =>
  start + size * (row * stride + column);

function drawLuma(luma: Vp8Channel, block: Macroblock, column: number, row: number): void {
  const { samples, stride } = luma;
  const corner = cornerOf(luma, column, row);
  // The blocks to the right are not drawn yet, so the whole last column looks at the row above the macroblock.
  const beyond = corner - stride + 16;
  if (16 * (column + 1) + 5 === stride) samples.fill(samples[beyond - 1] ?? 0, beyond, beyond + 4);
  if (!block.isSplit) predict(luma, corner, 16, block.lumaModes[0] ?? 0, row > 0, column > 0);
  for (let index = 0; index < 16; index++) {
    const at = corner + 4 * ((index >> 2) * stride + (index & 3));
    const mode = block.lumaModes[index] ?? 0;
    if (block.isSplit && mode < MODE.vertical) predict(luma, at, 4, mode);
    else if (block.isSplit) predictAlongDirection(luma, at, mode, (index & 3) === 3 ? beyond : at - stride + 4);
    addResidue(luma, at, block, index);
  }
}

function drawChroma(chroma: Vp8Channel, firstBlock: number, block: Macroblock, column: number, row: number): void {
  const corner = cornerOf(chroma, column, row);
  predict(chroma, corner, 8, block.chromaMode, row > 0, column > 0);
  for (let index = 0; index < 4; index++)
    addResidue(chroma, corner + 4 * ((index >> 1) * chroma.stride + (index & 1)), block, firstBlock + index);
}

export function decodeVp8(data: Uint8Array): Vp8Picture {
  const header = readVp8Header(data);
  const { columns, rows } = header;
  const [across, down] = [Math.ceil(columns / 16), Math.ceil(rows / 16)];
  const channels = [makeChannel(across, down, 16), makeChannel(across, down, 8), makeChannel(across, down, 8)] as const;
  const levels = new Uint8Array(across * down);
  const hasInnerEdges = new Uint8Array(across * down);
  readMacroblocks(header, (block, column, row) => {
    drawLuma(channels[0], block, column, row);
    drawChroma(channels[1], 16, block, column, row);
    drawChroma(channels[2], 20, block, column, row);
    levels[row * across + column] = block.filterLevel;
    hasInnerEdges[row * across + column] = Number(block.isSplit || block.codedBlocks !== 0);
  });
  for (const channel of header.hasSimpleFilter ? channels.slice(0, 1) : channels)
    levels.forEach((level, index) => {
      if (level > 0)
        filterMacroblock(
          channel,
          index % across,
          Math.floor(index / across),
          level,
          hasInnerEdges[index] === 1,
          header,
        );
    });
  return { columns, rows, channels };
}

/** A row of chroma at full width. Each value is mixed from the four nearest samples, in the ratio 9 : 3 : 3 : 1. */
function enlargeRow({ samples, start, stride }: Vp8Channel, y: number, rows: number, into: Uint8Array): void {
  const neighbour = (at: number, count: number) =>
    Math.max(0, Math.min((count - 1) >> 1, (at >> 1) + (at & 1 ? 1 : -1)));
  const [near, far] = [start + (y >> 1) * stride, start + neighbour(y, rows) * stride];
  for (let x = 0; x < into.length; x++) {
    const other = neighbour(x, into.length);
    const own = 3 * (samples[near + (x >> 1)] ?? 0) + (samples[far + (x >> 1)] ?? 0);
    into[x] = (3 * own + 3 * (samples[near + other] ?? 0) + (samples[far + other] ?? 0) + 8) >> 4;
  }
}

/** Converts from the colours of ITU-R BT.601, in which brightness runs from 16 to 235. The result is unfiltered. */
export function vp8ToRgb({ columns, rows, channels: [luma, blue, red] }: Vp8Picture): Plane {
  const plane = makePlane({ columns, rows, channels: 3, depth: 8 });
  const rgb = new Uint8ClampedArray(plane.bytes.buffer);
  const [blues, reds] = [new Uint8Array(columns), new Uint8Array(columns)];
  for (let y = 0, to = 1; y < rows; y++, to++) {
    enlargeRow(blue, y, rows, blues);
    enlargeRow(red, y, rows, reds);
    for (let x = 0, from = luma.start + y * luma.stride; x < columns; x++) {
      const brightness = ((luma.samples[from + x] ?? 0) * 19077) >> 8;
      const u = blues[x] ?? 0;
      const v = reds[x] ?? 0;
      rgb[to++] = (brightness + ((v * 26149) >> 8) - 14234) >> 6;
      rgb[to++] = (brightness - ((u * 6419) >> 8) - ((v * 13320) >> 8) + 8708) >> 6;
      rgb[to++] = (brightness + ((u * 33050) >> 8) - 17685) >> 6;
    }
  }
  return plane;
}
