// A receipt on an ordinary page.
import { block, row, type SectionOptions } from "octavo";
import {
  pageSections,
  summaryBand,
  tableBorders,
  titleHeader,
  withCaption,
  withHeading,
} from "../shared/components.js";
import { partyLines } from "../shared/party.js";
import { isNarrowBreakdown, isShortBreakdown, totalsTable } from "../shared/totals-table.js";
import type { CheckedReceipt } from "./data.js";
import { linesTable, type ReceiptModel } from "./model.js";

export function sheetSections(
  { id, date, seller, customer, notes }: CheckedReceipt,
  model: ReceiptModel,
): SectionOptions[] {
  const { context, title, groups } = model;
  const { labels } = context;
  const { size } = context.bodyStyle;
  const parties = [
    seller && withHeading(labels.seller, partyLines(seller, "seller", context)),
    customer && withHeading(labels.customer, partyLines(customer, "customer", context)),
  ];
  const isBreakdownBeside = isShortBreakdown(groups) && isNarrowBreakdown(groups, context);
  const footerContent = row([block(isBreakdownBeside && model.breakdown), totalsTable(model.totalsLines, context)], {
    gap: 3.5 * size,
  });
  const afterTable = [
    !isBreakdownBeside && model.breakdown,
    notes && withHeading(labels.notes, context.paragraph(notes)),
  ];
  const body = [
    (seller || customer) && row(parties, { spaceAfter: 2.3 * size }),
    summaryBand([withCaption(labels.date, context.day(date))], labels.paid, context.money(model.total), context),
    linesTable(model, footerContent, 0.62, tableBorders(context)),
    afterTable.map((content) => content && block(content, { spaceBefore: 2.2 * size })),
  ];
  return pageSections(
    {
      title,
      id: id ?? "",
      sender: seller?.name,
      header: titleHeader(title, id && context.inlineId(id), seller?.name, context),
      body,
    },
    context,
  );
}
