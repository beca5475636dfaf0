import { fields } from "../base/check.js";
import { NO_STROKE } from "../base/paint.js";
import { SAME_PATH } from "../base/path.js";
import { POINT } from "../base/units.js";
import { BLOCK_OPTIONS, type BlockOptions, makeBlock, wrap } from "./block.js";
import { color } from "./color.js";
import { type Content, childrenOf, type InlineContent, inlineContent, makeText } from "./content.js";
import { allSides } from "./edges.js";
import type { BlockNode } from "./nodes.js";

export interface BlockquoteOptions extends BlockOptions {
  /** Who said it. It stays with the end of the quotation. */
  readonly attribution?: InlineContent;
}

const quoteOptions = fields("blockquote()", { ...BLOCK_OPTIONS, attribution: inlineContent });

/** A quotation, set off by a line down its starting side. */
export function blockquote(content: Content, options?: BlockquoteOptions): BlockNode {
  const { attribution = [], ...given } = quoteOptions(options, "");
  const words = childrenOf("content", content);
  const source = wrap(makeText(["— ", ...attribution], { size: { percent: 90 }, indent: 0 }), {
    spaceBefore: { em: 0.4 },
  });
  const attributed = [
    { node: makeBlock(words, { keepWithNext: "end" }), steps: SAME_PATH },
    { node: source, steps: ["attribution"] },
  ];
  return makeBlock(attribution.length > 0 ? attributed : words, {
    role: "quote",
    spaceBefore: { em: 1 },
    spaceAfter: { em: 1 },
    padding: { top: { em: 0.15 }, right: 0, bottom: { em: 0.15 }, left: { em: 1.1 } },
    border: { ...allSides(NO_STROKE), left: { width: 2 * POINT, paint: color("#d4d4d8", "border") } },
    mirrors: true,
    ...given,
  });
}
