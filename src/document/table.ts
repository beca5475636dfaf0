import { callBack } from "../base/callback.js";
import {
  anything,
  boolean,
  type Check,
  callback,
  fields,
  integerFrom,
  invalid,
  isRecord,
  listOf,
  mismatch,
  oneOf,
  required,
} from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { NO_STROKE, type Stroke } from "../base/paint.js";
import type { Path } from "../base/path.js";
import { childPath } from "../base/path.js";
import { POINT } from "../base/units.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS, makeBox, NO_CHILDREN } from "./box.js";
import { type Color, color } from "./color.js";
import { COLUMN_WIDTH, checkColumn } from "./column-width.js";
import { allSides, type BorderLine, type Insets, isPerSideBorder, padding, SIDE_STROKES, stroke } from "./edges.js";
import { type Length, length, withoutPercent } from "./length.js";
import { depthAbove, depthOfParent } from "./nesting.js";
import { type BoxAlign, BRAND, type CarrySpec, type ColumnSpec, type TableNode, type TableRules } from "./nodes.js";
import { listedSource, listRows, openRows } from "./row-source.js";
import { alignedStyle, rowGroup, type TableRow } from "./table-row.js";
import { ALIGNMENTS, type Align, type TextStyle, textStyle } from "./text-style.js";

/** Pass one of `fixed`, `share` and `auto`. With none, the column is `auto`. */
export interface Column {
  /** A width, with the cells' padding. */
  readonly fixed?: Length;
  /** A share of the width that the other columns leave. */
  readonly share?: number;
  /** As wide as its content in the header, the footer and the first 1,000 rows. */
  readonly auto?: true;
  /**
   * The minimum width. In an auto column, it leaves room for wider content after the first 1,000 rows. A share column
   * keeps it even when auto columns would like more.
   */
  readonly min?: Length;
  /** "decimal" lines up its numbers on their decimal signs, and sets its other cells at the right. */
  readonly align?: Align | "decimal";
  /** `false` keeps the text of its cells on one line, as CSS's `white-space: nowrap` does. */
  readonly wrap?: boolean;
  /** In place of the table's padding. */
  readonly padding?: Insets;
  readonly text?: TextStyle;
}

type TableLine = "top" | "right" | "bottom" | "left" | "horizontal" | "vertical" | "header" | "footer";

/** One line for the whole grid, or each line by name. `header` and `footer` follow `horizontal` unless given. */
export type TableBorder = BorderLine | { readonly [Line in TableLine]?: BorderLine };

/** One row, or several, each made with `tableRow`. */
export type TableRows = TableRow | readonly Exclude<TableRow, readonly unknown[]>[];

/** A running sum. The rows of `forward` end each page but the last, and those of `brought` start the next page. */
export interface Carry<Row, Sum> {
  readonly initial: Sum;
  add(sum: Sum, row: Row, index: number): Sum;
  forward(sum: Sum): TableRows;
  brought(sum: Sum): TableRows;
}

export interface TableOptions<Row = TableRow, Sum = unknown> extends Omit<BoxOptions, "padding" | "border"> {
  /** Stands above the rows on every page, in bold. */
  readonly header?: TableRows;
  /** Takes the header's place after the first page. */
  readonly continued?: TableRows;
  /** Stands once, under the last row and on its page, in bold. */
  readonly footer?: TableRows;
  readonly columns?: readonly Column[];
  /** The width that `share` columns fill, or else that `auto` columns stretch to. */
  readonly width?: Length;
  /** Where a table that is narrower than its parent stands. */
  readonly align?: BoxAlign;
  /** The padding of each cell. */
  readonly padding?: Insets;
  /** Thin rules between rows by default; 0 for none. */
  readonly border?: TableBorder;
  /** The background of every second row; `true` for a light grey. */
  readonly stripe?: Color | boolean;
  readonly carry?: Carry<Row, Sum>;
  /** The minimum height of each row of the body, with its cells' padding. */
  readonly minRowHeight?: Length;
  /** Gives each cell a border of its own, this far from its neighbours', as with CSS's `border-collapse: separate`. */
  readonly borderSpacing?: Length | { readonly horizontal?: Length; readonly vertical?: Length };
  /**
   * What happens if the columns cannot hold their words and numbers whole. "shrink" sets the text smaller, down to 6 pt.
   * "split" continues the remaining columns on further pages. By default words are cut, and only numbers shrink a table.
   */
  readonly tooWide?: "shrink" | "split" | "shrink-then-split" | "error";
  /** How many of the first columns each part of a split table repeats. None by default. */
  readonly keyColumns?: number;
  /**
   * Sizes the columns as CSS's `table-layout` does: "auto" by the content of all rows, and "fixed" by the first row's widths
   * alone. The table is then never narrower than its columns need.
   */
  readonly tableLayout?: "auto" | "fixed";
  /** Shows the footer at the foot of every page of the table. */
  readonly repeatFooter?: boolean;
}

const rule = (width: number, cssColor: string): Stroke => ({ width: width * POINT, paint: color(cssColor, "border") });
const HAIRLINE = rule(0.5, "#d4d4d8");
const STRONG_LINE = rule(0.75, "#52525b");
const DEFAULT_RULES: TableRules = {
  ...allSides(NO_STROKE),
  bottom: HAIRLINE,
  horizontal: HAIRLINE,
  vertical: NO_STROKE,
  header: STRONG_LINE,
  footer: STRONG_LINE,
};
/** With `borderSpacing`, each cell is a box. */
const SEPARATE_RULES: TableRules = {
  ...DEFAULT_RULES,
  bottom: NO_STROKE,
  vertical: HAIRLINE,
  header: HAIRLINE,
  footer: HAIRLINE,
};
const DEFAULT_PADDING = { top: 4 * POINT, right: 5 * POINT, bottom: 4 * POINT, left: 5 * POINT };

const rulesByName = fields("a table's border", {
  ...SIDE_STROKES,
  horizontal: stroke,
  vertical: stroke,
  header: stroke,
  footer: stroke,
});

const rules: Check<TableRules> = (value, path) => {
  const named = isPerSideBorder(value) ? rulesByName(value, path) : undefined;
  const rest = named ? NO_STROKE : stroke(value, path);
  const horizontal = named?.horizontal ?? rest;
  return { ...allSides(rest), horizontal, vertical: rest, header: horizontal, footer: horizontal, ...named };
};

const spacing = withoutPercent(length);
const spacingByAxis = fields("a border's spacing", { horizontal: spacing, vertical: spacing });

const borderSpacing: Check<TableNode["borderSpacing"]> = (value, path) => {
  const both = isRecord(value) ? 0 : spacing(value, path);
  return { horizontal: both, vertical: both, ...(isRecord(value) && spacingByAxis(value, path)) };
};

const columnOptions = fields("a column", {
  ...COLUMN_WIDTH,
  min: length,
  align: oneOf<Align | "decimal">(...ALIGNMENTS, "decimal"),
  wrap: boolean,
  padding,
  text: textStyle,
} satisfies Record<keyof Column, unknown>);

const column: Check<ColumnSpec> = (value, path) => {
  const checked = checkColumn(columnOptions, value, path);
  if (checked.min !== undefined && checked.fixed !== undefined) {
    throw invalid(
      childPath(path, "min"),
      '"min" has no meaning in a fixed column.',
      "remove it, or make the column auto or a share.",
    );
  }
  const { align, text } = checked;
  return {
    fixed: checked.fixed,
    share: checked.share,
    min: checked.min ?? 0,
    padding: checked.padding,
    wrap: checked.wrap ?? true,
    alignsDecimals: align === "decimal",
    style:
      align === "decimal"
        ? { ...text, align: "right", features: { tnum: 1, ...text?.features } }
        : alignedStyle({ align, text }),
  };
};

const columns: Check<ColumnSpec[]> = (value, path) => {
  if (Array.isArray(value) && value.length > LIMITS.columns) {
    throw limitExceeded("columns", "The number of columns", path, "split the table.");
  }
  return listOf(column)(value, path);
};

const carryOptions = fields("carry", { initial: anything, add: callback, forward: callback, brought: callback });

const carry: Check<CarrySpec> = (value, path) => {
  const checked = carryOptions(value, path);
  const rowsFrom = (key: "forward" | "brought") => {
    const make = required(checked[key], childPath(path, key));
    return (sum: unknown, at: Path) =>
      rowGroup(
        callBack(at, () => make(sum)),
        at,
      );
  };
  const add = required(checked.add, childPath(path, "add"));
  return { initial: checked.initial, add, forward: rowsFrom("forward"), brought: rowsFrom("brought") };
};

const tableOptions = fields("table()", {
  ...BOX_OPTIONS,
  header: rowGroup,
  continued: rowGroup,
  footer: rowGroup,
  columns,
  padding,
  border: rules,
  stripe: (value, path) => (value === false ? undefined : color(value === true ? "#f4f4f5" : value, path)),
  carry,
  minRowHeight: length,
  borderSpacing,
  tooWide: oneOf("shrink", "split", "shrink-then-split", "error"),
  keyColumns: integerFrom(0, LIMITS.columns),
  tableLayout: oneOf("auto", "fixed"),
  repeatFooter: boolean,
} satisfies Record<keyof TableOptions, Check<unknown>>);

/**
 * Rows of cells, which flow over pages under a repeated header. `rows` may be a function that returns an iterable, or
 * with `renderStream` an async iterable. It is called once in each render, and the rows of finished pages are not kept.
 */
export function table<Row extends TableRow, Sum>(
  rows:
    | readonly (Row | false | null | undefined)[]
    | (() => Iterable<Row> | AsyncIterable<Row> | Promise<Iterable<Row>>),
  options?: TableOptions<Row, Sum>,
): TableNode {
  const checked = tableOptions(options, "");
  if (typeof rows !== "function" && !Array.isArray(rows)) {
    throw mismatch("rows", "an array of rows, or a function that returns an iterable of them", rows);
  }
  if (
    checked.tableLayout &&
    (checked.tooWide || checked.carry || checked.columns?.some((each) => each.alignsDecimals))
  ) {
    const summary = 'It cannot be combined with "tooWide", "carry" or a column that aligns decimals.';
    throw invalid("tableLayout", summary, "remove one of them.");
  }
  const listed = typeof rows === "function" ? [] : listRows(rows);
  const { header = [], footer = [] } = checked;
  let deepest = depthOfParent([...header, ...footer, ...(checked.continued ?? [])]);
  for (const each of listed) deepest = Math.max(deepest, each.row.depth);
  return Object.freeze({
    brand: BRAND,
    kind: "table",
    depth: depthAbove(deepest, "rows"),
    open:
      typeof rows === "function" ? (path: Path) => openRows(rows, childPath(path, "rows")) : () => listedSource(listed),
    listedRows: typeof rows === "function" ? undefined : listed,
    box: makeBox({ ...checked, padding: undefined, border: undefined }),
    children: NO_CHILDREN,
    header,
    continued: checked.continued,
    footer,
    columns: checked.columns,
    cellPadding: checked.padding ?? DEFAULT_PADDING,
    rules: checked.border ?? (checked.borderSpacing ? SEPARATE_RULES : DEFAULT_RULES),
    stripe: checked.stripe,
    style: checked.text,
    carry: checked.carry,
    minRowHeight: checked.minRowHeight,
    borderSpacing: checked.borderSpacing,
    tooWide: checked.tooWide,
    keyColumns: checked.keyColumns ?? 0,
    tableLayout: checked.tableLayout,
    repeatsFooter: checked.repeatFooter ?? false,
  });
}
