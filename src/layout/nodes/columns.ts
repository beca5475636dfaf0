// Content that flows through columns. Each is a small page to the stack inside, so every keep holds between them.
import type { Path } from "../../base/path.js";
import { inPoints, resolveExtent } from "../../base/units.js";
import type { ColumnsNode } from "../../document/nodes.js";
import { boxFrame, type Frame } from "../../frame/frame.js";
import type { WidthRange } from "../../text/measure.js";
import type { ComputedStyle } from "../../text/style.js";
import { fromStart } from "../core/align.js";
import { overflowError } from "../core/overflow.js";
import {
  BREAK,
  type BreakToken,
  type Cause,
  type Context,
  causeOf,
  endsOf,
  gravestRank,
  isNothing,
  lowestOf,
  nothing,
  type Outcome,
  type Placed,
  RANK,
  type Refusal,
  type Space,
  startOf,
} from "../core/protocol.js";
import { sum } from "../core/shares.js";
import { measureStack, placeStack } from "../core/stack.js";

/** The columns of one page. */
interface Filled {
  readonly fits: true;
  readonly columns: readonly Placed[];
  readonly bottom: number;
  readonly next: BreakToken | undefined;
  readonly cause: Cause | undefined;
}

/** Whether the columns hold all that this page is to have, so that they may be made shorter. */
const isWhole = (filled: Filled | Refusal): filled is Filled =>
  filled.fits && (!filled.next || endsOf(filled.cause) === BREAK.page);

/** How many searches for a balanced height may run within each other. */
const MOST_SEARCHES = 2;

class ColumnFiller {
  readonly top: number;
  readonly gap: number;
  readonly width: number;

  constructor(
    private readonly node: ColumnsNode,
    private readonly space: Space,
    private readonly token: BreakToken | undefined,
    private readonly context: Context,
  ) {
    this.top = startOf(space);
    this.gap = resolveExtent(node.gap, space.width);
    const gaps = this.gap * (node.count - 1);
    this.width = Math.floor((space.width - gaps) / node.count);
    if (this.width > 0) return;
    const summary = `The gaps between ${node.count} columns leave no room in a width of ${inPoints(space.width)}.`;
    throw overflowError({
      summary,
      path: space.path,
      hint: "lower the count or the gap.",
      needs: gaps,
      has: space.width,
    });
  }

  xOf(index: number): number {
    return fromStart(this.space, index * (this.width + this.gap), this.width);
  }

  private place(
    index: number,
    token: BreakToken | undefined,
    bottom: number,
    give: number,
    holdBack: boolean,
  ): Outcome {
    const { node, space, context, top, width } = this;
    const fresh = Math.max(BREAK.column, index === 0 ? space.fresh : BREAK.none);
    // After the last column, a break has somewhere to go only if it has outside the columns.
    const obeys = index < node.count - 1 ? Math.max(BREAK.column, space.obeys) : space.obeys;
    const offer = {
      ...space,
      x: this.xOf(index),
      width,
      top,
      y: top,
      gap: 0,
      edge: true,
      bottom,
      fresh,
      obeys,
      give,
      holdBack,
    };
    return placeStack(node.children, offer, token, context, context.place);
  }

  /** A column of full height has no better one to wait for, so it gives way as the top of a page would. */
  private placeLater(index: number, token: BreakToken | undefined, bottom: number): Outcome {
    const isFull = bottom === this.space.bottom && this.space.fresh === BREAK.page && this.space.obeys === BREAK.page;
    for (let give: number = RANK.clean; ; give++) {
      const outcome = this.place(index, token, bottom, give, false);
      if (outcome.fits || !isFull || outcome.reason === "forced" || give === gravestRank(this.context)) return outcome;
    }
  }

  private join(columns: readonly Placed[], next: BreakToken | undefined, cause: Cause | undefined): Filled {
    return { fits: true, columns, bottom: Math.max(this.top, ...columns.map(lowestOf)), next, cause };
  }

  fill(bottom: number, give: number): Filled | Refusal {
    const columns: Placed[] = [];
    for (let token = this.token; ; ) {
      const index = columns.length;
      const outcome = index === 0 ? this.place(0, token, bottom, give, false) : this.placeLater(index, token, bottom);
      if (!outcome.fits) return index === 0 ? outcome : this.join(columns, token, causeOf(outcome));
      if (!isNothing(outcome)) columns.push(outcome);
      token = outcome.next;
      if (!token || columns.length === this.node.count || endsOf(outcome.cause) === BREAK.page)
        return this.join(columns, token, outcome.cause);
    }
  }

  /** The same, as one of many tries. */
  private try(bottom: number, give: number): Filled | Refusal {
    const { trials } = this.context;
    trials.depth++;
    try {
      return this.fill(bottom, give);
    } finally {
      trials.depth--;
    }
  }

  /** Searches within searches multiply, so columns far inside a try are left as they fall, and balanced at its end. */
  fillBalanced(): Filled | Refusal {
    const { space, context } = this;
    const { trials } = context;
    if (trials.depth >= MOST_SEARCHES) {
      trials.unbalanced++;
      return this.fill(space.bottom, space.give);
    }
    const { unbalanced } = trials;
    const first = this.try(space.bottom, space.give);
    const best = isWhole(first) ? this.balance(first) : first;
    if (trials.unbalanced === unbalanced) return best;
    const again =
      best.fits && best !== first ? this.fill(best.bottom, RANK.clean) : this.fill(space.bottom, space.give);
    return isWhole(again) || !isWhole(best) ? again : best;
  }

  /** The shortest columns that still hold it all, found by halving. Each success is also tried a hair shorter. */
  private balance(whole: Filled): Filled {
    const heights = whole.columns.map((column) => lowestOf(column) - this.top);
    let best = whole;
    let tooShort = this.top;
    let bottom = this.top + Math.round(sum(heights) / this.node.count) + this.space.style.size;
    for (let round = 0; tooShort < best.bottom - 1; round++) {
      bottom = Math.max(tooShort + 1, Math.min(bottom, best.bottom - 1));
      const tried = this.try(bottom, RANK.clean);
      if (isWhole(tried)) best = tried;
      else tooShort = bottom;
      bottom = round % 2 === 0 ? best.bottom - 1 : Math.round((tooShort + best.bottom) / 2);
    }
    return best;
  }

  /** Leaves the end of the last column for the next page, or else all of that column. */
  holdBack({ columns }: Filled): Filled | Refusal {
    const before = columns.slice(0, -1);
    const last = before.at(-1);
    const part = this.place(
      before.length,
      last ? last.next : this.token,
      this.space.bottom,
      last ? RANK.clean : this.space.give,
      true,
    );
    if (part.fits) return this.join([...before, part], part.next, part.cause);
    return last ? this.join(before, last.next, last.cause) : part;
  }
}

export function placeColumns(
  node: ColumnsNode,
  space: Space,
  token: BreakToken | undefined,
  context: Context,
): Outcome {
  const filler = new ColumnFiller(node, space, token, context);
  let filled = node.balance && node.count > 1 ? filler.fillBalanced() : filler.fill(space.bottom, space.give);
  if (space.holdBack && filled.fits && !filled.next && filled.columns.length > 0) filled = filler.holdBack(filled);
  if (!filled.fits) return filled;

  const { columns, bottom, next } = filled;
  const cause = !next && endsOf(filled.cause) === BREAK.column ? undefined : filled.cause;
  if (columns.length === 0) return nothing(space, space.gap, cause);
  const { top, width, gap } = filler;
  const height = bottom - top;
  const frames = columns.flatMap(({ frames, diagnostics }, index): Frame[] => {
    const x = filler.xOf(index);
    const column = boxFrame("column", space.path, { x, y: top, width, height }, frames, { diagnostics });
    if (index === 0 || !node.rule) return [column];
    const middle = Math.max(x, filler.xOf(index - 1)) - Math.round((gap + node.rule.width) / 2);
    return [{ kind: "rule", x: middle, y: top, width: node.rule.width, height, paint: node.rule.paint }, column];
  });
  return {
    fits: true,
    frames,
    top,
    bottom,
    gap: columns.at(-1)?.gap ?? 0,
    next,
    cause,
    blank: columns.every((column) => column.blank),
  };
}

export function measureColumns(node: ColumnsNode, style: ComputedStyle, path: Path, context: Context): WidthRange {
  const { min, max } = measureStack(node.children, style, path, context);
  const gaps = typeof node.gap === "number" ? node.gap * (node.count - 1) : 0;
  return { min: gaps + node.count * Math.max(1, min), max: gaps + node.count * Math.max(1, max) };
}
