// What stands between pieces of content: a line or a break.

import { fields } from "../base/check.js";
import { NO_STROKE } from "../base/paint.js";
import { POINT } from "../base/units.js";
import { makeBlock } from "./block.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS } from "./box.js";
import { type Color, color } from "./color.js";
import { allSides, type BorderStyle, lineStyle } from "./edges.js";
import { type Length, positiveLength, withoutPercent } from "./length.js";
import type { BlockNode } from "./nodes.js";

export interface DividerOptions extends Omit<BoxOptions, "border"> {
  readonly color?: Color;
  /** 0.5 pt by default, or 2 pt for a double line. */
  readonly thickness?: Length;
  readonly style?: BorderStyle;
}

const { border: _border, ...boxOptions } = BOX_OPTIONS;
const dividerOptions = fields("divider()", {
  ...boxOptions,
  color,
  style: lineStyle,
  thickness: withoutPercent(positiveLength),
});

/** A horizontal line. */
export function divider(options?: DividerOptions): BlockNode {
  const {
    color: paint = color("#c4c4cc", "color"),
    style,
    thickness = style === "double" ? 2 * POINT : POINT / 2,
    ...boxSettings
  } = dividerOptions(options, "");
  const border = { ...allSides(NO_STROKE), top: { width: thickness, paint, style } };
  return makeBlock([], { role: "divider", border, spaceBefore: { em: 1 }, spaceAfter: { em: 1 }, ...boxSettings });
}

/** What follows starts a new page. */
export function pageBreak(): BlockNode {
  return makeBlock([], { breakAfter: true });
}

/** What follows starts the next column or, outside `columns`, the next page. */
export function columnBreak(): BlockNode {
  return makeBlock([], { breakAfter: "column" });
}
