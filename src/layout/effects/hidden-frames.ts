// Removes what a clip, or an opacity of 0, hides altogether, so that nobody can copy it out of the file.
//
// The unit of text is the word: one that partly shows stays whole. A hidden box stays only as an empty frame, and only
// if it has an anchor or a diagnostic, or is needed to keep a table's rows and columns regular.

import type { Bounds } from "../../base/geometry.js";
import { invert } from "../../base/matrix.js";
import { distance } from "../../base/trigonometry.js";
import { EM } from "../../base/units.js";
import { type Corners, radiiOf } from "../../frame/corners.js";
import type { BoxFrame, Frame, GroupFrame, LineFrame, PendingLineFrame, Rect } from "../../frame/frame.js";
import { boxFrame } from "../../frame/frame.js";
import { type GlyphRun, type PlacedWord, plainWord, type ShapedWord, toShapedWord } from "../../frame/glyphs.js";
import {
  boundsOfPoints,
  boundsOfRect,
  clipRect,
  enterGroup,
  NO_TRANSFORM,
  type PageTransform,
  transformRect,
  visiblePolygon,
} from "../../frame/group.js";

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

class HiddenFrameRemover {
  private readonly radii: Corners<number>;

  constructor(
    private readonly clip: Rect,
    radius: GroupFrame["clipRadius"],
  ) {
    this.radii = radiiOf(clip, radius ?? 0);
  }

  private shows(bounds: Bounds, transform: PageTransform): boolean {
    const [left, top, right, bottom] = boundsOfPoints(visiblePolygon(bounds, transform));
    if (!(left < right && top < bottom)) return false;
    const { x, y, width, height } = this.clip;
    return this.radii.every((radius, corner) => {
      const across = radius - (corner === 0 || corner === 3 ? right - x : x + width - left);
      const down = radius - (corner < 2 ? bottom - y : y + height - top);
      return across <= 0 || down <= 0 || distance(across, down) < radius;
    });
  }

  /** The run from its first word that shows to its last. `kept` gets what is left of each word that changes. */
  private trimRun(run: GlyphRun, transform: PageTransform, kept: Map<PlacedWord, readonly PlacedWord[]>): GlyphRun[] {
    const scale = run.size / EM;
    const { capHeight, descent } = run.font.metrics;
    let end = run.x;
    const pieces = run.words.flatMap((whole) =>
      piecesOf(whole).map((piece) => {
        const { width, ink, text } = piece.word;
        const x = end;
        end += (width + piece.gap) * scale;
        const [above, below] = [Math.max(capHeight, ink?.above ?? 0), Math.max(descent, ink?.below ?? 0)];
        const bounds: Bounds = [x, run.baseline - above * scale, x + width * scale, run.baseline + below * scale];
        return { whole, piece, x, end, isBlank: text.trim() === "", shows: this.shows(bounds, transform) };
      }),
    );
    if (pieces.every(({ shows }) => shows)) return [run];
    const first = pieces.findIndex(({ shows, isBlank }) => shows && !isBlank);
    const shown = first < 0 ? [] : pieces.slice(first, pieces.findLastIndex(({ shows }) => shows) + 1);
    for (const word of run.words) kept.set(word, []);
    for (const { whole, piece } of shown) kept.set(whole, [...(kept.get(whole) ?? []), piece]);
    const [head, tail] = [shown[0], shown.at(-1)];
    if (!head || !tail) return [];
    const place = { x: Math.round(head.x), width: Math.round(tail.end - head.x) };
    return [{ ...run, ...place, words: shown.map(({ piece }) => piece) }];
  }

  private trimLine(line: LineFrame, transform: PageTransform): LineFrame {
    const shows = (rect: Rect) => this.shows(boundsOfRect(rect), transform);
    const kept = new Map<PlacedWord, readonly PlacedWord[]>();
    const runs = line.runs.flatMap((run) => this.trimRun(run, transform, kept));
    const pictures = line.pictures?.filter(shows);
    const targets = new Set([...runs.map(({ meaning }) => meaning.link), ...(pictures ?? []).map(({ link }) => link)]);
    return {
      ...line,
      runs,
      pictures,
      behind: line.behind?.filter(shows),
      words: line.words.flatMap((word) => kept.get(word) ?? word),
      links: line.links?.filter((link) => targets.has(link.target) && shows(link)),
    };
  }

  /** Its number is not known yet, so it is trimmed when it is. It must keep as many links and pictures as it promised. */
  private trimPendingLine(frame: PendingLineFrame, transform: PageTransform): PendingLineFrame[] {
    const sample = frame.resolve(1);
    if (sample && !isLeft(this.trimLine(sample, transform))) return [];
    const resolve = (standIn?: number) => {
      const line = frame.resolve(standIn);
      return line && { ...this.trimLine(line, transform), links: line.links, pictures: line.pictures };
    };
    return [{ ...frame, resolve }];
  }

  private trimBox(box: BoxFrame, transform: PageTransform, isInShownTable: boolean): BoxFrame[] {
    const { role, path, navigation, diagnostics } = box;
    const shows = this.shows(boundsOfRect(box), transform);
    const isTablePart = isInShownTable && (role === "tableRow" || role === "cell");
    const children = this.trim(box.children, transform, role === "table" ? shows : isTablePart);
    // Content may reach beyond its box, and so may a shadow.
    const castsShadow = box.decoration?.shadows !== undefined && this.clip.width > 0;
    if (shows || children.some(isDrawn)) return [boxFrame(role, path, box, children, box)];
    const anchor = navigation?.anchor;
    if (!isTablePart && !castsShadow && anchor === undefined && !diagnostics?.length && children.length === 0)
      return [];
    const extra = {
      navigation: anchor === undefined ? undefined : { anchor, link: undefined, isHidden: true },
      diagnostics,
      tag: isTablePart ? box.tag : undefined,
      decoration: castsShadow ? box.decoration : undefined,
    };
    return [
      boxFrame(
        isTablePart ? role : "wrapper",
        path,
        castsShadow ? box : this.pointFor(box, transform),
        children,
        extra,
      ),
    ];
  }

  /** The point of the clip that is nearest to a hidden box. Links to the box lead there. */
  private pointFor(box: Rect, transform: PageTransform): Rect {
    const { x, y, width, height } = transformRect(this.clip, invert(transform.matrix));
    const nearest = (at: number, from: number, length: number) => Math.max(from, Math.min(from + length, at));
    return { x: nearest(box.x, x, width), y: nearest(box.y, y, height), width: 0, height: 0 };
  }

  trim(frames: readonly Frame[], transform: PageTransform, isInShownTable = false): Frame[] {
    return frames.flatMap((frame): Frame[] => {
      switch (frame.kind) {
        case "box":
          return this.trimBox(frame, transform, isInShownTable);
        case "group": {
          const children = this.trim(frame.children, enterGroup(transform, frame), isInShownTable);
          return children.length > 0 ? [{ ...frame, children }] : [];
        }
        case "line":
          return [this.trimLine(frame, transform)].filter(isLeft);
        case "pending":
          return this.trimPendingLine(frame, transform);
        default: {
          const rect = clipRect(frame, frame.kind === "picture" ? frame.clip : undefined);
          return this.shows(boundsOfRect(rect), transform) ? [frame] : [];
        }
      }
    });
  }
}

const isLeft = ({ runs, pictures, behind }: LineFrame) => Boolean(runs.length || pictures?.length || behind?.length);

const isDrawn = (frame: Frame): boolean =>
  frame.kind === "box" || frame.kind === "group" ? frame.children.some(isDrawn) : true;

/** The group, with only those of its frames that its clip lets show. */
export function withoutHiddenFrames(frame: GroupFrame & { readonly clip: Rect }): GroupFrame {
  const remover = new HiddenFrameRemover(frame.clip, frame.clipRadius);
  return { ...frame, children: remover.trim(frame.children, enterGroup(NO_TRANSFORM, frame)) };
}
