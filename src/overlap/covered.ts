// Removes from a web page the words and pictures that nobody can see, so that nobody can copy them out of the file.
//
// On a web page, overlap is the author's wish, and no error. A word is left out if it is transparent, if something opaque
// is painted over all of it, or if it has the colour of what is behind it. All that the page paints is listed first, as layers.
// Each word that is near a suspect layer is then tested at a grid of points.
//
// A fragment of HTML has boxes that follow CSS among others. A word outside those boxes is left out only if one of them hides it.

import { apply, type Bounds, intersects } from "../base/geometry.js";
import { isSameColor, MIN_OPACITY, OPAQUE, type Paint } from "../base/paint.js";
import { POINT } from "../base/units.js";
import {
  type BoxFrame,
  boxFrame,
  FLAG,
  type Frame,
  type GroupFrame,
  type PictureFrame,
  type Rect,
} from "../frame/frame.js";
import type { GlyphRun } from "../frame/glyphs.js";
import { boundsOfRect, enterGroup, NO_TRANSFORM, type PageTransform, withChildren } from "../frame/group.js";
import { inPaintOrder } from "../frame/paint-order.js";
import type { TextLineFrame } from "../frame/search.js";
import { visiblePartOf } from "../frame/visible-words.js";
import {
  boundsOnPage,
  type OpaqueArea,
  opaqueAreaOfPicture,
  opaqueAreaOfRect,
  opaqueAreaOnPage,
} from "./opaque-area.js";

/** Something that the page paints, other than text. */
interface PaintedLayer {
  /** Its place in the order of painting. */
  readonly order: number;
  readonly bounds: Bounds;
  /** Where it hides what is under it. Undefined if it lets that show through. */
  readonly opaqueArea: () => OpaqueArea | undefined;
  /** Set if it is all one opaque colour. */
  readonly paint: Paint | undefined;
  readonly followsCss: boolean;
  /** The innermost faded group that it is in. It can hide only what is in that group too. */
  readonly faded: OrderRange;
}

interface OrderRange {
  readonly first: number;
  last: number;
}

/** A line or a picture, as it is painted. */
interface PaintedContent {
  /** How many layers were painted before it. */
  readonly order: number;
  readonly transform: PageTransform;
  readonly followsCss: boolean;
}

/** Layers are indexed by horizontal bands of this height, so that a page takes linear time. */
const BAND_HEIGHT = 32 * POINT;
/** A border that is thinner than this neither hides a word nor is the background of one. */
const MIN_BORDER_WIDTH = 3 * POINT;
const MAX_SAMPLES_ACROSS = 64;
const COVERED = "Words that are covered, or that have the colour of their background, are left out.";
const WHITE: Paint = { channels: [OPAQUE, OPAQUE, OPAQUE], alpha: OPAQUE, name: "#ffffff" };

const upright = (bounds: Bounds, transform: PageTransform) =>
  transform === NO_TRANSFORM ? bounds : boundsOnPage(bounds, transform);

class PageLayers {
  private readonly bands = new Map<number, PaintedLayer[]>();
  private count = 0;
  private faded: OrderRange = { first: 0, last: Number.POSITIVE_INFINITY };
  private followsCss = false;
  /** For each line and picture, how many layers were painted before it. */
  readonly orderOf = new Map<Frame, number>();

  constructor(
    private readonly page: Pick<Rect, "height"> & { readonly background: Paint | undefined },
    private readonly tick: () => void,
  ) {}

  private bandsOf([, top, , bottom]: Bounds): PaintedLayer[][] {
    const bands: PaintedLayer[][] = [];
    const last = Math.floor(Math.min(bottom, this.page.height) / BAND_HEIGHT);
    for (let index = Math.floor(Math.max(0, top) / BAND_HEIGHT); index <= last; index++) {
      const band = this.bands.get(index) ?? [];
      this.bands.set(index, band);
      bands.push(band);
    }
    return bands;
  }

  private add(rect: Rect, transform: PageTransform, areaOf: () => OpaqueArea | undefined, paint?: Paint): void {
    const isOpaque = (paint?.alpha ?? OPAQUE) === OPAQUE;
    let known: { readonly area: OpaqueArea | undefined } | undefined;
    const onPage = (area: OpaqueArea | undefined) => area && opaqueAreaOnPage(area, transform);
    const layer = {
      order: this.count++,
      bounds: upright(boundsOfRect(rect), transform),
      opaqueArea: () => (known ??= { area: isOpaque ? onPage(areaOf()) : undefined }).area,
      paint: isOpaque ? paint : undefined,
      followsCss: this.followsCss,
      faded: this.faded,
    };
    for (const band of this.bandsOf(layer.bounds)) band.push(layer);
  }

  private addFill(rect: Rect, paint: Paint, transform: PageTransform, box?: BoxFrame): void {
    if (paint.alpha > 0) this.add(rect, transform, () => opaqueAreaOfRect(rect, paint, box?.decoration?.radius), paint);
  }

  private addDecoration(box: BoxFrame, transform: PageTransform): void {
    const { x, y, width, height, decoration } = box;
    const { background, border, shadows = [], radius } = decoration ?? {};
    for (const shadow of shadows) {
      const grown = Math.max(0, shadow.spread + shadow.blur);
      const rect = {
        x: x + shadow.x - grown,
        y: y + shadow.y - grown,
        width: width + 2 * grown,
        height: height + 2 * grown,
      };
      this.add(rect, transform, () => undefined);
    }
    if (background) this.addFill(box, background, transform, box);
    if (shadows.some(({ inset }) => inset)) this.add(box, transform, () => undefined);
    if (!border) return;
    const { top, right, bottom, left } = border;
    const sides = [
      [top, { x, y, width, height: top.width }],
      [bottom, { x, y: y + height - bottom.width, width, height: bottom.width }],
      [left, { x, y, width: left.width, height }],
      [right, { x: x + width - right.width, y, width: right.width, height }],
    ] as const;
    // Sides of different colours meet at a slant, and round or dashed ones do not fill their rectangles.
    const isPlain =
      !radius && sides.every(([side]) => !side.style && (!side.width || side.paint.name === top.paint.name));
    for (const [{ width, paint }, rect] of sides)
      if (width < MIN_BORDER_WIDTH) continue;
      else if (isPlain) this.addFill(rect, paint, transform);
      else this.add(rect, transform, () => undefined);
  }

  private addPicture(picture: PictureFrame, transform: PageTransform): void {
    this.add(picture.clip ?? picture, transform, () => opaqueAreaOfPicture(picture, this.tick));
    this.orderOf.set(picture, this.count);
  }

  private addGroup(frame: GroupFrame, transform: PageTransform): void {
    const outer = this.faded;
    // The count skips a number at each end of a faded group, so that no line outside it has the order of one inside.
    if (frame.opacity < 1) this.faded = { first: ++this.count, last: 0 };
    this.addFrames(frame.children, enterGroup(transform, frame));
    if (frame.opacity < 1) this.faded.last = this.count++;
    this.faded = outer;
  }

  addFrames(frames: readonly Frame[], transform: PageTransform): void {
    for (const frame of frames) {
      if (frame.kind === "group") this.addGroup(frame, transform);
      else if (frame.kind === "box") {
        const outer = this.followsCss;
        this.followsCss ||= (frame.flags & FLAG.isCssBox) !== 0;
        if (frame.decoration) this.addDecoration(frame, transform);
        this.addFrames(frame.children, transform);
        this.followsCss = outer;
      } else if (frame.kind === "picture") this.addPicture(frame, transform);
      else if (frame.kind === "rule") {
        if (Math.min(frame.width, frame.height) >= MIN_BORDER_WIDTH) this.addFill(frame, frame.paint, transform);
      } else {
        const line = frame.kind === "line" ? frame : frame.resolve(1);
        this.addFrames(line?.behind ?? [], transform);
        this.orderOf.set(frame, this.count);
      }
    }
  }

  /** The layers that touch an area, from the last that was painted to the first. */
  private layersAt(bounds: Bounds): PaintedLayer[] {
    this.tick();
    const found = new Set<PaintedLayer>();
    for (const band of this.bandsOf(bounds))
      for (const layer of band) if (intersects(layer.bounds, bounds)) found.add(layer);
    return [...found].sort((a, b) => b.order - a.order);
  }

  /** A quick test, which nearly all text passes. `ink` is the colour of text, and undefined for a picture. */
  isSurelySeen(area: Bounds, { order, transform, followsCss }: PaintedContent, ink: Paint | undefined): boolean {
    if (
      ink &&
      followsCss &&
      (ink.alpha * transform.opacity < MIN_OPACITY * OPAQUE || isSameColor(ink, this.page.background ?? WHITE))
    )
      return false;
    const bounds = upright(area, transform);
    const isSuspect = (layer: PaintedLayer) =>
      (followsCss || layer.followsCss) &&
      intersects(layer.bounds, bounds) &&
      (layer.order >= order || (ink && layer.paint && isSameColor(ink, layer.paint)));
    return !this.bandsOf(bounds).some((band) => band.some(isSuspect));
  }

  /** Whether any of an area that is painted at `order` can be seen. */
  isSeen(area: Bounds, { order, transform, followsCss }: PaintedContent, ink: Paint | undefined): boolean {
    if (ink && followsCss && ink.alpha * transform.opacity < MIN_OPACITY * OPAQUE) return false;
    const layers = this.layersAt(upright(area, transform));
    const isSeenAt = (x: number, y: number) => {
      for (const layer of layers) {
        if (!intersects(layer.bounds, [x, y, x, y])) continue;
        const isInGroup = layer.faded.first <= order && order <= layer.faded.last;
        const isOpaque = isInGroup && layer.opaqueArea()?.isOpaque(x, y);
        const paint = isInGroup ? layer.paint : undefined;
        const mayHide = followsCss || layer.followsCss;
        if (layer.order >= order && isOpaque && mayHide) return false;
        if (layer.order < order && (isOpaque || !paint)) return !(mayHide && ink && paint && isSameColor(ink, paint));
      }
      return !ink || !followsCss || !isSameColor(ink, this.page.background ?? WHITE);
    };
    const [left, top, right, bottom] = area;
    const across = Math.max(2, Math.min(MAX_SAMPLES_ACROSS, Math.ceil((4 * (right - left)) / (bottom - top || 1))));
    const down = ink ? 3 : 16;
    for (let column = 0.5; column < across; column++)
      for (let row = 0.5; row < down; row++) {
        const [x, y] = [left + ((right - left) * column) / across, top + ((bottom - top) * row) / down];
        if (isSeenAt(...apply(transform.matrix, x, y))) return true;
      }
    return false;
  }
}

const boundsOfRun = ({ x, width, baseline, size }: GlyphRun): Bounds => [x, baseline - 0.7 * size, x + width, baseline];

function seenPartOfLine(frame: TextLineFrame, layers: PageLayers, at: PaintedContent): readonly Frame[] | undefined {
  const { runs = [], pictures = [] } = (frame.kind === "line" ? frame : frame.resolve(1)) ?? {};
  if (
    runs.every((run) => layers.isSurelySeen(boundsOfRun(run), at, run.paint)) &&
    pictures.every((picture) => layers.isSurelySeen(boundsOfRect(picture), at, undefined))
  )
    return undefined;
  let losesContent = false;
  const part = visiblePartOf(frame, ([left, top, right, bottom], run, isBlank) => {
    // What is below the baseline does not make a word readable. An emoji has colours of its own, and so has a shadow.
    const hasOtherColors =
      run?.font.colorLayers || run?.meaning.shadows?.some(({ paint }) => !isSameColor(paint, run.paint));
    const ink = run && hasOtherColors && run.paint.alpha > 0 ? undefined : run?.paint;
    const isSeen = layers.isSeen([left, top, right, run?.baseline ?? bottom], at, ink);
    losesContent ||= !isSeen && !isBlank;
    return isSeen;
  });
  return losesContent ? part : undefined;
}

const isDrawn = (frame: Frame): boolean =>
  frame.kind === "box" || frame.kind === "group" ? frame.children.some(isDrawn) : true;

/** Undefined if all of the frame stays. */
function seenPartOf(
  frame: Frame,
  layers: PageLayers,
  transform: PageTransform,
  followsCss = false,
): readonly Frame[] | undefined {
  if (frame.kind === "rule") return undefined;
  if (frame.kind !== "box" && frame.kind !== "group") {
    const at = { order: layers.orderOf.get(frame) ?? 0, transform, followsCss };
    if (frame.kind !== "picture") return seenPartOfLine(frame, layers, at);
    const test = [boundsOfRect(frame.clip ?? frame), at, undefined] as const;
    return frame.isBackground || layers.isSurelySeen(...test) || layers.isSeen(...test) ? undefined : [];
  }
  const inner = frame.kind === "group" ? enterGroup(transform, frame) : transform;
  const parts = frame.children.map((child) =>
    seenPartOf(child, layers, inner, followsCss || (frame.flags & FLAG.isCssBox) !== 0),
  );
  if (parts.every((part) => part === undefined)) return undefined;
  const children = frame.children.flatMap((child, index) => parts[index] ?? child);
  if (frame.kind === "group") return [withChildren(frame, children)];
  const [stated, flags] = [frame.navigation, frame.flags | FLAG.hidesWords];
  const navigation = stated && !children.some(isDrawn) ? { ...stated, link: undefined } : stated;
  const hadInk = (child: Frame, index: number) =>
    parts[index] && child.kind === "line" && child.runs.every(({ paint }) => paint.alpha > 0);
  const note = { level: "info", type: "left_out", message: COVERED, path: frame.path } as const;
  const diagnostics = frame.children.some(hadInk) ? [...(frame.diagnostics ?? []), note] : frame.diagnostics;
  return [boxFrame(frame.role, frame.path, frame, children, { ...frame, navigation, diagnostics, flags })];
}

export function withoutCoveredContent(
  regions: readonly BoxFrame[],
  page: Pick<Rect, "height"> & { readonly background: Paint | undefined },
  tick: () => void,
): BoxFrame[] {
  const layers = new PageLayers(page, tick);
  layers.addFrames(inPaintOrder(regions), NO_TRANSFORM);
  return regions.map((region) => {
    const [seen] = seenPartOf(region, layers, NO_TRANSFORM) ?? [];
    return seen?.kind === "box" ? seen : region;
  });
}
