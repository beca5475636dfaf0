// A receipt on an ordinary page.

import { block, row, type SectionOptions } from "octavo";
import { withMinorHeading } from "../shared/components.js";
import { linkedParagraph } from "../shared/links.js";
import { businessSections } from "../shared/page/sections.js";
import { isNarrowBreakdown, isShortBreakdown } from "../shared/totals-table.js";
import type { CheckedReceipt } from "./data.js";
import { type ReceiptModel, receiptTable } from "./model.js";

export function sheetSections(
  { id, date, seller, customer, notes }: CheckedReceipt,
  model: ReceiptModel,
): SectionOptions[] {
  const { context, title, groups, parts } = model;
  const { labels, textInset } = context;
  const isBreakdownBeside = isShortBreakdown(groups) && isNarrowBreakdown(groups, context);
  const beside = block(isBreakdownBeside && model.breakdown, { padding: context.insets({ start: textInset }) });
  const closing = row([beside, model.totals || ""], { gap: 3.5 * context.theme.size });
  const afterTable = [
    !isBreakdownBeside && model.breakdown,
    parts.apply("notes", notes && withMinorHeading(labels.notes, linkedParagraph(notes, context), context)),
  ];
  const spacing = { spaceBefore: context.space(2.2), padding: { left: textInset, right: textInset } };
  return businessSections(
    {
      title,
      id: id ?? "",
      sender: seller && { label: labels.seller, party: seller, path: "seller" },
      recipient: customer && { label: labels.customer, party: customer, path: "customer" },
      facts: [[labels.date, context.day(date)]],
      highlight: [labels.paid, context.money(model.paid)],
      body: [receiptTable(model, closing, 0.62), afterTable.map((content) => content && block(content, spacing))],
      parts,
    },
    context,
  );
}
