// Numbers, amounts and dates as a locale writes them (Unicode's UTS #35, parts 3 and 4).
import { type Decimal, toDigits } from "./decimal.js";
import { decimalPlacesOf, type Locale, type NumberStyle } from "./locale.js";

const NO_BREAK = "\u00a0";
/** A currency's sign that may touch a digit. One that ends in a letter or a full stop is set off by a space. */
const SIGN = /[$\u00a2-\u00a5\u058f\u060b\u09f3\u0e3f\u17db\u20a0-\u20cf\ufdfc\uffe5]/;

function localDigits(text: string, { digits }: Locale): string {
  return digits.startsWith("0") ? text : text.replace(/\d/g, (digit) => Array.from(digits)[Number(digit)] ?? digit);
}

/** `places` is the least number of decimals. None is ever cut off. */
export type Formatter = (value: Decimal, places?: number) => string;

function formatter(
  locale: Locale,
  { pattern, decimal, group }: NumberStyle,
  usualPlaces: number,
  symbol = "",
): Formatter {
  const [positive = "", negative = `-${positive}`] = pattern.split(";");
  const [plus, minus] = [positive, negative].map((part) => {
    const [before = "", after = ""] = part.split(/[#0][#0,.]*/);
    const spaced = [
      before.endsWith("¤") && !SIGN.test(symbol.slice(-1)) ? before + NO_BREAK : before,
      after.startsWith("¤") && !SIGN.test(symbol.charAt(0)) ? NO_BREAK + after : after,
    ];
    const signs: Record<string, string> = { "¤": symbol, "-": locale.minus, "%": locale.percentSign };
    return spaced.map((affix) => affix.replace(/[¤%-]/g, (sign) => signs[sign] ?? sign).replaceAll(" ", NO_BREAK));
  });
  const sizes = (/[#0][#0,]*/.exec(positive)?.[0] ?? "")
    .split(",")
    .slice(1)
    .map((part) => part.length);
  const last = sizes.at(-1) ?? Number.POSITIVE_INFINITY;
  const others = sizes.at(-2) ?? last;

  return (value, places = usualPlaces) => {
    const [whole = "", fraction] = toDigits(value.abs(), places).split(".");
    let grouped = whole;
    for (let at = whole.length - last; at > 0 && whole.length >= last + locale.fewestGrouped; at -= others)
      grouped = grouped.slice(0, at) + group + grouped.slice(at);
    const [before, after] = (value.lt(0) ? minus : plus) ?? [];
    return before + localDigits(fraction === undefined ? grouped : grouped + decimal + fraction, locale) + after;
  };
}

/** `day` is "YYYY-MM-DD". */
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
  const filled = pattern.replace(/'([^']*)'|y+|M+|d+/g, (field, quoted?: string) =>
    quoted === "" ? "'" : (quoted ?? fields[field] ?? field),
  );
  return localDigits(filled, locale);
}

export function formatsFor(locale: Locale, currency: string) {
  const { symbol: sign = currency, ...own } = locale.currencies[currency] ?? {};
  // Without a left-to-right mark after it, "US$" would show as "$US" in a right-to-left line.
  const symbol = locale.rtl && /^[A-Z]+[^A-Z]$/.test(sign) ? `${sign}\u200e` : sign;
  return {
    number: formatter(locale, locale.number, 0),
    percent: formatter(locale, { ...locale.number, pattern: locale.percent }, 0),
    money: formatter(locale, { ...locale.money, ...own }, decimalPlacesOf(currency), symbol),
    day: (day: string) => formatDay(day, locale.longDate, locale),
    shortDay: (day: string) => formatDay(day, locale.shortDate, locale),
  };
}
