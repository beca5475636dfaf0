import { callBack } from "../base/callback.js";
import { anything, type Check, callback, fields, invalid, listOf, mismatch, required } from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { NO_STROKE, type Stroke } from "../base/paint.js";
import type { Path } from "../base/path.js";
import { childPath } from "../base/path.js";
import { POINT } from "../base/units.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS, makeBox, NO_CHILDREN } from "./box.js";
import { type Color, color } from "./color.js";
import { COLUMN_WIDTH, withOneWidth } from "./column-width.js";
import { allSides, type BorderLine, type Insets, namesEachLine, padding, SIDE_STROKES, stroke } from "./edges.js";
import { type Length, length } from "./length.js";
import { depthAbove, depthOfParent } from "./nesting.js";
import { type BoxAlign, BRAND, type CarrySpec, type ColumnSpec, type TableNode, type TableRules } from "./nodes.js";
import { listedSource, listRows, openRows } from "./row-source.js";
import { alignedStyle, rowGroup, type TableRow } from "./table-row.js";
import { type Align, align, type TextStyle, textStyle } from "./text-style.js";

/** Give one of `fixed`, `share` and `auto`. With none, the column is `auto`. */
export interface Column {
  /** A width, with the cells' padding. */
  readonly fixed?: Length;
  /** A share of the width that the other columns leave. */
  readonly share?: number;
  /** As wide as its content in the header, the footer and the first 1,000 rows. */
  readonly auto?: true;
  /** The least width: of an auto column, for wider content after those rows; of a share, that auto columns leave it. */
  readonly min?: Length;
  readonly align?: Align;
  /** In place of the table's padding. */
  readonly padding?: Insets;
  readonly text?: TextStyle;
}

type TableLine = "top" | "right" | "bottom" | "left" | "horizontal" | "vertical" | "header" | "footer";

/** One line for the whole grid, or each line by name. `header` and `footer` follow `horizontal` unless given. */
export type TableBorder = BorderLine | { readonly [Line in TableLine]?: BorderLine };

/** One row, or several, each made with `tableRow`. */
export type TableRows = TableRow | readonly Exclude<TableRow, readonly unknown[]>[];

/** A running sum that closes each page but the last, and opens the next. */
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
}

const rule = (width: number, shade: string): Stroke => ({ width: width * POINT, paint: color(shade, "border") });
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
const DEFAULT_PADDING = { top: 4 * POINT, right: 5 * POINT, bottom: 4 * POINT, left: 5 * POINT };

const eachRule = fields("a table's border", {
  ...SIDE_STROKES,
  horizontal: stroke,
  vertical: stroke,
  header: stroke,
  footer: stroke,
});

const rules: Check<TableRules> = (value, path) => {
  const named = namesEachLine(value) ? eachRule(value, path) : undefined;
  const rest = named ? NO_STROKE : stroke(value, path);
  const horizontal = named?.horizontal ?? rest;
  return { ...allSides(rest), horizontal, vertical: rest, header: horizontal, footer: horizontal, ...named };
};

const columnOptions = fields("a column", {
  ...COLUMN_WIDTH,
  min: length,
  align,
  padding: padding,
  text: textStyle,
} satisfies Record<keyof Column, unknown>);

const column: Check<ColumnSpec> = (value, path) => {
  const given = withOneWidth(columnOptions, value, path);
  if (given.min !== undefined && given.fixed !== undefined) {
    throw invalid(
      childPath(path, "min"),
      '"min" has no meaning in a fixed column.',
      "remove it, or make the column auto or a share.",
    );
  }
  return {
    fixed: given.fixed,
    share: given.share,
    min: given.min ?? 0,
    padding: given.padding,
    style: alignedStyle(given),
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
  const given = carryOptions(value, path);
  const rowsFrom = (key: "forward" | "brought") => {
    const make = required(given[key], childPath(path, key));
    return (sum: unknown, at: Path) =>
      rowGroup(
        callBack(at, () => make(sum)),
        at,
      );
  };
  const add = required(given.add, childPath(path, "add"));
  return { initial: given.initial, add, forward: rowsFrom("forward"), brought: rowsFrom("brought") };
};

const tableOptions = fields("table()", {
  ...BOX_OPTIONS,
  header: rowGroup,
  continued: rowGroup,
  footer: rowGroup,
  columns,
  padding: padding,
  border: rules,
  stripe: (value, path) => (value === false ? undefined : color(value === true ? "#f4f4f5" : value, path)),
  carry,
} satisfies Record<keyof TableOptions, Check<unknown>>);

/**
 * Rows of cells, which flow over pages under a repeated header. `rows` may be a function that
 * returns an iterable, or with `renderStream` an async one: it is called once a render, and rows that are on a finished page are let go.
 */
export function table<Row extends TableRow, Sum>(
  rows:
    | readonly (Row | false | null | undefined)[]
    | (() => Iterable<Row> | AsyncIterable<Row> | Promise<Iterable<Row>>),
  options?: TableOptions<Row, Sum>,
): TableNode {
  const given = tableOptions(options, "");
  if (typeof rows !== "function" && !Array.isArray(rows)) {
    throw mismatch("rows", "an array of rows, or a function that returns an iterable of them", rows);
  }
  const listed = typeof rows === "function" ? [] : listRows(rows);
  const { header = [], footer = [] } = given;
  let deepest = depthOfParent([...header, ...footer, ...(given.continued ?? [])]);
  for (const each of listed) deepest = Math.max(deepest, each.row.depth);
  return Object.freeze({
    brand: BRAND,
    kind: "table",
    depth: depthAbove(deepest, "rows"),
    open:
      typeof rows === "function" ? (path: Path) => openRows(rows, childPath(path, "rows")) : () => listedSource(listed),
    listedRows: typeof rows === "function" ? undefined : listed,
    box: makeBox({ ...given, padding: undefined, border: undefined }),
    children: NO_CHILDREN,
    header,
    continued: given.continued,
    footer,
    columns: given.columns,
    cellPadding: given.padding ?? DEFAULT_PADDING,
    rules: given.border ?? DEFAULT_RULES,
    stripe: given.stripe,
    style: given.text,
    carry: given.carry,
  });
}
