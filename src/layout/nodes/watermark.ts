// Content that is rotated about the middle of the page, and sized to fit it.
import { cosine, sine } from "../../base/trigonometry.js";
import { type ComputedLength, inPoints, POINT } from "../../base/units.js";
import type { WatermarkNode } from "../../document/nodes.js";
import { boxFrame } from "../../frame/frame.js";
import { group, translate } from "../../frame/group.js";
import { type Constraints, isolated } from "../core/constraints.js";
import type { LayoutContext, NodeKind } from "../core/context.js";
import { changeFragment, isEmpty, type LayoutResult, refuseWidth } from "../core/fragment.js";
import { layoutChildren, measureChildren } from "../core/stack.js";

/** Text with no size is tried at this one, and shrinks until it takes no more than MAX_COVERAGE of the page each way. */
const MAX_SIZE = 130 * POINT;
const MAX_COVERAGE = 0.8;

function layoutWatermark(node: WatermarkNode, constraints: Constraints, context: LayoutContext): LayoutResult {
  const { path } = constraints;
  const page = {
    x: constraints.x,
    y: constraints.parentTop,
    width: constraints.width,
    height: constraints.regionHeight,
  };
  const diagonal = Math.sqrt(page.width * page.width + page.height * page.height);
  const { angle, textStyle } = node;
  const [cos, sin] =
    angle === undefined ? [page.width / diagonal, page.height / diagonal] : [cosine(angle), sine(angle)];

  const layoutAt = (size: ComputedLength) => {
    const style = context.styles.derive(constraints.style, { ...textStyle, size, align: "center", indent: 0 }, path);
    const width = measureChildren(node, style, path, context).max;
    const area = {
      path,
      style,
      x: page.x + Math.round((page.width - width) / 2),
      y: 0,
      width,
      regionHeight: page.height,
    };
    const content = layoutChildren(node, isolated(area, constraints), undefined, context);
    const height = content.fits ? content.lowest : 0;
    const rotatedWidth = width * Math.abs(cos) + height * Math.abs(sin);
    const rotatedHeight = width * Math.abs(sin) + height * Math.abs(cos);
    return { content, width, height, coverage: Math.max(rotatedWidth / page.width, rotatedHeight / page.height) };
  };
  const tried = layoutAt(textStyle.size ?? MAX_SIZE);
  const shrinks = textStyle.size === undefined && tried.coverage > MAX_COVERAGE;
  const { content, width, height, coverage } = shrinks
    ? layoutAt(Math.max(1, Math.floor((MAX_SIZE * MAX_COVERAGE) / tried.coverage)))
    : tried;
  if (!content.fits || isEmpty(content)) return content;
  if (coverage > 1) {
    const summary = `The watermark is ${inPoints(width)} by ${inPoints(height)}, and at its angle it passes the page's edge.`;
    return refuseWidth({
      summary,
      path,
      hint: "make it smaller, or leave out its size.",
      needs: coverage * page.width,
      has: page.width,
    });
  }

  const centred = translate(content.frames, 0, page.y + Math.round((page.height - height) / 2));
  const origin = [page.x + page.width / 2, page.y + page.height / 2] as const;
  const frames = [boxFrame("watermark", path, page, [group(centred, { matrix: [cos, -sin, sin, cos, 0, 0], origin })])];
  return changeFragment(content, {
    frames,
    top: page.y,
    bottom: constraints.y,
    spaceAfter: constraints.spaceAbove,
    isOutOfFlow: true,
  });
}

export const watermarkKind: NodeKind<WatermarkNode> = {
  layout: (node, constraints, _token, context) => layoutWatermark(node, constraints, context),
  measure: measureChildren,
  makesOwnFrame: true,
};
