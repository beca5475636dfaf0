import { fields } from "../base/check.js";
import { NO_STROKE } from "../base/paint.js";
import { SAME_PATH } from "../base/path.js";
import { POINT } from "../base/units.js";
import { makeBlock } from "./block.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS } from "./box.js";
import { color } from "./color.js";
import { type Content, childrenOf, type InlineContent, inlineContent, makeText } from "./content.js";
import { allSides } from "./edges.js";
import type { BlockNode } from "./nodes.js";

export interface BlockquoteOptions extends BoxOptions {
  /** Who said it. It stays with the end of the quotation. */
  readonly attribution?: InlineContent;
}

const quoteOptions = fields("blockquote()", { ...BOX_OPTIONS, attribution: inlineContent });

/** A quotation, with a vertical line at the side where its text starts. */
export function blockquote(content: Content, options?: BlockquoteOptions): BlockNode {
  const { attribution = [], ...boxSettings } = quoteOptions(options, "");
  const quotation = childrenOf("content", content);
  const attributionText = makeText(["— ", ...attribution], { size: { percent: 90 }, indent: 0 });
  const attributed = [
    { node: makeBlock(quotation, { keepWithNext: "end" }), steps: SAME_PATH },
    { node: attributionText, steps: ["attribution"] },
  ];
  return makeBlock(attribution.length > 0 ? attributed : quotation, {
    gap: attribution.length > 0 ? { em: 0.4 } : 0,
    role: "quote",
    spaceBefore: { em: 1 },
    spaceAfter: { em: 1 },
    padding: { top: { em: 0.15 }, right: 0, bottom: { em: 0.15 }, left: { em: 1.1 } },
    border: { ...allSides(NO_STROKE), left: { width: 2 * POINT, paint: color("#d4d4d8", "border") } },
    mirrors: true,
    ...boxSettings,
  });
}
