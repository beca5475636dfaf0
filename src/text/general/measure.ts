import { atSize, resolvePercent } from "../../base/units.js";
import type { ParagraphState } from "../context.js";
import { UNLIMITED_WIDTH } from "../line-shape.js";
import { numberFinder } from "../numbers.js";
import type { WidthRange } from "../width-range.js";
import type { StyledText } from "./collect.js";
import { LineFiller } from "./fill.js";
import { advanceOf, type Piece } from "./piece.js";

/** With `longestWord`, a word of more ems than that counts as that long, since it can be cut. Numbers and pictures cannot. */
export function measurePieces(
  pieces: Piece[],
  text: StyledText,
  job: ParagraphState,
  longestWord?: number,
): WidthRange {
  let min = 0;
  const indent = resolvePercent(text.base.indent, 0);
  const numberAt = numberFinder(text.text);
  let x = Math.max(0, indent);
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (!piece) break;
    const { kind, word, style, picture, start } = piece;
    const next = pieces[index + 1]?.start;
    let most = Number.POSITIVE_INFINITY;
    if (longestWord !== undefined && !picture && !piece.field) {
      const last = (next ?? text.text.length) - 1;
      if (!(numberAt(start) ?? numberAt(start + 1) ?? numberAt(last))) most = Math.round(longestWord * style.size);
    }
    if (kind === "word") min = Math.max(min, Math.min(most, x + (picture?.least ?? piece.width)));
    if (kind === "hyphen") min = Math.max(min, Math.min(most, x + atSize(word.width, style.size)));
    const breaks = piece.breakAfter && next !== undefined && !numberAt(next);
    x = breaks ? Math.max(0, -indent) : x + (picture?.least ?? advanceOf(piece));
  }
  let max = 0;
  const source = {
    done: true,
    addPortion: (all: Piece[]) => {
      for (const piece of pieces) all.push(piece);
    },
  };
  for (const line of new LineFiller(text, source, UNLIMITED_WIDTH, job).more())
    max = Math.max(max, line.indent + line.width);
  return { min: Math.min(min, max), max };
}
