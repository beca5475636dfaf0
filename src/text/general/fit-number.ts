// What happens to a number that would be cut at the end of a line: it moves to the next line, or is set smaller.
import { atSize } from "../../base/units.js";
import type { ParagraphState } from "../context.js";
import { numberCutAt, type TextRange } from "../numbers.js";
import { cutPiece } from "./hard-wrap.js";
import { type Piece, widthOf } from "./piece.js";

/** The last place to break up to `lastBreak` that is not inside a number, or else `first`. All count pieces. */
export function breakOutsideNumbers(pieces: readonly Piece[], first: number, lastBreak: number, text: string): number {
  let index = lastBreak;
  while (index > first) {
    const number = numberCutAt(text, pieces[index]?.start ?? text.length);
    if (!number) break;
    do index--;
    while (index > first && ((pieces[index]?.start ?? 0) > number.start || !pieces[index - 1]?.breakAfter));
  }
  return index;
}

/** The index of the piece that starts at the character `at`. A word that runs across that place is cut there. */
export function pieceAt(pieces: Piece[], first: number, at: number, job: ParagraphState): number {
  let index = first;
  while ((pieces[index]?.start ?? at) < at) index++;
  const last = index > first ? pieces[index - 1] : undefined;
  if (last?.kind !== "word" || last.field || last.start + last.word.text.length <= at) return index;
  const { head, tail } = cutPiece(last, at - last.start, job);
  pieces.splice(index - 1, 1, ...head, ...tail);
  return index - 1 + head.length;
}

function scaled(piece: Piece, scale: number): Piece {
  const { style, word, width, picture } = piece;
  if (picture) return piece;
  const size = Math.max(1, Math.floor(style.size * scale));
  const smaller = { ...style, size, rise: Math.round(style.rise * scale) };
  return {
    ...piece,
    style: smaller,
    width: piece.field ? Math.floor(width * scale) : width && atSize(word.width, size),
  };
}

/** Sets the pieces from `first` to the end of `number` small enough for `room`. False if that would change nothing. */
export function shrinkNumber(
  pieces: Piece[],
  first: number,
  number: TextRange,
  room: number,
  text: string,
  job: ParagraphState,
): boolean {
  const own = pieces.slice(first, pieceAt(pieces, first, number.end, job));
  const needs = widthOf(own);
  // Each piece's width is rounded, by up to one unit.
  const smaller = own.map((piece) => scaled(piece, (room - own.length) / needs));
  if (needs <= room || widthOf(smaller) > room) return false;
  pieces.splice(first, own.length, ...smaller);
  const size = Math.max(...smaller.map(({ style }) => style.size));
  if (size < (job.shrunkNumber?.size ?? Number.POSITIVE_INFINITY))
    job.shrunkNumber = { text: text.slice(number.start, number.end), needs, has: room, size };
  return true;
}
