// Takes out the text and images that nobody can see, since a PDF reader could still copy or extract them.
//
// Marks are visited from the top one down. Each opaque shape on the way is remembered as a cover for what lies beneath
// it. A glyph or an image is hidden if it is outside the picture or a clip path, masked out, transparent, or under one
// cover. Text is tested as a whole first, and glyph by glyph only if part of it may be hidden.

import {
  type Area,
  type Bounds,
  contains,
  FilledArea,
  intersects,
  scaleOf,
  transformBounds,
} from "../../base/geometry.js";
import { OPAQUE } from "../../base/paint.js";
import { distance } from "../../base/trigonometry.js";
import type { Group, Ink, Lettering, Mark, Mask } from "../../frame/drawing.js";
import type { GlyphRun } from "../../frame/glyphs.js";
import { polyOutline, rectOutline } from "../outline.js";
import { BoxIndex } from "./box-index.js";
import type { Ledger } from "./diagnostics.js";
import { fontSizeOf, lineBoxOf, type Piece, piecesOf, runOf } from "./glyph-boxes.js";

/** A lower opacity changes no pixel of 8 bits. */
const LEAST_OPACITY = 1 / 510;
/** Smaller text than this share of the picture's longer side is a speck, even on a poster. */
const LEAST_TEXT_SIZE = 1 / 10_000;
/** A cover must be at least this share of the font size across to hide a letter. */
const LETTER_SIZE = 0.4;
const UNIT_SQUARE = rectOutline(0, 0, 1, 1);

/** A transparency group. Its shapes cover other marks in it, but what lies under the group shows through them. */
interface Layer {
  isOpen: boolean;
}

/** What the groups round a mark do to it. */
interface Surroundings {
  readonly clips: readonly FilledArea[];
  readonly masks: readonly Mask[];
  readonly opacity: number;
  readonly layer: Layer;
}

interface Cover {
  readonly area: FilledArea;
  readonly around: Surroundings;
}

const alphasOf = ({ source, opacity }: Ink): number[] => {
  if (source.kind === "tile") return [0, opacity];
  return (source.kind === "color" ? [source] : source.stops).map(({ paint }) => (opacity * paint.alpha) / OPAQUE);
};

const isOpaque = (ink: Ink | undefined) => ink !== undefined && alphasOf(ink).every((alpha) => alpha === 1);

const isBlack = (ink: Ink | undefined) =>
  !ink || (ink.source.kind === "color" && ink.source.paint.channels.every((channel) => channel === 0));

const shorterSide = ([left, top, right, bottom]: Bounds) => Math.min(right - left, bottom - top);

/** The size of the smallest letters or image in a mark. It is infinite if there are none. */
function smallestIn(mark: Mark): number {
  if (mark.kind === "group") return smallestAmong(mark.marks);
  if (mark.kind === "image") return shorterSide(transformBounds([0, 0, 1, 1], mark.transform));
  return mark.kind === "text" && mark.runs.length > 0 ? LETTER_SIZE * fontSizeOf(mark) : Infinity;
}

const smallestAmong = (marks: readonly Mark[]) =>
  marks.reduce((least, mark) => Math.min(least, smallestIn(mark)), Infinity);

/** The area that a mark paints over completely, if there is one. */
function opaqueAreaOf(mark: Mark, thinnest: number): Area | undefined {
  if (mark.kind === "image" && !mark.raster.alpha)
    return { outline: UNIT_SQUARE, evenOdd: false, transform: mark.transform };
  if (mark.kind !== "shape") return undefined;
  if (isOpaque(mark.fill)) return mark;
  const { stroke, outline, transform } = mark;
  if (!stroke || outline.verbs !== "ML" || stroke.dashes.length > 0 || !isOpaque(stroke.ink)) return undefined;
  if (stroke.width * scaleOf(transform) < thinnest) return undefined;
  // A thick straight line covers a rectangle.
  const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = outline.coordinates;
  const share = stroke.width / 2 / distance(x1 - x0, y1 - y0);
  const [dx, dy] = [(y0 - y1) * share, (x1 - x0) * share];
  const corners = [x0 + dx, y0 + dy, x1 + dx, y1 + dy, x1 - dx, y1 - dy, x0 - dx, y0 - dy];
  return Number.isFinite(share) ? { outline: polyOutline(corners, true), evenOdd: false, transform } : undefined;
}

class HiddenContent {
  private readonly covers: BoxIndex<Cover>;
  private readonly areas = new Map<Area, FilledArea>();

  constructor(
    private readonly view: Bounds,
    /** Anything thinner than this is too thin to hide any of the drawing's letters or images. */
    private readonly thinnest: number,
    private readonly ledger: Ledger,
  ) {
    this.covers = new BoxIndex(Math.max(view[2], view[3]));
  }

  private filled(area: Area): FilledArea {
    const filled = this.areas.get(area) ?? new FilledArea(area, (work) => this.ledger.spend(work));
    this.areas.set(area, filled);
    return filled;
  }

  private addCover(mark: Mark, around: Surroundings): void {
    const opaque = opaqueAreaOf(mark, this.thinnest);
    const area = opaque && this.filled(opaque);
    if (area && shorterSide(area.bounds) >= this.thinnest) this.covers.add({ area, around }, area.bounds);
  }

  private someCover(box: Bounds, test: (cover: Cover) => boolean): boolean {
    return this.covers.some(
      box,
      (cover) => cover.around.layer.isOpen && intersects(cover.area.bounds, box) && test(cover),
    );
  }

  /** Whether the topmost mark of a mask that decides it lets the box show. Undefined if none reaches the box. */
  private showsThrough(marks: readonly Mark[], by: Mask["by"], box: Bounds): boolean | undefined {
    this.ledger.spend(marks.length / 16);
    for (const mark of marks.toReversed()) {
      if (mark.kind === "group") {
        if (mark.clip && this.filled(mark.clip).coverageOf(box) === "outside") continue;
        if (this.showsThrough(mark.marks, by, box)) return true;
        continue;
      }
      if (mark.kind !== "shape") return true;
      const coverage = this.filled(mark).coverageOf(box);
      if (by === "luminance" && isBlack(mark.fill) && isBlack(mark.stroke?.ink)) {
        if (coverage === "inside" && isOpaque(mark.fill)) return false;
      } else if (mark.stroke || coverage !== "outside") return true;
    }
    return undefined;
  }

  private isHidden(box: Bounds, { clips, masks }: Surroundings): boolean {
    if (!intersects(this.view, box) || clips.some((clip) => clip.coverageOf(box) === "outside")) return true;
    if (masks.some(({ marks, by }) => !this.showsThrough(marks, by, box))) return true;
    const holdsBox = (area: FilledArea) => contains(area.bounds, box) && area.coverageOf(box) === "inside";
    return this.someCover(box, ({ area, around }) => holdsBox(area) && around.clips.every(holdsBox));
  }

  private isAllInSight(box: Bounds, { clips, masks }: Surroundings): boolean {
    if (masks.length > 0 || !contains(this.view, box)) return false;
    return clips.every((clip) => clip.coverageOf(box) === "inside") && !this.someCover(box, () => true);
  }

  private visibleRuns(run: GlyphRun, text: Lettering, around: Surroundings): GlyphRun[] {
    const reach = ((text.stroke?.width ?? 0) * scaleOf(text.transform)) / 2;
    const stretches: Piece[][] = [[]];
    for (const piece of piecesOf(run, text)) {
      const { ink } = piece;
      const box: Bounds | undefined = ink && [ink[0] - reach, ink[1] - reach, ink[2] + reach, ink[3] + reach];
      if (box && this.isHidden(box, around)) stretches.push([]);
      else stretches.at(-1)?.push(piece);
    }
    if (stretches.length === 1) return [run];
    return stretches.filter((pieces) => pieces.some(({ ink }) => ink)).map((pieces) => runOf(pieces, run));
  }

  private visibleText(text: Lettering, around: Surroundings): Lettering | undefined {
    const inks = [text.fill, text.stroke?.ink];
    if (!inks.some((ink) => ink && alphasOf(ink).some((alpha) => alpha * around.opacity >= LEAST_OPACITY))) return;
    if (fontSizeOf(text) < LEAST_TEXT_SIZE * Math.max(this.view[2], this.view[3])) return;
    if (this.isAllInSight(lineBoxOf(text), around)) return text;
    const runs = text.runs.flatMap((run) => this.visibleRuns(run, text, around));
    return runs.length > 0 ? { ...text, runs } : undefined;
  }

  private visibleGroup(group: Group, around: Surroundings): Group | undefined {
    const { clip, mask, opacity, blend } = group;
    const isSeeThrough = opacity < 1 || mask !== undefined || (blend !== undefined && blend !== "normal");
    const layer = isSeeThrough ? { isOpen: true } : around.layer;
    const marks = this.visibleMarks(group.marks, {
      clips: clip ? [...around.clips, this.filled(clip)] : around.clips,
      masks: mask ? [...around.masks, mask] : around.masks,
      opacity: around.opacity * opacity,
      layer,
    });
    if (isSeeThrough) layer.isOpen = false;
    return marks.length > 0 ? { ...group, marks } : undefined;
  }

  private visibleMark(mark: Mark, around: Surroundings): Mark | undefined {
    if (mark.kind === "group") return this.visibleGroup(mark, around);
    if (mark.kind === "text") return this.visibleText(mark, around);
    if (mark.kind === "image") {
      if (around.opacity < LEAST_OPACITY || this.isHidden(transformBounds([0, 0, 1, 1], mark.transform), around))
        return;
    }
    this.addCover(mark, around);
    return mark;
  }

  visibleMarks(marks: readonly Mark[], around: Surroundings): Mark[] {
    const fromTheTop = marks.toReversed().flatMap((mark) => this.visibleMark(mark, around) ?? []);
    return fromTheTop.reverse();
  }
}

export const hasTextOrImage = (mark: Mark): boolean =>
  mark.kind === "group" ? mark.marks.some(hasTextOrImage) : mark.kind !== "shape";

/** `view` is the part of the drawing's space that is shown, from the origin. */
export function withoutHiddenContent(marks: readonly Mark[], view: Bounds, ledger: Ledger): readonly Mark[] {
  // The shapes under the lowest text, which are most of a map or a chart, hide nothing that matters.
  const lowest = marks.findIndex(hasTextOrImage);
  if (lowest < 0) return marks;
  const hidden = new HiddenContent(view, smallestAmong(marks), ledger);
  const around = { clips: [], masks: [], opacity: 1, layer: { isOpen: true } };
  return [...marks.slice(0, lowest), ...hidden.visibleMarks(marks.slice(lowest), around)];
}
