// Checks an invoice against the rules of EN 16931, so that no XML is written that a receiver's validator would refuse.
//
// Each function yields a fault for every rule that is broken, with the rule's number in the standard, such as "BR-16".
// The rules come in four groups: parties, tax categories, amounts, and the characters that XML can hold.

import type { PathSegment } from "octavo";
import { type Decimal, roundAmount, sumOf, toDigits } from "../../shared/decimal.js";
import { createFault, passHint, type RecipeFault, type RecipeFaultInit } from "../../shared/faults.js";
import type { CheckedAddress, CheckedParty } from "../../shared/fields.js";
import { compactCode } from "../../shared/iban.js";
import { taxKindsOf } from "../../shared/tax-fields.js";
import type { TaxCategory } from "../../shared/types.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "../data.js";
import type { InvoiceCalculation } from "../totals.js";
import { isAmbiguousIn, isCountry, isCurrentCurrency, isRegisterScheme, unitCodeOf } from "./codes.js";
import { nonBlank } from "./xml.js";

const PARTY_RULES = {
  seller: { name: "BR-06", address: "BR-08", country: "BR-09" },
  buyer: { name: "BR-07", address: "BR-10", country: "BR-11" },
};

const EXPECTED_COUNTRY = 'an ISO 3166 code of two letters, such as "DE"';

function* countryFaults({ country }: CheckedAddress, field: string, rule: string): Generator<RecipeFaultInit> {
  const path = [field, "address", "country"];
  if (!nonBlank(country))
    yield { rule, path, message: "an address needs its country", hint: `add ${EXPECTED_COUNTRY}.` };
  else if (!isCountry(compactCode(country ?? "")))
    yield { rule: "BR-CL-14", path, message: "it is not a country's code", hint: passHint(EXPECTED_COUNTRY) };
}

function* singlePartyFaults(
  party: CheckedParty | null | undefined,
  path: keyof typeof PARTY_RULES,
): Generator<RecipeFaultInit> {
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

function* partyFaults({ seller, buyer, delivery, payment }: CheckedInvoice): Generator<RecipeFaultInit> {
  yield* singlePartyFaults(seller, "seller");
  if (seller && !nonBlank(seller.taxId) && !nonBlank(seller.legalId)) {
    yield {
      rule: "BR-CO-26",
      path: ["seller", "legalId"],
      message: "the seller needs a VAT identifier or a legal registration",
      hint: "add seller.taxId or seller.legalId.",
    };
  }
  yield* singlePartyFaults(buyer, "buyer");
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
function* categoryFaults(invoice: CheckedInvoice, category: TaxCategory, rule: string): Generator<RecipeFaultInit> {
  for (const role of ["seller", "buyer"] as const) {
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
function* taxAmountFaults(
  { taxes }: InvoiceCalculation,
  pathsByRate: ReadonlyMap<string, readonly PathSegment[]>,
): Generator<RecipeFaultInit> {
  for (const { rate, base, amount } of taxes) {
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
        path: [...(pathsByRate.get(String(rate)) ?? []), "taxRate"],
        message: "validators take a rate under 0.5% for 0%, and refuse its tax",
        hint: passHint("the rate in percent: 19, and not 0.19"),
      };
    }
  }
}

function* taxFaults(invoice: CheckedInvoice, totals: InvoiceCalculation): Generator<RecipeFaultInit> {
  const isOutOfScope = totals.taxes.some(({ category }) => category === "O");
  const seen = new Set<TaxCategory>();
  const pathsByRate = new Map<string, readonly PathSegment[]>();
  for (const rules of RULES_BY_LIST) {
    for (const [index, entry] of (invoice[rules.list] ?? []).entries()) {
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
      if (!seen.has(category)) yield* categoryFaults(invoice, category, categoryRule(category, rules.ids));
      seen.add(category);
      if (!pathsByRate.has(String(rate))) pathsByRate.set(String(rate), entryPath);
      if (category === "S" && rate.eq(0)) {
        const [message, hint] = ["the standard category needs a rate above 0", 'use taxCategory: "Z" for 0%.'];
        yield { rule: categoryRule(category, rules.rate), path: [...entryPath, "taxRate"], message, hint };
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
  yield* taxAmountFaults(totals, pathsByRate);
}

/** XML Schema does not require a validator to read a decimal with more digits. */
const MAX_DIGITS = 18;

/** The official validation rules (Schematron) add some amounts as doubles, which lose cents not far above this. */
const MAX_SUM = "1e12";

function* digitFaults(
  parentPath: readonly PathSegment[],
  numbers: Readonly<Record<string, Decimal | null | undefined>>,
): Generator<RecipeFaultInit> {
  for (const [name, number] of Object.entries(numbers)) {
    if (!number || toDigits(number.abs(), 0).replace(/^0|\./g, "").length <= MAX_DIGITS) continue;
    const path = [...parentPath, name];
    yield { rule: "XSD", path, message: `it has more than ${MAX_DIGITS} digits`, hint: "round it to fewer." };
  }
}

function* itemFaults(
  item: CheckedInvoice["items"][number],
  itemPath: readonly PathSegment[],
  locale: string,
  netPrice?: Decimal,
): Generator<RecipeFaultInit> {
  const { qty, per, taxRate, price } = item;
  const [discount, charge] = [item.discount, item.charge].map((each) => (each?.isPercent ? undefined : each?.value));
  if (price.value.lt(0)) {
    const hint = "make the quantity negative instead, or move it to discounts.";
    yield { rule: "BR-27", path: [...itemPath, "price"], message: "a price cannot be negative", hint };
  }
  if (!unitCodeOf(item.unit)) {
    const hint = passHint(
      'a code of UN/ECE Recommendation 20, such as "HUR" for hours, "DAY", "KGM" or "C62" for pieces',
    );
    yield { rule: "BR-CL-23", path: [...itemPath, "unit"], message: "the unit has no code", hint };
  }
  if (isAmbiguousIn(locale, item.unit ?? "")) {
    const message = "in this language, the unit can be a millilitre or a linear metre";
    yield {
      rule: "BR-CL-23",
      path: [...itemPath, "unit"],
      message,
      hint: passHint('"MLT" for millilitres, or "m" for metres'),
    };
  }
  for (const [name, rule] of [
    ["discount", "BR-DEC-24"],
    ["charge", "BR-DEC-27"],
  ] as const) {
    const change = { discount, charge }[name];
    if (change && !roundAmount(change, 2).eq(change))
      yield { rule, path: [...itemPath, name], message: "an amount has at most two decimals", hint: "round it." };
  }
  yield* digitFaults(itemPath, { qty, per, taxRate, price: netPrice, discount, charge });
}

function* amountFaults(
  invoice: CheckedInvoice,
  totals: InvoiceCalculation,
  locale: string,
): Generator<RecipeFaultInit> {
  const { currency, items } = invoice;
  if (!isCurrentCurrency(currency)) {
    const message = `${currency} is not among the currencies that validators accept`;
    yield { rule: "BR-CL-04", path: "currency", message, hint: "bill in another currency, or without facturX." };
  } else if (totals.places > 2) {
    const message = `${currency} has ${totals.places} decimals, and an e-invoice's amounts have at most two`;
    yield { rule: "BR-DEC-14", path: "currency", message, hint: "bill in another currency, or without facturX." };
  }
  if (items.length === 0) yield { rule: "BR-16", path: "items", message: "there is no line", hint: "add an item." };
  for (const [index, item] of items.entries())
    yield* itemFaults(item, ["items", index], locale, totals.lines[index]?.price.value);
  for (const list of ["discounts", "charges"] as const)
    for (const [index, { taxRate }] of totals[list].entries()) yield* digitFaults([list, index], { taxRate });
  if (totals.paid.abs().gte(MAX_SUM))
    yield { rule: "BR-CO-16", path: "paid", message: "it is a trillion or more", hint: passHint("what was paid") };
  const entries = [...totals.lines, ...totals.allowances, ...totals.charges];
  if (sumOf(entries.map(({ amount }) => amount.abs())).gte(MAX_SUM)) {
    const message = "the amounts come to a trillion or more, which validators cannot add up exactly";
    yield { rule: "BR-CO-14", path: "items", message, hint: "divide it into several invoices." };
  }
}

/** What XML 1.0 forbids, even as an escape, and xml.ts does not replace: control characters, lone surrogates, U+FFFE and U+FFFF. */
const FORBIDDEN_IN_XML = /[^\t-\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Checks every string in `value`, so that no field can be forgotten. */
function* characterFaults(value: unknown, path: readonly PathSegment[]): Generator<RecipeFaultInit> {
  if (typeof value === "string") {
    const code = FORBIDDEN_IN_XML.exec(value)?.[0].charCodeAt(0);
    if (code === undefined) return;
    const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    yield {
      rule: "XML",
      path,
      message: `XML cannot hold the character ${name}`,
      hint: `remove ${name} from the text.`,
    };
  } else if (Array.isArray(value)) {
    for (const [index, child] of value.entries()) yield* characterFaults(child, [...path, index]);
  } else if (typeof value === "object" && value !== null && !("toFixed" in value)) {
    for (const [key, child] of Object.entries(value)) yield* characterFaults(child, [...path, key]);
  }
}

/** Every reason why the invoice is not a valid e-invoice. `totals` must be in net prices. */
export function findRuleFaults(
  invoice: CheckedInvoice,
  totals: InvoiceCalculation,
  options: CheckedInvoiceOptions,
): RecipeFault[] {
  return [
    ...partyFaults(invoice),
    ...taxFaults(invoice, totals),
    ...amountFaults(invoice, totals, options.locale),
    ...characterFaults(invoice, []),
    ...characterFaults(options.labels, ["options", "labels"]),
  ].map((fault) => createFault(fault));
}
