// A zlib stream (RFC 1950). Runtimes' own compressors give different bytes, and fflate would take a quarter of a render.
// This one is made for many short streams: it tries one earlier place for each match, and allocates nothing.
import { adler32 } from "../../../base/checksums.js";
import { type BitStream, DISTANCE_SHIFT, MOST_BYTES, MOST_TOKENS, writeBlock } from "./block.js";

const HASH_BITS = 13;
const WINDOW = 32_768;
/** One short of what deflate allows, since the longest has a symbol that follows no pattern. */
const LONGEST_MATCH = 257;
/** A larger buffer serves one stream alone. */
const KEPT_BYTES = 1 << 19;

/** For each hash of some bytes, where they last stood. */
const lastSeen = new Int32Array(1 << HASH_BITS);
const tokens = new Int32Array(MOST_TOKENS);
let count = 0;
let kept: DataView | undefined;

/** Fills `tokens` with the data from `start` to `end`, and returns how far that got. */
function findMatches(view: DataView, start: number, end: number): number {
  let found = 0;
  let at = start;
  while (at < end && found < MOST_TOKENS) {
    let token = view.getUint8(at);
    let length = 1;
    if (at + 6 <= end) {
      const four = view.getInt32(at, true);
      const hash = (Math.imul(four, 0x1e35a7bd) + Math.imul(view.getUint16(at + 4), 0x5bd1e995)) >>> (32 - HASH_BITS);
      const earlier = lastSeen[hash] ?? 0;
      lastSeen[hash] = at;
      if (earlier < at && at - earlier <= WINDOW && view.getInt32(earlier, true) === four) {
        const longest = Math.min(LONGEST_MATCH, end - at);
        length = 4;
        let differ = 0;
        while (differ === 0 && length + 4 <= longest) {
          differ = view.getInt32(earlier + length) ^ view.getInt32(at + length);
          length += Math.clz32(differ) >> 3;
        }
        token = ((at - earlier) << DISTANCE_SHIFT) | (length - 3);
      }
    }
    tokens[found++] = token;
    at += length;
  }
  count = found;
  return at;
}

/** The result is valid until the next call. */
export function deflate(data: Uint8Array): Uint8Array {
  kept ??= new DataView(new ArrayBuffer(KEPT_BYTES));
  const stream: BitStream = { view: kept, at: 2, bits: 0, count: 0 };
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  kept.setUint16(0, 0x7801);
  lastSeen.fill(0);
  let at = 0;
  do {
    at = findMatches(view, at, data.length);
    if (stream.at + MOST_BYTES.header + MOST_BYTES.token * count > stream.view.byteLength) {
      const larger = new Uint8Array(2 * stream.view.byteLength);
      larger.set(new Uint8Array(stream.view.buffer));
      stream.view = new DataView(larger.buffer);
    }
    writeBlock(stream, tokens, count, at === data.length);
  } while (at < data.length);
  const end = stream.at + Math.sign(stream.count);
  stream.view.setInt32(end, adler32(view, data.length));
  return new Uint8Array(stream.view.buffer, 0, end + 4);
}
