// International bank account numbers (ISO 13616), and the check digits that creditor references share with them.

const LENGTHS_BY_COUNTRY =
  "AD24 AE23 AL28 AT20 AZ28 BA20 BE16 BG22 BH22 BI27 BR29 BY28 CH21 CR22 CY28 CZ24 DE22 DJ27 DK18 DO28 EE20 EG29 ES24 FI18 " +
  "FK18 FO18 FR27 GB22 GE22 GI23 GL18 GR27 GT28 HN28 HR21 HU28 IE22 IL23 IQ23 IS26 IT27 JO30 KW30 KZ20 LB28 LC32 LI21 LT20 " +
  "LU20 LV21 LY25 MC27 MD24 ME22 MK19 MN20 MR27 MT31 MU30 NI28 NL18 NO15 OM23 PK24 PL28 PS29 PT25 QA29 RO24 RS22 RU33 SA24 " +
  "SC31 SD18 SE24 SI19 SK24 SM27 SO23 ST25 SV28 TL23 TN24 TR26 UA29 VA22 VG24 XK20 YE30";

/** Removes spaces and converts to upper case, as banks store a code: "de89 3704" becomes "DE893704". */
export const compactCode = (code: string): string => code.replace(/\s/g, "").toUpperCase();

/**
 * Verifies the check digits by ISO 7064's MOD 97-10. Valid ones are 02 to 98. The digits 00, 01 and 99 leave the same
 * remainders as 97, 98 and 02, so they must be refused separately.
 */
export function hasCheckDigits(code: string): boolean {
  let remainder = 0;
  for (const character of code.slice(4) + code.slice(0, 4)) {
    const value = Number.parseInt(character, 36);
    remainder = (remainder * (value < 10 ? 10 : 100) + value) % 97;
  }
  return remainder === 1 && !["00", "01", "99"].includes(code.slice(2, 4));
}

/**
 * The length of an IBAN of this country. Undefined if the IBAN registry lacks the country, which may still use IBANs.
 */
function expectedLength(code: string): number | undefined {
  const length = new RegExp(`${code.slice(0, 2)}(\\d\\d)`).exec(LENGTHS_BY_COUNTRY)?.[1];
  return length === undefined ? undefined : Number(length);
}

export function isIban(code: string): boolean {
  if (!/^[A-Z]{2}\d\d[A-Z0-9]{11,30}$/.test(code)) return false;
  return (expectedLength(code) ?? code.length) === code.length && hasCheckDigits(code);
}

/** Whether an IBAN is written anywhere in the text. */
export function mentionsIban(text: string | null | undefined): boolean {
  for (const [, candidate = ""] of text?.matchAll(/\b(?=([A-Z]{2}\d\d(?:\s?[A-Z0-9]){11,30}))/gi) ?? []) {
    const code = compactCode(candidate);
    const length = expectedLength(code) ?? 0;
    // The start of a longer word, such as a hash, may have the right check digits by chance.
    const endsAtWordBoundary = () => new RegExp(`^(?:\\s?\\S){${length}}(?!\\S)`).test(candidate);
    if (isIban(code.slice(0, length)) && endsAtWordBoundary()) return true;
  }
  return false;
}
