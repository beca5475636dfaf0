// What follows an invoice's last item: the totals, the tax breakdown, the payment details and the notes.
//
// Short content closes the table of items, which keeps it on one page with the last of them. Content that may be taller
// than a page goes after the table, where it can break.

import { block, type Content, row, withOrigin } from "octavo";
import { withMinorHeading } from "../shared/components.js";
import { linkedParagraph } from "../shared/links.js";
import {
  estimateTextLength,
  isNarrowBreakdown,
  isShortBreakdown,
  MAX_SHORT_TEXT,
  taxBreakdown,
  totalsTable,
} from "../shared/totals-table.js";
import { legalNotesToPrint } from "./e-invoice/index.js";
import type { InvoiceModel } from "./model.js";
import { paymentDetails, paymentTexts } from "./payment/details.js";
import { longListTables, totalsLinesOf } from "./totals-lines.js";

export interface InvoiceSummary {
  /** What stays on one page with the last item. */
  readonly closing: Content;
  readonly afterTable: Content;
  /** Whether the part "payment" is on the page, as it is or through a function of the caller's. */
  readonly hasPayment: boolean;
}

function withSpaceAbove(content: Content, { context }: InvoiceModel): Content {
  const padding = { left: context.textInset, right: context.textInset };
  return content && block(content, { spaceBefore: context.space(2.2), padding });
}

function notesOf({ invoice, context, parts }: InvoiceModel): Content {
  const { labels } = context;
  const notes =
    invoice.notes &&
    withMinorHeading(labels.notes, withOrigin(linkedParagraph(invoice.notes, context), "notes"), context);
  return parts.apply("notes", notes);
}

/** The small print of a French invoice. It is no part that can be dropped, since an e-invoice's page must agree with its XML. */
function smallPrintOf(text: string, { context }: InvoiceModel): Content {
  return withOrigin(context.paragraph(text, { ...context.smallStyle, lang: "fr" }), "france");
}

/** Lines on which whoever takes the goods signs for them. */
function signatureLines({ context }: InvoiceModel): Content {
  const line = (label: string) =>
    block(context.paragraph(label, context.captionStyle), {
      border: { top: { width: 0.5, color: context.muted } },
      padding: { top: 3 },
    });
  return row([line(context.labels.receivedBy), line(context.labels.date), ""], {
    columns: [{ share: 2 }, { share: 1 }, { share: 1 }],
    gap: 2.5 * context.theme.size,
    padding: { top: 3 * context.theme.size },
  });
}

function totalsAndBreakdown(model: InvoiceModel): { top: Content; tables: Content[] } {
  const { totals, context, parts } = model;
  const breakdown = parts.apply("taxes", taxBreakdown(totals.taxes, totals.subtotal, context));
  const isShort = isShortBreakdown(totals.taxes);
  const isBeside = isShort && breakdown && isNarrowBreakdown(totals.taxes, context);
  const beside = isBeside ? block(breakdown, { padding: context.insets({ start: context.textInset }) }) : "";
  const table = parts.apply("totals", totalsTable(totalsLinesOf(model), context));
  const columns = [{ share: context.isSmallPage ? 0.4 : 1 }, { share: 1 }];
  return {
    top: [
      row([beside, table || ""], { columns, gap: 3.5 * context.theme.size, valign: "bottom" }),
      isShort && !isBeside && withSpaceAbove(breakdown, model),
    ],
    tables: [!isShort && breakdown, ...(table ? longListTables(model) : [])].filter(Boolean),
  };
}

export function invoiceSummary(model: InvoiceModel): InvoiceSummary {
  const { invoice, context, kind, parts } = model;
  const above = (content: Content) => withSpaceAbove(content, model);
  const notes = notesOf(model);
  const narrowNotes = above(notes && block(notes, { width: "80%" }));
  const signature = above(parts.apply("signature", !kind.hasPrices && signatureLines(model)));
  if (!kind.hasPrices) return { closing: null, afterTable: [narrowNotes, signature], hasPayment: false };

  const { top, tables } = totalsAndBreakdown(model);
  const payment = parts.apply("payment", withOrigin(paymentDetails(model), "payment"));
  const hasPayment =
    Boolean(payment) && (!parts.hasAny("payment") || typeof model.options.parts?.payment === "function");
  const legalNotes = invoice.france || model.options.profile === "fr" ? legalNotesToPrint(invoice, model.options) : "";
  const notice = invoice.kind === "proforma" && context.paragraph(context.labels.proformaNotice, context.smallStyle);
  const smallPrint = legalNotes || notice ? above([notice, legalNotes && smallPrintOf(legalNotes, model)]) : null;
  const isTextShort =
    estimateTextLength([invoice.notes, legalNotes, ...paymentTexts(model)]) <=
    (context.isSmallPage ? 1 : 2) * MAX_SHORT_TEXT;
  const paymentAndNotes =
    isTextShort && payment && notes && !context.isSmallPage
      ? above(row([payment, notes], { columns: [{ share: 3 }, { share: 2 }], gap: 2.5 * context.theme.size }))
      : [above(payment), narrowNotes];
  // Nothing is known about the height of the caller's own content.
  return isTextShort && tables.length === 0 && !parts.hasAny("payment", "notes")
    ? { closing: [top, paymentAndNotes, smallPrint], afterTable: signature, hasPayment }
    : { closing: top, afterTable: [tables.map(above), paymentAndNotes, smallPrint, signature], hasPayment };
}
