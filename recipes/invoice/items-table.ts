// The table of an invoice's lines. The totals are its footer, so that they are never on a page without a line above
// them.
import {
  type Column,
  type Content,
  cell,
  span,
  type TableOptions,
  type TableRowOptions,
  table,
  tableRow,
  text,
  withOrigin,
} from "octavo";
import { carryRow, longestUnmeasured, numberColumn } from "../shared/components.js";
import { CAPTION_STYLE, fillLabel } from "../shared/context.js";
import { type Decimal, ZERO } from "../shared/decimal.js";
import { MUTED_COLOR } from "../shared/palette.js";
import { taxKindOf } from "../shared/tax.js";
import type { InvoiceModel } from "./model.js";
import type { InvoiceCalculation } from "./totals.js";

/** The symbols of the UN/ECE unit codes that have the same one in every language. Codes for "one piece" print nothing. */
export const UNIT_SYMBOLS = new Map(
  Object.entries({
    C62: "",
    H87: "",
    EA: "",
    XPP: "",
    HUR: "h",
    MIN: "min",
    SEC: "s",
    DAY: "d",
    KGM: "kg",
    GRM: "g",
    TNE: "t",
    MTR: "m",
    KMT: "km",
    MTK: "m²",
    MTQ: "m³",
    LTR: "L",
    KWH: "kWh",
  }),
);

type ItemLine = InvoiceCalculation["lines"][number];

const unitOf = ({ unit }: ItemLine) => UNIT_SYMBOLS.get(unit ?? "") ?? unit ?? "";

const NOTE_STYLE = { size: "90%", color: MUTED_COLOR } as const;

function descriptionCell({ name, description, discount, charge }: ItemLine, { context }: InvoiceModel): Content {
  const adjustmentNote = (label: string, amount: Decimal | null | undefined) =>
    amount && !amount.eq(0) && text([label, " ", span(context.money(amount), { direction: "auto" })], NOTE_STYLE);
  const notes = [
    context.paragraph(description, NOTE_STYLE),
    adjustmentNote(context.labels.discount, discount?.times(-1)),
    adjustmentNote(context.labels.charge, charge),
  ].filter(Boolean);
  return notes.length > 0 ? [context.paragraph(name), notes] : context.paragraph(name);
}

export interface ItemsTableStyle extends Pick<TableOptions, "border" | "stripe"> {
  readonly header: TableRowOptions;
  /** The padding at the table's left and right. */
  readonly inset: number;
}

export function itemsTable(
  model: InvoiceModel,
  footerContent: Content,
  { header, inset, ...tableStyle }: ItemsTableStyle,
): Content {
  const { context, totals } = model;
  const { lines } = totals;
  const { labels, bodyStyle } = context;
  const verticalPadding = { top: 0.62 * bodyStyle.size, bottom: 0.62 * bodyStyle.size };
  const gap = (context.isSmallPage ? 1.3 : 1.8) * bodyStyle.size;
  const numberColumnOf = (
    title: string,
    format: (line: ItemLine) => string,
    toCell?: (line: ItemLine, formatted: string) => Content,
  ) => {
    const texts = lines.map(format);
    const cells = toCell ? lines.map((line, index) => toCell(line, texts[index] ?? "")) : texts;
    return { title, cells, column: numberColumn(context, longestUnmeasured(texts)) };
  };
  const withBaseQuantity = ({ per }: ItemLine, price: string) =>
    per && !per.eq(1) ? [price, text(fillLabel(labels.per, { count: context.number(per) }), NOTE_STYLE)] : price;
  const rateOf = (line: ItemLine) => {
    const kind = taxKindOf(line);
    return kind && kind.category !== "O" ? context.percent(kind.rate) : "–";
  };
  const amounts = numberColumnOf(labels.amount, ({ amount }) => context.money(amount));
  const columns: ({ title: string; cells: Content[]; column: Column } | false)[] = [
    {
      title: labels.description,
      cells: lines.map((line) => descriptionCell(line, model)),
      column: { share: 1, min: "28%", padding: context.insets({ ...verticalPadding, start: inset }) },
    },
    numberColumnOf(labels.qty, ({ qty }) => context.number(qty)),
    lines.some(unitOf) && {
      title: "",
      cells: lines.map((line) => context.paragraph(unitOf(line))),
      column: {
        auto: true,
        text: { color: MUTED_COLOR },
        padding: context.insets({ ...verticalPadding, start: 0.4 * bodyStyle.size }),
      },
    },
    numberColumnOf(
      labels.unitPrice,
      ({ price }) => context.money(price.value, Math.max(price.places, totals.places)),
      withBaseQuantity,
    ),
    lines.some(taxKindOf) && numberColumnOf(labels.tax, rateOf),
    {
      ...amounts,
      column: { ...amounts.column, padding: context.insets({ ...verticalPadding, start: gap, end: inset }) },
    },
  ];
  const visibleColumns = columns.flatMap((column) => column || []);
  const carryRowWith = (label: string) => (sum: Decimal) => carryRow(label, context.money(sum), visibleColumns.length);
  const itemTable = table(
    lines.map((line, index) =>
      tableRow(
        visibleColumns.map(({ cells }) => cells[index]),
        { data: line.amount, keepTogether: "prefer" },
      ),
    ),
    {
      ...tableStyle,
      header: tableRow(
        visibleColumns.map(({ title }) => title),
        { ...header, text: { ...CAPTION_STYLE, ...header.text } },
      ),
      footer: [
        cell(footerContent, {
          colSpan: visibleColumns.length,
          padding: { top: 0.8 * bodyStyle.size },
          text: { weight: "normal" },
        }),
      ],
      columns: visibleColumns.map(({ column }) => column),
      padding: context.insets({ ...verticalPadding, start: gap }),
      carry: {
        initial: ZERO,
        add: (sum, row) => sum.plus(row.data),
        forward: carryRowWith(labels.carriedForward),
        brought: carryRowWith(labels.broughtForward),
      },
    },
  );
  return withOrigin(itemTable, "items");
}
