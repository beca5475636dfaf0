// The German rules. XRechnung has them as "BR-DE-3", and Peppol, between two German parties, as "DE-R-003".
import type { EInvoice, EParty } from "../model.js";
import { addressPartFaults, type Faults, missing, peppolCoreFaults, type RuleInput } from "./rule.js";

interface GermanRules {
  nameOf(number: number): string;
  isEmail(text: string): boolean;
}

const CASH_DISCOUNT = /^#SKONTO#TAGE=\d+#PROZENT=\d+\.\d\d(#BASISBETRAG=-?\d+\.\d\d)?#$/;

/** Whether each line that starts with "#" is a cash discount, and nothing follows the last "#…#" on its line. */
function hasValidDiscounts(terms: string): boolean {
  const lines = terms.split(/[\n\v\f]/).map((line) => line.trim());
  const discounts = lines.filter((line) => line.startsWith("#"));
  const last = lines.findLast((line) => line.lastIndexOf("#") > line.indexOf("#") + 1);
  return discounts.length === 0 || (discounts.every((line) => CASH_DISCOUNT.test(line)) && !!last?.endsWith("#"));
}

function* contactFaults({ contact }: EParty, { data }: RuleInput, { nameOf, isEmail }: GermanRules): Faults {
  const { name, phone, email } = contact;
  const field = (key: string) => ["seller", "contact", key];
  // The contact's phone and email default to the seller's own.
  const source = (key: "phone" | "email") => (data.seller?.contact?.[key]?.trim() ? field(key) : ["seller", key]);
  if (!name && !phone && !email) {
    const hint = "add seller.contact: { name, phone, email }.";
    yield { rule: nameOf(2), path: ["seller", "contact"], message: "the seller needs a contact", hint };
    return;
  }
  if (!name) yield missing(nameOf(5), field("name"), "the seller needs a person or a department to ask");
  if (!phone) yield missing(nameOf(6), field("phone"), "the seller's contact needs a phone number");
  else if (phone.replace(/\D/g, "").length < 3)
    yield { rule: nameOf(27), path: source("phone"), message: "it is not a phone number", hint: "give its digits." };
  if (!email) yield missing(nameOf(7), field("email"), "the seller's contact needs an email address");
  else if (!isEmail(email))
    yield {
      rule: nameOf(28),
      path: source("email"),
      message: "it is not an email address",
      hint: "give one address alone.",
    };
}

function* referenceAndTermsFaults({ buyerReference, payment }: EInvoice, { nameOf }: GermanRules): Faults {
  if (!buyerReference) {
    const hint = "add reference: a public buyer's Leitweg-ID, or any reference that another buyer gave you.";
    yield { rule: nameOf(15), path: "reference", message: "the invoice needs the buyer's reference", hint };
  }
  if (payment.terms && !hasValidDiscounts(payment.terms)) {
    const message = 'a line that starts with "#" must be a cash discount';
    const hint = 'write it as in "#SKONTO#TAGE=14#PROZENT=2.00#", or start the line in another way.';
    yield { rule: nameOf(18), path: ["payment", "terms"], message, hint };
  }
}

export function* germanFaults(input: RuleInput, rules: GermanRules): Faults {
  const { invoice } = input;
  const { nameOf } = rules;
  yield* addressPartFaults(invoice, "seller", { city: nameOf(3), postalCode: nameOf(4) });
  if (invoice.seller) yield* contactFaults(invoice.seller, input, rules);
  yield* addressPartFaults(invoice, "buyer", { city: nameOf(8), postalCode: nameOf(9) });
  yield* addressPartFaults(invoice, "delivery", { city: nameOf(10), postalCode: nameOf(11) });
  yield* referenceAndTermsFaults(invoice, rules);
}

export function* xrechnungFaults(input: RuleInput): Faults {
  yield* peppolCoreFaults(input, '{ scheme: "EM", id: "invoices@example.com" }');
  yield* germanFaults(input, {
    nameOf: (number) => `BR-DE-${number}`,
    isEmail: (text) => /^[^@\s]+@[^@.\s]+(\.[^@.\s]+)+$/.test(text),
  });
}
