// The table of an invoice's items, in groups if they have any.
import { type Content, cell, type PathSegment, type Problem, tableRow, text } from "octavo";
import { type Decimal, sumOf, ZERO } from "../shared/decimal.js";
import { closedTable, sumCells } from "../shared/lines-table.js";
import { type ItemsColumn, itemsColumns } from "./columns.js";
import type { CheckedInvoice } from "./data.js";
import { kindOf } from "./kinds.js";
import type { InvoiceModel } from "./model.js";

/** What a row of the table shows. `items` are indexes in the data. */
type ItemsRow =
  | { readonly is: "item"; readonly item: number; readonly number: number; readonly isLastOfGroup: boolean }
  | { readonly is: "heading" | "subtotal"; readonly group: string; readonly items: readonly number[] };

/**
 * Items with the same `group` stand together, where the first of them is. Those with none come before all groups, where
 * nobody takes them for a part of one.
 */
function rowsOf(invoice: CheckedInvoice): ItemsRow[] {
  const groups = new Map<string, number[]>([["", []]]);
  for (const [index, item] of invoice.items.entries()) {
    const name = item.group?.trim() ?? "";
    if (!groups.get(name)?.push(index)) groups.set(name, [index]);
  }
  const { hasPrices } = kindOf(invoice);
  let number = 0;
  return [...groups].flatMap(([group, items]): ItemsRow[] => {
    const hasSubtotal = hasPrices && group !== "";
    const rows = items.map(
      (item): ItemsRow => ({ is: "item", item, number: ++number, isLastOfGroup: hasSubtotal && item === items.at(-1) }),
    );
    if (group === "") return rows;
    return [
      { is: "heading", group, items },
      ...rows,
      ...(hasSubtotal ? [{ is: "subtotal", group, items } as const] : []),
    ];
  });
}

/** Makes the function that finds the field which a row of the table shows. */
export function createRowPathFinder(invoice: CheckedInvoice) {
  let rows: readonly ItemsRow[] | undefined;
  return ({ origin, row }: Problem & { readonly row: number }): PathSegment[] | undefined => {
    const shown = origin === "items" ? (rows ??= rowsOf(invoice))[row] : undefined;
    return shown && (shown.is === "item" ? ["items", shown.item] : ["items", shown.items[0] ?? 0, "group"]);
  };
}

function createRow(
  row: ItemsRow,
  keepWithNext: boolean,
  columns: readonly ItemsColumn[],
  { context, totals }: InvoiceModel,
) {
  const amountOf = (item: number) => totals.lines[item]?.amount ?? ZERO;
  if (row.is === "item") {
    const cells = columns.map(({ name, cells }) => (name === "number" ? String(row.number) : cells[row.item]));
    return tableRow(cells, {
      data: amountOf(row.item),
      keepTogether: "prefer",
      keepWithNext: keepWithNext || row.isLastOfGroup,
    });
  }
  const { tableInset } = context;
  const background = context.theme.rules === "stripes" ? "transparent" : undefined;
  const across = (content: Content, top: number, align: "start" | "end") =>
    cell(content, {
      colSpan: columns.length,
      align,
      text: { shrinkTo: {} },
      padding: { top: context.space(top), bottom: context.space(0.62), left: tableInset, right: tableInset },
    });
  if (row.is === "heading") {
    const heading = context.paragraph(row.group, { weight: "bold", color: context.accent });
    return tableRow([across(heading, 1.3, "start")], { data: ZERO, background, keepWithNext: true });
  }
  const label = [context.labels.subtotal, ": ", context.inlineText(row.group)];
  const sum = context.money(sumOf(row.items.map(amountOf)));
  const column = columns.findIndex(({ name }) => name === "amount");
  const cells =
    column < 0
      ? [across(text([label, " ", sum]), 0.62, "end")]
      : sumCells(text(label), sum, column, columns.length, context);
  return tableRow(cells, { data: ZERO, background, text: { weight: "bold" }, keepWithNext });
}

const USUAL_COLUMNS: readonly unknown[] = ["name", "qty", "price", "tax", "amount"];
/** In ems. */
const CHARACTER_WIDTH = 0.6;
const MIN_SCALE = 0.72;

/**
 * If further columns crowd the table, the factor that its text is set smaller by. That keeps it in one size, where otherwise
 * each amount would shrink by itself. A cell that is not a string is taken to have ten characters.
 */
function scaleToFit(columns: readonly ItemsColumn[], gapInEms: number, isSmallPage: boolean): number | undefined {
  if (columns.every(({ name }) => USUAL_COLUMNS.includes(name))) return undefined;
  const lengthOf = (content: Content) => (typeof content === "string" ? content.length : content ? 10 : 0);
  const widthOf = ({ cells }: ItemsColumn) =>
    gapInEms + CHARACTER_WIDTH * cells.reduce((most: number, content) => Math.max(most, lengthOf(content)), 4);
  const needs = columns.reduce((sum, column) => sum + (column.options.share ? 0 : widthOf(column)), 0);
  // What the page has beside a narrow description, in ems.
  const room = isSmallPage ? 32 : 38;
  return needs > room ? Math.max(MIN_SCALE, room / needs) : undefined;
}

/** `closing` stays on one page with the last item. */
export function itemsTable(model: InvoiceModel, closing: Content): Content {
  const { context, parts } = model;
  const { labels, theme } = context;
  const columns = itemsColumns(model);
  const amountColumn = columns.findIndex(({ name }) => name === "amount");
  const carryRow = (label: string) => (sum: Decimal) =>
    tableRow(sumCells(label, context.money(sum), amountColumn, columns.length, context));
  const rows = rowsOf(model.invoice);
  const carry = {
    initial: ZERO,
    add: (sum: Decimal, row: ReturnType<typeof createRow>) => sum.plus(row.data),
    forward: carryRow(labels.carriedForward),
    brought: carryRow(labels.broughtForward),
  };
  // Many columns stand closer together, to leave room for the description.
  const gapInEms = (context.isSmallPage ? 1.3 : 1.8) * Math.min(1, 6 / columns.length);
  const scale = scaleToFit(columns, gapInEms, context.isSmallPage);
  const lines = (keepsLastRow: boolean) => ({
    path: "items",
    columns: columns.map(({ options }) => (scale && options.share ? { ...options, min: "16%" } : options)),
    size: scale && scale * theme.size,
    rows: rows.map((row, index) => createRow(row, keepsLastRow && index === rows.length - 1, columns, model)),
    padding: context.space(0.62),
    gap: gapInEms * theme.size * (scale ?? 1),
    carry: amountColumn < 0 ? undefined : carry,
  });
  const isChanged = parts.hasAny("items", "totals", "taxes", "payment", "notes");
  const change = isChanged ? (table: Content) => parts.apply("items", table) : undefined;
  return closedTable(lines, { content: closing, spaceBefore: context.space(0.8) }, context, change);
}
