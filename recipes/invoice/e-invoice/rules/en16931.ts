// The rules of EN 16931, which every profile has. They come in three groups: parties, tax categories and amounts.
import type { PathSegment } from "octavo";
import { type Decimal, decimalsOf, sumOf, ZERO } from "../../../shared/decimal.js";
import { passHint } from "../../../shared/faults.js";
import type { CheckedAddress, CheckedParty } from "../../../shared/fields.js";
import { compactCode } from "../../../shared/iban.js";
import { taxKindsOf } from "../../../shared/tax-fields.js";
import type { TaxCategory } from "../../../shared/types.js";
import type { CheckedInvoice } from "../../data.js";
import { isAmbiguousIn, isCountry, isCurrentCurrency, isEndpointScheme, isRegisterScheme } from "../codes.js";
import type { EInvoice, ELine } from "../model.js";
import { hasTooManyDigits, MAX_DIGITS, nonBlank } from "../xml.js";
import { type Faults, ROLES, type RuleInput, ratePath, taxedEntries } from "./rule.js";

const PARTY_RULES = {
  seller: { name: "BR-06", address: "BR-08", country: "BR-09" },
  buyer: { name: "BR-07", address: "BR-10", country: "BR-11" },
};

const EXPECTED_COUNTRY = 'an ISO 3166 code of two letters, such as "DE"';

function* countryFaults({ country }: CheckedAddress, field: string, rule: string): Faults {
  const path = [field, "address", "country"];
  if (!nonBlank(country))
    yield { rule, path, message: "an address needs its country", hint: `add ${EXPECTED_COUNTRY}.` };
  else if (!isCountry(compactCode(country ?? "")))
    yield { rule: "BR-CL-14", path, message: "it is not a country's code", hint: passHint(EXPECTED_COUNTRY) };
}

function* singlePartyFaults(party: CheckedParty | null | undefined, path: keyof typeof PARTY_RULES): Faults {
  const rules = PARTY_RULES[path];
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
  const prefix = compactCode(party.taxId ?? "").slice(0, 2);
  // Greece's VAT identifiers start with EL.
  if (prefix && prefix !== "EL" && !isCountry(prefix)) {
    yield {
      rule: "BR-CO-09",
      path: [path, "taxId"],
      message: "a VAT identifier starts with its country's code",
      hint: 'write it as in "DE123456789". Another kind of tax number belongs in taxNumber.',
    };
  }
  const scheme = nonBlank(party.legalIdScheme);
  if (scheme && !isRegisterScheme(scheme)) {
    yield {
      rule: "BR-CL-11",
      path: [path, "legalIdScheme"],
      message: "it is not a register's code",
      hint: passHint('an ISO 6523 code of four digits, such as "0002" for a SIREN, or leave it out'),
    };
  }
}

function* partyFaults({ data, invoice }: RuleInput): Faults {
  const { seller, buyer, delivery, payment } = data;
  yield* singlePartyFaults(seller, "seller");
  if (seller && !nonBlank(seller.taxId) && !nonBlank(seller.legalId) && !invoice.seller?.otherId) {
    yield {
      rule: "BR-CO-26",
      path: ["seller", "legalId"],
      message: "the seller needs a VAT identifier or a legal registration",
      hint: "add seller.taxId or seller.legalId.",
    };
  }
  yield* singlePartyFaults(buyer, "buyer");
  if (delivery?.address) yield* countryFaults(delivery.address, "delivery", "BR-57");
  for (const role of ROLES) {
    const scheme = invoice[role]?.endpoint?.scheme;
    if (!scheme || isEndpointScheme(scheme)) continue;
    const hint = passHint(
      'a code of the EAS list, such as "EM" for email, "0204" for a Leitweg-ID or "0088" for a GLN',
    );
    yield {
      rule: "BR-CL-25",
      path: [role, "endpoint", "scheme"],
      message: "it is no kind of electronic address",
      hint,
    };
  }
  if (payment?.bic && !payment.iban && !payment.bank?.length) {
    const hint = "add the IBAN, or leave out payment.bic.";
    yield {
      rule: "BR-61",
      path: ["payment", "iban"],
      message: "a transfer needs an account, and not only a bank",
      hint,
    };
  }
}

// The rules for tax categories are numbered alike: BR-S-02 is for lines what BR-S-03 is for discounts.
const RULES_BY_LIST = [
  { list: "items", untaxed: "BR-CO-04", ids: "02", rate: "05", mixed: "BR-O-12" },
  { list: "discounts", untaxed: undefined, ids: "03", rate: "06", mixed: "BR-O-13" },
  { list: "charges", untaxed: "BR-37", ids: "04", rate: "07", mixed: "BR-O-14" },
] as const;

const categoryRule = (category: TaxCategory, number: string) => `BR-${category === "K" ? "IC" : category}-${number}`;

type PartyIdField = "taxId" | "taxNumber" | "legalId";
const SELLER_TAX_ID = { seller: ["taxId", "taxNumber"] } as const;

/** For each tax category, the ids that a party must have at least one of. */
const REQUIRED_IDS: Record<
  TaxCategory,
  { readonly seller?: readonly PartyIdField[]; readonly buyer?: readonly PartyIdField[] }
> = {
  S: SELLER_TAX_ID,
  Z: SELLER_TAX_ID,
  E: SELLER_TAX_ID,
  AE: { ...SELLER_TAX_ID, buyer: ["taxId", "legalId"] },
  K: { seller: ["taxId"], buyer: ["taxId"] },
  G: { seller: ["taxId"] },
  O: {},
};

/**
 * Checks what a tax category requires of the whole invoice. `rule` is the rule of the list in which the category first
 * appears.
 */
function* categoryFaults(invoice: CheckedInvoice, category: TaxCategory, rule: string): Faults {
  for (const role of ROLES) {
    const party = invoice[role];
    if (!party) continue;
    const has = (id: PartyIdField) => nonBlank(party[id]);
    const path = [role, "taxId"];
    const requiredIds = REQUIRED_IDS[category][role];
    if (requiredIds && !requiredIds.some(has)) {
      const hint = `add ${requiredIds.map((id) => `${role}.${id}`).join(" or ")}.`;
      yield { rule, path, message: `the tax category ${category} needs the ${role}'s VAT identifier`, hint };
    }
    if (category === "O" && has("taxId")) {
      const hint = `leave it out, and identify the ${role} by legalId.`;
      yield { rule, path, message: "an invoice outside the scope of VAT states no VAT identifier", hint };
    }
  }
  if (category !== "K") return;
  const { delivery, period } = invoice;
  if (!delivery?.date && !period) {
    const message = "an intra-Community supply needs its date";
    yield { rule: "BR-IC-11", path: ["delivery", "date"], message, hint: "add delivery.date, or period." };
  }
  if (!delivery?.address) {
    const message = "an intra-Community supply needs the country that it goes to";
    yield { rule: "BR-IC-12", path: ["delivery", "address", "country"], message, hint: 'add its code, such as "FR".' };
  }
}

/** The receiver's validator recalculates each tax from its taxable amount, and allows a difference of less than 1. */
function* taxAmountFaults({ taxes }: EInvoice, pathsByRate: ReadonlyMap<string, readonly PathSegment[]>): Faults {
  for (const { rate = ZERO, base, amount } of taxes) {
    // The limit is 0.99, since the validator's own rounding may add a cent.
    if (amount.abs().minus(base.abs().times(rate).div(100)).abs().gte("0.99")) {
      yield {
        rule: "BR-S-09",
        path: ["options", "rounding"],
        message: `the tax at ${rate}% comes to ${amount}, which is too far from ${rate}% of ${base}`,
        hint: 'use rounding: "rate", with prices that do not include tax if that is not enough.',
      };
    }
    if (rate.lt("0.5") && (amount.gte("0.5") || amount.lt("-0.5"))) {
      yield {
        rule: "BR-CO-17",
        path: pathsByRate.get(String(rate)) ?? "items",
        message: "validators take a rate under 0.5% for 0%, and refuse its tax",
        hint: passHint("the rate in percent: 19, and not 0.19"),
      };
    }
  }
}

function* taxFaults({ data, invoice }: RuleInput): Faults {
  const isOutOfScope = invoice.taxes.some(({ category }) => category === "O");
  const seen = new Set<TaxCategory>();
  const pathsByRate = new Map<string, readonly PathSegment[]>();
  for (const rules of RULES_BY_LIST) {
    for (const [index, entry] of (data[rules.list] ?? []).entries()) {
      const entryPath = [rules.list, index];
      const kind = taxKindsOf(entry)[0];
      if (!kind) {
        const hint = "add its taxRate, or a taxCategory that bears no tax.";
        // A discount that states no tax is shared among the rates.
        if (rules.untaxed)
          yield { rule: rules.untaxed, path: [...entryPath, "taxRate"], message: "it states no tax", hint };
        continue;
      }
      const { category, rate } = kind;
      if (!seen.has(category)) yield* categoryFaults(data, category, categoryRule(category, rules.ids));
      seen.add(category);
      if (!pathsByRate.has(String(rate))) pathsByRate.set(String(rate), ratePath(entry, entryPath));
      if (category === "S" && rate.eq(0)) {
        const [message, hint] = ["the standard category needs a rate above 0", 'use taxCategory: "Z" for 0%.'];
        yield { rule: categoryRule(category, rules.rate), path: ratePath(entry, entryPath), message, hint };
      }
      if ((category === "S" || category === "Z") && nonBlank(entry.exemptionReason)) {
        const message = `the tax category ${category} is not exempt`;
        const hint = 'leave out the reason, or use a taxCategory such as "E".';
        yield { rule: categoryRule(category, "10"), path: [...entryPath, "exemptionReason"], message, hint };
      }
      if (isOutOfScope && category !== "O") {
        const message = "an invoice with the tax category O has no other";
        const hint = "bill what is outside the scope of VAT in an invoice of its own.";
        yield { rule: rules.mixed, path: [...entryPath, "taxCategory"], message, hint };
      }
    }
  }
  yield* taxAmountFaults(invoice, pathsByRate);
}

/** The official validation rules (Schematron) add some amounts as doubles, which lose cents not far above this. */
const MAX_SUM = "1e12";

function* digitFaults(path: readonly PathSegment[], number: Decimal | undefined, places?: number): Faults {
  if (number && hasTooManyDigits(number, places))
    yield { rule: "XSD", path, message: `it has more than ${MAX_DIGITS} digits`, hint: "round it to fewer." };
}

function* unitFaults(line: ELine, index: number, { data, options }: RuleInput): Faults {
  const [rule, path] = ["BR-CL-23", ["items", index, "unit"]];
  if (!line.unitCode) {
    const hint = passHint(
      'a code of UN/ECE Recommendation 20, such as "HUR" for hours, "DAY", "KGM" or "C62" for pieces',
    );
    yield { rule, path, message: "the unit has no code", hint };
  }
  if (isAmbiguousIn(options.locale, data.items[index]?.unit ?? "")) {
    const message = "in this language, the unit can be a millilitre or a linear metre";
    yield { rule, path, message, hint: passHint('"MLT" for millilitres, or "m" for metres') };
  }
}

function* lineFaults(line: ELine, index: number, input: RuleInput): Faults {
  const at = (field: string) => ["items", index, field];
  yield* unitFaults(line, index, input);
  for (const { isCharge, amount } of line.adjustments) {
    const [rule, path] = isCharge ? ["BR-DEC-27", at("charge")] : ["BR-DEC-24", at("discount")];
    if (decimalsOf(amount) > 2) yield { rule, path, message: "an amount has at most two decimals", hint: "round it." };
    yield* digitFaults(path, amount, 2);
  }
  yield* digitFaults(at("qty"), line.qty);
  yield* digitFaults(at("per"), line.per);
  yield* digitFaults(at("price"), line.price, 2);
}

function* currencyFaults({ invoice: { currency, totals }, calculation: { places }, options }: RuleInput): Faults {
  const unknown = (code: string) => `${code} is not among the currencies that validators accept`;
  if (!isCurrentCurrency(currency)) {
    yield { rule: "BR-CL-04", path: "currency", message: unknown(currency), hint: "bill in another currency." };
  } else if (places > 2) {
    const message = `the amounts have ${places} decimals, and an e-invoice's have at most two`;
    const path = options.decimals ? ["options", "decimals"] : "currency";
    yield { rule: "BR-DEC-14", path, message, hint: "round them to two, with the option decimals: 2." };
  }
  if (!totals.convertedTax) return;
  const { currency: second, amount } = totals.convertedTax;
  if (!isCurrentCurrency(second))
    yield { rule: "BR-CL-05", path: ["taxCurrency", "currency"], message: unknown(second), hint: "use another." };
  if (decimalsOf(amount) > 2 || amount.abs().gte(MAX_SUM)) {
    const message = `the tax in ${second} comes to ${amount}, and must be under a trillion, with at most two decimals`;
    yield { rule: "BR-DEC-15", path: "taxCurrency", message, hint: "give taxCurrency.amount, rounded." };
  }
}

function* amountFaults(input: RuleInput): Faults {
  const { data, invoice } = input;
  const { lines, adjustments, totals } = invoice;
  if (lines.length === 0) yield { rule: "BR-16", path: "items", message: "there is no line", hint: "add an item." };
  for (const [index, line] of lines.entries()) yield* lineFaults(line, index, input);
  for (const [entry, path] of taxedEntries(data)) yield* digitFaults(ratePath(entry, path), taxKindsOf(entry)[0]?.rate);
  if (totals.paid?.abs().gte(MAX_SUM)) {
    const path = data.payments?.length ? "payments" : "paid";
    yield { rule: "BR-CO-16", path, message: "it is a trillion or more", hint: passHint("what was paid") };
  }
  if (sumOf([...lines, ...adjustments].map(({ amount }) => amount.abs())).gte(MAX_SUM)) {
    const message = "the amounts come to a trillion or more, which validators cannot add up exactly";
    yield { rule: "BR-CO-14", path: "items", message, hint: "divide it into several invoices." };
  }
}

export function* en16931Faults(input: RuleInput): Faults {
  yield* partyFaults(input);
  yield* taxFaults(input);
  yield* currencyFaults(input);
  yield* amountFaults(input);
}
