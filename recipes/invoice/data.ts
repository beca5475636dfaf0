import * as v from "valibot";
import type { WithCurrency } from "../shared/currency.js";
import {
  address,
  amount,
  amountOrPercent,
  amountWithPlaces,
  currency,
  DATA_FILE_FIELDS,
  day,
  extra,
  labelledValues,
  optionalString,
  party,
  percentage,
  period,
  plainString,
  positiveAmount,
  requiredText,
  strictObject,
  textOrNumber,
} from "../shared/fields.js";
import { compactCode, isIban } from "../shared/iban.js";
import { jsonSchemaOf } from "../shared/json-schema.js";
import { isWebAddress } from "../shared/links.js";
import { MONEY_OPTIONS } from "../shared/money-options.js";
import { COMMON_OPTIONS } from "../shared/options.js";
import { rejecting } from "../shared/parse.js";
import { PAGE_PARTS, partsOption } from "../shared/parts.js";
import { checkTaxFields, issuePath, TAX_FIELDS } from "../shared/tax-fields.js";
import { columnsOption } from "./column-option.js";
import { KIND_NAMES } from "./kinds.js";
import type { InvoiceContext, InvoicePartName } from "./types.js";

const isBic = (code: string): boolean => /^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?$/.test(code);

const discountAmount = v.pipe(
  amountOrPercent,
  v.rawCheck(({ dataset, addIssue }) => {
    if (dataset.typed && dataset.value.isPercent && dataset.value.value.gt(100))
      addIssue({ input: `${dataset.value.value}%`, message: "a discount of at most 100%" });
  }),
);

const ITEM_FIELDS = {
  name: requiredText,
  description: optionalString,
  qty: amount,
  unit: optionalString,
  price: amountWithPlaces,
  per: v.nullish(positiveAmount("a quantity above 0")),
  discount: v.nullish(discountAmount),
  charge: v.nullish(amountOrPercent),
  ...TAX_FIELDS,
  sku: v.nullish(textOrNumber),
  hsn: v.nullish(textOrNumber),
  group: v.nullish(textOrNumber),
  extra,
};

const item = strictObject(ITEM_FIELDS);
const unpricedItem = strictObject({ ...ITEM_FIELDS, price: v.nullish(amountWithPlaces, 0) });
const itemsOf = (each: typeof item) =>
  v.array(v.pipe(each, checkTaxFields<v.InferOutput<typeof item>>()), "an array of items");

function adjustmentsOf(size: typeof amountOrPercent | typeof discountAmount) {
  const adjustment = strictObject({ name: requiredText, amount: size, ...TAX_FIELDS });
  return v.nullish(v.array(v.pipe(adjustment, checkTaxFields<v.InferOutput<typeof adjustment>>()), "an array"));
}

/** Checks that an object has one of two fields, and not both. */
function checkOneOf<Value extends Readonly<Record<string, unknown>>>(usual: string, other: string) {
  return v.rawCheck<Value>(({ dataset, addIssue }) => {
    if (!dataset.typed) return;
    const { value } = dataset;
    if (!value[usual] && !value[other]) addIssue({ input: null, message: "", path: issuePath(value, usual) });
    if (value[usual] && value[other])
      addIssue({
        message: rejecting(`${usual} is given too`, "leave one of them out."),
        path: issuePath(value, other),
      });
  });
}

const withheld = strictObject({
  name: requiredText,
  rate: v.nullish(percentage),
  base: v.nullish(amount),
  amount: v.nullish(amount),
});

const taxCurrency = strictObject({
  currency: v.pipe(v.unwrap(currency), v.nonEmpty('an ISO 4217 currency code, such as "EUR"')),
  exchangeRate: v.nullish(positiveAmount("a rate above 0")),
  amount: v.nullish(amount),
});

const paymentMade = strictObject({ amount, date: v.nullish(day), name: optionalString });

/** The schema of an IBAN or a BIC. An empty string counts as absent. */
const bankCode = (isValid: (code: string) => boolean, expected: string) =>
  v.nullish(
    v.pipe(
      v.string(expected),
      v.transform(compactCode),
      v.check((code) => code === "" || isValid(code), expected),
    ),
  );

const PAYMENT_CODES = ["epc", "qr-bill", "link", "none"] as const;

const MAX_URL_LENGTH = 2000;
const EXPECTED_URL = 'a web address that starts with "https://" or "http://", with no spaces or user name';

/** An empty string counts as absent. */
const webAddress = v.nullish(
  v.pipe(
    plainString,
    v.trim(),
    v.maxLength(MAX_URL_LENGTH, `a web address of at most ${MAX_URL_LENGTH} characters`),
    v.check((url) => url === "" || isWebAddress(url), EXPECTED_URL),
  ),
);

const INVOICE_FIELDS = {
  ...DATA_FILE_FIELDS,
  id: requiredText,
  kind: v.nullish(v.picklist(KIND_NAMES, `one of ${KIND_NAMES.join(", ")}`)),
  date: day,
  status: optionalString,
  dueDate: v.nullish(day),
  validUntil: v.nullish(day),
  currency,
  reference: optionalString,
  purchaseOrder: v.nullish(textOrNumber),
  fields: labelledValues,
  notes: optionalString,
  seller: v.nullish(party),
  buyer: v.nullish(party),
  delivery: v.nullish(strictObject({ date: v.nullish(day), name: optionalString, address: v.nullish(address) })),
  period: v.nullish(period),
  precedingInvoice: v.nullish(strictObject({ id: requiredText, date: v.nullish(day) })),
  items: itemsOf(item),
  discounts: adjustmentsOf(discountAmount),
  charges: adjustmentsOf(amountOrPercent),
  withholding: v.nullish(
    v.array(
      v.pipe(withheld, checkOneOf<v.InferOutput<typeof withheld>>("rate", "amount")),
      "an array of { name, rate }",
    ),
  ),
  taxCurrency: v.nullish(v.pipe(taxCurrency, checkOneOf<v.InferOutput<typeof taxCurrency>>("exchangeRate", "amount"))),
  paid: v.nullish(amount),
  payments: v.nullish(v.array(paymentMade, "an array of { amount, date }")),
  payment: v.nullish(
    strictObject({
      iban: bankCode(isIban, "an IBAN with the right length and check digits"),
      bic: bankCode(isBic, "a BIC of 8 or 11 letters and digits"),
      reference: optionalString,
      terms: optionalString,
      url: webAddress,
      bank: labelledValues,
      code: v.nullish(v.picklist(PAYMENT_CODES, `one of ${PAYMENT_CODES.join(", ")}`)),
    }),
  ),
  france: v.nullish(
    strictObject({
      supply: v.nullish(v.picklist(["goods", "services", "mixed"], "one of goods, services, mixed")),
      latePayment: optionalString,
      recoveryCosts: optionalString,
      earlyPayment: optionalString,
    }),
  ),
  extra,
};

export const pricedInvoiceData = strictObject(INVOICE_FIELDS);
const unpricedInvoiceData = strictObject({ ...INVOICE_FIELDS, items: itemsOf(unpricedItem) });

/** Only a delivery note may leave out its prices. */
export const invoiceData = v.lazy((input) =>
  Object(input).kind === "delivery-note" ? unpricedInvoiceData : pricedInvoiceData,
);

export function invoiceJsonSchema(title: string): Record<string, unknown> {
  return {
    ...jsonSchemaOf(title, unpricedInvoiceData),
    anyOf: [
      { properties: { items: { type: "array", items: { type: "object", required: ["price"] } } } },
      { properties: { kind: { const: "delivery-note" } }, required: ["kind"] },
    ],
  };
}

export const INVOICE_PARTS = [
  ...PAGE_PARTS,
  "status",
  "items",
  "totals",
  "taxes",
  "payment",
  "notes",
  "signature",
] as const satisfies readonly InvoicePartName[];

export const invoiceOptions = strictObject({
  ...COMMON_OPTIONS,
  ...MONEY_OPTIONS,
  columns: columnsOption,
  parts: partsOption<InvoiceContext>(INVOICE_PARTS),
  facturX: v.nullish(v.picklist(["EN16931"], '"EN16931" (XRechnung and others are chosen by the option profile)')),
  profile: v.nullish(v.picklist(["en16931", "xrechnung", "peppol", "fr"], "one of en16931, xrechnung, peppol, fr")),
  syntax: v.nullish(v.picklist(["cii", "ubl"], '"cii" or "ubl"')),
});

export type ParsedInvoice = v.InferOutput<typeof invoiceData>;
export type CheckedInvoice = WithCurrency<ParsedInvoice>;
export type CheckedInvoiceOptions = v.InferOutput<typeof invoiceOptions>;
export type CheckedItem = v.InferOutput<typeof item>;

/** Any of the three options makes a document an e-invoice. */
export const isEInvoice = ({ facturX, profile, syntax }: CheckedInvoiceOptions): boolean =>
  Boolean(facturX || profile || syntax);
