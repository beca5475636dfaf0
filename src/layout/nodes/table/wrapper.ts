// A table with captions above or under it, which are as wide as the table. CSS calls this the table wrapper box.

import { childPath } from "../../../base/path.js";
import type { FlowNodeBase } from "../../../document/nodes.js";
import { boxFrame } from "../../../frame/frame.js";
import { constrain } from "../../core/constraints.js";
import type { NodeKind } from "../../core/context.js";
import { changeFragment, isEmpty, tagOfPart } from "../../core/fragment.js";
import { layoutChildren } from "../../core/stack.js";

/** Its children are the captions and the table, which fills its width. */
export interface TableWrapperNode extends FlowNodeBase {
  readonly kind: "tableWrapper";
  readonly tableIndex: number;
}

declare module "../../../document/nodes.js" {
  interface FlowNodesByKind {
    tableWrapper: TableWrapperNode;
  }
}

/** A caption widens the table only as far as its longest word needs. */
const measure: NodeKind<TableWrapperNode>["measure"] = ({ children, tableIndex }, style, path, context, stated) => {
  const ranges = children.map(({ node, steps }) => context.measure(node, style, childPath(path, steps), context));
  const min = ranges.reduce((widest, range) => Math.max(widest, range.min), stated.width ?? 0);
  return { min, max: Math.max(min, stated.width ?? ranges[tableIndex]?.max ?? 0) };
};

export const tableWrapperKind: NodeKind<TableWrapperNode> = {
  layout(node, constraints, token, context, stated) {
    const { style, path, x } = constraints;
    const children = node.children.map((child) =>
      typeof child.node === "object" && child.node.kind === "table"
        ? { ...child, node: { ...child.node, widensParent: true } }
        : child,
    );
    const { min, max } = measure({ ...node, children }, style, path, context, stated);
    const width = Math.max(min, stated.minWidth ?? 0, Math.min(max, constraints.width));
    const result = layoutChildren(node, constrain(constraints, { width }), token, context);
    if (!result.fits || isEmpty(result)) return result;
    const rect = { x, y: result.top, width, height: result.bottom - result.top };
    const tag = context.isTagged ? tagOfPart(token, result.next) : undefined;
    return changeFragment(result, { frames: [boxFrame("figure", path, rect, result.frames, { tag })] });
  },
  measure,
  makesOwnFrame: true,
  sizing: "shrinkToFit",
};
