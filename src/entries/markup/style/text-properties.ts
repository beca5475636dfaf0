// The properties of text. Each reader says whether it could honour the value, which is in small letters.
import { split, unquoted } from "../../../css/syntax.js";
import type { ElementStyle } from "./element-style.js";
import { colorOf, DEFAULT_FONT_SIZE, isClear, lengthOf, measureOf, parsePoints, percent } from "./units.js";

export type Reader = (look: ElementStyle, value: string, typed: string) => boolean;

/** A reader that hands what `read` finds to `keep`. */
export function reader<T>(
  read: (value: string, look: ElementStyle) => T | undefined,
  keep: (look: ElementStyle, found: T) => unknown,
): Reader {
  return (look, value) => {
    const found = read(value, look);
    if (found !== undefined) keep(look, found);
    return found !== undefined;
  };
}

export function among<const T>(meanings: Readonly<Record<string, T>>): (value: string) => T | undefined {
  const known = new Map(Object.entries(meanings));
  return (value) => known.get(value);
}

function ofText<Key extends keyof ElementStyle["text"]>(
  key: Key,
  read: (value: string, look: ElementStyle) => ElementStyle["text"][Key],
): Reader {
  return reader(read, (look, found) => (look.text[key] = found));
}

const namedSize = among({
  "xx-small": 0.6,
  "x-small": 0.75,
  small: 0.87,
  medium: 1,
  large: 1.2,
  "x-large": 1.5,
  "xx-large": 2,
  "xxx-large": 3,
});
const relativeSize = among({ smaller: "83%", larger: "120%" });

export const isFontSize = (word: string) => namedSize(word) ?? relativeSize(word) ?? measureOf(word);

const fontSize: Reader = (look, value) => {
  const { amount = 0, unit = "" } = measureOf(relativeSize(value) ?? value) ?? {};
  const share = unit === "%" ? amount : unit === "em" ? 100 * amount : undefined;
  const points =
    share === undefined
      ? (parsePoints(value, look.fontSize) ?? DEFAULT_FONT_SIZE * (namedSize(value) ?? 0))
      : (share * look.fontSize) / 100;
  // Text this small has been taken out. What is left inside has a size of its own.
  if (points < 1 || points > 400) return points < 1 && measureOf(value) !== undefined;
  look.text.size = share === undefined ? points : percent(share);
  look.fontSize = points;
  return true;
};

const MONOSPACED = /\b(?:mono|monospace|courier|consolas|menlo|monaco|code)\b/i;

const fontFamily: Reader = (look, _, typed) => {
  const families = split(typed.slice(0, 1000), ",").map(unquoted).filter(Boolean).slice(0, 20);
  look.text.font = [...families, ...(families.some((each) => MONOSPACED.test(each)) ? ["monospace"] : []), "inherit"];
  return true;
};

function lineHeight(value: string, { fontSize: size }: ElementStyle): number | undefined {
  const { amount = 0, unit } = measureOf(value === "normal" ? "1.2" : value) ?? {};
  const factor = unit === "" ? amount : unit === "%" ? amount / 100 : (parsePoints(value, size) ?? 0) / size;
  // Tighter than this, lines would print on each other.
  return factor >= 0.8 && factor <= 10 ? factor : undefined;
}

function letterSpacing(value: string, { fontSize: size }: ElementStyle): number | undefined {
  const points = value === "normal" ? 0 : parsePoints(value, size);
  return points !== undefined && points >= -0.1 * size && points <= 2 * size ? points : undefined;
}

const decoration: Reader = ({ text }, value) => {
  if (value === "none") Object.assign(text, { underline: false, strike: false });
  if (value.includes("underline")) text.underline = true;
  if (value.includes("line-through")) text.strike = true;
  return /^(?:none|underline|line-through|solid|\s)+$/.test(value);
};

const namedWeight = among({ normal: 400, lighter: 400, bold: 700, bolder: 700 });
const count = (value: string) => (/^[1-9]\d?$/.test(value) ? Number(value) : undefined);
const smallCaps = ofText("smallCaps", among({ normal: false, "small-caps": true }));
const rise = ofText("baseline", among({ sub: "sub", super: "super" }));
const valign = reader(
  among({ top: "top", middle: "middle", center: "middle", bottom: "bottom" }),
  (look, found) => (look.verticalAlign = found),
);
const whiteSpace = reader(
  among({
    normal: "none",
    nowrap: "none",
    collapse: "none",
    "pre-line": "lines",
    pre: "all",
    "pre-wrap": "all",
    "break-spaces": "all",
    preserve: "all",
  }),
  (look, keeps) => (look.preservedWhiteSpace = keeps),
);

export const TEXT_PROPERTIES: Readonly<Record<string, Reader>> = {
  "font-size": fontSize,
  "font-family": fontFamily,
  "font-weight": ofText(
    "weight",
    (value) => namedWeight(value) ?? (/^[1-9]\d{0,2}$/.test(value) ? Number(value) : undefined),
  ),
  "font-style": ofText("style", among({ normal: "normal", italic: "italic", oblique: "italic" })),
  "font-variant": smallCaps,
  "font-variant-caps": smallCaps,
  color: reader(colorOf, (look, color) => isClear(color) || (look.text.color = color)),
  "line-height": ofText("lineHeight", lineHeight),
  "letter-spacing": ofText("letterSpacing", letterSpacing),
  "text-align": ofText(
    "align",
    among({
      left: "left",
      right: "right",
      center: "center",
      middle: "center",
      justify: "justify",
      start: "start",
      end: "end",
    }),
  ),
  "text-indent": ofText("indent", (value, { fontSize: size }) => lengthOf(value, size) ?? parsePoints(value, size)),
  "text-decoration": decoration,
  "text-decoration-line": decoration,
  "text-transform": reader(
    among({ none: "none", uppercase: "uppercase", lowercase: "lowercase", capitalize: "capitalize" }),
    (look, found) => (look.textTransform = found),
  ),
  "vertical-align": (look, value) => value === "baseline" || rise(look, value, value) || valign(look, value, value),
  direction: ofText("direction", among({ ltr: "ltr", rtl: "rtl", auto: "auto" })),
  "white-space": (look, value) => {
    look.wraps = value !== "nowrap";
    return whiteSpace(look, value, value);
  },
  "white-space-collapse": whiteSpace,
  hyphens: ofText("hyphenate", among({ auto: true, manual: false, none: false })),
  widows: ofText("widows", count),
  orphans: ofText("orphans", count),
};
