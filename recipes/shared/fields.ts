// The Valibot schemas of the fields that recipes' data is made of. A schema's message says what was expected: see
// parse.ts.

import { cleanText } from "octavo";
import * as v from "valibot";
import { isDate } from "./cross-realm.js";
import { readCurrency } from "./currency.js";
import { Decimal } from "./decimal.js";
import { passHint } from "./faults.js";
import { withJsonSchema } from "./json-schema.js";
import { type Expectation, expecting, rejecting, unknownField } from "./parse.js";
import { type ParsedDay, readDate } from "./read-date.js";
import type { Amount, Day } from "./types.js";

/** An object with these fields and no others. Any other key is a fault that suggests one of these. */
export function strictObject<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  const names = Object.keys(entries);
  const examples = names.filter((name) => name !== "$schema").slice(0, 3);
  return v.objectWithRest(entries, unknownField(names), `an object, with fields such as ${examples.join(", ")}`);
}

/** Text is cleaned here, so that the page, its codes and the XML all have the same. */
export const plainString = v.pipe(v.string("a string"), v.transform(cleanText));
export const optionalString = v.nullish(plainString);

/** Whether a number is so large that JavaScript may have changed its digits, as it does to 12345678901234567890. */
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

const isRequiredText = (value: unknown) =>
  typeof value === "string" ? cleanText(value).trim() !== "" : isExactNumber(value);

const expectedText = expecting(({ input }) =>
  isBeyondSafeInteger(input) ? EXPECT_QUOTED_NUMBER : "some text, or a number",
);

/** Text that is not blank, or a number such as an invoice's id. The result is a string. */
export const requiredText = v.pipe(
  withJsonSchema(v.custom<string | number | bigint>(isRequiredText, expectedText), {
    anyOf: [{ type: "string", pattern: "\\S" }, EXACT_NUMBER],
  }),
  v.transform((value) => cleanText(String(value))),
);

/** Text that may be blank, or a number such as a postal code. The result is a string. */
export const textOrNumber = v.pipe(
  withJsonSchema(
    v.custom<string | number | bigint>((value) => typeof value === "string" || isExactNumber(value), expectedText),
    {
      anyOf: [{ type: "string" }, EXACT_NUMBER],
    },
  ),
  v.transform((value) => cleanText(String(value))),
);

const DECIMAL = /^-?(\d{1,30}(\.\d{1,30})?|\.\d{1,30})$/;

/**
 * Whether a number cannot be trusted as an amount. `toDecimal` rounds a fraction to 15 significant digits, which in an
 * amount of trillions would change the cents.
 *
 * This refuses every number that the engine refuses to print (src/base/exact-number.ts), and a test holds it to that.
 * It is stricter in two ways, because money needs more: a currency may have three decimals, and 1e21 is not exact.
 */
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
    return "a figure with no percent sign (only a discount or a charge takes one, and a rate is always in percent)";
  if (typeof input === "string" && /\d/.test(input) && /[$£¥€]/.test(input))
    return 'the figure alone, with no currency sign, such as "1234.50"';
  return 'a number or a decimal string such as "1234.50", of at most 30 digits on each side of the point';
}

const amountInput = withJsonSchema(v.custom<Amount>(isAmount, expecting(expectedAmount)), {
  anyOf: [EXACT_NUMBER, { type: "string", pattern: DECIMAL.source }],
});

/**
 * A double holds 15 significant digits for certain. Further digits are rounding noise: 1.1 * 3 is 3.3000000000000003.
 */
function toDecimal(value: Amount): Decimal {
  return new Decimal(typeof value === "number" && !Number.isInteger(value) ? value.toPrecision(15) : String(value));
}

export const amount = v.pipe(amountInput, v.transform(toDecimal));

/** An amount, and the number of decimals that it was written with: 3 for "1.500". */
export const amountWithPlaces = v.pipe(
  amountInput,
  v.transform((input) => ({
    value: toDecimal(input),
    places: typeof input === "string" ? (input.split(".")[1]?.length ?? 0) : 0,
  })),
);

/** An amount of money, or a percentage of something that its place in the data decides. */
export interface AmountOrPercent {
  readonly value: Decimal;
  readonly isPercent: boolean;
}

const PERCENT = /^(\d{1,3}(\.\d{1,30})?|\.\d{1,30})\s?%$/;
const isPercent = (value: unknown): value is string => typeof value === "string" && PERCENT.test(value.trim());

const expectedAmountOrPercent = expecting((issue) =>
  typeof issue.input === "string" && issue.input.includes("%")
    ? 'a percentage from 0 to 999, with a point and no sign, such as "7.5%"'
    : expectedAmount(issue),
);

export const amountOrPercent = v.pipe(
  withJsonSchema(
    v.custom<Amount>((value) => isPercent(value) || isAmount(value), expectedAmountOrPercent),
    { anyOf: [EXACT_NUMBER, { type: "string", pattern: `${DECIMAL.source}|${PERCENT.source}` }] },
  ),
  v.transform(
    (input): AmountOrPercent =>
      isPercent(input)
        ? { value: new Decimal(input.replace(/[\s%]/g, "")), isPercent: true }
        : { value: toDecimal(input), isPercent: false },
  ),
);

/** A number that is no money, such as a size. It may be given as text, as the command line gives all numbers. */
export function numberFrom(least: number, most: number, expected = `a number from ${least} to ${most}`) {
  const isInRange = (value: unknown) =>
    (typeof value === "number" || (typeof value === "string" && DECIMAL.test(value))) &&
    Number(value) >= least &&
    Number(value) <= most;
  return v.pipe(
    withJsonSchema(v.custom<number | string>(isInRange, expected), { type: "number", minimum: least, maximum: most }),
    v.transform(Number),
  );
}

export const positiveAmount = (expected: string) =>
  v.pipe(
    amount,
    v.check((value) => value.gt(0), expected),
  );

export const percentage = v.pipe(
  amount,
  v.check((rate) => rate.gte(0) && rate.lte(100), "a percentage from 0 to 100"),
);

const REAL_DATE = 'a real date, as "YYYY-MM-DD"';

const dayInput = withJsonSchema(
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

/** A date, as a `ParsedDay`. */
export const parsedDay = v.pipe(
  dayInput,
  v.rawTransform<Day, ParsedDay>(({ dataset, addIssue, NEVER }) => {
    const result = readDate(dataset.value);
    if (result.day !== undefined) return result;
    addIssue({ message: rejecting(result.reason, result.hint) });
    return NEVER;
  }),
);

/** A date, as "YYYY-MM-DD". */
export const day = v.pipe(
  parsedDay,
  v.transform((result) => result.day),
);

export const currency = v.nullish(
  v.pipe(
    v.string('an ISO 4217 currency code, such as "EUR"'),
    v.rawTransform<string, string>(({ dataset, addIssue, NEVER }) => {
      // An empty string, as from a spreadsheet's empty cell, counts as absent.
      if (dataset.value.trim() === "") return "";
      const result = readCurrency(dataset.value);
      if (result.code !== undefined) return result.code;
      addIssue({ message: rejecting(result.reason, passHint(result.expected)) });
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
  postalCode: v.nullish(textOrNumber),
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
  contact: v.nullish(strictObject({ name: optionalString, email: optionalString, phone: optionalString })),
  endpoint: v.nullish(strictObject({ scheme: requiredText, id: requiredText })),
});

const MAX_FIELDS = 100;

/** The caller's own facts, each with its label. One with no value is not printed. */
export const labelledValues = v.nullish(
  v.pipe(
    v.array(strictObject({ label: requiredText, value: v.nullish(textOrNumber) }), "an array of { label, value }"),
    v.maxLength(MAX_FIELDS, `at most ${MAX_FIELDS} of them`),
  ),
);

/** Any data of the caller's, for columns and parts of their own. */
export const extra = v.optional(v.unknown());

export type CheckedAddress = v.InferOutput<typeof address>;
export type CheckedParty = v.InferOutput<typeof party>;

/** A data file may name its schema, for editors. */
export const DATA_FILE_FIELDS = { $schema: optionalString };
