// A node that its parent sizes and places: a child of a flex or a grid, a float, or a box with `position: "absolute"`.
//
// The parent reads the node's sizes and margins from here, and asks how large its content is. It then lays out a copy of the
// node that has none of those options left, and simply fills the rectangle that it is given.

import type { Sides } from "../../../base/paint.js";
import { childPath, type Path } from "../../../base/path.js";
import { isPercentage, type LengthValue, resolveLength } from "../../../base/units.js";
import { isStretchWidth, STRETCH_WIDTH, withBox } from "../../../document/box.js";
import { type BoxLayout, isAutoMargin, type SelfAlignment } from "../../../document/box-layout.js";
import { makeText } from "../../../document/content.js";
import { resolveBorder } from "../../../document/edges.js";
import { keywordOf } from "../../../document/length.js";
import type { Child, FlowItem, FlowNode } from "../../../document/nodes.js";
import { baselineOfBoxes } from "../../../frame/search.js";
import type { ComputedStyle } from "../../../text/style.js";
import type { WidthRange } from "../../../text/width-range.js";
import { isMirrored } from "../../core/align.js";
import { clamp, isNegative } from "../../core/box-size.js";
import { type Constraints, constrain, isolated } from "../../core/constraints.js";
import type { LayoutContext } from "../../core/context.js";
import { heightOf, lacksWidth } from "../../core/fragment.js";

/** The parent of some items. */
export interface ItemContainer {
  /** The constraints inside the parent's box. */
  readonly constraints: Constraints;
  readonly context: LayoutContext;
  /** The size that percentages are of. Where it is undefined, a size in percent counts as not stated, and a margin as 0. */
  readonly width: number | undefined;
  readonly height: number | undefined;
}

/** An item's options on one axis. Sizes include padding and border. Across the page, the start is the side where text starts. */
export class ItemAxis {
  readonly marginStart: number;
  readonly marginEnd: number;
  readonly margins: number;
  readonly hasAutoStart: boolean;
  readonly hasAutoEnd: boolean;

  constructor(
    readonly stated: number | undefined,
    readonly min: number | undefined,
    readonly max: number | undefined,
    /** Its padding and border, which no size can go below. */
    readonly insets: number,
    [start, end]: readonly (number | "auto")[],
  ) {
    this.marginStart = typeof start === "number" ? start : 0;
    this.marginEnd = typeof end === "number" ? end : 0;
    this.margins = this.marginStart + this.marginEnd;
    this.hasAutoStart = start === "auto";
    this.hasAutoEnd = end === "auto";
  }

  get hasAutoMargin(): boolean {
    return this.hasAutoStart || this.hasAutoEnd;
  }

  clamp(size: number): number {
    return Math.max(this.insets, clamp(size, this.min, this.max));
  }

  /** How much of `free` its auto margins put before it. */
  autoOffset(free: number): number {
    return this.hasAutoStart ? Math.max(0, free) / (this.hasAutoEnd ? 2 : 1) : 0;
  }
}

/** The height of an item at some width, and how far down its first line's baseline is. */
export interface ItemHeight {
  readonly height: number;
  readonly baseline: number | undefined;
}

interface Measurements {
  readonly style: ComputedStyle;
  range?: WidthRange;
  readonly heights: Map<string, ItemHeight>;
}

/** Each page measures a node once for each width. Without this, each level of nesting would double the work. */
const measurements = new WeakMap<LayoutContext, Map<FlowItem, Map<string, Measurements>>>();

function measurementsOf(node: FlowItem, key: string, style: ComputedStyle, context: LayoutContext): Measurements {
  const byNode = measurements.get(context) ?? new Map<FlowItem, Map<string, Measurements>>();
  const byKey = byNode.get(node) ?? new Map<string, Measurements>();
  const known = byKey.get(key);
  if (known?.style === style) return known;
  const made = { style, heights: new Map() };
  measurements.set(context, byNode.set(node, byKey.set(key, made)));
  return made;
}

const NO_OPTIONS: BoxLayout = {};

export class SizedItem {
  readonly node: FlowNode;
  readonly options: BoxLayout;
  readonly path: Path;
  readonly style: ComputedStyle;
  readonly x: ItemAxis;
  readonly y: ItemAxis;
  /** Width divided by height. */
  readonly ratio: number | undefined;
  /** A picture or a rotated box has a size of its own, so it is stretched only on request. */
  readonly keepsItsSize: boolean;
  private readonly padding: Sides<number> | undefined;
  private known: Measurements | undefined;

  constructor(
    readonly child: Child<FlowItem>,
    readonly container: ItemContainer,
  ) {
    const { constraints, context, width, height } = container;
    context.tick();
    const node = typeof child.node === "string" ? makeText([child.node]) : child.node;
    const { box } = node;
    const options = box.layout ?? NO_OPTIONS;
    this.node = node;
    this.options = options;
    this.path = childPath(constraints.path, child.steps);
    this.style = context.styles.derive(constraints.style, node.style, this.path);
    this.keepsItsSize = (node.kind === "picture" && !isStretchWidth(box.width)) || box.rotate !== 0;
    const isBarePicture =
      node.kind === "picture" && this.style.followsCss && !box.padding && !box.border && !node.defaultSize;
    const naturalRatio = isBarePicture ? node.source.width / node.source.height : undefined;
    this.ratio = box.rotate ? undefined : (options.aspectRatio ?? naturalRatio);

    const space = (length: LengthValue = 0) => this.resolve(length, width ?? 0) ?? 0;
    const margin = (length: LengthValue | undefined): number | "auto" =>
      isAutoMargin(length) ? "auto" : space(length);
    const border = box.border && resolveBorder(box.border, this.style.size);
    const { padding } = box;
    this.padding = padding && {
      top: space(padding.top),
      right: space(padding.right),
      bottom: space(padding.bottom),
      left: space(padding.left),
    };
    // A table's padding and border are those of its cells, and a rotated box's sizes turn with it.
    const inset = (side: keyof Sides<number>) =>
      box.rotate ? 0 : (this.padding?.[side] ?? 0) + (border?.[side].width ?? 0);
    const size = (length: LengthValue | undefined, of: number | undefined) =>
      box.rotate || keywordOf(length) ? undefined : this.resolve(length, of);
    const statedHeight = (length: LengthValue | undefined) => {
      const stated = size(length, height);
      return stated !== undefined && options.heightsExcludeInsets ? stated + inset("top") + inset("bottom") : stated;
    };
    // With no `position`, an `x` or a `right` is one more margin.
    const side = (length: LengthValue | undefined, offset: LengthValue | undefined) =>
      options.position || offset === undefined ? margin(length) : space(length) + space(offset);
    const sides = [side(options.marginLeft, box.x), side(options.marginRight, options.right)];
    if (isMirrored(constraints.style)) sides.reverse();
    this.y = new ItemAxis(
      statedHeight(box.height),
      statedHeight(options.minHeight),
      statedHeight(options.maxHeight),
      inset("top") + inset("bottom"),
      [margin(box.spaceBefore), margin(box.spaceAfter)],
    );
    const margins = sides.reduce((sum: number, side) => sum + (side === "auto" ? 0 : side), 0);
    const widthOf = (length: LengthValue | undefined) =>
      size(length, width) ?? this.widthByKeyword(length, width === undefined ? undefined : width - margins);
    this.x = new ItemAxis(
      widthOf(box.width),
      widthOf(options.minWidth),
      widthOf(box.maxWidth),
      inset("left") + inset("right"),
      sides,
    );
  }

  /** Undefined for a length that is no keyword, or for one that needs `room` where that is not known. */
  widthByKeyword(length: LengthValue | undefined, room: number | undefined): number | undefined {
    const keyword = keywordOf(length);
    if (keyword === undefined || this.node.box.rotate) return undefined;
    if (keyword === "stretch") return this.style.followsCss ? room : undefined;
    const { min, max } = this.contentWidths;
    if (keyword === "fit-content") return room === undefined ? undefined : clamp(room, min, max);
    return keyword === "min-content" ? min : max;
  }

  /** Undefined for a percentage of a size that is not known. */
  resolve(length: LengthValue | undefined, of: number | undefined): number | undefined {
    if (length === undefined || (of === undefined && isPercentage(length))) return undefined;
    return resolveLength(length, of ?? 0, this.style.size);
  }

  /** Whether its own text runs the other way than its parent's. */
  get isOpposed(): boolean {
    return isMirrored(this.style) !== isMirrored(this.container.constraints.style);
  }

  /** Whether it asks to lie on its neighbours, or outside its parent. */
  get mayReachOut(): boolean {
    const { x, y, options } = this;
    return options.position !== undefined || [x.marginStart, x.marginEnd, y.marginStart, y.marginEnd].some(isNegative);
  }

  /** How far `position: "relative"` moves it to the right or down. */
  private relativeOffset(
    near: LengthValue | undefined,
    far: LengthValue | undefined,
    of: number | undefined,
  ): number | undefined {
    return this.options.position === "relative" ? (this.resolve(near, of) ?? -(this.resolve(far, of) ?? 0)) : undefined;
  }

  /** The copy of the node that fills the width that it is given. With `height`, it has that height, and does not split. */
  filling(height?: number, width: LengthValue | "content" = STRETCH_WIDTH): FlowNode {
    const { node, options, padding } = this;
    const { minWidth, minHeight, maxHeight, aspectRatio, overflow } = options;
    const x = this.relativeOffset(node.box.x, options.right, this.container.width);
    const y = this.relativeOffset(node.box.y, options.bottom, this.container.height);
    const layout = {
      overflow,
      boxDecorationBreak: options.boxDecorationBreak,
      scrolls: options.scrolls,
      position: x === undefined ? undefined : options.position,
      isItem: true,
    };
    const placed = { x, y, spaceBefore: 0, spaceAfter: 0, padding };
    if (node.box.rotate)
      return withBox(node, {
        ...placed,
        layout: { ...layout, minWidth, minHeight, maxHeight, aspectRatio },
      });
    const size = { width: width === "content" ? undefined : width, maxWidth: undefined, height };
    const copy = withBox(node, { ...placed, ...size, layout });
    // A picture that states no size may still shrink to its page.
    return copy.kind === "picture" && node.box.width === undefined && height === undefined
      ? { ...copy, shrink: true }
      : copy;
  }

  /** Like `filling`, for a node that follows CSS and whose height is its own affair. */
  withOwnHeight(): FlowNode {
    const { y, ratio } = this;
    const node = this.filling(y.stated);
    return withBox(node, { layout: { ...node.box.layout, minHeight: y.min, maxHeight: y.max, aspectRatio: ratio } });
  }

  private get measurements(): Measurements {
    if (this.known) return this.known;
    const { constraints, context } = this.container;
    // These are all that the node's measurements take from its container.
    const { padding, y } = this;
    const sides = padding && `${padding.top} ${padding.right} ${padding.bottom} ${padding.left}`;
    const key = `${constraints.listDepth} ${constraints.regionHeight} ${sides} ${y.stated && y.clamp(y.stated)}`;
    this.known = measurementsOf(this.child.node, key, constraints.style, context);
    return this.known;
  }

  /** The widths that its content can take, with its padding and border. Its own `width` and limits play no part. */
  get contentWidths(): WidthRange {
    const { constraints, context } = this.container;
    const { measurements: known, y } = this;
    known.range ??= context.measure(
      this.filling(y.stated && y.clamp(y.stated), "content"),
      constraints.style,
      this.path,
      context,
    );
    return known.range;
  }

  /** The width that its options decide, by themselves or from `height`. */
  definiteWidth(height = this.y.stated): number | undefined {
    const { x, y, ratio } = this;
    const width = x.stated ?? (ratio && height !== undefined ? y.clamp(height) * ratio : undefined);
    return width === undefined ? undefined : x.clamp(width);
  }

  /** Keeps a width that is not stated within its limits, also those that its aspect ratio carries over from its height. */
  clampWidth(width: number): number {
    const { x, y, ratio } = this;
    return x.clamp(ratio ? clamp(width, y.min && y.min * ratio, y.max && y.max * ratio) : width);
  }

  /** CSS's fit-content width: that of its content, but no more than `room` unless its longest word is. */
  widthIn(room: number): number {
    const definite = this.definiteWidth();
    if (definite !== undefined) return definite;
    const { min, max } = this.contentWidths;
    return this.clampWidth(Math.min(max, Math.max(min, room - this.x.margins)));
  }

  /** Like `widthIn`, but no more than `room` unless it states a width. A word that is longer is then cut. */
  widthWithin(room: number): number {
    const { x } = this;
    const wanted = this.widthIn(room);
    return x.stated === undefined ? x.clamp(Math.min(wanted, room - x.margins)) : wanted;
  }

  /** Whether it fills its line or its cells on an axis. */
  stretchesOn(axis: ItemAxis, alignment: SelfAlignment): boolean {
    const wantsStretch = alignment === "stretch" || (alignment === "normal" && !this.keepsItsSize);
    return wantsStretch && axis.stated === undefined && !axis.hasAutoMargin;
  }

  /** Lays it out at this width, with `height` or else that of its content. */
  layoutAt(width: number, height?: number): ItemHeight {
    const { constraints, context } = this.container;
    const { heights } = this.measurements;
    const key = `${Math.round(width)} ${height}`;
    const known = heights.get(key);
    if (known) return known;
    const { style, listDepth, regionHeight } = constraints;
    const area = isolated({ path: this.path, style, x: 0, y: 0, width, regionHeight }, constraints);
    const result = context.layout(
      this.filling(height && Math.round(height)),
      constrain(area, { listDepth }),
      undefined,
      context,
    );
    // Content that lacks width refuses again when it is laid out in its place, and is reported then.
    const measured = lacksWidth(result)
      ? { height: 0, baseline: undefined }
      : {
          height: heightOf(result),
          baseline: result.fits ? (result.firstBaseline ?? baselineOfBoxes(result.frames)) : undefined,
        };
    heights.set(key, measured);
    return measured;
  }

  /** Its height at this width, if it states none, before its limits apply. */
  automaticHeight(width: number): number {
    const { height } = this.layoutAt(width);
    if (!this.ratio) return height;
    return this.node.kind === "picture" ? width / this.ratio : Math.max(height, width / this.ratio);
  }

  heightAt(width: number): number {
    return this.y.clamp(this.y.stated ?? this.automaticHeight(width));
  }

  /** How far its baseline lies under its top margin's edge. With no text, its bottom edge stands for it. */
  baselineAt(width: number, height: number): number {
    const { baseline } = this.layoutAt(width, this.y.stated === undefined ? undefined : height);
    return this.y.marginStart + (baseline ?? height);
  }
}

/** The constraints for measuring a container's width, when it is on no page yet. */
export function measuringContainer(
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
  height?: number,
): ItemContainer {
  const constraints = isolated({ path, style, x: 0, y: 0, width: 0, regionHeight: ASSUMED_REGION_HEIGHT });
  return { constraints, context, width: undefined, height };
}

/** Stands for the page's height while a container is measured. It is about that of the text on an A4 page. */
const ASSUMED_REGION_HEIGHT = 680_000;
