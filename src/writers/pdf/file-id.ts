// The file's ID (ISO 32000, 14.4), a 128-bit hash of its bytes. It only tells files apart and has no security role, so
// the hash is a fast one. SHA-256 would take 5% of a render's time.
import { hex16 } from "./objects.js";

function mix(state: number, previousState: number, word: number): number {
  const product = Math.imul(((state + (previousState >>> 13)) | 0) ^ word, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b);
}

export class FileId {
  private readonly state = Int32Array.of(1, 2, 3, 4);

  update(bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let [a = 0, b = 0, c = 0, d = 0] = this.state;
    let at = 0;
    // Each of the four words is mixed with the one before it, so a change anywhere soon reaches all of them.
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
    this.state.set([a, b, c, d]);
  }

  /** Ends the hash, and returns it in hexadecimal. */
  finish(): string {
    this.update(new Uint8Array(32));
    return Array.from(this.state, (lane) => hex16(lane >>> 16) + hex16(lane & 0xffff)).join("");
  }
}
