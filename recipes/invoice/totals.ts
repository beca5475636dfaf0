// Calculates an invoice. `Invoice.totals`, the page and the XML all use this, so they always agree.
//
// Each line, discount and charge is rounded before it is added, so that the printed amounts add up. The taxes follow from
// those. What is withheld, what is paid and cash rounding change only the amount due.
import { type Decimal, percentOf, roundAmount, sumOf, toDigits, ZERO } from "../shared/decimal.js";
import { withFewestDecimals } from "../shared/endless.js";
import { createFault, formatFieldPath, invalidInput } from "../shared/faults.js";
import type { Labels } from "../shared/labels/names.js";
import { decimalPlacesOf } from "../shared/locale.js";
import { type CheckedMoneyOptions, cashRoundingOf, placesOf } from "../shared/money-options.js";
import { sumsByTaxes, taxGroups } from "../shared/tax.js";
import { type CheckedTax, statesTax, taxKindsKey, taxKindsOf } from "../shared/tax-fields.js";
import type { CheckedInvoice } from "./data.js";
import { discountShares } from "./discount-shares.js";
import { kindOf, statusLabelOf } from "./kinds.js";
import { type InvoiceLine, lineOf, resolveAmount } from "./lines.js";
import type { InvoiceTotals } from "./types.js";

const sumOfAmounts = (entries: readonly { readonly amount: Decimal }[]) => sumOf(entries.map(({ amount }) => amount));

/** The sum of the lines that are taxed as the discount at `index` is. */
function sumTaxedLike(discount: CheckedTax, index: number, sums: ReadonlyMap<string, Decimal>): Decimal {
  const sum = sums.get(taxKindsKey(taxKindsOf(discount)));
  if (sum) return sum;
  const path = ["discounts", index, discount.taxes?.length ? "taxes" : "taxRate"];
  const message = "no item has this tax, so the percentage would be of nothing";
  throw invalidInput([createFault({ path, message, hint: "leave the tax out, for a discount on all items." })]);
}

/**
 * The invoice's discounts, with negative amounts, and its charges. A percentage is of the subtotal, but that of a discount
 * that states a tax is of the lines with that tax.
 */
function adjustmentsOf(invoice: CheckedInvoice, lines: readonly InvoiceLine[], subtotal: Decimal, places: number) {
  const sums = sumsByTaxes(invoice.discounts?.some(({ amount }) => amount.isPercent) ? lines : []);
  const discounts = (invoice.discounts ?? []).map((discount, index) => {
    const base = () => (statesTax(discount) ? sumTaxedLike(discount, index, sums) : subtotal);
    const { amount, percent } = resolveAmount(discount.amount, base, places);
    return { ...discount, index, amount: roundAmount(amount.times(-1), places), percent };
  });
  const charges = (invoice.charges ?? []).map((charge) => {
    const { amount, percent } = resolveAmount(charge.amount, () => subtotal, places);
    return { ...charge, amount: roundAmount(amount, places), percent };
  });
  return { discounts, charges };
}

function withholdingOf({ withholding }: CheckedInvoice, net: Decimal, places: number) {
  return (withholding ?? []).map(({ name, rate, base, amount: stated }, index) => {
    const amount = roundAmount(stated ?? percentOf(base ?? net, rate ?? ZERO), places);
    if (amount.gte(0) || net.lt(0)) return { name, rate, amount };
    const path = ["withholding", index, stated ? "amount" : "base"];
    const message = "a negative amount would raise what is due";
    throw invalidInput([createFault({ path, message, hint: "write it with no minus sign." })]);
  });
}

/** What has been paid of `payable`. With the status "paid", and no amount stated, that is all of it. */
function paymentsOf(invoice: CheckedInvoice, payable: Decimal, places: number, options: CheckedMoneyOptions) {
  const payments = (invoice.payments ?? []).map((each) => ({ ...each, amount: roundAmount(each.amount, places) }));
  const stated = invoice.paid ? roundAmount(invoice.paid, places) : undefined;
  if (payments.length === 0) {
    const isPaidInFull = statusLabelOf(invoice) === "paid" && kindOf(invoice).isSettled;
    return { payments, paid: stated ?? (isPaidInFull ? payable.plus(cashRoundingOf(payable, places, options)) : ZERO) };
  }
  const paid = sumOfAmounts(payments);
  if (!stated || stated.eq(paid)) return { payments, paid };
  const message = `it is not the sum of the payments, which is ${toDigits(paid, places)}`;
  throw invalidInput([
    createFault({ path: "paid", message, hint: "leave it out, and list every payment in payments." }),
  ]);
}

/** The tax total in a second currency. `exchangeRate` is what one unit of the invoice's currency is worth in it. */
function convertTax({ taxCurrency, currency: own }: CheckedInvoice, tax: Decimal) {
  if (!taxCurrency || taxCurrency.currency === own) return undefined;
  const { currency, exchangeRate: rate } = taxCurrency;
  const places = decimalPlacesOf(currency);
  const convert = (by: Decimal) => roundAmount(tax.times(by), places);
  if (!rate)
    return { currency, exchangeRate: undefined, places, amount: roundAmount(taxCurrency.amount ?? ZERO, places) };
  const amount = convert(rate);
  const short = withFewestDecimals(4, (shorten) => (convert(shorten(rate)).eq(amount) ? shorten(rate) : undefined));
  return { currency, exchangeRate: short ?? rate, places, amount };
}

export function calculate(invoice: CheckedInvoice, options: CheckedMoneyOptions) {
  const places = placesOf(invoice.currency, options);
  const lines = invoice.items.map((item) => lineOf(item, places));
  const subtotal = sumOfAmounts(lines);
  const { discounts, charges } = adjustmentsOf(invoice, lines, subtotal, places);
  const allowances = discountShares(discounts, lines, charges, places);
  const taxes = taxGroups([...lines, ...allowances, ...charges], places, options);
  const tax = sumOfAmounts(taxes);
  const isTaxIncluded = options.pricesIncludeTax === true;
  const afterAdjustments = subtotal.plus(sumOfAmounts([...discounts, ...charges]));
  const total = isTaxIncluded ? afterAdjustments : afterAdjustments.plus(tax);
  const withholding = withholdingOf(invoice, total.minus(tax), places);
  const withheld = sumOfAmounts(withholding);
  const { payments, paid } = paymentsOf(invoice, total.minus(withheld), places, options);
  const unrounded = total.minus(withheld).minus(paid);
  const rounding = cashRoundingOf(total.minus(withheld), places, options, paid);
  return {
    places,
    lines,
    subtotal,
    discounts,
    /** The discounts as they are taxed. A discount that states no tax appears once for each rate that it lowers. */
    allowances,
    charges,
    taxes,
    tax,
    convertedTax: convertTax(invoice, tax),
    isTaxIncluded,
    total,
    withholding,
    withheld,
    payments,
    paid,
    rounding,
    due: unrounded.plus(rounding),
  };
}

export type InvoiceCalculation = ReturnType<typeof calculate>;

/**
 * Like `calculate`, but throws if a charge on a taxed invoice states no tax. Delivery is taxed like the goods in one
 * country and not at all in another, so nothing can be assumed. An e-invoice has its own rule for this.
 */
export function calculateForPage(invoice: CheckedInvoice, options: CheckedMoneyOptions): InvoiceCalculation {
  const totals = calculate(invoice, options);
  const isTaxed = totals.taxes.some(({ rate }) => rate.gt(0));
  // In these categories the buyer works out the tax, from the taxable amount that the invoice states.
  const owedByBuyer = totals.taxes.find(({ category }) => category === "AE" || category === "K");
  const faults = totals.charges.flatMap((charge, index) => {
    if (statesTax(charge) || charge.taxes || charge.amount.eq(0)) return [];
    if (!isTaxed) {
      if (!owedByBuyer) return [];
      const path = ["charges", index, "taxCategory"];
      const message = "it is required, since the buyer owes tax on the invoice, and may or may not on the charge";
      return createFault(
        {
          path,
          message,
          hint: `add ${formatFieldPath(path)}, such as "${owedByBuyer.category}", or a taxRate, which may be 0.`,
        },
        { kind: "missing" },
      );
    }
    const isNamed = totals.taxes.some(({ name }) => name);
    const path = ["charges", index, isNamed ? "taxes" : "taxRate"];
    const message = "it is required, since the invoice is taxed and the charge may or may not be";
    return createFault(
      {
        path,
        message,
        hint: `add ${formatFieldPath(path)}, which may be ${isNamed ? "[]" : "0. For no tax at all, add taxes: []"}.`,
      },
      { kind: "missing" },
    );
  });
  if (faults.length > 0) throw invalidInput(faults);
  return totals;
}

export function toPublicTotals(totals: InvoiceCalculation, labels: Labels): InvoiceTotals {
  const format = (amount: Decimal) => toDigits(amount, totals.places);
  const converted = totals.convertedTax;
  return {
    subtotal: format(totals.subtotal),
    tax: format(totals.tax),
    total: format(totals.total),
    withholding: format(totals.withheld),
    rounding: format(totals.rounding),
    due: format(totals.due),
    taxes: totals.taxes.map(({ name = labels.tax, category, rate, base, amount }) => ({
      name,
      category,
      rate: toDigits(rate, 0),
      base: format(base),
      amount: format(amount),
    })),
    ...(converted && {
      taxCurrency: { currency: converted.currency, amount: toDigits(converted.amount, converted.places) },
    }),
  };
}
