// What the core must know of floats: which nodes float, and which boxes keep floats in and out. ../floats lays them out.
import type { BoxProperties, FlowItem } from "../../document/nodes.js";
import type { ComputedStyle } from "../../text/style.js";
import { awaitsParent } from "./positioned.js";

/** Whether the node has `float` or `clear`. As in CSS, they mean nothing on a node that is out of the flow already. */
export function floatsOrClears(node: FlowItem): boolean {
  if (typeof node === "string") return false;
  const { layout, y } = node.box;
  if (!layout || (layout.float ?? layout.clear) === undefined) return false;
  return layout.position === "relative" || (y === undefined && !awaitsParent(node));
}

/**
 * Whether the box is what CSS calls a block formatting context: it grows to hold the floats in it, stands beside or below
 * those outside it, and keeps its children's margins inside.
 */
export const isFormattingRoot = ({ clip, valign, layout }: BoxProperties): boolean =>
  clip || valign !== undefined || layout?.isItem === true || layout?.display === "flow-root";

/** Whether a box holds its floats by Octavo's own rules, which go further than those of CSS. */
export function containsFloats(box: BoxProperties): boolean {
  const { layout } = box;
  if (isFormattingRoot(box) || box.opacity < 1) return true;
  if (layout?.position !== "relative" && box.y !== undefined) return true;
  if (layout?.overflow === "visible") return false;
  return Boolean(box.background || box.border || box.shadow) || (box.height ?? layout?.maxHeight) !== undefined;
}

/** The space between a float and the text beside it, unless the float has a margin at either side. */
export function defaultGapOf({ layout }: BoxProperties, { size, followsCss }: ComputedStyle): number {
  return !followsCss && (layout?.marginLeft ?? layout?.marginRight) === undefined ? size : 0;
}
