// A name tree (ISO 32000, 7.9.6). Readers search it by halves, so its keys are in the order of their bytes.
import type { PdfFile } from "./file.js";
import { type Ref, textString, type Value } from "./objects.js";

const LEAF_SIZE = 1000;

/** A name in ASCII, so that it is the same bytes to every reader. */
export function asciiKey(name: string): string {
  return name.replace(/[^ -$&-~]/g, (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** `entries` has keys in ASCII. Undefined if there are none. */
export function nameTree(file: PdfFile, entries: ReadonlyMap<string, Value>): Ref | undefined {
  const sorted = [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
  const names = (part: typeof sorted) => part.flatMap(([key, value]) => [textString(key), value]);
  if (sorted.length <= LEAF_SIZE) return sorted.length === 0 ? undefined : file.write({ Names: names(sorted) });
  const leaves: Ref[] = [];
  for (let start = 0; start < sorted.length; start += LEAF_SIZE) {
    const part = sorted.slice(start, start + LEAF_SIZE);
    leaves.push(
      file.write({ Limits: [part[0], part.at(-1)].map((entry) => textString(entry?.[0] ?? "")), Names: names(part) }),
    );
  }
  return file.write({ Kids: leaves });
}
