// The last phase of a paragraph: a line is aligned at its place on the page, and becomes glyph runs.

import { overflowError } from "../../base/overflow.js";
import { EM } from "../../base/units.js";
import type { InlinePicture, LineFrame, PendingLineFrame } from "../../frame/frame.js";
import type { GlyphRun } from "../../frame/glyphs.js";
import { visualOrder } from "../bidi.js";
import type { ParagraphState } from "../context.js";
import { reportTooWide } from "../context.js";
import type { ComputedStyle } from "../style.js";
import { alignmentFactor } from "../style.js";
import type { PendingValues } from "./collect.js";
import { bandsOf, linksOf } from "./decorate.js";
import type { FilledLine } from "./line.js";
import { advanceOf, appendWord, changed, type Piece, widthOf } from "./piece.js";

/** Where a line goes. */
export interface LinePosition {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** Shares the spare width among the spaces after the first word or, in text without any, among the places to break. */
function justify(pieces: readonly Piece[], spare: number): readonly Piece[] {
  const firstWord = pieces.findIndex((piece) => piece.kind === "word");
  const inner = pieces.slice(Math.max(0, firstWord, pieces.findLastIndex((piece) => piece.kind === "tab") + 1), -1);
  const spaces = inner.filter((piece) => piece.kind === "space");
  const joints = new Set(spaces.length > 0 ? spaces : inner.filter((piece) => piece.breakAfter));
  let left = spare;
  let count = joints.size;
  return pieces.map((piece) => {
    if (!joints.has(piece)) return piece;
    const wider = changed(piece, { gap: piece.gap + Math.floor((left * EM) / count-- / piece.style.size) });
    left -= advanceOf(wider) - advanceOf(piece);
    return wider;
  });
}

function sameRun(a: Piece, b: Piece): boolean {
  if (a.picture || b.picture) return false;
  if (a.source.font !== b.source.font || a.style.link !== b.style.link || a.style.lang !== b.style.lang) return false;
  return (
    a.style === b.style ||
    (a.style.size === b.style.size && a.style.paint === b.style.paint && a.style.rise === b.style.rise)
  );
}

function runOf(
  { source, style }: Piece,
  words: readonly Piece[],
  x: number,
  width: number,
  baseline: number,
): GlyphRun {
  const { size, paint, rise } = style;
  return { font: source.font, size, paint, x, baseline: baseline - rise, width, words, meaning: style };
}

function toRuns(pieces: readonly Piece[], left: number, baseline: number): GlyphRun[] {
  const runs: GlyphRun[] = [];
  let first = 0;
  let start = left;
  let x = left;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (!piece) break;
    const next = index + 1 < pieces.length ? pieces[index + 1] : undefined;
    const end = x + piece.width;
    x += advanceOf(piece);
    if (next && sameRun(piece, next)) continue;
    const words = first === 0 && !next ? pieces : pieces.slice(first, index + 1);
    if (!piece.picture) runs.push(runOf(piece, words, start, end - start, baseline));
    first = index + 1;
    start = x;
  }
  return runs;
}

function placePictures(pieces: readonly Piece[], left: number, baseline: number): InlinePicture[] {
  const placed: (readonly [Piece, InlinePicture])[] = [];
  let x = left;
  for (const word of pieces) {
    if (word.picture) placed.push([word, { ...word.picture.place(x, baseline - word.style.rise), word }]);
    x += advanceOf(word);
  }
  return placed.sort(([a], [b]) => a.start - b.start).map(([, picture]) => picture);
}

export function setLine(line: FilledLine, { align }: ComputedStyle, slot: LinePosition): LineFrame {
  const room = slot.width - line.indent;
  const justified = align === "justify" && line.wrapped && line.width < room;
  const words = justified ? justify(line.pieces, room - line.width) : line.pieces;
  const shown = line.isOneRun ? words : visualOrder(words);
  const width = shown === line.pieces ? line.width : widthOf(shown);
  const x =
    slot.x + (line.rtl ? 0 : line.indent) + Math.round(Math.max(0, room - width) * alignmentFactor(align, line.rtl));
  const baseline = slot.y + line.baselineOffset;
  const [first] = shown;
  const runs = line.isOneRun && first ? [runOf(first, shown, x, width, baseline)] : toRuns(shown, x, baseline);
  const behind = line.hasBands ? bandsOf(shown, "highlight", x, baseline) : undefined;
  const inFront = behind && [...bandsOf(shown, "underline", x, baseline), ...bandsOf(shown, "strike", x, baseline)];
  const links = behind && linksOf(shown, x, slot.y, line.height);
  const pictures = line.hasPictures ? placePictures(shown, x, baseline) : undefined;
  return {
    kind: "line",
    x,
    y: slot.y,
    width,
    height: line.height,
    baseline,
    words,
    runs,
    behind,
    inFront,
    links,
    pictures,
  };
}

/** A pending line is set after its page is written, so no other layout can give it more width. */
export function throwTooWide(state: ParagraphState, needs: number, has: number): void {
  reportTooWide(state, "A line with a page number", needs, has);
  if (state.overflow) throw overflowError(state.overflow);
}

/** A line with numbers that are not known yet. It is set, with no gap round them, once they are. */
export function setPendingLine(
  line: FilledLine,
  base: ComputedStyle,
  slot: LinePosition,
  values: PendingValues,
  job: ParagraphState,
): PendingLineFrame {
  const settle = (standIn?: number) => {
    const pieces: Piece[] = [];
    for (const piece of line.pieces) {
      const value = piece.field && (values(piece.field) ?? standIn);
      if (!piece.field) pieces.push(changed(piece));
      else if (value === undefined) return undefined;
      else appendWord(pieces, String(value), piece, job);
    }
    const width = widthOf(pieces);
    if (line.indent + width > slot.width) throwTooWide(job, width, slot.width - line.indent);
    return setLine({ ...line, pieces, width, isOneRun: false }, base, slot);
  };
  const tried = line.hasBands || line.hasPictures ? setLine(line, base, slot) : undefined;
  const pictures = tried?.pictures?.map((picture) => ({ ...picture, x: slot.x, width: slot.width }));
  const draft = tried && pictures && { ...tried, pictures };
  return {
    kind: "pending",
    y: slot.y,
    baseline: slot.y + line.baselineOffset,
    links: tried?.links,
    draft,
    resolve: settle,
  };
}
