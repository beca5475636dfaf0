import { fields } from "../base/check.js";
import { type InlineContent, inlineContent } from "./content.js";
import { linkTarget } from "./link-target.js";
import type { SpanNode } from "./nodes.js";
import { SPAN_BOX, withSpanBox } from "./span-box.js";
import { makeSpan, type SpanOptions } from "./text.js";
import { SPAN_STYLE } from "./text-style.js";

const linkOptions = fields("link()", { ...SPAN_STYLE, ...SPAN_BOX });

/**
 * A link to a URL, or with "#id" to the node with that id. A link to a URL is underlined. The text defaults to the
 * target.
 */
export function link(target: string, content?: InlineContent, style?: SpanOptions): SpanNode {
  const checked = linkTarget(target, "target");
  const defaults = checked.startsWith("#") ? {} : { underline: {} };
  return makeSpan(
    inlineContent(content ?? target, "content"),
    { ...defaults, ...withSpanBox(linkOptions(style, "")) },
    checked,
  );
}
