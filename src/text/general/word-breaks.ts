// Adds to the Unicode line breaking algorithm what it leaves to each language: the words of Thai, Lao and Khmer, and Korean
// words that are kept whole.

import { OctavoError } from "../../base/error.js";
import { importRemedy } from "../../base/packaged-files.js";
import { breakIterator, browserBreakIterator, listBreaks } from "../breaks.js";
import { type ParagraphState, report } from "../context.js";
import { loadDictionary } from "../dictionary.js";

const DICTIONARY_SCRIPT = /[\u0e01-\u0edf\u1780-\u17dd]/;
/** A long run is taken in parts, so that a limit on time or pages can stop the render inside it. */
const LETTER_RUNS =
  /[\u0e01-\u0e3a\u0e40-\u0e4e]{1,20000}|[\u0e81-\u0ece\u0edc-\u0edf]{1,20000}|[\u1780-\u17d3\u17d7\u17dc\u17dd]{1,20000}/g;

function reportMissingDictionary(script: string, state: ParagraphState): void {
  const summary = `The dictionary that finds ${script} words is not in this bundle. It is in "octavo/fonts".`;
  if (!state.context.replaceMissing)
    throw new OctavoError("missing_glyph", summary, {
      path: state.path,
      hint: [importRemedy("scripts")],
      details: { script },
    });
  report(state, { level: "warning", type: "missing_glyph", message: `${summary} Lines may break inside words.` });
}

function* dictionaryBreaks(text: string, state: ParagraphState): Generator<number, undefined> {
  for (const { 0: run, index } of text.matchAll(LETTER_RUNS)) {
    const script = run < "\u0e80" ? "Thai" : run < "\u0f00" ? "Lao" : "Khmer";
    const dictionary = loadDictionary(script);
    if (!dictionary) reportMissingDictionary(script, state);
    for (const start of dictionary?.findWordStarts(run) ?? []) yield index + start;
  }
}

/** Like `breakIterator`, with the breaks between words that only a dictionary finds. */
export function wordBreakIterator(text: string, state: ParagraphState, followsCss = false): () => number {
  const nextByRule = followsCss ? browserBreakIterator(text) : breakIterator(text);
  if (!DICTIONARY_SCRIPT.test(text)) return nextByRule;
  const wordStarts = dictionaryBreaks(text, state);
  let [byRule, byDictionary] = [0, 0];
  return () => {
    const last = Math.min(byRule, byDictionary);
    if (byRule === last) byRule = nextByRule();
    if (byDictionary === last) byDictionary = wordStarts.next().value ?? text.length;
    return Math.min(byRule, byDictionary);
  };
}

/** Like `findBreaks`, with those breaks too. */
export function findWordBreaks(text: string, state: ParagraphState): number[] {
  return listBreaks(text, wordBreakIterator(text, state));
}

/** Digits, and the letters of the alphabets, Hangul, kana and Han. A surrogate here is half of a rare Han character. */
const WORD_CHARACTER =
  /[0-9A-Za-z\u00c0-\u052f\u1100-\u11ff\u3005\u3041-\u30fa\u30fc-\u318e\u3400-\u9fff\uac00-\ud7ff\ud840-\ud8bf\uf900-\ufaff\uff10-\uff19\uff21-\uff3a\uff41-\uff5a\uff66-\uff9f]/;

/** The first index after `from` and before `limit` at which `wordBreak: "break-all"` allows a break, or else `limit`. */
export function nextLetterBreak(text: string, from: number, limit: number): number {
  for (let at = from + 1; at < limit; at++) {
    const isLetter = WORD_CHARACTER.test(text.charAt(at)) && !/[\u0300-\u036f]/.test(text.charAt(at));
    if (isLetter && !/[([{"'“‘$£€\xa0\u2060]|\u200d/.test(text.charAt(at - 1))) return at;
  }
  return limit;
}

/** Whether `wordBreak: "keep-all"` forbids a break before the character at this index. */
export function isInsideWord(text: string, at: number): boolean {
  const before = (text.codePointAt(at - 2) ?? 0) > 0xffff ? at - 2 : at - 1;
  return WORD_CHARACTER.test(text.charAt(before)) && WORD_CHARACTER.test(text.charAt(at));
}
