// The lines of a postal address, in the order of its country.
//
// A format has a letter for each field: "a" for the street's lines, "z" for the postal code, "c" for the city and "r"
// for the region. "|" starts a new line, and anything else separates two fields. Every format has all four fields.
import type { RecipeContext } from "./context.js";
import { addressFormatOf, type Country, readCountry } from "./countries.js";
import type { CheckedAddress } from "./fields.js";

type MaybeAddress = CheckedAddress | null | undefined;

const DEFAULT_FORMAT = "a|z c, r";

/** In Chinese, Japanese and Korean script, an address goes from the largest place to the smallest. */
const CJK_LETTER = /[\u3040-\u9fff\uac00-\ud7af]/;
const CJK_FORMATS: Readonly<Record<string, string>> = { CN: "z|rc|a", JP: "z|rc|a", TW: "z|rc|a", KR: "r c|a|z" };
const DEFAULT_CJK_FORMAT = "z|r c|a";

export const countryOf = (address: MaybeAddress, context: RecipeContext): Country | undefined =>
  readCountry(address?.country, context.countryNames);

/** The code of an address's country. An address that names none is in the sender's country, or else in the locale's. */
export function countryCodeOf(address: MaybeAddress, context: RecipeContext): string | undefined {
  const country = countryOf(address, context) ?? countryOf(context.senderAddress, context);
  return country ? country.code : context.region;
}

/** A line of a format with its values. An absent field takes the separator before it along. */
function fillLine(format: string, values: Readonly<Record<string, string | undefined>>): string {
  let line = "";
  for (const [, separator, field = ""] of format.matchAll(/([^zcr]*)([zcr])/g)) {
    const value = values[field];
    if (value) line += line ? separator + value : value;
  }
  return line;
}

export function addressLines(
  { address }: { readonly address?: MaybeAddress },
  context: RecipeContext,
  { withCountry = true } = {},
): string[] {
  if (!address) return [];
  const street = (address.lines ?? []).flatMap((line) => line || []);
  const [z, c, r] = [address.postalCode, address.city, address.region].map((field) => field?.trim());
  const code = countryCodeOf(address, context) ?? "";
  const isCjk = CJK_LETTER.test(c || r || street.join(""));
  const format = isCjk ? (CJK_FORMATS[code] ?? DEFAULT_CJK_FORMAT) : (addressFormatOf(code) ?? DEFAULT_FORMAT);
  const values = { z: isCjk && code === "JP" ? z?.replace(/^(?=\d)/, "〒") : z, c, r };
  const lines = format.split("|").flatMap((line) => (line === "a" ? street : fillLine(line, values) || []));
  const country = withCountry && countryOf(address, context)?.name;
  if (!country) return lines;
  return isCjk ? [country, ...lines] : [...lines, country];
}
