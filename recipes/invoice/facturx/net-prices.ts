// Converts an invoice whose prices include tax to net prices, which are the only kind that EN 16931 allows.
//
// The tax and the total must stay exactly as the page shows them. So each line, discount and charge has its share of
// the page's tax subtracted. Each line then gets a net unit price that multiplies out to its net amount.
import { type Decimal, roundAmount, sumOf, ZERO } from "../../shared/decimal.js";
import type { CheckedMoneyOptions } from "../../shared/money-options.js";
import { taxOf } from "../../shared/tax.js";
import { type CheckedTax, taxKindsOf } from "../../shared/tax-fields.js";
import { lineAmountOf } from "../lines.js";
import type { InvoiceCalculation } from "../totals.js";

type CalculatedLine = InvoiceCalculation["lines"][number];

const MAX_PRICE_PLACES = 10;

/** Divides and rounds to `places` decimals, which may be more than the 5 that `Decimal` keeps. */
function divideToPlaces(dividend: Decimal, divisor: Decimal, places: number): Decimal {
  return roundAmount(dividend.times(`1e${places}`).div(divisor), 0).times(`1e-${places}`);
}

/**
 * The line with the net `amount`, and a price with the fewest decimals (at least 4) that multiply out to that amount.
 */
function netLine(line: CalculatedLine, amount: Decimal, places: number): CalculatedLine {
  const grossPercent = (line.taxRate ?? ZERO).plus(100);
  const net = (value: Decimal, decimals: number) => divideToPlaces(value.times(100), grossPercent, decimals);
  const [discount, charge] = [line.discount, line.charge].map((change) => change && net(change, places));
  const withPrice = (value: Decimal): CalculatedLine => ({
    ...line,
    discount,
    charge,
    amount,
    price: { value, places },
  });
  const convertedPrice = (decimals: number) => net(line.price.value, decimals);
  // The line's share of the tax may be rounded the other way from the tax on the line alone. Then no converted price
  // gives the amount, and the price is derived from the amount instead.
  const goods = amount.plus(discount ?? ZERO).minus(charge ?? ZERO);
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
  if (!totals.isTaxIncluded) return totals;
  const { places } = totals;
  const sumsByRate = new Map<string, Decimal>();
  // An entry's share is how much it raises the tax on the running sum of its rate. So the shares add up to the tax, and
  // none is off by a whole cent.
  const netOf = (entry: CheckedTax & { readonly amount: Decimal }) => {
    const rate = taxKindsOf(entry)[0]?.rate ?? ZERO;
    const before = options.rounding === "line" ? ZERO : (sumsByRate.get(String(rate)) ?? ZERO);
    const after = before.plus(entry.amount);
    sumsByRate.set(String(rate), after);
    return entry.amount.minus(taxOf(after, rate, places, options)).plus(taxOf(before, rate, places, options));
  };
  const lines = totals.lines.map((line) => (line.taxRate?.gt(0) ? netLine(line, netOf(line), places) : line));
  const netEntries = (entries: InvoiceCalculation["charges"]) =>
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
