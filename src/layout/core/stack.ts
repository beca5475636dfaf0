// Children, one below the other. This is where a page's break is chosen, for the body and for every block alike.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Path } from "../../base/path.js";
import { childPath } from "../../base/path.js";
import type { Child, FlowItem } from "../../document/nodes.js";
import type { Frame } from "../../frame/frame.js";
import type { WidthRange } from "../../text/measure.js";
import type { ComputedStyle } from "../../text/style.js";
import type { BreakToken, Cause, Context, Outcome, Placed, Refusal, Space } from "./protocol.js";
import {
  altered,
  BREAK,
  causeOf,
  endsOf,
  NOTHING_KEPT,
  nothing,
  RANK,
  refuse,
  refuseForced,
  shut,
  startOf,
} from "./protocol.js";
import { keepOverruled, keepRelaxed } from "./warnings.js";

/** Places one child. Sections and nodes are stacked by the same rules. */
export type PlaceChild<T> = (node: T, space: Space, token: BreakToken | undefined, context: Context) => Outcome;

/** A child that was placed, with what it takes to place it again. */
interface Step {
  readonly index: number;
  readonly placed: Placed;
  readonly space: Space;
  readonly again: (space: Space) => Outcome;
}

const keepOf = (step: Step | undefined) =>
  step?.placed.cause?.reason === "keepWithNext" ? step.placed.cause : undefined;

/** Where the content that is kept with the next child starts. A step that is kept whole continues the group above it. */
function keptAfter(step: Step, keptFrom: number): number {
  const from = keepOf(step)?.from ?? NOTHING_KEPT;
  return from <= step.placed.top ? Math.min(keptFrom, from) : from;
}

function join(steps: readonly Step[], gap: number, next?: BreakToken, cause?: Cause, note?: DiagnosticInit): Placed {
  const frames: Frame[] = [];
  let top = Number.POSITIVE_INFINITY;
  let bottom = 0;
  for (const { placed } of steps) {
    for (const frame of placed.frames) frames.push(frame);
    top = Math.min(top, placed.top);
    bottom = placed.bottom;
  }
  return {
    fits: true,
    frames,
    top,
    bottom,
    gap,
    next,
    cause,
    diagnostics: note && [note],
    blank: steps.every(({ placed }) => placed.blank),
  };
}

/** Ends the page inside the last step, which is unfinished. */
function breakInside(steps: readonly Step[], last: Step, cause = last.placed.cause): Placed {
  return join([...steps, last], 0, { index: last.index, child: last.placed.next }, cause);
}

/** Ends the page at the last allowed break before the end of these steps, which may lie deep inside one of them. */
function retreat(steps: readonly Step[], cause: Cause | undefined, give: number = RANK.clean): Placed | undefined {
  for (let count = steps.length - 1, step = steps[count]; step; step = steps[--count]) {
    const part = step.again({ ...step.space, give, holdBack: true });
    if (part.fits && part.next) return breakInside(steps.slice(0, count), { ...step, placed: part }, cause);
    const keep = keepOf(steps[count - 1]);
    if (count === 0 || (keep && !(keep.soft && give >= RANK.preferred))) continue;
    return join(steps.slice(0, count), 0, { index: step.index }, cause, keep && keepRelaxed("keepWithNext", keep.path));
  }
  return undefined;
}

/** The same, where only a break that violates widows, orphans or a preferred keep is left. */
function bend(steps: readonly Step[], cause: Cause | undefined, give: number): Placed | undefined {
  return give === RANK.clean ? undefined : retreat(steps, cause, Math.min(give, RANK.preferred));
}

/** Ends the page before the child at `index`, which refused, or earlier. Undefined if every such break is forbidden. */
function breakBefore(steps: readonly Step[], index: number, refusal: Refusal): Placed | undefined {
  const keep = keepOf(steps.at(-1));
  if (keep && refusal.reason !== "forced") return retreat(steps, keep);
  return join(steps, 0, { index }, causeOf(refusal), keep && keepOverruled("keepWithNext", keep.path));
}

/** Offers a child that refused the leave to break rules that its stack has, since all above it is kept with it. */
function press(again: Step["again"], offer: Space, refusal: Refusal, give: number): Outcome {
  // A long chain of small blocks is better broken between two of them than inside one.
  const betweenBlocks = give === RANK.lastResort && refusal.reason === "keepWithNext" && refusal.needs() <= offer.room;
  return give === RANK.clean || betweenBlocks ? refusal : again({ ...offer, give });
}

/** The steps are one keep group, and the child at `index` that they are kept with has no room. */
function groupTooTall(steps: readonly Step[], index: number, offer: Space, inner: Refusal, give: number): Outcome {
  const path = keepOf(steps[0])?.path ?? inner.path;
  if (give >= (keepOf(steps.at(-1))?.soft ? RANK.preferred : RANK.lastResort))
    return join(steps, 0, { index }, causeOf(inner), keepRelaxed("keepWithNext", path));
  const above = startOf(offer) - (steps[0]?.placed.top ?? 0);
  return { ...refuse("keepWithNext", path, () => above + inner.needs()), inner };
}

/** Each child's path is `space.path` followed by its `at`. */
export function placeStack<T>(
  children: readonly Child<T>[],
  space: Space,
  token: BreakToken | undefined,
  context: Context,
  place: PlaceChild<T>,
): Outcome {
  const unseen: DiagnosticInit[] = [];
  const outcome = stack(children, space, token, context, place, unseen);
  return outcome.fits && unseen.length > 0
    ? { ...outcome, diagnostics: outcome.diagnostics?.concat(unseen) ?? unseen }
    : outcome;
}

/** `unseen` gets the diagnostics of children that show nothing, and so have no box to carry them. */
function stack<T>(
  children: readonly Child<T>[],
  space: Space,
  token: BreakToken | undefined,
  context: Context,
  place: PlaceChild<T>,
  unseen: DiagnosticInit[],
): Outcome {
  const steps: Step[] = [];
  let { y, gap, edge, fresh, keptFrom } = space;
  let forced: Cause | undefined;
  let started = false;
  /** The first space after a forced break. It opens the next page, if anything else follows. */
  let spaced: number | undefined;
  for (let index = token?.index ?? 0, child = children[index]; child; child = children[++index]) {
    context.tick();
    const { node } = child;
    const resume = index === token?.index ? token.child : undefined;
    const again = (offer: Space) => place(node, offer, resume, context);
    const give = started ? RANK.clean : space.give;
    const offer = altered(space, {
      path: childPath(space.path, child.steps),
      y,
      gap,
      edge,
      fresh,
      keptFrom,
      give,
      holdBack: false,
    });
    let outcome = again(forced ? shut(offer) : offer);
    if (outcome.fits && outcome.frames.length === 0) {
      gap = outcome.gap;
      if (forced && outcome.blank) spaced ??= index;
      if (endsOf(outcome.cause) > Math.max(fresh, endsOf(forced))) forced = outcome.cause;
      if (outcome.diagnostics) for (const each of outcome.diagnostics) unseen.push(each);
      continue;
    }
    if (forced)
      outcome = refuseForced(!outcome.fits && (outcome.ends ?? BREAK.none) > endsOf(forced) ? outcome : forced);
    if (!outcome.fits) {
      if (steps.length === 0 || (!started && outcome.reason !== "forced")) return outcome;
      const ending = breakBefore(steps, spaced ?? index, outcome);
      if (ending) return ending;
      const bent = bend(steps, keepOf(steps.at(-1)), space.give);
      if (bent) return bent;
      outcome = press(again, offer, outcome, space.give);
      if (!outcome.fits) return groupTooTall(steps, index, offer, outcome, space.give);
    }
    if (outcome.outOfFlow) outcome = { ...outcome, cause: outcome.cause ?? keepOf(steps.at(-1)) };
    else started = true;
    const step = { index, placed: outcome, space: offer, again };
    if (outcome.next) return breakInside(steps, step);
    steps.push(step);
    if (!outcome.outOfFlow) keptFrom = keptAfter(step, keptFrom);
    edge &&= outcome.bottom === y;
    y = outcome.bottom;
    gap = outcome.gap;
    if (!outcome.blank) fresh = BREAK.none;
    if (outcome.cause?.reason === "forced") forced = outcome.cause;
  }
  if (steps.length === 0) return nothing(space, gap, forced);
  const whole = join(steps, gap, undefined, forced ?? keepOf(steps.at(-1)));
  if (!space.holdBack) return whole;
  return (
    retreat(steps, undefined) ??
    bend(steps, undefined, space.give) ??
    refuse("keepWithNext", space.path, () => whole.bottom - whole.top)
  );
}

export function measureStack(
  children: readonly Child<FlowItem>[],
  style: ComputedStyle,
  path: Path,
  context: Context,
): WidthRange {
  let min = 0;
  let max = 0;
  for (const { node, steps: at } of children) {
    context.tick();
    const range = context.measure(node, style, childPath(path, at), context);
    min = Math.max(min, range.min);
    max = Math.max(max, range.max);
  }
  return { min, max };
}

/** Whether a width leaves the children no room at all. Empty content needs none, and an auto column gives it none. */
export function lacksWidth(
  children: readonly Child<FlowItem>[],
  width: number,
  style: ComputedStyle,
  path: Path,
  context: Context,
): boolean {
  return width < 0 || (width === 0 && measureStack(children, style, path, context).max > 0);
}
