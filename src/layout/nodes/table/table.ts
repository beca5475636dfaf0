// A table's part of one page: its header, the sum brought forward, and the rows that `page-breaks.ts` chooses.
//
// Most tables have room for their numbers, and measuring every column would slow them all. So a page is laid out with the
// columns as they are. Only if a cell then finds its column too narrow is it laid out again, with `fit-numbers.ts`.
import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { NO_STROKE } from "../../../base/paint.js";
import type { TableNode } from "../../../document/nodes.js";
import { boxFrame, FLAG } from "../../../frame/frame.js";
import { BREAK, type Constraints, constrain, startOf } from "../../core/constraints.js";
import type { LayoutContext, NodeKind, StatedSize } from "../../core/context.js";
import { addDiagnostic, breakIgnored, NUMBER_TOO_WIDE } from "../../core/diagnostics.js";
import {
  type BreakToken,
  emptyFragment,
  type LayoutResult,
  makeFragment,
  refuse,
  tagOfPart,
  type WidthRefusal,
} from "../../core/fragment.js";
import type { PreparedNodes } from "../../core/prepared.js";
import { withSmallerPictures } from "../../core/shrink-pictures.js";
import { CellStyles } from "./cell-styles.js";
import { measureTable, ROWS_MEASURED, sizeColumns } from "./column-sizing.js";
import { fitNumbers } from "./fit-numbers.js";
import { framesOfRows, TableTags } from "./frames.js";
import { carriedRows, type GridRow, gridOf, headerContext } from "./grid.js";
import { type BodyPosition, RowBreaker } from "./page-breaks.js";
import { type ColumnGeometry, layoutRowGroup, type WidthFindings } from "./rows.js";

/** What holds for a table from one page to the next. It leaves out the first row, so that placed rows can be freed. */
interface TablePlan {
  readonly styles: CellStyles;
  readonly edges: readonly number[];
  /** The width that the columns were sized for. */
  readonly available: number;
  readonly continued: GridRow | undefined;
  readonly footer: GridRow | undefined;
  readonly preparedHeader: PreparedNodes;
  /** The first row from which the columns may be fitted to the numbers again. */
  readonly nextRefitRow: number;
}

class TableToken implements BreakToken {
  readonly index: number;

  constructor(
    readonly plan: TablePlan,
    readonly position: BodyPosition,
    /** The first row of the page before. */
    private readonly previousFirst: GridRow | undefined,
  ) {
    this.index = position.row?.index ?? -1;
  }

  release(): void {
    if (this.previousFirst !== this.position.row) this.previousFirst?.unlink();
  }
}

/** What a table has to place, from this page on. */
interface TableRemainder {
  readonly fits: true;
  readonly plan: TablePlan;
  readonly position: BodyPosition;
  readonly header: GridRow | undefined;
  readonly isResumed: boolean;
  /** About the widths of its columns. */
  readonly diagnostic: DiagnosticInit | undefined;
}

function startTable(
  node: TableNode,
  { path, style, width }: Constraints,
  stated: StatedSize,
  context: LayoutContext,
): TableRemainder | WidthRefusal {
  const grid = gridOf(node, path, context);
  const columns = sizeColumns(grid, new CellStyles(node, grid.columnCount, style, width, path), stated.width, context);
  if (!columns.fits) return columns;
  const { styles, edges, diagnostic } = columns;
  const { header, continued, footer, preparedHeader } = grid;
  const plan = { styles, edges, available: width, continued, footer, preparedHeader, nextRefitRow: 0 };
  return {
    fits: true,
    plan,
    position: { row: grid.first, open: [], sum: grid.sum },
    header,
    isResumed: false,
    diagnostic,
  };
}

function resumeTable({ plan, position }: TableToken): TableRemainder {
  return { fits: true, plan, position, header: plan.continued, isResumed: true, diagnostic: undefined };
}

/** The plan's edges for the width at hand. A sidebar's table may go on in a region of another width. */
function edgesIn({ edges, available }: TablePlan, width: number): readonly number[] {
  return available === width ? edges : edges.map((edge) => Math.floor((edge * width) / available));
}

/** Each table that is refitted lays out the tables inside it again, so only this many within each other are refitted. */
const MAX_REFIT_DEPTH = 2;

/** The remainder with columns that hold the numbers of the coming rows. Undefined if other columns would not help. */
function refit(
  node: TableNode,
  rest: TableRemainder,
  constraints: Constraints,
  stated: StatedSize,
  context: LayoutContext,
): TableRemainder | WidthRefusal | undefined {
  const { plan, position, header } = rest;
  const { path, width } = constraints;
  const rowIndex = position.row?.index ?? 0;
  // Rows are measured far ahead, so a number that no column can help is not measured again for each page.
  if (rowIndex < plan.nextRefitRow || constraints.refitDepth >= MAX_REFIT_DEPTH) return undefined;
  const sample = {
    ...plan,
    node,
    path,
    columnCount: plan.edges.length - 1,
    header,
    first: position.row,
    sum: position.sum,
  };
  const columns = fitNumbers(
    sample,
    plan.styles,
    edgesIn(plan, width),
    Math.min(width, stated.width ?? width),
    context,
  );
  if (!columns.fits) return columns;
  const { styles, edges, diagnostic = rest.diagnostic } = columns;
  return {
    ...rest,
    plan: { ...plan, styles, edges, available: width, nextRefitRow: rowIndex + ROWS_MEASURED / 2 },
    diagnostic,
  };
}

/** One attempt at a page. Its result counts only if no cell refused its width. */
function layoutPage(rest: TableRemainder, geometry: ColumnGeometry, token: BreakToken | undefined): LayoutResult {
  const { plan, position, header, isResumed } = rest;
  const {
    node,
    styles: { rules },
    edges,
    constraints,
    context,
  } = geometry;
  const { path, x } = constraints;
  const top = startOf(constraints);
  const forHeader = headerContext(node, plan.preparedHeader, context);
  const above = layoutRowGroup(
    header,
    top + rules.top.width,
    NO_STROKE,
    forHeader === context ? geometry : { ...geometry, context: forHeader },
  );
  const bottomOfAbove = () => above.at(-1)?.bottom ?? top + rules.top.width;
  let rule = header ? rules.header : NO_STROKE;
  if (isResumed && node.carry) {
    const rows = carriedRows(node.carry, "brought", position.sum, path, edges.length - 1);
    const brought = layoutRowGroup(rows, bottomOfAbove(), rule, geometry);
    for (const row of brought) above.push(row);
    if (brought.length > 0) rule = rules.horizontal;
  }

  const bodyTop = bottomOfAbove();
  const limit = constraints.bottom - rules.bottom.width;
  const overhead = bodyTop - top + rules.bottom.width;
  const area = { geometry, footer: plan.footer, top: bodyTop, limit, rule, overhead, isResumed };
  const chooseWithin = (within: Constraints) =>
    new RowBreaker(position, { ...area, geometry: { ...geometry, constraints: within } }).choose();
  const chosen = new RowBreaker(position, area).choose();
  const page = chosen.fits ? chosen : (withSmallerPictures(constraints, chooseWithin) ?? chosen);
  if (!page.fits && header && overhead > constraints.regionHeight) return refuse("row", header.path, () => overhead);
  if (!page.fits) return header || page.inner ? page : { ...page, headerHeight: 0 };

  const bottom = (page.rows.at(-1)?.bottom ?? bodyTop) + rules.bottom.width;
  const ignoredBreak =
    constraints.allowedBreak === BREAK.page ? undefined : page.rows.find(({ row }) => row.node.breakBefore);
  const diagnostics = addDiagnostic(
    addDiagnostic(rest.diagnostic && [rest.diagnostic], page.diagnostic),
    ignoredBreak && breakIgnored(ignoredBreak.row.path),
  );
  const next = page.next && new TableToken(plan, page.next, position.row);
  const tags = context.isTagged ? new TableTags(above, isResumed ? position : undefined, page.next) : undefined;
  const rect = { x, y: top, width: edges.at(-1) ?? 0, height: bottom - top };
  const frame = boxFrame("table", path, rect, framesOfRows(above.concat(page.rows), geometry, tags), {
    decoration: { border: rules },
    tag: tags && tagOfPart(token, next),
    diagnostics,
    flags: rest.diagnostic?.reason === NUMBER_TOO_WIDE ? FLAG.numberShrunk : 0,
  });
  return makeFragment({ frames: [frame], top, bottom, next, end: page.end });
}

function layoutTable(
  node: TableNode,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  stated: StatedSize,
): LayoutResult {
  const rest = token instanceof TableToken ? resumeTable(token) : startTable(node, constraints, stated, context);
  if (!rest.fits) return rest;
  if (!rest.header && !rest.position.row && !rest.plan.footer) return emptyFragment(constraints);

  const attempt = (remainder: TableRemainder, within: Constraints) => {
    const { plan } = remainder;
    const findings: WidthFindings = { needsRefit: false, refusal: undefined };
    const geometry = {
      node,
      styles: plan.styles,
      edges: edgesIn(plan, within.width),
      constraints: within,
      context,
      findings,
    };
    const result = layoutPage(remainder, geometry, token);
    return { result: findings.refusal ?? result, needsRefit: findings.needsRefit };
  };
  const { result, needsRefit } = attempt(rest, constraints);
  const refitted = needsRefit ? refit(node, rest, constraints, stated, context) : undefined;
  if (!refitted?.fits) return refitted ?? result;
  return attempt(refitted, constrain(constraints, { refitDepth: constraints.refitDepth + 1 })).result;
}

export const tableKind: NodeKind<TableNode> = {
  layout: layoutTable,
  measure: measureTable,
  makesOwnFrame: true,
  sizing: "shrinkToFit",
};
