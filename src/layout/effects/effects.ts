// The options that change a box's frame once it is laid out: a background image, `clip` and `opacity`.

import { MIN_OPACITY, NO_STROKE } from "../../base/paint.js";
import { radiiOf } from "../../frame/corners.js";
import { type BoxFrame, boxFrame, FLAG, type Frame, type GroupFrame, type Rect } from "../../frame/frame.js";
import { group } from "../../frame/group.js";
import type { BoxedNode } from "../core/box-size.js";
import { backgroundPicture, type DrawArtwork } from "./background.js";
import { withoutHiddenFrames } from "./hidden-frames.js";

/** Drops what a group's clip hides. While a box in it has no place yet, that is left to the code that places the box. */
export function trimToClip(frame: GroupFrame & { readonly clip: Rect }): GroupFrame {
  return frame.flags & FLAG.hasPlaceholder ? frame : withoutHiddenFrames(frame);
}

/** As in CSS, content is cut off at the inner edge of the border. */
function clipContent(frame: BoxFrame): Frame {
  const { border, radius = 0 } = frame.decoration ?? {};
  const widthOf = (side: "top" | "right" | "bottom" | "left") => (border?.[side] ?? NO_STROKE).width;
  const [top, right, bottom, left] = [widthOf("top"), widthOf("right"), widthOf("bottom"), widthOf("left")];
  const clip = {
    x: frame.x + left,
    y: frame.y + top,
    width: Math.max(0, frame.width - left - right),
    height: Math.max(0, frame.height - top - bottom),
  };
  const [a, b, c, d] = radiiOf(frame, radius);
  const inner = (outer: number, across: number, down: number) => Math.max(0, outer - Math.max(across, down));
  const radii = [inner(a, left, top), inner(b, right, top), inner(c, right, bottom), inner(d, left, bottom)] as const;
  const clipRadius = radii.some((each) => each > 0) ? radii : undefined;
  return trimToClip({ ...group(frame.children, { clipRadius }), clip });
}

/**
 * The frame as it shows at `opacity`. Opacities multiply, so a faded box inside it may become too faint to be seen. Such a
 * box keeps its room and its anchors, and nothing else.
 */
function withoutFaintBoxes(frame: Frame, opacity: number): readonly Frame[] {
  if (frame.kind !== "box" && frame.kind !== "group") return [frame];
  if (frame.kind === "box" && opacity < MIN_OPACITY)
    return withoutHiddenFrames({ ...group([frame], {}), clip: { x: frame.x, y: frame.y, width: 0, height: 0 } })
      .children;
  const inner = frame.kind === "group" ? opacity * frame.opacity : opacity;
  const children = frame.children.flatMap((child) => withoutFaintBoxes(child, inner));
  const isSame =
    children.length === frame.children.length && children.every((child, at) => child === frame.children[at]);
  return [isSame ? frame : { ...frame, children }];
}

function fade(frame: BoxFrame, opacity: number): BoxFrame {
  const { path, tag, flags } = frame;
  const shown = withoutFaintBoxes(frame, opacity);
  const children = opacity < MIN_OPACITY ? shown : [group(shown, { opacity })];
  const part = tag && { resumes: tag.resumes ?? false, continues: tag.continues ?? false };
  return boxFrame("wrapper", path, frame, children, { tag: part, flags });
}

export function withEffects(frame: BoxFrame, item: BoxedNode, drawArtwork: DrawArtwork): BoxFrame {
  const { background, clip, opacity } = item.node.box;
  let { children, diagnostics } = frame;
  if (clip) children = [clipContent(frame)];
  if (background && "kind" in background && frame.width > 0 && frame.height > 0) {
    const drawn = backgroundPicture(background, frame, item, drawArtwork);
    children = [drawn.picture, ...children];
    diagnostics = [...(diagnostics ?? []), ...drawn.diagnostics];
  }
  const changed = boxFrame(frame.role, frame.path, frame, children, { ...frame, diagnostics });
  return opacity < 1 ? fade(changed, opacity) : changed;
}
