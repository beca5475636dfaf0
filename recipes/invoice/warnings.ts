// What an invoice may say, but seldom means.
import type { Content } from "octavo";
import { doubtfulData, type RecipeDiagnostic, reportDiagnostics, taxWarnings } from "../shared/warnings.js";
import { isStructured, looksStructured } from "./bank.js";
import type { Bill } from "./bill.js";

function* dateAndRateDoubts({
  invoice: { date, dueDate, items, discounts, charges },
}: Bill): Generator<RecipeDiagnostic> {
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

function* paymentDoubts({ invoice: { payment }, code }: Bill): Generator<RecipeDiagnostic> {
  if (payment?.reference && looksStructured(payment.reference) && !isStructured(payment.reference)) {
    const message =
      "It looks like an RF creditor reference, but its check digits are wrong, so it is treated as plain text.";
    yield doubtfulData(["payment", "reference"], message, "check it for a typing mistake.");
  }
  if (code && code.text === undefined) {
    const message = `There is no QR code for payment, since ${code.reason}.`;
    yield { level: "warning", type: "no_payment_code", path: code.path, message, hint: code.hint };
  }
}

export function doubtsOf(bill: Bill): Content {
  return reportDiagnostics([
    ...dateAndRateDoubts(bill),
    ...taxWarnings(bill.sums.lines, "items", bill.invoice.currency),
    ...paymentDoubts(bill),
  ]);
}
