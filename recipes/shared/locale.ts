// CLDR's patterns and names for each locale, from tables that scripts/build/locales.mjs makes. `Intl` is not used,
// because its results differ between runtimes.

export interface NumberStyle {
  readonly pattern: string;
  readonly decimal: string;
  readonly group: string;
}

export interface Locale {
  readonly digits: string;
  readonly minus: string;
  readonly percentSign: string;
  /** CLDR's `minimumGroupingDigits`: how many digits must come before the first separator of thousands. */
  readonly minGroupingDigits: number;
  readonly number: NumberStyle;
  readonly percent: string;
  readonly money: NumberStyle;
  readonly currencies: Readonly<Record<string, Partial<NumberStyle> & { readonly symbol?: string }>>;
  readonly longDate: string;
  readonly shortDate: string;
  readonly months: readonly string[];
  readonly shortMonths: readonly string[];
  readonly rtl: boolean;
  /** The country that the locale most likely means, such as "DE" for "de". */
  readonly region: string;
  /** The name of its list of countries, for countries.ts. */
  readonly countryNames: string;
}

interface LocaleTables {
  /** For each language, the JSON text of its locales. Only the languages that are used get parsed. */
  readonly languages: Readonly<Record<string, string>>;
}

/** Most documents are in English, so it and the currencies have a small file of their own. */
const englishTables = (): LocaleTables & { readonly currencies: string } => require("#lazy/locales-en");
const otherTables = (): LocaleTables => require("#lazy/locales");
const localesByLanguage = new Map<string, Readonly<Record<string, Locale>>>();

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
  const { languages } = language === "en" ? englishTables() : otherTables();
  if (!Object.hasOwn(languages, language)) return undefined;
  const locales: Readonly<Record<string, Locale>> =
    localesByLanguage.get(language) ?? JSON.parse(languages[language] ?? "");
  localesByLanguage.set(language, locales);
  const [second, third] = parts.slice(1);
  const regional = [`${second}-${third}`, third, second].map((rest) => locales[`${language}-${rest}`]).find(Boolean);
  const base = locales[language];
  const digits = /-u-(.*-)?nu-latn\b/i.test(tag) && { digits: "0123456789" };
  return base && { ...base, ...regional, ...digits };
}

/** The region that a tag names, such as "CH" in "de-CH". */
export function regionOf(tag: string): string | undefined {
  const region = subtagsOf(tag).find((subtag, index) => index > 0 && /^([a-z]{2}|\d{3})$/.test(subtag));
  return region?.toUpperCase();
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

/**
 * The numbers (from 1) of the months that have this name or abbreviation in any language. There can be several:
 * "listopada" is November in Polish and October in Croatian.
 */
export function findMonthsByName(name: string): number[] {
  if (!monthsByName) {
    monthsByName = new Map();
    for (const language of ["en", ...Object.keys(otherTables().languages)]) {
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
  return /^[A-Z]{3}$/.test(code) && englishTables().currencies.includes(code);
}

/**
 * The currencies that do not have two decimal places, by ISO 4217. CLDR's numbers are for display only, and would drop
 * cents that are still owed.
 */
const DECIMAL_PLACES = [
  [0, "BIF BYR CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF"],
  [3, "BHD IQD JOD KWD LYD OMR TND"],
  [4, "CLF UYW"],
] as const;

export function decimalPlacesOf(currency: string): number {
  return DECIMAL_PLACES.find(([, codes]) => codes.includes(currency))?.[0] ?? 2;
}
