// The tree of a web page's elements with their styles. It has what CSS generates, and lacks what has `display: none`.

import type { FlowNode, InlineNode } from "../../../document/nodes.js";
import type { MarkupElement } from "../tree.js";
import type { Display } from "./properties/box.js";
import { perStyle, type WebStyle } from "./style.js";

/** A node is generated content that only layout can fill in, such as a page number. */
export type StyledChild = StyledElement | string | InlineNode;

/** An element, a pseudo-element, or a box that CSS adds by itself. */
export interface StyledElement {
  /** For what is not an element of the source, this is a stand-in at the same place. */
  readonly element: MarkupElement;
  readonly style: WebStyle;
  readonly children: readonly StyledChild[];
  /** The marker of a list item, if it hangs outside the item. Any other is the item's first child. */
  readonly marker?: StyledElement | undefined;
  readonly pseudoElement?: "before" | "after" | "marker";
  // The rest is for paged/.
  /** The counters in scope, where something may ask for them. */
  readonly counters?: ReadonlyMap<string, readonly number[]> | undefined;
  /** With `float: footnote`: its ::footnote-call and its ::footnote-marker. */
  readonly footnote?: { readonly call: StyledElement; readonly marker: StyledElement };
  /** The item of `content` that it stands for, such as "counter(page)", whose value is not known yet. */
  readonly lateItem?: string;
  /** Makes its node, if that does not follow from its style. */
  readonly makeNode?: () => FlowNode;
}

export const isStyledElement = (child: StyledChild | undefined): child is StyledElement =>
  typeof child === "object" && "element" in child;

/** Whether it is text with only the white space that CSS collapses. */
export const isWhiteSpace = (child: StyledChild): boolean => typeof child === "string" && !/[^ \t\n\f\r]/.test(child);

export const isPositionedOutOfFlow = ({ position }: WebStyle): boolean =>
  position === "absolute" || position === "fixed";

export const isOutOfFlow = (style: WebStyle): boolean => isPositionedOutOfFlow(style) || style.float !== "none";

/** The style of the box that the element's box is in. An element with `display: contents` has no box. */
export const parentBoxOf = ({ parent }: WebStyle): WebStyle | undefined =>
  parent?.display === "contents" ? parentBoxOf(parent) : parent;

export const isFlexOrGrid = (style: WebStyle | undefined): boolean => /flex|grid/.test(style?.display ?? "");

const AS_BLOCK: Partial<Record<Display, Display>> = {
  "inline-flex": "flex",
  "inline-grid": "grid",
  "inline-table": "table",
  ...{ flex: "flex", grid: "grid", table: "table", "list-item": "list-item", none: "none", contents: "contents" },
};

/** The value of `display` that applies. The root, a float, a positioned box and a flex or grid item are always blocks. */
export const displayOf = perStyle((style): Display => {
  const isBlock = !style.parent || isOutOfFlow(style) || isFlexOrGrid(parentBoxOf(style));
  if (!isBlock && style.display === "inline" && style.writingMode !== "horizontal-tb") return "inline-block";
  return isBlock ? (AS_BLOCK[style.display] ?? "flow-root") : style.display;
});
