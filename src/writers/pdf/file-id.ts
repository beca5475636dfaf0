// The file's ID (ISO 32000, 14.4): 128 bits that follow from its bytes. It tells files apart and guards nothing, so it
// is a quick hash. SHA-256 would take a twentieth of a render.
import { hex16 } from "./objects.js";

function mix(state: number, before: number, word: number): number {
  const product = Math.imul(((state + (before >>> 13)) | 0) ^ word, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b);
}

export class FileId {
  private readonly lanes = Int32Array.of(1, 2, 3, 4);

  update(bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let [a = 0, b = 0, c = 0, d = 0] = this.lanes;
    let at = 0;
    // Each lane takes in the one before, so a change anywhere soon reaches all four.
    for (; at + 16 <= bytes.length; at += 16) {
      a = mix(a, d, view.getInt32(at, true));
      b = mix(b, a, view.getInt32(at + 4, true));
      c = mix(c, b, view.getInt32(at + 8, true));
      d = mix(d, c, view.getInt32(at + 12, true));
    }
    for (; at <= bytes.length; at++) {
      const mixed = mix(a, d, at < bytes.length ? view.getUint8(at) : at);
      a = b;
      b = c;
      c = d;
      d = mixed;
    }
    this.lanes.set([a, b, c, d]);
  }

  /** In hexadecimal. It ends the hash. */
  finish(): string {
    this.update(new Uint8Array(32));
    return Array.from(this.lanes, (lane) => hex16(lane >>> 16) + hex16(lane & 0xffff)).join("");
  }
}
