// Checks for lengths. A name says which values one allows: "signed" also those below 0, and "positive" not 0 either.
import { compileCalculation } from "../base/calculation.js";
import { type Check, mismatch } from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import {
  type ComputedLength,
  type FixedLength,
  isPercentage,
  type LengthValue,
  POINT,
  type RelativeLength,
} from "../base/units.js";

/**
 * A number of points, or a string such as `"10pt"`, `"5mm"`, `"2cm"` or `"1in"`. `"1.5em"` is a multiple of the font
 * size. `"50%"` is a share of the parent, where there is one. As in CSS, `"calc(50% - 10pt)"`, `min()`, `max()` and `clamp()`
 * combine any of them but ems.
 */
export type Length = number | string;

const POINTS_PER_UNIT = new Map([
  ["pt", 1],
  ["mm", 72 / 25.4],
  ["cm", 72 / 2.54],
  ["in", 72],
]);
const LENGTH_SYNTAX = /^\s*([+-]?(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20}))\s*(pt|mm|cm|in|em|%)\s*$/;
const HINT = 'pass a number of points, or a string such as "10pt", "5mm", "2cm", "1in", "1.5em" or "50%".';
const CALCULATION_HINT = 'write it as in CSS, with pt, mm, cm, in or %: "calc(50% - 10pt)".';
const TYPICAL_PARENT = 500 * POINT;
const MAX_RELATIVE = 10_000;

function toUnits(points: number, path: Path): number {
  if (Math.abs(points) > LIMITS.length) {
    throw limitExceeded("length", `A length of ${points} pt`, path, "check the length's unit.");
  }
  return Math.round(points * POINT) || 0;
}

function calculatedLength(value: unknown, path: Path): LengthValue {
  const text = typeof value === "string" && value.includes("(") ? value : "";
  const calculation = compileCalculation(text, (unit) => POINTS_PER_UNIT.get(unit));
  if (calculation?.power !== 1 || !Number.isFinite(calculation.valueIn(100)))
    throw mismatch(path, "a length", value, text ? CALCULATION_HINT : HINT);
  if (!text.includes("%")) return toUnits(calculation.valueIn(0), path);
  const calculate = (parent: number) =>
    POINT * Math.max(-LIMITS.length, Math.min(LIMITS.length, calculation.valueIn(parent / POINT))) || 0;
  return { percent: (100 * calculate(TYPICAL_PARENT)) / TYPICAL_PARENT, calculate };
}

export const signedLength: Check<LengthValue> = (value, path) => {
  if (typeof value === "number" && Number.isFinite(value)) return toUnits(value, path);
  const [, digits, unit] = (typeof value === "string" && LENGTH_SYNTAX.exec(value)) || [];
  if (unit === undefined) return calculatedLength(value, path);
  const amount = Number(digits);
  const factor = POINTS_PER_UNIT.get(unit);
  if (factor !== undefined) return toUnits(amount * factor, path);
  if (Math.abs(amount) > MAX_RELATIVE)
    throw mismatch(
      path,
      unit === "em" ? `a length up to ${MAX_RELATIVE}em` : `a percentage up to ${MAX_RELATIVE}`,
      value,
    );
  return unit === "em" ? { em: amount } : { percent: amount };
};

const amountOf = (length: LengthValue) =>
  typeof length === "number" ? length : isPercentage(length) ? length.percent : length.em;

/** A sum with a percentage may be negative in some parents only. It counts as 0 there. */
function notBelowZero(length: LengthValue): LengthValue | undefined {
  if (!isPercentage(length) || !length.calculate) return undefined;
  const { percent, calculate } = length;
  return { percent: Math.max(0, percent), calculate: (parent) => Math.max(0, calculate(parent)) };
}

export const length: Check<LengthValue> = (value, path) => {
  const signed = signedLength(value, path);
  const checked = notBelowZero(signed) ?? signed;
  if (amountOf(checked) < 0) throw mismatch(path, "a length of 0 or more", value);
  return checked;
};

export const positiveLength: Check<LengthValue> = (value, path) => {
  const checked = signedLength(value, path);
  const calculated = notBelowZero(checked);
  if (!calculated && amountOf(checked) <= 0) throw mismatch(path, "a length above 0", value);
  return calculated ?? checked;
};

const WIDTH_KEYWORDS = ["stretch", "min-content", "max-content", "fit-content"] as const;

export type WidthKeyword = (typeof WIDTH_KEYWORDS)[number];

/** A width that its parent or its content decides. Code that knows no keywords takes it for all of the parent's width. */
export interface KeywordWidth extends RelativeLength {
  readonly keyword: WidthKeyword;
}

export const keywordWidth = (keyword: WidthKeyword): KeywordWidth => ({ percent: 100, keyword });

const isKeywordWidth = (width: LengthValue | undefined): width is KeywordWidth =>
  typeof width === "object" && "keyword" in width;

export const keywordOf = (width: LengthValue | undefined): WidthKeyword | undefined =>
  isKeywordWidth(width) ? width.keyword : undefined;

export const lengthOrKeyword: Check<LengthValue> = (value, path) => {
  const keyword = WIDTH_KEYWORDS.find((each) => each === value);
  return keyword ? keywordWidth(keyword) : positiveLength(value, path);
};

/** For a length that has no parent to be a percentage of, such as a border's width. */
export function withoutPercent(check: Check<LengthValue>): Check<FixedLength> {
  return (value, path) => {
    const checked = check(value, path);
    if (isPercentage(checked)) throw mismatch(path, "a length in pt, mm, cm, in or em", value);
    return checked;
  };
}

/** For a length whose percentages are of the font size, so that "1.2em" and "120%" are the same. */
export function ofFontSize(check: Check<LengthValue>): Check<ComputedLength> {
  return (value, path) => {
    const checked = check(value, path);
    return typeof checked === "number" || isPercentage(checked) ? checked : { percent: 100 * checked.em };
  };
}
