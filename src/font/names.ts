import type { FontTables } from "./sfnt.js";

/** The ids of the entries in the `name` table. */
export const NAME = { family: 1, full: 4, postScript: 6, typographicFamily: 16 } as const;

const WINDOWS = 3;
const MACINTOSH = 1;
const ENGLISH = 0x409;

/** An entry of the font's `name` table, in English where there is a choice. */
export function readName(tables: FontTables, id: number): string | undefined {
  const table = tables.get("name");
  if (!table) return undefined;
  let found: string | undefined;
  for (let index = 0; index < table.getUint16(2); index++) {
    const record = 6 + 12 * index;
    if (table.getUint16(record + 6) !== id) continue;
    const platform = table.getUint16(record);
    const preferred = platform === WINDOWS && table.getUint16(record + 4) === ENGLISH;
    if (found !== undefined && !preferred) continue;
    const start = table.getUint16(4) + table.getUint16(record + 10);
    const end = start + table.getUint16(record + 8);
    const step = platform === MACINTOSH ? 1 : 2;
    found = "";
    for (let at = start; at + step <= end; at += step) {
      found += String.fromCharCode(step === 1 ? table.getUint8(at) : table.getUint16(at));
    }
    if (preferred) break;
  }
  return found;
}
