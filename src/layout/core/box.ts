// A block's box: its width, spacing, padding and border round a stack of children. `block.ts` adds the break rules.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Path } from "../../base/path.js";
import { inPoints, resolveExtent, resolveSpacing, SLACK, type Spacing } from "../../base/units.js";
import type { BlockNode } from "../../document/nodes.js";
import { boxFrame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import type { WidthRange } from "../../text/measure.js";
import type { ComputedStyle } from "../../text/style.js";
import { alignedX, dropOf, mirrored, startsAtRight } from "./align.js";
import { insetsOf } from "./insets.js";
import { avoidableOverflow, overflow, overflowError } from "./overflow.js";
import {
  altered,
  BREAK,
  type BreakToken,
  type Context,
  lowestOf,
  nothing,
  type Outcome,
  partOf,
  refuse,
  type Space,
  startOf,
  withNote,
} from "./protocol.js";
import { lacksWidth, measureStack, placeStack } from "./stack.js";

function across(node: BlockNode, space: Space, relax: boolean): { x: number; width: number; note?: DiagnosticInit } {
  if (node.x === undefined && node.width === undefined && node.maxWidth === undefined) return space;
  const offset = resolveExtent(node.x ?? 0, space.width);
  const asked = node.width === undefined ? space.width - offset : resolveExtent(node.width, space.width);
  const width = node.maxWidth === undefined ? asked : Math.min(asked, resolveExtent(node.maxWidth, space.width));
  const spare = space.width - offset - width;
  // Lengths in millimetres round, so a block that is meant to fill its parent may be a hair wider.
  if ((width > 0 || space.width === 0) && spare >= -SLACK) {
    return { x: node.x === undefined ? alignedX(space, width, node.align ?? "start") : space.x + offset, width };
  }
  const needs = offset + Math.max(width, 0);
  const summary = `The block reaches ${inPoints(needs)} across, but its parent is ${inPoints(space.width)} wide.`;
  const excess = { summary, path: space.path, hint: "lower its width or its x", needs, has: space.width };
  const note = overflow(relax, excess, "It is narrowed or moved to fit.");
  const narrowed = width > 0 ? Math.min(width, space.width) : space.width;
  return { x: space.x + space.width - narrowed, width: narrowed, note };
}

/** `height` is the box's own, where it has one that is to hold. A box that splits is closed on each page. */
export function placeBox(
  node: BlockNode,
  space: Space,
  token: BreakToken | undefined,
  height: number | undefined,
  context: Context,
): Outcome {
  const { path } = space;
  const { x, width, note } = across(node, space, context.relax);
  const style = context.styles.derive(space.style, node.style, path);
  const flips = node.mirrors && startsAtRight(node.children, { style });
  const border = flips ? mirrored(node.border) : node.border;
  const inset = insetsOf(flips ? mirrored(node.padding) : node.padding, border, space.width, style.size);
  const innerWidth = width - inset.left - inset.right;
  if (node.children.length > 0 && lacksWidth(node.children, innerWidth, style, path, context)) {
    const summary = `The block's padding and border leave no room in its width of ${inPoints(width)}.`;
    throw overflowError({ summary, path, hint: "lower the padding.", needs: width - innerWidth, has: width });
  }
  const before = token ? 0 : resolveSpacing(node.spaceBefore, space.width, style.size);
  const after = resolveSpacing(node.spaceAfter, space.width, style.size);
  const start = startOf(space, before);
  const vertical = inset.top + inset.bottom;
  // The spacing of an open box's first and last children passes through it, and merges with its own.
  const open = vertical === 0 && height === undefined && !node.background && !node.border;
  const content = placeStack(
    node.children,
    altered(space, {
      style,
      x: x + inset.left,
      width: innerWidth,
      top: start + inset.top,
      y: open ? space.y : start + inset.top,
      gap: open ? Math.max(space.gap, before) : 0,
      bottom: height === undefined ? space.bottom - inset.bottom : Number.POSITIVE_INFINITY,
      room: (height ?? space.room) - vertical,
      edge: open ? space.edge : token !== undefined,
      obeys: height === undefined ? space.obeys : BREAK.none,
    }),
    token,
    context,
    context.place,
  );
  if (!content.fits) return vertical === 0 ? content : { ...content, needs: () => content.needs() + vertical };
  if (content.frames.length === 0 && vertical === 0 && !height) {
    const gap = Math.max(space.gap, before, content.gap, after);
    return { ...nothing(space, gap, content.cause), diagnostics: content.diagnostics };
  }

  const top = open ? Math.min(content.top, lowestOf(content)) : start;
  const spaced = open ? content.bottom : Math.min(content.bottom + content.gap, space.bottom - inset.bottom);
  let bottom = Math.max(lowestOf(content), spaced) + inset.bottom;
  let diagnostics = withNote(content.diagnostics, note);
  let drop = 0;
  if (height !== undefined) {
    const needs = lowestOf(content) + inset.bottom - top;
    const summary = `The block's content is ${inPoints(needs)} tall, but its height is ${inPoints(height)}.`;
    const excess = { summary, path, hint: "raise its height or leave it out", needs, has: height };
    // A height in percent is larger on a taller page, and this may be no more than a trial of a short one.
    if (needs > height && !context.relax && space.obeys !== BREAK.none && Number.isFinite(space.bottom))
      return { ...refuse("full", path, () => needs), error: avoidableOverflow(excess) };
    if (needs > height) diagnostics = withNote(diagnostics, overflow(context.relax, excess, "The block grows."));
    bottom = top + Math.max(needs, height);
    drop = dropOf(node.valign, bottom - top - needs);
  }
  if (bottom > space.bottom) return refuse("full", path, () => bottom - top);

  const { background, radius, link } = node;
  const anchor = token ? undefined : node.anchor;
  const navigation = anchor === undefined && link === undefined ? undefined : { anchor, link };
  const decoration = background || border || radius ? { background, border, radius } : undefined;
  const rect = { x, y: top, width, height: bottom - top };
  const level = node.duty?.is === "heading" ? node.duty.level : undefined;
  const meaning = context.tags ? { ...partOf(token, content.next), level, alt: node.alt } : undefined;
  const frames = [
    boxFrame(node.role, path, rect, translate(content.frames, 0, drop), {
      name: node.id,
      decoration,
      navigation,
      tag: meaning,
      diagnostics,
    }),
  ];
  const gap = Math.max(after, open ? content.gap : 0);
  return {
    fits: true,
    frames,
    top,
    bottom,
    gap,
    next: content.next,
    cause: content.cause,
    blank: open && content.blank,
  };
}

export function measureBlock(node: BlockNode, inherited: ComputedStyle, path: Path, context: Context): WidthRange {
  const offset = typeof node.x === "number" ? node.x : 0;
  if (typeof node.width === "number" && node.maxWidth === undefined)
    return { min: offset + node.width, max: offset + node.width };
  const style = context.styles.derive(inherited, node.style, path);
  const { left, right } = insetsOf(node.padding, node.border, 0, style.size);
  const { min, max } = measureStack(node.children, style, path, context);
  if (typeof node.width === "number") {
    const width = Math.min(node.width, typeof node.maxWidth === "number" ? node.maxWidth : node.width);
    return { min: offset + Math.min(width, left + right + min), max: offset + width };
  }
  // The share of the parent's width that lengths in percent leave to the content.
  const percent = (length: Spacing | undefined) =>
    typeof length === "object" && "percent" in length ? length.percent / 100 : 0;
  const own = node.width === undefined ? 1 - percent(node.x) : percent(node.width);
  const share = Math.max(0.1, own - percent(node.padding?.left) - percent(node.padding?.right));
  const widen = (width: number) => (share === 1 ? width : Math.ceil(width / share) + 2);
  return { min: widen(offset + left + right + min), max: widen(offset + left + right + max) };
}
