// Reads the header of a VP8 key frame (RFC 6386, section 9), and has the arithmetic decoder that all of VP8 uses.

import { damagedError } from "../bitmap.js";
import { hasAt, littleEndian, u8 } from "../bytes.js";
import { AC_STEPS, DC_STEPS, TOKEN_PROBABILITIES, UPDATE_PROBABILITIES } from "./vp8-tables.js";

const EVEN = 128;

/** Reads bits that each have a probability, out of 256, of being 0 (section 7). Past the end, it reads zeros. */
export class BoolDecoder {
  private at = 0;
  private value = 0;
  /** One less than the size of the current interval. */
  private range = 254;
  /** How many bits of `value` lie below the eight that are compared. */
  private spareBits = -8;

  constructor(private readonly data: Uint8Array) {}

  get isOverrun(): boolean {
    return this.at > this.data.length + 1;
  }

  bit(probability: number): number {
    if (this.spareBits < 0) {
      this.value = (this.value << 8) | (this.at < this.data.length ? (this.data[this.at] ?? 0) : 0);
      this.at++;
      this.spareBits += 8;
    }
    const split = (this.range * probability) >> 8;
    let size = split + 1;
    let bit = 0;
    if (this.value >> this.spareBits > split) {
      this.value -= size << this.spareBits;
      size = this.range - split;
      bit = 1;
    }
    const shift = Math.clz32(size) - 24;
    this.range = (size << shift) - 1;
    this.spareBits -= shift;
    return bit;
  }

  number(bits: number): number {
    let value = 0;
    for (let left = bits; left > 0; left--) value = (value << 1) | this.bit(EVEN);
    return value;
  }

  flag(): boolean {
    return this.bit(EVEN) === 1;
  }

  /** A number with a sign, which is 0 unless the flag before it is set. */
  optionalSigned(bits: number): number {
    if (!this.flag()) return 0;
    const size = this.number(bits);
    return this.flag() ? -size : size;
  }
}

type QuantizationSteps = readonly [dc: number, ac: number];

/** The settings for one of the four groups of macroblocks. */
export interface Vp8Segment {
  readonly luma: QuantizationSteps;
  /** For the block that holds the first coefficients of all 16 luma blocks. */
  readonly lumaMeans: QuantizationSteps;
  readonly chroma: QuantizationSteps;
  /** The loop filter's level, for a macroblock that is predicted whole and for one that is predicted in 4 × 4 blocks. */
  readonly filterLevels: readonly [whole: number, split: number];
}

export interface Vp8Header {
  readonly columns: number;
  readonly rows: number;
  /** Goes on with the prediction modes of each macroblock. */
  readonly modes: BoolDecoder;
  /** The rows of macroblocks take their coefficients from these in turn. */
  readonly partitions: readonly BoolDecoder[];
  readonly segments: readonly Vp8Segment[];
  readonly segmentProbabilities: readonly number[] | undefined;
  readonly tokenProbabilities: Uint8Array;
  readonly skipProbability: number | undefined;
  readonly hasSimpleFilter: boolean;
  readonly sharpness: number;
}

const FIRST_PARTITION = 10;
const clamp = (value: number, max: number) => Math.max(0, Math.min(max, value));
const four = (read: () => number) => Array.from({ length: 4 }, read);

export function vp8Size(data: Uint8Array): { columns: number; rows: number } {
  const [columns, rows] = [littleEndian(data, 6, 2) & 0x3fff, littleEndian(data, 8, 2) & 0x3fff];
  if (u8(data, 0) & 1 || !hasAt(data, 3, "\x9d\x01\x2a") || columns === 0 || rows === 0)
    throw damagedError("WebP", "its picture does not start with a key frame");
  return { columns, rows };
}

/** The partitions follow a list of their sizes. The last has no stated size, and takes the rest. */
function readPartitions(data: Uint8Array, count: number): BoolDecoder[] {
  let at = 3 * (count - 1);
  return Array.from({ length: count }, (_, index) => {
    const start = at;
    at = index < count - 1 ? at + littleEndian(data, 3 * index, 3) : data.length;
    return new BoolDecoder(data.subarray(start, at));
  });
}

/** Reads the quantizer's offsets, and returns a function that gives the steps for an index. */
function readSteps(bits: BoolDecoder): (index: number) => Omit<Vp8Segment, "filterLevels"> {
  const [lumaDc = 0, meansDc = 0, meansAc = 0, chromaDc = 0, chromaAc = 0] = Array.from({ length: 5 }, () =>
    bits.optionalSigned(4),
  );
  const dc = (index: number) => DC_STEPS[clamp(index, 127)] ?? 0;
  const ac = (index: number) => AC_STEPS[clamp(index, 127)] ?? 0;
  return (index) => ({
    luma: [dc(index + lumaDc), ac(index)],
    lumaMeans: [2 * dc(index + meansDc), Math.max(8, Math.floor((ac(index + meansAc) * 155) / 100))],
    chroma: [Math.min(132, dc(index + chromaDc)), ac(index + chromaAc)],
  });
}

export function readVp8Header(data: Uint8Array): Vp8Header {
  const size = vp8Size(data);
  const modesEnd = FIRST_PARTITION + (littleEndian(data, 0, 3) >> 5);
  const bits = new BoolDecoder(data.subarray(FIRST_PARTITION, modesEnd));
  // The colour space and the kind of clamping change nothing.
  bits.number(2);

  const hasSegments = bits.flag();
  const hasSegmentMap = hasSegments && bits.flag();
  const hasSegmentValues = hasSegments && bits.flag();
  const areAbsolute = hasSegmentValues && bits.flag();
  const quantizers = four(() => (hasSegmentValues ? bits.optionalSigned(7) : 0));
  const levels = four(() => (hasSegmentValues ? bits.optionalSigned(6) : 0));
  const segmentProbabilities = hasSegmentMap ? [0, 1, 2].map(() => (bits.flag() ? bits.number(8) : 255)) : undefined;

  const hasSimpleFilter = bits.flag();
  const baseLevel = bits.number(6);
  const sharpness = bits.number(3);
  const mayAdjustLevels = bits.flag();
  const adjustsLevels = mayAdjustLevels && bits.flag();
  // Of each four, only the first concerns a key frame.
  const [keyFrameChange = 0] = four(() => (adjustsLevels ? bits.optionalSigned(6) : 0));
  const [splitChange = 0] = four(() => (adjustsLevels ? bits.optionalSigned(6) : 0));

  const partitions = readPartitions(data.subarray(modesEnd), 1 << bits.number(2));
  const baseQuantizer = bits.number(7);
  const stepsAt = readSteps(bits);
  const segments = quantizers.map((quantizer, index): Vp8Segment => {
    const level = (levels[index] ?? 0) + (areAbsolute ? 0 : baseLevel) + keyFrameChange;
    return {
      ...stepsAt(quantizer + (areAbsolute ? 0 : baseQuantizer)),
      filterLevels: baseLevel === 0 ? [0, 0] : [clamp(level, 63), clamp(level + splitChange, 63)],
    };
  });

  // Whether later frames keep the probabilities.
  bits.flag();
  const tokenProbabilities = TOKEN_PROBABILITIES.map((usual, index) =>
    bits.bit(UPDATE_PROBABILITIES[index] ?? 0) ? bits.number(8) : usual,
  );
  const skipProbability = bits.flag() ? bits.number(8) : undefined;
  const probabilities = { segmentProbabilities, tokenProbabilities, skipProbability };
  return { ...size, modes: bits, partitions, segments, ...probabilities, hasSimpleFilter, sharpness };
}
