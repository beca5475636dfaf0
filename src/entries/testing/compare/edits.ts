// The fewest edits that turn one list into another, by Myers' algorithm.

/** `before[from..to)` became `after[start..end)`. */
export interface Edit {
  from: number;
  to: number;
  start: number;
  end: number;
}

/** Time grows with this times the lists' length, and memory with its square. */
const MOST_EDITS = 1500;

/** Whether the best way to diagonal `k` is an insertion. `row` holds diagonals from -(d - 1) to d - 1. */
function isInsertion(row: Int32Array, d: number, k: number): boolean {
  return k === -d || (k !== d && (row[k + d - 2] ?? 0) < (row[k + d] ?? 0));
}

function traced(rows: readonly Int32Array[], lastDiagonal: number): Edit[] {
  const edits: Edit[] = [];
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

/** Undefined for lists that have too little in common. */
export function editsOf(before: readonly string[], after: readonly string[]): Edit[] | undefined {
  const rows: Int32Array[] = [];
  for (let d = 0; d <= MOST_EDITS; d++) {
    const last = rows.at(-1);
    const row = new Int32Array(2 * d + 1);
    for (let k = -d; k <= d; k += 2) {
      let x = 0;
      if (last) x = isInsertion(last, d, k) ? (last[k + d] ?? 0) : (last[k + d - 2] ?? 0) + 1;
      while (x < before.length && before[x] === after[x - k]) x++;
      if (x >= before.length && x - k >= after.length) return traced(rows, k);
      row[k + d] = x;
    }
    rows.push(row);
  }
  return undefined;
}
