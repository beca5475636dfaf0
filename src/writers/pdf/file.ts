// The file's structure (ISO 32000, 7.5): a header, objects as they come, the cross-reference table and the trailer.

import { ByteBuffer } from "./byte-buffer.js";
import { deflate } from "./deflate/deflate.js";
import { FileId } from "./file-id.js";
import { type Entries, hexString, Ref, toObject, type Value } from "./objects.js";
import { crossReferenceStream, packedAt } from "./xref-stream.js";

/** Deflate gains nothing on a stream shorter than this. */
const WORTH_DEFLATING = 160;
const ENTRIES_AT_ONCE = 3000;

export class PdfFile {
  /** How many bytes have been written. */
  get size(): number {
    return this.drained + this.pending.length;
  }

  private readonly pending = new ByteBuffer();
  private drained = 0;
  /** Where each object starts, or its `packedAt`. Object 0 is never used. */
  private readonly offsets = [0];
  private hasPacked = false;
  private readonly id = new FileId();

  constructor() {
    this.pending.ascii("%PDF-1.7\n%\xe2\xe3\xcf\xd3\n");
  }

  /** A number for an object that is written later. */
  reserve(): Ref {
    return new Ref(this.reserveId());
  }

  reserveId(): number {
    return this.offsets.push(0) - 1;
  }

  get objectCount(): number {
    return this.offsets.length;
  }

  /** Takes note that an object is at `index` in an object stream. */
  setPacked(id: number, stream: number, index: number): void {
    this.offsets[id] = packedAt(stream, index);
    this.hasPacked = true;
  }

  private serialize(value: Value): void {
    const object = toObject(value);
    const { pending } = this;
    const bytes = pending.reserve(object.sizeInBytes());
    pending.length += object.copyBytesInto(bytes, pending.length);
  }

  private open(ref: Ref, value: Value): void {
    this.offsets[ref.id] = this.size;
    this.pending.integer(ref.id).ascii(" 0 obj\n");
    this.serialize(value);
  }

  write(value: Value, ref = this.reserve()): Ref {
    this.open(ref, value);
    this.pending.ascii("\nendobj\n");
    return ref;
  }

  /** An object that every page has, and whose syntax is quicker written out than built. */
  writeSource(source: string, id = this.reserveId()): number {
    this.offsets[id] = this.size;
    this.pending.ascii(`${id} 0 obj\n${source}\nendobj\n`);
    return id;
  }

  /** The same for a content stream. */
  writeContent(data: Uint8Array, id = this.reserveId()): number {
    const stored = data.length >= WORTH_DEFLATING ? deflate(data) : data;
    this.offsets[id] = this.size;
    const filter = stored === data ? "" : "/Filter /FlateDecode\n";
    this.pending.ascii(`${id} 0 obj\n<<\n${filter}/Length ${stored.length}\n>>\nstream\n`).append(stored);
    this.pending.ascii("\nendstream\nendobj\n");
    return id;
  }

  writeStream(entries: Entries, data: Uint8Array, ref = this.reserve()): Ref {
    const deflated = data.length >= WORTH_DEFLATING;
    return this.writeEncoded(
      { ...entries, Filter: deflated ? "FlateDecode" : undefined },
      deflated ? deflate(data) : data,
      ref,
    );
  }

  /** A stream whose bytes are already as its entries' `Filter` says. */
  writeEncoded(entries: Entries, stored: Uint8Array, ref = this.reserve()): Ref {
    this.open(ref, { ...entries, Length: stored.length });
    this.pending.ascii("\nstream\n").append(stored).ascii("\nendstream\nendobj\n");
    return ref;
  }

  /** The bytes written since the last call. */
  drain(): Uint8Array {
    const chunk = this.pending.take().slice();
    this.drained += chunk.length;
    this.id.update(chunk);
    return chunk;
  }

  private *writeTable(trailer: Entries): Generator<Uint8Array> {
    const { pending, offsets } = this;
    pending.ascii(`xref\n0 ${offsets.length}\n0000000000 65535 f \n`);
    for (let id = 1; id < offsets.length; id++) {
      pending.ascii(`${String(offsets[id]).padStart(10, "0")} 00000 n \n`);
      if (id % ENTRIES_AT_ONCE === 0) yield this.drain();
    }
    pending.ascii("trailer\n");
    this.serialize({ Size: offsets.length, ...trailer });
    pending.ascii("\n");
  }

  /** Yields the rest of the file, and returns its last bytes. Its ID is a hash of all before the cross-references. */
  *close(trailer: Entries): Generator<Uint8Array, Uint8Array> {
    yield this.drain();
    const id = hexString(this.id.finish());
    const { offsets, size } = this;
    if (this.hasPacked) {
      const ref = new Ref(offsets.push(size) - 1);
      const { entries, data } = crossReferenceStream(offsets);
      this.writeEncoded({ ...entries, ...trailer, ID: [id, id] }, deflate(data), ref);
    } else yield* this.writeTable({ ...trailer, ID: [id, id] });
    this.pending.ascii(`startxref\n${size}\n%%EOF\n`);
    return this.drain();
  }
}
