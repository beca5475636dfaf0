// Dates as they were written: no time zone is applied, and there is no "now".
import { localClock } from "../../../../recipes/shared/calendar-day.js";
import type { Locale } from "../../../../recipes/shared/locale.js";
import { formatEnglishDay, readDate as readDay } from "../../../../recipes/shared/read-date.js";
import { describe } from "../../../base/check.js";
import { LiquidFault } from "./fault.js";

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d|60)(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/;
const IN_UTC = /(?:Z|[+-]00:?00)$/;
const TYPED_TIME = /(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]m)?/i;
const DAY = 86_400_000;

const midnightOf = (day: string) => new Date(`${day}T00:00:00Z`).getTime();

function isIso(text: string): boolean {
  const day = ISO.exec(text)?.[1];
  return day !== undefined && !Number.isNaN(midnightOf(day)) && new Date(midnightOf(day)).toISOString().startsWith(day);
}

/** "T14:30:00" for text with "2:30 pm" in it, and nothing for text with no time. */
function typedTime(text: string): string {
  const [, hours, minutes, seconds = "00", half] = TYPED_TIME.exec(text) ?? [];
  if (hours === undefined) return "";
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hours);
  return `T${String(hour).padStart(2, "0")}:${minutes}:${seconds}`;
}

/** A date as people type it, such as "31.03.2026" or "31 Mar 2026", in ISO 8601. */
function asIso(value: unknown): string {
  if (typeof value !== "string") throw new Error(`${describe(value)} is not a date such as "2026-03-31"`);
  const text = value.trim();
  if (isIso(text)) return text;
  if (text === "now" || text === "today") throw new Error("a template has no clock, so pass the date in the data");
  const read = readDay(text);
  if (read.day === undefined) throw new LiquidFault(read.reason, read.hint);
  return read.day + typedTime(text);
}

export function readDate(value: unknown) {
  const iso = asIso(value);
  const [, day = "", hour = "00", minute = "00", second = "00"] = ISO.exec(iso) ?? [];
  return { iso, day, hour, minute, second, time: midnightOf(day) };
}

/** The part of an ISO date after its day, such as "T22:00:00.000Z". `add_days` and `add_months` keep it. */
export const timeOfDay = (iso: string) => iso.slice(10);

/** Refuses a time in UTC that may be midnight further east: JSON writes 31 March in Berlin as "2026-03-30T22:00:00Z". */
export function refuseAmbiguousDay(iso: string): void {
  const read = IN_UTC.test(iso) ? readDay(iso) : undefined;
  if (read && read.day === undefined && read.candidates)
    throw new LiquidFault(read.reason, `${read.hint} To print the day in UTC, put "| slice: 0, 10" before "| date".`);
}

/** A warning if `iso` is a time in UTC that falls on another day in this process's time zone. */
export function otherLocalDay(iso: string): string | undefined {
  if (!IN_UTC.test(iso)) return undefined;
  const read = readDay(new Date(iso));
  const local = read.day === undefined ? undefined : (read.localDay ?? read.day);
  if (local === undefined || iso.startsWith(local)) return undefined;
  return `${iso} is printed as ${formatEnglishDay(iso.slice(0, 10))}, its day in UTC, but it is ${formatEnglishDay(local)} in this time zone.`;
}

/** A warning if the pattern prints another time for this `Date`'s instant than the clock of this process shows. */
export function otherLocalTime(iso: string, pattern: string, locale: Locale) {
  const local = IN_UTC.test(iso) && localClock(new Date(iso)).toJSON()?.slice(0, 19).replace("T", " ");
  if (!local || !isIso(local)) return undefined;
  const [printed, shown] = [iso, local].map((time) => inPattern(time, pattern, locale));
  if (printed === shown) return undefined;
  return {
    message: `A Date is printed as "${printed}", its time in UTC, but it is "${shown}" in this time zone.`,
    hint: `pass the time as text: "${local}", or "${iso}" if you mean UTC.`,
  };
}

/** The time of day stays as it was written. */
function movedTo(date: Date, iso: string): string {
  if (date.getUTCFullYear() < 0 || date.getUTCFullYear() > 9999) throw new Error("the year is not from 0 to 9999");
  return date.toISOString().slice(0, 10) + timeOfDay(iso);
}

export function addDays(value: unknown, days: unknown): string {
  if (typeof days !== "number" || !Number.isInteger(days) || Math.abs(days) > 1e6)
    throw new Error(`${describe(days)} is not a number of days`);
  const { time, iso } = readDate(value);
  return movedTo(new Date(time + days * DAY), iso);
}

/** A day that the month lacks becomes its last. */
export function addMonths(value: unknown, months: unknown): string {
  if (typeof months !== "number" || !Number.isInteger(months) || Math.abs(months) > 30_000)
    throw new Error(`${describe(months)} is not a number of months`);
  const { time, iso } = readDate(value);
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  date.setUTCDate(Math.min(day, date.getUTCDate()));
  return movedTo(date, iso);
}

/** The codes of strftime that need no more than CLDR's months. */
export function inPattern(value: unknown, pattern: string, { months, shortMonths }: Locale): string {
  const { day, hour, minute, second } = readDate(value);
  const [year = "", month = "", date = ""] = day.split("-");
  const index = Number(month) - 1;
  const codes = new Map(
    Object.entries({
      Y: year,
      y: year.slice(2),
      m: month,
      d: date,
      e: String(Number(date)),
      B: months[index],
      b: shortMonths[index],
      F: day,
      H: hour,
      M: minute,
      S: second,
      "%": "%",
    }),
  );
  if (!pattern.includes("%"))
    throw new Error(`${describe(pattern)} is not "long", "short" or a pattern such as "%d.%m.%Y"`);
  return pattern.replace(/%(-?)(.?)/g, (code, bare, letter) => {
    const text = codes.get(letter);
    if (text === undefined) throw new Error(`${code} is not one of %${[...codes.keys()].join(" %")}`);
    return bare ? text.replace(/^0/, "") : text;
  });
}
