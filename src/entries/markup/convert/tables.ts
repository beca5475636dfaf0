// Tables, whose header repeats on each page.

import { block, cell, type TableOptions, table, tableRow } from "octavo";
import { isRecord } from "../../../base/check.js";
import { type ElementStyle, emptyElementStyle } from "../style/element-style.js";
import { parsePoints } from "../style/units.js";
import { DEFAULT_THEME, mergeOptions, themeOptionsOf } from "../theme.js";
import { isBlank } from "../tree.js";
import { boxOptions, paddingOf } from "./box.js";
import { columnsOf } from "./column-widths.js";
import { type Conversion, type Maker, type Part, replaced, type Styled } from "./conversion.js";
import { flush, stacked } from "./stack.js";
import { childrenOf, fillGaps, type GridCell, type GridRow, rowsOf } from "./table-grid.js";
import { linesOf } from "./table-lines.js";

/** Digits line up where text is set to the right. */
const styleOf = (text: ElementStyle["text"] | undefined) =>
  text?.align === "right" ? { features: ["tnum"], ...text } : text;

const onlyAligns = ({ fontSize: _, text, ...box }: ElementStyle) =>
  Object.keys(text).join() === "align" &&
  Object.values(box).every((each) => isRecord(each) && Object.keys(each).length === 0);

/** For each column whose cells all have one alignment, a look that is only that, as a cell of a Markdown table has. */
function sharedLooks(rows: readonly GridRow[], count: number): (ElementStyle | undefined)[] {
  const found = Array.from({ length: count }, (): ElementStyle | undefined => undefined);
  const cells = rows.flatMap((row) => row.cells);
  for (const { styled, column } of cells)
    if (!found[column] && styled?.look && onlyAligns(styled.look)) found[column] = styled.look;
  for (const { styled, column } of cells)
    if (styled?.look?.text.align !== found[column]?.text.align) found[column] = undefined;
  return found;
}

const isHeaderRow = ({ cells }: GridRow) =>
  cells.every(({ styled, rowSpan }) => styled?.element.name === "th" && rowSpan === 1);
const isEmptyRow = ({ cells }: GridRow) => cells.every(({ styled }) => styled?.element.content.every(isBlank) ?? true);

function sectionsOf(styled: Styled, conversion: Conversion) {
  const groups = childrenOf(styled, /^t(head|body|foot)$/, conversion);
  const [head, foot] = ["thead", "tfoot"].map((name) => groups.find(({ element }) => element.name === name));
  const body = groups.filter((group) => group !== head && group !== foot).flatMap((group) => rowsOf(group, conversion));
  const leading = head
    ? 0
    : Math.max(
        0,
        body.findIndex((row) => !isHeaderRow(row)),
      );
  const header = head ? rowsOf(head, conversion) : body.splice(0, leading);
  // Markdown has no table without a header, so an empty one is written.
  return { header: header.every(isEmptyRow) ? [] : header, body, footer: foot ? rowsOf(foot, conversion) : [] };
}

export const grid: Maker = (styled, conversion) => {
  const { element, look } = styled;
  const given = conversion.theme.table;
  const usual = mergeOptions<TableOptions>(DEFAULT_THEME.table, themeOptionsOf(given));
  const captions = element.content.filter((item) => typeof item !== "string" && item.name === "caption");
  const caption = conversion.partsOf(captions, styled.within);
  const { header, body, footer } = sectionsOf(styled, conversion);
  const rows = [...header, ...body, ...footer];
  const count = fillGaps(rows);
  if (count === 0) return caption;
  const lines = linesOf(styled, rows, count);
  const padding = parsePoints(element.attributes.cellpadding?.replace("-", "") ?? "", 0) ?? usual.padding;
  const anchors: Part[] = [];
  const shared = sharedLooks(rows, count);

  const cellOf = (item: GridCell, row: GridRow, isBody: boolean) => {
    const { styled: own, colSpan, rowSpan } = item;
    const border = lines.cells?.get(item);
    if (!own) return cell([], { colSpan, border });
    const { id = item.column === 0 ? row.styled.element.attributes.id : undefined } = own.element.attributes;
    conversion.words.last = "nothing";
    const parts = conversion.partsOf(own.element.content, own.within);
    const { blocks, rest } = stacked(
      id ? [{ kind: "anchor", name: conversion.values.fill(id) }, ...parts] : parts,
      conversion,
    );
    for (const anchor of rest) anchors.push(anchor);
    // A plain string takes the engine's short way.
    const isUsual = colSpan * rowSpan === 1 && !border && !row.styled.look && own.element.name === "td";
    const [only, more] =
      isUsual &&
      own.look === shared[item.column] &&
      blocks.length === 1 &&
      blocks[0]?.kind === "text" &&
      !blocks[0].style
        ? blocks[0].children
        : [];
    if (typeof only === "string" && more === undefined) return only;
    const {
      text,
      background,
      verticalAlign: valign = row.styled.look?.verticalAlign,
    } = own.look ?? emptyElementStyle(0);
    const scope =
      isBody && own.element.name === "th" ? (own.element.attributes.scope === "col" ? "column" : "row") : undefined;
    const inset = paddingOf(padding, own.look);
    return cell(flush(blocks), {
      colSpan,
      rowSpan,
      scope,
      text: styleOf(text),
      background,
      valign,
      border,
      padding: inset === padding ? undefined : inset,
    });
  };
  const rowOf = (row: GridRow, isBody: boolean) => {
    const [own, group] = [row.styled.look, row.group.look];
    const cells = row.cells.map((item) => cellOf(item, row, isBody));
    const text = (own ?? group) && { ...group?.text, ...own?.text };
    const breakBefore = isBody && own?.breakBefore;
    return tableRow(cells, {
      keepTogether: "prefer",
      text,
      background: own?.background ?? group?.background,
      breakBefore,
    });
  };

  const { columns, width: own } = columnsOf(styled, rows, count, conversion);
  const headerRows = header.map((row) => rowOf(row, false));
  const bodyRows = body.map((row) => rowOf(row, true));
  const options = {
    ...usual,
    header: headerRows,
    footer: footer.map((row) => rowOf(row, false)),
    columns: columns.map((column, index) => ({ ...column, text: styleOf(shared[index]?.text) })),
    padding,
    border: lines.table ?? usual.border,
    text: { ...usual.text, ...look?.text },
  };
  const made =
    typeof given === "function" ? replaced("table", () => given(bodyRows, options)) : [table(bodyRows, options)];
  const around = boxOptions(
    { spaceBefore: "1.1em", spaceAfter: "1.1em" },
    look && { ...look, text: {}, border: {}, padding: {} },
  );
  const isStated = look?.width !== undefined;
  // A stated width is applied when the table is placed, with its margins.
  if (look && isStated && own !== undefined) look.width = own;
  const width = own === undefined || isStated ? {} : { width: own, maxWidth: "100%" };
  return [...anchors, block(stacked([...caption, ...made], conversion).blocks, { ...around, ...width })];
};
