// What a cell inherits from its table, column and row: its text style and its insets.

import type { Sides } from "../../../base/paint.js";
import type { Path } from "../../../base/path.js";
import { childPath } from "../../../base/path.js";
import type { TableNode } from "../../../document/nodes.js";
import { type ComputedStyle, scaledBy } from "../../../text/style.js";
import { isMirrored } from "../../core/align.js";
import { insetsOf } from "../../core/insets.js";
import type { Context } from "../../core/protocol.js";
import { type Cell, colSpanOf, type GridRow } from "./grid.js";

/** The body's rows, or the bold ones round them: header, footer and carried sums. */
export type Part = "body" | "frame";

const BOLD = { weight: 700 };

export class Look {
  /** Whether the first column is at the right. */
  readonly mirrored: boolean;
  /** The style of the cells, before their column, row and own options change it. */
  readonly inherited: ComputedStyle;
  private readonly styles: { [P in Part]?: readonly ComputedStyle[] } = {};
  private readonly insets: readonly Sides<number>[];

  /** A padding in percent is of `width`. `scale` makes the text and the padding at its sides smaller. */
  constructor(
    private readonly node: TableNode,
    private readonly count: number,
    private readonly outer: ComputedStyle,
    readonly width: number,
    readonly path: Path,
    { styles }: Context,
    readonly scale = 1,
  ) {
    this.inherited = scaledBy(styles.derive(outer, node.style, path), scale);
    this.mirrored = isMirrored({ style: this.inherited });
    this.insets = Array.from({ length: count }, (_, column) => this.findInsets("", column));
  }

  atScale(scale: number, context: Context): Look {
    return new Look(this.node, this.count, this.outer, this.width, this.path, context, scale);
  }

  /** Vertical lines lie inside the columns: each inner one in the column to its right. */
  private findInsets(cell: Cell, column: number): Sides<number> {
    const { node } = this;
    const { left, right, vertical } = node.rules;
    const given = (typeof cell !== "string" && cell.padding) || node.columns?.[column]?.padding || node.padding;
    const padding = insetsOf(given, typeof cell === "string" ? undefined : cell.border, this.width);
    const [isFirst, isLast] = [column === 0, column + colSpanOf(cell) === this.count];
    return {
      ...padding,
      left: Math.round(padding.left * this.scale) + ((this.mirrored ? isLast : isFirst) ? left : vertical).width,
      right: Math.round(padding.right * this.scale) + ((this.mirrored ? isFirst : isLast) ? right.width : 0),
    };
  }

  insetsOf(cell: Cell, column: number): Sides<number> {
    const isUsual = typeof cell === "string" || (!cell.padding && !cell.border && cell.colSpan === 1);
    return (isUsual && this.insets[column]) || this.findInsets(cell, column);
  }

  styleOf(cell: Cell, column: number, row: GridRow, part: Part, { styles }: Context): ComputedStyle {
    const { node, path } = this;
    let columns = this.styles[part];
    if (!columns) {
      const base = styles.derive(this.inherited, part === "frame" ? BOLD : undefined, path);
      columns = Array.from({ length: this.count }, (_, each) =>
        styles.derive(base, node.columns?.[each]?.style, childPath(path, ["columns", each])),
      );
      this.styles[part] = columns;
    }
    const inRow = styles.derive(columns[column] ?? this.inherited, row.node.style, row.path);
    return typeof cell === "string" ? inRow : styles.derive(inRow, cell.style, row.path);
  }
}
