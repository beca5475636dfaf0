import * as v from "valibot";
import type { WithCurrency } from "../shared/currency.js";
import {
  amount,
  currency,
  DATA_FILE_FIELDS,
  day,
  optionalString,
  party,
  requiredText,
  strictObject,
} from "../shared/fields.js";
import { COMMON_OPTIONS, SIZES, sizeOption } from "../shared/options.js";
import { checkRateMatchesCategory, TAX_FIELDS, TAX_OPTIONS } from "../shared/tax.js";

const line = strictObject({ description: requiredText, amount, ...TAX_FIELDS });

export const receiptData = strictObject({
  ...DATA_FILE_FIELDS,
  title: optionalString,
  id: v.nullish(requiredText),
  date: day,
  currency,
  seller: v.nullish(party),
  customer: v.nullish(party),
  lines: v.array(v.pipe(line, checkRateMatchesCategory<v.InferOutput<typeof line>>()), "an array of lines"),
  notes: optionalString,
});

export const receiptOptions = strictObject({ ...COMMON_OPTIONS, ...TAX_OPTIONS, size: sizeOption([...SIZES, "80mm"]) });

export type CheckedReceipt = WithCurrency<v.InferOutput<typeof receiptData>>;
export type CheckedReceiptOptions = v.InferOutput<typeof receiptOptions>;
