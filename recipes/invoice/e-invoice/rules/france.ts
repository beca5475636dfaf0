// The French rules (BR-FR), from the standard XP Z12-012.
import type { PathSegment } from "octavo";
import { decimalsOf } from "../../../shared/decimal.js";
import type { EInvoice } from "../model.js";
import { FRENCH_DIRECTORY, SIREN } from "../parties.js";
import { endpointFaults, type Faults, missing, ROLES, type RuleInput, unknownRateFaults } from "./rule.js";

const VAT_RATES = "20, 10, 5.5, 2.1, 0.9, 1.05, 1.75, 7, 8.5, 9.2, 9.6, 13, 19.6, 20.6";
const MAX_ID_LENGTH = 35;
const MAX_ENDPOINT_LENGTH = 125;
const MAX_QUANTITY_DECIMALS = 4;

function* numberFaults(id: string | undefined, path: readonly PathSegment[]): Faults {
  if (id === undefined) return;
  if (id.length > MAX_ID_LENGTH)
    yield { rule: "BR-FR-01", path, message: `it has more than ${MAX_ID_LENGTH} characters`, hint: "shorten it." };
  if (!/^[\w+/-]+$/.test(id)) {
    const message = "an invoice's number has only the letters A to Z, digits, and + - _ /";
    yield { rule: "BR-FR-02", path, message, hint: "remove the spaces and other characters." };
  }
}

function* dateFaults({ date, dueDate, delivery, period, precedingInvoice, process }: EInvoice): Faults {
  const dates = {
    date,
    dueDate,
    "delivery.date": delivery.date,
    "period.from": period?.from,
    "period.to": period?.to,
    "precedingInvoice.date": precedingInvoice?.date,
  };
  for (const [field, day] of Object.entries(dates)) {
    if (day && !day.startsWith("20"))
      yield {
        rule: "BR-FR-03",
        path: field.split("."),
        message: "the year is not from 2000 to 2099",
        hint: "correct it.",
      };
  }
  const isPaid = process?.endsWith("2");
  if (dueDate && dueDate < date && !isPaid) {
    const message = "it is before the invoice's date, and the invoice is not paid";
    yield { rule: "BR-FR-CO-07", path: "dueDate", message, hint: "correct one of the two dates." };
  }
}

function* partyFaults(invoice: EInvoice): Faults {
  for (const role of ROLES) {
    if (!invoice[role]) continue;
    const { legalId, endpoint } = invoice[role];
    const isSiren = legalId?.scheme === SIREN;
    if (isSiren ? !/^\d{9}$/.test(legalId.id) : role === "seller") {
      const message = isSiren ? "a SIREN has nine digits" : "the seller needs its SIREN";
      const hint = 'give the SIREN or the SIRET as legalId, with legalIdScheme: "0002".';
      yield { rule: role === "seller" ? "BR-FR-10" : "BR-FR-32", path: [role, "legalId"], message, hint };
      continue;
    }
    const path = [role, "endpoint", "id"];
    if (endpoint?.scheme === FRENCH_DIRECTORY && !/^[\w+.-]+$/.test(endpoint.id)) {
      const message = "an address in the French directory has only the letters A to Z, digits, and + - _ .";
      yield { rule: "BR-FR-23", path, message, hint: "remove the spaces and other characters." };
    }
    if (endpoint && endpoint.id.length > MAX_ENDPOINT_LENGTH)
      yield {
        rule: "BR-FR-25",
        path,
        message: `it has more than ${MAX_ENDPOINT_LENGTH} characters`,
        hint: "correct it.",
      };
  }
  yield* endpointFaults(invoice, { seller: "BR-FR-13", buyer: "BR-FR-12" }, '{ scheme: "0225", id: "123456789" }');
}

function* quantityFaults({ lines }: EInvoice): Faults {
  for (const [index, line] of lines.entries()) {
    for (const field of ["qty", "per"] as const) {
      const quantity = line[field];
      if (!quantity || decimalsOf(quantity) <= MAX_QUANTITY_DECIMALS) continue;
      const message = `a quantity has at most ${MAX_QUANTITY_DECIMALS} decimals`;
      yield { rule: "BR-FR-DEC-02", path: ["items", index, field], message, hint: "round it, or use a smaller unit." };
    }
  }
}

export function* franceFaults({ data, invoice }: RuleInput): Faults {
  const { precedingInvoice: preceding, currency, totals } = invoice;
  yield* numberFaults(invoice.id, ["id"]);
  yield* numberFaults(preceding?.id, ["precedingInvoice", "id"]);
  yield* dateFaults(invoice);
  yield* partyFaults(invoice);
  if (invoice.isCreditNote && !preceding?.date) {
    const message = "a credit note needs the number and the date of the invoice that it credits";
    yield missing("BR-FR-CO-05", preceding ? ["precedingInvoice", "date"] : ["precedingInvoice"], message);
  }
  if (currency !== "EUR" && totals.convertedTax?.currency !== "EUR") {
    const message = `an invoice in ${currency} must also state its tax in euros`;
    yield missing("BR-FR-CO-12", ["taxCurrency"], message, '{ currency: "EUR", exchangeRate: "0.92" }');
  }
  yield* unknownRateFaults(data, "BR-FR-16", "France", VAT_RATES);
  yield* quantityFaults(invoice);
}
