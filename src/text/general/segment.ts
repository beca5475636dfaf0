// The second phase of a paragraph: its text becomes shaped pieces, with the places where a line may break.

import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { FieldNode } from "../../document/nodes.js";
import { eachBreak } from "../breaks.js";
import { isNewline } from "../characters.js";
import { type ParagraphState, PORTION } from "../context.js";
import { graphemes } from "../graphemes.js";
import type { StyledText } from "./collect.js";
import { sliceJoined } from "./joining.js";
import { appendWord, changed, hyphenPiece, makePiece, type Piece, type Place, picturePiece } from "./piece.js";

/** A page number that is not known yet is measured as this many digits. */
export const FIELD_DIGITS = 5;
const SPACE = 0x20;
const TAB = 0x09;
const SOFT_HYPHEN = 0xad;

function fieldPiece(field: FieldNode, place: Place, job: ParagraphState): Piece {
  const digits: Piece[] = [];
  const known = place.style.caps ? undefined : place.style.fonts.widestDigit();
  for (const digit of known ?? "0123456789") appendWord(digits, digit, place, job);
  const widest = digits.reduce((a, b) => (b.width > a.width ? b : a));
  return changed(widest, { width: FIELD_DIGITS * widest.width, gap: 0, field });
}

function blankPiece(code: number, before: Piece | undefined, place: Place): Piece {
  if (code === SOFT_HYPHEN) return hyphenPiece("hyphen", place);
  const { word, source } = place.style.fonts.spaceAfter(before?.source);
  return makePiece(code === SPACE ? "space" : code === TAB ? "tab" : "newline", word, source, place);
}

function endsWord(code: number): boolean {
  if (code > SPACE && code < 0x85) return false;
  return code === SPACE || code === TAB || code === SOFT_HYPHEN || isNewline(code);
}

/** Where the word at `start` ends. A very long one is taken in parts, so that no step costs more than a line's worth. */
function endOfWord({ text, bidi }: StyledText, start: number, limit: number, job: ParagraphState): number {
  const furthest = Math.min(limit, start + LIMITS.cluster + 1);
  let end = start + 1;
  while (end < furthest && !endsWord(text.charCodeAt(end)) && (!bidi || bidi.levels[end] === bidi.levels[start])) end++;
  if (end - start <= LIMITS.cluster) return end;
  // The last cluster may go on past the cut, which may even halve a character.
  const halved = (text.codePointAt(end - 1) ?? 0) > 0xffff ? 1 : 0;
  const last = graphemes(text.slice(start, end + halved)).at(-1)?.length ?? 0;
  if (end + halved - last > start) return end + halved - last;
  throw limitExceeded("cluster", "The length of one character with its marks", job.path, "remove the excess marks.");
}

/** Makes the pieces of a text from some place on, a portion at a time. */
export class Segmenter {
  private readonly nextBreak: () => number;
  private breakAt = 0;
  /** The first span that has not ended, and the last that has begun. */
  private span = 0;
  private begun = -1;

  constructor(
    private readonly styled: StyledText,
    private at: number,
    private readonly job: ParagraphState,
  ) {
    this.nextBreak = eachBreak(styled.text);
  }

  get done(): boolean {
    return this.span === this.styled.spans.length;
  }

  /** The last piece so far may still change, so `pieces` must end with it. */
  addPortion(pieces: Piece[]): void {
    const { styled, job } = this;
    const { text, spans, bidi } = styled;
    let { at, breakAt } = this;
    const stop = at + PORTION;
    bidi?.resolveTo(stop + LIMITS.cluster + 1);
    for (; this.span < spans.length; this.span++) {
      const span = spans[this.span];
      if (!span) break;
      const { end: spanEnd, style, field, picture } = span;
      // A note's mark or an exponent never starts a line.
      const before = style.rise === 0 || this.begun === this.span ? undefined : pieces.at(-1);
      if (before?.kind === "word") before.breakAfter = false;
      this.begun = this.span;
      while (at < spanEnd && at < stop) {
        job.context.tick();
        while (breakAt <= at) breakAt = this.nextBreak();
        const place = { style, start: at, level: bidi ? (bidi.levels[at] ?? 0) : 0 };
        const code = text.charCodeAt(at);
        let end = at + 1;
        if (field) pieces.push(fieldPiece(field, place, job));
        else if (picture) pieces.push(picturePiece(picture, place));
        else if (endsWord(code)) {
          if (code === 0x0d && text.charCodeAt(end) === 0x0a) end++;
          pieces.push(blankPiece(code, pieces.length > 0 ? pieces[pieces.length - 1] : undefined, place));
        } else {
          end = endOfWord(styled, at, Math.min(spanEnd, breakAt), job);
          appendWord(pieces, bidi ? sliceJoined(text, at, end) : text.slice(at, end), place, job);
        }
        const last = end === breakAt && pieces.length > 0 ? pieces[pieces.length - 1] : undefined;
        if (last) last.breakAfter = true;
        at = end;
      }
      if (at < spanEnd) break;
    }
    this.at = at;
    this.breakAt = breakAt;
  }
}

/** All the pieces of a text. */
export function toPieces(styled: StyledText, job: ParagraphState): Piece[] {
  const pieces: Piece[] = [];
  for (const segmenter = new Segmenter(styled, 0, job); !segmenter.done; ) segmenter.addPortion(pieces);
  return pieces;
}
