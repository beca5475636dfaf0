// A table's part of one page: its header, the sum brought forward, and the rows that `page-breaks.ts` chooses.
//
// Most tables have room for their numbers, and measuring every column would slow them all. So a page is laid out with the
// columns as they are. Only if a cell then finds its column too narrow is it laid out again, with `fit-numbers.ts`.
// `too-wide.ts` and `split.ts` apply the option `tooWide`. With `tableLayout`, the files `css-*.ts` size the columns instead.
import { NO_STROKE, type Stroke } from "../../../base/paint.js";
import { inPoints, TOLERANCE } from "../../../base/units.js";
import type { TableNode } from "../../../document/nodes.js";
import { boxFrame, FLAG } from "../../../frame/frame.js";
import { edgesOf } from "../../core/column-widths.js";
import { BREAK, type Constraints, constrain, startOf } from "../../core/constraints.js";
import type { LayoutContext, NodeKind, StatedSize } from "../../core/context.js";
import { addDiagnostic, breakIgnored, NUMBER_TOO_WIDE } from "../../core/diagnostics.js";
import {
  type BreakToken,
  emptyFragment,
  type LayoutResult,
  lacksWidth,
  makeFragment,
  refuse,
  refuseWidth,
  tagOfPart,
  type WidthRefusal,
} from "../../core/fragment.js";
import { relaxable } from "../../core/overflow.js";
import { withSmallerPictures } from "../../core/shrink-pictures.js";
import { CellStyles } from "./cell-styles.js";
import {
  measureColumns,
  measureTable,
  ROWS_MEASURED,
  type RowSample,
  type SizedColumns,
  sizeColumns,
  tableToSize,
} from "./column-sizing.js";
import { planRowHeights } from "./css-heights.js";
import { cssColumnEdges } from "./css-sizing.js";
import { fitNumbers, shrinkToFit } from "./fit-numbers.js";
import { framesOfRows, TableTags } from "./frames.js";
import { carriedRows, Grid, type GridRow, gridOf, headerContext } from "./grid.js";
import { type BodyPosition, RowBreaker } from "./page-breaks.js";
import type { TablePlan, TableRemainder } from "./remainder.js";
import { type ColumnGeometry, cellsInPart, layoutRowGroup, measureRowHeights, type WidthFindings } from "./rows.js";
import { layoutSplitTable } from "./split.js";
import { divideColumns, fitWideTable, refuseShrinking } from "./too-wide.js";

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

/** The table before its first page, with these columns. */
function startTable(
  grid: Grid,
  { styles, edges, fractions, diagnostic }: SizedColumns,
  available: number,
  rowHeights?: TablePlan["rowHeights"],
): TableRemainder {
  const { header, continued, footer, preparedHeader } = grid;
  const plan = { styles, edges, fractions, rowHeights, available, continued, footer, preparedHeader, nextRefitRow: 0 };
  const position = { row: grid.first, open: [], sum: grid.sum };
  return { fits: true, plan, position, header, isResumed: false, diagnostic };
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

function sampleOf({ node, constraints }: TableCall, { plan, position, header }: TableRemainder): RowSample {
  const { path } = constraints;
  return { ...plan, node, path, columnCount: plan.edges.length - 1, header, first: position.row, sum: position.sum };
}

/** The remainder with columns that hold the numbers of the coming rows. Undefined if other columns would not help. */
function refit(call: TableCall, rest: TableRemainder): TableRemainder | WidthRefusal | undefined {
  const { node, constraints, context } = call;
  const { plan, position } = rest;
  const { width } = constraints;
  const rowIndex = position.row?.index ?? 0;
  // Rows are measured far ahead, so a number that no column can help is not measured again for each page.
  if (node.tableLayout || rowIndex < plan.nextRefitRow || constraints.refitDepth >= MAX_REFIT_DEPTH) return undefined;
  const sample = sampleOf(call, rest);
  const total = widthOf(call);
  let columns = fitNumbers(sample, plan.styles, edgesIn(plan, width), total, context);
  // These two do not let a table shrink. The refusal makes one that may split do so.
  const keepsSize =
    node.tooWide === "error" ||
    (node.tooWide === "split" && !plan.styles.part && sample.columnCount > node.keyColumns + 1);
  if (keepsSize && columns.fits && columns.styles.scale < plan.styles.scale)
    columns = refuseShrinking({ sample, styles: plan.styles, total, context, core: COLUMN_FUNCTIONS }, columns);
  if (!columns.fits) return columns;
  const { styles, edges, fractions, diagnostic = rest.diagnostic } = columns;
  return {
    ...rest,
    plan: { ...plan, styles, edges, fractions, available: width, nextRefitRow: rowIndex + ROWS_MEASURED / 2 },
    diagnostic,
  };
}

const halfOfWidest = (strokes: readonly Stroke[] = []) =>
  Math.round(strokes.reduce((widest, { width }) => Math.max(widest, width), 0) / 2);

/**
 * The space above a page's rows, and under them if the table goes on. In a browser there is none where a page cuts the
 * table, except inside a span and under a repeated footer. A repeated row also needs room for its collapsed borders.
 */
function spacesAtCuts({ plan, position, header, isResumed }: TableRemainder): [number, number] {
  const { rules, lines } = plan.styles;
  const isInSpan = !header && position.open.length > 0 && position.open.every(({ row }) => row !== position.row);
  return [
    isResumed && !isInSpan ? lines.top.width + halfOfWidest(header?.node.lines?.above) : rules.top.width,
    plan.footer ? rules.bottom.width + halfOfWidest(plan.footer.node.lines?.below) : lines.bottom.width,
  ];
}

/** One attempt at a page. Its result counts only if no cell refused its width. */
function layoutPage(
  rest: TableRemainder,
  geometry: ColumnGeometry,
  token: BreakToken | undefined,
  stopAt: GridRow | undefined,
): LayoutResult {
  const { plan, position, header, isResumed } = rest;
  const {
    node,
    styles: { rules, lines, part },
    edges,
    constraints,
    context,
  } = geometry;
  const { path, x } = constraints;
  const top = startOf(constraints);
  const [spaceAbove, spaceAtCut] = constraints.style.followsCss
    ? spacesAtCuts(rest)
    : [rules.top.width, rules.bottom.width];
  const forHeader = headerContext(node, plan.preparedHeader, context);
  const above = layoutRowGroup(
    header,
    top + spaceAbove,
    NO_STROKE,
    forHeader === context && !geometry.fractions ? geometry : { ...geometry, fractions: undefined, context: forHeader },
  );
  const bottomOfAbove = () => above.at(-1)?.bottom ?? top + spaceAbove;
  let rule = header ? rules.header : NO_STROKE;
  if (isResumed && node.carry) {
    const rows = carriedRows(node.carry, "brought", position.sum, path, edges.length - 1);
    const brought = layoutRowGroup(rows, bottomOfAbove(), rule, geometry);
    for (const row of brought) above.push(row);
    if (brought.length > 0) rule = rules.horizontal;
  }

  const bodyTop = bottomOfAbove();
  const limit = constraints.bottom - spaceAtCut;
  const overhead = bodyTop - top + rules.bottom.width;
  const area = { geometry, footer: plan.footer, top: bodyTop, limit, rule, overhead, isResumed, stopAt };
  const chooseWithin = (within: Constraints) =>
    new RowBreaker(position, { ...area, geometry: { ...geometry, constraints: within } }).choose();
  const chosen = new RowBreaker(position, area).choose();
  const page = chosen.fits ? chosen : (withSmallerPictures(constraints, chooseWithin) ?? chosen);
  if (!page.fits && header && overhead > constraints.regionHeight) return refuse("row", header.path, () => overhead);
  if (!page.fits) return header || page.inner ? page : { ...page, headerHeight: 0 };

  const rowsBottom = page.rows.at(-1)?.bottom ?? bodyTop;
  const bottom = Math.min(constraints.bottom, rowsBottom + (page.next ? spaceAtCut : rules.bottom.width));
  const ignoredBreak =
    constraints.allowedBreak === BREAK.page ? undefined : page.rows.find(({ row }) => row.node.breakBefore);
  const diagnostics = addDiagnostic(
    addDiagnostic(rest.diagnostic && [rest.diagnostic], page.diagnostic),
    ignoredBreak && breakIgnored(ignoredBreak.row.path),
  );
  const next = page.next && new TableToken(plan, page.next, position.row);
  const tags = context.isTagged
    ? new TableTags(above, isResumed ? position : undefined, page.next, part, edges.length - 1)
    : undefined;
  const rect = { x, y: top, width: edges.at(-1) ?? 0, height: bottom - top };
  const frame = boxFrame("table", path, rect, framesOfRows(above.concat(page.rows), geometry, tags), {
    decoration: { border: lines },
    tag: tags && tagOfPart(token, next),
    diagnostics,
    flags: rest.diagnostic?.reason === NUMBER_TOO_WIDE ? FLAG.numberShrunk : 0,
  });
  return makeFragment({ frames: [frame], top, bottom, next, end: page.end });
}

/** One call of `layoutTable`. */
interface TableCall {
  readonly node: TableNode;
  readonly constraints: Constraints;
  readonly token: BreakToken | undefined;
  readonly context: LayoutContext;
  readonly stated: StatedSize;
}

const COLUMN_FUNCTIONS = { measureColumns, fitNumbers, shrinkToFit };

const widthOf = ({ constraints: { width }, stated }: TableCall) => Math.min(width, stated.width ?? width);

/** A page of the table, or of one part of it. */
function layoutRemainder(call: TableCall, rest: TableRemainder, stopAt?: GridRow): LayoutResult {
  const { node, constraints, token, context } = call;
  const attempt = (remainder: TableRemainder, within: Constraints) => {
    const { plan } = remainder;
    const findings: WidthFindings = { needsRefit: false, refusal: undefined };
    const geometry = {
      node,
      styles: plan.styles,
      edges: edgesIn(plan, within.width),
      fractions: plan.fractions,
      rowHeights: plan.rowHeights,
      constraints: within,
      context,
      findings,
    };
    const result = layoutPage(remainder, geometry, token, stopAt);
    return { result: findings.refusal ?? result, needsRefit: findings.needsRefit };
  };
  const { result, needsRefit } = attempt(rest, constraints);
  const refitted = needsRefit ? refit(call, rest) : undefined;
  if (!refitted?.fits) return refitted ?? result;
  return attempt(refitted, constrain(constraints, { refitDepth: constraints.refitDepth + 1 })).result;
}

/** A page of a table whose columns are split. `whole` is what is left of it, unless it has split on an earlier page. */
function layoutParts(call: TableCall, whole?: TableRemainder): LayoutResult {
  const { node, constraints, token, context, stated } = call;
  let parts: TableRemainder[] = [];
  if (whole) {
    const { plan, position } = whole;
    const table = {
      sample: sampleOf(call, whole),
      styles: plan.styles.atScale(1),
      total: widthOf(call),
      context,
      core: COLUMN_FUNCTIONS,
    };
    parts = divideColumns(table, stated.width !== undefined).map(({ styles, edges, fractions }) => ({
      ...whole,
      plan: { ...plan, styles, edges, fractions, available: constraints.width, nextRefitRow: 0 },
      position: { ...position, open: cellsInPart(position.open, styles) },
      diagnostic: undefined,
    }));
  }
  return layoutSplitTable(parts, node.tooWide !== "split", constraints, token, context, {
    layout: (part, within, partContext, stopAt) =>
      layoutRemainder({ ...call, constraints: within, context: partContext }, part, stopAt),
    remainderOf: ({ next }) => (next instanceof TableToken ? resumeTable(next) : undefined),
  });
}

/** Lays out the table with all its columns side by side. One that may split does so if they turn out not to fit. */
function layoutWhole(call: TableCall, rest: TableRemainder): LayoutResult {
  const { node, constraints } = call;
  if (!rest.header && !rest.position.row && !rest.plan.footer) return emptyFragment(constraints);
  const result = layoutRemainder(call, rest);
  const maySplit = node.tooWide === "split" || node.tooWide === "shrink-then-split";
  const hasColumnsToSplit = rest.plan.edges.length - 1 > node.keyColumns + 1;
  const splits = maySplit && hasColumnsToSplit && lacksWidth(result) && constraints.refitDepth < MAX_REFIT_DEPTH;
  return splits ? layoutParts(call, rest) : result;
}

/** Where the columns are crowded, a cell that lacks width is helped by a change to the table, and not to its own content. */
function blameCrowdedColumns(refusal: WidthRefusal): WidthRefusal {
  const { overflow } = refusal;
  if (overflow.reason !== undefined) return refusal;
  const hint = 'the table is too wide, so use a wider page, fewer columns, or tooWide: "shrink" or "split"';
  return refuseWidth(relaxable({ ...overflow, hint }));
}

/** What `rowHeightsOf` has worked out for a table. */
class RememberedHeights {
  constructor(
    readonly key: string,
    readonly styles: CellStyles,
    readonly heights: TablePlan["rowHeights"],
  ) {}
}

/** The plan is remembered. It lays out the tables inside this one, so each level of nesting would double the work. */
function rowHeightsOf({ node, constraints, context, stated }: TableCall, grid: Grid, geometry: ColumnGeometry) {
  const { listedRows } = node;
  if (!listedRows) return undefined;
  const height = Math.max(stated.minHeight ?? 0, constraints.height ?? 0);
  const key = `${height} ${constraints.regionHeight} ${geometry.edges}`;
  const known = context.isRepeated ? undefined : context.cache.get(listedRows);
  if (known instanceof RememberedHeights && known.key === key && known.styles.tableStyle === constraints.style)
    return known.heights;
  const heights = planRowHeights(grid, height, geometry, measureRowHeights);
  context.cache.set(listedRows, new RememberedHeights(key, geometry.styles, heights));
  return heights;
}

/** A browser does not repeat a header or a footer that takes more than this part of a page. */
const MAX_REPEATED_SHARE = 0.25;

/** The first page of a table that has `tableLayout`. */
function layoutCssTable(call: TableCall): LayoutResult {
  const { node, constraints, context, stated } = call;
  const { path, style, width, regionHeight } = constraints;
  const grid = gridOf(node, path, context);
  const edges = cssColumnEdges(tableToSize(node, style, path, context, stated), width);
  const needs = edges.at(-1) ?? 0;
  if (needs > width + TOLERANCE && !style.followsCss) {
    const summary = `The table's columns need ${inPoints(needs)}, but it has ${inPoints(width)}.`;
    return refuseWidth({ summary, path, hint: 'narrow them, or remove "tableLayout".', needs, has: width });
  }
  const styles = new CellStyles(node, grid.columnCount, style, needs, path);
  const findings = { needsRefit: false, refusal: undefined };
  const geometry = { node, styles, edges, fractions: undefined, constraints, context, findings };
  const rowHeights = style.followsCss ? rowHeightsOf(call, grid, geometry) : undefined;
  const columns = { fits: true, styles, edges, fractions: undefined, diagnostic: undefined } as const;
  const result = layoutWhole(call, startTable(grid, columns, width, rowHeights));
  if (!style.followsCss || !node.listedRows || (result.fits && !result.next)) return result;
  const isTooTall = (first: GridRow | undefined) =>
    (layoutRowGroup(first, 0, NO_STROKE, geometry).at(-1)?.bottom ?? 0) > MAX_REPEATED_SHARE * regionHeight;
  const [header, footer] = [isTooTall(grid.header), isTooTall(grid.footer)];
  if (!header && !footer) return result;
  return layoutWhole(call, startTable(new Grid(node, path, context, { header, footer }), columns, width, rowHeights));
}

function layoutTable(
  node: TableNode,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  stated: StatedSize,
): LayoutResult {
  const call = { node, constraints, token, context, stated };
  if (token) return token instanceof TableToken ? layoutWhole(call, resumeTable(token)) : layoutParts(call);
  if (node.tableLayout) return layoutCssTable(call);

  const { path, style, width } = constraints;
  const { tooWide } = node;
  const grid = gridOf(node, path, context);
  const styles = new CellStyles(node, grid.columnCount, style, width, path);
  const givesWay = tooWide !== undefined && tooWide !== "error" && stated.width !== undefined;
  const sized = sizeColumns(grid, styles, givesWay ? widthOf(call) : stated.width, context);
  // Every table in Markdown and HTML has "shrink-then-split", so that must cost nothing where there is room.
  const isSettled =
    !tooWide || (tooWide === "shrink-then-split" && sized.fits && !sized.isCrowded && !sized.diagnostic);
  const columns = isSettled
    ? sized
    : fitWideTable({ sample: grid, styles, total: widthOf(call), context, core: COLUMN_FUNCTIONS }, sized);
  if (columns !== "split") {
    if (!columns.fits) return columns;
    const result = layoutWhole(call, startTable(grid, columns, width));
    return columns.isCrowded && tooWide === undefined && lacksWidth(result) ? blameCrowdedColumns(result) : result;
  }
  const edges = edgesOf(styles.tracks.map(() => 0));
  return layoutParts(
    call,
    startTable(grid, { fits: true, styles, edges, fractions: undefined, diagnostic: undefined }, width),
  );
}

export const tableKind: NodeKind<TableNode> = {
  layout: layoutTable,
  measure: measureTable,
  makesOwnFrame: true,
  sizing: "shrinkToFit",
};
