// Hashes PDF objects by their meaning. The hash does not depend on object numbers, the order of keys or compression.
import { createHash } from "node:crypto";
import type { PdfObjectReader } from "./objects.js";
import { ParsedDict, ParsedString, type ParsedValue, textOf } from "./syntax.js";

/** These keys say how an object is stored, or lead back up the structure tree. */
const IGNORED_KEYS = new Set(
  "Length Filter DecodeParms DL StructParent StructParents ParentTree ParentTreeNextKey".split(" "),
);

export function hash(...parts: (string | Uint8Array)[]): string {
  return parts
    .reduce((sum, part) => sum.update(part).update("\0"), createHash("sha256"))
    .digest("hex")
    .slice(0, 24);
}

export class ObjectHasher {
  private readonly known = new Map<ParsedDict | ParsedValue[], string>();

  /**
   * A page is hashed as its number, so that a link's hash does not depend on the content of the page that it leads to.
   */
  constructor(
    private readonly file: PdfObjectReader,
    pages: readonly ParsedDict[],
  ) {
    for (const [index, page] of pages.entries()) this.known.set(page, `page ${index + 1}`);
  }

  hash(input: ParsedValue | undefined): string {
    const value = this.file.resolve(input);
    if (value instanceof ParsedString) return JSON.stringify(textOf(value));
    if (value === null || typeof value !== "object" || !(value instanceof ParsedDict || Array.isArray(value)))
      return String(value);
    let digest = this.known.get(value);
    if (digest === undefined) {
      // This placeholder ends the recursion if the object refers to itself.
      this.known.set(value, "itself");
      digest =
        value instanceof ParsedDict ? this.hashWithout(value, []) : hash(value.map((item) => this.hash(item)).join());
      this.known.set(value, digest);
    }
    return digest;
  }

  /** Hashes a dictionary without some of its keys. The key "stream" leaves out a stream's data. */
  hashWithout(dict: ParsedDict, omittedKeys: readonly string[]): string {
    const keys = [...dict.keys()].filter((key) => !IGNORED_KEYS.has(key) && !omittedKeys.includes(key)).sort();
    const entries = keys.map((key) => `${key} ${this.hash(dict.get(key))}`).join();
    if (!dict.data || omittedKeys.includes("stream")) return hash(entries);
    const { data, rest } = this.file.decodeStream(dict);
    return hash(entries, data, this.hash(rest));
  }
}
