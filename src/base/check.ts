// Validates what a caller passes. A check takes an unknown value and its path. It returns the value with a type, or throws
// an `invalid_input` error at that path. Checks combine into larger ones:
//
//   const options = fields("a list", { ordered: boolean, start: integerFrom(0), items: listOf(string) });

import { isDate, isPromise } from "./cross-realm.js";
import { hintForCssOption, hintForCssValue } from "./css-names.js";
import { OctavoError } from "./error.js";
import type { Hint, Remedy } from "./hint.js";
import { checkItems, checkTextLength } from "./limits.js";
import type { Path, PathSegment } from "./path.js";
import { childPath, segmentsOf } from "./path.js";
import { didYouMean, suggest } from "./suggest.js";

export type Check<T> = (value: unknown, path: Path) => T;

/** The result of a `fields` check. It has the checked value of each option that was passed. */
export type Checked<Checks> = { readonly [K in keyof Checks]?: Checks[K] extends Check<infer T> ? T : never };

/** A short description of a value for a message, such as `"abc"`, `12` or `an array`. */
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

const REACT_HINT =
  'compile its file with "jsxImportSource": "octavo", and use the components of "octavo/jsx". To keep React, pass renderToStaticMarkup(element) to htmlDocument().';

/** The error "Expected …, but got …". */
export function mismatch(path: Path, expected: string, value: unknown, hint = `pass ${expected}.`): OctavoError {
  if (isRecord(value) && value.$$typeof)
    return invalid(path, `Expected ${expected}, but got a React element.`, REACT_HINT);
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

/** Accepts any string but the empty one. */
export const name: Check<string> = (value, path) => {
  if (typeof value !== "string" || value === "") throw mismatch(path, "a name", value, "pass a string with some text.");
  return string(value, path);
};

export const anything: Check<unknown> = (value) => value;

export const callback: Check<(...args: unknown[]) => unknown> = (value, path) => {
  if (typeof value !== "function") throw mismatch(path, "a function", value);
  return (...args) => value(...args);
};

export function numberFrom(min: number, max: number, hint?: string): Check<number> {
  return (value, path) => {
    if (typeof value === "number" && value >= min && value <= max) return value;
    throw mismatch(path, `a number from ${min} to ${max}`, value, hint);
  };
}

export function integerFrom(min: number, max = Number.MAX_SAFE_INTEGER): Check<number> {
  const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
  return (value, path) => {
    if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value;
    throw mismatch(path, `a whole number ${range}`, value);
  };
}

export function oneOf<const T extends string | boolean>(...choices: readonly T[]): Check<T> {
  return (value, path) => {
    for (const choice of choices) if (choice === value) return choice;
    const expected = `one of ${choices.map(describe).join(", ")}`;
    const words = choices.filter((choice) => typeof choice === "string").map(String);
    if (typeof value !== "string") throw mismatch(path, expected, value);
    const hint = hintForCssValue(value, choices) ?? didYouMean(value, words);
    throw mismatch(path, expected, value, hint ?? `use ${expected}.`);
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

// The annotations in this file let a small bundle, such as the JSX runtime, leave out the checks that it does not use.
const nonNegativeInteger = /* @__PURE__ */ integerFrom(0);

const pathSegment: Check<PathSegment> = (value, path) => {
  if (typeof value === "number") return nonNegativeInteger(value, path);
  if (!isRecord(value)) return string(value, path);
  const line = nonNegativeInteger(value.line, childPath(path, "line"));
  return value.column === undefined
    ? { line }
    : { line, column: nonNegativeInteger(value.column, childPath(path, "column")) };
};

/** Checks a path that the caller passes, as to `withOrigin`: a list of segments, or a string, which is one segment. */
export const reportedPath: Check<readonly PathSegment[]> = (value, path) =>
  Array.isArray(value) ? listOf(pathSegment)(value, path) : segmentsOf(string(value, path));

/** Accepts one item or an array of them, and always returns an array. */
export function oneOrMany<T>(item: Check<T>): Check<T[]> {
  const many = listOf(item);
  return (value, path) => (Array.isArray(value) ? many(value, path) : [item(value, path)]);
}

const SECOND_ARGUMENT_HINT = "pass an object of options. Several items of content go in one array.";
const TEXT_STYLE_OPTIONS = ["color", "font", "size", "fontSize", "weight", "lineHeight"];
const BOX_OPTIONS = ["spaceBefore", "spaceAfter", "keepTogether", "keepWithNext", "breakBefore", "breakAfter"];

const GRAPHIC_OPTIONS = ["fit", "stroke", "errorCorrection", "thickness"];

/** Whether these are the options of a picture, a shape or a divider. Those take `text`, but have no text to style. */
const isGraphic = (known: readonly string[]) => GRAPHIC_OPTIONS.some((key) => known.includes(key));

/** The hint for a box option that was passed to something with no box, such as a span, a cell or a section. */
function hintForBoxOption(key: string, known: readonly string[]): string {
  if (known.includes("scope")) {
    if (key.startsWith("space")) return "use the cell's padding.";
    if (key === "breakAfter") return "give the next row a break: tableRow(cells, { breakBefore }).";
    return `give it to the row: tableRow(cells, { ${key} }).`;
  }
  return known.includes("smallCaps") || known.includes("drop")
    ? `give it to the paragraph: text(content, { ${key} }).`
    : `put the content in a block: block(content, { ${key} }).`;
}

/** The hint for an unknown option. A common mistake, such as `{ bold: true }`, gets the right way to write it. */
function hintForOption(key: string, known: readonly string[]): string {
  if (known.includes("weight") && (key === "bold" || key === "italic"))
    return `pass { ${key === "bold" ? "weight" : "style"}: "${key}" }.`;
  if (/^(rowH|h)eight$/.test(key) && known.some((each) => /^(scope|data|stripe)$/.test(each)))
    return "a row is as tall as its cells' content, so put a block(content, { height }) in one.";
  if (BOX_OPTIONS.includes(key) && !known.includes("keepWithNext")) return hintForBoxOption(key, known);
  return known.includes("text") && !isGraphic(known) && TEXT_STYLE_OPTIONS.includes(key)
    ? `put it in a text style: { text: { ${key === "fontSize" ? "size" : key} } }.`
    : (hintForCssOption(key, known) ?? suggest(key, known));
}

/**
 * Checks an object of options. Every option may be left out, `null` and `undefined` count as left out, and an unknown key
 * is an error. `owner` names the object in messages: `"colour" is not an option of a table.` Pass the path "" for a
 * function's own options argument, so that each option's path is only its name.
 */
export function fields<Checks extends Record<string, Check<unknown>>>(
  owner: string,
  checks: Checks,
): Check<Checked<Checks>> {
  const known = new Map(Object.entries(checks));
  // A builder that takes content is often called as `block("a", "b")` by mistake, so its hint mentions arrays.
  const followsContent = ["text", "size", "id", "gap"].some((key) => known.has(key));
  const argumentHint = isGraphic(Object.keys(checks))
    ? "pass an object of options."
    : followsContent
      ? SECOND_ARGUMENT_HINT
      : `pass an object with ${Object.keys(checks).slice(0, 2).join(" or ")}.`;
  return (value, path) => {
    const checked: Record<string, unknown> = {};
    if (value !== undefined && value !== null) {
      if (!isRecord(value) || "brand" in value)
        throw mismatch(path || "options", `the options of ${owner}`, value, path === "" ? argumentHint : undefined);
      for (const key of Object.keys(value)) {
        const at = path === "" ? key : childPath(path, key);
        const check = known.get(key);
        if (!check)
          throw invalid(at, `${describe(key)} is not an option of ${owner}.`, hintForOption(key, [...known.keys()]));
        const input = value[key];
        if (input !== undefined && input !== null) checked[key] = check(input, at);
      }
    }
    // Each key holds the result of its own check. TypeScript cannot follow that through the loop.
    return checked as Checked<Checks>;
  };
}

const remedyOptions = /* @__PURE__ */ fields("a remedy", {
  text: name,
  option: name,
  value: name,
  textForFile: name,
} satisfies Record<keyof Remedy, unknown>);
const remedies = /* @__PURE__ */ listOf((value, path) => {
  const input = remedyOptions(value, path);
  return { ...input, text: required(input.text, childPath(path, "text")) };
});

/** Checks a hint that the caller passes: a sentence, or a list of remedies. */
export const reportedHint: Check<Hint> = (value, path) => (Array.isArray(value) ? remedies : name)(value, path);

export function required<T>(value: T | undefined, path: Path): T {
  if (value === undefined) throw invalid(path, `"${path}" is required.`, `add "${path}".`);
  return value;
}
