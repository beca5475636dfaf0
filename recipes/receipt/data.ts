import * as v from "valibot";
import type { WithCurrency } from "../shared/currency.js";
import {
  amount,
  currency,
  DATA_FILE_FIELDS,
  day,
  extra,
  optionalString,
  party,
  requiredText,
  strictObject,
} from "../shared/fields.js";
import { MONEY_OPTIONS } from "../shared/money-options.js";
import { COMMON_OPTIONS, SIZES, sizeOption } from "../shared/options.js";
import { PAGE_PARTS, partsOption } from "../shared/parts.js";
import { checkTaxFields, TAX_FIELDS } from "../shared/tax-fields.js";
import type { ReceiptContext } from "./types.js";

const line = strictObject({ description: requiredText, amount, ...TAX_FIELDS });

export const receiptData = strictObject({
  ...DATA_FILE_FIELDS,
  title: optionalString,
  id: v.nullish(requiredText),
  date: day,
  currency,
  seller: v.nullish(party),
  customer: v.nullish(party),
  lines: v.array(v.pipe(line, checkTaxFields<v.InferOutput<typeof line>>()), "an array of lines"),
  notes: optionalString,
  extra,
});

export const receiptOptions = strictObject({
  ...COMMON_OPTIONS,
  ...MONEY_OPTIONS,
  size: sizeOption([...SIZES, "80mm"]),
  parts: partsOption<ReceiptContext>([...PAGE_PARTS, "items", "totals", "taxes", "notes"]),
});

export type CheckedReceipt = WithCurrency<v.InferOutput<typeof receiptData>>;
export type CheckedReceiptOptions = v.InferOutput<typeof receiptOptions>;
