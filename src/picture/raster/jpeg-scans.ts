// Decodes the scans of a JPEG file into coefficients (ITU T.81, F.2.2 and G.1.2).
//
// Every coefficient must be read to find the next one, but only those that the caller asks for are kept. A picture at a
// quarter of its size needs 4 of each block's 64. As in viewers, damage in the data spoils blocks, and is not an error.

import { u8, u16 } from "./bytes.js";
import { AC_TABLE, forEachCode, type HuffmanTable, huffmanTablesIn } from "./jpeg-huffman.js";
import {
  componentsOfScan,
  type JpegComponent,
  type JpegFrame,
  type JpegSegment,
  MARKER,
  maxSampling,
} from "./jpeg-structure.js";
import { ZIGZAG } from "./jpeg-tables.js";
import { ScratchMemory } from "./scratch.js";

/** How many of a block's 8 frequencies to keep, across and down. */
export type BlockSize = readonly [across: number, down: number];

export class ComponentCoefficients {
  /** The number of blocks in a row and in a column, with those that only pad the edges. */
  readonly across: number;
  readonly down: number;
  readonly perBlock: number;
  readonly values: Int16Array;
  /** For each coefficient in the order stored, its place among a block's `values`. It is -1 if it is not kept. */
  readonly slots: Int8Array;
  readonly lastKept: number;
  /** For a progressive file, 64 bits for each block that say which coefficients are not zero so far. */
  readonly nonZero: Int32Array;
  /** The quantization steps, in the order stored. */
  steps: readonly number[] | undefined;

  constructor(
    readonly component: JpegComponent,
    readonly size: BlockSize,
    frame: JpegFrame,
    scratch: ScratchMemory,
  ) {
    const [width, height] = size;
    this.across = Math.ceil(frame.columns / (8 * maxSampling(frame, "samplingX"))) * component.samplingX;
    this.down = Math.ceil(frame.rows / (8 * maxSampling(frame, "samplingY"))) * component.samplingY;
    this.perBlock = width * height;
    const [index, blocks] = [frame.components.indexOf(component), this.across * this.down];
    const count = blocks * this.perBlock;
    this.values = new Int16Array(scratch.take(`coefficients ${index}`, 2 * count), 0, count);
    this.slots = Int8Array.from(ZIGZAG, (at) =>
      (at & 7) < width && at >> 3 < height ? (at >> 3) * width + (at & 7) : -1,
    );
    this.lastKept = this.slots.indexOf(this.perBlock - 1);
    this.nonZero = new Int32Array(scratch.take(`non-zero ${index}`, frame.progressive ? 8 * blocks : 0));
  }
}

const SHORT_CODE = 10;
const LOOKUP_SIZE = (1 << SHORT_CODE) + 0x10000;
/** More than the most bytes that the blocks of one MCU can take, so that reading needs no check for the end. */
const PADDING = 4096;

/**
 * Gives 256 times a code's length, plus its symbol. The first part is indexed by the next 10 bits, and has 0 for a longer
 * code. The second is indexed by the next 16, and is rarely needed.
 */
function lookupOf(table: HuffmanTable | undefined, memory: ArrayBuffer): Uint16Array {
  const lookup = new Uint16Array(memory, 0, LOOKUP_SIZE).fill(16 << 8, 1 << SHORT_CODE);
  if (table)
    forEachCode(table, (symbol, code, length) => {
      const [start, spare] = length <= SHORT_CODE ? [0, SHORT_CODE - length] : [1 << SHORT_CODE, 16 - length];
      lookup.fill((length << 8) | symbol, start + (code << spare), start + ((code + 1) << spare));
    });
  return lookup;
}

/** Removes the zero that follows each 0xff, and the restart markers. Returns where each restart interval ends. */
function unstuff(coded: Uint8Array, scratch: ScratchMemory): { view: DataView; ends: number[] } {
  const bytes = new Uint8Array(scratch.take("scan", coded.length + PADDING));
  const ends: number[] = [];
  let length = 0;
  for (let at = 0; at < coded.length; at++) {
    const byte = coded[at] ?? 0;
    if (byte !== 0xff) bytes[length++] = byte;
    else {
      while (coded[at + 1] === 0xff) at++;
      if (coded[++at] === 0) bytes[length++] = byte;
      else if (at < coded.length) ends.push(length);
    }
  }
  return { view: new DataView(bytes.buffer), ends: [...ends, length] };
}

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** One component's part in a scan. */
interface ScanTarget {
  readonly coefficients: ComponentCoefficients;
  readonly dcCodes: Uint16Array;
  readonly acCodes: Uint16Array;
  /** Its blocks in one MCU (minimum coded unit). */
  readonly across: number;
  readonly down: number;
  /** A block's first coefficient is stored as its difference from this. */
  previousDc: number;
}

class ScanDecoder {
  /** In bits. */
  position = 0;
  /** How many more blocks have no new coefficients in this scan. */
  emptyBlocks = 0;
  private readonly first: number;
  private readonly last: number;
  private readonly isRefinement: boolean;
  /** The lowest bit of the coefficients that the scan gives. */
  private readonly shift: number;

  constructor(
    private readonly view: DataView,
    band: Uint8Array,
    private readonly isProgressive: boolean,
  ) {
    this.first = u8(band, 0);
    this.last = u8(band, 1);
    this.isRefinement = u8(band, 2) >> 4 !== 0;
    this.shift = isProgressive ? u8(band, 2) & 15 : 0;
  }

  private bits(count: number): number {
    const { position } = this;
    this.position = position + count;
    return ((this.view.getInt32(position >>> 3) << (position & 7)) >>> 16) >> (16 - count);
  }

  private symbol(codes: Uint16Array): number {
    const { position } = this;
    const next = this.view.getInt32(position >>> 3) << (position & 7);
    const entry = codes[next >>> (32 - SHORT_CODE)] || (codes[(1 << SHORT_CODE) + (next >>> 16)] ?? 0);
    this.position = position + (entry >> 8);
    return entry & 0xff;
  }

  /** A value of `size` bits. It is negative if its first bit is 0. */
  private signed(size: number): number {
    const value = this.bits(size);
    return value < (1 << size) >> 1 ? value + 1 - (1 << size) : value;
  }

  private readDc(target: ScanTarget, block: number): void {
    const { values, perBlock } = target.coefficients;
    target.previousDc = (target.previousDc + this.signed(this.symbol(target.dcCodes) & 15)) | 0;
    values[block * perBlock] = target.previousDc << this.shift;
  }

  private readSequentialAc({ coefficients, acCodes }: ScanTarget, block: number): void {
    const { values, slots, perBlock } = coefficients;
    for (let index = 1; index < 64; index++) {
      const symbol = this.symbol(acCodes);
      const size = symbol & 15;
      if (size === 0 && symbol !== 0xf0) return;
      index += symbol >> 4;
      const slot = index < 64 ? (slots[index] ?? -1) : -1;
      if (slot < 0) this.position += size;
      else values[block * perBlock + slot] = this.signed(size);
    }
  }

  private setCoefficient(
    { values, slots, perBlock, nonZero }: ComponentCoefficients,
    block: number,
    index: number,
    value: number,
  ): void {
    if (index > 63) return;
    const word = 2 * block + (index >> 5);
    nonZero[word] = (nonZero[word] ?? 0) | (1 << index);
    const slot = slots[index] ?? -1;
    if (slot >= 0) values[block * perBlock + slot] = value << this.shift;
  }

  private readFirstAc({ coefficients, acCodes }: ScanTarget, block: number): void {
    for (let index = this.first; index <= this.last && this.emptyBlocks === 0; index++) {
      const symbol = this.symbol(acCodes);
      const zeros = symbol >> 4;
      index += zeros;
      if (symbol & 15) this.setCoefficient(coefficients, block, index, this.signed(symbol & 15));
      else if (zeros < 15) this.emptyBlocks = (1 << zeros) + this.bits(zeros);
    }
    if (this.emptyBlocks > 0) this.emptyBlocks--;
  }

  /**
   * Goes past `zeros` coefficients that are still zero, and returns the index of the next such one. Each other
   * coefficient on the way gets one more bit.
   */
  private refineUpTo(
    { values, slots, perBlock, nonZero, lastKept }: ComponentCoefficients,
    block: number,
    from: number,
    zeros: number,
  ): number {
    const low = nonZero[2 * block] ?? 0;
    const high = nonZero[2 * block + 1] ?? 0;
    if ((low | high) === 0) return from + zeros;
    let index = from;
    let left = zeros;
    for (; index <= this.last && index <= lastKept; index++) {
      const slot = slots[index] ?? -1;
      if (((index < 32 ? low : high) & (1 << index)) === 0) {
        if (left-- === 0) return index;
      } else if (this.bits(1) && slot >= 0) {
        const value = values[block * perBlock + slot] ?? 0;
        values[block * perBlock + slot] = value + ((value < 0 ? -1 : 1) << this.shift);
      }
    }
    // The bits of the other coefficients need only be counted, which is done 32 coefficients at a time.
    for (; index <= this.last; index = (index | 31) + 1) {
      const band = (-1 << index) & (-1 >>> (31 - Math.min(31, this.last - (index & 32))));
      const known = (index < 32 ? low : high) & band;
      let unknown = band & ~known;
      const count = countBits(unknown);
      if (left < count) {
        for (; left > 0; left--) unknown &= unknown - 1;
        const lowest = unknown & -unknown;
        this.position += countBits(known & (lowest - 1));
        return (index & 32) + 31 - Math.clz32(lowest);
      }
      left -= count;
      this.position += countBits(known);
    }
    return this.last + 1;
  }

  private refineAc({ coefficients, acCodes }: ScanTarget, block: number): void {
    let index = this.first;
    while (index <= this.last && this.emptyBlocks === 0) {
      const symbol = this.symbol(acCodes);
      const zeros = symbol >> 4;
      const value = symbol & 15 ? this.signed(1) : 0;
      if (value === 0 && zeros < 15) this.emptyBlocks = (1 << zeros) + this.bits(zeros);
      else {
        index = this.refineUpTo(coefficients, block, index, zeros);
        if (value !== 0) this.setCoefficient(coefficients, block, index, value);
        index++;
      }
    }
    if (this.emptyBlocks === 0) return;
    this.refineUpTo(coefficients, block, index, 64);
    this.emptyBlocks--;
  }

  private readBlock(target: ScanTarget, block: number): void {
    if (!this.isProgressive) {
      this.readDc(target, block);
      this.readSequentialAc(target, block);
    } else if (this.first > 0) {
      if (this.isRefinement) this.refineAc(target, block);
      else this.readFirstAc(target, block);
    } else if (this.isRefinement) {
      const { values, perBlock } = target.coefficients;
      values[block * perBlock] = (values[block * perBlock] ?? 0) | (this.bits(1) << this.shift);
    } else this.readDc(target, block);
  }

  readMcu(targets: readonly ScanTarget[], column: number, row: number): void {
    for (const target of targets) {
      const { across, down, coefficients } = target;
      for (let y = row * down; y < (row + 1) * down; y++)
        for (let x = column * across; x < (column + 1) * across; x++)
          this.readBlock(target, y * coefficients.across + x);
    }
  }
}

/** The offset in the coded data at which `length` bytes of its restart interval number `interval` have passed. */
function stuffedOffset(coded: Uint8Array, interval: number, length: number): number {
  let at = 0;
  for (let markers = 0, passed = 0; at < coded.length && (markers < interval || passed < length); at++) {
    const isStuffed = coded[at] === 0xff;
    while (isStuffed && coded[at + 1] === 0xff) at++;
    if (isStuffed && coded[++at] !== 0) markers++;
    else if (markers === interval) passed++;
  }
  return at;
}

/** Takes a file's segments in order, and fills in its coefficients. */
export class CoefficientReader {
  readonly components: readonly ComponentCoefficients[];
  private readonly huffman = new Map<number, HuffmanTable>();
  private readonly quantization = new Map<number, number[]>();
  private restartInterval = Number.POSITIVE_INFINITY;

  constructor(
    private readonly frame: JpegFrame,
    sizeOf: (component: JpegComponent, index: number) => BlockSize,
    private readonly scratch: ScratchMemory,
  ) {
    this.components = frame.components.map(
      (each, index) => new ComponentCoefficients(each, sizeOf(each, index), frame, scratch),
    );
  }

  private defineQuantization(data: Uint8Array): void {
    for (let at = 0; at < data.length; at += u8(data, at) < 16 ? 65 : 129) {
      const stepAt = (index: number) => (u8(data, at) < 16 ? u8(data, at + 1 + index) : u16(data, at + 1 + 2 * index));
      this.quantization.set(u8(data, at) & 15, Array.from(ZIGZAG.keys(), stepAt));
    }
  }

  private targetsOf(header: Uint8Array): ScanTarget[] {
    return componentsOfScan(header, this.frame).flatMap((component, index, all) => {
      const coefficients = this.components.find((each) => each.component === component);
      if (!coefficients) return [];
      coefficients.steps ??= this.quantization.get(component.quantizationTable);
      const tables = u8(header, 2 + 2 * index);
      const lookup = (kind: string, id: number) =>
        lookupOf(this.huffman.get(id), this.scratch.take(`${kind} codes ${index}`, 2 * LOOKUP_SIZE));
      return {
        coefficients,
        dcCodes: lookup("DC", tables >> 4),
        acCodes: lookup("AC", AC_TABLE | (tables & 15)),
        across: all.length > 1 ? component.samplingX : 1,
        down: all.length > 1 ? component.samplingY : 1,
        previousDc: 0,
      };
    });
  }

  /** Returns a function that gives the length of the segment up to its last block, or undefined if blocks are missing. */
  private readScan({ data, whole }: JpegSegment): () => number | undefined {
    const { frame } = this;
    const targets = this.targetsOf(data);
    // In a scan of one component, an MCU is one of its blocks.
    const alone = targets.length === 1 ? targets[0]?.coefficients.component : undefined;
    const across = Math.ceil((frame.columns * (alone?.samplingX ?? 1)) / (8 * maxSampling(frame, "samplingX")));
    const count = across * Math.ceil((frame.rows * (alone?.samplingY ?? 1)) / (8 * maxSampling(frame, "samplingY")));
    const coded = whole.subarray(4 + data.length);
    const { view, ends } = unstuff(coded, this.scratch);
    const decoder = new ScanDecoder(view, data.subarray(-3), frame.progressive);
    const perInterval = Math.min(count, this.restartInterval);
    for (const [interval, end] of ends.entries()) {
      const start = ends[interval - 1] ?? 0;
      decoder.position = 8 * start;
      decoder.emptyBlocks = 0;
      for (const target of targets) target.previousDc = 0;
      const stop = Math.min(count, (interval + 1) * perInterval);
      for (let mcu = interval * perInterval; mcu < stop && decoder.position <= 8 * end; mcu++)
        decoder.readMcu(targets, mcu % across, (mcu / across) | 0);
      if (stop < count) continue;
      const used = Math.ceil(decoder.position / 8);
      return () => (used > end ? undefined : 4 + data.length + stuffedOffset(coded, interval, used - start));
    }
    return () => undefined;
  }

  /** For a scan, returns what `readScan` does. */
  read(segment: JpegSegment): (() => number | undefined) | undefined {
    const { marker, data } = segment;
    if (marker === MARKER.quantizationTables) this.defineQuantization(data);
    if (marker === MARKER.huffmanTables) for (const table of huffmanTablesIn(data)) this.huffman.set(table.id, table);
    if (marker === MARKER.restartInterval) this.restartInterval = u16(data, 0) || Number.POSITIVE_INFINITY;
    return marker === MARKER.scan ? this.readScan(segment) : undefined;
  }
}

/** The length of the last scan up to the end of its last block. It is undefined if the data ends before that. */
export function lengthOfLastScan(segments: readonly JpegSegment[], frame: JpegFrame): number | undefined {
  const reader = new CoefficientReader(frame, () => [1, 1], new ScratchMemory());
  return segments.reduce<ReturnType<CoefficientReader["read"]>>((_, segment) => reader.read(segment), undefined)?.();
}
