// The caller's data, copied as JSON, which is how a record keeps it. Every render reads that copy, so a record renders the
// same bytes again in any process and any time zone.
import { calendarDay, isDayBoundary } from "../../../recipes/shared/calendar-day.js";
import { describe, invalid, isRecord, mismatch } from "../../base/check.js";
import { isDate } from "../../base/cross-realm.js";
import { mayHaveLostDigits } from "../../base/exact-number.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";

/** What a `Date` became: its "instant" in UTC or, at the start or the end of a local day, its "local" date and time. */
export type DateKind = "instant" | "local";

export interface DataCopy {
  readonly json: string;
  /** The instant of each `Date`, as ISO text in UTC, by its path. */
  readonly dates: ReadonlyMap<string, string>;
  /** The text that `json` has for each `Date`. */
  readonly dateTexts: ReadonlyMap<string, DateKind>;
  /** The first number that may have lost digits before it got here. */
  readonly inexact?: { readonly path: string; readonly value: number };
}

function kindOf(value: object): string | undefined {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Object" || tag === "Array" ? undefined : tag;
}

/** Midnight or 23:59:59 of the local day, written as if it were in UTC. */
function boundaryText(date: Date): string {
  const time = calendarDay(date);
  if (date.getSeconds() === 59) time.setUTCHours(23, 59, 59, date.getMilliseconds());
  return time.toISOString();
}

export function copyData(data: unknown, root: string): DataCopy {
  if (!isRecord(data) || kindOf(data)) throw mismatch(root, "an object", data);
  const dates = new Map<string, string>();
  const dateTexts = new Map<string, DateKind>();
  let inexact: DataCopy["inexact"];

  function copy(given: unknown, path: string, depth: number): unknown {
    if (depth > LIMITS.nesting)
      throw limitExceeded("nesting", "The depth of nesting", path.slice(0, 100), "does the data hold itself?");
    if (ArrayBuffer.isView(given)) throw invalid(path, "Data cannot hold bytes.", "pass a picture as a data: URL.");
    const value: unknown = isRecord(given) && typeof given.toJSON === "function" ? given.toJSON() : given;
    // A subclass of Date may write itself in a zone of its own, which is then kept.
    if (isDate(given) && typeof value === "string" && value.endsWith("Z")) {
      dates.set(path, value);
      const isLocal = isDayBoundary(given);
      const text = isLocal ? boundaryText(given) : value;
      if (dateTexts.get(text) !== "instant") dateTexts.set(text, isLocal ? "local" : "instant");
      return text;
    }
    if (typeof value === "bigint") return String(value);
    if (typeof value === "number" && mayHaveLostDigits(value)) inexact ??= { path, value };
    if (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value) || given === null)
      return value;
    if (
      typeof value !== "object" ||
      value === null ||
      kindOf(value) ||
      ("brand" in value && typeof value.brand === "symbol")
    )
      throw invalid(
        path,
        `Data must be what JSON can hold, but this is ${value ? (kindOf(Object(value)) ?? "a node") : describe(given)}.`,
        "pass strings, numbers, valid dates, arrays and plain objects.",
      );
    if (Array.isArray(value))
      return Array.from(value, (item, index) => copy(item ?? null, `${path}[${index}]`, depth + 1));
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => [key, copy(item, `${path}.${key}`, depth + 1)]));
  }

  const json = JSON.stringify(copy(data, root, 0));
  return { json, dates, dateTexts, inexact };
}

export function refuseInexact({ inexact }: DataCopy): void {
  if (!inexact) return;
  throw invalid(
    inexact.path,
    `The number ${inexact.value} is too large for JavaScript to hold exactly, so its last digits may be wrong.`,
    "pass it as a string or a bigint.",
  );
}

/** The path of the first place where a record's data differs from `data`. A `Date` also matches its exact instant. */
export function firstDifference(recorded: unknown, { json, dates }: DataCopy): string | undefined {
  function compare(a: unknown, b: unknown, path: string): string | undefined {
    if (typeof a !== "object" || typeof b !== "object" || !a || !b || Array.isArray(a) !== Array.isArray(b))
      return a === b || (typeof a === "string" && a === dates.get(path)) ? undefined : path;
    const [left, right] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
    for (const key of new Set([...left.keys(), ...right.keys()])) {
      const found = compare(left.get(key), right.get(key), Array.isArray(a) ? `${path}[${key}]` : `${path}.${key}`);
      if (found) return found;
    }
    return undefined;
  }
  return compare(recorded, JSON.parse(json), "data");
}
