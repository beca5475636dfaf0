import { block, type Content, row, type SectionOptions, text } from "octavo";
import { type Bill, billOf, factsOf, particularsOf, recipientOf } from "../invoice/bill.js";
import { closingOf } from "../invoice/closing.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "../invoice/data.js";
import { itemsTable } from "../invoice/items.js";
import { doubtsOf } from "../invoice/warnings.js";
import { CAPTION, FIGURE } from "../shared/kit.js";
import { asTitle, captioned, HAIRLINE, headed, pageSections } from "../shared/parts.js";
import { partyLines } from "../shared/party.js";

const USUAL_COLOR = "#1e40af";

/** The logo stands on white, since it has colours of its own. Under it is a panel of the brand's. */
function banner({ invoice, sums, kit, title, dueLabel }: Bill, inset: number): Content {
  const { size } = kit.body;
  const large = { size: 2.6 * size, weight: "bold", lineHeight: 1.2 } as const;
  const name = kit.says(invoice.seller?.name, {
    size: 1.7 * size,
    weight: "bold",
    color: kit.accent,
    lineHeight: 1.2,
    shrinkTo: { height: 4.2 * size },
  });
  const panel = row(
    [
      [kit.saysId(invoice.id, { size: 1.1 * size }), asTitle(text(title, { ...large, shrinkTo: { lines: 1 } }))],
      block([text(dueLabel, { size: 1.1 * size }), text(kit.money(sums.due), { ...large, ...FIGURE })], {
        align: "end",
      }),
    ],
    {
      valign: "bottom",
      background: kit.fill,
      radius: 8,
      padding: { top: 2.4 * size, bottom: 2 * size, left: inset, right: inset },
      text: { color: kit.onFill },
    },
  );
  const mark = kit.logo({ width: 19 * size, height: 4 * size, align: "start" }, invoice.seller?.name) || name;
  return block([mark && block(mark, { spaceAfter: 1.9 * size }), panel], { text: kit.body, spaceAfter: size });
}

export function brandedSections(invoice: CheckedInvoice, options: CheckedInvoiceOptions): SectionOptions[] {
  const bill = billOf(invoice, options, USUAL_COLOR);
  const { kit, title } = bill;
  const { size } = kit.body;
  const { id, seller } = invoice;
  const inset = 1.6 * size;
  const caption = { ...CAPTION, weight: "bold", color: kit.accent } as const;
  const facts = factsOf(bill).map(([label, value]) =>
    block(captioned(label, value, caption), { spaceAfter: 0.7 * size }),
  );
  const parties = [
    recipientOf(bill, caption),
    seller && headed(kit.labels.seller, partyLines(seller, "seller", kit), caption),
  ].filter(Boolean);
  const columns = parties.length > 0 ? [...parties.map(() => ({ share: 3 })), { share: 2 }] : undefined;
  const [first, second = "", third] = particularsOf(bill).map(([label, value]) => captioned(label, value, caption));
  const padding = { left: inset, right: inset };
  const { kept, after } = closingOf(bill, inset, kit);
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
    itemsTable(bill, kept, {
      header: { background: kit.wash, text: caption },
      inset,
      border: { horizontal: HAIRLINE, header: 0 },
    }),
    after,
    doubtsOf(bill),
  ];
  return pageSections({ title, id, sender: seller?.name, head: banner(bill, inset), body }, kit);
}
