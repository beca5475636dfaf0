// What a cell inherits from its table, column and row: its text style and its insets. The table's ems are resolved here.

import type { Sides, Stroke } from "../../../base/paint.js";
import { childPath, type Path } from "../../../base/path.js";
import { resolveFixed, resolveLength } from "../../../base/units.js";
import { resolveBorder, resolveStroke } from "../../../document/edges.js";
import type { TableNode, TableRules } from "../../../document/nodes.js";
import { type ComputedStyle, scaledBy } from "../../../text/style.js";
import { isMirrored } from "../../core/align.js";
import { insetsOf } from "../../core/box-size.js";
import { resolveTrack, type Track } from "../../core/column-widths.js";
import type { LayoutContext } from "../../core/context.js";
import { colSpanOf, type GridCell, type GridRow } from "./grid.js";

/** The rows of the body, or the bold ones round them: the header, the footer and the carried sums. */
export type RowGroupKind = "body" | "outer";

const BOLD = { weight: 700 };
const AUTO: Track = { fixed: undefined, share: undefined };

function resolveRules(rules: TableRules, fontSize: number): TableRules<Stroke> {
  const { horizontal, vertical, header, footer } = rules;
  return {
    ...resolveBorder(rules, fontSize),
    horizontal: resolveStroke(horizontal, fontSize),
    vertical: resolveStroke(vertical, fontSize),
    header: resolveStroke(header, fontSize),
    footer: resolveStroke(footer, fontSize),
  };
}

/** The columns that one part of a split table shows: the first `keys`, and those from `start` up to `end`. */
export interface TablePart {
  readonly keys: number;
  readonly start: number;
  readonly end: number;
}

/** With separate borders, the lines between rows are only space. A header's or a footer's own line lies in that space. */
function rulesWithSpacing(rules: TableRules<Stroke>, spacing: number): TableRules<Stroke> {
  const { top, bottom, horizontal, vertical, header, footer } = rules;
  const widened = (line: Stroke, width: number) => ({ ...line, width: line.width + width });
  const gap = { ...horizontal, width: spacing };
  const between = (line: Stroke) =>
    line.width === 0 || (line.width === horizontal.width && line.paint === horizontal.paint)
      ? gap
      : widened(line, 2 * spacing);
  return {
    ...rules,
    top: widened(top, spacing),
    bottom: widened(bottom, spacing),
    horizontal: gap,
    vertical: { ...vertical, width: 0 },
    header: between(header),
    footer: between(footer),
  };
}

export class CellStyles {
  /** Whether the first column is at the right. */
  readonly isMirrored: boolean;
  /** The lines as the table states them. */
  readonly lines: TableRules<Stroke>;
  /** The room that each takes. It differs only where borders are separate, and so have `spacing`. */
  readonly rules: TableRules<Stroke>;
  readonly spacing: { readonly horizontal: number; readonly vertical: number } | undefined;
  readonly tracks: readonly Track[];
  /** The style of the cells, before their column, their row and their own options change it. */
  private readonly inherited: ComputedStyle;
  private readonly byColumn: { [Kind in RowGroupKind]?: readonly ComputedStyle[] } = {};
  private readonly insetsByColumn: readonly Sides<number>[];

  /** A length in percent is of `width`. A `scale` under 1 makes the text, and the padding at its sides, smaller. */
  constructor(
    private readonly node: TableNode,
    private readonly columnCount: number,
    readonly tableStyle: ComputedStyle,
    readonly width: number,
    readonly path: Path,
    readonly scale = 1,
    readonly part?: TablePart,
  ) {
    this.inherited = scaledBy(tableStyle, scale);
    this.isMirrored = isMirrored(tableStyle);
    this.lines = resolveRules(node.rules, tableStyle.size);
    this.spacing = node.borderSpacing && {
      horizontal: Math.round(resolveFixed(node.borderSpacing.horizontal, tableStyle.size) * scale),
      vertical: resolveFixed(node.borderSpacing.vertical, tableStyle.size),
    };
    this.rules = this.spacing ? rulesWithSpacing(this.lines, this.spacing.vertical) : this.lines;
    this.tracks = Array.from({ length: columnCount }, (_, column) =>
      resolveTrack(node.columns?.[column] ?? AUTO, tableStyle.size),
    );
    this.insetsByColumn = this.tracks.map((_, column) => this.findInsets("", column, this.inherited));
  }

  atScale(scale: number): CellStyles {
    return new CellStyles(this.node, this.columnCount, this.tableStyle, this.width, this.path, scale, this.part);
  }

  forPart(part: TablePart): CellStyles {
    return new CellStyles(this.node, this.columnCount, this.tableStyle, this.width, this.path, this.scale, part);
  }

  /** Whether a cell is in this part of the table. The columns of other parts have no width. */
  shows(cell: GridCell, column: number): boolean {
    const { part } = this;
    return !part || column < part.keys || (column < part.end && column + colSpanOf(cell) > part.start);
  }

  wraps(cell: GridCell, column: number): boolean {
    return (typeof cell === "string" ? undefined : cell.wrap) ?? this.node.columns?.[column]?.wrap ?? true;
  }

  /** A cell that spans columns, or has an alignment of its own, is not lined up with its column's numbers. */
  alignsDecimals(cell: GridCell, column: number): boolean {
    if (!this.node.columns?.[column]?.alignsDecimals) return false;
    return typeof cell === "string" || (cell.colSpan === 1 && !cell.style?.align);
  }

  /** A column's `min`, where a percentage is of `total`. */
  minWidthOf(column: number, total: number): number {
    return resolveLength(this.node.columns?.[column]?.min ?? 0, total, this.tableStyle.size);
  }

  /** A cell's own border. Where borders are separate, the table's inner lines are the default. `style` is the cell's. */
  borderOf(cell: GridCell, style: ComputedStyle): Sides<Stroke> | undefined {
    if (typeof cell !== "string" && cell.border) return resolveBorder(cell.border, style.size);
    const { horizontal, vertical } = this.lines;
    return this.spacing && { top: horizontal, right: vertical, bottom: horizontal, left: vertical };
  }

  /** What lines and spacing take of a cell's columns. Each inner line lies in the column to its right. */
  marginsOf(cell: GridCell, column: number): { readonly left: number; readonly right: number } {
    const { part, isMirrored } = this;
    const { left, right, vertical } = this.rules;
    const isFirst = column <= (part?.keys === 0 ? part.start : 0);
    const isLast = column + colSpanOf(cell) >= (part?.end ?? this.columnCount);
    const spacing = this.spacing?.horizontal ?? 0;
    const half = Math.floor(spacing / 2);
    return {
      left: (isMirrored ? isLast : isFirst) ? left.width + spacing : vertical.width + half,
      right: (isMirrored ? isFirst : isLast) ? right.width + spacing : spacing - half,
    };
  }

  private findInsets(cell: GridCell, column: number, style: ComputedStyle): Sides<number> {
    const { node, scale } = this;
    const ownPadding = typeof cell === "string" ? undefined : cell.padding;
    const padding = ownPadding ?? node.columns?.[column]?.padding ?? node.cellPadding;
    const fontSize = ownPadding ? style.size / scale : this.tableStyle.size;
    const insets = insetsOf(padding, this.borderOf(cell, style), this.width, fontSize);
    const { left, right } = this.marginsOf(cell, column);
    return {
      ...insets,
      left: Math.round(insets.left * scale) + left,
      right: Math.round(insets.right * scale) + right,
    };
  }

  /** How far a cell's content lies from its edges. `style` is the cell's. */
  insetsOf(cell: GridCell, column: number, style: ComputedStyle): Sides<number> {
    const isLikeColumn = typeof cell === "string" || (!cell.padding && !cell.border && cell.colSpan === 1);
    return (isLikeColumn && this.insetsByColumn[column]) || this.findInsets(cell, column, style);
  }

  styleOf(cell: GridCell, column: number, row: GridRow, kind: RowGroupKind, { styles }: LayoutContext): ComputedStyle {
    const { node, path } = this;
    let columns = this.byColumn[kind];
    if (!columns) {
      const base = styles.derive(this.inherited, kind === "outer" ? BOLD : undefined, path);
      // Once V8 has optimised a call of `map`, its arrays change their kind, and the code that reads them is compiled again.
      columns = Array.from(this.tracks, (_, each) =>
        styles.derive(base, node.columns?.[each]?.style, childPath(path, ["columns", each])),
      );
      this.byColumn[kind] = columns;
    }
    const inRow = styles.derive(columns[column] ?? this.inherited, row.node.style, row.path);
    return typeof cell === "string" ? inRow : styles.derive(inRow, cell.style, row.path);
  }
}
