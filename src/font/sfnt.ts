// The sfnt container, which TrueType and OpenType fonts share: a directory of tables, each with a four-letter tag.

/** A face's tables, by tag. */
export type FontTables = ReadonlyMap<string, DataView>;

/**
 * Thrown when our own code finds that a font cannot be used. `fontError` adds the font's name and path. The message
 * completes the sentence "The font cannot be used: …", as "it has no outlines" does. Any other error is
 * reported as "it is damaged (…)".
 */
export class UnusableFontError extends Error {}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function bytesOf(view: DataView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function tagAt(view: DataView, at: number): string {
  return String.fromCharCode(view.getUint8(at), view.getUint8(at + 1), view.getUint8(at + 2), view.getUint8(at + 3));
}

export function requireTable(tables: FontTables, tag: string): DataView {
  const table = tables.get(tag);
  if (!table) throw new UnusableFontError(`it has no "${tag}" table`);
  return table;
}

/** A copy of a table with one 16-bit number changed. */
export function patchedTable(tables: FontTables, tag: string, at: number, value: number): [string, DataView] {
  const table = viewOf(bytesOf(requireTable(tables, tag)).slice());
  table.setUint16(at, value);
  return [tag, table];
}

/** The tables of the font whose directory starts at `start` of the file. */
export function readTables(file: Uint8Array, start: number): FontTables {
  const view = viewOf(file);
  const tables = new Map<string, DataView>();
  for (let index = 0; index < view.getUint16(start + 4); index++) {
    const record = start + 12 + index * 16;
    const offset = view.getUint32(record + 8);
    const length = view.getUint32(record + 12);
    if (offset + length > file.length)
      throw new UnusableFontError(`it is cut off, in its "${tagAt(view, record)}" table`);
    if (length > 0) tables.set(tagAt(view, record), viewOf(file.subarray(offset, offset + length)));
  }
  return tables;
}

const padded = (length: number) => (length + 3) & ~3;

function checksum(view: DataView, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum;
}

/** Writes the tables as a font file, with its directory and its checksums. */
export function writeTables(tables: FontTables): Uint8Array {
  const sorted = [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
  const directoryEnd = 12 + 16 * sorted.length;
  const file = new Uint8Array(sorted.reduce((size, [, table]) => size + padded(table.byteLength), directoryEnd));
  const view = viewOf(file);
  const entrySelector = 31 - Math.clz32(sorted.length);
  view.setUint32(0, tables.has("CFF ") || tables.has("CFF2") ? 0x4f54544f : 0x00010000);
  view.setUint16(4, sorted.length);
  view.setUint16(6, 16 << entrySelector);
  view.setUint16(8, entrySelector);
  view.setUint16(10, 16 * sorted.length - (16 << entrySelector));
  let offset = directoryEnd;
  let adjustmentAt = 0;
  let total = 0;
  sorted.forEach(([tag, table], index) => {
    const record = 12 + 16 * index;
    const end = offset + padded(table.byteLength);
    file.set(bytesOf(table), offset);
    if (tag === "head") {
      adjustmentAt = offset + 8;
      view.setUint32(adjustmentAt, 0);
    }
    const sum = checksum(view, offset, end);
    for (let at = 0; at < 4; at++) file[record + at] = tag.charCodeAt(at);
    view.setInt32(record + 4, sum);
    view.setUint32(record + 8, offset);
    view.setUint32(record + 12, table.byteLength);
    total = (total + sum) | 0;
    offset = end;
  });
  if (adjustmentAt > 0) view.setUint32(adjustmentAt, (0xb1b0afba - total - checksum(view, 0, directoryEnd)) >>> 0);
  return file;
}

/** Reads big-endian numbers one after another. It throws if it would read past the end. */
export class ByteReader {
  /** The offset of the next byte to read. */
  at = 0;
  private readonly view: DataView;

  constructor(private readonly data: Uint8Array) {
    this.view = viewOf(data);
  }

  private take(count: number): number {
    this.at += count;
    if (this.at > this.data.length) throw new UnusableFontError("it is cut off");
    return this.at - count;
  }

  u8(): number {
    return this.view.getUint8(this.take(1));
  }

  u16(): number {
    return this.view.getUint16(this.take(2));
  }

  i16(): number {
    return this.view.getInt16(this.take(2));
  }

  u32(): number {
    return this.view.getUint32(this.take(4));
  }

  bytes(count: number): Uint8Array {
    return this.data.subarray(this.take(count), this.at);
  }
}
