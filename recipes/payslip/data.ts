// The schemas of a payslip's data and options. They are built on first use, so that other recipes do not wait for them.
import * as v from "valibot";
import type { WithCurrency } from "../shared/currency.js";
import {
  address,
  amount,
  amountOrPercent,
  currency,
  DATA_FILE_FIELDS,
  day,
  extra,
  labelledValues,
  optionalString,
  party,
  period,
  requiredText,
  strictObject,
  textOrNumber,
} from "../shared/fields.js";
import { decimalsOption } from "../shared/money-options.js";
import { once } from "../shared/once.js";
import { COMMON_OPTIONS } from "../shared/options.js";
import { PAGE_PARTS, partsOption } from "../shared/parts.js";
import type { PayslipContext } from "./types.js";

/** The fields of the data that are lists of lines. */
export const LIST_NAMES = ["earnings", "deductions", "reimbursements", "employerContributions"] as const;
export type ListName = (typeof LIST_NAMES)[number];

export const payslipData = once(() => {
  const optionalAmount = v.nullish(amount);
  const optionalId = v.nullish(textOrNumber);
  const lineFields = {
    description: requiredText,
    amount: optionalAmount,
    ytd: optionalAmount,
    qty: optionalAmount,
    unit: optionalString,
    base: optionalAmount,
    rate: v.nullish(amountOrPercent),
    extra,
  };
  const lines = v.array(strictObject(lineFields), "an array of lines");
  const deduction = strictObject({ ...lineFields, refund: v.nullish(v.boolean("true or false")) });
  const figure = strictObject({ description: requiredText, amount });
  const payment = strictObject({ method: optionalString, account: optionalId, amount: optionalAmount });
  return strictObject({
    ...DATA_FILE_FIELDS,
    employer: party,
    employee: strictObject({
      name: requiredText,
      address: v.nullish(address),
      id: optionalId,
      jobTitle: optionalString,
      taxId: optionalId,
      socialSecurityId: optionalId,
    }),
    period,
    payDate: day,
    title: optionalString,
    id: v.nullish(requiredText),
    currency,
    earnings: lines,
    deductions: v.nullish(v.array(deduction, "an array of lines")),
    reimbursements: v.nullish(lines),
    employerContributions: v.nullish(lines),
    yearToDate: v.nullish(v.array(figure, "an array of { description, amount }")),
    netPay: optionalAmount,
    payments: v.nullish(v.array(payment, "an array of { method, account, amount }")),
    fields: labelledValues,
    notes: optionalString,
    extra,
  });
});

export const payslipOptions = once(() =>
  strictObject({
    ...COMMON_OPTIONS,
    decimals: decimalsOption,
    parts: partsOption<PayslipContext>([...PAGE_PARTS, ...LIST_NAMES, "totals", "payments", "yearToDate", "notes"]),
  }),
);

export type ParsedPayslip = v.InferOutput<ReturnType<typeof payslipData>>;
export type PayslipWithCurrency = WithCurrency<ParsedPayslip>;
export type ParsedLine = NonNullable<ParsedPayslip["deductions"]>[number];
export type CheckedPayslipOptions = v.InferOutput<ReturnType<typeof payslipOptions>>;
