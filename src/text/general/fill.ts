// The third phase of a paragraph: each line takes as many pieces as fit.

import { atSize, EM, resolvePercent } from "../../base/units.js";
import { plainWord } from "../../frame/glyphs.js";
import type { ParagraphState } from "../context.js";
import { reportTooWide } from "../context.js";
import type { LineShape } from "../line-shape.js";
import { numberCutAt } from "../numbers.js";
import type { StyledText } from "./collect.js";
import { breakOutsideNumbers, pieceAt, shrinkNumber } from "./fit-number.js";
import { hardWrap } from "./hard-wrap.js";
import { hyphenate } from "./hyphenate.js";
import { clearTallScripts, type FilledLine, makeLine, maxLineHeightOf } from "./line.js";
import { advanceOf, changed, type Piece, widthOf } from "./piece.js";
import type { Segmenter } from "./segment.js";

const SPACES_IN_A_TAB = 4;

/** A tab as the space that reaches the next stop from `x`. */
function tabAt(tab: Piece, x: number): Piece {
  const { size, fonts } = tab.style;
  const { word, source } = fonts.spaceAfter(undefined);
  const space = Math.max(1, atSize(word.width, size));
  const stop = SPACES_IN_A_TAB * space;
  const width = stop * Math.ceil((x + space / 2) / stop) - x;
  const ems = Math.round((width * EM) / size);
  return changed(tab, { source, width, word: plainWord(" ", word.glyphs, [ems - word.width], ems) });
}

/** How far a line that starts at `first` gets. */
interface Reach {
  /** The piece that does not fit, or the newline, or the end. */
  readonly end: number;
  /** Where the last place to break is, or `first`. */
  readonly lastBreak: number;
  /** The width up to `end`. */
  readonly x: number;
  readonly overflowing: Piece | undefined;
}

function reach(pieces: Piece[], first: number, width: number): Reach {
  let x = 0;
  let lastBreak = first;
  let end = first;
  for (; end < pieces.length; end++) {
    let piece = pieces[end];
    if (!piece || piece.kind === "newline") break;
    if (piece.kind === "tab") piece = pieces[end] = tabAt(piece, x);
    if (piece.kind === "word" && x + piece.width > width) return { end, lastBreak, x, overflowing: piece };
    x += advanceOf(piece);
    if (!piece.breakAfter) continue;
    if (piece.kind !== "hyphen" || x + atSize(piece.word.width, piece.style.size) <= width) lastBreak = end + 1;
  }
  return { end, lastBreak, x, overflowing: undefined };
}

const isDrawn = (piece: Piece) => piece.kind !== "hyphen";

/**
 * The pieces of a line that does not get as far as a newline, and where the next one starts. Undefined if a number on it
 * was set smaller, so that the line must be filled again.
 */
function wrap(
  pieces: Piece[],
  first: number,
  { end, lastBreak, x }: Reach,
  piece: Piece,
  width: number,
  text: string,
  job: ParagraphState,
) {
  const hyphenated = hyphenate(piece, width - x, text, job);
  const allowed = hyphenated ? first : breakOutsideNumbers(pieces, first, lastBreak, text);
  if (allowed > first) return { taken: pieces.slice(first, allowed), next: allowed };
  const taken = pieces.slice(first, end).filter(isDrawn);
  const halves = hyphenated ?? hardWrap(piece, width - x, taken.length === 0 ? 1 : 0, job);
  const cut = halves?.tail[0] ?? pieces[taken.length > 0 ? end : end + 1];
  // A page number that is not known yet is measured wider than it will be, so it is no reason to shrink.
  const number = cut && !piece.field && numberCutAt(text, cut.start);
  if (number) {
    const next = pieceAt(pieces, first, number.start, job);
    const before = pieces.slice(first, next).filter(isDrawn);
    if (before.length > 0) return { taken: before, next };
    if (shrinkNumber(pieces, first, number, width, text, job)) return undefined;
    // Nothing can be drawn in so narrow a line. The number stays whole, and is reported as too wide.
    const after = pieceAt(pieces, first, number.end, job);
    return { taken: pieces.slice(first, after), next: after };
  }
  if (!hyphenated) job.cutsWord = true;
  if (halves) {
    // The tail goes back in the cut piece's place. Only a tail of several fonts has to move the rest.
    pieces.splice(end, 1, ...halves.tail);
    return { taken: [...taken, ...halves.head], next: end };
  }
  if (taken.length > 0) return { taken, next: end };
  // One grapheme is wider than the line.
  let next = end + 1;
  while (pieces[next]?.kind === "space") next++;
  return { taken: [piece], next: pieces[next]?.kind === "newline" ? next + 1 : next };
}

/** A line is not ended this near the end of a portion, where pieces may still change. */
const UNSETTLED = 2;

/** Of the spaces that end a line, those beyond its `room` are never drawn, and one stands for any number. */
function dropSpareSpaces(pieces: Piece[], width: number, room: number): void {
  const kept = pieces.splice(-UNSETTLED - 1);
  if (kept.every(({ kind }) => kind === "space" || kind === "tab")) {
    for (let x = width - widthOf(kept), last = pieces.at(-1); last; last = pieces.at(-1)) {
      x -= advanceOf(last);
      if (x <= room || (last.kind !== "space" && last.kind !== "tab")) break;
      pieces.pop();
    }
  }
  for (const piece of kept) pieces.push(piece);
}

export type PieceSource = Pick<Segmenter, "done" | "addPortion">;

/** Breaks a text into lines, a portion at a time. */
export class LineFiller {
  /** Those that are on no line yet. */
  private pieces: Piece[] = [];
  private isFirstLine: boolean;
  /** Where the next line starts, below the start of the first. */
  private top = 0;
  /** A line's height is known only once it is filled, so its slot is asked for with the most that it can be. */
  private readonly maxLineHeight: number;

  constructor(
    private readonly styled: StyledText,
    private readonly segmenter: PieceSource,
    private readonly shape: LineShape,
    private readonly job: ParagraphState,
  ) {
    this.isFirstLine = !job.resumed;
    this.maxLineHeight = shape.isRectangle ? 0 : maxLineHeightOf(styled);
  }

  get done(): boolean {
    return this.segmenter.done;
  }

  /** Lines of one width share the room that tall scripts need. In another shape each line's place is final at once. */
  private finish(lines: FilledLine[]): FilledLine[] {
    return this.shape.isRectangle ? clearTallScripts(lines, this.styled.base) : lines;
  }

  private add(lines: FilledLine[], filled: FilledLine): void {
    const line = (!this.shape.isRectangle && clearTallScripts([filled], this.styled.base)[0]) || filled;
    lines.push(line);
    this.top += line.slot.clearance + line.height;
    this.isFirstLine = false;
  }

  /** The next lines, which may be none. */
  more(): FilledLine[] {
    const { pieces, segmenter, shape, job } = this;
    const { text, base, bidi } = this.styled;
    // What is left over is walked again, so at least as much is added to it.
    const wanted = 2 * pieces.length;
    do segmenter.addPortion(pieces);
    while (pieces.length < wanted && !segmenter.done);
    const settled = segmenter.done ? Number.POSITIVE_INFINITY : pieces.length - UNSETTLED;
    const lines: FilledLine[] = [];
    const statedIndent = resolvePercent(base.indent, Number.isFinite(shape.width) ? shape.width : 0);
    let first = 0;
    let widerThan = 0;
    while (first < pieces.length) {
      job.context.tick();
      const start = pieces[first]?.start ?? 0;
      const indent = Math.max(0, this.isFirstLine ? statedIndent : -statedIndent);
      const slot = shape.slotAt(this.top, this.maxLineHeight, widerThan);
      const opening = { start, rtl: bidi?.bases[start] === 1, indent, slot };
      const room = slot.width - indent;
      const reached = reach(pieces, first, room);
      if (reached.end >= settled) {
        this.pieces = pieces.slice(first);
        if (reached.end === pieces.length) dropSpareSpaces(this.pieces, reached.x, shape.width - indent);
        return this.finish(lines);
      }
      if (!reached.overflowing) {
        const isAll = first === 0 && reached.end === pieces.length;
        this.add(lines, makeLine(isAll ? pieces : pieces.slice(first, reached.end), opening, base, false));
        first = reached.end + 1;
      } else if (slot.width < shape.width && breakOutsideNumbers(pieces, first, reached.lastBreak, text) === first) {
        // Not even one word fits in a narrowed slot. The line moves down to a wider one, so that no word is cut.
        widerThan = slot.width;
        continue;
      } else {
        const wrapped = wrap(pieces, first, reached, reached.overflowing, room, text, job);
        if (!wrapped) continue;
        const line = makeLine(wrapped.taken, opening, base, true);
        if (line.width > room && !line.hasFields)
          reportTooWide(job, line.hasPictures ? "The picture" : `"${line.pieces[0]?.word.text}"`, line.width, room);
        this.add(lines, line);
        first = wrapped.next;
      }
      widerThan = 0;
    }
    this.pieces = [];
    return this.finish(lines);
  }
}
