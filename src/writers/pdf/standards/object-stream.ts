// Object streams (ISO 32000, 7.5.7). A tagged table has an object for every cell. Compressed together, they take a
// sixth of the space.
import { ByteBuffer } from "../byte-buffer.js";
import type { PdfFile } from "../file.js";
import type { Ref } from "../objects.js";

const OBJECTS_PER_STREAM = 800;

export class ObjectStreams {
  private readonly index = new ByteBuffer();
  private readonly body = new ByteBuffer();
  private ref: Ref | undefined;
  private count = 0;

  constructor(private readonly file: PdfFile) {}

  /** Starts an object. The caller must write its syntax to the returned buffer before the next call. */
  add(id: number): ByteBuffer {
    if (this.count === OBJECTS_PER_STREAM) this.flush();
    this.ref ??= this.file.reserve();
    this.file.setInObjectStream(id, this.ref.id, this.count++);
    this.index.decimal(id, 1).decimal(this.body.length, 1);
    return this.body;
  }

  flush(): void {
    if (!this.ref) return;
    const entries = { Type: "ObjStm", N: this.count, First: this.index.length };
    this.file.writeStream(entries, this.index.append(this.body.take()).take(), this.ref);
    this.ref = undefined;
    this.count = 0;
  }
}
