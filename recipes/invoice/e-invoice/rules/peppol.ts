// The rules of Peppol BIS Billing 3: those for everyone, and those for sellers in some countries.

import { isEndpointScheme, isPeppolScheme } from "../codes.js";
import { MEANS } from "../convert.js";
import { countryOf, type EInvoice, type EParty, isDomestic } from "../model.js";
import type { PartyRole } from "../parties.js";
import { germanFaults } from "./germany.js";
import { ID_CHECKS, isNorwegianNumber, isSwedishNumber } from "./peppol-ids.js";
import {
  addressPartFaults,
  type Faults,
  missing,
  peppolCoreFaults,
  ROLES,
  type RuleInput,
  unknownRateFaults,
} from "./rule.js";

const ENDPOINT_EXAMPLE = '{ scheme: "0208", id: "0123456749" } for a Belgian company';

function* idFaults({ endpoint, legalId }: EParty, role: PartyRole): Faults {
  const scheme = endpoint?.scheme;
  if (scheme && isEndpointScheme(scheme) && !isPeppolScheme(scheme)) {
    const message = `Peppol does not deliver to addresses of the scheme ${scheme}`;
    const hint = `give the party's Peppol id, such as ${ENDPOINT_EXAMPLE}.`;
    yield { rule: "PEPPOL-EN16931-CL008", path: [role, "endpoint", "scheme"], message, hint };
  }
  const ids = [
    { value: endpoint, path: [role, "endpoint", "id"] },
    { value: legalId, path: [role, "legalId"] },
  ];
  for (const { value, path } of ids) {
    const [rule, what, isValid] = ID_CHECKS.get(value?.scheme) ?? [];
    if (!value || !isValid || isValid(value.id)) continue;
    const hint = "check its digits, and the code of its scheme.";
    yield { rule: `PEPPOL-COMMON-${rule}`, path, message: `it is not ${what}`, hint };
  }
}

/** Refuses a party that has no id, or one from another register than those in `schemes`. */
function* registerFaults(
  invoice: EInvoice,
  role: PartyRole,
  rule: string,
  what: string,
  schemes: readonly string[],
): Faults {
  if (schemes.includes(invoice[role]?.legalId?.scheme ?? "")) return;
  const hint = `give it as legalId, with legalIdScheme: "${schemes[0]}".`;
  yield { rule, path: [role, "legalId"], message: `the ${role} needs its ${what}`, hint };
}

const wholeAddress = (rule: string) => ({ lines: rule, city: rule, postalCode: rule });

function* denmarkFaults({ invoice }: RuleInput, seller: EParty): Faults {
  yield* registerFaults(invoice, "seller", seller.legalId ? "DK-R-014" : "DK-R-002", "CVR number", ["0184"]);
  if (!isDomestic(invoice, "DK")) return;
  const { isCreditNote, payment, totals } = invoice;
  if (isCreditNote && totals.due.lt(0))
    yield {
      rule: "DK-R-016",
      path: "items",
      message: "a credit note cannot be negative",
      hint: "write an invoice instead.",
    };
  if (!isCreditNote && payment.meansCode === MEANS.toBankAccount && !payment.bic)
    yield missing("DK-R-006", ["payment", "bic"], "a transfer within Denmark needs the bank");
}

function* icelandFaults({ invoice }: RuleInput): Faults {
  yield* registerFaults(invoice, "seller", "IS-R-002", "kennitala", ["0196"]);
  yield* addressPartFaults(invoice, "seller", { lines: "IS-R-003", postalCode: "IS-R-003" });
  if (!isDomestic(invoice, "IS")) return;
  yield* registerFaults(invoice, "buyer", "IS-R-004", "kennitala", ["0196"]);
  yield* addressPartFaults(invoice, "buyer", { lines: "IS-R-005", postalCode: "IS-R-005" });
}

function* netherlandsFaults({ invoice }: RuleInput, seller: EParty): Faults {
  const { isCreditNote, totals, payment } = invoice;
  const register = (role: PartyRole, rule: string) =>
    registerFaults(invoice, role, rule, "KvK number or OIN", ["0106", "0190"]);
  if (isCreditNote && !invoice.precedingInvoice)
    yield missing("NL-R-001", ["precedingInvoice"], "a credit note needs the invoice that it credits");
  yield* addressPartFaults(invoice, "seller", wholeAddress("NL-R-002"));
  if (seller.legalId) yield* register("seller", "NL-R-003");
  if (!isDomestic(invoice, "NL")) return;
  yield* addressPartFaults(invoice, "buyer", wholeAddress("NL-R-004"));
  if (invoice.buyer?.legalId) yield* register("buyer", "NL-R-005");
  if (!payment.meansCode && (isCreditNote ? totals.due.lt(0) : totals.due.gt(0)))
    yield missing("NL-R-007", ["payment", "iban"], "the invoice must say how to pay it");
}

function* swedenFaults({ data }: RuleInput, { vatId, legalId, taxNumber }: EParty): Faults {
  if (vatId?.startsWith("SE")) {
    if (!/^SE\d{12}$/.test(vatId)) {
      const rule = vatId.length === 14 ? "SE-R-002" : "SE-R-001";
      yield { rule, path: ["seller", "taxId"], message: "it is not SE and twelve digits", hint: "correct it." };
    }
    yield* unknownRateFaults(data, "SE-R-006", "Sweden", "25, 12, 6");
  }
  if (!legalId) return;
  // An id that names the Swedish register has been checked already.
  if (legalId.scheme !== "0007" && !isSwedishNumber(legalId.id)) {
    const message = "it is not a Swedish organization number";
    yield { rule: "SE-R-013", path: ["seller", "legalId"], message, hint: "check its ten digits." };
  }
  if (taxNumber && taxNumber.toUpperCase() !== "GODKÄND FÖR F-SKATT") {
    const message = 'a Swedish seller can only state "Godkänd för F-skatt" here';
    yield { rule: "SE-R-005", path: ["seller", "taxNumber"], message, hint: "write that, or leave it out." };
  }
}

const EMAIL_WORD = '[\\w!#$%&"*+/=?^`{|}~-]+';
const HOST_LABEL = "[a-zA-Z\\d]+(-+[a-zA-Z\\d]+)*";
const ASCII_EMAIL = new RegExp(`^${EMAIL_WORD}(\\.${EMAIL_WORD})*@${HOST_LABEL}(\\.${HOST_LABEL})+$`);

function* germanyFaults(input: RuleInput): Faults {
  if (!isDomestic(input.invoice, "DE")) return;
  const nameOf = (number: number) => `DE-R-${String(number).padStart(3, "0")}`;
  yield* germanFaults(input, { nameOf, isEmail: (text) => ASCII_EMAIL.test(text) });
}

function* norwayFaults(_: RuleInput, { vatId }: EParty): Faults {
  if (!vatId || (vatId.endsWith("MVA") && isNorwegianNumber(vatId.slice(2, -3)))) return;
  const message = "it is not NO, an organization number and MVA";
  yield { rule: "NO-R-001", path: ["seller", "taxId"], message, hint: 'write it as in "NO999999999MVA".' };
}

function* italyFaults({ invoice }: RuleInput, { taxNumber }: EParty): Faults {
  if (taxNumber && !/^[A-Z\d]{11,16}$/.test(taxNumber)) {
    const message = "it is not an Italian tax code";
    yield { rule: "IT-R-001", path: ["seller", "taxNumber"], message, hint: "give its 11 to 16 capitals and digits." };
  }
  yield* addressPartFaults(invoice, "seller", { lines: "IT-R-002", city: "IT-R-003", postalCode: "IT-R-004" });
}

function* greeceFaults(): Faults {
  const message = "a Greek seller must state the MARK number from myDATA, which the data has no field for";
  yield { rule: "GR-R-004-1", path: "seller", message, hint: "issue it through a certified Greek provider." };
}

type CountryRules = ReadonlyMap<string | undefined, (input: RuleInput, seller: EParty) => Faults>;

/** Some countries' rules go by the seller's address, and others by its VAT identifier, if it has one. */
const BY_ADDRESS: CountryRules = new Map(
  Object.entries({ DE: germanyFaults, DK: denmarkFaults, IS: icelandFaults, NL: netherlandsFaults, SE: swedenFaults }),
);
const BY_VAT_ID: CountryRules = new Map(
  Object.entries({ EL: greeceFaults, GR: greeceFaults, IT: italyFaults, NO: norwayFaults }),
);

export function* peppolFaults(input: RuleInput): Faults {
  const { invoice } = input;
  const { seller } = invoice;
  yield* peppolCoreFaults(input, ENDPOINT_EXAMPLE);
  if (!invoice.buyerReference && !invoice.purchaseOrder) {
    const message = "the invoice needs the buyer's reference or the number of its order";
    yield { rule: "PEPPOL-EN16931-R003", path: "reference", message, hint: "add reference or purchaseOrder." };
  }
  for (const role of ROLES) if (invoice[role]) yield* idFaults(invoice[role], role);
  // The Caribbean guilder is newer than Peppol's list.
  const currencies = { currency: invoice.currency, taxCurrency: invoice.totals.convertedTax?.currency };
  for (const [path, currency] of Object.entries(currencies)) {
    if (currency === "XCG")
      yield {
        rule: "PEPPOL-EN16931-CL007",
        path,
        message: "Peppol does not accept XCG",
        hint: "use another currency.",
      };
  }
  if (!seller) return;
  yield* BY_ADDRESS.get(countryOf(seller))?.(input, seller) ?? [];
  yield* BY_VAT_ID.get(seller.vatId?.slice(0, 2) ?? countryOf(seller))?.(input, seller) ?? [];
}
