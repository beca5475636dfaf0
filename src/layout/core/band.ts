// Lays out items side by side: the children of a `row`, a line of a `flex`, or rows of a `grid` that spans join.
//
// Each item has its own column, and breaks by its own rules. An item that is too tall goes on at the top of the next page,
// beside the rest of its neighbours. Items may also stand one under another, beside one that spans them. Such an item waits
// until those above it are finished. Last, the items that should reach the band's bottom are laid out again with a definite height.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { childPath } from "../../base/path.js";
import { TOLERANCE } from "../../base/units.js";
import type { Child, FlowItem, VerticalAlign } from "../../document/nodes.js";
import { boxFrame, type Frame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import { verticalOffset, xFromStart } from "./align.js";
import { BREAK, type Constraints, constrain, VIOLATION } from "./constraints.js";
import type { LayoutContext } from "./context.js";
import { joinDiagnostics } from "./diagnostics.js";
import {
  type BreakToken,
  emptyFragment,
  type Fragment,
  type FragmentEnd,
  forcedLevel,
  isEmpty,
  type LayoutResult,
  makeFragment,
  refuse,
} from "./fragment.js";

export interface BandItem extends Child<FlowItem> {
  /** From the side where text starts. */
  readonly x: number;
  readonly width: number;
  /** From the band's top, if the band is not split. */
  readonly y: number;
  /** Its height in that case, where the parent has measured it. */
  readonly height?: number;
  /** Whether it reaches down to the band's bottom on each page. */
  readonly stretches: boolean;
  readonly marginBottom?: number;
}

export interface Band {
  /** In reading order. */
  readonly items: readonly BandItem[];
  /** The least height that it has if it is not split. */
  readonly height: number;
  readonly isFlexLine?: boolean | undefined;
  /** Whether it is the first band of its container. */
  readonly isFirst?: boolean;
  /** Aligns items that were not measured, if the band is not split. */
  readonly valign?: VerticalAlign | undefined;
}

/** Where a band goes on. */
export interface BandToken extends BreakToken {
  /** The indices of all items, from the top down. */
  readonly order: readonly number[];
  /** How many of those the pages have come to. A page does not look beyond its foot, so a long band takes linear time. */
  reached: number;
  /** For a band that follows CSS: how much of its height is on earlier pages. */
  consumed: number;
  /** Those of them that are not finished. One that has not started has no token. */
  readonly rest: Map<number, BreakToken | undefined>;
}

export const isBandToken = (token: BreakToken | undefined): token is BandToken =>
  token !== undefined && "rest" in token;

/** An item with the constraints that it was laid out in, and its part on this page. */
interface PlacedItem {
  readonly item: BandItem;
  readonly index: number;
  readonly token: BreakToken | undefined;
  readonly constraints: Constraints;
  readonly fragment: Fragment;
}

const lowestOf = (placed: readonly PlacedItem[], atLeast: number) =>
  placed.reduce((lowest, { fragment }) => Math.max(lowest, fragment.lowest), atLeast);

const byTop = (items: readonly BandItem[], a: number, b: number) => (items[a]?.y ?? 0) - (items[b]?.y ?? 0) || a - b;

/** How far under `upper` an item stands. It is negative if the item is not under it. */
function distanceUnder(upper: BandItem, { x, y, width }: BandItem): number {
  const isBeside = x >= upper.x + upper.width || upper.x >= x + width;
  return isBeside || upper.height === undefined || y <= upper.y ? -1 : y - upper.y - upper.height;
}

/**
 * The item's part, laid out again to reach down to `bottom`. A definite height can move content, as with rows in percent. If the
 * item would then no longer end where it did, on this page or on a later one, it keeps its first layout.
 */
function stretchTo(
  bottom: number,
  { item, token, constraints, fragment }: PlacedItem,
  context: LayoutContext,
): Fragment {
  if (
    !item.stretches ||
    token?.isOverflow ||
    fragment.next?.isOverflow ||
    fragment.lowest >= bottom ||
    isEmpty(fragment) ||
    fragment.isOutOfFlow
  )
    return fragment;
  const height = bottom - fragment.top;
  const stretched = context.layout(item.node, constrain(constraints, { height }), token, context);
  const endsAlike = stretched.fits && (stretched.next === undefined) === (fragment.next === undefined);
  return endsAlike && stretched.lowest <= bottom + TOLERANCE ? stretched : fragment;
}

/** Tells the tagger which item a part belongs to, so that each item that goes on over pages is read as a whole. */
function withIndexInRow(frame: Frame, indexInRow: number, startsLate: boolean): Frame {
  if (frame.kind !== "box" || !(startsLate || frame.tag?.resumes || frame.tag?.continues)) return frame;
  return { ...frame, tag: { ...frame.tag, indexInRow, startsLate } };
}

/** Empty boxes for those items from `from` up to `to` that wait for a later page. They keep those items' places in the reading order. */
function reserveReadingOrder(
  { items }: Band,
  [from, to]: readonly [number, number],
  { rest, order, reached }: BandToken,
  { path, x }: Constraints,
  y: number,
): Frame[] {
  const firstUnreached = order[reached];
  return items.slice(from, to).flatMap(({ steps }, offset) => {
    const index = from + offset;
    const waits = rest.has(index) || (firstUnreached !== undefined && byTop(items, firstUnreached, index) <= 0);
    if (!waits) return [];
    const tag = { indexInRow: index, startsLate: true, continues: true };
    return boxFrame("space", childPath(path, steps), { x, y, width: 0, height: 0 }, [], { tag });
  });
}

/** Why the band stops or, if it is finished, the strictest of its items' rules for what follows. */
function endOfBand(fragments: readonly Fragment[]): FragmentEnd | undefined {
  const ofUnfinished = fragments.filter(({ next }) => next).map(({ end }) => end);
  if (ofUnfinished.length > 0) return ofUnfinished.find((end) => forcedLevel(end) === BREAK.page) ?? ofUnfinished[0];
  const rules = fragments.flatMap(({ end }) => end ?? []);
  return rules.find(({ reason }) => reason === "forced") ?? rules.find(({ isPreferred }) => !isPreferred) ?? rules[0];
}

/** Lays out the items that start or go on here. What is left for later pages is recorded in `progress`. */
function placeItems(
  { items, height }: Band,
  outer: Constraints,
  top: number,
  resumed: BandToken | undefined,
  progress: BandToken,
  context: LayoutContext,
): PlacedItem[] | Exclude<LayoutResult, Fragment> {
  const { order, rest } = progress;
  const carried = resumed ? [...resumed.rest.keys()] : [];
  const yOf = (index = -1) => items[index]?.y ?? 0;
  const hasOffsets = yOf(order[0]) !== 0 || yOf(order.at(-1)) !== 0;
  const fitsWhole = !resumed && top + height <= outer.bottom;
  // The height of the band that earlier pages have had. On a page of its own, the highest item to start does so at the top.
  const { followsCss } = outer.style;
  const skipped = followsCss
    ? (resumed?.consumed ?? 0)
    : fitsWhole
      ? 0
      : yOf(carried.find((index) => !resumed?.rest.get(index)) ?? order[progress.reached]);
  const placed: PlacedItem[] = [];
  /** The items that end lower than was planned, with where they end. That is infinite for one that is not finished. */
  const overruns: { item: BandItem; bottom: number }[] = [];
  let isFull = false;
  for (let at = 0; ; at++) {
    const isCarried = at < carried.length;
    const index = carried[at] ?? order[progress.reached] ?? -1;
    const item = items[index];
    if (!item) break;
    const token = resumed?.rest.get(index);
    let y = token ? top : top + (fitsWhole ? item.y : Math.max(0, item.y - skipped));
    isFull ||= !token && y > top && y > outer.bottom;
    if (!isFull && !token)
      for (const upper of overruns)
        if (distanceUnder(upper.item, item) >= 0) y = Math.max(y, upper.bottom + distanceUnder(upper.item, item));
    if (isFull && !isCarried) break;
    if (!isCarried) progress.reached++;
    if (isFull && !token) {
      rest.set(index, undefined);
      continue;
    }
    const plannedBottom = y + (item.height ?? 0);
    const constraints = constrain(outer, {
      path: childPath(outer.path, item.steps),
      x: xFromStart(outer, item.x, item.width),
      width: item.width,
      parentTop: Math.min(y, outer.bottom),
      y: Math.min(y, outer.bottom),
      spaceAbove: 0,
      atEdge: true,
      height: !token && !followsCss && plannedBottom <= outer.bottom ? item.height : undefined,
      mustBreakInside: false,
      maxViolation: y > top ? VIOLATION.none : outer.maxViolation,
    });
    const fragment = y > top && y > outer.bottom ? undefined : context.layout(item.node, constraints, token, context);
    const mayWait = y > top && (followsCss || placed.length > 0);
    if (
      fragment &&
      !fragment.fits &&
      (fragment.reason === "width" || !mayWait || (fitsWhole && fragment.reason === "forced"))
    )
      return fragment;
    if (fragment?.fits) placed.push({ item, index, token, constraints, fragment });
    if (!fragment?.fits || fragment.next) rest.set(index, fragment?.fits ? fragment.next : undefined);
    const bottom = fragment?.fits && !fragment.next ? fragment.lowest : Number.POSITIVE_INFINITY;
    if (hasOffsets && bottom > top + item.y - skipped + (item.height ?? 0)) overruns.push({ item, bottom });
  }
  return hasOffsets ? placed.sort((a, b) => a.index - b.index) : placed;
}

/** `top` is where the band starts. */
export function layoutBand(
  band: Band,
  outer: Constraints,
  top: number,
  resumed: BandToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const order = resumed?.order ?? band.items.map((_, index) => index).sort((a, b) => byTop(band.items, a, b));
  const rest = new Map<number, BreakToken | undefined>();
  const progress: BandToken = {
    index: 0,
    order,
    reached: resumed?.reached ?? 0,
    consumed: resumed?.consumed ?? 0,
    rest,
  };
  const placed = placeItems(band, outer, top, resumed, progress, context);
  if (!Array.isArray(placed)) return placed;
  const { followsCss } = outer.style;
  // In CSS, the parts of a band use up its height between them.
  const heightLeft = band.height - progress.consumed;
  const hasHeightLeft = followsCss && top + heightLeft > outer.bottom + TOLERANCE;
  const hasNoRoom = top >= outer.bottom && (hasHeightLeft || top > outer.bottom);
  // It starts on the next page if none of its items has room here, or if a line of a flex would break in empty space only.
  const isWhole = rest.size === 0 && progress.reached === order.length;
  const reachesFoot = ({ y, height = 0, marginBottom = 0 }: BandItem) => top + y + height + marginBottom > outer.bottom;
  const startsHere = ({ y }: BandItem) => top + y < outer.bottom;
  const wouldMove =
    followsCss &&
    (isWhole
      ? band.isFlexLine && hasHeightLeft && band.items.some(reachesFoot)
      : placed.length === 0 && !(band.isFlexLine && !band.isFirst) && band.items.some(startsHere));
  if (followsCss && (hasNoRoom || (wouldMove && !resumed && outer.maxViolation < VIOLATION.preferredKeep)))
    return refuse("full", outer.path, () => heightLeft);
  if (followsCss && Number.isFinite(outer.bottom)) progress.consumed += outer.bottom - top;
  const isFinished = () => isWhole && rest.size === 0 && !hasHeightLeft;

  if (outer.mustBreakInside && isFinished()) {
    const lowest = lowestOf(placed, top);
    const at = placed.findIndex(({ fragment }) => !isEmpty(fragment) && fragment.lowest === lowest);
    const tallest = placed[at];
    if (tallest) {
      const constraints = constrain(tallest.constraints, { mustBreakInside: true });
      const fragment = context.layout(tallest.item.node, constraints, tallest.token, context);
      if (!fragment.fits) return fragment;
      placed[at] = { ...tallest, constraints, fragment };
      if (fragment.next) rest.set(tallest.index, fragment.next);
    }
  }

  const fragments = placed.map(({ fragment }) => fragment);
  const next = isFinished() ? undefined : progress;
  const end =
    next && !fragments.some((each) => each.next)
      ? ({ reason: "full", path: outer.path } as const)
      : endOfBand(fragments);
  if (!next && fragments.every(isEmpty) && !(followsCss && resumed)) return emptyFragment(outer, outer.spaceAbove, end);
  const isSplit = resumed !== undefined || next !== undefined;
  /** In CSS, the margin under an item stays, however much a break makes the band grow. */
  const marginUnder = ({ item }: PlacedItem) => (followsCss && isSplit ? (item.marginBottom ?? 0) : 0);
  const wanted = placed.reduce(
    (lowest, each) => (followsCss && !next ? Math.max(lowest, each.fragment.lowest + marginUnder(each)) : lowest),
    top + (isSplit && !followsCss ? 0 : heightLeft),
  );
  const bottom = lowestOf(placed, Math.min(wanted, Math.max(top, outer.bottom)));
  const stretchedBottom = (each: PlacedItem) =>
    next && rest.size > 0 ? bottom : Math.min(bottom, Math.max(wanted, bottom) - marginUnder(each));
  const reachesEnd = ({ item, fragment }: PlacedItem) =>
    item.y + (item.height ?? 0) + (item.marginBottom ?? 0) >= band.height - TOLERANCE &&
    !(next && !fragment.next && item.marginBottom);
  let diagnostics: readonly DiagnosticInit[] | undefined;
  const frames = placed.flatMap((each, at) => {
    // A measured item has its height already, unless the band is split. The items of one that is stay at the top.
    const isLowest = () =>
      followsCss ? reachesEnd(each) : !placed.some(({ item }) => distanceUnder(each.item, item) >= 0);
    const own =
      each.item.height === undefined || (isSplit && isLowest())
        ? stretchTo(stretchedBottom(each), each, context)
        : each.fragment;
    if (own.next) rest.set(each.index, own.next);
    diagnostics = joinDiagnostics(diagnostics, own.diagnostics);
    const tagged = own.frames.map((frame) => withIndexInRow(frame, each.index, resumed !== undefined && !each.token));
    if (!isSplit) return translate(tagged, 0, verticalOffset(band.valign, bottom - each.fragment.lowest));
    const from = (placed[at - 1]?.index ?? (resumed ? each.index - 1 : -1)) + 1;
    return [...reserveReadingOrder(band, [from, each.index], progress, outer, top), ...tagged];
  });
  if (followsCss && frames.length === 0 && isSplit)
    frames.push(boxFrame("space", outer.path, { x: outer.x, y: top, width: outer.width, height: bottom - top }, []));
  const spaceAfter = fragments.reduce((most, each) => Math.max(most, each.lowest + each.spaceAfter - bottom), 0);
  const isBlank = fragments.every((each) => each.isBlank || isEmpty(each));
  return makeFragment({ frames, top, bottom, spaceAfter, next, end, isBlank, diagnostics });
}
