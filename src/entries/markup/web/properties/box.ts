// The properties of the box model: display, sizes, margins, padding, borders, floats and overflow.

import type { Paint } from "../../../../base/paint.js";
import type { ComputedLength } from "../../../../base/units.js";
import { PIXEL } from "../../../../base/units.js";
import { SIDES } from "../../../../css/shorthands.js";
import { splitWords } from "../../../../css/syntax.js";
import type { WidthKeyword } from "../../../../document/length.js";
import {
  colorOrCurrent,
  either,
  keyword,
  keywordProperty,
  length,
  lengthOrPercentage,
  longhand,
  nonNegative,
  number,
  type Shorthand,
  type ValueContext,
} from "../values.js";
import { alias, allOf, fourSides, inAnyOrder, LENGTH_WORD, oneOrTwo } from "./shorthands.js";

const DISPLAYS = [
  ...(["inline", "block", "inline-block", "flow-root", "list-item", "none", "contents"] as const),
  ...(["flex", "inline-flex", "grid", "inline-grid", "table", "inline-table", "table-caption", "table-cell"] as const),
  ...(["table-row", "table-row-group", "table-header-group", "table-footer-group"] as const),
  ...(["table-column", "table-column-group"] as const),
];

export type Display = (typeof DISPLAYS)[number];

/** Other ways to write a value of `display`. Two keywords are in alphabetical order. */
const DISPLAY_SYNONYMS = new Map<string, Display>([
  ["block flow", "block"],
  ["flow inline", "inline"],
  ["block flow-root", "flow-root"],
  ["flow-root inline", "inline-block"],
  ["block flex", "flex"],
  ["flex inline", "inline-flex"],
  ["block grid", "grid"],
  ["grid inline", "inline-grid"],
  ["block table", "table"],
  ["inline table", "inline-table"],
  ["block list-item", "list-item"],
  ["-webkit-flex", "flex"],
  ["-webkit-inline-flex", "inline-flex"],
  ["-webkit-box", "flex"],
  ["-webkit-inline-box", "inline-flex"],
]);

const display = (value: string) =>
  keyword(...DISPLAYS)(value) ?? DISPLAY_SYNONYMS.get(splitWords(value).sort().join(" "));

export const positiveLength = nonNegative(lengthOrPercentage);
const sizeKeyword = keyword("auto", "stretch", "min-content", "max-content", "fit-content");

export type CssSize = ComputedLength | "auto" | WidthKeyword;

export const size = (value: string, context: ValueContext): CssSize | undefined =>
  value === "-webkit-fill-available"
    ? "stretch"
    : (sizeKeyword(value.replace("-webkit-", "")) ?? positiveLength(value, context));

const sizeProperty = longhand<CssSize>("auto", size);
/** "none" is stored as "auto". */
const maxSize = longhand<CssSize>("auto", (value, context) =>
  value === "auto" ? undefined : size(value === "none" ? "auto" : value, context),
);
const margin = longhand<ComputedLength | "auto">(0, either(keyword("auto"), lengthOrPercentage));
const padding = longhand<ComputedLength>(0, positiveLength);

export const LINE_WIDTHS = new Map(Object.entries({ thin: PIXEL, medium: 3 * PIXEL, thick: 5 * PIXEL }));

/** A browser rounds a line's width down to whole pixels, but not to none. */
export const lineWidth = longhand<number>(3 * PIXEL, (value, context) => {
  const width = LINE_WIDTHS.get(value) ?? nonNegative(length)(value, context);
  return width && Math.max(1, Math.floor((width + 1) / PIXEL)) * PIXEL;
});

const LINE_STYLES = ["hidden", "solid", "dashed", "dotted", "double", "groove", "ridge", "inset", "outset"] as const;
export const lineStyle = keywordProperty("none", ...LINE_STYLES);
export const lineColor = longhand<Paint | "currentcolor">("currentcolor", colorOrCurrent);

/** A shorthand for a line's width, style and colour, such as "border-top" or "column-rule". */
export const lineShorthand = (prefix: string): Shorthand =>
  inAnyOrder({
    [`${prefix}-width`]: new RegExp(`${LENGTH_WORD.source}|^(?:thin|medium|thick)$`),
    [`${prefix}-style`]: new RegExp(`^(?:none|${LINE_STYLES.join("|")})$`),
    [`${prefix}-color`]: /./,
  });

const overflow = keywordProperty("visible", "hidden", "clip", "scroll", "auto", "overlay");

/** "16 / 9" gives the quotient. With "auto", a picture's own ratio comes first, which is what it has without any. */
function aspectRatio(value: string, context: ValueContext): number | "auto" | undefined {
  if (value.includes("auto")) return "auto";
  const [width, height = 1] = value.split(/\/(?![^(]*\))/).map((part) => number(part.trim(), context));
  if (width === undefined) return undefined;
  return width > 0 && height > 0 ? Math.max(0.001, Math.min(1000, width / height)) : "auto";
}

export const BOX_LONGHANDS = {
  display: longhand<Display>("inline", display),
  boxSizing: keywordProperty("content-box", "border-box"),
  boxDecorationBreak: keywordProperty("slice", "clone"),
  width: sizeProperty,
  height: sizeProperty,
  minWidth: sizeProperty,
  minHeight: sizeProperty,
  maxWidth: maxSize,
  maxHeight: maxSize,
  aspectRatio: longhand<number | "auto">("auto", aspectRatio),
  marginTop: margin,
  marginRight: margin,
  marginBottom: margin,
  marginLeft: margin,
  paddingTop: padding,
  paddingRight: padding,
  paddingBottom: padding,
  paddingLeft: padding,
  borderTopWidth: lineWidth,
  borderRightWidth: lineWidth,
  borderBottomWidth: lineWidth,
  borderLeftWidth: lineWidth,
  borderTopStyle: lineStyle,
  borderRightStyle: lineStyle,
  borderBottomStyle: lineStyle,
  borderLeftStyle: lineStyle,
  borderTopColor: lineColor,
  borderRightColor: lineColor,
  borderBottomColor: lineColor,
  borderLeftColor: lineColor,
  float: keywordProperty("none", "left", "right", "inline-start", "inline-end", "footnote"),
  clear: keywordProperty("none", "left", "right", "both", "inline-start", "inline-end"),
  overflowX: overflow,
  overflowY: overflow,
};

/** The shorthands for both ends of an axis, such as "margin-inline" and "border-block-color". */
function axisShorthands(axis: "inline" | "block"): Record<string, Shorthand> {
  const both = (pattern: string) =>
    oneOrTwo(pattern.replace("*", `${axis}-start`), pattern.replace("*", `${axis}-end`));
  const [start, end] = [lineShorthand(`border-${axis}-start`), lineShorthand(`border-${axis}-end`)];
  return {
    [`margin-${axis}`]: both("margin-*"),
    [`padding-${axis}`]: both("padding-*"),
    [`inset-${axis}`]: both("inset-*"),
    [`border-${axis}-width`]: both("border-*-width"),
    [`border-${axis}-style`]: both("border-*-style"),
    [`border-${axis}-color`]: both("border-*-color"),
    [`border-${axis}-start`]: start,
    [`border-${axis}-end`]: end,
    [`border-${axis}`]: allOf(start, end),
  };
}

export const BOX_SHORTHANDS: Record<string, Shorthand> = {
  margin: fourSides("margin-*"),
  padding: fourSides("padding-*"),
  "border-width": fourSides("border-*-width"),
  "border-style": fourSides("border-*-style"),
  "border-color": fourSides("border-*-color"),
  ...Object.fromEntries(SIDES.map((side) => [`border-${side}`, lineShorthand(`border-${side}`)])),
  border: allOf(...SIDES.map((side) => lineShorthand(`border-${side}`))),
  overflow: oneOrTwo("overflow-x", "overflow-y"),
  "-webkit-box-sizing": alias("box-sizing"),
  ...axisShorthands("inline"),
  ...axisShorthands("block"),
};
