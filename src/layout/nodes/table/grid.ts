// Reads a table's rows as they are needed, and finds the column of each cell.

import { callBack } from "../../../base/callback.js";
import { invalid } from "../../../base/check.js";
import type { OctavoError } from "../../../base/error.js";
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import { childPath, type Path } from "../../../base/path.js";
import type { CarrySpec, CellNode, Child, SourceRow, TableNode, TableRowNode } from "../../../document/nodes.js";
import type { LayoutContext } from "../../core/context.js";
import { PreparedNodes } from "../../core/prepared.js";

export type GridCell = string | CellNode;

export const colSpanOf = (cell: GridCell): number => (typeof cell === "string" ? 1 : cell.colSpan);
export const rowSpanOf = (cell: GridCell): number => (typeof cell === "string" ? 1 : cell.rowSpan);

/**
 * A row in a linked list that grows as it is walked. A break token points into the list, so layout can go back to any row
 * that it may still need, and the rows before the token are garbage.
 */
export class GridRow {
  private following: GridRow | null | undefined | "unlinked";

  constructor(
    readonly node: TableRowNode,
    readonly path: Path,
    /** Its index among the rows of its part of the table: the header, the body or the footer. */
    readonly index: number,
    /** The column of each cell. Undefined if the nth cell is simply in the nth column. */
    readonly columns: readonly number[] | undefined,
    /** Whether a cell spans into the next row, from this one or from one above. */
    readonly isJoinedToNext: boolean,
    /** The row as the caller wrote it. */
    readonly input: unknown,
    private readonly readNext: () => GridRow | undefined,
  ) {}

  get next(): GridRow | undefined {
    if (this.following === undefined) this.following = this.readNext() ?? null;
    if (this.following === "unlinked") throw new Error(`Layout came back to ${this.path}, whose page is final.`);
    return this.following ?? undefined;
  }

  /**
   * Ends the list here, once this row's page is final. Otherwise a dead row in the garbage collector's old generation
   * would keep every later one alive, until all of a long table had been copied there.
   */
  unlink(): void {
    this.following = "unlinked";
  }
}

function cellCountError(has: number, columnCount: number, path: Path): OctavoError {
  const hint =
    has > columnCount
      ? "remove a cell, or add a column. Several header or footer rows must each be a tableRow()."
      : "add null for each empty cell, or give one a colSpan.";
  return invalid(
    path,
    `The row's cells fill ${has} column${has === 1 ? "" : "s"}, but the table has ${columnCount}.`,
    hint,
  );
}

/** Gives each cell the next free column. `spanned` holds, for each column, how many more rows a span from above takes. */
function assignColumns(cells: readonly GridCell[], spanned: number[], path: Path): number[] {
  const totalSpan = cells.reduce((sum, cell) => sum + colSpanOf(cell), 0);
  if (totalSpan > LIMITS.columns) throw cellCountError(totalSpan, spanned.length, path);
  let column = 0;
  const columns = cells.map((cell, index) => {
    while (spanned[column]) column++;
    const start = column;
    for (; column < start + colSpanOf(cell); column++) {
      if (spanned[column])
        throw invalid(
          childPath(path, index),
          "The cell's colSpan runs into a cell that spans rows.",
          "shorten one of the spans.",
        );
      if (column < spanned.length) spanned[column] = rowSpanOf(cell);
    }
    return start;
  });
  const filled = column > spanned.length ? column : spanned.filter(Boolean).length;
  if (filled !== spanned.length) throw cellCountError(filled, spanned.length, path);
  for (let index = 0; index < spanned.length; index++) spanned[index] = (spanned[index] ?? 1) - 1;
  return columns;
}

interface RowWithPath {
  readonly row: TableRowNode;
  readonly path: Path;
  readonly input: unknown;
}

/** The first row of a list that takes each further one from `pull`. */
function linkRows(pull: () => RowWithPath | undefined, columnCount: number): GridRow | undefined {
  const spanned = new Array<number>(columnCount).fill(0);
  let index = 0;
  /** The path of the row where the open spans began. */
  let spanStart: Path | undefined;
  const readNext = (): GridRow | undefined => {
    const pulled = pull();
    if (!pulled) {
      if (spanStart) throw invalid(spanStart, "A cell's rowSpan runs past the last row.", "shorten the span.");
      return undefined;
    }
    const { row, path, input } = pulled;
    // A row of depth 0 has only strings.
    const hasNoSpans =
      !spanStart && (row.depth === 0 || row.cells.every((cell) => colSpanOf(cell) === 1 && rowSpanOf(cell) === 1));
    if (hasNoSpans && row.cells.length !== columnCount) throw cellCountError(row.cells.length, columnCount, path);
    const columns = hasNoSpans ? undefined : assignColumns(row.cells, spanned, path);
    spanStart = !hasNoSpans && spanned.some(Boolean) ? (spanStart ?? path) : undefined;
    return new GridRow(row, path, index++, columns, spanStart !== undefined, input, readNext);
  };
  return readNext();
}

function pullGroup(rows: readonly Child<TableRowNode>[], path: Path): () => RowWithPath | undefined {
  let index = 0;
  return () => {
    const child = rows[index++];
    return child && { row: child.node, path: childPath(path, child.steps), input: child.node };
  };
}

/** The rows of a header, a footer or a carried sum. */
function linkGroup(rows: readonly Child<TableRowNode>[], path: Path, columnCount: number): GridRow | undefined {
  return linkRows(pullGroup(rows, path), columnCount);
}

/** The caller's running sum after one more row. `path` is the table's. */
export function addToSum(carry: CarrySpec, sum: unknown, row: GridRow, path: Path): unknown {
  return callBack(childPath(path, ["carry", "add"]), () => carry.add(sum, row.input, row.index));
}

/** The rows that show the running sum: "forward" at the foot of a page, and "brought" at the top of the next. */
export function carriedRows(
  carry: CarrySpec,
  kind: "forward" | "brought",
  sum: unknown,
  path: Path,
  columnCount: number,
): GridRow | undefined {
  const own = childPath(path, ["carry", kind]);
  return linkGroup(carry[kind](sum, own), own, columnCount);
}

/** A table's rows, and how many columns they have. */
export class Grid {
  readonly columnCount: number;
  readonly header: GridRow | undefined;
  /** The header of each page after the first. */
  readonly continued: GridRow | undefined;
  readonly footer: GridRow | undefined;
  readonly first: GridRow | undefined;
  /** What `carry` has added up before `first`. */
  readonly sum: unknown;
  /** What is prepared for the nodes in the header. It is laid out on every page, so this lasts as long as the table. */
  readonly preparedHeader = new PreparedNodes();

  /** With `unrepeated`, the header's or the footer's rows are part of the body, so they stand once and may split. */
  constructor(
    readonly node: TableNode,
    readonly path: Path,
    { rowSources }: LayoutContext,
    unrepeated?: { readonly header: boolean; readonly footer: boolean },
  ) {
    this.sum = node.carry?.initial;
    const { source, first } = rowSources.open(node, path);
    const rowsPath = childPath(path, "rows");
    const withPath = (each: SourceRow | undefined) =>
      each && { row: each.row, path: childPath(rowsPath, each.index), input: each.input };
    let peeked = withPath(first);
    const firstCells = (node.header[0]?.node ?? peeked?.row ?? node.footer[0]?.node)?.cells ?? [];
    const count = node.columns?.length ?? firstCells.reduce((sum, cell) => sum + colSpanOf(cell), 0);
    if (count > LIMITS.columns) throw limitExceeded("columns", "The number of columns", path, "split the table.");
    if (node.tooWide === "split" && count > 0 && node.keyColumns >= count) {
      const summary = "All of the table's columns are key columns.";
      throw invalid(childPath(path, "keyColumns"), summary, "leave some columns to split.");
    }
    this.columnCount = count;
    const pullFrom = (group: "header" | "footer") => pullGroup(node[group], childPath(path, group));
    const before = unrepeated?.header ? pullFrom("header") : undefined;
    const after = unrepeated?.footer ? pullFrom("footer") : undefined;
    this.header = before ? undefined : linkRows(pullFrom("header"), count);
    this.continued = node.continued ? linkGroup(node.continued, childPath(path, "continued"), count) : this.header;
    this.footer = after ? undefined : linkRows(pullFrom("footer"), count);
    const pullBody = () => {
      const row = peeked ?? withPath(rowSources.read(source));
      peeked = undefined;
      return row;
    };
    this.first = linkRows(unrepeated ? () => before?.() ?? pullBody() ?? after?.() : pullBody, count);
  }
}

/** The table's grid. It is kept until the table starts on a page, so that its rows are read only once. */
export function gridOf(node: TableNode, path: Path, context: LayoutContext): Grid {
  const prepared = context.prepared.get(path);
  // A table inside a carried sum is a new node at the same path for each break that is tried.
  if (prepared instanceof Grid && prepared.node === node) return prepared;
  const grid = new Grid(node, path, context);
  context.prepared.set(path, grid);
  return grid;
}

/** The context for a header's rows. Cells of plain text have nothing to prepare. */
export function headerContext(
  { header, continued }: TableNode,
  prepared: PreparedNodes,
  context: LayoutContext,
): LayoutContext {
  const holdsNodes = ({ node }: Child<TableRowNode>) => node.depth > 1;
  return header.some(holdsNodes) || continued?.some(holdsNodes) ? { ...context, prepared } : context;
}
