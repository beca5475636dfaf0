// Which way boxes run, and where they stand.

import type { Sides } from "../../base/paint.js";
import type { Child, FlowItem, InlineItem } from "../../document/nodes.js";
import type { Align } from "../../document/text-style.js";
import { startsRightToLeft } from "../../text/bidi.js";
import { alignmentFactor } from "../../text/set-line.js";
import type { Space } from "./protocol.js";

/** Whether boxes run from right to left here. Only a stated direction mirrors them. */
export function isMirrored({ style }: Pick<Space, "style">): boolean {
  return style.direction === "rtl";
}

function firstText(item: FlowItem | InlineItem | Child<FlowItem> | undefined): string {
  if (typeof item !== "object") return item ?? "";
  if ("kind" in item && item.kind === "text") return firstText(item.items[0]);
  return "node" in item ? firstText(item.node) : "children" in item ? firstText(item.children[0]) : "";
}

/** Whether a marker or an indent belongs to the right of this content. With no stated direction, its text decides. */
export function startsAtRight(children: readonly Child<FlowItem>[], space: Pick<Space, "style">): boolean {
  return space.style.direction === "auto" ? startsRightToLeft(firstText(children[0])) : isMirrored(space);
}

export function mirrored<T>(sides: Sides<T> | undefined): Sides<T> | undefined {
  return sides && { ...sides, left: sides.right, right: sides.left };
}

/** The left edge of something `width` wide. */
export function alignedX(space: Pick<Space, "x" | "width" | "style">, width: number, align: Align): number {
  return space.x + Math.round(Math.max(0, space.width - width) * alignmentFactor(align, isMirrored(space)));
}

/** The left edge of something `width` wide that lies `offset` from the side where boxes start. */
export function fromStart(space: Space, offset: number, width: number): number {
  return space.x + (isMirrored(space) ? space.width - offset - width : offset);
}

/** How far down content moves when it has `spare` height under it. */
export function dropOf(valign: "top" | "middle" | "bottom" | undefined, spare: number): number {
  return valign === "bottom" ? spare : valign === "middle" ? Math.round(spare / 2) : 0;
}
