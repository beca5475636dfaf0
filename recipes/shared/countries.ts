// Countries' codes, names and address formats, from tables that scripts/build/countries.mjs makes.

/** For each locale, its names in the order of the codes and divided by "|". An empty name is inherited. */
type NameLists = Readonly<Record<string, string>>;

interface CountryTables {
  /** ISO 3166's codes of two letters, divided by spaces. `longCodes` has those of three, in the same order. */
  readonly codes: string;
  readonly longCodes: string;
  readonly formats: string;
  /** "|name=CODE" for the names of each country in English and in its own languages. */
  readonly index: string;
  readonly names: NameLists;
}

const tables = (): CountryTables => require("#lazy/countries");
/** The other languages are in a file that an English document never loads. */
const translations = (): NameLists => require("#lazy/country-names");

const namesByList = new Map<string, readonly string[]>();

function namesIn(list: string): readonly string[] {
  let names = namesByList.get(list);
  if (!names) {
    const [language = ""] = list.split("-");
    const inherited = list === "en" ? [] : namesIn(list === language ? "en" : language);
    const own = (language === "en" ? tables().names : translations())[list] ?? "";
    names = own.split("|").map((name, position) => name || (inherited[position] ?? ""));
    namesByList.set(list, names);
  }
  return names;
}

/** A country's position in the tables, or -1 if the text is not its code. */
function positionOfCode(text: string): number {
  if (!/^[a-z]{2,3}$/i.test(text)) return -1;
  const code = text.toUpperCase();
  const offset = (code.length === 2 ? tables().codes : tables().longCodes).indexOf(code === "UK" ? "GB" : code);
  return offset < 0 ? -1 : offset / (code.length + 1);
}

const searchKey = (name: string) => name.toLowerCase().replaceAll(".", "");

function positionOfName(name: string, list: string): number {
  const { index } = tables();
  const key = searchKey(name);
  const entry = `|${key}=`;
  const offset = index.indexOf(entry);
  if (offset >= 0) return positionOfCode(index.slice(offset + entry.length, offset + entry.length + 2));
  const position = namesIn(list).findIndex((each) => searchKey(each) === key);
  return position < 0 && name.includes(".") ? positionOfCode(key) : position;
}

export interface Country {
  /** What is printed: the name of a code, or else the text as it was typed. */
  readonly name: string;
  /** Its code of two letters. Undefined if the text is no code or name that we know. */
  readonly code: string | undefined;
}

/** Reads the `country` of an address. `list` is the locale's `countryNames`. */
export function readCountry(typed: string | null | undefined, list: string): Country | undefined {
  const text = typed?.trim();
  if (!text) return undefined;
  const ofCode = positionOfCode(text);
  const position = ofCode < 0 ? positionOfName(text, list) : ofCode;
  return {
    name: ofCode < 0 ? text : (namesIn(list)[ofCode] ?? text),
    code: position < 0 ? undefined : tables().codes.slice(3 * position, 3 * position + 2),
  };
}

let formats: readonly string[] | undefined;

/** A country's address format for the Latin script. */
export function addressFormatOf(code: string): string | undefined {
  formats ??= tables().formats.split(";");
  return formats[positionOfCode(code)];
}
