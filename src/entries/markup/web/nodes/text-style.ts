// Turns the properties of text into a node's text style.
//
// The result states every property, and not only those that differ from the parent's. So it is right wherever its node
// ends up, and CSS alone decides what is inherited.

import type { Paint } from "../../../../base/paint.js";
import type { Align, StyleChange } from "../../../../document/text-style.js";
import { hidesText } from "../hiding.js";
import { perStyle, type WebStyle } from "../style.js";
import { displayOf, isOutOfFlow } from "../styled-element.js";
import { PIXEL, TRANSPARENT } from "../values.js";

const NORMAL_LINE_HEIGHT = 1.15;

/** The colour of a line such as "underline". It comes from the nearest element that asks for it, up to an inline block. */
function decorationOf(style: WebStyle | undefined, line: string): { readonly color: Paint } | false {
  if (!style) return false;
  const { textDecorationLine, textDecorationColor: color } = style;
  if (textDecorationLine.includes(line)) return { color: color === "currentcolor" ? style.color : color };
  return isOutOfFlow(style) || displayOf(style).startsWith("inline-") ? false : decorationOf(style.parent, line);
}

const ALIGNMENTS: Readonly<Record<WebStyle["textAlign"], Align>> = {
  ...{ start: "start", end: "end", left: "left", right: "right", center: "center", justify: "justify" },
  ...{ "-webkit-left": "left", "-webkit-right": "right", "-webkit-center": "center" },
};

/** The style of characters. */
export const spanStyleOf = perStyle((style): StyleChange => {
  const { fontFamily, lineHeight } = style;
  const size = Math.max(1, Math.round(style.fontSize * PIXEL));
  const isHidden = hidesText(style);
  const factor =
    lineHeight === "normal"
      ? NORMAL_LINE_HEIGHT
      : "factor" in lineHeight
        ? lineHeight.factor
        : lineHeight.length / size;
  return {
    font: fontFamily.length > 0 ? [...fontFamily, "inherit"] : undefined,
    size,
    weight: style.fontWeight,
    style: style.fontStyle,
    color: isHidden ? TRANSPARENT : style.color,
    lineHeight: factor,
    letterSpacing: Math.max(style.letterSpacing, Math.ceil(-0.19 * size)),
    smallCaps: style.fontVariant === "small-caps",
    underline: !isHidden && decorationOf(style, "underline"),
    strike: !isHidden && decorationOf(style, "line-through"),
    hyphenate: style.hyphens === "auto",
    wordBreak: style.wordBreak === "keep-all" ? "keep-all" : "normal",
  };
});

export const paragraphStyleOf = perStyle(
  (style): StyleChange => ({
    ...spanStyleOf(style),
    direction: style.direction,
    align: ALIGNMENTS[style.textAlign],
    lineBreaking: "greedy",
    indent: style.textIndent,
    widows: style.widows,
    orphans: style.orphans,
  }),
);
