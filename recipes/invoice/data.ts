import * as v from "valibot";
import type { WithCurrency } from "../shared/currency.js";
import {
  address,
  amount,
  amountWithPlaces,
  currency,
  DATA_FILE_FIELDS,
  day,
  optionalString,
  party,
  period,
  requiredText,
  strictObject,
} from "../shared/fields.js";
import { compactCode, isIban } from "../shared/iban.js";
import { COMMON_OPTIONS } from "../shared/options.js";
import { checkRateMatchesCategory, TAX_FIELDS, TAX_OPTIONS } from "../shared/tax.js";

const isBic = (code: string): boolean => /^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?$/.test(code);

const item = strictObject({
  name: requiredText,
  description: optionalString,
  qty: amount,
  unit: optionalString,
  price: amountWithPlaces,
  per: v.nullish(
    v.pipe(
      amount,
      v.check((count) => count.gt(0), "a quantity above 0"),
    ),
  ),
  discount: v.nullish(amount),
  charge: v.nullish(amount),
  ...TAX_FIELDS,
});

const adjustment = strictObject({ name: requiredText, amount, ...TAX_FIELDS });
const adjustments = v.nullish(
  v.array(v.pipe(adjustment, checkRateMatchesCategory<v.InferOutput<typeof adjustment>>()), "an array"),
);

/** The schema of an IBAN or a BIC. An empty string counts as absent. */
const bankCode = (isValid: (code: string) => boolean, expected: string) =>
  v.nullish(
    v.pipe(
      v.string(expected),
      v.transform(compactCode),
      v.check((code) => code === "" || isValid(code), expected),
    ),
  );

export const invoiceData = strictObject({
  ...DATA_FILE_FIELDS,
  id: requiredText,
  kind: v.nullish(v.picklist(["invoice", "credit-note"], '"invoice" or "credit-note"')),
  date: day,
  dueDate: v.nullish(day),
  currency,
  reference: optionalString,
  notes: optionalString,
  seller: v.nullish(party),
  buyer: v.nullish(party),
  delivery: v.nullish(strictObject({ date: v.nullish(day), name: optionalString, address: v.nullish(address) })),
  period: v.nullish(period),
  precedingInvoice: v.nullish(strictObject({ id: requiredText, date: v.nullish(day) })),
  items: v.array(v.pipe(item, checkRateMatchesCategory<v.InferOutput<typeof item>>()), "an array of items"),
  discounts: adjustments,
  charges: adjustments,
  paid: v.nullish(amount),
  payment: v.nullish(
    strictObject({
      iban: bankCode(isIban, "an IBAN with the right length and check digits"),
      bic: bankCode(isBic, "a BIC of 8 or 11 letters and digits"),
      reference: optionalString,
      terms: optionalString,
    }),
  ),
});

export const invoiceOptions = strictObject({
  ...COMMON_OPTIONS,
  ...TAX_OPTIONS,
  facturX: v.nullish(v.picklist(["EN16931"], 'the profile "EN16931"')),
});

export type ParsedInvoice = v.InferOutput<typeof invoiceData>;
export type CheckedInvoice = WithCurrency<ParsedInvoice>;
export type CheckedInvoiceOptions = v.InferOutput<typeof invoiceOptions>;
