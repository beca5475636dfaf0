import { anything, boolean, type Check, fields, integerFrom, mismatch, oneOf } from "../base/check.js";
import { checkItems, LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { childPath, SAME_PATH } from "../base/path.js";
import { blockOf, makeBlock } from "./block.js";
import { BOX_OPTIONS } from "./box.js";
import { type Color, color } from "./color.js";
import { columnCount } from "./column-width.js";
import { type Content, flowContent, isBranded, isExactNumber } from "./content.js";
import { type Border, border, type Insets, padding } from "./edges.js";
import { type Length, length } from "./length.js";
import { depthOfParent, maxDepth } from "./nesting.js";
import { BRAND, type CellNode, type Child, type FlowItem, type TableRowNode } from "./nodes.js";
import { type Align, align, type StyleChange, type TextStyle, textStyle } from "./text-style.js";

export interface CellOptions {
  readonly colSpan?: number;
  readonly rowSpan?: number;
  /**
   * Tags the cell as the header of its row or column, for screen readers. Cells in the table's `header` are so already.
   */
  readonly scope?: "row" | "column";
  readonly align?: Align;
  /** "top" by default, and "bottom" in a row with a rotated cell. "baseline" lines up the first lines of such cells. */
  readonly valign?: "top" | "middle" | "bottom" | "baseline";
  /** In a table with `tableLayout`: the width that it asks of its columns, with its padding. */
  readonly width?: Length;
  /** `false` keeps its text on one line, as CSS's `white-space: nowrap` does. Its column grows for that. */
  readonly wrap?: boolean;
  /** Turns its content by this many degrees anticlockwise. With 90, a header reads upwards. */
  readonly rotate?: number;
  readonly background?: Color;
  /** In place of the table's padding. */
  readonly padding?: Insets;
  /** Inside the cell, beside any lines of the table. */
  readonly border?: Border;
  readonly text?: TextStyle;
}

export interface TableRowOptions {
  /** Keeps the row on the page of the next row, or of what follows the table. `"prefer"` does so if a page can hold both. */
  readonly keepWithNext?: boolean | "prefer";
  /** `"prefer"` lets the row split if no page can hold it, and `false` wherever a page ends. */
  readonly keepTogether?: boolean | "prefer";
  readonly breakBefore?: boolean;
  /** Includes the cells' padding. */
  readonly minHeight?: Length;
  readonly background?: Color;
  readonly text?: TextStyle;
  /** Any value of yours. `carry.add` finds it as `row.data`. */
  readonly data?: unknown;
}

export type TableCell = Content | CellNode;
export type TableRow = readonly TableCell[] | TableRowNode;

const cellOptions = fields("cell()", {
  colSpan: columnCount,
  rowSpan: integerFrom(1),
  scope: oneOf("row", "column"),
  align,
  valign: oneOf("top", "middle", "bottom", "baseline"),
  width: length,
  wrap: boolean,
  rotate: BOX_OPTIONS.rotate,
  background: color,
  padding,
  border,
  text: textStyle,
} satisfies Record<keyof CellOptions, unknown>);

const rowOptions = fields("tableRow()", {
  keepWithNext: BOX_OPTIONS.keepWithNext,
  keepTogether: BOX_OPTIONS.keepTogether,
  breakBefore: boolean,
  minHeight: length,
  background: color,
  text: textStyle,
  data: anything,
} satisfies Record<keyof TableRowOptions, unknown>);

/** The style of something that takes both `text` and `align`. */
export function alignedStyle(options: { text?: StyleChange; align?: Align }): StyleChange | undefined {
  return options.align ? { ...options.text, align: options.align } : options.text;
}

/** The cell's `align` places the turned block, and the lines inside that start together. */
function rotated(children: readonly Child<FlowItem>[], rotate: number): Child<FlowItem>[] {
  return [{ node: blockOf(makeBlock(children, { text: { align: "start" } }), { rotate }), steps: SAME_PATH }];
}

function isRotated(cell: string | CellNode): boolean {
  const first = typeof cell === "string" ? undefined : cell.children[0]?.node;
  return typeof first === "object" && first.box.rotate !== 0;
}

/** Rotated headers make their row tall, and all of its labels should still stand next to their columns. */
function atBottom(cell: string | CellNode): CellNode {
  if (typeof cell === "string") return makeCell(cell, "", { valign: "bottom" });
  return cell.valign ? cell : { ...cell, valign: "bottom" };
}

function makeCell(content: unknown, path: Path, options: ReturnType<typeof cellOptions>): CellNode {
  const level = flowContent(content, path);
  const children = options.rotate ? rotated(level, options.rotate) : level;
  return {
    brand: BRAND,
    kind: "cell",
    depth: depthOfParent(children),
    children,
    colSpan: options.colSpan ?? 1,
    rowSpan: options.rowSpan ?? 1,
    scope: options.scope,
    wrap: options.wrap,
    valign: options.valign,
    background: options.background,
    padding: options.padding,
    border: options.border,
    style: alignedStyle(options),
    sizes: options.width === undefined ? undefined : { width: options.width },
    box: undefined,
  };
}

/** A table's cell with options of its own. */
export function cell(content: Content, options?: CellOptions): CellNode {
  return Object.freeze(makeCell(content, "content", cellOptions(options, "")));
}

const isCell = (value: unknown): value is CellNode => isBranded(value) && value.kind === "cell";
const isRow = (value: unknown): value is TableRowNode => isBranded(value) && value.kind === "tableRow";
const NO_OPTIONS = {};

function makeRow(value: unknown, path: Path, options: ReturnType<typeof rowOptions>): TableRowNode {
  if (!Array.isArray(value)) throw mismatch(path, "a row", value, "pass an array of cells, or tableRow([…]).");
  if (value.length > LIMITS.columns) throw limitExceeded("columns", "The number of cells", path, "split the table.");
  const cells: (string | CellNode)[] = value.slice();
  let hasOnlyStrings = true;
  for (let index = 0; index < value.length && hasOnlyStrings; index++)
    hasOnlyStrings = typeof value[index] === "string";
  return hasOnlyStrings ? makeRowNode(cells, 0, options) : makeRowOfContent(cells, path, options);
}

function makeRowOfContent(
  values: readonly unknown[],
  path: Path,
  options: ReturnType<typeof rowOptions>,
): TableRowNode {
  const cells = Array.from(values, (item, index) => {
    if (typeof item === "string" || isCell(item)) return item;
    return isExactNumber(item) ? String(item) : makeCell(item, childPath(path, index), NO_OPTIONS);
  });
  const aligned = cells.some(isRotated) ? cells.map(atBottom) : cells;
  return makeRowNode(aligned, maxDepth(aligned), options);
}

function makeRowNode(
  cells: TableRowNode["cells"],
  depth: number,
  options: ReturnType<typeof rowOptions>,
): TableRowNode {
  return {
    brand: BRAND,
    kind: "tableRow",
    depth,
    cells,
    keepWithNext: options.keepWithNext ?? false,
    keepTogether: options.keepTogether ?? true,
    box: undefined,
    lines: undefined,
    minHeight: options.minHeight,
    breakBefore: options.breakBefore ?? false,
    background: options.background,
    style: options.text,
    data: options.data,
  };
}

/** A table's row with rules of its own. */
export function tableRow(cells: readonly TableCell[], options?: TableRowOptions): TableRowNode {
  return Object.freeze(makeRow(cells, "cells", rowOptions(options, "")));
}

/** Checks the row at `index`. Most rows of a long table hold only strings, and for those no path is made. */
export function rowAt(value: unknown, rowsPath: Path, index: number): TableRowNode {
  const isPlain =
    Array.isArray(value) && value.length <= LIMITS.columns && value.findIndex((cell) => typeof cell !== "string") < 0;
  return isPlain ? makeRowNode(value.slice(), 0, NO_OPTIONS) : row(value, childPath(rowsPath, index));
}

const row: Check<TableRowNode> = (value, path) => (isRow(value) ? value : makeRow(value, path, NO_OPTIONS));

/** One row, or several in an array that holds a `tableRow`. */
export const rowGroup: Check<Child<TableRowNode>[]> = (value, path) => {
  if (value === false || value === null || value === undefined) return [];
  if (Array.isArray(value) && value.length === 0) return [];
  if (Array.isArray(value)) checkItems(value.length, path);
  if (!Array.isArray(value) || !value.some(isRow)) return [{ node: row(value, path), steps: SAME_PATH }];
  return value.flatMap((each, index) => (each ? [{ node: row(each, childPath(path, index)), steps: [index] }] : []));
};
