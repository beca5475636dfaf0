// A short way for HTML that can hide and add nothing, as most of what editors and Markdown's writers produce.
import { parseDeclarations } from "../../../css/syntax.js";
import { type Element, eachElement, firstElement, isElement } from "../tree.js";
import { isUnseen, STYLING_ATTRIBUTES } from "./defaults.js";
import { mayDecide } from "./winners.js";

/** These bring a style sheet, or hide or add content by themselves. */
const ACTIVE = /^(?:style|link|script|q|details|dialog)$/;
const HARMLESS_ATTRIBUTES = /^(?:href|align|valign|dir|nowrap)$/;

const isPlainStyle = (style: string) =>
  !/var\(|inherit|initial|unset|revert|\\/i.test(style) &&
  !parseDeclarations(style).some(({ name }) => mayDecide(name));

export function isPlain(root: Element): boolean {
  const plainStyles = new Set<string>();
  const isActive = ({ name, attributes }: Element) => {
    for (const key in attributes) {
      const value = attributes[key];
      if (value === undefined || !STYLING_ATTRIBUTES.has(key) || HARMLESS_ATTRIBUTES.test(key)) continue;
      if (key !== "style" || !(plainStyles.has(value) || isPlainStyle(value))) return true;
      plainStyles.add(value);
    }
    return ACTIVE.test(name);
  };
  return firstElement(root, isActive) === undefined;
}

/** All the pruning that a plain tree needs. A drawing keeps its title. */
export function removeUnseen(root: Element): void {
  const isRemoved = (item: Element | string) => isElement(item) && isUnseen(item.name);
  eachElement(root, (element) => {
    if (element.name !== "svg" && element.content.some(isRemoved))
      element.content = element.content.filter((item) => !isRemoved(item));
  });
}
