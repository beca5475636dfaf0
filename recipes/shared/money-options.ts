// The options that decide how amounts are rounded and taxed.
import * as v from "valibot";
import { Decimal, roundAmount, roundToStep, ZERO } from "./decimal.js";
import { createFault, invalidInput } from "./faults.js";
import { numberFrom, positiveAmount } from "./fields.js";
import { decimalPlacesOf } from "./locale.js";

const EXPECTED_DECIMALS = "a whole number from 0 to 4";

export const decimalsOption = v.nullish(v.pipe(numberFrom(0, 4, EXPECTED_DECIMALS), v.integer(EXPECTED_DECIMALS)));

export const MONEY_OPTIONS = {
  rounding: v.nullish(v.picklist(["rate", "line"], '"rate" or "line"')),
  pricesIncludeTax: v.nullish(v.boolean("true or false")),
  decimals: decimalsOption,
  cashRounding: v.nullish(positiveAmount('the smallest coin, such as "0.05"')),
};

export type CheckedMoneyOptions = v.InferOutput<v.ObjectSchema<typeof MONEY_OPTIONS, undefined>>;

/** The number of decimals that amounts are rounded to. */
export function placesOf(currency: string, { decimals }: Pick<CheckedMoneyOptions, "decimals">): number {
  return decimals ?? decimalPlacesOf(currency);
}

/** What must be added to an amount, so that what is left of it after `paid` can be paid in cash. */
export function cashRoundingOf(
  amount: Decimal,
  places: number,
  { cashRounding: step }: CheckedMoneyOptions,
  paid = ZERO,
): Decimal {
  if (!step || new Decimal(`1e-${places}`).mod(step).eq(0)) return ZERO;
  // Whole coins do not count, so that paying 101 of 100.50 does not turn the rounding the other way.
  const rest = amount.minus(paid.mod(step));
  if (roundAmount(step, places).eq(step)) return roundToStep(rest, step).minus(rest);
  const message = `it has more decimals than the amounts, which have ${places}`;
  throw invalidInput([createFault({ path: ["options", "cashRounding"], message, hint: "leave it out, or round it." })]);
}
