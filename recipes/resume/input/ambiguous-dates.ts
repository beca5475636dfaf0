import { isDate } from "../../shared/cross-realm.js";
import { stepTo } from "../../shared/faults.js";
import { dateWarnings, type RecipeDiagnostic } from "../../shared/warnings.js";
import { isPlainObject } from "./merge.js";

/** This is deeper than any field that is printed. The limit stops the walk in circular data. */
const MAX_DEPTH = 6;

/** A warning for each `Date` in the data that has a time of day, and whose local day is not its day in UTC. */
export function findAmbiguousDates(value: unknown, steps: readonly (string | number)[] = []): RecipeDiagnostic[] {
  if (isDate(value)) return dateWarnings(value, steps.map(stepTo).join("").replace(/^\./, ""));
  if (steps.length === MAX_DEPTH || steps[0] === "meta") return [];
  const entries = Array.isArray(value) ? [...value.entries()] : isPlainObject(value) ? Object.entries(value) : [];
  return entries.flatMap(([key, each]) => (typeof each === "object" ? findAmbiguousDates(each, [...steps, key]) : []));
}
