// The properties that decide how a box is painted, and not where: corners, shadows, outlines, opacity and backgrounds.

import type { Paint } from "../../../../base/paint.js";
import { PIXEL } from "../../../../base/units.js";
import { split, splitWords } from "../../../../css/syntax.js";
import { MAX_SHADOWS } from "../../../../document/decoration.js";
import type { BoxShadow } from "../../../../frame/frame.js";
import {
  colorOrCurrent,
  either,
  inherited,
  keyword,
  keywordProperty,
  length,
  longhand,
  nonNegative,
  number,
  parseColorValue,
  type Shorthand,
  type ValueContext,
} from "../values.js";
import { BACKGROUND_LONGHANDS, BACKGROUND_SHORTHANDS } from "./background.js";
import { LINE_WIDTHS } from "./box.js";
import { CENTER, type CssPoint, cornerRadius, cornerTexts, point, readAll } from "./geometry.js";
import { inAnyOrder } from "./shorthands.js";

const radius = longhand<CssPoint>({ x: 0, y: 0 }, cornerRadius);

/** A number, or a percentage of 1. */
export function factor(value: string, context: ValueContext): number | undefined {
  const amount = number(value.replace(/%$/, ""), context);
  return amount !== undefined && value.endsWith("%") ? amount / 100 : amount;
}

function opacity(value: string, context: ValueContext): number | undefined {
  const amount = factor(value, context);
  return amount === undefined ? undefined : Math.max(0, Math.min(1, amount));
}

function shadow(value: string, context: ValueContext): BoxShadow | undefined {
  const words = splitWords(value);
  const lengths = words.flatMap((word) => length(word, context) ?? []);
  const [paint] = words.flatMap((word) => parseColorValue(word, context) ?? []);
  const inset = words.includes("inset");
  const [x, y, blur = 0, spread = 0] = lengths;
  const isValid = lengths.length <= 4 && blur >= 0 && lengths.length + Number(inset) + (paint ? 1 : 0) === words.length;
  return isValid && x !== undefined && y !== undefined
    ? { x, y, blur, spread, inset, paint: paint ?? context.currentColor }
    : undefined;
}

/** Only the shadows that show. Tailwind gives every box with a shadow several that do not. */
function shadows(value: string, context: ValueContext): readonly BoxShadow[] | undefined {
  const all = value === "none" ? [] : readAll(split(value, ","), (each) => shadow(each, context));
  const shown = all?.filter(({ x, y, blur, spread, paint }) => paint.alpha > 0 && (x || y || blur || spread > 0));
  return shown && shown.length <= MAX_SHADOWS ? shown : undefined;
}

const textShadows = (value: string, context: ValueContext) => {
  const all = shadows(value, context);
  return all?.some(({ spread, inset }) => spread || inset) ? undefined : all;
};

const LINE_STYLES = ["auto", "solid", "dashed", "dotted", "double", "groove", "ridge", "inset", "outset"] as const;

export const PAINT_LONGHANDS = {
  ...BACKGROUND_LONGHANDS,
  borderTopLeftRadius: radius,
  borderTopRightRadius: radius,
  borderBottomRightRadius: radius,
  borderBottomLeftRadius: radius,
  boxShadow: longhand<readonly BoxShadow[]>([], shadows),
  textShadow: inherited(longhand<readonly BoxShadow[]>([], textShadows)),
  outlineWidth: longhand<number>(
    3 * PIXEL,
    either((value) => LINE_WIDTHS.get(value), nonNegative(length)),
  ),
  outlineStyle: keywordProperty("none", ...LINE_STYLES),
  outlineColor: longhand<Paint | "currentcolor" | "auto">("auto", either(keyword("auto"), colorOrCurrent)),
  outlineOffset: longhand<number>(0, length),
  opacity: longhand<number>(1, opacity),
  objectPosition: longhand<CssPoint>(CENTER, point),
};

const CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"].map((corner) => `border-${corner}-radius`);

const borderRadius: Shorthand = {
  longhands: CORNERS,
  expand(value) {
    const radii = cornerTexts(value);
    return radii && Object.fromEntries(CORNERS.map((name, index) => [name, radii[index]]));
  },
};

export const PAINT_SHORTHANDS: Record<string, Shorthand> = {
  ...BACKGROUND_SHORTHANDS,
  "border-radius": borderRadius,
  outline: inAnyOrder({
    "outline-style": new RegExp(`^(?:none|${LINE_STYLES.join("|")})$`),
    "outline-width": /^(?:[+-]?[\d.]|(?:calc|min|max|clamp)\(|thin$|medium$|thick$)/,
    "outline-color": /./,
  }),
};
