import { boolean, fields } from "../base/check.js";
import { LIMITS } from "../base/limits.js";
import { POINT } from "../base/units.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS, flowNodeBase } from "./box.js";
import { columnCount } from "./column-width.js";
import { type Content, childrenOf } from "./content.js";
import { type BorderLine, stroke } from "./edges.js";
import { type Length, length, positiveLength, withoutPercent } from "./length.js";
import type { ColumnsNode } from "./nodes.js";

export interface ColumnsOptions extends BoxOptions {
  /** 2 by default. With `columnWidth`, this is the most that there may be. */
  readonly count?: number;
  /** There are as many columns as can each be at least this wide. */
  readonly columnWidth?: Length;
  /** 18 pt by default. */
  readonly gap?: Length;
  /** A line in each gap. */
  readonly rule?: BorderLine;
  /** Whether the columns end at one height, as they do by default. Otherwise each is filled before the next. */
  readonly balance?: boolean;
}

const columnsOptions = fields("columns()", {
  ...BOX_OPTIONS,
  count: columnCount,
  columnWidth: withoutPercent(positiveLength),
  gap: length,
  rule: stroke,
  balance: boolean,
} satisfies Record<keyof ColumnsOptions, unknown>);

/** Content that flows down one column and on into the next. */
export function columns(content: Content, options?: ColumnsOptions): ColumnsNode {
  const {
    columnWidth,
    count = columnWidth ? LIMITS.columns : 2,
    gap = 18 * POINT,
    rule,
    balance = true,
    ...box
  } = columnsOptions(options, "");
  const base = flowNodeBase(childrenOf("content", content), { role: "columns", ...box });
  return Object.freeze({ ...base, kind: "columns", count, columnWidth, gap, rule, balance });
}
