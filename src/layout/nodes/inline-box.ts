// A box in a line of text, as CSS's inline-block is. It is laid out alone, with its top left corner at the origin, and is
// moved to its place once its line has one. It never breaks across lines or pages.

import { childPath, isSamePath, type Path } from "../../base/path.js";
import { isPercentage, type LengthValue, resolveLength, resolvePercent } from "../../base/units.js";
import { keywordOf } from "../../document/length.js";
import type { FlowNode, InlineBoxNode } from "../../document/nodes.js";
import { boxFrame, FLAG, type Frame } from "../../frame/frame.js";
import { isTranslation, translate } from "../../frame/group.js";
import { baselineOfBoxes } from "../../frame/search.js";
import type { ParagraphState } from "../../text/context.js";
import type { SizedBox } from "../../text/line-source.js";
import type { ComputedStyle } from "../../text/style.js";
import type { WidthRange } from "../../text/width-range.js";
import { type Constraints, isolated } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import type { Fragment, LayoutResult } from "../core/fragment.js";
import { resolvePlaceholders } from "../core/positioned.js";

const innerStyles = new WeakMap<ComputedStyle, ComputedStyle>();

/** The style that a box's content inherits. What the paragraph or a span applies to the box as a whole is left out. */
function innerStyleOf(style: ComputedStyle): ComputedStyle {
  const none = undefined;
  const inner = innerStyles.get(style) ?? {
    ...style,
    ...{ indent: 0, rise: 0, lineEdge: none, offset: none, parentSpan: none, spanBox: none },
    ...{ shrinkTo: none, link: none, hasEllipsis: false, lineClamp: none },
    ...(style.followsCss && { decorations: none }),
  };
  innerStyles.set(style, inner);
  return inner;
}

/** A box in one place of the document. Its results are kept, so that attempts do not multiply down nested boxes. */
interface KnownBox {
  readonly style: ComputedStyle;
  readonly path: Path;
  readonly range: WidthRange;
  readonly layouts: Map<string, LayoutResult>;
}

/** Each page has a context of its own, so these are freed with their page. */
const knownBoxes = new WeakMap<LayoutContext, WeakMap<InlineBoxNode, KnownBox>>();

function knownBoxOf(item: InlineBoxNode, style: ComputedStyle, path: Path, context: LayoutContext): KnownBox {
  const ofPage = knownBoxes.get(context) ?? new WeakMap<InlineBoxNode, KnownBox>();
  knownBoxes.set(context, ofPage);
  const last = ofPage.get(item);
  if (last?.style === style && isSamePath(last.path, path)) return last;
  const known = { style, path, range: context.measure(item.node, style, path, context), layouts: new Map() };
  ofPage.set(item, known);
  return known;
}

/** As in CSS, these stand on their first baseline, and all other boxes on their last. */
const ON_FIRST_BASELINE = ["table", "row", "flex", "grid"];

/** The baseline of the last line in the flow. Blocks with no lines after it do not count, and neither do tables. */
function lastLineBaseline(frames: readonly Frame[]): number | undefined {
  for (const frame of frames.toReversed()) {
    if (frame.kind === "line" || frame.kind === "pending") return frame.baseline;
    const isInFlow = frame.kind === "box" && !(frame.flags & FLAG.outOfFlow) && frame.role !== "table";
    if (!isInFlow && !(frame.kind === "group" && isTranslation(frame.matrix))) continue;
    const baseline = lastLineBaseline(frame.children);
    if (baseline !== undefined) return baseline + (frame.kind === "group" ? frame.matrix[5] : 0);
  }
  return undefined;
}

/** The part of a fragment's width that the box takes, and its height and baseline. */
function geometryOf(
  { node, drop, keepsBaseline }: InlineBoxNode,
  fragment: Fragment,
  width: number,
  fitsFrame: boolean,
  { size, followsCss }: ComputedStyle,
) {
  const [frame] = fragment.frames;
  const height = (followsCss ? fragment.bottom : fragment.lowest) + fragment.spaceAfter;
  // In a browser, a block that clips its content stands on its bottom edge.
  const inBrowser = () => (node.box.clip && !keepsBaseline ? undefined : lastLineBaseline(fragment.frames));
  const lastBaseline = followsCss ? inBrowser() : fragment.lastBaseline;
  const firstBaseline = () => fragment.firstBaseline ?? (followsCss ? baselineOfBoxes(fragment.frames) : undefined);
  const baseline = ON_FIRST_BASELINE.includes(node.kind) ? firstBaseline() : lastBaseline;
  const extent = fitsFrame && frame?.kind === "box" ? frame : { x: 0, width };
  const above = (baseline ?? height) - resolveLength(drop, height, size);
  return { left: extent.x, width: extent.width, height, above };
}

/** A box whose width depends on its parent's is laid out in the paragraph's width, and only then gives up what it leaves. */
const needsFullWidth = ({ box }: FlowNode) => isPercentage(box.width);

/** The node with its percentages resolved against the paragraph's width, since it is laid out in a width of its own. */
function withResolvedPercentages(node: FlowNode, width: number, height: number | undefined): FlowNode {
  const { box } = node;
  const { padding, layout } = box;
  const lengths = [box.width, box.maxWidth, box.spaceBefore, box.spaceAfter, ...Object.values(padding ?? {})];
  // A picture's width may follow from its height.
  const resolveHeight = (length: LengthValue | undefined) =>
    height !== undefined && isPercentage(length) ? resolvePercent(length, height) : length;
  if (height !== undefined) lengths.push(box.height, layout?.maxHeight);
  if (![...lengths, layout?.minWidth, layout?.marginLeft, layout?.marginRight].some(isPercentage)) return node;
  const resolve = (length: LengthValue) =>
    isPercentage(length) && !keywordOf(length)?.endsWith("content") ? resolvePercent(length, width) : length;
  const resolveStated = (length: LengthValue | undefined) => length && resolve(length);
  return {
    ...node,
    box: {
      ...box,
      width: resolveStated(box.width),
      maxWidth: resolveStated(box.maxWidth),
      height: resolveHeight(box.height),
      spaceBefore: resolve(box.spaceBefore),
      spaceAfter: resolve(box.spaceAfter),
      padding: padding && {
        top: resolve(padding.top),
        right: resolve(padding.right),
        bottom: resolve(padding.bottom),
        left: resolve(padding.left),
      },
      layout: layout && {
        ...layout,
        minWidth: resolveStated(layout.minWidth),
        maxHeight: resolveHeight(layout.maxHeight),
        marginLeft: resolveStated(layout.marginLeft),
        marginRight: resolveStated(layout.marginRight),
      },
    },
  };
}

/** The node to lay out, and the width to give it. With `fitsFrame`, it takes only as much of the line as its frame does. */
interface InlineBoxPlan {
  readonly node: FlowNode;
  readonly width: number;
  readonly fitsFrame: boolean;
}

function planInLine(node: FlowNode, { range }: KnownBox, available: number): InlineBoxPlan {
  const { maxWidth } = node.box;
  const width = needsFullWidth(node) ? available : Math.min(range.max, available);
  if (!isPercentage(maxWidth)) return { node, width, fitsFrame: needsFullWidth(node) };
  const limited = { ...node, box: { ...node.box, maxWidth: resolvePercent(maxWidth, available) } };
  return { node: limited, width, fitsFrame: true };
}

/** CSS's shrink-to-fit width, with the margins. It may be more than the paragraph has. */
function planAsInBrowser(
  stated: FlowNode,
  known: KnownBox,
  { width: available, percentHeight }: Constraints,
  context: LayoutContext,
): InlineBoxPlan {
  const node = withResolvedPercentages(stated, available, percentHeight);
  const { min, max } = node === stated ? known.range : context.measure(node, known.style, known.path, context);
  return {
    node,
    width:
      node.box.width === undefined || keywordOf(node.box.width) === "fit-content"
        ? Math.min(max, Math.max(min, available))
        : max,
    fitsFrame: false,
  };
}

/** `constraints` are the paragraph's. Without them, the box is only being measured. */
export function sizeInlineBox(
  item: InlineBoxNode,
  outerStyle: ComputedStyle,
  constraints: Constraints | undefined,
  state: ParagraphState,
  context: LayoutContext,
  spanInsets: number,
): SizedBox {
  const style = innerStyleOf(outerStyle);
  const path = childPath(state.path, ["inline", item.index]);
  const known = knownBoxOf(item, style, path, context);
  const { range } = known;
  const unplaced = {
    kind: "box",
    width: range.max,
    minWidth: range.min,
    above: 0,
    below: 0,
    place: undefined,
  } as const;
  if (!constraints) return unplaced;

  const { regionHeight, percentHeight, refitDepth, balanceDepth, isFitTrial } = constraints;
  const indent = Math.abs(resolvePercent(outerStyle.indent, constraints.width));
  const { followsCss } = outerStyle;
  const available = followsCss ? constraints.width : Math.max(0, constraints.width - indent - spanInsets);
  const { node, width, fitsFrame } = followsCss
    ? planAsInBrowser(item.node, known, constraints, context)
    : planInLine(item.node, known, available);
  const layoutOn = (page: LayoutContext) => {
    const { layouts } = knownBoxOf(item, style, path, page);
    const key = `${width} ${available} ${regionHeight} ${percentHeight} ${refitDepth} ${balanceDepth} ${isFitTrial}`;
    const area = isolated({ path, style, x: 0, y: 0, width, regionHeight, percentHeight }, constraints);
    const result = layouts.get(key) ?? page.layout(node, area, undefined, page);
    layouts.set(key, result);
    return result;
  };
  const first = layoutOn(context);
  if (!first.fits) {
    const summary = "This cannot stand in a line of text.";
    const hint = "take it out of inline().";
    state.overflow ??= first.overflow ?? { summary, path, hint, needs: range.min, has: available };
    return { ...unplaced, width };
  }

  const measured = (fragment: Fragment) => geometryOf(item, fragment, width, fitsFrame, outerStyle);
  const size = measured(first);
  return {
    kind: "box",
    width: size.width,
    minWidth: size.width,
    above: size.above,
    below: size.height - size.above,
    place(x, baseline, endsInSpace, page) {
      // The line may have moved to a later page, whose number the box's own lines must show.
      const again = isLayoutContext(page) ? layoutOn(page) : first;
      const fragment = again.fits && measured(again).height <= size.height ? again : first;
      const { left, height, above } = measured(fragment);
      const rect = { x, y: baseline - above, width: size.width, height };
      const frames = resolvePlaceholders(fragment.frames, { x: left, y: 0, width: size.width, height });
      const { link } = outerStyle;
      return boxFrame("inline", path, rect, translate(frames, x - left, rect.y), {
        navigation: link === undefined ? undefined : { anchor: undefined, link },
        tag: context.isTagged ? { lineEndsInSpace: [endsInSpace] } : undefined,
        diagnostics: fragment.diagnostics,
      });
    },
  };
}

const isLayoutContext = (context: object): context is LayoutContext => "layout" in context;
