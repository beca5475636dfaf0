// Reads the kinds of value that many CSS properties share: keywords, numbers, lengths and colours.
//
// A reader returns undefined for a value that is not valid. The declaration is then dropped, and a weaker one applies.
// All computed lengths are in layout units.

import { LIMITS } from "../../../base/limits.js";
import type { Paint } from "../../../base/paint.js";
import { type ComputedLength, PIXEL, POINT, resolvePercent } from "../../../base/units.js";
import { calculate, compile, type PixelSize } from "../../../css/calc.js";
import { parseColorChannels } from "../../../css/color.js";
import type { Declaration } from "../../../css/syntax.js";
import { fromBytes } from "../../../document/color.js";

/** What relative values refer to. Font sizes are in pixels. */
export interface ValueContext {
  readonly page: PixelSize;
  readonly em: number;
  readonly rem: number;
  readonly currentColor: Paint;
  /** A page with no doctype may leave the unit off a length. */
  readonly isQuirksMode: boolean;
  /** The declaration that is being read, or the shorthand that it is a part of. */
  readonly declaration: Declaration;
}

/** `value` is in lower case, unless the property has `keepsCase`. `inherited` is the parent's value. */
export type ValueReader<Value> = (value: string, context: ValueContext, inherited: Value) => Value | undefined;

/** A property that is not a shorthand. */
export interface Longhand<Value> {
  readonly initial: Value;
  readonly read: ValueReader<Value>;
  readonly inherits?: boolean;
  /** For a value that holds names, strings or addresses. */
  readonly keepsCase?: boolean;
}

/** `expand` returns values by the CSS names of `longhands`. Those that it leaves out are reset. */
export interface Shorthand {
  readonly longhands: readonly string[];
  readonly expand: (value: string) => Readonly<Record<string, string | undefined>> | undefined;
  readonly keepsCase?: boolean;
}

export const longhand = <Value>(initial: NoInfer<Value>, read: ValueReader<Value>): Longhand<Value> => ({
  initial,
  read,
});

export const inherited = <Value>(property: Longhand<Value>): Longhand<Value> => ({ ...property, inherits: true });

export const keepingCase = <Value>(property: Longhand<Value>): Longhand<Value> => ({ ...property, keepsCase: true });

export const keyword =
  <const Keyword extends string>(...keywords: Keyword[]) =>
  (value: string): Keyword | undefined =>
    keywords.find((each) => each === value);

/** A property whose values are keywords. The first is its initial value. */
export const keywordProperty = <const Keyword extends string>(first: Keyword, ...others: Keyword[]) =>
  longhand<Keyword>(first, keyword(first, ...others));

/** A property whose value is kept as text, and read when it is used. */
export const textProperty = (initial: string) => longhand<string>(initial, (value) => value);

/** Tries one reader, and then the other. */
export const either =
  <A, B>(
    first: (value: string, context: ValueContext) => A | undefined,
    second: (value: string, context: ValueContext) => B | undefined,
  ) =>
  (value: string, context: ValueContext): A | B | undefined =>
    first(value, context) ?? second(value, context);

const BARE_NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/;

/** A number with no unit. It may be calculated. */
export function number(value: string, context: ValueContext): number | undefined {
  if (BARE_NUMBER.test(value)) return Number.isFinite(Number(value)) ? Number(value) : undefined;
  if (!value.includes("(")) return undefined;
  const calculation = compile(value, context);
  const result = calculation?.power === 0 ? calculation.valueIn(Number.NaN) : undefined;
  return Number.isFinite(result) ? result : undefined;
}

export function integer(value: string, context: ValueContext): number | undefined {
  const amount = /^[+-]?\d+$|\(/.test(value) ? number(value, context) : undefined;
  return amount === undefined ? undefined : Math.round(amount);
}

export function positiveInteger(value: string, context: ValueContext): number | undefined {
  const count = integer(value, context);
  return count !== undefined && count > 0 ? count : undefined;
}

const MAX_LENGTH = LIMITS.length * POINT;

const toUnits = (pixels: number) => Math.round(Math.max(-MAX_LENGTH, Math.min(MAX_LENGTH, pixels * PIXEL))) || 0;

/** A length that does not depend on a parent. */
export function length(value: string, context: ValueContext): number | undefined {
  if (BARE_NUMBER.test(value) && Number(value) !== 0 && !context.isQuirksMode) return undefined;
  const { page, em, rem } = context;
  const pixels = calculate(value, { page, em, rem, percentBase: Number.NaN });
  return pixels === undefined ? undefined : toUnits(pixels);
}

const MAX_PERCENT = 10_000;

export function lengthOrPercentage(value: string, context: ValueContext): ComputedLength | undefined {
  if (!value.includes("%")) return length(value, context);
  const { page } = context;
  const calculation = compile(value, context);
  if (calculation?.power !== 1) return undefined;
  const pixelsIn = calculation.valueIn;
  const ofHundred = pixelsIn(100);
  if (!value.includes("(")) return { percent: Math.max(-MAX_PERCENT, Math.min(MAX_PERCENT, ofHundred)) };
  const inParent = (parent: number) => toUnits(pixelsIn(parent / PIXEL));
  return { percent: (100 * inParent(page.width * PIXEL)) / (page.width * PIXEL), calculate: inParent };
}

/** Wraps a reader of lengths or numbers. A negative value is invalid, but a calculation that gives one counts as 0. */
export function nonNegative<Value extends ComputedLength>(
  read: (value: string, context: ValueContext) => Value | undefined,
) {
  return (value: string, context: ValueContext): Value | 0 | undefined => {
    const result = value.startsWith("-") ? read(value, context) && undefined : read(value, context);
    if (typeof result !== "object") return typeof result === "number" && result < 0 ? 0 : result;
    const inParent = result.calculate;
    return inParent ? { ...result, calculate: (parent: number) => Math.max(0, inParent(parent)) } : result;
  };
}

/** The sum of two lengths, where percentages are of the same parent. */
export function addLengths(a: ComputedLength, b: ComputedLength): ComputedLength {
  if (typeof a === "number" && typeof b === "number") return a + b;
  if (a === 0 || b === 0) return a === 0 ? b : a;
  const percentOf = (each: ComputedLength) => (typeof each === "number" ? 0 : each.percent);
  return {
    percent: percentOf(a) + percentOf(b),
    calculate: (parent) => resolvePercent(a, parent) + resolvePercent(b, parent),
  };
}

export const TRANSPARENT = fromBytes([0, 0, 0, 0]);

export function parseColorValue(
  value: string,
  { currentColor }: Pick<ValueContext, "currentColor">,
): Paint | undefined {
  if (value === "currentcolor") return currentColor;
  const bytes = parseColorChannels(value, currentColor);
  return bytes && fromBytes(bytes);
}

/** "currentcolor" is kept as a keyword, since an element that inherits it uses its own colour. */
export const colorOrCurrent = either(keyword("currentcolor"), parseColorValue);
