// The one calculation behind ["Invoice", "totals"], the page and the XML. Each figure is rounded before it is added.
import { type Decimal, rounded, sumOf, toDigits, ZERO } from "../shared/decimal.js";
import { createFault, formatFieldPath, invalidInput } from "../shared/faults.js";
import { decimalPlacesOf } from "../shared/locale.js";
import { type CheckedTaxOptions, kindOf, taxGroups } from "../shared/tax.js";
import type { CheckedInvoice } from "./data.js";
import { discountShares } from "./discount-shares.js";
import type { InvoiceTotals } from "./types.js";

export function amountOf({ qty, price, per, discount, charge }: CheckedInvoice["items"][number]): Decimal {
  const gross = qty.times(price.value);
  if (!per && !discount && !charge) return gross;
  const change = (charge ?? ZERO).minus(discount ?? ZERO);
  // The division comes last, since it alone is not exact.
  return per ? gross.plus(change.times(per)).div(per) : gross.plus(change);
}

export function calculate(invoice: CheckedInvoice, options: CheckedTaxOptions) {
  const places = decimalPlacesOf(invoice.currency);
  const lines = invoice.items.map((item) => ({ ...item, amount: rounded(amountOf(item), places) }));
  const signed = (parts: CheckedInvoice["charges"], sign: number) =>
    (parts ?? []).map((part) => ({ ...part, amount: rounded(part.amount.times(sign), places) }));
  const [discounts, charges] = [signed(invoice.discounts, -1), signed(invoice.charges, 1)];
  const subtotal = sumOf(lines.map((line) => line.amount));
  const allowances = discountShares(discounts, [...lines, ...charges], places);
  const taxes = taxGroups([...lines, ...allowances, ...charges], places, options);
  const tax = sumOf(taxes.map((group) => group.amount));
  const isTaxIncluded = options.pricesIncludeTax === true;
  const adjusted = sumOf([subtotal, ...[...discounts, ...charges].map((part) => part.amount)]);
  const total = isTaxIncluded ? adjusted : adjusted.plus(tax);
  const paid = rounded(invoice.paid ?? ZERO, places);
  return {
    places,
    lines,
    subtotal,
    discounts,
    /** The discounts as they are taxed: one that states no tax is here once for each rate that it lowers. */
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

export type Calculation = ReturnType<typeof calculate>;

/**
 * The calculation, unless the tax on a charge is in doubt. Delivery is taxed like the goods in one country and not at all
 * in another, so nothing can be assumed. An e-invoice has a rule of its own for this.
 */
export function pageSums(invoice: CheckedInvoice, options: CheckedTaxOptions): Calculation {
  const sums = calculate(invoice, options);
  const isTaxed = sums.taxes.some(({ rate }) => rate.gt(0));
  // In these categories the buyer works out the tax, from the taxable amount that the invoice states.
  const owedByBuyer = sums.taxes.find(({ category }) => category === "AE" || category === "K");
  const faults = sums.charges.flatMap((charge, index) => {
    if (kindOf(charge) || charge.amount.eq(0)) return [];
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
  return sums;
}

export function totalsOf({ places, subtotal, tax, total, due, taxes }: Calculation): InvoiceTotals {
  const digits = (amount: Decimal) => toDigits(amount, places);
  return {
    subtotal: digits(subtotal),
    tax: digits(tax),
    total: digits(total),
    due: digits(due),
    taxes: taxes.map(({ category, rate, base, amount }) => ({
      category,
      rate: toDigits(rate, 0),
      base: digits(base),
      amount: digits(amount),
    })),
  };
}
