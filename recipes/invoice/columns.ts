// The columns of an invoice's items: the built-in ones, and the caller's own.
import { type Content, OctavoError, span, text } from "octavo";
import { fillLabel } from "../shared/context.js";
import type { Decimal } from "../shared/decimal.js";
import { createFault, invalidInput } from "../shared/faults.js";
import { textOrNumber } from "../shared/fields.js";
import { type LinesColumn, longestUnmeasured, numberColumn } from "../shared/lines-table.js";
import { parse, suggestName } from "../shared/parse.js";
import { callerContent } from "../shared/parts.js";
import { statesTax, taxKindsKey, taxKindsOf } from "../shared/tax-fields.js";
import type { CheckedColumn } from "./column-option.js";
import type { InvoiceLine, Percentage } from "./lines.js";
import type { InvoiceModel } from "./model.js";
import type { InvoiceColumnName } from "./types.js";
import { unitOf } from "./units.js";

export interface ItemsColumn {
  readonly name: InvoiceColumnName | undefined;
  readonly options: LinesColumn;
  /** One for each item, in the order of the data. */
  readonly cells: readonly Content[];
}

const PRICE_COLUMNS: readonly unknown[] = ["price", "discount", "tax", "amount"];

const nameOf = (column: CheckedColumn) =>
  typeof column === "string" ? column : "column" in column ? column.column : undefined;

/** Named taxes that are the same on every line need no column, since the totals list them. */
function needsTaxColumn(lines: readonly InvoiceLine[]): boolean {
  const [first] = lines;
  if (!first?.taxes?.length) return lines.some(statesTax);
  const key = taxKindsKey(taxKindsOf(first));
  return lines.some((line) => taxKindsKey(taxKindsOf(line)) !== key);
}

function defaultColumns({ totals: { lines } }: InvoiceModel): InvoiceColumnName[] {
  const has = (field: "sku" | "hsn") => lines.some((line) => line[field]?.trim()) && field;
  const names = [has("sku"), "name", has("hsn"), "qty", "price", needsTaxColumn(lines) && "tax", "amount"] as const;
  return names.flatMap((name) => name || []);
}

class ColumnMaker {
  private readonly lines: readonly InvoiceLine[];

  constructor(
    private readonly model: InvoiceModel,
    private readonly names: readonly (InvoiceColumnName | undefined)[],
  ) {
    this.lines = model.totals.lines;
  }

  private get noteStyle() {
    return { size: "90%", color: this.model.context.muted } as const;
  }

  private ofText(header: string, cellOf: (line: InvoiceLine, index: number) => Content): Omit<ItemsColumn, "name"> {
    return { options: { header, auto: true }, cells: this.lines.map(cellOf) };
  }

  private ofNumbers(
    header: string,
    format: (line: InvoiceLine, index: number) => string,
    toCell?: (line: InvoiceLine, formatted: string) => Content,
  ): Omit<ItemsColumn, "name"> {
    const texts = this.lines.map(format);
    const cells = toCell ? this.lines.map((line, index) => toCell(line, texts[index] ?? "")) : texts;
    return { options: { header, ...numberColumn(this.model.context, longestUnmeasured(texts)) }, cells };
  }

  private adjustmentNote(label: string, amount: Decimal | undefined, percent: Percentage | undefined): Content {
    const { context, kind } = this.model;
    if (!amount || amount.eq(0) || !kind.hasPrices) return null;
    const rate = percent && [span(`(${context.percent(percent.rate)})`, { direction: "auto" }), " "];
    return text([label, " ", rate, span(context.money(amount), { direction: "auto" })], this.noteStyle);
  }

  /** The notes that make a line multiply out. They stand under its name, or else under its amount. */
  private adjustmentNotes(line: InvoiceLine): Content[] {
    const { labels } = this.model.context;
    const discount = this.names.includes("discount") ? undefined : line.discount?.times(-1);
    return [
      this.adjustmentNote(labels.discount, discount, line.discountPercent),
      this.adjustmentNote(labels.charge, line.charge, line.chargePercent),
    ].filter(Boolean);
  }

  private nameCell(line: InvoiceLine): Content {
    const { paragraph } = this.model.context;
    const notes = [paragraph(line.description, this.noteStyle), ...this.adjustmentNotes(line)].filter(Boolean);
    return notes.length > 0 ? [paragraph(line.name), notes] : paragraph(line.name);
  }

  private ratesOf(line: InvoiceLine): string[] {
    const kinds = taxKindsOf(line).filter(({ category }) => category !== "O");
    const rates = kinds.map(({ name, rate }) => [name, this.model.context.percent(rate)].filter(Boolean).join(" "));
    return rates.length > 0 ? rates : ["–"];
  }

  private taxColumn(): Omit<ItemsColumn, "name"> {
    const { labels, paragraph } = this.model.context;
    if (!this.lines.some(({ taxes }) => taxes?.length))
      return this.ofNumbers(labels.tax, (line) => this.ratesOf(line).join());
    const style = { size: "90%" } as const;
    const { options, cells } = this.ofText(labels.tax, (line) =>
      this.ratesOf(line).map((rate) => paragraph(rate, style)),
    );
    return { options: { ...options, align: "right" }, cells };
  }

  /** Unless the units have a column of their own, they follow the quantities, in a narrow column with no header. */
  private quantityColumns(): Omit<ItemsColumn, "name">[] {
    const { labels, number, paragraph, muted, theme } = this.model.context;
    const quantities = this.ofNumbers(labels.qty, ({ qty }) => number(qty));
    if (this.names.includes("unit") || !this.lines.some(unitOf)) return [quantities];
    const units = this.ofText("", (line) => paragraph(unitOf(line)));
    // In a grid, a column with no header would look like a mistake.
    const options =
      theme.rules === "grid" ? { header: labels.unit } : { text: { color: muted }, gap: 0.4 * theme.size };
    return [quantities, { ...units, options: { ...units.options, ...options } }];
  }

  builtIn(name: InvoiceColumnName): Omit<ItemsColumn, "name">[] {
    const { context, totals } = this.model;
    const { labels, money } = context;
    switch (name) {
      case "number":
        return [{ options: { header: labels.number, auto: true, text: { color: context.muted } }, cells: [] }];
      case "sku":
      case "hsn":
        return [this.ofText(labels[name], (line) => context.idParagraph(line[name]))];
      case "name":
        return [
          {
            options: { header: labels.description, share: 1, min: "28%" },
            cells: this.lines.map((line) => this.nameCell(line)),
          },
        ];
      case "qty":
        return this.quantityColumns();
      case "unit":
        return [this.ofText(labels.unit, (line) => context.paragraph(unitOf(line)))];
      case "price":
        return [
          this.ofNumbers(
            labels.unitPrice,
            ({ price }) => money(price.value, Math.max(price.places, totals.places)),
            ({ per }, price) =>
              per && !per.eq(1)
                ? [price, text(fillLabel(labels.per, { count: context.number(per) }), this.noteStyle)]
                : price,
          ),
        ];
      case "discount":
        return [
          this.ofNumbers(labels.discount, ({ discount, discountPercent }) => {
            if (discountPercent) return context.percent(discountPercent.rate);
            return discount && !discount.eq(0) ? money(discount) : "";
          }),
        ];
      case "tax":
        return [this.taxColumn()];
      case "amount":
        return [
          this.ofNumbers(
            labels.amount,
            ({ amount }) => money(amount),
            this.names.includes("name") ? undefined : (line, amount) => [amount, this.adjustmentNotes(line)],
          ),
        ];
    }
  }

  /** A column that prints a field of each item's `extra`. */
  private ofField(header: string, field: string, position: number): Omit<ItemsColumn, "name"> {
    const extras = this.lines.map(
      ({ extra }): Record<string, unknown> => (typeof extra === "object" ? { ...extra } : {}),
    );
    const known = [...new Set(extras.flatMap(Object.keys))];
    if (known.length > 0 && !known.includes(field)) {
      const path = ["options", "columns", position, "field"];
      throw invalidInput([
        createFault({ path, message: `no item's extra has "${field}"`, hint: suggestName(field, known) }),
      ]);
    }
    return this.ofText(header, (_, index) => {
      const value = Object.hasOwn(extras[index] ?? {}, field) ? extras[index]?.[field] : undefined;
      return this.model.context.idParagraph(parse(textOrNumber, value ?? "", ["items", index, "extra", field]));
    });
  }

  own(column: Exclude<CheckedColumn, string | { column: unknown }>, position: number): Omit<ItemsColumn, "name"> {
    if ("field" in column) return this.ofField(column.header, column.field, position);
    const given = this.model.partContext();
    const path = ["options", "columns", position, "cell"];
    const cells = given.items.map((item, index) => {
      try {
        return callerContent(path, this.model.context, () => column.cell(item, given));
      } catch (cause) {
        throw cause instanceof OctavoError ? cause.with({ summary: `For items[${index}]: ${cause.summary}` }) : cause;
      }
    });
    return { options: { header: column.header, auto: true }, cells };
  }
}

/** The columns that the options choose, or else those that the items need. A delivery note has none with prices. */
export function itemsColumns(model: InvoiceModel): ItemsColumn[] {
  const chosen: readonly CheckedColumn[] = model.options.columns ?? defaultColumns(model);
  const maker = new ColumnMaker(model, chosen.map(nameOf));
  const columns = chosen.flatMap((column, position): ItemsColumn[] => {
    const name = nameOf(column);
    if (!model.kind.hasPrices && PRICE_COLUMNS.includes(name)) return [];
    if (typeof column === "string") return maker.builtIn(column).map((made) => ({ ...made, name }));
    const [first, ...rest] = "column" in column ? maker.builtIn(column.column) : [maker.own(column, position)];
    if (!first) return [];
    const { header, align, width } = column;
    const options = {
      ...first.options,
      header: header ?? first.options.header,
      ...(align && { align }),
      ...(width && { fixed: width, auto: undefined, share: undefined, min: undefined }),
    };
    return [{ ...first, options }, ...rest].map((made) => ({ ...made, name }));
  });
  return columns.length > 0 ? columns : maker.builtIn("name").map((made) => ({ ...made, name: "name" }));
}
