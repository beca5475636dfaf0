import { fields, mismatch } from "../base/check.js";
import { checkItems } from "../base/limits.js";
import { pathOf, SAME_PATH } from "../base/path.js";
import { makeBlock } from "./block.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS } from "./box.js";
import { type Content, childrenOf, isSkipped } from "./content.js";
import { allSides } from "./edges.js";
import { type Length, length } from "./length.js";
import type { BlockNode } from "./nodes.js";

export interface TermListOptions extends BoxOptions {
  /** The indent of the definitions. */
  readonly indent?: Length;
  /** Between entries. */
  readonly gap?: Length;
}

export type Term = readonly [term: Content, definition: Content];

const termOptions = fields("termList()", { ...BOX_OPTIONS, indent: length, gap: length });

/** Terms in bold, each above its indented definition. */
export function termList(items: readonly (Term | false | null | undefined)[], options?: TermListOptions): BlockNode {
  const { indent = { em: 1.4 }, gap = { em: 0.6 }, ...boxSettings } = termOptions(options, "");
  if (!Array.isArray(items)) throw mismatch("items", "an array of [term, definition] pairs", items);
  checkItems(items.length, "items");
  const children = items.flatMap((item: unknown, index) => {
    if (isSkipped(item)) return [];
    if (!Array.isArray(item) || item.length !== 2)
      throw mismatch(pathOf("items", index), "a [term, definition] pair", item);
    const definition = childrenOf(pathOf("items", index, 1), item[1]);
    const keepWithNext = definition.length > 0 && "prefer";
    return [
      makeBlock(childrenOf(pathOf("items", index, 0), item[0]), {
        role: "term",
        keepWithNext,
        spaceBefore: gap,
        text: { weight: 700 },
      }),
      makeBlock(definition, {
        role: "definition",
        padding: { ...allSides(0), left: indent },
        mirrors: true,
        spaceAfter: gap,
      }),
    ].map((node) => ({ node, steps: SAME_PATH }));
  });
  return makeBlock(children, { role: "terms", ...boxSettings });
}
