// Lays out children one below the other. This is where a page's break is chosen, for the body and for every block alike.
//
// Children are placed in turn until one is unfinished, and then the page ends inside it, or until one refuses. In that
// case the page ends before the child that refused, unless the child above is kept with it. Then the stack goes back to
// the last allowed break: it asks each earlier child to break inside itself, and else looks at the break before that
// child. So a keep works at any depth, and an ordinary page takes one pass.
//
// If no break is allowed, the stack refuses. The page then tries again with a greater `maxViolation`. Only content that
// would otherwise place nothing may use that, so an outer keep is violated before an inner one.
import type { DiagnosticInit } from "../../base/diagnostic.js";
import { childPath, type Path } from "../../base/path.js";
import type { Child, FlowItem, FlowNode } from "../../document/nodes.js";
import { FLAG, type Frame } from "../../frame/frame.js";
import type { ComputedStyle } from "../../text/style.js";
import { smallerOf, type WidthRange } from "../../text/width-range.js";
import { withFloats } from "../floats/beside-floats.js";
import { layoutFloating } from "../floats/side-floats.js";
import { carryFloats, resumeFloats, withOverflowBeside } from "../floats/split-floats.js";
import {
  BREAK,
  type Constraints,
  collapseSpaces,
  constrain,
  inherit,
  NO_KEEP_GROUP,
  startOf,
  VIOLATION,
  withNoHeight,
} from "./constraints.js";
import type { LayoutContext } from "./context.js";
import { joinDiagnostics, keepOverruled, keepRelaxed } from "./diagnostics.js";
import { defaultGapOf, floatsOrClears, isFormattingRoot } from "./float-rules.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  endBefore,
  type Fragment,
  type FragmentEnd,
  forcedLevel,
  type HeightRefusal,
  type LayoutResult,
  lacksWidth,
  makeFragment,
  type PlacedFloat,
  refuse,
  refuseForced,
} from "./fragment.js";

/** Lays out one child. The sections of a region are stacked by the same rules as nodes. */
export type LayoutChild<T> = (
  child: T,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
) => LayoutResult;

/** A child that is on the page, with what it takes to lay it out again. */
interface PlacedChild {
  readonly index: number;
  readonly fragment: Fragment;
  readonly constraints: Constraints;
  readonly layoutAgain: (constraints: Constraints) => LayoutResult;
}

/** The rule that keeps a child with the next one, if it has one. */
const keepAfter = (child: PlacedChild | undefined) =>
  child?.fragment.end?.reason === "keepWithNext" ? child.fragment.end : undefined;

/** Where the content that is kept with the next child starts. A child that is kept whole continues the group above it. */
function keepGroupTopAfter(child: PlacedChild, groupTopAbove: number): number {
  const groupTop = keepAfter(child)?.groupTop ?? NO_KEEP_GROUP;
  return groupTop <= child.fragment.top ? Math.min(groupTopAbove, groupTop) : groupTop;
}

/** A browser lets a rule against a break give way in silence. */
const unlessCss = (child: PlacedChild | undefined, diagnostic: DiagnosticInit | undefined) =>
  child?.constraints.style.followsCss ? undefined : diagnostic;

function joinChildren(
  placed: readonly PlacedChild[],
  spaceAfter: number,
  next?: BreakToken,
  end?: FragmentEnd,
  aboutKeep?: DiagnosticInit,
): Fragment {
  const diagnostic = unlessCss(placed[0], aboutKeep);
  const negativeSpace =
    spaceAfter === placed.at(-1)?.fragment.spaceAfter ? (placed.at(-1)?.fragment.negativeSpace ?? 0) : 0;
  const only = placed.length === 1 && !diagnostic ? placed[0]?.fragment : undefined;
  if (only) {
    const { frames, top, bottom, isBlank, diagnostics, floats } = only;
    return makeFragment({ frames, top, bottom, spaceAfter, negativeSpace, next, end, isBlank, diagnostics, floats });
  }
  const frames: Frame[] = [];
  let top = Number.POSITIVE_INFINITY;
  let bottom = 0;
  let isBlank = true;
  let diagnostics: DiagnosticInit[] | undefined = diagnostic && [diagnostic];
  let floats: PlacedFloat[] | undefined;
  for (const { fragment } of placed) {
    if (fragment.floats) for (const float of fragment.floats) (floats ??= []).push(float);
    for (const frame of fragment.frames) frames.push(frame);
    if (fragment.diagnostics) (diagnostics ??= []).push(...fragment.diagnostics);
    top = Math.min(top, fragment.top);
    bottom = fragment.bottom;
    isBlank &&= fragment.isBlank;
  }
  return makeFragment({ frames, top, bottom, spaceAfter, negativeSpace, next, end, isBlank, diagnostics, floats });
}

/** Ends the page inside `last`, which is unfinished. */
function breakInside(before: readonly PlacedChild[], last: PlacedChild, end = last.fragment.end): Fragment {
  return joinChildren([...before, last], 0, { index: last.index, child: last.fragment.next }, end);
}

/** Ends the page at the last allowed break before the end of these children. It may lie deep inside one of them. */
function breakAtLastAllowed(
  placed: readonly PlacedChild[],
  end: FragmentEnd | undefined,
  maxViolation: number = VIOLATION.none,
): Fragment | undefined {
  for (let count = placed.length - 1, child = placed[count]; child; child = placed[--count]) {
    const part = child.layoutAgain(constrain(child.constraints, { maxViolation, mustBreakInside: true }));
    if (part.fits && part.next) return breakInside(placed.slice(0, count), { ...child, fragment: part }, end);
    const keep = keepAfter(placed[count - 1]);
    if (count === 0 || (keep && !(keep.isPreferred && maxViolation >= VIOLATION.preferredKeep))) continue;
    return joinChildren(
      placed.slice(0, count),
      0,
      { index: child.index },
      end,
      keep && keepRelaxed("keepWithNext", keep.path),
    );
  }
  return undefined;
}

/** The same, where every break that is left violates widows, orphans or a preferred keep. */
function breakWithViolation(
  placed: readonly PlacedChild[],
  end: FragmentEnd | undefined,
  maxViolation: number,
): Fragment | undefined {
  if (maxViolation === VIOLATION.none) return undefined;
  return breakAtLastAllowed(placed, end, Math.min(maxViolation, VIOLATION.preferredKeep));
}

/** Ends the page before the child at `index`, which refused, or earlier. Undefined if every such break is forbidden. */
function breakBefore(placed: readonly PlacedChild[], index: number, refusal: HeightRefusal): Fragment | undefined {
  const keep = keepAfter(placed.at(-1));
  if (keep && refusal.reason !== "forced") return breakAtLastAllowed(placed, keep);
  return joinChildren(placed, 0, { index }, endBefore(refusal), keep && keepOverruled("keepWithNext", keep.path));
}

/** Retries a child that did not fit under the children that are kept with it, and now lets it violate break rules. */
function retryWithViolation(
  layoutAgain: PlacedChild["layoutAgain"],
  constraints: Constraints,
  refusal: HeightRefusal,
  maxViolation: number,
): LayoutResult {
  // A long chain of small blocks is better broken between two of them than inside one.
  const isSmallBlock =
    maxViolation === VIOLATION.anyRule &&
    refusal.reason === "keepWithNext" &&
    refusal.needs() <= constraints.regionHeight;
  return maxViolation === VIOLATION.none || isSmallBlock
    ? refusal
    : layoutAgain(constrain(constraints, { maxViolation }));
}

/** All the placed children are kept with the child at `index`, which has no room. The keep is violated, or all refuse. */
function breakKeepGroup(
  placed: readonly PlacedChild[],
  index: number,
  constraints: Constraints,
  inner: HeightRefusal,
  maxViolation: number,
): LayoutResult {
  const path = keepAfter(placed[0])?.path ?? inner.path;
  if (maxViolation >= (keepAfter(placed.at(-1))?.isPreferred ? VIOLATION.preferredKeep : VIOLATION.anyRule))
    return joinChildren(placed, 0, { index }, endBefore(inner), keepRelaxed("keepWithNext", path));
  const heightAbove = startOf(constraints) - (placed[0]?.fragment.top ?? 0);
  return { ...refuse("keepWithNext", path, () => heightAbove + inner.needs()), inner };
}

/** `ofEmptyChildren` collects the diagnostics of children that show nothing, and so have no box to carry them. */
function stackChildren<T>(
  children: readonly Child<T>[],
  outer: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  layoutChild: LayoutChild<T>,
  gap: number,
  ofEmptyChildren: DiagnosticInit[],
): LayoutResult {
  const placed: PlacedChild[] = [];
  let { y, spaceAbove, negativeSpace, atEdge, emptyUpTo, keepGroupTop, exclusions } = outer;
  const { followsCss } = outer.style;
  /** A forced break that the next child with something to show must come after. */
  let forced: FragmentEnd | undefined;
  /** The first `space()` after that break. It opens the next page, if anything else follows. */
  let firstSpace: number | undefined;
  let hasContent = false;
  /** The gap before the next child. There is none before the first. */
  let gapAbove = 0;
  for (let index = token?.index ?? 0, child = children[index]; child; child = children[++index]) {
    context.tick();
    const { node } = child;
    const childToken = index === token?.index ? token.child : undefined;
    const layoutAgain = (constraints: Constraints) => layoutChild(node, constraints, childToken, context);
    const constraints = inherit(outer);
    constraints.path = childPath(outer.path, child.steps);
    constraints.y = y;
    constraints.spaceAbove = collapseSpaces(spaceAbove, gapAbove);
    constraints.negativeSpace = negativeSpace;
    constraints.atEdge = atEdge;
    constraints.emptyUpTo = emptyUpTo;
    constraints.keepGroupTop = keepGroupTop;
    constraints.exclusions = exclusions;
    if (hasContent) constraints.maxViolation = VIOLATION.none;
    constraints.mustBreakInside = false;
    let result = layoutAgain(forced ? withNoHeight(constraints) : constraints);
    if (lacksWidth(result)) return result;
    // An empty child returns the `spaceAbove` that it was given. If that was only the gap, it must not outlast the stack.
    if (result.fits && result.frames.length === 0) {
      if (gapAbove === 0 || result.spaceAfter > gapAbove) spaceAbove = result.spaceAfter;
      if (forced && result.isBlank) firstSpace ??= index;
      if (forcedLevel(result.end) > Math.max(emptyUpTo, forcedLevel(forced))) forced = result.end;
      if (result.diagnostics) for (const each of result.diagnostics) ofEmptyChildren.push(each);
      continue;
    }
    if (forced)
      result = refuseForced(!result.fits && (result.level ?? BREAK.none) > forcedLevel(forced) ? result : forced);
    if (!result.fits) {
      if (placed.length === 0 || (!hasContent && result.reason !== "forced")) return result;
      const broken =
        breakBefore(placed, firstSpace ?? index, result) ??
        breakWithViolation(placed, keepAfter(placed.at(-1)), outer.maxViolation);
      if (broken) return broken;
      result = retryWithViolation(layoutAgain, constraints, result, outer.maxViolation);
      if (lacksWidth(result)) return result;
      if (!result.fits) return breakKeepGroup(placed, index, constraints, result, outer.maxViolation);
    }
    // A float takes no room in the flow, but it is content: a heading may be kept with it, and a page may end after it.
    const isContent = !result.isOutOfFlow || result.floats !== undefined;
    const fragment = !isContent ? changeFragment(result, { end: result.end ?? keepAfter(placed.at(-1)) }) : result;
    const current = { index, fragment, constraints, layoutAgain };
    if (fragment.next) return breakInside(placed, current);
    placed.push(current);
    if (fragment.floats) exclusions = withFloats(exclusions, fragment.floats, y);
    if (isContent) {
      hasContent = true;
      keepGroupTop = keepGroupTopAfter(current, keepGroupTop);
    }
    const takesRoom = !fragment.isOutOfFlow || fragment.isBlank;
    if (takesRoom || gapAbove === 0 || fragment.spaceAfter > gapAbove) spaceAbove = fragment.spaceAfter;
    if (takesRoom || fragment.negativeSpace < negativeSpace) negativeSpace = fragment.negativeSpace;
    if (takesRoom) gapAbove = gap;
    // In CSS, even a box with no height keeps the margins round it apart, unless they collapse through it.
    atEdge &&= fragment.bottom === y && !(takesRoom && followsCss);
    y = fragment.bottom;
    // In CSS, a forced break after nothing but floats and positioned boxes makes no page.
    if (
      !fragment.isBlank &&
      !(followsCss && fragment.frames[0]?.kind === "box" && fragment.frames[0].flags & FLAG.outOfFlow)
    )
      emptyUpTo = BREAK.none;
    if (fragment.end?.reason === "forced") forced = fragment.end;
  }
  if (placed.length === 0) return emptyFragment(outer, spaceAbove, forced);
  const whole = joinChildren(placed, spaceAbove, undefined, forced ?? keepAfter(placed.at(-1)));
  if (!outer.mustBreakInside) return whole;
  return (
    breakAtLastAllowed(placed, undefined) ??
    breakWithViolation(placed, undefined, outer.maxViolation) ??
    refuse("keepWithNext", outer.path, () => whole.bottom - whole.top)
  );
}

/** Each child's path is that of the constraints, followed by the child's steps. `gap` is the least space between two. */
export function layoutStack<T>(
  children: readonly Child<T>[],
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  layoutChild: LayoutChild<T>,
  gap = 0,
): LayoutResult {
  if (token?.splitFloats) return resumeStack(children, constraints, token, context, layoutChild, gap);
  const ofEmptyChildren: DiagnosticInit[] = [];
  let result = stackChildren(children, constraints, token, context, layoutChild, gap, ofEmptyChildren);
  if (result.fits && result.floats) result = carryFloats(result, children.length);
  if (!result.fits || ofEmptyChildren.length === 0) return result;
  return changeFragment(result, { diagnostics: joinDiagnostics(result.diagnostics, ofEmptyChildren) });
}

function resumeStack<T>(
  children: readonly Child<T>[],
  constraints: Constraints,
  token: BreakToken,
  context: LayoutContext,
  layoutChild: LayoutChild<T>,
  gap: number,
): LayoutResult {
  return resumeFloats(token, children.length, constraints, context, (beside, from) =>
    layoutStack(children, beside, from, context, layoutChild, gap),
  );
}

/** Only in a stack does a node float. In a row, a flex or a grid, it is an item like any other. */
export const layoutStacked: LayoutChild<FlowItem> = (node, constraints, token, context) => {
  const result = floatsOrClears(node)
    ? layoutFloating(node, constraints, token, context)
    : context.layout(node, constraints, token, context);
  return result.fits && result.next?.isOverflow && typeof node !== "string"
    ? withOverflowBeside(result, node, constraints.path)
    : result;
};

/** Lays out the children of a node, or of a cell, one below the other. */
export function layoutChildren(
  { children }: Pick<FlowNode, "children">,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  return layoutStack(children, constraints, token, context, layoutStacked);
}

/** The widths that the children of a node, or of a cell, can take when they stand one below the other. */
export function measureChildren(
  { children }: Pick<FlowNode, "children">,
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
): WidthRange {
  let min = 0;
  let max = 0;
  let smallestNumber: number | undefined;
  /** The width of the floats that the next child would stand beside. */
  let floated = 0;
  for (const { node, steps } of children) {
    context.tick();
    const range = context.measure(node, style, childPath(path, steps), context);
    min = Math.max(min, range.min);
    const box = typeof node !== "string" && floatsOrClears(node) ? node.box : undefined;
    if (box?.layout?.clear) floated = 0;
    const float = box?.layout?.float;
    // A browser makes no room beside floats for a plain block.
    if (style.followsCss && !float && typeof node !== "string" && node.kind === "block" && !isFormattingRoot(node.box))
      floated = 0;
    max = Math.max(max, floated + range.max);
    floated =
      box && float && float !== "top" && float !== "bottom" ? floated + range.max + defaultGapOf(box, style) : 0;
    smallestNumber = smallerOf(smallestNumber, range.smallestNumber);
  }
  return { min, max, smallestNumber };
}
