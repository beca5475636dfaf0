// A block or a row that should stay whole, and has no room, moves to the next page. If that page could not hold it
// either, moving would only leave a gap, so it splits where it stands.
import { type Context, gravestRank, RANK, type Space } from "./protocol.js";

export interface Unbroken {
  /** The RANK of the rule that keeps it whole. */
  readonly rank: number;
  /** The height of what is kept above it, such as its heading, and would move with it. */
  readonly keptAbove: number;
  /** Lays it out again, and says whether all of it fits in that height. */
  fitsIn(height: number, context: Context): boolean;
}

export function mustSplit({ rank, keptAbove, fitsIn }: Unbroken, space: Space, context: Context): boolean {
  // Asking again for each kept block inside the first would double the work at each level.
  if (rank > gravestRank(context) || context.asksIfFits) return false;
  const trial = { ...context, asksIfFits: true };
  // A rule that is more than a preference parts with what is kept above it before it gives way.
  const taken = rank === RANK.preferred ? Math.max(0, keptAbove) : 0;
  // The next page's height costs a layout of its header and footer. Most things are far too short for it to matter.
  return !fitsIn(Math.round(space.room / 2) - taken, trial) && !fitsIn(space.room + space.moreRoom() - taken, trial);
}
