// Reads OpenType's layout tables for the simple shaper: GSUB (glyph substitution) and GPOS (glyph positioning).
//
// Both have the same structure. A script and a language select features, such as "liga" or "kern". A feature lists
// lookups. A lookup has subtables, and each subtable has a coverage table of the glyphs that it applies to.
//
// Nothing is parsed ahead. The functions read the bytes in place, and refer to a structure by its position in the
// table.

import { tagAt } from "./sfnt.js";

/** One lookup of a GSUB or GPOS table. For an extension lookup, `type` and `subtables` are those that it points to. */
export interface LayoutLookup {
  readonly table: DataView;
  readonly type: number;
  readonly flags: number;
  readonly subtables: readonly number[];
  /** Set for a context lookup ("plain") and for a chained context lookup. */
  readonly context: "plain" | "chained" | undefined;
}

/** Reads the 16-bit offset at `at`, which counts from `base`, and returns the position that it points to. */
export function followOffset(table: DataView, base: number, at: number): number {
  return base + table.getUint16(at);
}

/**
 * Binary search in a sorted list of records of `size` bytes, whose count is stored at `list`. Returns the position of
 * the first record whose 16-bit field at the offset `key` is at least `glyph`, or -1.
 */
function findRecord(table: DataView, list: number, size: number, key: number, glyph: number): number {
  const count = table.getUint16(list);
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (table.getUint16(list + 2 + middle * size + key) >= glyph) high = middle;
    else low = middle + 1;
  }
  return low < count ? list + 2 + low * size : -1;
}

/** The glyph's index in a coverage table, or -1. */
export function coverageIndex(table: DataView, start: number, glyph: number): number {
  if (table.getUint16(start) === 1) {
    const record = findRecord(table, start + 2, 2, 0, glyph);
    return record >= 0 && table.getUint16(record) === glyph ? (record - start - 4) >> 1 : -1;
  }
  const range = findRange(table, start, glyph);
  return range < 0 ? -1 : table.getUint16(range + 4) + glyph - table.getUint16(range);
}

function findRange(table: DataView, start: number, glyph: number): number {
  const range = findRecord(table, start + 2, 6, 2, glyph);
  return range >= 0 && table.getUint16(range) <= glyph ? range : -1;
}

/** The glyph's class in a class definition table. That table's offset is stored at `at`, and counts from `base`. */
export function classOf(table: DataView, base: number, at: number, glyph: number): number {
  const start = followOffset(table, base, at);
  if (start === base) return 0;
  if (table.getUint16(start) === 1) {
    const index = glyph - table.getUint16(start + 2);
    return index >= 0 && index < table.getUint16(start + 4) ? table.getUint16(start + 6 + 2 * index) : 0;
  }
  const range = findRange(table, start, glyph);
  return range < 0 ? 0 : table.getUint16(range + 4);
}

/** The glyph's index in the coverage table of the glyphs at which a subtable can start to apply, or -1. */
export function startCoverageIndex({ table, context }: LayoutLookup, subtable: number, glyph: number): number {
  let at = subtable + 2;
  if (context && table.getUint16(subtable) === 3)
    at = subtable + 6 + (context === "chained" ? 2 * table.getUint16(at) : 0);
  return coverageIndex(table, followOffset(table, subtable, at), glyph);
}

export function covers(lookup: LayoutLookup, glyph: number): boolean {
  return lookup.subtables.some((subtable) => startCoverageIndex(lookup, subtable, glyph) >= 0);
}

/** Reads a 16-bit count at `at`, and then that many 16-bit numbers. */
export function readList(table: DataView, at: number): number[] {
  return Array.from({ length: table.getUint16(at) }, (_, index) => table.getUint16(at + 2 + 2 * index));
}

function findTaggedRecord(table: DataView, base: number, list: number, tag: string | undefined): number | undefined {
  for (let record = list + 2; record < list + 2 + 6 * table.getUint16(list); record += 6) {
    if (tagAt(table, record) === tag) return followOffset(table, base, record + 4);
  }
  return undefined;
}

/** Each feature of a script and language, with the indices of its lookups. */
export function readFeatures(table: DataView, scriptTag: string, language: string | undefined): Map<string, number[]> {
  const features = new Map<string, number[]>();
  const scripts = table.getUint16(4);
  const featureList = table.getUint16(6);
  if (scripts === 0) return features;
  const script = [scriptTag, "DFLT", "dflt", "latn"]
    .map((tag) => findTaggedRecord(table, scripts, scripts, tag))
    .find(Boolean);
  if (script === undefined) return features;
  const languageSystem = findTaggedRecord(table, script, script + 2, language) ?? followOffset(table, script, script);
  for (const index of languageSystem === script ? [] : readList(table, languageSystem + 4)) {
    const record = featureList + 2 + 6 * index;
    features.set(tagAt(table, record), [...new Set(readList(table, followOffset(table, featureList, record + 4) + 2))]);
  }
  return features;
}

/**
 * `contextType` is the lookup type of a context lookup: 5 in GSUB, and 7 in GPOS. In both tables, the next type is a
 * chained context, and the one after it is an extension.
 */
export function readLookup(table: DataView, index: number, contextType: number): LayoutLookup {
  const list = table.getUint16(8);
  const start = followOffset(table, list, list + 2 + 2 * index);
  let type = table.getUint16(start);
  let subtables = readList(table, start + 4).map((offset) => start + offset);
  if (type === contextType + 2 && subtables[0] !== undefined) {
    type = table.getUint16(subtables[0] + 2);
    subtables = subtables.map((subtable) => subtable + table.getUint32(subtable + 4));
  }
  const context = type === contextType ? "plain" : type === contextType + 1 ? "chained" : undefined;
  return { table, type, flags: table.getUint16(start + 2), subtables, context };
}

// Contextual lookups. This only tests whether one matches. If it does, the general shaper must apply it.
type SequenceName = "backtrack" | "input" | "lookahead";
/** A wildcard for the first or the last place in a list of glyph ids. It matches any number of any glyphs. */
export const ANY_GLYPHS = -1;

/**
 * `expected` is a number from a rule: a glyph id, a class or the offset of a coverage table, by the subtable's format.
 */
type GlyphTest = (sequence: SequenceName, expected: number, glyph: number) => boolean;

/**
 * Whether a rule matches at `ids[at]`. A rule lists the glyphs that must stand before that place (backtrack), from it
 * on (input) and after those (lookahead). In formats 1 and 2 it omits the first input glyph, and `skipped` is 1.
 */
function ruleMatches(
  lookup: LayoutLookup,
  rule: number,
  skipped: number,
  ids: readonly number[],
  at: number,
  test: GlyphTest,
) {
  const { table } = lookup;
  let cursor = rule;
  const readNext = () => table.getUint16((cursor += 2) - 2);
  const sequenceMatches = (sequence: SequenceName, count: number, from: number, step: number) => {
    for (let index = 0; index < count; index++) {
      const glyph = ids[from + index * step] ?? (ids.at(step > 0 ? -1 : 0) === ANY_GLYPHS ? ANY_GLYPHS : undefined);
      const expected = readNext();
      if (glyph === undefined || (glyph !== ANY_GLYPHS && !test(sequence, expected, glyph))) return false;
    }
    return true;
  };
  const isChained = lookup.context === "chained";
  if (isChained && !sequenceMatches("backtrack", readNext(), at - 1, -1)) return false;
  const length = readNext();
  if (!isChained) readNext();
  return (
    sequenceMatches("input", length - skipped, at + skipped, 1) &&
    (!isChained || sequenceMatches("lookahead", readNext(), at + length, 1))
  );
}

export function contextMatches(lookup: LayoutLookup, subtable: number, ids: readonly number[], at: number): boolean {
  const { table } = lookup;
  const first = ids[at] ?? 0;
  const covered = startCoverageIndex(lookup, subtable, first);
  if (covered < 0) return false;
  const format = table.getUint16(subtable);
  if (format === 3) {
    const inCoverage: GlyphTest = (_, offset, glyph) => coverageIndex(table, subtable + offset, glyph) >= 0;
    return ruleMatches(lookup, subtable + 2, 0, ids, at, inCoverage);
  }
  const isChained = lookup.context === "chained";
  const classIn = (sequence: SequenceName, glyph: number) =>
    classOf(
      table,
      subtable,
      subtable + (!isChained || sequence === "backtrack" ? 4 : sequence === "input" ? 6 : 8),
      glyph,
    );
  const test: GlyphTest = (sequence, expected, glyph) => expected === (format === 1 ? glyph : classIn(sequence, glyph));
  const sets = subtable + (format === 1 ? 4 : isChained ? 10 : 6);
  const index = format === 1 ? covered : classIn("input", first);
  const set = index < table.getUint16(sets) ? followOffset(table, subtable, sets + 2 + 2 * index) : subtable;
  return set !== subtable && readList(table, set).some((rule) => ruleMatches(lookup, set + rule, 1, ids, at, test));
}

/** Stands for a pair adjustment that does more than change the first glyph's advance. It needs the general shaper. */
export const COMPLEX_ADJUSTMENT = 0x7fff_fff;

const X_ADVANCE = 4;

function valueRecordSize(format: number): number {
  let size = 0;
  for (let bits = format & 0xff; bits !== 0; bits >>= 1) size += 2 * (bits & 1);
  return size;
}

/**
 * A value record's change to the advance, or COMPLEX_ADJUSTMENT. Device tables are only for screens, and are ignored.
 */
function readXAdvance(table: DataView, record: number, format: number): number {
  let at = record;
  let advance = 0;
  for (let bit = 1; bit <= 8; bit <<= 1) {
    if (!(format & bit)) continue;
    if (bit === X_ADVANCE) advance = table.getInt16(at);
    else if (table.getInt16(at) !== 0) return COMPLEX_ADJUSTMENT;
    at += 2;
  }
  return advance;
}

/** A subtable's pairs for one first glyph: a list of second glyphs, or one record for each class of second glyph. */
interface PairRow {
  readonly subtable: number;
  readonly start: number;
  readonly byClass: boolean;
  /** The size in bytes of a pair's two value records together. */
  readonly size: number;
  readonly firstSize: number;
}

function findPairRows(lookup: LayoutLookup, left: number): PairRow[] {
  const { table } = lookup;
  const rows: PairRow[] = [];
  for (const subtable of lookup.subtables) {
    const covered = startCoverageIndex(lookup, subtable, left);
    if (covered < 0) continue;
    const firstSize = valueRecordSize(table.getUint16(subtable + 4));
    const size = firstSize + valueRecordSize(table.getUint16(subtable + 6));
    const byClass = table.getUint16(subtable) === 2;
    const start = byClass
      ? subtable + 16 + size * classOf(table, subtable, subtable + 8, left) * table.getUint16(subtable + 14)
      : followOffset(table, subtable, subtable + 10 + 2 * covered);
    rows.push({ subtable, start, byClass, size, firstSize });
    if (byClass) break;
  }
  return rows;
}

function findPair(table: DataView, { subtable, start, byClass, size }: PairRow, right: number): number {
  if (byClass) return start + size * classOf(table, subtable, subtable + 10, right);
  const record = findRecord(table, start, size + 2, 0, right);
  return record >= 0 && table.getUint16(record) === right ? record + 2 : -1;
}

/**
 * Returns a function that gives the lookup's kerning between `left` and another glyph, in font units, or
 * COMPLEX_ADJUSTMENT.
 */
export function pairKerning(lookup: LayoutLookup, left: number): (right: number) => number {
  const { table } = lookup;
  const rows = findPairRows(lookup, left);
  return (right) => {
    for (const row of rows) {
      const record = findPair(table, row, right);
      if (record < 0) continue;
      const second = readXAdvance(table, record + row.firstSize, table.getUint16(row.subtable + 6));
      return second === 0 ? readXAdvance(table, record, table.getUint16(row.subtable + 4)) : COMPLEX_ADJUSTMENT;
    }
    return 0;
  };
}
