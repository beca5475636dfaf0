// Warnings about an invoice that is valid but probably has a mistake, or that gets no QR code for payment.
import type { Content } from "octavo";
import { taxKindKey, taxKindsOf } from "../shared/tax-fields.js";
import { doubtfulData, type RecipeDiagnostic, reportDiagnostics, taxWarnings } from "../shared/warnings.js";
import { isEInvoice } from "./data.js";
import { eInvoiceWarnings } from "./e-invoice/index.js";
import { statusLabelOf } from "./kinds.js";
import type { InvoiceModel } from "./model.js";
import { isCreditorReference, looksLikeCreditorReference } from "./payment/references.js";

function* dateAndRateWarnings({
  invoice: { date, dueDate, validUntil, items, discounts, charges },
}: InvoiceModel): Generator<RecipeDiagnostic> {
  for (const [field, day] of Object.entries({ dueDate, validUntil })) {
    if (day && day < date)
      yield doubtfulData(field, `It is before the invoice's date, ${date}.`, "correct one of the two dates.");
  }
  if (!discounts?.length) return;
  const charged = new Set([...items, ...(charges ?? [])].flatMap(taxKindsOf).map(taxKindKey));
  for (const [index, discount] of discounts.entries()) {
    const kind = taxKindsOf(discount).find((each) => each.rate.gt(0) && !charged.has(taxKindKey(each)));
    if (!kind) continue;
    const tax = kind.name ? `with ${kind.name} at` : "at";
    yield doubtfulData(
      ["discounts", index, kind.name ? "taxes" : "taxRate"],
      `Nothing is taxed ${tax} ${kind.rate}%, so the discount takes off a tax that is not charged.`,
      "leave the rate out, and the discount is shared among the rates.",
    );
  }
}

/** Some systems write what is taken off with a minus sign, which here adds it. Only the first of each list is reported. */
function* signWarnings({ invoice, totals }: InvoiceModel): Generator<RecipeDiagnostic> {
  const hint = "write it with no minus sign.";
  const item = totals.lines.findIndex(({ discount, amount }) => discount?.lt(0) && amount.gt(0));
  if (item >= 0)
    yield doubtfulData(["items", item, "discount"], "The discount is negative, so it raises the amount.", hint);
  const discount = totals.subtotal.gt(0) ? totals.discounts.findIndex(({ amount }) => amount.gt(0)) : -1;
  if (discount >= 0)
    yield doubtfulData(["discounts", discount, "amount"], "The discount is negative, so it raises the total.", hint);
  if (totals.payments.length > 0 && totals.paid.lt(0) && totals.total.gt(0))
    yield doubtfulData(
      "payments",
      "Their sum is negative, so they raise what is due.",
      "write each with no minus sign.",
    );
  if (invoice.kind === "credit-note" && totals.total.lt(0))
    yield doubtfulData(
      "items",
      "The credit note's total is negative, so it charges the buyer.",
      "write them with no minus sign.",
    );
}

function* figureWarnings({ invoice, totals }: InvoiceModel): Generator<RecipeDiagnostic> {
  // India withholds 0.1% on some purchases.
  const withheld = totals.withholding.findIndex(
    ({ rate }) => rate?.gt(0) && rate.lt("0.5") && invoice.currency !== "INR",
  );
  const rate = totals.withholding[withheld]?.rate;
  if (rate) {
    const hint = `if you mean ${rate.times(100)}%, pass ${rate.times(100)}.`;
    yield doubtfulData(["withholding", withheld, "rate"], `A rate is in percent, so this one is ${rate}%.`, hint);
  }
  const hasNoCents = totals.places === 0 || invoice.currency === "IDR";
  const item = hasNoCents ? invoice.items.findIndex(({ price }) => price.places === 3 && price.value.abs().gte(1)) : -1;
  if (item >= 0) {
    const message =
      "The price has three decimals. If its point divides thousands, it is read a thousand times too low.";
    yield doubtfulData(["items", item, "price"], message, "write 15000 for fifteen thousand.");
  }
}

function* statusWarnings({ invoice, kind, totals, context }: InvoiceModel): Generator<RecipeDiagnostic> {
  if (!kind.isSettled || statusLabelOf(invoice) !== "paid" || totals.due.lte(0)) return;
  const message = `It says "paid", but ${context.money(totals.due)} is still due.`;
  yield doubtfulData("status", message, "correct it, or the amount that is paid.");
}

function* paymentWarnings({ invoice: { payment }, payment: { warning } }: InvoiceModel): Generator<RecipeDiagnostic> {
  if (payment?.reference && looksLikeCreditorReference(payment.reference) && !isCreditorReference(payment.reference)) {
    const message =
      "It looks like an RF creditor reference, but its check digits are wrong, so it is treated as plain text.";
    yield doubtfulData(["payment", "reference"], message, "check it for a typing mistake.");
  }
  if (warning) yield warning;
}

export function invoiceWarnings(model: InvoiceModel): Content {
  return reportDiagnostics([
    ...dateAndRateWarnings(model),
    ...taxWarnings(model.totals.lines, "items", model.invoice.currency),
    ...(model.kind.hasPrices ? [...signWarnings(model), ...figureWarnings(model)] : []),
    ...statusWarnings(model),
    ...(isEInvoice(model.options) ? eInvoiceWarnings(model.invoice, model.options) : []),
    ...paymentWarnings(model),
  ]);
}
