// Content with a marker that hangs in a gutter before it: a list's item, a footnote, or a numbered line of the contents.
// The gutter is as wide as the widest marker of the whole list, and the marker stands on the content's first baseline.
import type { Path } from "../../base/path.js";
import { inPoints, type LengthValue, resolveLength } from "../../base/units.js";
import type { FlowItem, ListItemNode } from "../../document/nodes.js";
import { boxFrame, type Frame } from "../../frame/frame.js";
import { moveBox, translate } from "../../frame/group.js";
import type { ComputedStyle } from "../../text/style.js";
import { startsAtRight } from "../core/align.js";
import { type Constraints, constrain, isolated, startOf } from "../core/constraints.js";
import type { LayoutContext, NodeKind } from "../core/context.js";
import {
  type BreakToken,
  type Fragment,
  type LayoutResult,
  makeFragment,
  refuse,
  refuseWidth,
  tagOfPart,
} from "../core/fragment.js";
import { layoutChildren, measureChildren } from "../core/stack.js";
import { markerOffset, withGutterBesideFloats } from "../floats/beside-floats.js";

const DEFAULT_MARKER_GAP = { em: 0.5 };
const LTR = { direction: "ltr" } as const;
const RTL = { direction: "rtl" } as const;

/** The style of a list's markers and the width of its widest. They are cached, and not found again for each item. */
class ListMarkers {
  constructor(
    readonly inherited: ComputedStyle,
    readonly change: ListItemNode["markerStyle"],
    readonly style: ComputedStyle,
    readonly width: number,
  ) {}
}

function listMarkersOf(
  { markerStyle }: ListItemNode,
  all: readonly FlowItem[],
  inherited: ComputedStyle,
  path: Path,
  context: LayoutContext,
): ListMarkers {
  const found = context.cache.get(all);
  const cached = found instanceof ListMarkers ? found : undefined;
  if (cached?.inherited === inherited && cached.change === markerStyle) return cached;
  const style = context.styles.derive(inherited, { indent: 0, align: "end", ...markerStyle }, path);
  let width = 0;
  if (cached?.style.fonts === style.fonts && cached.style.size === style.size) width = cached.width;
  else for (const marker of new Set(all)) width = Math.max(width, context.measure(marker, style, path, context).max);
  const markers = new ListMarkers(inherited, markerStyle, style, width);
  context.cache.set(all, markers);
  return markers;
}

/** The item's marker, and the gutter that holds it. `width` includes the `gap` between the marker and the content. */
function gutterOf(
  node: ListItemNode,
  { style: inherited, path, width, listDepth }: Pick<Constraints, "style" | "path" | "width" | "listDepth">,
  context: LayoutContext,
) {
  const { label: marker, allLabels: all } = node.marker(listDepth);
  const { style, width: widest } = listMarkersOf(node, all, inherited, path, context);
  const markerWidth = marker === all[0] ? widest : Math.max(context.measure(marker, style, path, context).max, widest);
  const gap =
    markerWidth === 0 && node.indent === 0
      ? 0
      : resolveLength(node.markerGap ?? DEFAULT_MARKER_GAP, width, inherited.size);
  return { marker, style, gap, width: Math.max(markerWidth + gap, resolveLength(node.indent, width, inherited.size)) };
}

/**
 * Puts the marker, which was laid out at y = 0, on the content's first baseline. If the marker is the taller of the two,
 * the content moves down by `contentShift`.
 */
function alignBaselines(content: Fragment, marker: Fragment, top: number, constraints: Constraints, rtl: boolean) {
  const markerBaseline = marker.firstBaseline ?? 0;
  const baseline = Math.max(content.firstBaseline ?? 0, top + markerBaseline);
  const markerShift = baseline - markerBaseline;
  const contentShift = baseline - (content.firstBaseline ?? baseline);
  const dx =
    constraints.exclusions.length > 0 ? markerOffset(constraints, markerShift, marker.bottom + markerShift, rtl) : 0;
  const label = marker.frames.map(
    (frame): Frame => (frame.kind === "box" ? moveBox({ ...frame, role: "marker" }, dx, markerShift) : frame),
  );
  // In a browser, neither floats nor the foot of the marker make an item with content taller.
  const bottom =
    constraints.style.followsCss && content.bottom > top
      ? content.bottom + contentShift
      : Math.max(marker.bottom + markerShift, (constraints.style.followsCss ? top : content.lowest) + contentShift);
  return { frames: [...label, ...translate(content.frames, 0, contentShift)], contentShift, bottom };
}

/** The padding and the border that a marker outside the item stands beyond. */
function startInsetOf({ box }: ListItemNode, { width, style }: Constraints, rtl: boolean): number {
  const side = rtl ? "right" : "left";
  const resolve = (length: LengthValue = 0) => resolveLength(length, width, style.size);
  return resolve(box.padding?.[side]) + resolve(box.border?.[side].width);
}

function layoutListItem(
  node: ListItemNode,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const { path, style, x, regionHeight } = constraints;
  const gutter = gutterOf(node, constraints, context);
  const indent = node.isMarkerOutside ? 0 : gutter.width;
  const width = constraints.width - indent;
  if (indent > 0 && (width < 0 || (width === 0 && measureChildren(node, style, path, context).max > 0))) {
    const summary = `The list's marker and indent leave no room in its width of ${inPoints(constraints.width)}.`;
    return refuseWidth({
      summary,
      path,
      hint: "nest it less deeply, or lower its indent.",
      needs: gutter.width,
      has: constraints.width,
    });
  }
  const rtl = startsAtRight(node, style);
  const outset = node.isMarkerOutside ? startInsetOf(node, constraints, rtl) : 0;
  const markerArea = {
    path,
    style: context.styles.derive(gutter.style, rtl ? RTL : LTR, path),
    x: rtl ? x + width + gutter.gap + outset : x + indent - gutter.width - outset,
    y: 0,
    width: gutter.width - gutter.gap,
    regionHeight,
  };
  const marker = context.layout(token ? "" : gutter.marker, isolated(markerArea, constraints), undefined, context);
  if (!marker.fits) return marker;

  const listDepth = constraints.listDepth + (node.place ? 1 : 0);
  const beside =
    constraints.exclusions.length > 0 && indent > 0
      ? withGutterBesideFloats(constraints, gutter.width, rtl)
      : constraints;
  // Content that a tall marker pushes down must end that much higher, so it is laid out again with that height `reserved`.
  for (let reserved = 0; ; ) {
    const inner = constrain(beside, {
      x: rtl ? x : x + indent,
      width,
      listDepth,
      bottom: constraints.bottom - reserved,
    });
    const content = layoutChildren(node, inner, token, context);
    if (!content.fits || (token && content.frames.length === 0)) return content;
    const hasContent = content.frames.length > 0;
    const top = hasContent ? content.top : startOf(beside);
    const { frames, contentShift, bottom } = alignBaselines(content, marker, top, constraints, rtl);
    if (bottom > constraints.bottom && contentShift > reserved) {
      reserved = contentShift;
      continue;
    }
    const { next, end, diagnostics } = content;
    if (bottom > constraints.bottom || (constraints.mustBreakInside && !next))
      return refuse("full", path, () => bottom - top);
    const tag = context.isTagged ? tagOfPart(token, next) : undefined;
    const frame = boxFrame("item", path, { x, y: top, width: constraints.width, height: bottom - top }, frames, {
      tag,
      diagnostics,
    });
    const floats = style.followsCss ? content.floats : undefined;
    return makeFragment({
      frames: [frame],
      top,
      bottom,
      spaceAfter: hasContent ? content.spaceAfter : 0,
      next,
      end,
      floats,
    });
  }
}

export const listItemKind: NodeKind<ListItemNode> = {
  layout: layoutListItem,
  measure(node, style, path, context) {
    if (node.isMarkerOutside) return measureChildren(node, style, path, context);
    // Measuring does not know how deep a list is, so it allows for the widest kind of marker.
    const gutter = Math.max(
      ...[0, 1, 2].map((listDepth) => gutterOf(node, { style, path, width: 0, listDepth }, context).width),
    );
    const content = measureChildren(node, style, path, context);
    return { ...content, min: gutter + content.min, max: gutter + content.max };
  },
  makesOwnFrame: true,
  flowsAroundExclusions: true,
};
