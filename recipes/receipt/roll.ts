// A receipt on an 80 mm till roll. Such printers print only on the middle 72 mm.
import { block, type PageTemplateOptions, row, type SectionOptions, text, withOrigin } from "octavo";
import { asTitle } from "../shared/components.js";
import { TEXT_COLOR } from "../shared/palette.js";
import { partyDetails, partyLines } from "../shared/party.js";
import { totalsTable } from "../shared/totals-table.js";
import type { CheckedReceipt } from "./data.js";
import { linesTable, type ReceiptModel } from "./model.js";

export const ROLL_PAGE: PageTemplateOptions = {
  width: "80mm",
  height: "auto",
  margin: { top: "7mm", right: "5mm", bottom: "8mm", left: "5mm" },
};

const BORDER = { width: 0.6, color: TEXT_COLOR };

export function rollSections(
  { id, date, seller, customer, notes }: CheckedReceipt,
  model: ReceiptModel,
): SectionOptions[] {
  const { context, title } = model;
  const style = { ...context.bodyStyle, size: 8.5, lineHeight: 1.35 };
  const header = [
    block(context.logo({ width: "60%", height: 36, align: "center" }, seller?.name), { spaceAfter: 6 }),
    seller && [
      block(context.paragraph(seller.name, { size: 13, weight: "bold", lineHeight: 1.2 }), { spaceAfter: 3 }),
      withOrigin(partyDetails(seller, context), "seller"),
    ],
  ];
  const titleAndId = [asTitle(context.paragraph(title, { weight: "bold", size: 10 })), context.idParagraph(id)];
  const body = [
    row([titleAndId, text(context.shortDay(date), { align: "end" })], {
      columns: [{ share: 1 }, { auto: true }],
      valign: "bottom",
      spaceAfter: 6,
    }),
    customer && block(partyLines(customer, "customer", context), { spaceAfter: 6 }),
    linesTable(model, totalsTable(model.totalsLines, context), 0.27, { header: BORDER, footer: BORDER }),
    model.breakdown && block(model.breakdown, { spaceBefore: 8 }),
  ];
  return [
    {
      name: "masthead",
      region: "header",
      pages: "first",
      content: block(header, { text: style, align: "center" }),
    },
    { name: "body", region: "body", content: block(body, { text: style }) },
    {
      name: "notes",
      region: "body",
      content: notes && block(context.paragraph(notes), { text: style, align: "center", spaceBefore: 14 }),
    },
  ];
}
