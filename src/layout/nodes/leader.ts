// A title in the contents, with dots from its last line to its page number.

import type { Paint } from "../../base/paint.js";
import type { Path } from "../../base/path.js";
import type { LeaderNode } from "../../document/nodes.js";
import type { Frame, LineFrame, PendingLineFrame, RuleFrame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import { lastLine } from "../../frame/search.js";
import type { WidthRange } from "../../text/measure.js";
import type { ComputedStyle } from "../../text/style.js";
import { isMirrored } from "../core/align.js";
import { type BreakToken, type Context, inside, type Outcome, type Space } from "../core/protocol.js";
import { measureStack, placeStack } from "../core/stack.js";

const settled = (line: LineFrame | PendingLineFrame, standIn?: number) =>
  line.kind === "pending" ? line.resolve(standIn) : line;

/** The dots lie on one grid across the page, so that those of all lines stand in columns. */
function dotsBetween(a: LineFrame, b: LineFrame, size: number, paint: Paint): RuleFrame[] {
  const pitch = Math.round(size * 0.36);
  const height = Math.round(size * 0.09);
  const x = Math.ceil((Math.min(a.x + a.width, b.x + b.width) + pitch) / pitch) * pitch;
  const width = Math.max(a.x, b.x) - pitch - x;
  return width > pitch ? [{ kind: "rule", x, y: b.baseline - height, width, height, paint, dots: pitch }] : [];
}

/** Five digits, whether or not the page is known yet, so that all titles wrap at one width. */
function slotWidth(node: LeaderNode, style: ComputedStyle, path: Path, context: Context): number {
  return context.measure(node.page, style, path, { ...context, known: () => undefined }).max;
}

export function placeLeader(node: LeaderNode, space: Space, token: BreakToken | undefined, context: Context): Outcome {
  const { path, style } = space;
  const slot = Math.min(slotWidth(node, style, path, context), Math.floor(space.width / 2));
  const width = space.width - slot;
  const rtl = isMirrored(space);
  const title = placeStack(
    node.children,
    { ...space, x: rtl ? space.x + slot : space.x, width },
    token,
    context,
    context.place,
  );
  const last = title.fits && !title.next ? lastLine(title.frames) : undefined;
  if (!title.fits || !last) return title;

  const number = context.place(
    node.page,
    inside(path, style, rtl ? space.x : space.x + width, 0, slot, space.room),
    undefined,
    context,
  );
  const own = number.fits ? lastLine(number.frames) : undefined;
  if (!number.fits || !own) return number;
  const frames = number.frames.map((frame): Frame => {
    const line = frame.kind === "box" && lastLine(frame.children);
    const { dots } = node;
    if (!line || !dots) return frame;
    const settle = (standIn?: number) => {
      const [words, digits] = [settled(last, standIn), settled(line, standIn)];
      return words && digits && { ...digits, behind: dotsBetween(words, digits, style.size, dots) };
    };
    return {
      ...frame,
      children: [{ kind: "pending", y: line.y, baseline: line.baseline, links: line.links, resolve: settle }],
    };
  });
  return { ...title, frames: [...title.frames, ...translate(frames, 0, last.baseline - own.baseline)] };
}

export function measureLeader(node: LeaderNode, style: ComputedStyle, path: Path, context: Context): WidthRange {
  const slot = slotWidth(node, style, path, context);
  const { min, max } = measureStack(node.children, style, path, context);
  return { min: slot + Math.max(slot, min), max: slot + Math.max(slot, max) };
}
