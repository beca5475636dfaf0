// Gives a table's columns the widths that their numbers need, since a number is never broken across lines.
//
// It tries these in turn:
// 1. A column grows, and takes the width from columns that have some to spare.
// 2. All of the table's text is set smaller, so that its numbers still have one size.
// 3. The words of other columns are cut as well.
// If that is not enough, the table is too wide.
import { inPoints } from "../../../base/units.js";
import { MIN_READABLE_SIZE } from "../../../text/style.js";
import { apportion, edgesOf, sum } from "../../core/column-widths.js";
import type { LayoutContext } from "../../core/context.js";
import { NUMBER_TOO_WIDE, tableShrunk, wordsCutInTable } from "../../core/diagnostics.js";
import { refuseWidth, type WidthRefusal } from "../../core/fragment.js";
import { overflowRelaxed, relaxable } from "../../core/overflow.js";
import type { CellStyles } from "./cell-styles.js";
import { type FractionWidths, measureColumns, type RowSample, type SizedColumns } from "./column-sizing.js";

/** In ems. Words up to this length stay whole if they can. */
const WHOLE_WORD = 8;
/** In ems. Where words are cut, this still leaves room for the widest of letters. */
const CUT_WORD = 2;
/** The scale is a whole percentage. */
const SCALE_STEP = 0.01;
/** With `overflow: "relax"`, a table that is too wide shrinks as far as this. */
const MIN_RELAXED_SCALE = 0.05;

/** What each column needs at one scale. */
interface ColumnNeeds {
  readonly styles: CellStyles;
  readonly columns: readonly number[];
  readonly width: number;
  readonly fractions: FractionWidths;
}

class NumberFitter {
  /** The smallest font size of any number that has been measured, as it would be in a table of full size. */
  private smallestNumber = Number.POSITIVE_INFINITY;
  private readonly widths: readonly number[];

  constructor(
    private readonly sample: RowSample,
    private readonly current: CellStyles,
    edges: readonly number[],
    private readonly total: number,
    private readonly context: LayoutContext,
  ) {
    this.widths = edges.slice(1).map((edge, column) => edge - (edges[column] ?? 0));
  }

  get hasNumbers(): boolean {
    return Number.isFinite(this.smallestNumber);
  }

  /** The font size that decides how far the table may shrink. */
  get fontSize(): number {
    return this.hasNumbers ? this.smallestNumber : this.current.tableStyle.size;
  }

  /** A fixed width and a column's `min` shrink no more than the text does. A fixed column grows only for numbers. */
  needsAt(scale: number, longestWord: number): ColumnNeeds {
    const { sample, current, widths, context } = this;
    const styles = current.atScale(scale);
    const scaled = widths.map((width) => Math.floor((width * scale) / current.scale));
    const minWidths = scaled.map((width, column) => Math.min(styles.minWidthOf(column, styles.width), width));
    const measure = (ems: number) => {
      const modes = widths.map(() => "content" as const);
      const { min, smallestNumber, fractions } = measureColumns(
        sample,
        styles,
        modes,
        { ...context, longestWord: ems },
        minWidths,
      );
      if (smallestNumber !== undefined) this.smallestNumber = Math.min(this.smallestNumber, smallestNumber / scale);
      return { min, fractions };
    };
    const withWords = measure(longestWord);
    const withCutWords =
      longestWord !== CUT_WORD && styles.tracks.some(({ fixed }) => fixed) ? measure(CUT_WORD) : withWords;
    const columns = scaled.map((width, column) =>
      styles.tracks[column]?.fixed ? Math.max(width, withCutWords.min[column] ?? 0) : (withWords.min[column] ?? 0),
    );
    return { styles, columns, width: sum(columns), fractions: withWords.fractions };
  }

  /** The needs at the largest scale that fits, or else at the smallest. By default that keeps the numbers readable. */
  largestFit(longestWord: number, minScale?: number): ColumnNeeds {
    const { current, total } = this;
    const largest = this.needsAt(current.scale, longestWord);
    if (largest.width <= total) return largest;
    const lowest = Math.min(current.scale, minScale ?? MIN_READABLE_SIZE / this.fontSize);
    const smallest = this.needsAt(lowest, longestWord);
    if (smallest.width > total) return smallest;
    // Widths grow about evenly with the scale, so the scale that just fits lies this far between the two.
    const share = (total - smallest.width) / (largest.width - smallest.width);
    for (
      let steps = Math.floor((lowest + share * (current.scale - lowest)) / SCALE_STEP);
      steps * SCALE_STEP > lowest;
      steps--
    ) {
      const tried = this.needsAt(steps * SCALE_STEP, longestWord);
      if (tried.width <= total) return tried;
    }
    return smallest;
  }

  /** Each column gets what it needs. The others keep their widths, or all give up the same share of what they can spare. */
  edgesFor({ columns, width }: ColumnNeeds): number[] {
    const spare = this.widths.map((has, column) => Math.max(0, has - (columns[column] ?? 0)));
    const left = this.total - width;
    const kept = apportion(Math.min(left, sum(spare)), left < 0 ? columns : spare);
    return edgesOf(columns.map((needs, column) => needs + (kept[column] ?? 0)));
  }
}

/** The table at the largest readable size that keeps words of up to `longestWord` ems whole. Undefined if there is none. */
export function shrinkToFit(
  sample: RowSample,
  styles: CellStyles,
  edges: readonly number[],
  total: number,
  context: LayoutContext,
  longestWord: number,
): SizedColumns | undefined {
  const fitter = new NumberFitter(sample, styles, edges, total, context);
  const needs = fitter.largestFit(longestWord);
  if (needs.width > total) return undefined;
  const diagnostic = needs.styles.scale < 1 ? tableShrunk(sample.path, needs.styles.scale) : undefined;
  return { fits: true, styles: needs.styles, edges: fitter.edgesFor(needs), fractions: needs.fractions, diagnostic };
}

/** `styles` and `edges` are those that the table has so far. `total` is the most width that it may take. */
export function fitNumbers(
  sample: RowSample,
  styles: CellStyles,
  edges: readonly number[],
  total: number,
  context: LayoutContext,
): SizedColumns | WidthRefusal {
  const { path } = sample;
  const fitter = new NumberFitter(sample, styles, edges, total, context);
  let needs = fitter.largestFit(WHOLE_WORD);
  const cutsWords = needs.width > total;
  const shrinks = sample.node.tooWide === "shrink";
  // A table that is asked to shrink stays at its smallest size, where the fewest words are cut.
  if (cutsWords) needs = shrinks ? fitter.needsAt(needs.styles.scale, CUT_WORD) : fitter.largestFit(CUT_WORD);
  let diagnostic = needs.styles.scale < 1 ? tableShrunk(path, needs.styles.scale) : undefined;
  if (cutsWords && shrinks) diagnostic = wordsCutInTable(path);
  if (needs.width > total) {
    const summary =
      `The table is too wide by ${inPoints(needs.width - total)}: even with ${fitter.hasNumbers ? "numbers" : "text"} of ` +
      `${inPoints(needs.styles.scale * fitter.fontSize)}, it needs ${inPoints(needs.width)}, but it has ${inPoints(total)}.`;
    const hint = styles.part
      ? "use a wider page, or fewer keyColumns"
      : 'use a wider page, fewer columns or tooWide: "split"';
    const overflow = { summary, path, hint, needs: needs.width, has: total, reason: NUMBER_TOO_WIDE };
    if (!context.relax) return refuseWidth(relaxable(overflow));
    diagnostic = overflowRelaxed(overflow, "It is set smaller still.");
    needs = fitter.largestFit(CUT_WORD, MIN_RELAXED_SCALE);
  }
  return { fits: true, styles: needs.styles, edges: fitter.edgesFor(needs), fractions: needs.fractions, diagnostic };
}
