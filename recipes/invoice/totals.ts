// Calculates an invoice. `Invoice.totals`, the page and the XML all use this, so they always agree.
//
// Each line, discount and charge is rounded to the currency's decimals before it is added, so that the printed amounts
// add up. Tax is then calculated for each category and rate.
import { type Decimal, roundAmount, sumOf, toDigits, ZERO } from "../shared/decimal.js";
import { createFault, formatFieldPath, invalidInput } from "../shared/faults.js";
import { decimalPlacesOf } from "../shared/locale.js";
import { type CheckedTaxOptions, taxGroups, taxKindOf } from "../shared/tax.js";
import type { CheckedInvoice } from "./data.js";
import { discountShares } from "./discount-shares.js";
import type { InvoiceTotals } from "./types.js";

/** A line's amount before rounding: `qty × price / per`, less its discount, plus its charge. */
export function lineAmountOf({ qty, price, per, discount, charge }: CheckedInvoice["items"][number]): Decimal {
  const gross = qty.times(price.value);
  if (!per && !discount && !charge) return gross;
  const change = (charge ?? ZERO).minus(discount ?? ZERO);
  // The division comes last, because it is the only step that is not exact.
  return per ? gross.plus(change.times(per)).div(per) : gross.plus(change);
}

export function calculate(invoice: CheckedInvoice, options: CheckedTaxOptions) {
  const places = decimalPlacesOf(invoice.currency);
  const lines = invoice.items.map((item) => ({ ...item, amount: roundAmount(lineAmountOf(item), places) }));
  const withSign = (adjustments: CheckedInvoice["charges"], sign: number) =>
    (adjustments ?? []).map((adjustment) => ({
      ...adjustment,
      amount: roundAmount(adjustment.amount.times(sign), places),
    }));
  const [discounts, charges] = [withSign(invoice.discounts, -1), withSign(invoice.charges, 1)];
  const subtotal = sumOf(lines.map((line) => line.amount));
  const allowances = discountShares(discounts, [...lines, ...charges], places);
  const taxes = taxGroups([...lines, ...allowances, ...charges], places, options);
  const tax = sumOf(taxes.map((group) => group.amount));
  const isTaxIncluded = options.pricesIncludeTax === true;
  const afterAdjustments = sumOf([subtotal, ...[...discounts, ...charges].map((adjustment) => adjustment.amount)]);
  const total = isTaxIncluded ? afterAdjustments : afterAdjustments.plus(tax);
  const paid = roundAmount(invoice.paid ?? ZERO, places);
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
    isTaxIncluded,
    total,
    paid,
    due: total.minus(paid),
  };
}

export type InvoiceCalculation = ReturnType<typeof calculate>;

/**
 * Like `calculate`, but throws if a charge on a taxed invoice states no tax. Delivery is taxed like the goods in one
 * country and not at all in another, so nothing can be assumed. An e-invoice has its own rule for this.
 */
export function calculateForPage(invoice: CheckedInvoice, options: CheckedTaxOptions): InvoiceCalculation {
  const totals = calculate(invoice, options);
  const isTaxed = totals.taxes.some(({ rate }) => rate.gt(0));
  // In these categories the buyer works out the tax, from the taxable amount that the invoice states.
  const owedByBuyer = totals.taxes.find(({ category }) => category === "AE" || category === "K");
  const faults = totals.charges.flatMap((charge, index) => {
    if (taxKindOf(charge) || charge.amount.eq(0)) return [];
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
    const path = ["charges", index, "taxRate"];
    const message = "it is required, since the invoice is taxed and the charge may or may not be";
    return createFault({ path, message, hint: `add ${formatFieldPath(path)}, which may be 0.` }, { kind: "missing" });
  });
  if (faults.length > 0) throw invalidInput(faults);
  return totals;
}

export function toPublicTotals({ places, subtotal, tax, total, due, taxes }: InvoiceCalculation): InvoiceTotals {
  const format = (amount: Decimal) => toDigits(amount, places);
  return {
    subtotal: format(subtotal),
    tax: format(tax),
    total: format(total),
    due: format(due),
    taxes: taxes.map(({ category, rate, base, amount }) => ({
      category,
      rate: toDigits(rate, 0),
      base: format(base),
      amount: format(amount),
    })),
  };
}
