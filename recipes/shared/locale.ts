// CLDR's patterns and names for each locale, from tables that scripts/build/locales.mjs makes. `Intl` differs between runtimes.

export interface NumberStyle {
  readonly pattern: string;
  readonly decimal: string;
  readonly group: string;
}

export interface Locale {
  readonly digits: string;
  readonly minus: string;
  readonly percentSign: string;
  /** How many digits must stand before the first separator of thousands. */
  readonly fewestGrouped: number;
  readonly number: NumberStyle;
  readonly percent: string;
  readonly money: NumberStyle;
  readonly currencies: Readonly<Record<string, Partial<NumberStyle> & { readonly symbol?: string }>>;
  readonly longDate: string;
  readonly shortDate: string;
  readonly months: readonly string[];
  readonly shortMonths: readonly string[];
  readonly rtl: boolean;
  /** The country that it most likely means. */
  readonly region: string;
}

interface Tables {
  readonly currencies: string;
  readonly languages: Readonly<Record<string, string>>;
}

const tables = (): Tables => require("#lazy/locales");
const parsed = new Map<string, Readonly<Record<string, Locale>>>();

/** A tag's language, script and region, in lower case and without its extensions. */
function subtagsOf(tag: string): string[] {
  return tag
    .toLowerCase()
    .replace(/-[a-z\d]-.*/, "")
    .split("-");
}

/** The nearest locale to a BCP 47 tag, or undefined for a language that CLDR does not cover. */
export function findLocale(tag: string): Locale | undefined {
  const parts = subtagsOf(tag);
  const [language = ""] = parts;
  const { languages } = tables();
  if (!Object.hasOwn(languages, language)) return undefined;
  const locales: Readonly<Record<string, Locale>> = parsed.get(language) ?? JSON.parse(languages[language] ?? "");
  parsed.set(language, locales);
  const [second, third] = parts.slice(1);
  const own = [`${second}-${third}`, third, second].map((rest) => locales[`${language}-${rest}`]).find(Boolean);
  const base = locales[language];
  const digits = /-u-(.*-)?nu-latn\b/i.test(tag) && { digits: "0123456789" };
  return base && { ...base, ...own, ...digits };
}

/** The region that a tag names, such as "CH" in "de-CH". */
export function regionOf(tag: string): string | undefined {
  const named = subtagsOf(tag).find((subtag, index) => index > 0 && /^([a-z]{2}|\d{3})$/.test(subtag));
  return named?.toUpperCase();
}

/** The countries and territories where bills are in US dollars. */
const USD_REGIONS = "US AS BQ DG EC FM GU IO MH MP PA PR PW SV TC TL UM VG VI".split(" ");

/**
 * Whether amounts with no currency can be taken for US dollars: in "en-US", "es-US" and "es-EC", and in plain "en", which
 * CLDR defines as American English. Not in "en-CA" or "en-AU", whose readers take "$" for their own dollar.
 */
export function impliesUsd(tag: string): boolean {
  return USD_REGIONS.includes(regionOf(tag) ?? findLocale(tag)?.region ?? "");
}

let monthsByName: Map<string, Set<number>> | undefined;

/** The months, from 1, that have this name or abbreviation in any language. "listopada" is two. */
export function monthsNamed(name: string): number[] {
  if (!monthsByName) {
    monthsByName = new Map();
    for (const language of Object.keys(tables().languages)) {
      const { months = [], shortMonths = [] } = findLocale(language) ?? {};
      for (const [index, month] of [...months, ...shortMonths].entries()) {
        const key = month.toLowerCase().replace(/\.$/, "");
        monthsByName.set(key, (monthsByName.get(key) ?? new Set<number>()).add((index % 12) + 1));
      }
    }
  }
  return [...(monthsByName.get(name.toLowerCase()) ?? [])];
}

export function isCurrency(code: string): boolean {
  return /^[A-Z]{3}$/.test(code) && tables().currencies.includes(code);
}

/** ISO 4217's minor units, where they are not two. CLDR's are for display, and drop cents that are still owed. */
const PLACES = [
  [0, "BIF BYR CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF"],
  [3, "BHD IQD JOD KWD LYD OMR TND"],
  [4, "CLF UYW"],
] as const;

export function decimalPlacesOf(currency: string): number {
  return PLACES.find(([, codes]) => codes.includes(currency))?.[0] ?? 2;
}
