// The properties that choose a font, its size and its features.

import { LIMITS } from "../../../../base/limits.js";
import { PIXEL, POINT, resolvePercent } from "../../../../base/units.js";
import { calculate } from "../../../../css/calc.js";
import { type Declaration, decodeEscapes, split, splitWords, unquote } from "../../../../css/syntax.js";
import { INITIAL_FONT_PIXELS } from "../../../../css/units.js";
import {
  inherited,
  keepingCase,
  keyword,
  keywordProperty,
  lengthOrPercentage,
  longhand,
  nonNegative,
  number,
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

/** A name in quotes, or words that do not start with a digit. */
const FAMILY_NAME = /^(?:"[^"]*"|'[^']*'|(?:(?!\d)[-\w\\\x80-\uffff]+(?:\s+|$))+)$/;

function fontFamily(value: string): readonly string[] | undefined {
  const names = split(value, ",");
  if (names.length === 0 || !names.every((name) => FAMILY_NAME.test(name))) return undefined;
  return names.map((name) => decodeEscapes(unquote(name)).replace(/\s+/g, " "));
}

/** OpenType features by their tags: 0 is off, 1 is on, and more picks an alternate. */
export type FontFeatures = Readonly<Record<string, number>>;

const NO_FEATURES: FontFeatures = {};

/** A property whose keywords each turn on the features that they list. A "-" before a tag turns it off. */
function featureProperty(tagsByKeyword: Readonly<Record<string, string>>) {
  const keywords = new Map(Object.entries(tagsByKeyword));
  const read = (value: string): FontFeatures | undefined => {
    if (value === "normal") return NO_FEATURES;
    const words = splitWords(value);
    if (!words.every((word) => keywords.has(word))) return undefined;
    const tags = words.flatMap((word) => keywords.get(word)?.split(" ") ?? []);
    return Object.fromEntries(tags.map((tag) => [tag.slice(-4), Number(!tag.startsWith("-"))]));
  };
  return inherited(longhand<FontFeatures>(NO_FEATURES, read));
}

const NUMERIC_FEATURES = {
  ...{ "lining-nums": "lnum", "oldstyle-nums": "onum", "proportional-nums": "pnum", "tabular-nums": "tnum" },
  ...{ "diagonal-fractions": "frac", "stacked-fractions": "afrc", ordinal: "ordn", "slashed-zero": "zero" },
};

const LIGATURE_FEATURES = {
  none: "-liga -clig -calt",
  ...{ "common-ligatures": "liga clig", "no-common-ligatures": "-liga -clig" },
  ...{ "discretionary-ligatures": "dlig", "no-discretionary-ligatures": "-dlig" },
  ...{ "historical-ligatures": "hlig", "no-historical-ligatures": "-hlig" },
  ...{ contextual: "calt", "no-contextual": "-calt" },
};

function featureSettings(value: string): FontFeatures | undefined {
  if (/^normal$/i.test(value)) return NO_FEATURES;
  const features: Record<string, number> = {};
  for (const item of split(value, ",")) {
    const [, tag, setting = "on"] = /^["']([a-z][a-z\d]{3})["']\s*(on|off|\d{1,2})?$/i.exec(item) ?? [];
    if (!tag) return undefined;
    features[tag] = /^\d/.test(setting) ? Number(setting) : Number(setting.toLowerCase() === "on");
  }
  return features;
}

export const FONT_LONGHANDS = {
  fontSize: inherited(longhand<number>(INITIAL_FONT_PIXELS, fontSize)),
  /** With no families, the text is in the document's font. */
  fontFamily: inherited(keepingCase(longhand<readonly string[]>([], fontFamily))),
  fontWeight: inherited(longhand<number>(400, fontWeight)),
  fontStyle: inherited(longhand("normal", (value) => keyword("normal", "italic", "oblique")(value.replace(/ .*/, "")))),
  fontVariantCaps: inherited(
    keywordProperty("normal", "small-caps", "all-small-caps", "petite-caps", "all-petite-caps"),
  ),
  fontVariantNumeric: featureProperty(NUMERIC_FEATURES),
  fontVariantLigatures: featureProperty(LIGATURE_FEATURES),
  fontVariantPosition: featureProperty({ sub: "subs", super: "sups" }),
  fontKerning: inherited(keywordProperty("auto", "normal", "none")),
  fontFeatureSettings: inherited(keepingCase(longhand<FontFeatures>(NO_FEATURES, featureSettings))),
  lineHeight: inherited(longhand<CssLineHeight>("normal", lineHeight)),
};

const VARIANTS = ["caps", "numeric", "ligatures", "position"].map((name) => `font-variant-${name}`);

const fontVariant: Shorthand = {
  longhands: VARIANTS,
  expand(value) {
    const parts: Record<string, string> = {};
    for (const word of value === "normal" ? [] : splitWords(value)) {
      const other = word in NUMERIC_FEATURES ? "numeric" : word in LIGATURE_FEATURES ? "ligatures" : "position";
      const name = `font-variant-${word.endsWith("-caps") ? "caps" : other}`;
      parts[name] = `${parts[name] ?? ""} ${word}`.trim();
    }
    return parts;
  },
};

const SIZE_KEYWORD = /^(?:[x-]*(?:small|large)|medium)$/i;
const BEFORE_SIZE =
  /^(?:normal|italic|oblique|small-caps|bold|bolder|lighter|[1-9]\d*|(?:\w+-)?(?:condensed|expanded))$/i;

const font: Shorthand = {
  longhands: [
    ...["font-style", "font-weight", "font-size", "line-height", "font-family"],
    ...["font-kerning", "font-feature-settings", ...VARIANTS],
  ],
  keepsCase: true,
  expand(value) {
    if (/^(?:caption|icon|menu|message-box|small-caption|status-bar)$/i.test(value))
      return { "font-family": "system-ui" };
    const words = splitWords(value.replace(/\s*\/\s*/, "/"));
    const sizeAt = words.findIndex((word) => !BEFORE_SIZE.test(word));
    const [size = "", height] = split(words[sizeAt] ?? "", "/");
    const isSize = LENGTH_WORD.test(size) || SIZE_KEYWORD.test(size) || /^(?:smaller|larger)$/i.test(size);
    if (!isSize || sizeAt === words.length - 1) return undefined;
    const before = (pattern: RegExp) => words.slice(0, sizeAt).find((word) => pattern.test(word));
    return {
      "font-style": before(/^(?:italic|oblique)$/i),
      "font-variant-caps": before(/^small-caps$/i),
      "font-weight": before(/^(?:bold|bolder|lighter|\d+)$/i),
      "font-size": size,
      "line-height": height,
      "font-family": words.slice(sizeAt + 1).join(" "),
    };
  },
};

export const FONT_SHORTHANDS: Record<string, Shorthand> = { font, "font-variant": fontVariant };

/** What the size of a monospaced font depends on, in a style and in its ancestors. */
interface FontChoice {
  readonly fontSize: number;
  readonly fontFamily: readonly string[];
  readonly declared: { get(key: "fontSize"): Declaration | undefined };
  readonly parent: FontChoice | undefined;
}

const MONOSPACE_SCALE = 13 / 16;

const isMonospace = (style: FontChoice | undefined) =>
  style?.fontFamily.length === 1 && style.fontFamily[0]?.toLowerCase() === "monospace";

function statedSizeOf({ declared }: FontChoice): string {
  const { name, value = "inherit" } = declared.get("fontSize") ?? {};
  return (name === "font" && font.expand(value)?.["font-size"]) || value;
}

const isKeywordSize = (size: string) => SIZE_KEYWORD.test(size) || /^initial$/i.test(size);

/** Whether the size comes from a keyword such as "medium", with only ems and percentages since. */
function followsDefaultSize(style: FontChoice | undefined): boolean {
  if (!style || isKeywordSize(statedSizeOf(style))) return true;
  const isRelative = /^(?:[\d.]+(?:em|ex|ch|%)|smaller|larger|inherit|unset|revert.*)$/i.test(statedSizeOf(style));
  return isRelative && followsDefaultSize(style.parent);
}

/** The font size in pixels, given that a browser's default size is 13 and not 16 for `font-family: monospace`. */
export function sizeForFamily(style: FontChoice): number {
  const isScaled = !isKeywordSize(statedSizeOf(style)) && isMonospace(style.parent);
  if (isMonospace(style) === isScaled || !followsDefaultSize(style)) return style.fontSize;
  return isScaled ? Math.min(MAX_FONT_PIXELS, style.fontSize / MONOSPACE_SCALE) : style.fontSize * MONOSPACE_SCALE;
}
