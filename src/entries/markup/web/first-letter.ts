// Puts the first letter of a block into an element of its own, for `::first-letter`.

import { hasValueMarkers } from "../values.js";
import { standInFor } from "./generated.js";
import type { WebStyle } from "./style.js";
import { displayOf, isOutOfFlow, isStyledElement, type StyledChild, type StyledElement } from "./styled-element.js";

const PUNCTUATION = "[!\"#%&'()*,./:;?@[\\\\\\]{}¡«»¿\u2018-\u2027\u2039\u203a\u3008-\u3011]";
/** White space, and then a character with its marks and with the punctuation round it. */
const FIRST_LETTER = new RegExp(`^(\\s*)(${PUNCTUATION}*\\S[\\u0300-\\u036f\\ufe0f]*${PUNCTUATION}*)`, "u");

const hasOwnLines = (style: WebStyle) =>
  /^(?:block|flow-root|list-item|inline-block|table-cell|table-caption)$/.test(displayOf(style));

/**
 * The block's children. `styleInside` gives the letter's style in the element that holds it. `reportValue` is called if the
 * text starts with an interpolated value, which is not split.
 */
export function withFirstLetter(
  block: StyledElement,
  styleInside: (parent: WebStyle) => WebStyle,
  reportValue: () => void,
): readonly StyledChild[] {
  const splitText = (text: string, { element, style }: StyledElement): StyledChild[] => {
    const [start = "", space = "", letter = ""] = FIRST_LETTER.exec(text) ?? [];
    if (!hasValueMarkers(letter)) {
      const own: WebStyle = { ...styleInside(style), display: "inline" };
      return [space, { element: standInFor(element), style: own, children: [letter] }, text.slice(start.length)];
    }
    reportValue();
    return [text];
  };
  /** Undefined if the element has nothing in its first line. */
  const search = (parent: StyledElement): readonly StyledChild[] | undefined => {
    const { children } = parent;
    for (const [index, child] of children.entries()) {
      if (typeof child === "string" && /\S/.test(child))
        return children.toSpliced(index, 1, ...splitText(child, parent));
      if (typeof child === "string") continue;
      if (!isStyledElement(child)) return children;
      if (isOutOfFlow(child.style) || child.pseudoElement === "marker") continue;
      const isTransparent = /^(?:inline|contents|block|flow-root|list-item)$/.test(displayOf(child.style));
      if (!isTransparent || /^(?:br|img|svg)$/.test(child.element.name)) return children;
      const inner = search(child);
      if (inner) return children.with(index, { ...child, children: inner });
    }
    return undefined;
  };
  return (hasOwnLines(block.style) && search(block)) || block.children;
}
