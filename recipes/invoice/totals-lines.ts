// The lines of an invoice's totals, from the subtotal down to the amount due.
import { type Content, type InlineContent, span, text, withOrigin } from "octavo";
import { fillLabel } from "../shared/context.js";
import { type Decimal, sumOf } from "../shared/decimal.js";
import type { LabelName } from "../shared/labels/names.js";
import {
  detailTable,
  estimateTextLength,
  MAX_SHORT_TEXT,
  MAX_TOTALS_LINES,
  type TotalsLine,
  taxTotalsLines,
  withRate,
} from "../shared/totals-table.js";
import type { InvoiceModel } from "./model.js";

/** Discounts, charges, withheld taxes or payments. */
interface AmountList {
  readonly path: string;
  readonly label: LabelName;
  readonly entries: readonly { readonly name: string; readonly label: InlineContent; readonly amount: Decimal }[];
}

function listsOf({ totals, context }: InvoiceModel) {
  const adjustments = (path: "discounts" | "charges", label: LabelName): AmountList => ({
    path,
    label,
    entries: totals[path].map(({ name, amount, percent }) => ({
      name,
      label: withRate(context.inlineText(name), percent?.rate, context),
      amount,
    })),
  });
  const withheld = totals.withholding.map(({ name, rate, amount }) => ({
    name,
    label: withRate(context.inlineText(name), rate, context),
    amount: amount.times(-1),
  }));
  const payments = totals.payments.map(({ name, date, amount }) => ({
    name: name ?? "",
    label: [
      name ? context.inlineText(name) : context.labels.paid,
      date && [" ", span(context.shortDay(date), { color: context.muted, direction: "auto" })],
    ],
    amount: amount.times(-1),
  }));
  return {
    discounts: adjustments("discounts", "discount"),
    charges: adjustments("charges", "charge"),
    withholding: { path: "withholding", label: "withholding", entries: withheld },
    payments: { path: "payments", label: "paid", entries: payments },
  } satisfies Record<string, AmountList>;
}

/** Whether the entries are few and short enough to be listed one by one among the totals. */
const fitsInTotals = ({ entries }: AmountList) =>
  entries.length <= MAX_TOTALS_LINES && estimateTextLength(entries.map(({ name }) => name)) <= MAX_SHORT_TEXT;

function convertedTaxLines({ invoice, totals: { convertedTax }, context }: InvoiceModel): TotalsLine[] {
  if (!convertedTax) return [];
  const { currency, exchangeRate, amount } = convertedTax;
  const { labels, number } = context;
  const rate = exchangeRate && `1 ${invoice.currency} = ${number(exchangeRate)} ${currency}`.replaceAll(" ", "\u00a0");
  const label = [
    fillLabel(labels.taxIn, { tax: labels.tax, currency }),
    rate && [" ", span(`(${rate})`, { direction: "ltr" })],
  ];
  return [{ label, amount: context.moneyIn(currency, amount), emphasis: "muted" }];
}

export function totalsLinesOf(model: InvoiceModel): TotalsLine[] {
  const { totals, context, kind } = model;
  const { labels } = context;
  const lists = listsOf(model);
  const linesOf = (list: AmountList): readonly TotalsLine[] =>
    fitsInTotals(list)
      ? list.entries
      : [{ label: labels[list.label], amount: sumOf(list.entries.map(({ amount }) => amount)) }];
  const ifNotZero = (label: string, amount: Decimal) => (amount.eq(0) ? [] : [{ label, amount }]);
  const taxes = taxTotalsLines(totals.taxes, totals.tax, totals.isTaxIncluded, context);
  const beforeTotal = [...linesOf(lists.discounts), ...linesOf(lists.charges), ...(totals.isTaxIncluded ? [] : taxes)];
  const afterTotal = [
    ...linesOf(lists.withholding),
    ...(totals.payments.length > 0 ? linesOf(lists.payments) : ifNotZero(labels.paid, totals.paid.times(-1))),
    ...ifNotZero(labels.rounding, totals.rounding),
  ];
  const due: TotalsLine = { label: labels[kind.due], amount: totals.due, emphasis: "primary" };
  return [
    ...(beforeTotal.length > 0 ? [{ label: labels.subtotal, amount: totals.subtotal }, ...beforeTotal] : []),
    { label: labels.total, amount: totals.total, emphasis: afterTotal.length > 0 ? "total" : "primary" },
    ...(totals.isTaxIncluded ? taxes : []),
    ...(afterTotal.length > 0 ? [...afterTotal, due] : []),
    ...convertedTaxLines(model),
  ];
}

/** A table for each list that the totals show only as a sum. */
export function longListTables(model: InvoiceModel): Content[] {
  const { context } = model;
  return Object.values(listsOf(model))
    .filter((list) => !fitsInTotals(list))
    .map(({ path, label, entries }) => {
      const rows = entries.map((entry) => [text(entry.label), context.money(entry.amount)]);
      return withOrigin(detailTable([context.labels[label], context.labels.amount], rows, context), path);
    });
}
