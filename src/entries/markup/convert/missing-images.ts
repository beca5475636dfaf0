// What stands in for an image that cannot be printed, if the option `missingImage` allows that.

import { inline, svg } from "octavo";
import { type MarkupElement, textOf } from "../tree.js";
import { spanWithCachedStyle } from "./cached-options.js";
import type { Conversion, StyledMarkup } from "./conversion.js";
import { type ConvertedItem, isInlineLevel } from "./stack.js";

/** A tint behind each alt text tells it from the writer's words, and keeps a row of badges apart. */
const ALT_STYLE = { size: "85%", weight: "normal", underline: false, highlight: "#80809029" } as const;
const HEADING_ALT_STYLE = { ...ALT_STYLE, size: 9, letterSpacing: 0 } as const;
const GAP_STYLE = { letterSpacing: "0.35em", underline: false } as const;

const ICON =
  '<svg viewBox="0 0 18 14" fill="none" stroke="#8b8b95" stroke-width="1.1" stroke-linejoin="round"><rect x="1" y="1" width="16" height="12" rx="2"/><path d="M1.5 11l4.5-5 4 4.5 2.5-2.5 4 3.5"/><circle cx="12.5" cy="4.6" r="1"/></svg>';

/** A small picture of a picture. A screen reader says the name of the file. */
function iconFor(src: string): ConvertedItem {
  const name = /^data:/i.test(src)
    ? undefined
    : src
        .replace(/[?#].*/s, "")
        .split("/")
        .findLast(Boolean);
  return inline(svg(ICON, { alt: name?.slice(0, 100) ?? "" }), { height: "0.92em", drop: "0.1em" });
}

/** The elements that writers put round a badge or a logo. */
const WRAPPERS = /^(?:a|picture|span|b|strong|i|em|sub|sup|kbd)$/;
const hasTextByElement = new WeakMap<MarkupElement, boolean>();

/** Whether the image's block is a heading, and whether it has any text beside its images. */
function surroundingsOf(image: MarkupElement): { inHeading: boolean; hasText: boolean } {
  let block = image.parent ?? image;
  while (block.parent && WRAPPERS.test(block.name)) block = block.parent;
  const hasText = hasTextByElement.get(block) ?? /\S/.test(textOf(block));
  hasTextByElement.set(block, hasText);
  return { inHeading: /^h[1-6]$/.test(block.name), hasText };
}

/** The image's alt text. Without one, an icon shows that something is missing, and carries the link round the image. */
export function standInFor(
  src: string,
  alt: string,
  { element, inherited }: StyledMarkup,
  { inlineText }: Conversion,
): ConvertedItem[] {
  const items: ConvertedItem[] = [];
  if (alt.trim() === "") {
    inlineText.addItem(iconFor(src), inherited, items);
    return items;
  }
  inlineText.addText(alt.trim(), inherited, items);
  const { inHeading, hasText } = surroundingsOf(element);
  if (hasText) {
    inlineText.requestSpace();
    return [spanWithCachedStyle(items.filter(isInlineLevel), inHeading ? HEADING_ALT_STYLE : ALT_STYLE)];
  }
  // In a row of images, a wide space takes the place of any that the writer typed. A heading of a logo alone is a title.
  inlineText.lineEnd = "space";
  if (inHeading) return [...items, " "];
  return [spanWithCachedStyle(items.filter(isInlineLevel), ALT_STYLE), spanWithCachedStyle(" ", GAP_STYLE)];
}
