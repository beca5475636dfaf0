// A block's content is its children, one below the other. All else about it is its box.
import { resolveLength } from "../../base/units.js";
import type { BlockNode } from "../../document/nodes.js";
import type { NodeKind } from "../core/context.js";
import { layoutStack, layoutStacked, measureChildren } from "../core/stack.js";

export const blockKind: NodeKind<BlockNode> = {
  layout({ children, gap }, constraints, token, context) {
    const { width, style } = constraints;
    return layoutStack(children, constraints, token, context, layoutStacked, resolveLength(gap, width, style.size));
  },
  measure: measureChildren,
  flowsAroundExclusions: true,
};
