// Converts an invoice's data to the e-invoice's model. It takes any data, valid or not: the rules are checked afterwards.
import { labelsFor } from "../../shared/labels/index.js";
import type { Labels } from "../../shared/labels/names.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "../data.js";
import type { InvoiceCalculation } from "../totals.js";
import { toAdjustments, toBreakdown, toLines, toTotals } from "./amounts.js";
import { type EInvoiceFormat, hasPeppolCore, SPECIFICATIONS } from "./format.js";
import { billingModeOf, frenchNotes } from "./french.js";
import { countryOf, type EInvoice, type ENote, type EPayment, isDomestic } from "./model.js";
import { toNotes } from "./notes.js";
import { toAddress, toParty } from "./parties.js";
import { nonBlank } from "./xml.js";

type Parties = Pick<EInvoice, "seller" | "buyer">;

const PEPPOL_BILLING = "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0";

/** Codes of UNTDID 4461. A credit transfer is any transfer to an IBAN, inside SEPA or not. */
export const MEANS = { notDefined: "1", creditTransfer: "30", toBankAccount: "42", sepaTransfer: "58" };

/** Without an IBAN, the means are "not defined" where they must be stated, and else left out. */
function meansCodeOf(invoice: CheckedInvoice, parties: Parties, { profile, syntax }: EInvoiceFormat) {
  const isPeppolIn = (country: string) => profile === "peppol" && isDomestic(parties, country);
  const { iban, reference } = invoice.payment ?? {};
  // Denmark and the Netherlands each allow only some codes at home.
  if (iban && isPeppolIn("DK")) return invoice.currency === "EUR" ? MEANS.sepaTransfer : MEANS.toBankAccount;
  if (iban) return MEANS.creditTransfer;
  if (isPeppolIn("NL")) return undefined;
  const isRequired =
    profile === "xrechnung" || isPeppolIn("DE") || (profile === "peppol" && countryOf(parties.seller) === "NL");
  const holdsDetails = syntax === "ubl" && (nonBlank(reference) || (invoice.kind === "credit-note" && invoice.dueDate));
  return isRequired || holdsDetails ? MEANS.notDefined : undefined;
}

function termsOf(
  { payment, dueDate }: CheckedInvoice,
  totals: InvoiceCalculation,
  format: EInvoiceFormat,
  labels: Labels,
) {
  const terms = nonBlank(payment?.terms);
  // Rule BR-DE-18 wants a line feed after a cash discount, such as "#SKONTO#TAGE=14#PROZENT=2.00#".
  if (terms) return hasPeppolCore(format) && terms.endsWith("#") ? `${terms}\n` : terms;
  // Rule BR-CO-25 requires a due date or payment terms. The label "as agreed" meets it, and promises nothing new.
  return totals.due.gt(0) && !dueDate ? nonBlank(labels.asAgreed) : undefined;
}

/**
 * CII must have an element for the delivery, which Factur-X does not want empty. So it names the buyer, as a missing
 * delivery address means anyway. Within Germany, rule BR-FX-EN-04 asks for the country if there is no date.
 */
function deliveryOf(invoice: CheckedInvoice, parties: Parties, format: EInvoiceFormat): EInvoice["delivery"] {
  const { date, name, address } = invoice.delivery ?? {};
  const given = { date: date ?? undefined, name: nonBlank(name), address: toAddress(address) };
  if (date || address || format.syntax !== "cii" || format.profile === "xrechnung") return given;
  const isExport = invoice.items.some(({ taxCategory }) => taxCategory === "G" || taxCategory === "K");
  return {
    date: undefined,
    name: given.name ?? parties.buyer?.name,
    address: isDomestic(parties, "DE") && !isExport && !given.name ? toAddress({ country: "DE" }) : undefined,
  };
}

/** Peppol allows one note. */
function joinNotes(notes: readonly ENote[]): readonly ENote[] {
  return notes.length > 1 ? [{ text: notes.map(({ text }) => text).join("\n") }] : notes;
}

/** `calculation` must be in net prices: see `toNetPrices`. */
export function toEInvoice(
  invoice: CheckedInvoice,
  calculation: InvoiceCalculation,
  options: CheckedInvoiceOptions,
  format: EInvoiceFormat,
): EInvoice {
  const { profile } = format;
  const labels = labelsFor(options.locale, options.labels);
  const { seller, buyer, precedingInvoice: preceding } = invoice;
  const parties = {
    seller: seller ? toParty(seller, "seller", profile) : undefined,
    buyer: buyer ? toParty(buyer, "buyer", profile) : undefined,
  };
  const payment: EPayment = {
    meansCode: meansCodeOf(invoice, parties, format),
    iban: nonBlank(invoice.payment?.iban),
    bic: nonBlank(invoice.payment?.bic),
    reference: nonBlank(invoice.payment?.reference),
    terms: termsOf(invoice, calculation, format, labels),
  };
  const placed = { ...parties, payment, isCreditNote: invoice.kind === "credit-note" };
  const notes = [...toNotes(invoice, calculation, placed, format, labels), ...frenchNotes(invoice, options)];
  const totals = toTotals(calculation);
  return {
    ...placed,
    specification: SPECIFICATIONS[profile],
    process: profile === "fr" ? billingModeOf(invoice, totals) : hasPeppolCore(format) ? PEPPOL_BILLING : undefined,
    id: invoice.id.trim(),
    date: invoice.date,
    dueDate: invoice.dueDate ?? undefined,
    currency: invoice.currency,
    notes: profile === "peppol" ? joinNotes(notes) : notes,
    buyerReference: nonBlank(invoice.reference),
    purchaseOrder: nonBlank(invoice.purchaseOrder),
    precedingInvoice: preceding ? { id: preceding.id.trim(), date: preceding.date ?? undefined } : undefined,
    period: invoice.period ?? undefined,
    delivery: deliveryOf(invoice, parties, format),
    lines: toLines(calculation, format, labels),
    adjustments: toAdjustments(calculation),
    taxes: toBreakdown(calculation, format, labels),
    totals,
  };
}
