// What follows an invoice's last line: the totals, the tax breakdown, the payment details and the notes.
//
// Short content goes into the footer of the items table, which keeps it on one page with the last line. Content that
// may be taller than a page goes after the table, where it can break.
import { block, type Color, type Content, qrCode, row, span, table, text, withOrigin } from "octavo";
import { asRowHeader, withHeading } from "../shared/components.js";
import { CAPTION_STYLE, NUMBER_STYLE } from "../shared/context.js";
import { sumOf } from "../shared/decimal.js";
import { MUTED_COLOR } from "../shared/palette.js";
import {
  detailTable,
  estimateTextLength,
  isNarrowBreakdown,
  isShortBreakdown,
  MAX_SHORT_TEXT,
  MAX_TOTALS_LINES,
  type TotalsLine,
  taxBreakdown,
  taxTotalsLines,
  totalsTable,
} from "../shared/totals-table.js";
import { groupInFours } from "./bank.js";
import type { InvoiceModel } from "./model.js";
import type { InvoiceCalculation } from "./totals.js";

/** Whether discounts or charges are few and short enough to be listed one by one among the totals. */
const fitsInTotals = (adjustments: InvoiceCalculation["charges"]) =>
  adjustments.length <= MAX_TOTALS_LINES && estimateTextLength(adjustments.map(({ name }) => name)) <= MAX_SHORT_TEXT;

function totalsLinesOf({ totals, context, dueLabel }: InvoiceModel): TotalsLine[] {
  const { labels } = context;
  const adjustmentLines = (adjustments: InvoiceCalculation["charges"], label: string) =>
    fitsInTotals(adjustments)
      ? adjustments.map(({ name, amount }) => ({ label: context.inlineText(name), amount }))
      : [{ label, amount: sumOf(adjustments.map((adjustment) => adjustment.amount)) }];
  const taxes = taxTotalsLines(totals.taxes, totals.tax, totals.isTaxIncluded, context);
  const middleLines = [
    ...adjustmentLines(totals.discounts, labels.discount),
    ...adjustmentLines(totals.charges, labels.charge),
    ...(totals.isTaxIncluded ? [] : taxes),
  ];
  const isPaid = !totals.paid.eq(0);
  const paidAndDue: TotalsLine[] = [
    { label: labels.paid, amount: totals.paid.times(-1) },
    { label: dueLabel, amount: totals.due, emphasis: "primary" },
  ];
  return [
    ...(middleLines.length > 0 ? [{ label: labels.subtotal, amount: totals.subtotal }, ...middleLines] : []),
    { label: labels.total, amount: totals.total, emphasis: isPaid ? "total" : "primary" },
    ...(totals.isTaxIncluded ? taxes : []),
    ...(isPaid ? paidAndDue : []),
  ];
}

function paymentDetails({ invoice, code: paymentCode, context }: InvoiceModel): Content {
  const { iban, bic, reference, terms } = invoice.payment ?? {};
  if (!iban && !bic && !reference && !terms) return null;
  const { labels } = context;
  const facts = [
    iban && [asRowHeader("IBAN"), context.idParagraph(groupInFours(iban), NUMBER_STYLE)],
    bic && [asRowHeader("BIC"), bic],
    reference && [asRowHeader(labels.paymentReference), context.idParagraph(reference)],
  ].flatMap((fact) => (fact ? [fact] : []));
  const details = [
    block(context.paragraph(terms), { spaceAfter: 3 }),
    table(facts, {
      columns: [{ auto: true, text: { color: MUTED_COLOR }, padding: context.insets({ end: 8 }) }, { share: 1 }],
      padding: 0,
      border: 0,
    }),
  ];
  const payload = paymentCode?.text;
  if (!payload) return withHeading(labels.payment, details);
  const size = 76;
  const code = block([qrCode(payload, { size, errorCorrection: "M", quietZone: 0, alt: labels.scanToPay })], {
    width: size,
  });
  return row(
    [
      code,
      withHeading(labels.payment, [details, block(text(span(labels.scanToPay, CAPTION_STYLE)), { spaceBefore: 3 })]),
    ],
    { gap: 14 },
  );
}

/**
 * `inset` is the table's padding at its left and right. With `highlight`, the primary total has that background colour.
 */
export function invoiceSummary(
  model: InvoiceModel,
  inset: number,
  highlight?: { fill: Color; onFill: Color },
): { inTableFooter: Content; afterTable: Content } {
  const { invoice, totals, context } = model;
  const { labels, bodyStyle } = context;
  const { notes, payment } = invoice;
  const breakdown = taxBreakdown(totals.taxes, totals.subtotal, context);
  const isBreakdownShort = isShortBreakdown(totals.taxes);
  const adjustmentTables = (
    [
      [totals.discounts, labels.discount, "discounts"],
      [totals.charges, labels.charge, "charges"],
    ] as const
  ).map(
    ([adjustments, label, path]) =>
      !fitsInTotals(adjustments) &&
      withOrigin(
        detailTable(
          [label, labels.amount],
          adjustments.map(({ name, amount }) => [context.paragraph(name), context.money(amount)]),
          context,
        ),
        path,
      ),
  );
  const notesBlock = notes && withHeading(labels.notes, withOrigin(context.paragraph(notes), "notes"));
  const padding = { left: inset, right: inset };
  const withSpaceAbove = (content: Content) =>
    content && block(content, { spaceBefore: 2.2 * bodyStyle.size, padding });
  const isBreakdownBeside = isBreakdownShort && breakdown && isNarrowBreakdown(totals.taxes, context);
  const besideTotals = isBreakdownBeside ? block(breakdown, { padding: context.insets({ start: inset }) }) : "";
  const columns = [{ share: context.isSmallPage ? 0.4 : 1 }, { share: 1 }];
  const top = [
    row([besideTotals, totalsTable(totalsLinesOf(model), context, inset, highlight)], {
      columns,
      gap: 3.5 * bodyStyle.size,
      valign: "bottom",
    }),
    isBreakdownShort && !isBreakdownBeside && withSpaceAbove(breakdown),
  ];

  const paymentBlock = withOrigin(paymentDetails(model), "payment");
  const isTextShort =
    estimateTextLength([notes, payment?.terms, payment?.reference]) <= (context.isSmallPage ? 1 : 2) * MAX_SHORT_TEXT;
  const sideBySide =
    paymentBlock &&
    notesBlock &&
    !context.isSmallPage &&
    row([paymentBlock, notesBlock], { columns: [{ share: 3 }, { share: 2 }], gap: 2.5 * bodyStyle.size });
  const paymentAndNotes =
    isTextShort && sideBySide
      ? withSpaceAbove(sideBySide)
      : [withSpaceAbove(paymentBlock), withSpaceAbove(notesBlock && block(notesBlock, { width: "80%" }))];
  const tables = [!isBreakdownShort && breakdown, ...adjustmentTables].filter(Boolean).map(withSpaceAbove);
  return isTextShort && tables.length === 0
    ? { inTableFooter: [top, paymentAndNotes], afterTable: null }
    : { inTableFooter: top, afterTable: [tables, paymentAndNotes] };
}
