import { fields } from "../base/check.js";
import { type Content, mixedContent, sealInline } from "./content.js";
import { anchorId } from "./link-target.js";
import { depthOfParent } from "./nesting.js";
import { BRAND, type FootnoteNode } from "./nodes.js";
import { TEXT_STYLE, type TextStyle } from "./text-style.js";

const footnoteOptions = fields("footnote()", { ...TEXT_STYLE, id: anchorId });

export interface FootnoteOptions extends TextStyle {
  /** For `numberOf` and links, with which a second mark can lead to the same note. */
  readonly id?: string;
}

/** A numbered mark in the text, and a note at the foot of its page. Strings and inline nodes in it run on. */
export function footnote(content: Content, options?: FootnoteOptions): FootnoteNode {
  const children = mixedContent("content", content);
  const depth = depthOfParent(children);
  const { id, ...style } = footnoteOptions(options, "");
  return sealInline({ brand: BRAND, kind: "footnote", depth, children, style, id });
}
