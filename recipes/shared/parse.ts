// Checks a recipe's data or options against a Valibot schema, and turns Valibot's issues into faults.
//
// In our schemas, a message says what was expected, as in `v.string("a string")`. The fault then reads "expected a
// string, but got 12". Valibot's messages can only be strings, so a schema that has more to say uses `expecting`,
// `rejecting` or `unknownField`. Those keep the extra facts beside the issue, in a WeakMap.
import { closestName } from "octavo";
import * as v from "valibot";
import { Decimal } from "./decimal.js";
import {
  createFault,
  type FieldPath,
  formatFieldPath,
  invalidInput,
  passHint,
  type RecipeFault,
  type RecipeHint,
  toSegments,
} from "./faults.js";

const MAX_RECEIVED_LENGTH = 60;

/** Our names for fields that other systems name differently. The keys are as `normalizeName` returns them. */
const SYNONYMS = new Map(
  Object.entries({
    quantity: "qty",
    unitprice: "price",
    vat: "taxRate",
    tax: "taxRate",
    zip: "postalCode",
    zipcode: "postalCode",
    street: "lines",
    state: "region",
    province: "region",
    shipping: "charges",
    number: "id",
    lines: "items",
    items: "lines",
    customer: "buyer",
    to: "buyer",
    from: "seller",
  }),
);

/** Hints for fields that people put at the top of the data or the options, but that belong further in. */
const MISPLACED_FIELD_HINTS = new Map(
  Object.entries({
    logo: "it belongs in the options, as { brand: { logo } }.",
    color: "it belongs in the options, as { brand: { color } }.",
    taxRate: "give it to each item or line.",
  }),
);

const DECIMAL_COMMA_HINT = "if this is what follows a decimal comma, write a point in its place.";

export interface Expectation {
  /** A noun phrase, such as "a string". */
  readonly expected: string;
  /** By default, the hint is "pass" and what was expected. */
  readonly hint?: RecipeHint;
  /** What was expected, for someone who typed the data in a file, if `expected` names things that only programs have. */
  readonly expectedInFile?: string;
}

type IssueDetails =
  | ({ readonly type: "expectation" } & Expectation)
  | { readonly type: "rejection"; readonly hint: RecipeHint }
  | { readonly type: "unknown_field"; readonly knownNames: readonly string[] };

const detailsByIssue = new WeakMap<object, IssueDetails>();

/**
 * A schema's message with a hint of its own: `v.string(expecting({ expected: "text", hint: "put it in quotes." }))`.
 * A function can choose by the input, and may return what was expected alone.
 */
export function expecting<Issue extends v.BaseIssue<unknown>>(
  describe: Expectation | ((issue: Issue) => Expectation | string),
): (issue: Issue) => string {
  return (issue) => {
    const expectation = typeof describe === "function" ? describe(issue) : describe;
    if (typeof expectation === "string") return expectation;
    detailsByIssue.set(issue, { type: "expectation", ...expectation });
    return expectation.expected;
  };
}

/** A schema's message that is the fault's whole message, such as `"2026-02-30" is not a real date`. */
export function rejecting(message: string, hint: RecipeHint): (issue: object) => string {
  return (issue) => {
    detailsByIssue.set(issue, { type: "rejection", hint });
    return message;
  };
}

export const UNKNOWN_FIELD_MESSAGE = "there is no such field";

/** The schema for every key of an object other than `knownNames`. It accepts nothing. */
export function unknownField(knownNames: readonly string[]) {
  return v.never((issue) => {
    detailsByIssue.set(issue, { type: "unknown_field", knownNames });
    return UNKNOWN_FIELD_MESSAGE;
  });
}

const normalizeName = (name: string) => name.slice(0, 64).toLowerCase().replace(/[_-]/g, "");

/** The name that the user probably meant by `key`: our synonym for it, or else the closest in spelling. */
function findIntendedName(key: string, names: readonly string[]): string | undefined {
  const typed = normalizeName(key);
  const synonym = SYNONYMS.get(typed);
  if (synonym && names.includes(synonym)) return synonym;
  const normalized = names.map(normalizeName);
  // Any two very short names are few edits apart, but "no" is not a misspelling of "id".
  const candidates = normalized.filter((name) => typed.length > 2 || (typed.length === 2 && name[0] === typed[0]));
  const closest = closestName(typed, candidates);
  return closest === undefined ? undefined : names[normalized.indexOf(closest)];
}

const didYouMean = (name: string) => `did you mean "${name}"?`;
const useOneOf = (names: readonly string[]) => `use one of ${names.join(", ")}.`;

/** A hint for a name that is not among `names`: the one that was probably meant, or else all of them. */
export function suggestName(key: string, names: readonly string[]): string {
  const intended = findIntendedName(key, names);
  return intended === undefined ? useOneOf(names) : didYouMean(intended);
}

/** The fault for an unknown key that is probably a misspelling of `intendedName`. */
export function misspeltFieldFault(path: FieldPath, intendedName: string): RecipeFault {
  const hint = didYouMean(intendedName);
  return createFault({ path, message: `${UNKNOWN_FIELD_MESSAGE}; ${hint}`, hint }, { kind: "unknown_field" });
}

function unknownFieldFault(path: FieldPath, key: string, isTopLevel: boolean, names: readonly string[]): RecipeFault {
  // YAML reads { price: 39,90 } as a price of 39 and a field named 90.
  const specialHint = /^\d+$/.test(key) ? DECIMAL_COMMA_HINT : isTopLevel && MISPLACED_FIELD_HINTS.get(key);
  const intended = specialHint ? undefined : findIntendedName(key, names);
  if (intended !== undefined) return misspeltFieldFault(path, intended);
  const hint = specialHint || useOneOf(names);
  return createFault({ path, message: UNKNOWN_FIELD_MESSAGE, hint }, { kind: "unknown_field" });
}

function wrongValueFault(path: FieldPath, issue: v.BaseIssue<unknown>, expectation: Expectation): RecipeFault {
  const { expected, expectedInFile, hint } = expectation;
  const whole = issue.input instanceof Decimal ? String(issue.input) : issue.received || "Object";
  const received = whole.length > MAX_RECEIVED_LENGTH ? `${whole.slice(0, MAX_RECEIVED_LENGTH)}…` : whole;
  return createFault(
    { path, message: `expected ${expected}, but got ${received}`, hint: hint ?? passHint(expected, expectedInFile) },
    { kind: "wrong_value", expected, received, hintRepeatsExpected: hint === undefined },
  );
}

function issueToFault(issue: v.BaseIssue<unknown>, root: FieldPath): RecipeFault {
  const keys = (issue.path ?? []).map(({ key }) => (typeof key === "number" ? key : String(key)));
  const path = [...toSegments(root), ...keys];
  const details = detailsByIssue.get(issue);
  if (details?.type === "unknown_field")
    return unknownFieldFault(path, String(keys.at(-1)), keys.length === 1, details.knownNames);
  if (issue.input === undefined || issue.input === null)
    return createFault({ path, message: "it is required", hint: `add ${formatFieldPath(path)}.` }, { kind: "missing" });
  if (issue.input === "" && root !== "options")
    return createFault({ path, message: "it is empty", hint: "fill it in, or leave the field out if it is optional." });
  if (details?.type === "rejection") return createFault({ path, message: issue.message, hint: details.hint });
  return wrongValueFault(path, issue, details ?? { expected: issue.message });
}

/** Like `parse`, but adds any faults to `faults` and then returns undefined. */
export function parseOrCollectFaults<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  root: FieldPath,
  faults: RecipeFault[],
): v.InferOutput<Schema> | undefined {
  const result = v.safeParse(schema, value);
  for (const issue of result.issues ?? []) faults.push(issueToFault(issue, root));
  return result.success ? result.output : undefined;
}

/** Returns the checked value, or throws an error that lists every fault. `root` is the value's path: `[]` for the data. */
export function parse<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  root: FieldPath,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const faults = result.issues.map((issue) => issueToFault(issue, root));
  throw invalidInput(faults, root);
}
