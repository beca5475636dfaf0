// Numbers, amounts and dates as a locale writes them (Unicode's UTS #35, parts 3 and 4).
import { type Decimal, toDigits } from "./decimal.js";
import { decimalPlacesOf, type Locale, type NumberStyle } from "./locale.js";

const NO_BREAK_SPACE = "\u00a0";
/**
 * The currency signs that may touch a digit, as in "$5". A symbol that ends in a letter or a full stop gets a space, as
 * in "CHF 5".
 */
const CURRENCY_SIGN = /[$\u00a2-\u00a5\u058f\u060b\u09f3\u0e3f\u17db\u20a0-\u20cf\ufdfc\uffe5]/;

function toLocalDigits(text: string, { digits }: Locale): string {
  return digits.startsWith("0") ? text : text.replace(/\d/g, (digit) => Array.from(digits)[Number(digit)] ?? digit);
}

/** `places` is the minimum number of decimals. No decimal is ever cut off. */
export type DecimalFormatter = (value: Decimal, places?: number) => string;

/**
 * Compiles a CLDR number pattern, such as "¤#,##0.00;-¤#,##0.00". The text before and after the digits becomes the
 * prefix and suffix, with `symbol` in place of "¤". The commas give the sizes of the digit groups.
 */
function createFormatter(
  locale: Locale,
  { pattern, decimal, group }: NumberStyle,
  defaultPlaces: number,
  symbol = "",
): DecimalFormatter {
  const [positive = "", negative = `-${positive}`] = pattern.split(";");
  const [positiveAffixes, negativeAffixes] = [positive, negative].map((part) => {
    const [before = "", after = ""] = part.split(/[#0][#0,.]*/);
    const spaced = [
      before.endsWith("¤") && !CURRENCY_SIGN.test(symbol.slice(-1)) ? before + NO_BREAK_SPACE : before,
      after.startsWith("¤") && !CURRENCY_SIGN.test(symbol.charAt(0)) ? NO_BREAK_SPACE + after : after,
    ];
    const signs: Record<string, string> = { "¤": symbol, "-": locale.minus, "%": locale.percentSign };
    return spaced.map((affix) =>
      affix.replace(/[¤%-]/g, (sign) => signs[sign] ?? sign).replaceAll(" ", NO_BREAK_SPACE),
    );
  });
  const groupSizes = (/[#0][#0,]*/.exec(positive)?.[0] ?? "")
    .split(",")
    .slice(1)
    .map((part) => part.length);
  const primaryGroupSize = groupSizes.at(-1) ?? Number.POSITIVE_INFINITY;
  const secondaryGroupSize = groupSizes.at(-2) ?? primaryGroupSize;

  return (value, places = defaultPlaces) => {
    const [integer = "", fraction] = toDigits(value.abs(), places).split(".");
    let grouped = integer;
    for (
      let at = integer.length - primaryGroupSize;
      at > 0 && integer.length >= primaryGroupSize + locale.minGroupingDigits;
      at -= secondaryGroupSize
    )
      grouped = grouped.slice(0, at) + group + grouped.slice(at);
    const [before, after] = (value.lt(0) ? negativeAffixes : positiveAffixes) ?? [];
    return before + toLocalDigits(fraction === undefined ? grouped : grouped + decimal + fraction, locale) + after;
  };
}

/** Fills in a CLDR date pattern, such as "d MMMM y". `day` is "YYYY-MM-DD". */
function formatDay(day: string, pattern: string, locale: Locale): string {
  const [year = "", month = "", date = ""] = day.split("-");
  const fields: Record<string, string | undefined> = {
    y: String(Number(year)),
    M: String(Number(month)),
    MM: month,
    MMM: locale.shortMonths[Number(month) - 1],
    MMMM: locale.months[Number(month) - 1],
    d: String(Number(date)),
    dd: date,
  };
  const result = pattern.replace(/'([^']*)'|y+|M+|d+/g, (field, quoted?: string) =>
    quoted === "" ? "'" : (quoted ?? fields[field] ?? field),
  );
  return toLocalDigits(result, locale);
}

function moneyFormatter(locale: Locale, currency: string, places: number): DecimalFormatter {
  const { symbol: sign = currency, ...currencyStyle } = locale.currencies[currency] ?? {};
  // Without a left-to-right mark after it, "US$" would show as "$US" in a right-to-left line.
  const symbol = locale.rtl && /^[A-Z]+[^A-Z]$/.test(sign) ? `${sign}\u200e` : sign;
  return createFormatter(locale, { ...locale.money, ...currencyStyle }, places, symbol);
}

/** `decimals` takes the place of the currency's own number of them. */
export function formatsFor(locale: Locale, currency: string, decimals?: number | null) {
  return {
    number: createFormatter(locale, locale.number, 0),
    percent: createFormatter(locale, { ...locale.number, pattern: locale.percent }, 0),
    money: moneyFormatter(locale, currency, decimals ?? decimalPlacesOf(currency)),
    moneyIn: (other: string, amount: Decimal) => moneyFormatter(locale, other, decimalPlacesOf(other))(amount),
    day: (day: string) => formatDay(day, locale.longDate, locale),
    shortDay: (day: string) => formatDay(day, locale.shortDate, locale),
  };
}
