// A receipt on an 80 mm till roll. Such printers print only on the middle 72 mm.

import { block, type PageTemplateOptions, row, type SectionOptions, text, withOrigin } from "octavo";
import { asTitle } from "../shared/components.js";
import { linkedParagraph } from "../shared/links.js";
import { partyDetails, partyLines } from "../shared/party.js";
import type { RecipeTheme } from "../shared/theme/types.js";
import type { CheckedReceipt } from "./data.js";
import { type ReceiptModel, receiptTable } from "./model.js";

export const ROLL_PAGE: PageTemplateOptions = {
  width: "80mm",
  height: "auto",
  margin: { top: "7mm", right: "5mm", bottom: "8mm", left: "5mm" },
};

/** A till prints no fills, and its paper has no room for a grid. So a roll takes only a theme's type, colours and density. */
export function themeForRoll(theme: RecipeTheme): RecipeTheme {
  return {
    ...theme,
    header: "split",
    rules: "none",
    tableHeader: "line",
    total: theme.total === "fill" ? "line" : theme.total,
  };
}

export function rollSections(
  { id, date, seller, customer, notes }: CheckedReceipt,
  model: ReceiptModel,
): SectionOptions[] {
  const { context, title, parts } = model;
  const line = { width: 0.6, color: context.theme.colors.text };
  const style = { ...context.bodyStyle, size: context.theme.size - 1, lineHeight: 1.35 };
  const nameStyle = { font: context.theme.headingFont, size: 13, weight: "bold", lineHeight: 1.2 } as const;
  const sellerDetails = seller && [
    block(context.paragraph(seller.name, nameStyle), { spaceAfter: 3 }),
    withOrigin(partyDetails(seller, context), "seller"),
  ];
  const header = [
    block(parts.apply("logo", context.logo({ width: "60%", height: 36, align: "center" }, seller?.name)), {
      spaceAfter: 6,
    }),
    sellerDetails,
  ];
  const titleAndId = [asTitle(context.paragraph(title, { weight: "bold", size: 10 })), context.idParagraph(id)];
  const day = text(context.shortDay(date), { align: "end" });
  const body = [
    row([parts.apply("title", titleAndId) || "", parts.apply("facts", day) || ""], {
      columns: [{ share: 1 }, { auto: true }],
      valign: "bottom",
      spaceAfter: 6,
    }),
    parts.apply("parties", customer && block(partyLines(customer, "customer", context), { spaceAfter: 6 })),
    receiptTable(model, model.totals, 0.27, { header: line, footer: line }),
    model.breakdown && block(model.breakdown, { spaceBefore: 8 }),
  ];
  const ending = [parts.apply("notes", linkedParagraph(notes, context)), parts.apply("footer", null)].filter(Boolean);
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
      content: ending.length > 0 && block(ending, { text: style, align: "center", spaceBefore: 14 }),
    },
  ];
}
