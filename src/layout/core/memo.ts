// A node that must give way is tried several times, and tries each of its children as often. Down a deep tree that
// multiplies, though the tries are nearly all the same. So what deep nodes gave is remembered until their page is done.
import { isSamePath } from "../../base/path.js";
import type { FlowNode } from "../../document/nodes.js";
import type { BreakToken, Context, Outcome, Recalled, Space } from "./protocol.js";

/** Up to this depth, trying again costs less than remembering. */
export const SHALLOW = 10;

function keyOf(
  { x, width, top, y, gap, bottom, room, keptFrom, edge, fresh, obeys, lists, give, holdBack }: Space,
  trials: number,
) {
  return [x, width, top, y, gap, bottom, room, keptFrom, edge, fresh, obeys, lists, give, holdBack, trials].join();
}

export function recall(
  node: FlowNode,
  space: Space,
  token: BreakToken | undefined,
  context: Context,
  place: (node: FlowNode, space: Space, token: BreakToken | undefined, context: Context) => Outcome,
): Outcome {
  const { recalled, seen, trials } = context;
  const tries = recalled.get(node) ?? new Map<string, Recalled>();
  recalled.set(node, tries);
  const key = keyOf(space, trials.depth);
  const known = tries.get(key);
  const { path, style, moreRoom } = space;
  const isSame = known && known.token === token && known.context === context;
  if (
    isSame &&
    known.space.style === style &&
    known.space.moreRoom === moreRoom &&
    isSamePath(known.space.path, path)
  ) {
    seen.cuts += known.cuts;
    trials.unbalanced += known.unbalanced;
    return known.outcome;
  }
  const [{ cuts }, { unbalanced }] = [seen, trials];
  const outcome = place(node, space, token, context);
  const counts = { cuts: Math.sign(seen.cuts - cuts), unbalanced: Math.sign(trials.unbalanced - unbalanced) };
  tries.set(key, { space, token, context, outcome, ...counts });
  return outcome;
}
