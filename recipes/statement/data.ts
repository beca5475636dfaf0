import * as v from "valibot";
import type { WithCurrency } from "../shared/currency.js";
import {
  address,
  amount,
  currency,
  DATA_FILE_FIELDS,
  extra,
  optionalString,
  parsedDay,
  party,
  period,
  plainString,
  requiredText,
  strictObject,
} from "../shared/fields.js";
import { decimalsOption } from "../shared/money-options.js";
import { COMMON_OPTIONS } from "../shared/options.js";
import { PAGE_PARTS, partsOption } from "../shared/parts.js";
import type { StatementContext } from "./types.js";

export const statementLine = strictObject({ date: parsedDay, description: plainString, amount });

const lineArray = v.array(statementLine, "an array of lines, or a function that returns an iterable of them");
const lineFunction = v.custom<() => unknown>(() => true);

export const statementData = strictObject({
  ...DATA_FILE_FIELDS,
  account: strictObject({ name: requiredText, number: v.nullish(requiredText), address: v.nullish(address) }),
  period,
  currency,
  issuer: v.nullish(party),
  openingBalance: amount,
  lines: v.lazy((input) => (typeof input === "function" ? lineFunction : lineArray)),
  notes: optionalString,
  extra,
});

export const statementOptions = strictObject({
  ...COMMON_OPTIONS,
  decimals: decimalsOption,
  parts: partsOption<StatementContext>([...PAGE_PARTS, "items", "notes"]),
});

export type ParsedStatement = v.InferOutput<typeof statementData>;
export type CheckedStatement = WithCurrency<ParsedStatement>;
export type CheckedLine = v.InferOutput<typeof statementLine>;
export type CheckedStatementOptions = v.InferOutput<typeof statementOptions>;
