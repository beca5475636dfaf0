const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const SPACE = 0x20;

/** Writes a whole number at `start`, and returns where it ends. */
export function writeInteger(bytes: Uint8Array, start: number, value: number): number {
  let first = start;
  if (value < 0) bytes[first++] = MINUS;
  let rest = Math.abs(value);
  if (rest < 1000) {
    // Nearly all numbers are this small. For them, `(n * 205) >> 11` divides by 10 in integer arithmetic.
    const tens = (rest * 205) >> 11;
    const hundreds = (tens * 205) >> 11;
    if (hundreds > 0) bytes[first++] = ZERO + hundreds;
    if (tens > 0) bytes[first++] = ZERO + tens - 10 * hundreds;
    bytes[first] = ZERO + rest - 10 * tens;
    return first + 1;
  }
  let end = first + 1;
  for (let bound = 10; bound <= rest; bound *= 10) end++;
  for (let at = end - 1; at >= first; at--) {
    const digit = rest % 10;
    bytes[at] = ZERO + digit;
    rest = (rest - digit) / 10;
  }
  return end;
}

/** A faster `ByteBuffer.decimal` for a scale of 100. Returns the offset after the space. */
function writeHundredths(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const size = Math.abs(value);
  const fraction = size % 100;
  if (size >= 100 || size === 0) at = writeInteger(bytes, at, (size - fraction) / 100);
  if (fraction !== 0) {
    const tenths = (fraction * 205) >> 11;
    bytes[at++] = DOT;
    bytes[at++] = ZERO + tenths;
    if (fraction !== 10 * tenths) bytes[at++] = ZERO + fraction - 10 * tenths;
  }
  bytes[at] = SPACE;
  return at + 1;
}

/** A reusable buffer that grows as needed. Numbers and operators are written as bytes, without making strings. */
export class ByteBuffer {
  bytes: Uint8Array;
  length = 0;

  constructor(size = 16_384) {
    this.bytes = new Uint8Array(size);
  }

  /** Makes sure that `count` more bytes fit, and returns the array to write them to. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const larger = new Uint8Array(Math.max(2 * this.bytes.length, this.length + count));
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
    }
    return this.bytes;
  }

  ascii(text: string): this {
    const bytes = this.reserve(text.length);
    const start = this.length;
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
    this.length = start + text.length;
    return this;
  }

  append(more: Uint8Array): this {
    this.reserve(more.length).set(more, this.length);
    this.length += more.length;
    return this;
  }

  integer(value: number): this {
    this.length = writeInteger(this.reserve(24), this.length, value);
    return this;
  }

  /**
   * Writes the integer `value` divided by `scale`, a power of ten, and then a space: `decimal(150, 100)` writes "1.5 ".
   */
  decimal(value: number, scale: number): this {
    const bytes = this.reserve(48);
    const size = Math.abs(value);
    let fraction = size % scale;
    if (value < 0) bytes[this.length++] = MINUS;
    if (size >= scale || size === 0) this.integer((size - fraction) / scale);
    if (fraction !== 0) bytes[this.length++] = DOT;
    for (let place = scale / 10; fraction !== 0; place /= 10) {
      const rest = fraction % place;
      bytes[this.length++] = ZERO + (fraction - rest) / place;
      fraction = rest;
    }
    bytes[this.length++] = SPACE;
    return this;
  }

  /** Writes two coordinates that are integers in hundredths, each followed by a space. */
  pair(x: number, y: number): this {
    const bytes = this.reserve(64);
    this.length = writeHundredths(bytes, writeHundredths(bytes, this.length, x), y);
    return this;
  }

  /** Empties the buffer, and returns its bytes. They are valid until the next write. */
  take(): Uint8Array {
    const written = this.bytes.subarray(0, this.length);
    this.length = 0;
    return written;
  }
}
