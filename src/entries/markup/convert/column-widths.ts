// The columns of an HTML table. As in a browser, a stated width is only a wish, and content that needs more gets it.
import type { Column, Length } from "octavo";
import { LIMITS } from "../../../base/limits.js";
import { isPositive, parsePoints } from "../style/units.js";
import { isElement, type MarkupElement } from "../tree.js";
import type { Conversion, Styled } from "./conversion.js";
import { childrenOf, type GridRow, spanOf } from "./table-grid.js";

/** Fonts are not known yet, so widths are estimated. This is that of a wide letter or a digit, in ems. */
const LETTER_WIDTH = 0.62;
/** Of the text on A4, in points. */
export const LIKELY_WIDTH = 450;
/** Of a cell with no padding of its own, in points. */
const USUAL_PADDING = 6;
/** In letters. Longer text is expected to wrap. */
const SHORT = 30;
const ROWS_READ = 1000;

/** What a column's cells hold. */
interface Need {
  /** The width of the longest piece that cannot wrap, with its padding, in points. */
  width: number;
  /** Of the longest text. */
  letters: number;
  isUnbroken: boolean;
}

/** Each column's width, from a `<col>` or else from the first cell that has one. */
function widthsOf(
  styled: Styled,
  rows: readonly GridRow[],
  count: number,
  conversion: Conversion,
): (Length | undefined)[] {
  const cols = childrenOf(styled, /^colgroup$/, conversion).flatMap((group) => childrenOf(group, /^col$/, conversion));
  const stated = cols
    .slice(0, count)
    .flatMap(({ element, look }) => Array.from({ length: spanOf(element, "span", LIMITS.columns) }, () => look?.width));
  const widths = Array.from({ length: count }, (_, column) => stated[column]);
  for (const { cells } of rows) {
    for (const { styled, column, colSpan } of cells) {
      const own = styled?.look?.width ?? parsePoints(styled?.element.attributes.colwidth ?? "", 0);
      if (colSpan === 1 && isPositive(own)) widths[column] ??= own;
    }
  }
  return widths;
}

/** Its text, with a newline wherever a block or a break ends a line. */
function linesIn(item: MarkupElement | string): string {
  if (!isElement(item)) return item.replace(/[ \t\n]+/g, " ");
  if (item.name === "svg") return "";
  const text = item.content.map(linesIn).join("");
  return /^(?:br|p|div|li|t[dh]|h\d)$/.test(item.name) ? `${text}\n` : text;
}

/** An estimate of the width of an element's longest word, in points. */
export const longestWordIn = (element: MarkupElement, size: number, { values }: Conversion) =>
  longest(values.fillStrings(linesIn(element)), /\s+/) * LETTER_WIDTH * size;

const longest = (text: string, gaps: RegExp) =>
  text.split(gaps).reduce((most, piece) => Math.max(most, piece.trim().length), 0);

function needsOf(rows: readonly GridRow[], count: number, { values }: Conversion): Need[] {
  const needs = Array.from({ length: count }, () => ({ width: 0, letters: 0, isUnbroken: false }));
  for (const { styled, column, colSpan } of rows.slice(0, ROWS_READ).flatMap(({ cells }) => cells)) {
    const need = needs[column];
    if (!styled || !need || colSpan > 1) continue;
    const { element, look, within } = styled;
    const text = values.fillStrings(linesIn(element));
    const letters = longest(text, /\n/);
    const padding = [look?.padding.left, look?.padding.right].map((side) =>
      typeof side === "number" ? side : USUAL_PADDING,
    );
    // Scripts with no spaces wrap between any two letters, and a very long word is cut.
    const unbroken = within.wraps ? Math.min(SHORT, longest(text, /[ \n\u2e80-\ud7ff]/)) : letters;
    need.width = Math.max(
      need.width,
      unbroken * LETTER_WIDTH * within.size + (padding[0] ?? 0) + (padding[1] ?? 0) + 1,
    );
    need.letters = Math.max(need.letters, letters);
    need.isUnbroken ||= !within.wraps;
  }
  return needs;
}

const amountOf = (width: Length | undefined) => Number.parseFloat(String(width ?? 0));
const sumOf = (amounts: readonly number[]) => amounts.reduce((sum, amount) => sum + amount, 0);

/** Widths are proportions or wishes, so that a table that was made for a screen fits the page. */
function statedColumns(widths: readonly (Length | undefined)[]): Column[] {
  if (new Set(widths.map((width) => typeof width)).size === 1 && widths[0] !== undefined)
    return widths.map((width) => ({ share: amountOf(width) }));
  const shares = sumOf(widths.map((width) => (typeof width === "string" ? amountOf(width) : 0)));
  return widths.map((width) => {
    if (typeof width !== "string") return { min: width };
    return shares > 90 ? { share: amountOf(width) } : { fixed: width };
  });
}

/** Gives columns that are too narrow, or that must not wrap, the width of their content. The others share the rest. */
function fitted(stated: readonly Column[], likely: readonly (number | undefined)[], needs: readonly Need[]): Column[] {
  const isShort = ({ letters, isUnbroken }: Need) => isUnbroken || letters <= SHORT;
  const isTight = needs.map((need, index) => need.width > (likely[index] ?? (need.isUnbroken ? 0 : Infinity)));
  if (!isTight.includes(true)) return [...stated];
  const isSnug = needs.map((need, index) => isTight[index] && isShort(need));
  const widest = Math.max(...needs.map(({ letters }, index) => (isSnug[index] || likely[index] ? -1 : letters)));
  const hasNarrowWish = isSnug.some((each, index) => each && likely[index] !== undefined);
  const unstated =
    Math.max(0, LIKELY_WIDTH - sumOf(likely.map((width) => width ?? 0))) / likely.filter((width) => !width).length;
  return needs.map((need, index) => {
    const width = likely[index];
    if (isSnug[index]) return { min: width };
    if (width !== undefined)
      return isShort(need) && stated[index]?.share === undefined
        ? { min: width }
        : { share: Math.max(width, need.width) };
    const takesRest = !isShort(need) || (hasNarrowWish && need.letters === widest);
    return takesRest ? { share: Math.max(unstated, need.width) } : {};
  });
}

/** `width` is the table's own, in points, where that is settled by its columns or has to grow for them. */
export function columnsOf(
  table: Styled,
  rows: readonly GridRow[],
  count: number,
  conversion: Conversion,
): { columns: Column[]; width?: number | undefined } {
  const widths = widthsOf(table, rows, count, conversion);
  const stated = statedColumns(widths);
  const hasUnbroken = rows.some(({ cells }) => cells.some(({ styled }) => styled?.within.wraps === false));
  const own = table.look?.width;
  if (!hasUnbroken && own === undefined && widths.every((width) => width === undefined)) return { columns: stated };
  const total = own ?? (widths.every((width) => typeof width === "number") ? sumOf(widths) : "100%");
  const room = typeof total === "number" ? Math.min(total, LIKELY_WIDTH) : (amountOf(total) * LIKELY_WIDTH) / 100;
  const shares = sumOf(stated.map(({ share = 0 }) => share));
  const likely = widths.map((width, index) => {
    const share = stated[index]?.share;
    return share ? (room * share) / shares : typeof width === "string" ? (room * amountOf(width)) / 100 : width;
  });
  const needs = needsOf(rows, count, conversion);
  const needed = sumOf(
    needs.map(({ width }, index) => Math.max(width, typeof own === "string" ? 0 : (likely[index] ?? 0))),
  );
  const grows = needed > room + 1 && room < LIKELY_WIDTH;
  const width = grows ? needed : own === undefined && typeof total === "number" ? total : undefined;
  return {
    columns: fitted(stated, likely, needs),
    width: width !== undefined && width < LIMITS.pageSide ? width : undefined,
  };
}
