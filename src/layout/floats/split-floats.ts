// A float that splits goes on beside the flow. The token of the stack that it is in holds both.

import type { Path } from "../../base/path.js";
import type { FlowNode } from "../../document/nodes.js";
import { BREAK, type Constraints, constrain, VIOLATION } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { joinDiagnostics } from "../core/diagnostics.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  endBefore,
  type Fragment,
  isEmpty,
  type LayoutResult,
  lacksWidth,
  refuse,
  type SplitFloat,
} from "../core/fragment.js";
import { layoutFloating } from "./side-floats.js";

/** For a box that has ended: makes the content that overflows it go on as a float does, though one that takes no room. */
export function withOverflowBeside(fragment: Fragment, node: FlowNode, path: Path): Fragment {
  const { next: token, floats = [] } = fragment;
  const rest = token && { node, path, token, end: token.end };
  const float = { x: 0, y: 0, width: 0, height: 0, side: "left", lowest: 0, rest } as const;
  return changeFragment(fragment, { next: undefined, floats: [...floats, float] });
}

/** Moves the rest of each split float into the token of a stack of `count` children. `waiting` are those that had no room. */
export function carryFloats(fragment: Fragment, count: number, waiting: readonly SplitFloat[] = []): Fragment {
  const rests = (fragment.floats ?? []).flatMap(({ rest }) => rest ?? []);
  const splitFloats = [...rests, ...waiting, ...(fragment.next?.splitFloats ?? [])];
  const [first] = splitFloats;
  if (!first) return fragment;
  const { next = { index: count }, end } = fragment;
  return changeFragment(fragment, {
    floats: fragment.floats?.map((float) => ({ ...float, rest: undefined })),
    next: { index: next.index, child: next.child, splitFloats },
    end: (fragment.next || end?.reason === "forced" ? end : first.end) ?? { reason: "full", path: first.path },
  });
}

/** Lays out the floats that go on from the page before, and then the stack's children round them. */
export function resumeFloats(
  { index, child, splitFloats = [] }: BreakToken,
  count: number,
  constraints: Constraints,
  context: LayoutContext,
  layoutFlow: (constraints: Constraints, token: BreakToken) => LayoutResult,
): LayoutResult {
  const parts: Fragment[] = [];
  let beside = constrain(constraints, { mustBreakInside: false });
  let waiting: readonly SplitFloat[] = [];
  for (const [at, { node, path, token }] of splitFloats.entries()) {
    const laidOut = layoutFloating(node, constrain(beside, { path }), token, context);
    const part =
      laidOut.fits && (token.isOverflow || laidOut.next?.isOverflow)
        ? withOverflowBeside(laidOut, node, path)
        : laidOut;
    if (lacksWidth(part) || (!part.fits && parts.length === 0)) return part;
    if (!part.fits) {
      waiting = splitFloats.slice(at);
      break;
    }
    if (isEmpty(part)) continue;
    parts.push(part);
    beside = constrain(beside, { exclusions: [...beside.exclusions, ...(part.floats ?? [])] });
    // In a region that is too narrow for it, it has become part of the flow.
    if (part.floats) continue;
    beside = constrain(beside, { y: part.lowest, atEdge: false, emptyUpTo: BREAK.none });
    if (!part.next) continue;
    waiting = [{ node, path, token: part.next, end: part.end }, ...splitFloats.slice(at + 1)];
    break;
  }
  const token = { index, child };
  if (parts.length === 0) return layoutFlow(constraints, token);

  const { mustBreakInside } = constraints;
  const result =
    waiting.length > 0
      ? refuse("full", constraints.path, () => 0)
      : layoutFlow(constrain(beside, { maxViolation: VIOLATION.none, mustBreakInside }), token);
  if (lacksWidth(result)) return result;
  const flow = result.fits ? result : changeFragment(emptyFragment(beside), { next: token, end: endBefore(result) });
  const all = [...parts, flow];
  const joined = changeFragment(flow, {
    frames: all.flatMap(({ frames }) => frames),
    top: Math.min(...all.map(({ top }) => top)),
    floats: all.flatMap(({ floats }) => floats ?? []),
    isBlank: false,
    diagnostics: all.map(({ diagnostics }) => diagnostics).reduce((a, b) => joinDiagnostics(a, b)),
  });
  const carried = carryFloats(joined, count, waiting);
  return mustBreakInside && !carried.next
    ? refuse("full", constraints.path, () => joined.lowest - joined.top)
    : carried;
}
