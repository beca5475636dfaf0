// Reads a calendar day from a `Date`, or from text as people type it.
//
// Text is split into an optional weekday, the date and an optional time. The date is matched against each known form,
// which gives a list of the days that it can mean. Nothing is guessed: "03/04/2026" can mean two days, so it is
// refused, and the reason names both. This file imports no schema library, so that the filters of templates can use it
// too.
import { calendarDay, isDayBoundary, localDay } from "./calendar-day.js";
import { isDate } from "./cross-realm.js";
import { findMonthsByName } from "./locale.js";

export interface ParsedDay {
  /** "YYYY-MM-DD". */
  readonly day: string;
  /** Set if the value had a time of day, was read in UTC, and falls on this other day in the process's time zone. */
  readonly localDay?: string;
}

export interface InvalidDay {
  readonly day?: undefined;
  /** A clause that starts in lower case, such as `"2026-02-30" is not a real date`. */
  readonly reason: string;
  readonly hint: string;
  /** The days that ambiguous text can mean, as "YYYY-MM-DD". */
  readonly candidates?: readonly string[];
}

const DAY = 86_400_000;
const HOUR = 3_600_000;
/**
 * The offsets of the time zones east of UTC. 12 is left out, because programs write noon UTC on purpose, as a time that
 * is on the same day in nearly every zone.
 */
const HOURS_AHEAD = [1, 2, 3, 3.5, 4, 4.5, 5, 5.5, 5.75, 6, 6.5, 7, 8, 9, 9.5, 10, 10.5, 11, 13];
const MAX_DATE_LENGTH = 100;
const FORMAT_HINT = 'write it as "YYYY-MM-DD", such as "2026-03-31".';

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");

const ALWAYS_VALID_ISO_DAY = /^[1-9]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])$/;
const YEAR_FIRST = /^(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?) ?[.日일]?$/;
const DIGITS_ONLY = /^((?:19|20)\d\d)(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?) ?([-/.]) ?(\d\d?) ?\2 ?(\d{4})\.?$/;
const SHORT_YEAR = /^\d\d?[-/. ]+(\d\d?|[^-\d/., ]+)[-/. ]+\d\d$/u;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|er|º)?[-/. ]*(?:of |de )?([^-\d/., ]+)[-/., ]*(?:de )?(\d{4})$/iu;
const NAME_THEN_DAY = /^([^-\d/., ]+)[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/., ]+(\d{4})$/iu;
const WEEKDAY = /^(sun|mon|tue|wed|thu|fri|sat)[a-z]*\.?,? /i;
const TIME =
  /(?:T|,? (?:at )?)([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?([ap]m)? ?(Z|UTC|GMT)?([+-]\d\d?(?::?\d\d)?)?$/i;
/** What `String(date)` has after its offset, such as " (Central European Summer Time)". */
const ZONE_NAME = /(?<=GMT[+-]\d{4}) \(.{1,80}\)$/;

const isoDay = (date: Date) => date.toISOString().slice(0, 10);
const midnightOf = (day: string) => new Date(`${day}T00:00:00Z`);
const isInRange = (date: Date) => date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999;

/** The day as a list of one, or an empty list if the calendar has no such day. */
function validDays(year: string, month: string | number, day: string): string[] {
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  return isInRange(date) && date.getUTCMonth() + 1 === Number(month) ? [isoDay(date)] : [];
}

/** English names come first, so that the other languages' tables are loaded only when they are needed. */
function monthNumbers(name: string): readonly number[] {
  const typed = name.toLowerCase();
  const index = MONTHS.findIndex((month) => typed.length >= 3 && month.toLowerCase().startsWith(typed));
  return index >= 0 ? [index + 1] : findMonthsByName(typed);
}

/** Every valid day that a date with no time can mean. Undefined if the text is in no known form. */
function candidateDays(text: string): string[] | undefined {
  const yearFirst = YEAR_FIRST.exec(text) ?? DIGITS_ONLY.exec(text);
  if (yearFirst) {
    const [, year = "", month = "", day = ""] = yearFirst;
    return validDays(year, month, day);
  }
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) {
    const [, first = "", separator, second = "", year = ""] = yearLast;
    // Every country that writes dates with dots and the year last puts the day first.
    const monthFirst = separator === "." ? [] : validDays(year, first, second);
    return [...new Set([...validDays(year, second, first), ...monthFirst])];
  }
  const dayFirst = DAY_THEN_NAME.exec(text);
  const [, first = "", second = "", year = ""] = dayFirst ?? NAME_THEN_DAY.exec(text) ?? [];
  const [day, name] = dayFirst ? [first, second] : [second, first];
  const months = name ? monthNumbers(name) : [];
  return months.length > 0 ? months.flatMap((month) => validDays(year, month, day)) : undefined;
}

/** Formats "2026-04-03" as "3 April 2026", for messages. */
export function formatEnglishDay(day: string): string {
  const date = midnightOf(day);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

/** The instant's day in UTC, which is the same on every machine. */
function readInstant(instant: Date): ParsedDay {
  const day = isoDay(instant);
  const local = isoDay(localDay(instant));
  return instant.getTime() % DAY === 0 || local === day ? { day } : { day, localDay: local };
}

/**
 * A time with no zone, or with the writer's own offset, is on the day that is written. A time in UTC is read like a
 * `Date`, unless it may be midnight in a zone to the east: JSON writes 31 March in Berlin as "2026-03-30T22:00:00Z".
 */
function readTime(day: string, time: RegExpExecArray, quoted: string): ParsedDay | InvalidDay {
  const [, hours, minutes, seconds = "0", amOrPm, zone, offset] = time;
  // "GMT+0000" is the writer's own offset, as `String(date)` gives it in London.
  const isUtc = offset === undefined ? zone !== undefined : zone === undefined && !/[1-9]/.test(offset);
  if (!isUtc) return { day };
  const hour = amOrPm ? (Number(hours) % 12) + (amOrPm.toLowerCase() === "pm" ? 12 : 0) : Number(hours);
  const sinceMidnight = hour * HOUR + Number(minutes) * 60_000 + Number(seconds.replace(",", ".")) * 1000;
  const midnight = midnightOf(day).getTime();
  const next = new Date(midnight + DAY);
  const mayBeMidnight = HOURS_AHEAD.includes((DAY - sinceMidnight) / HOUR) && isInRange(next);
  if (!mayBeMidnight) return readInstant(new Date(midnight + sinceMidnight));
  const offsetText = new Date(DAY - sinceMidnight).toISOString().slice(11, 16);
  return {
    reason: `${quoted} is ambiguous: it is ${formatEnglishDay(day)} in UTC, and the start of ${formatEnglishDay(isoDay(next))} at UTC+${offsetText}`,
    hint: `write "${day}" or "${isoDay(next)}".`,
    candidates: [day, isoDay(next)],
  };
}

function readText(typed: string): ParsedDay | InvalidDay {
  // Fast path: a statement may have a million dates, and nearly all are in this form.
  if (ALWAYS_VALID_ISO_DAY.test(typed)) return { day: typed };
  const cleaned = typed
    .replace(/[\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(ZONE_NAME, "");
  const quoted = JSON.stringify(cleaned.length > MAX_DATE_LENGTH ? `${cleaned.slice(0, 40)}…` : cleaned);
  if (cleaned.length > MAX_DATE_LENGTH) return { reason: `${quoted} is not a real date`, hint: FORMAT_HINT };
  const time = TIME.exec(cleaned);
  const weekday = WEEKDAY.exec(cleaned);
  const text = cleaned.slice(weekday?.[0].length, time?.index);
  const candidates = candidateDays(text);
  if (!candidates && SHORT_YEAR.test(text))
    return { reason: `${quoted} is ambiguous: its year needs four digits`, hint: FORMAT_HINT };
  const [day] = candidates ?? [];
  if (!candidates || !day) return { reason: `${quoted} is not a real date`, hint: FORMAT_HINT };
  if (candidates.length > 1) {
    const hint = `write ${candidates.map((each) => `"${each}"`).join(" or ")}.`;
    return {
      reason: `${quoted} is ambiguous: it can be ${candidates.map(formatEnglishDay).join(" or ")}`,
      hint,
      candidates,
    };
  }
  if (weekday && !WEEKDAYS[midnightOf(day).getUTCDay()]?.startsWith(weekday[0].slice(0, 3).toLowerCase()))
    return {
      reason: `${quoted} is not a real date: ${formatEnglishDay(day)} is on another day of the week`,
      hint: FORMAT_HINT,
    };
  return time ? readTime(day, time, quoted) : { day };
}

/** The day that a `Date` or some text stands for, or why there is none. `calendarDay` says how a `Date` is read. */
export function readDate(value: string | Date): ParsedDay | InvalidDay {
  if (!isDate(value)) return readText(value);
  if (!isInRange(value) || !isInRange(calendarDay(value)))
    return { reason: "the Date is not a real date in the years 1 to 9999", hint: FORMAT_HINT };
  return isDayBoundary(value) ? { day: isoDay(calendarDay(value)) } : readInstant(value);
}
