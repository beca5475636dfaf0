// The filters that calculate. They use decimals, so 0.1 plus 0.2 is 0.3. A value that is not a number is an error, and
// not 0.
import Big from "big.js";
import { describe } from "../../../base/check.js";
import { isBranded } from "../../../document/content.js";

const Decimal = Big();
/** Multiplying doubles the digits, so a loop could make one number take minutes. */
const MAX_DIGITS = 100;

export function tryDecimal(value: unknown): Big | undefined {
  const text = typeof value === "number" || typeof value === "string" ? String(value).trim() : "";
  const isNumber = text.length <= 2 * MAX_DIGITS && /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?$/.test(text);
  return isNumber ? new Decimal(text) : undefined;
}

export function refusePageNumbers(...values: unknown[]): void {
  if (values.some(isBranded)) throw new Error("page_number and page_count can only be printed, since pages come later");
}

/** `key` is a path such as "price.net", or nothing for the item itself. */
export const fieldOf = (item: unknown, key: unknown): unknown =>
  (key === undefined ? [] : String(key).split(".")).reduce(
    (value, step) => Object.getOwnPropertyDescriptor(Object(value), step)?.value,
    item,
  );

export function toDecimal(value: unknown, where = ""): Big {
  const number = tryDecimal(value);
  refusePageNumbers(value);
  if (!number) throw new Error(`${where}${describe(value)} is not a number such as 1234.5`);
  if (number.c.length > MAX_DIGITS || Math.abs(number.e) > MAX_DIGITS)
    throw new Error(`a number has over ${MAX_DIGITS} digits`);
  return number;
}

export function decimalPlaces(value: unknown): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 20) return value;
  throw new Error(`${describe(value)} is not a number of decimals from 0 to 20`);
}

/** Returns a number if that is exact, so that it can be compared. Otherwise it returns the digits as a string. */
function toLiquidNumber(value: Big): number | string {
  const digits = value.toFixed();
  return String(Number(digits)) === digits ? Number(digits) : digits;
}

const binaryFilter = (operation: (a: Big, b: Big) => Big) => (a: unknown, b: unknown) =>
  toLiquidNumber(operation(toDecimal(a), toDecimal(b)));

function checkDivisor(value: Big): Big {
  if (value.eq(0)) throw new Error("division by zero");
  return value;
}

function sum(items: unknown, key?: unknown): number | string {
  if (!Array.isArray(items)) throw new Error(`${describe(items)} is not a list`);
  const amounts = items.map((item, index) => toDecimal(fieldOf(item, key), `in item ${index + 1}, `));
  return toLiquidNumber(amounts.reduce((total, amount) => total.plus(amount), new Decimal(0)));
}

export const NUMBER_FILTERS = {
  plus: binaryFilter((a, b) => a.plus(b)),
  minus: binaryFilter((a, b) => a.minus(b)),
  times: binaryFilter((a, b) => a.times(b)),
  divided_by: binaryFilter((a, b) => a.div(checkDivisor(b))),
  modulo: binaryFilter((a, b) => a.mod(checkDivisor(b)).plus(b).mod(b)),
  at_least: binaryFilter((a, b) => (a.gt(b) ? a : b)),
  at_most: binaryFilter((a, b) => (a.lt(b) ? a : b)),
  abs: (value: unknown) => toLiquidNumber(toDecimal(value).abs()),
  round: (value: unknown, count: unknown = 0) =>
    toLiquidNumber(toDecimal(value).round(decimalPlaces(count), Big.roundHalfUp)),
  floor: (value: unknown) =>
    toLiquidNumber(toDecimal(value).round(0, toDecimal(value).lt(0) ? Big.roundUp : Big.roundDown)),
  ceil: (value: unknown) =>
    toLiquidNumber(toDecimal(value).round(0, toDecimal(value).lt(0) ? Big.roundDown : Big.roundUp)),
  sum,
};
