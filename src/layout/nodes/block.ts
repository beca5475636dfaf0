// A block's rules for breaks: before it, inside it and after it.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Path } from "../../base/path.js";
import { inPoints, resolveExtent } from "../../base/units.js";
import type { BlockNode } from "../../document/nodes.js";
import { boxFrame } from "../../frame/frame.js";
import { placeBox } from "../core/box.js";
import { mustSplit } from "../core/must-split.js";
import { overflow } from "../core/overflow.js";
import type { BreakToken, Context, Outcome, Placed, Space } from "../core/protocol.js";
import {
  altered,
  BREAK,
  endsOf,
  fullHeight,
  isNothing,
  nothing,
  RANK,
  refuse,
  refuseForced,
  shut,
  withNote,
} from "../core/protocol.js";
import { breakIgnored, keepOverruled, keepRelaxed } from "../core/warnings.js";

/** Adds a diagnostic to the one box of a placed block, or else passes it up. */
function noted(placed: Placed, note: DiagnosticInit): Placed {
  if (isNothing(placed)) return { ...placed, diagnostics: withNote(placed.diagnostics, note) };
  const frames = placed.frames.map((frame) =>
    frame.kind === "box"
      ? boxFrame(frame.role, frame.path, frame, frame.children, {
          ...frame,
          diagnostics: withNote(frame.diagnostics, note),
        })
      : frame,
  );
  return { ...placed, frames };
}

/** The rule that keeps the block whole, if any. A block that is kept with the next is kept whole as well. */
function keepOf({ keepTogether, keepWithNext }: BlockNode) {
  if (keepTogether === true) return { rule: "keepTogether", rank: RANK.lastResort } as const;
  if (keepTogether === "prefer") return { rule: "keepTogether", rank: RANK.preferred } as const;
  if (keepWithNext === "prefer") return { rule: "keepWithNext", rank: RANK.preferred } as const;
  return keepWithNext === true ? ({ rule: "keepWithNext", rank: RANK.lastResort } as const) : undefined;
}

function placeKept(node: BlockNode, space: Space, context: Context): Outcome {
  const { path } = space;
  const place = (offer: Space) => placeBox(node, offer, undefined, undefined, context);
  const keep = keepOf(node);
  if (!keep) return place(space);
  const refusal = refuse(keep.rule, path, () => fullHeight(place, space));
  if (space.holdBack && space.give < keep.rank) return refusal;
  const outcome = place(space);
  if (!outcome.fits) return outcome.reason === "forced" ? outcome : { ...refusal, inner: outcome };
  if (!outcome.next) return outcome;
  if (outcome.cause?.reason === "forced") return noted(outcome, keepOverruled(keep.rule, path));
  const { top } = outcome;
  const fitsIn = (height: number, trial: Context) => {
    if (top + height <= space.bottom) return false;
    const offer = altered(space, { y: top, edge: true, bottom: top + height, give: RANK.clean, holdBack: false });
    const moved = placeBox(node, offer, undefined, undefined, trial);
    return moved.fits && (!moved.next || moved.cause?.reason === "forced");
  };
  const splits =
    space.give >= keep.rank || mustSplit({ rank: keep.rank, keptAbove: top - space.keptFrom, fitsIn }, space, context);
  return splits ? noted(outcome, keepRelaxed(keep.rule, path)) : refusal;
}

function placeWithHeight(node: BlockNode, height: number, space: Space, context: Context): Outcome {
  if (space.holdBack) return refuse("full", space.path, () => height);
  const outcome = placeBox(node, space, undefined, height, context);
  if (outcome.fits || space.give < RANK.lastResort) return outcome;
  const split = placeBox(node, space, undefined, undefined, context);
  if (!split.fits || isNothing(split)) return outcome;
  const needs = outcome.needs();
  const summary = `The block is ${inPoints(needs)} tall, which the page has no room for.`;
  const excess = { summary, path: space.path, hint: "lower its height", needs, has: space.room };
  return noted(split, overflow(true, excess, "It takes the height of its content."));
}

/** A block with a `y` never splits, and leaves the flow as it found it. */
function placePositioned(node: BlockNode, y: number, space: Space, context: Context): Outcome {
  context.seen.positioned = true;
  const own = {
    ...space,
    y: space.top + y,
    gap: 0,
    edge: true,
    bottom: Number.POSITIVE_INFINITY,
    obeys: BREAK.none,
    holdBack: false,
  };
  const height = node.height === undefined ? undefined : resolveExtent(node.height, space.room);
  const outcome = placeBox(node, own, undefined, height, context);
  if (!outcome.fits || isNothing(outcome)) return nothing(space);
  if (outcome.bottom > space.bottom || space.holdBack)
    return refuse("full", space.path, () => outcome.bottom - space.top);
  return {
    ...outcome,
    top: Math.min(outcome.top, space.top),
    bottom: space.y,
    gap: space.gap,
    cause: undefined,
    outOfFlow: true,
  };
}

function placeInside(node: BlockNode, space: Space, token: BreakToken | undefined, context: Context): Outcome {
  // A block that is resumed has split already: its keep has given way.
  if (token) return placeBox(node, space, token, undefined, context);
  if (node.y !== undefined) return placePositioned(node, resolveExtent(node.y, space.room), space, context);
  if (node.height !== undefined) return placeWithHeight(node, resolveExtent(node.height, space.room), space, context);
  return placeKept(node, space, context);
}

export function placeBlock(node: BlockNode, space: Space, token: BreakToken | undefined, context: Context): Outcome {
  const { path, obeys } = space;
  const before = node.breakBefore && !token ? BREAK.page : BREAK.none;
  const after = node.breakAfter === "column" ? BREAK.column : node.breakAfter ? BREAK.page : BREAK.none;
  const breaksBefore = before > space.fresh && before <= obeys;
  const outcome = placeInside(node, breaksBefore ? shut(space) : space, token, context);
  if (breaksBefore && !isNothing(outcome)) return refuseForced({ path, ends: before });
  if (!outcome.fits || outcome.next) return outcome;
  if (Math.max(before, after) > obeys) return keptWithNext(node, noted(outcome, breakIgnored(path)), path);
  // A block with nothing to show passes its break on, so that two breaks in a row are one.
  const ends = breaksBefore ? before : after;
  if (ends === BREAK.none && outcome.cause?.reason !== "forced") return keptWithNext(node, outcome, path);
  const broken: Placed =
    ends > endsOf(outcome.cause) ? { ...outcome, cause: { reason: "forced", path, ends } } : outcome;
  const kept = !isNothing(outcome) && (node.keepWithNext || outcome.cause?.reason === "keepWithNext");
  return kept ? noted(broken, keepOverruled("keepWithNext", path)) : broken;
}

function keptWithNext({ keepWithNext }: BlockNode, placed: Placed, path: Path): Placed {
  if (!keepWithNext || isNothing(placed) || placed.cause?.reason === "forced") return placed;
  const isHeldInside = placed.cause !== undefined && !placed.cause.soft;
  const soft = keepWithNext === "prefer" && !isHeldInside;
  return { ...placed, cause: { reason: "keepWithNext", path, soft, from: placed.top } };
}
