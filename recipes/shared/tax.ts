// The tax fields of a line, and the calculation of tax for each category and rate. The categories are EN 16931's.
import * as v from "valibot";
import { type Decimal, roundAmount, sumOf, ZERO } from "./decimal.js";
import { amount, optionalString } from "./fields.js";
import type { Labels } from "./labels/names.js";
import type { TaxCategory } from "./types.js";

const CATEGORIES = ["S", "Z", "E", "AE", "K", "G", "O"] as const;

export const TAX_FIELDS = {
  taxRate: v.nullish(
    v.pipe(
      amount,
      v.check((rate) => rate.gte(0) && rate.lte(100), "a percentage from 0 to 100"),
    ),
  ),
  taxCategory: v.nullish(v.picklist(CATEGORIES, `one of ${CATEGORIES.join(", ")}`)),
  exemptionReason: optionalString,
};

export const TAX_OPTIONS = {
  rounding: v.nullish(v.picklist(["rate", "line"], '"rate" or "line"')),
  pricesIncludeTax: v.nullish(v.boolean("true or false")),
};

export type CheckedTax = v.InferOutput<v.ObjectSchema<typeof TAX_FIELDS, undefined>>;
export type CheckedTaxOptions = v.InferOutput<v.ObjectSchema<typeof TAX_OPTIONS, undefined>>;

/** Checks a line's rate against its category: "S" (standard) must state a rate, and no other may have one above 0. */
export function checkRateMatchesCategory<Line extends CheckedTax>() {
  return v.rawCheck<Line>(({ dataset, addIssue }) => {
    if (!dataset.typed) return;
    const { taxRate, taxCategory } = dataset.value;
    if (!taxCategory || (taxCategory === "S" ? taxRate : !taxRate?.gt(0))) return;
    const path = [{ type: "unknown", origin: "value", input: dataset.value, key: "taxRate", value: taxRate }] as const;
    addIssue({
      input: taxRate ?? null,
      message: `0 in the category ${taxCategory}, which bears no tax`,
      path: [...path],
    });
  });
}

export interface TaxKind {
  readonly category: TaxCategory;
  readonly rate: Decimal;
}

/** The category and rate of a line, with defaults filled in. Undefined if the line states no tax at all. */
export function taxKindOf({ taxRate, taxCategory, exemptionReason }: CheckedTax): TaxKind | undefined {
  if (!taxRate && !taxCategory && !exemptionReason) return undefined;
  const rate = taxRate ?? ZERO;
  return { category: taxCategory ?? (rate.gt(0) ? "S" : taxRate ? "Z" : "E"), rate };
}

export const taxKindKey = ({ category, rate }: TaxKind): string => `${category} ${rate}`;

/** Sorts the highest rate first. */
export function compareTaxKinds(a: TaxKind, b: TaxKind): number {
  return b.rate.cmp(a.rate) || CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category);
}

export interface TaxGroup extends TaxKind {
  /** The taxable amount, without the tax. */
  readonly base: Decimal;
  readonly amount: Decimal;
  readonly reasons: readonly string[];
}

/** The rounded tax on `sum`. If prices include tax, it is the tax that `sum` contains. */
export function taxOf(sum: Decimal, rate: Decimal, places: number, { pricesIncludeTax }: CheckedTaxOptions): Decimal {
  return roundAmount(sum.times(rate).div(pricesIncludeTax ? rate.plus(100) : 100), places);
}

/**
 * Adds up lines, discounts and charges by category and rate, the highest rate first. A discount has a negative amount.
 */
export function taxGroups(
  entries: readonly (CheckedTax & { readonly amount: Decimal })[],
  places: number,
  options: CheckedTaxOptions,
): TaxGroup[] {
  const groups = new Map<string, TaxKind & { amounts: Decimal[]; reasons: Set<string> }>();
  for (const entry of entries) {
    const kind = taxKindOf(entry);
    if (!kind) continue;
    const key = taxKindKey(kind);
    const group = groups.get(key) ?? { ...kind, amounts: [], reasons: new Set<string>() };
    groups.set(key, group);
    group.amounts.push(entry.amount);
    if (entry.exemptionReason) group.reasons.add(entry.exemptionReason);
  }
  const results = Array.from(groups.values(), ({ category, rate, amounts, reasons }) => {
    const taxOn = (sum: Decimal) => taxOf(sum, rate, places, options);
    const sum = sumOf(amounts);
    const amount = options.rounding === "line" ? sumOf(amounts.map(taxOn)) : taxOn(sum);
    return { category, rate, base: options.pricesIncludeTax ? sum.minus(amount) : sum, amount, reasons: [...reasons] };
  });
  return results.sort(compareTaxKinds);
}

export function categoryName(category: TaxCategory, labels: Labels): string | undefined {
  const { zeroRated: Z, exempt: E, reverseCharge: AE, intraCommunity: K, export: G, outOfScope: O } = labels;
  return { S: undefined, Z, E, AE, K, G, O }[category];
}
