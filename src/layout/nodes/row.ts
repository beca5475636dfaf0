// The children of a row, side by side. They start on one page, and from there each breaks by its own rules.
//
// The row divides its width, lays out each child in its column, and is as tall as the tallest. Then it aligns the others,
// or stretches them by laying them out again with a definite height.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { childPath, type Path } from "../../base/path.js";
import { inPoints, type LengthValue, resolveIfFixed, resolveLength, resolvePercent } from "../../base/units.js";
import type { FlowItem, RowColumn, RowNode } from "../../document/nodes.js";
import type { Frame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import type { ComputedStyle } from "../../text/style.js";
import { smallerOf } from "../../text/width-range.js";
import { verticalOffset, xFromStart } from "../core/align.js";
import { isDecorated } from "../core/box.js";
import {
  apportion,
  type ColumnRanges,
  isOverfull,
  MAX_AUTO_BESIDE_SHARES,
  narrowFixed,
  resolveTrack,
  sizeAutoColumns,
  sum,
  type Track,
  widthForShares,
  widthForTracks,
} from "../core/column-widths.js";
import { BREAK, type Constraints, constrain, startOf } from "../core/constraints.js";
import type { LayoutContext, NodeKind } from "../core/context.js";
import { addDiagnostic, joinDiagnostics } from "../core/diagnostics.js";
import {
  type BreakToken,
  emptyFragment,
  type Fragment,
  type FragmentEnd,
  forcedLevel,
  isEmpty,
  type LayoutResult,
  makeFragment,
  refuseWidth,
  type WidthRefusal,
} from "../core/fragment.js";
import { overflowRelaxed, relaxable } from "../core/overflow.js";

interface RowColumns {
  readonly fits: true;
  /** The width that was divided. */
  readonly available: number;
  readonly widths: readonly number[];
  readonly gap: number;
  /** The content of the auto columns. It is measured only once, since that reads the rows of any table there. */
  readonly ranges: ColumnRanges;
  /** What the auto columns must leave to the shares, so that the numbers in those keep their size. */
  readonly widthForNumbers: number;
  readonly diagnostic: DiagnosticInit | undefined;
}

class RowToken implements BreakToken {
  readonly index = 0;

  /** A child that has ended has no token. */
  constructor(
    readonly tokens: readonly (BreakToken | undefined)[],
    readonly columns: RowColumns,
  ) {}
}

/** Measures the children that `isWanted` picks. The others count as 0. */
function measureEach(
  { children }: RowNode,
  isWanted: (index: number) => boolean,
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
): ColumnRanges {
  const ranges = children.map(({ node, steps }, index) =>
    isWanted(index) ? context.measure(node, style, childPath(path, steps), context) : undefined,
  );
  return {
    min: ranges.map((range) => range?.min ?? 0),
    max: ranges.map((range) => range?.max ?? 0),
    smallestNumber: ranges.map((range) => range?.smallestNumber).reduce(smallerOf, undefined),
  };
}

/** A column's width. `total` is the width that percentages are of, or undefined while the row is only being measured. */
function trackOf(
  column: RowColumn,
  rowStyle: ComputedStyle,
  path: Path,
  context: LayoutContext,
  total?: number,
): Track {
  const { sizedBy, fixed } = column;
  if (!sizedBy || fixed === undefined) return resolveTrack(column, rowStyle.size);
  const { size } = context.styles.derive(rowStyle, sizedBy.style, path);
  const resolve = (length: LengthValue) =>
    total === undefined ? resolveIfFixed(length, size) : resolveLength(length, total, size);
  const { maxWidth = fixed, x = 0 } = sizedBy.box;
  const width = resolve(fixed);
  if (width === undefined) return resolveTrack(column, size);
  return { fixed: (resolveIfFixed(x, size) ?? 0) + Math.min(width, resolve(maxWidth) ?? width), share: undefined };
}

/** `earlier` are the row's columns on the page before, which had another width. */
function sizeColumns(
  node: RowNode,
  { width: available, style, path }: Constraints,
  context: LayoutContext,
  earlier: RowColumns | undefined,
): RowColumns | WidthRefusal {
  const count = node.widths.length;
  let gap = resolveLength(node.gap, available, style.size);
  let total = available - gap * (count - 1);
  const tracks = node.widths.map((column) => trackOf(column, style, path, context, Math.max(0, total)));
  let fixed = tracks.map((track) => resolvePercent(track.fixed ?? 0, Math.max(0, total)));
  let diagnostic: DiagnosticInit | undefined;
  if (total <= 0 || isOverfull(tracks, fixed, total)) {
    const needs = available - total + sum(fixed);
    const summary = `The row's widths and gaps take ${inPoints(needs)}, but it has ${inPoints(available)} for all its children.`;
    const overflow = { summary, path, hint: "narrow them", needs, has: available };
    if (!context.relax) return refuseWidth(relaxable(overflow));
    diagnostic = overflowRelaxed(overflow, "They are narrowed to fit.");
    gap = Math.min(gap, Math.floor(available / count / 4));
    total = available - gap * (count - 1);
    fixed = narrowFixed(tracks, fixed, total);
  }
  const shares = tracks.map((track) => track.share ?? 0);
  const hasShares = sum(shares) > 0;
  const free = Math.max(0, total - sum(fixed));
  const isAuto = (index: number) => !shares[index] && tracks[index]?.fixed === undefined;
  const ranges = earlier?.ranges ?? measureEach(node, isAuto, style, path, context);
  let auto = sizeAutoColumns(ranges, free, hasShares);

  const measureNumbers = () => {
    const { min } = measureEach(node, (index) => Boolean(shares[index]), style, path, { ...context, longestWord: 0 });
    return widthForShares(min, shares);
  };
  const isCrowded = hasShares && sum(auto) > MAX_AUTO_BESIDE_SHARES * free;
  const widthForNumbers = earlier?.widthForNumbers ?? (isCrowded ? measureNumbers() : 0);
  // Numbers that need over half of the row are set smaller instead, so that the auto columns stay usable.
  if (widthForNumbers > free - sum(auto) && widthForNumbers < free / 2)
    auto = sizeAutoColumns(ranges, free - widthForNumbers, false);

  const shared = apportion(free - sum(auto), shares);
  const widths = fixed.map((width, index) => width + (auto[index] ?? 0) + (shared[index] ?? 0));
  return { fits: true, available, widths, gap, ranges, widthForNumbers, diagnostic };
}

/** A child with the constraints that it was laid out in, and its part on this page. */
interface RowItem {
  readonly node: FlowItem;
  readonly token: BreakToken | undefined;
  readonly constraints: Constraints;
  readonly fragment: Fragment;
}

/** Only a background, a border or a `valign` shows that a child was stretched. A table's border is its lines, so it stays. */
function isWorthStretching({ node, fragment }: RowItem): boolean {
  if (typeof node === "string" || node.kind === "table" || isEmpty(fragment)) return false;
  const { box } = node;
  return (isDecorated(box) || box.valign !== undefined) && box.height === undefined && !fragment.isOutOfFlow;
}

function stretchTo(bottom: number, item: RowItem, context: LayoutContext): readonly Frame[] {
  const { node, token, constraints, fragment } = item;
  if (fragment.lowest === bottom || !isWorthStretching(item)) return fragment.frames;
  const stretched = context.layout(node, constrain(constraints, { height: bottom - fragment.top }), token, context);
  return stretched.fits ? stretched.frames : fragment.frames;
}

/** Tells the tagger which child a part belongs to, so that each child that goes on over pages is read as a whole. */
function withIndexInRow(frame: Frame, indexInRow: number): Frame {
  if (frame.kind !== "box" || !(frame.tag?.resumes || frame.tag?.continues)) return frame;
  return { ...frame, tag: { ...frame.tag, indexInRow } };
}

/** Why the row stops or, if it is finished, the strictest of its children's rules for what follows. */
function endOfRow(fragments: readonly Fragment[]): FragmentEnd | undefined {
  const ofUnfinished = fragments.filter(({ next }) => next).map(({ end }) => end);
  if (ofUnfinished.length > 0) return ofUnfinished.find((end) => forcedLevel(end) === BREAK.page) ?? ofUnfinished[0];
  const rules = fragments.flatMap(({ end }) => end ?? []);
  return rules.find(({ reason }) => reason === "forced") ?? rules.find(({ isPreferred }) => !isPreferred) ?? rules[0];
}

const lowestOf = (items: readonly RowItem[]) => Math.max(...items.map(({ fragment }) => fragment.lowest));

function layoutRow(
  node: RowNode,
  outer: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  if (node.children.length === 0) return emptyFragment(outer);
  const resumed = token instanceof RowToken ? token : undefined;
  const columns =
    resumed?.columns.available === outer.width ? resumed.columns : sizeColumns(node, outer, context, resumed?.columns);
  if (!columns.fits) return columns;
  const top = startOf(outer);

  const items: RowItem[] = [];
  let offset = 0;
  for (const [index, { node: child, steps }] of node.children.entries()) {
    const width = columns.widths[index] ?? 0;
    const place = { x: xFromStart(outer, offset, width), width, parentTop: top, y: top, spaceAbove: 0, atEdge: true };
    const constraints = constrain(outer, { path: childPath(outer.path, steps), ...place, mustBreakInside: false });
    offset += width + columns.gap;
    const childToken = resumed?.tokens[index];
    const fragment =
      resumed && !childToken ? emptyFragment(constraints) : context.layout(child, constraints, childToken, context);
    if (!fragment.fits) return fragment;
    items.push({ node: child, token: childToken, constraints, fragment });
  }

  const tallestIndex = outer.mustBreakInside
    ? items.findIndex(({ fragment }) => !isEmpty(fragment) && fragment.lowest === lowestOf(items))
    : -1;
  const tallest = items[tallestIndex];
  if (tallest && !items.some(({ fragment }) => fragment.next)) {
    const constraints = constrain(tallest.constraints, { mustBreakInside: true });
    const fragment = context.layout(tallest.node, constraints, tallest.token, context);
    if (!fragment.fits) return fragment;
    items[tallestIndex] = { ...tallest, constraints, fragment };
  }

  const fragments = items.map(({ fragment }) => fragment);
  const end = endOfRow(fragments);
  if (fragments.every(isEmpty)) return emptyFragment(outer, outer.spaceAbove, end);
  const bottom = Math.max(lowestOf(items), top + (outer.height ?? 0));
  const next = fragments.some((each) => each.next)
    ? new RowToken(
        fragments.map((each) => each.next),
        columns,
      )
    : undefined;
  const { valign } = node;
  const frames = items.flatMap((item, index) => {
    const own = (valign === "stretch" ? stretchTo(bottom, item, context) : item.fragment.frames).map((frame) =>
      withIndexInRow(frame, index),
    );
    // The children of a row that is split stay at the top, where they go on from the page before.
    return valign === "stretch" || resumed || next
      ? own
      : translate(own, 0, verticalOffset(valign, bottom - item.fragment.lowest));
  });
  return makeFragment({
    frames,
    top,
    bottom,
    spaceAfter: Math.max(bottom, ...fragments.map((each) => each.lowest + each.spaceAfter)) - bottom,
    next,
    end,
    isBlank: fragments.every((each) => each.isBlank || isEmpty(each)),
    diagnostics: addDiagnostic(
      fragments.map((each) => each.diagnostics).reduce(joinDiagnostics, undefined),
      columns.diagnostic,
    ),
  });
}

export const rowKind: NodeKind<RowNode> = {
  layout: layoutRow,
  measure(node, style, path, context) {
    const tracks = node.widths.map((column) => trackOf(column, style, path, context));
    const { min, max, smallestNumber } = measureEach(
      node,
      (index) => typeof tracks[index]?.fixed !== "number",
      style,
      path,
      context,
    );
    const gaps = (resolveIfFixed(node.gap, style.size) ?? 0) * Math.max(0, tracks.length - 1);
    return { min: gaps + widthForTracks(tracks, min), max: gaps + widthForTracks(tracks, max), smallestNumber };
  },
};
