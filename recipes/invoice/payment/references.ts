// The accounts and references that payment codes tell apart.
import { compactCode, hasCheckDigits } from "../../shared/iban.js";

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
