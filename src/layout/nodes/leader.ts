// A title in the contents, with dots from its last line to its page number.

import type { Paint } from "../../base/paint.js";
import type { Path } from "../../base/path.js";
import type { LeaderNode } from "../../document/nodes.js";
import type { Frame, LineFrame, RuleFrame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import { lastLine, type TextLineFrame } from "../../frame/search.js";
import type { ComputedStyle } from "../../text/style.js";
import { isMirrored } from "../core/align.js";
import { constrain, isolated } from "../core/constraints.js";
import type { LayoutContext, NodeKind } from "../core/context.js";
import { changeFragment } from "../core/fragment.js";
import { layoutChildren, measureChildren } from "../core/stack.js";

const resolveLine = (line: TextLineFrame, standIn?: number) => (line.kind === "pending" ? line.resolve(standIn) : line);

/** The dots lie on one grid across the page, so that those of all lines stand in columns. */
function dotsBetween(title: LineFrame, number: LineFrame, fontSize: number, paint: Paint): RuleFrame[] {
  const pitch = Math.round(fontSize * 0.36);
  const height = Math.round(fontSize * 0.09);
  const x = Math.ceil((Math.min(title.x + title.width, number.x + number.width) + pitch) / pitch) * pitch;
  const width = Math.max(title.x, number.x) - pitch - x;
  return width > pitch ? [{ kind: "rule", x, y: number.baseline - height, width, height, paint, dots: pitch }] : [];
}

/** The page number's frame, whose line also draws the dots. Where they end is known only with the number. */
function withDots(frame: Frame, titleLine: TextLineFrame, fontSize: number, paint: Paint): Frame {
  const line = frame.kind === "box" && lastLine(frame.children);
  if (!line) return frame;
  const resolve = (standIn?: number) => {
    const [title, number] = [resolveLine(titleLine, standIn), resolveLine(line, standIn)];
    return title && number && { ...number, behind: dotsBetween(title, number, fontSize, paint) };
  };
  return { ...frame, children: [{ kind: "pending", y: line.y, baseline: line.baseline, links: line.links, resolve }] };
}

/** The room for the number: five digits, whether or not the page is known yet, so that all titles wrap at one width. */
function numberWidth(node: LeaderNode, style: ComputedStyle, path: Path, context: LayoutContext): number {
  return context.measure(node.page, style, path, { ...context, fieldValue: () => undefined }).max;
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
    if (!number.fits || number.lastBaseline === undefined) return number;
    const { dots } = node;
    const frames = dots ? number.frames.map((frame) => withDots(frame, titleLine, style.size, dots)) : number.frames;
    return changeFragment(title, {
      frames: [...title.frames, ...translate(frames, 0, titleLine.baseline - number.lastBaseline)],
    });
  },

  measure(node, style, path, context) {
    const width = numberWidth(node, style, path, context);
    const title = measureChildren(node, style, path, context);
    return { ...title, min: width + Math.max(width, title.min), max: width + Math.max(width, title.max) };
  },
};
