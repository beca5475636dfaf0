// Finds the fewest insertions and deletions that turn one list into another, by Myers' diff algorithm.
//
// Think of a grid in which a step to the right deletes an item of `before`, a step down inserts an item of `after`, and
// a diagonal step over equal items is free. Diagonal `k` holds the points where x - y = k. For d = 0, 1, 2… edits,
// `rows[d]` records the furthest x that can be reached on each diagonal. When a path reaches the far corner, we follow
// the rows back to recover its edits.

/** `before[from..to)` became `after[start..end)`. */
export interface ListEdit {
  from: number;
  to: number;
  start: number;
  end: number;
}

/** The time grows with this limit times the lists' length, and the memory with its square. */
const MAX_EDITS = 1500;

/** Whether the best way to diagonal `k` is an insertion. `row` holds diagonals from -(d - 1) to d - 1. */
function isInsertion(row: Int32Array, d: number, k: number): boolean {
  return k === -d || (k !== d && (row[k + d - 2] ?? 0) < (row[k + d] ?? 0));
}

/** Follows the path back from the far corner, and joins edits that touch. */
function backtrack(rows: readonly Int32Array[], lastDiagonal: number): ListEdit[] {
  const edits: ListEdit[] = [];
  let k = lastDiagonal;
  for (const [index, row] of [...rows.entries()].reverse()) {
    const inserts = isInsertion(row, index + 1, k);
    k += inserts ? 1 : -1;
    const from = row[k + index] ?? 0;
    const edit = { from, to: inserts ? from : from + 1, start: from - k, end: from - k + (inserts ? 1 : 0) };
    const next = edits.at(-1);
    if (next?.from === edit.to && next.start === edit.end) Object.assign(next, { from, start: edit.start });
    else edits.push(edit);
  }
  return edits.reverse();
}

/** Returns undefined if the lists differ by more than `MAX_EDITS` items. */
export function diffLists(before: readonly string[], after: readonly string[]): ListEdit[] | undefined {
  const rows: Int32Array[] = [];
  for (let d = 0; d <= MAX_EDITS; d++) {
    const last = rows.at(-1);
    const row = new Int32Array(2 * d + 1);
    for (let k = -d; k <= d; k += 2) {
      let x = 0;
      if (last) x = isInsertion(last, d, k) ? (last[k + d] ?? 0) : (last[k + d - 2] ?? 0) + 1;
      while (x < before.length && before[x] === after[x - k]) x++;
      if (x >= before.length && x - k >= after.length) return backtrack(rows, k);
      row[k + d] = x;
    }
    rows.push(row);
  }
  return undefined;
}
