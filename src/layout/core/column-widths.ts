// Ways to divide a width among the columns of a table or of a row.
//
// A column is fixed, takes a share of what the others leave, or is "auto" and as wide as its content.
import { type ComputedLength, resolveEms } from "../../base/units.js";
import type { ColumnWidth } from "../../document/nodes.js";

/** A column's width with its ems resolved. A column with neither value is auto. */
export interface Track {
  readonly fixed: ComputedLength | undefined;
  readonly share: number | undefined;
}

export function resolveTrack({ fixed, share }: ColumnWidth, fontSize: number): Track {
  return { fixed: fixed === undefined ? undefined : resolveEms(fixed, fontSize), share };
}

/** The width range of the content of each column. */
export interface ColumnRanges {
  readonly min: number[];
  readonly max: number[];
  /** As in `WidthRange`, for all the columns. */
  readonly smallestNumber?: number | undefined;
}

/** The part of the free width that auto columns may take beside shares, unless their words need more. */
export const MAX_AUTO_BESIDE_SHARES = 0.75;

export const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);

/** Where each column starts, and where the last ends. */
export function edgesOf(widths: readonly number[]): number[] {
  const edges = [0];
  for (const [column, width] of widths.entries()) edges.push((edges[column] ?? 0) + width);
  return edges;
}

/** Whole parts of `total`, in proportion to `weights`, that add up to it exactly. */
export function apportion(total: number, weights: readonly number[]): number[] {
  const totalWeight = sum(weights);
  let givenSoFar = 0;
  let weightSoFar = 0;
  return weights.map((weight) => {
    weightSoFar += weight;
    const part = (totalWeight === 0 ? 0 : Math.round((total * weightSoFar) / totalWeight)) - givenSoFar;
    givenSoFar += part;
    return part;
  });
}

/** Cuts the widest down to one common width, so that `total` holds them all and the narrow ones stay whole. */
function capWidths(widths: readonly number[], total: number): number[] {
  let left = total;
  let cap = 0;
  for (const [index, width] of widths.toSorted((a, b) => a - b).entries()) {
    cap = Math.floor(left / (widths.length - index));
    if (width > cap) break;
    left -= width;
  }
  return widths.map((width) => Math.min(width, cap));
}

/**
 * The widths of the auto columns. Each gets its minimum, and the rest goes to those that would wrap, the narrow ones
 * first. They leave a quarter of `free` to any shares, or a tenth where their own words would otherwise be cut.
 */
export function sizeAutoColumns({ min, max }: ColumnRanges, free: number, hasShares: boolean): number[] {
  const total = hasShares ? Math.round(Math.max(free * MAX_AUTO_BESIDE_SHARES, Math.min(sum(min), free * 0.9))) : free;
  if (sum(max) <= total) return max;
  if (sum(min) >= total) return capWidths(min, total);
  const wanted = max.map((width, column) => width - (min[column] ?? 0));
  const extra = capWidths(wanted, total - sum(min));
  return min.map((width, column) => width + (extra[column] ?? 0));
}

/** The width that the share columns need in all, so that each has what it `needs`. The tightest one decides. */
export function widthForShares(needs: readonly number[], shares: readonly (number | undefined)[]): number {
  const all = sum(shares.map((share) => share ?? 0));
  return Math.max(
    0,
    ...shares.map((share, index) => (share ? Math.ceil((((needs[index] ?? 0) + 1) * all) / share) : 0)),
  );
}

/** The width in which each column has what it `needs`, or its own fixed width. */
export function widthForTracks(tracks: readonly Track[], needs: readonly number[]): number {
  const widths = tracks.map(({ fixed, share }, index) =>
    typeof fixed === "number" ? fixed : share ? 0 : (needs[index] ?? 0),
  );
  return (
    sum(widths) +
    widthForShares(
      needs,
      tracks.map(({ share }) => share),
    )
  );
}

const countFixed = (tracks: readonly Track[]) => tracks.filter(({ fixed }) => fixed !== undefined).length;

/** Whether the `fixed` widths leave the other columns nothing. Each may have been rounded up by one unit. */
export function isOverfull(tracks: readonly Track[], fixed: readonly number[], total: number): boolean {
  return countFixed(tracks) < tracks.length ? sum(fixed) >= total : sum(fixed) > total + tracks.length;
}

/** The `fixed` widths, cut down so that each of the other columns has an even part of `total`. */
export function narrowFixed(tracks: readonly Track[], fixed: readonly number[], total: number): number[] {
  return apportion(Math.round((total * countFixed(tracks)) / tracks.length), fixed);
}
