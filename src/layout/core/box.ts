import type { Sides } from "../../base/paint.js";
import type { Path } from "../../base/path.js";
import { inPoints, isPercentage, type LengthValue, resolveIfFixed, resolveLength } from "../../base/units.js";
import { EMPTY_BOX, STRETCH_WIDTH } from "../../document/box.js";
import { resolveBorder } from "../../document/edges.js";
import { keywordOf } from "../../document/length.js";
import { lowestEdge } from "../../frame/search.js";
import { NO_WIDTH, type WidthRange } from "../../text/width-range.js";
import { measureCssBox } from "../css/sizes.js";
import { startsAtRight, swapLeftAndRight, verticalOffset } from "./align.js";
import { isDecorated, makeFrame, ownFrameOf } from "./box-frame.js";
import {
  type BoxedNode,
  clamp,
  type HorizontalExtent,
  heightLimitsOf,
  horizontalExtent,
  insetsOf,
  leftEdgeOf,
  NO_INSETS,
  NO_STATED_SIZE,
  nounFor,
  widthByKeyword,
} from "./box-size.js";
import { BREAK, type Constraints, collapseSpaces, inherit, startOf, VIOLATION } from "./constraints.js";
import type { StatedSize } from "./context.js";
import { addDiagnostic } from "./diagnostics.js";
import { containsFloats } from "./float-rules.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  type LayoutResult,
  lowestFloat,
  makeFragment,
  refuse,
  refuseWidth,
} from "./fragment.js";
import { overflowRelaxed, relaxable } from "./overflow.js";
import { awaitsParent } from "./positioned.js";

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

/** The size that a kind which sizes itself is to give its content. `resolve` returns undefined for what is not known. */
function statedSize(
  { node: { box }, kind }: BoxedNode,
  insets: Sides<number>,
  resolve: (length: LengthValue | undefined, axis: "width" | "height") => number | undefined,
): StatedSize {
  if (!kind.sizing) return NO_STATED_SIZE;
  const { minWidth, minHeight, maxHeight, aspectRatio } = box.layout ?? {};
  const isReplaced = kind.sizing === "replaced";
  let height = isReplaced ? resolve(box.height, "height") : undefined;
  let width = resolve(box.width, "width");
  if (isReplaced && aspectRatio)
    width ??= height === undefined ? resolve(STRETCH_WIDTH, "width") : Math.round(height * aspectRatio);
  width &&= clamp(width, resolve(minWidth, "width"), resolve(box.maxWidth, "width"));
  if (isReplaced && aspectRatio && width) height ??= Math.round(width / aspectRatio);
  height &&= clamp(height, resolve(minHeight, "height"), resolve(maxHeight, "height"));
  return {
    width: width === undefined ? undefined : width - insets.left - insets.right,
    height: height === undefined ? undefined : height - insets.top - insets.bottom,
    minWidth: minWidth && (resolve(minWidth, "width") ?? 0) - insets.left - insets.right,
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
    if (keywordOf(length)) return extent.width;
    return resolveLength(length, axis === "width" ? outer.width : outer.regionHeight, item.style.size);
  });
}

/** The height that a box `width` wide has at least, by its `minHeight` and its `aspectRatio`, and at most. */
function heightRangeOf(item: BoxedNode, outer: Constraints, width: number) {
  const { min, max } = heightLimitsOf(item, outer);
  const ratio = item.kind.sizing === "replaced" ? undefined : item.node.box.layout?.aspectRatio;
  const byRatio = ratio && clamp(Math.round(width / ratio), min, max);
  return { min: byRatio ?? min ?? 0, max, byRatio };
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
  if (innerWidth === 0 && node.box.layout?.overflow === "visible") return false;
  if (Math.min(stated.width ?? 1, stated.height ?? 1) <= 0) return true;
  return innerWidth < 0 || (innerWidth === 0 && kind.measure(node, style, path, context, stated).max > 0);
}

/** `fixedHeight` is the box's `height`, or else its `maxHeight`, where that must hold. A box that splits is closed on each page. */
export function layoutBox(
  item: BoxedNode,
  outer: Constraints,
  token: BreakToken | undefined,
  fixedHeight: number | undefined,
): LayoutResult {
  const { node, kind, style, context } = item;
  const { box } = node;
  const { path } = outer;
  const isFlipped = box.mirrors && startsAtRight(node, style);
  const border = box.border && flipIf(isFlipped, resolveBorder(box.border, style.size));
  const insets = insetsOf(box.padding && flipIf(isFlipped, box.padding), border, outer.width, style.size);
  const horizontal = insets.left + insets.right;
  const vertical = insets.top + insets.bottom;
  const extent = horizontalExtent(item, outer, horizontal);
  if (!extent.fits) return extent;
  const range = box.layout && heightRangeOf(item, outer, extent.width);
  const mayOverflow = box.layout?.overflow === "visible";
  const exactHeight = box.height === undefined ? undefined : fixedHeight;
  const minHeight = exactHeight ?? (token ? 0 : (range?.min ?? 0));
  let stated = kind.sizing ? statedSizeIn(outer, extent, item, insets) : NO_STATED_SIZE;
  if (range) stated = { ...stated, minHeight: minHeight - vertical, maxHeight: range.max && range.max - vertical };
  if (leavesNoRoom(item, extent.width - horizontal, insets, stated, path)) {
    const has = stated.width === undefined ? extent.width : stated.width + horizontal;
    const summary = `The ${nounFor(node)}'s padding and border leave no room in its width of ${inPoints(has)}.`;
    return refuseWidth({ summary, path, hint: "lower the padding.", needs: horizontal, has });
  }

  const spaceBefore = token ? 0 : resolveLength(box.spaceBefore, outer.width, style.size);
  const spaceAfter = resolveLength(box.spaceAfter, outer.width, style.size);
  const start = startOf(outer, spaceBefore);
  // As margins do in CSS, the spacing of the first and last children collapses with that of a box that has no edge to show.
  const containsSpacing = box.clip || box.layout?.isItem || box.layout?.display === "flow-root";
  const collapses =
    vertical === 0 && fixedHeight === undefined && !box.background && !box.border && !box.shadow && !containsSpacing;
  const definiteHeight = exactHeight ?? outer.height;
  const inner = inherit(outer);
  inner.style = style;
  inner.x = extent.x + insets.left;
  inner.width = extent.width - horizontal;
  inner.parentTop = start + insets.top;
  inner.parentInsetBottom = insets.bottom;
  inner.mayOverflow = mayOverflow || box.clip;
  if (containsSpacing || box.opacity < 1 || box.clipPath) inner.keepsFloats = true;
  inner.y = collapses ? outer.y : start + insets.top;
  inner.spaceAbove = collapses ? collapseSpaces(outer.spaceAbove, spaceBefore) : 0;
  inner.atEdge = collapses ? outer.atEdge : token !== undefined;
  inner.bottom = fixedHeight === undefined ? outer.bottom - insets.bottom : Number.POSITIVE_INFINITY;
  inner.height = definiteHeight === undefined ? undefined : Math.max(0, definiteHeight - vertical);
  inner.regionHeight = (exactHeight ?? Math.min(outer.regionHeight, range?.max ?? outer.regionHeight)) - vertical;
  if (fixedHeight !== undefined) inner.allowedBreak = BREAK.none;
  const content = layoutContent(item, inner, token, stated);
  if (!content.fits)
    return content.reason === "width" || vertical === 0
      ? content
      : { ...content, needs: () => content.needs() + vertical };
  const contentSpace = content.next ? 0 : content.spaceAfter;
  // An empty box that is stretched, or that keeps the spacing above it and under it apart, still takes its place.
  const keepsApart = containsSpacing && (outer.height || contentSpace || (spaceBefore && spaceAfter));
  if (content.frames.length === 0 && vertical === 0 && minHeight === 0 && !keepsApart) {
    const above = collapses
      ? contentSpace
      : collapseSpaces(collapseSpaces(outer.spaceAbove, spaceBefore), contentSpace);
    const empty = emptyFragment(outer, collapseSpaces(above, spaceAfter), content.end);
    return content.diagnostics ? changeFragment(empty, { diagnostics: content.diagnostics }) : empty;
  }

  // Floats reach out of a plain block, and what follows it flows round them.
  const floats =
    content.floats && kind.flowsAroundExclusions && outer.height === undefined && !containsFloats(box)
      ? content.floats
      : undefined;
  const lowest = floats ? lowestEdge(content.frames, content.bottom) : content.lowest;
  const top = collapses && content.frames.length > 0 ? Math.min(content.top, lowest) : start;
  const contentBottom = collapses
    ? content.bottom
    : Math.min(content.bottom + contentSpace, outer.bottom - insets.bottom);
  let bottom = Math.max(mayOverflow ? top + insets.top : lowest, contentBottom) + insets.bottom;
  if (content.floats && !floats) bottom = lowestFloat(content.floats, bottom - insets.bottom) + insets.bottom;
  let diagnostics = addDiagnostic(content.diagnostics, extent.diagnostic);
  let dy = 0;
  let passesSpaceOn = collapses;
  if (fixedHeight !== undefined) {
    const wanted = (mayOverflow ? bottom : content.lowest + insets.bottom) - top;
    const needs = box.clip ? Math.min(wanted, fixedHeight) : wanted;
    if (needs > fixedHeight && !mayOverflow) {
      const option = exactHeight === undefined ? "maxHeight" : "height";
      const summary = `The ${nounFor(node)}'s content is ${inPoints(needs)} tall, but its ${option} is ${inPoints(fixedHeight)}.`;
      const overflow = { summary, path, hint: `raise its ${option} or leave it out`, needs, has: fixedHeight };
      if (!context.relax) {
        // A height in percent is larger on a taller page. Where there is no other page, only more width can help.
        const hasOtherPage = outer.allowedBreak !== BREAK.none && Number.isFinite(outer.bottom);
        return hasOtherPage
          ? { ...refuse("full", path, () => needs), overflow: relaxable(overflow) }
          : refuseWidth(relaxable(overflow));
      }
      diagnostics = addDiagnostic(diagnostics, overflowRelaxed(overflow, `The ${nounFor(node)} grows.`));
    }
    bottom = top + Math.max(mayOverflow ? vertical : needs, exactHeight ?? clamp(bottom - top, minHeight, fixedHeight));
    dy = verticalOffset(box.valign, bottom - top - needs);
  } else if (top + minHeight > bottom && !content.next) {
    // A minimum that no page has room for gives way.
    const wanted =
      outer.maxViolation >= VIOLATION.preferredKeep ? clamp(top + minHeight, bottom, outer.bottom) : top + minHeight;
    dy = verticalOffset(box.valign, wanted - Math.max(top, bottom));
    bottom = wanted;
    passesSpaceOn = false;
  }
  if (outer.height !== undefined && top + outer.height > bottom) {
    // The parts of a node that is split stay at the top, where they go on from the page before.
    if (!token && !content.next) dy += verticalOffset(box.valign, top + outer.height - bottom);
    bottom = top + outer.height;
  }
  if (bottom > outer.bottom) return refuse("full", path, () => bottom - top);

  const own = kind.sizing && ownFrameOf(item, content);
  const minWidth =
    box.layout?.minWidth && Math.min(extent.width, resolveLength(box.layout.minWidth, outer.width, style.size));
  const width = own ? Math.max(own.width + horizontal, minWidth ?? 0) : extent.width;
  const defaultAlign = kind.sizing === "replaced" ? style.align : "start";
  const x = own && !extent.diagnostic ? leftEdgeOf(item, outer, width, defaultAlign) : extent.x;
  const rect = { x, y: top, width, height: bottom - top };
  return makeFragment({
    frames: [makeFrame(item, content, token, { rect, path, border, dx: x - extent.x, dy, diagnostics })],
    top,
    bottom,
    spaceAfter: collapseSpaces(spaceAfter, passesSpaceOn ? contentSpace : 0),
    next: content.next,
    end: content.end,
    isBlank: passesSpaceOn && content.isBlank,
    floats,
  });
}

/** The widths that a node can take, with its box. */
export function measureBox(item: BoxedNode, path: Path): WidthRange {
  const { node, kind, style, context } = item;
  const { box } = node;
  if (box === EMPTY_BOX) return kind.measure(node, style, path, context, NO_STATED_SIZE);
  const resolve = (length: LengthValue | undefined) => resolveIfFixed(length, style.size);
  const { minWidth: statedMin, marginLeft, marginRight, right, position, aspectRatio = 0 } = box.layout ?? {};
  if (awaitsParent(node)) return NO_WIDTH;
  if (style.followsCss) return measureCssBox(item, path);
  const sides = position ? [marginLeft, marginRight] : [box.x, right, marginLeft, marginRight];
  const offset = box.layout
    ? sides.reduce((sum: number, side) => sum + (resolve(side) ?? 0), 0)
    : (resolve(box.x) ?? 0);
  const [minWidth, maxWidth] = [resolve(statedMin), resolve(box.maxWidth)];
  const insets = insetsOf(box.padding, box.border && resolveBorder(box.border, style.size), 0, style.size);
  const keyword = keywordOf(box.width);
  const byContent = keyword?.startsWith("m")
    ? widthByKeyword(item, box.width, path, insets.left + insets.right, 0)
    : undefined;
  const width = byContent ?? resolve(box.width) ?? (Math.round(aspectRatio * (resolve(box.height) ?? 0)) || undefined);
  const limit = (wanted: number) => Math.max(insets.left + insets.right, clamp(wanted, minWidth, maxWidth));
  if (!kind.sizing && width !== undefined && box.maxWidth === undefined)
    return { min: offset + limit(width), max: offset + limit(width) };

  const content = kind.measure(node, style, path, context, statedSize(item, insets, resolve));
  const { smallestNumber } = content;
  const min = limit(content.min + insets.left + insets.right);
  const max = limit(content.max + insets.left + insets.right);
  if (kind.sizing) return { min: offset + min, max: offset + max, smallestNumber };
  if (width !== undefined) return { min: offset + Math.min(width, min), max: offset + limit(width), smallestNumber };
  // Lengths in percent leave only this share of the parent's width to the content.
  const shareOf = (length: LengthValue | undefined) => (isPercentage(length) ? length.percent / 100 : 0);
  const boxShare = box.width === undefined || keyword ? 1 - shareOf(box.x) : shareOf(box.width);
  const share = Math.max(0.1, boxShare - shareOf(box.padding?.left) - shareOf(box.padding?.right));
  // Two units more make up for the rounding of those lengths.
  const parentWidthFor = (needs: number) => (share === 1 ? needs : Math.ceil(needs / share) + 2);
  return { min: parentWidthFor(offset + min), max: parentWidthFor(offset + max), smallestNumber };
}
