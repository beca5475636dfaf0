// Warnings about data that is valid, and is printed as it is, but is probably a mistake.
import { type BlockOptions, block, type Content } from "octavo";
import { isDate } from "./cross-realm.js";
import type { Decimal } from "./decimal.js";
import type { FieldPath } from "./faults.js";
import { formatEnglishDay, type ParsedDay, readDate } from "./read-date.js";
import { type CheckedTax, statesTax, taxKindsOf } from "./tax-fields.js";

export type RecipeDiagnostic = NonNullable<BlockOptions["diagnostics"]>[number];

export function doubtfulData(path: FieldPath, message: string, hint: string): RecipeDiagnostic {
  return { level: "warning", type: "doubtful_data", path, message, hint };
}

/** Content that shows nothing, but makes the render report the diagnostics. */
export const reportDiagnostics = (diagnostics: readonly RecipeDiagnostic[]): Content =>
  diagnostics.length > 0 && block([], { diagnostics });

/** Warns if a date with a time of day was read in UTC, and falls on another day in this process's time zone. */
export function timeZoneWarnings({ day, localDay }: ParsedDay, path: FieldPath): RecipeDiagnostic[] {
  if (localDay === undefined) return [];
  const message = `It has a time of day, and is read as ${formatEnglishDay(day)}, its day in UTC. In the local time zone it is ${formatEnglishDay(localDay)}.`;
  return [doubtfulData(path, message, `pass the day alone: "${day}" or "${localDay}".`)];
}

/** `timeZoneWarnings` for a value that has not been parsed. */
export function dateWarnings(value: unknown, path: FieldPath): RecipeDiagnostic[] {
  const hasTime = isDate(value) || (typeof value === "string" && value.includes(":"));
  const parsed = hasTime ? readDate(value) : undefined;
  return parsed?.day === undefined ? [] : timeZoneWarnings(parsed, path);
}

/** `dateWarnings` for the fields of `data` at these paths, such as `["period", "from"]`. */
export function dateWarningsAt(data: unknown, paths: readonly (readonly string[])[]): RecipeDiagnostic[] {
  const valueAt = (path: readonly string[]) => path.reduce<unknown>((value, key) => Object(value)[key], data);
  return paths.flatMap((path) => dateWarnings(valueAt(path), path));
}

/** India's GST has these rates, for exports and for rough precious stones. */
const SMALL_INDIAN_RATES = ["0.1", "0.125", "0.25"];

/**
 * Warns of a tax rate that looks like a fraction (0.19 for 19%), and of a negative line with no tax among taxed lines.
 * Only the first line with each mistake is reported. `listName` is the field of the data that holds the lines.
 */
export function taxWarnings(
  lines: readonly (CheckedTax & { readonly amount: Decimal })[],
  listName: string,
  currency: string,
): RecipeDiagnostic[] {
  const warnings: RecipeDiagnostic[] = [];
  const isRealRate = (rate: Decimal) => currency === "INR" && SMALL_INDIAN_RATES.some((real) => rate.eq(real));
  const isFraction = (rate: Decimal | null | undefined) => rate?.gt(0) && rate.lt("0.3") && !isRealRate(rate);
  // A district may add a quarter of a percent to a state's tax, so named taxes are doubted only if all are that small.
  const fractionIndex = lines.findIndex(({ taxRate, taxes }) =>
    taxes?.length ? taxes.every(({ rate }) => isFraction(rate)) : isFraction(taxRate),
  );
  const { taxRate, taxes } = lines[fractionIndex] ?? {};
  const rate = taxRate ?? taxes?.[0]?.rate;
  if (rate) {
    const message = `A tax rate is in percent, so this one is ${rate}%.`;
    const hint = `if you mean ${rate.times(100)}%, pass ${rate.times(100)}.`;
    warnings.push(
      doubtfulData([listName, fractionIndex, ...(taxRate ? ["taxRate"] : ["taxes", 0, "rate"])], message, hint),
    );
  }
  const untaxedIndex = lines.findIndex((line) => !statesTax(line) && line.amount.lt(0));
  if (untaxedIndex >= 0 && lines.some((line) => taxKindsOf(line).some(({ rate }) => rate.gt(0)))) {
    const message = "The line is negative and states no tax, so it lowers the total but not the tax.";
    warnings.push(doubtfulData([listName, untaxedIndex, "taxRate"], message, "give it a taxRate, which may be 0."));
  }
  return warnings;
}
