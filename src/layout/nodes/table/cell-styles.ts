// What a cell inherits from its table, column and row: its text style and its insets. The table's ems are resolved here.

import type { Sides, Stroke } from "../../../base/paint.js";
import { childPath, type Path } from "../../../base/path.js";
import { resolveLength } from "../../../base/units.js";
import { resolveBorder, resolveStroke } from "../../../document/edges.js";
import type { TableNode, TableRules } from "../../../document/nodes.js";
import { type ComputedStyle, scaledBy } from "../../../text/style.js";
import { isMirrored } from "../../core/align.js";
import { insetsOf } from "../../core/box.js";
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

export class CellStyles {
  /** Whether the first column is at the right. */
  readonly isMirrored: boolean;
  readonly rules: TableRules<Stroke>;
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
  ) {
    this.inherited = scaledBy(tableStyle, scale);
    this.isMirrored = isMirrored(tableStyle);
    this.rules = resolveRules(node.rules, tableStyle.size);
    this.tracks = Array.from({ length: columnCount }, (_, column) =>
      resolveTrack(node.columns?.[column] ?? AUTO, tableStyle.size),
    );
    this.insetsByColumn = this.tracks.map((_, column) => this.findInsets("", column, this.inherited));
  }

  atScale(scale: number): CellStyles {
    return new CellStyles(this.node, this.columnCount, this.tableStyle, this.width, this.path, scale);
  }

  /** A column's `min`, where a percentage is of `total`. */
  minWidthOf(column: number, total: number): number {
    return resolveLength(this.node.columns?.[column]?.min ?? 0, total, this.tableStyle.size);
  }

  /** A cell's own border. `style` is the cell's. */
  borderOf(cell: GridCell, style: ComputedStyle): Sides<Stroke> | undefined {
    return typeof cell === "string" ? undefined : cell.border && resolveBorder(cell.border, style.size);
  }

  /** Vertical lines lie inside the columns. Each inner one lies in the column to its right. */
  private findInsets(cell: GridCell, column: number, style: ComputedStyle): Sides<number> {
    const { node, scale } = this;
    const { left, right, vertical } = this.rules;
    const ownPadding = typeof cell === "string" ? undefined : cell.padding;
    const padding = ownPadding ?? node.columns?.[column]?.padding ?? node.cellPadding;
    const fontSize = ownPadding ? style.size / scale : this.tableStyle.size;
    const insets = insetsOf(padding, this.borderOf(cell, style), this.width, fontSize);
    const [isFirst, isLast] = [column === 0, column + colSpanOf(cell) === this.columnCount];
    return {
      ...insets,
      left: Math.round(insets.left * scale) + ((this.isMirrored ? isLast : isFirst) ? left : vertical).width,
      right: Math.round(insets.right * scale) + ((this.isMirrored ? isFirst : isLast) ? right.width : 0),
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
