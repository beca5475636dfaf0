// One block with its own codes (RFC 1951, 3.2.5 and 3.2.7).
import { HuffmanCode } from "./huffman.js";

const END_OF_BLOCK = 256;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FEW_ZEROS = 17;
const MANY_ZEROS = 18;

/** A token is a byte, or a match: its distance shifted by this much, over its length less 3. */
export const DISTANCE_SHIFT = 8;
export const MOST_TOKENS = 32_768;
/** Three symbols with their extra bits, or the header, never take more than these. */
export const MOST_BYTES = { token: 6, header: 400 };

// Lengths have four symbols for each count of extra bits, and distances two.
const LENGTH_EXTRAS = new Uint8Array(256).map((_, length) => 29 - Math.clz32(length | 4));
const LENGTH_SYMBOLS = Uint16Array.from(LENGTH_EXTRAS, (extra, length) => 257 + 4 * extra + (length >> extra));

const literals = new HuffmanCode(286, 15);
const distances = new HuffmanCode(30, 15);
const header = new HuffmanCode(19, 7);
/** The header's symbols, each under the value of its extra bits. */
const runs = new Uint16Array(286 + 30);

/** Where bits go. Under 8 of them wait in `bits`, and `view` has room for four bytes more than it is given. */
export interface BitStream {
  view: DataView;
  at: number;
  bits: number;
  count: number;
}

/** Up to 24 bits. */
function put(stream: BitStream, value: number, size: number): void {
  const bits = stream.bits | (value << stream.count);
  const count = stream.count + size;
  stream.view.setInt32(stream.at, bits, true);
  stream.at += count >> 3;
  stream.bits = bits >>> (count & ~7);
  stream.count = count & 7;
}

/** Adds a code's lengths to the header from `start`, and returns where they end. */
function listLengths({ lengths, used }: HuffmanCode, start: number): number {
  let end = start;
  for (let symbol = 0; symbol < used; symbol++) {
    let zeros = 0;
    while (zeros < 138 && lengths[symbol + zeros] === 0) zeros++;
    let run = lengths[symbol] ?? 0;
    if (zeros >= 3) {
      run = zeros < 11 ? FEW_ZEROS | ((zeros - 3) << 5) : MANY_ZEROS | ((zeros - 11) << 5);
      symbol += zeros - 1;
    }
    runs[end++] = run;
    header.counts[run & 31] = (header.counts[run & 31] ?? 0) + 1;
  }
  return end;
}

function writeHeader(stream: BitStream, isLast: boolean): void {
  const count = listLengths(distances, listLengths(literals, 0));
  header.build();
  put(stream, Number(isLast) | (2 << 1) | ((literals.used - 257) << 3) | ((distances.used - 1) << 8), 13);
  put(stream, LENGTH_ORDER.length - 4, 4);
  for (const symbol of LENGTH_ORDER) put(stream, header.lengths[symbol] ?? 0, 3);
  for (let index = 0; index < count; index++) {
    const run = runs[index] ?? 0;
    const symbol = run & 31;
    const size = header.lengths[symbol] ?? 0;
    const extra = symbol === MANY_ZEROS ? 7 : symbol === FEW_ZEROS ? 3 : 0;
    put(stream, (header.codes[symbol] ?? 0) | ((run >> 5) << size), size + extra);
  }
}

function countSymbols(tokens: Int32Array, count: number): void {
  const ofLiterals = literals.counts;
  const ofDistances = distances.counts;
  for (let index = 0; index < count; index++) {
    let symbol = tokens[index] ?? 0;
    if (symbol > 0xff) {
      const distance = (symbol >> DISTANCE_SHIFT) - 1;
      const extra = 30 - Math.clz32(distance | 2);
      const far = 2 * extra + (distance >> extra);
      ofDistances[far] = (ofDistances[far] ?? 0) + 1;
      symbol = LENGTH_SYMBOLS[symbol & 0xff] ?? 0;
    }
    ofLiterals[symbol] = (ofLiterals[symbol] ?? 0) + 1;
  }
  ofLiterals[END_OF_BLOCK] = 1;
}

/** As `put` would, but with the stream in local variables: this loop runs for every token. */
function writeTokens(stream: BitStream, tokens: Int32Array, total: number): void {
  const { codes, lengths } = literals;
  const { codes: farCodes, lengths: farLengths } = distances;
  const { view } = stream;
  let { at, bits, count } = stream;
  for (let index = 0; index < total; index++) {
    const token = tokens[index] ?? 0;
    if (token <= 0xff) {
      bits |= (codes[token] ?? 0) << count;
      count += lengths[token] ?? 0;
    } else {
      const length = token & 0xff;
      let symbol = LENGTH_SYMBOLS[length] ?? 0;
      let extra = LENGTH_EXTRAS[length] ?? 0;
      bits |= (codes[symbol] ?? 0) << count;
      count += lengths[symbol] ?? 0;
      bits |= (length & ((1 << extra) - 1)) << count;
      count += extra;
      view.setInt32(at, bits, true);
      at += count >> 3;
      bits >>>= count & ~7;
      count &= 7;

      const distance = (token >> DISTANCE_SHIFT) - 1;
      extra = 30 - Math.clz32(distance | 2);
      symbol = 2 * extra + (distance >> extra);
      bits |= (farCodes[symbol] ?? 0) << count;
      count += farLengths[symbol] ?? 0;
      view.setInt32(at, bits, true);
      at += count >> 3;
      bits >>>= count & ~7;
      count &= 7;

      bits |= (distance & ((1 << extra) - 1)) << count;
      count += extra;
    }
    view.setInt32(at, bits, true);
    at += count >> 3;
    bits >>>= count & ~7;
    count &= 7;
  }
  Object.assign(stream, { at, bits, count });
}

export function writeBlock(stream: BitStream, tokens: Int32Array, count: number, isLast: boolean): void {
  countSymbols(tokens, count);
  literals.build();
  distances.build();
  writeHeader(stream, isLast);
  writeTokens(stream, tokens, count);
  put(stream, literals.codes[END_OF_BLOCK] ?? 0, literals.lengths[END_OF_BLOCK] ?? 0);
}
