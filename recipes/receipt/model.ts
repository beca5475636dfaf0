// A receipt's totals and the table of its lines, which both of its designs share.
import { type Content, cell, type TableOptions, table, tableRow, withOrigin } from "octavo";
import { longestUnmeasured, numberColumn } from "../shared/components.js";
import { CAPTION_STYLE, createContext } from "../shared/context.js";
import { roundAmount, sumOf } from "../shared/decimal.js";
import { decimalPlacesOf } from "../shared/locale.js";
import { taxGroups, taxKindOf } from "../shared/tax.js";
import { type TotalsLine, taxBreakdown, taxTotalsLines } from "../shared/totals-table.js";
import { reportDiagnostics, taxWarnings } from "../shared/warnings.js";
import type { CheckedReceipt, CheckedReceiptOptions } from "./data.js";

export function createReceiptModel(receipt: CheckedReceipt, options: CheckedReceiptOptions) {
  const context = createContext(options, receipt.currency);
  const { labels } = context;
  const places = decimalPlacesOf(receipt.currency);
  const lines = receipt.lines.map((line) => ({ ...line, amount: roundAmount(line.amount, places) }));
  const subtotal = sumOf(lines.map((line) => line.amount));
  const groups = taxGroups(lines, places, options);
  const tax = sumOf(groups.map((group) => group.amount));
  const isTaxIncluded = options.pricesIncludeTax === true;
  const total = isTaxIncluded ? subtotal : subtotal.plus(tax);
  const taxes = taxTotalsLines(groups, tax, isTaxIncluded, context);
  const totalLine: TotalsLine = { label: labels.total, amount: total, emphasis: "primary" };
  const totalsLines =
    isTaxIncluded || taxes.length === 0
      ? [totalLine, ...taxes]
      : [{ label: labels.subtotal, amount: subtotal }, ...taxes, totalLine];
  return {
    currency: receipt.currency,
    context,
    title: receipt.title || labels.receipt,
    lines,
    groups,
    total,
    totalsLines,
    breakdown: taxBreakdown(groups, subtotal, context),
  };
}

export type ReceiptModel = ReturnType<typeof createReceiptModel>;

/** `paddingInEms` is the padding above and below each line. */
export function linesTable(
  { currency, lines, groups, context }: ReceiptModel,
  footerContent: Content,
  paddingInEms: number,
  border: TableOptions["border"],
): Content {
  const { labels, bodyStyle } = context;
  const showsRates = groups.length > 1 || (groups.length === 1 && !lines.every(taxKindOf));
  const visibleCells = <T>(description: T, rate: T, amount: T) =>
    showsRates ? [description, rate, amount] : [description, amount];
  const amounts = lines.map((line) => context.money(line.amount));
  const padding = { top: paddingInEms * bodyStyle.size, bottom: paddingInEms * bodyStyle.size };
  const rows = lines.map((line, index) =>
    tableRow(
      visibleCells(
        context.paragraph(line.description),
        line.taxRate ? context.percent(line.taxRate) : "–",
        amounts[index],
      ),
      {
        keepTogether: "prefer",
      },
    ),
  );
  const lineTable = table(rows, {
    header: tableRow(visibleCells(labels.description, labels.tax, labels.amount), { text: CAPTION_STYLE }),
    footer: [
      cell(footerContent, {
        colSpan: showsRates ? 3 : 2,
        padding: { top: 0.7 * bodyStyle.size },
        text: { weight: "normal" },
      }),
    ],
    columns: visibleCells(
      { share: 1, min: "30%", padding },
      numberColumn(context),
      numberColumn(context, longestUnmeasured(amounts)),
    ),
    padding: context.insets({ ...padding, start: (0.6 + 2 * paddingInEms) * bodyStyle.size }),
    border,
  });
  return [withOrigin(lineTable, "lines"), reportDiagnostics(taxWarnings(lines, "lines", currency))];
}
