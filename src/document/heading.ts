import { boolean, fields, mismatch } from "../base/check.js";
import { SAME_PATH } from "../base/path.js";
import { BLOCK_OPTIONS, type BlockOptions, makeBlock } from "./block.js";
import { type InlineContent, inlineContent, makeText } from "./content.js";
import { headingLevel } from "./field.js";
import type { BlockNode } from "./nodes.js";
import { TEXT_STYLE, type TextStyle } from "./text-style.js";

type BoxOption =
  "id" | "breakBefore" | "keepWithNext" | "spaceBefore" | "spaceAfter" | "padding" | "border" | "background";

export interface HeadingOptions extends TextStyle, Pick<BlockOptions, BoxOption> {
  /** Puts its number, such as "2.1", before it. Only numbered headings are counted. */
  readonly numbered?: boolean;
  /** `false` leaves it out of the contents and the bookmarks. */
  readonly toc?: boolean;
}

/** Of each level, as a multiple of the inherited size. */
const SIZES = [1.9, 1.45, 1.2, 1, 0.92, 0.85];

const { id, breakBefore, keepWithNext, spaceBefore, spaceAfter, padding, border, background } = BLOCK_OPTIONS;
const headingOptions = fields("heading()", {
  ...TEXT_STYLE,
  ...{ id, breakBefore, keepWithNext, spaceBefore, spaceAfter, padding, border, background },
  numbered: boolean,
  toc: boolean,
} satisfies Record<keyof HeadingOptions, unknown>);

/** A title of level 1 to 6. It stays with what follows, and is listed in the contents and the bookmarks. */
export function heading(level: number, content: InlineContent, options?: HeadingOptions): BlockNode {
  if (typeof level === "string")
    throw mismatch("level", "a level from 1 to 6", level, 'put it first, as in heading(1, "Title").');
  const scale = SIZES[headingLevel(level, "level") - 1] ?? 1;
  const { numbered = false, toc: listed = true, align, ...given } = headingOptions(options, "");
  const usual = { size: { percent: 100 * scale }, weight: 700, lineHeight: 1.2, indent: 0, hyphenate: false };
  // A style and a block each take from the options what they know.
  const title = makeText(inlineContent(content, "content"), { ...usual, ...given, align });
  return makeBlock([{ node: title, steps: SAME_PATH }], {
    role: "heading",
    duty: { is: "heading", level, numbered, listed },
    keepTogether: true,
    keepWithNext: "prefer",
    spaceBefore: { em: 0.9 + 0.7 * scale },
    spaceAfter: { em: 0.2 + 0.3 * scale },
    ...given,
  });
}
