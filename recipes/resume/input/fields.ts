// Schemas for the kinds of value in a résumé's file. `null` counts as absent, because an empty key in YAML gives
// `null`.

import * as v from "valibot";
import { isDate } from "../../shared/cross-realm.js";
import { EXACT_NUMBER, EXPECT_QUOTED_NUMBER, isBeyondSafeInteger, strictObject } from "../../shared/fields.js";
import { withJsonSchema } from "../../shared/json-schema.js";
import { type Expectation, expecting } from "../../shared/parse.js";
import { readDate } from "../../shared/read-date.js";
import { isPlainObject } from "./merge.js";

export const QUOTE_HINT = 'put text that holds ": " in quotes, or else YAML reads a field there.';

type Scalar = string | number | boolean | Date;

const isScalar = (value: unknown) =>
  typeof value === "string" ||
  typeof value === "boolean" ||
  (Number.isFinite(value) && !isBeyondSafeInteger(value)) ||
  (isDate(value) && readDate(value).day !== undefined);

function expectedTextMessage({ input }: v.BaseIssue<unknown>): Expectation | string {
  if (isBeyondSafeInteger(input)) return EXPECT_QUOTED_NUMBER;
  if (isPlainObject(input)) return { expected: "text", hint: QUOTE_HINT };
  return Array.isArray(input) ? { expected: "text", hint: 'give one text, in quotes if it starts with "[".' } : "text";
}

/** Other YAML parsers turn an unquoted date into a `Date`. */
const asText = (value: Scalar) =>
  isDate(value) ? (readDate(value).day ?? "") : String(value).replace(/\r\n?/g, "\n").trim();

export const scalar = v.pipe(
  withJsonSchema(v.custom<Scalar>(isScalar, expecting(expectedTextMessage)), {
    anyOf: [{ type: "string" }, EXACT_NUMBER, { type: "boolean" }],
  }),
  v.transform(asText),
);

export const text = v.nullish(scalar);

/** A field that may hold anything here, because later code checks it separately. */
export const checkedLater = v.optional(v.unknown());

export const flag = v.nullish(v.boolean("true or false"));

type ObjectFieldSchema<Entries extends v.ObjectEntries> = v.GenericSchema<
  unknown,
  v.InferOutput<v.ObjectSchema<Entries, undefined>>
>;

export const optionalObject = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.NullishSchema<ObjectFieldSchema<Entries>, undefined> => v.nullish(strictObject(entries));

export const oneOf = <const Choices extends readonly string[]>(choices: Choices) =>
  v.nullish(v.picklist(choices, `one of ${choices.join(", ")}`));

/** An optional list. A single item counts as a list of one, and empty items are dropped. */
export function listOf<Item>(item: v.GenericSchema<unknown, Item>) {
  const many = v.pipe(
    v.array(v.nullish(item)),
    v.transform((items) => items.filter((each): each is NonNullable<Item> => Boolean(each))),
  );
  const one = v.pipe(
    item,
    v.transform((only) => (only ? [only] : [])),
  );
  const either: v.GenericSchema<unknown, NonNullable<Item>[]> = v.union([many, one]);
  // A union's errors would not say which item is wrong, so the input selects the schema. The JSON Schema is made with
  // no input, and gets the union.
  return v.nullish(v.lazy((value) => (value === undefined ? either : Array.isArray(value) ? many : one)));
}

export const texts = listOf(scalar);
