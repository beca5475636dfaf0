// The styles that the attribute `dir`, and the elements <bdi> and <bdo>, stand for.

import { directionOfFirstLetter } from "../../../css/text-direction.js";
import { isElement, type MarkupElement } from "../tree.js";

/** The direction of the element's first letter. Descendants that have a direction of their own are skipped. */
function directionOfText({ content }: MarkupElement): "ltr" | "rtl" | undefined {
  for (const item of content) {
    const ofText = typeof item === "string" && directionOfFirstLetter(item);
    if (ofText) return ofText;
    if (!isElement(item) || item.attributes.dir !== undefined || /^(?:bdi|script|style|head)$/.test(item.name))
      continue;
    const direction = directionOfText(item);
    if (direction) return direction;
  }
  return undefined;
}

export function directionHints(element: MarkupElement): Readonly<Record<string, string>> | undefined {
  const { name, attributes } = element;
  const dir = attributes.dir?.toLowerCase() ?? (name === "bdi" ? "auto" : "");
  const isolation = name === "bdo" ? "isolate-override" : "isolate";
  if (dir === "ltr" || dir === "rtl") return { direction: dir, "unicode-bidi": isolation };
  if (dir !== "auto") return undefined;
  // With no letter here, the text may still come from an interpolated value, which only layout sees.
  const direction = directionOfText(element);
  return { direction: direction ?? "ltr", "unicode-bidi": direction ? isolation : "plaintext" };
}
