// The Unicode bidirectional algorithm (UAX #9). bidi-js resolves the levels; each line is put in order here.

import { loadBidi } from "../base/lazy.js";
import type { Direction } from "../document/text-style.js";
import { PORTION } from "./context.js";

export interface Levels {
  /** For each code unit. An odd level reads from right to left. */
  readonly levels: Uint8Array;
  /** For each code unit, the level of its paragraph. */
  readonly bases: Uint8Array;
  /** Both are known for the first portion of the text, and as far as this has been asked to go. */
  resolveTo(end: number): void;
}

/** The right-to-left blocks, the marks that start right-to-left text, and the first halves of its astral scripts. */
const MAY_BE_RTL = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;

/** A character of each class that occurs outside the Basic Multilingual Plane. */
const STAND_INS = new Map(
  Object.entries({ R: "\u05d0", AL: "\u0627", EN: "1", AN: "\u0661", ET: "%", NSM: "\u0300", BN: "\u200b", ON: "!" }),
);

const PARAGRAPH_END = /\r\n|[\n\r\u0085\u2029]/;
const OPENS = /[\u202a\u202b\u202d\u202e\u2066-\u2068]/;
const CLOSES = /[\u202c\u2069]/;

/**
 * Where a part of a long paragraph may end: between two letters outside all embeddings, since only brackets reach
 * across such a place. One inside brackets is taken only if they stay open for as long again.
 */
function endOfPart(text: string, start: number): number {
  const rest = text.slice(start, start + 4 * PORTION);
  const ending = PARAGRAPH_END.exec(rest);
  if (ending) return start + ending.index + (text.startsWith("\r\n", start + ending.index) ? 2 : 1);
  if (start + rest.length === text.length) return text.length;
  const { getBidiCharTypeName: classOf } = loadBidi();
  const isLetter = (at: number) =>
    ["L", "R", "AL"].includes(classOf(text.charAt(at))) && !/[\ud800-\udfff]/.test(text.charAt(at));
  let [embeddings, brackets] = [0, 0];
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (PARAGRAPH_END.test(character) && !text.startsWith("\r\n", at)) return at + 1;
    const isDue = at - start >= (brackets === 0 ? PORTION : 2 * PORTION);
    if (isDue && embeddings === 0 && isLetter(at - 1) && isLetter(at)) return at;
    embeddings = Math.max(0, embeddings + Number(OPENS.test(character)) - Number(CLOSES.test(character)));
    brackets = Math.max(0, brackets + Number("([{".includes(character)) - Number(")]}".includes(character)));
  }
  return text.length;
}

/** Undefined for text that is all left to right, which costs one scan. */
export function resolveLevels(text: string, direction: Direction): Levels | undefined {
  if (direction !== "rtl" && !MAY_BE_RTL.test(text)) return undefined;
  const bidi = loadBidi();
  const levels = new Uint8Array(text.length);
  const bases = new Uint8Array(text.length);
  let resolved = 0;
  // A paragraph, or a part of a long one, at a time: the library's cost for each grows with the length of all.
  const resolveTo = (wanted: number) => {
    while (resolved < Math.min(wanted, text.length)) {
      const index = resolved;
      resolved = endOfPart(text, index);
      // bidi-js classifies code units, and so takes every emoji for a Latin letter.
      const classed = text
        .slice(index, resolved)
        .replace(/[\ud800-\udbff][\udc00-\udfff]/g, (character) =>
          (STAND_INS.get(bidi.getBidiCharTypeName(character)) ?? "a").repeat(2),
        );
      const goesOn = index > 0 && !PARAGRAPH_END.test(text.charAt(index - 1));
      const part = bidi.getEmbeddingLevels(classed, goesOn ? (bases[index - 1] === 1 ? "rtl" : "ltr") : direction);
      levels.set(part.levels, index);
      for (const { start, end, level } of part.paragraphs) bases.fill(level, index + start, index + end + 1);
    }
  };
  resolveTo(PORTION);
  return { levels, bases, resolveTo };
}

/** Rule L2: from the highest level down to the lowest odd one, every stretch at or above it is reversed. */
export function visualOrder<Item extends { readonly level: number }>(items: readonly Item[]): readonly Item[] {
  let highest = 0;
  for (const item of items) highest = Math.max(highest, item.level);
  if (highest === 0) return items;
  const order = [...items];
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < order.length; start++) {
      let end = start;
      while ((order[end]?.level ?? 0) >= level) end++;
      order.slice(start, end).forEach((item, index) => {
        order[end - 1 - index] = item;
      });
      start = end;
    }
  }
  return order;
}

/** Whether a text's first letter reads from right to left. */
export function startsRightToLeft(text: string): boolean {
  return resolveLevels(text.slice(0, 200), "auto")?.bases[0] === 1;
}
