// Makes the recipes' tables of numbers, currencies and dates from CLDR. recipes/shared/locale.ts reads them.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create } from "fontkit";
import { countryNamesIn, countryTables } from "./countries.mjs";

const require = createRequire(import.meta.url);
const read = (path) => JSON.parse(readFileSync(require.resolve(path), "utf8"));
const supplement = (name) => read(`cldr-core/supplemental/${name}.json`).supplemental[name];

/** Currencies that are in use, or were in use so recently that an old invoice may be printed again in them. */
function currencyCodes() {
  const uses = Object.values(supplement("currencyData").region).flat().flatMap(Object.entries);
  const recent = uses.filter(
    ([code, { _to = "9999", _tender }]) => _to >= "2007" && (_tender !== "false" || code[0] !== "X"),
  );
  return [...new Set(recent.map(([code]) => code))].sort();
}

const inter = create(readFileSync(new URL("../../fonts/Inter-Regular.ttf", import.meta.url)));
const interCodePoints = new Set(inter.characterSet.filter((codePoint) => inter.hasGlyphForCodePoint(codePoint)));
const isInInter = (text) =>
  Array.from(text).every((letter) => interCodePoints.has(letter.codePointAt(0)) || /\p{Cf}|\s/u.test(letter));

/** Adds a locale's names of countries to `lists`, unless its language has such a list already. Returns the list's name. */
function addCountryNames(lists, tag, { months }) {
  // As with a currency's symbol, a name must not be the only thing that needs another font.
  const names = countryNamesIn(tag, isInInter(months[0]) ? isInInter : () => true);
  const isSame = (other) =>
    other.split("-")[0] === tag.split("-")[0] && lists[other].every((name, index) => name === names[index]);
  const list = Object.keys(lists).find(isSame) ?? tag;
  lists[list] = names;
  return list;
}

function describeLocale(tag, codes, systems) {
  const { numbers } = read(`cldr-numbers-full/main/${tag}/numbers.json`).main[tag];
  const { currencies } = read(`cldr-numbers-full/main/${tag}/currencies.json`).main[tag].numbers;
  const { months, eras, dateFormats } = read(`cldr-dates-full/main/${tag}/ca-gregorian.json`).main[tag].dates.calendars
    .gregorian;
  const system = numbers.defaultNumberingSystem;
  const [symbols, money] = ["symbols", "currencyFormats"].map((part) => numbers[`${part}-numberSystem-${system}`]);
  // If the default font covers a language but lacks a currency's symbol, the code is printed, so no other font is needed.
  const needsNoFont = isInInter(months.format.wide[1]);
  const currencyEntries = codes.flatMap((code) => {
    const { symbol = code, pattern, decimal, group } = currencies[code] ?? {};
    const printed = needsNoFont && !isInInter(symbol) ? code : symbol;
    const entry = { symbol: printed === code ? undefined : printed, pattern, decimal, group };
    return Object.values(entry).some(Boolean) ? [[code, entry]] : [];
  });
  const patternOf = (format) => (format._value ?? format).replace(/G+/, `'${eras.eraAbbr[1]}'`);
  return {
    digits: systems[system]._digits,
    minus: symbols.minusSign,
    percentSign: symbols.percentSign,
    minGroupingDigits: Number(numbers.minimumGroupingDigits),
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
    currencies: Object.fromEntries(currencyEntries),
    longDate: patternOf(dateFormats.long),
    shortDate: patternOf(dateFormats.medium),
    months: Object.values(months.format.wide),
    shortMonths: Object.values(months.format.abbreviated),
  };
}

/**
 * The tables, by the names of their files.
 *
 * Each language has one JSON text, so that only the language in use is parsed. In it, the base locale ("de") has every
 * field, and a regional one ("de-ch") has only the fields that differ from the base.
 */
export function localeTables() {
  const codes = currencyCodes();
  const systems = supplement("numberingSystems");
  const likely = supplement("likelySubtags");
  const levels = read("cldr-core/coverageLevels.json").effectiveCoverageLevels;
  const { scriptMetadata } = read("cldr-core/scriptMetadata.json");
  const { full } = read("cldr-core/availableLocales.json").availableLocales;
  const languages = {};
  const nameLists = {};
  for (const tag of full.filter((each) => levels[each] === "modern" && !/^und|-[a-z]/.test(each)).sort()) {
    const [language, second] = tag.split("-");
    const [, script, region] = (likely[tag] ?? likely[language]).split("-");
    const rtl = scriptMetadata[second?.length === 4 ? second : script]?.rtl === "YES";
    const base = languages[language]?.[language];
    if (tag !== language && !base) continue;
    const described = describeLocale(tag, codes, systems);
    const locale = { ...described, rtl, region, countryNames: addCountryNames(nameLists, tag, described) };
    const differs = ([key, value]) => JSON.stringify(value) !== JSON.stringify(base?.[key]);
    const differences = Object.fromEntries(Object.entries(locale).filter(differs));
    (languages[language] ??= {})[tag.toLowerCase()] = differences;
  }
  // A region may imply a script, as in zh-TW.
  for (const [tag, fullTag] of Object.entries(likely)) {
    const [language, script, region] = fullTag.toLowerCase().split("-");
    const locales = languages[language] ?? {};
    const implied = locales[`${language}-${script}-${region}`] ?? locales[`${language}-${script}`];
    if (implied && tag.startsWith(language)) locales[tag.toLowerCase()] ??= implied;
  }
  const texts = Object.entries(languages).map(([language, locales]) => [language, JSON.stringify(locales)]);
  const { en, ...others } = Object.fromEntries(texts);
  const english = { currencies: codes.join(" "), languages: { en } };
  return { "locales-en": english, locales: { languages: others }, ...countryTables(nameLists) };
}

/** The recipes' labels in each language but English, as JSON texts. recipes/shared/labels/index.ts reads them. */
export function labelTexts() {
  const files = readdirSync("recipes/shared/labels").filter((file) => file.endsWith(".json") && file !== "en.json");
  const textOf = (file) => JSON.stringify(read(`../../recipes/shared/labels/${file}`));
  return Object.fromEntries(files.sort().map((file) => [file.replace(".json", ""), textOf(file)]));
}
