// Converts a seller or a buyer to the e-invoice's model. An id that a profile asks for is derived where the data
// implies it: a French SIREN is part of the SIRET and of the VAT identifier, for example.
import type { CheckedAddress, CheckedParty } from "../../shared/fields.js";
import { compactCode } from "../../shared/iban.js";
import type { EInvoiceProfile } from "../types.js";
import type { EAddress, EParty, SchemeId } from "./model.js";
import { nonBlank } from "./xml.js";

export type PartyRole = "seller" | "buyer";

export const SIREN = "0002";
const SIRET = "0009";
export const FRENCH_DIRECTORY = "0225";
const EMAIL = "EM";

/** The schemes whose ids people write with spaces, dots or hyphens that are no part of them. */
const NUMERIC_SCHEMES = [SIREN, SIRET, "0007", "0088", "0106", "0151", "0184", "0192", "0196", "0208"];

/** Where Peppol asks for the register's code, and the form of an id tells which register it is. */
const PEPPOL_REGISTERS = new Map<string | undefined, readonly [scheme: string, form: RegExp]>([
  ["DK", ["0184", /^(DK)?\d{8}$/]],
  ["IS", ["0196", /^\d{10}$/]],
  ["NL", ["0106", /^\d{8}$/]],
  ["SE", ["0007", /^\d{10}$/]],
]);

const FRANCE_AND_DEPARTMENTS = ["FR", "GF", "GP", "MQ", "RE", "YT"];

const withoutSeparators = (id: string) => id.replace(/[-.\s]/g, "");
const codeOf = (text: string | null | undefined) => nonBlank(compactCode(text ?? ""));

function schemeId(id: string, scheme: string | undefined): SchemeId {
  return { id: (NUMERIC_SCHEMES.includes(scheme ?? "") && withoutSeparators(id)) || id, scheme };
}

export function toAddress(address: CheckedAddress | null | undefined): EAddress | undefined {
  if (!address) return undefined;
  const lines = (address.lines ?? []).flatMap((line) => nonBlank(line) ?? []);
  return {
    lines: lines.length > 3 ? [...lines.slice(0, 2), lines.slice(2).join(", ")] : lines,
    postalCode: nonBlank(address.postalCode),
    city: nonBlank(address.city),
    region: nonBlank(address.region),
    country: codeOf(address.country),
  };
}

/** The SIREN and SIRET in a party's ids, such as "RCS Paris 000 000 000" or "FR00000000000". */
function frenchIds(party: CheckedParty, role: PartyRole): Pick<EParty, "legalId" | "otherId"> | undefined {
  const [scheme, vatId] = [nonBlank(party.legalIdScheme), codeOf(party.taxId) ?? ""];
  const isFrench = FRANCE_AND_DEPARTMENTS.includes(codeOf(party.address?.country) ?? "") || vatId.startsWith("FR");
  const digits = party.legalId?.replace(/\D/g, "") ?? "";
  if ((scheme ? scheme === SIREN || scheme === SIRET : isFrench) && /^\d{9}(\d{5})?$/.test(digits)) {
    const otherId = digits.length > 9 ? { id: digits, scheme: SIRET } : undefined;
    return { legalId: { id: digits.slice(0, 9), scheme: SIREN }, otherId };
  }
  // A SIREN that was given wrong is for the rules to report, and a buyer may keep the id of another register.
  if (nonBlank(party.legalId) && (scheme === SIREN || role === "buyer")) return undefined;
  const id = /^FR\w\w(\d{9})$/.exec(vatId)?.[1];
  return id ? { legalId: { id, scheme: SIREN }, otherId: undefined } : undefined;
}

function legalIdOf(party: CheckedParty, profile: EInvoiceProfile): SchemeId | undefined {
  const [id, scheme] = [nonBlank(party.legalId), nonBlank(party.legalIdScheme)];
  if (!id) return undefined;
  if (profile !== "peppol") return { id, scheme };
  const [register, form] = PEPPOL_REGISTERS.get(codeOf(party.address?.country)) ?? [];
  return schemeId(id, scheme ?? (form?.test(withoutSeparators(id)) ? register : undefined));
}

/** XRechnung and France also deliver by email. In France's directory, a company's default address is its SIREN. */
function endpointOf(party: CheckedParty, legalId: SchemeId | undefined, profile: EInvoiceProfile) {
  const { endpoint } = party;
  // YAML and spreadsheets read 0208 as the number 208.
  if (endpoint) return schemeId(endpoint.id.trim(), compactCode(endpoint.scheme).replace(/^\d+$/, padScheme));
  if (profile === "fr" && legalId?.scheme === SIREN) return { id: legalId.id, scheme: FRENCH_DIRECTORY };
  const email = nonBlank(party.email) ?? nonBlank(party.contact?.email);
  return email && (profile === "fr" || profile === "xrechnung") ? { id: email, scheme: EMAIL } : undefined;
}

const padScheme = (digits: string) => digits.padStart(4, "0");

export function toParty(party: CheckedParty, role: PartyRole, profile: EInvoiceProfile): EParty {
  const french = profile === "fr" ? frenchIds(party, role) : undefined;
  const legalId = french?.legalId ?? legalIdOf(party, profile);
  const { contact } = party;
  const [vatId, taxNumber] = [codeOf(party.taxId), role === "seller" ? nonBlank(party.taxNumber) : undefined];
  // A small German business may have only its tax number, which then also serves as the id that rule BR-CO-26 asks for.
  const soleId = profile === "xrechnung" && !vatId && !legalId ? taxNumber : undefined;
  return {
    name: party.name.trim(),
    address: toAddress(party.address),
    otherId: soleId ? { id: soleId, scheme: undefined } : french?.otherId,
    legalId,
    vatId,
    taxNumber,
    endpoint: endpointOf(party, legalId, profile),
    contact: {
      name: nonBlank(contact?.name),
      phone: nonBlank(contact?.phone) ?? nonBlank(party.phone),
      email: nonBlank(contact?.email) ?? nonBlank(party.email),
    },
  };
}

/** The fields of `party` that `converted` has no place for. */
export function leftoverFields(party: CheckedParty, converted: EParty) {
  const { contact, endpoint, legalId, otherId, taxNumber } = converted;
  const kept = [contact.email, contact.phone, endpoint?.id, legalId?.id, otherId?.id, taxNumber];
  const isKept = (text: string) => kept.includes(text) || kept.includes(withoutSeparators(text));
  return (["email", "phone", "taxNumber", "legalId"] as const).flatMap((field) => {
    const text = nonBlank(party[field]);
    return text && !isKept(text) ? { field, text } : [];
  });
}
