// Copies the files that callers pass, such as fonts and images, and keeps one copy of equal files.
//
// The copy protects a document from later changes to the caller's buffer. Sharing it lets other caches use it as their
// key, so a font is parsed once even if a server reads the file again for each request.

import { BoundedCache } from "../base/cache.js";
import { type Check, mismatch } from "../base/check.js";
import { isArrayBuffer } from "../base/cross-realm.js";

const MAX_BYTES = 128 * 1024 * 1024;
/** A small file counts as this large, which limits the cache to 128 files. */
const MIN_WEIGHT = MAX_BYTES / 128;
const SAMPLE_COUNT = 32;

const copies = new BoundedCache<number, Uint8Array>(MAX_BYTES, { strict: true });

/** Hashes the length and a few evenly spaced bytes. Hashing every byte would take longer than comparing them. */
function sampleHash(bytes: Uint8Array): number {
  const step = Math.ceil(bytes.length / SAMPLE_COUNT);
  let hash = bytes.length;
  for (let at = bytes.length - 1; at >= 0; at -= step) hash = (Math.imul(hash, 31) + (bytes[at] ?? 0)) | 0;
  return hash;
}

/** `a` must start at the start of its buffer, as a copy does. */
function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  // biome-ignore lint/style/noRestrictedGlobals: Where Buffer exists, it gives the same answer ten times as fast.
  const order = globalThis.Buffer?.compare(a, b);
  if (order !== undefined) return order === 0;
  const { buffer, byteOffset } = b.byteOffset % 4 === 0 ? b : b.slice();
  const count = 8 * Math.floor(a.length / 32);
  const rest = a.subarray(4 * count).every((byte, index) => byte === b[4 * count + index]);
  return rest && sameWords(new Int32Array(a.buffer, 0, count), new Int32Array(buffer, byteOffset, count));
}

/** Compares eight words with one branch. A server compares its fonts for every document, so this must be fast. */
function sameWords(a: Int32Array, b: Int32Array): boolean {
  const differ = (at: number) => (a[at] ?? 0) ^ (b[at] ?? 0);
  for (let at = 0; at < a.length; at += 8) {
    const first = differ(at) | differ(at + 1) | differ(at + 2) | differ(at + 3);
    if ((first | differ(at + 4) | differ(at + 5) | differ(at + 6) | differ(at + 7)) !== 0) return false;
  }
  return true;
}

/** The bytes of a buffer or of any view on one, without copying them. Undefined for other values. */
export function toByteView(value: unknown): Uint8Array | undefined {
  // A buffer that was handed to another thread has no bytes, and can have no view.
  if ((ArrayBuffer.isView(value) || isArrayBuffer(value)) && value.byteLength === 0) return new Uint8Array(0);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return isArrayBuffer(value) ? new Uint8Array(value) : undefined;
}

/** Checks that a value is a file's bytes, and returns the shared copy of them. */
export const internBytes: Check<Uint8Array> = (value, path) => {
  const bytes = toByteView(value);
  if (!bytes) throw mismatch(path, "a file's bytes", value, "pass a Uint8Array, such as readFileSync(path) gives.");
  // Different files can have the same hash. The later one then takes the next free key.
  for (let key = sampleHash(bytes); ; key++) {
    const copy = copies.get(key);
    if (!copy) return copies.set(key, bytes.slice(), Math.max(bytes.length, MIN_WEIGHT));
    if (sameBytes(copy, bytes)) return copy;
  }
};
