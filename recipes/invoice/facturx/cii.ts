// Builds the elements of a Cross Industry Invoice (CII), in the order that its XML schema demands. Nothing is rounded
// here.
import { type Decimal, sumOf, toDigits } from "../../shared/decimal.js";
import type { CheckedAddress, CheckedParty } from "../../shared/fields.js";
import { compactCode } from "../../shared/iban.js";
import type { Labels } from "../../shared/labels/names.js";
import type { TaxGroup } from "../../shared/tax.js";
import { type CheckedTax, categoryName, type TaxKind, taxKindsOf } from "../../shared/tax-fields.js";
import type { TaxCategory } from "../../shared/types.js";
import type { CheckedInvoice } from "../data.js";
import type { InvoiceCalculation } from "../totals.js";
import { unitCodeOf } from "./codes.js";
import { type CiiChildren, type CiiElement, element, group, leaf, nonBlank } from "./xml.js";

const UNECE = "urn:un:unece:uncefact:data:standard";
const NAMESPACES = {
  "xmlns:rsm": `${UNECE}:CrossIndustryInvoice:100`,
  "xmlns:ram": `${UNECE}:ReusableAggregateBusinessInformationEntity:100`,
  "xmlns:qdt": `${UNECE}:QualifiedDataType:100`,
  "xmlns:udt": `${UNECE}:UnqualifiedDataType:100`,
};

const PROFILE = "urn:cen.eu:en16931:2017";

/** UNTDID 1001's codes. */
const DOCUMENT_TYPE_CODES = { invoice: "380", "credit-note": "381" };

/** UNTDID 4461's code for a credit transfer. It fits any transfer to an IBAN, inside SEPA or not. */
const CREDIT_TRANSFER = "30";

/** The exemption reason codes of the tax categories that imply their reason. */
const EXEMPTION_CODES: Partial<Record<TaxCategory, string>> = {
  AE: "VATEX-EU-AE",
  K: "VATEX-EU-IC",
  G: "VATEX-EU-G",
  O: "VATEX-EU-O",
};

const money = (name: string, amount: Decimal, currencyID?: string) => leaf(name, toDigits(amount, 2), { currencyID });

const date = (name: string, day: string | null | undefined, prefix = "udt") =>
  group(name, leaf(`${prefix}:DateTimeString`, day?.replaceAll("-", ""), { format: "102" }));

const rateOf = ({ category, rate }: TaxKind) => category !== "O" && leaf("RateApplicablePercent", toDigits(rate, 0));

function postalAddress(address: CheckedAddress | null | undefined): CiiChildren {
  if (!address) return null;
  const [one, two, ...rest] = (address.lines ?? []).flatMap((line) => nonBlank(line) ?? []);
  return group(
    "PostalTradeAddress",
    leaf("PostcodeCode", address.postalCode),
    leaf("LineOne", one),
    leaf("LineTwo", two),
    leaf("LineThree", rest.join(", ")),
    leaf("CityName", address.city),
    leaf("CountryID", compactCode(address.country ?? "")),
    leaf("CountrySubDivisionName", address.region),
  );
}

function tradeParty(role: "Seller" | "Buyer", party: CheckedParty | null | undefined): CiiChildren {
  if (!party) return null;
  return group(
    `${role}TradeParty`,
    leaf("Name", party.name),
    group("SpecifiedLegalOrganization", leaf("ID", party.legalId, { schemeID: nonBlank(party.legalIdScheme) })),
    group(
      "DefinedTradeContact",
      group("TelephoneUniversalCommunication", leaf("CompleteNumber", party.phone)),
      group("EmailURIUniversalCommunication", leaf("URIID", party.email)),
    ),
    postalAddress(party.address),
    group("SpecifiedTaxRegistration", leaf("ID", compactCode(party.taxId ?? ""), { schemeID: "VA" })),
    // EN 16931 has no element for a buyer's tax number.
    role === "Seller" && group("SpecifiedTaxRegistration", leaf("ID", party.taxNumber, { schemeID: "FC" })),
  );
}

function taxKind(name: string, entry: CheckedTax): CiiChildren {
  const kind = taxKindsOf(entry)[0];
  return kind && group(name, leaf("TypeCode", "VAT"), leaf("CategoryCode", kind.category), rateOf(kind));
}

function adjustment(isCharge: boolean, amount: Decimal, reason: string, tax?: CiiChildren): CiiChildren {
  return group(
    "SpecifiedTradeAllowanceCharge",
    group("ChargeIndicator", leaf("udt:Indicator", String(isCharge))),
    money("ActualAmount", amount),
    leaf("Reason", reason),
    tax,
  );
}

function lineItem(line: InvoiceCalculation["lines"][number], index: number, labels: Labels): CiiChildren {
  const { discount, charge, per } = line;
  const quantity = (name: string, count: Decimal) =>
    leaf(name, toDigits(count, 0), { unitCode: unitCodeOf(line.unit) });
  return group(
    "IncludedSupplyChainTradeLineItem",
    group("AssociatedDocumentLineDocument", leaf("LineID", String(index + 1))),
    group("SpecifiedTradeProduct", leaf("Name", line.name), leaf("Description", line.description)),
    group(
      "SpecifiedLineTradeAgreement",
      group(
        "NetPriceProductTradePrice",
        money("ChargeAmount", line.price.value),
        per && quantity("BasisQuantity", per),
      ),
    ),
    group("SpecifiedLineTradeDelivery", quantity("BilledQuantity", line.qty)),
    group(
      "SpecifiedLineTradeSettlement",
      taxKind("ApplicableTradeTax", line),
      discount && !discount.eq(0) && adjustment(false, discount, nonBlank(labels.discount) ?? "Discount"),
      charge && !charge.eq(0) && adjustment(true, charge, nonBlank(labels.charge) ?? "Charge"),
      group("SpecifiedTradeSettlementLineMonetarySummation", money("LineTotalAmount", line.amount)),
    ),
  );
}

/** If the data gives no reason for an exemption, the reason is the category's label on the page. */
function breakdown(tax: TaxGroup, labels: Labels): CiiChildren {
  const { category } = tax;
  const reasons = tax.reasons.flatMap((reason) => nonBlank(reason) ?? []).join("; ");
  const defaultReason =
    category === "S" || category === "Z" ? null : (nonBlank(categoryName(category, labels)) ?? "Exempt");
  return group(
    "ApplicableTradeTax",
    money("CalculatedAmount", tax.amount),
    leaf("TypeCode", "VAT"),
    leaf("ExemptionReason", reasons || defaultReason),
    money("BasisAmount", tax.base),
    leaf("CategoryCode", category),
    leaf("ExemptionReasonCode", EXEMPTION_CODES[category]),
    rateOf(tax),
  );
}

function summation(totals: InvoiceCalculation, currency: string): CiiChildren {
  const sum = (entries: InvoiceCalculation["charges"]) => sumOf(entries.map(({ amount }) => amount));
  return group(
    "SpecifiedTradeSettlementHeaderMonetarySummation",
    money("LineTotalAmount", totals.subtotal),
    totals.charges.length > 0 && money("ChargeTotalAmount", sum(totals.charges)),
    totals.allowances.length > 0 && money("AllowanceTotalAmount", sum(totals.allowances).neg()),
    money("TaxBasisTotalAmount", totals.total.minus(totals.tax)),
    money("TaxTotalAmount", totals.tax, currency),
    money("GrandTotalAmount", totals.total),
    !totals.paid.eq(0) && money("TotalPrepaidAmount", totals.paid),
    money("DuePayableAmount", totals.due),
  );
}

function settlement(invoice: CheckedInvoice, totals: InvoiceCalculation, labels: Labels): CiiChildren {
  const { currency, payment, period, precedingInvoice } = invoice;
  // Rule BR-CO-25 requires a due date or payment terms. The label "as agreed" meets it, and promises nothing new.
  const terms = nonBlank(payment?.terms) || (totals.due.gt(0) && !invoice.dueDate ? labels.asAgreed : undefined);
  return group(
    "ApplicableHeaderTradeSettlement",
    leaf("PaymentReference", payment?.reference),
    leaf("InvoiceCurrencyCode", currency),
    payment?.iban &&
      group(
        "SpecifiedTradeSettlementPaymentMeans",
        leaf("TypeCode", CREDIT_TRANSFER),
        group("PayeePartyCreditorFinancialAccount", leaf("IBANID", payment.iban)),
        group("PayeeSpecifiedCreditorFinancialInstitution", leaf("BICID", payment.bic)),
      ),
    totals.taxes.map((tax) => breakdown(tax, labels)),
    group("BillingSpecifiedPeriod", date("StartDateTime", period?.from), date("EndDateTime", period?.to)),
    totals.allowances.map((entry) =>
      adjustment(false, entry.amount.neg(), entry.name, taxKind("CategoryTradeTax", entry)),
    ),
    totals.charges.map((entry) => adjustment(true, entry.amount, entry.name, taxKind("CategoryTradeTax", entry))),
    group("SpecifiedTradePaymentTerms", leaf("Description", terms), date("DueDateDateTime", invoice.dueDate)),
    summation(totals, currency),
    group(
      "InvoiceReferencedDocument",
      leaf("IssuerAssignedID", precedingInvoice?.id),
      date("FormattedIssueDateTime", precedingInvoice?.date, "qdt"),
    ),
  );
}

/** `totals` must be in net prices: see `toNetPrices`. */
export function crossIndustryInvoice(invoice: CheckedInvoice, totals: InvoiceCalculation, labels: Labels): CiiElement {
  const { delivery } = invoice;
  const entries = [
    group("rsm:ExchangedDocumentContext", group("GuidelineSpecifiedDocumentContextParameter", leaf("ID", PROFILE))),
    group(
      "rsm:ExchangedDocument",
      leaf("ID", invoice.id),
      leaf("TypeCode", DOCUMENT_TYPE_CODES[invoice.kind === "credit-note" ? "credit-note" : "invoice"]),
      date("IssueDateTime", invoice.date),
      group("IncludedNote", leaf("Content", invoice.notes)),
    ),
    group(
      "rsm:SupplyChainTradeTransaction",
      totals.lines.map((line, index) => lineItem(line, index, labels)),
      group(
        "ApplicableHeaderTradeAgreement",
        leaf("BuyerReference", invoice.reference),
        tradeParty("Seller", invoice.seller),
        tradeParty("Buyer", invoice.buyer),
      ),
      element("ApplicableHeaderTradeDelivery", [
        group("ShipToTradeParty", leaf("Name", delivery?.name), postalAddress(delivery?.address)),
        group("ActualDeliverySupplyChainEvent", date("OccurrenceDateTime", delivery?.date)),
      ]),
      settlement(invoice, totals, labels),
    ),
  ];
  return element("rsm:CrossIndustryInvoice", entries, NAMESPACES);
}
