// Turns the properties of text into a node's text style.
//
// The result states every property, and not only those that differ from the parent's. So it is right wherever its node
// ends up, and CSS alone decides what is inherited.

import type { Paint } from "../../../../base/paint.js";
import { PIXEL } from "../../../../base/units.js";
import type { Align, StyleChange } from "../../../../document/text-style.js";
import { familiesOf } from "../font-families.js";
import { hidesText } from "../hiding.js";
import type { FontFeatures } from "../properties/font.js";
import { perStyle, textColorOf, type WebStyle } from "../style.js";
import { displayOf, isFlexOrGrid, isOutOfFlow } from "../styled-element.js";
import { TRANSPARENT } from "../values.js";

/** The opacity of the inline elements that the style is in, from its own outwards. Their colours are faded by it. */
export const inlineOpacityOf = (style: WebStyle | undefined): number =>
  style && displayOf(style) === "inline" ? style.opacity * inlineOpacityOf(style.parent) : 1;

export function faded(paint: Paint, opacity: number): Paint {
  const alpha = Math.round(paint.alpha * opacity);
  return alpha === paint.alpha ? paint : { ...paint, alpha, name: `${paint.name} at ${alpha / 10}%` };
}

/** The nearest style that asks for a line such as "underline". Lines do not reach into floats and inline blocks. */
function decoratingStyleOf(style: WebStyle | undefined, line: string): WebStyle | undefined {
  if (!style || style.textDecorationLine.includes(line)) return style;
  return isOutOfFlow(style) || displayOf(style).startsWith("inline-")
    ? undefined
    : decoratingStyleOf(style.parent, line);
}

function decorationOf(style: WebStyle, line: string, isSpan: boolean): StyleChange["underline"] {
  const decorating = decoratingStyleOf(style, line);
  if (!decorating || hidesText(style)) return false;
  // A span goes on with the line of the text round it, at the same height.
  if (isSpan && decorating !== style && style.parent && !hidesText(style.parent)) return undefined;
  const { textDecorationColor: color, textDecorationThickness: width, textUnderlineOffset: offset } = decorating;
  return {
    color: faded(color === "currentcolor" ? decorating.color : color, inlineOpacityOf(style)),
    width: typeof width === "string" ? undefined : width || PIXEL,
    offset: typeof offset === "string" ? undefined : offset,
    style: decorating.textDecorationStyle === "wavy" ? "solid" : decorating.textDecorationStyle,
  };
}

const ON_BY_DEFAULT = ["liga", "clig", "calt", "kern"];

/** Undefined if neither the style nor an ancestor has any. An ancestor's feature that the style lacks is reset. */
const featuresOf: (style: WebStyle) => FontFeatures | undefined = perStyle((style) => {
  const ofAncestors = Object.keys((style.parent && featuresOf(style.parent)) ?? {});
  const features = {
    ...Object.fromEntries(ofAncestors.map((tag) => [tag, Number(ON_BY_DEFAULT.includes(tag))])),
    ...style.fontVariantLigatures,
    ...style.fontVariantNumeric,
    ...style.fontVariantPosition,
    ...(style.fontKerning === "none" && { kern: 0 }),
    ...style.fontFeatureSettings,
  };
  return Object.keys(features).length > 0 ? features : undefined;
});

/** Chromium rounds a font's size down, to a 100th and then to a 64th of a pixel. That can decide where a long line wraps. */
const drawnSizeOf = ({ fontSize }: WebStyle) => Math.floor(0.64 * Math.floor(100 * fontSize + 1e-6) + 1e-6) / 64;

const MAX_LINE_PIXELS = 100_000;

/** Chromium rounds a line height down to a 64th of a pixel. The small addend stands for its coarser arithmetic. */
function lineHeightOf({ lineHeight, fontSize }: WebStyle, size: number): number | "normal" {
  if (typeof lineHeight === "string") return "normal";
  const pixels = "factor" in lineHeight ? lineHeight.factor * fontSize : (lineHeight.length + 0.5) / PIXEL;
  return (Math.floor(64 * Math.min(pixels, MAX_LINE_PIXELS) + 1e-4) * PIXEL) / 64 / size;
}

function characterStyleOf(style: WebStyle, isSpan: boolean): StyleChange {
  const { wordBreak } = style;
  const size = Math.max(1, Math.round(drawnSizeOf(style) * PIXEL));
  return {
    font: familiesOf(style).font,
    size,
    weight: style.fontWeight,
    style: style.fontStyle,
    color: hidesText(style) ? TRANSPARENT : faded(textColorOf(style), inlineOpacityOf(style)),
    lineHeight: lineHeightOf(style, size),
    features: featuresOf(style),
    letterSpacing: style.letterSpacing,
    wordSpacing: style.wordSpacing,
    smallCaps: style.fontVariantCaps !== "normal",
    underline: decorationOf(style, "underline", isSpan),
    overline: decorationOf(style, "overline", isSpan),
    strike: decorationOf(style, "line-through", isSpan),
    textShadow: style.textShadow.map((shadow) => ({ ...shadow, paint: faded(shadow.paint, inlineOpacityOf(style)) })),
    hyphenate: style.hyphens === "auto",
    wordBreak: wordBreak === "break-word" ? "normal" : wordBreak,
    overflowWrap: wordBreak === "break-word" ? "anywhere" : style.overflowWrap,
    textWrap: style.textWrapMode === "wrap" && style.textWrapStyle === "balance" ? "balance" : style.textWrapMode,
    tabSize: Math.min(style.tabSize, 1000),
  };
}

/** The style of an inline element's characters. */
export const spanStyleOf = perStyle((style) => characterStyleOf(style, true));

const ALIGNMENTS: Readonly<Record<WebStyle["textAlign"], Align>> = {
  ...{ start: "start", end: "end", left: "left", right: "right", center: "center", justify: "justify" },
  ...{ "-webkit-left": "left", "-webkit-right": "right", "-webkit-center": "center" },
};

export const paragraphStyleOf = perStyle((style): StyleChange => {
  const { isQuirksMode, isLimitedQuirksMode } = style.environment;
  const cutsOff = style.overflowX !== "visible" && !isFlexOrGrid(style);
  return {
    ...characterStyleOf(style, false),
    direction: style.unicodeBidi === "plaintext" ? "auto" : style.direction,
    align: ALIGNMENTS[style.textAlign],
    alignLast: style.textAlignLast,
    lineBreaking: "greedy",
    indent: style.textIndent,
    textOverflow: style.textOverflow === "ellipsis" && cutsOff ? "ellipsis" : "visible",
    lineClamp: style.display === "flow-root" ? style.lineClamp : "none",
    strut: !(isQuirksMode || isLimitedQuirksMode) || style.display === "list-item",
    widows: style.widows,
    orphans: style.orphans,
  };
});

/** The style of a block's later paragraphs, which follow a block inside it. Only the first has the indent. */
export const laterParagraphStyleOf = perStyle(
  (style): StyleChange =>
    style.textIndent === 0 ? paragraphStyleOf(style) : { ...paragraphStyleOf(style), indent: 0 },
);
