// Converts tables. table-grid.ts places the cells, table-borders.ts collapses the borders, and column-widths.ts chooses
// the columns. This file finds the header and footer rows, which repeat on each page, and builds the nodes.

import { block, cell, type TableOptions, table, tableRow } from "octavo";
import { isRecord } from "../../../base/check.js";
import { type ElementStyle, emptyElementStyle } from "../style/element-style.js";
import { parsePoints } from "../style/units.js";
import { DEFAULT_THEME, mergeOptions, themeOptionsOf } from "../theme.js";
import { isBlank } from "../tree.js";
import { boxOptions, paddingOf } from "./box.js";
import { chooseColumns, crowdedTableStyle } from "./column-widths.js";
import { type Conversion, callTheme, type ElementConverter, type StyledMarkup } from "./conversion.js";
import { type ConvertedItem, stackBlocks, trimOuterSpace } from "./stack.js";
import { resolveTableBorders } from "./table-borders.js";
import { fillGaps, type HtmlTableCell, type HtmlTableRow, readRows, styledChildren } from "./table-grid.js";

const TEXT_SCALE = Number.parseFloat(DEFAULT_THEME.table.text.size) / 100;

/** Right-aligned text gets digits of equal width, so that numbers line up. */
const withTabularDigits = (text: ElementStyle["text"] | undefined) =>
  text?.align === "right" ? { features: ["tnum"], ...text } : text;

const onlyAligns = ({ fontSize: _, text, ...box }: ElementStyle) =>
  Object.keys(text).join() === "align" &&
  Object.values(box).every((each) => isRecord(each) && Object.keys(each).length === 0);

/**
 * In a Markdown table, the only style of a cell is its column's alignment. This returns that style for each column
 * whose cells all have it. The column then carries the alignment, and its cells can be plain strings.
 */
function columnAlignments(rows: readonly HtmlTableRow[], columnCount: number): (ElementStyle | undefined)[] {
  const found = Array.from({ length: columnCount }, (): ElementStyle | undefined => undefined);
  const cells = rows.flatMap((row) => row.cells);
  for (const { styled, column } of cells)
    if (!found[column] && styled?.css && onlyAligns(styled.css)) found[column] = styled.css;
  for (const { styled, column } of cells)
    if (styled?.css?.text.align !== found[column]?.text.align) found[column] = undefined;
  return found;
}

const isHeaderRow = ({ cells }: HtmlTableRow) =>
  cells.every(({ styled, rowSpan }) => styled?.element.name === "th" && rowSpan === 1);
const isEmptyRow = ({ cells }: HtmlTableRow) =>
  cells.every(({ styled }) => styled?.element.content.every(isBlank) ?? true);

/** With no <thead>, the rows at the top that have only <th> cells are the header. */
function readRowGroups(styled: StyledMarkup, conversion: Conversion) {
  const groups = styledChildren(styled, /^t(head|body|foot)$/, conversion);
  const [head, foot] = ["thead", "tfoot"].map((name) => groups.find(({ element }) => element.name === name));
  const body = groups
    .filter((group) => group !== head && group !== foot)
    .flatMap((group) => readRows(group, conversion));
  const firstBodyRow = body.findIndex((row) => !isHeaderRow(row));
  const header = head ? readRows(head, conversion) : body.splice(0, Math.max(0, firstBodyRow));
  // A Markdown table must have a header, so people who want none write an empty one.
  return { header: header.every(isEmptyRow) ? [] : header, body, footer: foot ? readRows(foot, conversion) : [] };
}

export const convertTable: ElementConverter = (styled, conversion) => {
  const { element, css } = styled;
  const themeEntry = conversion.theme.table;
  const defaults = mergeOptions<TableOptions>(DEFAULT_THEME.table, themeOptionsOf(themeEntry));
  const captions = element.content.filter((child) => typeof child !== "string" && child.name === "caption");
  const caption = conversion.convertContent(captions, styled.inherited);
  const { header, body, footer } = readRowGroups(styled, conversion);
  const rows = [...header, ...body, ...footer];
  const columnCount = fillGaps(rows);
  if (columnCount === 0) return caption;
  const borders = resolveTableBorders(styled, rows, columnCount);
  // Only a whole Markdown document knows its page. Sizes that a theme or a style states are kept.
  const { pageBody } = conversion;
  const crowded =
    pageBody && !themeEntry && !conversion.theme.text?.size && !css?.text.size
      ? crowdedTableStyle(rows, columnCount, { ...pageBody, size: pageBody.size * TEXT_SCALE }, conversion)
      : undefined;
  const padding =
    parsePoints(element.attributes.cellpadding?.replace("-", "") ?? "", 0) ??
    (crowded
      ? { ...DEFAULT_THEME.table.padding, left: crowded.sidePadding, right: crowded.sidePadding }
      : defaults.padding);
  const pendingIds: ConvertedItem[] = [];
  const columnStyles = columnAlignments(rows, columnCount);

  const convertCell = (gridCell: HtmlTableCell, row: HtmlTableRow, isBody: boolean) => {
    const { styled: styledCell, colSpan, rowSpan } = gridCell;
    const border = borders.cells?.get(gridCell);
    if (!styledCell) return cell([], { colSpan, border });
    const { id = gridCell.column === 0 ? row.styled.element.attributes.id : undefined } = styledCell.element.attributes;
    conversion.inlineText.startLine();
    const items = conversion.convertContent(styledCell.element.content, styledCell.inherited);
    const { blocks: stacked, unusedIds } = stackBlocks(
      id ? [{ kind: "id", name: conversion.values.fill(id) }, ...items] : items,
      conversion,
    );
    const blocks = styledCell.css?.isContainingBlock
      ? [block(trimOuterSpace(stacked), { position: "relative" })]
      : stacked;
    for (const pendingId of unusedIds) pendingIds.push(pendingId);
    // A cell that is a plain string takes the engine's fast path.
    const isPlainCell = colSpan * rowSpan === 1 && !border && !row.styled.css && styledCell.element.name === "td";
    const [only, more] =
      isPlainCell &&
      styledCell.css === columnStyles[gridCell.column] &&
      blocks.length === 1 &&
      blocks[0]?.kind === "text" &&
      !blocks[0].style
        ? blocks[0].items
        : [];
    if (typeof only === "string" && more === undefined) return only;
    const {
      text,
      background,
      verticalAlign: valign = row.styled.css?.verticalAlign,
    } = styledCell.css ?? emptyElementStyle(0);
    const { name, attributes } = styledCell.element;
    const scope = isBody && name === "th" ? (attributes.scope === "col" ? "column" : "row") : undefined;
    const cellPadding = paddingOf(padding, styledCell.css);
    return cell(trimOuterSpace(blocks), {
      colSpan,
      rowSpan,
      scope,
      text: withTabularDigits(text),
      background,
      valign,
      border,
      padding: cellPadding === padding ? undefined : cellPadding,
    });
  };
  const convertRow = (row: HtmlTableRow, isBody: boolean) => {
    const [rowCss, groupCss] = [row.styled.css, row.group.css];
    const cells = row.cells.map((gridCell) => convertCell(gridCell, row, isBody));
    const text = (rowCss ?? groupCss) && { ...groupCss?.text, ...rowCss?.text };
    const breakBefore = isBody && rowCss?.breakBefore;
    return tableRow(cells, {
      keepTogether: "prefer",
      text,
      background: rowCss?.background ?? groupCss?.background,
      breakBefore,
    });
  };

  const { columns, width: neededWidth } = chooseColumns(styled, rows, columnCount, conversion);
  const headerRows = header.map((row) => convertRow(row, false));
  const bodyRows = body.map((row) => convertRow(row, true));
  const options = {
    ...defaults,
    header: headerRows,
    footer: footer.map((row) => convertRow(row, false)),
    columns: columns.map((column, index) => ({ ...column, text: withTabularDigits(columnStyles[index]?.text) })),
    padding,
    border: borders.table ?? defaults.border,
    text: { ...defaults.text, ...(crowded && { size: crowded.size }), ...css?.text },
  };
  const tableItems =
    typeof themeEntry === "function"
      ? callTheme("table", () => themeEntry(bodyRows, options))
      : [table(bodyRows, options)];
  const outerOptions = boxOptions(
    { spaceBefore: "1.1em", spaceAfter: "1.1em" },
    css && { ...css, text: {}, border: {}, padding: {} },
  );
  const isStated = css?.width !== undefined;
  // `finishBlock` applies a stated width later, together with the margins.
  if (css && isStated && neededWidth !== undefined) css.width = neededWidth;
  const width = neededWidth === undefined || isStated ? {} : { width: neededWidth, maxWidth: "100%" };
  return [
    ...pendingIds,
    block(stackBlocks([...caption, ...tableItems], conversion).blocks, { ...outerOptions, ...width }),
  ];
};
