// Floats that move to the top or the bottom of a page.
//
// Like a footnote, such a float leaves a mark in the flow, and goes on the page of its mark if the flow can spare the room and
// still reach the mark. Otherwise it waits for the next page, and so do all later ones. The flow with its floats is itself a
// flow to `pages/footnotes.ts`, which so finds the notes in both.

import { isSamePath, type Path } from "../../base/path.js";
import type { FlowNode } from "../../document/nodes.js";
import { type BoxFrame, boxFrame, FLAG, type Frame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import type { ComputedStyle } from "../../text/style.js";
import { BREAK, type Constraints, constrain, VIOLATION, withNoHeight } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { joinDiagnostics } from "../core/diagnostics.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  endBefore,
  type Fragment,
  type FragmentEnd,
  isEmpty,
  type LayoutFlow,
  makeFragment,
  type RegionResult,
  refuse,
} from "../core/fragment.js";
import { throwIfLacksWidth } from "../core/overflow.js";
import { resolveInArea } from "../nodes/items/containing-blocks.js";

interface PageFloat {
  readonly node: FlowNode;
  readonly edge: "top" | "bottom";
  readonly path: Path;
  /** The text style that it inherits where it was written. */
  readonly style: ComputedStyle;
  /** Where it goes on, if it is taller than a page. */
  readonly token?: BreakToken | undefined;
}

/** Where a flow goes on, when some floats wait for a page. `child` is the flow's own token. */
interface PageFloatsToken extends BreakToken {
  readonly pageFloats: readonly PageFloat[];
  readonly hasFlowEnded: boolean;
  /** Why the flow stopped. After a forced break, such as before a chapter, it waits until the floats are out. */
  readonly flowEnd?: FragmentEnd | undefined;
}

const hasPageFloats = (token: BreakToken | undefined): token is PageFloatsToken =>
  token !== undefined && "pageFloats" in token;

function tokenAfter({ next, end }: Fragment, pageFloats: readonly PageFloat[]): PageFloatsToken {
  return { index: 0, child: next, pageFloats, hasFlowEnded: !next, flowEnd: end };
}

interface MarkFrame extends BoxFrame {
  readonly pageFloat: PageFloat;
}

const isMark = (frame: BoxFrame): frame is MarkFrame => "pageFloat" in frame;

/** The float's mark in the flow. Undefined where it cannot leave for a page's edge, as in a cell or a header. */
export function markPageFloat(
  node: FlowNode,
  edge: PageFloat["edge"],
  constraints: Constraints,
  context: LayoutContext,
): RegionResult | undefined {
  const { path, style, x, y, spaceAbove } = constraints;
  if (constraints.allowedBreak !== BREAK.page || constraints.keepsFloats) return undefined;
  if (isEmpty(context.layout(node, withNoHeight(constraints), undefined, context))) return undefined;
  if (y > constraints.bottom || constraints.mustBreakInside) return refuse("full", path, () => 0);
  const rect = { x, y, width: 0, height: 0 };
  const flags = FLAG.outOfFlow | FLAG.hasPageFloat;
  const mark: MarkFrame = { ...boxFrame("wrapper", path, rect, [], { flags }), pageFloat: { node, edge, path, style } };
  // A parent may make the outer frame anew.
  const frames = [boxFrame("wrapper", path, rect, [mark], { flags })];
  return makeFragment({ frames, top: y, bottom: y, spaceAfter: spaceAbove, isOutOfFlow: true });
}

function floatsIn(frames: readonly Frame[]): PageFloat[] {
  return frames.flatMap((frame) => {
    if ((frame.kind !== "box" && frame.kind !== "group") || !(frame.flags & FLAG.hasPageFloat)) return [];
    return frame.kind === "box" && isMark(frame) ? frame.pageFloat : floatsIn(frame.children);
  });
}

/** A float that is laid out at the top of the region, and has yet to be moved to its place. */
interface SizedFloat {
  readonly float: PageFloat;
  readonly fragment: Fragment;
  /** With the gap between it and the text. */
  readonly height: number;
}

const heightAt = (edge: PageFloat["edge"], floats: readonly SizedFloat[]) =>
  floats.reduce((sum, { float, height }) => sum + (float.edge === edge ? height : 0), 0);

class PageFloatFitter {
  private readonly gap: number;

  constructor(
    private readonly layoutFlow: LayoutFlow,
    private readonly region: Constraints,
    private readonly context: LayoutContext,
  ) {
    this.gap = Math.round(1.5 * region.style.size);
  }

  private layoutFloat({ node, path, style, token }: PageFloat, maxViolation: number): RegionResult {
    const within = { path, style, maxViolation, allowedBreak: BREAK.none, mustBreakInside: false };
    return throwIfLacksWidth(this.context.layout(node, constrain(this.region, within), token, this.context));
  }

  private sized(float: PageFloat, fragment: Fragment): SizedFloat {
    return { float, fragment, height: fragment.lowest - this.region.y + this.gap };
  }

  /** The floats with one more, if all of it fits and they stay in order down the page. */
  private add(placed: readonly SizedFloat[], float: PageFloat): readonly SizedFloat[] | undefined {
    if (float.edge === "top" && placed.at(-1)?.float.edge === "bottom") return undefined;
    const fragment = this.layoutFloat(float, VIOLATION.none);
    if (!fragment.fits || fragment.next) return undefined;
    const all = [...placed, this.sized(float, fragment)];
    const { y, bottom } = this.region;
    return heightAt("top", all) + heightAt("bottom", all) - this.gap <= bottom - y ? all : undefined;
  }

  private flowBetween(placed: readonly SizedFloat[], token: BreakToken | undefined): RegionResult {
    const { region } = this;
    const y = region.y + heightAt("top", placed);
    const bottom = region.bottom - heightAt("bottom", placed);
    if (bottom < y) return refuse("full", placed[0]?.float.path ?? "", () => 0);
    return this.layoutFlow(constrain(region, { y, parentTop: y, bottom, maxViolation: VIOLATION.none }), token);
  }

  /** The region's fragment: the flow between its floats. */
  private join(flow: Fragment, placed: readonly SizedFloat[], waiting: readonly PageFloat[]): Fragment {
    const { region, gap } = this;
    const frames = { top: [] as Frame[], bottom: [] as Frame[] };
    const offsets = { top: 0, bottom: region.bottom - region.y - heightAt("bottom", placed) + gap };
    let { diagnostics, lowest: bottom } = flow;
    for (const { float, fragment, height } of placed) {
      const { edge, path } = float;
      const rect = { x: region.x, y: region.y, width: region.width, height: height - gap };
      const children = translate(resolveInArea(fragment.frames, rect), 0, offsets[edge]);
      const y = rect.y + offsets[edge];
      // A roll is cut to length by the room that is left, so a float at its foot must show the gap above it.
      const area = edge === "top" ? { ...rect, y } : { ...rect, y: y - gap, height };
      frames[edge].push(boxFrame("wrapper", path, area, children, { flags: edge === "top" ? 0 : FLAG.outOfFlow }));
      bottom = Math.max(bottom, fragment.lowest + offsets[edge]);
      offsets[edge] += height;
      diagnostics = joinDiagnostics(diagnostics, fragment.diagnostics);
    }
    const all = [...frames.top, ...flow.frames, ...frames.bottom];
    const page = changeFragment(flow, { frames: all, top: region.y, bottom, diagnostics, isBlank: false });
    const [first] = waiting;
    if (!first) return page;
    const next = tokenAfter(flow, waiting);
    return changeFragment(page, { next, end: (flow.next && flow.end) || { reason: "full", path: first.path } });
  }

  /** Adds the floats whose marks are in `first`, which is the flow between those that are `carried` from earlier pages. */
  withNewFloats(first: Fragment, carried: readonly SizedFloat[], token: BreakToken | undefined): RegionResult {
    let [flow, placed] = [first, carried];
    let marks = floatsIn(flow.frames);
    let count = 0;
    for (let float = marks[0]; float; float = marks[++count]) {
      const more = this.add(placed, float);
      const shorter = more && this.flowBetween(more, token);
      const reached = shorter?.fits ? floatsIn(shorter.frames) : [];
      const keepsMarks = marks.slice(0, count + 1).every(({ path }, at) => isSamePath(path, reached[at]?.path ?? ""));
      if (!more || !shorter?.fits || !keepsMarks) break;
      [flow, placed, marks] = [shorter, more, reached];
    }
    const waiting = marks.slice(count);
    if (placed.length > 0 || waiting.length === 0 || flow.lowest > this.region.y)
      return this.join(flow, placed, waiting);
    // The flow has nothing but marks here, so there is no reason to wait for another page.
    const page = this.resume(tokenAfter(flow, waiting), false);
    return page.fits ? changeFragment(page, { frames: [...flow.frames, ...page.frames] }) : page;
  }

  /** Starts a page with the floats that have waited for it. */
  resume({ child: token, pageFloats, hasFlowEnded, flowEnd }: PageFloatsToken, addsFlow = true): RegionResult {
    const { region } = this;
    const next = hasFlowEnded ? undefined : (token ?? { index: 0 });
    const noFlow = changeFragment(emptyFragment(region), { next, end: flowEnd });
    let placed: readonly SizedFloat[] = [];
    for (const float of pageFloats) {
      const more = this.add(placed, float);
      if (!more) break;
      placed = more;
    }
    const waiting = pageFloats.slice(placed.length);
    const [first, ...later] = waiting;
    if (first && placed.length === 0) {
      // No page holds all of it, so it splits as it would in the flow.
      const part = this.layoutFloat(first, region.maxViolation);
      if (!part.fits) return part;
      const rest = part.next ? [{ ...first, edge: "top", token: part.next } as const, ...later] : later;
      return this.join(noFlow, [this.sized({ ...first, edge: "top" }, part)], rest);
    }
    // With no text on the page, the floats start at its top.
    const atTop = placed.map((each) => ({ ...each, float: { ...each.float, edge: "top" as const } }));
    if (hasFlowEnded || !addsFlow || flowEnd?.reason === "forced") return this.join(noFlow, atTop, waiting);
    const flow = this.flowBetween(placed, token);
    if (!flow.fits) return this.join(changeFragment(noFlow, { end: endBefore(flow) }), atTop, waiting);
    return first
      ? this.join(flow, placed, [...waiting, ...floatsIn(flow.frames)])
      : this.withNewFloats(flow, placed, token);
  }
}

/** `alone` is the flow with no floats beside it, which there is no need for if some wait in `token`. */
export function layoutWithPageFloats(
  layoutFlow: LayoutFlow,
  region: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  alone?: Fragment,
): RegionResult {
  const fitter = new PageFloatFitter(layoutFlow, region, context);
  if (alone) return fitter.withNewFloats(alone, [], token);
  const page = hasPageFloats(token) ? fitter.resume(token) : layoutFlow(region, token);
  return page.fits && region.mustBreakInside && !page.next ? refuse("full", region.path, () => 0) : page;
}
