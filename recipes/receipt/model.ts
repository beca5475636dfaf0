// A receipt's totals and the table of its lines, which both of its designs share.
import { type Content, type TableBorder, tableRow } from "octavo";
import { createContext } from "../shared/context.js";
import { roundAmount, sumOf, toDigits } from "../shared/decimal.js";
import { closedTable, type LinesColumn, longestUnmeasured, numberColumn } from "../shared/lines-table.js";
import { cashRoundingOf, placesOf } from "../shared/money-options.js";
import { createPartContext, createParts } from "../shared/parts.js";
import { taxGroups } from "../shared/tax.js";
import { statesTax, taxKindsKey, taxKindsOf } from "../shared/tax-fields.js";
import type { RecipeTheme } from "../shared/theme/types.js";
import { type TotalsLine, taxBreakdown, taxTotalsLines, totalsTable } from "../shared/totals-table.js";
import { reportDiagnostics, taxWarnings } from "../shared/warnings.js";
import type { CheckedReceipt, CheckedReceiptOptions } from "./data.js";
import type { ReceiptContext, ReceiptData, ReceiptPartName } from "./types.js";

/** `input` is the data as the caller passed it. */
export function createReceiptModel(
  receipt: CheckedReceipt,
  options: CheckedReceiptOptions,
  input: ReceiptData,
  theme: RecipeTheme,
) {
  const context = createContext(options, receipt.currency, theme, receipt.seller?.address);
  const { labels } = context;
  const places = placesOf(receipt.currency, options);
  const lines = receipt.lines.map((line) => ({ ...line, amount: roundAmount(line.amount, places) }));
  const subtotal = sumOf(lines.map((line) => line.amount));
  const groups = taxGroups(lines, places, options);
  const tax = sumOf(groups.map((group) => group.amount));
  const isTaxIncluded = options.pricesIncludeTax === true;
  const total = isTaxIncluded ? subtotal : subtotal.plus(tax);
  const rounding = cashRoundingOf(total, places, options);
  const paid = total.plus(rounding);

  const taxes = taxTotalsLines(groups, tax, isTaxIncluded, context);
  const totalLine: TotalsLine = { label: labels.total, amount: total, emphasis: rounding.eq(0) ? "primary" : "total" };
  const roundingLines: TotalsLine[] = [
    { label: labels.rounding, amount: rounding },
    { label: labels.paid, amount: paid, emphasis: "primary" },
  ];
  const totalsLines = [
    ...(isTaxIncluded || taxes.length === 0
      ? [totalLine, ...taxes]
      : [{ label: labels.subtotal, amount: subtotal }, ...taxes, totalLine]),
    ...(rounding.eq(0) ? [] : roundingLines),
  ];
  const parts = createParts<ReceiptPartName, ReceiptContext>(options.parts, context, () => {
    const sums = {
      subtotal: toDigits(subtotal, places),
      tax: toDigits(tax, places),
      total: toDigits(total, places),
      paid: toDigits(paid, places),
    };
    return createPartContext(input, sums, context);
  });
  return {
    currency: receipt.currency,
    context,
    parts,
    title: receipt.title || labels.receipt,
    lines,
    groups,
    paid,
    totals: parts.apply("totals", totalsTable(totalsLines, context)),
    breakdown: parts.apply("taxes", taxBreakdown(groups, subtotal, context)),
  };
}

export type ReceiptModel = ReturnType<typeof createReceiptModel>;

/** `paddingInEms` is the padding above and below each line. `border` takes the place of the theme's lines. */
export function receiptTable(
  model: ReceiptModel,
  closing: Content,
  paddingInEms: number,
  border?: TableBorder,
): Content {
  const { currency, lines, context, parts } = model;
  const { labels } = context;
  const showsRates = lines.some(statesTax) && new Set(lines.map((line) => taxKindsKey(taxKindsOf(line)))).size > 1;
  const visibleCells = <T>(description: T, rate: T, amount: T) =>
    showsRates ? [description, rate, amount] : [description, amount];
  const ratesOf = ({ taxRate, taxes }: (typeof lines)[number]) => {
    if (taxes?.length) return taxes.map(({ name, rate }) => context.paragraph(`${name} ${context.percent(rate)}`));
    return taxRate ? context.percent(taxRate) : "–";
  };
  const amounts = lines.map((line) => context.money(line.amount));
  const table = (keepsLastRow: boolean) => ({
    path: "lines",
    columns: visibleCells<LinesColumn>(
      { header: labels.description, share: 1, min: "30%" },
      { header: labels.tax, ...numberColumn(context) },
      { header: labels.amount, ...numberColumn(context, longestUnmeasured(amounts)) },
    ),
    rows: lines.map((line, index) =>
      tableRow(visibleCells(context.paragraph(line.description), ratesOf(line), amounts[index]), {
        keepTogether: "prefer",
        keepWithNext: keepsLastRow && index === lines.length - 1,
      }),
    ),
    padding: context.space(paddingInEms),
    gap: (0.6 + 2 * paddingInEms) * context.theme.size,
    border,
  });
  const change = parts.hasAny("items", "totals", "taxes")
    ? (content: Content) => parts.apply("items", content)
    : undefined;
  return [
    closedTable(table, { content: closing, spaceBefore: context.space(0.7) }, context, change),
    reportDiagnostics(taxWarnings(lines, "lines", currency)),
  ];
}
