// Writes an e-invoice in OASIS's Universal Business Language (UBL) 2.1, in the order that its XML schema demands.
import type { Decimal } from "../../shared/decimal.js";
import { SPECIFICATIONS } from "./format.js";
import {
  type EAddress,
  type EAdjustment,
  type EInvoice,
  type ELine,
  type ENote,
  type EParty,
  typeCodeOf,
  type Vat,
  type VatBreakdown,
} from "./model.js";
import { element, group, idLeaf, leaf, money, numeric, toXml, verbatim, type XmlChildren } from "./xml.js";

const OASIS = "urn:oasis:names:specification:ubl:schema:xsd";

const GENERAL_INFORMATION = "AAI";

/** A note's subject is written as "#PMT#". A text that could be mistaken for one gets a subject before it. */
function note({ text, subject }: ENote): XmlChildren {
  const code = subject ?? (/^[^#]*#[^#]{3}#/u.test(text) && GENERAL_INFORMATION);
  return leaf("Note", code ? `#${code}#${text}` : text);
}

const taxScheme = (id: string) => group("TaxScheme", leaf("ID", id));

function postalAddress(name: string, address: EAddress | undefined): XmlChildren {
  if (!address) return null;
  const [first, second, third] = address.lines;
  return group(
    name,
    leaf("StreetName", first),
    leaf("AdditionalStreetName", second),
    leaf("CityName", address.city),
    leaf("PostalZone", address.postalCode),
    leaf("CountrySubentity", address.region),
    group("AddressLine", leaf("Line", third)),
    group("Country", leaf("IdentificationCode", address.country)),
  );
}

function partyDetails(party: EParty | undefined, { specification }: EInvoice): XmlChildren {
  if (!party) return null;
  const { contact } = party;
  const registration = (id: string | undefined, scheme: string) =>
    id && group("PartyTaxScheme", leaf("CompanyID", id), taxScheme(scheme));
  return group(
    "Party",
    idLeaf("EndpointID", party.endpoint),
    group("PartyIdentification", idLeaf("ID", party.otherId)),
    postalAddress("PostalAddress", party.address),
    registration(party.vatId, "VAT"),
    // The standard takes any code but "VAT" here. These are the ones that each profile's receivers look for.
    registration(party.taxNumber, specification === SPECIFICATIONS.peppol ? "TAX" : "FC"),
    group("PartyLegalEntity", leaf("RegistrationName", party.name), idLeaf("CompanyID", party.legalId)),
    group(
      "Contact",
      leaf("Name", contact.name),
      leaf("Telephone", contact.phone),
      leaf("ElectronicMail", contact.email),
    ),
  );
}

function taxCategory(name: string, vat: (Vat & Partial<VatBreakdown>) | undefined): XmlChildren {
  if (!vat) return null;
  return group(
    name,
    leaf("ID", vat.category),
    numeric("Percent", vat.rate),
    leaf("TaxExemptionReasonCode", vat.exemptionCode),
    leaf("TaxExemptionReason", vat.exemptionReason),
    taxScheme("VAT"),
  );
}

function allowanceCharge({ isCharge, amount, reason, percent, vat }: EAdjustment, currency: string): XmlChildren {
  return group(
    "AllowanceCharge",
    leaf("ChargeIndicator", String(isCharge)),
    leaf("AllowanceChargeReason", reason),
    numeric("MultiplierFactorNumeric", percent?.rate),
    money("Amount", amount, currency),
    money("BaseAmount", percent?.base, currency),
    taxCategory("TaxCategory", vat),
  );
}

function lineItem(line: ELine, { isCreditNote, currency }: EInvoice): XmlChildren {
  const quantity = (name: string, count: Decimal | undefined) => numeric(name, count, { unitCode: line.unitCode });
  return group(
    isCreditNote ? "CreditNoteLine" : "InvoiceLine",
    leaf("ID", line.id),
    leaf("Note", line.note),
    quantity(isCreditNote ? "CreditedQuantity" : "InvoicedQuantity", line.qty),
    money("LineExtensionAmount", line.amount, currency),
    line.adjustments.map((adjustment) => allowanceCharge(adjustment, currency)),
    group(
      "Item",
      leaf("Description", line.description),
      leaf("Name", line.name),
      group("SellersItemIdentification", leaf("ID", line.sku)),
      group("CommodityClassification", leaf("ItemClassificationCode", line.hsCode, { listID: "HS" })),
      taxCategory("ClassifiedTaxCategory", line.vat),
    ),
    group("Price", money("PriceAmount", line.price, currency), quantity("BaseQuantity", line.per)),
  );
}

function paymentMeans({ payment, isCreditNote, dueDate }: EInvoice): XmlChildren {
  const { meansCode, iban, bic } = payment;
  if (!meansCode) return null;
  return group(
    "PaymentMeans",
    leaf("PaymentMeansCode", meansCode),
    isCreditNote && leaf("PaymentDueDate", dueDate),
    leaf("PaymentID", payment.reference),
    iban && group("PayeeFinancialAccount", leaf("ID", iban), group("FinancialInstitutionBranch", leaf("ID", bic))),
  );
}

function taxesAndTotals({ taxes, totals, currency }: EInvoice): XmlChildren {
  const amount = (name: string, value: Decimal | undefined) => money(name, value, currency);
  const subtotal = (tax: VatBreakdown) =>
    group(
      "TaxSubtotal",
      amount("TaxableAmount", tax.base),
      amount("TaxAmount", tax.amount),
      taxCategory("TaxCategory", tax),
    );
  return [
    group("TaxTotal", amount("TaxAmount", totals.tax), taxes.map(subtotal)),
    group("TaxTotal", money("TaxAmount", totals.convertedTax?.amount, totals.convertedTax?.currency)),
    group(
      "LegalMonetaryTotal",
      amount("LineExtensionAmount", totals.lines),
      amount("TaxExclusiveAmount", totals.net),
      amount("TaxInclusiveAmount", totals.gross),
      amount("AllowanceTotalAmount", totals.allowances),
      amount("ChargeTotalAmount", totals.charges),
      amount("PrepaidAmount", totals.paid),
      amount("PayableRoundingAmount", totals.rounding),
      amount("PayableAmount", totals.due),
    ),
  ];
}

export function toUbl(invoice: EInvoice): string {
  const { isCreditNote, period, precedingInvoice: preceding, delivery, currency } = invoice;
  const root = isCreditNote ? "CreditNote" : "Invoice";
  const children = [
    leaf("CustomizationID", invoice.specification),
    leaf("ProfileID", invoice.process),
    leaf("ID", invoice.id),
    leaf("IssueDate", invoice.date),
    !isCreditNote && leaf("DueDate", invoice.dueDate),
    leaf(`${root}TypeCode`, typeCodeOf(invoice)),
    invoice.notes.map(note),
    leaf("DocumentCurrencyCode", currency),
    leaf("TaxCurrencyCode", invoice.totals.convertedTax?.currency),
    leaf("BuyerReference", invoice.buyerReference),
    group("InvoicePeriod", leaf("StartDate", period?.from), leaf("EndDate", period?.to)),
    group("OrderReference", leaf("ID", invoice.purchaseOrder)),
    group(
      "BillingReference",
      group("InvoiceDocumentReference", leaf("ID", preceding?.id), leaf("IssueDate", preceding?.date)),
    ),
    group("AccountingSupplierParty", partyDetails(invoice.seller, invoice)),
    group("AccountingCustomerParty", partyDetails(invoice.buyer, invoice)),
    group(
      "Delivery",
      leaf("ActualDeliveryDate", delivery.date),
      group("DeliveryLocation", postalAddress("Address", delivery.address)),
      group("DeliveryParty", group("PartyName", leaf("Name", delivery.name))),
    ),
    paymentMeans(invoice),
    group("PaymentTerms", verbatim("Note", invoice.payment.terms)),
    invoice.adjustments.map((adjustment) => allowanceCharge(adjustment, currency)),
    taxesAndTotals(invoice),
    invoice.lines.map((line) => lineItem(line, invoice)),
  ];
  const namespaces = {
    xmlns: `${OASIS}:${root}-2`,
    "xmlns:cac": `${OASIS}:CommonAggregateComponents-2`,
    "xmlns:cbc": `${OASIS}:CommonBasicComponents-2`,
  };
  return toXml(element(root, children, namespaces), { ofGroups: "cac", ofLeaves: "cbc" });
}
