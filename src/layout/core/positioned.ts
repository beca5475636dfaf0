// Boxes whose place depends on the finished size of their parent: those with `bottom` or `position: "absolute"`.
//
// Such a node leaves only an empty placeholder in the flow. When a region's frames are done, `resolvePlaceholders` walks down to
// each one, and has it laid out in the rectangle of the box that it is in.

import type { FlowNode } from "../../document/nodes.js";
import { type BoxFrame, boxFrame, FLAG, type Frame, flagsOf } from "../../frame/frame.js";
import { group } from "../../frame/group.js";
import { layoutAbsolutely, type ParentBox, type StaticPosition } from "../nodes/items/absolute.js";
import { type Constraints, startOf } from "./constraints.js";
import type { LayoutContext } from "./context.js";
import { type Fragment, makeFragment } from "./fragment.js";

interface PlaceholderFrame extends BoxFrame {
  resolve(parent: ParentBox): readonly Frame[];
}

const isPlaceholder = (frame: BoxFrame): frame is PlaceholderFrame => "resolve" in frame;

export const awaitsParent = ({ box: { layout } }: FlowNode): boolean =>
  layout !== undefined && (layout.position ? layout.position === "absolute" : layout.bottom !== undefined);

/** `staticPosition` says where the node goes if it gives no place itself. By default that is where the flow has come to. */
export function placeholderFor(
  node: FlowNode,
  constraints: Constraints,
  context: LayoutContext,
  staticPosition?: StaticPosition,
): Fragment {
  const { path, x, y, width, spaceAbove } = constraints;
  const inFlow = { area: { x, y: startOf(constraints), width, height: 0 }, justify: "start", align: "start" } as const;
  const frame: PlaceholderFrame = {
    ...boxFrame("space", path, { x, y, width: 0, height: 0 }, [], { flags: FLAG.outOfFlow | FLAG.hasPlaceholder }),
    resolve: (parent) => layoutAbsolutely(node, constraints, context, parent, staticPosition ?? inFlow),
  };
  return makeFragment({ frames: [frame], top: y, bottom: y, spaceAfter: spaceAbove, isOutOfFlow: true });
}

/** The frames with each placeholder replaced by its box. `parent` is for those that no box among the frames is round. */
export function resolvePlaceholders(frames: readonly Frame[], parent: ParentBox): readonly Frame[] {
  if (!(flagsOf(frames) & FLAG.hasPlaceholder)) return frames;
  return frames.flatMap((frame) => {
    if ((frame.kind !== "box" && frame.kind !== "group") || !(frame.flags & FLAG.hasPlaceholder)) return frame;
    if (frame.kind === "group") {
      const moved = { ...parent, x: parent.x - frame.matrix[4], y: parent.y - frame.matrix[5] };
      return group(resolvePlaceholders(frame.children, moved), frame);
    }
    return isPlaceholder(frame) ? resolvePlaceholders(frame.resolve(parent), parent) : resolveInside(frame, frame);
  });
}

/** The box with the placeholders in it resolved. Those directly in it take `area` for their parent. */
export function resolveInside(frame: BoxFrame, area: ParentBox): BoxFrame {
  const extra = { ...frame, flags: frame.flags & ~FLAG.hasPlaceholder };
  return boxFrame(frame.role, frame.path, frame, resolvePlaceholders(frame.children, area), extra);
}
