// The Unicode bidirectional algorithm (UAX #9). bidi-js resolves the embedding levels, and `visualOrder` reorders each
// line by them.

import { loadBidi } from "../base/lazy.js";
import type { DirectedText } from "../document/picture-source.js";
import type { Direction } from "../document/text-style.js";
import { BATCH_LENGTH } from "./context.js";

export interface BidiLevels {
  /** The embedding level of each code unit. An odd level reads from right to left. */
  readonly levels: Uint8Array;
  /** For each code unit, the level of its paragraph. */
  readonly paragraphLevels: Uint8Array;
  /** Fills both arrays up to `end`. At first they are filled only for the first batch of the text. */
  resolveTo(end: number): void;
}

/** The right-to-left blocks, the controls that start right-to-left text, and the high surrogates of such scripts. */
const MAY_BE_RTL = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;

/**
 * For each bidi class that occurs outside the Basic Multilingual Plane (BMP), a character inside it with that class.
 */
const BMP_SUBSTITUTES = new Map(
  Object.entries({ R: "\u05d0", AL: "\u0627", EN: "1", AN: "\u0661", ET: "%", NSM: "\u0300", BN: "\u200b", ON: "!" }),
);

const PARAGRAPH_END = /\r\n|[\n\r\u2029]/;
const OPENS_EMBEDDING = /[\u202a\u202b\u202d\u202e\u2066-\u2068]/;
const CLOSES_EMBEDDING = /[\u202c\u2069]/;

/**
 * Where the chunk that starts at `start` ends: at the end of its paragraph or, in a long paragraph, between two letters
 * outside all embeddings. Only a pair of brackets affects levels across such a place, so a chunk ends inside brackets
 * only when it has reached twice the normal length.
 */
function endOfChunk(text: string, start: number): number {
  const rest = text.slice(start, start + 4 * BATCH_LENGTH);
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
    const isLongEnough = at - start >= (brackets === 0 ? BATCH_LENGTH : 2 * BATCH_LENGTH);
    if (isLongEnough && embeddings === 0 && isLetter(at - 1) && isLetter(at)) return at;
    embeddings = Math.max(
      0,
      embeddings + Number(OPENS_EMBEDDING.test(character)) - Number(CLOSES_EMBEDDING.test(character)),
    );
    brackets = Math.max(0, brackets + Number("([{".includes(character)) - Number(")]}".includes(character)));
  }
  return text.length;
}

/** Resolves a text's embedding levels. Text that is all left to right gives undefined, which costs only one scan. */
export function resolveLevels(text: string, direction: Direction): BidiLevels | undefined {
  if (direction !== "rtl" && !MAY_BE_RTL.test(text)) return undefined;
  const bidi = loadBidi();
  const levels = new Uint8Array(text.length);
  const paragraphLevels = new Uint8Array(text.length);
  let resolved = 0;
  // The library gets one chunk at a time, because its cost for each paragraph grows with the length of its whole input.
  const resolveTo = (wantedEnd: number) => {
    while (resolved < Math.min(wantedEnd, text.length)) {
      const index = resolved;
      resolved = endOfChunk(text, index);
      // bidi-js classifies code units, and so takes every emoji for a Latin letter.
      const bmpText = text
        .slice(index, resolved)
        .replace(/[\ud800-\udbff][\udc00-\udfff]/g, (character) =>
          (BMP_SUBSTITUTES.get(bidi.getBidiCharTypeName(character)) ?? "a").repeat(2),
        );
      const continuesParagraph = index > 0 && !PARAGRAPH_END.test(text.charAt(index - 1));
      const chunk = bidi.getEmbeddingLevels(
        bmpText,
        continuesParagraph ? (paragraphLevels[index - 1] === 1 ? "rtl" : "ltr") : direction,
      );
      levels.set(chunk.levels, index);
      for (const { start, end, level } of chunk.paragraphs) paragraphLevels.fill(level, index + start, index + end + 1);
    }
  };
  resolveTo(BATCH_LENGTH);
  return { levels, paragraphLevels, resolveTo };
}

/**
 * Orders a line's items from left to right by rule L2: for each level, from the highest down, every run of items at or
 * above that level is reversed.
 */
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

/** Splits the texts of one line where their level changes, and orders the pieces from the left. */
export function reorderTexts(texts: readonly string[], direction: Direction): readonly DirectedText[] | undefined {
  const line = texts.join("");
  const bidi = resolveLevels(line, direction);
  if (!bidi) return undefined;
  bidi.resolveTo(line.length);
  const pieces: DirectedText[] = [];
  let start = 0;
  for (const [index, text] of texts.entries()) {
    for (let [from, end] = [0, 1]; end <= text.length; end++) {
      const level = bidi.levels[start + from] ?? 0;
      if (end < text.length && bidi.levels[start + end] === level) continue;
      pieces.push({ index, text: text.slice(from, end), level });
      from = end;
    }
    start += text.length;
  }
  return visualOrder(pieces);
}

/** Whether a text's first letter reads from right to left. */
export function startsRightToLeft(text: string): boolean {
  return resolveLevels(text.slice(0, 200), "auto")?.paragraphLevels[0] === 1;
}
