import { fields } from "../base/check.js";
import { type Content, freezeInline, mixedContent } from "./content.js";
import { anchorId } from "./link-target.js";
import { depthOfParent } from "./nesting.js";
import { BRAND, type FootnoteNode } from "./nodes.js";
import { TEXT_STYLE, type TextStyle } from "./text-style.js";

const footnoteOptions = fields("footnote()", { ...TEXT_STYLE, id: anchorId });

export interface FootnoteOptions extends TextStyle {
  /** The name that `numberOf` and `link("#id")` find it by. With those, a second mark can lead to the same note. */
  readonly id?: string;
}

/**
 * A numbered mark in the text, and a note at the foot of its page. Its strings and inline nodes are joined into a
 * paragraph.
 */
export function footnote(content: Content, options?: FootnoteOptions): FootnoteNode {
  const children = mixedContent("content", content);
  const depth = depthOfParent(children);
  const { id, ...style } = footnoteOptions(options, "");
  return freezeInline({ brand: BRAND, kind: "footnote", depth, children, style, id });
}
