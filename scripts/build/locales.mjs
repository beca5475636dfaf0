// Makes the recipes' tables of numbers, currencies and dates from CLDR. recipes/shared/locale.ts reads them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create } from "fontkit";

const require = createRequire(import.meta.url);
const read = (path) => JSON.parse(readFileSync(require.resolve(path), "utf8"));
const supplement = (name) => read(`cldr-core/supplemental/${name}.json`).supplemental[name];

/** Currencies that are in use, or were lately enough to be on an invoice that is printed again. */
function currencyCodes() {
  const uses = Object.values(supplement("currencyData").region).flat().flatMap(Object.entries);
  const recent = uses.filter(
    ([code, { _to = "9999", _tender }]) => _to >= "2007" && (_tender !== "false" || code[0] !== "X"),
  );
  return [...new Set(recent.map(([code]) => code))].sort();
}

const inter = create(readFileSync(new URL("../../fonts/Inter-Regular.ttf", import.meta.url)));
const isInInter = (text) =>
  Array.from(text).every((letter) => inter.hasGlyphForCodePoint(letter.codePointAt(0)) || /\p{Cf}|\s/u.test(letter));

function describe(tag, codes, systems) {
  const { numbers } = read(`cldr-numbers-full/main/${tag}/numbers.json`).main[tag];
  const { currencies } = read(`cldr-numbers-full/main/${tag}/currencies.json`).main[tag].numbers;
  const { months, eras, dateFormats } = read(`cldr-dates-full/main/${tag}/ca-gregorian.json`).main[tag].dates.calendars
    .gregorian;
  const system = numbers.defaultNumberingSystem;
  const [symbols, money] = ["symbols", "currencyFormats"].map((part) => numbers[`${part}-numberSystem-${system}`]);
  // A language that the default font can write must not need another font for a currency's sign alone.
  const needsNoFont = isInInter(months.format.wide[1]);
  const own = codes.flatMap((code) => {
    const { symbol = code, pattern, decimal, group } = currencies[code] ?? {};
    const shown = needsNoFont && !isInInter(symbol) ? code : symbol;
    const entry = { symbol: shown === code ? undefined : shown, pattern, decimal, group };
    return Object.values(entry).some(Boolean) ? [[code, entry]] : [];
  });
  const patternOf = (format) => (format._value ?? format).replace(/G+/, `'${eras.eraAbbr[1]}'`);
  return {
    digits: systems[system]._digits,
    minus: symbols.minusSign,
    percentSign: symbols.percentSign,
    fewestGrouped: Number(numbers.minimumGroupingDigits),
    number: {
      pattern: numbers[`decimalFormats-numberSystem-${system}`].standard,
      decimal: symbols.decimal,
      group: symbols.group,
    },
    percent: numbers[`percentFormats-numberSystem-${system}`].standard,
    money: {
      pattern: money.standard,
      decimal: symbols.currencyDecimal ?? symbols.decimal,
      group: symbols.currencyGroup ?? symbols.group,
    },
    currencies: Object.fromEntries(own),
    longDate: patternOf(dateFormats.long),
    shortDate: patternOf(dateFormats.medium),
    months: Object.values(months.format.wide),
    shortMonths: Object.values(months.format.abbreviated),
  };
}

/** For each language, JSON of its locales: the first whole, and the others where they differ from it. */
export function localeTables() {
  const codes = currencyCodes();
  const systems = supplement("numberingSystems");
  const likely = supplement("likelySubtags");
  const levels = read("cldr-core/coverageLevels.json").effectiveCoverageLevels;
  const { scriptMetadata } = read("cldr-core/scriptMetadata.json");
  const { full } = read("cldr-core/availableLocales.json").availableLocales;
  const languages = {};
  for (const tag of full.filter((each) => levels[each] === "modern" && !/^und|-[a-z]/.test(each)).sort()) {
    const [language, second] = tag.split("-");
    const [, script, region] = (likely[tag] ?? likely[language]).split("-");
    const rtl = scriptMetadata[second?.length === 4 ? second : script]?.rtl === "YES";
    const whole = { ...describe(tag, codes, systems), rtl, region };
    const base = languages[language]?.[language];
    const differs = ([key, value]) => JSON.stringify(value) !== JSON.stringify(base?.[key]);
    const own = Object.fromEntries(Object.entries(whole).filter(differs));
    if (tag === language || base) (languages[language] ??= {})[tag.toLowerCase()] = own;
  }
  // A region may imply a script, as in zh-TW.
  for (const [tag, whole] of Object.entries(likely)) {
    const [language, script, region] = whole.toLowerCase().split("-");
    const locales = languages[language] ?? {};
    const implied = locales[`${language}-${script}-${region}`] ?? locales[`${language}-${script}`];
    if (implied && tag.startsWith(language)) locales[tag.toLowerCase()] ??= implied;
  }
  const texts = Object.entries(languages).map(([language, locales]) => [language, JSON.stringify(locales)]);
  return { currencies: codes.join(" "), languages: Object.fromEntries(texts) };
}
