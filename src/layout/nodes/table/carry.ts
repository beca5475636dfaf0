// The caller's running sum, and the rows that show it. `path` is the table's.

import { callBack } from "../../../base/callback.js";
import type { Path } from "../../../base/path.js";
import { childPath } from "../../../base/path.js";
import type { CarrySpec } from "../../../document/nodes.js";
import { type GridRow, linkGroup } from "./grid.js";

export function addRow(carry: CarrySpec, sum: unknown, row: GridRow, path: Path): unknown {
  return callBack(childPath(path, ["carry", "add"]), () => carry.add(sum, row.given, row.index));
}

export function carriedRows(
  carry: CarrySpec,
  kind: "forward" | "brought",
  sum: unknown,
  path: Path,
  columns: number,
): GridRow | undefined {
  const at = childPath(path, ["carry", kind]);
  return linkGroup(carry[kind](sum, at), at, columns);
}
