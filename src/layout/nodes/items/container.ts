// Puts the items of a flex or a grid on pages, once their places are planned as if the page had no end.
//
// The plan is cut into bands, wherever no item reaches from above to below. The bands are stacked like blocks, so keeps and
// forced breaks work between them. A band that has no room moves to the next page whole. It is split only if no page can hold it.

import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { once } from "../../../base/lazy.js";
import { childPath, SAME_PATH } from "../../../base/path.js";
import { inPoints, TOLERANCE } from "../../../base/units.js";
import { withBox } from "../../../document/box.js";
import type { Child, FlowItem, FlowNode } from "../../../document/nodes.js";
import { boxFrame, FLAG } from "../../../frame/frame.js";
import { type Band, type BandItem, isBandToken, layoutBand } from "../../core/band.js";
import { type Constraints, constrain, startOf, VIOLATION } from "../../core/constraints.js";
import type { LayoutContext, StatedSize } from "../../core/context.js";
import { addDiagnostic, joinDiagnostics } from "../../core/diagnostics.js";
import {
  type BreakToken,
  changeFragment,
  type Fragment,
  isEmpty,
  type LayoutResult,
  makeFragment,
  refuse,
  refuseWidth,
  type WidthRefusal,
} from "../../core/fragment.js";
import { overflowRelaxed, relaxable } from "../../core/overflow.js";
import { awaitsParent, placeholderFor } from "../../core/positioned.js";
import { layoutStack } from "../../core/stack.js";
import type { StaticPosition } from "./absolute.js";
import type { ItemContainer, SizedItem } from "./item.js";

/** An item's box, from the container's top and from the side where text starts. */
export interface PlannedItem {
  readonly item: SizedItem;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The top and the bottom of its line, or of its rows. */
  readonly slot: readonly [top: number, bottom: number];
  /** Whether its height is that of its slot, and not of its content. */
  readonly stretches: boolean;
  /** Whether percentages inside it are of its height, although that is not stated. */
  readonly isDefinite: boolean;
  /** The width that it has in a grid's cells, between its margins, and where that starts. */
  readonly room?: number;
  readonly cellStart?: number;
}

export interface ItemPlan {
  readonly items: readonly PlannedItem[];
  readonly height: number;
  /** Whether each item may split as a block does, because it has nothing beside it. */
  readonly isStack?: boolean;
  /** Where a child that is out of the flow goes. `left` and `top` are those of the container's content. */
  staticPositionOf(node: FlowNode, left: number, top: number): StaticPosition;
}

export interface PlanRequest extends ItemContainer {
  readonly width: number;
  readonly minHeight: number;
  readonly maxHeight: number;
  readonly children: readonly Child<FlowItem>[];
}

/** Whether a size that follows from content may be too large for its room, as in CSS. By default such an item gives way, or its row grows. */
export const mayOverflow = ({ box }: FlowNode, { constraints }: ItemContainer): boolean =>
  constraints.style.followsCss || box.layout?.overflow === "visible";

export const isOutOfFlow = (node: FlowItem): node is FlowNode =>
  typeof node !== "string" && (awaitsParent(node) || (node.box.y !== undefined && !node.box.layout?.position));

interface PlannedBand extends Band {
  readonly spaceBefore: number;
  readonly staysWhole: boolean;
  /** The children that its items were made from. */
  readonly sources: readonly Child<FlowItem>[];
}

interface BandList {
  readonly fits: true;
  readonly width: number;
  readonly bands: readonly Child<PlannedBand>[];
  readonly mayReachOut: boolean;
  readonly diagnostic: DiagnosticInit | undefined;
}

/** The token holds the bands, so that a grid of a thousand pages is planned once. */
class ContainerToken implements BreakToken {
  constructor(
    readonly index: number,
    readonly child: BreakToken | undefined,
    readonly list: BandList,
  ) {}
}

/** Whether the item must have exactly its planned height. Any other may split, and grows if its content needs more. */
function needsExactHeight({ item, width, height, stretches }: PlannedItem, isInFixedHeight: boolean): boolean {
  const { y, options, container } = item;
  if (y.stated !== undefined || (item.keepsItsSize && (stretches || item.ratio !== undefined))) return true;
  if (height >= item.layoutAt(width).height - TOLERANCE) return isInFixedHeight && stretches;
  return (
    y.max !== undefined || options.overflow === "visible" || item.node.box.clip || container.constraints.mayOverflow
  );
}

/** An item that follows CSS has exactly its planned height, and can still split. */
function withPlannedHeight({ item, width, isDefinite }: PlannedItem, height: number): FlowNode {
  const isStated = item.y.stated !== undefined || item.ratio !== undefined;
  const natural = isStated ? undefined : item.layoutAt(width).height;
  if (height === natural && !isDefinite) return item.filling();
  const node = item.filling(height);
  if (natural === undefined || height < natural - TOLERANCE) return node;
  return withBox(node, { layout: { ...node.box.layout, itemHeight: isDefinite ? "definite" : "indefinite" } });
}

function toBandItem(planned: PlannedItem, top: number, isInFixedHeight: boolean): BandItem {
  const { item, stretches } = planned;
  const [x, y] = [Math.round(planned.x), Math.round(planned.y)];
  const height = Math.round(planned.height);
  const node = item.style.followsCss
    ? withPlannedHeight(planned, height)
    : item.filling(needsExactHeight(planned, isInFixedHeight) ? height : undefined);
  const marginBottom = planned.slot[1] > planned.y + planned.height ? Math.max(0, item.y.marginEnd) : 0;
  return {
    node,
    steps: item.child.steps,
    x,
    y: y - top,
    width: Math.round(planned.width),
    height,
    stretches,
    marginBottom,
  };
}

/** Groups the items whose slots overlap. An item that may spill from its slot must not push the others, so then all are one group. */
function groupBySlots({ items }: ItemPlan, allowsSpills: boolean) {
  const spills = ({ y, height, slot, item }: PlannedItem) =>
    (allowsSpills || item.mayReachOut) && (y < slot[0] - 1 || y + height > slot[1] + 1 || slot[0] < 0);
  const isOneGroup = items.some(spills);
  const groups: { top: number; bottom: number; indices: number[] }[] = [];
  for (const [index, { slot }] of [...items.entries()].sort(([, a], [, b]) => a.slot[0] - b.slot[0])) {
    const [top, bottom] = [Math.round(slot[0]), Math.round(slot[1])];
    const last = groups.at(-1);
    if (last && (isOneGroup || top < last.bottom || top === last.top)) {
      last.bottom = Math.max(last.bottom, bottom);
      last.indices.push(index);
    } else groups.push({ top: last ? top : 0, bottom: Math.max(0, bottom), indices: [index] });
  }
  return groups.length > 0 ? groups : [{ top: 0, bottom: 0, indices: [] }];
}

/** The band in another width, with its items narrowed or widened alike. */
function scaledBand(band: PlannedBand, factor: number, shift = 0): PlannedBand {
  const scale = (length: number) => Math.floor(length * factor);
  return {
    ...band,
    items: band.items.map((item) => ({ ...item, x: scale(item.x + shift), width: scale(item.width) })),
  };
}

/**
 * CSS lets items spill out of their container and their cells. Here, unless the container allows that, an item that is too wide
 * for its cells is refused. Items that are aligned beyond the top of their cells, or of the container, move down. The rows
 * below then give way, or the box notices that they do not fit.
 */
function keepInside(
  plan: ItemPlan,
  { constraints, context }: PlanRequest,
): { plan: ItemPlan; diagnostic?: DiagnosticInit } | WidthRefusal {
  if (constraints.mayOverflow) return { plan };
  const isTooWide = ({ item, width, room = width }: PlannedItem) => width > room + TOLERANCE && !item.mayReachOut;
  const tooWide = plan.items.find(isTooWide);
  const topOf = ({ item, y, slot }: PlannedItem) => (item.mayReachOut || y > slot[0] - TOLERANCE ? y : slot[0]);
  const shift = -plan.items.reduce((top, each) => (each.item.mayReachOut ? top : Math.min(top, topOf(each))), 0);
  if (!tooWide && shift === 0 && plan.items.every((each) => topOf(each) === each.y)) return { plan };
  const items = plan.items.map((each): PlannedItem => {
    const narrowed = isTooWide(each) && { x: each.cellStart ?? each.x, width: Math.max(0, each.room ?? 0) };
    return { ...each, ...narrowed, y: topOf(each) + shift, slot: [each.slot[0] + shift, each.slot[1] + shift] };
  });
  if (!tooWide) return { plan: { ...plan, items } };
  const [needs, has] = [Math.round(tooWide.width), Math.max(0, Math.round(tooWide.room ?? 0))];
  const summary = `The item is ${inPoints(needs)} wide, but its cell has ${inPoints(has)}.`;
  const overflow = { summary, path: tooWide.item.path, hint: "narrow it, or widen its column", needs, has };
  if (!context.relax) return refuseWidth(relaxable(overflow));
  return { plan: { ...plan, items }, diagnostic: overflowRelaxed(overflow, "It is narrowed to fit.") };
}

function toBands(asInCss: ItemPlan, request: PlanRequest, isInFixedHeight: boolean): BandList | WidthRefusal {
  const { width, constraints, context } = request;
  const kept = keepInside(asInCss, request);
  if ("fits" in kept) return kept;
  const { plan } = kept;
  const groups = groupBySlots(plan, constraints.mayOverflow);
  let bands = groups.map(({ top, bottom, indices }, at): PlannedBand => {
    const planned = indices.sort((a, b) => a - b).flatMap((index) => plan.items[index] ?? []);
    return {
      items: planned.map((each) => toBandItem(each, top, isInFixedHeight)),
      sources: planned.map(({ item }) => item.child),
      height: (at === groups.length - 1 ? Math.max(bottom, Math.round(plan.height)) : bottom) - top,
      spaceBefore: top - (groups[at - 1]?.bottom ?? 0),
      isFirst: at === 0,
      isFlexLine: plan.isStack === false,
      staysWhole: !plan.isStack && !constraints.style.followsCss,
    };
  });
  let [left, right] = [0, width];
  for (const { item, x, width: own } of constraints.mayOverflow ? [] : plan.items)
    if (!item.mayReachOut) [left, right] = [Math.min(left, x), Math.max(right, x + own)];
  let { diagnostic } = kept;
  if (right - left > width + TOLERANCE) {
    const needs = Math.round(right - left);
    const summary = `The items and their gaps take ${inPoints(needs)}, but there is ${inPoints(width)} for them.`;
    const overflow = {
      summary,
      path: constraints.path,
      hint: "narrow them, or let them shrink or wrap",
      needs,
      has: width,
    };
    if (!context.relax) return refuseWidth(relaxable(overflow));
    diagnostic = overflowRelaxed(overflow, "They are narrowed to fit.");
    bands = bands.map((band) => scaledBand(band, width / needs, -left));
  }
  const mayReachOut = plan.items.some(({ item }) => item.mayReachOut || isPlacedByHand(item));
  return { fits: true, width, bands: bands.map((node) => ({ node, steps: SAME_PATH })), mayReachOut, diagnostic };
}

/** Items that are placed by hand may share a cell. */
const isPlacedByHand = ({ options }: SizedItem) =>
  (options.gridArea ?? options.gridColumn ?? options.gridRow) !== undefined;

function layoutPlannedBand(
  band: PlannedBand,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const { path, x, width, regionHeight, keepGroupTop, maxViolation, mustBreakInside } = constraints;
  const top = startOf(constraints, token ? 0 : band.spaceBefore);
  const hasRoom = top + band.height <= constraints.bottom;
  const mayMove = !token && band.staysWhole && band.height > 0 && maxViolation < VIOLATION.preferredKeep;
  if (mayMove && (!hasRoom || mustBreakInside) && band.height + Math.max(0, top - keepGroupTop) <= regionHeight)
    return refuse("full", path, () => band.height);
  const result = layoutBand(band, constraints, top, isBandToken(token) ? token : undefined, context);
  if (!result.fits || !isEmpty(result) || token || band.height + band.spaceBefore === 0 || constraints.bottom < top)
    return result;
  // A band with nothing to show still takes its room.
  const bottom = Math.min(top + band.height, constraints.bottom);
  const frames = [boxFrame("space", path, { x, y: top, width, height: bottom - top }, [])];
  const { next, end, diagnostics } = result;
  return mustBreakInside && !next
    ? refuse("full", path, () => band.height)
    : makeFragment({ frames, top, bottom, next, end, isBlank: true, diagnostics });
}

/** The bands from `token` on, in a region of another width. The band that is split keeps its items, and the rest are planned anew. */
function replan(
  { index, child, list }: ContainerToken,
  request: PlanRequest,
  makePlan: (request: PlanRequest) => ItemPlan,
) {
  const [current, ...later] = list.bands.slice(index).map(({ node }) => node);
  const kept = child && current ? [{ node: scaledBand(current, request.width / list.width), steps: SAME_PATH }] : [];
  const remaining = new Set((child || !current ? later : [current, ...later]).flatMap(({ sources }) => sources));
  const rest = {
    ...request,
    children: request.children.filter((each) => remaining.has(each)),
    height: undefined,
    minHeight: 0,
  };
  const planned = toBands(makePlan(rest), rest, false);
  if (!planned.fits) return planned;
  const bands = planned.bands.map((each, at) =>
    at === 0 ? { ...each, node: { ...each.node, spaceBefore: later[0]?.spaceBefore ?? 0 } } : each,
  );
  return { ...planned, bands: [...kept, ...(remaining.size > 0 ? bands : [])] };
}

/**
 * Plans the items in the height that the parent gives. A parent that stretches the container gives it more than its content needs.
 * If it gives less, that is only the room on this page, and the plan ignores it.
 */
function planInHeight(node: FlowNode, request: PlanRequest, makePlan: (request: PlanRequest) => ItemPlan): ItemPlan {
  const { height } = request;
  if (height === undefined || node.box.height !== undefined) return makePlan(request);
  const natural = makePlan({ ...request, height: undefined });
  return natural.height < height - TOLERANCE ? makePlan(request) : natural;
}

/** Adds the children that are out of the flow to the container's first part. */
function withOutOfFlow(node: FlowNode, plan: ItemPlan, fragment: Fragment, request: PlanRequest): LayoutResult {
  const { constraints, context } = request;
  const top = startOf(constraints);
  const frames = [...fragment.frames];
  let { diagnostics } = fragment;
  for (const { node: child, steps } of node.children) {
    if (!isOutOfFlow(child)) continue;
    const own = constrain(constraints, { path: childPath(constraints.path, steps), y: top, mustBreakInside: false });
    const result = awaitsParent(child)
      ? placeholderFor(child, own, context, plan.staticPositionOf(child, constraints.x, top))
      : context.layout(child, own, undefined, context);
    if (!result.fits) return result;
    frames.push(...result.frames);
    diagnostics = joinDiagnostics(diagnostics, result.diagnostics);
  }
  if (frames.length === fragment.frames.length) return fragment;
  const place = isEmpty(fragment) && { top, bottom: top, spaceAfter: 0 };
  return changeFragment(fragment, { ...place, frames, diagnostics });
}

function layoutBands(
  list: BandList,
  constraints: Constraints,
  from: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const result = layoutStack(list.bands, constraints, from, context, layoutPlannedBand);
  if (!result.fits) return result;
  const flags = list.mayReachOut ? FLAG.mayOverlap | FLAG.mayLeavePage : 0;
  return changeFragment(result, {
    frames: result.frames.map((frame) =>
      flags && frame.kind === "box" ? { ...frame, flags: frame.flags | flags } : frame,
    ),
    next: result.next && new ContainerToken(result.next.index, result.next.child, list),
    diagnostics: addDiagnostic(result.diagnostics, list.diagnostic),
  });
}

export function layoutItems(
  node: FlowNode,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  stated: StatedSize,
  makePlan: (request: PlanRequest) => ItemPlan,
): LayoutResult {
  const { path, width, height } = constraints;
  const resumed = token instanceof ContainerToken ? token : undefined;
  if (resumed?.list.width === width) return layoutBands(resumed.list, constraints, resumed, context);
  const children = node.children.filter((child) => !isOutOfFlow(child.node));
  const { minHeight = 0, maxHeight = Number.POSITIVE_INFINITY } = stated;
  const request = { constraints, context, width, height, minHeight, maxHeight, children };
  if (resumed) {
    const list = replan(resumed, request, makePlan);
    return list.fits ? layoutBands(list, constraints, { index: 0, child: resumed.child }, context) : list;
  }
  const planOnce = once(() => planInHeight(node, request, makePlan));
  // With no room at all, the first child that shows anything decides, and there is no need to plan the rest.
  if (constraints.bottom < constraints.y) {
    const noRoom = (child: Child<FlowItem>) => constrain(constraints, { path: childPath(path, child.steps) });
    if (children.some((child) => !isEmpty(context.layout(child.node, noRoom(child), undefined, context))))
      return refuse("full", path, () => Math.round(planOnce().height));
  }
  const plan = planOnce();
  const list = toBands(plan, request, node.box.height !== undefined);
  const result = list.fits ? layoutBands(list, constraints, undefined, context) : list;
  if (!result.fits) return result;
  // What spills out of the container does not move what follows it.
  const spills = constraints.mayOverflow && !result.next && !isEmpty(result);
  const fragment = spills ? changeFragment(result, { bottom: result.top + Math.round(plan.height) }) : result;
  return withOutOfFlow(node, plan, fragment, request);
}
