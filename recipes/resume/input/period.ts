// Reads the dates of an entry.

import { readDate } from "../../shared/read-date.js";
import type { CalendarDate, DataPath, EntryDate, Period } from "../cv.js";
import type { InputProblems } from "./problems.js";

const ISO = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[T ]\d\d:[\d:.+Z-]*)?)?)?$/;
const ONGOING = /^(present|current|now|ongoing|today)$/i;
const HINT = "write it as 2024-03-31, 2024-03 or 2024.";

/** Parses "2024", "2024-03" or "2024-03-31". Undefined for any other form, and for a date that does not exist. */
export function parseIsoDate(text: string): CalendarDate | undefined {
  const [year, month, day] = (ISO.exec(text) ?? []).slice(1).map((part) => (part ? Number(part) : undefined));
  if (!year || month === 0 || day === 0) return undefined;
  const date = new Date(Date.UTC(2000 + (year % 400), (month ?? 1) - 1, day ?? 1));
  return date.getUTCMonth() + 1 === (month ?? 1) ? [year, month, day] : undefined;
}

/** Like `parseIsoDate`, but also accepts a full date in any form that is not ambiguous, such as "31.03.2026". */
export const parseDate = (text: string): CalendarDate | undefined =>
  parseIsoDate(text) ?? parseIsoDate(readDate(text).day ?? "");

/** Compares two dates only as precisely as both are known: 2024 is not before 2024-03. */
function isBefore(a: CalendarDate, b: CalendarDate): boolean {
  const index = a.findIndex((part, at) => part !== b[at]);
  return (a[index] ?? Number.NaN) < (b[index] ?? Number.NaN);
}

export interface DateField {
  readonly text: string | null | undefined;
  readonly path: DataPath;
}

/** Reads one date. Text such as "Fall 2023" is kept as it is, but with `isStrict` it is a fault. */
export function readEntryDate(
  { text, path }: DateField,
  problems: InputProblems,
  isStrict = false,
): EntryDate | undefined {
  if (!text) return undefined;
  const isIso = ISO.test(text);
  const [, year, month, day] = ISO.exec(text) ?? [];
  // A day such as 31 September is a common slip, and its month is not in doubt.
  const monthAlone = Number(day) <= 31 && !parseIsoDate(text) && parseIsoDate(`${year}-${month}`);
  if (monthAlone) {
    problems.addDiagnostic(
      "doubtful_data",
      path,
      `The month has no day ${Number(day)}, so only ${year}-${month} is read.`,
    );
    return monthAlone;
  }
  const date = isStrict ? parseDate(text) : parseIsoDate(text);
  const parsed = (isIso ? text.includes(":") : isStrict) ? readDate(text) : undefined;
  // A résumé prints only months, so an ambiguous date is accepted if all its readings are in one month.
  if (parsed && parsed.day === undefined && new Set(parsed.candidates?.map((each) => each.slice(0, 7))).size > 1) {
    problems.addFault(path, parsed.reason, parsed.hint);
    return text;
  }
  // "2019-21" is a range of years, but "2021-19" is a mistake.
  const isMistake = isStrict || day !== undefined || (Number(month) <= Number(year) % 100 && !/99-00$/.test(text));
  if (!date && isMistake) problems.addFault(path, `"${text}" is not a date`, HINT);
  return date ?? text;
}

/** A start with no end is still going on, and an end with no start is a single date. */
export function readPeriod(
  from: DateField,
  to: DateField,
  problems: InputProblems,
  isStrict = false,
): Period | undefined {
  const isOngoing = ONGOING.test(to.text ?? "");
  const [start, end] = [
    readEntryDate(from, problems, isStrict),
    isOngoing ? undefined : readEntryDate(to, problems, isStrict),
  ];
  if (typeof start === "object" && typeof end === "object" && isBefore(end, start))
    problems.addFault(to.path, `it is before the start, ${from.text}`, "correct one of the two dates.");
  if (start !== undefined) return { start, end: end ?? { isOpen: true } };
  return to.text ? { end: end ?? { isOpen: true } } : undefined;
}
