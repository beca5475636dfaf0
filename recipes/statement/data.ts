import * as v from "valibot";
import type { WithCurrency } from "../shared/currency.js";
import {
  amount,
  currency,
  DATA_FILE_FIELDS,
  optionalString,
  parsedDay,
  party,
  period,
  plainString,
  requiredText,
  strictObject,
} from "../shared/fields.js";

export const statementLine = strictObject({ date: parsedDay, description: plainString, amount });

const lineArray = v.array(statementLine, "an array of lines, or a function that returns an iterable of them");
const lineFunction = v.custom<() => unknown>(() => true);

export const statementData = strictObject({
  ...DATA_FILE_FIELDS,
  account: strictObject({ name: requiredText, number: v.nullish(requiredText) }),
  period,
  currency,
  issuer: v.nullish(party),
  openingBalance: amount,
  lines: v.lazy((input) => (typeof input === "function" ? lineFunction : lineArray)),
  notes: optionalString,
});

export type ParsedStatement = v.InferOutput<typeof statementData>;
export type CheckedStatement = WithCurrency<ParsedStatement>;
export type CheckedLine = v.InferOutput<typeof statementLine>;
