// The checksum that ends a zlib stream (RFC 1950).

export function adler32(view: DataView, size: number): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < size; ) {
    // So many bytes keep both sums small integers.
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
