// Octavo's own Liquid filters. They format with the recipes' locale tables, and so give the same text on every machine.
import Big from "big.js";
import { type Context, Drop, type Token, toValue } from "liquidjs";
import { readCurrency } from "../../../../recipes/shared/currency.js";
import { formatsFor } from "../../../../recipes/shared/format.js";
import { decimalPlacesOf, findLocale, impliesUsd } from "../../../../recipes/shared/locale.js";
import { BoundedCache } from "../../../base/cache.js";
import { describe } from "../../../base/check.js";
import type { DateKind } from "../data.js";
import {
  addDays,
  addMonths,
  formatWithPattern,
  localDayWarning,
  localTimeWarning,
  readDate,
  refuseAmbiguousDay,
} from "./dates.js";
import { LiquidFault } from "./errors.js";
import { decimalPlaces, NUMBER_FILTERS, toDecimal } from "./numbers.js";

/** The options of a version that its filters use. */
export interface FilterSettings {
  readonly locale?: string;
  readonly currency?: string;
  /** See `DIALECT`. */
  readonly dialect: number;
}

/** What the filters know of one render. */
export interface FilterContext extends FilterSettings {
  /**
   * Returns `undefined` unless this ISO time comes from a `Date`. Other text may be a local midnight that JSON has
   * turned into UTC.
   */
  dateKind(iso: string): DateKind | undefined;
  /** Called for each `money` filter that prints US dollars only because no currency is named. */
  onAssumedDollars(token: Token): void;
  warn(token: Token, message: string, hint: string): void;
}

/** The name of the context's register that holds the `FilterContext`. */
export const FILTER_CONTEXT = "custom";

type FilterThis = { readonly context: Context; readonly token: Token };

const contextOf = ({ context }: FilterThis) => context.getRegister<FilterContext>(FILTER_CONTEXT);

function createFormats(tag: string, currency: string) {
  const locale = findLocale(tag);
  if (!locale) throw new Error(`${describe(tag)} is not a known locale`);
  return { ...formatsFor(locale, currency), locale, fractionDigits: decimalPlacesOf(currency) };
}

const formatsCache = new BoundedCache<string, ReturnType<typeof createFormats>>(100);

/**
 * A `nil` in the template skips an argument. A `null` in the data is a mistake, and must not fall back to US dollars.
 */
const argumentText = (value: unknown) => (value === undefined || isNil(value) ? undefined : String(value));
const isNil = (value: unknown) => value instanceof Drop && toValue(value) === null;

function localeOf(filterSettings: FilterSettings, tag: unknown): string {
  if (tag === null) throw new LiquidFault("the locale is null", 'pass one such as "de-CH".');
  return argumentText(tag) ?? filterSettings.locale ?? "en-US";
}

function currencyOf(filterSettings: FilterSettings, code: unknown): string | undefined {
  if (code === null) throw new LiquidFault("the currency is null", 'pass an ISO 4217 code, such as "EUR".');
  const typed = argumentText(code);
  if (typed === undefined) return filterSettings.currency;
  const read = readCurrency(typed);
  if (read.code === undefined) throw new LiquidFault(read.reason, read.hint);
  return read.code;
}

/** `why` continues the message's sentence. `argument` is what the hint suggests passing to `money`. */
export function needsCurrency(why: string, argument = '"EUR"'): LiquidFault {
  const hint = `give the template the option currency (--currency), or write money: ${argument}.`;
  return new LiquidFault(`money needs a currency${why}`, hint);
}

/** Whether `money: code` falls back to US dollars, in a dialect that may refuse that. */
export const lacksCurrency = ({ currency, dialect }: FilterSettings, code: unknown): boolean =>
  dialect > 1 && currency === undefined && argumentText(code) === undefined;

function cachedFormats(filterSettings: FilterSettings, tag: unknown, currency = "USD") {
  const locale = localeOf(filterSettings, tag);
  const key = `${locale} ${currency}`;
  return formatsCache.get(key) ?? formatsCache.set(key, createFormats(locale, currency));
}

/** The formats for `money: code, tag`. */
export function moneyFormats(filterSettings: FilterSettings, code: unknown, tag: unknown) {
  const found = cachedFormats(filterSettings, tag, currencyOf(filterSettings, code));
  const locale = localeOf(filterSettings, tag);
  if (lacksCurrency(filterSettings, code) && !impliesUsd(locale))
    throw needsCurrency(`, since the locale ${describe(locale)} does not use US dollars`);
  return found;
}

function numberFilter(kind: "number" | "percent") {
  return function (this: FilterThis, value: unknown, count?: unknown, locale?: unknown) {
    const exact = toDecimal(value);
    const format = cachedFormats(contextOf(this), locale)[kind];
    return argumentText(count) === undefined
      ? format(exact)
      : format(exact.round(decimalPlaces(count), Big.roundHalfUp), decimalPlaces(count));
  };
}

/** A value is always text, so there is nothing to escape. These are here for templates that were written for a browser. */
const identity = (value: unknown) => value;

export const OCTAVO_FILTERS = {
  ...NUMBER_FILTERS,
  money(this: FilterThis, value: unknown, currency?: unknown, locale?: unknown) {
    const filterSettings = contextOf(this);
    const { money, fractionDigits } = moneyFormats(filterSettings, currency, locale);
    if (lacksCurrency(filterSettings, currency)) filterSettings.onAssumedDollars(this.token);
    return money(toDecimal(value).round(fractionDigits, Big.roundHalfUp));
  },
  number: numberFilter("number"),
  percent: numberFilter("percent"),
  date(this: FilterThis, value: unknown, pattern?: unknown, tag?: unknown) {
    const filterSettings = contextOf(this);
    const { day, shortDay, locale } = cachedFormats(filterSettings, tag);
    const written = readDate(value);
    const kind = filterSettings.dateKind(written.iso);
    // If the pattern prints the hour, the reader can see which time it is. Without the hour, the day in UTC may not be
    // the day that was meant.
    if (!/%-?H/.test(String(pattern)) && kind !== "local") {
      if (filterSettings.dialect > 1 && !kind) refuseAmbiguousDay(written.iso);
      const warning = localDayWarning(written.iso);
      if (warning) filterSettings.warn(this.token, warning, 'pass the day as text, such as "2026-03-31".');
    }
    const format = new Map<unknown, typeof day>([
      ["long", day],
      ["short", shortDay],
    ]).get(pattern ?? "long");
    if (format) return format(written.day);
    const text = formatWithPattern(written.iso, String(pattern), locale);
    if (kind === "instant" && /%-?[HM]/.test(String(pattern))) {
      const warning = localTimeWarning(written.iso, String(pattern), locale);
      if (warning) filterSettings.warn(this.token, warning.message, warning.hint);
    }
    return text;
  },
  add_days: addDays,
  add_months: addMonths,
  escape: identity,
  escape_once: identity,
  newline_to_br: identity,
};
