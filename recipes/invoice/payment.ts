// How to pay an invoice.
import { block, type Content, qrCode, row, span, table, text } from "octavo";
import { asRowHeader, withMinorHeading } from "../shared/components.js";
import { NUMBER_STYLE } from "../shared/context.js";
import { groupInFours } from "./bank.js";
import type { InvoiceModel } from "./model.js";

/** The texts of `paymentDetails`, from which its height is estimated. */
export function paymentTexts({ invoice: { payment } }: InvoiceModel): (string | null | undefined)[] {
  return [payment?.terms, payment?.reference];
}

export function paymentDetails({ invoice, code: paymentCode, context }: InvoiceModel): Content {
  const { iban, bic, reference, terms } = invoice.payment ?? {};
  if (!iban && !bic && !reference && !terms) return null;
  const { labels } = context;
  const facts = [
    iban && [asRowHeader("IBAN"), context.idParagraph(groupInFours(iban), NUMBER_STYLE)],
    bic && [asRowHeader("BIC"), bic],
    reference && [asRowHeader(labels.paymentReference), context.idParagraph(reference)],
  ].flatMap((fact) => (fact ? [fact] : []));
  const details = [
    block(context.paragraph(terms), { spaceAfter: 3 }),
    table(facts, {
      columns: [{ auto: true, text: { color: context.muted }, padding: context.insets({ end: 8 }) }, { share: 1 }],
      padding: 0,
      border: 0,
    }),
  ];
  const payload = paymentCode?.text;
  if (!payload) return withMinorHeading(labels.payment, details, context);
  const size = 76;
  const code = block([qrCode(payload, { size, errorCorrection: "M", quietZone: 0, alt: labels.scanToPay })], {
    width: size,
  });
  return row(
    [
      code,
      withMinorHeading(
        labels.payment,
        [details, block(text(span(labels.scanToPay, context.smallStyle)), { spaceBefore: 3 })],
        context,
      ),
    ],
    { gap: 14 },
  );
}
