import type {
  Address,
  Amount,
  Day,
  Optional,
  Party,
  Recipe,
  RecipeOptions,
  Tax,
  TaxCategory,
  TaxOptions,
} from "../shared/types.js";

/** One line of an invoice. Its amount is `qty × price / per`, less `discount`, plus `charge`. */
export interface InvoiceItem
  extends Tax,
    Optional<{
      description: string;
      /** A word such as "hours", or a UN/ECE code such as "HUR". */
      unit: string;
      /** How many units the price is for: 1 by default. */
      per: Amount;
      /** An amount of money, not a percentage, that is taken off the whole line. */
      discount: Amount;
      /** An amount of money that is added to the whole line. */
      charge: Amount;
    }> {
  readonly name: string;
  readonly qty: Amount;
  readonly price: Amount;
}

/**
 * A discount or a charge on the whole invoice. A discount that states no tax lowers each taxable amount in proportion.
 * On a taxed invoice, a charge must state its tax.
 */
export interface InvoiceAdjustment extends Tax {
  readonly name: string;
  readonly amount: Amount;
}

export interface InvoiceData
  extends Optional<{
    kind: "invoice" | "credit-note";
    /** An ISO 4217 code. It is "USD" by default only in a locale that uses US dollars, with no IBAN and no e-invoice. */
    currency: string;
    dueDate: Day;
    reference: string;
    notes: string;
    seller: Party;
    buyer: Party;
    /** When and where the goods or services were supplied. */
    delivery: Optional<{ date: Day; name: string; address: Address }>;
    /** The period that the invoice covers. */
    period: { readonly from: Day; readonly to: Day };
    /** The invoice that this one credits, corrects or follows. */
    precedingInvoice: { readonly id: string | number; readonly date?: Day | null };
    discounts: readonly InvoiceAdjustment[];
    charges: readonly InvoiceAdjustment[];
    /** What has already been paid. The amount due is the total less this. */
    paid: Amount;
    payment: Optional<{ iban: string; bic: string; reference: string; terms: string }>;
  }> {
  readonly id: string | number;
  readonly date: Day;
  readonly items: readonly InvoiceItem[];
}

export interface InvoiceOptions extends RecipeOptions, TaxOptions {
  /**
   * Makes the document a Factur-X (ZUGFeRD) e-invoice of this profile: a PDF/A-3b file with the invoice attached as
   * XML.
   */
  readonly facturX?: "EN16931" | null;
}

/** An invoice's totals, as decimal strings such as "3.03". */
export interface InvoiceTotals {
  /** The sum of the lines. */
  readonly subtotal: string;
  readonly tax: string;
  readonly total: string;
  readonly due: string;
  /** The tax for each category and rate, the highest rate first. `base` is the taxable amount, without the tax. */
  readonly taxes: readonly {
    readonly category: TaxCategory;
    readonly rate: string;
    readonly base: string;
    readonly amount: string;
  }[];
}

export interface InvoiceRecipe extends Recipe<InvoiceData, InvoiceOptions> {
  /** Calculates the totals that the page shows, without making a document. */
  totals(data: InvoiceData, options?: InvoiceOptions): InvoiceTotals;
  /** The XML that the option `facturX` attaches, without the PDF. */
  xml(data: InvoiceData, options?: InvoiceOptions): string;
}
