import { loadFontkit, loadGraphemes, once } from "../base/lazy.js";
import { NOT_SIMPLE, simpleScriptOf } from "../font/simple-script.js";

const splitter = once(() => new (loadGraphemes().GraphemeSplitter)());

/** A joiner, a virama that makes two consonants one conjunct, or a Thai or Lao vowel that is written first. */
const JOINS_NEXT = /[\u200d\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d\u1039\u17d2\u0e40-\u0e44\u0ec0-\u0ec4]$/;
/** Thai and Lao vowels and signs that never start a syllable. */
const JOINS_PREVIOUS = /^[\u0e30\u0e32\u0e33\u0e45\u0e46\u0eb0\u0eb2\u0eb3]/;

/** Whether a character belongs to the one before it: a mark, a joiner, a skin tone or an emoji's tag. */
export function extendsCluster(code: number): boolean {
  if (code < 0x300) return false;
  if (code === 0x200c || code === 0x200d || (code >= 0x1f3fb && code <= 0x1f3ff)) return true;
  return (code >= 0xe0020 && code <= 0xe007f) || loadFontkit().isMark(code);
}

/**
 * Splits a text into grapheme clusters, the characters as a reader counts them. grapheme-splitter implements Unicode
 * 10, so the clusters that later versions keep whole are joined again here. Its time grows with the square of a
 * cluster's length: give it only short texts.
 */
export function graphemes(text: string): string[] {
  if (simpleScriptOf(text) !== NOT_SIMPLE) return text.split("");
  const clusters: string[] = [];
  for (const part of splitter().splitGraphemes(text)) {
    const last = clusters.at(-1);
    const joins =
      last !== undefined &&
      (JOINS_NEXT.test(last) || JOINS_PREVIOUS.test(part) || extendsCluster(part.codePointAt(0) ?? 0));
    if (joins) clusters[clusters.length - 1] += part;
    else clusters.push(part);
  }
  return clusters;
}
