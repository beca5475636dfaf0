// What comes out of the layout of a node: a fragment, which is the part of it that goes on this page, or a refusal.
//
// Layout changes nothing, so a parent may try a node again with other constraints, and keep whichever result it likes.
// What is left of a node is never cut off or copied: a break token says where to go on.
import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Overflow } from "../../base/overflow.js";
import type { Path } from "../../base/path.js";
import type { FlowNode } from "../../document/nodes.js";
import type { BreakReason, Frame, PageEnd, TagInfo } from "../../frame/frame.js";
import { baselineAt, lowestEdge } from "../../frame/search.js";
import { BREAK, type Constraints, type Exclusion } from "./constraints.js";

/** Where a node goes on: the child, line or row to start at, and that child's own token. Some kinds add more state. */
export interface BreakToken {
  readonly index: number;
  readonly child?: BreakToken | undefined;
  /** For a stack: the floats among its earlier children that are not finished. */
  readonly splitFloats?: readonly SplitFloat[];
  /** Whether the node's box has ended, and only content that overflows it goes on. */
  readonly isOverflow?: boolean;
  /** Why the node stopped, where its fragment's `end` is a rule for what follows its box. */
  readonly end?: FragmentEnd | undefined;
  /** Called when the page before it is final, so that it can free what no layout will need again. */
  release?(): void;
}

/** Why a fragment ends before its node does. For a finished node, a rule for the break after it. */
export interface FragmentEnd extends PageEnd {
  /** For a forced break: which BREAK it is. */
  readonly level?: number | undefined;
  /** For "keepWithNext": whether the keep is only preferred. */
  readonly isPreferred?: boolean;
  /** For "keepWithNext": where the content that is kept together starts. */
  readonly groupTop?: number;
}

/** The rest of a float, or of content that overflows its box, which goes on from one page to the next. */
export interface SplitFloat {
  readonly node: FlowNode;
  readonly path: Path;
  readonly token: BreakToken;
  readonly end: FragmentEnd | undefined;
}

/** The area that a float keeps text out of. */
export interface PlacedFloat extends Exclusion {
  /** How far down a box must reach to contain it. */
  readonly lowest: number;
  readonly rest: SplitFloat | undefined;
}

export interface Fragment {
  readonly fits: true;
  /** Empty if the node has nothing to show. */
  readonly frames: readonly Frame[];
  readonly top: number;
  /** Where what follows may start. */
  readonly bottom: number;
  /** How far down its frames reach. That is below `bottom` if one of them is out of the flow. */
  readonly lowest: number;
  /** The baselines of its first and last lines. Each is undefined if there is no line there, but a picture or nothing. */
  readonly firstBaseline: number | undefined;
  readonly lastBaseline: number | undefined;
  /** The space that the node wants under it. */
  readonly spaceAfter: number;
  /** The most negative of the margins that `spaceAfter` is made of. */
  readonly negativeSpace: number;
  /** Where the node goes on, or undefined if it is finished. */
  readonly next: BreakToken | undefined;
  /** With `next`, why it stopped. Without, a rule for what follows it: "keepWithNext" or "forced". */
  readonly end: FragmentEnd | undefined;
  /** Whether keep rules reach across it, as they do across a node with a `y` and across empty space. */
  readonly isOutOfFlow: boolean;
  /** Whether it is only empty height, after which a page still counts as empty. */
  readonly isBlank: boolean;
  /** Diagnostics that have no box of their own. The parent puts them on its box. */
  readonly diagnostics: readonly DiagnosticInit[] | undefined;
  /** The floats in it that what follows must flow round. They count for `lowest`. */
  readonly floats: readonly PlacedFloat[] | undefined;
}

export type FragmentInit = Pick<Fragment, "frames" | "top" | "bottom"> &
  Partial<
    Pick<
      Fragment,
      "spaceAfter" | "negativeSpace" | "next" | "end" | "isOutOfFlow" | "isBlank" | "diagnostics" | "floats"
    >
  >;

/** Few parents ask for a baseline, so it is read from the frames only then. */
class LaidOutFragment implements Fragment {
  readonly fits = true;

  constructor(
    readonly frames: readonly Frame[],
    readonly top: number,
    readonly bottom: number,
    readonly lowest: number,
    readonly spaceAfter: number,
    readonly negativeSpace: number,
    readonly next: BreakToken | undefined,
    readonly end: FragmentEnd | undefined,
    readonly isOutOfFlow: boolean,
    readonly isBlank: boolean,
    readonly diagnostics: readonly DiagnosticInit[] | undefined,
    readonly floats: readonly PlacedFloat[] | undefined,
  ) {}

  get firstBaseline(): number | undefined {
    return baselineAt("first", this.frames);
  }

  get lastBaseline(): number | undefined {
    return baselineAt("last", this.frames);
  }
}

/** Every fragment is made here, so that all have one shape in memory. */
export function makeFragment(init: FragmentInit): Fragment {
  const { frames, top, bottom, spaceAfter = 0, next, end, isOutOfFlow = false, isBlank = false, diagnostics } = init;
  const { floats, negativeSpace = 0 } = init;
  const lowest = lowestEdge(frames, floats ? lowestFloat(floats, bottom) : bottom);
  return new LaidOutFragment(
    frames,
    top,
    bottom,
    lowest,
    spaceAfter,
    negativeSpace,
    next,
    end,
    isOutOfFlow,
    isBlank,
    diagnostics,
    floats,
  );
}

export function lowestFloat(floats: readonly PlacedFloat[], atLeast: number): number {
  return floats.reduce((lowest, float) => Math.max(lowest, float.lowest), atLeast);
}

/** A copy with some fields changed. */
export function changeFragment(fragment: Fragment, change: Partial<FragmentInit>): Fragment {
  return makeFragment({ ...fragment, ...change });
}

const NO_FRAMES: readonly Frame[] = [];

/** The fragment of a node with nothing to show. It fits anywhere, and never makes a page. */
export function emptyFragment(
  constraints: Constraints,
  spaceAfter = constraints.spaceAbove,
  end?: FragmentEnd,
): Fragment {
  return makeFragment({ frames: NO_FRAMES, top: constraints.y, bottom: constraints.y, spaceAfter, end });
}

/** Nothing of the node can go on this page. The parent may end the page before it, and try it on the next. */
export interface HeightRefusal {
  readonly fits: false;
  /** "full" is something that cannot break although no rule holds it together, such as a line. "row" is a table's row. */
  readonly reason: Exclude<BreakReason, "lastPage"> | "row";
  readonly path: Path;
  /**
   * The height that it needs. Finding it may take a second layout, so that is done only when nothing else has helped.
   * If that layout comes to content that lacks width, this throws that error, which is the more useful one.
   */
  readonly needs: () => number;
  /** For a forced break: which BREAK it is. */
  readonly level?: number | undefined;
  /** For a row: the height of the table's header, which `needs` includes. */
  readonly headerHeight?: number;
  /** For nodes that are kept together: the refusal of the one that had no room. */
  readonly inner?: HeightRefusal;
  /** What to report if no page has room, where the cause is not simply that the node is too tall. */
  readonly overflow?: Overflow;
}

/**
 * The node has too little width, so no page break would help. The parent may try a greater width, as a table does, or
 * else must return this refusal as it is. If it reaches the page, it becomes the error `region_overflow`.
 */
export interface WidthRefusal {
  readonly fits: false;
  readonly reason: "width";
  readonly overflow: Overflow;
}

export type Refusal = HeightRefusal | WidthRefusal;
export type LayoutResult = Fragment | Refusal;

/** A region has only one width, so content that refuses it is an error, and only a lack of height is left. */
export type RegionResult = Fragment | HeightRefusal;

/** Lays out what flows through a region. Floats and footnotes each try it in the room that they leave. */
export type LayoutFlow = (constraints: Constraints, token: BreakToken | undefined) => RegionResult;

export function refuse(reason: HeightRefusal["reason"], path: Path, needs: () => number): HeightRefusal {
  return { fits: false, reason, path, needs };
}

/** The refusal of a node that a forced break comes before. */
export function refuseForced({ path, level }: Pick<FragmentEnd, "path" | "level">): HeightRefusal {
  return { fits: false, reason: "forced", path, needs: () => 0, level };
}

export function refuseWidth(overflow: Overflow): WidthRefusal {
  return { fits: false, reason: "width", overflow };
}

export function lacksWidth(result: LayoutResult): result is WidthRefusal {
  return !result.fits && result.reason === "width";
}

export function isEmpty(result: LayoutResult): boolean {
  return result.fits && result.frames.length === 0;
}

/** Why a page ends before a node that refused. */
export function endBefore({ reason, path, level }: HeightRefusal): FragmentEnd {
  return { reason: reason === "row" ? "full" : reason, path, level };
}

/** The BREAK that a fragment's end forces. */
export function forcedLevel(end: FragmentEnd | undefined): number {
  return end?.level ?? BREAK.none;
}

/** The height of a result that was laid out with no limit on its height. */
export function heightOf(result: Fragment | HeightRefusal): number {
  return result.fits ? result.lowest - result.top : result.needs();
}

/** Tells the tagger which part of its node a box is, from the tokens before and after it. */
export function tagOfPart(token: BreakToken | undefined, next: BreakToken | undefined): TagInfo {
  return { resumes: token !== undefined, continues: next !== undefined };
}
