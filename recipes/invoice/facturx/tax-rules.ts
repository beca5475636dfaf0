// EN 16931's rules for each tax category. They are numbered alike: BR-S-02 is for lines what BR-S-03 is for discounts.
import type { PathSegment } from "octavo";
import { passHint, type RecipeFaultInit } from "../../shared/faults.js";
import { kindOf } from "../../shared/tax.js";
import type { TaxCategory } from "../../shared/types.js";
import type { CheckedInvoice } from "../data.js";
import type { Calculation } from "../totals.js";
import { stated } from "./xml.js";

const LISTS = [
  { list: "items", untaxed: "BR-CO-04", ids: "02", rate: "05", mixed: "BR-O-12" },
  { list: "discounts", untaxed: undefined, ids: "03", rate: "06", mixed: "BR-O-13" },
  { list: "charges", untaxed: "BR-37", ids: "04", rate: "07", mixed: "BR-O-14" },
] as const;

const ruleOf = (category: TaxCategory, number: string) => `BR-${category === "K" ? "IC" : category}-${number}`;

type Id = "taxId" | "taxNumber" | "legalId";
const TAXABLE = { seller: ["taxId", "taxNumber"] } as const;

/** The ids of which each party needs one. */
const NEEDS: Record<TaxCategory, { readonly seller?: readonly Id[]; readonly buyer?: readonly Id[] }> = {
  S: TAXABLE,
  Z: TAXABLE,
  E: TAXABLE,
  AE: { ...TAXABLE, buyer: ["taxId", "legalId"] },
  K: { seller: ["taxId"], buyer: ["taxId"] },
  G: { seller: ["taxId"] },
  O: {},
};

/** What a category asks of the invoice as a whole. `rule` is the one for the list in which it first appears. */
function* categoryFaults(invoice: CheckedInvoice, category: TaxCategory, rule: string): Generator<RecipeFaultInit> {
  for (const role of ["seller", "buyer"] as const) {
    const party = invoice[role];
    if (!party) continue;
    const has = (id: Id) => stated(party[id]);
    const path = [role, "taxId"];
    const needs = NEEDS[category][role];
    if (needs && !needs.some(has)) {
      const hint = `add ${needs.map((id) => `${role}.${id}`).join(" or ")}.`;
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

/** A receiver works each tax out again from its base, and allows a difference of less than 1. */
function* amountFaults(
  { taxes }: Calculation,
  pathsByRate: ReadonlyMap<string, readonly PathSegment[]>,
): Generator<RecipeFaultInit> {
  for (const { rate, base, amount } of taxes) {
    // The receiver's own rounding takes up the last cent.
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

export function* taxFaults(invoice: CheckedInvoice, sums: Calculation): Generator<RecipeFaultInit> {
  const isOutOfScope = sums.taxes.some(({ category }) => category === "O");
  const seen = new Set<TaxCategory>();
  const pathsByRate = new Map<string, readonly PathSegment[]>();
  for (const rules of LISTS) {
    for (const [index, part] of (invoice[rules.list] ?? []).entries()) {
      const at = [rules.list, index];
      const kind = kindOf(part);
      if (!kind) {
        const hint = "add its taxRate, or a taxCategory that bears no tax.";
        // A discount that states no tax is shared among the rates.
        if (rules.untaxed) yield { rule: rules.untaxed, path: [...at, "taxRate"], message: "it states no tax", hint };
        continue;
      }
      const { category, rate } = kind;
      if (!seen.has(category)) yield* categoryFaults(invoice, category, ruleOf(category, rules.ids));
      seen.add(category);
      if (!pathsByRate.has(String(rate))) pathsByRate.set(String(rate), at);
      if (category === "S" && rate.eq(0)) {
        const [message, hint] = ["the standard category needs a rate above 0", 'use taxCategory: "Z" for 0%.'];
        yield { rule: ruleOf(category, rules.rate), path: [...at, "taxRate"], message, hint };
      }
      if ((category === "S" || category === "Z") && stated(part.exemptionReason)) {
        const message = `the tax category ${category} is not exempt`;
        const hint = 'leave out the reason, or use a taxCategory such as "E".';
        yield { rule: ruleOf(category, "10"), path: [...at, "exemptionReason"], message, hint };
      }
      if (isOutOfScope && category !== "O") {
        const message = "an invoice with the tax category O has no other";
        const hint = "bill what is outside the scope of VAT in an invoice of its own.";
        yield { rule: rules.mixed, path: [...at, "taxCategory"], message, hint };
      }
    }
  }
  yield* amountFaults(sums, pathsByRate);
}
