// An invoice in the terms of EN 16931, the European standard that both syntaxes and every profile share. "BT-10" is the
// standard's number for a term. Texts are trimmed and never empty, and prices and amounts are without tax.
import type { Decimal } from "../../shared/decimal.js";
import type { TaxCategory } from "../../shared/types.js";

type Text = string | undefined;

export interface SchemeId {
  readonly id: string;
  /** The code of the register or network that the id belongs to. */
  readonly scheme: Text;
}

export interface EAddress {
  /** At most three. */
  readonly lines: readonly string[];
  readonly postalCode: Text;
  readonly city: Text;
  readonly region: Text;
  readonly country: Text;
}

export interface EParty {
  readonly name: string;
  readonly address: EAddress | undefined;
  /** BT-29 and BT-46: a second id, such as a French SIRET. */
  readonly otherId: SchemeId | undefined;
  readonly legalId: SchemeId | undefined;
  readonly vatId: Text;
  /** BT-32. Only a seller has one. */
  readonly taxNumber: Text;
  readonly endpoint: SchemeId | undefined;
  readonly contact: { readonly name: Text; readonly phone: Text; readonly email: Text };
}

export interface ENote {
  readonly text: string;
  /** A code of UNTDID 4451. */
  readonly subject?: string;
}

export interface Vat {
  readonly category: TaxCategory;
  /** Undefined outside the scope of VAT. */
  readonly rate: Decimal | undefined;
}

export interface VatBreakdown extends Vat {
  readonly base: Decimal;
  readonly amount: Decimal;
  readonly exemptionReason: Text;
  readonly exemptionCode: Text;
}

/** A discount, which the standard calls an allowance, or a charge. */
export interface EAdjustment {
  readonly isCharge: boolean;
  readonly amount: Decimal;
  readonly reason: string;
  readonly percent?: { readonly rate: Decimal; readonly base: Decimal };
  /** One on a line has the line's. */
  readonly vat?: Vat | undefined;
}

export interface ELine {
  readonly id: string;
  readonly note: Text;
  readonly name: string;
  readonly description: Text;
  readonly sku: Text;
  readonly hsCode: Text;
  readonly qty: Decimal;
  readonly unitCode: Text;
  /** Never negative. */
  readonly price: Decimal;
  readonly per: Decimal | undefined;
  readonly adjustments: readonly EAdjustment[];
  readonly vat: Vat | undefined;
  readonly amount: Decimal;
}

export interface EPayment {
  /** BT-81, a code of UNTDID 4461. */
  readonly meansCode: Text;
  readonly iban: Text;
  readonly bic: Text;
  readonly reference: Text;
  /** It may end in a line feed, which XRechnung's cash discounts need. */
  readonly terms: Text;
}

export interface ETotals {
  readonly lines: Decimal;
  readonly allowances: Decimal | undefined;
  readonly charges: Decimal | undefined;
  readonly net: Decimal;
  readonly tax: Decimal;
  /** BT-6 and BT-111. */
  readonly convertedTax: { readonly currency: string; readonly amount: Decimal } | undefined;
  readonly gross: Decimal;
  readonly paid: Decimal | undefined;
  readonly rounding: Decimal | undefined;
  readonly due: Decimal;
}

export interface EInvoice {
  /** BT-24, which names the profile. */
  readonly specification: string;
  /** BT-23, the business process. */
  readonly process: Text;
  readonly id: string;
  readonly isCreditNote: boolean;
  readonly date: string;
  readonly dueDate: Text;
  readonly currency: string;
  readonly notes: readonly ENote[];
  readonly buyerReference: Text;
  readonly purchaseOrder: Text;
  readonly precedingInvoice: { readonly id: string; readonly date: Text } | undefined;
  readonly period: { readonly from: string; readonly to: string } | undefined;
  /** The rules refuse an invoice that lacks a party. */
  readonly seller: EParty | undefined;
  readonly buyer: EParty | undefined;
  readonly delivery: { readonly date: Text; readonly name: Text; readonly address: EAddress | undefined };
  readonly payment: EPayment;
  readonly lines: readonly ELine[];
  readonly adjustments: readonly EAdjustment[];
  readonly taxes: readonly VatBreakdown[];
  readonly totals: ETotals;
}

/** BT-3, a code of UNTDID 1001. */
export const typeCodeOf = ({ isCreditNote }: EInvoice): string => (isCreditNote ? "381" : "380");

export const countryOf = (party: EParty | undefined): Text => party?.address?.country;

/** Whether the seller and the buyer are both in a country. */
export function isDomestic({ seller, buyer }: Pick<EInvoice, "seller" | "buyer">, country: string): boolean {
  return countryOf(seller) === country && countryOf(buyer) === country;
}
