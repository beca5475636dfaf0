// The name, address and ids of a party: a seller, a buyer, a customer or an issuer.

import { type Content, withOrigin } from "octavo";
import { addressLines } from "./address.js";
import type { RecipeContext } from "./context.js";
import type { CheckedParty } from "./fields.js";

const ID_FIELDS = ["taxId", "taxNumber", "legalId"] as const;

/** All that is known of a party but its name and address, one on each line. Absent ones are empty. */
export function contactLines(party: CheckedParty, context: RecipeContext): Content[] {
  const { name, email, phone } = party.contact ?? {};
  const { labels } = context;
  const ofContact = [email !== party.email && email, phone !== party.phone && phone];
  return [
    ...[party.email, party.phone].map((line) => context.idParagraph(line)),
    ...ID_FIELDS.map((field) => context.idParagraph(party[field], undefined, labels[field])),
    context.idParagraph(name, undefined, `${labels.contact}:`),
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
