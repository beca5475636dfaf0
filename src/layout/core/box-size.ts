// How wide a box is, where it lies across its parent, and which heights it may have. These are the rules of CSS for a block
// in the flow. A flex, a grid and a box with `position: "absolute"` size their items themselves.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Sides, Stroke } from "../../base/paint.js";
import type { Path } from "../../base/path.js";
import { inPoints, isPercentage, type LengthValue, resolveLength, TOLERANCE } from "../../base/units.js";
import { isStretchWidth } from "../../document/box.js";
import { isAutoMargin } from "../../document/box-layout.js";
import { keywordOf } from "../../document/length.js";
import type { FlowNode } from "../../document/nodes.js";
import type { Align } from "../../document/text-style.js";
import { alignmentFactor, type ComputedStyle } from "../../text/style.js";
import { isMirrored } from "./align.js";
import type { Constraints } from "./constraints.js";
import type { LayoutContext, NodeKind, StatedSize } from "./context.js";
import { refuseWidth, type WidthRefusal } from "./fragment.js";
import { overflowRelaxed, relaxable } from "./overflow.js";

/** A node with its kind and its own text style. */
export interface BoxedNode {
  readonly node: FlowNode;
  readonly kind: NodeKind<FlowNode>;
  readonly style: ComputedStyle;
  readonly context: LayoutContext;
}

export const NO_INSETS: Sides<number> = { top: 0, right: 0, bottom: 0, left: 0 };
export const NO_STATED_SIZE: StatedSize = { width: undefined, height: undefined };

/** How far a box's content lies from each of its edges. A percentage is of `parentWidth`, on every side. */
export function insetsOf(
  padding: Sides<LengthValue> | undefined,
  border: Sides<Stroke> | undefined,
  parentWidth: number,
  fontSize: number,
): Sides<number> {
  if (!padding && !border) return NO_INSETS;
  const side = (name: keyof Sides<number>) =>
    resolveLength(padding?.[name] ?? 0, parentWidth, fontSize) + (border?.[name].width ?? 0);
  return { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
}

/** The width that a keyword such as "min-content" gives a box, with `insets` at its sides. Undefined for any other length. */
export function widthByKeyword(
  { node, kind, style, context }: BoxedNode,
  length: LengthValue | undefined,
  path: Path,
  insets: number,
  room: number,
): number | undefined {
  const keyword = keywordOf(length);
  if (keyword === undefined || keyword === "stretch") return keyword && room;
  const { min, max } = kind.measure(node, style, path, context, NO_STATED_SIZE);
  return insets + (keyword === "fit-content" ? clamp(room - insets, min, max) : keyword === "min-content" ? min : max);
}

/** What a message calls the node. */
export const nounFor = ({ kind }: FlowNode): string => (kind === "block" ? "block" : "box");

/** As in CSS, the minimum wins over the maximum. */
export const clamp = (size: number, min: number | undefined, max: number | undefined): number =>
  Math.max(min ?? 0, Math.min(size, max ?? size));

export const isNegative = (length: LengthValue | undefined): boolean =>
  length !== undefined && (typeof length === "number" ? length : isPercentage(length) ? length.percent : length.em) < 0;

/** Whether the box, or what is in it, may reach where the flow has given it no room. */
export function mayReachOut({ box: { layout, x, y, spaceBefore, spaceAfter } }: FlowNode): boolean {
  if (isNegative(spaceBefore) || isNegative(spaceAfter) || isNegative(x) || isNegative(y)) return true;
  if (!layout) return false;
  const { overflow, position, marginLeft, marginRight, right } = layout;
  return overflow === "visible" || position !== undefined || [marginLeft, marginRight, right].some(isNegative);
}

export interface HeightLimits {
  readonly min: number | undefined;
  readonly max: number | undefined;
}

export function heightLimitsOf({ node, style }: BoxedNode, { regionHeight }: Constraints): HeightLimits {
  const resolve = (length: LengthValue | undefined) => length && resolveLength(length, regionHeight, style.size);
  return { min: resolve(node.box.layout?.minHeight), max: resolve(node.box.layout?.maxHeight) };
}

/** The room that the box leaves free at its left and at its right. */
export function sideSpacesOf({ node: { box }, style }: BoxedNode, parentWidth: number): readonly [number, number] {
  const resolve = (length: LengthValue = 0) => resolveLength(length, parentWidth, style.size);
  const { layout } = box;
  if (!layout) return [resolve(box.x), 0];
  const [x, right] = layout.position ? [0, 0] : [resolve(box.x), resolve(layout.right)];
  return [x + resolve(layout.marginLeft), right + resolve(layout.marginRight)];
}

/** The left edge of the box, if it is `width` wide. */
export function leftEdgeOf(item: BoxedNode, parent: Constraints, width: number, defaultAlign: Align): number {
  const { x, align = defaultAlign, layout } = item.node.box;
  const [left, right] = sideSpacesOf(item, parent.width);
  const free = parent.width - left - right - width;
  const isRtl = isMirrored(parent.style);
  if (free < 0) return parent.x + left + (isRtl && parent.mayOverflow ? free : 0);
  const [autoLeft, autoRight] = [isAutoMargin(layout?.marginLeft), isAutoMargin(layout?.marginRight)];
  let share = alignmentFactor(align, isRtl);
  if (autoLeft || autoRight) share = autoLeft && autoRight ? 0.5 : Number(autoLeft);
  else if (!layout?.position && (x ?? layout?.right) !== undefined) share = x === undefined ? 1 : 0;
  return parent.x + left + Math.round(free * share);
}

/** The width of a box that states none, where `room` is what its parent leaves it. */
function automaticWidth(item: BoxedNode, parent: Constraints, room: number): number {
  const { node, kind, style, context } = item;
  const { x, height, layout } = node.box;
  if (!layout || kind.sizing) return room;
  if (layout.aspectRatio) {
    const { min = 0, max = Number.POSITIVE_INFINITY } = heightLimitsOf(item, parent);
    const wanted =
      height === undefined ? room / layout.aspectRatio : resolveLength(height, parent.regionHeight, style.size);
    return Math.round(clamp(wanted, min, max) * layout.aspectRatio);
  }
  if (layout.right === undefined || x !== undefined || layout.position) return room;
  return Math.min(room, context.measure(node, parent.style, parent.path, context).max - (parent.width - room));
}

/** Where the box lies across the page. For a kind that sizes itself, this is the most that it may take. */
export interface HorizontalExtent {
  readonly fits: true;
  readonly x: number;
  readonly width: number;
  readonly diagnostic?: DiagnosticInit;
}

/** `insets` is the width of its padding and border. */
export function horizontalExtent(
  item: BoxedNode,
  parent: Constraints,
  insets: number,
): HorizontalExtent | WidthRefusal {
  const { node, kind, style, context } = item;
  const { box } = node;
  const statedWidth = (kind.sizing && !keywordOf(box.width)) || isStretchWidth(box.width) ? undefined : box.width;
  if (box.x === undefined && statedWidth === undefined && box.maxWidth === undefined && !box.layout)
    return { fits: true, x: parent.x, width: parent.width };
  const [left, right] = sideSpacesOf(item, parent.width);
  const room = parent.width - left - right;
  const resolve = (length: LengthValue | undefined) =>
    length &&
    (widthByKeyword(item, length, parent.path, insets, room) ?? resolveLength(length, parent.width, style.size));
  const wanted = resolve(statedWidth) ?? automaticWidth(item, parent, room);
  const minWidth = Math.max(resolve(box.layout?.minWidth) ?? 0, parent.mayOverflow ? insets : 0);
  const width = clamp(wanted, minWidth, resolve(box.maxWidth));
  if (parent.mayOverflow || ((wanted > 0 || room > 0 || parent.width === 0) && width <= room + TOLERANCE))
    return { fits: true, x: leftEdgeOf(item, parent, width, "start"), width };
  const needs = left + right + width;
  const summary = `The ${nounFor(node)} reaches ${inPoints(needs)} across, but its parent is ${inPoints(parent.width)} wide.`;
  const hint = box.layout ? "lower its width, its minWidth or the space beside it" : "lower its width or its x";
  const overflow = { summary, path: parent.path, hint, needs, has: parent.width };
  if (!context.relax) return refuseWidth(relaxable(overflow));
  const narrowed = width > 0 ? Math.min(width, parent.width) : parent.width;
  const diagnostic = overflowRelaxed(overflow, "It is narrowed or moved to fit.");
  return { fits: true, x: parent.x + parent.width - narrowed, width: narrowed, diagnostic };
}
