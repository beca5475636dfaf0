// Sizes and places a box that is out of the flow, by CSS's rules for `position: absolute` (CSS Positioned Layout, section 4).

import { once } from "../../../base/lazy.js";
import { overflowError } from "../../../base/overflow.js";
import { SAME_PATH } from "../../../base/path.js";
import { TOLERANCE } from "../../../base/units.js";
import { withBox } from "../../../document/box.js";
import type { SelfAlignment } from "../../../document/box-layout.js";
import type { FlowNode } from "../../../document/nodes.js";
import { type BoxFrame, boxFrame, FLAG, type Frame, type Rect } from "../../../frame/frame.js";
import { isMirrored } from "../../core/align.js";
import { type Constraints, constrain, isolated } from "../../core/constraints.js";
import type { LayoutContext } from "../../core/context.js";
import { type BreakToken, type Fragment, lacksWidth } from "../../core/fragment.js";
import { tooTallError } from "../../core/overflow.js";
import { type AxisFlips, offsetFor } from "./alignment.js";
import { type ItemAxis, SizedItem } from "./item.js";

/** The box round a placeholder. */
export type ParentBox = Rect & Partial<Pick<BoxFrame, "decoration">>;

/** Where a box goes on an axis on which it gives no place itself. */
export interface StaticPosition {
  /** What it is aligned in. By default that is the rectangle that its offsets count from. */
  readonly area?: Rect;
  readonly justify: SelfAlignment;
  readonly align: SelfAlignment;
  /** The edges of a grid's area, which replace those of the parent. */
  readonly edges?: { readonly [Side in "left" | "right" | "top" | "bottom"]: number | undefined };
}

/** A node that is out of the flow, with what the flow would have given it. */
export interface OutOfFlowBox {
  readonly node: FlowNode;
  readonly constraints: Constraints;
  readonly context: LayoutContext;
  readonly staticPosition: StaticPosition;
  /** Whether the flow has not come to it yet. It is then painted after the flow, and otherwise before. */
  readonly isAhead?: boolean | undefined;
}

/** The rectangle that the box's offsets count from. Without `position`, that is the same as for the options `x` and `y`. */
function containingBlock(node: FlowNode, constraints: Constraints, parent: ParentBox, { edges }: StaticPosition): Rect {
  const parentBottom = parent.y + parent.height;
  if (!node.box.layout?.position) {
    const y = Math.max(parent.y, constraints.parentTop);
    return { x: constraints.x, y, width: constraints.width, height: parentBottom - constraints.parentInsetBottom - y };
  }
  const border = parent.decoration?.border;
  const {
    left = parent.x + (border?.left.width ?? 0),
    top = parent.y + (border?.top.width ?? 0),
    right = parent.x + parent.width - (border?.right.width ?? 0),
    bottom = parentBottom - (border?.bottom.width ?? 0),
  } = edges ?? {};
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The box's distances from the start and the end of its containing block on one axis. */
type Offsets = readonly [start: number | undefined, end: number | undefined];

/** The room between two offsets, inside the margins. Undefined unless both are given. */
const roomBetween = ([start, end]: Offsets, length: number, axis: ItemAxis) =>
  start === undefined || end === undefined ? undefined : length - start - end - axis.margins;

/** Where the box starts on an axis that is `length` long. Undefined if it has neither offset. */
function startOnAxis([start, end]: Offsets, length: number, axis: ItemAxis, size: number): number | undefined {
  if (start === undefined) return end === undefined ? undefined : length - end - axis.marginEnd - size;
  const free = (roomBetween([start, end], length, axis) ?? size) - size;
  return start + axis.marginStart + (axis.hasAutoStart && !axis.hasAutoEnd ? free : axis.autoOffset(free));
}

const alignedStart = (keyword: SelfAlignment, length: number, axis: ItemAxis, size: number, flips?: AxisFlips) =>
  axis.marginStart + offsetFor(keyword, length - size - axis.margins, flips);

/** A box that has its size and its place, but is not laid out yet. */
export interface PlacedBox extends Pick<OutOfFlowBox, "isAhead"> {
  readonly node: FlowNode;
  readonly constraints: Constraints;
  readonly context: LayoutContext;
  height(): number;
}

/** `pageBottom` is where the box must break, if it can. */
export function placeAbsolutely(
  { node, constraints, context, staticPosition, isAhead }: OutOfFlowBox,
  parent: ParentBox,
  pageBottom = Number.POSITIVE_INFINITY,
): PlacedBox {
  const { path, style, regionHeight, listDepth } = constraints;
  const block = containingBlock(node, constraints, parent, staticPosition);
  const { area = block, justify, align } = staticPosition;
  const positioned = withBox(node, { layout: { ...node.box.layout, position: "absolute" } });
  const item = new SizedItem(
    { node: positioned, steps: SAME_PATH },
    { constraints, context, width: block.width, height: block.height },
  );
  const { x, y, options } = item;
  const [left, right] = [item.resolve(node.box.x, block.width), item.resolve(options.right, block.width)];
  const isRtl = isMirrored(style);
  const across: Offsets = isRtl ? [right, left] : [left, right];
  const down: Offsets = [item.resolve(node.box.y, block.height), item.resolve(options.bottom, block.height)];

  // Like a box with a `y`, one with only a `bottom` is as wide as its parent.
  const fills = !node.box.layout?.position && right === undefined;
  const between = item.keepsItsSize ? undefined : roomBetween(fills ? [left ?? 0, 0] : across, block.width, x);
  const stretchedHeight = item.keepsItsSize ? undefined : roomBetween(down, block.height, y);
  const width =
    item.definiteWidth(y.stated ?? (between === undefined ? stretchedHeight : undefined)) ??
    (between === undefined ? item.widthIn(block.width - (left ?? 0) - (right ?? 0)) : item.clampWidth(between));
  const height = y.stated ?? (item.ratio ? undefined : stretchedHeight);
  // Measuring costs a layout, which a box that hangs from its top does not need.
  const usedHeight = once(() => (height === undefined ? item.heightAt(width) : y.clamp(height)));

  const fromStart = startOnAxis(across, block.width, x, width);
  const frame = fromStart === undefined ? area : block;
  const offset = fromStart ?? alignedStart(justify, area.width, x, width, item);
  const hangsFromTop = down[1] === undefined && (down[0] !== undefined || align === "start");
  const alignedHeight = hangsFromTop ? 0 : usedHeight();
  const fromTop = startOnAxis(down, block.height, y, alignedHeight);
  const place = {
    x: frame.x + (isRtl ? frame.width - offset - width : offset),
    y: fromTop === undefined ? area.y + alignedStart(align, area.height, y, alignedHeight) : block.y + fromTop,
  };
  const inPlace = constrain(isolated({ path, style, ...place, width, regionHeight }, constraints), { listDepth });
  const isLimited = (y.min ?? y.max) !== undefined && usedHeight() !== item.automaticHeight(width);
  const isExact = height !== undefined || item.ratio !== undefined || isLimited;
  // Content that spills from the box and off the page must go on, so the box grows with it.
  const spills = () =>
    node.children.length > 0 &&
    !node.box.clip &&
    item.automaticHeight(width) > Math.max(usedHeight(), pageBottom - place.y) + TOLERANCE;
  const hasHeight = isExact && !(Number.isFinite(pageBottom) && spills());
  const isByContent = hasHeight && height === undefined && style.followsCss;
  const filling = isByContent ? item.withOwnHeight() : item.filling(hasHeight ? Math.round(usedHeight()) : undefined);
  // It is still the containing block of the boxes in it.
  const layout = { ...filling.box.layout, position: "relative" } as const;
  const sized = item.style.followsCss ? withBox(filling, { layout }) : filling;
  return { node: sized, constraints: inPlace, context, height: usedHeight, isAhead };
}

export function outOfFlowFrame({ constraints: { path, x, y } }: PlacedBox, { frames, diagnostics }: Fragment): Frame {
  const flags = FLAG.outOfFlow | FLAG.mayOverlap | FLAG.mayLeavePage;
  return boxFrame("wrapper", path, { x, y, width: 0, height: 0 }, frames, { flags, diagnostics });
}

/** Lays out all of a box, or all that is left of it. */
export function layoutPlaced(box: PlacedBox, token?: BreakToken): Frame {
  const { node, constraints, context } = box;
  const result = context.layout(node, constraints, token, context);
  if (lacksWidth(result)) throw overflowError(result.overflow);
  if (!result.fits) throw tooTallError(result, "page", constraints.regionHeight, context.relax);
  return outOfFlowFrame(box, result);
}

export const layoutAbsolutely = (box: OutOfFlowBox, parent: ParentBox): readonly Frame[] => [
  layoutPlaced(placeAbsolutely(box, parent)),
];
