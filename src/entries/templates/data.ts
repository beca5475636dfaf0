// Copies and checks the caller's data. The copy is JSON, which is how a record keeps it. Every render reads that copy,
// so a record renders the same bytes again in any process and any time zone.

import { OctavoError } from "octavo";
import { calendarDay, isDayBoundary } from "../../../recipes/shared/calendar-day.js";
import { describe, invalid, isRecord, mismatch } from "../../base/check.js";
import { isDate } from "../../base/cross-realm.js";
import { mayHaveLostDigits } from "../../base/exact-number.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import { childPath, type Path, pathOf, segmentsOf } from "../../base/path.js";

/**
 * How a `Date` is written in the copy. Usually it is its "instant" in UTC. At the start or the end of a local day, it
 * is its "local" date and time.
 */
export type DateKind = "instant" | "local";

export interface DataCopy {
  readonly json: string;
  /** The instant of each `Date`, as ISO text in UTC, by its path. */
  readonly dates: ReadonlyMap<string, string>;
  /** The text that `json` has for each `Date`, and which kind of text it is. */
  readonly dateTexts: ReadonlyMap<string, DateKind>;
  /** The first number that may have lost digits before it got here. */
  readonly inexact?: { readonly path: Path; readonly value: number };
}

/** Returns a name such as "Map" or "Promise", and `undefined` for an ordinary object or an array. */
function builtInClassOf(value: object): string | undefined {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Object" || tag === "Array" ? undefined : tag;
}

/** Midnight or 23:59:59 of the local day, written as if it were in UTC. */
function boundaryText(date: Date): string {
  const time = calendarDay(date);
  if (date.getSeconds() === 59) time.setUTCHours(23, 59, 59, date.getMilliseconds());
  return time.toISOString();
}

/** The first steps of a very long path. They are enough to show where data holds itself. */
const startOf = (path: Path) => pathOf(...segmentsOf(path).slice(0, 12));

export function copyData(data: unknown, root: Path): DataCopy {
  if (!isRecord(data) || builtInClassOf(data)) throw mismatch(root, "an object", data);
  const dates = new Map<string, string>();
  const dateTexts = new Map<string, DateKind>();
  let inexact: DataCopy["inexact"];

  function copy(input: unknown, path: Path, depth: number): unknown {
    if (depth > LIMITS.nesting)
      throw limitExceeded("nesting", "The depth of nesting", startOf(path), "does the data hold itself?");
    if (ArrayBuffer.isView(input)) throw invalid(path, "Data cannot hold bytes.", "pass a picture as a data: URL.");
    const value: unknown = isRecord(input) && typeof input.toJSON === "function" ? input.toJSON() : input;
    // A subclass of Date may write itself in a zone of its own, which is then kept.
    if (isDate(input) && typeof value === "string" && value.endsWith("Z")) {
      dates.set(path.toString(), value);
      const isLocal = isDayBoundary(input);
      const text = isLocal ? boundaryText(input) : value;
      if (dateTexts.get(text) !== "instant") dateTexts.set(text, isLocal ? "local" : "instant");
      return text;
    }
    if (typeof value === "bigint") return String(value);
    if (typeof value === "number" && mayHaveLostDigits(value)) inexact ??= { path, value };
    if (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value) || input === null)
      return value;
    if (
      typeof value !== "object" ||
      value === null ||
      builtInClassOf(value) ||
      ("brand" in value && typeof value.brand === "symbol")
    )
      throw invalid(
        path,
        `Data must be what JSON can hold, but this is ${value ? (builtInClassOf(Object(value)) ?? "a node") : describe(input)}.`,
        "pass strings, numbers, valid dates, arrays and plain objects.",
      );
    if (Array.isArray(value))
      return Array.from(value, (item, index) => copy(item ?? null, childPath(path, index), depth + 1));
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => [key, copy(item, childPath(path, key), depth + 1)]));
  }

  const json = JSON.stringify(copy(data, root, 0));
  return { json, dates, dateTexts, inexact };
}

/** Throws if the data has a number that is too large to be exact. */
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
  function compare(a: unknown, b: unknown, path: Path): string | undefined {
    if (typeof a !== "object" || typeof b !== "object" || !a || !b || Array.isArray(a) !== Array.isArray(b))
      return a === b || (typeof a === "string" && a === dates.get(path.toString())) ? undefined : path.toString();
    const [left, right] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
    for (const key of new Set([...left.keys(), ...right.keys()])) {
      const found = compare(left.get(key), right.get(key), childPath(path, Array.isArray(a) ? Number(key) : key));
      if (found) return found;
    }
    return undefined;
  }
  return compare(recorded, JSON.parse(json), "data");
}

/** Throws `missing_variables` unless the data has each of the variables, such as "customer.name" or "items[0]". */
export function checkRequired(required: readonly string[], data: unknown, template: string): void {
  const has = (name: string) => {
    const found = name
      .replace(/\[(\d+)\]/g, ".$1")
      .split(".")
      .reduce(
        (value, key) =>
          typeof value === "object" && value ? Object.getOwnPropertyDescriptor(value, key)?.value : undefined,
        data,
      );
    return found !== undefined && found !== null;
  };
  const missing = required.filter((name) => !has(name));
  if (missing.length === 0) return;
  throw new OctavoError("missing_variables", `The template ${JSON.stringify(template)} needs ${missing.join(", ")}.`, {
    path: "data",
    hint: `add ${missing.length === 1 ? "it" : "them"} to the data.`,
    details: { template, missing },
  });
}
