// What the rows and cells of one page are to a tagged file.
import type { TagInfo } from "../../../frame/frame.js";
import type { Position } from "./breaks.js";
import { colSpanOf, type GridRow, rowSpanOf } from "./grid.js";
import type { LaidRow, OpenCell } from "./rows.js";

const holds = (cells: readonly OpenCell[] | undefined, { row, index }: OpenCell) =>
  cells !== undefined && cells.length > 0 && cells.some((each) => each.row === row && each.index === index);

/** Of the rows that a cell spans, those with a cell of their own. PDF/UA has no way to say that a row has none. */
function rowsOf({ cell, row: first }: OpenCell): number {
  let count = 1;
  let row: GridRow | undefined = first;
  for (let left = rowSpanOf(cell) - 1; left > 0 && (row = row?.next); left--) if (row.node.cells.length > 0) count++;
  return count;
}

export class TableMeanings {
  constructor(
    /** The rows above the body. */
    private readonly above: readonly LaidRow[],
    /** Where the body stood before this page, unless this is the first, and after it, unless this is the last. */
    private readonly from: Position | undefined,
    private readonly to: Position | undefined,
  ) {}

  /** A header is content once. Its repeats, and the sums that are carried, come only of the page's end. */
  ofRow(laid: LaidRow): TagInfo | undefined {
    const { row } = laid;
    const { from, to } = this;
    const isCovered = row.node.cells.length === 0;
    if (laid.part === "frame") {
      if (this.above.includes(laid)) return from ? { artifact: "always" } : { scope: "column", isCovered };
      // Under the body stands the sum carried forward or, where the table ends, its footer.
      return to ? { artifact: "always" } : { isCovered };
    }
    if (isCovered) return { isCovered };
    // A page's first row may be a new one, in which case no earlier part of it is found.
    if (row !== from?.row && row !== to?.row) return undefined;
    return { resumes: row === from?.row, continues: row === to?.row };
  }

  ofCell(open: OpenCell): TagInfo | undefined {
    const { cell } = open;
    const resumes = holds(this.from?.open, open);
    const goesOn = holds(this.to?.open, open);
    if (typeof cell === "string" && !resumes && !goesOn) return undefined;
    const scope = typeof cell === "string" ? undefined : cell.scope;
    return { resumes, continues: goesOn, scope, colSpan: colSpanOf(cell), rowSpan: resumes ? 1 : rowsOf(open) };
  }
}
