// Figures with endless decimals, such as a third of an hour: how they multiply, and how they print.
import { Decimal, decimalsOf, roundAmount } from "./decimal.js";

/** Whether a number is the start of one that has no end, as 0.333333333333333 is. A price of 0.00000125 is not. */
export function isEndless(value: Decimal): boolean {
  const digits = value.c.length;
  return decimalsOf(value) > 8 ? digits >= 10 : decimalsOf(value) > 4 && digits >= 14;
}

/** Whether a division in JavaScript or in a database has cut the number off. Those keep 14 to 22 digits. */
const isCutOff = (value: Decimal) => value.c.length >= 14 && value.c.length <= 22 && isEndless(value);

/** The product, without the error of a factor that was cut off. 5 / 60 × 99.90 is 8.325, and not 8.32499…. */
export function exactProduct(a: Decimal, b: Decimal): Decimal {
  return isCutOff(a) || isCutOff(b) ? roundAmount(a.times(b), 9) : a.times(b);
}

const MIN_SIGNIFICANT_DIGITS = 3;
const MAX_DECIMALS = 13;

/**
 * Finds the fewest decimals, from `minDecimals` on, with which some figures still give their result. `attempt` gets a function
 * that shortens an endless figure, and returns undefined if the result changes. A result that is exactly a half needs its
 * figures rounded up.
 */
export function withFewestDecimals<T>(
  minDecimals: number,
  attempt: (shorten: (value: Decimal) => Decimal) => T | undefined,
): T | undefined {
  for (const mode of [Decimal.roundHalfUp, Decimal.roundUp]) {
    for (let decimals = minDecimals; decimals <= MAX_DECIMALS; decimals++) {
      const result = attempt((value) =>
        isEndless(value) ? value.round(Math.max(decimals, MIN_SIGNIFICANT_DIGITS - 1 - value.e), mode) : value,
      );
      if (result !== undefined) return result;
    }
  }
  return undefined;
}
