// Turns the rows of one page into frames: boxes for rows and cells, the lines between them, and their tags.

import { NO_STROKE, type Paint, type Sides, type Stroke } from "../../../base/paint.js";
import type { Path } from "../../../base/path.js";
import { type LengthValue, resolveLength } from "../../../base/units.js";
import { flowNodeBase, NO_CHILDREN } from "../../../document/box.js";
import type { BoxProperties, CellNode } from "../../../document/nodes.js";
import {
  type BoxFrame,
  boxFrame,
  type Frame,
  plainBoxFrame,
  type Rect,
  type RuleFrame,
  type TagInfo,
} from "../../../frame/frame.js";
import { translate } from "../../../frame/group.js";
import { verticalOffset } from "../../core/align.js";
import { makeFrame } from "../../core/box-frame.js";
import { makeFragment } from "../../core/fragment.js";
import { blockKind } from "../block.js";
import type { RowGroupKind, TablePart } from "./cell-styles.js";
import { collapsedLineFrames } from "./collapsed-lines.js";
import { colSpanOf, type GridRow, rowSpanOf } from "./grid.js";
import type { BodyPosition } from "./page-breaks.js";
import { type CellLayout, type ColumnGeometry, columnOf, leftOf, type OpenCell, type RowLayout } from "./rows.js";

const includesCell = (cells: readonly OpenCell[] | undefined, { row, index }: OpenCell) =>
  cells !== undefined && cells.length > 0 && cells.some((each) => each.row === row && each.index === index);

/** How many of the rows that a cell spans have a cell of their own. PDF/UA has no way to say that a row has none. */
function taggedRowSpan({ cell, row: first }: OpenCell): number {
  let count = 1;
  let row: GridRow | undefined = first;
  for (let left = rowSpanOf(cell) - 1; left > 0 && (row = row?.next); left--) if (row.node.cells.length > 0) count++;
  return count;
}

/** What the rows and cells of one page are in a tagged PDF. */
export class TableTags {
  constructor(
    private readonly rowsAboveBody: readonly RowLayout[],
    /** Where the body stood before this page, unless it is the first, and after this page, unless it is the last. */
    private readonly before: BodyPosition | undefined,
    private readonly after: BodyPosition | undefined,
    private readonly part: TablePart | undefined,
    private readonly columnCount: number,
  ) {}

  /** Where a table's columns are split, each row goes on from one part to the next. */
  ofRow(layout: RowLayout): TagInfo | undefined {
    const { part } = this;
    const tag = this.ofRowInPart(layout);
    if (!part || tag?.artifact) return tag;
    return {
      ...tag,
      resumes: tag?.resumes || part.start > part.keys,
      continues: tag?.continues || part.end < this.columnCount,
    };
  }

  /** A header is content once. Its repeats and the carried sums are artifacts, since only a page's end causes them. */
  private ofRowInPart(layout: RowLayout): TagInfo | undefined {
    const { row } = layout;
    const { before, after } = this;
    const isCovered = row.node.cells.length === 0;
    if (layout.kind === "outer") {
      if (this.rowsAboveBody.includes(layout)) return before ? { artifact: "always" } : { scope: "column", isCovered };
      // Under the body stands the sum carried forward or, where the table ends, its footer.
      return after ? { artifact: "always" } : { isCovered };
    }
    if (isCovered) return { isCovered };
    if (row !== before?.row && row !== after?.row) return undefined;
    // A page's first row may also be a new one. The tagger then finds no earlier part of it, and starts it.
    return { resumes: row === before?.row, continues: row === after?.row };
  }

  ofCell(open: OpenCell): TagInfo | undefined {
    const { cell } = open;
    const { part } = this;
    // A key cell, or one that spans several parts, is content only in the first.
    if (part && part.start > part.keys && columnOf(open) < part.start) return { artifact: "always" };
    const resumes = includesCell(this.before?.open, open);
    const continues = includesCell(this.after?.open, open);
    if (typeof cell === "string" && !resumes && !continues) return undefined;
    const scope = typeof cell === "string" ? undefined : cell.scope;
    return { resumes, continues, scope, colSpan: colSpanOf(cell), rowSpan: resumes ? 1 : taggedRowSpan(open) };
  }
}

function ruleFrame(
  x: number,
  y: number,
  width: number,
  height: number,
  paint: Paint,
  style?: Stroke["style"],
): RuleFrame {
  return { kind: "rule", x, y, width, height, paint, style };
}

function backgroundOf(row: GridRow, kind: RowGroupKind, { node }: ColumnGeometry): Paint | undefined {
  return row.node.background ?? (kind === "body" && row.index % 2 === 1 ? node.stripe : undefined);
}

/** Paints a row or a cell that has a `box`, by putting a block's frame round what is in it. */
function paintedAsBlock(
  box: BoxProperties,
  frames: readonly Frame[],
  place: { readonly path: Path; readonly rect: Rect; readonly border?: Sides<Stroke> | undefined },
  { styles, context }: ColumnGeometry,
): readonly Frame[] {
  const { path, rect, border } = place;
  const node = { ...flowNodeBase(NO_CHILDREN), kind: "block", gap: 0, box } as const;
  const content = makeFragment({ frames, top: rect.y, bottom: rect.y + rect.height });
  const item = { node, kind: blockKind, style: styles.tableStyle, context };
  const frame = makeFrame(item, content, undefined, { rect, path, border, dx: 0, dy: 0, diagnostics: undefined });
  const offset = (near: LengthValue | undefined, far: LengthValue = 0, size = 0) =>
    near === undefined ? -resolveLength(far, size, item.style.size) : resolveLength(near, size, item.style.size);
  return translate([frame], offset(box.x, box.layout?.right, styles.width), offset(box.y, box.layout?.bottom));
}

/** In CSS, a cell that splits has no border where it is cut. */
function slicedBorder(border: Sides<Stroke>, { open }: CellLayout, isCut: boolean): Sides<Stroke> {
  if (!open.token && !isCut) return border;
  return { ...border, top: open.token ? NO_STROKE : border.top, bottom: isCut ? NO_STROKE : border.bottom };
}

const hasWidth = ({ top, right, bottom, left }: Sides<Stroke>) =>
  top.width + right.width + bottom.width + left.width > 0;

/** The cell's content, moved down as its `valign` asks. */
function alignedContent({ frames = [], next, minBottom }: CellLayout, cell: CellNode | undefined, bottom: number) {
  const valign = next === "done" && cell?.valign !== "baseline" ? cell?.valign : undefined;
  return translate(frames, 0, verticalOffset(valign, Math.max(0, bottom - minBottom)));
}

/** With separate borders, a cell's box is narrower than its columns, and it takes its row's background. */
function separateCellFrame(
  layout: CellLayout,
  rowLayout: RowLayout,
  geometry: ColumnGeometry,
  tag: TagInfo | undefined,
): BoxFrame {
  const { bottom, kind } = rowLayout;
  const { open, path, diagnostics } = layout;
  const { cell, top, row } = open;
  const { styles, context } = geometry;
  const own = typeof cell === "string" ? undefined : cell;
  const { left, right } = styles.marginsOf(cell, columnOf(open));
  const rect = { x: layout.x + left, y: top, width: Math.max(0, layout.width - left - right), height: bottom - top };
  const background = own?.background ?? backgroundOf(row, kind, geometry);
  let border = styles.borderOf(cell, styles.styleOf(cell, columnOf(open), row, kind, context));
  const { followsCss } = styles.tableStyle;
  const isCut = Boolean(rowLayout.goesOn || layout.isCut);
  if (followsCss) border = border && hasWidth(border) ? slicedBorder(border, layout, isCut) : undefined;
  const content = alignedContent(layout, followsCss && (open.token || isCut) ? undefined : own, bottom);
  const children = own?.box ? paintedAsBlock(own.box, content, { path, rect, border }, geometry) : content;
  if (own?.box) border = undefined;
  const decoration = (background ?? border) && { background, border };
  return boxFrame("cell", path, rect, children, { decoration, tag, diagnostics });
}

function cellFrame(
  layout: CellLayout,
  { bottom, kind }: RowLayout,
  geometry: ColumnGeometry,
  tag: TagInfo | undefined,
): BoxFrame {
  const { open, path, x, width, frames = [], diagnostics } = layout;
  const { cell, top, row } = open;
  if (typeof cell === "string" && !tag && !diagnostics)
    return plainBoxFrame("cell", path, x, top, width, bottom - top, frames);
  const rect = { x, y: top, width, height: bottom - top };
  if (typeof cell === "string") return boxFrame("cell", path, rect, frames, { tag, diagnostics });

  const { styles, context } = geometry;
  // A cell that spans rows has its first row's background all the way down.
  const background = cell.background ?? (cell.rowSpan > 1 ? backgroundOf(row, kind, geometry) : undefined);
  const border = cell.border && styles.borderOf(cell, styles.styleOf(cell, columnOf(open), row, kind, context));
  const decoration = (background ?? border) && { background, border };
  return boxFrame("cell", path, rect, alignedContent(layout, cell, bottom), {
    decoration,
    tag,
    diagnostics,
  });
}

/** The stretches across the table where no cell spans down from the row `above`. */
function stretchesBetweenSpans(above: RowLayout, geometry: ColumnGeometry): { x: number; width: number }[] {
  const { edges } = geometry;
  const edgeOf = (column: number) => edges[column] ?? 0;
  const stretches: { x: number; width: number }[] = [];
  const add = (start: number, end: number) => {
    if (end > start) stretches.push({ x: leftOf(start, end, geometry), width: end - start });
  };
  let start = 0;
  for (const open of above.open.toSorted((a, b) => columnOf(a) - columnOf(b))) {
    add(start, edgeOf(columnOf(open)));
    start = edgeOf(columnOf(open) + colSpanOf(open.cell));
  }
  add(start, edgeOf(edges.length - 1));
  return stretches;
}

const NO_BOXES: readonly BoxFrame[] = [];

/**
 * The cells that are read with this row. A cell that spans rows has its frame made with the last of them, but belongs to
 * the first on the page. `firstRows` remembers that row's list of cells for it.
 */
function assignToRows(
  boxes: readonly BoxFrame[],
  layout: RowLayout,
  firstRows: Map<OpenCell, BoxFrame[]>,
  { styles }: ColumnGeometry,
): BoxFrame[] {
  const cells: BoxFrame[] = [];
  for (const open of layout.open) if (!firstRows.has(open)) firstRows.set(open, cells);
  for (const [index, frame] of boxes.entries()) {
    const open = layout.cells[index]?.open;
    const list = (open && firstRows.get(open)) ?? cells;
    list.push(frame);
    list.sort((a, b) => (styles.isMirrored ? b.x - a.x : a.x - b.x));
  }
  return cells;
}

export function framesOfRows(
  rows: readonly RowLayout[],
  geometry: ColumnGeometry,
  tags: TableTags | undefined,
): Frame[] {
  const {
    constraints: { x },
    edges,
  } = geometry;
  const {
    spacing,
    rules: { vertical },
  } = geometry.styles;
  const gap = spacing?.vertical ?? 0;
  const width = edges[edges.length - 1] ?? 0;
  const rules: Frame[] = [];
  const firstRows = new Map<OpenCell, BoxFrame[]>();
  // Every cell's frame is made before any row's, so that a row has its spanning cells, and their flags, when it is made.
  const cellsByRow = rows.map((layout, index) => {
    const { row, top, rule } = layout;
    const boxes = spacing
      ? layout.cells.map((cell) => separateCellFrame(cell, layout, geometry, tags?.ofCell(cell.open)))
      : layout.cells.map((cell) => cellFrame(cell, layout, geometry, tags?.ofCell(cell.open)));
    for (const frame of vertical.width > 0 ? boxes : NO_BOXES)
      if (frame.x > x)
        rules.push(ruleFrame(frame.x, frame.y, vertical.width, frame.height, vertical.paint, vertical.style));
    const above = index > 0 ? rows[index - 1] : undefined;
    const thickness = rule.width - 2 * gap;
    if (thickness > 0 && !above?.open.length)
      rules.push(ruleFrame(x, top - gap - thickness, width, thickness, rule.paint, rule.style));
    else if (thickness > 0 && above) {
      for (const part of stretchesBetweenSpans(above, geometry))
        rules.push(ruleFrame(part.x, top - gap - thickness, part.width, thickness, rule.paint, rule.style));
    }
    return row.columns ? assignToRows(boxes, layout, firstRows, geometry) : boxes;
  });

  const frames: Frame[] = [];
  rows.forEach((layout, index) => {
    const { row, kind, top, bottom } = layout;
    const above = index > 0 ? rows[index - 1] : undefined;
    const background = spacing ? undefined : backgroundOf(row, kind, geometry);
    // A cell that spans down into this row was drawn earlier, so the row's background must not cover it.
    const hasSpanFromAbove = above !== undefined && above.open.length > 0;
    if (background && hasSpanFromAbove) {
      for (const part of stretchesBetweenSpans(above, geometry))
        frames.push(ruleFrame(part.x, top, part.width, bottom - top, background));
    }
    const decoration = background && !hasSpanFromAbove ? { background } : undefined;
    const tag = tags?.ofRow(layout);
    const rect = { x, y: top, width, height: bottom - top };
    const { path, node } = row;
    const cells = cellsByRow[index] ?? NO_BOXES;
    const inset = spacing?.horizontal ?? 0;
    const children = node.box
      ? paintedAsBlock(node.box, cells, { path, rect: { ...rect, x: x + inset, width: width - 2 * inset } }, geometry)
      : cells;
    frames.push(boxFrame("tableRow", path, rect, children, (decoration ?? tag) && { decoration, tag }));
  });
  return frames.concat(rows[0]?.row.node.lines ? collapsedLineFrames(rows, geometry) : rules);
}
