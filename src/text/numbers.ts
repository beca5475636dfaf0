// Finds the numbers in a text, each with its sign, currency or unit: "-$1,200.50", "(EUR 5)", "1 234,56 zł", "19 %".
// A line never breaks inside one, because a reader would take each half for another number.
//
// The search finds a run of digits, and then looks outwards from it. The patterns are kept small, and currencies are
// looked up in a list, because a process's first document would otherwise wait for them to compile.

import { once } from "../base/lazy.js";

/** From `start` up to, but not including, `end`. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** A longer run of digits is a code, such as a tracking number, and wraps like any long word. */
const MAX_BARE_DIGITS = 20;
/** The limit for digits that have separators or a currency. */
const MAX_DIGITS = 40;
/** More characters than any number has, including the text around it that decides where it starts and ends. */
const CONTEXT_LENGTH = 3 * MAX_DIGITS;

/** No character of a number is further than this from its nearest digit. */
const MAX_DISTANCE_FROM_DIGIT = 16;

/** ISO 4217's currencies, common abbreviations, and the marks for credit and debit. */
const CURRENCY_WORDS = `
 AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CLP CNY\
 COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR\
 IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR\
 MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD\
 SHP SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XCG XOF\
 XPF YER ZAR ZMW ZWG RMB Rp Rs RM R Fr kr zł Kč Ft lei TL Bs Gs S/ Ksh KSh FCFA лв руб грн đ CFA CR DR Cr Dr `;

/** Western, Arabic, Persian, Devanagari, Bengali, Thai, Burmese and full-width digits. */
const DIGIT = "0-9\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59\u1040-\u1049\uff10-\uff19";
const LETTER = "A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u024f\u0370-\u052f";
const DECIMAL_MARK = ".,\u066b\u066c\uff0c\uff0e";
const NO_BREAK_SPACE = "\xa0\u2007\u202f";
const GROUP_MARK = `[${DECIMAL_MARK}${NO_BREAK_SPACE}\u2009'’]`;
const SYMBOL = "$\xa2-\xa5\u058f\u060b\u09f3\u0e3f\u17db\u20a0-\u20cf\ufdfc\uffe0-\uffe6";
const SIGN = "\\-+\u2212\xb1";
const DIRECTION_MARK = "\u061c\u200e\u200f\u2066-\u2069";
const GAP = `[ \u2009${NO_BREAK_SPACE}${DIRECTION_MARK}]{0,3}`;
/**
 * Locales join their currency sign to the amount with a no-break space, so any short word there counts as a currency.
 */
const SHORT_WORD = `[^\\s${DIGIT}()${SIGN}]{1,6}`;

const D = `[${DIGIT}]`;
const DECIMALS = `(?:[${DECIMAL_MARK}]${D}+)?`;
const DIGIT_FORMATS = [
  // Thousands that ordinary spaces divide, unless they are part of a longer list of numbers.
  `(?<!(?:^|[^\\d.,:/-])\\d{1,3} )\\d{1,3}(?: \\d{3}){1,4}(?!\\d| \\d{3})(?:[.,]\\d+)?`,
  // Thousands, which in India have groups of two digits before them.
  `${D}{1,3}(?:${GROUP_MARK}${D}{2,3}){0,12}${GROUP_MARK}${D}{3}${DECIMALS}`,
  // A date, and a time.
  `${D}{1,4}[-/.]${D}{1,2}[-/.]${D}{1,4}`,
  `${D}{1,2}:${D}{2}(?::${D}{2}${DECIMALS})?`,
  `${D}+${DECIMALS}`,
];
const DIGITS = new RegExp(`(?:${DIGIT_FORMATS.join("|")})(?![${DIGIT}])`, "g");
const ANY_DIGIT = new RegExp(`[${DIGIT}]`);
const NOT_DIGITS = new RegExp(`[^${DIGIT}]`, "g");
const AROUND_A_CURRENCY = new RegExp(`[\\s.,(${SIGN}${DIRECTION_MARK}]`, "g");
const IS_SYMBOL = new RegExp(`^(?:[A-Z]{0,3}[${SYMBOL}][A-Z]{0,2}|[%\u2030\u066a万億円元원]+)$`);

/**
 * These make patterns that are tried at one index: `before` on the text that ends there, `after` on what starts there.
 */
const before = (pattern: string) => new RegExp(`(?<=(${pattern}))`, "y");
const after = (pattern: string) => new RegExp(`(${pattern})`, "y");

// In the next two patterns, group 2 is a word that must be checked against the list of currencies. The group is absent
// if a no-break space joins the word to the digits.
const CURRENCY_BEFORE = before(
  `(?:${SHORT_WORD}[${NO_BREAK_SPACE}]|([${LETTER}${SYMBOL}]{1,6}/?)\\.?${GAP})(?:[(${SIGN}]|[${SIGN}] )?[.,]?`,
);
const CURRENCY_AFTER = after(
  `(?:[.,][-\u2013]|[-)]| (?:Mio\\.|Mrd\\.|F))?(?:[${NO_BREAK_SPACE}]${SHORT_WORD}|${GAP}([${LETTER}${SYMBOL}]{1,6}|[%\u2030\u066a万億円元원]{1,2}))` +
    `(?![${LETTER}${DIGIT}])`,
);
/** A sign touches what follows it. Only at the start of a value may a space come between, since elsewhere it is a dash. */
const OPENING = before(
  `[(\\[${DIRECTION_MARK}]{0,3}(?:(?<![${LETTER}${DIGIT}])[${SIGN}\u2013][${NO_BREAK_SPACE}]?|` +
    `(?<=^|[\\n(${DIRECTION_MARK}]|: ?)[${SIGN}\u2013] )?[${DIRECTION_MARK}]{0,3}(?:(?<![${LETTER}])[.,])?`,
);
const UNIT = after(`(?:[eE][-+]?\\d{1,3}|[${LETTER}]{1,3})(?![${LETTER}${DIGIT}])`);
const CLOSING = after(
  `(?: [CD][Rr]\\b| -(?=\\n|$)|[.,]?[-\u2013](?![${LETTER}${DIGIT}]))?[)\\]%.,;:!?${DIRECTION_MARK}]{0,4}`,
);
/** Digits in a list such as "1001,1002,1003", or in a web address, are not a number. */
const LIST_OR_ADDRESS_BEFORE = before(`${D}[${DECIMAL_MARK}]?|(?:://|www\\.)\\S{0,80}`);
const LIST_AFTER = after(`[${DECIMAL_MARK}]${D}`);
const WORD_BEFORE = before(`[${LETTER}${DIGIT}][-_/.=#@&?+]?`);
const WORD_AFTER = after(`[-_/.=#@&?+]?[${LETTER}${DIGIT}]`);

const currencyWords = once(() => new Set(CURRENCY_WORDS.trim().split(" ")));
const isCurrency = (word: string) => currencyWords().has(word) || IS_SYMBOL.test(word);

/** The length of what `pattern` matches at `index`, or 0. */
function matchLengthAt(pattern: RegExp, text: string, index: number): number {
  pattern.lastIndex = index;
  const [, matched = "", word] = pattern.exec(text) ?? [];
  return word === undefined || isCurrency(word) ? matched.length : 0;
}

/**
 * The number around the digits at `index`. It starts no earlier than `earliest`. Undefined if the digits are part of a
 * word, such as a hash or a web address.
 */
function numberAround(text: string, index: number, digits: string, earliest: number): TextRange | undefined {
  if (digits.length > MAX_DIGITS && digits.replace(NOT_DIGITS, "").length > MAX_DIGITS) return undefined;
  const last = index + digits.length;
  if (matchLengthAt(LIST_OR_ADDRESS_BEFORE, text, index) + matchLengthAt(LIST_AFTER, text, last) > 0) return undefined;
  const currency = matchLengthAt(CURRENCY_BEFORE, text, index);
  // In "5 EUR 6 EUR", the first currency belongs to the first number only.
  const prefix = index - currency < earliest ? 0 : currency;
  const hasCurrency = prefix > 0 && isCurrency(text.slice(index - prefix, index).replace(AROUND_A_CURRENCY, ""));
  const suffix = hasCurrency ? 0 : matchLengthAt(CURRENCY_AFTER, text, last);
  const end = last + (suffix || matchLengthAt(UNIT, text, last));
  const isBare = prefix + suffix === 0 && digits.search(NOT_DIGITS) < 0;
  if (isBare && digits.length > MAX_BARE_DIGITS) return undefined;
  if (isBare && matchLengthAt(WORD_BEFORE, text, index) + matchLengthAt(WORD_AFTER, text, end) > 0) return undefined;
  const start = index - prefix - matchLengthAt(OPENING, text, index - prefix);
  return { start: Math.max(earliest, start), end: end + matchLengthAt(CLOSING, text, end) };
}

/** The numbers of a text, in order. Each is found when it is asked for. */
export function* numbersIn(text: string): Generator<TextRange, undefined> {
  if (!ANY_DIGIT.test(text)) return;
  let previousEnd = 0;
  for (const { index, 0: digits } of text.matchAll(DIGITS)) {
    const number = index < previousEnd ? undefined : numberAround(text, index, digits, previousEnd);
    if (!number) continue;
    yield number;
    previousEnd = number.end;
  }
}

/** Finds the numbers that breaks in a text would cut. It searches the text once, and only as far as it is asked. */
export class NumberFinder {
  private readonly found: TextRange[] = [];
  private rest: Generator<TextRange, undefined> | undefined;
  /** Where the search starts. */
  private readonly offset: number;

  /** No break before the character `from` will be asked about. With `isOff`, it finds no numbers. */
  constructor(
    readonly text: string,
    from = 0,
    private readonly isOff = false,
  ) {
    this.offset = Math.max(0, from - CONTEXT_LENGTH);
  }

  /** The number that a break before the character at `index` would cut in two. */
  cutAt(index: number): TextRange | undefined {
    const { text, found, offset } = this;
    if (this.isOff) return undefined;
    if (!ANY_DIGIT.test(text.slice(Math.max(0, index - MAX_DISTANCE_FROM_DIGIT), index + MAX_DISTANCE_FROM_DIGIT)))
      return undefined;
    this.rest ??= numbersIn(text.slice(offset));
    while ((found.at(-1)?.end ?? 0) <= index) {
      const next = this.rest.next().value;
      if (!next) break;
      found.push({ start: offset + next.start, end: offset + next.end });
    }
    // A binary search for the first number that ends after the index.
    let [low, high] = [0, found.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((found[middle]?.end ?? 0) > index) high = middle;
      else low = middle + 1;
    }
    const number = found[low];
    return number && number.start < index ? number : undefined;
  }
}
