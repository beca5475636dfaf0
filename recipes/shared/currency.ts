// Reads a currency as people type it, and chooses the currency for data that names none.
import { createFault, invalidInput } from "./faults.js";
import { impliesUsd, isCurrency } from "./locale.js";

/**
 * Signs and names in upper case, with the codes that each can mean. "£" counts as GBP, since other pounds either have
 * the same value or use another sign, such as "E£".
 */
const SIGNS: readonly (readonly [signs: string, codes: string])[] = [
  ["€ EURO EUROS", "EUR"],
  ["£", "GBP"],
  ["US$", "USD"],
  ["R$", "BRL"],
  ["₹", "INR"],
  ["₪", "ILS"],
  ["₺", "TRY"],
  ["₴", "UAH"],
  ["ZŁ", "PLN"],
  ["KČ", "CZK"],
  ["$", "USD CAD AUD NZD SGD HKD MXN"],
  ["DOLLAR DOLLARS", "USD CAD AUD NZD SGD HKD"],
  ["¥ ￥", "JPY CNY"],
  ["KR KR.", "SEK NOK DKK ISK"],
];

export type CurrencyResult =
  | { readonly code: string }
  | {
      readonly code?: undefined;
      /** A clause that starts in lower case, such as `"$" is ambiguous: …`. */
      readonly reason: string;
      /** What to write instead, as a noun phrase. */
      readonly expected: string;
      readonly hint: string;
    };

const invalidCurrency = (reason: string, expected: string) => ({ reason, expected, hint: `pass ${expected}.` });

/** The ISO 4217 code for text such as " eur " or "€", or the reason why there is none. */
export function readCurrency(typed: string): CurrencyResult {
  const text = typed.trim().toUpperCase();
  if (isCurrency(text)) return { code: text };
  const [code, ...others] = SIGNS.find(([signs]) => signs.split(" ").includes(text))?.[1].split(" ") ?? [];
  if (code && others.length === 0) return { code };
  const quoted = JSON.stringify(typed.length > 40 ? `${typed.slice(0, 40)}…` : typed);
  if (!code) return invalidCurrency(`${quoted} is not an ISO 4217 code`, 'one such as "EUR"');
  return invalidCurrency(
    `${quoted} is ambiguous: it can be ${code} or ${others.join(" or ")}`,
    `the ISO 4217 code, such as "${code}"`,
  );
}

export type WithCurrency<Data> = Omit<Data, "currency"> & { readonly currency: string };

/**
 * Fills in "USD" if the data names no currency, and throws if that would be a guess: in a locale with another currency,
 * or if `whyNotUsd` returns a reason, such as "beside an IBAN".
 */
export function withCurrency<Data extends { readonly currency?: string | null }>(
  data: Data,
  locale: string,
  whyNotUsd: () => string | false,
): WithCurrency<Data> {
  if (data.currency) return { ...data, currency: data.currency };
  const reason = whyNotUsd() || (!impliesUsd(locale) && `in the locale ${locale}, which does not use US dollars`);
  if (!reason) return { ...data, currency: "USD" };
  const hint = 'add currency, as an ISO 4217 code such as "EUR" or "USD".';
  throw invalidInput([
    createFault({ path: "currency", message: `it is required ${reason}`, hint }, { kind: "missing" }),
  ]);
}

export const BESIDE_IBAN = "beside an IBAN";
