// Maps shaped glyphs back to text, so that a word copies out of the PDF as it was typed. There are two steps.
//
// 1. `textOfGlyphs` finds the typed characters that each glyph stands for. fontkit gives no cluster indices, only the
//    code points that it worked with, and shaping may have reordered, composed, split or replaced those. So the two
//    lists are aligned as in a diff: where they differ, look ahead for the place where they match again.
// 2. `findClusters` finds the glyphs that a PDF reader would get wrong. A reader rebuilds text from each glyph's
//    characters and position. That fails for marks drawn away from the pen, for glyphs with no character, and for
//    right-to-left ligatures. Such glyphs are grouped in clusters, whose text the PDF writer states explicitly.

import type { Cluster, Glyph } from "../frame/glyphs.js";

/** How many glyphs and characters, counted together, to look ahead for a glyph that matches the text again. */
const MAX_LOOKAHEAD = 16;

type CodePoints = readonly number[];

function matchesTextAt(glyph: CodePoints | undefined, typed: CodePoints, at: number): boolean {
  return glyph !== undefined && glyph.length > 0 && glyph.every((code, index) => code === typed[at + index]);
}

/**
 * Finds the nearest later glyph that matches the text. Returns how many glyphs (`count`) and characters (`length`) come
 * before that match, at least one of each. With no match, it returns all that remain.
 */
function findNextMatch(glyphs: readonly CodePoints[], glyphAt: number, typed: CodePoints, typedAt: number) {
  for (let distance = 2; distance <= MAX_LOOKAHEAD; distance++) {
    for (let count = 1; count < distance; count++) {
      const length = distance - count;
      if (matchesTextAt(glyphs[glyphAt + count], typed, typedAt + length)) return { count, length };
    }
  }
  return { count: glyphs.length - glyphAt, length: typed.length - typedAt };
}

/**
 * Divides `text` among the glyphs, which are in logical order. Joined, the results are exactly `text`. A glyph's text
 * is empty only where several glyphs stand for fewer characters.
 */
export function textOfGlyphs(text: string, glyphs: readonly CodePoints[]): string[] {
  const typed = Array.from(text, (character) => character.codePointAt(0) ?? 0);
  const texts: string[] = [];
  let at = 0;
  const take = (length: number) => texts.push(String.fromCodePoint(...typed.slice(at, (at += length))));
  while (texts.length < glyphs.length) {
    const first = texts.length;
    const codePoints = glyphs[first] ?? [];
    const isLast = first === glyphs.length - 1;
    if (!isLast && matchesTextAt(codePoints, typed, at) && glyphs[first + 1]?.length) take(codePoints.length);
    else {
      const { count, length } = findNextMatch(glyphs, first, typed, at);
      const end = at + length;
      for (let remaining = count - 1; remaining > 0; remaining--) {
        const wanted = glyphs[texts.length]?.length ?? 0;
        take(Math.min(end - at, Math.max(1, Math.min(wanted, end - at - remaining))));
      }
      take(end - at);
    }
  }
  return texts;
}

/** A shaped glyph with its position: its advance, and its offset from the pen. */
export interface ShapedGlyph {
  readonly glyph: Glyph;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

const isMark = ({ glyph, advance }: ShapedGlyph) => advance === 0 || glyph.text === "";

/** The clusters of a word, whose glyphs are given in logical order. A cluster's indices count glyphs from the left. */
export function findClusters(logical: readonly ShapedGlyph[], rtl: boolean): Cluster[] | undefined {
  const clusters: Cluster[] = [];
  for (let from = 0, to = 1; from < logical.length; from = to++) {
    while (logical.slice(to, to + 1).some(isMark)) to++;
    const members = logical.slice(from, to);
    const text = members.map(({ glyph }) => glyph.text).join("");
    const isPlain = members.length === 1 && members.every(({ x, y }) => y === 0 && Math.abs(x) < 100);
    if (isPlain && (Array.from(text).length === 1 || (!rtl && !/[\u200c\u200d]$/.test(text)))) continue;
    clusters.push(rtl ? { from: logical.length - to, to: logical.length - from, text } : { from, to, text });
  }
  return clusters.length === 0 ? undefined : rtl ? clusters.reverse() : clusters;
}
