// What stands between pieces of content: a line, a space, or a break.

import { fields } from "../base/check.js";
import { NO_STROKE } from "../base/paint.js";
import { POINT } from "../base/units.js";
import { BLOCK_OPTIONS, type BlockOptions, makeBlock } from "./block.js";
import { type Color, color } from "./color.js";
import { allSides } from "./edges.js";
import { absolute, extent, type Length, positiveExtent } from "./length.js";
import { type BlockNode, BRAND, type SpaceNode } from "./nodes.js";

export interface DividerOptions extends Pick<BlockOptions, "width" | "align" | "spaceBefore" | "spaceAfter"> {
  readonly color?: Color;
  /** 0.5 pt by default. */
  readonly thickness?: Length;
}

const { width, align, spaceBefore, spaceAfter } = BLOCK_OPTIONS;
const dividerOptions = fields("divider()", {
  width,
  align,
  spaceBefore,
  spaceAfter,
  color,
  thickness: absolute(positiveExtent),
});

/** A line across. */
export function divider(options?: DividerOptions): BlockNode {
  const { color: paint = color("#c4c4cc", "color"), thickness = POINT / 2, ...given } = dividerOptions(options, "");
  const border = { ...allSides(NO_STROKE), top: { width: thickness, paint } };
  return makeBlock([], { role: "divider", border, spaceBefore: { em: 1 }, spaceAfter: { em: 1 }, ...given });
}

/** Empty height. It adds to the spacing round it and holds at a page's top, but is cut off at a page's foot. */
export function space(height: Length): SpaceNode {
  return Object.freeze({ brand: BRAND, kind: "space", depth: 1, height: extent(height, "height") });
}

/** What follows starts a new page. */
export function pageBreak(): BlockNode {
  return makeBlock([], { breakAfter: true });
}

/** What follows starts the next column or, outside `columns`, the next page. */
export function columnBreak(): BlockNode {
  return makeBlock([], { breakAfter: "column" });
}
