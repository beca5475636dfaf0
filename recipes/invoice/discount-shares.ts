// A discount that states no tax lowers each taxable amount in proportion. Here it becomes one discount for each tax
// category and rate, which is also the only form that an e-invoice has for it.
import { Decimal, sumOf } from "../shared/decimal.js";
import { createFault, formatFieldPath, invalidInput } from "../shared/faults.js";
import { byRate, type CheckedTax, keyOf, kindOf, type TaxKind } from "../shared/tax.js";

type TaxedAmount = CheckedTax & { readonly amount: Decimal };

/** All that has one category and rate, or that states no tax. */
interface Taxable {
  readonly kind: TaxKind | undefined;
  amount: Decimal;
}

const abs = (value: bigint) => (value < 0n ? -value : value);

/**
 * Divides an amount in proportion to weights that have one sign, by the largest remainder method: each share is
 * rounded towards zero, and the minor units that are left go to the shares that lost most. So the shares add up.
 */
function shareOut(amount: Decimal, weights: readonly Decimal[], places: number): Decimal[] {
  const inMinorUnits = (value: Decimal) => abs(BigInt(value.times(`1e${places}`).toFixed(0)));
  const [whole, total] = [inMinorUnits(amount), inMinorUnits(sumOf(weights))];
  const shares = weights
    .map((weight) => whole * inMinorUnits(weight))
    .map((product) => ({ units: product / total, lost: product % total }));
  const left = whole - shares.reduce((sum, { units }) => sum + units, 0n);
  for (const share of shares.toSorted((a, b) => Number(b.lost - a.lost)).slice(0, Number(left))) share.units++;
  return shares.map(({ units }) => new Decimal(`${amount.lt(0) ? -units : units}e-${places}`));
}

function taxablesOf(parts: readonly TaxedAmount[]): Taxable[] {
  const taxables = new Map<string, Taxable>();
  for (const part of parts) {
    const kind = kindOf(part);
    const key = kind ? keyOf(kind) : "";
    taxables.set(key, { kind, amount: part.amount.plus(taxables.get(key)?.amount ?? 0) });
  }
  // In a fixed order, so that the order of the lines does not decide which rate gets an odd cent.
  return [...taxables.values()].sort((a, b) => (a.kind && b.kind ? byRate(a.kind, b.kind) : a.kind ? -1 : 1));
}

/** Sharing such a discount would give a negative tax, which nobody asked for. */
function tooLarge(index: number): Error {
  const path = ["discounts", index, "taxRate"];
  const message = "the discount states no tax, and is more than the taxable amounts, so it cannot be shared among them";
  const hint = `lower the discount, or add ${formatFieldPath(path)}, which may be 0. A voucher that pays the invoice belongs in "paid".`;
  return invalidInput([createFault({ path, message, hint })]);
}

/** The discounts, with each that states no tax replaced by its shares. Their amounts are negative. */
export function discountShares<Discount extends TaxedAmount>(
  discounts: Discount[],
  linesAndCharges: readonly TaxedAmount[],
  places: number,
): Discount[] {
  if (discounts.every(kindOf)) return discounts;
  const taxables = taxablesOf([...linesAndCharges, ...discounts.filter(kindOf)]);
  const [first] = taxables;
  if (!first?.kind) return discounts;
  const total = sumOf(taxables.map(({ amount }) => amount));
  // What is returned at some rate gets no discount. On an invoice that is negative as a whole, it is the other way round.
  const sign = total.lt(0) ? -1 : 1;
  const isOwed = ({ amount }: Taxable) => amount.cmp(0) === sign;
  return discounts.flatMap((discount, index) => {
    if (kindOf(discount)) return discount;
    const shareOf = ({ kind }: Taxable, amount: Decimal) => ({
      ...discount,
      amount,
      taxCategory: kind?.category,
      taxRate: kind?.rate,
    });
    if (discount.amount.eq(0)) return shareOf(first, discount.amount);
    // Each discount is shared by what the ones before it left, so that together they can bring every amount to exactly 0.
    const among = taxables.filter(isOwed);
    const owed = sumOf(among.map(({ amount }) => amount));
    if (among.length === 0 || owed.plus(discount.amount).cmp(0) === -sign) throw tooLarge(index);
    const amounts = shareOut(
      discount.amount,
      among.map(({ amount }) => amount),
      places,
    );
    return among.flatMap((taxable, at) => {
      const amount = amounts[at];
      if (!amount || amount.eq(0)) return [];
      taxable.amount = taxable.amount.plus(amount);
      return shareOf(taxable, amount);
    });
  });
}
