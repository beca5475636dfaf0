// Decodes lossless WebP (RFC 9649, section 3). A pixel is one integer, with alpha, red, green and blue from the top.
//
// The stream lists up to four transforms, and then has the transformed pixels. Those are coded much as deflate codes
// bytes: as literals, or as copies of earlier pixels. The data of a transform is a small image, coded in the same way.

import { damagedError } from "../bitmap.js";
import { littleEndian } from "../bytes.js";
import { addGreen, type BlockImage, lookUpColors, undoColorMixing, undoPrediction } from "./lossless-transforms.js";
import { LowBitReader, malformedError, type PrefixCode, readPrefixCode } from "./prefix-codes.js";

export const LOSSLESS_HEADER_BYTES = 5;
const SIGNATURE = 0x2f;
const LITERALS = 256;
const FIRST_CACHE_SYMBOL = LITERALS + 24;
const DISTANCE_SYMBOLS = 40;
/** A few bits can describe a code of thousands of symbols. Encoders stay far below this many in all. */
const MAX_SYMBOLS = 8_000_000;

/** The first 120 distances stand for the nearest earlier pixels, as steps left and up, in order of nearness. */
const NEIGHBOURS = Array.from({ length: 128 }, (_, index) => ({ left: 8 - (index & 15), up: index >> 4 }))
  .filter(({ left, up }) => up > 0 || left > 0)
  .sort((a, b) => a.left * a.left + a.up * a.up - b.left * b.left - b.up * b.up || b.up - a.up || b.left - a.left);

type CodeGroup = Readonly<Record<"green" | "red" | "blue" | "alpha" | "distance", PrefixCode>>;

export function losslessSize(data: Uint8Array): { columns: number; rows: number } {
  const fields = littleEndian(data, 1, 4);
  if (data[0] !== SIGNATURE || fields >>> 29 !== 0) throw damagedError("WebP", "its picture has no header");
  return { columns: 1 + (fields & 0x3fff), rows: 1 + ((fields >>> 14) & 0x3fff) };
}

/** A length or a distance: the symbol gives its two highest bits, and the rest follow. */
function readAmount(bits: LowBitReader, symbol: number): number {
  if (symbol < 4) return symbol + 1;
  const extra = (symbol - 2) >> 1;
  return ((2 + (symbol & 1)) << extra) + bits.read(extra) + 1;
}

function readDistance(bits: LowBitReader, code: PrefixCode, columns: number): number {
  const amount = readAmount(bits, bits.symbol(code));
  const near = amount <= NEIGHBOURS.length ? NEIGHBOURS[amount - 1] : undefined;
  return near ? Math.max(1, near.up * columns + near.left) : amount - NEIGHBOURS.length;
}

function readBlockImage(bits: LowBitReader, columns: number, rows: number): BlockImage {
  const shift = 2 + bits.read(3);
  const across = Math.ceil(columns / (1 << shift));
  return { shift, across, pixels: readImage(bits, across, Math.ceil(rows / (1 << shift)), false) };
}

function readGroups(bits: LowBitReader, count: number, cacheSize: number): CodeGroup[] {
  let symbols = 0;
  const read = (alphabet: number) => {
    const code = readPrefixCode(bits, alphabet);
    symbols += code.symbols.length + code.table.length;
    if (symbols > MAX_SYMBOLS) throw damagedError("WebP", "it has more prefix codes than any picture needs");
    return code;
  };
  return Array.from({ length: count }, () => ({
    green: read(FIRST_CACHE_SYMBOL + cacheSize),
    red: read(LITERALS),
    blue: read(LITERALS),
    alpha: read(LITERALS),
    distance: read(DISTANCE_SYMBOLS),
  }));
}

const groupNumber = (pixel: number) => (pixel >> 8) & 0xffff;

/** Only the main image may use different codes in different blocks. */
function readImage(bits: LowBitReader, columns: number, rows: number, isMain: boolean): Int32Array {
  const hasCache = bits.read(1) === 1;
  const cacheBits = hasCache ? bits.read(4) : 0;
  if (hasCache && (cacheBits < 1 || cacheBits > 11)) throw malformedError();
  // Recent colours, by a hash of the colour.
  const cache = new Int32Array(hasCache ? 1 << cacheBits : 0);
  const blocks = isMain && bits.read(1) ? readBlockImage(bits, columns, rows) : undefined;
  const lastGroup = blocks?.pixels.reduce((last, pixel) => Math.max(last, groupNumber(pixel)), 0) ?? 0;
  const groups = readGroups(bits, lastGroup + 1, cache.length);
  const pixels = new Int32Array(columns * rows);
  for (let at = 0, x = 0, y = 0; at < pixels.length; ) {
    const block = blocks ? (blocks.pixels[(y >> blocks.shift) * blocks.across + (x >> blocks.shift)] ?? 0) : 0;
    const codes = groups[groupNumber(block)];
    if (!codes) throw malformedError();
    const symbol = bits.symbol(codes.green);
    let end = at + 1;
    if (symbol < LITERALS)
      pixels[at] =
        (symbol << 8) | (bits.symbol(codes.red) << 16) | bits.symbol(codes.blue) | (bits.symbol(codes.alpha) << 24);
    else if (symbol >= FIRST_CACHE_SYMBOL) pixels[at] = cache[symbol - FIRST_CACHE_SYMBOL] ?? 0;
    else {
      end = at + readAmount(bits, symbol - LITERALS);
      const distance = readDistance(bits, codes.distance, columns);
      if (distance > at || end > pixels.length) throw malformedError();
      for (let to = at; to < end; to++) pixels[to] = pixels[to - distance] ?? 0;
    }
    for (let from = at; hasCache && from < end; from++) {
      const pixel = pixels[from] ?? 0;
      cache[Math.imul(pixel, 0x1e35a7bd) >>> (32 - cacheBits)] = pixel;
    }
    for (x += end - at; x >= columns; x -= columns) y++;
    at = end;
  }
  return pixels;
}

const TRANSFORM = { prediction: 0, colorMixing: 1, subtractGreen: 2 };

/** Decodes the stream that follows the header. The alpha of a lossy picture is such a stream too. */
export function decodeLossless(data: Uint8Array, columns: number, rows: number): Int32Array {
  const bits = new LowBitReader(data);
  const inverses = new Map<number, (pixels: Int32Array) => Int32Array>();
  let codedColumns = columns;
  while (bits.read(1)) {
    const type = bits.read(2);
    const width = codedColumns;
    if (inverses.has(type)) throw malformedError();
    if (type === TRANSFORM.subtractGreen) inverses.set(type, addGreen);
    else if (type === TRANSFORM.prediction || type === TRANSFORM.colorMixing) {
      const blocks = readBlockImage(bits, width, rows);
      const undo = type === TRANSFORM.prediction ? undoPrediction : undoColorMixing;
      inverses.set(type, (pixels) => undo(pixels, width, blocks));
    } else {
      const palette = readImage(bits, 1 + bits.read(8), 1, false);
      // With a small palette, several indices share one coded pixel.
      const depth = palette.length <= 2 ? 1 : palette.length <= 4 ? 2 : palette.length <= 16 ? 4 : 8;
      codedColumns = Math.ceil((width * depth) / 8);
      inverses.set(type, (pixels) => lookUpColors(pixels, width, rows, palette, depth));
    }
  }
  return [...inverses.values()].reduceRight((pixels, undo) => undo(pixels), readImage(bits, codedColumns, rows, true));
}
