// Currencies as people type them, and the currency of data that names none.
import { createFault, invalidInput } from "./faults.js";
import { impliesUsd, isCurrency } from "./locale.js";

/** Signs and names in capitals, with the codes that they can mean. Other pounds than GBP are at par with it, or write "E£". */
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

/** The ISO 4217 code for text such as " eur " or "€", or why there is none. `reason` is a clause. */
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

/** US dollars are assumed only where nothing speaks against them. `objection` says what does, besides the locale. */
export function withCurrency<Data extends { readonly currency?: string | null }>(
  data: Data,
  locale: string,
  objection: () => string | false,
): WithCurrency<Data> {
  if (data.currency) return { ...data, currency: data.currency };
  const why = objection() || (!impliesUsd(locale) && `in the locale ${locale}, which does not use US dollars`);
  if (!why) return { ...data, currency: "USD" };
  const hint = 'add currency, as an ISO 4217 code such as "EUR" or "USD".';
  throw invalidInput([createFault({ path: "currency", message: `it is required ${why}`, hint }, { kind: "missing" })]);
}

export const BESIDE_IBAN = "beside an IBAN";
