// Exact decimal arithmetic for money, on big.js.
import Big from "big.js";

/** A separate constructor, so that an application's own settings for big.js cannot change our results. */
export const Decimal = Big();
export type Decimal = Big;

// Division truncates to 5 decimals, which is more than any currency has. Truncating never moves a value across a half,
// so the later rounding gives the same result as it would on the exact quotient.
Decimal.DP = 5;
Decimal.RM = Decimal.roundDown;

export const ZERO = new Decimal(0);

/** Rounds halves away from zero: 0.125 becomes 0.13, and -0.125 becomes -0.13. */
export function roundAmount(amount: Decimal, places: number): Decimal {
  return amount.round(places, Decimal.roundHalfUp);
}

/** `percent` of an amount, exactly. */
export function percentOf(amount: Decimal, percent: Decimal): Decimal {
  return amount.times(percent).times("0.01");
}

/** Rounds to a multiple of `step`, such as 0.05. Halves round away from zero. */
export function roundToStep(amount: Decimal, step: Decimal): Decimal {
  return roundAmount(amount.div(step), 0).times(step);
}

export function sumOf(amounts: readonly Decimal[]): Decimal {
  return amounts.reduce((sum, amount) => sum.plus(amount), ZERO);
}

/** How many decimals a number has. It is 0 or less for a whole number. */
export const decimalsOf = (value: Decimal): number => value.c.length - value.e - 1;

/** Formats an amount with no exponent and at least `places` decimals. No decimal is cut off. */
export function toDigits(amount: Decimal, places: number): string {
  return amount.toFixed(Math.max(places, decimalsOf(amount)));
}
