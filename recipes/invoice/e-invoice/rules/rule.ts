// What the rules of every profile are given, and the checks that several profiles share.
import type { PathSegment } from "octavo";
import { formatFieldPath, type RecipeFaultInit } from "../../../shared/faults.js";
import { type CheckedTax, type TaxKind, taxKindsOf } from "../../../shared/tax-fields.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "../../data.js";
import type { InvoiceCalculation } from "../../totals.js";
import type { EInvoiceFormat } from "../format.js";
import type { EInvoice } from "../model.js";

export interface RuleInput {
  /** The caller's data, which a fault's path points into. */
  readonly data: CheckedInvoice;
  readonly options: CheckedInvoiceOptions;
  /** In net prices. */
  readonly calculation: InvoiceCalculation;
  /** What would be written. */
  readonly invoice: EInvoice;
  readonly format: EInvoiceFormat;
}

export type Faults = Iterable<RecipeFaultInit>;

export const ROLES = ["seller", "buyer"] as const;

/** The fault of a missing field. */
export function missing(
  rule: string,
  path: readonly PathSegment[],
  message: string,
  example?: string,
): RecipeFaultInit {
  return { rule, path, message, hint: `add ${formatFieldPath(path)}${example ? `, such as ${example}` : ""}.` };
}

/** The path of the field that gives a line, a discount or a charge its rate. */
export function ratePath(entry: CheckedTax, entryPath: readonly PathSegment[]): PathSegment[] {
  return entry.taxes?.length ? [...entryPath, "taxes", 0, "rate"] : [...entryPath, "taxRate"];
}

/** Every line, discount and charge, with its path. */
export function* taxedEntries(data: CheckedInvoice): Generator<[CheckedTax, PathSegment[]]> {
  for (const list of ["items", "discounts", "charges"] as const)
    for (const [index, entry] of (data[list] ?? []).entries()) yield [entry, [list, index]];
}

/** Refuses each standard rate that a country does not have. `rates` are separated by commas. */
export function* unknownRateFaults(data: CheckedInvoice, rule: string, country: string, rates: string): Faults {
  const isKnown = ({ rate }: TaxKind) => rate.eq(0) || rates.split(", ").includes(String(rate));
  for (const [entry, path] of taxedEntries(data)) {
    if (taxKindsOf(entry).slice(0, 1).every(isKnown)) continue;
    yield {
      rule,
      path: ratePath(entry, path),
      message: `${country} has no such VAT rate`,
      hint: `use one of ${rates}.`,
    };
  }
}

const ADDRESS_PARTS = { lines: "street", city: "city", postalCode: "postal code" };

/** Refuses an address that lacks a part. `rules` has the rule that asks for each. */
export function* addressPartFaults(
  invoice: EInvoice,
  owner: "seller" | "buyer" | "delivery",
  rules: Partial<Record<keyof typeof ADDRESS_PARTS, string>>,
): Faults {
  const address = invoice[owner]?.address;
  for (const part of ["lines", "city", "postalCode"] as const) {
    const rule = rules[part];
    if (rule && address && !address[part]?.length)
      yield missing(rule, [owner, "address", part], `the address needs its ${ADDRESS_PARTS[part]}`);
  }
}

/** Refuses a party with no electronic address. */
export function* endpointFaults(invoice: EInvoice, rules: Record<"seller" | "buyer", string>, example: string): Faults {
  for (const role of ROLES) {
    if (invoice[role] && !invoice[role].endpoint)
      yield missing(rules[role], [role, "endpoint"], `the ${role} needs an electronic address`, example);
  }
}

/** The rules that Peppol and XRechnung share. */
export function* peppolCoreFaults({ invoice, format }: RuleInput, endpointExample: string): Faults {
  yield* endpointFaults(invoice, { seller: "PEPPOL-EN16931-R020", buyer: "PEPPOL-EN16931-R010" }, endpointExample);
  const { tax, convertedTax } = invoice.totals;
  if (!convertedTax) return;
  // The rules for CII count 0 as positive, and those for UBL as either.
  const { amount } = convertedTax;
  if (format.syntax === "cii" ? tax.lt(0) !== amount.lt(0) : tax.times(amount).lt(0)) {
    const message = `the tax in ${convertedTax.currency} must have the same sign as the tax, which is ${tax}`;
    yield { rule: "PEPPOL-EN16931-R055", path: ["taxCurrency", "amount"], message, hint: "correct its sign." };
  }
}
