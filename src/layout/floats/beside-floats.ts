// Keeps what does not flow round floats out of them: a box such as a table, and the marker of a list's item.

import { isPercentage, type LengthValue, resolveLength, resolvePercent, TOLERANCE } from "../../base/units.js";
import { withBox } from "../../document/box.js";
import { isAutoMargin } from "../../document/box-layout.js";
import { keywordOf } from "../../document/length.js";
import type { FlowNode } from "../../document/nodes.js";
import { FLAG } from "../../frame/frame.js";
import type { BoxedNode } from "../core/box-size.js";
import { type Constraints, constrain, type Exclusion, NO_EXCLUSIONS, startOf } from "../core/constraints.js";
import { freeBand } from "../core/exclusions.js";
import { type Fragment, isEmpty, type LayoutResult, lacksWidth } from "../core/fragment.js";

/** The exclusions that reach below `y`, and some new ones. A line of floats of one height becomes one, to keep the list short. */
export function withFloats(exclusions: readonly Exclusion[], floats: readonly Exclusion[], y: number): Exclusion[] {
  const all = exclusions.filter((each) => each.y + each.height > y);
  for (const float of floats) {
    const last = all.at(-1);
    if (last?.side === float.side && last.y === float.y && last.height === float.height) {
      const x = Math.min(last.x, float.x);
      all[all.length - 1] = { ...last, x, width: Math.max(last.x + last.width, float.x + float.width) - x };
    } else all.push(float);
  }
  return all;
}

const widthOfBox = ({ frames: [frame] }: Fragment) =>
  frame?.kind === "box" && !(frame.flags & FLAG.outOfFlow) ? frame.width : 0;

/** In CSS, a percentage is of the parent's whole width, however little of that the floats leave. */
function withoutPercentages(node: FlowNode, parent: number): FlowNode {
  const fixed = (length: LengthValue) =>
    isPercentage(length) && !keywordOf(length) && !isAutoMargin(length) ? resolvePercent(length, parent) : length;
  const { width, maxWidth, padding, layout } = node.box;
  const { minWidth = 0, marginLeft = 0, marginRight = 0 } = layout ?? {};
  return withBox(node, {
    width: width && fixed(width),
    maxWidth: maxWidth && fixed(maxWidth),
    padding: padding && {
      top: fixed(padding.top),
      right: fixed(padding.right),
      bottom: fixed(padding.bottom),
      left: fixed(padding.left),
    },
    layout: { ...layout, minWidth: fixed(minWidth), marginLeft: fixed(marginLeft), marginRight: fixed(marginRight) },
  });
}

/** Lays a node out in the width that the floats beside it leave, and further down for as long as that is too narrow. */
export function layoutBesideFloats(
  item: BoxedNode,
  constraints: Constraints,
  layout: (item: BoxedNode, beside: Constraints) => LayoutResult,
): LayoutResult {
  const { node, style, context } = item;
  const { x, width, height, path } = constraints;
  const own = style.followsCss ? { ...item, node: withoutPercentages(node, width) } : item;
  const resolve = (length = node.box.spaceBefore) => resolveLength(length, width, style.size);
  const [marginLeft, marginRight] = [
    resolve(node.box.layout?.marginLeft ?? 0),
    resolve(node.box.layout?.marginRight ?? 0),
  ];
  let least = style.followsCss ? 0 : undefined;
  let from = constraints;
  for (let reach = startOf(from, resolve()) + 1; ; ) {
    const band = freeBand(constraints, Math.min(startOf(from, resolve()), reach - 1), reach);
    const { widensAt } = band;
    const hasFloats = widensAt !== undefined;
    if (hasFloats) least ??= context.measure(node, constraints.style, path, context).min - marginLeft - marginRight;
    if (!hasFloats || band.width >= Math.max(1, (least ?? 0) - TOLERANCE)) {
      // A margin may lie under a float.
      const left = band.x > x ? Math.max(x, band.x - marginLeft) : x;
      const bandRight = band.x + band.width;
      const right = bandRight < x + width ? Math.min(x + width, bandRight + marginRight) : x + width;
      const result = layout(own, constrain(from, { x: left, width: right - left, height, exclusions: NO_EXCLUSIONS }));
      if (lacksWidth(result) ? !hasFloats : !result.fits || isEmpty(result)) return result;
      if (result.fits && (!hasFloats || widthOfBox(result) <= band.width + TOLERANCE)) {
        const beside = freeBand(constraints, result.top, result.lowest);
        if (beside.x <= band.x && beside.x + beside.width >= bandRight) return result;
        // It has come down to another float, or it starts higher than its own spacing says.
        if (result.lowest > reach) {
          reach = result.lowest;
          continue;
        }
        from = constrain(constraints, { y: widensAt ?? beside.widensAt ?? reach, spaceAbove: 0, atEdge: true });
        reach = Math.max(reach, from.y) + 1;
        continue;
      }
    }
    from = constrain(constraints, { y: widensAt ?? reach, spaceAbove: 0, atEdge: true });
    reach = from.y + 1;
  }
}

/** The constraints for a list's item: it starts where its marker has room, and its text keeps a gutter from the floats. */
export function withGutterBesideFloats(constraints: Constraints, gutter: number, isRtl: boolean): Constraints {
  const { x, width, style } = constraints;
  let y = startOf(constraints);
  for (;;) {
    const band = freeBand(constraints, y, y + style.size);
    if (band.widensAt === undefined || band.width > gutter + 3 * style.size) break;
    y = band.widensAt;
  }
  const exclusions = constraints.exclusions.map((each) =>
    (each.side === "right") === isRtl && each.x < x + width && each.x + each.width > x
      ? { ...each, x: isRtl ? each.x - gutter : each.x, width: each.width + gutter }
      : each,
  );
  return constrain(constraints, { exclusions, ...(y > startOf(constraints) && { y, spaceAbove: 0, atEdge: true }) });
}

/** How far a marker that reaches from `top` to `bottom` moves across, to stand beside the floats. */
export function markerOffset(constraints: Constraints, top: number, bottom: number, isRtl: boolean): number {
  const band = freeBand(constraints, top, bottom);
  return band.x - constraints.x + (isRtl ? band.width - constraints.width : 0);
}
