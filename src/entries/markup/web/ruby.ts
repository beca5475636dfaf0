// Sets each annotation of a <ruby> above its base. The two become an inline block, which stands on its last line.

import { isBlank } from "../tree.js";
import { standInFor } from "./generated.js";
import { anonymousStyle, perStyle, type WebStyle } from "./style.js";
import { isStyledElement, type StyledChild, type StyledElement } from "./styled-element.js";

const pairStyleOf = perStyle(
  (ruby): WebStyle => ({ ...anonymousStyle(ruby, "inline-block"), textAlign: "center", textIndent: 0 }),
);

export function withAnnotationsAbove(ruby: StyledElement): StyledElement {
  const children: StyledChild[] = [];
  let base: StyledChild[] = [];
  for (const child of ruby.children) {
    if (!isStyledElement(child) || child.element.name !== "rt" || child.style.display !== "block") base.push(child);
    else {
      const lines = base.every((each) => typeof each === "string" && isBlank(each)) ? ["\u200b"] : base;
      children.push({ element: standInFor(ruby.element), style: pairStyleOf(ruby.style), children: [child, ...lines] });
      base = [];
    }
  }
  return { ...ruby, children: [...children, ...base] };
}
