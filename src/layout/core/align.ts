// The direction that boxes run in, and where a box stands in the space that it has.

import type { Sides } from "../../base/paint.js";
import type { FlowItem, InlineItem, VerticalAlign } from "../../document/nodes.js";
import type { Align } from "../../document/text-style.js";
import { startsRightToLeft } from "../../text/bidi.js";
import { alignmentFactor, type ComputedStyle } from "../../text/style.js";
import type { Constraints } from "./constraints.js";

/** Whether boxes run from right to left. Only a stated direction mirrors them, and "auto" does not. */
export function isMirrored({ direction }: ComputedStyle): boolean {
  return direction === "rtl";
}

function firstText(item: FlowItem | InlineItem | undefined): string {
  if (typeof item !== "object") return item ?? "";
  if (item.kind === "text") return firstText(item.items[0]);
  if (item.kind === "span") return firstText(item.children[0]);
  return item.kind === "field" || item.kind === "inlineBox" || item.kind === "inlinePicture"
    ? ""
    : firstText(item.children[0]?.node);
}

/** Whether a marker or an indent belongs to the right of a node. With no stated direction, its first text decides. */
export function startsAtRight(node: FlowItem, style: ComputedStyle): boolean {
  return style.direction === "auto" ? startsRightToLeft(firstText(node)) : isMirrored(style);
}

export function swapLeftAndRight<T>(sides: Sides<T>): Sides<T> {
  return { ...sides, left: sides.right, right: sides.left };
}

/** The left edge of something `width` wide that is aligned in an area. */
export function alignedX(area: Pick<Constraints, "x" | "width" | "style">, width: number, align: Align): number {
  return area.x + Math.round(Math.max(0, area.width - width) * alignmentFactor(align, isMirrored(area.style)));
}

/** The left edge of something `width` wide that lies `offset` from the side where boxes start. */
export function xFromStart(constraints: Constraints, offset: number, width: number): number {
  return constraints.x + (isMirrored(constraints.style) ? constraints.width - offset - width : offset);
}

/** How far down content moves when it has `spare` height under it. */
export function verticalOffset(valign: VerticalAlign | undefined, spare: number): number {
  return valign === "bottom" ? spare : valign === "middle" ? Math.round(spare / 2) : 0;
}
