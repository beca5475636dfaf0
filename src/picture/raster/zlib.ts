// The adapter for fflate, which makes it safe for untrusted data. By itself, fflate ignores the checksum, and cannot be
// stopped inside a block that decompresses to a huge size.

import { concatBytesIfSeveral } from "../../base/bytes.js";
import { adler32 } from "../../base/checksums.js";
import { loadFflate } from "../../base/lazy.js";
import { u8, u16, u32 } from "./bytes.js";

/** Input is pushed in steps of this many bytes. A step can decompress to at most 1,032 times its size. */
const STEP = 16_384;
/**
 * A stored block gives no output until all its 64 KiB are pushed. More steps without output lie past the stream's end.
 */
const MAX_STEPS_WITHOUT_OUTPUT = 8;

export function deflate(data: Uint8Array): Uint8Array {
  // Stating `mem` keeps fflate from Math.log, whose results differ between runtimes.
  return loadFflate().zlibSync(data, { level: 3, mem: 4 });
}

/** Whether the zlib header says deflate, with a valid window size and no preset dictionary. */
const hasHeader = (stream: Uint8Array) =>
  (u8(stream, 0) & 0x8f) === 8 && (u8(stream, 1) & 0x20) === 0 && u16(stream, 0) % 31 === 0;

/** Only fflate's private state tells where a stream ended: `p` is the input left, and `s.p` the bits used of it. */
function unreadBytes(inflater: object): number {
  return Reflect.get(inflater, "p").length - (Reflect.get(inflater, "s").p > 0 ? 1 : 0);
}

interface Inflated {
  readonly data: Uint8Array;
  /** The stream without the padding that some writers leave after it. */
  readonly stream: Uint8Array;
}

/** Pushes the stream in steps, and stops soon after the output passes `maxBytes`. `isWhole` demands a proper end. */
function inflateInSteps(stream: Uint8Array, maxBytes: number, isWhole: boolean) {
  const parts: Uint8Array[] = [];
  let length = 0;
  let stepsWithoutOutput = 0;
  const inflater = new (loadFflate().Inflate)((part) => {
    parts.push(part);
    length += part.length;
    stepsWithoutOutput = part.length === 0 ? stepsWithoutOutput + 1 : 0;
  });
  let isDamaged = !hasHeader(stream);
  for (let at = 2; at < stream.length && !isDamaged && length <= maxBytes; at += STEP) {
    try {
      inflater.push(stream.subarray(at, at + STEP), isWhole && at + STEP >= stream.length);
      isDamaged = stepsWithoutOutput > MAX_STEPS_WITHOUT_OUTPUT;
    } catch {
      isDamaged = true;
    }
  }
  return { parts, length, inflater, isDamaged };
}

/** Up to `size` bytes from the start of a zlib stream, whatever follows them. */
export function inflateStart(stream: Uint8Array, size: number): Uint8Array {
  return concatBytesIfSeveral(inflateInSteps(stream, size - 1, false).parts).subarray(0, size);
}

/** Decompresses a zlib stream. It gives up soon after the output passes `maxBytes`. */
export function inflate(stream: Uint8Array, maxBytes: number): Inflated | "damaged" | "too long" {
  const { parts, length, inflater, isDamaged } = inflateInSteps(stream, maxBytes, true);
  if (length > maxBytes) return "too long";
  if (isDamaged || stream.length <= 2) return "damaged";
  const data = concatBytesIfSeveral(parts);
  const end = stream.length - unreadBytes(inflater) + 4;
  if (
    end > stream.length ||
    u32(stream, end - 4) !== adler32(new DataView(data.buffer, data.byteOffset, data.length), data.length)
  )
    return "damaged";
  return { data, stream: stream.subarray(0, end) };
}
