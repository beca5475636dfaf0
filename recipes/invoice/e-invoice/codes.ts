// Looks up the codes that an e-invoice uses for countries, currencies, company registers, electronic addresses and units.
import { COUNTRIES, CURRENCIES, OTHER_ENDPOINT_SCHEMES, PEPPOL_SCHEMES, UNITS } from "./code-lists.js";
import { nonBlank } from "./xml.js";

/**
 * Makes a test for membership in a list of codes. The set is built on first use, so a process with no e-invoices does
 * not pay for it.
 */
function createCodeTest(list: string): (code: string) => boolean {
  let codes: ReadonlySet<string> | undefined;
  return (code) => (codes ??= new Set(list.trim().split(/\s+/))).has(code);
}

export const isCountry = createCodeTest(COUNTRIES);
/** Validators refuse currencies that have been withdrawn. */
export const isCurrentCurrency = createCodeTest(CURRENCIES);
export const isPeppolScheme = createCodeTest(PEPPOL_SCHEMES);
export const isEndpointScheme = createCodeTest(`${PEPPOL_SCHEMES} ${OTHER_ENDPOINT_SCHEMES}`);
const isUnit = createCodeTest(UNITS);

/**
 * Whether `code` is an ISO 6523 code of a company register. They are numbered in order, and a few were never assigned.
 */
export function isRegisterScheme(code: string): boolean {
  return /^\d{4}$/.test(code) && code >= "0002" && code <= "0248" && !["0092", "0103", "0181", "0182"].includes(code);
}

const DEFAULT_UNIT_CODE = "C62";

/** The code for a unit that is given as a word, a symbol or a code. */
export function unitCodeOf(input: string | null | undefined): string | undefined {
  const unit = nonBlank(input) ?? DEFAULT_UNIT_CODE;
  return codeOfWord(unit) ?? (isUnit(unit) ? unit : undefined);
}

// Units as people write them, each with its code in UN/ECE Recommendation 20. Some are spelled like the code of another
// unit: as a code, GB is gallons a day, KGS kilograms a second, and STK cigarettes. The everyday meaning wins.

/** In lower case, with no spaces or full stops. Words are English, German and French, with a few of other languages. */
const UNIT_WORDS = {
  C62: "unit units einheit einheiten unité unités",
  H87: "piece pieces pc pcs pce stück stueck stk stck st pièce pièces stuk stuks pz pezzi pieza piezas szt",
  EA: "each ea",
  SET: "set sets satz",
  PR: "pair pairs paar paire paires",
  DZN: "dozen doz dz dutzend",
  LS: "lumpsum flat pauschal pauschale psch forfait",
  IE: "person persons people personen personne personnes",
  ZP: "page pages seite seiten",
  P1: "% percent",
  XBX: "box boxes",
  XCT: "carton cartons karton ctn",
  XPX: "pallet pallets palette paletten palettes pal",
  XPK: "pack packs package packages packung paket pkg",
  XBO: "bottle bottles flasche flaschen fl bouteille bouteilles",
  XRO: "roll rolls rolle rollen rouleau rouleaux",

  SEC: "s sec secs second seconds sekunde sekunden seconde secondes",
  MIN: "min mins minute minutes minuten",
  HUR: "h hh hr hrs hour hours stunde stunden std heure heures uur hora horas ora ore",
  DAY: "d day days tag tage jour jours dag dagen día días giorno giorni",
  E49: "md manday mandays personday persondays workday workdays personentag personentage manntag manntage",
  WEE: "wk wks week weeks woche wochen semaine semaines",
  MON: "mo mth mths month months monat monate mois",
  QAN: "qtr quarter quarters quartal trimestre",
  ANN: "yr yrs year years jahr jahre an ans",

  MGM: "mg",
  GRM: "g gm gr gram grams gramm gramme grammes",
  KGM: "kg kgs kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes",
  TNE: "t tonne tonnes tonnen",
  LBR: "lb lbs pound pounds",
  ONZ: "oz ounce ounces",

  MMT: "mm",
  CMT: "cm",
  MTR: "m m1 mts metre metres meter meters mètre mètres",
  LM: "lfm lfdm",
  KMT: "km kms kilometre kilometres kilometer kilometers",
  INH: "in inch inches",
  FOT: "ft foot feet",
  YRD: "yd yard yards",
  SMI: "mi mile miles",

  CMK: "cm2",
  MTK: "m2 sqm qm mq",
  KMK: "km2",
  // A hectare is a square hectometre.
  H18: "ha hectare hectares hektar",
  FTK: "ft2 sqft",

  MLT: "ml",
  CLT: "cl",
  LTR: "l lt lts ltr ltrs litre litres liter liters",
  HLT: "hl",
  K6: "kl",
  CMQ: "cm3 ccm",
  MTQ: "m3 cbm mc",

  WHR: "wh",
  KWH: "kwh",
  MWH: "mwh",
  KWT: "kw",
  MAW: "mw",
  KJO: "kj",
  GV: "gj",
  AMH: "ah",

  AD: "byte bytes",
  "2P": "kb ko kilobyte kilobytes",
  "4L": "mb megabyte megabytes",
  E34: "gb go gigabyte gigabytes",
  E35: "tb terabyte terabytes",
  E36: "pb",
  E64: "kib",
  E63: "mib",
  E62: "gib",
  E61: "tib",
};

/** With exactly these capitals, the symbols may mean something else: bits, milliwatts, French megabytes or labour. */
const AMBIGUOUS_UNITS = ["Kb", "Mb", "Gb", "Tb", "Pb", "mW", "mWh", "Mo", "MO"];

let unitCodesByWord: ReadonlyMap<string, string> | undefined;

export const UNIT_WORD_CODES: readonly string[] = Object.keys(UNIT_WORDS);

function codeOfWord(unit: string): string | undefined {
  if (AMBIGUOUS_UNITS.includes(unit)) return undefined;
  unitCodesByWord ??= new Map(
    Object.entries(UNIT_WORDS).flatMap(([code, words]) => words.split(" ").map((word) => [word, code])),
  );
  return unitCodesByWord.get(
    unit
      .toLowerCase()
      .replace(/[-.^\s]/g, "")
      .replace("²", "2")
      .replace("³", "3"),
  );
}

/** In French, Spanish, Italian and Portuguese, builders also write "ml" for a linear metre. */
export function isAmbiguousIn(locale: string, unit: string): boolean {
  return /^ml\.?$/i.test(unit.trim()) && /^(fr|es|it|pt)\b/i.test(locale);
}
