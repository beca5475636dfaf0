import type {
  Amount,
  Day,
  Extra,
  Optional,
  PagePartName,
  PartContext,
  PartOptions,
  Party,
  RecipeOptions,
  RecipeSize,
  Tax,
  TaxOptions,
} from "../shared/types.js";

export interface ReceiptLine extends Tax {
  readonly description: string;
  readonly amount: Amount;
}

export interface ReceiptData
  extends Optional<{
    title: string;
    id: string | number;
    currency: string;
    seller: Party;
    customer: Party;
    notes: string;
  }> {
  readonly date: Day;
  readonly lines: readonly ReceiptLine[];
  readonly extra?: Extra;
}

export type ReceiptPartName = PagePartName | "items" | "totals" | "taxes" | "notes";

/** `paid` is the total with its cash rounding. */
export type ReceiptContext = PartContext<ReceiptData, Readonly<Record<"subtotal" | "tax" | "total" | "paid", string>>>;

/** The size "80mm" is a till roll, as tall as its content. */
export interface ReceiptOptions extends RecipeOptions<RecipeSize | "80mm">, TaxOptions {
  /** Replaces, wraps or drops any of the named parts. */
  readonly parts?: PartOptions<ReceiptPartName, ReceiptContext> | null;
}
