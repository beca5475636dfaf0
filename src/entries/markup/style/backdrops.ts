// Finds content that a browser draws on top of one of its siblings: a picture, a positioned box with a background, or a
// table's coloured column. We call that sibling a backdrop. The colour behind such content is unknown, so white text
// there must not be taken for hidden text.

import { isBlank, isElement, type MarkupElement } from "../tree.js";
import { type HtmlComputedStyle, isTransparentColor } from "./computed-style.js";
import { isOutOfFlow, pixelsOf } from "./hiding.js";

type StyleOf = (element: MarkupElement, parent: HtmlComputedStyle) => HtmlComputedStyle;

/** Whether the element is a picture, or holds nothing but one. */
function isPicture({ name, content }: MarkupElement): boolean {
  if (/^(?:img|picture|svg|video)$/.test(name)) return true;
  const first = content.find((item) => !isBlank(item));
  return isElement(first) && first === content.findLast((item) => !isBlank(item)) && isPicture(first);
}

const hasBackground = ({ cssValues }: HtmlComputedStyle) =>
  !isTransparentColor(cssValues.get("background-color") ?? "transparent") ||
  (cssValues.get("background-image") ?? "none") !== "none";

const isMoved = ({ cssValues, box }: HtmlComputedStyle) =>
  isOutOfFlow(cssValues) ||
  cssValues.has("grid-area") ||
  (pixelsOf(box, "margin-top") ?? 0) < 0 ||
  (cssValues.get("position") === "relative" && (pixelsOf(box, "top") ?? -(pixelsOf(box, "bottom") ?? 0)) < 0);

const hasNegativeZIndex = ({ declarations }: HtmlComputedStyle) =>
  Number(declarations.findLast(({ name }) => name === "z-index")?.value) < 0;

/** The children of `element` that may be drawn on top of a backdrop. */
export function childrenAboveBackdrop(
  element: MarkupElement,
  style: HtmlComputedStyle,
  styleOf: StyleOf,
): MarkupElement[] {
  if (element.content.length < 2) return [];
  const children = element.content.filter(isElement);
  const isBackdrop = (child: MarkupElement, parent = style): boolean => {
    const isColumn = child.name === "colgroup" || child.name === "col";
    if (!isColumn && !isPicture(child) && !child.content.every(isBlank)) return false;
    const childStyle = styleOf(child, parent);
    if (childStyle.display === "none" || childStyle.hidesBox) return false;
    if (isColumn)
      return hasBackground(childStyle) || child.content.some((col) => isElement(col) && isBackdrop(col, childStyle));
    return isPicture(child) || (isOutOfFlow(childStyle.cssValues) && hasBackground(childStyle));
  };
  const backdrops = new Set(children.filter((child) => isBackdrop(child)));
  if (backdrops.size === 0) return [];
  const positioned = [...backdrops]
    .map((backdrop) => styleOf(backdrop, style))
    .filter(({ cssValues }) => isOutOfFlow(cssValues));
  const isUnderAll = element.name === "table" || positioned.some(hasNegativeZIndex);
  // A positioned backdrop covers the siblings that are not positioned.
  const isAbove = (childStyle: HtmlComputedStyle) =>
    isMoved(childStyle) || (positioned.length > 0 && childStyle.cssValues.get("position") === "relative");
  return children.filter((child) => !backdrops.has(child) && (isUnderAll || isAbove(styleOf(child, style))));
}
