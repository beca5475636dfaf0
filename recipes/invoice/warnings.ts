// Warnings about an invoice that is valid but probably has a mistake, or that gets no QR code for payment.
import type { Content } from "octavo";
import { doubtfulData, type RecipeDiagnostic, reportDiagnostics, taxWarnings } from "../shared/warnings.js";
import { isCreditorReference, looksLikeCreditorReference } from "./bank.js";
import type { InvoiceModel } from "./model.js";

function* dateAndRateWarnings({
  invoice: { date, dueDate, items, discounts, charges },
}: InvoiceModel): Generator<RecipeDiagnostic> {
  if (dueDate && dueDate < date)
    yield doubtfulData("dueDate", `It is before the invoice's date, ${date}.`, "correct one of the two dates.");
  if (!discounts?.length) return;
  const rates = new Set([...items, ...(charges ?? [])].map(({ taxRate }) => String(taxRate)));
  for (const [index, { taxRate }] of discounts.entries()) {
    if (!taxRate?.gt(0) || rates.has(String(taxRate))) continue;
    const message = `Nothing is taxed at ${taxRate}%, so the discount takes off a tax that is not charged.`;
    yield doubtfulData(
      ["discounts", index, "taxRate"],
      message,
      "leave the rate out, and the discount is shared among the rates.",
    );
  }
}

function* paymentWarnings({ invoice: { payment }, code }: InvoiceModel): Generator<RecipeDiagnostic> {
  if (payment?.reference && looksLikeCreditorReference(payment.reference) && !isCreditorReference(payment.reference)) {
    const message =
      "It looks like an RF creditor reference, but its check digits are wrong, so it is treated as plain text.";
    yield doubtfulData(["payment", "reference"], message, "check it for a typing mistake.");
  }
  if (code && code.text === undefined) {
    const message = `There is no QR code for payment, since ${code.reason}.`;
    yield { level: "warning", type: "no_payment_code", path: code.path, message, hint: code.hint };
  }
}

export function invoiceWarnings(model: InvoiceModel): Content {
  return reportDiagnostics([
    ...dateAndRateWarnings(model),
    ...taxWarnings(model.totals.lines, "items", model.invoice.currency),
    ...paymentWarnings(model),
  ]);
}
