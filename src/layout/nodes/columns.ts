// Content that flows down one column and on into the next. Each column is a small page to the stack inside it, so every
// keep holds between columns too.
//
// Balancing knows no kind of node. It is a binary search for the least height at which the columns still hold it all.
import { LIMITS } from "../../base/limits.js";
import { inPoints, POINT, resolveFixed, resolveIfFixed, resolveLength } from "../../base/units.js";
import { resolveStroke } from "../../document/edges.js";
import type { ColumnsNode } from "../../document/nodes.js";
import { boxFrame, FLAG, type Frame, flagsOf } from "../../frame/frame.js";
import { xFromStart } from "../core/align.js";
import { sum } from "../core/column-widths.js";
import { BREAK, type Constraints, constrain, startOf, VIOLATION } from "../core/constraints.js";
import { type LayoutContext, type NodeKind, worstViolation } from "../core/context.js";
import {
  type BreakToken,
  emptyFragment,
  endBefore,
  type Fragment,
  type FragmentEnd,
  forcedLevel,
  isEmpty,
  type LayoutResult,
  lacksWidth,
  makeFragment,
  type Refusal,
  refuseWidth,
} from "../core/fragment.js";
import { layoutChildren, measureChildren } from "../core/stack.js";

/** The columns of one page. */
interface FilledColumns {
  readonly fits: true;
  readonly columns: readonly Fragment[];
  readonly bottom: number;
  readonly next: BreakToken | undefined;
  readonly end: FragmentEnd | undefined;
}

/** Whether the columns hold all that this page is to have, so that they may be made shorter. */
const holdsAll = (filled: FilledColumns | Refusal): filled is FilledColumns =>
  filled.fits && (!filled.next || forcedLevel(filled.end) === BREAK.page);

/** Searches within searches multiply, so columns inside this many are left as they fall, and balanced afterwards. */
const MAX_BALANCE_DEPTH = 2;

/** How the columns of one attempt are to be filled. */
type FillLimits = Pick<Constraints, "bottom" | "maxViolation" | "balanceDepth">;

class ColumnFiller {
  readonly top: number;
  private readonly afterForcedBreak = new Set<BreakToken>();

  constructor(
    private readonly node: ColumnsNode,
    private readonly outer: Constraints,
    private readonly token: BreakToken | undefined,
    private readonly context: LayoutContext,
    private readonly width: number,
    private readonly gap: number,
  ) {
    this.top = startOf(outer);
  }

  xOf(index: number): number {
    return xFromStart(this.outer, index * (this.width + this.gap), this.width);
  }

  private layoutColumn(
    index: number,
    token: BreakToken | undefined,
    limits: FillLimits,
    mustBreakInside = false,
  ): LayoutResult {
    const { node, outer, top, width } = this;
    const constraints = constrain(outer, {
      x: this.xOf(index),
      width,
      parentTop: top,
      y: top,
      spaceAbove: 0,
      // In CSS, margins vanish only where a column or a page has run full.
      atEdge: !outer.style.followsCss || (index === 0 ? outer.atEdge : !(token && this.afterForcedBreak.has(token))),
      emptyUpTo: Math.max(BREAK.column, index === 0 ? outer.emptyUpTo : BREAK.none),
      // After the last column, a break has somewhere to go only if it has outside the columns.
      allowedBreak: index < node.count - 1 ? Math.max(BREAK.column, outer.allowedBreak) : outer.allowedBreak,
      bottom: limits.bottom,
      maxViolation: limits.maxViolation,
      balanceDepth: limits.balanceDepth,
      mustBreakInside,
    });
    const result = layoutChildren(node, constraints, token, this.context);
    if (result.fits && result.next && result.end?.reason === "forced") this.afterForcedBreak.add(result.next);
    return result;
  }

  /** A column of full height has no better one to wait for, so it violates rules as the top of a page would. */
  private layoutLaterColumn(
    index: number,
    token: BreakToken | undefined,
    { bottom, balanceDepth }: FillLimits,
  ): LayoutResult {
    const { outer } = this;
    const isFullHeight = bottom === outer.bottom && outer.emptyUpTo === BREAK.page && outer.allowedBreak === BREAK.page;
    for (let maxViolation: number = VIOLATION.none; ; maxViolation++) {
      const result = this.layoutColumn(index, token, { bottom, maxViolation, balanceDepth });
      if (result.fits || !isFullHeight || result.reason === "forced" || result.reason === "width") return result;
      if (maxViolation === worstViolation(this.context)) return result;
    }
  }

  private join(
    columns: readonly Fragment[],
    next: BreakToken | undefined,
    end: FragmentEnd | undefined,
  ): FilledColumns {
    return { fits: true, columns, bottom: Math.max(this.top, ...columns.map(({ lowest }) => lowest)), next, end };
  }

  fill(limits: FillLimits): FilledColumns | Refusal {
    const columns: Fragment[] = [];
    for (let token = this.token; ; ) {
      const index = columns.length;
      const result = index === 0 ? this.layoutColumn(0, token, limits) : this.layoutLaterColumn(index, token, limits);
      if (lacksWidth(result)) return result;
      if (!result.fits) return index === 0 ? result : this.join(columns, token, endBefore(result));
      if (!isEmpty(result)) columns.push(result);
      token = result.next;
      if (!token || columns.length === this.node.count || forcedLevel(result.end) === BREAK.page)
        return this.join(columns, token, result.end);
    }
  }

  /** Fills one column after the other. With a definite height, each ends there, if the columns then hold it all. */
  fillInTurn(): FilledColumns | Refusal {
    const { outer, top } = this;
    const bottom = top + (outer.height ?? Number.POSITIVE_INFINITY);
    const limited = bottom < outer.bottom ? this.fill(constrain(outer, { bottom })) : undefined;
    return limited?.fits && !limited.next ? limited : this.fill(outer);
  }

  fillBalanced(): FilledColumns | Refusal {
    const { outer } = this;
    const { bottom, maxViolation, balanceDepth } = outer;
    const first = this.fill({ bottom, maxViolation, balanceDepth: balanceDepth + 1 });
    if (!first.fits) return first.reason === "width" ? first : this.fill(outer);
    const best = holdsAll(first) ? this.shortest(first) : first;
    if (!best.columns.some(({ frames }) => flagsOf(frames) & FLAG.unbalanced)) return best;
    // Columns further in were left unbalanced during the search. One more layout, outside it, balances them.
    const again = this.fill(
      best === first ? outer : { bottom: best.bottom, maxViolation: VIOLATION.none, balanceDepth },
    );
    return holdsAll(again) || !holdsAll(best) ? again : best;
  }

  /** A browser's columns are no shorter than an even share of their content, with all its margins. */
  private bottomOfEvenShare({ next }: FilledColumns): number | undefined {
    const { top, outer } = this;
    if (next || this.afterForcedBreak.size > 0) return undefined;
    const limits = {
      bottom: Number.POSITIVE_INFINITY,
      maxViolation: VIOLATION.none,
      balanceDepth: outer.balanceDepth + 1,
    };
    const whole = this.layoutColumn(0, this.token, limits);
    if (!whole.fits || whole.next) return undefined;
    const height = Math.max(whole.lowest, whole.bottom + whole.spaceAfter) - top;
    return Math.min(outer.bottom, top + Math.ceil(height / this.node.count));
  }

  /** The shortest columns that still hold it all. Each success is also tried one unit shorter, which often ends the search. */
  private shortest(whole: FilledColumns): FilledColumns {
    const { top, node, outer } = this;
    const heights = whole.columns.map(({ lowest }) => lowest - top);
    let best = whole;
    let tooShort = top;
    const even = outer.style.followsCss ? this.bottomOfEvenShare(whole) : undefined;
    if (even !== undefined) {
      const tried = this.fill({ bottom: even, maxViolation: VIOLATION.none, balanceDepth: outer.balanceDepth + 1 });
      if (holdsAll(tried)) return { ...tried, bottom: even };
      tooShort = even;
    }
    let bottom = top + Math.round(sum(heights) / node.count) + outer.style.size;
    for (let round = 0; tooShort < best.bottom - 1; round++) {
      bottom = Math.max(tooShort + 1, Math.min(bottom, best.bottom - 1));
      const tried = this.fill({ bottom, maxViolation: VIOLATION.none, balanceDepth: outer.balanceDepth + 1 });
      if (holdsAll(tried)) best = tried;
      else tooShort = bottom;
      bottom = round % 2 === 0 ? best.bottom - 1 : Math.round((tooShort + best.bottom) / 2);
    }
    return best;
  }

  /** Leaves the end of the last column for the next page, or else all of that column. */
  breakInsideLast({ columns }: FilledColumns): FilledColumns | Refusal {
    const { bottom, maxViolation, balanceDepth } = this.outer;
    const before = columns.slice(0, -1);
    const previous = before.at(-1);
    const limits = { bottom, maxViolation: previous ? VIOLATION.none : maxViolation, balanceDepth };
    const part = this.layoutColumn(before.length, previous ? previous.next : this.token, limits, true);
    if (part.fits) return this.join([...before, part], part.next, part.end);
    return previous ? this.join(before, previous.next, previous.end) : part;
  }
}

/** The node with the number of columns that its `columnWidth` gives in this width. */
function withCount(node: ColumnsNode, width: number, gap: number, fontSize: number): ColumnsNode {
  if (node.columnWidth === undefined) return node;
  const fitting = Math.floor((width + gap) / (Math.max(POINT, resolveFixed(node.columnWidth, fontSize)) + gap));
  return { ...node, count: Math.max(1, Math.min(node.count, fitting)) };
}

function layoutColumns(
  given: ColumnsNode,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const { path, style } = constraints;
  const gap = resolveLength(given.gap, constraints.width, style.size);
  const node = withCount(given, constraints.width, gap, style.size);
  const gaps = gap * (node.count - 1);
  const width = Math.max(0, Math.floor((constraints.width - gaps) / node.count));
  if (width === 0 && !style.followsCss) {
    const summary = `The gaps between ${node.count} columns leave no room in a width of ${inPoints(constraints.width)}.`;
    return refuseWidth({ summary, path, hint: "lower the count or the gap.", needs: gaps, has: constraints.width });
  }

  const filler = new ColumnFiller(node, constraints, token, context, width, gap);
  const wantsBalance = node.balance && node.count > 1;
  const isLeftUnbalanced = wantsBalance && constraints.balanceDepth >= MAX_BALANCE_DEPTH;
  let filled = wantsBalance && !isLeftUnbalanced ? filler.fillBalanced() : filler.fillInTurn();
  if (constraints.mustBreakInside && filled.fits && !filled.next && filled.columns.length > 0)
    filled = filler.breakInsideLast(filled);
  if (!filled.fits) return filled;

  const { columns, bottom, next } = filled;
  // A column break at the very end has done its work, and must not also end the page.
  const end = !next && forcedLevel(filled.end) === BREAK.column ? undefined : filled.end;
  if (columns.length === 0) return emptyFragment(constraints, constraints.spaceAbove, end);
  const { top } = filler;
  const height = bottom - top;
  const rule = node.rule && resolveStroke(node.rule, style.size);
  const flags = isLeftUnbalanced ? FLAG.unbalanced : 0;
  const frames = columns.flatMap(({ frames, diagnostics }, index): Frame[] => {
    const x = filler.xOf(index);
    const column = boxFrame("column", path, { x, y: top, width, height }, frames, { diagnostics, flags });
    if (index === 0 || !rule) return [column];
    const ruleX = Math.max(x, filler.xOf(index - 1)) - Math.round((gap + rule.width) / 2);
    return [
      { kind: "rule", x: ruleX, y: top, width: rule.width, height, paint: rule.paint, style: rule.style },
      column,
    ];
  });
  const isBlank = columns.every((column) => column.isBlank);
  const spaceAfter = style.followsCss ? 0 : columns.at(-1)?.spaceAfter;
  return makeFragment({ frames, top, bottom, spaceAfter, next, end, isBlank });
}

export const columnsKind: NodeKind<ColumnsNode> = {
  layout: layoutColumns,
  measure(node, style, path, context) {
    const column = measureChildren(node, style, path, context);
    const gap = resolveIfFixed(node.gap, style.size) ?? 0;
    if (node.columnWidth !== undefined) {
      const count = node.count === LIMITS.columns ? 1 : node.count;
      const width = Math.max(column.max, resolveFixed(node.columnWidth, style.size));
      return { ...column, max: gap * (count - 1) + count * width };
    }
    const gaps = gap * (node.count - 1);
    return {
      ...column,
      min: gaps + node.count * Math.max(1, column.min),
      max: gaps + node.count * Math.max(1, column.max),
    };
  },
};
