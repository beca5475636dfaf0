// The date filters. A date is printed as it was written: no time zone is applied, and there is no "now".
import { localClock } from "../../../../recipes/shared/calendar-day.js";
import type { Locale } from "../../../../recipes/shared/locale.js";
import { formatEnglishDay, readDate as readDay } from "../../../../recipes/shared/read-date.js";
import { describe } from "../../../base/check.js";
import { LiquidFault } from "./errors.js";

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d|60)(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/;
const IN_UTC = /(?:Z|[+-]00:?00)$/;
const TYPED_TIME = /(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]m)?/i;
const DAY_MS = 86_400_000;

const midnightOf = (day: string) => new Date(`${day}T00:00:00Z`).getTime();

function isIso(text: string): boolean {
  const day = ISO.exec(text)?.[1];
  return day !== undefined && !Number.isNaN(midnightOf(day)) && new Date(midnightOf(day)).toISOString().startsWith(day);
}

/** Finds a time in text: "2:30 pm" gives "T14:30:00". Text with no time gives "". */
function typedTime(text: string): string {
  const [, hours, minutes, seconds = "00", amOrPm] = TYPED_TIME.exec(text) ?? [];
  if (hours === undefined) return "";
  const hour = amOrPm ? (Number(hours) % 12) + (amOrPm.toLowerCase() === "pm" ? 12 : 0) : Number(hours);
  return `T${String(hour).padStart(2, "0")}:${minutes}:${seconds}`;
}

/** Converts a date as people type it, such as "31.03.2026" or "31 Mar 2026", to ISO 8601. */
function toIso(value: unknown): string {
  if (typeof value !== "string") throw new Error(`${describe(value)} is not a date such as "2026-03-31"`);
  const text = value.trim();
  if (isIso(text)) return text;
  if (text === "now" || text === "today") throw new Error("a template has no clock, so pass the date in the data");
  const read = readDay(text);
  if (read.day === undefined) throw new LiquidFault(read.reason, read.hint);
  return read.day + typedTime(text);
}

export function readDate(value: unknown) {
  const iso = toIso(value);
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
export function localDayWarning(iso: string): string | undefined {
  if (!IN_UTC.test(iso)) return undefined;
  const read = readDay(new Date(iso));
  const local = read.day === undefined ? undefined : (read.localDay ?? read.day);
  if (local === undefined || iso.startsWith(local)) return undefined;
  return `${iso} is printed as ${formatEnglishDay(iso.slice(0, 10))}, its day in UTC, but it is ${formatEnglishDay(local)} in this time zone.`;
}

/** A warning if the pattern prints another time for this `Date`'s instant than the clock of this process shows. */
export function localTimeWarning(iso: string, pattern: string, locale: Locale) {
  const local = IN_UTC.test(iso) && localClock(new Date(iso)).toJSON()?.slice(0, 19).replace("T", " ");
  if (!local || !isIso(local)) return undefined;
  const [printed, localText] = [iso, local].map((time) => formatWithPattern(time, pattern, locale));
  if (printed === localText) return undefined;
  return {
    message: `A Date is printed as "${printed}", its time in UTC, but it is "${localText}" in this time zone.`,
    hint: `pass the time as text: "${local}", or "${iso}" if you mean UTC.`,
  };
}

/** Joins the day of `date` to the time of day of `iso`, as that was written. */
function withTimeOfDay(date: Date, iso: string): string {
  if (date.getUTCFullYear() < 0 || date.getUTCFullYear() > 9999) throw new Error("the year is not from 0 to 9999");
  return date.toISOString().slice(0, 10) + timeOfDay(iso);
}

export function addDays(value: unknown, days: unknown): string {
  if (typeof days !== "number" || !Number.isInteger(days) || Math.abs(days) > 1e6)
    throw new Error(`${describe(days)} is not a number of days`);
  const { time, iso } = readDate(value);
  return withTimeOfDay(new Date(time + days * DAY_MS), iso);
}

/** If the new month is too short, the result is its last day: 31 January plus one month is 28 or 29 February. */
export function addMonths(value: unknown, months: unknown): string {
  if (typeof months !== "number" || !Number.isInteger(months) || Math.abs(months) > 30_000)
    throw new Error(`${describe(months)} is not a number of months`);
  const { time, iso } = readDate(value);
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  date.setUTCDate(Math.min(day, date.getUTCDate()));
  return withTimeOfDay(date, iso);
}

/** Formats a date with a strftime pattern, such as "%d.%m.%Y". The only names that it can print are those of months. */
export function formatWithPattern(value: unknown, pattern: string, { months, shortMonths }: Locale): string {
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
  return pattern.replace(/%(-?)(.?)/g, (code, noPadding, letter) => {
    const text = codes.get(letter);
    if (text === undefined) throw new Error(`${code} is not one of %${[...codes.keys()].join(" %")}`);
    return noPadding ? text.replace(/^0/, "") : text;
  });
}
