import type { ParagraphState } from "../context.js";
import { graphemes } from "../graphemes.js";
import { appendWord, type Piece, widthOf } from "./piece.js";

export interface Halves {
  readonly head: readonly Piece[];
  readonly tail: readonly Piece[];
}

/** A word's piece as two, each shaped on its own. `at` counts code units. */
export function cutPiece(piece: Piece, at: number, job: ParagraphState): Halves {
  const shape = (text: string, start: number) => {
    const pieces: Piece[] = [];
    if (text !== "") appendWord(pieces, text, { style: piece.style, start, level: piece.level }, job);
    return pieces;
  };
  const { text } = piece.word;
  const head = shape(text.slice(0, at), piece.start);
  const tail = shape(text.slice(at), piece.start + at);
  const last = tail.at(-1);
  if (last) {
    last.gap = piece.gap;
    last.breakAfter = piece.breakAfter;
  }
  return { head, tail };
}

/** Cuts a piece that is wider than `room` after as many graphemes as fit, and at least `least`. Undefined if it cannot. */
export function hardWrap(piece: Piece, room: number, least: 0 | 1, job: ParagraphState): Halves | undefined {
  if (piece.kind !== "word" || piece.field) return undefined;
  const ends = [0];
  for (const cluster of graphemes(piece.word.text)) ends.push((ends.at(-1) ?? 0) + cluster.length);
  const most = ends.length - 2;
  if (most < 1) return undefined;
  const cutAfter = (count: number) => cutPiece(piece, ends[count] ?? 0, job);
  // Graphemes are of about one width, so a guess by proportion is seldom more than a step or two off.
  let count = Math.max(1, Math.min(most, Math.floor(((most + 1) * room) / piece.width)));
  let halves = cutAfter(count);
  if (widthOf(halves.head) > room) {
    while (count > 1 && widthOf(halves.head) > room) halves = cutAfter(--count);
    return least === 1 || widthOf(halves.head) <= room ? halves : undefined;
  }
  while (count < most) {
    const longer = cutAfter(++count);
    if (widthOf(longer.head) > room) break;
    halves = longer;
  }
  return halves;
}
