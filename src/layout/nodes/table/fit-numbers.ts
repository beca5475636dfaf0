// Gives a table's columns the widths that their numbers need, since a number is never broken across lines.
//
// It tries these in turn:
// 1. A column grows, and takes the width from columns that have some to spare.
// 2. All of the table's text is set smaller, so that its numbers still have one size.
// 3. The words of other columns are cut as well.
// If that is not enough, the table is too wide.
import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { inPoints, resolveExtent } from "../../../base/units.js";
import { SMALLEST_READABLE } from "../../../text/fit-number.js";
import { overflow } from "../../core/overflow.js";
import type { Context } from "../../core/protocol.js";
import { apportion, sum } from "../../core/shares.js";
import { NUMBER_TOO_WIDE, tableShrunk } from "../../core/warnings.js";
import type { Look } from "./look.js";
import { measureColumns, type Sample } from "./measure.js";

export interface FittedColumns {
  readonly look: Look;
  readonly edges: readonly number[];
  readonly note: DiagnosticInit | undefined;
}

/** In ems. Words up to the first length stay whole if they can. The second leaves room for the widest of letters. */
const [WHOLE_WORD, CUT_WORD] = [8, 2];
/** The scale is a whole percentage. */
const STEP = 0.01;
/** With `overflow: "relax"`, a table that is too wide shrinks as far as this. */
const LEAST_SCALE = 0.05;

/** What each column needs at one scale. */
interface Needs {
  readonly look: Look;
  readonly columns: readonly number[];
  readonly width: number;
}

class NumberFitter {
  /** The smallest font size of any number that has been measured, as it would be in a table of full size. */
  smallestNumber = Number.POSITIVE_INFINITY;
  readonly widths: readonly number[];

  constructor(
    private readonly sample: Sample,
    private readonly current: Look,
    edges: readonly number[],
    private readonly total: number,
    private readonly context: Context,
  ) {
    this.widths = edges.slice(1).map((edge, column) => edge - (edges[column] ?? 0));
  }

  /** A fixed width and a column's `min` give up no more than the text does. A fixed column grows only for numbers. */
  needsAt(scale: number, longestWord: number): Needs {
    const { sample, current, widths, context } = this;
    const look = current.atScale(scale, context);
    const scaled = widths.map((width) => Math.floor((width * scale) / current.scale));
    const specs = sample.node.columns?.map((spec, column) => ({
      ...spec,
      min: Math.min(resolveExtent(spec.min, look.width), scaled[column] ?? 0),
    }));
    const onNumber = (size: number) => (this.smallestNumber = Math.min(this.smallestNumber, size / scale));
    const everyColumn = widths.map(() => "content" as const);
    const measure = (ems: number) =>
      measureColumns({ ...sample, node: { ...sample.node, columns: specs } }, look, everyColumn, {
        ...context,
        longestWord: ems,
        onNumber,
      }).min;
    const withWords = measure(longestWord);
    const withoutWords = longestWord !== CUT_WORD && specs?.some(({ fixed }) => fixed) ? measure(CUT_WORD) : withWords;
    const columns = scaled.map((width, column) =>
      specs?.[column]?.fixed ? Math.max(width, withoutWords[column] ?? 0) : (withWords[column] ?? 0),
    );
    return { look, columns, width: sum(columns) };
  }

  /** The needs at the largest scale that fits, down to `leastScale()`, or else those at that least scale. */
  largestFit(longestWord: number, leastScale: () => number): Needs {
    const { current, total } = this;
    const largest = this.needsAt(current.scale, longestWord);
    if (largest.width <= total) return largest;
    const least = Math.min(current.scale, leastScale());
    const smallest = this.needsAt(least, longestWord);
    if (smallest.width > total) return smallest;
    // Widths grow about evenly with the scale, so the scale that just fits lies this far between the two.
    const share = (total - smallest.width) / (largest.width - smallest.width);
    for (let steps = Math.floor((least + share * (current.scale - least)) / STEP); steps * STEP > least; steps--) {
      const tried = this.needsAt(steps * STEP, longestWord);
      if (tried.width <= total) return tried;
    }
    return smallest;
  }

  /** Each column gets what it needs. The others keep their widths, or give up the same share of what they can spare. */
  edgesFor({ columns, width }: Needs): number[] {
    const spare = this.widths.map((has, column) => Math.max(0, has - (columns[column] ?? 0)));
    const left = this.total - width;
    const kept = apportion(Math.min(left, sum(spare)), left < 0 ? columns : spare);
    const edges = [0];
    for (const [column, needs] of columns.entries()) edges.push((edges[column] ?? 0) + needs + (kept[column] ?? 0));
    return edges;
  }
}

export function fitNumbers(
  sample: Sample,
  current: Look,
  edges: readonly number[],
  available: number,
  context: Context,
): FittedColumns {
  const { node, path } = sample;
  const total = Math.min(available, resolveExtent(node.width ?? available, available));
  const fitter = new NumberFitter(sample, current, edges, total, context);
  const fontSize = () =>
    Number.isFinite(fitter.smallestNumber) ? fitter.smallestNumber : current.inherited.size / current.scale;
  const readableScale = () => SMALLEST_READABLE / fontSize();

  let needs = fitter.largestFit(WHOLE_WORD, readableScale);
  if (needs.width > total) needs = fitter.largestFit(CUT_WORD, readableScale);
  let note = needs.look.scale < 1 ? tableShrunk(path, needs.look.scale) : undefined;
  if (needs.width > total) {
    const summary =
      `The table is too wide by ${inPoints(needs.width - total)}: even with numbers of ` +
      `${inPoints(needs.look.scale * fontSize())}, it needs ${inPoints(needs.width)}, but it has ${inPoints(total)}.`;
    const hint = "use a wider page or fewer columns";
    const excess = { summary, path, hint, needs: needs.width, has: total, reason: NUMBER_TOO_WIDE };
    note = overflow(context.relax, excess, "It is set smaller still.");
    needs = fitter.largestFit(CUT_WORD, () => LEAST_SCALE);
  }
  return { look: needs.look, edges: fitter.edgesFor(needs), note };
}
