// Bank details, and the code that a banking app scans for a transfer in euros.
import { type Decimal, toDigits } from "../shared/decimal.js";
import type { FieldPath } from "../shared/faults.js";
import { compact, hasCheckDigits } from "../shared/iban.js";
import type { CheckedInvoice } from "./data.js";

export const isBic = (code: string): boolean => /^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?$/.test(code);

export const inFours = (iban: string): string => iban.replace(/.{4}(?=.)/g, "$& ");

/** Whether it has the form of an ISO 11649 creditor reference, whatever its check digits. */
export const looksStructured = (reference: string): boolean => /^RF\d\d[A-Z0-9]{1,21}$/.test(compact(reference));

export const isStructured = (reference: string): boolean =>
  looksStructured(reference) && hasCheckDigits(compact(reference));

const MOST_BYTES = 331;
const LONGEST_REFERENCE = 140;

/** The code starts a SEPA transfer, which reaches only the accounts of these countries. Outside the EEA it needs a BIC. */
const EEA = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK".split(" ");
const OTHER_SEPA = "AD AL CH GB GI MC MD ME MK RS SM VA".split(" ");

/** A Swiss or Liechtenstein account with a bank id from 30000 to 31999 takes only payments of QR-bills. */
const QR_IBAN = /^(CH|LI)\d\d3[01]/;

/** The code's text, or why an invoice that could have one has none. */
export type PaymentCode =
  | { readonly text: string }
  | { readonly text?: undefined; readonly path: FieldPath; readonly reason: string; readonly hint: string };

/**
 * The European Payments Council's QR code (EPC069-12, version 2, in UTF-8). Only the name may be cut, as banks cut it
 * too. Undefined for an invoice that asks for no SEPA transfer.
 */
export function paymentCode(
  { id, kind, currency, seller, payment }: CheckedInvoice,
  due: Decimal,
): PaymentCode | undefined {
  const { iban, bic, reference: given } = payment ?? {};
  if (!iban || !seller || currency !== "EUR" || kind === "credit-note" || due.lte(0)) return undefined;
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
  const oneLine = (words: string) => Array.from(words.replace(/[\s\0-\x1f\x7f-\x9f]+/g, " ").trim());
  const reference = given?.trim() || id;
  const purpose = isStructured(reference) ? [compact(reference)] : ["", oneLine(reference).join("")];
  const name = oneLine(seller.name).slice(0, 70).join("").trim();
  const text = ["BCD", "002", "1", "SCT", bic ?? "", name, iban, `EUR${toDigits(due, 2)}`, "", ...purpose].join("\n");
  if (oneLine(reference).length <= LONGEST_REFERENCE && new TextEncoder().encode(text).length <= MOST_BYTES)
    return { text };
  return {
    path: ["payment", "reference"],
    reason: `it holds ${MOST_BYTES} bytes in all, and a reference of ${LONGEST_REFERENCE} characters`,
    hint: "give a shorter payment.reference.",
  };
}
