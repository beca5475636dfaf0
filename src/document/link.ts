import { fields } from "../base/check.js";
import { type InlineContent, inlineContent } from "./content.js";
import { linkTarget } from "./link-target.js";
import type { SpanNode } from "./nodes.js";
import { makeSpan } from "./text.js";
import { SPAN_STYLE, type SpanStyle } from "./text-style.js";

const linkOptions = fields("link()", SPAN_STYLE);

/** Text that leads to a URL, which is underlined, or to the node with an id: "#id". By default the text is the URL. */
export function link(target: string, content?: InlineContent, style?: SpanStyle): SpanNode {
  const checked = linkTarget(target, "target");
  const usual = checked.startsWith("#") ? {} : { underline: {} };
  return makeSpan(inlineContent(content ?? target, "content"), { ...usual, ...linkOptions(style, "") }, checked);
}
