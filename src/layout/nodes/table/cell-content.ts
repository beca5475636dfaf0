// Measures and lays out what is in one cell, inside its padding and border.

import type { Path } from "../../../base/path.js";
import type { ComputedStyle } from "../../../text/style.js";
import type { WidthRange } from "../../../text/width-range.js";
import type { Constraints } from "../../core/constraints.js";
import type { LayoutContext } from "../../core/context.js";
import type { BreakToken, LayoutResult } from "../../core/fragment.js";
import { layoutChildren, measureChildren } from "../../core/stack.js";
import type { GridCell } from "./grid.js";

export function measureCellContent(
  cell: GridCell,
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
): WidthRange {
  return typeof cell === "string"
    ? context.measure(cell, style, path, context)
    : measureChildren(cell, style, path, context);
}

export function layoutCellContent(
  cell: GridCell,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  return typeof cell === "string"
    ? context.layout(cell, constraints, token, context)
    : layoutChildren(cell, constraints, token, context);
}
