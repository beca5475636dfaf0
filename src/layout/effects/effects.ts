// The options that change a box's frame once it is laid out: background images, `clip`, `outline`, `clipPath`, `transform` and
// `opacity`. They apply in that order.

import { apply } from "../../base/geometry.js";
import { LIMITS } from "../../base/limits.js";
import { compose, IDENTITY, translation } from "../../base/matrix.js";
import { MIN_OPACITY } from "../../base/paint.js";
import { resolveFixed, resolveLength } from "../../base/units.js";
import type { OutlineSpec } from "../../document/decoration.js";
import { allSides, resolveStroke } from "../../document/edges.js";
import type { ClipPathSpec, TransformSpec } from "../../document/nodes.js";
import { borderWidths, innerRadius, insetRect, insideBorder } from "../../frame/corners.js";
import {
  type BoxFrame,
  boxFrame,
  FLAG,
  type Frame,
  flagsOf,
  type GroupFrame,
  type Rect,
  type TagInfo,
} from "../../frame/frame.js";
import { boundsOfPoints, group, transformRect } from "../../frame/group.js";
import type { BoxedNode } from "../core/box-size.js";
import { backgroundPictures, type DrawArtwork } from "./background.js";
import { withoutHiddenFrames } from "./hidden-frames.js";

/** Drops what a group's clip hides. While a box in it has no place yet, that is left to the code that places the box. */
export function trimToClip(frame: GroupFrame & { readonly clip: Rect }): GroupFrame {
  return frame.flags & FLAG.hasPlaceholder ? frame : withoutHiddenFrames(frame);
}

/** As in CSS, content is cut off at the inner edge of the border. */
function clipContent(frame: BoxFrame): Frame {
  const { border, radius } = frame.decoration ?? {};
  const clipRadius = radius ? innerRadius(frame, radius, borderWidths(border)) : undefined;
  return trimToClip({ ...group(frame.children, { clipRadius }), clip: insideBorder(frame, border) });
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
  return [isSame ? frame : { ...frame, children, flags: frame.flags | flagsOf(children) }];
}

/** A box that has another's place in the flow and in the order of painting, and holds what that box has become. */
function wrap(frame: BoxFrame, children: readonly Frame[]): BoxFrame {
  const { path, tag, flags, stacking } = frame;
  const part = tag && { resumes: tag.resumes ?? false, continues: tag.continues ?? false };
  return boxFrame("wrapper", path, frame, children, { tag: part, flags, stacking });
}

function fade(frame: BoxFrame, opacity: number): BoxFrame {
  const shown = withoutFaintBoxes(frame, opacity);
  return wrap(frame, opacity < MIN_OPACITY ? shown : [group(shown, { opacity })]);
}

/** An outline is the border of an empty box round the frame. */
function outlineOf(frame: BoxFrame, outline: OutlineSpec, fontSize: number): Frame {
  const line = resolveStroke(outline, fontSize);
  const outwards = allSides(-line.width - resolveFixed(outline.offset, fontSize));
  const { radius: own } = frame.decoration ?? {};
  const radius = own ? innerRadius(frame, own, outwards) : 0;
  const extra = { decoration: { border: allSides(line), radius }, stacking: "inline", flags: FLAG.outOfFlow } as const;
  return boxFrame("wrapper", frame.path, insetRect(frame, outwards), [], extra);
}

function clipToPath(frame: BoxFrame, clipPath: ClipPathSpec, fontSize: number): BoxFrame {
  const shape = clipPath(frame.width, frame.height, fontSize);
  const toPage = translation(frame.x, frame.y);
  if ("rect" in shape)
    return wrap(frame, [
      trimToClip({ ...group([frame], { clipRadius: shape.radius }), clip: transformRect(shape.rect, toPage) }),
    ]);
  const clipPolygon = shape.polygon.map(([x, y]) => apply(toPage, x, y));
  const [x, y, right, bottom] = boundsOfPoints(clipPolygon);
  return wrap(frame, [
    trimToClip({ ...group([frame], { clipPolygon }), clip: { x, y, width: right - x, height: bottom - y } }),
  ]);
}

/** A box that is scaled to less than this share of its area cannot be seen. One that is scaled by more cannot be written. */
const MIN_AREA_SCALE = 1e-6;
const MAX_SCALE = 10_000;

function transformed(frame: BoxFrame, { steps, origin }: TransformSpec, fontSize: number): BoxFrame {
  const pointOf = ({ x, y }: TransformSpec["origin"]) =>
    [resolveLength(x, frame.width, fontSize), resolveLength(y, frame.height, fontSize)] as const;
  let product = IDENTITY;
  for (const step of steps) product = compose(product, "x" in step ? translation(...pointOf(step)) : step);
  const [a, b, c, d, e, f] = product;
  const isInRange = [a, b, c, d, e / LIMITS.length, f / LIMITS.length].every((part) => Math.abs(part) <= MAX_SCALE);
  if (!isInRange || Math.abs(a * d - b * c) < MIN_AREA_SCALE) return fade(frame, 0);
  const [x, y] = pointOf(origin);
  const matrix = [a, b, c, d, Math.round(e), Math.round(f)] as const;
  return wrap(frame, [group([frame], { matrix, origin: [frame.x + x, frame.y + y] })]);
}

/** `part` says whether the box has parts on other pages. */
export function withEffects(frame: BoxFrame, item: BoxedNode, drawArtwork: DrawArtwork, part: TagInfo): BoxFrame {
  const { background, clip, opacity, outline, clipPath, transform } = item.node.box;
  const { size } = item.style;
  let { children, diagnostics } = frame;
  if (clip) children = [clipContent(frame)];
  if (background && "kind" in background && frame.width > 0 && frame.height > 0) {
    const drawn = backgroundPictures(background, frame, item, drawArtwork, part);
    children = [...drawn.pictures, ...children];
    diagnostics = [...(diagnostics ?? []), ...drawn.diagnostics];
  }
  if (outline) children = [...children, outlineOf(frame, outline, size)];
  let changed = boxFrame(frame.role, frame.path, frame, children, { ...frame, diagnostics });
  if (clipPath) changed = clipToPath(changed, clipPath, size);
  if (transform) changed = transformed(changed, transform, size);
  return opacity < 1 ? fade(changed, opacity) : changed;
}
