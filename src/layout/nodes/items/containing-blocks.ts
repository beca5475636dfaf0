// Places absolute and fixed boxes in their containing blocks, from page to page (CSS Positioned Layout, sections 2.1 and 6).
//
// The containing block of an absolute box is its nearest positioned or transformed ancestor, or else the first page's area. That
// of a fixed box is its nearest transformed ancestor, or else the area of every page.
//
// When a page's flow is laid out, one walk through its frames replaces each placeholder by its box. Pages are finished one at a
// time, so a containing block that splits needs more:
//
// - A box that belongs lower down, or that is too long for the page, waits in the break token for the next part.
// - A box with a `y` belongs near the top even if the flow comes to it on a later page. So the first part looks for those
//   among the nodes, and their placeholders are dropped later.

import { translation } from "../../../base/matrix.js";
import { childPath, type Path, SAME_PATH } from "../../../base/path.js";
import { isPercentage, resolveLength, TOLERANCE } from "../../../base/units.js";
import { withBox } from "../../../document/box.js";
import type { Child, FlowItem, FlowNode } from "../../../document/nodes.js";
import { boxFrame, FLAG, type Frame, flagsOf, type GroupFrame, type Rect } from "../../../frame/frame.js";
import { enterGroup, group, isTranslation, NO_TRANSFORM, transformRect, translate } from "../../../frame/group.js";
import { lowestEdge } from "../../../frame/search.js";
import { BREAK, type Constraints, constrain, isolated } from "../../core/constraints.js";
import { type LayoutContext, worstViolation } from "../../core/context.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  type Fragment,
  type RegionResult,
} from "../../core/fragment.js";
import { throwIfLacksWidth, tooTallError } from "../../core/overflow.js";
import {
  type EnclosingBox,
  type EnclosingGroup,
  holdsPositionedBox,
  isPlaceholder,
  resolvePlaceholders,
} from "../../core/positioned.js";
import { trimToClip } from "../../effects/effects.js";
import type { RegionSections } from "../../pages/plan.js";
import { layoutPlaced, type OutOfFlowBox, outOfFlowFrame, type PlacedBox, placeAbsolutely } from "./absolute.js";
import { SizedItem } from "./item.js";

/** A box that has its size, and that starts or goes on `offset` below the top of the next page's area. */
interface UnfinishedBox extends PlacedBox {
  readonly offset: number;
  readonly token: BreakToken | undefined;
}

/** What a containing block hands to its next part. */
interface Handover {
  /** The height of its parts so far. */
  readonly heightAbove: number;
  readonly boxes: readonly (OutOfFlowBox | UnfinishedBox)[];
}

/** What one page hands to the next. */
interface PositionedState {
  /** The area of that page. The next may have other margins. */
  readonly area: Rect;
  /** By the path of the containing block. That of the page is empty. */
  readonly handovers: ReadonlyMap<string, Handover>;
  readonly fixed: ReadonlyMap<FlowNode, OutOfFlowBox>;
  /** The absolute nodes that were placed before the flow came to them. */
  readonly placedEarly: ReadonlySet<FlowNode>;
}

interface PositionedToken extends BreakToken {
  readonly positioned: PositionedState;
}

/** A containing block on this page. */
interface ContainingPart extends Pick<EnclosingBox, "rect" | "resumes" | "continues"> {
  readonly heightAbove: number;
  /** The scope of its content. */
  readonly scope: Omit<Scope, "absolute" | "fixed">;
  readonly seen: Set<FlowNode>;
  /** The boxes that are drawn after its content, and those that wait for its next part. */
  readonly atEnd: Frame[];
  readonly waiting: (OutOfFlowBox | UnfinishedBox)[];
}

/** What is round a frame. */
interface Scope {
  /** From the frame's coordinates to those of the page, or of the nearest box that is rotated or scaled. */
  readonly dx: number;
  readonly dy: number;
  /** Where a box must break, in the latter. It is infinite where no box can, or where the rest would be cut off. */
  readonly bottom: number;
  /** How many boxes clip it. */
  readonly clips: number;
  readonly absolute: ContainingPart;
  readonly fixed: ContainingPart;
}

const isEnclosing = (frame: GroupFrame): frame is EnclosingGroup => "enclosing" in frame;
const isFixed = ({ box }: FlowNode) => box.layout?.position === "fixed";
const holdsFixed = ({ box }: FlowNode) => box.transform !== undefined || box.rotate !== 0;
const holdsAbsolute = (node: FlowNode) => node.box.layout?.position !== undefined || holdsFixed(node);

const passed = <Box extends Pick<OutOfFlowBox, "isAhead">>(boxes: readonly Box[]) =>
  boxes.filter((box) => !box.isAhead);
const ahead = <Box extends Pick<OutOfFlowBox, "isAhead">>(boxes: readonly Box[]) => boxes.filter((box) => box.isAhead);

/** Whether the box is only a background or a line, whose height follows that of its containing block. */
const isBackdrop = ({ kind, children, box: { y, height, layout } }: FlowNode) =>
  kind === "block" &&
  children.length === 0 &&
  (height === undefined ? y !== undefined && layout?.bottom !== undefined : isPercentage(height));

function lowestDrawnEdge(frames: readonly Frame[], transform = NO_TRANSFORM): number {
  return frames.reduce((lowest, frame) => {
    if (frame.kind === "group") return Math.max(lowest, lowestDrawnEdge(frame.children, enterGroup(transform, frame)));
    const isWrapper = frame.kind === "box" && frame.role === "wrapper";
    return isWrapper
      ? Math.max(lowest, lowestDrawnEdge(frame.children, transform))
      : lowestEdge([frame], lowest, transform);
  }, 0);
}

function moved(box: OutOfFlowBox, dx: number, dy: number): OutOfFlowBox {
  const { area, edges } = box.staticPosition;
  const add = (edge: number | undefined, by: number) => (edge === undefined ? undefined : edge + by);
  const staticPosition = {
    ...box.staticPosition,
    ...(area && { area: transformRect(area, translation(dx, dy)) }),
    ...(edges && {
      edges: {
        left: add(edges.left, dx),
        right: add(edges.right, dx),
        top: add(edges.top, dy),
        bottom: add(edges.bottom, dy),
      },
    }),
  };
  return { ...box, staticPosition };
}

/** The constraints across a block's content, which are all that a box inside it needs before the block is laid out. */
function insideOf(node: FlowNode, outer: Constraints, context: LayoutContext): Constraints {
  const container = { constraints: outer, context, width: outer.width, height: undefined };
  const { x, style } = new SizedItem({ node, steps: SAME_PATH }, container);
  const width = x.clamp(x.stated ?? outer.width - x.margins);
  const left = x.marginStart + x.autoOffset(outer.width - x.margins - width) + x.insets / 2;
  return constrain(outer, { style, x: Math.round(outer.x + left), width: Math.round(width - x.insets) });
}

/** The positioned boxes among some blocks. If `isInside`, another box is the containing block of the absolute ones. */
function* positionedBoxesIn(
  children: readonly Child<FlowItem>[],
  parent: Constraints,
  context: LayoutContext,
  isInside = false,
): Generator<OutOfFlowBox> {
  for (const child of children) {
    const { node, steps } = child;
    if (typeof node === "string" || node.box.opacity === 0 || !holdsPositionedBox(child)) continue;
    const constraints = constrain(parent, { path: childPath(parent.path, steps) });
    const { x, y, width, style } = constraints;
    const staticPosition = { area: { x, y, width, height: 0 }, justify: "start", align: "start" } as const;
    if (isFixed(node) || (node.box.layout?.position === "absolute" && !isInside && style.followsCss))
      yield { node, constraints, context, staticPosition, isAhead: true };
    else if (!holdsFixed(node))
      yield* positionedBoxesIn(
        node.children,
        insideOf(node, constraints, context),
        context,
        isInside || holdsAbsolute(node),
      );
  }
}

class PositionedPage {
  readonly handovers = new Map<string, Handover>();
  readonly fixed = new Map<FlowNode, OutOfFlowBox>();
  placedEarly: ReadonlySet<FlowNode>;
  private everyPage: ContainingPart | undefined;

  /** `context` is this page's. It replaces that of a box which was found on an earlier page. */
  constructor(
    private readonly area: Rect,
    state?: PositionedState,
    private readonly context?: LayoutContext,
  ) {
    const [dx, dy] = state ? [area.x - state.area.x, area.y - state.area.y] : [0, 0];
    const toThisPage = (box: Handover["boxes"][number]) =>
      "offset" in box
        ? { ...box, constraints: constrain(box.constraints, { x: box.constraints.x + dx }) }
        : moved(box, dx, dy);
    for (const [key, { heightAbove, boxes }] of state?.handovers ?? [])
      this.handovers.set(key, { heightAbove, boxes: dx || dy ? boxes.map(toThisPage) : boxes });
    for (const [node, box] of state?.fixed ?? []) this.fixed.set(node, moved(box, dx, dy));
    this.placedEarly = state?.placedEarly ?? new Set();
  }

  private onThisPage<Box extends OutOfFlowBox | PlacedBox>(box: Box): Box {
    return { ...box, context: this.context ?? box.context };
  }

  /** Lays out as much of a box as this page has room for. The rest waits in its containing block. */
  private layoutPart(box: PlacedBox, token: BreakToken | undefined, block: ContainingPart): Frame[] {
    const { node, constraints, context, height } = box;
    const { bottom } = block.scope;
    const { y, regionHeight } = constraints;
    if (!Number.isFinite(bottom)) return [layoutPlaced(box, token)];
    if (node.box.transform && !token) {
      // A transform may bring a box onto the page whose own place is not.
      const whole = layoutPlaced(box);
      if (lowestDrawnEdge([whole]) <= bottom + TOLERANCE) return [whole];
    }
    const wait = (offset: number, next = token) => {
      block.waiting.push({ ...box, offset, token: next });
      return [];
    };
    if (y >= bottom && height() > 0) return wait(y - bottom);
    if (node.kind === "block" && node.children.length === 0) {
      // A shape with no content is cut at the page's edge.
      const goesOn = y + height() > bottom + TOLERANCE;
      if (goesOn) wait(y - bottom);
      const clip = { ...this.area, height: bottom - this.area.y };
      return [goesOn || "offset" in box ? group([layoutPlaced(box)], { clip }) : layoutPlaced(box)];
    }
    const inPage = { bottom: Math.max(y, bottom) + TOLERANCE, allowedBreak: BREAK.page, atEdge: true };
    for (let maxViolation = 0; ; maxViolation++) {
      const result = throwIfLacksWidth(
        context.layout(node, constrain(constraints, { ...inPage, maxViolation }), token, context),
      );
      if (result.fits) {
        if (result.next) wait(0, result.next);
        return [outOfFlowFrame(box, result)];
      }
      if (y > this.area.y) return wait(0);
      if (maxViolation === worstViolation(context)) throw tooTallError(result, "page", regionHeight, context.relax);
    }
  }

  /** The frames of a box, with the placeholders in them left as they are. */
  private place(box: OutOfFlowBox, block: ContainingPart): Frame[] {
    const { rect, resumes, continues, heightAbove } = block;
    const { node } = box;
    const { y: top, layout } = node.box;
    if ((resumes || continues) && isBackdrop(node)) {
      if (continues) block.waiting.push(box);
      const offsets = {
        y: resumes ? 0 : top,
        layout: { ...layout, ...(continues && layout?.bottom && { bottom: 0 }) },
      };
      return [layoutPlaced(placeAbsolutely({ ...box, node: withBox(node, offsets) }, rect))];
    }
    if (continues && top === undefined && layout?.bottom !== undefined) {
      block.waiting.push(box);
      return [];
    }
    // The page's area is that of the first page, and any other block's is that of all its parts so far.
    const whole = { ...rect, y: rect.y - heightAbove, height: rect.height + (resumes ? heightAbove : 0) };
    let placed = placeAbsolutely(box, whole, block.scope.bottom);
    // The earlier pages are finished, so what belongs on one of them stays on this one.
    if (heightAbove > 0 && placed.constraints.y < this.area.y) {
      const y = Math.max(this.area.y, top === undefined ? 0 : placeAbsolutely(box, rect).constraints.y);
      placed = { ...placed, constraints: constrain(placed.constraints, { y, parentTop: y }) };
    }
    return this.layoutPart(placed, undefined, block);
  }

  /** Resolves what is inside a box that has just been laid out. */
  private resolveBox(frames: readonly Frame[], block: ContainingPart, fixed: ContainingPart): readonly Frame[] {
    const scope = { ...block.scope, dx: 0, dy: 0, absolute: block, fixed };
    return this.resolve(resolvePlaceholders(frames, block.rect), scope);
  }

  private resolvePlaceholder(inFlow: OutOfFlowBox, scope: Scope): readonly Frame[] {
    const { node } = inFlow;
    if (this.placedEarly.has(node)) return [];
    const box = moved(inFlow, scope.dx, scope.dy);
    const block = isFixed(node) ? scope.fixed : scope.absolute;
    block.seen.add(node);
    if (block === this.everyPage) this.fixed.set(node, box);
    const frames = this.resolveBox(this.place(box, block), block, scope.fixed);
    if (scope.clips === block.scope.clips) return translate(frames, -scope.dx, -scope.dy);
    // A box inside the containing block does not clip it.
    block.atEnd.push(...frames);
    return [];
  }

  private openBlock(
    key: string,
    part: Pick<EnclosingBox, "rect" | "resumes" | "continues">,
    scope: ContainingPart["scope"],
  ) {
    const { heightAbove = 0, boxes = [] } = this.handovers.get(key) ?? {};
    this.handovers.delete(key);
    const block: ContainingPart = { ...part, heightAbove, scope, seen: new Set(), atEnd: [], waiting: [] };
    return { block, boxes };
  }

  /** Lays out the boxes that an earlier page left to a block. */
  private resume(boxes: Handover["boxes"], block: ContainingPart, fixed: ContainingPart): Frame[] {
    return boxes.flatMap((each) => {
      if (!("offset" in each)) return this.resolveBox(this.place(this.onThisPage(each), block), block, fixed);
      const y = this.area.y + each.offset;
      const box = { ...this.onThisPage(each), constraints: constrain(each.constraints, { y, parentTop: y }) };
      return this.resolveBox(this.layoutPart(box, each.token, block), block, fixed);
    });
  }

  /** Places those of a block's absolute boxes that belong to its first part, although the flow has not come to them. */
  private placeEarly(boxes: readonly OutOfFlowBox[], block: ContainingPart, fixed: ContainingPart): void {
    const early = boxes.filter(({ node }) => {
      const hasPlace = node.box.y !== undefined || (!block.continues && node.box.layout?.bottom !== undefined);
      return hasPlace && !isFixed(node) && !block.seen.has(node);
    });
    for (const box of early) block.atEnd.push(...this.resolveBox(this.place(box, block), block, fixed));
    if (early.length > 0) this.placedEarly = new Set([...this.placedEarly, ...early.map(({ node }) => node)]);
  }

  private resolveEnclosed({ enclosing, children }: EnclosingGroup, outer: Scope): readonly Frame[] {
    const { item, path, resumes, continues } = enclosing;
    const { node, style, context } = item;
    const { dx, dy } = outer;
    const rect = transformRect(enclosing.rect, translation(dx, dy));
    const clipBottom = continues ? Math.min(outer.bottom, rect.y + rect.height) : Number.POSITIVE_INFINITY;
    const inside = node.box.clip ? { ...outer, bottom: clipBottom, clips: outer.clips + 1 } : outer;
    if (!holdsAbsolute(node)) return this.resolve(children, inside);
    const key = path.toString();
    const { block, boxes } = this.openBlock(key, { rect, resumes, continues }, inside);
    const fixed = holdsFixed(node) ? block : outer.fixed;
    const resumed = this.resume(passed(boxes), block, fixed);
    const frames = this.resolve(children, { ...inside, absolute: block, fixed });
    block.atEnd.push(...this.resume(ahead(boxes), block, fixed));
    if (continues && !resumes) {
      const inset = (side: "left" | "right") => resolveLength(node.box.padding?.[side] ?? 0, rect.width, style.size);
      const width = rect.width - inset("left") - inset("right");
      const content = { x: rect.x + inset("left"), y: rect.y, width, regionHeight: this.area.height };
      this.placeEarly([...positionedBoxesIn(node.children, blockArea(path, style, content), context)], block, fixed);
    }
    // A part that goes on counts as reaching the end of its page.
    const height = Math.max(rect.height, Number.isFinite(inside.bottom) ? inside.bottom - rect.y : 0);
    if (continues) this.handovers.set(key, { heightAbove: block.heightAbove + height, boxes: block.waiting });
    else outer.absolute.waiting.push(...block.waiting);
    return [...translate(resumed, -dx, -dy), ...frames, ...translate(block.atEnd, -dx, -dy)];
  }

  private resolveGroup(frame: GroupFrame, scope: Scope): readonly Frame[] {
    if (isEnclosing(frame)) return this.resolveEnclosed(frame, scope);
    const { matrix, clip, children } = frame;
    const [first] = children;
    let resolved: readonly Frame[];
    if (isTranslation(matrix))
      resolved = this.resolve(children, { ...scope, dx: scope.dx + matrix[4], dy: scope.dy + matrix[5] });
    else resolved = resolveInArea(children, first?.kind === "box" ? first : this.area);
    const changed = group(resolved, frame);
    return [clip ? trimToClip({ ...changed, clip }) : changed];
  }

  private resolve(frames: readonly Frame[], scope: Scope): readonly Frame[] {
    if (!(flagsOf(frames) & FLAG.hasPlaceholder)) return frames;
    return frames.flatMap((frame) => {
      if ((frame.kind !== "box" && frame.kind !== "group") || !(frame.flags & FLAG.hasPlaceholder)) return frame;
      if (frame.kind === "group") return this.resolveGroup(frame, scope);
      if (isPlaceholder(frame)) return this.resolvePlaceholder(frame.standsFor, scope);
      const extra = { ...frame, flags: frame.flags & ~FLAG.hasPlaceholder };
      return boxFrame(frame.role, frame.path, frame, this.resolve(frame.children, scope), extra);
    });
  }

  /** All of a page's frames. `later` are the positioned boxes of the whole flow, on the first of several pages. */
  resolvePage(frames: readonly Frame[], bottom: number, later: readonly OutOfFlowBox[]): readonly Frame[] {
    const { area } = this;
    const part = { rect: area, resumes: false, continues: false };
    const outermost = { dx: 0, dy: 0, clips: 0, bottom };
    const { block: fixed } = this.openBlock("fixed", part, { ...outermost, bottom: Number.POSITIVE_INFINITY });
    const { block, boxes } = this.openBlock("", part, outermost);
    this.everyPage = fixed;
    const resumed = this.resume(passed(boxes), block, fixed);
    const flow = this.resolve(frames, { ...outermost, absolute: block, fixed });
    block.atEnd.push(...this.resume(ahead(boxes), block, fixed));
    this.placeEarly(later, block, fixed);
    const hasPlace = ({ box }: FlowNode) => (box.y ?? box.layout?.bottom) !== undefined;
    for (const box of later)
      if (isFixed(box.node) && hasPlace(box.node) && !fixed.seen.has(box.node)) this.fixed.set(box.node, box);
    // A screen reader meets a fixed box once, where the flow comes to it.
    const repeated = [...this.fixed.values()].filter(({ node }) => !fixed.seen.has(node));
    const copyOf = (box: OutOfFlowBox) => {
      const children = this.resolveBox(this.place(this.onThisPage(box), fixed), fixed, fixed);
      const extra = { flags: FLAG.outOfFlow, tag: { artifact: "always" } } as const;
      return boxFrame("wrapper", box.constraints.path, { ...area, height: 0 }, children, extra);
    };
    this.handovers.set("", { heightAbove: block.heightAbove + area.height, boxes: block.waiting });
    const [before, after] = [passed(repeated).map(copyOf), ahead(repeated).map(copyOf)];
    return [...before, ...resumed, ...flow, ...block.atEnd, ...fixed.atEnd, ...after];
  }
}

function blockArea(
  path: Path,
  style: Constraints["style"],
  area: Omit<Parameters<typeof isolated>[0], "path" | "style">,
) {
  return constrain(isolated({ path, style, ...area }), { mayOverflow: true });
}

/** Resolves the placeholders of content that is all in one area, and never splits. */
export function resolveInArea(frames: readonly Frame[], { x, y, width, height }: Rect): readonly Frame[] {
  const area = { x, y, width, height };
  return new PositionedPage(area).resolvePage(resolvePlaceholders(frames, area), Number.POSITIVE_INFINITY, []);
}

/** One page of a region's flow, with its positioned boxes. `flow` is undefined if only such boxes are left. */
export function withPositionedBoxes(
  flow: Fragment | undefined,
  sections: RegionSections,
  constraints: Constraints,
  token: BreakToken | PositionedToken | undefined,
  context: LayoutContext,
): RegionResult {
  const state = token && "positioned" in token ? token.positioned : undefined;
  const { x, y, width, bottom, regionHeight, allowedBreak, style } = constraints;
  const content = flow ?? emptyFragment(constraints);
  const height = constraints.height ?? (Number.isFinite(bottom) ? regionHeight : content.lowest - y);
  const area = { x, y, width, height };
  const later = (content.next && !token ? sections : []).flatMap(({ node: { section, contentPath } }) => [
    ...positionedBoxesIn(section.children, blockArea(contentPath, style, { x, y, width, regionHeight }), context),
  ]);
  const page = new PositionedPage(area, state, context);
  const breaksAt = allowedBreak === BREAK.page && bottom > y ? bottom : Number.POSITIVE_INFINITY;
  const resolved = page.resolvePage(content.frames, breaksAt, later);
  // A page that only lies between two boxes is a page all the same.
  const frames = resolved.length > 0 || flow ? resolved : [boxFrame("space", "", { ...area, height: 0 }, [])];
  const { handovers, fixed, placedEarly } = page;
  const [unfinished] = handovers.get("")?.boxes ?? [];
  if (!content.next && !unfinished) return changeFragment(content, { frames });
  const next: PositionedToken = { index: 0, child: content.next, positioned: { area, handovers, fixed, placedEarly } };
  const end = content.next ? content.end : ({ reason: "full", path: unfinished?.constraints.path ?? "" } as const);
  return changeFragment(content, { frames, next, end });
}
