// Small checks that turn what a caller passed into values that the engine can trust, or into a located error.

import { isDate, isPromise } from "./cross-realm.js";
import { OctavoError } from "./error.js";
import type { Hint } from "./hint.js";
import { checkItems, checkTextLength } from "./limits.js";
import type { Path, PathSegment } from "./path.js";
import { childPath, segmentsOf } from "./path.js";
import { suggest } from "./suggest.js";

export type Check<T> = (value: unknown, path: Path) => T;

/** What `fields` gives: each option that was passed, checked. */
export type Checked<Checks> = { readonly [K in keyof Checks]?: Checks[K] extends Check<infer T> ? T : never };

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  if (isPromise(value)) return "a promise";
  if (isDate(value)) return "a Date";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function invalid(path: Path, summary: string, hint: string): OctavoError {
  return new OctavoError("invalid_input", summary, { path, hint });
}

export function mismatch(path: Path, expected: string, value: unknown, hint = `pass ${expected}.`): OctavoError {
  return invalid(path, `Expected ${expected}, but got ${describe(value)}.`, hint);
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const boolean: Check<boolean> = (value, path) => {
  if (typeof value !== "boolean") throw mismatch(path, "true or false", value);
  return value;
};

export const string: Check<string> = (value, path) => {
  if (typeof value !== "string") throw mismatch(path, "a string", value);
  checkTextLength(value.length, path);
  return value;
};

export const name: Check<string> = (value, path) => {
  if (typeof value !== "string" || value === "") throw mismatch(path, "a name", value, "pass a string with some text.");
  return string(value, path);
};

export const anything: Check<unknown> = (value) => value;

export const callback: Check<(...args: unknown[]) => unknown> = (value, path) => {
  if (typeof value !== "function") throw mismatch(path, "a function", value);
  return (...args) => value(...args);
};

export function numberFrom(least: number, most: number, hint?: string): Check<number> {
  return (value, path) => {
    if (typeof value === "number" && value >= least && value <= most) return value;
    throw mismatch(path, `a number from ${least} to ${most}`, value, hint);
  };
}

export function integerFrom(least: number, most = Number.MAX_SAFE_INTEGER): Check<number> {
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  return (value, path) => {
    if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
    throw mismatch(path, `a whole number ${range}`, value);
  };
}

export function oneOf<const T extends string | boolean>(...choices: readonly T[]): Check<T> {
  return (value, path) => {
    for (const choice of choices) if (choice === value) return choice;
    const expected = `one of ${choices.map(describe).join(", ")}`;
    const words = choices.filter((choice) => typeof choice === "string").map(String);
    throw mismatch(path, expected, value, typeof value === "string" ? suggest(value, words) : undefined);
  };
}

export const abortSignal: Check<AbortSignal> = (value, path) => {
  if (value instanceof AbortSignal) return value;
  throw mismatch(path, "an AbortSignal", value);
};

export function listOf<T>(item: Check<T>): Check<T[]> {
  return (value, path) => {
    if (!Array.isArray(value)) throw mismatch(path, "an array", value);
    checkItems(value.length, path);
    return Array.from(value, (each, index) => item(each, childPath(path, index)));
  };
}

const ordinal = integerFrom(0);

const pathSegment: Check<PathSegment> = (value, path) => {
  if (typeof value === "number") return ordinal(value, path);
  if (!isRecord(value)) return string(value, path);
  const line = ordinal(value.line, childPath(path, "line"));
  return value.column === undefined ? { line } : { line, column: ordinal(value.column, childPath(path, "column")) };
};

/** A path that the caller gives for something that we are to report: a list of segments, or a string as one segment. */
export const reportedPath: Check<readonly PathSegment[]> = (value, path) =>
  Array.isArray(value) ? listOf(pathSegment)(value, path) : segmentsOf(string(value, path));

export function oneOrMany<T>(item: Check<T>): Check<T[]> {
  const many = listOf(item);
  return (value, path) => (Array.isArray(value) ? many(value, path) : [item(value, path)]);
}

const SECOND_ARGUMENT = "pass an object of options. Several items of content go in one array.";
const OF_TEXT = ["color", "font", "size", "fontSize", "weight", "lineHeight"];
const OF_BLOCKS = ["spaceBefore", "spaceAfter", "keepTogether", "keepWithNext", "breakBefore", "breakAfter"];

function hintForOption(key: string, known: readonly string[]): string {
  if (known.includes("weight") && (key === "bold" || key === "italic"))
    return `pass { ${key === "bold" ? "weight" : "style"}: "${key}" }.`;
  if (/^(rowH|h)eight$/.test(key) && known.some((each) => /^(colSpan|data|stripe)$/.test(each)))
    return "a row is as tall as its cells' content, so put a block(content, { height }) in one.";
  if (OF_BLOCKS.includes(key) && !known.includes("spaceAfter") && !known.includes("keepWithNext"))
    return `wrap it in a block: block(content, { ${key} }).`;
  return known.includes("text") && OF_TEXT.includes(key)
    ? `put it in a text style: { text: { ${key === "fontSize" ? "size" : key} } }.`
    : suggest(key, known);
}

/**
 * An object of options, each optional; `null` and `undefined` mean absent. `owner` names it in messages. With the
 * path "", each option's path is its bare name.
 */
export function fields<Checks extends Record<string, Check<unknown>>>(
  owner: string,
  checks: Checks,
): Check<Checked<Checks>> {
  const known = new Map(Object.entries(checks));
  const isOfContent = ["text", "size", "id", "gap"].some((key) => known.has(key));
  const forArgument = isOfContent
    ? SECOND_ARGUMENT
    : `pass an object with ${Object.keys(checks).slice(0, 2).join(" or ")}.`;
  return (value, path) => {
    const checked: Record<string, unknown> = {};
    if (value !== undefined && value !== null) {
      if (!isRecord(value) || "brand" in value)
        throw mismatch(path || "options", `the options of ${owner}`, value, path === "" ? forArgument : undefined);
      for (const key of Object.keys(value)) {
        const at = path === "" ? key : childPath(path, key);
        const check = known.get(key);
        if (!check)
          throw invalid(at, `${describe(key)} is not an option of ${owner}.`, hintForOption(key, [...known.keys()]));
        const given = value[key];
        if (given !== undefined && given !== null) checked[key] = check(given, at);
      }
    }
    // Each key holds its own check's result, which the type of a loop's record cannot say.
    return checked as Checked<Checks>;
  };
}

const remedyOptions = fields("a remedy", { text: name, option: name });
const remedies = listOf((value, path) => {
  const given = remedyOptions(value, path);
  return { ...given, text: required(given.text, childPath(path, "text")) };
});

/** A hint that the caller gives: a sentence, or a list of remedies. */
export const reportedHint: Check<Hint> = (value, path) => (Array.isArray(value) ? remedies : name)(value, path);

export function required<T>(value: T | undefined, path: Path): T {
  if (value === undefined) throw invalid(path, `"${path}" is required.`, `add "${path}".`);
  return value;
}
