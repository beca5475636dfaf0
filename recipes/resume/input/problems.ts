// Collects everything that is wrong with a résumé, so that it can all be reported at once.

import { closestName, type Hint } from "octavo";
import * as v from "valibot";
import { createFault, type RecipeFault, type RecipeHint } from "../../shared/faults.js";
import { misspeltFieldFault, parseOrCollectFaults } from "../../shared/parse.js";
import type { RecipeDiagnostic } from "../../shared/warnings.js";
import type { DataPath } from "../cv.js";
import { isPlainObject } from "./merge.js";

const normalizeKey = (key: string) => key.toLowerCase().replace(/[-_ ]/g, "");
const sortLetters = (word: string) => [...word].sort().join("");

/** Whether `typed` is `name` with its letters in another order, or with one letter added, dropped or changed. */
function looksLikeTypo(typed: string, name: string): boolean {
  if (typed.length === name.length && sortLetters(typed) === sortLetters(name)) return true;
  // Another last letter makes another word: "issued" is not "issuer", and "data" is not "date".
  if (typed.length === name.length && typed.at(-1) !== name.at(-1)) return false;
  // In a short name, so does another first letter: "game" is not "name".
  if (name.length <= 4 && typed[0] !== name[0]) return false;
  const length = Math.max(typed.length, name.length);
  let firstDifference = 0;
  while (firstDifference < length && typed[firstDifference] === name[firstDifference]) firstDifference++;
  const rest = (word: string) => word.slice(firstDifference + (word.length === length ? 1 : 0));
  return rest(typed) === rest(name);
}

/**
 * The name that `key` is a misspelling of, if any. Users may add keys of their own, and a match here is a fault, so
 * only names that look like a typo are candidates.
 */
export function findMisspeltName(key: string, names: readonly string[]): string | undefined {
  const typed = normalizeKey(key.slice(0, 64));
  const normalized = names.map(normalizeKey);
  const candidates = normalized.filter((name) => looksLikeTypo(typed, name));
  const closest = closestName(typed, candidates);
  return closest === undefined ? undefined : names[normalized.indexOf(closest)];
}

export const isEmpty = (value: unknown) =>
  value === undefined ||
  value === null ||
  value === "" ||
  (typeof value === "object" && Object.keys(value).length === 0);

/** Faults make the résumé fail. Diagnostics go to the render, which reports them. */
export class InputProblems {
  readonly faults: RecipeFault[] = [];
  readonly diagnostics: RecipeDiagnostic[] = [];

  addFault(path: DataPath, message: string, hint: RecipeHint): void {
    this.faults.push(createFault({ path, message, hint }));
  }

  addDiagnostic(type: string, path: DataPath, message: string, level: RecipeDiagnostic["level"] = "warning"): void {
    this.diagnostics.push({ level, type, path, message });
  }

  /**
   * Reports that something that the user wrote will be missing. The render fails, unless the option `allow` lists
   * `type`.
   */
  addLoss(type: string, path: DataPath, message: string, hint: Hint): void {
    this.diagnostics.push({ level: "warning", type, path, message, hint, losesContent: true });
  }

  /**
   * Parses an object and records its faults. Returns the valid fields, so that later checks can still run on them.
   * Every field of the schema must be optional.
   */
  parseValidFields<Output>(schema: v.GenericSchema<unknown, Output>, input: unknown, path: DataPath): Output {
    const result = v.safeParse(schema, input ?? {});
    if (result.success && !Array.isArray(input)) return result.output;
    parseOrCollectFaults(schema, Array.isArray(input) ? "a list" : input, path, this.faults);
    const faultyKeys = new Set(result.issues?.map((issue) => issue.path?.[0]?.key));
    const validFields = Object.entries(isPlainObject(input) ? input : {}).filter(([key]) => !faultyKeys.has(key));
    return v.parse(schema, Object.fromEntries(validFields));
  }

  /**
   * Returns the keys of `input` that are not in `names` and have a value. A key that is a misspelling of an absent
   * field is recorded as a fault instead, unless `isUsed` says that it is meant.
   */
  findCustomKeys(
    input: Readonly<Record<string, unknown>>,
    names: readonly string[],
    path: DataPath,
    isUsed?: (key: string) => boolean,
  ): string[] {
    const otherKeys = Object.keys(input).filter((key) => !names.includes(key));
    const absentNames = otherKeys.length > 0 ? names.filter((name) => isEmpty(input[name])) : [];
    return otherKeys.filter((key) => {
      const name = isUsed?.(key) ? undefined : findMisspeltName(key, absentNames);
      if (name) this.faults.push(misspeltFieldFault([...path, key], name));
      return !name && !isEmpty(input[key]);
    });
  }
}
