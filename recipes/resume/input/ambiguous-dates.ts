import { isDate } from "../../shared/cross-realm.js";
import { dateWarnings, type RecipeDiagnostic } from "../../shared/warnings.js";
import type { DataPath } from "../cv.js";
import { isPlainObject } from "./merge.js";

/** This is deeper than any field that is printed. The limit stops the walk in circular data. */
const MAX_DEPTH = 6;

/** A warning for each `Date` in the data that has a time of day, and whose local day is not its day in UTC. */
export function findAmbiguousDates(value: unknown, path: DataPath = []): RecipeDiagnostic[] {
  if (isDate(value)) return dateWarnings(value, path);
  if (path.length === MAX_DEPTH || path[0] === "meta") return [];
  const entries = Array.isArray(value) ? [...value.entries()] : isPlainObject(value) ? Object.entries(value) : [];
  return entries.flatMap(([key, each]) => (typeof each === "object" ? findAmbiguousDates(each, [...path, key]) : []));
}
