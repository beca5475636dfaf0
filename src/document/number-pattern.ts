// Patterns for the numbers of lists and headings, such as "1.", "1.1", "(a)" and "Article I".
//
// A pattern has symbols with text round them. The last symbol stands for the item's own number, the one before it for its
// parent's, and so on.

import { type Check, invalid, listOf, mismatch } from "../base/check.js";
import { suggest } from "../base/suggest.js";
import { formatNumber, NUMBERINGS, type Numbering } from "./list-marker.js";

/** The name of a kind of number, a pattern such as "(a)", or a pattern for each level. */
export type NumberingOption = Numbering | (string & {}) | readonly string[];

/** Text and symbols in turn. It starts and ends with text, which may be empty: "(a)" is `["(", "a", ")"]`. */
export type NumberPattern = readonly string[];

export interface NumberingSpec {
  readonly patterns: readonly NumberPattern[];
  /** Whether it was an array. Otherwise its one pattern is only for the list or the heading that states it. */
  readonly isByLevel: boolean;
}

/** The symbols of NUMBERINGS, in their order. */
const SYMBOLS = ["1", "a", "A", "i", "I"];
/** A letter in a word, such as the "A" of "Article", is no symbol. */
const SYMBOL = /((?<!\d)0?1(?!\d)|(?<![A-Za-z\xc0-\u024f])[aAiI](?![A-Za-z\xc0-\u024f]))/;
const MAX_PATTERN_LENGTH = 100;

const pattern: Check<NumberPattern> = (value, path) => {
  if (typeof value !== "string" || value.length > MAX_PATTERN_LENGTH)
    throw mismatch(path, 'a short pattern, such as "1." or "(a)"', value);
  const named = SYMBOLS.find((_, index) => NUMBERINGS[index] === value);
  const parts = named ? ["", named, "."] : value.split(SYMBOL);
  if (parts.length > 1) return parts;
  const hint = /^[a-z-]{5,}$/.test(value)
    ? suggest(value, NUMBERINGS)
    : 'write 1, a, A, i or I where the number goes, as in "1.1" or "(a)".';
  throw invalid(path, `The pattern "${value}" has no symbol for a number.`, hint);
};

export const numbering: Check<NumberingSpec> = (value, path) => {
  if (!Array.isArray(value)) return { patterns: [pattern(value, path)], isByLevel: false };
  if (value.length === 0) throw mismatch(path, "a pattern for each level", value, 'pass ["1.", "1.1", "(a)"].');
  return { patterns: listOf(pattern)(value, path), isByLevel: true };
};

/** With no `numbering`, nested lists cycle through "1.", "a." and "i.". */
export const defaultPattern = (listDepth: number): NumberPattern => ["", "1ai".charAt(listDepth % 3), "."];

/** How many levels a pattern shows. */
export const levelsOf = (parts: NumberPattern): number => (parts.length - 1) / 2;

/** The pattern of a level, from 0. Deeper levels repeat the last one, which grows if it is like "1.1". */
export function patternAt(patterns: readonly NumberPattern[], level: number): NumberPattern {
  const parts = [...(patterns[level] ?? patterns.at(-1) ?? [])];
  if (levelsOf(parts) > 1)
    for (let more = level - patterns.length; more >= 0; more--) parts.splice(-1, 0, ...parts.slice(-3, -1));
  return parts;
}

/** `counts` has the number at each level, from the outermost to the item's own. A level that is missing shows 0. */
export function formatPattern(parts: NumberPattern, counts: readonly number[]): string {
  const format = (part: string, index: number) => {
    if (index % 2 === 0) return part;
    const count = counts.at((index - parts.length) / 2) ?? 0;
    return formatNumber(count, NUMBERINGS[SYMBOLS.indexOf(part)] ?? "decimal").padStart(part.length, "0");
  };
  return parts.map(format).join("");
}

/** The pattern as a reference shows it, with no text round the number but a pair of brackets: "Article 1." is "1". */
export function barePattern(parts: NumberPattern): NumberPattern {
  const inner = parts.slice(1, -1);
  const opening = /[([（]$/.exec(parts[0] ?? "")?.[0] ?? "";
  const closing = /[([（]/.test(opening + inner.at(-2)) ? /^[)\]）]/.exec(parts.at(-1) ?? "")?.[0] : undefined;
  return [closing ? opening : "", ...inner, closing ?? ""];
}

/** Joins the number of an item to that of the level above: "1.1" and "(a)" give "1.1(a)", and "1" and "a" give "1.a". */
export function joinNumbers(above: string | undefined, own: string): string {
  return above === undefined || /^[([（]/.test(own) ? (above ?? "") + own : `${above}.${own}`;
}
