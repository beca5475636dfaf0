// WOFF 1.0: a font's tables, each deflated on its own.

import { loadFflate } from "../base/lazy.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { type FontTables, tagAt, UnusableFontError, viewOf } from "./sfnt.js";

/** Stops a small compressed file from making us allocate gigabytes. */
export function checkUnpackedSize(size: number): void {
  if (size > LIMITS.fontBytes)
    throw limitExceeded("fontBytes", "The size that the font unpacks to", "fonts", "pass a subset of it.");
}

export function readWoff(file: Uint8Array): FontTables {
  const view = viewOf(file);
  const records = Array.from({ length: view.getUint16(12) }, (_, index) => 44 + 20 * index);
  checkUnpackedSize(records.reduce((sum, record) => sum + view.getUint32(record + 12), 0));
  const tables = new Map<string, DataView>();
  for (const record of records) {
    const tag = tagAt(view, record);
    const offset = view.getUint32(record + 4);
    const end = offset + view.getUint32(record + 8);
    const length = view.getUint32(record + 12);
    if (end > file.length) throw new UnusableFontError(`it is cut off, in its "${tag}" table`);
    const stored = file.subarray(offset, end);
    const table = stored.length < length ? loadFflate().unzlibSync(stored, { out: new Uint8Array(length) }) : stored;
    if (table.length !== length) throw new UnusableFontError(`its "${tag}" table is damaged`);
    if (length > 0) tables.set(tag, viewOf(table));
  }
  return tables;
}
