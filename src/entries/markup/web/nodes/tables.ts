// Makes the node for a box with `display: table`.

import { cell, table, tableRow } from "octavo";
import { NO_STROKE } from "../../../../base/paint.js";
import { type BoxSettings, makeBox } from "../../../../document/box.js";
import { allSides } from "../../../../document/edges.js";
import type { FlowNode } from "../../../../document/nodes.js";
import { isStyledElement, type StyledElement } from "../styled-element.js";
import { borderOf, paddingOf } from "./box.js";
import type { WebConversion } from "./conversion.js";
import { backgroundColorOf } from "./paint.js";

const elementsIn = ({ children }: StyledElement) => children.filter(isStyledElement);

export function makeTable(styled: StyledElement, settings: BoxSettings, conversion: WebConversion): FlowNode {
  const rows = elementsIn(styled)
    .flatMap((child) => (child.style.display.endsWith("-group") ? elementsIn(child) : [child]))
    .filter(({ style }) => style.display !== "table-column");
  const spanOf = ({ element }: StyledElement) =>
    Math.max(1, Number.parseInt(element.attributes.colspan ?? "", 10) || 1);
  const cellsOf = (row: StyledElement) => (row.style.display === "table-row" ? elementsIn(row) : [row]);
  const widthOf = (row: StyledElement) => cellsOf(row).reduce((sum, each) => sum + spanOf(each), 0);
  const count = rows.reduce((most, row) => Math.max(most, widthOf(row)), 1);
  const cellOf = (each: StyledElement) => ({
    ...cell(conversion.blocksIn(each), { colSpan: spanOf(each) }),
    padding: paddingOf(each.style) ?? allSides(0),
    border: borderOf(each.style) ?? allSides(NO_STROKE),
    background: backgroundColorOf(each.style),
  });
  const rowOf = (row: StyledElement) => {
    const gap = count - widthOf(row);
    const cells = [...cellsOf(row).map(cellOf), ...(gap > 0 ? [cell([], { colSpan: gap })] : [])];
    return { ...tableRow(cells, { keepTogether: "prefer" }), background: backgroundColorOf(row.style) };
  };
  return { ...table(rows.map(rowOf), { border: 0, padding: 0 }), box: makeBox(settings) };
}
