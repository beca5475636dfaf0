// The notes of an e-invoice: the caller's own, and a line for each fact on the page that EN 16931 has no term for.
import { toDigits } from "../../shared/decimal.js";
import type { Labels } from "../../shared/labels/names.js";
import type { CheckedInvoice } from "../data.js";
import { statusLabelOf } from "../kinds.js";
import type { InvoiceCalculation } from "../totals.js";
import type { EInvoiceFormat } from "./format.js";
import type { EInvoice, ENote } from "./model.js";
import { leftoverFields } from "./parties.js";
import { nonBlank } from "./xml.js";

type MaybeText = string | false | null | undefined;
type Placed = Pick<EInvoice, "seller" | "buyer" | "payment" | "isCreditNote">;

const labelled = (label: string, value: MaybeText) => value && nonBlank(value) && `${label}: ${value.trim()}`;

function partyFacts(invoice: CheckedInvoice, placed: Placed, labels: Labels): MaybeText[] {
  return (["seller", "buyer"] as const).flatMap((role) => {
    const [party, converted] = [invoice[role], placed[role]];
    if (!party || !converted) return [];
    return leftoverFields(party, converted).map(({ field, text }) =>
      labelled(`${converted.name}, ${field === "email" || field === "phone" ? labels.contact : labels[field]}`, text),
    );
  });
}

function moneyFacts({ currency }: CheckedInvoice, totals: InvoiceCalculation, labels: Labels): MaybeText[] {
  const { convertedTax: converted } = totals;
  return [
    ...totals.taxes.map(({ name, rate }) => name && labelled(labels.tax, `${name} ${toDigits(rate, 0)}%`)),
    converted?.exchangeRate && `1 ${currency} = ${toDigits(converted.exchangeRate, 0)} ${converted.currency}`,
    ...totals.payments.map(({ amount, date, name }) => {
      const details = [`${toDigits(amount, totals.places)} ${currency}`, date, nonBlank(name)];
      return labelled(labels.paid, details.filter(Boolean).join(", "));
    }),
  ];
}

function paymentFacts(invoice: CheckedInvoice, placed: Placed, format: EInvoiceFormat, labels: Labels): MaybeText[] {
  const { url, bank, iban, bic, reference } = invoice.payment ?? {};
  // UBL keeps the reference, and a credit note's due date, inside the means of payment.
  const lacksMeans = format.syntax === "ubl" && !placed.payment.meansCode;
  return [
    labelled(labels.payOnline, url),
    ...(bank ?? []).map(({ label, value }) => labelled(label, value)),
    labelled("BIC", !iban && bic),
    labelled(labels.paymentReference, lacksMeans && reference),
    labelled(labels.dueDate, lacksMeans && placed.isCreditNote && invoice.dueDate),
  ];
}

/** `placed` is the part of the model that tells which facts have found a term of their own. */
export function toNotes(
  invoice: CheckedInvoice,
  totals: InvoiceCalculation,
  placed: Placed,
  format: EInvoiceFormat,
  labels: Labels,
): ENote[] {
  const status = statusLabelOf(invoice);
  const texts = [
    invoice.notes,
    // The amounts say that an invoice is paid.
    status !== "paid" && (status ? labels[status] : invoice.status),
    labelled(labels.validUntil, invoice.validUntil),
    ...(invoice.fields ?? []).map(({ label, value }) => labelled(label, value)),
    ...partyFacts(invoice, placed, labels),
    ...moneyFacts(invoice, totals, labels),
    ...paymentFacts(invoice, placed, format, labels),
  ];
  return texts.flatMap((text) => (text && nonBlank(text) ? { text: text.trim() } : []));
}
