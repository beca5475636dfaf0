// The styles that the attribute `dir`, and the elements <bdi> and <bdo>, stand for.

import { isElement, type MarkupElement } from "../tree.js";

const RIGHT_TO_LEFT = "\u05d0-\u05ff\u0620-\u064a\u066e-\u06d3\u06fa-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc";
const LEFT_TO_RIGHT = "A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u02b8\u0370-\u058f\u0900-\u1fff\u200e\u3040-\ud7ff";
const LETTER = new RegExp(`([${RIGHT_TO_LEFT}])|[${LEFT_TO_RIGHT}]`);

/** The direction of the element's first letter. Descendants that have a direction of their own are skipped. */
function directionOfText({ content }: MarkupElement): "ltr" | "rtl" | undefined {
  for (const item of content) {
    const letter = typeof item === "string" ? LETTER.exec(item) : undefined;
    if (letter) return letter[1] ? "rtl" : "ltr";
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
