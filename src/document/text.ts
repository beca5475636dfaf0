import { fields } from "../base/check.js";
import { depthAbove, depthOf, type InlineContent, inlineContent, makeText, sealInline } from "./content.js";
import { BRAND, type InlineItem, type SpanNode, type TextNode } from "./nodes.js";
import { SPAN_STYLE, type SpanStyle, type StyleChange, TEXT_STYLE, type TextStyle } from "./text-style.js";

const textOptions = fields("text()", TEXT_STYLE);
const spanOptions = fields("span()", SPAN_STYLE);

/** A paragraph. The items of an array run on; newlines are kept, and lines wrap. */
export function text(content: InlineContent, options?: TextStyle): TextNode {
  const children = inlineContent(content, "content");
  return Object.freeze(makeText(children, options === undefined ? undefined : textOptions(options, "")));
}

export function makeSpan(children: readonly InlineItem[], style: StyleChange, link?: string): SpanNode {
  const depth = depthAbove(depthOf(children), "content");
  return sealInline({ brand: BRAND, kind: "span", depth, children, style, link });
}

/** Part of a paragraph, in a style of its own. */
export function span(content: InlineContent, style?: SpanStyle): SpanNode {
  return makeSpan(inlineContent(content, "content"), spanOptions(style, ""));
}
