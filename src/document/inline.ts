// Named inline styles. Each is a `span` with one thing set.
import { fields } from "../base/check.js";
import { type Color, color } from "./color.js";
import type { InlineContent } from "./content.js";
import type { SpanNode } from "./nodes.js";
import { span } from "./text.js";
import type { TextLine } from "./text-style.js";

const highlightOptions = fields("highlight()", { color });

/** Bold. */
export function strong(content: InlineContent): SpanNode {
  return span(content, { weight: "bold" });
}

/** Italic. */
export function emph(content: InlineContent): SpanNode {
  return span(content, { style: "italic" });
}

/** Underlined. */
export function underline(content: InlineContent, line?: TextLine): SpanNode {
  return span(content, { underline: line ?? true });
}

/** Struck through. */
export function strike(content: InlineContent, line?: TextLine): SpanNode {
  return span(content, { strike: line ?? true });
}

/** Text on a coloured background, which is yellow by default. */
export function highlight(content: InlineContent, options?: { readonly color?: Color }): SpanNode {
  highlightOptions(options, "");
  return span(content, { highlight: options?.color ?? "#fef08a" });
}

/** Superscript. */
export function sup(content: InlineContent): SpanNode {
  return span(content, { baseline: "super" });
}

/** Subscript. */
export function sub(content: InlineContent): SpanNode {
  return span(content, { baseline: "sub" });
}

/** In the monospaced font, and never hyphenated. */
export function code(content: InlineContent): SpanNode {
  return span(content, { font: "monospace", size: "92%", hyphenate: false });
}

/** The font's own small capitals or, if it has none, capitals at a smaller size. */
export function smallCaps(content: InlineContent): SpanNode {
  return span(content, { smallCaps: true });
}
