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
    ...statusWarnings(model),
    ...(isEInvoice(model.options) ? eInvoiceWarnings(model.invoice, model.options) : []),
    ...paymentWarnings(model),
  ]);
}
