// Converts a calculation in net prices to the lines, adjustments, VAT breakdown and totals of the e-invoice's model.
// Every amount stays as the page has it.
import { Decimal, decimalsOf, percentOf, roundAmount, sumOf, toDigits, ZERO } from "../../shared/decimal.js";
import type { Labels } from "../../shared/labels/names.js";
import { sumsByTaxes, type TaxGroup } from "../../shared/tax.js";
import { type CheckedTax, categoryName, type TaxKind, taxKindsKey, taxKindsOf } from "../../shared/tax-fields.js";
import type { TaxCategory } from "../../shared/types.js";
import { type InvoiceLine, lineAmountOf, type Percentage } from "../lines.js";
import type { InvoiceCalculation } from "../totals.js";
import { unitCodeOf } from "./codes.js";
import { type EInvoiceFormat, hasPeppolCore } from "./format.js";
import type { EAdjustment, ELine, ETotals, Vat, VatBreakdown } from "./model.js";
import { hasTooManyDigits, nonBlank } from "./xml.js";

/** Validators multiply out each line and each percentage, and allow a difference of 0.02. This is safely below it. */
const TOLERANCE = "0.015";

const FRENCH_PRICE_DECIMALS = 6;

/** The exemption reason codes of the tax categories that imply their reason. */
const EXEMPTION_CODES: Partial<Record<TaxCategory, string>> = {
  AE: "VATEX-EU-AE",
  K: "VATEX-EU-IC",
  G: "VATEX-EU-G",
  O: "VATEX-EU-O",
};

const toVat = ({ category, rate }: TaxKind): Vat => ({ category, rate: category === "O" ? undefined : rate });
const vatOf = (entry: CheckedTax): Vat | undefined => taxKindsOf(entry).map(toVat)[0];

/** A percentage that does not multiply out, as after rounding to whole yen, is stated in the reason instead. */
function withPercent(adjustment: EAdjustment, percent: Percentage | undefined): EAdjustment {
  if (!percent) return adjustment;
  const { rate, base } = percent;
  const multipliesOut = percentOf(base, rate).minus(adjustment.amount).abs().lte(TOLERANCE);
  return multipliesOut && decimalsOf(base) <= 2 && !hasTooManyDigits(rate)
    ? { ...adjustment, percent }
    : { ...adjustment, reason: `${adjustment.reason} (${toDigits(rate, 0)}%)` };
}

function lineAdjustments(line: InvoiceLine, format: EInvoiceFormat, labels: Labels): EAdjustment[] {
  const adjustment = (isCharge: boolean, amount: Decimal | undefined, reason: string, percent?: Percentage) =>
    amount && !amount.eq(0) ? [withPercent({ isCharge, amount, reason }, percent)] : [];
  // A line that is rounded to whole units strays too far from its price times its quantity, unless it says so.
  const stray = line.amount.minus(lineAmountOf(line));
  const rounding = hasPeppolCore(format) && stray.abs().gt(TOLERANCE) ? roundAmount(stray.abs(), 2) : undefined;
  return [
    ...adjustment(false, line.discount, nonBlank(labels.discount) ?? "Discount", line.discountPercent),
    ...adjustment(true, line.charge, nonBlank(labels.charge) ?? "Charge", line.chargePercent),
    ...adjustment(stray.gt(0), rounding, nonBlank(labels.rounding) ?? "Rounding"),
  ];
}

/** France allows a price six decimals, so 0.00000125 becomes 0.000125 per 100. */
function priceOf({ price: { value: price }, per }: InvoiceLine, { profile }: EInvoiceFormat) {
  const excess = profile === "fr" ? decimalsOf(price) - FRENCH_PRICE_DECIMALS : 0;
  if (excess <= 0) return { price, per: per ?? undefined };
  return { price: price.times(`1e${excess}`), per: new Decimal(per ?? 1).times(`1e${excess}`) };
}

export function toLines({ lines }: InvoiceCalculation, format: EInvoiceFormat, labels: Labels): ELine[] {
  return lines.map((line, index) => ({
    id: String(index + 1),
    note: nonBlank(line.group),
    name: line.name,
    description: nonBlank(line.description),
    sku: nonBlank(line.sku),
    hsCode: nonBlank(line.hsn),
    qty: line.qty,
    unitCode: unitCodeOf(line.unit),
    ...priceOf(line, format),
    adjustments: lineAdjustments(line, format, labels),
    vat: vatOf(line),
    amount: line.amount,
  }));
}

/** The discounts and charges of the whole invoice. A discount in percent is of the lines that are taxed as it is. */
export function toAdjustments({ lines, subtotal, discounts, allowances, charges }: InvoiceCalculation): EAdjustment[] {
  const sums = sumsByTaxes(discounts.some(({ percent }) => percent) ? lines : []);
  return [
    ...allowances.map((entry) => {
      const rate = discounts[entry.index]?.percent?.rate;
      const allowance = { isCharge: false, amount: entry.amount.neg(), reason: entry.name, vat: vatOf(entry) };
      return withPercent(allowance, rate && { rate, base: sums.get(taxKindsKey(taxKindsOf(entry))) ?? ZERO });
    }),
    ...charges.map((entry) => {
      const charge = { isCharge: true, amount: entry.amount, reason: entry.name, vat: vatOf(entry) };
      return withPercent(charge, entry.percent && { rate: entry.percent.rate, base: subtotal });
    }),
  ];
}

/** VAT has one entry for each category and rate, whatever names the data gives it. */
function mergeNames(taxes: readonly TaxGroup[]): TaxGroup[] {
  const merged = new Map<string, TaxGroup>();
  for (const tax of taxes) {
    const key = `${tax.category} ${tax.rate}`;
    const { base = ZERO, amount = ZERO, reasons = [] } = merged.get(key) ?? {};
    merged.set(key, {
      ...tax,
      base: tax.base.plus(base),
      amount: tax.amount.plus(amount),
      reasons: [...new Set([...reasons, ...tax.reasons])],
    });
  }
  return [...merged.values()];
}

/** If the data gives no reason for an exemption, the reason is the category's label on the page. */
export function toBreakdown({ taxes }: InvoiceCalculation, format: EInvoiceFormat, labels: Labels): VatBreakdown[] {
  return mergeNames(taxes).map((tax) => {
    const { category, base, amount } = tax;
    const reasons = tax.reasons.flatMap((reason) => nonBlank(reason) ?? []).join("; ");
    const isExempt = category !== "S" && category !== "Z";
    return {
      category,
      // Rule BR-DE-14 asks for a rate even outside the scope of VAT.
      rate: hasPeppolCore(format) ? tax.rate : toVat(tax).rate,
      base,
      amount,
      exemptionReason: reasons || (isExempt ? (nonBlank(categoryName(category, labels)) ?? "Exempt") : undefined),
      exemptionCode: EXEMPTION_CODES[category],
    };
  });
}

export function toTotals(totals: InvoiceCalculation): ETotals {
  const sum = (entries: readonly { readonly amount: Decimal }[]) =>
    entries.length > 0 ? sumOf(entries.map(({ amount }) => amount)) : undefined;
  const unlessZero = (amount: Decimal) => (amount.eq(0) ? undefined : amount);
  return {
    lines: totals.subtotal,
    allowances: sum(totals.allowances)?.neg(),
    charges: sum(totals.charges),
    net: totals.total.minus(totals.tax),
    tax: totals.tax,
    convertedTax: totals.convertedTax,
    gross: totals.total,
    paid: unlessZero(totals.paid),
    rounding: unlessZero(totals.rounding),
    due: totals.due,
  };
}
