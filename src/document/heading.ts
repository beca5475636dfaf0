import { boolean, type Checked, fields, mismatch } from "../base/check.js";
import { type ComputedLength, type FixedLength, isPercentage, type LengthValue, resolveFixed } from "../base/units.js";
import { blockOf } from "./block.js";
import { type InlineContent, inlineContent, makeText } from "./content.js";
import { mapRadius } from "./decoration.js";
import type { StrokeSpec } from "./edges.js";
import { headingLevel } from "./field.js";
import type { BlockNode, BoxProperties } from "./nodes.js";
import { numbering as checkNumbering } from "./number-pattern.js";
import { boxSettingsOfText, TEXT_OPTIONS, type TextOptions } from "./text.js";

/** Its spacing and padding in ems are multiples of the surrounding text's size. Other lengths are of the heading's own. */
export interface HeadingOptions extends TextOptions {
  /** Puts its number, such as "2.1", before it. Only numbered headings are counted. */
  readonly numbered?: boolean;
  /**
   * Numbers it by a pattern, such as "Article I". An array, such as `["1.", "1.1", "(a)"]`, has a pattern for each level, and
   * holds for the numbered headings after it too.
   */
  readonly numbering?: string | readonly string[];
  /** `false` leaves it out of the contents and the bookmarks. */
  readonly toc?: boolean;
}

/** The font size of each level, as a multiple of the inherited size. */
const SIZES = [1.9, 1.45, 1.2, 1, 0.92, 0.85];

const headingOptions = fields("heading()", {
  ...TEXT_OPTIONS,
  numbered: boolean,
  numbering: checkNumbering,
  toc: boolean,
} satisfies Record<keyof HeadingOptions, unknown>);

/** The heading's box has the font size of the text round it. This restates the lengths that are in ems of its own `size`. */
function inEmsOfHeading(options: Checked<typeof TEXT_OPTIONS>, size: ComputedLength): Partial<BoxProperties> {
  const restate = <T extends LengthValue | undefined>(length: T): T | FixedLength => {
    if (typeof length !== "object" || !("em" in length)) return length;
    return isPercentage(size) ? { em: (length.em * size.percent) / 100 } : resolveFixed(length, size);
  };
  const { width, maxWidth, height, x, y, radius, border, shadow } = options;
  const side = (stroke: StrokeSpec) => ({ ...stroke, width: restate(stroke.width) });
  return {
    width: restate(width),
    maxWidth: restate(maxWidth),
    height: restate(height),
    x: restate(x),
    y: restate(y),
    radius: radius && mapRadius(radius, restate),
    shadow: shadow?.map(({ x, y, blur, spread, paint, inset }) => ({
      inset,
      x: restate(x),
      y: restate(y),
      blur: restate(blur),
      spread: restate(spread),
      paint,
    })),
    border: border && {
      top: side(border.top),
      right: side(border.right),
      bottom: side(border.bottom),
      left: side(border.left),
    },
  };
}

/** A title of level 1 to 6. It stays with what follows, and is listed in the contents and the bookmarks. */
export function heading(level: number, content: InlineContent, options?: HeadingOptions): BlockNode {
  if (typeof level === "string")
    throw mismatch("level", "a level from 1 to 6", level, 'put it first, as in heading(1, "Title").');
  const scale = SIZES[headingLevel(level, "level") - 1] ?? 1;
  const { numbering, numbered = numbering !== undefined, toc: listed = true, ...checked } = headingOptions(options, "");
  const defaults = { size: { percent: 100 * scale }, weight: 700, lineHeight: 1.2, indent: 0, hyphenate: false };
  // The text style and the box each take the options that they know.
  const title = makeText(inlineContent(content, "content"), { ...defaults, ...checked });
  return blockOf(title, {
    role: "heading",
    semantics: { is: "heading", level, numbered, numbering, listed },
    keepTogether: true,
    keepWithNext: "prefer",
    spaceBefore: { em: 0.9 + 0.7 * scale },
    spaceAfter: { em: 0.2 + 0.3 * scale },
    ...boxSettingsOfText(checked),
    ...inEmsOfHeading(checked, checked.size ?? defaults.size),
  });
}
