import { fields } from "../base/check.js";
import { makeBlock } from "./block.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS } from "./box.js";
import { type InlineContent, inlineContent } from "./content.js";
import { headingLevel } from "./field.js";
import { heading } from "./heading.js";
import type { BlockNode } from "./nodes.js";

export interface TocOptions extends BoxOptions {
  /** A heading above it, which is not listed. */
  readonly title?: InlineContent;
  /** The deepest level that is listed: 3 by default. */
  readonly depth?: number;
}

const tocOptions = fields("toc()", { ...BOX_OPTIONS, title: inlineContent, depth: headingLevel });

/** The document's headings, each with its page number and a link. */
export function toc(options?: TocOptions): BlockNode {
  const { title, depth: levels = 3, ...boxSettings } = tocOptions(options, "");
  const children = title ? [{ node: heading(1, title, { toc: false }), steps: ["title"] }] : [];
  return makeBlock(children, { role: "contents", semantics: { is: "contents", levels }, ...boxSettings });
}
