// Removes the text and images that nobody can see, since a PDF reader could still copy or extract them.
//
// Graphics are visited from the topmost one down. Each opaque shape on the way is remembered as an occluder of what lies
// beneath it. A glyph or an image is hidden if it is outside the picture or a clip path, masked out, transparent, or
// wholly under one occluder. Text is tested as a whole first, and glyph by glyph only if part of it may be hidden.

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
import type { BlendMode, Graphic, GroupGraphic, PaintStyle, SoftMask, TextGraphic } from "../../frame/drawing.js";
import type { GlyphRun } from "../../frame/glyphs.js";
import { polyOutline, rectOutline } from "../outline.js";
import { BoxIndex } from "./box-index.js";
import type { SvgBudget } from "./budget.js";
import { isShadowOnly } from "./filter/pending.js";
import { fontSizeOf, type GlyphPiece, lineBoxOf, runFromPieces, splitIntoPieces } from "./glyph-boxes.js";

/** A lower opacity changes no 8-bit pixel. */
const MIN_OPACITY = 1 / 510;
/** As a fraction of the picture's longer side. Smaller text cannot be read, even on a poster. */
const MIN_TEXT_SIZE = 1 / 10_000;
/** As a fraction of the font size. An occluder must be at least this wide to hide a letter. */
const LETTER_SIZE = 0.4;
const UNIT_SQUARE = rectOutline(0, 0, 1, 1);

/**
 * A group that is not opaque. Its shapes hide other graphics in it, but not what lies under the group. So its occluders
 * count only while the group is being visited, which is while it is open.
 */
interface TransparencyGroup {
  isOpen: boolean;
}

/** The combined effect of all the groups that enclose a graphic. */
interface EnclosingEffects {
  readonly clips: readonly FilledArea[];
  readonly masks: readonly SoftMask[];
  readonly opacity: number;
  readonly transparencyGroup: TransparencyGroup;
}

interface Occluder {
  readonly area: FilledArea;
  readonly enclosing: EnclosingEffects;
}

export const alphasOf = ({ source, opacity }: PaintStyle): number[] => {
  if (source.kind === "tile") return [0, opacity];
  return (source.kind === "color" ? [source] : source.stops).map(({ paint }) => (opacity * paint.alpha) / OPAQUE);
};

export const isOpaque = (paintStyle: PaintStyle | undefined) =>
  paintStyle !== undefined && alphasOf(paintStyle).every((alpha) => alpha === 1);

const isBlack = (paintStyle: PaintStyle | undefined) =>
  !paintStyle ||
  (paintStyle.source.kind === "color" && paintStyle.source.paint.channels.every((channel) => channel === 0));

/** For some blend modes, the value of the channels of a colour that hides all that is under it. */
const COVERING_CHANNELS: Partial<Record<BlendMode, number>> = {
  multiply: 0,
  darken: 0,
  screen: OPAQUE,
  lighten: OPAQUE,
};

/** Whether the group's opaque shapes hide what is under it. A black bar does so even when it is multiplied. */
function coversWhenBlended({ blend = "normal", graphics }: GroupGraphic): boolean {
  const isCovering = (paintStyle: PaintStyle | undefined) =>
    !paintStyle ||
    (paintStyle.source.kind === "color" &&
      paintStyle.source.paint.channels.every((channel) => channel === COVERING_CHANNELS[blend]));
  const covers = (graphic: Graphic): boolean =>
    graphic.kind === "group"
      ? graphic.graphics.every(covers)
      : graphic.kind !== "image" && isCovering(graphic.fill) && isCovering(graphic.stroke?.paintStyle);
  return blend === "normal" || graphics.every(covers);
}

const shorterSide = ([left, top, right, bottom]: Bounds) => Math.min(right - left, bottom - top);

/** The size of the smallest letter or image in a graphic. It is infinite if the graphic has none. */
function smallestIn(graphic: Graphic): number {
  if (graphic.kind === "group") return smallestAmong(graphic.graphics);
  if (graphic.kind === "image") return shorterSide(transformBounds([0, 0, 1, 1], graphic.transform));
  return graphic.kind === "text" && graphic.runs.length > 0 ? LETTER_SIZE * fontSizeOf(graphic) : Infinity;
}

const smallestAmong = (graphics: readonly Graphic[]) =>
  graphics.reduce((min, graphic) => Math.min(min, smallestIn(graphic)), Infinity);

/** The area that a graphic paints over completely, if there is one. */
function opaqueAreaOf(graphic: Graphic, minOccluderSize: number): Area | undefined {
  if (graphic.kind === "image" && !graphic.raster.alpha)
    return { outline: UNIT_SQUARE, evenOdd: false, transform: graphic.transform };
  if (graphic.kind !== "shape") return undefined;
  if (isOpaque(graphic.fill)) return graphic;
  const { stroke, outline, transform } = graphic;
  if (!stroke || outline.verbs !== "ML" || stroke.dashes.length > 0 || !isOpaque(stroke.paintStyle)) return undefined;
  if (stroke.width * scaleOf(transform) < minOccluderSize) return undefined;
  // A thick straight line covers a rectangle.
  const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = outline.coordinates;
  const share = stroke.width / 2 / distance(x1 - x0, y1 - y0);
  const [dx, dy] = [(y0 - y1) * share, (x1 - x0) * share];
  const corners = [x0 + dx, y0 + dy, x1 + dx, y1 + dy, x1 - dx, y1 - dy, x0 - dx, y0 - dy];
  return Number.isFinite(share) ? { outline: polyOutline(corners, true), evenOdd: false, transform } : undefined;
}

class HiddenContentRemover {
  private readonly occluders: BoxIndex<Occluder>;
  private readonly areas = new Map<Area, FilledArea>();

  constructor(
    private readonly view: Bounds,
    /** Anything thinner than this is too thin to hide any of the drawing's letters or images. */
    private readonly minOccluderSize: number,
    private readonly budget: SvgBudget,
  ) {
    this.occluders = new BoxIndex(Math.max(view[2], view[3]));
  }

  private filled(area: Area): FilledArea {
    const filled = this.areas.get(area) ?? new FilledArea(area, (work) => this.budget.spend(work));
    this.areas.set(area, filled);
    return filled;
  }

  private addOccluder(graphic: Graphic, enclosing: EnclosingEffects): void {
    const opaque = opaqueAreaOf(graphic, this.minOccluderSize);
    const area = opaque && this.filled(opaque);
    if (area && shorterSide(area.bounds) >= this.minOccluderSize) this.occluders.add({ area, enclosing }, area.bounds);
  }

  private someOccluder(box: Bounds, test: (occluder: Occluder) => boolean): boolean {
    return this.occluders.some(
      box,
      (occluder) =>
        occluder.enclosing.transparencyGroup.isOpen && intersects(occluder.area.bounds, box) && test(occluder),
    );
  }

  /**
   * Whether a mask lets any of the box show. Its topmost graphic that reaches the box decides. Undefined if none reaches
   * it.
   */
  private showsThrough(graphics: readonly Graphic[], by: SoftMask["by"], box: Bounds): boolean | undefined {
    this.budget.spend(graphics.length / 16);
    for (const graphic of graphics.toReversed()) {
      if (graphic.kind === "group") {
        if (graphic.clip && this.filled(graphic.clip).coverageOf(box) === "outside") continue;
        if (this.showsThrough(graphic.graphics, by, box)) return true;
        continue;
      }
      if (graphic.kind !== "shape") return true;
      const coverage = this.filled(graphic).coverageOf(box);
      if (by === "luminance" && isBlack(graphic.fill) && isBlack(graphic.stroke?.paintStyle)) {
        if (coverage === "inside" && isOpaque(graphic.fill)) return false;
      } else if (graphic.stroke || coverage !== "outside") return true;
    }
    return undefined;
  }

  private isHidden(box: Bounds, { clips, masks }: EnclosingEffects): boolean {
    if (!intersects(this.view, box) || clips.some((clip) => clip.coverageOf(box) === "outside")) return true;
    if (masks.some(({ graphics, by }) => !this.showsThrough(graphics, by, box))) return true;
    const holdsBox = (area: FilledArea) => contains(area.bounds, box) && area.coverageOf(box) === "inside";
    return this.someOccluder(box, ({ area, enclosing }) => holdsBox(area) && enclosing.clips.every(holdsBox));
  }

  private isFullyVisible(box: Bounds, { clips, masks }: EnclosingEffects): boolean {
    if (masks.length > 0 || !contains(this.view, box)) return false;
    return clips.every((clip) => clip.coverageOf(box) === "inside") && !this.someOccluder(box, () => true);
  }

  private visibleRuns(run: GlyphRun, text: TextGraphic, enclosing: EnclosingEffects): GlyphRun[] {
    const halfStroke = ((text.stroke?.width ?? 0) * scaleOf(text.transform)) / 2;
    const stretches: GlyphPiece[][] = [[]];
    for (const piece of splitIntoPieces(run, text)) {
      const { ink } = piece;
      const box: Bounds | undefined = ink && [
        ink[0] - halfStroke,
        ink[1] - halfStroke,
        ink[2] + halfStroke,
        ink[3] + halfStroke,
      ];
      if (box && this.isHidden(box, enclosing)) stretches.push([]);
      else stretches.at(-1)?.push(piece);
    }
    if (stretches.length === 1) return [run];
    return stretches.filter((pieces) => pieces.some(({ ink }) => ink)).map((pieces) => runFromPieces(pieces, run));
  }

  private visibleText(text: TextGraphic, enclosing: EnclosingEffects): TextGraphic | undefined {
    const paintStyles = [text.fill, text.stroke?.paintStyle];
    if (
      !paintStyles.some(
        (paintStyle) => paintStyle && alphasOf(paintStyle).some((alpha) => alpha * enclosing.opacity >= MIN_OPACITY),
      )
    )
      return;
    if (fontSizeOf(text) < MIN_TEXT_SIZE * Math.max(this.view[2], this.view[3])) return;
    if (this.isFullyVisible(lineBoxOf(text), enclosing)) return text;
    const runs = text.runs.flatMap((run) => this.visibleRuns(run, text, enclosing));
    return runs.length > 0 ? { ...text, runs } : undefined;
  }

  private visibleGroup(group: GroupGraphic, enclosing: EnclosingEffects): GroupGraphic | undefined {
    const { clip, mask, opacity } = group;
    const isSeeThrough = opacity < 1 || mask !== undefined || isShadowOnly(group) || !coversWhenBlended(group);
    const transparencyGroup = isSeeThrough ? { isOpen: true } : enclosing.transparencyGroup;
    const graphics = this.visibleGraphics(group.graphics, {
      clips: clip ? [...enclosing.clips, this.filled(clip)] : enclosing.clips,
      masks: mask ? [...enclosing.masks, mask] : enclosing.masks,
      opacity: enclosing.opacity * opacity,
      transparencyGroup,
    });
    if (isSeeThrough) transparencyGroup.isOpen = false;
    return graphics.length > 0 ? { ...group, graphics } : undefined;
  }

  private visibleGraphic(graphic: Graphic, enclosing: EnclosingEffects): Graphic | undefined {
    if (graphic.kind === "group") return this.visibleGroup(graphic, enclosing);
    if (graphic.kind === "text") return this.visibleText(graphic, enclosing);
    if (graphic.kind === "image") {
      if (enclosing.opacity < MIN_OPACITY || this.isHidden(transformBounds([0, 0, 1, 1], graphic.transform), enclosing))
        return;
    }
    this.addOccluder(graphic, enclosing);
    return graphic;
  }

  visibleGraphics(graphics: readonly Graphic[], enclosing: EnclosingEffects): Graphic[] {
    const fromTheTop = graphics.toReversed().flatMap((graphic) => this.visibleGraphic(graphic, enclosing) ?? []);
    return fromTheTop.reverse();
  }
}

export const hasTextOrImage = (graphic: Graphic): boolean =>
  graphic.kind === "group" ? graphic.graphics.some(hasTextOrImage) : graphic.kind !== "shape";

/** `view` is the visible part of the drawing's space. No coordinate of it is negative. */
export function removeHiddenContent(graphics: readonly Graphic[], view: Bounds, budget: SvgBudget): readonly Graphic[] {
  // The shapes under the lowest text or image need no visit. They are most of a map or a chart.
  const lowest = graphics.findIndex(hasTextOrImage);
  if (lowest < 0) return graphics;
  const remover = new HiddenContentRemover(view, smallestAmong(graphics), budget);
  const enclosing = { clips: [], masks: [], opacity: 1, transparencyGroup: { isOpen: true } };
  return [...graphics.slice(0, lowest), ...remover.visibleGraphics(graphics.slice(lowest), enclosing)];
}
