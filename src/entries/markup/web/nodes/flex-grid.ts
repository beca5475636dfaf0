// Makes flex containers and grids, and gives their items their settings.

import { type FlexOptions, flex, grid } from "octavo";
import type { ComputedLength } from "../../../../base/units.js";
import type { BoxSettings } from "../../../../document/box.js";
import { POSITIONS, type SelfAlignment } from "../../../../document/box-layout.js";
import type { FlowNode, FlowNodeBase } from "../../../../document/nodes.js";
import { perStyle, type WebStyle } from "../style.js";
import { isFlexOrGrid, parentBoxOf } from "../styled-element.js";
import { borderBoxSize } from "./box.js";

/** Writes an alignment as nodes take it. `sides` are the ends of its axis that "left" and "right" mean. */
function alignmentOf<Position extends string, Keyword extends string>(
  value: string,
  positions: readonly Position[],
  keywords: readonly Keyword[],
  [left, right]: readonly [string, string] = ["start", "start"],
) {
  const written = value
    .replace("last baseline", "end")
    .replace(/^(?:unsafe|first|legacy) /, "")
    .replace("left", left)
    .replace("right", right);
  const position = positions.find((each) => written === each || written === `safe ${each}`);
  if (position) return written === position ? position : (`safe ${position}` as const);
  return keywords.find((each) => each === written);
}

const sidesOf = ({ direction }: WebStyle) =>
  direction === "rtl" ? (["end", "start"] as const) : (["start", "end"] as const);

const selfAlignmentOf = (value: string, sides?: readonly [string, string]): SelfAlignment | undefined =>
  alignmentOf(value, [...POSITIONS, "self-start", "self-end"], ["normal", "stretch", "baseline"], sides);

const contentAlignmentOf = (value: string, sides?: readonly [string, string]): FlexOptions["justifyContent"] =>
  alignmentOf(value, POSITIONS, ["normal", "stretch", "space-between", "space-around", "space-evenly"], sides);

const gapOf = (gap: ComputedLength | "normal") => (gap === "normal" ? 0 : gap);

const linesOf = (start: string, end: string) => (start === "auto" && end === "auto" ? undefined : `${start} / ${end}`);

/** Whether it has `display: -webkit-box`, the first draft of flex, which has properties of its own. */
const isOldBox = ({ declared }: WebStyle) => /-webkit-(?:inline-)?box/i.test(declared.get("display")?.value ?? "");

/** Where an item comes among those of its container. */
export function orderOf(style: WebStyle): number {
  const container = parentBoxOf(style);
  return container && isOldBox(container) ? style.boxOrdinalGroup : style.order;
}

/** The settings of a box that is an item of a flex container or a grid. */
export function itemSettingsOf(style: WebStyle): BoxSettings {
  const container = parentBoxOf(style);
  if (!container || !isFlexOrGrid(container)) return {};
  const shared = { alignSelf: selfAlignmentOf(style.alignSelf), float: undefined, clear: undefined };
  if (container.display.endsWith("grid"))
    return {
      ...shared,
      justifySelf: selfAlignmentOf(style.justifySelf, sidesOf(container)),
      gridColumn: linesOf(style.gridColumnStart, style.gridColumnEnd),
      gridRow: linesOf(style.gridRowStart, style.gridRowEnd),
    };
  if (isOldBox(container))
    return { ...shared, alignSelf: undefined, flexGrow: style.boxFlex, flexShrink: style.boxFlex };
  const axis = container.flexDirection.startsWith("row") ? "width" : "height";
  const { flexGrow, flexShrink, flexBasis } = style;
  // Unlike a height, a basis that asks for the size of the content is not the same as none.
  const basis = borderBoxSize(flexBasis, typeof flexBasis === "string" ? "width" : axis, style);
  return { ...shared, flexGrow, flexShrink, flexBasis: basis };
}

function flexOptionsOf(style: WebStyle): FlexOptions {
  const { flexDirection: direction, flexWrap, boxOrient, boxDirection, boxPack, boxAlign } = style;
  if (isOldBox(style)) {
    const axis = /vertical|block/.test(boxOrient) ? "column" : "row";
    return {
      direction: boxDirection === "reverse" ? `${axis}-reverse` : axis,
      justifyContent: boxPack === "justify" ? "space-between" : boxPack,
      alignItems: boxAlign,
    };
  }
  return {
    direction,
    wrap: flexWrap === "wrap-reverse" ? "reverse" : flexWrap === "wrap",
    justifyContent: contentAlignmentOf(style.justifyContent, direction.startsWith("row") ? sidesOf(style) : undefined),
    alignContent: contentAlignmentOf(style.alignContent),
    alignItems: selfAlignmentOf(style.alignItems),
  };
}

/** A node with the container's own fields, and no box and no children yet. */
const emptyFlex = perStyle((style) => ({
  ...flex([], flexOptionsOf(style)),
  rowGap: gapOf(style.rowGap),
  columnGap: gapOf(style.columnGap),
}));

const unlessNone = (value: string) => (value === "none" ? undefined : value);

const emptyGrid = perStyle((style) => {
  const node = grid([], {
    columns: unlessNone(style.gridTemplateColumns),
    rows: unlessNone(style.gridTemplateRows),
    areas: style.gridTemplateAreas,
    autoColumns: style.gridAutoColumns,
    autoRows: style.gridAutoRows,
    autoFlow: style.gridAutoFlow,
    justifyItems: selfAlignmentOf(style.justifyItems, sidesOf(style)),
    alignItems: selfAlignmentOf(style.alignItems),
    justifyContent: contentAlignmentOf(style.justifyContent, sidesOf(style)),
    alignContent: contentAlignmentOf(style.alignContent),
  });
  return {
    ...node,
    columns: { ...node.columns, gap: gapOf(style.columnGap) },
    rows: { ...node.rows, gap: gapOf(style.rowGap) },
  };
});

type NodeParts = Omit<FlowNodeBase, "kind">;

export const makeFlexOrGrid = (style: WebStyle, parts: NodeParts): FlowNode =>
  style.display.endsWith("grid") ? { ...emptyGrid(style), ...parts } : { ...emptyFlex(style), ...parts };
