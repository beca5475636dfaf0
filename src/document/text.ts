import { type Checked, fields } from "../base/check.js";
import { BOX_OPTIONS_OF_TEXT, type BoxOptions, EMPTY_BOX, makeBox } from "./box.js";
import type { Color } from "./color.js";
import { freezeInline, type InlineContent, inlineContent, makeText } from "./content.js";
import type { Insets } from "./edges.js";
import type { InlineAlign } from "./inline-align.js";
import type { Length } from "./length.js";
import { depthAbove, maxDepth } from "./nesting.js";
import { type BoxProperties, BRAND, type InlineItem, type SpanNode, type TextNode } from "./nodes.js";
import { SPAN_BOX, withSpanBox } from "./span-box.js";
import { SPAN_STYLE, type SpanStyle, type StyleChange, TEXT_STYLE, type TextStyle } from "./text-style.js";

/** A paragraph's text style, and its box. */
export interface TextOptions extends TextStyle, Omit<BoxOptions, "text" | "align"> {}

/** A span's text style, and a box round its text that wraps with it. */
export interface SpanOptions extends SpanStyle, Pick<BoxOptions, "border" | "radius"> {
  readonly background?: Color;
  /** With a background or a border, it is 0.5 em at the sides and 0.3 em above and below by default. */
  readonly padding?: Insets;
  readonly marginLeft?: Length;
  readonly marginRight?: Length;
  /** Raises or lowers the span. Its line grows to hold it. */
  readonly verticalAlign?: InlineAlign;
  /** Moves the span to the right and down. Nothing else moves, as with CSS's `position: relative`. */
  readonly offset?: { readonly x?: Length; readonly y?: Length };
}

export const TEXT_OPTIONS = { ...TEXT_STYLE, ...BOX_OPTIONS_OF_TEXT } satisfies Record<keyof TextOptions, unknown>;

const textOptions = fields("text()", TEXT_OPTIONS);
const spanOptions = fields("span()", { ...SPAN_STYLE, ...SPAN_BOX });

/**
 * The box options among a paragraph's. `align` aligns the lines, and also the box if that is narrower than its parent.
 */
export function boxSettingsOfText(options: Checked<typeof TEXT_OPTIONS>): Partial<BoxProperties> {
  const { align, width, maxWidth } = options;
  return { ...options, align: align === "justify" || (width ?? maxWidth) === undefined ? undefined : align };
}

function hasBoxOption(options: object): boolean {
  for (const key in options) if (key in BOX_OPTIONS_OF_TEXT) return true;
  return false;
}

/** A paragraph. The items of an array are joined; newlines are kept, and lines wrap. */
export function text(content: InlineContent, options?: TextOptions): TextNode {
  const items = inlineContent(content, "content");
  if (options === undefined) return Object.freeze(makeText(items));
  // The style ignores the box options among these.
  const checked = textOptions(options, "");
  return Object.freeze(
    makeText(items, checked, hasBoxOption(checked) ? makeBox(boxSettingsOfText(checked)) : EMPTY_BOX),
  );
}

export function makeSpan(children: readonly InlineItem[], style: StyleChange, link?: string): SpanNode {
  const depth = depthAbove(maxDepth(children), "content");
  return freezeInline({ brand: BRAND, kind: "span", depth, children, style, link });
}

/** Part of a paragraph, in a style of its own. With a `background` and a `radius`, it is a pill. */
export function span(content: InlineContent, options?: SpanOptions): SpanNode {
  return makeSpan(inlineContent(content, "content"), withSpanBox(spanOptions(options, "")));
}
