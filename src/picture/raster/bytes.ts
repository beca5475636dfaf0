// Reads numbers, big-endian by default, and Latin-1 text. Bytes past the end read as 0, so a field that is cut off fails the
// caller's own check, and throws no RangeError.

export const u8 = (bytes: Uint8Array, at: number): number => bytes[at] ?? 0;
export const u16 = (bytes: Uint8Array, at: number): number => (u8(bytes, at) << 8) | u8(bytes, at + 1);
export const u32 = (bytes: Uint8Array, at: number): number => u16(bytes, at) * 0x10000 + u16(bytes, at + 2);

export function latin1(bytes: Uint8Array, at: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + length));
}

export const fromLatin1 = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

export const hasAt = (bytes: Uint8Array, at: number, text: string): boolean => latin1(bytes, at, text.length) === text;

/** An unsigned number of `size` bytes, with the lowest byte first. */
export function littleEndian(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let index = size - 1; index >= 0; index--) value = 256 * value + u8(bytes, at + index);
  return value;
}
