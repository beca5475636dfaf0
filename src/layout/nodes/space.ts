// Empty height. A keep reaches across it, and the foot of a page cuts it off.
//
// This file is a whole kind of node: its type, its builder and its layout.
import { type LengthValue, resolveLength } from "../../base/units.js";
import { flowNodeBase, NO_CHILDREN } from "../../document/box.js";
import { type Length, length } from "../../document/length.js";
import type { FlowNodeBase } from "../../document/nodes.js";
import { boxFrame } from "../../frame/frame.js";
import { NO_WIDTH } from "../../text/width-range.js";
import { startOf, VIOLATION } from "../core/constraints.js";
import type { NodeKind } from "../core/context.js";
import { spaceDropped } from "../core/diagnostics.js";
import { changeFragment, emptyFragment, makeFragment, refuse } from "../core/fragment.js";

/** Empty height. */
export interface SpaceNode extends FlowNodeBase {
  readonly kind: "space";
  readonly height: LengthValue;
}

declare module "../../document/nodes.js" {
  interface FlowNodesByKind {
    space: SpaceNode;
  }
}

/** Empty height. It adds to the spacing round it and holds at a page's top, but is cut off at a page's foot. */
export function space(height: Length): SpaceNode {
  return Object.freeze({ ...flowNodeBase(NO_CHILDREN), kind: "space", height: length(height, "height") });
}

/** @internal This tag keeps the types of layout out of the published declarations. */
export const spaceKind: NodeKind<SpaceNode> = {
  layout(node, constraints) {
    const { path, x, width, regionHeight, style } = constraints;
    const height = resolveLength(node.height, regionHeight, style.size);
    if (height === 0) return emptyFragment(constraints);
    // These are the constraints of `withNoHeight`. Any other kind refuses them, but a space alone must not make a page.
    if (constraints.bottom < constraints.y) return changeFragment(emptyFragment(constraints), { isBlank: true });
    if (constraints.mustBreakInside) return refuse("full", path, () => height);
    // What follows did not fit under a space of over half a page, so the space is left out.
    if (constraints.maxViolation > VIOLATION.none && 2 * height > regionHeight)
      return changeFragment(emptyFragment(constraints), { diagnostics: [spaceDropped(path)] });
    const top = Math.min(startOf(constraints), constraints.bottom);
    const bottom = Math.min(top + height, constraints.bottom);
    const frames = [boxFrame("space", path, { x, y: top, width, height: bottom - top }, [])];
    // It takes room, but counts as out of the flow so that keeps reach across it.
    return makeFragment({ frames, top, bottom, isOutOfFlow: true, isBlank: true });
  },
  measure: () => NO_WIDTH,
  makesOwnFrame: true,
  flowsAroundExclusions: true,
};
