// Hashes of what objects mean: the same whatever their numbers, their keys' order and their compression.
import { createHash } from "node:crypto";
import type { PdfFile } from "./file.js";
import { Dict, Literal, textOf, type Value } from "./syntax.js";

/** Keys that tell how a thing is stored, or that lead back up the structure tree. */
const IGNORED = new Set(
  "Length Filter DecodeParms DL StructParent StructParents ParentTree ParentTreeNextKey".split(" "),
);

export function hash(...parts: (string | Uint8Array)[]): string {
  return parts
    .reduce((sum, part) => sum.update(part).update("\0"), createHash("sha256"))
    .digest("hex")
    .slice(0, 24);
}

export class Digests {
  private readonly known = new Map<Dict | Value[], string>();

  /** A page stands for its number, so that a link's hash does not take in the page that it leads to. */
  constructor(
    private readonly file: PdfFile,
    pages: readonly Dict[],
  ) {
    for (const [index, page] of pages.entries()) this.known.set(page, `page ${index + 1}`);
  }

  of(given: Value | undefined): string {
    const value = this.file.resolve(given);
    if (value instanceof Literal) return JSON.stringify(textOf(value));
    if (value === null || typeof value !== "object" || !(value instanceof Dict || Array.isArray(value)))
      return String(value);
    let digest = this.known.get(value);
    if (digest === undefined) {
      this.known.set(value, "itself");
      digest = value instanceof Dict ? this.without(value, []) : hash(value.map((item) => this.of(item)).join());
      this.known.set(value, digest);
    }
    return digest;
  }

  without(dict: Dict, left: readonly string[]): string {
    const keys = [...dict.keys()].filter((key) => !IGNORED.has(key) && !left.includes(key)).sort();
    const entries = keys.map((key) => `${key} ${this.of(dict.get(key))}`).join();
    if (!dict.data || left.includes("stream")) return hash(entries);
    const { data, rest } = this.file.decoded(dict);
    return hash(entries, data, this.of(rest));
  }
}
