// Makes flex containers, grids and columns, and gives their items their settings.

import { columns, type FlexOptions, flex, type GridOptions, grid, OctavoError } from "octavo";
import type { ComputedLength } from "../../../../base/units.js";
import { splitWords, unquote } from "../../../../css/syntax.js";
import type { BoxSettings } from "../../../../document/box.js";
import { POSITIONS, type SelfAlignment } from "../../../../document/box-layout.js";
import type { FlowNode, FlowNodeBase } from "../../../../document/nodes.js";
import { perStyle, type WebStyle } from "../style.js";
import { isFlexOrGrid, parentBoxOf } from "../styled-element.js";
import { PIXEL } from "../values.js";
import { borderBoxSize } from "./box.js";

/** Writes an alignment as nodes take it. `container` says which side is the start. */
function alignmentOf<Keyword extends string>(value: string, keywords: readonly Keyword[], container: WebStyle) {
  const isRtl = container.direction === "rtl";
  const written = value
    .replace(/^(?:unsafe|first|last) /, "")
    .replace("left", isRtl ? "end" : "start")
    .replace("right", isRtl ? "start" : "end");
  const position = POSITIONS.find((each) => written === each || written === `safe ${each}`);
  if (position) return written === position ? position : (`safe ${position}` as const);
  return keywords.find((each) => each === written);
}

const selfAlignmentOf = (value: string, container: WebStyle): SelfAlignment | undefined =>
  alignmentOf(value, ["normal", "stretch", "baseline", "self-start", "self-end"], container);

const contentAlignmentOf = (value: string, container: WebStyle): FlexOptions["justifyContent"] =>
  alignmentOf(value, ["normal", "stretch", "space-between", "space-around", "space-evenly"], container);

const gapOf = (gap: ComputedLength | "normal") => (gap === "normal" ? 0 : gap);

const linesOf = (start: string, end: string) => (start === "auto" && end === "auto" ? undefined : `${start} / ${end}`);

/** The settings of a box that is an item of a flex container or a grid. */
export function itemSettingsOf(style: WebStyle): BoxSettings {
  const container = parentBoxOf(style);
  if (!container || !isFlexOrGrid(container)) return {};
  const shared = { alignSelf: selfAlignmentOf(style.alignSelf, container), float: undefined, clear: undefined };
  if (container.display.endsWith("grid"))
    return {
      ...shared,
      justifySelf: selfAlignmentOf(style.justifySelf, container),
      gridColumn: linesOf(style.gridColumnStart, style.gridColumnEnd),
      gridRow: linesOf(style.gridRowStart, style.gridRowEnd),
    };
  const axis = container.flexDirection.startsWith("row") ? "width" : "height";
  const { flexGrow, flexShrink, flexBasis } = style;
  return { ...shared, flexGrow, flexShrink, flexBasis: borderBoxSize(flexBasis, axis, style) };
}

/** A node with the container's own fields, and no box and no children yet. */
const emptyFlex = perStyle((style) => ({
  ...flex([], {
    direction: style.flexDirection,
    wrap: style.flexWrap === "wrap-reverse" ? "reverse" : style.flexWrap === "wrap",
    justifyContent: contentAlignmentOf(style.justifyContent, style),
    alignContent: contentAlignmentOf(style.alignContent, style),
    alignItems: selfAlignmentOf(style.alignItems, style),
  }),
  rowGap: gapOf(style.rowGap),
  columnGap: gapOf(style.columnGap),
}));

const unlessNone = (value: string) => (value === "none" ? undefined : value);

/** A browser drops a declaration that is not valid, and so does this. */
function validGridOptions(options: GridOptions): GridOptions {
  const isValid = (key: string, value: unknown) => {
    try {
      return Boolean(grid([], { [key]: value }));
    } catch (error) {
      if (error instanceof OctavoError && error.code === "invalid_input") return false;
      throw error;
    }
  };
  return Object.fromEntries(Object.entries(options).filter(([key, value]) => isValid(key, value)));
}

const emptyGrid = perStyle((style) => {
  const flow = /column/i.test(style.gridAutoFlow) ? "column" : "row";
  const node = grid(
    [],
    validGridOptions({
      columns: unlessNone(style.gridTemplateColumns),
      rows: unlessNone(style.gridTemplateRows),
      areas: unlessNone(style.gridTemplateAreas)
        ? splitWords(style.gridTemplateAreas.replace(/""|''/g, '" "')).map(unquote)
        : undefined,
      autoColumns: style.gridAutoColumns,
      autoRows: style.gridAutoRows,
      autoFlow: /dense/i.test(style.gridAutoFlow) ? `${flow} dense` : flow,
      justifyItems: selfAlignmentOf(style.justifyItems, style),
      alignItems: selfAlignmentOf(style.alignItems, style),
      justifyContent: contentAlignmentOf(style.justifyContent, style),
      alignContent: contentAlignmentOf(style.alignContent, style),
    }),
  );
  return {
    ...node,
    columns: { ...node.columns, gap: gapOf(style.columnGap) },
    rows: { ...node.rows, gap: gapOf(style.rowGap) },
  };
});

type NodeParts = Omit<FlowNodeBase, "kind">;

export const makeFlexOrGrid = (style: WebStyle, parts: NodeParts): FlowNode =>
  style.display.endsWith("grid") ? { ...emptyGrid(style), ...parts } : { ...emptyFlex(style), ...parts };

export const hasColumns = ({ columnCount }: WebStyle): boolean => columnCount !== "auto" && columnCount > 1;

export function makeColumns(style: WebStyle, parts: NodeParts): FlowNode {
  const { columnCount, columnGap, columnFill, fontSize, columnRuleStyle, columnRuleWidth, columnRuleColor } = style;
  const paint = columnRuleColor === "currentcolor" ? style.color : columnRuleColor;
  return {
    ...columns([], { count: columnCount === "auto" ? 1 : columnCount, balance: columnFill === "balance" }),
    gap: columnGap === "normal" ? Math.round(fontSize * PIXEL) : columnGap,
    rule: /none|hidden/.test(columnRuleStyle) ? undefined : { width: columnRuleWidth, paint },
    ...parts,
  };
}
