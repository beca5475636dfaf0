// An invoice with everything that its designs need to draw it, and the content that both designs share.
import { block, type Color, type Content, type TextStyle, text, withOrigin } from "octavo";
import { withHeading } from "../shared/components.js";
import { createContext, type RecipeContext } from "../shared/context.js";
import { labelsFor } from "../shared/labels/index.js";
import { addressLines, partyLines } from "../shared/party.js";
import { type PaymentCode, paymentCode } from "./bank.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "./data.js";
import { calculateForPage, type InvoiceCalculation } from "./totals.js";

export interface InvoiceModel {
  readonly invoice: CheckedInvoice;
  readonly totals: InvoiceCalculation;
  readonly context: RecipeContext;
  readonly title: string;
  readonly code: PaymentCode | undefined;
  /** The label of the amount that is still owed: "Amount due", or its counterpart on a credit note. */
  readonly dueLabel: string;
}

export function titleOf({ kind }: CheckedInvoice, { locale, labels }: CheckedInvoiceOptions): string {
  const name = kind === "credit-note" ? "creditNote" : "invoice";
  return labelsFor(locale, labels)[name];
}

export function createInvoiceModel(
  invoice: CheckedInvoice,
  options: CheckedInvoiceOptions,
  defaultColor?: Color,
): InvoiceModel {
  const context = createContext(options, invoice.currency, defaultColor);
  const dueLabel = invoice.kind === "credit-note" ? context.labels.amountCredited : context.labels.amountDue;
  const totals = calculateForPage(invoice, options);
  return {
    invoice,
    totals,
    context,
    code: paymentCode(invoice, totals.due),
    title: titleOf(invoice, options),
    dueLabel,
  };
}

/** The issue date, the due date and the reference, each with its label. Absent ones are left out. */
export function mainFactsOf({
  invoice: { date, dueDate, reference },
  context,
}: InvoiceModel): [label: string, value: Content][] {
  const facts: [string, Content][] = [
    [context.labels.issueDate, context.day(date)],
    [context.labels.dueDate, dueDate && context.day(dueDate)],
    [context.labels.reference, context.idParagraph(reference)],
  ];
  return facts.filter(([, value]) => value);
}

/** The delivery date, the billing period and the preceding invoice, each with its label. Absent ones are left out. */
export function supplyFactsOf({ invoice, context }: InvoiceModel): [label: string, value: Content][] {
  const { delivery, period, precedingInvoice } = invoice;
  const { labels } = context;
  // No-break spaces keep a date on one line, so that a period breaks only at its dash.
  const unbreakableDay = (day: string) => context.shortDay(day).replaceAll(" ", "\u00a0");
  const details: [string, Content][] = [
    [labels.deliveryDate, delivery?.date && context.day(delivery.date)],
    [labels.period, period && `${unbreakableDay(period.from)}\u00a0– ${unbreakableDay(period.to)}`],
    [
      labels.precedingInvoice,
      precedingInvoice &&
        text([
          context.inlineId(precedingInvoice.id),
          precedingInvoice.date && ` (${unbreakableDay(precedingInvoice.date)})`,
        ]),
    ],
  ];
  return details.filter(([, value]) => value);
}

/** The buyer, and below it the delivery address. */
export function recipientOf(
  { invoice: { buyer, delivery }, context }: InvoiceModel,
  captionStyle?: TextStyle,
): Content {
  const buyerBlock = buyer && withHeading(context.labels.buyer, partyLines(buyer, "buyer", context), captionStyle);
  const deliveryLines = delivery ? [delivery.name, ...addressLines(delivery, context)].filter(Boolean) : [];
  if (deliveryLines.length === 0) return buyerBlock;
  const lines = withOrigin(
    deliveryLines.map((line) => context.idParagraph(line)),
    "delivery",
  );
  return [
    buyerBlock,
    block(withHeading(context.labels.deliveredTo, lines, captionStyle), {
      spaceBefore: buyerBlock ? context.bodyStyle.size : 0,
    }),
  ];
}
