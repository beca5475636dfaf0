// The data of a Swiss QR-bill and the text of its code, by SIX's implementation guidelines, version 2.3.
import { countryCodeOf, countryOf } from "../../../shared/address.js";
import type { RecipeContext } from "../../../shared/context.js";
import type { CheckedParty } from "../../../shared/fields.js";
import { compactCode } from "../../../shared/iban.js";
import type { CheckedInvoice } from "../../data.js";
import { checkDigitOf, groupInFours, isCreditorReference, isQrIban, isSwissIban } from "../references.js";
import { type CodeRefusal, type QrBill, type QrBillParty, refusal } from "../types.js";
import { splitStreet } from "./street.js";

const MAX_LENGTHS = { name: 70, street: 70, houseNumber: 16, postalCode: 16, city: 35, message: 140 };
/** What a QR code of version 25, the largest allowed, holds at level M. */
const MAX_BYTES = 997;
const NOT_ALLOWED = /[^\x20-\x7e\xa0-\u017f\u0218-\u021b€]/u;

// biome-ignore lint/plugin: It gets only Latin letters and their accents, whose normal forms Unicode never changes.
const normalized = (letter: string, form: "NFC" | "NFD") => letter.normalize(form);

/** A text on one line, with an allowed character in place of each that has a close one. */
function simplified(value: string | null | undefined): string {
  return (value ?? "")
    .replace(/[\u00ad\u200b-\u200f\u2060]/g, "")
    .replace(/\s+/g, " ")
    .replace(/[‘’‚‹›ʼ]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replaceAll("…", "...")
    .replace(/[A-Za-z][\u0300-\u0328]/g, (letter) => normalized(letter, "NFC"))
    .replace(/[\u01a0-\u0217\u1e00-\u1ef9]/g, (letter) => normalized(letter, "NFD").charAt(0))
    .replace(/[\u0300-\u036f]/g, "")
    .trim();
}

function checkText(value: string, maxLength: number, path: CodeRefusal["path"]): CodeRefusal | undefined {
  const [character] = NOT_ALLOWED.exec(value) ?? [];
  if (character) return refusal(path, `it cannot hold the character "${character}"`, "write it in Latin letters.");
  if (value.length > maxLength) return refusal(path, `it holds at most ${maxLength} characters here`, "shorten it.");
  return undefined;
}

function structured(
  { name, address }: CheckedParty,
  field: string,
  country: string | undefined,
): QrBillParty | CodeRefusal {
  const at = (key: string) => [field, "address", key];
  const party = {
    // Banks truncate a name too.
    name: Array.from(simplified(name)).slice(0, MAX_LENGTHS.name).join("").trim(),
    ...splitStreet((address?.lines ?? []).flatMap((line) => line?.split("\n") ?? []).map(simplified)),
    postalCode: simplified(address?.postalCode).replace(/^(CH|FL|LI)[- ]?(?=\d{4}$)/i, ""),
    city: simplified(address?.city),
  };
  for (const key of ["postalCode", "city"] as const) {
    if (!party[key])
      return refusal(at(key), `it needs the ${field}'s postal code and city`, `add ${at(key).join(".")}.`);
  }
  if (!country) return refusal(at("country"), "it needs the country's code", 'give a code such as "CH".');
  return (
    checkText(party.name, MAX_LENGTHS.name, [field, "name"]) ??
    checkText(party.street, MAX_LENGTHS.street, at("lines")) ??
    checkText(party.houseNumber, MAX_LENGTHS.houseNumber, at("lines")) ??
    checkText(party.postalCode, MAX_LENGTHS.postalCode, at("postalCode")) ??
    checkText(party.city, MAX_LENGTHS.city, at("city")) ?? { ...party, country }
  );
}

/** Checks the 27 digits that a payment to a QR-IBAN needs. They are absent only if `withQrReference` could not make them. */
function checkQrReference(digits: string): CodeRefusal | undefined {
  const path = ["payment", "reference"];
  if (!digits) {
    const reason =
      "a QR reference is made from the id, which needs a number above 0 of at most 26 digits, or 20 beside other characters";
    return refusal(path, reason, "add a QR reference as payment.reference.");
  }
  if (!/^(?!0+$)\d{27}$/.test(digits))
    return refusal(path, "a QR-IBAN needs a QR reference of 27 digits", "give one, or leave it out to have one made.");
  if (checkDigitOf(digits.slice(0, 26)) === Number(digits.charAt(26))) return undefined;
  return refusal(path, "the QR reference's check digit is wrong", "check it for a typing mistake.");
}

interface Purpose {
  readonly referenceType: "QRR" | "SCOR" | "NON";
  readonly reference: string;
  readonly message: string;
}

function purposeOf({ id, payment }: CheckedInvoice, iban: string): Purpose | CodeRefusal {
  const given = payment?.reference?.trim() ?? "";
  const isFreeText = !isQrIban(iban) && !isCreditorReference(given);
  const message = simplified((isFreeText && given) || id);
  const fault = checkText(message, MAX_LENGTHS.message, isFreeText && given ? ["payment", "reference"] : "id");
  if (isFreeText) return fault ?? { referenceType: "NON", reference: "", message };
  // Beside a reference, the message is only a courtesy.
  const extra = { message: fault ? "" : message };
  if (!isQrIban(iban)) return { referenceType: "SCOR", reference: groupInFours(compactCode(given)), ...extra };
  const digits = compactCode(given);
  return (
    checkQrReference(digits) ?? { referenceType: "QRR", reference: digits.replace(/\B(?=(\d{5})+$)/g, " "), ...extra }
  );
}

const NO_PARTY = ["", "", "", "", "", "", ""];

/** "S" marks a structured address. */
const fieldsOf = (party: QrBillParty | undefined) =>
  party ? ["S", party.name, party.street, party.houseNumber, party.postalCode, party.city, party.country] : NO_PARTY;

export function qrBillOf(
  invoice: CheckedInvoice,
  iban: string,
  amount: string,
  context: RecipeContext,
): QrBill | CodeRefusal {
  const { seller, buyer, currency } = invoice;
  if (!isSwissIban(iban))
    return refusal(
      ["payment", "iban"],
      "it needs an account in Switzerland or Liechtenstein",
      "choose another payment.code.",
    );
  if (currency !== "CHF" && currency !== "EUR")
    return refusal(
      "currency",
      "it is in Swiss francs or euros",
      'bill in one of those, or set payment.code to "none".',
    );
  if (!seller) return refusal("seller", "it needs the seller's name and address", "add seller: { name, address }.");
  // The account says more about where the seller is than the invoice's language does.
  const countryFor = ({ address }: CheckedParty) =>
    countryOf(address, context) || countryOf(seller.address, context)
      ? countryCodeOf(address, context)
      : iban.slice(0, 2);
  const creditor = structured(seller, "seller", countryFor(seller));
  if ("reason" in creditor) return creditor;
  const purpose = purposeOf(invoice, iban);
  if ("reason" in purpose) return purpose;
  // A bill may leave the payer to be filled in by hand.
  const payer = buyer && structured(buyer, "buyer", countryFor(buyer));
  const debtor = payer && !("reason" in payer) ? payer : undefined;
  const { referenceType, reference, message } = purpose;
  const text = [
    ["SPC", "0200", "1", iban],
    fieldsOf(creditor),
    // The fields of the ultimate creditor are reserved.
    NO_PARTY,
    [amount, currency],
    fieldsOf(debtor),
    [referenceType, compactCode(reference), message, "EPD"],
  ]
    .flat()
    .join("\n");
  if (new TextEncoder().encode(text).length > MAX_BYTES)
    return refusal(
      "payment",
      `it holds ${MAX_BYTES} bytes in all`,
      "shorten the names, the addresses or the reference.",
    );
  return { type: "qr-bill", text, iban, creditor, debtor, currency, amount, reference, message };
}
