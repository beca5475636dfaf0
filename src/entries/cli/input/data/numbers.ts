// Decides whether an unquoted number in a data file becomes a number, or stays the text that was typed.
import Big from "big.js";
import type { ReadNumber } from "../../../../data/record.js";

const AMOUNT_FIELDS = new Set<unknown>(
  "qty price per discount charge amount taxRate rate exchangeRate cashRounding paid openingBalance base ytd netPay".split(
    " ",
  ),
);

/** Options that take numbers, and do not accept them as text. */
const NUMBER_ONLY_FIELDS = new Set<unknown>(["cmyk", "maxDpi"]);

/**
 * For data with no schema. It gives a number, unless the text has a leading zero or more digits than a number can hold.
 */
export const numberIfExact: ReadNumber = (text) =>
  /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d\d?)?$/i.test(text) && (text.length <= 15 || String(Number(text)) === text)
    ? Number(text)
    : text;

/**
 * For a recipe's data. It mostly gives text, because recipes accept text wherever they accept a number, and only text
 * keeps the digits of 007, 1.500 or 12345678901234567.89.
 */
export function numberAsTyped(text: string, key: unknown): string | number {
  if (NUMBER_ONLY_FIELDS.has(key)) return Number(text);
  if (!AMOUNT_FIELDS.has(key)) return text;
  // A value such as 3.3000000000000003 was printed by a program. The recipes round that error away, but only in a
  // number.
  const hasFloatingPointError = /\.\d{8}/.test(text) && String(Number(text)) === text;
  if (hasFloatingPointError) return Number(text);
  const unsigned = text.replace(/^\+/, "");
  // A recipe does not accept an exponent in text, and a number keeps only about fifteen digits, so it is written out.
  return /^-?(\d+\.?\d*|\.\d+)e[-+]?\d\d?$/i.test(unsigned) ? new Big(unsigned).toFixed() : unsigned;
}
