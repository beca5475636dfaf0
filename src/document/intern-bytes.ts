import { type Check, mismatch } from "../base/check.js";
import { isArrayBuffer } from "../base/cross-realm.js";

const MOST_BYTES = 128 * 1024 * 1024;
const MOST_FILES = 128;

/** Copies that were handed out, the most recently used last. */
const copies: Uint8Array[] = [];

/** `a` is a copy, and so has a buffer to itself. */
function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  const { buffer, byteOffset } = b.byteOffset % 4 === 0 ? b : b.slice();
  const count = 8 * Math.floor(a.length / 32);
  const rest = a.subarray(4 * count).every((byte, index) => byte === b[4 * count + index]);
  return rest && sameWords(new Int32Array(a.buffer, 0, count), new Int32Array(buffer, byteOffset, count));
}

/** Eight at a time, with one branch for all: a server compares its fonts for every document. */
function sameWords(a: Int32Array, b: Int32Array): boolean {
  const differ = (at: number) => (a[at] ?? 0) ^ (b[at] ?? 0);
  for (let at = 0; at < a.length; at += 8) {
    const first = differ(at) | differ(at + 1) | differ(at + 2) | differ(at + 3);
    if ((first | differ(at + 4) | differ(at + 5) | differ(at + 6) | differ(at + 7)) !== 0) return false;
  }
  return true;
}

export function viewOf(value: unknown): Uint8Array | undefined {
  // A buffer that was handed to another thread has no bytes, and can have no view.
  if ((ArrayBuffer.isView(value) || isArrayBuffer(value)) && value.byteLength === 0) return new Uint8Array(0);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return isArrayBuffer(value) ? new Uint8Array(value) : undefined;
}

/**
 * A private copy of a caller's file, so that a later change to their buffer cannot reach a document. Equal files
 * share one copy, and so whatever was parsed from it, even when a server reads the file again for each request.
 */
export const snapshot: Check<Uint8Array> = (value, path) => {
  const bytes = viewOf(value);
  if (!bytes) throw mismatch(path, "a file's bytes", value, "pass a Uint8Array, such as readFileSync(path) gives.");
  const index = copies.findLastIndex((copy) => sameBytes(copy, bytes));
  const [copy = bytes.slice()] = index < 0 ? [] : copies.splice(index, 1);
  copies.push(copy);
  let held = copies.reduce((sum, each) => sum + each.length, 0);
  while (copies.length > MOST_FILES || held > MOST_BYTES) held -= copies.shift()?.length ?? 0;
  return copy;
};
