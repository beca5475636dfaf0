// The code that a banking app scans for a transfer in euros.
import { compactCode } from "../../shared/iban.js";
import type { CheckedInvoice } from "../data.js";
import { isCreditorReference, isQrIban } from "./references.js";
import { type CodeRefusal, refusal, type SmallCode } from "./types.js";

const MAX_BYTES = 331;
const MAX_REFERENCE_LENGTH = 140;

/**
 * The QR code starts a SEPA transfer, which reaches only these countries. Outside the European Economic Area (EEA), it
 * needs a BIC.
 */
const EEA = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK".split(" ");
const OTHER_SEPA = "AD AL CH GB GI MC MD ME MK RS SM VA".split(" ");

export const isSepaIban = (iban: string): boolean => [...EEA, ...OTHER_SEPA].includes(iban.slice(0, 2));

/**
 * The European Payments Council's QR code (EPC069-12, version 2, in UTF-8). Only the seller's name may be truncated,
 * since banks truncate it too.
 */
export function epcCode(
  { id, currency, seller, payment }: CheckedInvoice,
  iban: string,
  amount: string,
): SmallCode | CodeRefusal {
  const { bic, reference: paymentReference } = payment ?? {};
  if (currency !== "EUR") return refusal("currency", "a SEPA transfer is in euros", "choose another payment.code.");
  if (!isSepaIban(iban))
    return refusal(["payment", "iban"], "the account is outside the SEPA area", "choose another payment.code.");
  if (isQrIban(iban))
    return refusal(["payment", "iban"], "a QR-IBAN takes no SEPA transfer", "pass the account's ordinary IBAN.");
  if (!seller) return refusal("seller", "it needs the seller's name", "add seller: { name }.");
  if (!bic && !EEA.includes(iban.slice(0, 2)))
    return refusal(["payment", "bic"], "a transfer to an account outside the EEA needs a BIC", "add payment.bic.");

  // biome-ignore lint/suspicious/noControlCharactersInRegex: A control character could start a new field of the code.
  const toSingleLineCharacters = (value: string) => Array.from(value.replace(/[\s\0-\x1f\x7f-\x9f]+/g, " ").trim());
  const reference = paymentReference?.trim() || id;
  const purpose = isCreditorReference(reference)
    ? [compactCode(reference)]
    : ["", toSingleLineCharacters(reference).join("")];
  const name = toSingleLineCharacters(seller.name).slice(0, 70).join("").trim();
  const text = ["BCD", "002", "1", "SCT", bic ?? "", name, iban, `EUR${amount}`, "", ...purpose].join("\n");
  if (
    toSingleLineCharacters(reference).length <= MAX_REFERENCE_LENGTH &&
    new TextEncoder().encode(text).length <= MAX_BYTES
  )
    return { type: "epc", text };
  const reason = `it holds ${MAX_BYTES} bytes in all, and a reference of ${MAX_REFERENCE_LENGTH} characters`;
  return refusal(["payment", "reference"], reason, "give a shorter payment.reference.");
}
