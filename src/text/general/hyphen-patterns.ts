// Where a word may be hyphenated, by Liang's method, on the patterns of the `hyphen` package. That package's own
// function is not used: it lowers case by the host's locale, and keeps every word that it has seen.
import { type HyphenationPatterns, PATTERN_FILES, type PatternNode } from "../../base/lazy.js";

export interface Hyphenator {
  /** The offsets in a word of letters before which it may break, in order. */
  points(word: string): number[];
}

/** The fewest letters that may go on to the next line, where that is not two. */
const LEAST_AFTER = new Map(Object.entries({ "en-us": 3, "en-gb": 3, pt: 3 }));
const LEAST_BEFORE = 2;
const SHORTEST_WORD = 5;
const FILES = new Map(Object.entries(PATTERN_FILES));

export const HYPHENATED_LANGUAGES = [...new Set([...FILES.keys()].map((name) => name.slice(0, 2)))];

function weigh(word: string, [weightLists, root]: HyphenationPatterns): number[] {
  const bounded = `.${word}.`;
  const weights = new Array<number>(word.length + 2).fill(0);
  for (let start = 0; start < bounded.length - 1; start++) {
    let branches: PatternNode | undefined = root;
    for (let at = start; typeof branches === "object" && at < bounded.length; at++) {
      const node: PatternNode | undefined = Array.isArray(branches) ? undefined : branches[bounded.charAt(at)];
      const list: PatternNode | undefined = Array.isArray(node) ? node[1] : node;
      branches = Array.isArray(node) ? node[0] : node;
      if (typeof list !== "number") continue;
      // A pattern's weights are counted from its first letter, which a leading dot is not.
      const first = Math.max(0, start - 1);
      weightLists[list]?.forEach((weight, offset) => {
        weights[first + offset] = Math.max(weights[first + offset] ?? 0, weight);
      });
    }
  }
  return weights;
}

/** Undefined for a language with no patterns. Text with no language is taken for English. */
export function hyphenatorFor(lang = "en"): Hyphenator | undefined {
  const [language = "", ...rest] = lang.toLowerCase().split("-");
  const isBritish = ["gb", "ie", "au", "nz", "za", "in"].some((region) => rest.includes(region));
  const name = language === "en" ? (isBritish ? "en-gb" : "en-us") : language;
  const load = FILES.get(name);
  if (!load) return undefined;
  const after = LEAST_AFTER.get(name) ?? 2;
  return {
    points(word) {
      const lower = word.toLowerCase();
      if (word.length < SHORTEST_WORD || lower.length !== word.length) return [];
      const patterns = load();
      const [, , exceptions = {}] = patterns;
      // An exception gives each hyphen's place in a spelling that has the hyphens before it too.
      const listed = Object.hasOwn(exceptions, lower) ? exceptions[lower]?.map((at, count) => at - count) : undefined;
      const all = listed ?? weigh(lower, patterns).flatMap((weight, at) => (weight % 2 === 1 ? at : []));
      return all.filter((at) => at >= LEAST_BEFORE && at <= word.length - after);
    },
  };
}
