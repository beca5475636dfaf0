// Boxes whose place depends on the finished size of another box: those with `bottom`, or `position: "absolute"` or "fixed".
//
// Such a node leaves only an empty placeholder in the flow. When a region's frames are done, `resolvePlaceholders` walks down to
// each one, and has it laid out in the rectangle of the box that it is in. A fixed box, and an absolute one that follows CSS, are
// placed in a box further out, which may be on several pages. ../nodes/items/containing-blocks.ts resolves those afterwards.

import type { FlowItem, FlowNode } from "../../document/nodes.js";
import { type BoxFrame, boxFrame, FLAG, type Frame, flagsOf, type GroupFrame, type Rect } from "../../frame/frame.js";
import { group } from "../../frame/group.js";
import { layoutAbsolutely, type OutOfFlowBox, type ParentBox, type StaticPosition } from "../nodes/items/absolute.js";
import type { BoxedNode } from "./box-size.js";
import { type Constraints, startOf } from "./constraints.js";
import type { LayoutContext } from "./context.js";
import { type Fragment, makeFragment } from "./fragment.js";

interface PlaceholderFrame extends BoxFrame {
  readonly standsFor: OutOfFlowBox;
}

export const isPlaceholder = (frame: Frame): frame is PlaceholderFrame => "standsFor" in frame;

/** The part on one page of a box that is positioned, or that clips. */
export interface EnclosingBox {
  readonly item: Omit<BoxedNode, "kind">;
  readonly path: BoxFrame["path"];
  /** The area inside its border. */
  readonly rect: Rect;
  readonly resumes: boolean;
  readonly continues: boolean;
}

/** Stands round the content of such a box until the placeholders are resolved. */
export interface EnclosingGroup extends GroupFrame {
  readonly enclosing: EnclosingBox;
}

export function enclosingGroup(children: readonly Frame[], enclosing: EnclosingBox): EnclosingGroup {
  return { ...group(children, {}), flags: flagsOf(children) | FLAG.hasPlaceholder, enclosing };
}

export const awaitsParent = ({ box: { layout } }: FlowNode): boolean =>
  layout !== undefined && (layout.position ? layout.position !== "relative" : layout.bottom !== undefined);

/** Whether the node, or any block in it, has `position: "absolute"` or "fixed". */
function hasPositionedBox(node: FlowItem): boolean {
  if (typeof node === "string") return false;
  return (node.box.layout?.position ?? "relative") !== "relative" || node.children.some(holdsPositionedBox);
}

export const holdsPositionedBox = (child: { readonly node: FlowItem }): boolean => hasPositionedBox(child.node);

/** Whether the box is placed in its parent, and not in what CSS calls its containing block. */
const isPlacedInParent = ({ node: { box, style }, constraints }: OutOfFlowBox): boolean =>
  box.layout?.position !== "fixed" &&
  !(box.layout?.position && (constraints.style.followsCss || style?.conventions === "css"));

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
    standsFor: { node, constraints, context, staticPosition: staticPosition ?? inFlow },
  };
  return makeFragment({ frames: [frame], top: y, bottom: y, spaceAfter: spaceAbove, isOutOfFlow: true });
}

/** The frames with each box that is placed in its parent laid out. `parent` is for those that no box among the frames is round. */
export function resolvePlaceholders(frames: readonly Frame[], parent: ParentBox): readonly Frame[] {
  if (!(flagsOf(frames) & FLAG.hasPlaceholder)) return frames;
  return frames.flatMap((frame) => {
    if ((frame.kind !== "box" && frame.kind !== "group") || !(frame.flags & FLAG.hasPlaceholder)) return frame;
    if (frame.kind === "group") {
      const moved = { ...parent, x: parent.x - frame.matrix[4], y: parent.y - frame.matrix[5] };
      const children = resolvePlaceholders(frame.children, moved);
      return { ...frame, children, flags: flagsOf(children) | ("enclosing" in frame ? FLAG.hasPlaceholder : 0) };
    }
    if (!isPlaceholder(frame)) return resolveInside(frame, frame);
    const box = frame.standsFor;
    return isPlacedInParent(box) ? resolvePlaceholders(layoutAbsolutely(box, parent), parent) : frame;
  });
}

/** The box with the placeholders in it resolved. Those directly in it take `area` for their parent. */
export function resolveInside(frame: BoxFrame, area: ParentBox): BoxFrame {
  const extra = { ...frame, flags: frame.flags & ~FLAG.hasPlaceholder };
  return boxFrame(frame.role, frame.path, frame, resolvePlaceholders(frame.children, area), extra);
}
