import type { Content } from "octavo";
import type {
  Address,
  Amount,
  Day,
  Extra,
  LabelledValue,
  Optional,
  PagePartName,
  PartContext,
  PartOptions,
  Party,
  Recipe,
  RecipeOptions,
  Tax,
  TaxCategory,
  TaxOptions,
} from "../shared/types.js";

export type InvoiceKind = "invoice" | "credit-note" | "quote" | "proforma" | "order" | "delivery-note";

/** One line of an invoice. Its amount is `qty × price / per`, less `discount`, plus `charge`. */
export interface InvoiceItem
  extends Tax,
    Optional<{
      description: string;
      /** A word such as "hours", or a UN/ECE code such as "HUR". */
      unit: string;
      /** How many units the price is for: 1 by default. */
      per: Amount;
      /** What is taken off the whole line: an amount of money, or a percentage such as "10%". */
      discount: Amount;
      /** What is added to the whole line: an amount of money, or a percentage. */
      charge: Amount;
      /** The seller's article number. */
      sku: string | number;
      /** Its code in the Harmonized System, such as India's HSN or SAC code. */
      hsn: string | number;
      /** Items of one group stand together, under its name and over their subtotal. */
      group: string | number;
    }> {
  readonly name: string;
  readonly qty: Amount;
  readonly price: Amount;
  readonly extra?: Extra;
}

/**
 * A discount or a charge on the whole invoice. A discount that states no tax lowers each taxable amount in proportion.
 * On a taxed invoice, a charge must state its tax.
 */
export interface InvoiceAdjustment extends Tax {
  readonly name: string;
  /** An amount of money, or a percentage of the subtotal such as "10%". */
  readonly amount: Amount;
}

export interface InvoiceData
  extends Optional<{
    kind: InvoiceKind;
    /** "draft", "paid", "overdue" and "void" are translated, and any other prints as it is. "paid" leaves nothing due. */
    status: string;
    /** An ISO 4217 code. It is "USD" by default only in a locale that uses US dollars, with no IBAN and no e-invoice. */
    currency: string;
    dueDate: Day;
    /** The last day of a quote. */
    validUntil: Day;
    reference: string;
    /** The number of the buyer's order. */
    purchaseOrder: string | number;
    /** Facts of your own, which are printed with the dates. */
    fields: readonly LabelledValue[];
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
    /** Taxes that the buyer keeps back: a `rate` of the net amount or of `base`, or an `amount`. They lower what is due, and not the total. */
    withholding: readonly ({ readonly name: string } & Optional<{ rate: Amount; base: Amount; amount: Amount }>)[];
    /** Also states the tax in this currency: as an `amount`, or by what one unit of the invoice's currency is worth in it. */
    taxCurrency: { readonly currency: string } & Optional<{ exchangeRate: Amount; amount: Amount }>;
    /** What has already been paid, one payment at a time. `name` may say how, such as "Card". */
    payments: readonly ({ readonly amount: Amount } & Optional<{ date: Day; name: string }>)[];
    /** What has already been paid. The amount due is the total less this. */
    paid: Amount;
    payment: Optional<{
      iban: string;
      bic: string;
      reference: string;
      terms: string;
      /** An http or https address at which to pay. */
      url: string;
      /** Details of any bank, such as a routing number and an account number. */
      bank: readonly LabelledValue[];
      /** The QR code to print. By default it follows from the IBAN, the currency and the link. */
      code: "epc" | "qr-bill" | "link" | "none";
    }>;
    /** Prints the legal notes of a French invoice, as the profile "fr" does. Each note is the law's own by default. */
    france: Optional<{
      /** What the invoice is for. By default it is "services" if every item is billed by time, and else "mixed". */
      supply: "goods" | "services" | "mixed";
      /** The penalty for paying late. */
      latePayment: string;
      /** The fixed sum for the costs of recovering a late payment. */
      recoveryCosts: string;
      /** The discount for paying early, or that there is none. */
      earlyPayment: string;
    }>;
  }> {
  readonly id: string | number;
  readonly date: Day;
  readonly items: readonly InvoiceItem[];
  readonly extra?: Extra;
}

/** A delivery note needs no prices. */
export interface DeliveryNoteData extends Omit<InvoiceData, "kind" | "items"> {
  readonly kind: "delivery-note";
  readonly items: readonly (Omit<InvoiceItem, "price"> & Optional<{ price: Amount }>)[];
}

export type InvoicePartName =
  PagePartName | "status" | "items" | "totals" | "taxes" | "payment" | "notes" | "signature";

export interface InvoiceContext extends PartContext<InvoiceData | DeliveryNoteData, InvoiceTotals> {
  /** The items as you passed them, each with its amount as a decimal string. */
  readonly items: readonly (DeliveryNoteData["items"][number] & { readonly amount: string })[];
}

export type InvoiceColumnName =
  "number" | "sku" | "name" | "hsn" | "qty" | "unit" | "price" | "discount" | "tax" | "amount";

type ColumnLook = Optional<{
  align: "start" | "center" | "end" | "left" | "right";
  /** In points. By default a column is as wide as its content. */
  width: number;
}>;

/** A column of your own. It has one of `cell` and `field`. */
export interface OwnColumn extends ColumnLook {
  readonly header: string;
  readonly cell?: (item: InvoiceContext["items"][number], context: InvoiceContext) => Content;
  /** The name of a field of each item's `extra`. */
  readonly field?: string;
}

/** A built-in column, with or without changes, or one of your own. */
export type InvoiceColumn =
  | InvoiceColumnName
  | ({ readonly column: InvoiceColumnName; readonly header?: string | null } & ColumnLook)
  | OwnColumn;

/** The rules that an e-invoice meets: the European standard alone, or with those of Germany, Peppol or France. */
export type EInvoiceProfile = "en16931" | "xrechnung" | "peppol" | "fr";

/** The kind of XML: UN/CEFACT's Cross Industry Invoice, or OASIS's Universal Business Language. */
export type EInvoiceSyntax = "cii" | "ubl";

export interface InvoiceOptions extends RecipeOptions, TaxOptions {
  /** The columns of the items, in order. By default they are those that the items need. */
  readonly columns?: readonly InvoiceColumn[] | null;
  /** Replaces, wraps or drops any of the named parts. */
  readonly parts?: PartOptions<InvoicePartName, InvoiceContext> | null;
  /** Makes the document a Factur-X (ZUGFeRD) e-invoice: a PDF/A-3b file with the invoice attached as XML. */
  readonly facturX?: "EN16931" | null;
  /** The e-invoice's rules: "en16931" by default. For a document it implies `facturX`. */
  readonly profile?: EInvoiceProfile | null;
  /** "cii" by default, and "ubl" for Peppol. A PDF can hold only CII. */
  readonly syntax?: EInvoiceSyntax | null;
}

/** An invoice's totals, as decimal strings such as "3.03". */
export interface InvoiceTotals {
  /** The sum of the lines. */
  readonly subtotal: string;
  readonly tax: string;
  readonly total: string;
  /** The sum of what is withheld. */
  readonly withholding: string;
  /** What `cashRounding` adds to the amount due. It may be negative. */
  readonly rounding: string;
  /** The total, less what is withheld and what is paid, plus the rounding. */
  readonly due: string;
  /** The tax in the second currency, if the data has one. */
  readonly taxCurrency?: { readonly currency: string; readonly amount: string };
  /** Each tax and rate. `base` is the taxable amount, without the tax. The `name` of a `taxRate` is the label `tax`. */
  readonly taxes: readonly {
    readonly name: string;
    readonly category: TaxCategory;
    readonly rate: string;
    readonly base: string;
    readonly amount: string;
  }[];
}

export interface InvoiceRecipe extends Recipe<InvoiceData | DeliveryNoteData, InvoiceOptions> {
  /** Calculates the totals that the page shows, without making a document. */
  totals(data: InvoiceData, options?: InvoiceOptions): InvoiceTotals;
  /** The e-invoice's XML alone, in the `profile` and `syntax` of the options. */
  xml(data: InvoiceData, options?: InvoiceOptions): string;
}
