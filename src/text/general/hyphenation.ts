// Automatic hyphenation by Liang's method, as in TeX. A language has a list of letter patterns, each with weights for
// the positions between its letters. Each position in a word takes the highest weight of the patterns that match there,
// and an odd weight allows a hyphen.
//
// The patterns come from the `hyphen` package. Its own function is not used, because it converts to lowercase by the
// host's locale, and keeps every word that it has seen.

import { type HyphenationPatterns, PATTERN_FILES, type PatternNode } from "../../base/lazy.js";
import { simpleScriptOf } from "../../font/simple-script.js";
import { type ParagraphState, report } from "../context.js";
import { hyphenSegment, type TextSegment, widthOf } from "./segment.js";
import { type SplitSegment, splitSegment } from "./shape-word.js";

export interface Hyphenator {
  /** The offsets in a word of letters before which it may break, in order. */
  points(word: string): number[];
}

/** The minimum number of letters that go to the next line, for the languages in which it is not two. */
const MIN_LETTERS_AFTER = new Map(Object.entries({ "en-us": 3, "en-gb": 3, pt: 3 }));
const MIN_LETTERS_BEFORE = 2;
const MIN_WORD_LENGTH = 5;
const PATTERN_LOADERS = new Map(Object.entries(PATTERN_FILES));

const HYPHENATED_LANGUAGES = [...new Set([...PATTERN_LOADERS.keys()].map((name) => name.slice(0, 2)))];

/** For each position in the word, the highest weight that a matching pattern gives it. The patterns are a trie. */
function patternWeights(word: string, [weightLists, root]: HyphenationPatterns): number[] {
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
  const load = PATTERN_LOADERS.get(name);
  if (!load) return undefined;
  const minLettersAfter = MIN_LETTERS_AFTER.get(name) ?? 2;
  return {
    points(word) {
      const lower = word.toLowerCase();
      if (word.length < MIN_WORD_LENGTH || lower.length !== word.length) return [];
      const patterns = load();
      const [, , exceptions = {}] = patterns;
      // An exception lists the hyphens' indexes in the hyphenated word, so each index includes the hyphens before it.
      const listed = Object.hasOwn(exceptions, lower) ? exceptions[lower]?.map((at, count) => at - count) : undefined;
      const all = listed ?? patternWeights(lower, patterns).flatMap((weight, at) => (weight % 2 === 1 ? at : []));
      return all.filter((at) => at >= MIN_LETTERS_BEFORE && at <= word.length - minLettersAfter);
    },
  };
}

const hyphenators = new WeakMap<object, Hyphenator | undefined>();
const MAX_CACHED_WORDS = 10_000;

/** Optimal line breaking asks for the points of every word, and most words occur many times. */
function cachedHyphenatorFor(selection: { readonly lang: string | undefined }): Hyphenator | undefined {
  if (hyphenators.has(selection)) return hyphenators.get(selection);
  const hyphenator = hyphenatorFor(selection.lang);
  const known = new Map<string, number[]>();
  const cached = hyphenator && {
    points(word: string) {
      if (known.size === MAX_CACHED_WORDS) known.clear();
      const points = known.get(word) ?? hyphenator.points(word);
      known.set(word, points);
      return points;
    },
  };
  hyphenators.set(selection, cached);
  return cached;
}

const MAX_WORD_LENGTH = 100;

/** A word next to one of these is not hyphenated: it is an address or a code, or it has its own soft hyphens. */
const NOT_PROSE = /[\u0300-\u036f]|[\u00ad@/\\_\d]|\.[a-z]/;

const NO_POINTS: readonly number[] = [];

const isLetter = (character: string) => simpleScriptOf(character) >= 0;

/**
 * The offsets in a segment at which it may be hyphenated. A word may continue outside the segment, in another style.
 */
export function hyphenationPointsIn(segment: TextSegment, text: string, state: ParagraphState): readonly number[] {
  const { word, start, style } = segment;
  if (!style.hyphenate || segment.field || segment.level % 2 === 1) return NO_POINTS;
  const { lang } = style.fontSelection;
  // A browser does not guess the language.
  if (lang === undefined && style.followsCss) return NO_POINTS;
  const hyphenator = cachedHyphenatorFor(style.fontSelection);
  if (!hyphenator) {
    const message = `Text in "${lang}" is not hyphenated: there are patterns for ${HYPHENATED_LANGUAGES.join(", ")}.`;
    report(state, { level: "info", type: "no_hyphenation", message });
  }
  if (!hyphenator || !text.startsWith(word.text, start)) return [];
  const end = start + word.text.length;
  const points: number[] = [];
  let from = start;
  while (start - from < MAX_WORD_LENGTH && isLetter(text.charAt(from - 1))) from--;
  while (from < end) {
    let to = from;
    while (to - from <= MAX_WORD_LENGTH && isLetter(text.charAt(to))) to++;
    const hasLength = to - from >= MIN_WORD_LENGTH && to - from <= MAX_WORD_LENGTH;
    if (hasLength && !NOT_PROSE.test(text.slice(Math.max(0, from - 1), to + 2).replace(/\s.?$/, "")))
      points.push(...hyphenator.points(text.slice(from, to)).map((at) => from + at - start));
    from = to + 1;
  }
  return points.filter((at) => at > 0 && at < word.text.length);
}

/** Splits a segment at an offset. The head ends with a hyphen. */
export function hyphenateAt(segment: TextSegment, at: number, state: ParagraphState): SplitSegment {
  const { head, tail } = splitSegment(segment, at, state);
  return { head: [...head, hyphenSegment("word", segment)], tail };
}

/** Splits a segment at the last point where the head and a hyphen fit. */
export function hyphenate(
  segment: TextSegment,
  availableWidth: number,
  text: string,
  state: ParagraphState,
): SplitSegment | undefined {
  const points = hyphenationPointsIn(segment, text, state);
  for (let index = points.length - 1; index >= 0; index--) {
    const split = hyphenateAt(segment, points[index] ?? 0, state);
    if (widthOf(split.head) <= availableWidth) return split;
  }
  return undefined;
}
