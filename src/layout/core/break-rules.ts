// A node's rules for page breaks: `breakBefore`, `breakAfter`, `keepTogether` and `keepWithNext`, and the two options
// that keep it from splitting, `height` and `y`. They are the same for every kind of node.
//
// A rule inside the node is applied here, by refusing. A rule about what follows it goes into the fragment's `end`, and
// `stack.ts` applies it.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Path } from "../../base/path.js";
import { inPoints, isPercentage, type LengthValue, resolveLength } from "../../base/units.js";
import type { BoxProperties } from "../../document/nodes.js";
import { boxFrame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import { layoutCssBox } from "../css/box.js";
import { blockKind } from "../nodes/block.js";
import { layoutBox, layoutContent } from "./box.js";
import { makeFrame, ownFrameOf } from "./box-frame.js";
import { type BoxedNode, clamp, heightLimitsOf, nounFor } from "./box-size.js";
import {
  BREAK,
  type Constraints,
  constrain,
  NO_EXCLUSIONS,
  VIOLATION,
  withNoHeight,
  withUnlimitedHeight,
} from "./constraints.js";
import { addDiagnostic, breakIgnored, keepOverruled, keepRelaxed } from "./diagnostics.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  type Fragment,
  forcedLevel,
  heightOf,
  isEmpty,
  type LayoutResult,
  lacksWidth,
  refuse,
  refuseForced,
} from "./fragment.js";
import { mustSplit } from "./must-split.js";
import { overflowRelaxed, throwIfLacksWidth } from "./overflow.js";

const CONTENT_FUNCTIONS = { layoutContent, makeFrame, ownFrameOf, blockKind };

/** Adds a diagnostic to the node's box. If it has none, because it is empty, the parent gets the diagnostic. */
function withDiagnostic(fragment: Fragment, diagnostic: DiagnosticInit): Fragment {
  const [frame] = fragment.frames;
  if (frame?.kind !== "box")
    return changeFragment(fragment, { diagnostics: addDiagnostic(fragment.diagnostics, diagnostic) });
  const diagnostics = addDiagnostic(frame.diagnostics, diagnostic);
  return changeFragment(fragment, {
    frames: [boxFrame(frame.role, frame.path, frame, frame.children, { ...frame, diagnostics })],
  });
}

/** The rule that keeps the node whole, if any. A node that is kept with the next is kept whole as well. */
function keepRuleOf({ keepTogether, keepWithNext }: BoxProperties) {
  if (keepTogether === true) return { rule: "keepTogether", violation: VIOLATION.anyRule } as const;
  if (keepTogether === "prefer") return { rule: "keepTogether", violation: VIOLATION.preferredKeep } as const;
  if (keepWithNext === "prefer") return { rule: "keepWithNext", violation: VIOLATION.preferredKeep } as const;
  return keepWithNext === true ? ({ rule: "keepWithNext", violation: VIOLATION.anyRule } as const) : undefined;
}

/** Lays out a node from its start. If it splits although a rule keeps it whole, it refuses, unless it must split anyway. */
function layoutKept(item: BoxedNode, constraints: Constraints): LayoutResult {
  const keep = keepRuleOf(item.node.box);
  if (!keep) return layoutBox(item, constraints, undefined, undefined);
  const { rule, violation } = keep;
  const { path, maxViolation } = constraints;
  const layout = (within: Constraints) => layoutBox(item, within, undefined, undefined);
  const refusal = refuse(rule, path, () => heightOf(throwIfLacksWidth(layout(withUnlimitedHeight(constraints)))));
  if (constraints.mustBreakInside && maxViolation < violation) return refusal;
  const result = layout(constraints);
  if (!result.fits)
    return result.reason === "forced" || result.reason === "width" ? result : { ...refusal, inner: result };
  if (!result.next) return result;
  if (result.end?.reason === "forced") return withDiagnostic(result, keepOverruled(rule, path));

  const { top } = result;
  const fitsIn = (height: number) => {
    if (top + height <= constraints.bottom) return false;
    const asOnNextPage = { y: top, atEdge: true, bottom: top + height, exclusions: NO_EXCLUSIONS, isFitTrial: true };
    const moved = layout(
      constrain(constraints, { ...asOnNextPage, maxViolation: VIOLATION.none, mustBreakInside: false }),
    );
    return moved.fits && (!moved.next || moved.end?.reason === "forced");
  };
  const keptAbove = top - constraints.keepGroupTop;
  const splits = maxViolation >= violation || mustSplit({ violation, keptAbove, fitsIn }, constraints, item.context);
  return splits ? withDiagnostic(result, keepRelaxed(rule, path)) : refusal;
}

/** A node with a height does not split. As the last resort it loses that height, and splits like any other. */
function layoutWithHeight(item: BoxedNode, height: number, constraints: Constraints): LayoutResult {
  const { path } = constraints;
  if (constraints.mustBreakInside) return refuse("full", path, () => height);
  const result = layoutBox(item, constraints, undefined, height);
  if (result.fits || result.reason === "width" || constraints.maxViolation < VIOLATION.anyRule) return result;
  const split = layoutBox(item, constraints, undefined, undefined);
  if (!split.fits || isEmpty(split)) return result;
  const needs = result.needs();
  const summary = `The ${nounFor(item.node)} is ${inPoints(needs)} tall, which the page has no room for.`;
  const overflow = { summary, path, hint: "lower its height", needs, has: constraints.regionHeight };
  return withDiagnostic(split, overflowRelaxed(overflow, "It takes the height of its content."));
}

/** A node with a `y` never splits, and leaves the flow as it found it. */
function layoutPositioned(
  item: BoxedNode,
  y: number,
  height: number | undefined,
  constraints: Constraints,
): LayoutResult {
  const { path, parentTop } = constraints;
  const place = { y: parentTop + y, spaceAbove: 0, atEdge: true, exclusions: NO_EXCLUSIONS };
  const result = layoutBox(item, constrain(withUnlimitedHeight(constraints), place), undefined, height);
  if (lacksWidth(result) || !result.fits) return result;
  if (isEmpty(result)) return emptyFragment(constraints);
  if (result.bottom > constraints.bottom || constraints.mustBreakInside)
    return refuse("full", path, () => result.bottom - parentTop);
  const top = Math.min(result.top, parentTop);
  return changeFragment(result, {
    top,
    bottom: constraints.y,
    spaceAfter: constraints.spaceAbove,
    end: undefined,
    isOutOfFlow: true,
  });
}

/** The height that keeps the node from splitting: its `height` within its limits, or else its `maxHeight`. */
function fixedHeightOf(item: BoxedNode, constraints: Constraints): number | undefined {
  const { box } = item.node;
  if (item.kind.sizing === "replaced") return undefined;
  const height = box.height && resolveLength(box.height, constraints.regionHeight, item.style.size);
  if (!box.layout) return height;
  const { min, max } = heightLimitsOf(item, constraints);
  const fixed = height ?? max;
  return fixed === undefined ? undefined : clamp(fixed, min, max);
}

/** Applies `position: "relative"`: the node keeps its room in the flow, and is drawn somewhere else. */
function moveFromItsPlace({ node: { box }, style }: BoxedNode, fragment: Fragment, constraints: Constraints): Fragment {
  const offset = (near: LengthValue | undefined, far: LengthValue | undefined, size: number) =>
    near === undefined ? -resolveLength(far ?? 0, size, style.size) : resolveLength(near, size, style.size);
  const dx = offset(box.x, box.layout?.right, constraints.width);
  // In CSS, a percentage of a height that is not known counts as not stated.
  const height = constraints.style.followsCss ? constraints.percentHeight : constraints.regionHeight;
  const known = (length: LengthValue | undefined) =>
    height === undefined && isPercentage(length) ? undefined : length;
  const dy = offset(known(box.y), known(box.layout?.bottom), height ?? 0);
  const frames = fragment.frames.map((frame) =>
    frame.kind === "box" ? boxFrame("wrapper", frame.path, frame, translate([frame], dx, dy)) : frame,
  );
  return changeFragment(fragment, { frames });
}

function layoutInFlow(item: BoxedNode, constraints: Constraints, token: BreakToken | undefined): LayoutResult {
  if (item.style.followsCss) return layoutCssBox(item, constraints, token, CONTENT_FUNCTIONS);
  // A node that is resumed has split already, so its keep has been violated.
  if (token) return layoutBox(item, constraints, token, undefined);
  const height = fixedHeightOf(item, constraints);
  return height === undefined ? layoutKept(item, constraints) : layoutWithHeight(item, height, constraints);
}

function layoutInside(item: BoxedNode, constraints: Constraints, token: BreakToken | undefined): LayoutResult {
  const { y, layout } = item.node.box;
  if (layout?.position === "relative") {
    const result = layoutInFlow(item, constraints, token);
    return result.fits ? moveFromItsPlace(item, result, constraints) : result;
  }
  if (y === undefined || token) return layoutInFlow(item, constraints, token);
  const offset = resolveLength(y, constraints.regionHeight, item.style.size);
  return layoutPositioned(item, offset, fixedHeightOf(item, constraints), constraints);
}

function withKeepWithNext({ keepWithNext }: BoxProperties, fragment: Fragment, path: Path): Fragment {
  if (!keepWithNext || isEmpty(fragment) || fragment.end?.reason === "forced") return fragment;
  const lastChildIsStrictlyKept = fragment.end !== undefined && !fragment.end.isPreferred;
  const isPreferred = keepWithNext === "prefer" && !lastChildIsStrictlyKept;
  return changeFragment(fragment, { end: { reason: "keepWithNext", path, isPreferred, groupTop: fragment.top } });
}

const levelOf = (rule: BoxProperties["breakAfter"]) =>
  rule === "column" ? BREAK.column : rule ? BREAK.page : BREAK.none;

export function layoutWithBreakRules(
  item: BoxedNode,
  constraints: Constraints,
  token: BreakToken | undefined,
): LayoutResult {
  const { box } = item.node;
  const { path, allowedBreak } = constraints;
  const before = token ? BREAK.none : levelOf(box.breakBefore);
  const after = levelOf(box.breakAfter);
  const breaksBefore = before > constraints.emptyUpTo && before <= allowedBreak;
  const result = layoutInside(item, breaksBefore ? withNoHeight(constraints) : constraints, token);
  if (breaksBefore && !isEmpty(result) && !lacksWidth(result)) return refuseForced({ path, level: before });
  if (!result.fits || (result.next && !result.next.isOverflow) || token?.isOverflow) return result;
  const { followsCss } = item.style;
  if (Math.max(before, after) > allowedBreak)
    return withKeepWithNext(box, followsCss ? result : withDiagnostic(result, breakIgnored(path)), path);
  // A node with nothing to show passes its break on, so that two breaks in a row are one.
  const level = breaksBefore ? before : after;
  if (level === BREAK.none && result.end?.reason !== "forced") return withKeepWithNext(box, result, path);
  const broken =
    level > forcedLevel(result.end) ? changeFragment(result, { end: { reason: "forced", path, level } }) : result;
  const isKept = !followsCss && !isEmpty(result) && (box.keepWithNext || result.end?.reason === "keepWithNext");
  return isKept ? withDiagnostic(broken, keepOverruled("keepWithNext", path)) : broken;
}
