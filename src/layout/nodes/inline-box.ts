// A box in a line of text, as CSS's inline-block is. It is laid out alone, with its top left corner at the origin, and is
// moved to its place once its line has one. It never breaks across lines or pages.

import { childPath, isSamePath, type Path } from "../../base/path.js";
import { isPercentage, resolveLength, resolvePercent } from "../../base/units.js";
import type { FlowNode, InlineBoxNode } from "../../document/nodes.js";
import { boxFrame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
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
  const inner = innerStyles.get(style) ?? { ...style, indent: 0, rise: 0, shrinkTo: none, link: none, spanBox: none };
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

/** The part of a fragment's width that the box takes, and its height and baseline. */
function geometryOf(
  { node, drop }: InlineBoxNode,
  fragment: Fragment,
  width: number,
  fitsFrame: boolean,
  size: number,
) {
  const [frame] = fragment.frames;
  const height = fragment.lowest + fragment.spaceAfter;
  const baseline = ON_FIRST_BASELINE.includes(node.kind) ? fragment.firstBaseline : fragment.lastBaseline;
  const extent = fitsFrame && frame?.kind === "box" ? frame : { x: 0, width };
  const above = (baseline ?? height) - resolveLength(drop, height, size);
  return { left: extent.x, width: extent.width, height, above };
}

/** A box whose width depends on its parent's is laid out in the paragraph's width, and only then gives up what it leaves. */
const needsFullWidth = ({ box }: FlowNode) => isPercentage(box.width);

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
  const { range } = knownBoxOf(item, style, path, context);
  const unplaced = {
    kind: "box",
    width: range.max,
    minWidth: range.min,
    above: 0,
    below: 0,
    place: undefined,
  } as const;
  if (!constraints) return unplaced;

  const { regionHeight, refitDepth, balanceDepth, isFitTrial } = constraints;
  const indent = Math.abs(resolvePercent(outerStyle.indent, constraints.width));
  const available = Math.max(0, constraints.width - indent - spanInsets);
  const fitsFrame = needsFullWidth(item.node);
  const width = fitsFrame ? available : Math.min(range.max, available);
  const { maxWidth } = item.node.box;
  const node = isPercentage(maxWidth)
    ? { ...item.node, box: { ...item.node.box, maxWidth: resolvePercent(maxWidth, available) } }
    : item.node;
  const layoutOn = (page: LayoutContext) => {
    const { layouts } = knownBoxOf(item, style, path, page);
    const key = `${width} ${available} ${regionHeight} ${refitDepth} ${balanceDepth} ${isFitTrial}`;
    const area = isolated({ path, style, x: 0, y: 0, width, regionHeight }, constraints);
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

  const measured = (fragment: Fragment) =>
    geometryOf(item, fragment, width, fitsFrame || node !== item.node, outerStyle.size);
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
