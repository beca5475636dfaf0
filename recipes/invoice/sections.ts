import { row, type SectionOptions } from "octavo";
import {
  pageSections,
  summaryBand,
  tableBorders,
  titleHeader,
  withCaption,
  withHeading,
} from "../shared/components.js";
import { partyLines } from "../shared/party.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "./data.js";
import { itemsTable } from "./items-table.js";
import { createInvoiceModel, mainFactsOf, recipientOf, supplyFactsOf } from "./model.js";
import { invoiceSummary } from "./summary.js";
import { invoiceWarnings } from "./warnings.js";

export function invoiceSections(invoice: CheckedInvoice, options: CheckedInvoiceOptions): SectionOptions[] {
  const model = createInvoiceModel(invoice, options);
  const { context, title } = model;
  const { id, seller } = invoice;
  const parties = [
    seller && withHeading(context.labels.seller, partyLines(seller, "seller", context)),
    recipientOf(model),
  ];
  const facts = mainFactsOf(model).map(([label, value]) => withCaption(label, value));
  const supplyFacts = supplyFactsOf(model).map(([label, value]) => withCaption(label, value));
  const { inTableFooter, afterTable } = invoiceSummary(model, 0);
  const body = [
    parties.some(Boolean) && row(parties, { spaceAfter: 2.3 * context.bodyStyle.size }),
    summaryBand(facts, model.dueLabel, context.money(model.totals.due), context, supplyFacts),
    itemsTable(model, inTableFooter, { header: {}, inset: 0, border: tableBorders(context) }),
    afterTable,
    invoiceWarnings(model),
  ];
  return pageSections(
    { title, id, sender: seller?.name, header: titleHeader(title, context.inlineId(id), seller?.name, context), body },
    context,
  );
}
