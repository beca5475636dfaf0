// EN 16931's rules on who trades, where, and how the invoice is paid. Those that depend on a tax category are apart.
import { passHint, type RecipeFaultInit } from "../../shared/faults.js";
import type { CheckedAddress, CheckedParty } from "../../shared/fields.js";
import { compact } from "../../shared/iban.js";
import type { CheckedInvoice } from "../data.js";
import { isCountry, isRegister } from "./codes.js";
import { stated } from "./xml.js";

const RULES = {
  seller: { name: "BR-06", address: "BR-08", country: "BR-09" },
  buyer: { name: "BR-07", address: "BR-10", country: "BR-11" },
};

const COUNTRY = 'an ISO 3166 code of two letters, such as "DE"';

function* countryFaults({ country }: CheckedAddress, owner: string, rule: string): Generator<RecipeFaultInit> {
  const path = [owner, "address", "country"];
  if (!stated(country)) yield { rule, path, message: "an address needs its country", hint: `add ${COUNTRY}.` };
  else if (!isCountry(compact(country ?? "")))
    yield { rule: "BR-CL-14", path, message: "it is not a country's code", hint: passHint(COUNTRY) };
}

function* faultsOf(party: CheckedParty | null | undefined, path: keyof typeof RULES): Generator<RecipeFaultInit> {
  const rules = RULES[path];
  if (!party) {
    const hint = `add ${path}: { name, address: { country } }.`;
    yield { rule: rules.name, path, message: `an e-invoice names its ${path}`, hint };
    return;
  }
  if (party.address) yield* countryFaults(party.address, path, rules.country);
  else {
    const hint = "add an address, with at least its country.";
    yield { rule: rules.address, path: [path, "address"], message: `the ${path} needs an address`, hint };
  }
  const prefix = compact(party.taxId ?? "").slice(0, 2);
  // Greece's VAT identifiers start with EL.
  if (prefix && prefix !== "EL" && !isCountry(prefix)) {
    yield {
      rule: "BR-CO-09",
      path: [path, "taxId"],
      message: "a VAT identifier starts with its country's code",
      hint: 'write it as in "DE123456789". Another kind of tax number belongs in taxNumber.',
    };
  }
  const scheme = stated(party.legalIdScheme);
  if (scheme && !isRegister(scheme)) {
    yield {
      rule: "BR-CL-11",
      path: [path, "legalIdScheme"],
      message: "it is not a register's code",
      hint: passHint('an ISO 6523 code of four digits, such as "0002" for a SIREN, or leave it out'),
    };
  }
}

export function* partyFaults({ seller, buyer, delivery, payment }: CheckedInvoice): Generator<RecipeFaultInit> {
  yield* faultsOf(seller, "seller");
  if (seller && !stated(seller.taxId) && !stated(seller.legalId)) {
    yield {
      rule: "BR-CO-26",
      path: ["seller", "legalId"],
      message: "the seller needs a VAT identifier or a legal registration",
      hint: "add seller.taxId or seller.legalId.",
    };
  }
  yield* faultsOf(buyer, "buyer");
  if (delivery?.address) yield* countryFaults(delivery.address, "delivery", "BR-57");
  if (payment?.bic && !payment.iban) {
    const hint = "add the IBAN, or leave out payment.bic.";
    yield {
      rule: "BR-61",
      path: ["payment", "iban"],
      message: "a transfer needs an account, and not only a bank",
      hint,
    };
  }
}
