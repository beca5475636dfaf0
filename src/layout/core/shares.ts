// Ways to divide a width, among a table's columns or a row's children.
import type { Extent } from "../../base/units.js";

interface Track {
  readonly fixed?: Extent | undefined;
  readonly share?: number | undefined;
}

/** The part of the free width that auto columns may take beside shares, unless their words need more. */
export const MOST_BESIDE_SHARES = 0.75;

export const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);

/** Whole shares of `total`, in proportion to `weights`, that add up to it exactly. */
export function apportion(total: number, weights: readonly number[]): number[] {
  const all = sum(weights);
  let given = 0;
  let weight = 0;
  return weights.map((each) => {
    weight += each;
    const share = (all === 0 ? 0 : Math.round((total * weight) / all)) - given;
    given += share;
    return share;
  });
}

/** Cuts the widest down to one level, so that `total` holds them and narrow columns stay whole. */
function level(widths: readonly number[], total: number): number[] {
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
 * Each auto column gets its least, and then the rest goes to those that would wrap: narrow ones are spared it first.
 * They leave a quarter to any shares, or a tenth where their own words would otherwise be cut.
 */
export function fitContent({ min, max }: { min: number[]; max: number[] }, free: number, hasShares: boolean): number[] {
  const total = hasShares ? Math.round(Math.max(free * MOST_BESIDE_SHARES, Math.min(sum(min), free * 0.9))) : free;
  if (sum(max) <= total) return max;
  if (sum(min) >= total) return level(min, total);
  const wishes = max.map((width, column) => width - (min[column] ?? 0));
  const extra = level(wishes, total - sum(min));
  return min.map((width, column) => width + (extra[column] ?? 0));
}

/** The width that shares must have in all. The one that is tightest for its content sets it. */
export function widthOfShares(widths: readonly number[], shares: readonly (number | undefined)[]): number {
  const all = sum(shares.map((share) => share ?? 0));
  return Math.max(
    0,
    ...shares.map((share, index) => (share ? Math.ceil((((widths[index] ?? 0) + 1) * all) / share) : 0)),
  );
}

/** The width in which each track has what it `needs`, or its own fixed width. */
export function widthOfAll(tracks: readonly (Track | undefined)[], needs: readonly number[]): number {
  const own = tracks.map((track, index) =>
    typeof track?.fixed === "number" ? track.fixed : track?.share ? 0 : (needs[index] ?? 0),
  );
  const shares = tracks.map((track) => track?.share);
  return sum(own) + widthOfShares(needs, shares);
}

const countFixed = (tracks: readonly (Track | undefined)[]) =>
  tracks.filter((track) => track?.fixed !== undefined).length;

/** Whether the `fixed` widths leave the other tracks nothing. Widths in millimetres or percent round, each by up to one unit. */
export function isOverfull(tracks: readonly (Track | undefined)[], fixed: readonly number[], total: number): boolean {
  return countFixed(tracks) < tracks.length ? sum(fixed) >= total : sum(fixed) > total + tracks.length;
}

/** The `fixed` widths, cut down so that the other tracks have an even share. */
export function narrowed(tracks: readonly (Track | undefined)[], fixed: readonly number[], total: number): number[] {
  return apportion(Math.round((total * countFixed(tracks)) / tracks.length), fixed);
}
