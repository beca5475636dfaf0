// The file's structure (ISO 32000, 7.5): a header, objects as they come, the cross-reference table and the trailer.

import { ByteBuffer } from "./byte-buffer.js";
import { deflate } from "./deflate.js";
import { FileId } from "./file-id.js";
import { hexString, type PdfDictionary, type PdfValue, Ref, toObject } from "./objects.js";
import { crossReferenceStream, objectStreamPosition } from "./xref-stream.js";

/** Deflate gains nothing on a stream shorter than this. */
const MIN_BYTES_TO_DEFLATE = 160;
const XREF_ENTRIES_PER_CHUNK = 3000;

export class PdfFile {
  /** How many bytes have been written. */
  get size(): number {
    return this.drained + this.pending.length;
  }

  private readonly pending = new ByteBuffer();
  private drained = 0;
  /** The byte offset of each object, or its `objectStreamPosition`. Object 0 is never used. */
  private readonly offsets = [0];
  private hasObjectStreams = false;
  private readonly id = new FileId();

  constructor() {
    this.pending.ascii("%PDF-1.7\n%\xe2\xe3\xcf\xd3\n");
  }

  /** Reserves a number for an object that is written later. */
  reserve(): Ref {
    return new Ref(this.reserveId());
  }

  reserveId(): number {
    return this.offsets.push(0) - 1;
  }

  get objectCount(): number {
    return this.offsets.length;
  }

  /** Records that an object is at `index` in an object stream. */
  setInObjectStream(id: number, stream: number, index: number): void {
    this.offsets[id] = objectStreamPosition(stream, index);
    this.hasObjectStreams = true;
  }

  private serialize(value: PdfValue): void {
    const object = toObject(value);
    const { pending } = this;
    const bytes = pending.reserve(object.sizeInBytes());
    pending.length += object.copyBytesInto(bytes, pending.length);
  }

  private beginObject(ref: Ref, value: PdfValue): void {
    this.offsets[ref.id] = this.size;
    this.pending.integer(ref.id).ascii(" 0 obj\n");
    this.serialize(value);
  }

  write(value: PdfValue, ref = this.reserve()): Ref {
    this.beginObject(ref, value);
    this.pending.ascii("\nendobj\n");
    return ref;
  }

  /**
   * Writes an object from its PDF syntax. For objects that every page has, this is faster than building a dictionary.
   */
  writeRaw(syntax: string, id = this.reserveId()): number {
    this.offsets[id] = this.size;
    this.pending.ascii(`${id} 0 obj\n${syntax}\nendobj\n`);
    return id;
  }

  /** Writes a content stream. Like `writeRaw`, it builds no dictionary. */
  writeContent(data: Uint8Array, id = this.reserveId()): number {
    const stored = data.length >= MIN_BYTES_TO_DEFLATE ? deflate(data) : data;
    this.offsets[id] = this.size;
    const filter = stored === data ? "" : "/Filter /FlateDecode\n";
    this.pending.ascii(`${id} 0 obj\n<<\n${filter}/Length ${stored.length}\n>>\nstream\n`).append(stored);
    this.pending.ascii("\nendstream\nendobj\n");
    return id;
  }

  writeStream(entries: PdfDictionary, data: Uint8Array, ref = this.reserve()): Ref {
    const deflated = data.length >= MIN_BYTES_TO_DEFLATE;
    return this.writeEncoded(
      { ...entries, Filter: deflated ? "FlateDecode" : undefined },
      deflated ? deflate(data) : data,
      ref,
    );
  }

  /** Writes a stream whose bytes are already encoded with the `Filter` in `entries`. */
  writeEncoded(entries: PdfDictionary, stored: Uint8Array, ref = this.reserve()): Ref {
    this.beginObject(ref, { ...entries, Length: stored.length });
    this.pending.ascii("\nstream\n").append(stored).ascii("\nendstream\nendobj\n");
    return ref;
  }

  /** Returns the bytes that were written since the last call, and forgets them. */
  drain(): Uint8Array {
    const chunk = this.pending.take().slice();
    this.drained += chunk.length;
    this.id.update(chunk);
    return chunk;
  }

  private *writeXrefTable(trailer: PdfDictionary): Generator<Uint8Array> {
    const { pending, offsets } = this;
    pending.ascii(`xref\n0 ${offsets.length}\n0000000000 65535 f \n`);
    for (let id = 1; id < offsets.length; id++) {
      pending.ascii(`${String(offsets[id]).padStart(10, "0")} 00000 n \n`);
      if (id % XREF_ENTRIES_PER_CHUNK === 0) yield this.drain();
    }
    pending.ascii("trailer\n");
    this.serialize({ Size: offsets.length, ...trailer });
    pending.ascii("\n");
  }

  /**
   * Yields the rest of the file, and returns its last bytes. The file's ID is a hash of everything before the
   * cross-reference table.
   */
  *close(trailer: PdfDictionary): Generator<Uint8Array, Uint8Array> {
    yield this.drain();
    const id = hexString(this.id.finish());
    const { offsets, size } = this;
    if (this.hasObjectStreams) {
      const ref = new Ref(offsets.push(size) - 1);
      const { entries, data } = crossReferenceStream(offsets);
      this.writeEncoded({ ...entries, ...trailer, ID: [id, id] }, deflate(data), ref);
    } else yield* this.writeXrefTable({ ...trailer, ID: [id, id] });
    this.pending.ascii(`startxref\n${size}\n%%EOF\n`);
    return this.drain();
  }
}
