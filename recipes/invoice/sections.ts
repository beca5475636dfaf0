import { row, type SectionOptions } from "octavo";
import { captioned, headed, masthead, pageSections, ruled, summaryBand } from "../shared/parts.js";
import { partyLines } from "../shared/party.js";
import { billOf, factsOf, particularsOf, recipientOf } from "./bill.js";
import { closingOf } from "./closing.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "./data.js";
import { itemsTable } from "./items.js";
import { doubtsOf } from "./warnings.js";

export function invoiceSections(invoice: CheckedInvoice, options: CheckedInvoiceOptions): SectionOptions[] {
  const bill = billOf(invoice, options);
  const { kit, title } = bill;
  const { id, seller } = invoice;
  const parties = [seller && headed(kit.labels.seller, partyLines(seller, "seller", kit)), recipientOf(bill)];
  const facts = factsOf(bill).map(([label, value]) => captioned(label, value));
  const particulars = particularsOf(bill).map(([label, value]) => captioned(label, value));
  const { kept, after } = closingOf(bill, 0);
  const body = [
    parties.some(Boolean) && row(parties, { spaceAfter: 2.3 * kit.body.size }),
    summaryBand(facts, bill.dueLabel, kit.money(bill.sums.due), kit, particulars),
    itemsTable(bill, kept, { header: {}, inset: 0, border: ruled(kit) }),
    after,
    doubtsOf(bill),
  ];
  return pageSections(
    { title, id, sender: seller?.name, head: masthead(title, kit.id(id), seller?.name, kit), body },
    kit,
  );
}
