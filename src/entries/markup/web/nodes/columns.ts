// Makes the columns of a box that has `column-count` or `column-width`.

import { columns } from "octavo";
import { LIMITS } from "../../../../base/limits.js";
import { PIXEL } from "../../../../base/units.js";
import { type BoxSettings, flowNodeBase, withBox } from "../../../../document/box.js";
import { childrenOf } from "../../../../document/content.js";
import type { FlowItem, FlowNode } from "../../../../document/nodes.js";
import { perStyle, type WebStyle } from "../style.js";
import { displayOf, isOutOfFlow, parentBoxOf } from "../styled-element.js";

export const hasColumns = ({ columnCount, columnWidth }: WebStyle): boolean =>
  columnCount === "auto" ? columnWidth !== "auto" : columnCount > 1;

export const isInColumns: (style: WebStyle) => boolean = perStyle(
  ({ parent }) => parent !== undefined && (hasColumns(parent) || isInColumns(parent)),
);

/** Whether only plain blocks stand between the box and its columns. */
function reachesColumns(style: WebStyle): boolean {
  const parent = parentBoxOf(style);
  return parent !== undefined && (hasColumns(parent) || (displayOf(parent) === "block" && reachesColumns(parent)));
}

export const columnSpanSettingsOf = (style: WebStyle): BoxSettings =>
  style.columnSpan === "all" && !isOutOfFlow(style) && reachesColumns(style)
    ? { spansColumns: true, display: "flow-root" }
    : {};

/** A node with the columns' own fields, and no box and no children yet. */
const emptyColumns = perStyle((style) => {
  const {
    columnCount,
    columnWidth,
    columnGap,
    columnRuleStyle: pattern,
    columnRuleWidth: width,
    columnRuleColor,
  } = style;
  const paint = columnRuleColor === "currentcolor" ? style.color : columnRuleColor;
  const drawn = pattern === "dashed" || pattern === "dotted" || pattern === "double" ? pattern : undefined;
  return {
    ...columns([], { balance: style.columnFill === "balance" }),
    count: columnCount === "auto" ? LIMITS.columns : Math.min(columnCount, LIMITS.columns),
    columnWidth: columnWidth === "auto" ? undefined : columnWidth,
    gap: columnGap === "normal" ? Math.round(style.fontSize * PIXEL) : columnGap,
    rule: pattern === "none" || pattern === "hidden" || width === 0 ? undefined : { width, paint, style: drawn },
  };
});

const spans = (node: FlowItem): boolean => typeof node !== "string" && node.box.layout?.spansColumns === true;

/** The node, cut into parts round each box in it that spans the columns. Only the first part keeps its id. */
function cutAtSpans(node: FlowNode): FlowNode[] {
  if (node.kind !== "block" || spans(node) || node.box.layout?.display === "flow-root") return [node];
  const pieces = node.children.flatMap(({ node: child }) => (typeof child === "string" ? [] : cutAtSpans(child)));
  if (!pieces.some(spans)) return [node];
  const rest = withBox(node, { id: undefined, spaceBefore: 0, breakBefore: false });
  return groupBetweenSpans(pieces, (run, isFirst) => ({
    ...(isFirst ? node : rest),
    children: childrenOf("content", run),
  }));
}

/** Replaces each run of nodes between those that span by what `wrap` makes of it. */
function groupBetweenSpans(
  nodes: readonly FlowNode[],
  wrap: (run: FlowNode[], isFirst: boolean) => FlowNode,
): FlowNode[] {
  const groups: (FlowNode | FlowNode[])[] = [];
  for (const node of nodes) {
    const last = groups.at(-1);
    if (Array.isArray(last) && !spans(node)) last.push(node);
    else groups.push(spans(node) ? node : [node]);
  }
  const first = groups.find(Array.isArray);
  return groups.map((each) => (Array.isArray(each) ? wrap(each, each === first) : each));
}

/** With `column-span: all` in it, the box is a block that has sets of columns above and under each such element. */
export function makeColumns(style: WebStyle, blocks: readonly FlowNode[], settings: BoxSettings): FlowNode {
  const partsOf = (content: readonly FlowNode[], own: BoxSettings) => ({
    ...flowNodeBase(childrenOf("content", content), own),
    style: own.text,
  });
  const pieces = blocks.flatMap(cutAtSpans);
  if (!pieces.some(spans)) return { ...emptyColumns(style), ...partsOf(blocks, { ...settings, role: "columns" }) };
  const sets = groupBetweenSpans(pieces, (run) => ({
    ...emptyColumns(style),
    ...partsOf(run, { role: "columns" }),
    balance: true,
  }));
  return { ...partsOf(sets, { ...settings, display: "flow-root" }), kind: "block", gap: 0 };
}
