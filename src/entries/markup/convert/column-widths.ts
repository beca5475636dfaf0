// Chooses the columns of an HTML table. As in a browser, a stated width is only a preference: a column whose content
// needs more gets more.
//
// 1. Read the stated widths, and turn them into the engine's columns (`statedColumns`).
// 2. Estimate how wide each column would then be, and how wide its content needs it to be (`measureColumns`). Fonts are
//    not known yet, so this counts characters.
// 3. If some column is too narrow, size it by its content, and let the others share the rest (`fitColumns`).

import type { Column, Length } from "octavo";
import { LIMITS } from "../../../base/limits.js";
import { isPositive, parsePoints } from "../style/units.js";
import { isElement, type MarkupElement } from "../tree.js";
import type { Conversion, StyledMarkup } from "./conversion.js";
import { type HtmlTableRow, readSpan, styledChildren } from "./table-grid.js";

/** The width of a wide letter or a digit, in ems. */
const LETTER_WIDTH = 0.62;
/** The width of the text on an A4 page, in points. */
export const ASSUMED_TEXT_WIDTH = 450;
/** The padding of a cell that states none, in points. */
const DEFAULT_PADDING = 6;
/** In characters. A longer text is expected to wrap. */
const SHORT_TEXT_LENGTH = 30;
const MAX_MEASURED_ROWS = 1000;

/** Measures of the content of a column's cells. */
interface ColumnContent {
  /** The width of the longest piece that cannot wrap, with its padding, in points. */
  width: number;
  /** The number of characters in the longest line. */
  textLength: number;
  isNoWrap: boolean;
}

/** Each column's width, from a `<col>` or else from the first cell that has one. */
function statedWidths(
  styled: StyledMarkup,
  rows: readonly HtmlTableRow[],
  columnCount: number,
  conversion: Conversion,
): (Length | undefined)[] {
  const cols = styledChildren(styled, /^colgroup$/, conversion).flatMap((group) =>
    styledChildren(group, /^col$/, conversion),
  );
  const stated = cols
    .slice(0, columnCount)
    .flatMap(({ element, css }) => Array.from({ length: readSpan(element, "span", LIMITS.columns) }, () => css?.width));
  const widths = Array.from({ length: columnCount }, (_, column) => stated[column]);
  for (const { cells } of rows) {
    for (const { styled, column, colSpan } of cells) {
      const cellWidth = styled?.css?.width ?? parsePoints(styled?.element.attributes.colwidth ?? "", 0);
      if (colSpan === 1 && isPositive(cellWidth)) widths[column] ??= cellWidth;
    }
  }
  return widths;
}

/** An element's text, with a newline wherever a block or a <br> ends a line. */
function textWithLineBreaks(item: MarkupElement | string): string {
  if (!isElement(item)) return item.replace(/[ \t\n]+/g, " ");
  if (item.name === "svg") return "";
  const text = item.content.map(textWithLineBreaks).join("");
  return /^(?:br|p|div|li|t[dh]|h\d)$/.test(item.name) ? `${text}\n` : text;
}

/** An estimate of the width of an element's longest word, in points. */
export const estimateLongestWord = (element: MarkupElement, size: number, { values }: Conversion) =>
  longestPiece(values.fillStrings(textWithLineBreaks(element)), /\s+/) * LETTER_WIDTH * size;

const longestPiece = (text: string, separator: RegExp) =>
  text.split(separator).reduce((max, piece) => Math.max(max, piece.trim().length), 0);

function measureColumns(rows: readonly HtmlTableRow[], columnCount: number, { values }: Conversion): ColumnContent[] {
  const contents = Array.from({ length: columnCount }, () => ({ width: 0, textLength: 0, isNoWrap: false }));
  for (const { styled, column, colSpan } of rows.slice(0, MAX_MEASURED_ROWS).flatMap(({ cells }) => cells)) {
    const content = contents[column];
    if (!styled || !content || colSpan > 1) continue;
    const { element, css, inherited } = styled;
    const text = values.fillStrings(textWithLineBreaks(element));
    const textLength = longestPiece(text, /\n/);
    const padding = [css?.padding.left, css?.padding.right].map((side) =>
      typeof side === "number" ? side : DEFAULT_PADDING,
    );
    // Scripts with no spaces wrap between any two letters, and a very long word is cut.
    const unbreakableLength = inherited.wraps
      ? Math.min(SHORT_TEXT_LENGTH, longestPiece(text, /[ \n\u2e80-\ud7ff]/))
      : textLength;
    content.width = Math.max(
      content.width,
      unbreakableLength * LETTER_WIDTH * inherited.fontSize + (padding[0] ?? 0) + (padding[1] ?? 0) + 1,
    );
    content.textLength = Math.max(content.textLength, textLength);
    content.isNoWrap ||= !inherited.wraps;
  }
  return contents;
}

const amountOf = (width: Length | undefined) => Number.parseFloat(String(width ?? 0));
const sumOf = (amounts: readonly number[]) => amounts.reduce((sum, amount) => sum + amount, 0);

/** Stated widths become shares or minimums where they can, so that a table that was made for a screen fits the page. */
function statedColumns(widths: readonly (Length | undefined)[]): Column[] {
  if (new Set(widths.map((width) => typeof width)).size === 1 && widths[0] !== undefined)
    return widths.map((width) => ({ share: amountOf(width) }));
  const shares = sumOf(widths.map((width) => (typeof width === "string" ? amountOf(width) : 0)));
  return widths.map((width) => {
    if (typeof width !== "string") return { min: width };
    return shares > 90 ? { share: amountOf(width) } : { fixed: width };
  });
}

/** Columns that are too narrow, or that must not wrap, get the width of their content. The others share the rest. */
function fitColumns(
  stated: readonly Column[],
  estimated: readonly (number | undefined)[],
  contents: readonly ColumnContent[],
): Column[] {
  const isShort = ({ textLength, isNoWrap }: ColumnContent) => isNoWrap || textLength <= SHORT_TEXT_LENGTH;
  const isTooNarrow = contents.map(
    (content, index) => content.width > (estimated[index] ?? (content.isNoWrap ? 0 : Infinity)),
  );
  if (!isTooNarrow.includes(true)) return [...stated];
  const fitsToContent = contents.map((content, index) => isTooNarrow[index] && isShort(content));
  const longestText = Math.max(
    ...contents.map(({ textLength }, index) => (fitsToContent[index] || estimated[index] ? -1 : textLength)),
  );
  const hasTooNarrowStatedWidth = fitsToContent.some((each, index) => each && estimated[index] !== undefined);
  const unstatedShare =
    Math.max(0, ASSUMED_TEXT_WIDTH - sumOf(estimated.map((width) => width ?? 0))) /
    estimated.filter((width) => !width).length;
  return contents.map((content, index) => {
    const width = estimated[index];
    if (fitsToContent[index]) return { min: width };
    if (width !== undefined)
      return isShort(content) && stated[index]?.share === undefined
        ? { min: width }
        : { share: Math.max(width, content.width) };
    const takesRest = !isShort(content) || (hasTooNarrowStatedWidth && content.textLength === longestText);
    return takesRest ? { share: Math.max(unstatedShare, content.width) } : {};
  });
}

/** The result's `width`, in points, is set if the table's width follows from its columns or has to grow for them. */
export function chooseColumns(
  table: StyledMarkup,
  rows: readonly HtmlTableRow[],
  columnCount: number,
  conversion: Conversion,
): { columns: Column[]; width?: number | undefined } {
  const widths = statedWidths(table, rows, columnCount, conversion);
  const stated = statedColumns(widths);
  const hasNoWrap = rows.some(({ cells }) => cells.some(({ styled }) => styled?.inherited.wraps === false));
  const tableWidth = table.css?.width;
  if (!hasNoWrap && tableWidth === undefined && widths.every((width) => width === undefined))
    return { columns: stated };
  const total = tableWidth ?? (widths.every((width) => typeof width === "number") ? sumOf(widths) : "100%");
  const availableWidth =
    typeof total === "number" ? Math.min(total, ASSUMED_TEXT_WIDTH) : (amountOf(total) * ASSUMED_TEXT_WIDTH) / 100;
  const shares = sumOf(stated.map(({ share = 0 }) => share));
  const estimated = widths.map((width, index) => {
    const share = stated[index]?.share;
    if (share) return (availableWidth * share) / shares;
    return typeof width === "string" ? (availableWidth * amountOf(width)) / 100 : width;
  });
  const contents = measureColumns(rows, columnCount, conversion);
  const needed = sumOf(
    contents.map(({ width }, index) => Math.max(width, typeof tableWidth === "string" ? 0 : (estimated[index] ?? 0))),
  );
  const grows = needed > availableWidth + 1 && availableWidth < ASSUMED_TEXT_WIDTH;
  const width = grows ? needed : tableWidth === undefined && typeof total === "number" ? total : undefined;
  return {
    columns: fitColumns(stated, estimated, contents),
    width: width !== undefined && width < LIMITS.pageSide ? width : undefined,
  };
}

/** In ems: the width of an average letter, and what a word needs beyond that for a capital or a wide letter. */
const AVERAGE_LETTER_WIDTH = 0.54;
const WORD_ALLOWANCE = 0.45;
/** In characters. A longer word, such as an address, may be cut. */
const WHOLE_WORD_LENGTH = 20;
/** A table with fewer columns has room for such words. */
const MIN_CROWDED_COLUMNS = 4;
/** In points. */
const MIN_FONT_SIZE = 6;
/** For a table that even the least size would not hold, and whose columns will therefore be split. */
const SPLIT_TABLE = { size: 8, sidePadding: 4 };

/**
 * Smaller text and padding for a table whose columns are too many to keep their words whole in `width` points. Returns
 * undefined if text of `size` points fits.
 */
export function crowdedTableStyle(
  rows: readonly HtmlTableRow[],
  columnCount: number,
  { width, size }: { readonly width: number; readonly size: number },
  { values }: Conversion,
): { size: number; sidePadding: number } | undefined {
  if (columnCount < MIN_CROWDED_COLUMNS) return undefined;
  const longestWords = Array.from({ length: columnCount }, () => 1);
  for (const { styled, column, colSpan } of rows.slice(0, MAX_MEASURED_ROWS).flatMap(({ cells }) => cells)) {
    if (!styled || colSpan > 1) continue;
    const length = longestPiece(values.fillStrings(textWithLineBreaks(styled.element)), /[ \n/\u2e80-\ud7ff]|-(?!\d)/);
    longestWords[column] = Math.max(longestWords[column] ?? 0, Math.min(WHOLE_WORD_LENGTH, length));
  }
  const ems = sumOf(longestWords) * AVERAGE_LETTER_WIDTH + columnCount * WORD_ALLOWANCE;
  const paddingFor = (fontSize: number) => (width - ems * fontSize) / (2 * columnCount);
  if (paddingFor(size) >= DEFAULT_PADDING) return undefined;
  // The padding gives way first, down to a third of an em.
  const fitted = Math.min(size, Math.max(MIN_FONT_SIZE, width / (ems + (2 * columnCount) / 3)));
  if (paddingFor(fitted) < 0.5) return { ...SPLIT_TABLE, size: Math.min(size, SPLIT_TABLE.size) };
  return { size: fitted, sidePadding: Math.min(DEFAULT_PADDING, Math.max(1, paddingFor(fitted))) };
}
