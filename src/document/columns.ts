import { boolean, fields } from "../base/check.js";
import { POINT } from "../base/units.js";
import { BLOCK_OPTIONS, type BlockOptions, wrap } from "./block.js";
import { columnCount } from "./column-width.js";
import { type Content, childrenOf, depthOfParent } from "./content.js";
import { type BorderLine, stroke } from "./edges.js";
import { extent, type Length } from "./length.js";
import { type BlockNode, BRAND } from "./nodes.js";

export interface ColumnsOptions extends BlockOptions {
  /** 2 by default. */
  readonly count?: number;
  /** 18 pt by default. */
  readonly gap?: Length;
  /** A line in each gap. */
  readonly rule?: BorderLine;
  /** Whether the columns end at one height, as they do by default. Otherwise each is filled before the next. */
  readonly balance?: boolean;
}

const columnsOptions = fields("columns()", {
  ...BLOCK_OPTIONS,
  count: columnCount,
  gap: extent,
  rule: stroke,
  balance: boolean,
} satisfies Record<keyof ColumnsOptions, unknown>);

/** Content that flows down one column and on into the next. */
export function columns(content: Content, options?: ColumnsOptions): BlockNode {
  const { count = 2, gap = 18 * POINT, rule, balance = true, ...given } = columnsOptions(options, "");
  const children = childrenOf("content", content);
  const depth = depthOfParent(children);
  return wrap(
    { brand: BRAND, kind: "columns", depth, children, count, gap, rule, balance },
    { role: "columns", ...given },
  );
}
