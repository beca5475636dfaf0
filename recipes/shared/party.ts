// The name, address and ids of a party: a seller, a buyer, a customer or an issuer.
import { type Content, withOrigin } from "octavo";
import type { RecipeContext } from "./context.js";
import type { CheckedParty } from "./fields.js";

/** Countries that write the postal code after the town. Others write it before. */
const POSTAL_CODE_LAST =
  /^(US|USA|United States.*|CA|Canada|AU|Australia|GB|UK|United Kingdom|IE|Ireland|NZ|New Zealand|IN|India|SG|Singapore|ZA|South Africa)$/i;
/** Countries whose addresses go from the largest place to the smallest, when written in their own script. */
const LARGEST_PLACE_FIRST = ["JP", "CN", "TW", "KR"];

const ID_FIELDS = ["taxId", "taxNumber", "legalId"] as const;

type AddressLine = string | null | undefined;
const joinPresent = (parts: readonly AddressLine[], separator: string) => parts.filter(Boolean).join(separator);

export function addressLines({ address }: Pick<CheckedParty, "address">, context: RecipeContext): AddressLine[] {
  const { lines, postalCode, city, region, country } = address ?? {};
  if (LARGEST_PLACE_FIRST.includes(context.region) && /[\u3040-\ud7af]/.test(city ?? ""))
    return [country, postalCode, joinPresent([region, city], " "), ...(lines ?? [])];
  const isCodeLast = POSTAL_CODE_LAST.test(country || context.region);
  const place = isCodeLast
    ? joinPresent([city, joinPresent([region, postalCode], " ")], region ? ", " : " ")
    : joinPresent([joinPresent([postalCode, city], " "), region], ", ");
  // A two-letter country code is too short for a line of its own.
  return [...(lines ?? []), ...(country?.length === 2 ? [joinPresent([place, country], ", ")] : [place, country])];
}

/** All that is known of a party but its name and address, one on each line. Absent ones are empty. */
export function contactLines(party: CheckedParty, context: RecipeContext): Content[] {
  const { name, email, phone } = party.contact ?? {};
  const { labels } = context;
  const ofContact = [email !== party.email && email, phone !== party.phone && phone];
  return [
    ...[party.email, party.phone].map((line) => context.idParagraph(line)),
    ...ID_FIELDS.map((field) => context.idParagraph(party[field], undefined, labels[field])),
    context.idParagraph(name, undefined, labels.contact),
    ...ofContact.map((line) => line && context.idParagraph(line)),
  ];
}

/** A party's address, contact details and ids, one on each line. */
export function partyDetails(party: CheckedParty, context: RecipeContext): Content {
  return [addressLines(party, context).map((line) => context.idParagraph(line)), contactLines(party, context)];
}

/** A party's name and details. `path` is the party's field in the data, such as "seller". */
export function partyLines(party: CheckedParty, path: string, context: RecipeContext): Content {
  return withOrigin([context.paragraph(party.name, { weight: "bold" }), partyDetails(party, context)], path);
}
