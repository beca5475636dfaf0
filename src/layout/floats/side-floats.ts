// Floats at the left and the right, and `clear`, by the rules of CSS 2, section 9.5.
//
// A float takes no room in the flow. Its fragment lists the area that it covers, which the stack gives to the later children
// as an exclusion. A float with no room refuses, so the page ends before it. One that splits is finished first on the next page.

import { SAME_PATH } from "../../base/path.js";
import { resolveLength, TOLERANCE } from "../../base/units.js";
import { withBox } from "../../document/box.js";
import type { FlowItem, FlowNode } from "../../document/nodes.js";
import { boxFrame, FLAG } from "../../frame/frame.js";
import { isMirrored } from "../core/align.js";
import {
  BREAK,
  type Constraints,
  constrain,
  type Exclusion,
  NO_EXCLUSIONS,
  NO_KEEP_GROUP,
  startOf,
  VIOLATION,
} from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { freeBand } from "../core/exclusions.js";
import { defaultGapOf } from "../core/float-rules.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  endBefore,
  isEmpty,
  type LayoutResult,
  lacksWidth,
  makeFragment,
  refuse,
} from "../core/fragment.js";
import { SizedItem } from "../nodes/items/item.js";
import { markPageFloat } from "./page-floats.js";

function sideOf(side: "left" | "right" | "start" | "end", { style }: Constraints): Exclusion["side"] {
  if (side === "left" || side === "right") return side;
  return (side === "start") === isMirrored(style) ? "right" : "left";
}

/** Where the floats end that the node must clear. */
function clearedAt({ box }: FlowNode, constraints: Constraints): number {
  const clear = box.layout?.clear;
  let bottom = Number.NEGATIVE_INFINITY;
  for (const { side, y, height } of constraints.exclusions)
    if (clear && (clear === "both" || side === sideOf(clear, constraints))) bottom = Math.max(bottom, y + height);
  return bottom;
}

function layoutCleared(
  node: FlowNode,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const { path, x, width } = constraints;
  const y = token ? Number.NEGATIVE_INFINITY : clearedAt(node, constraints);
  const start = startOf(constraints);
  const { followsCss } = constraints.style;
  if (y <= start) {
    const result = context.layout(node, constraints, token, context);
    // A margin that takes an empty box past the floats counts as its clearance, and so stays inside its parent.
    const keepsMargin = followsCss && y > constraints.y && result.fits && result.isOutOfFlow && !result.isBlank;
    return keepsMargin
      ? changeFragment(result, { bottom: start, spaceAfter: 0, negativeSpace: 0, isBlank: true })
      : result;
  }
  const { size } = context.styles.derive(constraints.style, node.style, path);
  const [before, after] = [
    resolveLength(node.box.spaceBefore, width, size),
    resolveLength(node.box.spaceAfter, width, size),
  ];
  const below =
    startOf(constraints, before) < y ? constrain(constraints, { y, spaceAbove: 0, atEdge: true }) : constraints;
  const result = context.layout(node, below, token, context);
  // The margins of an empty box that has cleared a float stay inside its parent.
  if (result.fits && below !== constraints && result.isOutOfFlow && result.frames.length > 0 && followsCss) {
    const bottom = Math.min(result.bottom + Math.max(0, after - before), constraints.bottom);
    return changeFragment(result, { bottom, spaceAfter: 0, negativeSpace: 0, isBlank: true });
  }
  if (!result.fits || !isEmpty(result)) return result;
  // A node with nothing to show still moves what follows it below the floats.
  const bottom = Math.min(y + Math.max(0, after - before), constraints.bottom);
  if (bottom < y) return changeFragment(result, { top: constraints.y, bottom: constraints.y });
  const frames = [boxFrame("space", path, { x, y, width, height: 0 }, [])];
  return changeFragment(result, { frames, top: y, bottom, spaceAfter: 0, isOutOfFlow: true, isBlank: true });
}

/** A figure is as wide as what it shows, and its caption wraps to that. */
function widthOf(item: SizedItem, room: number): number {
  const { node, container } = item;
  if (node.kind !== "figure" || item.definiteWidth() !== undefined) return item.widthIn(room);
  const shown = { ...node, children: node.children.filter((_, index) => index !== node.captionIndex) };
  const width = new SizedItem({ node: shown, steps: SAME_PATH }, container).widthIn(room);
  return width > item.x.insets ? item.clampWidth(Math.max(width, item.contentWidths.min)) : item.widthIn(room);
}

/** The highest place from `top` down that has `width` free, or else that is below every float. */
function findRoom(constraints: Constraints, top: number, width: number) {
  for (let y = top; ; ) {
    // No float starts below a later one, so the room can only grow from here down.
    const band = freeBand(constraints, y, Number.POSITIVE_INFINITY);
    if (band.widensAt === undefined || width <= band.width + TOLERANCE) return { ...band, y };
    y = band.widensAt;
  }
}

function layoutSideFloat(
  node: FlowNode,
  side: Exclusion["side"],
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const { path, style, exclusions, atEdge, regionHeight } = constraints;
  if (constraints.mustBreakInside) return refuse("full", path, () => 0);
  const { followsCss } = style;
  const height = followsCss ? constraints.percentHeight : regionHeight;
  const container = { constraints, context, width: constraints.width, height };
  const item = new SizedItem({ node, steps: SAME_PATH }, container);
  const { x: across, y: down } = item;
  const wanted = Math.round(widthOf(item, constraints.width));
  const room = constraints.width - across.margins;
  const isTooWide = wanted > room + TOLERANCE && !constraints.mayOverflow;
  // A stated width that is too large is reported as it is for any other node.
  if (isTooWide && (room <= 0 || (across.stated ?? across.min) !== undefined))
    return layoutCleared(node, constraints, token, context);
  const width = isTooWide ? room : wanted;
  const outerWidth = width + across.margins;

  const start = startOf(constraints);
  const highest = exclusions.reduce((y, each) => Math.max(y, each.y), Math.max(start, clearedAt(node, constraints)));
  const place = findRoom(constraints, highest, outerWidth);
  const left = side === "left" ? place.x : place.x + place.width - outerWidth;
  const x = left + (isMirrored(style) ? across.marginEnd : across.marginStart);
  const y = place.y + (token || (atEdge && place.y === start && !followsCss) ? 0 : down.marginStart);
  const hasOwnHeight = (down.stated ?? down.max ?? item.ratio) !== undefined;
  const sized = followsCss
    ? item.withOwnHeight()
    : item.filling(hasOwnHeight && !token ? Math.round(item.heightAt(width)) : undefined);
  const { minHeight } = item.options;
  const filling = minHeight && !hasOwnHeight && !followsCss ? withLayout(sized, { minHeight }) : sized;
  const inPlace = { x, y, width, parentTop: y, spaceAbove: 0, atEdge: true, exclusions: NO_EXCLUSIONS };
  const result = context.layout(filling, constrain(constraints, inPlace), token, context);
  if (!result.fits) {
    // A margin that leaves no page any room gives way.
    const dropsMargin =
      followsCss && y > place.y && !lacksWidth(result) && constraints.maxViolation >= VIOLATION.preferredKeep;
    return dropsMargin ? layoutSideFloat(withBox(node, { spaceBefore: 0 }), side, constraints, token, context) : result;
  }
  if (isEmpty(result))
    return changeFragment(emptyFragment(constraints), { end: result.end, diagnostics: result.diagnostics });

  const gap = defaultGapOf(node.box, style);
  const lowest = Math.min(result.lowest + down.marginEnd, constraints.bottom);
  const gapBelow = down.marginEnd === 0 ? Math.round(gap / 2) : 0;
  // In CSS, even an empty box that clears an unfinished float must wait for the next page.
  const goesOn = result.next && !result.next.isOverflow;
  const bottom = goesOn ? constraints.bottom + Number(followsCss) : Math.min(lowest + gapBelow, constraints.bottom);
  const area = {
    x: side === "left" ? left : left - gap,
    y: place.y,
    width: outerWidth + gap,
    height: bottom - place.y,
  };
  const { next } = result;
  const rest = next && { node, path, token: next, end: next.end ?? result.end };
  const flags = FLAG.outOfFlow | (item.mayReachOut ? FLAG.mayOverlap | FLAG.mayLeavePage : 0);
  return makeFragment({
    frames: [
      boxFrame("wrapper", path, { x, y: constraints.y, width: 0, height: 0 }, result.frames, {
        flags,
        stacking: style.followsCss ? "float" : undefined,
      }),
    ],
    top: Math.min(start, y),
    bottom: constraints.y,
    spaceAfter: constraints.spaceAbove,
    end: rest ? undefined : result.end,
    isOutOfFlow: true,
    diagnostics: result.diagnostics,
    floats: [{ ...area, side, lowest, rest }],
  });
}

const withLayout = (node: FlowNode, change: FlowNode["box"]["layout"]): FlowNode =>
  withBox(node, { layout: { ...node.box.layout, ...change } });

/** Stands for the start of a float that has waited for this page. */
const NOT_STARTED: BreakToken = { index: 0 };

/** In CSS, a float that has no room waits for the next page, while the flow goes on. So do the floats after it. */
function layoutOrPostpone(
  node: FlowNode,
  side: Exclusion["side"],
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const result = layoutSideFloat(node, side, constraints, token === NOT_STARTED ? undefined : token, context);
  if (result.fits || lacksWidth(result) || result.reason === "forced" || token) return result;
  const { path, x, y, bottom, style, atEdge, parentTop, emptyUpTo, keepGroupTop, mustBreakInside } = constraints;
  const hasContentAbove = emptyUpTo === BREAK.none && (atEdge || y > parentTop) && y <= bottom;
  if (!style.followsCss || !hasContentAbove || keepGroupTop !== NO_KEEP_GROUP || mustBreakInside) return result;
  const rest = { node, path, token: NOT_STARTED, end: endBefore(result) };
  return makeFragment({
    frames: [boxFrame("wrapper", path, { x, y, width: 0, height: 0 }, [], { flags: FLAG.outOfFlow })],
    top: y,
    bottom: y,
    spaceAfter: constraints.spaceAbove,
    isOutOfFlow: true,
    floats: [{ x, y: bottom, width: 0, height: 1, side, lowest: y, rest }],
  });
}

/** Lays out a child of a stack that has `float` or `clear`. */
export function layoutFloating(
  node: FlowItem,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  if (typeof node === "string") return context.layout(node, constraints, token, context);
  const float = node.box.layout?.float;
  if (float && float !== "top" && float !== "bottom")
    return layoutOrPostpone(node, sideOf(float, constraints), constraints, token, context);
  const mark = float && !token ? markPageFloat(node, float, constraints, context) : undefined;
  return mark ?? layoutCleared(node, constraints, token, context);
}
