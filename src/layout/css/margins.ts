// Collapses vertical margins by the rules of CSS 2, section 8.3.1.
//
// A box's top edge depends on the margins of its first children, and of any empty boxes among them. They are read from the
// nodes before the content is laid out, so the edge is known by then. The children are told that their margins are used up.

import { isPercentage, resolveLength } from "../../base/units.js";
import { keywordOf } from "../../document/length.js";
import type { FlowNode } from "../../document/nodes.js";
import type { ComputedStyle } from "../../text/style.js";
import { isMirrored } from "../core/align.js";
import type { Constraints } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { isFormattingRoot } from "../core/float-rules.js";

/** Margins that touch. Together they take the room of the largest, less that of the most negative. */
export class AdjoiningMargins {
  private positive = 0;
  negative = 0;

  /** `negative` is the most negative of the margins that `sum` is made of. */
  constructor(sum = 0, negative = 0) {
    this.negative = Math.min(sum, negative, 0);
    this.positive = sum - this.negative;
  }

  get sum(): number {
    return this.positive + this.negative;
  }

  add(margin: number): this {
    if (margin > this.positive) this.positive = margin;
    else if (margin < this.negative) this.negative = margin;
    return this;
  }
}

/** Whether the margins of the node's children can reach through its edge at this side. */
export function isOpenAt(side: "top" | "bottom", node: FlowNode): boolean {
  const { padding, border } = node.box;
  return (
    (node.kind === "block" || node.kind === "item") &&
    !padding?.[side] &&
    !border?.[side].width &&
    !isFormattingRoot(node.box)
  );
}

/** Whether the node has no height if its content has none. `percentHeight` is what its percentages are of. */
export function hasNoHeightOfItsOwn(node: FlowNode, percentHeight: number | undefined): boolean {
  const { height, layout } = node.box;
  const isNone = (length: typeof height) => !length || (percentHeight === undefined && isPercentage(length));
  return (
    node.kind === "block" &&
    isOpenAt("bottom", node) &&
    isNone(height) &&
    isNone(layout?.minHeight) &&
    !layout?.aspectRatio
  );
}

/** Whether a negative margin at the start of the node's content reaches above its top edge, and does not collapse through it. */
export function liftsContent(node: FlowNode, width: number, fontSize: number): boolean {
  if (isOpenAt("top", node)) return false;
  let offset = 0;
  for (let parent = node; ; ) {
    const child = parent.children[0]?.node;
    if (child === undefined || typeof child === "string") return false;
    offset += resolveLength(parent.box.padding?.top ?? 0, width, fontSize);
    offset += resolveLength(child.box.spaceBefore, width, fontSize);
    if (offset < 0) return true;
    parent = child;
  }
}

const statedWidthOf = ({ box: { width } }: FlowNode, parent: number, fontSize: number) =>
  width === undefined || keywordOf(width) ? undefined : resolveLength(width, parent, fontSize);

/** Collects the margins that touch a box's top edge. */
export class LeadingMargins {
  readonly margins: AdjoiningMargins;
  /** The sides of the floats that have come up on the way. */
  private floats: Set<string> | undefined;
  private widthOfFloats = 0;

  constructor(
    private readonly outer: Constraints,
    private readonly context: LayoutContext,
  ) {
    this.margins = outer.atEdge ? new AdjoiningMargins() : new AdjoiningMargins(outer.spaceAbove, outer.negativeSpace);
  }

  /** A box that moves down to clear a float keeps its margin apart from those above. */
  private hasClearance(clear: string, margin: number): boolean {
    const { exclusions, y } = this.outer;
    const top = y + this.margins.sum + Math.max(0, margin);
    const isCleared = (side: string) => clear === "both" || clear === side;
    return (
      [...(this.floats ?? [])].some(isCleared) ||
      exclusions.some((each) => isCleared(each.side) && each.y + each.height > top)
    );
  }

  /** Adds the margins at the start of the node's content. Returns whether they reach all the way through it. */
  addChildren(node: FlowNode, style: ComputedStyle, width: number, percentHeight: number | undefined): boolean {
    if (!isOpenAt("top", node)) return false;
    const sideOf = (side: string) =>
      side === "start" || side === "end" ? ((side === "start") === isMirrored(style) ? "right" : "left") : side;
    for (const { node: child } of node.children) {
      if (typeof child === "string") return false;
      const { layout, y, spaceBefore, spaceAfter } = child.box;
      if (layout?.position ? layout.position !== "relative" : (y ?? layout?.bottom) !== undefined) continue;
      if (layout?.float) {
        this.floats = (this.floats ?? new Set()).add(sideOf(layout.float));
        this.widthOfFloats += statedWidthOf(child, width, style.size) ?? 1;
        continue;
      }
      if (child.kind === "text" && spaceBefore === 0) return false;
      const own = this.context.styles.derive(style, child.style, this.outer.path);
      const margin = resolveLength(spaceBefore, width, own.size);
      if (layout?.clear && this.hasClearance(sideOf(layout.clear), margin)) return false;
      const fixedWidth = statedWidthOf(child, width, own.size);
      // A box that must move below the floats leaves them where they are, whatever its margin.
      const standsBeside = (child.kind !== "block" && child.kind !== "item") || isFormattingRoot(child.box);
      if (this.floats && standsBeside && this.widthOfFloats + (fixedWidth ?? 0) > width) return false;
      this.margins.add(margin);
      const inner = fixedWidth ?? width;
      if (!this.addChildren(child, own, inner, undefined) || !hasNoHeightOfItsOwn(child, percentHeight)) return false;
      this.margins.add(resolveLength(spaceAfter, width, own.size));
    }
    return true;
  }
}
