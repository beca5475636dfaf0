// What an unquoted number means.
import Big from "big.js";
import type { ReadNumber } from "../../../../data/record.js";

const AMOUNTS = new Set<unknown>("qty price per discount charge amount taxRate paid openingBalance".split(" "));

/** Options that take numbers, and no text for them. */
const NUMBERS = new Set<unknown>(["cmyk"]);

/** For data with no schema: a number, unless it has a leading zero or more digits than a number keeps. */
export const numberIfExact: ReadNumber = (text) =>
  /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d\d?)?$/i.test(text) && (text.length <= 15 || String(Number(text)) === text)
    ? Number(text)
    : text;

/**
 * What an unquoted number means in the field `key`. Recipes take text wherever they take a number, and only text keeps
 * the digits of 007, 1.500 or 12345678901234567.89.
 */
export function numberAsTyped(text: string, key: unknown): string | number {
  if (NUMBERS.has(key)) return Number(text);
  if (!AMOUNTS.has(key)) return text;
  // A program printed 3.3000000000000003, and the recipes know such noise when it is a number.
  const isNoise = /\.\d{8}/.test(text) && String(Number(text)) === text;
  if (isNoise) return Number(text);
  const unsigned = text.replace(/^\+/, "");
  // A recipe takes no exponent in text, and a number keeps only about fifteen digits.
  return /^-?(\d+\.?\d*|\.\d+)e[-+]?\d\d?$/i.test(unsigned) ? new Big(unsigned).toFixed() : unsigned;
}
