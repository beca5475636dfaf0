// Writes a baseline JPEG file with the typical Huffman tables (ITU T.81, A.3 and F.1.2).

import { concatBytes } from "../../base/bytes.js";
import type { JpegStream } from "../../frame/raster.js";
import { fromLatin1 } from "./bytes.js";
import { AC_TABLE, forEachCode, huffmanTablesIn, TYPICAL_HUFFMAN_TABLES } from "./jpeg-huffman.js";
import { MARKER, writeSegment } from "./jpeg-structure.js";
import { CHROMA_STEPS, cosineBasis, LUMA_STEPS, ZIGZAG } from "./jpeg-tables.js";

export interface ComponentSamples {
  readonly samples: Uint8ClampedArray;
  readonly columns: number;
  readonly rows: number;
  /** Whether it is one of the two colour differences. */
  readonly isChroma: boolean;
}

export interface JpegSettings extends Pick<JpegStream, "transformed" | "inverted"> {
  /** Whether the colour differences have half as many samples each way. */
  readonly halvesChroma: boolean;
  /** The factor on the example quantization steps. 0.2 is what most programs call quality 90. */
  readonly coarseness: number;
}

const BASIS = cosineBasis(8);
const END_OF_BLOCK = 0;
const SIXTEEN_ZEROS = 0xf0;
/** More than a block can take, even if every byte needs a zero after it. */
const MAX_BLOCK_BYTES = 512;
const MAX_COEFFICIENT = 1023;
const SYMBOL_COUNT = 256 * (AC_TABLE + 2);

/** The DCT of each row of a block. The result is transposed, so a second call does the columns. */
function transformRows(from: Float64Array, to: Float64Array): void {
  for (let y = 0, at = 0; y < 8; y++, at += 8)
    // An even frequency is the same in both halves of a row, and an odd one is opposite.
    for (let odd = 0, sign = 1; odd < 2; odd++, sign = -1) {
      const a = (from[at] ?? 0) + sign * (from[at + 7] ?? 0);
      const b = (from[at + 1] ?? 0) + sign * (from[at + 6] ?? 0);
      const c = (from[at + 2] ?? 0) + sign * (from[at + 5] ?? 0);
      const d = (from[at + 3] ?? 0) + sign * (from[at + 4] ?? 0);
      for (let row = 8 * odd; row < 64; row += 16)
        to[row + y] =
          a * (BASIS[row] ?? 0) + b * (BASIS[row + 1] ?? 0) + c * (BASIS[row + 2] ?? 0) + d * (BASIS[row + 3] ?? 0);
    }
}

const halfDone = new Float64Array(64);

/** Turns a block's samples, less 128, into its coefficients, row by row. It overwrites `block`. */
export function quantizeBlock(block: Float64Array, steps: ArrayLike<number>, into: Int16Array): Int16Array {
  transformRows(block, halfDone);
  transformRows(halfDone, block);
  for (let index = 0; index < 64; index++) {
    const at = ZIGZAG[index] ?? 0;
    into[at] = Math.floor((block[at] ?? 0) / (steps[index] ?? 1) + 0.5);
  }
  return into;
}

/** Past the component's edges, the last samples repeat. */
function readBlock({ samples, columns, rows }: ComponentSamples, left: number, top: number, into: Float64Array): void {
  for (let y = 0; y < 8; y++) {
    const row = Math.min(rows - 1, top + y) * columns;
    for (let x = 0; x < 8; x++) into[8 * y + x] = (samples[row + Math.min(columns - 1, left + x)] ?? 0) - 128;
  }
}

export class ScanEncoder {
  /** At 256 times a table's id plus a symbol: how often the symbol was met, if there are no tables. */
  readonly counts = new Int32Array(SYMBOL_COUNT);
  /** At the same place: 32 times the symbol's code, plus the code's length. */
  private readonly codes = new Int32Array(SYMBOL_COUNT);
  private bytes = new Uint8Array(1 << 16);
  private length = 0;
  private pending = 0;
  private pendingBits = 0;

  /** `tables` is the data of a segment of Huffman tables. Without it, symbols are only counted. */
  constructor(tables: Uint8Array | undefined) {
    for (const table of tables ? huffmanTablesIn(tables) : [])
      forEachCode(table, (symbol, code, length) => {
        this.codes[256 * table.id + symbol] = 32 * code + length;
      });
  }

  private write(value: number, bits: number): void {
    this.pending = ((this.pending & 0xff) << bits) | value;
    for (this.pendingBits += bits; this.pendingBits >= 8; this.pendingBits -= 8) {
      const byte = (this.pending >> (this.pendingBits - 8)) & 0xff;
      this.bytes[this.length] = byte;
      this.length += byte === 0xff ? 2 : 1;
    }
  }

  /** The value's size in bits is added to `symbol`, and its bits follow the code. */
  private writeValue(table: number, symbol: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    const at = 256 * table + symbol + size;
    const code = this.codes[at] ?? 0;
    if (code === 0) this.counts[at] = (this.counts[at] ?? 0) + 1;
    else {
      this.write(code >> 5, code & 31);
      this.write((value < 0 ? value - 1 : value) & ((1 << size) - 1), size);
    }
  }

  /** Writes the 64 coefficients from `start`, and returns the first. Those of a damaged file may be out of range. */
  writeBlock(values: Int16Array, start: number, table: number, previousDc: number): number {
    if (this.length + MAX_BLOCK_BYTES > this.bytes.length) {
      const larger = new Uint8Array(2 * this.bytes.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const dc = Math.max(-MAX_COEFFICIENT - 1, Math.min(MAX_COEFFICIENT, values[start] ?? 0));
    this.writeValue(table, 0, dc - previousDc);
    let zeros = 0;
    for (let index = 1; index < 64; index++) {
      const value = values[start + (ZIGZAG[index] ?? 0)] ?? 0;
      if (value === 0) zeros++;
      else {
        for (; zeros > 15; zeros -= 16) this.writeValue(AC_TABLE | table, SIXTEEN_ZEROS, 0);
        this.writeValue(AC_TABLE | table, zeros << 4, Math.max(-MAX_COEFFICIENT, Math.min(MAX_COEFFICIENT, value)));
        zeros = 0;
      }
    }
    if (zeros > 0) this.writeValue(AC_TABLE | table, END_OF_BLOCK, 0);
    return dc;
  }

  finish(): Uint8Array {
    this.write(0x7f, 7);
    return this.bytes.subarray(0, this.length);
  }
}

/** The segment that tells readers how to take the components. A CMYK file that is not inverted has none. */
function colorSegments(count: number, { transformed, inverted }: JpegSettings): Uint8Array[] {
  if (count === 1 || (count === 3 && transformed))
    return [writeSegment(MARKER.jfif, [...fromLatin1("JFIF\0"), 1, 1, 0, 0, 1, 0, 1, 0, 0])];
  if (count === 4 && !inverted) return [];
  return [writeSegment(MARKER.adobe, [...fromLatin1("Adobe"), 0, 100, 0, 0, 0, 0, transformed ? 2 : 0])];
}

/** The first component has the size of the picture. */
export function encodeJpeg(components: readonly ComponentSamples[], settings: JpegSettings): JpegStream {
  const { transformed, inverted, halvesChroma, coarseness } = settings;
  const { columns = 0, rows = 0 } = components[0] ?? {};
  const scaled = (steps: number[]) => Uint8Array.from(steps, (step) => Math.max(1, Math.round(step * coarseness)));
  const [lumaSteps, chromaSteps] = [scaled(LUMA_STEPS), scaled(CHROMA_STEPS)];
  const states = components.map((component, index) => ({
    component,
    id: index + 1,
    table: Number(component.isChroma),
    sampling: halvesChroma && !component.isChroma ? 2 : 1,
    dc: 0,
  }));
  const encoder = new ScanEncoder(TYPICAL_HUFFMAN_TABLES);
  const [block, values] = [new Float64Array(64), new Int16Array(64)];
  const mcuSize = halvesChroma ? 16 : 8;
  for (let row = 0; row * mcuSize < rows; row++)
    for (let column = 0; column * mcuSize < columns; column++)
      for (const state of states) {
        const { component, sampling } = state;
        const steps = component.isChroma ? chromaSteps : lumaSteps;
        for (let y = row * sampling; y < (row + 1) * sampling; y++)
          for (let x = column * sampling; x < (column + 1) * sampling; x++) {
            readBlock(component, 8 * x, 8 * y, block);
            state.dc = encoder.writeBlock(quantizeBlock(block, steps, values), 0, state.table, state.dc);
          }
      }
  const size = [rows >> 8, rows & 0xff, columns >> 8, columns & 0xff];
  const scanHeader = [states.length, ...states.flatMap(({ id, table }) => [id, 0x11 * table]), 0, 63, 0];
  const parts = [
    Uint8Array.of(0xff, MARKER.start),
    ...colorSegments(components.length, settings),
    writeSegment(MARKER.quantizationTables, [0, ...lumaSteps, 1, ...chromaSteps]),
    writeSegment(MARKER.baseline, [
      8,
      ...size,
      states.length,
      ...states.flatMap(({ id, sampling, table }) => [id, 0x11 * sampling, table]),
    ]),
    writeSegment(MARKER.huffmanTables, TYPICAL_HUFFMAN_TABLES),
    concatBytes([writeSegment(MARKER.scan, scanHeader), encoder.finish()]),
    Uint8Array.of(0xff, MARKER.end),
  ];
  return { coding: "jpeg", parts, transformed, inverted };
}
