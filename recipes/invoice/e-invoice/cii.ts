// Writes an e-invoice as UN/CEFACT's Cross Industry Invoice (CII), in the order that its XML schema demands.
import type { Decimal } from "../../shared/decimal.js";
import {
  type EAddress,
  type EAdjustment,
  type EInvoice,
  type ELine,
  type EParty,
  typeCodeOf,
  type Vat,
  type VatBreakdown,
} from "./model.js";
import { element, group, idLeaf, leaf, money, numeric, toXml, verbatim, type XmlChildren } from "./xml.js";

const UNECE = "urn:un:unece:uncefact:data:standard";
const NAMESPACES = {
  "xmlns:rsm": `${UNECE}:CrossIndustryInvoice:100`,
  "xmlns:ram": `${UNECE}:ReusableAggregateBusinessInformationEntity:100`,
  "xmlns:qdt": `${UNECE}:QualifiedDataType:100`,
  "xmlns:udt": `${UNECE}:UnqualifiedDataType:100`,
};

const date = (name: string, day: string | undefined, prefix = "udt") =>
  group(name, leaf(`${prefix}:DateTimeString`, day?.replaceAll("-", ""), { format: "102" }));

function postalAddress(address: EAddress | undefined): XmlChildren {
  if (!address) return null;
  return group(
    "PostalTradeAddress",
    leaf("PostcodeCode", address.postalCode),
    ["LineOne", "LineTwo", "LineThree"].map((name, index) => leaf(name, address.lines[index])),
    leaf("CityName", address.city),
    leaf("CountryID", address.country),
    leaf("CountrySubDivisionName", address.region),
  );
}

function tradeParty(name: string, party: EParty | undefined): XmlChildren {
  if (!party) return null;
  return group(
    name,
    idLeaf(party.otherId?.scheme ? "GlobalID" : "ID", party.otherId),
    leaf("Name", party.name),
    group("SpecifiedLegalOrganization", idLeaf("ID", party.legalId)),
    group(
      "DefinedTradeContact",
      leaf("PersonName", party.contact.name),
      group("TelephoneUniversalCommunication", leaf("CompleteNumber", party.contact.phone)),
      group("EmailURIUniversalCommunication", leaf("URIID", party.contact.email)),
    ),
    postalAddress(party.address),
    group("URIUniversalCommunication", idLeaf("URIID", party.endpoint)),
    group("SpecifiedTaxRegistration", leaf("ID", party.vatId, { schemeID: "VA" })),
    group("SpecifiedTaxRegistration", leaf("ID", party.taxNumber, { schemeID: "FC" })),
  );
}

function tradeTax(name: string, vat: Vat | undefined): XmlChildren {
  if (!vat) return null;
  return group(
    name,
    leaf("TypeCode", "VAT"),
    leaf("CategoryCode", vat.category),
    numeric("RateApplicablePercent", vat.rate),
  );
}

function allowanceCharge({ isCharge, amount, reason, percent, vat }: EAdjustment): XmlChildren {
  return group(
    "SpecifiedTradeAllowanceCharge",
    group("ChargeIndicator", leaf("udt:Indicator", String(isCharge))),
    numeric("CalculationPercent", percent?.rate),
    money("BasisAmount", percent?.base),
    money("ActualAmount", amount),
    leaf("Reason", reason),
    tradeTax("CategoryTradeTax", vat),
  );
}

function lineItem(line: ELine): XmlChildren {
  const quantity = (name: string, count: Decimal | undefined) => numeric(name, count, { unitCode: line.unitCode });
  return group(
    "IncludedSupplyChainTradeLineItem",
    group("AssociatedDocumentLineDocument", leaf("LineID", line.id), group("IncludedNote", leaf("Content", line.note))),
    group(
      "SpecifiedTradeProduct",
      leaf("SellerAssignedID", line.sku),
      leaf("Name", line.name),
      leaf("Description", line.description),
      group("DesignatedProductClassification", leaf("ClassCode", line.hsCode, { listID: "HS" })),
    ),
    group(
      "SpecifiedLineTradeAgreement",
      group("NetPriceProductTradePrice", money("ChargeAmount", line.price), quantity("BasisQuantity", line.per)),
    ),
    group("SpecifiedLineTradeDelivery", quantity("BilledQuantity", line.qty)),
    group(
      "SpecifiedLineTradeSettlement",
      tradeTax("ApplicableTradeTax", line.vat),
      line.adjustments.map(allowanceCharge),
      group("SpecifiedTradeSettlementLineMonetarySummation", money("LineTotalAmount", line.amount)),
    ),
  );
}

function breakdown(tax: VatBreakdown): XmlChildren {
  return group(
    "ApplicableTradeTax",
    money("CalculatedAmount", tax.amount),
    leaf("TypeCode", "VAT"),
    leaf("ExemptionReason", tax.exemptionReason),
    money("BasisAmount", tax.base),
    leaf("CategoryCode", tax.category),
    leaf("ExemptionReasonCode", tax.exemptionCode),
    numeric("RateApplicablePercent", tax.rate),
  );
}

function summation({ totals, currency }: EInvoice): XmlChildren {
  return group(
    "SpecifiedTradeSettlementHeaderMonetarySummation",
    money("LineTotalAmount", totals.lines),
    money("ChargeTotalAmount", totals.charges),
    money("AllowanceTotalAmount", totals.allowances),
    money("TaxBasisTotalAmount", totals.net),
    money("TaxTotalAmount", totals.tax, currency),
    money("TaxTotalAmount", totals.convertedTax?.amount, totals.convertedTax?.currency),
    money("RoundingAmount", totals.rounding),
    money("GrandTotalAmount", totals.gross),
    money("TotalPrepaidAmount", totals.paid),
    money("DuePayableAmount", totals.due),
  );
}

function settlement(invoice: EInvoice): XmlChildren {
  const { payment, period, precedingInvoice } = invoice;
  return group(
    "ApplicableHeaderTradeSettlement",
    leaf("PaymentReference", payment.reference),
    leaf("TaxCurrencyCode", invoice.totals.convertedTax?.currency),
    leaf("InvoiceCurrencyCode", invoice.currency),
    group(
      "SpecifiedTradeSettlementPaymentMeans",
      leaf("TypeCode", payment.meansCode),
      payment.iban && [
        group("PayeePartyCreditorFinancialAccount", leaf("IBANID", payment.iban)),
        group("PayeeSpecifiedCreditorFinancialInstitution", leaf("BICID", payment.bic)),
      ],
    ),
    invoice.taxes.map(breakdown),
    group("BillingSpecifiedPeriod", date("StartDateTime", period?.from), date("EndDateTime", period?.to)),
    invoice.adjustments.map(allowanceCharge),
    group(
      "SpecifiedTradePaymentTerms",
      verbatim("Description", payment.terms),
      date("DueDateDateTime", invoice.dueDate),
    ),
    summation(invoice),
    group(
      "InvoiceReferencedDocument",
      leaf("IssuerAssignedID", precedingInvoice?.id),
      date("FormattedIssueDateTime", precedingInvoice?.date, "qdt"),
    ),
  );
}

export function toCii(invoice: EInvoice): string {
  const { delivery } = invoice;
  const children = [
    group(
      "rsm:ExchangedDocumentContext",
      group("BusinessProcessSpecifiedDocumentContextParameter", leaf("ID", invoice.process)),
      group("GuidelineSpecifiedDocumentContextParameter", leaf("ID", invoice.specification)),
    ),
    group(
      "rsm:ExchangedDocument",
      leaf("ID", invoice.id),
      leaf("TypeCode", typeCodeOf(invoice)),
      date("IssueDateTime", invoice.date),
      invoice.notes.map(({ text, subject }) =>
        group("IncludedNote", leaf("Content", text), leaf("SubjectCode", subject)),
      ),
    ),
    group(
      "rsm:SupplyChainTradeTransaction",
      invoice.lines.map(lineItem),
      group(
        "ApplicableHeaderTradeAgreement",
        leaf("BuyerReference", invoice.buyerReference),
        tradeParty("SellerTradeParty", invoice.seller),
        tradeParty("BuyerTradeParty", invoice.buyer),
        group("BuyerOrderReferencedDocument", leaf("IssuerAssignedID", invoice.purchaseOrder)),
      ),
      element("ApplicableHeaderTradeDelivery", [
        group("ShipToTradeParty", leaf("Name", delivery.name), postalAddress(delivery.address)),
        group("ActualDeliverySupplyChainEvent", date("OccurrenceDateTime", delivery.date)),
      ]),
      settlement(invoice),
    ),
  ];
  return toXml(element("rsm:CrossIndustryInvoice", children, NAMESPACES), { ofGroups: "ram", ofLeaves: "ram" });
}
