// The properties of fonts, text and lines.

import { LIMITS } from "../../../../base/limits.js";
import { BLACK, type Paint } from "../../../../base/paint.js";
import { type ComputedLength, POINT, resolvePercent } from "../../../../base/units.js";
import { calculate } from "../../../../css/calc.js";
import { split, splitWords, unquote } from "../../../../css/syntax.js";
import { INITIAL_FONT_PIXELS } from "../../../../css/units.js";
import {
  colorOrCurrent,
  either,
  inherited,
  integer,
  keepingCase,
  keyword,
  keywordProperty,
  length,
  lengthOrPercentage,
  longhand,
  nonNegative,
  number,
  PIXEL,
  parseColorValue,
  type Shorthand,
  type ValueContext,
} from "../values.js";
import { LENGTH_WORD } from "./shorthands.js";

const FONT_SIZES = new Map(
  Object.entries({
    "xx-small": 9,
    "x-small": 10,
    small: 13,
    medium: 16,
    large: 18,
    "x-large": 24,
    "xx-large": 32,
    "xxx-large": 48,
  }),
);
const MAX_FONT_PIXELS = (LIMITS.fontSize * POINT) / PIXEL;

/** In pixels. */
function fontSize(value: string, context: ValueContext, parent: number): number | undefined {
  if (value === "smaller" || value === "larger") return value === "larger" ? parent * 1.2 : parent / 1.2;
  if (!FONT_SIZES.has(value) && nonNegative(lengthOrPercentage)(value, context) === undefined) return undefined;
  const pixels = FONT_SIZES.get(value) ?? calculate(value, { ...context, percentBase: parent }) ?? parent;
  return Math.max(0, Math.min(MAX_FONT_PIXELS, pixels));
}

function fontWeight(value: string, context: ValueContext, parent: number): number | undefined {
  if (value === "bolder") return parent < 350 ? 400 : parent < 550 ? 700 : 900;
  if (value === "lighter") return parent < 550 ? 100 : parent < 750 ? 400 : 700;
  const weight = value === "normal" ? 400 : value === "bold" ? 700 : number(value, context);
  return weight !== undefined && weight >= 1 && weight <= 1000 ? weight : undefined;
}

/** A number is inherited as a multiple of the font size, and a length as that length. */
export type CssLineHeight = "normal" | { readonly factor: number } | { readonly length: number };

function lineHeight(value: string, context: ValueContext): CssLineHeight | undefined {
  if (value === "normal") return value;
  const factor = nonNegative(number)(value, context);
  if (factor !== undefined) return { factor };
  const stated = nonNegative(lengthOrPercentage)(value, context);
  return stated === undefined ? undefined : { length: resolvePercent(stated, context.em * PIXEL) };
}

const decorationLines = (value: string) =>
  /^(?:none|(?:(?:underline|overline|line-through|blink)\s*)+)$/.test(value) ? value : undefined;

const TEXT_ALIGNMENTS = ["end", "left", "right", "center", "justify", "-webkit-left", "-webkit-right"] as const;
const VERTICAL_ALIGNMENTS = ["baseline", "sub", "super", "top", "middle", "bottom", "text-top", "text-bottom"] as const;

export const TEXT_LONGHANDS = {
  direction: inherited(keywordProperty("ltr", "rtl")),
  color: inherited(longhand<Paint>(BLACK, parseColorValue)),
  fontSize: inherited(longhand<number>(INITIAL_FONT_PIXELS, fontSize)),
  /** With no families, the text is in the document's font. */
  fontFamily: inherited(keepingCase(longhand<readonly string[]>([], (value) => split(value, ",").map(unquote)))),
  fontWeight: inherited(longhand<number>(400, fontWeight)),
  fontStyle: inherited(longhand("normal", (value) => keyword("normal", "italic", "oblique")(value.replace(/ .*/, "")))),
  fontVariant: inherited(keywordProperty("normal", "small-caps")),
  lineHeight: inherited(longhand<CssLineHeight>("normal", lineHeight)),
  letterSpacing: inherited(longhand<number>(0, (value, context) => (value === "normal" ? 0 : length(value, context)))),
  /** "-webkit-center" and its like also align the blocks inside, as `<center>` does. */
  textAlign: inherited(keywordProperty("start", ...TEXT_ALIGNMENTS, "-webkit-center")),
  textIndent: inherited(longhand<ComputedLength>(0, lengthOrPercentage)),
  textTransform: inherited(keywordProperty("none", "uppercase", "lowercase", "capitalize")),
  whiteSpace: inherited(keywordProperty("normal", "nowrap", "pre", "pre-wrap", "pre-line", "break-spaces")),
  wordBreak: inherited(keywordProperty("normal", "keep-all", "break-all", "break-word")),
  hyphens: inherited(keywordProperty("manual", "none", "auto")),
  widows: inherited(longhand<number>(2, (value, context) => nonNegative(integer)(value, context) || undefined)),
  orphans: inherited(longhand<number>(2, (value, context) => nonNegative(integer)(value, context) || undefined)),
  textDecorationLine: longhand<string>("none", decorationLines),
  textDecorationColor: longhand<Paint | "currentcolor">("currentcolor", colorOrCurrent),
  verticalAlign: longhand<(typeof VERTICAL_ALIGNMENTS)[number] | ComputedLength>(
    "baseline",
    either(keyword(...VERTICAL_ALIGNMENTS), lengthOrPercentage),
  ),
};

const font: Shorthand = {
  longhands: ["font-style", "font-variant", "font-weight", "font-size", "line-height", "font-family"],
  keepsCase: true,
  expand(value) {
    const words = splitWords(value.replace(/\s*\/\s*/, "/"));
    const isSize = (word: string) =>
      !/^[1-9]\d*$/.test(word) &&
      (LENGTH_WORD.test(word) || /^(?:[x-]*(?:small|large)(?:e?r)?|medium)(?:\/|$)/.test(word));
    const sizeAt = words.findIndex(isSize);
    if (sizeAt < 0 || sizeAt === words.length - 1) return undefined;
    const [size, height] = split(words[sizeAt] ?? "", "/");
    const before = (pattern: RegExp) => words.slice(0, sizeAt).find((word) => pattern.test(word));
    return {
      "font-style": before(/^(?:italic|oblique)$/i),
      "font-variant": before(/^small-caps$/i),
      "font-weight": before(/^(?:bold|bolder|lighter|\d+)$/i),
      "font-size": size,
      "line-height": height,
      "font-family": words.slice(sizeAt + 1).join(" "),
    };
  },
};

const textDecoration: Shorthand = {
  longhands: ["text-decoration-line", "text-decoration-color"],
  expand(value) {
    const words = splitWords(value).filter((word) => !/^(?:solid|double|dotted|dashed|wavy|auto|[\d.].*)$/.test(word));
    return {
      "text-decoration-line": words.filter(decorationLines).join(" ") || undefined,
      "text-decoration-color": words.find((word) => !decorationLines(word)),
    };
  },
};

export const TEXT_SHORTHANDS: Record<string, Shorthand> = { font, "text-decoration": textDecoration };
