// Makes the node for a box with `display: table`. `table-parts.ts` finds its rows and cells, and `table-cells.ts` converts them.

import { table } from "octavo";
import { type BoxSettings, flowNodeBase, NO_CHILDREN } from "../../../../document/box.js";
import { childrenOf } from "../../../../document/content.js";
import type { ColumnSpec, FlowNode, TableNode, TableRowNode } from "../../../../document/nodes.js";
import type { WebStyle } from "../style.js";
import type { StyledElement } from "../styled-element.js";
import { addLengths, TRANSPARENT } from "../values.js";
import { CollapsedBorders } from "./collapsed-borders.js";
import type { WebConversion } from "./conversion.js";
import { RowBuilder, tableLength } from "./table-cells.js";
import { type StyledColumn, type TableParts, tablePartsOf } from "./table-parts.js";

const AUTO_COLUMN: ColumnSpec = {
  fixed: undefined,
  share: undefined,
  min: 0,
  wrap: true,
  alignsDecimals: false,
  padding: undefined,
  style: undefined,
};

function columnOf(column: StyledColumn | undefined): ColumnSpec {
  if (!column) return AUTO_COLUMN;
  const [own, ofGroup] = [column.own, column.group].map((each) => each && tableLength(each.style.width));
  const min = (column.own ?? column.group)?.style.minWidth;
  // A group's percentage is not handed down to the columns in it.
  const fixed = own ?? (column.own && typeof ofGroup === "object" ? undefined : ofGroup);
  return { ...AUTO_COLUMN, fixed, min: typeof min === "number" ? min : 0 };
}

/** With collapsed borders, a table has no padding, and the outer half of those borders takes the place of its own. */
function withCollapsedBorders(settings: BoxSettings, style: WebStyle, { outer }: CollapsedBorders): BoxSettings {
  const side = (width: number) => ({ width, paint: TRANSPARENT });
  const border = { top: side(outer.top), right: side(outer.right), bottom: side(outer.bottom), left: side(outer.left) };
  // Padding is less to paint, but a table clips at the inside of its border.
  const collapsed = {
    ...settings,
    padding: settings.clip ? undefined : outer,
    border: settings.clip ? border : undefined,
  };
  if (style.boxSizing === "border-box" || typeof style.width === "string") return collapsed;
  return { ...collapsed, width: addLengths(style.width, outer.left + outer.right) };
}

function makeGrid(styled: StyledElement, parts: TableParts, own: BoxSettings, conversion: WebConversion): TableNode {
  const { style } = styled;
  for (const part of new Set(parts.columns.flatMap((column) => [column?.own, column?.group]))) {
    const image = part?.style.declared.get("backgroundImage");
    if (part && image && /url|gradient/i.test(image.value)) conversion.cascade.reportUndrawn(image, part.element);
  }
  const borders = style.borderCollapse === "collapse" ? new CollapsedBorders(style, parts) : undefined;
  const builder = new RowBuilder(style, parts, borders, conversion);
  const groups: Record<"header" | "body" | "footer", TableRowNode[]> = { header: [], body: [], footer: [] };
  let [breakBefore, breakAfter] = [false, false];
  for (const [index, row] of parts.rows.entries()) {
    const built = builder.build(row, index, breakAfter);
    // Only a header or a footer that must not split is repeated on each page.
    const repeats = row.group.style.breakInside !== "auto";
    const group =
      repeats && row.group === parts.header ? "header" : repeats && row.group === parts.footer ? "footer" : "body";
    if (index === 0) breakBefore = built.node.breakBefore;
    groups[group].push(
      built.node.breakBefore && (index === 0 || group !== "body") ? { ...built.node, breakBefore: false } : built.node,
    );
    breakAfter = built.breakAfter;
  }
  const { header, body, footer } = groups;
  const settings = {
    ...(borders ? withCollapsedBorders(own, style, borders) : own),
    breakBefore: own.breakBefore || breakBefore,
    breakAfter: own.breakAfter || breakAfter,
  };
  return {
    ...table(body, { header, footer, border: 0, padding: 0, repeatFooter: true }),
    box: flowNodeBase(NO_CHILDREN, settings).box,
    style: settings.text,
    columns: parts.columns.map(columnOf),
    borderSpacing: borders ? { horizontal: 0, vertical: 0 } : style.borderSpacing,
    tableLayout: hasFixedLayout(style) ? "fixed" : "auto",
    widensParent: !isInCellOrItem(style.parent),
  };
}

const isInCellOrItem = (style: WebStyle | undefined): boolean =>
  style !== undefined && (/cell|flex|grid/.test(style.display) || isInCellOrItem(style.parent));

const hasFixedLayout = ({ tableLayout, width }: WebStyle) =>
  tableLayout === "fixed" && width !== "auto" && width !== "max-content";

/** The settings that stay with the rows where a table has captions. The others place the table together with those. */
const OF_GRID = new Set([
  "padding",
  "border",
  "background",
  "radius",
  "shadow",
  "outline",
  "clip",
  "height",
  "minHeight",
]);

function makeCaptionedTable(
  styled: StyledElement,
  parts: TableParts,
  settings: BoxSettings,
  conversion: WebConversion,
): FlowNode {
  const pick = (isOfGrid: boolean): BoxSettings =>
    Object.fromEntries(Object.entries(settings).filter(([key]) => OF_GRID.has(key) === isOfGrid));
  const captionsAt = (side: "top" | "bottom") =>
    parts.captions
      .filter(({ style }) => style.captionSide === side)
      .map((caption) => conversion.nodeOf(caption))
      .map((node) => ({ ...node, box: { ...node.box, role: node.box.role ?? "caption" } }));
  const above = captionsAt("top");
  const grid = parts.columns.length > 0 ? makeGrid(styled, parts, pick(true), conversion) : undefined;
  const filling = grid ? [{ ...grid, box: { ...grid.box, width: { percent: 100 } } }] : [];
  const children = childrenOf("content", [...above, ...filling, ...captionsAt("bottom")]);
  return {
    ...flowNodeBase(children, { ...pick(false), passesPercentHeight: true }),
    style: settings.text,
    kind: "tableWrapper",
    tableIndex: grid ? above.length : -1,
  };
}

export function makeTable(styled: StyledElement, stated: BoxSettings, conversion: WebConversion): FlowNode {
  const parts = tablePartsOf(styled, hasFixedLayout(styled.style));
  const settings = { ...stated, maxHeight: undefined };
  const hasCells = parts.rows.some(({ cells }) => cells.some((cell) => cell.styled));
  if (parts.captions.length > 0)
    return makeCaptionedTable(styled, hasCells ? parts : { ...parts, columns: [] }, settings, conversion);
  if (hasCells) return makeGrid(styled, parts, settings, conversion);
  // A table with no cells, such as a "clearfix", is only a box.
  const ofRows = parts.rows.reduce(
    (sum, { styled: { style } }) => sum + (typeof style.height === "number" ? style.height : 0),
    0,
  );
  return {
    ...flowNodeBase(NO_CHILDREN, { minHeight: ofRows, ...settings, width: settings.width ?? 0 }),
    kind: "block",
    gap: 0,
  };
}
