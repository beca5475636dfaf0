// A node or a table's row that should stay whole, and has no room, moves to the next page. If that page could not hold
// it either, moving would only leave a gap, so it splits where it stands.
import { type Constraints, VIOLATION } from "./constraints.js";
import { type LayoutContext, worstViolation } from "./context.js";

export interface KeptContent {
  /** The VIOLATION that splitting it would be. */
  readonly violation: number;
  /** The height of what is kept above it, such as its heading, and would move with it. */
  readonly keptAbove: number;
  /** Lays it out again with `isFitTrial` set, and says whether all of it fits in that height. */
  fitsIn(height: number): boolean;
}

export function mustSplit(
  { violation, keptAbove, fitsIn }: KeptContent,
  constraints: Constraints,
  context: LayoutContext,
): boolean {
  // Asking again for each kept node inside the first would double the work at each level.
  if (violation > worstViolation(context) || constraints.isFitTrial) return false;
  // A preferred keep gives way to keep the heading with it. A strict one would rather leave the heading behind.
  const taken = violation === VIOLATION.preferredKeep ? Math.max(0, keptAbove) : 0;
  // The next page's height costs a layout of its header and footer. Most things are far too short for it to matter.
  const { regionHeight, extraHeightOnNextPage } = constraints;
  return !fitsIn(Math.round(regionHeight / 2) - taken) && !fitsIn(regionHeight + extraHeightOnNextPage() - taken);
}
