// A title in the contents, with dots from its last line to its page number.

import type { Path } from "../../base/path.js";
import type { LeaderNode } from "../../document/nodes.js";
import type { Frame, LineFrame, RuleFrame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import { lastLine, type TextLineFrame } from "../../frame/search.js";
import type { ComputedStyle } from "../../text/style.js";
import { isMirrored } from "../core/align.js";
import { constrain, isolated } from "../core/constraints.js";
import type { LayoutContext, NodeKind } from "../core/context.js";
import { changeFragment, refuse } from "../core/fragment.js";
import { layoutChildren, measureChildren } from "../core/stack.js";

const resolveLine = (line: TextLineFrame, standIn?: number) => (line.kind === "pending" ? line.resolve(standIn) : line);

/** The dots lie on one grid across the page, so that those of all lines stand in columns. */
function dotsBetween(
  title: LineFrame,
  number: LineFrame,
  fontSize: number,
  { dots: paint, pattern }: LeaderNode,
): RuleFrame[] {
  const pitch = Math.round(fontSize * 0.36);
  const height = Math.round(fontSize * 0.09);
  const x = Math.ceil((Math.min(title.x + title.width, number.x + number.width) + pitch) / pitch) * pitch;
  const width = Math.max(title.x, number.x) - pitch - x;
  if (!paint || width <= pitch) return [];
  const dots = { kind: "rule", x, y: number.baseline - height, width, height, paint } as const;
  if (pattern === "dashed") return [{ ...dots, y: number.baseline - 3 * height, style: pattern }];
  return [
    pattern === "solid" ? { ...dots, y: number.baseline, height: Math.round(height / 2) } : { ...dots, dots: pitch },
  ];
}

/** The page number's frame, whose line also draws the dots. Where they end is known only with the number. */
function withDots(frame: Frame, titleLine: TextLineFrame, fontSize: number, node: LeaderNode): Frame {
  const line = frame.kind === "box" && lastLine(frame.children.slice(0, 1));
  if (!line) return frame;
  const resolve = (standIn?: number) => {
    const [title, number] = [resolveLine(titleLine, standIn), resolveLine(line, standIn)];
    return (
      title &&
      number && { ...number, behind: [...(number.behind ?? []), ...dotsBetween(title, number, fontSize, node)] }
    );
  };
  const pending = { kind: "pending", y: line.y, baseline: line.baseline, links: line.links, resolve } as const;
  return { ...frame, children: frame.children.with(0, pending) };
}

/** The room for the number: five digits, whether or not the page is known yet, so that all titles wrap at one width. */
function numberWidth(node: LeaderNode, style: ComputedStyle, path: Path, context: LayoutContext): number {
  return context.measure(node.page, style, path, node.pattern ? context : { ...context, fieldValue: () => undefined })
    .max;
}

export const leaderKind: NodeKind<LeaderNode> = {
  layout(node, constraints, token, context) {
    const { path, style, x, regionHeight } = constraints;
    const width = Math.min(numberWidth(node, style, path, context), Math.floor(constraints.width / 2));
    const titleWidth = constraints.width - width;
    const rtl = isMirrored(style);
    const title = layoutChildren(
      node,
      constrain(constraints, { x: rtl ? x + width : x, width: titleWidth }),
      token,
      context,
    );
    const titleLine = title.fits && !title.next ? lastLine(title.frames) : undefined;
    if (!title.fits || !titleLine) return title;

    const area = { path, style, x: rtl ? x : x + titleWidth, y: 0, width, regionHeight };
    const number = context.layout(node.page, isolated(area, constraints), undefined, context);
    if (!number.fits || number.firstBaseline === undefined) return number;
    const frames = node.dots
      ? number.frames.map((frame) => withDots(frame, titleLine, style.size, node))
      : number.frames;
    const dy = titleLine.baseline - number.firstBaseline;
    // Text that is too long for its half of the line goes on below the title.
    const bottom = title.bottom + (number.lastBaseline ?? number.firstBaseline) - number.firstBaseline;
    if (bottom > constraints.bottom) return refuse("full", path, () => bottom - title.top);
    return changeFragment(title, { frames: [...title.frames, ...translate(frames, 0, dy)], bottom });
  },

  measure(node, style, path, context) {
    const width = numberWidth(node, style, path, context);
    const title = measureChildren(node, style, path, context);
    return { ...title, min: width + Math.max(width, title.min), max: width + Math.max(width, title.max) };
  },
};
