// The accounts and references that payment codes tell apart.
import { compactCode, hasCheckDigits } from "../../shared/iban.js";
import type { ParsedInvoice } from "../data.js";
import { kindOf } from "../kinds.js";

export const groupInFours = (code: string): string => code.replace(/.{4}(?=.)/g, "$& ");

/** Whether a reference has the form of an ISO 11649 creditor reference ("RF18…"). Its check digits may be wrong. */
export const looksLikeCreditorReference = (reference: string): boolean =>
  /^RF\d\d[A-Z0-9]{1,21}$/.test(compactCode(reference));

export const isCreditorReference = (reference: string): boolean =>
  looksLikeCreditorReference(reference) && hasCheckDigits(compactCode(reference));

/** Whether the account is in Switzerland or Liechtenstein. */
export const isSwissIban = (iban: string): boolean => /^(CH|LI)/.test(iban);

/** A Swiss or Liechtenstein account with a bank id from 30000 to 31999 takes only payments of QR-bills. */
export const isQrIban = (iban: string): boolean => /^(CH|LI)\d\d3[01]/.test(iban);

/** The check digit of a QR reference, by the method "modulo 10, recursive". */
export function checkDigitOf(digits: string): number {
  let carry = 0;
  for (const digit of digits) carry = Number("0946827135".charAt((carry + Number(digit)) % 10));
  return (10 - carry) % 10;
}

/** Six digits for all that an id has besides its digits, so that "A-17" and "B-17" do not share a reference. */
function seriesCodeOf(id: string): string {
  let code = 0;
  for (const character of id.replace(/\d/g, "0")) code = (code * 131 + character.charCodeAt(0)) % 999_983;
  return String(code).padStart(6, "0");
}

/** Makes the reference for a QR-IBAN that has none from the digits of the id, for the page and the XML alike. */
export function withQrReference(invoice: ParsedInvoice): ParsedInvoice {
  const { id, payment } = invoice;
  if (!payment?.iban || !isQrIban(payment.iban) || payment.reference?.trim() || !kindOf(invoice).asksForPayment)
    return invoice;
  const number = id.replace(/\D/g, "");
  const digits = number === id ? id.padStart(26, "0") : seriesCodeOf(id) + number.padStart(20, "0");
  if (digits.length > 26 || !/[1-9]/.test(number)) return invoice;
  return { ...invoice, payment: { ...payment, reference: digits + checkDigitOf(digits) } };
}
