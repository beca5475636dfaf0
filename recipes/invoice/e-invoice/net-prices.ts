// Converts an invoice's prices to the only kind that EN 16931 allows: without tax, and not negative.
//
// The tax and the total must stay exactly as the page shows them. So each line, discount and charge has its share of
// the page's tax subtracted. Each line then gets a net unit price that multiplies out to its net amount.
import { type Decimal, roundAmount, sumOf, ZERO } from "../../shared/decimal.js";
import type { CheckedMoneyOptions } from "../../shared/money-options.js";
import { type TaxedAmount, taxOf } from "../../shared/tax.js";
import { type CheckedTax, taxKindsKey, taxKindsOf } from "../../shared/tax-fields.js";
import { lineAmountOf } from "../lines.js";
import type { InvoiceCalculation } from "../totals.js";

type CalculatedLine = InvoiceCalculation["lines"][number];

const MAX_PRICE_PLACES = 10;

const rateOf = (entry: CheckedTax) => taxKindsOf(entry)[0]?.rate ?? ZERO;

/** 2 × -5.00 becomes -2 × 5.00. */
function withSignOnQuantity(line: CalculatedLine): CalculatedLine {
  const { qty, price } = line;
  return price.value.lt(0) ? { ...line, qty: qty.neg(), price: { ...price, value: price.value.neg() } } : line;
}

/** Divides and rounds to `places` decimals, which may be more than the 5 that `Decimal` keeps. */
function divideToPlaces(dividend: Decimal, divisor: Decimal, places: number): Decimal {
  return roundAmount(dividend.times(`1e${places}`).div(divisor), 0).times(`1e-${places}`);
}

/**
 * The line with the net `amount`, and a price with the fewest decimals (at least 4) that multiply out to that amount.
 */
function netLine(line: CalculatedLine, amount: Decimal, places: number): CalculatedLine {
  const grossPercent = rateOf(line).plus(100);
  const net = (value: Decimal, decimals: number) => divideToPlaces(value.times(100), grossPercent, decimals);
  const [discount, charge] = [line.discount, line.charge].map((change) => change && net(change, places));
  const goods = amount.plus(discount ?? ZERO).minus(charge ?? ZERO);
  const withPrice = (value: Decimal): CalculatedLine => ({
    ...line,
    discount,
    charge,
    discountPercent: line.discountPercent && { ...line.discountPercent, base: goods },
    chargePercent: line.chargePercent && { ...line.chargePercent, base: goods },
    amount,
    price: { value, places },
  });
  const convertedPrice = (decimals: number) => net(line.price.value, decimals);
  // The line's share of the tax may be rounded the other way from the tax on the line alone. Then no converted price
  // gives the amount, and the price is derived from the amount instead.
  const priceFromAmount = (decimals: number) => divideToPlaces(goods.times(line.per ?? 1), line.qty, decimals);
  for (const priceWithDecimals of line.qty.eq(0) || line.price.value.eq(0) ? [] : [convertedPrice, priceFromAmount]) {
    for (let decimals = Math.max(places, 4); decimals <= MAX_PRICE_PLACES; decimals++) {
      const candidate = withPrice(priceWithDecimals(decimals));
      if (candidate.price.value.gte(0) && roundAmount(lineAmountOf(candidate), places).eq(amount)) return candidate;
    }
  }
  return withPrice(convertedPrice(4));
}

/** The same calculation in net prices. The taxes, the taxable amounts, the total and the amount due do not change. */
export function toNetPrices(totals: InvoiceCalculation, options: CheckedMoneyOptions): InvoiceCalculation {
  const signedLines = totals.lines.map(withSignOnQuantity);
  if (!totals.isTaxIncluded) return { ...totals, lines: signedLines };
  const { places } = totals;
  const sumsByTax = new Map<string, Decimal>();
  // An entry's share is how much it raises the tax on the running sum of its rate. So the shares add up to the tax, and
  // none is off by a whole cent.
  const netOf = (entry: TaxedAmount) => {
    const [rate, key] = [rateOf(entry), taxKindsKey(taxKindsOf(entry))];
    const before = options.rounding === "line" ? ZERO : (sumsByTax.get(key) ?? ZERO);
    const after = before.plus(entry.amount);
    sumsByTax.set(key, after);
    return entry.amount.minus(taxOf(after, rate, places, options)).plus(taxOf(before, rate, places, options));
  };
  const lines = signedLines.map((line) => (rateOf(line).gt(0) ? netLine(line, netOf(line), places) : line));
  const netEntries = <Entry extends TaxedAmount>(entries: readonly Entry[]) =>
    entries.map((entry) => ({ ...entry, amount: netOf(entry) }));
  return {
    ...totals,
    lines,
    subtotal: sumOf(lines.map((line) => line.amount)),
    allowances: netEntries(totals.allowances),
    charges: netEntries(totals.charges),
    isTaxIncluded: false,
  };
}
