// A fast shaper for Latin, Greek and Cyrillic, which reads the font's tables directly. It takes under 1 µs for a word,
// where the general shaper takes over 60, and it loads no library. A word goes through three steps:
//
// 1. Map each character to its glyph.
// 2. Apply the GSUB lookups in order: single substitutions and ligatures.
// 3. Add the pair kerning from GPOS.
//
// If the font asks for anything more, such as a contextual rule that matches, it declines the word by returning
// undefined. A property test checks that every word that it accepts comes out as the general shaper would shape it.

import { BoundedCache } from "../base/cache.js";
import { type Glyph, plainWord, type ShapedWord } from "../frame/glyphs.js";
import type { Face } from "./face.js";
import {
  ANY_GLYPHS,
  COMPLEX_ADJUSTMENT,
  classOf,
  contextMatches,
  covers,
  followOffset,
  type LayoutLookup,
  pairKerning,
  readFeatures,
  readList,
  readLookup,
  startCoverageIndex,
} from "./layout-tables.js";

/** Each feature's value: 0 is off, 1 is on, and more picks an alternate. */
export type Features = Readonly<Record<string, number>>;

const DEFAULT_FEATURES = "rvrn ltra ltrm ccmp locl rlig mark mkmk calt clig liga rclt curs kern".split(" ");
const GSUB = { single: 1, ligature: 4, context: 5 };
const GPOS = { pair: 2, context: 7 };
const IGNORE_BASES_OR_LIGATURES = 0x6;
const MARK_CLASS = 3;
const KERNING_CACHE_SIZE = 50_000;

/** A glyph, with the lookups that can start at it. */
interface GlyphEntry {
  readonly glyph: Glyph;
  /** In font units. */
  readonly advance: number;
  readonly substitutions: readonly LayoutLookup[];
  readonly positionContexts: readonly LayoutLookup[];
  /** Whether the glyph is missing, is a mark, or is covered by a lookup that this shaper does not implement. */
  readonly needsGeneralShaper: boolean;
}

export class SimpleShaper {
  private readonly substitutions: readonly LayoutLookup[];
  private readonly pairLookups: readonly LayoutLookup[];
  private readonly otherPositioning: readonly LayoutLookup[];
  /** Whether the font is variable, or shapes with tables that are not read here: Apple's `morx`, or the old `kern`. */
  private readonly isUnsupportedFont: boolean;
  private readonly byCharacter: (GlyphEntry | undefined)[] = [];
  private readonly substituted = new Map<number, GlyphEntry>();
  private readonly kerns = new BoundedCache<number, number>(KERNING_CACHE_SIZE);
  private readonly kerningAfter = new Map<number, ((right: number) => number)[]>();

  constructor(
    private readonly face: Face,
    script: string,
    language: string | undefined,
    features: Features,
  ) {
    const { tables } = face;
    const tags = [...new Set([...DEFAULT_FEATURES, ...Object.keys(features)])].filter((tag) => features[tag] !== 0);
    const readLookups = (table: DataView | undefined, context: number) => {
      if (!table) return { hasKerning: false, lookups: [] };
      const available = readFeatures(table, script, language);
      const indices = tags.flatMap((tag) => available.get(tag) ?? []).sort((a, b) => a - b);
      return { hasKerning: available.has("kern"), lookups: indices.map((index) => readLookup(table, index, context)) };
    };
    const positioning = readLookups(tables.get("GPOS"), GPOS.context);
    this.substitutions = readLookups(tables.get("GSUB"), GSUB.context).lookups;
    this.pairLookups = positioning.lookups.filter((lookup) => lookup.type === GPOS.pair);
    this.otherPositioning = positioning.lookups.filter((lookup) => lookup.type !== GPOS.pair);
    this.isUnsupportedFont =
      tables.has("morx") || tables.has("fvar") || (tables.has("kern") && !positioning.hasKerning);
  }

  private createEntry(id: number, text: string): GlyphEntry {
    const coveringGlyph = (lookups: readonly LayoutLookup[]) => lookups.filter((lookup) => covers(lookup, id));
    const substitutions = coveringGlyph(this.substitutions);
    const positioning = coveringGlyph(this.otherPositioning);
    const gdef = this.face.tables.get("GDEF");
    const ignoresGlyphs = (lookup: LayoutLookup) => lookup.flags & IGNORE_BASES_OR_LIGATURES;
    const needsGeneralShaper =
      id === 0 ||
      id >= this.face.glyphCount ||
      (gdef !== undefined && classOf(gdef, 0, 4, id) === MARK_CLASS) ||
      positioning.some((lookup) => !lookup.context) ||
      [...substitutions, ...positioning, ...coveringGlyph(this.pairLookups.filter(ignoresGlyphs))].some(ignoresGlyphs);
    const glyph = this.face.glyph(id, text);
    return {
      glyph,
      advance: this.face.advanceOf(id),
      substitutions,
      positionContexts: positioning,
      needsGeneralShaper,
    };
  }

  private entryForCharacter(code: number): GlyphEntry {
    return (this.byCharacter[code] ??= this.createEntry(this.face.glyphId(code), String.fromCharCode(code)));
  }

  private entryForSubstitute(id: number, text: string): GlyphEntry {
    let entry = this.substituted.get(id);
    if (entry?.glyph.text !== text) {
      entry = this.createEntry(id, text);
      this.substituted.set(id, entry);
    }
    return entry;
  }

  /** Applies one lookup at `entries[at]`, and changes `entries`. Returns false if that needs the general shaper. */
  private applyLookup(lookup: LayoutLookup, entries: GlyphEntry[], at: number, { id, text }: Glyph): boolean {
    const { table, type } = lookup;
    if (lookup.context) return !matchesAt(lookup, entries, at);
    if (type !== GSUB.single && type !== GSUB.ligature) return false;
    for (const subtable of lookup.subtables) {
      const covered = startCoverageIndex(lookup, subtable, id);
      if (covered < 0) continue;
      const recordAt = subtable + 6 + 2 * covered;
      if (type === GSUB.single) {
        const byDelta = table.getUint16(subtable) === 1;
        entries[at] = this.entryForSubstitute(
          byDelta ? (id + table.getInt16(subtable + 4)) & 0xffff : table.getUint16(recordAt),
          text,
        );
        return true;
      }
      const ligature = findLigature(table, followOffset(table, subtable, recordAt), entries, at);
      if (ligature === undefined) continue;
      const components = entries.slice(at, at + table.getUint16(ligature + 2));
      const joined = components.map((component) => component.glyph.text).join("");
      entries.splice(at, components.length, this.entryForSubstitute(table.getUint16(ligature), joined));
      return true;
    }
    return true;
  }

  private applySubstitutions(entries: GlyphEntry[]): boolean {
    for (const lookup of this.substitutions) {
      for (let at = 0, entry = entries[0]; entry; entry = entries[++at]) {
        if (entry.substitutions.length === 0 || !entry.substitutions.includes(lookup)) continue;
        if (!this.applyLookup(lookup, entries, at, entry.glyph) || entries[at]?.needsGeneralShaper) return false;
      }
    }
    return true;
  }

  /** The kerning between two glyph ids, in font units, or COMPLEX_ADJUSTMENT. */
  kerning(left: number, right: number): number {
    const key = (left << 16) | right;
    let sum = this.kerns.get(key);
    if (sum === undefined) {
      sum = 0;
      let kerningFunctions = this.kerningAfter.get(left);
      if (!kerningFunctions)
        this.kerningAfter.set(left, (kerningFunctions = this.pairLookups.map((lookup) => pairKerning(lookup, left))));
      for (const kerningBefore of kerningFunctions) {
        const adjustment = kerningBefore(right);
        sum = adjustment === COMPLEX_ADJUSTMENT || sum === COMPLEX_ADJUSTMENT ? COMPLEX_ADJUSTMENT : sum + adjustment;
      }
      this.kerns.set(key, sum);
    }
    return sum;
  }

  /**
   * `text` must be in this shaper's script. Undefined if the font lacks a character, or the word needs the general
   * shaper.
   */
  shape(text: string): ShapedWord | undefined {
    if (this.isUnsupportedFont) return undefined;
    const entries: GlyphEntry[] = [];
    let hasSubstitutions = false;
    for (let index = 0; index < text.length; index++) {
      const entry = this.entryForCharacter(text.charCodeAt(index));
      if (entry.needsGeneralShaper) return undefined;
      hasSubstitutions ||= entry.substitutions.length > 0;
      entries.push(entry);
    }
    return !hasSubstitutions || this.applySubstitutions(entries) ? this.position(text, entries) : undefined;
  }

  /**
   * The glyph and the kerning of the character `code` before the character `next`, or at the end of a word. Undefined
   * unless the result is the same in every word that has this pair. It fills the table in pair-widths.ts.
   */
  shapePair(code: number, next: number | undefined): { glyph: Glyph; kern: number } | undefined {
    let first = this.entryForCharacter(code);
    let second = next === undefined ? undefined : this.entryForCharacter(next);
    if (this.isUnsupportedFont || first.needsGeneralShaper || second?.needsGeneralShaper) return undefined;
    if (first.substitutions.length > 0 || second?.substitutions.some(isSingle)) {
      for (const lookup of this.substitutions) {
        // Any other kind of lookup that starts at the second character is found when the next pair is shaped.
        if (isSingle(lookup)) {
          first = this.applySingle(lookup, first);
          second &&= this.applySingle(lookup, second);
          if (first.needsGeneralShaper || second?.needsGeneralShaper) return undefined;
        } else if (first.substitutions.includes(lookup) && mayApply(lookup, first, second)) return undefined;
      }
    }
    for (const lookup of first.positionContexts) if (mayApply(lookup, first, second)) return undefined;
    const kern = this.kernOf(first, second);
    return kern === undefined ? undefined : { glyph: first.glyph, kern };
  }

  private applySingle(single: LayoutLookup, entry: GlyphEntry): GlyphEntry {
    const entries = [entry];
    if (entry.substitutions.includes(single)) this.applyLookup(single, entries, 0, entry.glyph);
    return entries[0] ?? entry;
  }

  /** The kerning after a glyph, in thousandths of an em. Undefined if the pair needs the general shaper. */
  private kernOf({ glyph, advance }: GlyphEntry, next: GlyphEntry | undefined): number | undefined {
    const units = next ? this.kerning(glyph.id, next.glyph.id) : 0;
    const kern = units && this.face.scale(advance + units) - glyph.advance;
    // A glyph with no advance behaves like a mark, even if the font does not class it as one.
    return units === COMPLEX_ADJUSTMENT || glyph.advance + kern === 0 ? undefined : kern;
  }

  private position(text: string, entries: readonly GlyphEntry[]): ShapedWord | undefined {
    let kerns: number[] | undefined;
    let width = 0;
    const glyphs: Glyph[] = [];
    for (let at = 0; at < entries.length; at++) {
      const entry = entries[at];
      if (!entry) break;
      if (entry.positionContexts.length > 0 && entry.positionContexts.some((lookup) => matchesAt(lookup, entries, at)))
        return undefined;
      glyphs.push(entry.glyph);
      width += entry.glyph.advance;
      const kern = this.kernOf(entry, at + 1 < entries.length ? entries[at + 1] : undefined);
      if (kern === undefined) return undefined;
      if (kern === 0) continue;
      kerns ??= new Array<number>(entries.length).fill(0);
      kerns[at] = kern;
      width += kern;
    }
    return plainWord(text, glyphs, kerns, width);
  }
}

function matchesAt(lookup: LayoutLookup, entries: readonly GlyphEntry[], at: number): boolean {
  const ids = entries.map((entry) => entry.glyph.id);
  return lookup.subtables.some((subtable) => contextMatches(lookup, subtable, ids, at));
}

const isSingle = (lookup: LayoutLookup) => lookup.type === GSUB.single;

/**
 * Whether a lookup could apply at a glyph in some word, given the glyph after it. With no `second`, the word ends
 * there.
 */
function mayApply(lookup: LayoutLookup, { glyph }: GlyphEntry, second: GlyphEntry | undefined): boolean {
  if (!lookup.context && lookup.type !== GSUB.ligature) return true;
  const ids = second ? [ANY_GLYPHS, glyph.id, second.glyph.id, ANY_GLYPHS] : [ANY_GLYPHS, glyph.id];
  return lookup.subtables.some((subtable) =>
    lookup.context ? contextMatches(lookup, subtable, ids, 1) : mayFormLigature(lookup, subtable, glyph.id, ids[2]),
  );
}

/** Whether a ligature of a subtable starts with these glyphs. */
function mayFormLigature(lookup: LayoutLookup, subtable: number, first: number, second: number | undefined): boolean {
  const { table } = lookup;
  const covered = startCoverageIndex(lookup, subtable, first);
  if (covered < 0) return false;
  const set = followOffset(table, subtable, subtable + 6 + 2 * covered);
  return readList(table, set).some(
    (at) => table.getUint16(set + at + 2) < 2 || table.getUint16(set + at + 4) === second,
  );
}

/** The first ligature of a set whose other components follow the glyph at `at`. */
function findLigature(table: DataView, set: number, entries: readonly GlyphEntry[], at: number): number | undefined {
  for (let index = 0; index < table.getUint16(set); index++) {
    const ligature = followOffset(table, set, set + 2 + 2 * index);
    const count = table.getUint16(ligature + 2);
    let matched = 1;
    while (matched < count && entries[at + matched]?.glyph.id === table.getUint16(ligature + 2 + 2 * matched))
      matched++;
    if (matched === count) return ligature;
  }
  return undefined;
}
