// The width of a column, in a table or a row.

import {
  type Check,
  type Checked,
  integerFrom,
  invalid,
  isRecord,
  mismatch,
  numberFrom,
  oneOf,
} from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { positiveLength } from "./length.js";

const count = integerFrom(1);

export const columnCount: Check<number> = (value, path) => {
  if (count(value, path) <= LIMITS.columns) return count(value, path);
  throw limitExceeded("columns", "The number of columns", path, "use fewer.");
};

export const COLUMN_WIDTH = { fixed: positiveLength, share: numberFrom(0.000001, 1_000_000), auto: oneOf(true) };

/** Checks a column with `check`, and then that it has at most one of `fixed`, `share` and `auto`. */
export function checkColumn<T extends Checked<typeof COLUMN_WIDTH>>(check: Check<T>, value: unknown, path: Path): T {
  if (!isRecord(value)) throw mismatch(path, "a column", value, "pass { fixed: 100 }, { share: 1 } or { auto: true }.");
  const column = check(value, path);
  if ([column.fixed, column.share, column.auto].filter((each) => each !== undefined).length > 1) {
    throw invalid(path, "A column has more than one width.", 'keep one of "fixed", "share" and "auto".');
  }
  return column;
}
