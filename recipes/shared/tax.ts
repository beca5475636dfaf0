// Calculates the taxes of some lines, discounts and charges.
//
// Entries that are taxed alike are added up, unless each line is rounded by itself. Each sum then gives a taxable amount
// and a tax for each of its taxes, and those are added up for each tax and rate.
import { Decimal, percentOf, roundAmount, ZERO } from "./decimal.js";
import type { CheckedMoneyOptions } from "./money-options.js";
import { type CheckedTax, compareTaxKinds, type TaxKind, taxKindKey, taxKindsKey, taxKindsOf } from "./tax-fields.js";

export interface TaxGroup extends TaxKind {
  /** The taxable amount, without the tax. That of a compound tax includes the taxes before it. */
  readonly base: Decimal;
  readonly amount: Decimal;
  readonly reasons: readonly string[];
}

export type TaxedAmount = CheckedTax & { readonly amount: Decimal };

/** The sum of the entries that are taxed alike, by `taxKindsKey`. */
export function sumsByTaxes(entries: readonly TaxedAmount[]): Map<string, Decimal> {
  const sums = new Map<string, Decimal>();
  for (const entry of entries) {
    const key = taxKindsKey(taxKindsOf(entry));
    sums.set(key, entry.amount.plus(sums.get(key) ?? ZERO));
  }
  return sums;
}

/** The rounded tax on `sum`. If prices include tax, it is the tax that `sum` contains. */
export function taxOf(sum: Decimal, rate: Decimal, places: number, { pricesIncludeTax }: CheckedMoneyOptions): Decimal {
  return roundAmount(sum.times(rate).div(pricesIncludeTax ? rate.plus(100) : 100), places);
}

/** The rounded taxes that a gross amount contains. Each is its own share of it, so equal rates give equal amounts. */
function includedTaxes(gross: Decimal, kinds: readonly TaxKind[], places: number): Decimal[] {
  let grossPercent = new Decimal(100);
  const percents = kinds.map(({ rate, isCompound }) => {
    const percent = isCompound ? percentOf(grossPercent, rate) : rate;
    grossPercent = grossPercent.plus(percent);
    return percent;
  });
  return percents.map((percent) => roundAmount(gross.times(percent).div(grossPercent), places));
}

/** The taxable amount and the rounded tax of each of the taxes on `sum`. */
function taxesOn(sum: Decimal, kinds: readonly TaxKind[], places: number, isIncluded: boolean) {
  const included = isIncluded ? includedTaxes(sum, kinds, places) : [];
  const net = included.reduce((rest, tax) => rest.minus(tax), sum);
  let withTaxes = net;
  return kinds.map((kind, index) => {
    const base = kind.isCompound ? withTaxes : net;
    const amount = included[index] ?? roundAmount(percentOf(base, kind.rate), places);
    withTaxes = withTaxes.plus(amount);
    return { kind, base, amount };
  });
}

/** Entries whose taxes are calculated together. */
interface TaxableSum {
  readonly kinds: readonly TaxKind[];
  readonly reasons: Set<string>;
  sum: Decimal;
}

function taxableSums(entries: readonly TaxedAmount[], isByLine: boolean): Iterable<TaxableSum> {
  const sums = new Map<string | number, TaxableSum>();
  for (const [index, entry] of entries.entries()) {
    const kinds = taxKindsOf(entry);
    if (kinds.length === 0) continue;
    const key = isByLine ? index : taxKindsKey(kinds);
    const taxable = sums.get(key) ?? { kinds, reasons: new Set<string>(), sum: ZERO };
    sums.set(key, taxable);
    taxable.sum = taxable.sum.plus(entry.amount);
    if (entry.exemptionReason) taxable.reasons.add(entry.exemptionReason);
  }
  return sums.values();
}

/**
 * Each tax and rate of some entries, where a discount has a negative amount. Named taxes come first, in the order of the
 * data. The others follow, the highest rate first.
 */
export function taxGroups(entries: readonly TaxedAmount[], places: number, options: CheckedMoneyOptions): TaxGroup[] {
  const [isByLine, isIncluded] = [options.rounding === "line", options.pricesIncludeTax === true];
  const groups = new Map<string, TaxKind & { base: Decimal; amount: Decimal; reasons: Set<string> }>();
  for (const { kinds, reasons, sum } of taxableSums(entries, isByLine)) {
    for (const { kind, base, amount } of taxesOn(sum, kinds, places, isIncluded)) {
      const key = taxKindKey(kind);
      const group = groups.get(key) ?? { ...kind, base: ZERO, amount: ZERO, reasons: new Set<string>() };
      groups.set(key, group);
      group.base = group.base.plus(base);
      group.amount = group.amount.plus(amount);
      for (const reason of reasons) group.reasons.add(reason);
    }
  }
  const results = Array.from(groups.values(), (group) => ({
    ...group,
    // One tax may stand beside different others on different lines. It is still rounded only once.
    amount: isByLine || isIncluded ? group.amount : roundAmount(percentOf(group.base, group.rate), places),
    reasons: [...group.reasons],
  }));
  return [...results.filter(({ name }) => name), ...results.filter(({ name }) => !name).sort(compareTaxKinds)];
}
