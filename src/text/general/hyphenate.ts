// Ends a line inside the word that did not fit.
import { simpleScriptOf } from "../../font/simple-script.js";
import { type ParagraphState, report } from "../context.js";
import { cutPiece, type Halves } from "./hard-wrap.js";
import { HYPHENATED_LANGUAGES, hyphenatorFor } from "./hyphen-patterns.js";
import { hyphenPiece, type Piece, widthOf } from "./piece.js";

const LONGEST_WORD = 100;

/** A word with one of these beside it is an address or a code, or has soft hyphens of its own. */
const NOT_PROSE = /[\u0300-\u036f]|[\u00ad@/\\_\d]|\.[a-z]/;

const isLetter = (character: string) => simpleScriptOf(character) >= 0;

/** The places inside a piece where its words may break. A word may reach beyond it, into another style. */
function pointsIn({ word, start, style }: Piece, text: string, job: ParagraphState): number[] {
  const { lang } = style.choice;
  const hyphenator = hyphenatorFor(lang);
  if (!hyphenator) {
    const message = `Text in "${lang}" is not hyphenated: there are patterns for ${HYPHENATED_LANGUAGES.join(", ")}.`;
    report(job, { level: "info", type: "no_hyphenation", message });
  }
  if (!hyphenator || !text.startsWith(word.text, start)) return [];
  const end = start + word.text.length;
  const points: number[] = [];
  let from = start;
  while (start - from < LONGEST_WORD && isLetter(text.charAt(from - 1))) from--;
  while (from < end) {
    let to = from;
    while (to - from <= LONGEST_WORD && isLetter(text.charAt(to))) to++;
    const isAddress = NOT_PROSE.test(text.slice(Math.max(0, from - 1), to + 2).replace(/\s.?$/, ""));
    if (to - from <= LONGEST_WORD && !isAddress)
      points.push(...hyphenator.points(text.slice(from, to)).map((at) => from + at - start));
    from = to + 1;
  }
  return points.filter((at) => at > 0 && at < word.text.length);
}

/** Cuts a piece at the last point where its head and a hyphen fit in `room`. The head ends with the hyphen. */
export function hyphenate(piece: Piece, room: number, text: string, job: ParagraphState): Halves | undefined {
  if (!piece.style.hyphenate || piece.field || piece.level % 2 === 1) return undefined;
  for (const at of pointsIn(piece, text, job).reverse()) {
    const { head, tail } = cutPiece(piece, at, job);
    const ended = [...head, hyphenPiece("word", piece)];
    if (widthOf(ended) <= room) return { head: ended, tail };
  }
  return undefined;
}
