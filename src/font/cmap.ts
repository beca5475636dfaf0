// The `cmap` table: which glyph a character has. It is read in place, so that a large font costs nothing to open.
import { UnusableFontError } from "./sfnt.js";

/** Returns a character's glyph id, or 0 if the font lacks the character. */
export type CharacterMap = (codePoint: number) => number;

/** The index of the first of `count` sorted records for which `isPast` is true, or else `count`. */
function binarySearch(count: number, isPast: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Format 4: ranges of 16-bit code points, stored as four parallel arrays of `size` bytes each. */
function readSegments(table: DataView, start: number): CharacterMap {
  const size = table.getUint16(start + 6);
  const ends = start + 14;
  return (code) => {
    const at = ends + 2 * binarySearch(size / 2, (index) => table.getUint16(ends + 2 * index) >= code);
    if (at === ends + size) return 0;
    const first = table.getUint16(at + size + 2);
    if (code < first) return 0;
    const delta = table.getUint16(at + 2 * size + 2);
    const rangeAt = at + 3 * size + 2;
    const range = table.getUint16(rangeAt);
    if (range === 0) return (code + delta) & 0xffff;
    const glyphAt = rangeAt + range + 2 * (code - first);
    const glyph = glyphAt + 2 <= table.byteLength ? table.getUint16(glyphAt) : 0;
    return glyph && (glyph + delta) & 0xffff;
  };
}

/** Formats 12 and 13: ranges of 32-bit code points. In format 13, a whole range maps to one glyph. */
function readGroups(table: DataView, start: number, manyToOne: boolean): CharacterMap {
  const count = table.getUint32(start + 12);
  return (code) => {
    const index = binarySearch(count, (each) => table.getUint32(start + 20 + 12 * each) >= code);
    if (index === count) return 0;
    const offset = code - table.getUint32(start + 16 + 12 * index);
    return offset < 0 ? 0 : table.getUint32(start + 24 + 12 * index) + (manyToOne ? 0 : offset);
  };
}

function readSubtable(table: DataView, start: number): CharacterMap {
  const format = table.getUint16(start);
  if (format === 4) return readSegments(table, start);
  if (format === 12 || format === 13) return readGroups(table, start, format === 13);
  if (format === 0) return (code) => (code < 256 ? table.getUint8(start + 6 + code) : 0);
  if (format !== 6) throw new UnusableFontError(`its character map has the unsupported format ${format}`);
  return (code) => {
    const index = code - table.getUint16(start + 6);
    return index >= 0 && index < table.getUint16(start + 8) ? table.getUint16(start + 10 + 2 * index) : 0;
  };
}

/**
 * Pairs of a platform id and an encoding id, in fontkit's order of preference, so that both shapers use one subtable.
 */
const ENCODINGS = [0x3_0000, 0x3_000a, 0x0_0006, 0x0_0004, 0x3_0001, 0x0_0003, 0x0_0002, 0x0_0001, 0x0_0000];
const SYMBOL = 0x3_0000;
const MAC_ROMAN = 0x1_0000;

export function readCharacterMap(table: DataView): CharacterMap {
  const offsets = new Map<number, number>();
  for (let index = table.getUint16(2) - 1; index >= 0; index--) {
    offsets.set(table.getUint32(4 + 8 * index), table.getUint32(8 + 8 * index));
  }
  for (const encoding of [...ENCODINGS, MAC_ROMAN]) {
    const offset = offsets.get(encoding);
    if (offset === undefined) continue;
    const map = readSubtable(table, offset);
    if (encoding === SYMBOL) return (code) => map(code) || (code < 256 ? map(0xf000 + code) : 0);
    return encoding === MAC_ROMAN ? (code) => (code < 128 ? map(code) : 0) : map;
  }
  throw new UnusableFontError("it has no Unicode character map");
}
