// Lays out the box of a node that has `conventions: "css"`, as a browser does. It takes the place of core/box.ts.
//
// Any box may split, and its parts use up its height between them (CSS Fragmentation, section 5.3). A box that ends while
// its content goes on is finished for what follows it. The content that overflows goes on beside the flow, as a float's does.

import { NO_STROKE, type Sides, type Stroke } from "../../base/paint.js";
import { SAME_PATH } from "../../base/path.js";
import { type LengthValue, resolveLength } from "../../base/units.js";
import { EMPTY_BOX, withBox } from "../../document/box.js";
import type { RadiusSpec } from "../../document/decoration.js";
import { resolveBorder } from "../../document/edges.js";
import type { InlineItem } from "../../document/nodes.js";
import type { Corners } from "../../frame/corners.js";
import { startsAtRight, swapLeftAndRight, verticalOffset } from "../core/align.js";
import type { layoutContent } from "../core/box.js";
import type { makeFrame, ownFrameOf } from "../core/box-frame.js";
import { type BoxedNode, clamp, insetsOf, leftEdgeOf, NO_STATED_SIZE } from "../core/box-size.js";
import { BREAK, type Constraints, constrain, inherit, VIOLATION } from "../core/constraints.js";
import type { StatedSize } from "../core/context.js";
import { floatsOrClears, isFormattingRoot } from "../core/float-rules.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  endBefore,
  type Fragment,
  type FragmentEnd,
  type LayoutResult,
  lacksWidth,
  lowestFloat,
  makeFragment,
  refuse,
} from "../core/fragment.js";
import { AdjoiningMargins, hasNoHeightOfItsOwn, isOpenAt, LeadingMargins, liftsContent } from "./margins.js";
import { layoutScrolled } from "./scroll.js";
import { percentHeightIn, type UsedSize, usedSizeOf } from "./sizes.js";
import { layoutLifted, resumeTooTall } from "./too-tall.js";

/** The core's functions. They are passed in, so that the part of the build that holds this file needs no copy of them. */
export interface ContentFunctions {
  readonly layoutContent: typeof layoutContent;
  readonly makeFrame: typeof makeFrame;
  readonly ownFrameOf: typeof ownFrameOf;
  readonly blockKind: BoxedNode["kind"];
}

/** A browser rounds a page to whole pixels, so a box that is this much taller than its page still fits. */
export const PAGE_ROUNDING = 400;

/** Where a box goes on. `child` is the token of its content. */
interface BoxToken extends BreakToken {
  /** How much of its height is on earlier pages. */
  readonly consumed: number;
  /** Its whole height, once its content is finished. */
  readonly total: number | undefined;
  readonly end: FragmentEnd | undefined;
}

const isBoxToken = (token: BreakToken | undefined): token is BoxToken => token !== undefined && "consumed" in token;

/** How a box's part on this page ends. */
interface PartEnd {
  readonly bottom: number;
  readonly next: BoxToken | undefined;
  /** The room that its content leaves free. */
  readonly spare: number;
}

const FULL = (path: Constraints["path"]): FragmentEnd => ({ reason: "full", path });

/** The corners at a cut are square. */
function slicedRadius(radius: RadiusSpec, isCutAbove: boolean, isCutBelow: boolean): RadiusSpec {
  const slice = <T extends LengthValue>([a, b, c, d]: Corners<T>): Corners<T | number> => [
    isCutAbove ? 0 : a,
    isCutAbove ? 0 : b,
    isCutBelow ? 0 : c,
    isCutBelow ? 0 : d,
  ];
  if (typeof radius === "number" || "em" in radius) return slice([radius, radius, radius, radius]);
  return "across" in radius ? { across: slice(radius.across), down: slice(radius.down) } : slice(radius);
}

/** The part of one box that goes on one page. */
class BoxPart {
  private readonly border: Sides<Stroke> | undefined;
  private readonly insets: Sides<number>;
  private readonly size: UsedSize;
  private readonly consumed: number;
  /** Whether the box has the style of a web page and its parent has not. It then stands for the page. */
  private readonly isOutermost: boolean;
  /** The margins that touch its top edge, and whether they reach through all of its children. */
  private readonly above: AdjoiningMargins;
  private readonly hasOnlyMargins: boolean;
  private readonly top: number;
  private readonly contentTop: number;
  /** How far down the box may reach on this page. */
  private readonly limit: number;
  /** Where its `height` or its `maxHeight` ends it, if that is on this page. */
  private readonly fixedBottom: number | undefined;

  constructor(
    private readonly item: BoxedNode,
    private readonly outer: Constraints,
    private readonly token: BoxToken | undefined,
    private readonly core: ContentFunctions,
  ) {
    const { node, style, context } = item;
    const { box } = node;
    const isFlipped = box.mirrors && startsAtRight(node, style);
    const flipped = <T>(sides: Sides<T> | undefined) => (sides && isFlipped ? swapLeftAndRight(sides) : sides);
    this.border = flipped(box.border && resolveBorder(box.border, style.size));
    const insets = insetsOf(flipped(box.padding), this.border, outer.width, style.size);
    this.insets = insets;
    this.size = usedSizeOf(item, outer, insets);
    this.consumed = token?.consumed ?? 0;
    this.isOutermost = !outer.style.followsCss;

    const leading = new LeadingMargins(outer, context);
    const innerWidth = this.size.width - insets.left - insets.right;
    if (!token) leading.margins.add(resolveLength(box.spaceBefore, outer.width, style.size));
    this.hasOnlyMargins =
      !token && !this.isOutermost && leading.addChildren(node, style, innerWidth, this.percentHeight());
    this.above = leading.margins;
    const top = outer.atEdge || token ? outer.y : outer.y + this.above.sum;
    // A margin that is taller than the page ends with it.
    this.top = this.isLastResort ? Math.min(top, Math.max(outer.y, outer.bottom)) : top;
    this.contentTop = this.top + (token && this.clones ? insets.top : Math.max(0, insets.top - this.consumed));

    const { stated, min, max } = this.size.heights;
    const bottomFor = (height: number) => this.top + Math.max(0, height - this.consumed);
    const wanted = bottomFor(stated ?? min);
    this.limit =
      wanted > outer.bottom && wanted <= outer.bottom + PAGE_ROUNDING && outer.bottom >= outer.y
        ? wanted
        : outer.bottom;
    const most = this.heightIsMinimum ? undefined : (stated ?? (max === undefined ? undefined : Math.max(min, max)));
    const fixedBottom = token?.isOverflow ? this.top : most === undefined ? undefined : bottomFor(most);
    this.fixedBottom = fixedBottom !== undefined && fixedBottom <= this.limit ? fixedBottom : undefined;
  }

  /** Whether nothing else could be put on this page. */
  private get isLastResort(): boolean {
    return this.outer.maxViolation >= VIOLATION.preferredKeep && !this.outer.mustBreakInside;
  }

  private get clones(): boolean {
    return this.item.node.box.layout?.boxDecorationBreak === "clone";
  }

  /** A table is never shorter than its rows. An item of a flex or a grid grows by the room that breaks leave empty. */
  private get heightIsMinimum(): boolean {
    const { kind, node } = this.item;
    return kind.sizing === "shrinkToFit" || (this.token !== undefined && node.box.layout?.itemHeight !== undefined);
  }

  /** The height inside its padding and border, if that does not depend on its content. */
  private definiteHeight(): number | undefined {
    const { size, insets, outer, token } = this;
    const height = size.heights.stated ?? size.heightByRatio ?? (token ? undefined : outer.height);
    return height === undefined ? undefined : Math.max(0, height - insets.top - insets.bottom);
  }

  private percentHeight(): number | undefined {
    const { layout } = this.item.node.box;
    const own = layout?.itemHeight === "indefinite" ? undefined : this.definiteHeight();
    const passesItOn = this.isOutermost || layout?.passesPercentHeight || this.item.node.kind === "text";
    return own ?? (passesItOn ? percentHeightIn(this.outer) : undefined);
  }

  private layoutInside(x: number, mustBreakInside: boolean): LayoutResult {
    const { item, outer, token, insets, size } = this;
    const { node, kind, style } = item;
    const { box } = node;
    const inner = inherit(outer);
    const vertical = insets.top + insets.bottom;
    inner.style = style;
    inner.x = x + insets.left;
    inner.width = size.width - insets.left - insets.right;
    inner.y = this.contentTop;
    inner.parentTop = this.contentTop;
    inner.parentInsetBottom = insets.bottom;
    inner.mayOverflow = true;
    inner.keepsFloats ||= box.clip || box.clipPath !== undefined || box.layout?.isItem === true;
    inner.spaceAbove = 0;
    inner.negativeSpace = 0;
    inner.atEdge = token ? token.end?.reason !== "forced" : !this.isOutermost && isOpenAt("top", node);
    inner.bottom = this.limit - (this.clones ? insets.bottom : 0);
    inner.mustBreakInside = mustBreakInside;
    inner.percentHeight = this.percentHeight();
    inner.height = token ? undefined : size.heightByRatio === undefined ? this.definiteHeight() : undefined;
    if (token?.total !== undefined) return emptyFragment(inner);
    if (box.clip && this.fixedBottom !== undefined && !this.heightIsMinimum) {
      inner.bottom = Number.POSITIVE_INFINITY;
      inner.allowedBreak = BREAK.none;
    }
    const { stated, min, max } = size.heights;
    const isPicture = kind.sizing === "replaced";
    const sizes: StatedSize =
      node.kind === "block"
        ? NO_STATED_SIZE
        : {
            width: size.hasStatedWidth ? Math.max(Number(isPicture), inner.width) : undefined,
            height: isPicture && stated !== undefined ? Math.max(1, stated - vertical) : undefined,
            minWidth: size.minWidth - insets.left - insets.right,
            minHeight: (stated ?? size.heightByRatio ?? min) - vertical,
            maxHeight: max === undefined ? undefined : Math.max(min, max) - vertical,
          };
    const content = this.layoutContent(inner, sizes);
    if (content.fits || lacksWidth(content) || content.reason === "forced") return content;
    // Only its margin or its padding is in the way, so those take this page.
    if (this.isLastResort && this.contentTop > outer.y && !token?.child && !isPicture)
      return changeFragment(emptyFragment(inner), { next: NOT_STARTED, end: endBefore(content) });
    return vertical === 0 ? content : { ...content, needs: () => content.needs() + vertical };
  }

  private layoutContent(inner: Constraints, sizes: StatedSize): LayoutResult {
    const { item, token, core, insets } = this;
    const scrolls = item.node.box.layout?.scrolls;
    if (!scrolls || item.kind.sizing) return core.layoutContent(item, inner, token?.child, sizes);
    const view = { scrolls, width: inner.width + Math.max(insets.left, insets.right), bottom: this.fixedBottom };
    return layoutScrolled((within, from) => core.layoutContent(item, within, from, sizes), inner, token?.child, view);
  }

  private holdsFloats(): boolean {
    const { node, kind } = this.item;
    return (
      this.isOutermost || !kind.flowsAroundExclusions || isFormattingRoot(node.box) || this.outer.height !== undefined
    );
  }

  /** Whether some of the content that gives the box its height is left for the next page. */
  private flowGoesOn({ next, floats }: Fragment): boolean {
    if (!next) return false;
    const { node } = this.item;
    if (this.isOutermost || node.kind !== "block" || !next.splitFloats || next.index < node.children.length)
      return true;
    return this.holdsFloats() && (floats ?? []).some(({ y, height }) => y + height > this.limit);
  }

  private passesLastMarginOn(): boolean {
    const { size, item, outer } = this;
    return !this.isOutermost && isOpenAt("bottom", item.node) && (size.heights.stated ?? outer.height) === undefined;
  }

  /** Where its content ends, with the margins and the floats that stay inside it. */
  private contentBottomOf(content: Fragment): number {
    const space = this.hasOnlyMargins || this.passesLastMarginOn() ? 0 : content.spaceAfter;
    const flowBottom = Math.min(content.bottom + space, Math.max(content.bottom, this.limit));
    const bottom = content.floats && this.holdsFloats() ? lowestFloat(content.floats, flowBottom) : flowBottom;
    return Math.max(this.contentTop, bottom);
  }

  private tokenAt(bottom: number, content: Fragment, total: number | undefined, isOverflow = false): BoxToken {
    const { insets, token } = this;
    const repeated = this.clones ? insets.bottom + (token ? insets.top : 0) : 0;
    const consumed = this.consumed + Math.max(0, bottom - this.top - repeated);
    const child = content.next === NOT_STARTED ? undefined : content.next;
    return { index: 0, child, consumed, total, isOverflow, end: child ? content.end : FULL(this.outer.path) };
  }

  /** The box ends at `bottom`. What is left of its content overflows it, unless it clips that. */
  private endAt(bottom: number, content: Fragment, spare: number): PartEnd {
    const overflows = content.next !== undefined && !this.item.node.box.clip;
    return { bottom, next: overflows ? this.tokenAt(bottom, content, undefined, true) : undefined, spare };
  }

  /** Undefined if only its padding and border at the bottom have no room, and `mayStrandEdge` is false. */
  private endOf(content: Fragment, mayStrandEdge: boolean): PartEnd | undefined {
    const { item, outer, token, top, limit, insets, size, fixedBottom } = this;
    const { box } = item.node;
    if (token?.isOverflow) return this.endAt(top, content, 0);
    if (this.flowGoesOn(content)) {
      const grows = this.isOutermost || box.layout?.itemHeight !== undefined || content.next === NOT_STARTED;
      if (fixedBottom !== undefined && !grows) return this.endAt(fixedBottom, content, 0);
      // Columns are balanced by where their boxes end, so a box that shows nothing claims no more than its content.
      const foot = Number.isFinite(limit) ? limit : content.lowest;
      const shows = box.background || box.border || box.shadow || box.clip || box.layout?.position;
      return {
        bottom: shows ? foot : Math.max(top, content.lowest),
        next: this.tokenAt(foot, content, undefined),
        spare: 0,
      };
    }
    const repeated = token && this.clones ? insets.top : 0;
    const needs = this.contentBottomOf(content) + insets.bottom - top + this.consumed - repeated;
    const { stated, min, max } = size.heights;
    const automatic = box.clip && size.heightByRatio ? 0 : needs;
    let total = stated ?? clamp(Math.max(automatic, size.heightByRatio ?? 0), min, max);
    if (this.heightIsMinimum) total = Math.max(total, needs);
    total = token?.total ?? total;
    const bottom = Math.max(top + total - this.consumed + repeated, top + (outer.height ?? 0));
    if (bottom <= limit) return this.endAt(bottom, content, token ? 0 : bottom - top - needs);
    const endsWithContent = total <= needs && total > min;
    if (endsWithContent && bottom - insets.bottom <= limit && !mayStrandEdge) return undefined;
    // The edge at the bottom moves on whole, if any page can hold it.
    const edgeTop = bottom - insets.bottom;
    const used = edgeTop > top && !this.clones ? Math.min(limit, edgeTop) : limit;
    const spare = token ? 0 : Math.min(total - needs, 2 * (limit - top - needs));
    return {
      bottom: limit,
      next: this.tokenAt(used, content, content.next ? undefined : total),
      spare: box.valign === "middle" ? spare : 0,
    };
  }

  layout(): LayoutResult {
    const { item, outer, token, top, limit, size } = this;
    const { path, mustBreakInside } = outer;
    const noRoom = () => refuse("full", path, () => size.heights.stated ?? size.heights.min);
    if (
      top > limit ||
      (mustBreakInside &&
        this.fixedBottom !== undefined &&
        size.heights.stated !== undefined &&
        !item.node.box.layout?.itemHeight)
    )
      return noRoom();
    const x = leftEdgeOf(item, outer, size.width, "start");
    let content = this.layoutInside(x, mustBreakInside);
    if (!content.fits) return content;
    let end = this.endOf(content, token?.total !== undefined);
    if (!end) {
      // As in a browser, the last of the content keeps the edge company on the next page.
      const shorter = this.layoutInside(x, true);
      if (shorter.fits && shorter.next) content = shorter;
      else if (!this.isLastResort) return noRoom();
      end = this.endOf(content, true);
    }
    if (!end || (mustBreakInside && (!end.next || end.next.isOverflow))) return noRoom();
    // A box does not start with nothing but a part of its top edge.
    const isSplit = end.next !== undefined && !end.next.isOverflow;
    if (isSplit && !content.next && this.contentTop >= limit && !(this.isLastResort && (!token || limit > top)))
      return noRoom();
    if (isSplit && item.kind.sizing === "replaced") return noRoom();
    return this.finish(content, end, x);
  }

  private frameOf(content: Fragment, { bottom, next, spare }: PartEnd, left: number) {
    const { outer, token, top, insets, size, core } = this;
    const { node, kind } = this.item;
    const own = kind.sizing === "shrinkToFit" ? core.ownFrameOf(this.item, content) : undefined;
    const width = own ? own.width + insets.left + insets.right : size.width;
    const x = own ? leftEdgeOf(this.item, outer, width, "start") : left;
    const isCutAbove = token !== undefined && !this.clones;
    const isCutBelow = next !== undefined && !next.isOverflow && !this.clones;
    let { item, border } = this;
    if (token?.isOverflow) {
      item = {
        ...item,
        node: withBox(node, { background: undefined, border: undefined, shadow: undefined, outline: undefined }),
      };
      border = undefined;
    } else if (isCutAbove || isCutBelow) {
      border &&= {
        ...border,
        top: isCutAbove ? NO_STROKE : border.top,
        bottom: isCutBelow ? NO_STROKE : border.bottom,
      };
      if (node.box.radius)
        item = { ...item, node: withBox(node, { radius: slicedRadius(node.box.radius, isCutAbove, isCutBelow) }) };
    }
    const rect = { x, y: top, width, height: Math.min(bottom, outer.bottom) - top };
    const dy = content.next ? 0 : verticalOffset(node.box.valign, Math.max(0, spare));
    const parts = { rect, path: outer.path, border, dx: x - left, dy, diagnostics: content.diagnostics };
    return core.makeFrame(item, next || content.next ? changeFragment(content, { next }) : content, token, parts);
  }

  private finish(content: Fragment, end: PartEnd, x: number): Fragment {
    const { item, outer, token, top } = this;
    const { node, style } = item;
    const { next } = end;
    const frames = [this.frameOf(content, end, x)];
    const bottom = Math.min(end.bottom, outer.bottom);
    const floats = this.holdsFloats() ? undefined : content.floats;
    if (token?.isOverflow) {
      const { spaceAbove: spaceAfter, negativeSpace } = outer;
      return makeFragment({ frames, top, bottom, spaceAfter, negativeSpace, next, isOutOfFlow: true, floats });
    }
    if (next && !next.isOverflow) return makeFragment({ frames, top, bottom, next, end: next.end, floats });

    const collapsesThrough =
      this.hasOnlyMargins &&
      content.bottom === top &&
      end.bottom === top &&
      hasNoHeightOfItsOwn(node, percentHeightIn(outer));
    const passesOn = !this.hasOnlyMargins && this.passesLastMarginOn() && end.bottom === this.contentBottomOf(content);
    const below = collapsesThrough
      ? this.above
      : passesOn
        ? new AdjoiningMargins(content.spaceAfter, content.negativeSpace)
        : new AdjoiningMargins();
    below.add(resolveLength(node.box.spaceAfter, outer.width, style.size));
    // A rule for the break after the last child is one for the break after the box.
    const isRuleForNext =
      !content.next || (!this.flowGoesOn(content) && content.end !== content.next.splitFloats?.[0]?.end);
    return makeFragment({
      frames,
      top,
      bottom: collapsesThrough ? outer.y : bottom,
      spaceAfter: below.sum,
      negativeSpace: below.negative,
      next,
      end: isRuleForNext && content.end?.reason !== "full" ? content.end : undefined,
      isOutOfFlow: end.bottom === top && (collapsesThrough || !floats),
      // What follows a forced break takes its page, even if it has no height.
      isBlank: end.bottom === top && !collapsesThrough && !floats && token?.end?.reason !== "forced",
      floats,
    });
  }
}

/** Stands for content that is all left for the next page. */
const NOT_STARTED: BreakToken = { index: 0 };

const hasFloat = (items: readonly InlineItem[]): boolean =>
  items.some(
    (item) =>
      typeof item !== "string" &&
      (item.kind === "span" ? hasFloat(item.children) : item.kind === "inlineBox" && floatsOrClears(item.node)),
  );

/** Only a block carries a float on to the next page, so a paragraph that must hold its floats stands in one. */
function withBlockForFloats(item: BoxedNode, { blockKind }: ContentFunctions): BoxedNode {
  const { node } = item;
  if (node.kind !== "text" || !isFormattingRoot(node.box) || !hasFloat(node.items)) return item;
  const children = [{ node: { ...node, box: EMPTY_BOX, style: undefined }, steps: SAME_PATH }];
  return { ...item, kind: blockKind, node: { ...node, kind: "block", gap: 0, children } };
}

function layoutKept(
  given: BoxedNode,
  outer: Constraints,
  token: BreakToken | undefined,
  core: ContentFunctions,
): LayoutResult {
  const item = withBlockForFloats(given, core);
  const layout = (within: Constraints) =>
    new BoxPart(item, within, isBoxToken(token) ? token : undefined, core).layout();
  if (token || !item.node.box.keepTogether || outer.maxViolation >= VIOLATION.preferredKeep) return layout(outer);
  // A box that avoids breaks starts a new page, even if it will not fit there either.
  const refusal = refuse("keepTogether", outer.path, () => {
    const whole = layout(
      constrain(outer, { bottom: Number.POSITIVE_INFINITY, allowedBreak: BREAK.none, mustBreakInside: false }),
    );
    return whole.fits ? whole.lowest - whole.top : 0;
  });
  if (outer.mustBreakInside) return refusal;
  const result = layout(outer);
  return result.fits && result.next && !result.next.isOverflow && result.end?.reason !== "forced" ? refusal : result;
}

export function layoutCssBox(
  item: BoxedNode,
  outer: Constraints,
  token: BreakToken | undefined,
  core: ContentFunctions,
): LayoutResult {
  const layout = (within: Constraints, from: BreakToken | undefined) => layoutKept(item, within, from, core);
  if (token) return (isBoxToken(token) ? undefined : resumeTooTall(outer, token, layout)) ?? layout(outer, token);
  const result = layout(outer, undefined);
  if (result.fits || lacksWidth(result) || result.reason === "forced") return result;
  const { allowedBreak, emptyUpTo, mustBreakInside, balanceDepth, y, bottom } = outer;
  const startsNextPage =
    allowedBreak === BREAK.page && emptyUpTo === BREAK.none && !mustBreakInside && balanceDepth === 0 && y <= bottom;
  return startsNextPage && liftsContent(item.node, outer.width, item.style.size)
    ? layoutLifted(result, outer, layout)
    : result;
}
