// Reads the CSS properties of text into an `ElementStyle`.

import { split, unquote } from "../../../css/syntax.js";
import type { ElementStyle } from "./element-style.js";
import {
  DEFAULT_FONT_SIZE,
  hasZeroAlpha,
  parseCssColor,
  parseDimension,
  parseLength,
  parsePoints,
  percent,
} from "./units.js";

/**
 * Applies one property's value to a style. Returns false if the value is not fully supported, which is then reported.
 * `value` is in lower case, and `original` is the same value as the author wrote it.
 */
export type PropertyReader = (style: ElementStyle, value: string, original: string) => boolean;

/** Makes a reader from a function that parses the value, and one that stores the result. */
export function makeReader<T>(
  read: (value: string, style: ElementStyle) => T | undefined,
  store: (style: ElementStyle, found: T) => unknown,
): PropertyReader {
  return (style, value) => {
    const found = read(value, style);
    if (found !== undefined) store(style, found);
    return found !== undefined;
  };
}

/** Makes a parser that looks a keyword up in a table. */
export function keywords<const T>(meanings: Readonly<Record<string, T>>): (value: string) => T | undefined {
  const known = new Map(Object.entries(meanings));
  return (value) => known.get(value);
}

/** Makes a reader that stores the parsed value in `style.text[key]`. */
function textReader<Key extends keyof ElementStyle["text"]>(
  key: Key,
  read: (value: string, style: ElementStyle) => ElementStyle["text"][Key],
): PropertyReader {
  return makeReader(read, (style, found) => (style.text[key] = found));
}

const namedSize = keywords({
  "xx-small": 0.6,
  "x-small": 0.75,
  small: 0.87,
  medium: 1,
  large: 1.2,
  "x-large": 1.5,
  "xx-large": 2,
  "xxx-large": 3,
});
const relativeSize = keywords({ smaller: "83%", larger: "120%" });

export const isFontSize = (word: string) => namedSize(word) ?? relativeSize(word) ?? parseDimension(word);

const fontSize: PropertyReader = (style, value) => {
  const { amount = 0, unit = "" } = parseDimension(relativeSize(value) ?? value) ?? {};
  const percentage = unit === "%" ? amount : unit === "em" ? 100 * amount : undefined;
  const points =
    percentage === undefined
      ? (parsePoints(value, style.fontSize) ?? DEFAULT_FONT_SIZE * (namedSize(value) ?? 0))
      : (percentage * style.fontSize) / 100;
  // Pruning has removed text this small. What is left inside the element has a font size of its own.
  if (points < 1 || points > 400) return points < 1 && parseDimension(value) !== undefined;
  style.text.size = percentage === undefined ? points : percent(percentage);
  style.fontSize = points;
  return true;
};

const MONOSPACED = /\b(?:mono|monospace|courier|consolas|menlo|monaco|code)\b/i;

const fontFamily: PropertyReader = (style, _, original) => {
  const families = split(original.slice(0, 1000), ",").map(unquote).filter(Boolean).slice(0, 20);
  style.text.font = [...families, ...(families.some((each) => MONOSPACED.test(each)) ? ["monospace"] : []), "inherit"];
  return true;
};

function lineHeight(value: string, { fontSize: size }: ElementStyle): number | undefined {
  const { amount = 0, unit } = parseDimension(value === "normal" ? "1.2" : value) ?? {};
  const factor = unit === "" ? amount : unit === "%" ? amount / 100 : (parsePoints(value, size) ?? 0) / size;
  // Tighter than this, lines would print on each other.
  return factor >= 0.8 && factor <= 10 ? factor : undefined;
}

function letterSpacing(value: string, { fontSize: size }: ElementStyle): number | undefined {
  const points = value === "normal" ? 0 : parsePoints(value, size);
  return points !== undefined && points >= -0.1 * size && points <= 2 * size ? points : undefined;
}

const decoration: PropertyReader = ({ text }, value) => {
  if (value === "none") Object.assign(text, { underline: false, strike: false });
  if (value.includes("underline")) text.underline = true;
  if (value.includes("line-through")) text.strike = true;
  return /^(?:none|underline|line-through|solid|\s)+$/.test(value);
};

const namedWeight = keywords({ normal: 400, lighter: 400, bold: 700, bolder: 700 });
const parseLineCount = (value: string) => (/^[1-9]\d?$/.test(value) ? Number(value) : undefined);
const smallCaps = textReader("smallCaps", keywords({ normal: false, "small-caps": true }));
const baselineShift = textReader("baseline", keywords({ sub: "sub", super: "super" }));
const valign = makeReader(
  keywords({ top: "top", middle: "middle", center: "middle", bottom: "bottom" }),
  (style, found) => (style.verticalAlign = found),
);
const whiteSpace = makeReader(
  keywords({
    normal: "none",
    nowrap: "none",
    collapse: "none",
    "pre-line": "lines",
    pre: "all",
    "pre-wrap": "all",
    "break-spaces": "all",
    preserve: "all",
  }),
  (style, preserved) => (style.preservedWhiteSpace = preserved),
);

export const TEXT_PROPERTIES: Readonly<Record<string, PropertyReader>> = {
  "font-size": fontSize,
  "font-family": fontFamily,
  "font-weight": textReader(
    "weight",
    (value) => namedWeight(value) ?? (/^[1-9]\d{0,2}$/.test(value) ? Number(value) : undefined),
  ),
  "font-style": textReader("style", keywords({ normal: "normal", italic: "italic", oblique: "italic" })),
  "font-variant": smallCaps,
  "font-variant-caps": smallCaps,
  color: makeReader(parseCssColor, (style, color) => hasZeroAlpha(color) || (style.text.color = color)),
  "line-height": textReader("lineHeight", lineHeight),
  "letter-spacing": textReader("letterSpacing", letterSpacing),
  "text-align": textReader(
    "align",
    keywords({
      left: "left",
      right: "right",
      center: "center",
      middle: "center",
      justify: "justify",
      start: "start",
      end: "end",
    }),
  ),
  "text-indent": textReader(
    "indent",
    (value, { fontSize: size }) => parseLength(value, size) ?? parsePoints(value, size),
  ),
  "text-decoration": decoration,
  "text-decoration-line": decoration,
  "text-transform": makeReader(
    keywords({ none: "none", uppercase: "uppercase", lowercase: "lowercase", capitalize: "capitalize" }),
    (style, found) => (style.textTransform = found),
  ),
  "vertical-align": (style, value) =>
    value === "baseline" || baselineShift(style, value, value) || valign(style, value, value),
  direction: textReader("direction", keywords({ ltr: "ltr", rtl: "rtl", auto: "auto" })),
  "white-space": (style, value) => {
    style.wraps = value !== "nowrap";
    return whiteSpace(style, value, value);
  },
  "white-space-collapse": whiteSpace,
  hyphens: textReader("hyphenate", keywords({ auto: true, manual: false, none: false })),
  "word-break": textReader("wordBreak", keywords({ normal: "normal", "break-word": "normal", "keep-all": "keep-all" })),
  widows: textReader("widows", parseLineCount),
  orphans: textReader("orphans", parseLineCount),
};
