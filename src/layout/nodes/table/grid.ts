// Reads a table's rows as they are needed, and finds the column of each cell.

import { OctavoError } from "../../../base/error.js";
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import type { Path } from "../../../base/path.js";
import { childPath } from "../../../base/path.js";
import type { CellNode, Child, SourceRow, TableNode, TableRowNode } from "../../../document/nodes.js";
import type { Context } from "../../core/protocol.js";

export type Cell = string | CellNode;

export const colSpanOf = (cell: Cell): number => (typeof cell === "string" ? 1 : cell.colSpan);
export const rowSpanOf = (cell: Cell): number => (typeof cell === "string" ? 1 : cell.rowSpan);

/**
 * A row in a list that grows as it is walked. A break token points into the list, so layout can go back to any row
 * that it may still need, and the rows before the token are garbage.
 */
export class GridRow {
  private following: GridRow | null | undefined | "unlinked";

  constructor(
    readonly node: TableRowNode,
    readonly path: Path,
    /** Among the rows of its part of the table. */
    readonly index: number,
    /** The column of each cell, unless the nth cell is simply in the nth column. */
    readonly columns: readonly number[] | undefined,
    /** Whether a cell spans from this row, or one above, into the next. */
    readonly joined: boolean,
    readonly given: unknown,
    private readonly read: () => GridRow | undefined,
  ) {}

  get next(): GridRow | undefined {
    if (this.following === undefined) this.following = this.read() ?? null;
    if (this.following === "unlinked") throw new Error(`Layout came back to ${this.path}, whose page is final.`);
    return this.following ?? undefined;
  }

  /**
   * Ends the list here, once this row is behind for good. A dead row among the collector's old objects would
   * otherwise keep every later one alive, until all of a long table had been copied there.
   */
  unlink(): void {
    this.following = "unlinked";
  }
}

function misshapen(summary: string, path: Path, hint: string): OctavoError {
  return new OctavoError("invalid_input", summary, { path, hint });
}

function cellCountError(has: number, count: number, path: Path): OctavoError {
  const hint =
    has > count
      ? "remove a cell, or add a column. Several header or footer rows must each be a tableRow()."
      : "add null for each empty cell, or give one a colSpan.";
  return misshapen(
    `The row's cells fill ${has} column${has === 1 ? "" : "s"}, but the table has ${count}.`,
    path,
    hint,
  );
}

/** Gives each cell the next free column. `spanned` holds, for each column, how many more rows a span from above takes. */
function assignColumns(cells: readonly Cell[], spanned: number[], path: Path): number[] {
  const asked = cells.reduce((sum, cell) => sum + colSpanOf(cell), 0);
  if (asked > LIMITS.columns) throw cellCountError(asked, spanned.length, path);
  let column = 0;
  const columns = cells.map((cell, index) => {
    while (spanned[column]) column++;
    const start = column;
    for (; column < start + colSpanOf(cell); column++) {
      if (spanned[column]) {
        throw misshapen(
          "The cell's colSpan runs into a cell that spans rows.",
          childPath(path, index),
          "shorten one of the spans.",
        );
      }
      if (column < spanned.length) spanned[column] = rowSpanOf(cell);
    }
    return start;
  });
  const filled = column > spanned.length ? column : spanned.filter(Boolean).length;
  if (filled !== spanned.length) throw cellCountError(filled, spanned.length, path);
  for (let index = 0; index < spanned.length; index++) spanned[index] = (spanned[index] ?? 1) - 1;
  return columns;
}

interface Read {
  readonly row: TableRowNode;
  readonly path: Path;
  readonly given: unknown;
}

function linkRows(pull: () => Read | undefined, count: number): GridRow | undefined {
  const spanned = new Array<number>(count).fill(0);
  let index = 0;
  let spanning: Path | undefined;
  const read = (): GridRow | undefined => {
    const pulled = pull();
    if (!pulled) {
      if (spanning) throw misshapen("A cell's rowSpan runs past the last row.", spanning, "shorten the span.");
      return undefined;
    }
    const { row, path, given } = pulled;
    const plain = !spanning && row.cells.every((cell) => colSpanOf(cell) === 1 && rowSpanOf(cell) === 1);
    if (plain && row.cells.length !== count) throw cellCountError(row.cells.length, count, path);
    const columns = plain ? undefined : assignColumns(row.cells, spanned, path);
    spanning = !plain && spanned.some(Boolean) ? (spanning ?? path) : undefined;
    return new GridRow(row, path, index++, columns, spanning !== undefined, given, read);
  };
  return read();
}

/** The rows of a header, a footer or a carried sum. */
export function linkGroup(rows: readonly Child<TableRowNode>[], path: Path, count: number): GridRow | undefined {
  let index = 0;
  return linkRows(() => {
    const child = rows[index++];
    return child && { row: child.node, path: childPath(path, child.steps), given: child.node };
  }, count);
}

/** A table's rows, and how many columns they have. */
export class Grid {
  readonly count: number;
  readonly header: GridRow | undefined;
  readonly continued: GridRow | undefined;
  readonly footer: GridRow | undefined;
  readonly first: GridRow | undefined;
  /** What `carry` starts with. */
  readonly carried: unknown;
  /** What is prepared for the header. It is laid out on every page, so this lasts as long as the table. */
  readonly repeated: Context["prepared"] = new Map();

  constructor(
    readonly node: TableNode,
    readonly path: Path,
    context: Context,
  ) {
    const { sources } = context;
    this.carried = node.carry?.initial;
    const { source, first } = sources.open(node, path);
    const toRead = (each: SourceRow | undefined) =>
      each && { row: each.row, path: childPath(path, ["rows", each.index]), given: each.input };
    let peeked = toRead(first);
    const widest = (node.header[0]?.node ?? peeked?.row ?? node.footer[0]?.node)?.cells ?? [];
    this.count = node.columns?.length ?? widest.reduce((sum, cell) => sum + colSpanOf(cell), 0);
    if (this.count > LIMITS.columns) throw limitExceeded("columns", "The number of columns", path, "split the table.");
    this.header = linkGroup(node.header, childPath(path, "header"), this.count);
    this.continued = node.continued ? linkGroup(node.continued, childPath(path, "continued"), this.count) : this.header;
    this.footer = linkGroup(node.footer, childPath(path, "footer"), this.count);
    this.first = linkRows(() => {
      const read = peeked ?? toRead(sources.read(source));
      peeked = undefined;
      return read;
    }, this.count);
  }
}

/** The table's grid. It is kept until the table lands on a page, so that its rows are read only once. */
export function gridOf(node: TableNode, path: Path, context: Context): Grid {
  const kept = context.prepared.get(path.toString());
  // A carried sum makes a new table at the same path for each break that is tried.
  if (kept instanceof Grid && kept.node === node) return kept;
  const grid = new Grid(node, path, context);
  context.prepared.set(path.toString(), grid);
  return grid;
}

/** The context for a header's rows. Cells of plain text have nothing to prepare. */
export function forHeader({ header, continued }: TableNode, prepared: Context["prepared"], context: Context): Context {
  const holdsNodes = ({ node }: Child<TableRowNode>) => node.depth > 1;
  return header.some(holdsNodes) || continued?.some(holdsNodes) ? { ...context, prepared } : context;
}
