// Puts a page's frames in the order of painting (CSS 2, appendix E). Layout leaves them in reading order.
//
// A stacking context paints its own background, the boxes with a negative `zIndex`, the backgrounds of its blocks, its floats, its
// text and pictures, and last its positioned boxes, by `zIndex`. A float, an inline box and a positioned box with no `zIndex`
// paint their content in that order too, but the positioned boxes in them belong to the context round them.
//
// The order matters only where two things overlap, and text is copied from a file in the order of painting. So a frame moves only
// if it must: to the start or the end of its context, inside copies of the groups that were round it.

import { type Bounds, NOWHERE, transformBounds, union } from "../base/geometry.js";
import { TOLERANCE } from "../base/units.js";
import { type BoxFrame, boxFrame, countBackgrounds, FLAG, type Frame, flagsOf, type GroupFrame } from "./frame.js";
import { boundsOfRect, group, isTranslation, matrixOf } from "./group.js";

/** What is painted in one piece: a box's decoration, a paragraph, a picture or a whole stacking context. */
interface PaintItem {
  readonly frame: Frame;
  readonly scope: PaintScope;
  readonly bounds: Bounds;
  readonly isDecoration: boolean;
  /** Its place in the reading order, and in the order of painting. */
  readonly index: number;
  order: number;
  /** The items that overlap it, and that are painted before it. */
  readonly under: PaintItem[];
  movesTo: "start" | "end" | undefined;
}

/** The items of a box that is painted as if it were a stacking context, in the order of painting. */
interface PaintLayer {
  readonly backgrounds: PaintItem[];
  readonly floats: PaintLayer[];
  readonly content: (PaintItem | PaintLayer)[];
}

/** Where a frame is in its stacking context. */
interface PaintScope {
  readonly layer: PaintLayer;
  /** The groups round it, from the innermost. They only move and clip. */
  readonly groups: readonly GroupFrame[];
  readonly dx: number;
  readonly dy: number;
  readonly parent: BoxFrame;
  readonly followsCss: boolean;
}

/** Makes a frame again, once it is known which items move. */
type Rebuild = () => Frame[];

/** If finding the overlaps takes more comparisons than this for each item, all items move. */
const MAX_COMPARISONS = 400;

const newLayer = (): PaintLayer => ({ backgrounds: [], floats: [], content: [] });

function addItemsOf(each: PaintItem | PaintLayer, items: PaintItem[]): void {
  if ("frame" in each) items.push(each);
  else for (const list of [each.backgrounds, each.floats, each.content]) for (const one of list) addItemsOf(one, items);
}

/** The area that a frame paints, or a little more. */
function boundsOf(frame: Frame): Bounds {
  if (frame.kind === "pending") return boundsOf(frame.resolve(1) ?? group([], {}));
  if (frame.kind === "picture") return boundsOfRect(frame.clip ?? frame);
  if (frame.kind === "rule") return boundsOfRect(frame);
  let bounds = frame.kind === "line" || (frame.kind === "box" && frame.decoration) ? boundsOfRect(frame) : NOWHERE;
  for (const child of frame.kind === "line" ? (frame.behind ?? []) : frame.children)
    bounds = union(bounds, boundsOf(child));
  if (frame.kind === "group") return bounds[0] > bounds[2] ? bounds : transformBounds(bounds, matrixOf(frame));
  for (const { x, y, blur, spread } of (frame.kind === "box" && frame.decoration?.shadows) || []) {
    const reach = Math.max(Math.abs(x), Math.abs(y)) + blur + spread;
    const [left, top, right, bottom] = bounds;
    bounds = union(bounds, [left - reach, top - reach, right + reach, bottom + reach]);
  }
  return bounds;
}

/** Fills in `under`. Returns whether any two items that overlap are in the wrong order, or undefined if it gives up. */
function findOverlaps(items: readonly PaintItem[]): boolean | undefined {
  let open: PaintItem[] = [];
  let comparisons = 0;
  let isWrong = false;
  for (const item of items.filter(({ bounds }) => bounds[0] < bounds[2]).sort((a, b) => a.bounds[1] - b.bounds[1])) {
    const [left, top, right] = item.bounds;
    open = open.filter(({ bounds }) => bounds[3] > top + TOLERANCE);
    comparisons += open.length;
    if (comparisons > MAX_COMPARISONS * items.length) return undefined;
    for (const other of open) {
      if (other.bounds[2] <= left + TOLERANCE || right <= other.bounds[0] + TOLERANCE) continue;
      const [lower, upper] = other.order < item.order ? [other, item] : [item, other];
      upper.under.push(lower);
      isWrong ||= lower.index > upper.index;
    }
    open.push(item);
  }
  return isWrong;
}

class StackingContext {
  private count = 0;
  /** Whether anything has moved in a context inside this one. */
  private hasInnerMoves = false;
  private readonly positioned: { readonly zIndex: number; readonly content: PaintItem | PaintLayer }[] = [];

  constructor(private readonly keepsPlaces: boolean) {}

  private itemOf(frame: Frame, scope: PaintScope, isDecoration = false): PaintItem {
    const [left, top, right, bottom] = boundsOf(frame);
    const bounds = [left + scope.dx, top + scope.dy, right + scope.dx, bottom + scope.dy] as const;
    return { frame, scope, bounds, isDecoration, index: this.count++, order: 0, under: [], movesTo: undefined };
  }

  private addWhole(frame: Frame, scope: PaintScope, zIndex?: number): Rebuild {
    const item = this.itemOf(frame, scope);
    if (zIndex === undefined) scope.layer.content.push(item);
    else this.positioned.push({ zIndex, content: item });
    return () => (!item.movesTo ? [frame] : this.keepsPlaces ? [{ ...group([frame], {}), formKey: item }] : []);
  }

  private addBox(box: BoxFrame, outer: PaintScope): Rebuild {
    const { stacking, flags, role, path, children } = box;
    if (typeof stacking === "number") {
      const inner = ordered(box, this.keepsPlaces);
      this.hasInnerMoves ||= inner !== box;
      return this.addWhole(inner, outer, stacking);
    }
    const followsCss = outer.followsCss || (flags & FLAG.isCssBox) !== 0;
    const layer = stacking || role === "inline" ? newLayer() : outer.layer;
    if (stacking === "positioned") this.positioned.push({ zIndex: 0, content: layer });
    else if (layer !== outer.layer) outer.layer[stacking === "float" ? "floats" : "content"].push(layer);
    const scope = { layer, groups: outer.groups, dx: outer.dx, dy: outer.dy, parent: box, followsCss };
    const hasBlocks =
      flags & FLAG.isCssBox ? role !== "text" || box.decoration : flags & FLAG.followsCss && role !== "text";
    if (!hasBlocks && !(flagsOf(children) & FLAG.hasLayers)) return this.addWhole(box, scope);

    const count = countBackgrounds(children);
    const { decoration } = box;
    const extra = { decoration, flags: flags & FLAG.isCssBox };
    const item = decoration && this.itemOf(boxFrame("space", path, box, children.slice(0, count), extra), scope, true);
    if (item) layer[followsCss ? "backgrounds" : "content"].push(item);
    const rebuild = this.addAll(item ? children.slice(count) : children, scope);
    return () => {
      const stays = item && !item.movesTo;
      const content = [...(stays ? children.slice(0, count) : []), ...rebuild()];
      return [boxFrame(role, path, box, content, { ...box, decoration: stays ? decoration : undefined })];
    };
  }

  private addAll(frames: readonly Frame[], scope: PaintScope): Rebuild {
    const rebuilds = frames.map((frame): Rebuild => {
      if (frame.kind === "box") return this.addBox(frame, scope);
      if (frame.kind !== "group") return this.addWhole(frame, scope);
      const { matrix, opacity, children } = frame;
      if (opacity < 1 || !isTranslation(matrix)) {
        const inOrder = reorder(children, scope.parent, this.keepsPlaces);
        this.hasInnerMoves ||= inOrder !== children;
        return this.addWhole({ ...frame, children: inOrder }, scope);
      }
      const inner = { ...scope, groups: [frame, ...scope.groups], dx: scope.dx + matrix[4], dy: scope.dy + matrix[5] };
      const rebuild = this.addAll(children, inner);
      return () => [{ ...frame, children: rebuild() }];
    });
    return () => rebuilds.flatMap((rebuild) => rebuild());
  }

  /** An item at its new place. */
  private moved(item: PaintItem): Frame {
    const { frame, isDecoration, scope } = item;
    const drawn = this.keepsPlaces && !isDecoration ? { ...group([], {}), formKey: item } : frame;
    const { path, flags, role } = scope.parent;
    const extra = { flags: scope.followsCss ? flags | FLAG.isCssBox : flags };
    const box: Frame = boxFrame(role === "decoration" ? role : "space", path, scope.parent, [drawn], extra);
    return scope.groups.reduce((inner: Frame, outer) => ({ ...outer, children: [inner] }), box);
  }

  /** The frames of a context's content. `parent` is the box that they are in. */
  reorder(frames: readonly Frame[], parent: BoxFrame): readonly Frame[] {
    const layer = newLayer();
    const followsCss = (parent.flags & FLAG.isCssBox) !== 0;
    const rebuild = this.addAll(frames, { layer, groups: [], dx: 0, dy: 0, parent, followsCss });
    const items: PaintItem[] = [];
    const positioned = this.positioned.sort((a, b) => a.zIndex - b.zIndex);
    for (const { zIndex, content } of positioned) if (zIndex < 0) addItemsOf(content, items);
    const behindFlow = items.length;
    addItemsOf(layer, items);
    for (const { zIndex, content } of positioned) if (zIndex >= 0) addItemsOf(content, items);
    for (const [order, item] of items.entries()) item.order = order;

    const isWrong = items.every(({ index, order }) => index === order) ? false : findOverlaps(items);
    if (isWrong === false) return this.hasInnerMoves ? rebuild() : frames;
    for (const item of items) {
      const { under, index, order, isDecoration } = item;
      if (isWrong === undefined) item.movesTo = "end";
      else if (order < behindFlow) item.movesTo = "start";
      else if (isDecoration && item.scope.followsCss && under.every(({ movesTo }) => movesTo === "start"))
        item.movesTo = "start";
      else if (under.some((other) => (other.movesTo ? other.movesTo === "end" : other.index > index)))
        item.movesTo = "end";
    }
    const at = (place: PaintItem["movesTo"]) =>
      items.flatMap((item) => (item.movesTo === place ? this.moved(item) : []));
    return [...at("start"), ...rebuild(), ...at("end")];
  }
}

function reorder(frames: readonly Frame[], parent: BoxFrame, keepsPlaces: boolean): readonly Frame[] {
  const [only] = frames;
  // A box that is faded or transformed is in a group, and its own decoration is under all that it holds.
  if (frames.length === 1 && only?.kind === "box" && typeof only.stacking === "number") {
    const inner = ordered(only, keepsPlaces);
    return inner === only ? frames : [inner];
  }
  const needsOrder = flagsOf(frames) & (FLAG.followsCss | FLAG.hasLayers);
  return needsOrder ? new StackingContext(keepsPlaces).reorder(frames, parent) : frames;
}

function ordered(box: BoxFrame, keepsPlaces: boolean): BoxFrame {
  const count = countBackgrounds(box.children);
  const inReadingOrder = box.children.slice(count);
  const content = reorder(inReadingOrder, box, keepsPlaces);
  if (content === inReadingOrder) return box;
  return boxFrame(box.role, box.path, box, [...box.children.slice(0, count), ...content], box);
}

/** The checks for covered text and for overlap, and then the writer, each ask for a page's regions in order. */
const orderedRegions = new WeakMap<BoxFrame, BoxFrame>();

function orderedRegion(region: BoxFrame, keepsPlaces: boolean): BoxFrame {
  if (!(region.flags & (FLAG.followsCss | FLAG.hasLayers))) return region;
  if (keepsPlaces) return ordered(region, true);
  const result = orderedRegions.get(region) ?? ordered(region, false);
  orderedRegions.set(region, result);
  return result;
}

/**
 * The regions of a page, with their frames in the order of painting. With `keepsPlaces`, a frame that is content also stays in the
 * reading order, for the tags. It is then in a group with a `formKey`, and an empty group with that key says where it is painted.
 */
export const inPaintOrder = (regions: readonly BoxFrame[], keepsPlaces = false): readonly BoxFrame[] =>
  regions.map((region) => orderedRegion(region, keepsPlaces));
