// Checks an invoice against a profile's rules, so that no XML is written that a receiver's validator would refuse.
//
// Each check yields a fault for every rule that is broken, with the rule's number, such as "BR-16", and the caller's field.
import { createFault, type RecipeFault } from "../../../shared/faults.js";
import type { EInvoiceProfile } from "../../types.js";
import { en16931Faults } from "./en16931.js";
import { franceFaults } from "./france.js";
import { xrechnungFaults } from "./germany.js";
import { documentFaults, inexpressibleFaults } from "./inexpressible.js";
import { peppolFaults } from "./peppol.js";
import type { Faults, RuleInput } from "./rule.js";

const PROFILE_RULES: Readonly<Record<EInvoiceProfile, (input: RuleInput) => Faults>> = {
  en16931: () => [],
  xrechnung: xrechnungFaults,
  peppol: peppolFaults,
  fr: franceFaults,
};

export function findFaults(input: RuleInput): RecipeFault[] {
  // It is no use asking for what a quote or a draft lacks.
  const notAnInvoice = [...documentFaults(input)];
  const faults =
    notAnInvoice.length > 0
      ? notAnInvoice
      : [...inexpressibleFaults(input), ...en16931Faults(input), ...PROFILE_RULES[input.format.profile](input)];
  return faults.map((fault) => createFault(fault));
}
