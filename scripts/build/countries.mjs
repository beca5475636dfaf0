// Makes the recipes' tables of countries: names from CLDR, and address formats from the data of Google's
// libaddressinput. recipes/shared/countries.ts reads them.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const { formatAddress } = require("localized-address-format");
const supplement = (name) => require(`cldr-core/supplemental/${name}.json`).supplemental[name];
const territoriesIn = (tag) =>
  require(`cldr-localenames-full/main/${tag}/territories.json`).main[tag].localeDisplayNames.territories;

const english = territoriesIn("en");
const mappings = supplement("codeMappings");
/** ISO 3166's countries, and Kosovo. Numbers from 900 are for private use, and CLDR gives them to groups such as the EU. */
const CODES = Object.keys(english).filter((code) => Number(mappings[code]?._numeric) < 900 || code === "XK");

/** The name of each of `CODES` in a locale. It is the English one where the locale has none that `canPrint` accepts. */
export function countryNamesIn(tag, canPrint) {
  // The long names of Hong Kong and Macao state their status, which an address does not.
  const nameOf = (names, code) => (["HK", "MO"].includes(code) && names[`${code}-alt-short`]) || names[code];
  const names = territoriesIn(tag);
  return CODES.map((code) => {
    const name = nameOf(names, code);
    return name && name !== code && canPrint(name) ? name : nameOf(english, code);
  });
}

const EVERYDAY_NAMES = {
  AE: ["UAE"],
  CZ: ["Czech Republic"],
  GB: ["Great Britain", "England", "Scotland", "Wales", "Northern Ireland"],
  KR: ["Korea", "Republic of Korea"],
  NL: ["Holland", "The Netherlands"],
  US: ["United States of America"],
};

/** "|name=CODE" for each name of a country in English and in its own languages, in lower case and without dots. */
function nameIndex(languages) {
  const territories = supplement("territoryInfo");
  const entries = CODES.flatMap((code) => {
    const official = Object.entries(territories[code]?.languagePopulation ?? {})
      .filter(([, { _officialStatus }]) => ["official", "de_facto_official"].includes(_officialStatus))
      .map(([language]) => language.replace("_", "-"))
      .filter((tag) => languages.includes(tag));
    const names = ["en", ...official]
      .map(territoriesIn)
      .flatMap((all) => ["", "-alt-short", "-alt-variant"].flatMap((form) => all[code + form] ?? []));
    return [...names, ...(EVERYDAY_NAMES[code] ?? [])].map(
      (name) => `|${name.toLowerCase().replaceAll(".", "")}=${code}`,
    );
  });
  return [...new Set(entries)].join("");
}

/** Where the source has the street on a line with other fields, lacks a separator, or has a name in place of the city. */
const CORRECTED_FORMATS = {
  CI: "a|z c, r",
  GN: "a|z c, r",
  GT: "a|z-c, r",
  JP: "a|c, r z",
  MZ: "a|z c, r",
  PR: "a|c r z",
  SG: "a|c z|r",
};

/** A country's format for the Latin script, with a place for every field. recipes/shared/address.ts explains the letters. */
function addressFormat(postalCountry) {
  const fields = { addressLines: ["a"], postalCode: "z", locality: "c", administrativeArea: "r" };
  let format = formatAddress({ postalCountry, ...fields }, "latin")
    // Capitals are fixed text: a territory's name, or a prefix such as "CH-". The country has its own line instead.
    .map((line) => line.replace(/[A-ZÅ]+[- ]?/g, "").trim())
    .filter(Boolean)
    .join("|");
  if (!format.includes("c")) format = format.replace("a", "a|c");
  if (!format.includes("r"))
    format = format.includes("z c") ? format.replace("z c", "z c, r") : format.replace(/c[^|]*/, "$&|r");
  return CORRECTED_FORMATS[postalCountry] ?? (format.includes("z") ? format : format.replace(/c[^|]*/, "$& z"));
}

/**
 * `nameLists` has the names of each locale whose names differ from those of its language. A list is stored as one
 * text, in which a name is empty if the language's list, or else the English one, has the same.
 */
export function countryTables(nameLists) {
  const texts = Object.entries(nameLists).map(([tag, names]) => {
    const [language] = tag.split("-");
    const inherited = tag === "en" ? [] : nameLists[tag === language ? "en" : language];
    return [tag, names.map((name, index) => (name === inherited[index] ? "" : name)).join("|")];
  });
  // Sorting by one country's name puts languages of one script side by side, which makes a gzipped bundle 27 kB smaller.
  const sample = ([, text]) => text.split("|", 2)[1];
  texts.sort((a, b) => Number(sample(a) > sample(b)) - Number(sample(a) < sample(b)));
  const isEnglish = ([tag]) => /^en\b/.test(tag);
  return {
    countries: {
      codes: CODES.join(" "),
      longCodes: CODES.map((code) => mappings[code]._alpha3).join(" "),
      formats: CODES.map(addressFormat).join(";"),
      index: nameIndex(Object.keys(nameLists)),
      names: Object.fromEntries(texts.filter(isEnglish)),
    },
    "country-names": Object.fromEntries(texts.filter((entry) => !isEnglish(entry))),
  };
}
