// What the option `tooWide` does with a table's columns. It loads on first use.
//
// A table is too wide if its columns cannot hold their words and numbers whole. It is then refused, set smaller, or divided
// into parts. Each part shows the key columns and some of the others, and `split.ts` puts the parts on pages.

import type { Overflow } from "../../../base/overflow.js";
import { inPoints, resolvePercent } from "../../../base/units.js";
import { apportion, edgesOf, sizeAutoColumns, sum } from "../../core/column-widths.js";
import type { LayoutContext } from "../../core/context.js";
import { refuseWidth, type WidthRefusal } from "../../core/fragment.js";
import { overflowRelaxed, relaxable } from "../../core/overflow.js";
import type { CellStyles } from "./cell-styles.js";
import type { measureColumns, RowSample, SizedColumns } from "./column-sizing.js";
import type { fitNumbers, shrinkToFit } from "./fit-numbers.js";

/** What this file needs of the core. It is passed in, so that it is not bundled twice. */
export interface ColumnFunctions {
  readonly measureColumns: typeof measureColumns;
  readonly fitNumbers: typeof fitNumbers;
  readonly shrinkToFit: typeof shrinkToFit;
}

/** A table, and the width that it may take. */
export interface WideTable {
  readonly sample: RowSample;
  readonly styles: CellStyles;
  readonly total: number;
  readonly context: LayoutContext;
  readonly core: ColumnFunctions;
}

/** In ems, about twenty letters. A longer word, such as an address, may be cut. */
const LONGEST_WORD = 12;

/** Each column's range of widths. A fixed column has its own width, unless its numbers need more. */
function measureNeeds({ sample, styles, total, context, core }: WideTable) {
  const { tracks } = styles;
  const modes = tracks.map(() => "content" as const);
  // In HTML, a stated width is only a preference.
  const minWidths = sample.node.tooWide === "shrink-then-split" ? tracks.map(() => 0) : undefined;
  const measure = (longestWord: number) =>
    core.measureColumns(sample, styles, modes, { ...context, longestWord }, minWidths);
  const ranges = measure(LONGEST_WORD);
  const withCutWords = tracks.some(({ fixed }) => fixed) ? measure(1).min : [];
  for (const [column, { fixed }] of tracks.entries()) {
    if (fixed)
      ranges.min[column] = ranges.max[column] = Math.max(resolvePercent(fixed, total), withCutWords[column] ?? 0);
  }
  return ranges;
}

function tooWideBy(needs: number, { sample: { path }, total }: WideTable): Overflow {
  const summary = `The table is too wide by ${inPoints(needs - total)}: it needs ${inPoints(needs)}, but it has ${inPoints(total)}.`;
  return { summary, path, hint: 'use a wider page, or tooWide: "shrink" or "split"', needs, has: total };
}

/** For a table that may not be set smaller, although it now fits only as `shrunk`. */
export function refuseShrinking(table: WideTable, shrunk: SizedColumns): SizedColumns | WidthRefusal {
  const overflow = tooWideBy(Math.max(table.total, sum(measureNeeds(table).min)), table);
  if (!table.context.relax || table.sample.node.tooWide !== "error") return refuseWidth(relaxable(overflow));
  return { ...shrunk, diagnostic: overflowRelaxed(overflow, "It is set smaller.") };
}

/** The columns for a table that starts. `sized` is what it would get without the option. */
export function fitWideTable(
  table: WideTable,
  sized: SizedColumns | WidthRefusal,
): SizedColumns | WidthRefusal | "split" {
  const { sample, styles, total, context, core } = table;
  const { tooWide } = sample.node;
  const { min } = measureNeeds(table);
  const needs = sum(min);
  if (needs <= total) {
    if (!sized.fits) return tooWide === "error" ? sized : core.fitNumbers(sample, styles, edgesOf(min), total, context);
    const { edges } = sized;
    const isEnough = min.every((width, column) => (edges[column] ?? 0) + width <= (edges[column + 1] ?? 0));
    if (isEnough || tooWide === "shrink-then-split") return sized;
    return core.shrinkToFit(sample, styles, edges, total, context, LONGEST_WORD) ?? sized;
  }
  if (tooWide === "split") return tooWide;
  if (tooWide === "error" && !context.relax) return refuseWidth(relaxable(tooWideBy(needs, table)));

  const shrunk = core.shrinkToFit(sample, styles, edgesOf(min), total, context, LONGEST_WORD);
  if (!shrunk && tooWide === "shrink-then-split") return "split";
  const columns = shrunk ?? core.fitNumbers(sample, styles, edgesOf(min), total, context);
  return columns.fits && tooWide === "error" ? refuseShrinking(table, columns) : columns;
}

/** The first column of each part, if each takes as many of the `groups` of columns as `room` holds. */
function firstColumns(groups: readonly ColumnGroup[], room: number): number[] {
  let left = -1;
  return groups.flatMap(({ start, width }) => {
    const startsPart = width > left;
    left = (startsPart ? room : left) - width;
    return startsPart ? start : [];
  });
}

interface ColumnGroup {
  readonly start: number;
  readonly width: number;
}

/** The columns after the keys. Those under one cell of the header stay together, if `room` holds them. */
function groupColumns({ header }: RowSample, widths: readonly number[], keys: number, room: number): ColumnGroup[] {
  const ends = widths.map((_, column) => column + 1);
  for (let row = header; row; row = row.next) {
    for (const [index, cell] of row.node.cells.entries()) {
      const start = row.columns?.[index] ?? index;
      const end = start + (typeof cell === "string" ? 1 : cell.colSpan);
      if (sum(widths.slice(start, end)) <= room) ends[start] = Math.max(ends[start] ?? end, end);
    }
  }
  const groups: ColumnGroup[] = [];
  for (let start = keys; start < widths.length; start = ends[start] ?? widths.length)
    groups.push({ start, width: sum(widths.slice(start, ends[start])) });
  return groups;
}

/** The most of the width that key columns take for comfort, and the most that they take at all. */
const KEY_SHARE = { wanted: 0.35, needed: 0.6 };

/** Divides the columns into the fewest parts, of about equal width. `stretches` makes each part as wide as it may be. */
export function divideColumns(table: WideTable, stretches: boolean): SizedColumns[] {
  const { sample, styles, total } = table;
  const { tracks } = styles;
  const { min, max, fractions } = measureNeeds(table);
  const keys = Math.min(sample.node.keyColumns, tracks.length - 1);
  const between = (start: number, end: number) => ({ min: min.slice(start, end), max: max.slice(start, end) });
  const keyRoom = Math.max(KEY_SHARE.wanted * total, Math.min(sum(min.slice(0, keys)), KEY_SHARE.needed * total));
  const keyWidths = sizeAutoColumns(between(0, keys), Math.round(keyRoom), false);
  const room = total - sum(keyWidths);
  // A part has an outer border, and any spacing, where the whole table had only a line between two columns.
  const edge = 2 * (Math.max(styles.rules.left.width, styles.rules.right.width) + (styles.spacing?.horizontal ?? 0));

  // There is no lack of pages, so short texts stay on one line, and long ones get more than a word to a line.
  const comfortable = LONGEST_WORD * styles.tableStyle.size;
  const wanted = min.map((width, column) => Math.max(width, Math.min(max[column] ?? 0, comfortable)));
  const groups = groupColumns(sample, wanted, keys, room - edge);
  const count = firstColumns(groups, room - edge).length;
  let evenRoom = room - edge;
  for (
    let tooSmall = Math.min(evenRoom, Math.max(...groups.map(({ width }) => width))) - 1;
    evenRoom - tooSmall > 1;
  ) {
    const tried = Math.floor((evenRoom + tooSmall) / 2);
    if (firstColumns(groups, tried).length > count) tooSmall = tried;
    else evenRoom = tried;
  }

  return firstColumns(groups, evenRoom).map((start, index, starts) => {
    const end = starts[index + 1] ?? tracks.length;
    const own = sizeAutoColumns(between(start, end), Math.max(0, room - edge), false);
    for (const column of [0, own.length - 1]) own[column] = (own[column] ?? 0) + edge / 2;
    const ownTracks = tracks.slice(start, end);
    const shares = ownTracks.map(({ share }) => share ?? 0);
    const autos = own.map((width, column) => (ownTracks[column]?.fixed ? 0 : width));
    const weights = sum(shares) > 0 ? shares : !stretches ? [] : sum(autos) > 0 ? autos : own;
    const extra = apportion(Math.max(0, room - sum(own)), weights);
    const widths = tracks.map(
      (_, column) => keyWidths[column] ?? (own[column - start] ?? 0) + (extra[column - start] ?? 0),
    );
    const partStyles = styles.forPart({ keys, start, end });
    return { fits: true, styles: partStyles, edges: edgesOf(widths), fractions, diagnostic: undefined };
  });
}
