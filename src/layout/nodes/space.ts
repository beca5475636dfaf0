// Empty height. A keep reaches across it, and a page's foot cuts it off.

import { resolveExtent } from "../../base/units.js";
import type { SpaceNode } from "../../document/nodes.js";
import { boxFrame } from "../../frame/frame.js";
import { nothing, type Outcome, RANK, refuse, type Space, startOf } from "../core/protocol.js";
import { spaceDropped } from "../core/warnings.js";

export function placeSpace(node: SpaceNode, space: Space): Outcome {
  const { path, x, width } = space;
  const height = resolveExtent(node.height, space.room);
  if (height === 0) return nothing(space);
  if (space.bottom < space.y) return { ...nothing(space), blank: true };
  if (space.holdBack) return refuse("full", path, () => height);
  if (space.give > RANK.clean && 2 * height > space.room)
    return { ...nothing(space), diagnostics: [spaceDropped(path)] };
  const top = Math.min(startOf(space), space.bottom);
  const bottom = Math.min(top + height, space.bottom);
  const frames = [boxFrame("space", path, { x, y: top, width, height: bottom - top }, [])];
  return { fits: true, frames, top, bottom, gap: 0, next: undefined, cause: undefined, outOfFlow: true, blank: true };
}
