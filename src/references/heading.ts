import { makeField } from "../document/field.js";
import type { InlineItem } from "../document/nodes.js";
import { makeSpan } from "../document/text.js";

/** A heading's number, with a wide space after it. */
export function numberBefore(number: (() => string) | undefined): InlineItem[] {
  return number
    ? [makeField({ field: "counted", value: number }), makeSpan([" "], { letterSpacing: { percent: 25 } })]
    : [];
}

/** A heading's text as it is repeated elsewhere: with no links, and no marks of footnotes. */
export function plainTitle(items: readonly InlineItem[]): InlineItem[] {
  return items.flatMap((item) => {
    if (typeof item === "string" || item.kind !== "span") return item;
    if (item.link === undefined) return makeSpan(plainTitle(item.children), item.style);
    return item.link.startsWith("##") ? [] : plainTitle(item.children);
  });
}
