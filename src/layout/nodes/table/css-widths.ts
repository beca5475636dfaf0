// The arithmetic of `tableLayout`: how cells decide what their columns need, and how a width is divided among the columns.
//
// It follows "CSS Table Module Level 3", sections 3.8 and 3.9, and Chromium where that leaves a choice. Widths here
// include a cell's padding and border, but not the spacing between cells.

import type { WidthRange } from "../../../text/width-range.js";
import { apportion, sum } from "../../core/column-widths.js";

/** What a cell or a column needs and asks for. */
export interface WidthNeeds {
  min: number;
  max: number;
  /** The part of the table's width that it asks for, or 0. */
  percent: number;
  /** What it wants on top of that part. */
  extra: number;
  /** Whether `max` is a stated width. The specification calls this "constrained". */
  isStated: boolean;
}

export const noNeeds = (): WidthNeeds => ({ min: 0, max: 0, percent: 0, extra: 0, isStated: false });

/** As wide as a table would like to be if its percentages leave the other columns nothing. */
export const UNBOUNDED_WIDTH = 500_000_000;

/** Adds a cell to what its column needs. A stated width outranks the text of other cells, which then wraps. */
export function addCell(column: WidthNeeds, cell: WidthNeeds): void {
  column.min = Math.max(column.min, cell.min);
  const ofColumn = cell.isStated && !column.isStated ? 0 : column.max;
  const ofCell = column.isStated && !cell.isStated ? 0 : cell.max;
  column.max = Math.max(column.min, ofColumn, ofCell);
  column.isStated ||= cell.isStated;
  if (cell.percent > column.percent) [column.percent, column.extra] = [cell.percent, cell.extra];
}

const isFixedWidth = ({ percent, isStated }: WidthNeeds) => isStated && percent === 0;
const isAutoWidth = ({ percent, isStated }: WidthNeeds) => !isStated && percent === 0;

const widthByPercent = ({ min, percent, extra }: WidthNeeds, total: number) =>
  Math.max(min, Math.round((percent * total) / 100) + extra);

/** The weights of the columns that `takesPart` selects. If all of them weigh nothing, they weigh the same. */
function weightsOf(
  columns: readonly WidthNeeds[],
  takesPart: (column: WidthNeeds) => boolean,
  key: "max" | "percent",
): number[] {
  const weights = columns.map((column) => (takesPart(column) ? column[key] : 0));
  return sum(weights) > 0 ? weights : columns.map((column) => Number(takesPart(column)));
}

function grow(widths: readonly number[], total: number, weights: readonly number[]): number[] {
  const extra = apportion(total - sum(widths), weights);
  return widths.map((width, column) => width + (extra[column] ?? 0));
}

/**
 * Each column starts at its minimum. Then those in percent grow to their part, then those with a stated width to that,
 * and then the others until nothing wraps. What is still left goes to the kinds of column in the opposite order.
 */
export function divideAutomatically(columns: readonly WidthNeeds[], total: number, stretchesStated = true): number[] {
  let widths = columns.map(({ min }) => min);
  if (total <= sum(widths)) return widths;
  const hasPercent = ({ percent }: WidthNeeds) => percent > 0;
  for (const grows of [hasPercent, isFixedWidth, isAutoWidth]) {
    const wanted = columns.map((column, index) => {
      if (!grows(column)) return 0;
      return (hasPercent(column) ? widthByPercent(column, total) : column.max) - (widths[index] ?? 0);
    });
    const reached = sum(widths) + sum(wanted);
    widths = grow(widths, Math.min(total, reached), wanted);
    if (reached >= total) return widths;
  }
  if (columns.some(isAutoWidth)) return grow(widths, total, weightsOf(columns, isAutoWidth, "max"));
  if (stretchesStated && columns.some(isFixedWidth))
    return grow(widths, total, weightsOf(columns, isFixedWidth, "max"));
  return grow(widths, total, weightsOf(columns, hasPercent, "percent"));
}

/** Stated widths come first, then percentages, and the other columns share the rest equally. Content plays no part. */
export function divideFixed(columns: readonly WidthNeeds[], total: number): number[] {
  const stated = columns.map((column) => (isFixedWidth(column) ? column.max : 0));
  const parts = columns.map((column) => (column.percent > 0 ? widthByPercent(column, total) : 0));
  const free = total - sum(stated);
  const scaled = sum(parts) > free ? apportion(Math.max(0, free), parts) : parts;
  const widths = stated.map((width, column) => width + (scaled[column] ?? 0));
  if (sum(widths) >= total) return widths;
  const takers = [columns.map((column) => Number(isAutoWidth(column))), stated, parts].find((each) => sum(each) > 0);
  return grow(widths, total, takers ?? columns.map(() => 1));
}

/** Widens some columns until they hold a cell that spans them all. */
export function addSpanningCell(columns: readonly WidthNeeds[], cell: WidthNeeds): void {
  const surplus = cell.percent - sum(columns.map(({ percent }) => percent));
  if (surplus > 0) {
    const weights = weightsOf(columns, ({ percent }) => percent === 0, "max");
    const all = sum(weights);
    for (const [index, column] of columns.entries()) column.percent += all && (surplus * (weights[index] ?? 0)) / all;
  }
  const mins = divideAutomatically(columns, cell.min);
  for (const [index, column] of columns.entries()) {
    column.min = Math.max(column.min, mins[index] ?? 0);
    column.max = Math.max(column.max, column.min);
  }
  const maxes = divideAutomatically(columns, cell.max, cell.isStated);
  for (const [index, column] of columns.entries()) column.max = Math.max(column.max, maxes[index] ?? 0);
}

/** In a fixed layout, a spanning cell gives equal parts of its width to those of its columns that have none. */
export function addFixedSpanningCell(columns: readonly WidthNeeds[], cell: WidthNeeds): void {
  for (const column of columns.filter(isAutoWidth)) {
    column.percent = cell.percent / columns.length;
    column.isStated = cell.isStated;
    if (cell.isStated) column.max = Math.round(cell.max / columns.length);
  }
}

/** Percentages that add up to more than 100 are cut down, from the last column back. */
export function limitPercentages(columns: readonly WidthNeeds[]): void {
  let left = 100;
  for (const column of columns) {
    column.percent = Math.min(column.percent, left);
    left -= column.percent;
  }
}

/** What all the columns need. With `honorsPercent`, `max` is the width at which each has both its part and its content. */
export function rangeOfColumns(columns: readonly WidthNeeds[], isFixed: boolean, honorsPercent: boolean): WidthRange {
  const min = sum(columns.map((column) => (isFixed && isFixedWidth(column) ? column.max : column.min)));
  let max = sum(columns.map((column) => column.max));
  const percent = sum(columns.map((column) => column.percent));
  if (honorsPercent && percent > 0) {
    const others = sum(columns.map((column) => (column.percent > 0 ? 0 : column.max)));
    if (others > 0) max = Math.max(max, percent >= 100 ? UNBOUNDED_WIDTH : (100 * others) / (100 - percent));
    for (const column of columns)
      if (column.percent > 0) max = Math.max(max, (100 * (column.max - column.extra)) / column.percent);
  }
  return { min, max: Math.max(min, Math.min(UNBOUNDED_WIDTH, Math.ceil(max))) };
}
