// Bank details, and the code that a banking app scans for a transfer in euros.
import { type Decimal, toDigits } from "../shared/decimal.js";
import type { FieldPath } from "../shared/faults.js";
import { compactCode, hasCheckDigits } from "../shared/iban.js";
import type { CheckedInvoice } from "./data.js";

export const groupInFours = (iban: string): string => iban.replace(/.{4}(?=.)/g, "$& ");

/** Whether a reference has the form of an ISO 11649 creditor reference ("RF18…"). Its check digits may be wrong. */
export const looksLikeCreditorReference = (reference: string): boolean =>
  /^RF\d\d[A-Z0-9]{1,21}$/.test(compactCode(reference));

export const isCreditorReference = (reference: string): boolean =>
  looksLikeCreditorReference(reference) && hasCheckDigits(compactCode(reference));

const MAX_BYTES = 331;
const MAX_REFERENCE_LENGTH = 140;

/**
 * The QR code starts a SEPA transfer, which reaches only these countries. Outside the European Economic Area (EEA), it
 * needs a BIC.
 */
const EEA = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK".split(" ");
const OTHER_SEPA = "AD AL CH GB GI MC MD ME MK RS SM VA".split(" ");

/** A Swiss or Liechtenstein account with a bank id from 30000 to 31999 takes only payments of QR-bills. */
const QR_IBAN = /^(CH|LI)\d\d3[01]/;

/** The text of the QR code, or the reason why an invoice that asks for a SEPA transfer has none. */
export type PaymentCode =
  | { readonly text: string }
  | { readonly text?: undefined; readonly path: FieldPath; readonly reason: string; readonly hint: string };

/**
 * The European Payments Council's QR code (EPC069-12, version 2, in UTF-8). Only the seller's name may be truncated,
 * since banks truncate it too. Undefined if the invoice asks for no SEPA transfer.
 */
export function paymentCode({ id, currency, seller, payment }: CheckedInvoice, due: Decimal): PaymentCode | undefined {
  const { iban, bic, reference: paymentReference } = payment ?? {};
  if (!iban || !seller || currency !== "EUR" || due.lte(0)) return undefined;
  const country = iban.slice(0, 2);
  if (!EEA.includes(country) && !OTHER_SEPA.includes(country)) return undefined;
  if (QR_IBAN.test(iban))
    return {
      path: ["payment", "iban"],
      reason: "a QR-IBAN takes no SEPA transfer",
      hint: "pass the account's ordinary IBAN.",
    };
  if (!bic && !EEA.includes(country))
    return {
      path: ["payment", "bic"],
      reason: "a transfer to an account outside the EEA needs a BIC",
      hint: "add payment.bic.",
    };
  if (due.gte(1e9))
    return {
      path: "items",
      reason: "it holds no amount of a billion euros or more",
      hint: "divide it into several invoices.",
    };

  // biome-ignore lint/suspicious/noControlCharactersInRegex: A control character could start a new field of the code.
  const toSingleLineCharacters = (value: string) => Array.from(value.replace(/[\s\0-\x1f\x7f-\x9f]+/g, " ").trim());
  const reference = paymentReference?.trim() || id;
  const purpose = isCreditorReference(reference)
    ? [compactCode(reference)]
    : ["", toSingleLineCharacters(reference).join("")];
  const name = toSingleLineCharacters(seller.name).slice(0, 70).join("").trim();
  const text = ["BCD", "002", "1", "SCT", bic ?? "", name, iban, `EUR${toDigits(due, 2)}`, "", ...purpose].join("\n");
  if (
    toSingleLineCharacters(reference).length <= MAX_REFERENCE_LENGTH &&
    new TextEncoder().encode(text).length <= MAX_BYTES
  )
    return { text };
  return {
    path: ["payment", "reference"],
    reason: `it holds ${MAX_BYTES} bytes in all, and a reference of ${MAX_REFERENCE_LENGTH} characters`,
    hint: "give a shorter payment.reference.",
  };
}
