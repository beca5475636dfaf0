// How wide each column is.

import type { DiagnosticInit } from "../../../base/diagnostic.js";
import type { Path } from "../../../base/path.js";
import { childPath } from "../../../base/path.js";
import { inPoints, resolveExtent, SLACK } from "../../../base/units.js";
import type { TableNode } from "../../../document/nodes.js";
import { overflow } from "../../core/overflow.js";
import type { Context } from "../../core/protocol.js";
import { apportion, fitContent, isOverfull, narrowed, sum, widthOfShares } from "../../core/shares.js";
import type { Grid } from "./grid.js";
import type { Look } from "./look.js";
import { measureColumns } from "./measure.js";

export interface Columns {
  /** From the table's left edge; one more than there are columns. */
  readonly edges: readonly number[];
  readonly note: DiagnosticInit | undefined;
}

export function sizeColumns(
  node: TableNode,
  grid: Grid,
  look: Look,
  available: number,
  path: Path,
  context: Context,
): Columns {
  const specs = Array.from({ length: grid.count }, (_, column) => node.columns?.[column]);
  const asked = node.width === undefined ? available : resolveExtent(node.width, available);
  const total = Math.min(asked, available);
  const shares = specs.map((spec) => spec?.share ?? 0);
  let fixed = specs.map((spec) => resolveExtent(spec?.fixed ?? 0, total));

  let note: DiagnosticInit | undefined;
  const overfull = isOverfull(specs, fixed, total);
  if (overfull || asked > available + SLACK) {
    const needs = overfull ? sum(fixed) : asked;
    const what = overfull ? "The fixed columns take" : "The table's width is";
    const summary = `${what} ${inPoints(needs)}, but the table has ${inPoints(total)} for all its columns.`;
    const excess = {
      summary,
      path: childPath(path, overfull ? "columns" : "width"),
      hint: "narrow it",
      needs,
      has: total,
    };
    note = overflow(context.relax, excess, "It is narrowed to fit.");
    if (overfull) fixed = narrowed(specs, fixed, total);
  }

  const free = Math.max(0, total - sum(fixed));
  const hasShares = sum(shares) > 0;
  const sizing = specs.map((spec, column) => (spec?.share ? "rest" : spec?.fixed ? (fixed[column] ?? 0) : "content"));
  const measures = measureColumns(grid, look, sizing, context);
  const mins = specs.map((spec) => (spec?.share ? resolveExtent(spec.min, total) : 0));
  const kept = sum(mins) > 0 ? Math.min(widthOfShares(mins, shares), Math.round(0.9 * free)) : 0;
  const auto = fitContent(measures, free - kept, hasShares && kept === 0);
  const stretch = node.width === undefined ? [] : sum(auto) > 0 ? auto : fixed;
  const rest = apportion(free - sum(auto), hasShares ? shares : stretch);
  const edges = [0];
  for (const column of specs.keys()) {
    edges.push((edges[column] ?? 0) + (fixed[column] ?? 0) + (auto[column] ?? 0) + (rest[column] ?? 0));
  }
  return { edges, note };
}
