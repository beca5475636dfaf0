// Calculates the amount of each line of an invoice, and the figures that it prints.
import { type Decimal, percentOf, roundAmount, ZERO } from "../shared/decimal.js";
import { exactProduct, isEndless, withFewestDecimals } from "../shared/endless.js";
import type { AmountOrPercent } from "../shared/fields.js";
import type { CheckedItem } from "./data.js";

/** A discount or a charge that was given in percent. */
export interface Percentage {
  readonly rate: Decimal;
  /** The amount that it is a percentage of. */
  readonly base: Decimal;
}

export interface InvoiceLine extends Omit<CheckedItem, "discount" | "charge"> {
  readonly discount: Decimal | undefined;
  readonly charge: Decimal | undefined;
  readonly discountPercent: Percentage | undefined;
  readonly chargePercent: Percentage | undefined;
  readonly amount: Decimal;
}

type LineFigures = Pick<InvoiceLine, "qty" | "price" | "per" | "discount" | "charge">;

/** A line's amount before rounding: `qty × price / per`, less its discount, plus its charge. */
export function lineAmountOf({ qty, price, per, discount, charge }: LineFigures): Decimal {
  const gross = exactProduct(qty, price.value);
  if (!per && !discount && !charge) return gross;
  const change = (charge ?? ZERO).minus(discount ?? ZERO);
  // The division comes last, because it is the only step that is not exact.
  return per ? gross.plus(change.times(per)).div(per) : gross.plus(change);
}

/** A discount or a charge as money. A percentage is of `base`, and is rounded. */
export function resolveAmount({ value, isPercent }: AmountOrPercent, base: () => Decimal, places: number) {
  const percent = isPercent ? { rate: value, base: base() } : undefined;
  if (percent) return { amount: roundAmount(percentOf(percent.base, value), places), percent };
  return { amount: isEndless(value) ? roundAmount(value, places) : value, percent };
}

function calculateLine(item: CheckedItem, places: number): InvoiceLine {
  const gross = () => roundAmount(lineAmountOf({ ...item, discount: undefined, charge: undefined }), places);
  const discount = item.discount ? resolveAmount(item.discount, gross, places) : undefined;
  const charge = item.charge ? resolveAmount(item.charge, gross, places) : undefined;
  const { qty, price, per } = item;
  const changes = { discount: discount?.amount, charge: charge?.amount };
  // A percentage is of the rounded amount, and so is taken from that. Otherwise 100% off could leave a cent.
  const base = (discount?.percent ?? charge?.percent)?.base;
  const exact = base
    ? base.minus(changes.discount ?? ZERO).plus(changes.charge ?? ZERO)
    : lineAmountOf({ qty, price, per, ...changes });
  return {
    ...item,
    ...changes,
    discountPercent: discount?.percent,
    chargePercent: charge?.percent,
    amount: roundAmount(exact, places),
  };
}

/**
 * An item with its amount. A quantity or a price with endless decimals is rounded to the fewest that still multiply out
 * to that amount: a third of an hour at 100 is 0.3333 × 100 = 33.33.
 */
export function lineOf(item: CheckedItem, places: number): InvoiceLine {
  const line = calculateLine(item, places);
  const { qty, price, per } = item;
  if (!isEndless(qty) && !isEndless(price.value) && !(per && isEndless(per))) return line;
  const shortLine = withFewestDecimals(Math.max(places, 2), (shorten) => {
    const shortPrice = isEndless(price.value) ? { value: shorten(price.value), places } : price;
    const short = calculateLine({ ...item, qty: shorten(qty), price: shortPrice, per: per && shorten(per) }, places);
    const hasSameChanges = (["discount", "charge"] as const).every((name) => short[name]?.eq(line[name] ?? 0) ?? true);
    return short.amount.eq(line.amount) && hasSameChanges ? short : undefined;
  });
  return shortLine ?? line;
}
