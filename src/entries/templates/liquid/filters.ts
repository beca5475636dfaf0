// The filters that are ours. Those that format use the recipes' tables, and so give the same text everywhere.
import Big from "big.js";
import { type Context, Drop, type Token, toValue } from "liquidjs";
import { readCurrency } from "../../../../recipes/shared/currency.js";
import { formatsFor } from "../../../../recipes/shared/format.js";
import { decimalPlacesOf, findLocale, impliesUsd } from "../../../../recipes/shared/locale.js";
import { describe } from "../../../base/check.js";
import type { DateKind } from "../data.js";
import { Lru } from "../lru.js";
import { addDays, addMonths, inPattern, otherLocalDay, otherLocalTime, readDate, refuseAmbiguousDay } from "./dates.js";
import { LiquidFault } from "./fault.js";
import { decimal, NUMBER_FILTERS, places } from "./numbers.js";

/** What a version sets for its filters. */
export interface Custom {
  readonly locale?: string;
  readonly currency?: string;
  /** See `DIALECT`. */
  readonly dialect: number;
}

/** What the filters know of one render. */
export interface FilterContext extends Custom {
  /** Undefined unless this ISO time comes from a `Date`. Other text may be a local midnight that JSON has turned to UTC. */
  dateKind(iso: string): DateKind | undefined;
  /** Hears of each `money` that prints US dollars only because no currency is named. */
  onAssumedDollars(token: Token): void;
  warn(token: Token, message: string, hint: string): void;
}

/** The name of the context's register that holds the `FilterContext`. */
export const CUSTOM = "custom";

type This = { readonly context: Context; readonly token: Token };

const contextOf = ({ context }: This) => context.getRegister<FilterContext>(CUSTOM);

function styleOf(tag: string, currency: string) {
  const locale = findLocale(tag);
  if (!locale) throw new Error(`${describe(tag)} is not a known locale`);
  return { ...formatsFor(locale, currency), locale, cents: decimalPlacesOf(currency) };
}

const styles = new Lru<ReturnType<typeof styleOf>>(100, Number.POSITIVE_INFINITY);

/** A `nil` in the template passes over an argument. A `null` in the data is a fault, and must not become dollars. */
const given = (value: unknown) => (value === undefined || isNil(value) ? undefined : String(value));
const isNil = (value: unknown) => value instanceof Drop && toValue(value) === null;

function localeOf(custom: Custom, tag: unknown): string {
  if (tag === null) throw new LiquidFault("the locale is null", 'pass one such as "de-CH".');
  return given(tag) ?? custom.locale ?? "en-US";
}

function currencyOf(custom: Custom, code: unknown): string | undefined {
  if (code === null) throw new LiquidFault("the currency is null", 'pass an ISO 4217 code, such as "EUR".');
  const typed = given(code);
  if (typed === undefined) return custom.currency;
  const read = readCurrency(typed);
  if (read.code === undefined) throw new LiquidFault(read.reason, read.hint);
  return read.code;
}

/** `why` continues the sentence. `argument` is what the hint suggests that `money` be given. */
export function needsCurrency(why: string, argument = '"EUR"'): LiquidFault {
  const hint = `give the template the option currency (--currency), or write money: ${argument}.`;
  return new LiquidFault(`money needs a currency${why}`, hint);
}

/** Whether `money: code` takes US dollars for want of a currency, in a dialect in which that can be refused. */
export const lacksCurrency = ({ currency, dialect }: Custom, code: unknown): boolean =>
  dialect > 1 && currency === undefined && given(code) === undefined;

function style(custom: Custom, tag: unknown, currency = "USD") {
  const locale = localeOf(custom, tag);
  const found = styles.get(`${locale} ${currency}`) ?? styleOf(locale, currency);
  styles.set(`${locale} ${currency}`, found, 1);
  return found;
}

/** The formats for `money: code, tag`. */
export function moneyStyle(custom: Custom, code: unknown, tag: unknown) {
  const found = style(custom, tag, currencyOf(custom, code));
  const locale = localeOf(custom, tag);
  if (lacksCurrency(custom, code) && !impliesUsd(locale))
    throw needsCurrency(`, since the locale ${describe(locale)} does not use US dollars`);
  return found;
}

function inStyle(kind: "number" | "percent") {
  return function (this: This, value: unknown, count?: unknown, locale?: unknown) {
    const exact = decimal(value);
    const format = style(contextOf(this), locale)[kind];
    return given(count) === undefined
      ? format(exact)
      : format(exact.round(places(count), Big.roundHalfUp), places(count));
  };
}

/** A value is always text, so there is nothing to escape. These are here for templates that were written for a browser. */
const unchanged = (value: unknown) => value;

export const OWN_FILTERS = {
  ...NUMBER_FILTERS,
  money(this: This, value: unknown, currency?: unknown, locale?: unknown) {
    const custom = contextOf(this);
    const { money, cents } = moneyStyle(custom, currency, locale);
    if (lacksCurrency(custom, currency)) custom.onAssumedDollars(this.token);
    return money(decimal(value).round(cents, Big.roundHalfUp));
  },
  number: inStyle("number"),
  percent: inStyle("percent"),
  date(this: This, value: unknown, pattern?: unknown, tag?: unknown) {
    const custom = contextOf(this);
    const { day, shortDay, locale } = style(custom, tag);
    const written = readDate(value);
    const kind = custom.dateKind(written.iso);
    // With its hour, a time says what it is. Alone, its day in UTC may not be the day that was meant.
    if (!/%-?H/.test(String(pattern)) && kind !== "local") {
      if (custom.dialect > 1 && !kind) refuseAmbiguousDay(written.iso);
      const doubt = otherLocalDay(written.iso);
      if (doubt) custom.warn(this.token, doubt, 'pass the day as text, such as "2026-03-31".');
    }
    const format = new Map<unknown, typeof day>([
      ["long", day],
      ["short", shortDay],
    ]).get(pattern ?? "long");
    if (format) return format(written.day);
    const text = inPattern(written.iso, String(pattern), locale);
    if (kind === "instant" && /%-?[HM]/.test(String(pattern))) {
      const doubt = otherLocalTime(written.iso, String(pattern), locale);
      if (doubt) custom.warn(this.token, doubt.message, doubt.hint);
    }
    return text;
  },
  add_days: addDays,
  add_months: addMonths,
  escape: unchanged,
  escape_once: unchanged,
  newline_to_br: unchanged,
};
