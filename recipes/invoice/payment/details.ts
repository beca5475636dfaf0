// How to pay an invoice: the terms, the bank's details, the link, and a QR code beside them.
import { block, type Content, qrCode, row, span, table, text, withOrigin } from "octavo";
import { asRowHeader, withMinorHeading } from "../../shared/components.js";
import { NUMBER_STYLE } from "../../shared/context.js";
import { addressLink, linkedParagraph } from "../../shared/links.js";
import type { InvoiceModel } from "../model.js";
import { groupInFours } from "./references.js";

const CODE_SIZE = 76;
/** A long label of the caller's wraps, to leave the values this much room. */
const MIN_VALUE_WIDTH = 100;

/** The texts of `paymentDetails`, from which its height is estimated. */
export function paymentTexts({ invoice: { payment }, payment: { url } }: InvoiceModel): (string | null | undefined)[] {
  const bank = (payment?.bank ?? []).map(({ label, value }) => value && `${label} ${value}`);
  return [payment?.terms, payment?.reference, url, ...bank];
}

function bankDetails({ invoice, payment: { code }, context }: InvoiceModel): Content {
  const { iban, bic, bank } = invoice.payment ?? {};
  const reference = (code?.type === "qr-bill" && code.reference) || invoice.payment?.reference;
  const facts = [
    iban && [asRowHeader("IBAN"), context.idParagraph(groupInFours(iban), NUMBER_STYLE)],
    bic && [asRowHeader("BIC"), bic],
    ...(bank ?? []).map(
      ({ label, value }) => value?.trim() && [asRowHeader(context.paragraph(label)), context.idParagraph(value)],
    ),
    reference && [asRowHeader(context.labels.paymentReference), context.idParagraph(reference)],
  ].flatMap((fact) => (fact ? [fact] : []));
  const values = bank?.length ? { share: 1, min: MIN_VALUE_WIDTH } : { share: 1 };
  const labels = { auto: true, text: { color: context.muted }, padding: context.insets({ end: 8 }) } as const;
  return facts.length > 0 && table(facts, { columns: [labels, values], padding: 0, border: 0 });
}

/** The whole address is printed, for a reader who has only paper. */
function payOnline({ payment: { url }, context }: InvoiceModel): Content {
  if (!url) return null;
  const label = context.paragraph(context.labels.payOnline, { color: context.muted });
  return withOrigin([label, text(addressLink(url, url, context.rtl))], ["payment", "url"]);
}

export function paymentDetails(model: InvoiceModel): Content {
  const { invoice, payment, context } = model;
  const { labels } = context;
  const terms = invoice.payment?.terms;
  const [bank, link] = [bankDetails(model), payOnline(model)];
  if (!terms && !bank && !link) return null;
  const code = payment.code?.type === "qr-bill" ? undefined : payment.code;
  const scanNote = code && block(text(span(labels.scanToPay, context.smallStyle)), { spaceBefore: 3 });
  const details = withMinorHeading(
    labels.payment,
    [
      block(linkedParagraph(terms, context), { spaceAfter: 3 }),
      bank,
      link && block(link, { spaceBefore: 3 }),
      scanNote,
    ],
    context,
  );
  if (!code) return details;
  const picture = qrCode(code.text, { size: CODE_SIZE, errorCorrection: "M", quietZone: 0, alt: labels.scanToPay });
  return row([block([picture], { width: CODE_SIZE }), details], { gap: 14 });
}
