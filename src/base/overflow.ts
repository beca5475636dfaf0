import { OctavoError } from "./error.js";
import type { Hint } from "./hint.js";
import type { Path } from "./path.js";
import { toPoints } from "./units.js";

/** Content that is larger than the room it has. It is plain data until it is clear that no other layout avoids it. */
export interface Overflow {
  readonly summary: string;
  readonly path: Path;
  readonly hint: Hint;
  /** In layout units. */
  readonly needs: number;
  readonly has: number;
  /** Set where a parent may be able to put it right. It goes into the error's details, or into the diagnostic. */
  readonly reason?: string;
}

export function overflowError({ summary, path, hint, needs, has, reason }: Overflow): OctavoError {
  return new OctavoError("region_overflow", summary, {
    path,
    hint,
    details: { needs: toPoints(needs), has: toPoints(has), ...(reason && { reason }) },
  });
}
