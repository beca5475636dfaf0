// Compresses data to a zlib stream (RFC 1950 and 1951). The compressors of runtimes differ in their bytes, and fflate
// would take a quarter of a render's time. This one is made for many short streams, and reuses all its arrays.
//
// 1. `findMatches` turns the data into tokens: single bytes, and matches that repeat earlier bytes. It tries only one
//    earlier position for each match, the last one with the same hash.
// 2. `writeBlock` counts the symbols of those tokens, builds Huffman codes for them, and writes the codes and the
//    tokens.
import { adler32 } from "../../base/checksums.js";

// Huffman codes (RFC 1951, 3.2.2).

const SYMBOL_BITS = 9;
const SYMBOL_MASK = (1 << SYMBOL_BITS) - 1;

const sorted = new Int32Array(SYMBOL_MASK + 1);
const weights = new Int32Array(2 * SYMBOL_MASK);
const parents = new Int32Array(2 * SYMBOL_MASK);
const leavesAtDepth = new Int32Array(17);

/** Each byte with its bits in the other order. */
const REVERSED_BITS = new Uint8Array(256);
for (let byte = 1; byte < 256; byte++) REVERSED_BITS[byte] = ((REVERSED_BITS[byte >> 1] ?? 0) >> 1) | ((byte & 1) << 7);

/**
 * Builds a Huffman tree over the first `leaves` weights, which are sorted, and counts its leaves at each depth up to
 * `maxLength`.
 */
function countDepths(leaves: number, maxLength: number): void {
  const root = 2 * leaves - 2;
  let leaf = 0;
  let inner = leaves;
  for (let node = leaves; node <= root; node++) {
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      const isLeaf = leaf < leaves && (inner === node || (weights[leaf] ?? 0) <= (weights[inner] ?? 0));
      const lightest = isLeaf ? leaf++ : inner++;
      weight += weights[lightest] ?? 0;
      parents[lightest] = node;
    }
    weights[node] = weight;
  }
  leavesAtDepth.fill(0);
  const depths = weights;
  depths[root] = 0;
  let excess = -(1 << maxLength);
  for (let node = root - 1; node >= 0; node--) {
    const depth = Math.min(maxLength, (depths[parents[node] ?? 0] ?? 0) + 1);
    depths[node] = depth;
    if (node >= leaves) continue;
    leavesAtDepth[depth] = (leavesAtDepth[depth] ?? 0) + 1;
    excess += 1 << (maxLength - depth);
  }
  // Leaves that were too deep now count as `maxLength`, which leaves too few codes. Each step frees one, by making such
  // a leaf the sibling of a shallower leaf.
  for (; excess > 0; excess--) {
    let depth = maxLength - 1;
    while (leavesAtDepth[depth] === 0) depth--;
    leavesAtDepth[depth] = (leavesAtDepth[depth] ?? 0) - 1;
    leavesAtDepth[depth + 1] = (leavesAtDepth[depth + 1] ?? 0) + 2;
    leavesAtDepth[maxLength] = (leavesAtDepth[maxLength] ?? 0) - 1;
  }
}

/** The Huffman code for one alphabet. It is rebuilt for each block, in the same arrays. */
export class HuffmanCode {
  /** How often each symbol occurs, which must be less than 2²². */
  readonly counts: Int32Array;
  readonly lengths: Uint8Array;
  /** The code of each symbol. Its lowest bit is written first. */
  readonly codes: Uint16Array;
  /** One more than the last symbol that has a code. */
  symbolCount = 0;

  constructor(
    size: number,
    private readonly maxLength: number,
  ) {
    this.counts = new Int32Array(size);
    this.lengths = new Uint8Array(size);
    this.codes = new Uint16Array(size);
  }

  /** Builds the code from `counts`, and resets them. */
  build(): void {
    const { counts, lengths, codes, maxLength } = this;
    // Some readers refuse a code of fewer than two symbols.
    counts[0] ||= 1;
    counts[1] ||= 1;
    let leaves = 0;
    for (let symbol = 0; symbol < counts.length; symbol++) {
      const count = counts[symbol] ?? 0;
      if (count !== 0) sorted[leaves++] = (count << SYMBOL_BITS) | symbol;
    }
    this.symbolCount = ((sorted[leaves - 1] ?? 0) & SYMBOL_MASK) + 1;
    sorted.subarray(0, leaves).sort();
    for (let leaf = 0; leaf < leaves; leaf++) weights[leaf] = (sorted[leaf] ?? 0) >> SYMBOL_BITS;
    countDepths(leaves, maxLength);

    counts.fill(0);
    lengths.fill(0);
    const nextCode = weights;
    for (let length = 1, code = 0; length <= maxLength; length++) {
      nextCode[length] = code;
      const count = leavesAtDepth[length] ?? 0;
      code = (code + count) << 1;
      for (let each = 0; each < count; each++) lengths[(sorted[--leaves] ?? 0) & SYMBOL_MASK] = length;
    }
    for (let symbol = 0; symbol < this.symbolCount; symbol++) {
      const length = lengths[symbol] ?? 0;
      if (length === 0) continue;
      const code = nextCode[length] ?? 0;
      nextCode[length] = code + 1;
      codes[symbol] = (((REVERSED_BITS[code & 0xff] ?? 0) << 8) | (REVERSED_BITS[code >> 8] ?? 0)) >> (16 - length);
    }
  }
}

// Blocks with dynamic Huffman codes (RFC 1951, 3.2.5 and 3.2.7).

const END_OF_BLOCK = 256;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FEW_ZEROS = 17;
const MANY_ZEROS = 18;

/** A token is either a byte, or a match encoded as `(distance << DISTANCE_SHIFT) | (length - 3)`. */
const DISTANCE_SHIFT = 8;
const MAX_TOKENS = 32_768;
/** Upper limits for the size of one token with its extra bits, and of a block's header. */
const MAX_BYTES = { token: 6, header: 400 };

// Lengths have four symbols for each count of extra bits, and distances two.
const LENGTH_EXTRAS = new Uint8Array(256).map((_, length) => 29 - Math.clz32(length | 4));
const LENGTH_SYMBOLS = Uint16Array.from(LENGTH_EXTRAS, (extra, length) => 257 + 4 * extra + (length >> extra));

const literals = new HuffmanCode(286, 15);
const distances = new HuffmanCode(30, 15);
const header = new HuffmanCode(19, 7);
/** Each has a symbol of the header in its low five bits, and the value of its extra bits above them. */
const headerSymbols = new Uint16Array(286 + 30);

/** The output. Up to 7 bits wait in `bits`. Every write stores four bytes, so `view` needs that much spare room. */
interface BitStream {
  view: DataView;
  at: number;
  bits: number;
  count: number;
}

/** Writes a value of up to 24 bits. */
function writeBits(stream: BitStream, value: number, size: number): void {
  const bits = stream.bits | (value << stream.count);
  const count = stream.count + size;
  stream.view.setInt32(stream.at, bits, true);
  stream.at += count >> 3;
  stream.bits = bits >>> (count & ~7);
  stream.count = count & 7;
}

/** Appends a code's lengths to `headerSymbols` at `start`, with runs of zeros shortened. Returns the new end. */
function addLengthsToHeader({ lengths, symbolCount }: HuffmanCode, start: number): number {
  let end = start;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    let zeros = 0;
    while (zeros < 138 && lengths[symbol + zeros] === 0) zeros++;
    let run = lengths[symbol] ?? 0;
    if (zeros >= 3) {
      run = zeros < 11 ? FEW_ZEROS | ((zeros - 3) << 5) : MANY_ZEROS | ((zeros - 11) << 5);
      symbol += zeros - 1;
    }
    headerSymbols[end++] = run;
    header.counts[run & 31] = (header.counts[run & 31] ?? 0) + 1;
  }
  return end;
}

function writeHeader(stream: BitStream, isLast: boolean): void {
  const count = addLengthsToHeader(distances, addLengthsToHeader(literals, 0));
  header.build();
  writeBits(
    stream,
    Number(isLast) | (2 << 1) | ((literals.symbolCount - 257) << 3) | ((distances.symbolCount - 1) << 8),
    13,
  );
  writeBits(stream, LENGTH_ORDER.length - 4, 4);
  for (const symbol of LENGTH_ORDER) writeBits(stream, header.lengths[symbol] ?? 0, 3);
  for (let index = 0; index < count; index++) {
    const run = headerSymbols[index] ?? 0;
    const symbol = run & 31;
    const size = header.lengths[symbol] ?? 0;
    const extra = symbol === MANY_ZEROS ? 7 : symbol === FEW_ZEROS ? 3 : 0;
    writeBits(stream, (header.codes[symbol] ?? 0) | ((run >> 5) << size), size + extra);
  }
}

function countSymbols(tokens: Int32Array, count: number): void {
  const literalCounts = literals.counts;
  const distanceCounts = distances.counts;
  for (let index = 0; index < count; index++) {
    let symbol = tokens[index] ?? 0;
    if (symbol > 0xff) {
      const distance = (symbol >> DISTANCE_SHIFT) - 1;
      const extra = 30 - Math.clz32(distance | 2);
      const distanceSymbol = 2 * extra + (distance >> extra);
      distanceCounts[distanceSymbol] = (distanceCounts[distanceSymbol] ?? 0) + 1;
      symbol = LENGTH_SYMBOLS[symbol & 0xff] ?? 0;
    }
    literalCounts[symbol] = (literalCounts[symbol] ?? 0) + 1;
  }
  literalCounts[END_OF_BLOCK] = 1;
}

/** This loop runs for every token, so it inlines `writeBits` and keeps the stream's state in local variables. */
function writeTokens(stream: BitStream, tokens: Int32Array, total: number): void {
  const { codes, lengths } = literals;
  const { codes: distanceCodes, lengths: distanceLengths } = distances;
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
      bits |= (distanceCodes[symbol] ?? 0) << count;
      count += distanceLengths[symbol] ?? 0;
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

function writeBlock(stream: BitStream, tokens: Int32Array, count: number, isLast: boolean): void {
  countSymbols(tokens, count);
  literals.build();
  distances.build();
  writeHeader(stream, isLast);
  writeTokens(stream, tokens, count);
  writeBits(stream, literals.codes[END_OF_BLOCK] ?? 0, literals.lengths[END_OF_BLOCK] ?? 0);
}

// The search for matches, and the zlib stream round the blocks.

const HASH_BITS = 13;
const WINDOW = 32_768;
/** One less than deflate allows, because the length 258 has an irregular symbol. */
const MAX_MATCH_LENGTH = 257;
/** The size of the output buffer that all calls share. A stream that needs more gets a buffer of its own. */
const SHARED_BUFFER_BYTES = 1 << 19;

/** For each hash of six bytes, the position where it last occurred. */
const lastSeen = new Int32Array(1 << HASH_BITS);
const tokens = new Int32Array(MAX_TOKENS);
let tokenCount = 0;
let sharedBuffer: DataView | undefined;

/** Fills `tokens` from the data between `start` and `end`. Returns the position that it reached. */
function findMatches(view: DataView, start: number, end: number): number {
  let found = 0;
  let at = start;
  while (at < end && found < MAX_TOKENS) {
    let token = view.getUint8(at);
    let length = 1;
    if (at + 6 <= end) {
      const firstFourBytes = view.getInt32(at, true);
      const hash =
        (Math.imul(firstFourBytes, 0x1e35a7bd) + Math.imul(view.getUint16(at + 4), 0x5bd1e995)) >>> (32 - HASH_BITS);
      const earlier = lastSeen[hash] ?? 0;
      lastSeen[hash] = at;
      if (earlier < at && at - earlier <= WINDOW && view.getInt32(earlier, true) === firstFourBytes) {
        const maxLength = Math.min(MAX_MATCH_LENGTH, end - at);
        length = 4;
        let difference = 0;
        while (difference === 0 && length + 4 <= maxLength) {
          difference = view.getInt32(earlier + length) ^ view.getInt32(at + length);
          length += Math.clz32(difference) >> 3;
        }
        token = ((at - earlier) << DISTANCE_SHIFT) | (length - 3);
      }
    }
    tokens[found++] = token;
    at += length;
  }
  tokenCount = found;
  return at;
}

/** The result is valid until the next call. */
export function deflate(data: Uint8Array): Uint8Array {
  sharedBuffer ??= new DataView(new ArrayBuffer(SHARED_BUFFER_BYTES));
  const stream: BitStream = { view: sharedBuffer, at: 2, bits: 0, count: 0 };
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  sharedBuffer.setUint16(0, 0x7801);
  lastSeen.fill(0);
  let at = 0;
  do {
    at = findMatches(view, at, data.length);
    if (stream.at + MAX_BYTES.header + MAX_BYTES.token * tokenCount > stream.view.byteLength) {
      const larger = new Uint8Array(2 * stream.view.byteLength);
      larger.set(new Uint8Array(stream.view.buffer));
      stream.view = new DataView(larger.buffer);
    }
    writeBlock(stream, tokens, tokenCount, at === data.length);
  } while (at < data.length);
  const end = stream.at + Math.sign(stream.count);
  stream.view.setInt32(end, adler32(view, data.length));
  return new Uint8Array(stream.view.buffer, 0, end + 4);
}
