import { type Check, fields, invalid, listOf, mismatch, oneOf } from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { pathOf, SAME_PATH } from "../base/path.js";
import { isPercentage, POINT } from "../base/units.js";
import { makeBlock } from "./block.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS, flowNodeBase, STRETCH_WIDTH, withBox } from "./box.js";
import { COLUMN_WIDTH, checkColumn } from "./column-width.js";
import { type Content, childrenOf } from "./content.js";
import { keywordOf, type Length, length } from "./length.js";
import type { Child, FlowItem, RowColumn, RowNode } from "./nodes.js";
import type { Column } from "./table.js";

export interface RowOptions extends Omit<BoxOptions, "valign"> {
  /** Between children: 12 pt by default. */
  readonly gap?: Length;
  /** A width for each child. By default a child has its own `width`, and those without one share the rest equally. */
  readonly columns?: readonly Pick<Column, "fixed" | "share" | "auto">[];
  /** By default the children start at the top, and their boxes "stretch" to the height of the row. */
  readonly valign?: "stretch" | "top" | "middle" | "bottom";
}

const widthOptions = fields("a column", COLUMN_WIDTH);

const rowOptions = fields("row()", {
  ...BOX_OPTIONS,
  gap: length,
  columns: listOf((value, path) => checkColumn(widthOptions, value, path)),
  valign: oneOf("stretch", "top", "middle", "bottom"),
} satisfies Record<keyof RowOptions, Check<unknown>>);

type RowChild = Child<FlowItem> & RowColumn;

/**
 * A child's own width becomes that of its column, which it then fills. A width of 100% only asks to fill the column.
 */
function withOwnColumn({ node, steps }: Child<FlowItem>): RowChild {
  const width = typeof node === "string" ? undefined : node.box.width;
  if (keywordOf(width)?.endsWith("content")) return { node, steps, fixed: undefined, share: undefined };
  if (typeof node === "string" || width === undefined || (isPercentage(width) && width.percent === 100))
    return { node, steps, fixed: undefined, share: 1 };
  // A rotated child's width is not that of its outline, so its column is measured.
  if (node.box.rotate) return { node, steps, fixed: undefined, share: undefined };
  const inColumn = withBox(node, { width: STRETCH_WIDTH, maxWidth: undefined });
  return { node: inColumn, steps, fixed: width, share: undefined, sizedBy: node };
}

/** Children side by side, each of which flows on over pages. An array is one child of several paragraphs. */
export function row(children: readonly Content[], options?: RowOptions): RowNode {
  const { gap = 12 * POINT, columns, valign = "stretch", ...box } = rowOptions(options, "");
  if (!Array.isArray(children)) throw mismatch("children", "an array of children", children);
  if (children.length > LIMITS.columns)
    throw limitExceeded("columns", "The number of children", "children", "split the row.");
  if (columns && columns.length !== children.length) {
    const summary = `The row has ${children.length} children, but ${columns.length} columns.`;
    throw invalid("columns", summary, "give one column for each child, those that are skipped too.");
  }
  const items: RowChild[] = [];
  children.forEach((content, index) => {
    if (content === null || content === undefined || content === false) return;
    const parts = childrenOf(pathOf("children", index), content);
    const child = (parts.length === 1 && parts[0]) || { node: makeBlock(parts, {}), steps: SAME_PATH };
    const { fixed, share } = columns?.[index] ?? {};
    items.push(columns ? { node: child.node, steps: child.steps, fixed, share } : withOwnColumn(child));
  });
  return Object.freeze({ ...flowNodeBase(items, { role: "row", ...box }), kind: "row", widths: items, gap, valign });
}
