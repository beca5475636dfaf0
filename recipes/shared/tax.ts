// Tax, for each category and rate.
import * as v from "valibot";
import { type Decimal, rounded, sumOf, ZERO } from "./decimal.js";
import { amount, optionalString } from "./fields.js";
import type { Labels } from "./labels/names.js";
import type { TaxCategory } from "./types.js";

const CATEGORIES = ["S", "Z", "E", "AE", "K", "G", "O"] as const;

export const TAX = {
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

export type CheckedTax = v.InferOutput<v.ObjectSchema<typeof TAX, undefined>>;
export type CheckedTaxOptions = v.InferOutput<v.ObjectSchema<typeof TAX_OPTIONS, undefined>>;

/** Only the standard category has a rate above 0, and it must state one. */
export function taxAgrees<Line extends CheckedTax>() {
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

/** Undefined for something that states no tax at all. */
export function kindOf({ taxRate, taxCategory, exemptionReason }: CheckedTax): TaxKind | undefined {
  if (!taxRate && !taxCategory && !exemptionReason) return undefined;
  const rate = taxRate ?? ZERO;
  return { category: taxCategory ?? (rate.gt(0) ? "S" : taxRate ? "Z" : "E"), rate };
}

export const keyOf = ({ category, rate }: TaxKind): string => `${category} ${rate}`;

/** The highest rate first. */
export function byRate(a: TaxKind, b: TaxKind): number {
  return b.rate.cmp(a.rate) || CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category);
}

export interface TaxGroup extends TaxKind {
  /** Without the tax. */
  readonly base: Decimal;
  readonly amount: Decimal;
  readonly reasons: readonly string[];
}

/** The tax on an amount, or in it where prices include tax. */
export function taxOf(sum: Decimal, rate: Decimal, places: number, { pricesIncludeTax }: CheckedTaxOptions): Decimal {
  return rounded(sum.times(rate).div(pricesIncludeTax ? rate.plus(100) : 100), places);
}

/** The highest rate first. A discount is a part with a negative amount. */
export function taxGroups(
  parts: readonly (CheckedTax & { readonly amount: Decimal })[],
  places: number,
  options: CheckedTaxOptions,
): TaxGroup[] {
  const groups = new Map<string, TaxKind & { amounts: Decimal[]; reasons: Set<string> }>();
  for (const part of parts) {
    const kind = kindOf(part);
    if (!kind) continue;
    const key = keyOf(kind);
    const group = groups.get(key) ?? { ...kind, amounts: [], reasons: new Set<string>() };
    groups.set(key, group);
    group.amounts.push(part.amount);
    if (part.exemptionReason) group.reasons.add(part.exemptionReason);
  }
  const all = Array.from(groups.values(), ({ category, rate, amounts, reasons }) => {
    const taxOn = (sum: Decimal) => taxOf(sum, rate, places, options);
    const sum = sumOf(amounts);
    const amount = options.rounding === "line" ? sumOf(amounts.map(taxOn)) : taxOn(sum);
    return { category, rate, base: options.pricesIncludeTax ? sum.minus(amount) : sum, amount, reasons: [...reasons] };
  });
  return all.sort(byRate);
}

export function categoryName(category: TaxCategory, labels: Labels): string | undefined {
  const { zeroRated: Z, exempt: E, reverseCharge: AE, intraCommunity: K, export: G, outOfScope: O } = labels;
  return { S: undefined, Z, E, AE, K, G, O }[category];
}
