// Takes the words that cannot be seen out of a line, so that nobody can copy them out of the file. A word that partly shows
// stays whole.

import type { Bounds } from "../base/geometry.js";
import { EM } from "../base/units.js";
import { type BoxFrame, FLAG, type Frame, type LineFrame, type Rect } from "./frame.js";
import { type GlyphRun, type PlacedWord, plainWord, type ShapedWord, toShapedWord } from "./glyphs.js";
import { boundsOfRect } from "./group.js";
import type { TextLineFrame } from "./search.js";

/** Whether anything can be seen in an area of the line. `run` is given if the area is that of a word. */
export type VisibilityTest = (bounds: Bounds, run?: GlyphRun, isBlank?: boolean) => boolean;

interface WordPiece extends PlacedWord {
  readonly word: ShapedWord;
}

/** Unshaped text may hold a whole line. It is cut after each space. */
function piecesOf({ word, gap }: PlacedWord): WordPiece[] {
  if (!("glyphTable" in word)) return [{ word, gap }];
  const { glyphs, kerns = [] } = toShapedWord(word);
  const pieces: WordPiece[] = [];
  let [start, width] = [0, 0];
  for (const [index, glyph] of glyphs.entries()) {
    width += glyph.advance + (kerns[index] ?? 0);
    const end = index + 1;
    if (word.text[index] !== " " && end < glyphs.length) continue;
    const piece = plainWord(word.text.slice(start, end), glyphs.slice(start, end), kerns.slice(start, end), width);
    pieces.push({ word: piece, gap: 0 });
    [start, width] = [end, 0];
  }
  return pieces;
}

/** The stretches of the run that show. `kept` gets what is left of each word that changes. */
function trimRun(run: GlyphRun, shows: VisibilityTest, kept: Map<PlacedWord, PlacedWord[]>): GlyphRun[] {
  const scale = run.size / EM;
  const { capHeight, descent } = run.font.metrics;
  let end = run.x;
  const pieces = run.words.flatMap((whole) =>
    piecesOf(whole).map((piece) => {
      const { width, ink, text } = piece.word;
      const x = end;
      end += (width + piece.gap) * scale;
      const [above, below] = [Math.max(capHeight, ink?.above ?? 0), Math.max(descent, ink?.below ?? 0)];
      const inked = text.length > 1 && text.endsWith(" ") ? width - (piece.word.glyphs.at(-1)?.advance ?? 0) : width;
      const bounds: Bounds = [x, run.baseline - above * scale, x + inked * scale, run.baseline + below * scale];
      const isBlank = text.trim() === "";
      return { whole, piece, x, end, isBlank, shows: shows(bounds, run, isBlank) };
    }),
  );
  if (pieces.every((each) => each.shows)) return [run];
  for (const word of run.words) kept.set(word, []);
  const stretches: (typeof pieces)[] = [[]];
  for (const each of pieces) {
    const stretch = stretches.at(-1) ?? [];
    if (!each.shows) stretches.push([]);
    else if (stretch.length > 0 || !each.isBlank) {
      stretch.push(each);
      kept.get(each.whole)?.push(each.piece);
    }
  }
  return stretches.flatMap((stretch) => {
    const [head, tail] = [stretch[0], stretch.at(-1)];
    if (!head || !tail) return [];
    const place = { x: Math.round(head.x), width: Math.round(tail.end - head.x) };
    return { ...run, ...place, words: stretch.map(({ piece }) => piece) };
  });
}

function trimLine(line: LineFrame, shows: VisibilityTest): LineFrame {
  const showsRect = (rect: Rect) => shows(boundsOfRect(rect));
  const kept = new Map<PlacedWord, PlacedWord[]>();
  const runs = line.runs.flatMap((run) => trimRun(run, shows, kept));
  const pictures = line.pictures?.filter(showsRect);
  const targets = new Set([...runs.map(({ meaning }) => meaning.link), ...(pictures ?? []).map(({ link }) => link)]);
  return {
    ...line,
    runs,
    pictures,
    behind: line.behind?.filter(showsRect),
    words: line.words.flatMap((word) => kept.get(word) ?? word),
    links: line.links?.filter((link) => targets.has(link.target) && showsRect(link)),
  };
}

const isLeft = ({ runs, pictures, behind }: LineFrame) => Boolean(runs.length || pictures?.length || behind?.length);

/** The line without what cannot be seen. The list is empty if nothing of it is left. */
export function visiblePartOf(frame: TextLineFrame, shows: VisibilityTest): TextLineFrame[] {
  if (frame.kind === "line") return [trimLine(frame, shows)].filter(isLeft);
  // Its number is not known yet, so it is trimmed when it is. It must keep as many links and pictures as it promised.
  const sample = frame.resolve(1);
  if (sample && !isLeft(trimLine(sample, shows))) return [];
  const resolve = (standIn?: number) => {
    const line = frame.resolve(standIn);
    return line && { ...trimLine(line, shows), links: line.links, pictures: line.pictures };
  };
  return [{ ...frame, resolve }];
}

export const isHeading = ({ role }: BoxFrame): boolean => /^h(?:eading|\d)$/.test(role);

/** Whether words of any heading among the frames were left out. */
export const hidesWordsOfHeading = (frames: readonly Frame[]): boolean =>
  frames.some((frame) => {
    if ((frame.kind !== "box" && frame.kind !== "group") || !(frame.flags & FLAG.hidesWords)) return false;
    return (
      frame.flags & FLAG.hidesHeading ||
      (frame.kind === "box" && isHeading(frame)) ||
      hidesWordsOfHeading(frame.children)
    );
  });
