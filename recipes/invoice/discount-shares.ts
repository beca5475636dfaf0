// A discount that states no tax lowers each taxable amount in proportion. This file splits it into one discount for
// each tax category and rate, which is also the only form that an e-invoice allows.
//
// For example, with 300 taxed at 19% and 100 at 7%, a discount of 40 becomes 30 at 19% and 10 at 7%.
import { Decimal, percentOf, roundAmount, sumOf, ZERO } from "../shared/decimal.js";
import { createFault, formatFieldPath, invalidInput } from "../shared/faults.js";
import { sumsByTaxes, type TaxedAmount } from "../shared/tax.js";
import {
  type CheckedTax,
  compareTaxKinds,
  statesTax,
  type TaxKind,
  taxKindsKey,
  taxKindsOf,
} from "../shared/tax-fields.js";
import type { Percentage } from "./lines.js";

/** The sum of everything that is taxed alike. */
interface TaxableAmount {
  readonly key: string;
  /** The first of its taxes. It is undefined for the sum of what states no tax. */
  readonly kind: TaxKind | undefined;
  /** The fields that give a share those taxes. */
  readonly tax: CheckedTax;
  amount: Decimal;
}

const MAX_SHARES = 20_000;

const abs = (value: bigint) => (value < 0n ? -value : value);

/**
 * Divides an amount in proportion to weights, which all have the same sign, so that the shares add up exactly. It uses
 * the largest remainder method: each share is rounded towards zero, and the cents that are left over go to the shares
 * with the largest remainders.
 */
function allocateProportionally(amount: Decimal, weights: readonly Decimal[], places: number): Decimal[] {
  const inMinorUnits = (value: Decimal) => abs(BigInt(value.times(`1e${places}`).toFixed(0)));
  const [amountInUnits, total] = [inMinorUnits(amount), inMinorUnits(sumOf(weights))];
  const shares = weights
    .map((weight) => amountInUnits * inMinorUnits(weight))
    .map((product) => ({ units: product / total, remainder: product % total }));
  const unallocated = amountInUnits - shares.reduce((sum, { units }) => sum + units, 0n);
  for (const share of shares.toSorted((a, b) => Number(b.remainder - a.remainder)).slice(0, Number(unallocated)))
    share.units++;
  return shares.map(({ units }) => new Decimal(`${amount.lt(0) ? -units : units}e-${places}`));
}

function groupByTaxKind(parts: readonly TaxedAmount[]): TaxableAmount[] {
  const taxables = new Map<string, TaxableAmount>();
  for (const part of parts) {
    const kinds = taxKindsOf(part);
    const [kind] = kinds;
    const key = taxKindsKey(kinds);
    const tax = kind?.name
      ? { taxes: part.taxes, taxCategory: part.taxCategory }
      : { taxRate: kind?.rate, taxCategory: kind?.category };
    taxables.set(key, { key, kind, tax, amount: part.amount.plus(taxables.get(key)?.amount ?? 0) });
  }
  // In a fixed order, so that the order of the lines does not decide which rate gets an odd cent.
  return [...taxables.values()].sort((a, b) =>
    a.kind && b.kind ? compareTaxKinds(a.kind, b.kind) || (a.key < b.key ? -1 : 1) : a.kind ? -1 : 1,
  );
}

/** Splitting a discount that exceeds the taxable amounts would give a negative tax. */
function discountTooLargeError(index: number): Error {
  const path = ["discounts", index, "taxRate"];
  const message = "the discount states no tax, and is more than the taxable amounts, so it cannot be shared among them";
  const hint = `lower the discount, or add ${formatFieldPath(path)}, which may be 0. A voucher that pays the invoice belongs in "paid".`;
  return invalidInput([createFault({ path, message, hint })]);
}

/** An empty list may mean that the discount leaves the tax alone, or only that nobody filled it in. */
function emptyTaxesError(index: number): Error {
  const message = "it is empty, which does not say whether the discount lowers the tax";
  const hint = "leave it out, and the discount lowers every taxable amount. Or give it taxRate: 0, and it lowers none.";
  return invalidInput([createFault({ path: ["discounts", index, "taxes"], message, hint })]);
}

/** The same percentage of each sum. What rounding leaves over goes to the largest, so that the shares add up to `amount`. */
function sharesInPercent(amount: Decimal, percent: Decimal, sums: readonly Decimal[], places: number): Decimal[] {
  const shares = sums.map((sum) => roundAmount(percentOf(sum, percent), places).times(-1));
  const largest = sums.reduce((most, sum) => (sum.abs().gt(most.abs()) ? sum : most), ZERO);
  const at = Math.max(0, sums.indexOf(largest));
  return shares.map((share, index) => (index === at ? share.plus(amount).minus(sumOf(shares)) : share));
}

/** Replaces each discount that states no tax with its shares. Discounts have negative amounts. */
export function discountShares<Discount extends TaxedAmount & { readonly percent: Percentage | undefined }>(
  discounts: Discount[],
  lines: readonly TaxedAmount[],
  charges: readonly TaxedAmount[],
  places: number,
): Discount[] {
  if (discounts.every(statesTax)) return discounts;
  const taxables = groupByTaxKind([...lines, ...charges, ...discounts.filter(statesTax)]);
  const [first] = taxables;
  if (!first?.kind) return discounts;
  if (taxables.length * discounts.length > MAX_SHARES) {
    const message = `${discounts.length} discounts on ${taxables.length} different taxes would be over ${MAX_SHARES} shares`;
    throw invalidInput([createFault({ path: "discounts", message, hint: "add them up into fewer." })]);
  }
  const sumsOfLines = sumsByTaxes(lines);
  const total = sumOf(taxables.map(({ amount }) => amount));
  // A rate whose sum is negative (returned goods) gets no share. If the whole invoice is negative, only such rates get
  // one.
  const sign = total.lt(0) ? -1 : 1;
  const isOwed = ({ amount }: TaxableAmount) => amount.cmp(0) === sign;
  return discounts.flatMap((discount, index) => {
    if (statesTax(discount)) return discount;
    if (discount.taxes) throw emptyTaxesError(index);
    const shareOf = ({ tax }: TaxableAmount, amount: Decimal) => ({ ...discount, ...tax, amount, percent: undefined });
    if (discount.amount.eq(0)) return shareOf(first, discount.amount);
    // Each discount is split by the amounts that remain after the earlier ones, so that together they can bring every
    // amount to exactly 0.
    const eligible = taxables.filter(isOwed);
    const owed = sumOf(eligible.map(({ amount }) => amount));
    if (eligible.length === 0 || owed.plus(discount.amount).cmp(0) === -sign) throw discountTooLargeError(index);
    // A percentage is of the items, so it leaves the charges alone, and lowers returned goods too.
    const lowered = discount.percent ? taxables : eligible;
    const sums = lowered.map(({ key, amount }) => (discount.percent ? (sumsOfLines.get(key) ?? ZERO) : amount));
    const amounts = discount.percent
      ? sharesInPercent(discount.amount, discount.percent.rate, sums, places)
      : allocateProportionally(discount.amount, sums, places);
    return lowered.flatMap((taxable, position) => {
      const amount = amounts[position];
      if (!amount || amount.eq(0)) return [];
      const wasNegative = taxable.amount.lt(0);
      taxable.amount = taxable.amount.plus(amount);
      if (discount.percent && amount.lt(0) && !wasNegative && taxable.amount.lt(0)) throw discountTooLargeError(index);
      return shareOf(taxable, amount);
    });
  });
}
