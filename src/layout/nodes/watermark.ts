// Content that is turned about the middle of the page.

import { cosine, sine } from "../../base/trigonometry.js";
import { inPoints, POINT } from "../../base/units.js";
import type { WatermarkNode } from "../../document/nodes.js";
import { boxFrame } from "../../frame/frame.js";
import { group, translate } from "../../frame/group.js";
import { overflowError } from "../core/overflow.js";
import { type Context, inside, isNothing, lowestOf, type Outcome, type Space } from "../core/protocol.js";
import { measureStack, placeStack } from "../core/stack.js";

/** Text with no size is tried at this one, and shrinks until it takes no more than FILL of the page. */
const LARGEST = 130 * POINT;
const FILL = 0.8;

export function placeWatermark(node: WatermarkNode, space: Space, context: Context): Outcome {
  const { path, width: across, room: down } = space;
  const diagonal = Math.sqrt(across * across + down * down);
  const { angle } = node;
  const turn =
    angle === undefined ? { cos: across / diagonal, sin: down / diagonal } : { cos: cosine(angle), sin: sine(angle) };
  const [cos, sin] = [Math.abs(turn.cos), Math.abs(turn.sin)];
  const lay = (size: NonNullable<WatermarkNode["style"]["size"]>) => {
    const style = context.styles.derive(space.style, { ...node.style, size, align: "center", indent: 0 }, path);
    const width = measureStack(node.children, style, path, context).max;
    const x = space.x + Math.round((across - width) / 2);
    const content = placeStack(
      node.children,
      inside(path, style, x, 0, width, down),
      undefined,
      context,
      context.place,
    );
    const height = content.fits ? lowestOf(content) : 0;
    const share = Math.max((width * cos + height * sin) / across, (width * sin + height * cos) / down);
    return { content, width, height, share };
  };
  const tried = lay(node.style.size ?? LARGEST);
  const shrinks = node.style.size === undefined && tried.share > FILL;
  const { content, width, height, share } = shrinks
    ? lay(Math.max(1, Math.floor((LARGEST * FILL) / tried.share)))
    : tried;
  if (!content.fits || isNothing(content)) return content;
  if (share > 1) {
    const summary = `The watermark is ${inPoints(width)} by ${inPoints(height)}, and at its angle it passes the page's edge.`;
    throw overflowError({
      summary,
      path,
      hint: "make it smaller, or leave out its size.",
      needs: share * across,
      has: across,
    });
  }
  const y = space.top + Math.round((down - height) / 2);
  const rect = { x: space.x, y: space.top, width: across, height: down };
  const rotated = group(translate(content.frames, 0, y), {
    matrix: [turn.cos, -turn.sin, turn.sin, turn.cos, 0, 0],
    origin: [rect.x + across / 2, rect.y + down / 2],
  });
  const frames = [boxFrame("watermark", path, rect, [rotated])];
  return { ...content, frames, top: space.top, bottom: space.y, gap: space.gap, outOfFlow: true };
}
