// The schemas of the fields that recipes' data is made of. A message is what was expected.

import * as v from "valibot";
import { isDate } from "./cross-realm.js";
import { readCurrency } from "./currency.js";
import { Decimal } from "./decimal.js";
import { passHint } from "./faults.js";
import { withJsonSchema } from "./json-schema.js";
import { type Expectation, expecting, rejecting, unknownField } from "./parse.js";
import { type ParsedDay, readDate } from "./read-date.js";
import type { Amount, Day } from "./types.js";

/** An object with these fields and no others. Each other is a fault, whose message lists these. */
export function strictObject<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  const names = Object.keys(entries);
  const some = names.filter((name) => name !== "$schema").slice(0, 3);
  return v.objectWithRest(entries, unknownField(names), `an object, with fields such as ${some.join(", ")}`);
}

export const plainString = v.string("a string");
export const optionalString = v.nullish(plainString);

/** JavaScript has already changed the digits of a larger number, such as 12345678901234567890. */
export const isBeyondSafeInteger = (value: unknown): boolean =>
  Number.isFinite(value) && Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER;

export const EXACT_NUMBER = {
  type: "number",
  minimum: Number.MIN_SAFE_INTEGER,
  maximum: Number.MAX_SAFE_INTEGER,
} as const;

export const EXPECT_QUOTED_NUMBER: Expectation = {
  expected: "a string, since a number cannot hold so many digits exactly",
  hint: "write it as a string, in quotes.",
};

const isExactNumber = (value: unknown) =>
  (Number.isFinite(value) && !isBeyondSafeInteger(value)) || typeof value === "bigint";

const isLabel = (value: unknown) => (typeof value === "string" ? value.trim() !== "" : isExactNumber(value));

const expectedText = expecting(({ input }) =>
  isBeyondSafeInteger(input) ? EXPECT_QUOTED_NUMBER : "some text, or a number",
);

export const requiredText = v.pipe(
  withJsonSchema(v.custom<string | number | bigint>(isLabel, expectedText), {
    anyOf: [{ type: "string", pattern: "\\S" }, EXACT_NUMBER],
  }),
  v.transform(String),
);

const postalCode = v.pipe(
  withJsonSchema(
    v.custom<string | number | bigint>((value) => typeof value === "string" || isExactNumber(value), expectedText),
    {
      anyOf: [{ type: "string" }, EXACT_NUMBER],
    },
  ),
  v.transform(String),
);

const DECIMAL = /^-?(\d{1,30}(\.\d{1,30})?|\.\d{1,30})$/;

/** A fraction is read to 15 digits. In an amount of trillions, that would change its cents. */
function losesDigits(value: unknown): boolean {
  if (typeof value !== "number" || Math.abs(value) < 1e11) return false;
  return (
    isBeyondSafeInteger(value) ||
    (!Number.isInteger(value) && Math.abs(Number(value.toPrecision(15)) - value) >= 0.0005)
  );
}

function isAmount(value: unknown): boolean {
  if (typeof value === "number")
    return value === 0 || (Number.isFinite(value) && !losesDigits(value) && Math.abs(value) >= 1e-30);
  return (typeof value === "string" || typeof value === "bigint") && DECIMAL.test(String(value));
}

function expectedAmount({ input }: v.BaseIssue<unknown>): Expectation | string {
  if (losesDigits(input)) return EXPECT_QUOTED_NUMBER;
  if (typeof input === "string" && input.includes(","))
    return 'a decimal string with a point and no comma, such as "1234.50", since a comma can mean thousands or decimals';
  if (typeof input === "string" && /\d\s*%/.test(input))
    return "a figure with no percent sign (a tax rate is in percent, but a discount or charge is an amount of money)";
  if (typeof input === "string" && /\d/.test(input) && /[$£¥€]/.test(input))
    return 'the figure alone, with no currency sign, such as "1234.50"';
  return 'a number or a decimal string such as "1234.50", of at most 30 digits on each side of the point';
}

const givenAmount = withJsonSchema(v.custom<Amount>(isAmount, expecting(expectedAmount)), {
  anyOf: [EXACT_NUMBER, { type: "string", pattern: DECIMAL.source }],
});

/** A double holds 15 digits for certain. Any more are the noise of a sum such as 1.1 * 3. */
function toDecimal(value: Amount): Decimal {
  return new Decimal(typeof value === "number" && !Number.isInteger(value) ? value.toPrecision(15) : String(value));
}

export const amount = v.pipe(givenAmount, v.transform(toDecimal));

/** An amount, with how many decimals it was written with. */
export const amountWithPlaces = v.pipe(
  givenAmount,
  v.transform((given) => ({
    value: toDecimal(given),
    places: typeof given === "string" ? (given.split(".")[1]?.length ?? 0) : 0,
  })),
);

const REAL_DATE = 'a real date, as "YYYY-MM-DD"';

const givenDay = withJsonSchema(
  v.custom<Day>(
    (value) => typeof value === "string" || isDate(value),
    expecting({ expected: `${REAL_DATE} or a Date`, expectedInFile: REAL_DATE }),
  ),
  // Every form has a year of four digits. In ISO's form, the month and the day can be checked too.
  {
    type: "string",
    pattern: "\\d{4}",
    not: { pattern: "^\\d{4}-(00|1[3-9]|[2-9]\\d)-|^\\d{4}-\\d\\d-(00|3[2-9]|[4-9]\\d)" },
    examples: ["2026-03-31", "31.03.2026", "31 Mar 2026"],
  },
);

/** A day, with the local one if that differs. */
export const parsedDay = v.pipe(
  givenDay,
  v.rawTransform<Day, ParsedDay>(({ dataset, addIssue, NEVER }) => {
    const read = readDate(dataset.value);
    if (read.day !== undefined) return read;
    addIssue({ message: rejecting(read.reason, read.hint) });
    return NEVER;
  }),
);

/** As "YYYY-MM-DD". */
export const day = v.pipe(
  parsedDay,
  v.transform((read) => read.day),
);

export const currency = v.nullish(
  v.pipe(
    v.string('an ISO 4217 currency code, such as "EUR"'),
    v.rawTransform<string, string>(({ dataset, addIssue, NEVER }) => {
      // An empty one, as a spreadsheet gives it, is absent.
      if (dataset.value.trim() === "") return "";
      const read = readCurrency(dataset.value);
      if (read.code !== undefined) return read.code;
      addIssue({ message: rejecting(read.reason, passHint(read.expected)) });
      return NEVER;
    }),
  ),
);

export const period = v.pipe(
  strictObject({ from: day, to: day }),
  v.forward(
    v.check(({ from, to }) => from <= to, 'a date no earlier than "from"'),
    ["to"],
  ),
);

export const address = strictObject({
  lines: v.nullish(v.array(optionalString, "an array of strings")),
  postalCode: v.nullish(postalCode),
  city: optionalString,
  region: optionalString,
  country: optionalString,
});

export const party = strictObject({
  name: requiredText,
  address: v.nullish(address),
  taxId: optionalString,
  taxNumber: optionalString,
  legalId: optionalString,
  legalIdScheme: optionalString,
  email: optionalString,
  phone: optionalString,
});

export type CheckedAddress = v.InferOutput<typeof address>;
export type CheckedParty = v.InferOutput<typeof party>;

/** A data file may name its schema, for editors. */
export const DATA_FILE_FIELDS = { $schema: optionalString };
