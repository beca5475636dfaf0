// A picture with no stated size shrinks to `regionHeight`. It cannot know what must share its page, such as a table's
// header, a cell's padding or a caption. So a table or a figure that fits on no page tries again with a lower `regionHeight`.

import { POINT } from "../../base/units.js";
import { type Constraints, constrain, startOf, VIOLATION } from "./constraints.js";

const PRECISION = POINT / 4;

/**
 * What `attempt` gives for the tallest pictures that fit. Undefined if the content may still move to another page, or if its
 * pictures would get under half of the height that is left.
 */
export function withSmallerPictures<Result extends { readonly fits: boolean }>(
  constraints: Constraints,
  attempt: (constraints: Constraints) => Result,
): Result | undefined {
  if (constraints.maxViolation < VIOLATION.preferredKeep || constraints.mustBreakInside) return undefined;
  const attemptAt = (regionHeight: number) =>
    attempt(constrain(constraints, { regionHeight, maxViolation: VIOLATION.none }));
  let tooTall = Math.min(constraints.regionHeight, constraints.bottom - startOf(constraints));
  let fitting = Math.round(tooTall / 2);
  let best = 4 * fitting >= constraints.regionHeight ? attemptAt(fitting) : undefined;
  if (!best?.fits) return undefined;
  while (tooTall - fitting > PRECISION) {
    const middle = Math.round((fitting + tooTall) / 2);
    const result = attemptAt(middle);
    if (result.fits) [fitting, best] = [middle, result];
    else tooTall = middle;
  }
  return best;
}
