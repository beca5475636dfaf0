// The bits and the prefix codes (Huffman codes) of lossless WebP (RFC 9649, section 3.7).

import { damagedError } from "../bitmap.js";

export const malformedError = () => damagedError("WebP", "its pixel data does not unpack");

const MAX_LENGTH = 15;
const MAX_TABLE_BITS = 8;

export interface PrefixCode {
  /** By the next few bits: 16 times the symbol, plus the length of its code. It is -1 where the code is longer. */
  readonly table: readonly number[];
  /** How many codes there are of each length, and the symbols in the order of their codes. */
  readonly counts: readonly number[];
  readonly symbols: readonly number[];
}

/** Reads the lowest bit of each byte first. It throws at the end of the data. */
export class LowBitReader {
  private position = 0;

  constructor(private readonly data: Uint8Array) {}

  /** At least the next 24 bits. */
  private peek(): number {
    const { data, position } = this;
    const at = position >>> 3;
    const word =
      (data[at] ?? 0) | ((data[at + 1] ?? 0) << 8) | ((data[at + 2] ?? 0) << 16) | ((data[at + 3] ?? 0) << 24);
    return word >> (position & 7);
  }

  private skip(count: number): void {
    this.position += count;
    if (this.position > 8 * this.data.length) throw damagedError("WebP", "it has too little data for its pixels");
  }

  read(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.skip(count);
    return value;
  }

  symbol({ table, counts, symbols }: PrefixCode): number {
    const bits = this.peek();
    const entry = table[bits & (table.length - 1)] ?? -1;
    if (entry >= 0) {
      this.skip(entry & 15);
      return entry >> 4;
    }
    // `rank` is the place of the bits so far among the codes of this length.
    for (let length = 1, rank = 0, shorter = 0; length <= MAX_LENGTH; length++) {
      const count = counts[length] ?? 0;
      rank = 2 * rank + ((bits >> (length - 1)) & 1);
      if (rank < count) {
        this.skip(length);
        return symbols[shorter + rank] ?? 0;
      }
      rank -= count;
      shorter += count;
    }
    throw malformedError();
  }
}

function reverseBits(code: number, length: number): number {
  let reversed = 0;
  for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
  return reversed;
}

/** Makes the canonical code from the length of each symbol's code. A lone symbol takes no bits. */
function makeCode(lengths: ReadonlyMap<number, number>): PrefixCode {
  const sorted = [...lengths].filter(([, length]) => length > 0).sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  const symbols = sorted.map(([symbol]) => symbol);
  if (symbols.length === 1) return { table: symbols.map((symbol) => symbol << 4), counts: [], symbols };
  const longest = sorted.at(-1)?.[1] ?? 0;
  const table = new Array<number>(1 << Math.min(longest, MAX_TABLE_BITS)).fill(-1);
  const counts = new Array<number>(longest + 1).fill(0);
  // The next free code, padded to the greatest length.
  let next = 0;
  for (const [symbol, length] of sorted) {
    counts[length] = (counts[length] ?? 0) + 1;
    if (length <= MAX_TABLE_BITS)
      for (let at = reverseBits(next >> (MAX_LENGTH - length), length); at < table.length; at += 1 << length)
        table[at] = (symbol << 4) | length;
    next += 1 << (MAX_LENGTH - length);
  }
  if (next !== 1 << MAX_LENGTH) throw malformedError();
  return { table, counts, symbols };
}

const LENGTH_ORDER = [17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
const REPEAT_PREVIOUS = 16;

/** The lengths of the codes are themselves in a prefix code, in which 16 repeats a length, and 17 and 18 repeat 0. */
function readLengths(bits: LowBitReader, alphabet: number): Map<number, number> {
  const code = makeCode(new Map(LENGTH_ORDER.slice(0, 4 + bits.read(4)).map((symbol) => [symbol, bits.read(3)])));
  let tokensLeft = bits.read(1) ? 2 + bits.read(2 + 2 * bits.read(3)) : alphabet;
  if (tokensLeft > alphabet) throw malformedError();
  const lengths = new Map<number, number>();
  for (let symbol = 0, previous = 8; symbol < alphabet && tokensLeft > 0; tokensLeft--) {
    const token = bits.symbol(code);
    if (token > 0 && token < REPEAT_PREVIOUS) previous = token;
    const count = token < REPEAT_PREVIOUS ? 1 : token === 18 ? 11 + bits.read(7) : 3 + bits.read(token - 14);
    if (symbol + count > alphabet) throw malformedError();
    if (token > 0 && token <= REPEAT_PREVIOUS)
      for (let index = 0; index < count; index++) lengths.set(symbol + index, previous);
    symbol += count;
  }
  return lengths;
}

/** Reads a code for the symbols below `alphabet`. */
export function readPrefixCode(bits: LowBitReader, alphabet: number): PrefixCode {
  if (!bits.read(1)) return makeCode(readLengths(bits, alphabet));
  const hasTwo = bits.read(1);
  const symbols = [bits.read(bits.read(1) ? 8 : 1), ...(hasTwo ? [bits.read(8)] : [])];
  return makeCode(new Map(symbols.filter((symbol) => symbol < alphabet).map((symbol) => [symbol, 1])));
}
