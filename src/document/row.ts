import { type Check, fields, invalid, listOf, mismatch, oneOf } from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { pathOf, SAME_PATH } from "../base/path.js";
import { type Extent, POINT } from "../base/units.js";
import { BLOCK_OPTIONS, type BlockOptions, makeBlock, wrap } from "./block.js";
import { COLUMN_WIDTH, withOneWidth } from "./column-width.js";
import { type Content, childrenOf, depthOfParent } from "./content.js";
import { extent, type Length } from "./length.js";
import { type BlockNode, BRAND, type Child, type FlowItem, type RowNode } from "./nodes.js";
import type { Column } from "./table.js";

export interface RowOptions extends Omit<BlockOptions, "valign"> {
  /** Between children: 12 pt by default. */
  readonly gap?: Length;
  /** A width for each child. By default a child has its own `width`, and those without one share the rest equally. */
  readonly columns?: readonly Pick<Column, "fixed" | "share" | "auto">[];
  /** By default the children start at the top, and blocks "stretch" to the height of the tallest. */
  readonly valign?: "stretch" | "top" | "middle" | "bottom";
}

const widthOptions = fields("a column", COLUMN_WIDTH);

const rowOptions = fields("row()", {
  ...BLOCK_OPTIONS,
  gap: extent,
  columns: listOf((value, path) => withOneWidth(widthOptions, value, path)),
  valign: oneOf("stretch", "top", "middle", "bottom"),
} satisfies Record<keyof RowOptions, Check<unknown>>);

type Lane = Child<FlowItem> & RowNode["widths"][number];

const isFullWidth = (width: Extent) => typeof width === "object" && width.percent === 100;

/** A child's own width becomes that of its lane, which it then fills. A width of 100% only asks to fill the lane. */
function ownLane({ node, steps: at }: Child<FlowItem>): Lane {
  if (typeof node === "string" || !("width" in node) || node.width === undefined || isFullWidth(node.width))
    return { node, steps: at, fixed: undefined, share: 1 };
  return { node: { ...node, width: { percent: 100 } }, steps: at, fixed: node.width, share: undefined };
}

/** Children side by side, each of which flows on over pages. An array is one child of several paragraphs. */
export function row(children: readonly Content[], options?: RowOptions): BlockNode {
  const { gap = 12 * POINT, columns, valign = "stretch", ...given } = rowOptions(options, "");
  if (!Array.isArray(children)) throw mismatch("children", "an array of children", children);
  if (children.length > LIMITS.columns)
    throw limitExceeded("columns", "The number of children", "children", "split the row.");
  if (columns && columns.length !== children.length) {
    const summary = `The row has ${children.length} children, but ${columns.length} columns.`;
    throw invalid("columns", summary, "give one column for each child, those that are skipped too.");
  }
  const lanes: Lane[] = [];
  children.forEach((content, index) => {
    if (content === null || content === undefined || content === false) return;
    const parts = childrenOf(pathOf("children", index), content);
    const { node, steps: at } = (parts.length === 1 && parts[0]) || { node: makeBlock(parts, {}), steps: SAME_PATH };
    lanes.push(
      columns
        ? { node, steps: at, fixed: columns[index]?.fixed, share: columns[index]?.share }
        : ownLane({ node, steps: at }),
    );
  });
  const depth = depthOfParent(lanes);
  return wrap(
    { brand: BRAND, kind: "lanes", depth, children: lanes, widths: lanes, gap, valign },
    { role: "row", ...given },
  );
}
