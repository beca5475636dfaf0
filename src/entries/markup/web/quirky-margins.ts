// In a page with no doctype, a browser drops its own margins at the top and the bottom of the body and of a table's cells.

import { isBlank, isElement, type MarkupElement } from "../tree.js";

const HAS_OWN_MARGINS = /^(?:p|h[1-6]|ul|ol|dl|dir|menu|blockquote|pre)$/;

type Item = MarkupElement["content"][number];

const shows = (item: Item) => !isBlank(item) && !(isElement(item) && /^(?:style|script)$/.test(item.name));

/** Margins collapse through such an element, as far as can be told before it has its style. */
const isPlainWrapper = ({ name, attributes }: MarkupElement) =>
  /^(?:div|center|form|font)$/.test(name) && (attributes.class ?? attributes.style ?? attributes.id) === undefined;

function isAtEdge(element: MarkupElement, edge: "top" | "bottom"): boolean {
  const { parent } = element;
  if (!parent || (edge === "top" ? parent.content.find(shows) : parent.content.findLast(shows)) !== element)
    return false;
  return /^(?:body|td|th)$/.test(parent.name) || (isPlainWrapper(parent) && isAtEdge(parent, edge));
}

/** Declarations that follow those of the default style sheet. Only a paragraph loses its bottom margin. */
export function quirkyMarginsOf(element: MarkupElement): string {
  if (!HAS_OWN_MARGINS.test(element.name)) return "";
  return `${isAtEdge(element, "top") ? "margin-top:0;" : ""}${element.name === "p" && isAtEdge(element, "bottom") ? "margin-bottom:0" : ""}`;
}
