import { type Check, type Checked, fields, mismatch, oneOrMany } from "../base/check.js";
import { isDate } from "../base/cross-realm.js";
import { shownText } from "../base/debris.js";
import { language } from "./text-style.js";

export interface Metadata {
  readonly title?: string;
  readonly author?: string;
  readonly subject?: string;
  readonly keywords?: string | readonly string[];
  /** A BCP 47 tag. Text inherits it. */
  readonly lang?: string;
  /** A `Date`, or ISO 8601 text, which is read in UTC unless it has an offset. Without it the file has no date. */
  readonly created?: Date | string;
}

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?:Z|([+-])(\d\d):?(\d\d))?)?$/;

function parseInstant(text: string): Date | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour = "00", minute = "00", second = "00", sign = "+", hours = "00", minutes = "00"] =
    match;
  const clock = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  const asUtc = new Date(`${clock}Z`);
  // Some runtimes roll 30 February over into March.
  if (Number.isNaN(asUtc.getTime()) || !asUtc.toISOString().startsWith(clock)) return undefined;
  return new Date(`${clock}${sign}${hours}:${minutes}`);
}

/** An instant in UTC, to the second: "2026-03-31T12:00:00Z". */
const instant: Check<string> = (value, path) => {
  const date = typeof value === "string" ? parseInstant(value) : value;
  if (isDate(date) && date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999) {
    return `${date.toISOString().slice(0, 19)}Z`;
  }
  throw mismatch(path, "a date", value, 'pass a valid Date, or text such as "2026-03-31" or "2026-03-31T12:00:00Z".');
};

const METADATA = {
  title: shownText,
  author: shownText,
  subject: shownText,
  keywords: oneOrMany(shownText),
  lang: language,
  created: instant,
} satisfies Record<keyof Metadata, unknown>;

export type CheckedMetadata = Checked<typeof METADATA>;

export const metadata: Check<CheckedMetadata> = fields("the metadata", METADATA);
