// The checksums of PNG and zlib. Node has `zlib.crc32` only from 20.15, and browsers have neither.

let crcTable: Int32Array | undefined;

function makeCrcTable(): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
}

/** The CRC-32 of the bytes from `start` up to `end`, as an unsigned number. PNG chunks end with it. */
export function crc32(bytes: Uint8Array, start = 0, end = bytes.length): number {
  const table = (crcTable ??= makeCrcTable());
  let crc = -1;
  for (let at = start; at < end; at++) crc = (table[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0) ^ (crc >>> 8);
  return ~crc >>> 0;
}

/**
 * The Adler-32 that ends a zlib stream (RFC 1950). `low` is the sum of the bytes, and `high` is the sum of all the values
 * that `low` has had. For speed, it reads four bytes at a time.
 */
export function adler32(view: DataView, size: number): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < size; ) {
    // Reducing after every 2,048 bytes keeps both sums within the small integers that engines handle fastest.
    const end = Math.min(size, at + 2048);
    for (; at + 4 <= end; at += 4) {
      // Each multiplication adds up two of the bytes, with their weights, in its upper half.
      const four = view.getInt32(at, true);
      const even = four & 0xff00ff;
      const odd = (four >> 8) & 0xff00ff;
      high += 4 * low + ((Math.imul(even, 0x40002) + Math.imul(odd, 0x30001)) >> 16);
      low += Math.imul(even + odd, 0x10001) >> 16;
    }
    for (; at < end; at++) {
      low += view.getUint8(at);
      high += low;
    }
    low %= 65_521;
    high %= 65_521;
  }
  return high * 0x10000 + low;
}
