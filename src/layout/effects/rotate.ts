// A box with the option `rotate`. It is laid out as two boxes, one inside the other.
//
// The inner box has the node's size, looks and content. It is laid out level and in one piece, and is then turned. The
// outer box is the upright rectangle round the result, and has the node's place in its parent: its spacing, alignment
// and keeps. To the parent, it is much like a picture.

import type { Overflow } from "../../base/overflow.js";
import type { Path } from "../../base/path.js";
import { cosine, sine } from "../../base/trigonometry.js";
import { inPoints, isPercentage, type LengthValue, POINT, resolvePercent, TOLERANCE } from "../../base/units.js";
import type { BoxProperties, FlowNode } from "../../document/nodes.js";
import { boxFrame, type Rect } from "../../frame/frame.js";
import { group } from "../../frame/group.js";
import type { WidthRange } from "../../text/width-range.js";
import type { BoxedNode } from "../core/box-size.js";
import { BREAK, type Constraints, isolated, startOf, VIOLATION } from "../core/constraints.js";
import type { LayoutContext, NodeKind } from "../core/context.js";
import type { BreakToken, Fragment, LayoutResult, Refusal } from "../core/fragment.js";
import { changeFragment, emptyFragment, makeFragment, refuse, refuseWidth } from "../core/fragment.js";
import { overflowRelaxed, relaxable } from "../core/overflow.js";

/** What this file needs of the core. It is passed in, since this file is loaded on first use. */
export interface BoxFunctions {
  readonly emptyBox: BoxProperties;
  layout(item: BoxedNode, constraints: Constraints, token: BreakToken | undefined): LayoutResult;
  measure(item: BoxedNode, path: Path): WidthRange;
}

/** The properties that turn with the content. All others place the outline in the parent. */
const INNER_PROPERTIES = [
  ...(["width", "maxWidth", "height", "valign", "padding", "border", "mirrors", "radius", "background"] as const),
  ...(["shadow", "opacity", "clip", "outline", "clipPath"] as const),
  ...(["id", "anchor", "link", "role", "alt", "semantics"] as const),
] satisfies (keyof BoxProperties)[];

/** A narrower box is taller, so the width that fits is found in steps. */
const MAX_TRIES = 6;
const A4_HEIGHT = 842 * POINT;

/**
 * How tall a box with no width may become in a table's cell, and while it is measured. What else the page must hold is
 * not known there, so this leaves room for margins, a header and the cell's padding.
 */
const cautiousHeight = ({ pageHeight = A4_HEIGHT }: LayoutContext) => Math.round(0.6 * pageHeight);

interface SplitNode {
  readonly outer: FlowNode;
  readonly inner: FlowNode;
  /** The last measure. Without it, each level of rotated boxes inside one another would double the work. */
  measured?: Pick<BoxedNode, "style" | "context"> & { readonly level: WidthRange; turned?: WidthRange };
}

function splitNode(node: FlowNode, emptyBox: BoxProperties): SplitNode {
  const inner = { ...emptyBox, source: node.box.source };
  const outer = { ...node.box, rotate: 0 };
  for (const key of INNER_PROPERTIES) {
    Object.assign(inner, { [key]: node.box[key] });
    Object.assign(outer, { [key]: emptyBox[key] });
  }
  if (node.box.layout) {
    const { minWidth, minHeight, maxHeight, aspectRatio, overflow, ...placing } = node.box.layout;
    inner.layout = { minWidth, minHeight, maxHeight, aspectRatio, overflow };
    outer.layout = placing;
  }
  return { outer: { ...node, box: outer }, inner: { ...node, box: inner } };
}

const splitNodes = new WeakMap<FlowNode, SplitNode>();

type OutlineSize = Pick<Rect, "width" | "height">;

/** The inner box, laid out level, and the size of the upright rectangle round it once it is turned. */
interface LevelBox extends OutlineSize {
  readonly fits: true;
  readonly content: Fragment;
  readonly rect: Rect;
}

class RotatedKind implements NodeKind<FlowNode> {
  readonly makesOwnFrame = true;
  readonly sizing = "replaced";
  private readonly cos: number;
  private readonly sin: number;

  constructor(
    private readonly item: BoxedNode,
    private readonly split: SplitNode,
    private readonly core: BoxFunctions,
  ) {
    this.cos = cosine(item.node.box.rotate);
    this.sin = sine(item.node.box.rotate);
  }

  /** The inner box. Its width in percent is of the parent's width, and is left out where that is not known. */
  private innerItem(parentWidth: number | undefined): BoxedNode {
    const node = this.split.inner;
    const { width, maxWidth } = node.box;
    if (!isPercentage(width) && !isPercentage(maxWidth)) return { ...this.item, node };
    const resolve = (length: LengthValue | undefined) => {
      if (!isPercentage(length)) return length;
      return parentWidth === undefined ? undefined : resolvePercent(length, parentWidth);
    };
    return {
      ...this.item,
      node: { ...node, box: { ...node.box, width: resolve(width), maxWidth: resolve(maxWidth) } },
    };
  }

  private measureLevel(inner: BoxedNode, path: Path): WidthRange {
    const { split } = this;
    const { style, context } = this.item;
    if (inner.node !== split.inner) return this.core.measure(inner, path);
    if (split.measured?.style !== style || split.measured.context !== context)
      split.measured = { style, context, level: this.core.measure(inner, path) };
    return split.measured.level;
  }

  private layoutLevel(inner: BoxedNode, width: number, area: Constraints): LevelBox | Refusal {
    const { path, style, regionHeight } = area;
    const { context } = this.item;
    const constraints = isolated({ path, style, x: 0, y: 0, width, regionHeight }, area);
    const input = { constraints, token: undefined, context, width: area.width, height: undefined };
    const content = context.memo.get(this.item.node, input, () => this.core.layout(inner, constraints, undefined));
    if (!content.fits) return content;
    const [frame] = content.frames;
    const box = frame?.kind === "box" ? frame : { x: 0, y: 0, width: 0, height: 0 };
    // Its floats turn with it, and need room too.
    const rect = content.floats ? { x: box.x, y: box.y, width: box.width, height: content.lowest - box.y } : box;
    const [cos, sin] = [Math.abs(this.cos), Math.abs(this.sin)];
    return {
      fits: true,
      content,
      rect,
      width: Math.ceil(rect.width * cos + rect.height * sin),
      height: Math.ceil(rect.width * sin + rect.height * cos),
    };
  }

  /** The greatest width at which a level box of this height stays within `room` once it is turned. */
  private widthThatFits(height: number, room: OutlineSize): number {
    const [cos, sin] = [Math.abs(this.cos), Math.abs(this.sin)];
    const across = cos === 0 ? Infinity : (room.width - height * sin) / cos;
    const down = sin === 0 ? Infinity : (room.height - height * cos) / sin;
    return Math.floor(Math.min(across, down));
  }

  /** Lays out the box as wide as its content, and narrower until it fits. The result may still be too large. */
  private fitInto(room: OutlineSize, inner: BoxedNode, area: Constraints): LevelBox | Refusal {
    const { min, max } = this.measureLevel(inner, area.path);
    if (inner.node.box.width !== undefined) return this.layoutLevel(inner, max, area);
    const excess = ({ width, height }: OutlineSize) => Math.max(width / room.width, height / room.height);
    let width = Math.max(1, Math.min(max, this.widthThatFits(0, room)));
    // A box may be a hair wider than its parent, and would then reach out of its outline.
    if (min - width <= TOLERANCE) width = Math.max(width, min);
    let best = this.layoutLevel(inner, width, area);
    if (!best.fits && width < min) return this.layoutLevel(inner, min, area);
    for (let tries = 1, last = best; best.fits && last.fits && excess(best) > 1 && tries <= MAX_TRIES; tries++) {
      const narrower = tries === MAX_TRIES ? min : Math.max(min, this.widthThatFits(last.rect.height, room));
      if (narrower >= width) break;
      width = narrower;
      last = this.layoutLevel(inner, width, area);
      if (last.fits && excess(last) < excess(best)) best = last;
    }
    return best;
  }

  layout(_node: FlowNode, constraints: Constraints, _token: unknown, context: LayoutContext): LayoutResult {
    const { path, x, width, regionHeight, maxViolation, mustBreakInside } = constraints;
    const top = startOf(constraints);
    const heightLeft = constraints.bottom - top;
    // Where no page has more room, it makes do with what is left, such as the height under its heading.
    const isLastResort = maxViolation >= VIOLATION.preferredKeep && heightLeft > 0;
    const room = { width, height: Math.max(1, isLastResort ? Math.min(heightLeft, regionHeight) : regionHeight) };
    const inner = this.innerItem(width);
    const isCautious = constraints.allowedBreak === BREAK.none && cautiousHeight(context) < room.height;
    const lower = isCautious ? this.fitInto({ width, height: cautiousHeight(context) }, inner, constraints) : undefined;
    const level = lower?.fits && lower.width <= width ? lower : this.fitInto(room, inner, constraints);
    if (!level.fits) return level;
    const { content, rect } = level;
    if (content.frames.length === 0)
      return changeFragment(emptyFragment(constraints), { diagnostics: content.diagnostics });

    const tooLarge = (side: keyof OutlineSize, has: number): Overflow => {
      const summary = `The rotated box takes a ${side} of ${inPoints(level[side])}, but it has ${inPoints(has)}.`;
      return { summary, path, hint: "make it smaller, or change its angle", needs: level[side], has };
    };
    let overflow = level.width > width + TOLERANCE ? tooLarge("width", width) : undefined;
    if (overflow && !(context.relax && width > 0)) return refuseWidth(relaxable(overflow));
    let scale = level.width > width && width > 0 ? width / level.width : 1;
    if (level.height * scale > heightLeft && maxViolation === VIOLATION.anyRule && heightLeft > 0) {
      overflow = tooLarge("height", heightLeft);
      scale = heightLeft / level.height;
    }
    const outline = { x, y: top, width: Math.round(level.width * scale), height: Math.round(level.height * scale) };
    if (outline.height > heightLeft || mustBreakInside) return refuse("full", path, () => outline.height);

    const origin = [rect.x + rect.width / 2, rect.y + rect.height / 2] as const;
    const [cos, sin] = [this.cos * scale, this.sin * scale];
    const [dx, dy] = [x + outline.width / 2 - origin[0], top + outline.height / 2 - origin[1]];
    const turned = group(content.frames, { matrix: [cos, -sin, sin, cos, dx, dy], origin });
    const diagnostics = overflow && [overflowRelaxed(overflow, "It shrinks to fit.")];
    const frames = [boxFrame("wrapper", path, outline, [turned], { diagnostics })];
    return makeFragment({ frames, top, bottom: top + outline.height });
  }

  /** The outline's width depends on the height of the content, which only a layout can tell. */
  measure(_node: FlowNode, _style: unknown, path: Path): WidthRange {
    const inner = this.innerItem(undefined);
    const level = this.measureLevel(inner, path);
    const measured = inner.node === this.split.inner ? this.split.measured : undefined;
    if (measured?.turned) return measured.turned;
    const regionHeight = cautiousHeight(this.item.context);
    const area = isolated({ path, style: this.item.style, x: 0, y: 0, width: level.max, regionHeight });
    const widest = this.fitInto({ width: Infinity, height: regionHeight }, inner, area);
    const max = widest.fits ? widest.width : level.max;
    const mayWrap = this.cos !== 0 && level.min < level.max && inner.node.box.width === undefined;
    const narrowest = mayWrap ? this.layoutLevel(inner, level.min, area) : widest;
    const turned = { min: narrowest.fits ? Math.min(max, narrowest.width) : max, max };
    if (measured) measured.turned = turned;
    return turned;
  }
}

/** The outer box of a rotated node, with a kind that lays out and turns the inner one. */
export function rotated(item: BoxedNode, core: BoxFunctions): BoxedNode {
  const split = splitNodes.get(item.node) ?? splitNode(item.node, core.emptyBox);
  splitNodes.set(item.node, split);
  return { ...item, node: split.outer, kind: new RotatedKind(item, split, core) };
}
