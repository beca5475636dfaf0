// What an invoice says above its items, and the sections of the whole.
import { block, type Content, type SectionOptions, text, withOrigin } from "octavo";
import { addressLines } from "../shared/address.js";
import {
  type DocumentFacts,
  FACTS_IN_A_ROW,
  type Fact,
  statusBadge,
  withCaption,
  withHeading,
} from "../shared/components.js";
import { businessMargins, businessSections } from "../shared/page/sections.js";
import { itemsTable } from "./items-table.js";
import { statusLabelOf } from "./kinds.js";
import type { InvoiceModel } from "./model.js";
import { qrBillSections } from "./payment/qr-bill/sections.js";
import { invoiceSummary } from "./summary.js";
import { invoiceWarnings } from "./warnings.js";

const present = (facts: readonly Fact[]) => facts.filter(([, value]) => value);

function mainFacts({ invoice, kind, context }: InvoiceModel): Fact[] {
  const { labels } = context;
  // Nothing is due on a quote, so its due date can only be its last day.
  const isQuote = invoice.kind === "quote";
  const validUntil = invoice.validUntil ?? (isQuote ? invoice.dueDate : undefined);
  const dueDate = isQuote ? undefined : invoice.dueDate;
  return present([
    [labels.issueDate, context.day(invoice.date)],
    [labels.validUntil, kind.hasPrices && validUntil && context.day(validUntil)],
    [labels.dueDate, kind.hasPrices && dueDate && context.day(dueDate)],
    [labels.reference, context.idParagraph(invoice.reference)],
  ]);
}

function supplyFacts({ invoice, context }: InvoiceModel): Fact[] {
  const { delivery, period, precedingInvoice: preceding } = invoice;
  const { labels } = context;
  // No-break spaces keep a date on one line, so that a period breaks only at its dash.
  const unbreakableDay = (day: string) => context.shortDay(day).replaceAll(" ", "\u00a0");
  return present([
    [labels.deliveryDate, delivery?.date && context.day(delivery.date)],
    [labels.period, period && `${unbreakableDay(period.from)}\u00a0– ${unbreakableDay(period.to)}`],
    [
      labels.precedingInvoice,
      preceding && text([context.inlineId(preceding.id), preceding.date && ` (${unbreakableDay(preceding.date)})`]),
    ],
  ]);
}

function ownFacts({ invoice, context }: InvoiceModel): Fact[] {
  return present([
    [context.labels.purchaseOrder, context.idParagraph(invoice.purchaseOrder)],
    ...(invoice.fields ?? []).map(
      ({ label, value }, index): Fact => [label, withOrigin(context.idParagraph(value), ["fields", index])],
    ),
  ]);
}

/** The order's number and the caller's fields join the dates if one row holds them all. */
function factsOf(model: InvoiceModel): Pick<DocumentFacts, "facts" | "moreFacts"> {
  const [main, supply, own] = [mainFacts(model), supplyFacts(model), ownFacts(model)];
  return main.length + own.length <= FACTS_IN_A_ROW
    ? { facts: [...main, ...own], moreFacts: supply }
    : { facts: main, moreFacts: [...supply, ...own] };
}

function deliveryAddress({ invoice: { buyer, delivery }, context }: InvoiceModel): Content {
  const lines = delivery ? [delivery.name, ...addressLines(delivery, context)].filter(Boolean) : [];
  if (lines.length === 0) return null;
  const address = withOrigin(
    lines.map((line) => context.idParagraph(line)),
    "delivery",
  );
  // In a letter it comes before the title, where PDF/UA allows no lower heading.
  const withLabel = context.theme.header === "window" ? withCaption : withHeading;
  return block(withLabel(context.labels.deliveredTo, address, context), {
    spaceBefore: buyer ? context.space(1) : 0,
  });
}

function statusOf({ invoice, context, parts }: InvoiceModel): Content {
  const label = statusLabelOf(invoice);
  const status = label ? context.labels[label] : invoice.status?.trim();
  return parts.apply("status", status && withOrigin(statusBadge(status, context), "status"));
}

function highlightOf({
  invoice,
  kind,
  totals,
  context: { labels, money },
}: InvoiceModel): [string, string] | undefined {
  if (!kind.hasPrices) return undefined;
  return kind.isSettled && statusLabelOf(invoice) !== "void"
    ? [labels[kind.due], money(totals.due)]
    : [labels.total, money(totals.total)];
}

/** `isOnOwnTemplate` says that the sections go on the recipe's page, and not on one of the caller's. */
export function invoiceSections(model: InvoiceModel, isOnOwnTemplate: boolean): SectionOptions[] {
  const { invoice, kind, context, parts } = model;
  const { labels } = context;
  const { id, seller, buyer } = invoice;
  const { closing, afterTable, hasPayment } = invoiceSummary(model);
  const document = {
    title: labels[kind.title],
    id,
    status: statusOf(model),
    sender: seller && { label: labels.seller, party: seller, path: "seller" },
    recipient: buyer && { label: labels[kind.buyer], party: buyer, path: "buyer" },
    underRecipient: deliveryAddress(model),
    ...factsOf(model),
    highlight: highlightOf(model),
    body: [itemsTable(model, closing), afterTable, invoiceWarnings(model)],
    parts,
  };
  const sections = businessSections(document, context);
  const { code } = model.payment;
  if (code?.type !== "qr-bill" || !hasPayment) return sections;
  const margin = isOnOwnTemplate && context.isA4 ? businessMargins("A4", context.theme).bottom : undefined;
  return [...sections, ...qrBillSections(code, model.options.locale, margin)];
}
