// Filters that calculate, in decimals: 0.1 plus 0.2 is 0.3, and what is no number is an error and not 0.
import Big from "big.js";
import { describe } from "../../../base/check.js";
import { isBuilt } from "../../../document/content.js";

const Exact = Big();
/** Multiplying doubles the digits, so a loop could make one number take minutes. */
const MOST_DIGITS = 100;

export function asDecimal(value: unknown): Big | undefined {
  const text = typeof value === "number" || typeof value === "string" ? String(value).trim() : "";
  const isNumber = text.length <= 2 * MOST_DIGITS && /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?$/.test(text);
  return isNumber ? new Exact(text) : undefined;
}

export function refuseLate(...values: unknown[]): void {
  if (values.some(isBuilt)) throw new Error("page_number and page_count can only be printed, since pages come later");
}

/** `key` is a path such as "price.net", or nothing for the item itself. */
export const fieldOf = (item: unknown, key: unknown): unknown =>
  (key === undefined ? [] : String(key).split(".")).reduce(
    (value, step) => Object.getOwnPropertyDescriptor(Object(value), step)?.value,
    item,
  );

export function decimal(value: unknown, where = ""): Big {
  const number = asDecimal(value);
  refuseLate(value);
  if (!number) throw new Error(`${where}${describe(value)} is not a number such as 1234.5`);
  if (number.c.length > MOST_DIGITS || Math.abs(number.e) > MOST_DIGITS)
    throw new Error(`a number has over ${MOST_DIGITS} digits`);
  return number;
}

export function places(value: unknown): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 20) return value;
  throw new Error(`${describe(value)} is not a number of decimals from 0 to 20`);
}

/** A number where that is exact, so that it can be compared, and else its digits. */
function result(value: Big): number | string {
  const digits = value.toFixed();
  return String(Number(digits)) === digits ? Number(digits) : digits;
}

const of = (work: (a: Big, b: Big) => Big) => (a: unknown, b: unknown) => result(work(decimal(a), decimal(b)));

function divisor(value: Big): Big {
  if (value.eq(0)) throw new Error("division by zero");
  return value;
}

function sum(items: unknown, key?: unknown): number | string {
  if (!Array.isArray(items)) throw new Error(`${describe(items)} is not a list`);
  const amounts = items.map((item, index) => decimal(fieldOf(item, key), `in item ${index + 1}, `));
  return result(amounts.reduce((total, amount) => total.plus(amount), new Exact(0)));
}

export const NUMBER_FILTERS = {
  plus: of((a, b) => a.plus(b)),
  minus: of((a, b) => a.minus(b)),
  times: of((a, b) => a.times(b)),
  divided_by: of((a, b) => a.div(divisor(b))),
  modulo: of((a, b) => a.mod(divisor(b)).plus(b).mod(b)),
  at_least: of((a, b) => (a.gt(b) ? a : b)),
  at_most: of((a, b) => (a.lt(b) ? a : b)),
  abs: (value: unknown) => result(decimal(value).abs()),
  round: (value: unknown, count: unknown = 0) => result(decimal(value).round(places(count), Big.roundHalfUp)),
  floor: (value: unknown) => result(decimal(value).round(0, decimal(value).lt(0) ? Big.roundUp : Big.roundDown)),
  ceil: (value: unknown) => result(decimal(value).round(0, decimal(value).lt(0) ? Big.roundDown : Big.roundUp)),
  sum,
};
