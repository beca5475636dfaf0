// The options that decide how amounts are rounded and taxed.
import * as v from "valibot";
import { type Decimal, roundAmount, roundToStep, ZERO } from "./decimal.js";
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

/** What must be added to an amount so that it can be paid in cash. */
export function cashRoundingOf(amount: Decimal, places: number, { cashRounding: step }: CheckedMoneyOptions): Decimal {
  if (!step) return ZERO;
  if (roundAmount(step, places).eq(step)) return roundToStep(amount, step).minus(amount);
  const message = `it is finer than the amounts, which have ${places} decimals`;
  throw invalidInput([createFault({ path: ["options", "cashRounding"], message, hint: "leave it out, or raise it." })]);
}
