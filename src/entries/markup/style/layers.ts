// Finds content that a browser draws over one of its siblings: a picture, a positioned box, or a table's coloured column.
import { isBlank, isElement, type MarkupElement } from "../tree.js";
import { type Computed, isClearColor } from "./computed.js";
import { isOutOfFlow, lengthOf } from "./hiding.js";

type StyleOf = (element: MarkupElement, parent: Computed) => Computed;

/** A picture, or an element that holds nothing but one. */
function isPicture({ name, content }: MarkupElement): boolean {
  if (/^(?:img|picture|svg|video)$/.test(name)) return true;
  const first = content.find((item) => !isBlank(item));
  return isElement(first) && first === content.findLast((item) => !isBlank(item)) && isPicture(first);
}

const hasBackground = ({ winners }: Computed) =>
  !isClearColor(winners.get("background-color") ?? "transparent") ||
  (winners.get("background-image") ?? "none") !== "none";

const isMoved = ({ winners, box }: Computed) =>
  isOutOfFlow(winners) ||
  winners.has("grid-area") ||
  (lengthOf(box, "margin-top") ?? 0) < 0 ||
  (winners.get("position") === "relative" && (lengthOf(box, "top") ?? -(lengthOf(box, "bottom") ?? 0)) < 0);

const isSentBack = ({ declarations }: Computed) =>
  Number(declarations.findLast(({ name }) => name === "z-index")?.value) < 0;

/** The children of `element` that may lie over such a sibling. */
export function childrenOverLayers(element: MarkupElement, style: Computed, styleOf: StyleOf): MarkupElement[] {
  if (element.content.length < 2) return [];
  const children = element.content.filter(isElement);
  const isLayer = (child: MarkupElement, parent = style): boolean => {
    const isColumn = child.name === "colgroup" || child.name === "col";
    if (!isColumn && !isPicture(child) && !child.content.every(isBlank)) return false;
    const own = styleOf(child, parent);
    if (own.display === "none" || own.hidesBox) return false;
    if (isColumn) return hasBackground(own) || child.content.some((col) => isElement(col) && isLayer(col, own));
    return isPicture(child) || (isOutOfFlow(own.winners) && hasBackground(own));
  };
  const layers = new Set(children.filter((child) => isLayer(child)));
  if (layers.size === 0) return [];
  const lifted = [...layers].map((layer) => styleOf(layer, style)).filter(({ winners }) => isOutOfFlow(winners));
  const isUnderAll = element.name === "table" || lifted.some(isSentBack);
  // A positioned layer covers the siblings that are not positioned.
  const isAbove = (own: Computed) => isMoved(own) || (lifted.length > 0 && own.winners.get("position") === "relative");
  return children.filter((child) => !layers.has(child) && (isUnderAll || isAbove(styleOf(child, style))));
}
