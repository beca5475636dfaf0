// A receipt's figures, and the table of its lines, which both of its designs share.
import { type Content, cell, type TableOptions, table, tableRow, withOrigin } from "octavo";
import { rounded, sumOf } from "../shared/decimal.js";
import { CAPTION, kitFor } from "../shared/kit.js";
import { decimalPlacesOf } from "../shared/locale.js";
import { figureColumn, longestLater } from "../shared/parts.js";
import { type Sum, taxBreakdown, taxSums } from "../shared/sums.js";
import { kindOf, taxGroups } from "../shared/tax.js";
import { reportDiagnostics, taxWarnings } from "../shared/warnings.js";
import type { CheckedReceipt, CheckedReceiptOptions } from "./data.js";

export function saleOf(receipt: CheckedReceipt, options: CheckedReceiptOptions) {
  const kit = kitFor(options, receipt.currency);
  const { labels } = kit;
  const places = decimalPlacesOf(receipt.currency);
  const lines = receipt.lines.map((line) => ({ ...line, amount: rounded(line.amount, places) }));
  const subtotal = sumOf(lines.map((line) => line.amount));
  const groups = taxGroups(lines, places, options);
  const tax = sumOf(groups.map((group) => group.amount));
  const isIncluded = options.pricesIncludeTax === true;
  const total = isIncluded ? subtotal : subtotal.plus(tax);
  const taxes = taxSums(groups, tax, isIncluded, kit);
  const chief: Sum = { label: labels.total, amount: total, rank: "chief" };
  const sums =
    isIncluded || taxes.length === 0
      ? [chief, ...taxes]
      : [{ label: labels.subtotal, amount: subtotal }, ...taxes, chief];
  return {
    currency: receipt.currency,
    kit,
    title: receipt.title || labels.receipt,
    lines,
    groups,
    total,
    sums,
    breakdown: taxBreakdown(groups, subtotal, kit),
  };
}

export type Sale = ReturnType<typeof saleOf>;

/** `down` is the padding above and below each line, in ems. */
export function linesTable(
  { currency, lines, groups, kit }: Sale,
  closing: Content,
  down: number,
  border: TableOptions["border"],
): Content {
  const { labels, body } = kit;
  const showsRates = groups.length > 1 || (groups.length === 1 && !lines.every(kindOf));
  const pick = <T>(description: T, rate: T, amount: T) =>
    showsRates ? [description, rate, amount] : [description, amount];
  const amounts = lines.map((line) => kit.money(line.amount));
  const padding = { top: down * body.size, bottom: down * body.size };
  const rows = lines.map((line, index) =>
    tableRow(pick(kit.says(line.description), line.taxRate ? kit.percent(line.taxRate) : "–", amounts[index]), {
      keepTogether: "prefer",
    }),
  );
  const lineTable = table(rows, {
    header: tableRow(pick(labels.description, labels.tax, labels.amount), { text: CAPTION }),
    footer: [
      cell(closing, { colSpan: showsRates ? 3 : 2, padding: { top: 0.7 * body.size }, text: { weight: "normal" } }),
    ],
    columns: pick({ share: 1, min: "30%", padding }, figureColumn(kit), figureColumn(kit, longestLater(amounts))),
    padding: kit.sides({ ...padding, start: (0.6 + 2 * down) * body.size }),
    border,
  });
  return [withOrigin(lineTable, "lines"), reportDiagnostics(taxWarnings(lines, "lines", currency))];
}
