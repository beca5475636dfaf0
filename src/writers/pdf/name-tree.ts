// A name tree (ISO 32000, 7.9.6). Readers use a binary search on it, so its keys are sorted by their bytes.
import type { PdfFile } from "./file.js";
import { type PdfValue, type Ref, textString } from "./objects.js";

const LEAF_SIZE = 1000;

/** Escapes a name to ASCII, so that all readers compare the same bytes. */
export function asciiKey(name: string): string {
  return name.replace(/[^ -$&-~]/g, (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Writes a name tree, whose keys must be ASCII. Returns undefined if there are no entries. */
export function nameTree(file: PdfFile, entries: ReadonlyMap<string, PdfValue>): Ref | undefined {
  const sorted = [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
  const names = (leaf: typeof sorted) => leaf.flatMap(([key, value]) => [textString(key), value]);
  if (sorted.length <= LEAF_SIZE) return sorted.length === 0 ? undefined : file.write({ Names: names(sorted) });
  const leaves: Ref[] = [];
  for (let start = 0; start < sorted.length; start += LEAF_SIZE) {
    const leaf = sorted.slice(start, start + LEAF_SIZE);
    leaves.push(
      file.write({ Limits: [leaf[0], leaf.at(-1)].map((entry) => textString(entry?.[0] ?? "")), Names: names(leaf) }),
    );
  }
  return file.write({ Kids: leaves });
}
