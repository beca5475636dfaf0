// An item of a list, a footnote or a line of the contents: a marker that hangs before some content.

import type { Path } from "../../base/path.js";
import { inPoints, resolveSpacing } from "../../base/units.js";
import type { FlowItem, ListItemNode } from "../../document/nodes.js";
import { boxFrame, type Frame } from "../../frame/frame.js";
import { moveBox, translate } from "../../frame/group.js";
import { baselineAt } from "../../frame/search.js";
import type { WidthRange } from "../../text/measure.js";
import type { ComputedStyle } from "../../text/style.js";
import { startsAtRight } from "../core/align.js";
import { overflowError } from "../core/overflow.js";
import {
  altered,
  type BreakToken,
  type Context,
  inside,
  lowestOf,
  type Outcome,
  type Placed,
  partOf,
  refuse,
  type Space,
  startOf,
} from "../core/protocol.js";
import { lacksWidth, measureStack, placeStack } from "../core/stack.js";

const HALF_EM = { em: 0.5 };
const LTR = { direction: "ltr" } as const;
const RTL = { direction: "rtl" } as const;

/** The style of a list's markers and the width of its widest, which are found once and not for each item. */
class Markers {
  constructor(
    readonly inherited: ComputedStyle,
    readonly own: ListItemNode["markerStyle"],
    readonly style: ComputedStyle,
    readonly width: number,
  ) {}
}

function markersOf(
  { markerStyle }: ListItemNode,
  all: readonly FlowItem[],
  inherited: ComputedStyle,
  path: Path,
  context: Context,
): Markers {
  const found = context.kept.get(all);
  const kept = found instanceof Markers ? found : undefined;
  if (kept?.inherited === inherited && kept.own === markerStyle) return kept;
  const style = context.styles.derive(inherited, { indent: 0, align: "end", ...markerStyle }, path);
  let width = 0;
  if (kept?.style.fonts === style.fonts && kept.style.size === style.size) width = kept.width;
  else for (const marker of new Set(all)) width = Math.max(width, context.measure(marker, style, path, context).max);
  const markers = new Markers(inherited, markerStyle, style, width);
  context.kept.set(all, markers);
  return markers;
}

function gutterOf(
  node: ListItemNode,
  { style: inherited, path, width, lists }: Pick<Space, "style" | "path" | "width" | "lists">,
  context: Context,
) {
  const { own, all } = node.marker(lists);
  const { style, width: widest } = markersOf(node, all, inherited, path, context);
  const needs = own === all[0] ? widest : Math.max(context.measure(own, style, path, context).max, widest);
  const gap = needs === 0 && node.indent === 0 ? 0 : resolveSpacing(node.markerGap ?? HALF_EM, width, inherited.size);
  return { text: own, style, gap, width: Math.max(needs + gap, resolveSpacing(node.indent, width, inherited.size)) };
}

/** The marker on the baseline of the content's first line. Whichever of the two is lower moves down to the other. */
function withMarker(content: Placed, marker: Placed, top: number): { frames: Frame[]; drop: number; bottom: number } {
  const own = baselineAt("first", marker.frames) ?? 0;
  const shift = Math.max(baselineAt("first", content.frames) ?? 0, top + own) - own;
  const drop = shift + own - (baselineAt("first", content.frames) ?? shift + own);
  const label = marker.frames.map((frame) =>
    frame.kind === "box" ? moveBox({ ...frame, role: "marker" }, 0, shift) : frame,
  );
  return { frames: [...label, ...translate(content.frames, 0, drop)], drop, bottom: marker.bottom + shift };
}

export function placeItem(node: ListItemNode, space: Space, token: BreakToken | undefined, context: Context): Outcome {
  const { path } = space;
  const gutter = gutterOf(node, space, context);
  const width = space.width - gutter.width;
  if (lacksWidth(node.children, width, space.style, path, context)) {
    const summary = `The list's marker and indent leave no room in its width of ${inPoints(space.width)}.`;
    throw overflowError({
      summary,
      path,
      hint: "nest it less deeply, or lower its indent.",
      needs: gutter.width,
      has: space.width,
    });
  }
  const rtl = startsAtRight(node.children, space);
  const inner = altered(space, {
    x: rtl ? space.x : space.x + gutter.width,
    width,
    lists: space.lists + Number(node.nests),
  });
  const style = context.styles.derive(gutter.style, rtl ? RTL : LTR, path);
  const slot = inside(
    path,
    style,
    rtl ? space.x + width + gutter.gap : space.x,
    0,
    gutter.width - gutter.gap,
    space.room,
  );
  const marker = context.place(token ? "" : gutter.text, slot, undefined, context);
  if (!marker.fits) return marker;

  // A marker that is taller than the first line pushes the content down, which must then end that much higher.
  const place = (less: number): Outcome => {
    const content = placeStack(
      node.children,
      less === 0 ? inner : altered(inner, { bottom: space.bottom - less }),
      token,
      context,
      context.place,
    );
    if (!content.fits || (token && content.frames.length === 0)) return content;
    const top = content.frames.length > 0 ? content.top : startOf(space);
    const { frames, drop, bottom: foot } = withMarker(content, marker, top);
    const bottom = Math.max(foot, lowestOf(content) + drop);
    if (bottom > space.bottom && drop > less) return place(drop);
    if (bottom > space.bottom || (space.holdBack && !content.next)) return refuse("full", path, () => bottom - top);
    const rect = { x: space.x, y: top, width: space.width, height: bottom - top };
    const gap = Math.max(
      content.frames.length > 0 ? content.gap : 0,
      resolveSpacing(node.spaceAfter, space.width, space.style.size),
    );
    const meaning = context.tags ? partOf(token, content.next) : undefined;
    const frame = boxFrame("item", path, rect, frames, { tag: meaning, diagnostics: content.diagnostics });
    return { fits: true, frames: [frame], top, bottom, gap, next: content.next, cause: content.cause };
  };
  return place(0);
}

export function measureItem(node: ListItemNode, style: ComputedStyle, path: Path, context: Context): WidthRange {
  // Measuring does not know how deep a list is, so it allows for the widest kind of marker.
  const width = Math.max(...[0, 1, 2].map((lists) => gutterOf(node, { style, path, width: 0, lists }, context).width));
  const { min, max } = measureStack(node.children, style, path, context);
  return { min: width + min, max: width + max };
}
