import { block, type Content, row, type SectionOptions, text } from "octavo";
import type { CheckedInvoice, CheckedInvoiceOptions } from "../invoice/data.js";
import { itemsTable } from "../invoice/items-table.js";
import { createInvoiceModel, type InvoiceModel, mainFactsOf, recipientOf, supplyFactsOf } from "../invoice/model.js";
import { invoiceSummary } from "../invoice/summary.js";
import { invoiceWarnings } from "../invoice/warnings.js";
import { asTitle, HAIRLINE, pageSections, withCaption, withHeading } from "../shared/components.js";
import { CAPTION_STYLE, NUMBER_STYLE } from "../shared/context.js";
import { partyLines } from "../shared/party.js";

const DEFAULT_COLOR = "#1e40af";

/**
 * The first page's header: the logo above a panel in the brand's colour. The logo stays on white, since it has colours
 * of its own.
 */
function banner({ invoice, totals, context, title, dueLabel }: InvoiceModel, inset: number): Content {
  const { size } = context.bodyStyle;
  const large = { size: 2.6 * size, weight: "bold", lineHeight: 1.2 } as const;
  const name = context.paragraph(invoice.seller?.name, {
    size: 1.7 * size,
    weight: "bold",
    color: context.accent,
    lineHeight: 1.2,
    shrinkTo: { height: 4.2 * size },
  });
  const panel = row(
    [
      [
        context.idParagraph(invoice.id, { size: 1.1 * size }),
        asTitle(text(title, { ...large, shrinkTo: { lines: 1 } })),
      ],
      block([text(dueLabel, { size: 1.1 * size }), text(context.money(totals.due), { ...large, ...NUMBER_STYLE })], {
        align: "end",
      }),
    ],
    {
      valign: "bottom",
      background: context.fill,
      radius: 8,
      padding: { top: 2.4 * size, bottom: 2 * size, left: inset, right: inset },
      text: { color: context.onFill },
    },
  );
  const logoOrName = context.logo({ width: 19 * size, height: 4 * size, align: "start" }, invoice.seller?.name) || name;
  return block([logoOrName && block(logoOrName, { spaceAfter: 1.9 * size }), panel], {
    text: context.bodyStyle,
    spaceAfter: size,
  });
}

export function brandedSections(invoice: CheckedInvoice, options: CheckedInvoiceOptions): SectionOptions[] {
  const model = createInvoiceModel(invoice, options, DEFAULT_COLOR);
  const { context, title } = model;
  const { size } = context.bodyStyle;
  const { id, seller } = invoice;
  const inset = 1.6 * size;
  const captionStyle = { ...CAPTION_STYLE, weight: "bold", color: context.accent } as const;
  const facts = mainFactsOf(model).map(([label, value]) =>
    block(withCaption(label, value, captionStyle), { spaceAfter: 0.7 * size }),
  );
  const parties = [
    recipientOf(model, captionStyle),
    seller && withHeading(context.labels.seller, partyLines(seller, "seller", context), captionStyle),
  ].filter(Boolean);
  const columns = parties.length > 0 ? [...parties.map(() => ({ share: 3 })), { share: 2 }] : undefined;
  const [first, second = "", third] = supplyFactsOf(model).map(([label, value]) =>
    withCaption(label, value, captionStyle),
  );
  const padding = { left: inset, right: inset };
  const { inTableFooter, afterTable } = invoiceSummary(model, inset, context);
  const body = [
    row(columns ? [...parties, block(facts, { align: "end" })] : facts, {
      columns,
      padding,
      spaceAfter: (first ? 1.2 : 2.4) * size,
    }),
    first &&
      row([first, second, block(third, { align: "end" })], {
        columns: [{ share: 3 }, { share: 3 }, { share: 2 }],
        padding,
        spaceAfter: 2.4 * size,
      }),
    itemsTable(model, inTableFooter, {
      header: { background: context.tint, text: captionStyle },
      inset,
      border: { horizontal: HAIRLINE, header: 0 },
    }),
    afterTable,
    invoiceWarnings(model),
  ];
  return pageSections({ title, id, sender: seller?.name, header: banner(model, inset), body }, context);
}
