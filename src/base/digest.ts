import { loadHashes } from "./lazy.js";

export const toHex = (bytes: Uint8Array): string => loadHashes().bytesToHex(bytes);

/** A SHA-256 that takes its bytes in parts. */
export const startDigest = () => loadHashes().sha256.create();

/** The SHA-256 of bytes, or of a text in UTF-8, in hexadecimal. */
export function digestOf(data: Uint8Array | string): string {
  const { sha256, utf8ToBytes } = loadHashes();
  return toHex(sha256(typeof data === "string" ? utf8ToBytes(data) : data));
}
