// The main table of a business document, in the theme's style.
import {
  block,
  type Carry,
  type Column,
  type Content,
  cell,
  type PathSegment,
  type TableBorder,
  type TableRow,
  type TableRowOptions,
  table,
  tableRow,
  withOrigin,
} from "octavo";
import { NUMBER_STYLE, type RecipeContext } from "./context.js";

/** In ems. */
const MAX_DIGIT_WIDTH = 0.66;

/**
 * A column of numbers. They are right-aligned in both text directions, so that their digits line up. `minDigits`
 * reserves width for numbers in rows that the table does not measure.
 */
export function numberColumn(context: RecipeContext, minDigits = 0): Column {
  return {
    auto: true,
    align: "right",
    text: NUMBER_STYLE,
    min: minDigits && (2 + minDigits * MAX_DIGIT_WIDTH) * context.bodyStyle.size,
  };
}

/** The length of the longest value after the first 1,000, which are the only rows that a table measures. */
export function longestUnmeasured(values: readonly string[]): number {
  return values.slice(1000).reduce((longest, value) => Math.max(longest, value.length), 0);
}

/** The cells of a row that shows a sum in the column `column` of `count`, such as "carried forward". */
export function sumCells(label: Content, value: string, column: number, count: number, context: RecipeContext) {
  const labelCell = (colSpan: number) => cell(label, { colSpan, text: { weight: "normal", color: context.muted } });
  const after = count - column - 1;
  if (column === 0) return [value, ...(after > 0 ? [labelCell(after)] : [])];
  return [labelCell(column), value, ...(after > 0 ? [cell("", { colSpan: after })] : [])];
}

function bordersOf({ theme, accent, hairline }: RecipeContext, hasFooter: boolean): TableBorder {
  const hasLine = theme.tableHeader === "line";
  const strong = hasLine ? { width: 0.75, color: accent } : hairline;
  const ends = { header: hasLine ? strong : 0, footer: strong, bottom: hasFooter ? 0 : strong };
  const horizontal = theme.rules === "horizontal" || theme.rules === "grid" ? hairline : 0;
  const sides = theme.rules === "grid" && { top: hairline, left: hairline, right: hairline, vertical: hairline };
  return { ...ends, horizontal, ...sides, ...(sides && { bottom: hairline }) };
}

function headerOptionsOf({ theme, captionStyle, tint, fill, onFill }: RecipeContext): TableRowOptions {
  if (theme.tableHeader === "fill") return { background: fill, text: { ...captionStyle, color: onFill } };
  return { background: theme.tableHeader === "tint" ? tint : undefined, text: captionStyle };
}

export interface LinesColumn extends Omit<Column, "padding"> {
  readonly header: Content;
  /** The space before it, in points, if that is not the table's `gap`. */
  readonly gap?: number | undefined;
}

export interface LinesTable<Row extends TableRow, Sum> {
  /** The field of the data that the rows show. */
  readonly path: string | readonly PathSegment[];
  readonly columns: readonly LinesColumn[];
  readonly rows: readonly Row[] | (() => Iterable<Row> | AsyncIterable<Row>);
  /** The padding above and below a row, and the space between columns, in points. */
  readonly padding: number;
  readonly gap: number;
  /** The size of its text, if that is not the body's. */
  readonly size?: number | undefined;
  readonly carry?: Carry<Row, Sum> | undefined;
  /** In place of the theme's lines. */
  readonly border?: TableBorder | undefined;
}

/** What stays on one page with a table's last row, such as the totals. */
export interface TableClosing {
  readonly content: Content;
  readonly spaceBefore: number;
}

/** `closing` is the table's footer, or "line" to end the table with a line. */
export function linesTable<Row extends TableRow, Sum>(
  { path, columns, rows, padding, gap, size, carry, border }: LinesTable<Row, Sum>,
  context: RecipeContext,
  closing?: TableClosing | "line",
): Content {
  const { theme, tableInset } = context;
  const isGrid = theme.rules === "grid";
  const paddingOf = (start: number, end: number) =>
    context.insets({
      top: padding,
      bottom: padding,
      start: isGrid ? tableInset : start,
      end: isGrid ? tableInset : end,
    });
  const footer = typeof closing === "object" ? closing : undefined;
  const content = table(rows, {
    header: tableRow(
      columns.map(({ header }) => header),
      headerOptionsOf(context),
    ),
    footer: footer && [
      cell(footer.content, {
        colSpan: columns.length,
        padding: { top: footer.spaceBefore },
        text: { weight: "normal", size: size && theme.size },
      }),
    ],
    columns: columns.map(({ header: _, gap: own = gap, ...column }, index) => ({
      ...column,
      padding: paddingOf(index === 0 ? tableInset : own, index === columns.length - 1 ? tableInset : 0),
    })),
    width: columns.some(({ share }) => share) ? undefined : "100%",
    border: border ?? bordersOf(context, closing !== "line"),
    stripe: theme.rules === "stripes" && context.tint,
    text: size ? { size } : undefined,
    carry,
  });
  return withOrigin(content, path);
}

/**
 * A table and what closes it, which stays on the page of the last row. As a rule that is the table's footer. It follows the
 * table instead if a grid would enclose it, or if the caller changes either of them with `change`. `makeLines` is then told
 * to give its last row `keepWithNext`.
 */
export function closedTable<Row extends TableRow, Sum>(
  makeLines: (keepsLastRow: boolean) => LinesTable<Row, Sum>,
  closing: TableClosing,
  context: RecipeContext,
  change?: (table: Content) => Content,
): Content {
  const { content, spaceBefore } = closing;
  if (content && !change && context.theme.rules !== "grid") return linesTable(makeLines(false), context, closing);
  const lines = linesTable(makeLines(Boolean(content)), context, "line");
  return [change ? change(lines) : lines, content && block(content, { spaceBefore, keepTogether: "prefer" })];
}
