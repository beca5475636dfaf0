/**
 * Working memory that is used again for one picture after another. A photograph needs about 15 MB while it is decoded, and
 * the garbage collector lets several times that pile up before it frees any.
 */
export class ScratchMemory {
  private readonly buffers = new Map<string, ArrayBuffer>();

  /** At least `length` bytes, which start with that many zeros. They are valid until `purpose` is asked for again. */
  take(purpose: string, length: number): ArrayBuffer {
    const used = this.buffers.get(purpose);
    if (used && used.byteLength >= length) return new Uint8Array(used).fill(0, 0, length).buffer;
    // The next picture is likely to be of about this size.
    const buffer = new ArrayBuffer(8 * Math.ceil((1.25 * length) / 8));
    this.buffers.set(purpose, buffer);
    return buffer;
  }
}
