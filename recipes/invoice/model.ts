// An invoice with everything that is needed to draw it.
import { createContext, type RecipeContext } from "../shared/context.js";
import { toDigits, ZERO } from "../shared/decimal.js";
import { labelsFor } from "../shared/labels/index.js";
import { createPartContext, createParts, type DocumentParts } from "../shared/parts.js";
import type { RecipeTheme } from "../shared/theme/types.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "./data.js";
import { kindOf } from "./kinds.js";
import { type PaymentPlan, planPayment } from "./payment/plan.js";
import { calculate, calculateForPage, type InvoiceCalculation, toPublicTotals } from "./totals.js";
import type { DeliveryNoteData, InvoiceContext, InvoiceData, InvoicePartName } from "./types.js";

export interface InvoiceModel {
  readonly invoice: CheckedInvoice;
  readonly options: CheckedInvoiceOptions;
  readonly kind: ReturnType<typeof kindOf>;
  readonly totals: InvoiceCalculation;
  readonly context: RecipeContext;
  readonly parts: DocumentParts<InvoicePartName>;
  readonly payment: PaymentPlan;
  /** What the caller's functions are given. It is made when the first of them is called. */
  partContext(): InvoiceContext;
}

export function titleOf(invoice: CheckedInvoice, { locale, labels }: CheckedInvoiceOptions): string {
  return labelsFor(locale, labels)[kindOf(invoice).title];
}

/** `input` is the data as the caller passed it. */
export function createInvoiceModel(
  invoice: CheckedInvoice,
  options: CheckedInvoiceOptions,
  input: InvoiceData | DeliveryNoteData,
  theme: RecipeTheme,
): InvoiceModel {
  const context = createContext(options, invoice.currency, theme, invoice.seller?.address);
  const kind = kindOf(invoice);
  // What only changes the sums cannot be wrong on a page that has none.
  const totals = kind.hasPrices
    ? calculateForPage(invoice, options)
    : calculate({ ...invoice, discounts: null, charges: null }, options);
  let given: InvoiceContext | undefined;
  const partContext = () =>
    (given ??= {
      ...createPartContext(input, toPublicTotals(totals, context.labels), context),
      items: input.items.map((item, index) => ({
        ...item,
        amount: toDigits(totals.lines[index]?.amount ?? ZERO, totals.places),
      })),
    });
  return {
    invoice,
    options,
    kind,
    totals,
    context,
    parts: createParts(options.parts, context, partContext),
    payment: planPayment(invoice, totals.due, context),
    partContext,
  };
}
