// Makes the frame of a box whose size and content are known: its decoration, its anchor and its effects.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { OPAQUE, type Sides, type Stroke } from "../../base/paint.js";
import type { Path } from "../../base/path.js";
import { isBackgroundImage } from "../../document/background.js";
import { isStretchWidth } from "../../document/box.js";
import { resolveRadius, resolveShadow } from "../../document/decoration.js";
import type { BoxProperties, FlowNode } from "../../document/nodes.js";
import { insideBorder, keptCorners } from "../../frame/corners.js";
import { type BoxFrame, boxFrame, FLAG, type Frame, flagsOf, type Rect, type Stacking } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import { withEffects } from "../effects/effects.js";
import { drawArtwork } from "../nodes/picture.js";
import { type BoxedNode, mayReachOut } from "./box-size.js";
import { joinDiagnostics } from "./diagnostics.js";
import { type BreakToken, type Fragment, tagOfPart } from "./fragment.js";
import { enclosingGroup, resolveInside } from "./positioned.js";

/** Whether the box draws anything, so that its height shows. */
export const isDecorated = ({ background, border, radius, shadow, outline }: BoxProperties): boolean =>
  Boolean(background || border || radius || shadow || outline);

/** The frame that the content made for itself, if it is a kind that does. */
export function ownFrameOf({ kind }: BoxedNode, { frames }: Fragment): BoxFrame | undefined {
  const frame = kind.makesOwnFrame ? frames[0] : undefined;
  return frame?.kind === "box" ? frame : undefined;
}

interface FrameParts {
  readonly rect: Rect;
  readonly path: Path;
  readonly border: Sides<Stroke> | undefined;
  /** How far the content moves, to be aligned. */
  readonly dx: number;
  readonly dy: number;
  readonly diagnostics: readonly DiagnosticInit[] | undefined;
}

function flagsOfBox(node: FlowNode): number {
  const { y, layout } = node.box;
  const isOutOfFlow = y !== undefined && layout?.position !== "relative";
  return (
    (isOutOfFlow ? FLAG.mayOverlap | FLAG.outOfFlow : 0) |
    (mayReachOut(node) || node.box.transform ? FLAG.mayOverlap | FLAG.mayLeavePage : 0)
  );
}

function stackingOf({ node: { box }, style }: BoxedNode): Stacking | undefined {
  if (box.zIndex !== undefined || !style.followsCss) return box.zIndex;
  if (box.opacity < 1 || box.transform || box.clipPath) return 0;
  if (box.layout?.position) return "positioned";
  return box.layout?.isItem && isStretchWidth(box.width) ? "inline" : undefined;
}

/** Marks the content of a box that may be the containing block of a positioned box, or may clip one. */
function enclose(
  item: BoxedNode,
  children: readonly Frame[],
  token: BreakToken | undefined,
  next: BreakToken | undefined,
  { rect, path, border }: FrameParts,
): readonly Frame[] {
  const { box } = item.node;
  if (!box.clip && !box.transform && !box.layout?.position) return children;
  const isSplit = (token ?? next) !== undefined && item.style.followsCss;
  if (!(flagsOf(children) & FLAG.hasPlaceholder) && !isSplit) return children;
  const part = { resumes: token !== undefined, continues: next !== undefined };
  return [enclosingGroup(children, { item, path, rect: insideBorder(rect, border), ...part })];
}

export function makeFrame(item: BoxedNode, content: Fragment, token: BreakToken | undefined, parts: FrameParts): Frame {
  const {
    node: { box },
    style,
    context,
  } = item;
  const { role, link, semantics } = box;
  const { rect, path, border, dx, dy } = parts;
  // A role from the caller needs a frame of its own, round the content's.
  const own = role === undefined ? ownFrameOf(item, content) : undefined;
  const anchor = token ? undefined : box.anchor;
  const level = semantics?.is === "heading" ? semantics.level : undefined;
  const part = tagOfPart(token, content.next);
  const isSliced = (part.resumes || part.continues) && style.followsCss && box.layout?.boxDecorationBreak !== "clone";
  const whole = resolveRadius(box.radius, style.size);
  const radius =
    isSliced && whole ? keptCorners(whole, (corner) => !(corner < 2 ? part.resumes : part.continues)) : whole;
  const background = isBackgroundImage(box.background) ? box.background.color : box.background;
  const shadows = box.shadow?.map((shadow) => resolveShadow(shadow, style.size));
  // A dark shadow may hide the text beside its box.
  const shadowFlags = shadows?.some(({ paint }) => paint.alpha > OPAQUE / 2) ? FLAG.mayOverlap : 0;
  const children = enclose(item, translate(own?.children ?? content.frames, dx, dy), token, content.next, parts);
  const frame = boxFrame(role ?? own?.role ?? "block", path, rect, children, {
    name: box.id ?? own?.name,
    decoration:
      border || isDecorated(box)
        ? { background, border: border ?? own?.decoration?.border, radius, shadows, cut: isSliced ? part : undefined }
        : own?.decoration,
    navigation: anchor === undefined && link === undefined ? undefined : { anchor, link },
    tag: own ? own.tag : context.isTagged ? { ...part, level, alt: box.alt } : undefined,
    stacking: stackingOf(item),
    diagnostics: joinDiagnostics(own?.diagnostics, parts.diagnostics),
    flags:
      (own?.flags ?? 0) |
      shadowFlags |
      flagsOfBox(item.node) |
      (style.followsCss ? FLAG.followsCss | FLAG.isCssBox : 0),
  });
  const hasEffects = box.clip || box.opacity < 1 || (box.transform ?? box.outline ?? box.clipPath) !== undefined;
  if (!hasEffects && background === box.background) return frame;
  // What is clipped away is left out, so the boxes that are placed in this one are laid out first.
  return withEffects(resolveInside(frame, frame), item, drawArtwork, part);
}
