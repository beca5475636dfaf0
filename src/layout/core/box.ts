// The box of a flow node: its width, spacing, padding, border and background, round content of any kind.
//
// The box works out the constraints inside it, asks the node's kind for the content, and makes one frame for the whole.
// A container such as a block has no frame but this one. A paragraph, a picture or a table brings its own, and the box
// takes its place. `break-rules.ts` applies the keeps and forced breaks round all this.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { OPAQUE, type Sides, type Stroke } from "../../base/paint.js";
import type { Path } from "../../base/path.js";
import {
  inPoints,
  isPercentage,
  type LengthValue,
  resolveIfFixed,
  resolveLength,
  TOLERANCE,
} from "../../base/units.js";
import { EMPTY_BOX, STRETCH_WIDTH } from "../../document/box.js";
import { isBackgroundImage, resolveRadius, resolveShadow } from "../../document/decoration.js";
import { resolveBorder } from "../../document/edges.js";
import type { BoxProperties, FlowNode } from "../../document/nodes.js";
import { type BoxFrame, boxFrame, FLAG, type Frame, type Rect } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import type { ComputedStyle } from "../../text/style.js";
import type { WidthRange } from "../../text/width-range.js";
import { withEffects } from "../effects/effects.js";
import { drawArtwork } from "../nodes/picture.js";
import { alignedX, startsAtRight, swapLeftAndRight, verticalOffset } from "./align.js";
import { BREAK, type Constraints, inherit, startOf } from "./constraints.js";
import type { LayoutContext, NodeKind, StatedSize } from "./context.js";
import { addDiagnostic, joinDiagnostics } from "./diagnostics.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  type Fragment,
  type LayoutResult,
  makeFragment,
  refuse,
  refuseWidth,
  tagOfPart,
  type WidthRefusal,
} from "./fragment.js";
import { overflowRelaxed, relaxable } from "./overflow.js";

/** A node with its kind and its own text style. */
export interface BoxedNode {
  readonly node: FlowNode;
  readonly kind: NodeKind<FlowNode>;
  readonly style: ComputedStyle;
  readonly context: LayoutContext;
}

const NO_INSETS: Sides<number> = { top: 0, right: 0, bottom: 0, left: 0 };
const NO_STATED_SIZE: StatedSize = { width: undefined, height: undefined };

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

/** What a message calls the node. */
export const nounFor = ({ kind }: FlowNode): string => (kind === "block" ? "block" : "box");

/** Whether the box draws anything, so that its height shows. */
export const isDecorated = ({ background, border, radius, shadow }: BoxProperties): boolean =>
  Boolean(background || border || radius || shadow);

/** For a tree that is no deeper than this, laying it out again costs less than remembering the result. */
const MAX_DEPTH_WITHOUT_MEMO = 10;

/** Lays out what is inside the box. A row lays out a decorated child twice, to stretch it, so that is remembered too. */
export function layoutContent(
  { node, kind, context }: BoxedNode,
  constraints: Constraints,
  token: BreakToken | undefined,
  stated = NO_STATED_SIZE,
): LayoutResult {
  if (node.depth <= MAX_DEPTH_WITHOUT_MEMO && !isDecorated(node.box))
    return kind.layout(node, constraints, token, context, stated);
  return context.memo.get(node, { constraints, token, context, ...stated }, () =>
    kind.layout(node, constraints, token, context, stated),
  );
}

/** Where the box lies across the page. For a kind that sizes itself, this is the most that it may take. */
interface HorizontalExtent {
  readonly fits: true;
  readonly x: number;
  readonly width: number;
  readonly diagnostic?: DiagnosticInit;
}

function horizontalExtent(
  { node, kind, style, context }: BoxedNode,
  parent: Constraints,
): HorizontalExtent | WidthRefusal {
  const { box } = node;
  const statedWidth = kind.sizing || box.width === STRETCH_WIDTH ? undefined : box.width;
  if (box.x === undefined && statedWidth === undefined && box.maxWidth === undefined)
    return { fits: true, x: parent.x, width: parent.width };
  const resolve = (length: LengthValue) => resolveLength(length, parent.width, style.size);
  const offset = resolve(box.x ?? 0);
  const wanted = statedWidth === undefined ? parent.width - offset : resolve(statedWidth);
  const width = box.maxWidth === undefined ? wanted : Math.min(wanted, resolve(box.maxWidth));
  if ((width > 0 || parent.width === 0) && offset + width <= parent.width + TOLERANCE) {
    const x = box.x === undefined ? alignedX(parent, width, box.align ?? "start") : parent.x + offset;
    return { fits: true, x, width };
  }
  const needs = offset + Math.max(width, 0);
  const summary = `The ${nounFor(node)} reaches ${inPoints(needs)} across, but its parent is ${inPoints(parent.width)} wide.`;
  const overflow = { summary, path: parent.path, hint: "lower its width or its x", needs, has: parent.width };
  if (!context.relax) return refuseWidth(relaxable(overflow));
  const narrowed = width > 0 ? Math.min(width, parent.width) : parent.width;
  const diagnostic = overflowRelaxed(overflow, "It is narrowed or moved to fit.");
  return { fits: true, x: parent.x + parent.width - narrowed, width: narrowed, diagnostic };
}

/** The size that a kind which sizes itself is to give its content. `resolve` returns undefined for what is not known. */
function statedSize(
  { node: { box }, kind }: BoxedNode,
  insets: Sides<number>,
  resolve: (length: LengthValue | undefined, axis: keyof StatedSize) => number | undefined,
): StatedSize {
  if (!kind.sizing) return NO_STATED_SIZE;
  const width = resolve(box.width, "width");
  const height = kind.sizing === "replaced" ? resolve(box.height, "height") : undefined;
  return {
    width:
      width === undefined
        ? undefined
        : Math.min(width, resolve(box.maxWidth, "width") ?? width) - insets.left - insets.right,
    height: height === undefined ? undefined : height - insets.top - insets.bottom,
  };
}

function statedSizeIn(
  outer: Constraints,
  extent: HorizontalExtent,
  item: BoxedNode,
  insets: Sides<number>,
): StatedSize {
  return statedSize(item, insets, (length, axis) => {
    if (length === undefined) return undefined;
    if (length === STRETCH_WIDTH) return extent.width;
    return resolveLength(length, axis === "width" ? outer.width : outer.regionHeight, item.style.size);
  });
}

const flipIf = <T>(isFlipped: boolean, sides: Sides<T>) => (isFlipped ? swapLeftAndRight(sides) : sides);

/** Whether padding and border leave the content no room at all. Empty content needs none, and an auto column gives it none. */
function leavesNoRoom(
  item: BoxedNode,
  innerWidth: number,
  insets: Sides<number>,
  stated: StatedSize,
  path: Path,
): boolean {
  const { node, kind, style, context } = item;
  if (node.children.length === 0 && (node.kind === "block" || insets === NO_INSETS)) return false;
  if (Math.min(stated.width ?? 1, stated.height ?? 1) <= 0) return true;
  return innerWidth < 0 || (innerWidth === 0 && kind.measure(node, style, path, context, stated).max > 0);
}

/** The frame that the content made for itself, if it is a kind that does. */
function ownFrameOf({ kind }: BoxedNode, { frames }: Fragment): BoxFrame | undefined {
  const frame = kind.makesOwnFrame ? frames[0] : undefined;
  return frame?.kind === "box" ? frame : undefined;
}

interface FrameParts {
  readonly rect: Rect;
  readonly path: Path;
  readonly border: Sides<Stroke> | undefined;
  /** How far the content moves, to be aligned. */
  readonly dx: number;
  readonly dy: number;
  readonly diagnostics: readonly DiagnosticInit[] | undefined;
}

function makeFrame(item: BoxedNode, content: Fragment, token: BreakToken | undefined, parts: FrameParts): Frame {
  const {
    node: { box },
    style,
    context,
  } = item;
  const { role, link, semantics } = box;
  const { rect, path, border, dx, dy } = parts;
  // A role from the caller needs a frame of its own, round the content's.
  const own = role === undefined ? ownFrameOf(item, content) : undefined;
  const anchor = token ? undefined : box.anchor;
  const level = semantics?.is === "heading" ? semantics.level : undefined;
  const radius = resolveRadius(box.radius, style.size);
  const background = isBackgroundImage(box.background) ? box.background.color : box.background;
  const shadows = box.shadow?.map((shadow) => resolveShadow(shadow, style.size));
  // A dark shadow may hide the text beside its box.
  const shadowFlags = shadows?.some(({ paint }) => paint.alpha > OPAQUE / 2) ? FLAG.mayOverlap : 0;
  const frame = boxFrame(role ?? own?.role ?? "block", path, rect, translate(own?.children ?? content.frames, dx, dy), {
    name: box.id ?? own?.name,
    decoration: isDecorated(box)
      ? { background, border: border ?? own?.decoration?.border, radius, shadows }
      : own?.decoration,
    navigation: anchor === undefined && link === undefined ? undefined : { anchor, link },
    tag: own ? own.tag : context.isTagged ? { ...tagOfPart(token, content.next), level, alt: box.alt } : undefined,
    diagnostics: joinDiagnostics(own?.diagnostics, parts.diagnostics),
    flags: (own?.flags ?? 0) | shadowFlags | (box.y === undefined ? 0 : FLAG.mayOverlap | FLAG.outOfFlow),
  });
  return box.clip || box.opacity < 1 || background !== box.background ? withEffects(frame, item, drawArtwork) : frame;
}

/** `fixedHeight` is the box's own height, where it has one that must hold. A box that splits is closed on each page. */
export function layoutBox(
  item: BoxedNode,
  outer: Constraints,
  token: BreakToken | undefined,
  fixedHeight: number | undefined,
): LayoutResult {
  const { node, kind, style, context } = item;
  const { box } = node;
  const { path } = outer;
  const extent = horizontalExtent(item, outer);
  if (!extent.fits) return extent;

  const isFlipped = box.mirrors && startsAtRight(node, style);
  const border = box.border && flipIf(isFlipped, resolveBorder(box.border, style.size));
  const insets = insetsOf(box.padding && flipIf(isFlipped, box.padding), border, outer.width, style.size);
  const horizontal = insets.left + insets.right;
  const vertical = insets.top + insets.bottom;
  const stated = kind.sizing ? statedSizeIn(outer, extent, item, insets) : NO_STATED_SIZE;
  if (leavesNoRoom(item, extent.width - horizontal, insets, stated, path)) {
    const has = stated.width === undefined ? extent.width : stated.width + horizontal;
    const summary = `The ${nounFor(node)}'s padding and border leave no room in its width of ${inPoints(has)}.`;
    return refuseWidth({ summary, path, hint: "lower the padding.", needs: horizontal, has });
  }

  const spaceBefore = token ? 0 : resolveLength(box.spaceBefore, outer.width, style.size);
  const spaceAfter = resolveLength(box.spaceAfter, outer.width, style.size);
  const start = startOf(outer, spaceBefore);
  // As margins do in CSS, the spacing of the first and last children collapses with that of a box that has no edge to show.
  const collapses = vertical === 0 && fixedHeight === undefined && !box.background && !box.border && !box.shadow;
  const definiteHeight = fixedHeight ?? outer.height;
  const inner = inherit(outer);
  inner.style = style;
  inner.x = extent.x + insets.left;
  inner.width = extent.width - horizontal;
  inner.parentTop = start + insets.top;
  inner.y = collapses ? outer.y : start + insets.top;
  inner.spaceAbove = collapses ? Math.max(outer.spaceAbove, spaceBefore) : 0;
  inner.atEdge = collapses ? outer.atEdge : token !== undefined;
  inner.bottom = fixedHeight === undefined ? outer.bottom - insets.bottom : Number.POSITIVE_INFINITY;
  inner.height = definiteHeight === undefined ? undefined : definiteHeight - vertical;
  inner.regionHeight = (fixedHeight ?? outer.regionHeight) - vertical;
  if (fixedHeight !== undefined) inner.allowedBreak = BREAK.none;
  const content = layoutContent(item, inner, token, stated);
  if (!content.fits)
    return content.reason === "width" || vertical === 0
      ? content
      : { ...content, needs: () => content.needs() + vertical };
  const contentSpace = content.next ? 0 : content.spaceAfter;
  if (content.frames.length === 0 && vertical === 0 && !fixedHeight) {
    const empty = emptyFragment(outer, Math.max(outer.spaceAbove, spaceBefore, contentSpace, spaceAfter), content.end);
    return content.diagnostics ? changeFragment(empty, { diagnostics: content.diagnostics }) : empty;
  }

  const top = collapses ? Math.min(content.top, content.lowest) : start;
  const contentBottom = collapses
    ? content.bottom
    : Math.min(content.bottom + contentSpace, outer.bottom - insets.bottom);
  let bottom = Math.max(content.lowest, contentBottom) + insets.bottom;
  let diagnostics = addDiagnostic(content.diagnostics, extent.diagnostic);
  let dy = 0;
  if (fixedHeight !== undefined) {
    const needs = Math.min(content.lowest + insets.bottom - top, box.clip ? fixedHeight : Infinity);
    if (needs > fixedHeight) {
      const summary = `The ${nounFor(node)}'s content is ${inPoints(needs)} tall, but its height is ${inPoints(fixedHeight)}.`;
      const overflow = { summary, path, hint: "raise its height or leave it out", needs, has: fixedHeight };
      if (!context.relax) {
        // A height in percent is larger on a taller page. Where there is no other page, only more width can help.
        const hasOtherPage = outer.allowedBreak !== BREAK.none && Number.isFinite(outer.bottom);
        return hasOtherPage
          ? { ...refuse("full", path, () => needs), overflow: relaxable(overflow) }
          : refuseWidth(relaxable(overflow));
      }
      diagnostics = addDiagnostic(diagnostics, overflowRelaxed(overflow, `The ${nounFor(node)} grows.`));
    }
    bottom = top + Math.max(needs, fixedHeight);
    dy = verticalOffset(box.valign, bottom - top - needs);
  }
  if (outer.height !== undefined && top + outer.height > bottom) {
    // The parts of a node that is split stay at the top, where they go on from the page before.
    if (!token && !content.next) dy += verticalOffset(box.valign, top + outer.height - bottom);
    bottom = top + outer.height;
  }
  if (bottom > outer.bottom) return refuse("full", path, () => bottom - top);

  const own = kind.sizing && ownFrameOf(item, content);
  const width = own ? own.width + horizontal : extent.width;
  const defaultAlign = kind.sizing === "replaced" ? style.align : "start";
  const x = own && box.x === undefined ? alignedX(outer, width, box.align ?? defaultAlign) : extent.x;
  const rect = { x, y: top, width, height: bottom - top };
  return makeFragment({
    frames: [makeFrame(item, content, token, { rect, path, border, dx: x - extent.x, dy, diagnostics })],
    top,
    bottom,
    spaceAfter: Math.max(spaceAfter, collapses ? contentSpace : 0),
    next: content.next,
    end: content.end,
    isBlank: collapses && content.isBlank,
  });
}

/** The widths that a node can take, with its box. */
export function measureBox(item: BoxedNode, path: Path): WidthRange {
  const { node, kind, style, context } = item;
  const { box } = node;
  if (box === EMPTY_BOX) return kind.measure(node, style, path, context, NO_STATED_SIZE);
  const resolve = (length: LengthValue | undefined) => resolveIfFixed(length, style.size);
  const [offset = 0, width, maxWidth] = [resolve(box.x), resolve(box.width), resolve(box.maxWidth)];
  if (!kind.sizing && width !== undefined && box.maxWidth === undefined)
    return { min: offset + width, max: offset + width };

  const insets = insetsOf(box.padding, box.border && resolveBorder(box.border, style.size), 0, style.size);
  const content = kind.measure(node, style, path, context, statedSize(item, insets, resolve));
  const { smallestNumber } = content;
  const limit = (wanted: number) => Math.min(wanted, maxWidth ?? wanted);
  const min = limit(content.min + insets.left + insets.right);
  const max = limit(content.max + insets.left + insets.right);
  if (kind.sizing) return { min: offset + min, max: offset + max, smallestNumber };
  if (width !== undefined) return { min: offset + Math.min(width, min), max: offset + limit(width), smallestNumber };
  // Lengths in percent leave only this share of the parent's width to the content.
  const shareOf = (length: LengthValue | undefined) => (isPercentage(length) ? length.percent / 100 : 0);
  const boxShare = box.width === undefined || box.width === STRETCH_WIDTH ? 1 - shareOf(box.x) : shareOf(box.width);
  const share = Math.max(0.1, boxShare - shareOf(box.padding?.left) - shareOf(box.padding?.right));
  // Two units more make up for the rounding of those lengths.
  const parentWidthFor = (needs: number) => (share === 1 ? needs : Math.ceil(needs / share) + 2);
  return { min: parentWidthFor(offset + min), max: parentWidthFor(offset + max), smallestNumber };
}
