// Reads the macroblocks of a VP8 key frame (RFC 6386, sections 11, 13 and 14.3). A macroblock is 16 × 16 pixels. It
// says how to predict them from the pixels above and to the left, and has the coefficients of what the prediction misses.

import { damagedError } from "../bitmap.js";
import type { BoolDecoder, Vp8Header } from "./vp8-header.js";
import { MODE_PROBABILITIES } from "./vp8-tables.js";

/** The prediction modes for any size of block. The modes 4 to 9 are diagonals, for 4 × 4 blocks only. */
export const MODE = { mean: 0, gradient: 1, vertical: 2, horizontal: 3 } as const;

/** One object is filled again for each macroblock. */
export interface Macroblock {
  /** Whether each 4 × 4 luma block has a mode of its own. */
  isSplit: boolean;
  readonly lumaModes: Uint8Array;
  chromaMode: number;
  filterLevel: number;
  /** 16 for each of the 16 luma blocks, the 4 blue and the 4 red ones. */
  readonly coefficients: Int16Array;
  /** A bit for each of those blocks that has any coefficient. */
  codedBlocks: number;
}

const ZIGZAG = Uint8Array.of(0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15);
/** Where the probabilities of each coefficient's band start. One more follows the last, to save a test. */
const BAND_OFFSETS = Uint8Array.of(0, 1, 2, 3, 6, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7, 0).map((band) => 33 * band);
const BLOCK_TYPE = { lumaWithoutMean: 0, lumaMeans: 264, chroma: 528, luma: 792 };
/** The probabilities of the extra bits of the four largest ranges of values. */
const EXTRA_BITS = [
  [173, 148, 140],
  [176, 155, 140, 135],
  [180, 157, 141, 134, 130],
  [254, 254, 243, 230, 196, 177, 153, 140, 133, 130, 129],
];

function readBlockMode(bits: BoolDecoder, above: number, left: number): number {
  const start = 9 * (10 * above + left);
  const bit = (node: number) => bits.bit(MODE_PROBABILITIES[start + node] ?? 0);
  if (!bit(0)) return MODE.mean;
  if (!bit(1)) return MODE.gradient;
  if (!bit(2)) return MODE.vertical;
  if (!bit(3)) return bit(4) ? 4 + bit(5) : MODE.horizontal;
  if (!bit(6)) return 6;
  return bit(7) ? 8 + bit(8) : 7;
}

function readLumaMode(bits: BoolDecoder): number {
  if (bits.bit(156)) return bits.bit(128) ? MODE.gradient : MODE.horizontal;
  return bits.bit(163) ? MODE.vertical : MODE.mean;
}

function readChromaMode(bits: BoolDecoder): number {
  if (!bits.bit(142)) return MODE.mean;
  if (!bits.bit(114)) return MODE.vertical;
  return bits.bit(183) ? MODE.gradient : MODE.horizontal;
}

/** The size of a coefficient that is known to be at least 2. */
function readLargeValue(bits: BoolDecoder, odds: Uint8Array, at: number): number {
  if (!bits.bit(odds[at + 3] ?? 0)) return bits.bit(odds[at + 4] ?? 0) ? 3 + bits.bit(odds[at + 5] ?? 0) : 2;
  if (!bits.bit(odds[at + 6] ?? 0))
    return bits.bit(odds[at + 7] ?? 0) ? 7 + 2 * bits.bit(165) + bits.bit(145) : 5 + bits.bit(159);
  const high = bits.bit(odds[at + 8] ?? 0);
  const range = 2 * high + bits.bit(odds[at + 9 + high] ?? 0);
  let extra = 0;
  for (const probability of EXTRA_BITS[range] ?? []) extra = 2 * extra + bits.bit(probability);
  return 3 + (8 << range) + extra;
}

/** The inverse Walsh–Hadamard transform, which gives each luma block its first coefficient. */
function spreadMeans(means: Int16Array, coefficients: Int16Array): void {
  for (let x = 0; x < 4; x++) {
    const outerSum = (means[x] ?? 0) + (means[12 + x] ?? 0);
    const innerSum = (means[4 + x] ?? 0) + (means[8 + x] ?? 0);
    const inner = (means[4 + x] ?? 0) - (means[8 + x] ?? 0);
    const outer = (means[x] ?? 0) - (means[12 + x] ?? 0);
    means[x] = outerSum + innerSum;
    means[4 + x] = outer + inner;
    means[8 + x] = outerSum - innerSum;
    means[12 + x] = outer - inner;
  }
  for (let at = 0; at < 16; at += 4) {
    const outerSum = (means[at] ?? 0) + 3 + (means[at + 3] ?? 0);
    const innerSum = (means[at + 1] ?? 0) + (means[at + 2] ?? 0);
    const inner = (means[at + 1] ?? 0) - (means[at + 2] ?? 0);
    const outer = (means[at] ?? 0) + 3 - (means[at + 3] ?? 0);
    coefficients[16 * at] = (outerSum + innerSum) >> 3;
    coefficients[16 * at + 16] = (outer + inner) >> 3;
    coefficients[16 * at + 32] = (outerSum - innerSum) >> 3;
    coefficients[16 * at + 48] = (outer - inner) >> 3;
  }
}

/** A macroblock's edge has nine flags: for four luma blocks, two blue ones, two red ones, and the block of means. */
const FLAGS_PER_EDGE = 9;
const MEANS_FLAG = 8;

class MacroblockReader {
  readonly block: Macroblock = {
    isSplit: false,
    lumaModes: new Uint8Array(16),
    chromaMode: 0,
    filterLevel: 0,
    coefficients: new Int16Array(24 * 16),
    codedBlocks: 0,
  };
  private readonly means = new Int16Array(16);
  // The probabilities depend on the neighbours' modes, and on whether the neighbours had coefficients.
  private readonly modesAbove: Uint8Array;
  private readonly modesLeft = new Uint8Array(4);
  private readonly codedAbove: Uint8Array;
  private readonly codedLeft = new Uint8Array(FLAGS_PER_EDGE);

  constructor(private readonly header: Vp8Header) {
    const across = Math.ceil(header.columns / 16);
    this.modesAbove = new Uint8Array(4 * across);
    this.codedAbove = new Uint8Array(FLAGS_PER_EDGE * across);
  }

  private readModes(column: number): void {
    const { block, modesAbove, modesLeft } = this;
    const bits = this.header.modes;
    block.isSplit = !bits.bit(145);
    const whole = block.isSplit ? 0 : readLumaMode(bits);
    for (let index = 0; index < 16; index++) {
      const x = 4 * column + (index & 3);
      const mode = block.isSplit ? readBlockMode(bits, modesAbove[x] ?? 0, modesLeft[index >> 2] ?? 0) : whole;
      block.lumaModes[index] = modesAbove[x] = modesLeft[index >> 2] = mode;
    }
    block.chromaMode = readChromaMode(bits);
  }

  /** Reads one block's coefficients into `into`, and returns the position after its last one. */
  private readTokens(
    bits: BoolDecoder,
    type: number,
    above: number,
    left: number,
    steps: readonly [number, number],
    into: Int16Array,
    start: number,
  ): number {
    const odds = this.header.tokenProbabilities;
    const first = type === BLOCK_TYPE.lumaWithoutMean ? 1 : 0;
    let position = first;
    let at = type + (BAND_OFFSETS[first] ?? 0) + 11 * ((this.codedAbove[above] ?? 0) + (this.codedLeft[left] ?? 0));
    while (position < 16 && bits.bit(odds[at] ?? 0)) {
      while (position < 16 && !bits.bit(odds[at + 1] ?? 0)) at = type + (BAND_OFFSETS[++position] ?? 0);
      if (position === 16) break;
      const size = bits.bit(odds[at + 2] ?? 0) ? readLargeValue(bits, odds, at) : 1;
      into[start + (ZIGZAG[position] ?? 0)] = (bits.flag() ? -size : size) * (position > 0 ? steps[1] : steps[0]);
      at = type + (BAND_OFFSETS[++position] ?? 0) + (size > 1 ? 22 : 11);
    }
    this.codedAbove[above] = this.codedLeft[left] = position > first ? 1 : 0;
    return position;
  }

  read(column: number, bits: BoolDecoder): void {
    const { block, header, means } = this;
    const { modes, segmentProbabilities: odds, skipProbability } = header;
    if (column === 0) {
      this.modesLeft.fill(MODE.mean);
      this.codedLeft.fill(0);
    }
    const high = odds ? modes.bit(odds[0] ?? 0) : 0;
    const segment = header.segments[odds ? 2 * high + modes.bit(odds[1 + high] ?? 0) : 0];
    const isSkipped = skipProbability !== undefined && modes.bit(skipProbability) === 1;
    this.readModes(column);
    if (!segment) return;
    const { coefficients, isSplit } = block;
    const edge = FLAGS_PER_EDGE * column;
    block.filterLevel = segment.filterLevels[isSplit ? 1 : 0];
    block.codedBlocks = 0;
    if (isSkipped) {
      const count = isSplit ? MEANS_FLAG : FLAGS_PER_EDGE;
      this.codedAbove.fill(0, edge, edge + count);
      this.codedLeft.fill(0, 0, count);
      return;
    }
    coefficients.fill(0);
    if (!isSplit) {
      this.readTokens(bits, BLOCK_TYPE.lumaMeans, edge + MEANS_FLAG, MEANS_FLAG, segment.lumaMeans, means.fill(0), 0);
      spreadMeans(means, coefficients);
    }
    const lumaType = isSplit ? BLOCK_TYPE.luma : BLOCK_TYPE.lumaWithoutMean;
    for (let index = 0; index < 24; index++) {
      const isLuma = index < 16;
      const above = edge + (isLuma ? index & 3 : (index < 20 ? 4 : 6) + (index & 1));
      const left = isLuma ? index >> 2 : (index >> 1) - 4;
      const type = isLuma ? lumaType : BLOCK_TYPE.chroma;
      const steps = isLuma ? segment.luma : segment.chroma;
      const end = this.readTokens(bits, type, above, left, steps, coefficients, 16 * index);
      if (end > 1 || coefficients[16 * index] !== 0) block.codedBlocks |= 1 << index;
    }
  }
}

/** Calls `visit` for each macroblock, row by row. It throws if the data ends before the picture does. */
export function readMacroblocks(
  header: Vp8Header,
  visit?: (block: Macroblock, column: number, row: number) => void,
): void {
  const reader = new MacroblockReader(header);
  for (let row = 0; 16 * row < header.rows; row++) {
    const bits = header.partitions[row % header.partitions.length] ?? header.modes;
    for (let column = 0; 16 * column < header.columns; column++) {
      reader.read(column, bits);
      visit?.(reader.block, column, row);
    }
    if (bits.isOverrun || header.modes.isOverrun)
      throw damagedError("WebP", `it has too little data for ${header.columns} × ${header.rows} pixels`);
  }
}
