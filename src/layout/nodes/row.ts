// The children of a row, side by side. They start on one page, and from there each breaks by its own rules.
//
// A row is one band (core/band.ts), as a line of a flex and a row of a grid are. This file only divides its width.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { childPath, type Path } from "../../base/path.js";
import { inPoints, type LengthValue, resolveIfFixed, resolveLength, resolvePercent } from "../../base/units.js";
import type { FlowItem, RowColumn, RowNode } from "../../document/nodes.js";
import type { ComputedStyle } from "../../text/style.js";
import { smallerOf } from "../../text/width-range.js";
import { type BandToken, isBandToken, layoutBand } from "../core/band.js";
import { isDecorated } from "../core/box-frame.js";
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
import { type Constraints, startOf } from "../core/constraints.js";
import type { LayoutContext, NodeKind } from "../core/context.js";
import { addDiagnostic } from "../core/diagnostics.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  isEmpty,
  type LayoutResult,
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

  constructor(
    readonly band: BandToken,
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

/** Only a background, a border or a `valign` shows that a child was stretched. A table's border is its lines, so it stays. */
function isWorthStretching(node: FlowItem): boolean {
  if (typeof node === "string" || node.kind === "table") return false;
  const { box } = node;
  const sharesOutHeight = node.kind === "flex" || node.kind === "grid";
  return (isDecorated(box) || box.valign !== undefined || sharesOutHeight) && box.height === undefined;
}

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
  const valign = node.valign === "stretch" ? undefined : node.valign;
  let nextX = 0;
  const items = node.children.map(({ node: child, steps }, index) => {
    const [x, width] = [nextX, columns.widths[index] ?? 0];
    nextX += width + columns.gap;
    return { node: child, steps, x, width, y: 0, stretches: !valign && isWorthStretching(child) };
  });
  const result = layoutBand(
    { items, height: outer.height ?? 0, valign },
    outer,
    startOf(outer),
    resumed?.band,
    context,
  );
  if (!result.fits || isEmpty(result) || !(result.next || columns.diagnostic)) return result;
  return changeFragment(result, {
    next: isBandToken(result.next) ? new RowToken(result.next, columns) : undefined,
    diagnostics: addDiagnostic(result.diagnostics, columns.diagnostic),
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
