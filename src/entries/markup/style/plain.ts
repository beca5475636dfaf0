// A short way for HTML that can hide and add nothing, as most of what editors and Markdown's writers produce.
import { parseDeclarations } from "../../../css/syntax.js";
import { findElement, forEachElement, isElement, type MarkupElement } from "../tree.js";
import { isNeverRendered, STYLING_ATTRIBUTES } from "./defaults.js";
import { mayDecide } from "./winners.js";

/** These bring a style sheet, or hide or add content by themselves. */
const ACTIVE = /^(?:style|link|script|q|details|dialog)$/;
const HARMLESS_ATTRIBUTES = /^(?:href|align|valign|dir|nowrap)$/;

const isPlainStyle = (style: string) =>
  !/var\(|inherit|initial|unset|revert|\\/i.test(style) &&
  !parseDeclarations(style).some(({ name }) => mayDecide(name));

export function isPlain(root: MarkupElement): boolean {
  const plainStyles = new Set<string>();
  const isActive = ({ name, attributes }: MarkupElement) => {
    for (const key in attributes) {
      const value = attributes[key];
      if (value === undefined || !STYLING_ATTRIBUTES.has(key) || HARMLESS_ATTRIBUTES.test(key)) continue;
      if (key !== "style" || !(plainStyles.has(value) || isPlainStyle(value))) return true;
      plainStyles.add(value);
    }
    return ACTIVE.test(name);
  };
  return findElement(root, isActive) === undefined;
}

/** All the pruning that a plain tree needs. A drawing keeps its title. */
export function removeUnseen(root: MarkupElement): void {
  const isRemoved = (item: MarkupElement | string) => isElement(item) && isNeverRendered(item.name);
  forEachElement(root, (element) => {
    if (element.name !== "svg" && element.content.some(isRemoved))
      element.content = element.content.filter((item) => !isRemoved(item));
  });
}
