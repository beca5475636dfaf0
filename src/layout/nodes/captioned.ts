import type { CaptionedNode } from "../../document/nodes.js";
import { type BreakToken, type Context, fullHeight, type Outcome, type Space } from "../core/protocol.js";
import { placeStack } from "../core/stack.js";

/** A picture that shrinks to fit its page must leave room there for the caption, and for a line of spacing. */
export function placeCaptioned(
  node: CaptionedNode,
  space: Space,
  token: BreakToken | undefined,
  context: Context,
): Outcome {
  const caption = node.children.slice(node.caption, node.caption + 1);
  const height = fullHeight((offer) => placeStack(caption, offer, undefined, context, context.place), space);
  const room = Math.max(Math.round(space.room / 2), space.room - height - space.style.size);
  return placeStack(node.children, { ...space, room }, token, context, context.place);
}
