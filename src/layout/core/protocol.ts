// The one protocol that every node speaks: given a space and a break token, it is placed, or it refuses.
// A call changes nothing, so any caller may try a node again in another space. Nothing is ever cut or copied.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { OctavoError } from "../../base/error.js";
import type { Path } from "../../base/path.js";
import type { BlockNode, Child, FlowItem } from "../../document/nodes.js";
import type { BreakReason, Frame, PageEnd, TagInfo } from "../../frame/frame.js";
import { lowestEdge } from "../../frame/search.js";
import type { FieldValues, PendingValues } from "../../text/collect.js";
import type { TextContext } from "../../text/context.js";
import type { WidthRange } from "../../text/measure.js";
import type { ComputedStyle } from "../../text/style.js";
import type { Sources } from "./row-sources.js";

/** Where a node goes on: the child, line or row to start at, and that child's own token. Some nodes add state. */
export interface BreakToken {
  readonly index: number;
  readonly child?: BreakToken | undefined;
  /** Hears that its page is final, so that nothing before it will be laid out again. */
  letGo?(): void;
}

/** How grave a rule a break may violate. A page tries each rank only if the one before placed nothing. */
export const RANK = {
  clean: 0,
  /** Widows and orphans. */
  lines: 1,
  /** A preferred keep, or rows that a span joins. */
  preferred: 2,
  /** Any keep, and a row's wholeness. Only `overflow: "relax"` goes this far. */
  lastResort: 3,
} as const;

/** How much a forced break ends. */
export const BREAK = { none: 0, column: 1, page: 2 } as const;

/** A reason to break, or a rule for a joint. */
export interface Cause extends PageEnd {
  /** Of a forced break: its BREAK. */
  readonly ends?: number | undefined;
  /** Of a keep: whether it is only preferred. */
  readonly soft?: boolean;
  /** Of a keep: the y where the content that is kept together starts. */
  readonly from?: number;
}

export interface Space {
  /** The node's place in the caller's input. */
  readonly path: Path;
  /** The text style that it inherits. */
  readonly style: ComputedStyle;
  readonly x: number;
  readonly width: number;
  /** Where the parent's content starts. */
  readonly top: number;
  /** Where the content above ends. */
  readonly y: number;
  /** The space that the content above wants under it. */
  readonly gap: number;
  /** How far down the node may reach. It is infinite where nothing breaks. */
  readonly bottom: number;
  /** The height that the node would have at the top of a page. */
  readonly room: number;
  /** How much more room the next page has, or less if negative. It costs a layout of that page's header and footer. */
  readonly moreRoom: () => number;
  /** The y where the content that is kept with the node starts, such as its heading, or else NOTHING_KEPT. */
  readonly keptFrom: number;
  /** Whether `y` is the page's edge, where spacing vanishes. */
  readonly edge: boolean;
  /** The greatest BREAK that has nothing to do, since the column or the page is still empty. */
  readonly fresh: number;
  /** The greatest BREAK that can be obeyed here. None can in a header, or in a table's cell. */
  readonly obeys: number;
  /** How many lists it is inside. */
  readonly lists: number;
  /** The gravest RANK that the node may violate, and only if it would otherwise place nothing. */
  readonly give: number;
  /** The node must leave something for the next page: it ends at its last allowed break, or refuses. */
  readonly holdBack: boolean;
}

export interface Placed {
  readonly fits: true;
  /** None if the node has nothing to show. */
  readonly frames: readonly Frame[];
  readonly top: number;
  /** Where what follows may start. */
  readonly bottom: number;
  /** The space that the node wants under it. */
  readonly gap: number;
  /** Undefined if the node is finished. */
  readonly next: BreakToken | undefined;
  /** With `next`, why it stopped. Without, a rule for the joint after it: "keepWithNext" or "forced". */
  readonly cause: Cause | undefined;
  /** Whether it has a place of its own, and so takes no part in the rules between its neighbours. */
  readonly outOfFlow?: boolean;
  /** Whether it is only empty height, which leaves an empty page as it was. */
  readonly blank?: boolean;
  /** For the box that takes these frames. */
  readonly diagnostics?: readonly DiagnosticInit[] | undefined;
}

export interface Refusal {
  readonly fits: false;
  /** "full" is something that no rule holds together and yet cannot break, such as a line; "row" is a table's. */
  readonly reason: Exclude<BreakReason, "lastPage"> | "row";
  readonly path: Path;
  /** The height that it needs. Finding it may take a second layout, so it is found only for a message. */
  readonly needs: () => number;
  /** For a forced break: its BREAK. */
  readonly ends?: number | undefined;
  /** For a row: the height of the header above it, which `needs` includes. */
  readonly header?: number;
  /** For a keep group: the refusal of the node that it is kept with. */
  readonly inner?: Refusal;
  /** The error to give if no page has room, where it is not simply that the node is too tall. */
  readonly error?: OctavoError;
}

export type Outcome = Placed | Refusal;

/** One call of the protocol, with what it added to the context's counts. */
export interface Recalled {
  readonly space: Space;
  readonly token: BreakToken | undefined;
  readonly context: Context;
  readonly outcome: Outcome;
  readonly cuts: number;
  readonly unbalanced: number;
}

/** What all nodes on one page share. */
export interface Context extends TextContext {
  /** Whether this is a header, a footer or the like, which is laid out anew for each page. */
  readonly repeats: boolean;
  /** Whether boxes are to say what they mean. */
  readonly tags: boolean;
  /** While measuring for a table that is short of width: the ems beyond which a word may be cut. */
  readonly longestWord?: number;
  /** While measuring so: hears the font size of each paragraph that has a number. */
  readonly onNumber?: (size: number) => void;
  /** How many tables round the node are being laid out a second time, with columns fitted to their numbers. */
  readonly refits?: number;
  /** Whether this layout only asks if something would fit on the next page. */
  readonly asksIfFits?: boolean;
  /** For text that is set when nothing can give way for it. */
  readonly strict: TextContext;
  readonly seen: {
    /** Whether any block has left the flow. Only then is there cause to look for text on other text. */
    positioned: boolean;
    /** How often text has been placed with a word cut for want of width. */
    cuts: number;
  };
  /** How many `columns` round the node are only trying a height, and how often one was left unbalanced for that. */
  readonly trials: { depth: number; unbalanced: number };
  /** Fields that are known before lines are filled. */
  readonly known: FieldValues;
  /** Fields for a line on this page, as they become known. */
  readonly late: PendingValues;
  /** The footnotes whose marks are on no page yet, by the targets of those marks. */
  readonly footnotes: ReadonlyMap<string, Child<BlockNode>>;
  /** What a node has worked out before it starts, by path. It is let go when the node lands on a page. */
  readonly prepared: Map<string, object>;
  /** The document's base text style. */
  readonly base: ComputedStyle;
  /** What a node has worked out for the whole render, such as a picture's artwork, by a part of that node. */
  readonly kept: WeakMap<object, object>;
  /** The tries of deep nodes on this page. */
  readonly recalled: Map<FlowItem, Map<string, Recalled>>;
  readonly sources: Sources;
  place(node: FlowItem, space: Space, token: BreakToken | undefined, context: Context): Outcome;
  measure(node: FlowItem, style: ComputedStyle, path: Path, context: Context): WidthRange;
}

/** A whole number beyond any page, since `Infinity` would make an engine store every `keptFrom` as a fraction. */
export const NOTHING_KEPT = 0x3fff_ffff;

const NO_MORE = () => 0;
const NO_FRAMES: readonly Frame[] = [];

/** The outcome of a node with nothing to show. It fits anywhere, and never makes a page. */
export function nothing(space: Space, gap = space.gap, cause?: Cause): Placed {
  return { fits: true, frames: NO_FRAMES, top: space.y, bottom: space.y, gap, next: undefined, cause };
}

export function refuse(reason: Refusal["reason"], path: Path, needs: () => number): Refusal {
  return { fits: false, reason, path, needs };
}

/** The refusal of a node that a forced break comes before. */
export function refuseForced({ path, ends }: Pick<Cause, "path" | "ends">): Refusal {
  return { fits: false, reason: "forced", path, needs: NO_MORE, ends };
}

export function causeOf({ reason, path, ends }: Refusal): Cause {
  return { reason: reason === "row" ? "full" : reason, path, ends };
}

export function endsOf(cause: Cause | undefined): number {
  return cause?.ends ?? BREAK.none;
}

/** The gravest RANK that this render may come to. */
export function gravestRank({ relax }: Context): number {
  return relax ? RANK.lastResort : RANK.preferred;
}

/** Which part of its node a box is, from the tokens before and after it. */
export function partOf(token: BreakToken | undefined, next: BreakToken | undefined): TagInfo {
  return { resumes: token !== undefined, continues: next !== undefined };
}

export function isNothing(outcome: Outcome): boolean {
  return outcome.fits && outcome.frames.length === 0;
}

/** Where a node that wants `before` above it starts. */
export function startOf(space: Space, before = 0): number {
  return space.edge ? space.y : space.y + Math.max(space.gap, before);
}

/** A space with no height at all, which tells cheaply whether a node has anything to show. */
export function shut(space: Space): Space {
  return altered(space, { bottom: space.y - 1, give: RANK.clean, holdBack: false });
}

/** The space inside something that obeys no forced break, such as a header or a cell. */
export function inside(
  path: Path,
  style: ComputedStyle,
  x: number,
  y: number,
  width: number,
  room: number,
  bottom = Number.POSITIVE_INFINITY,
  give: number = RANK.clean,
): Space {
  return {
    path,
    style,
    // An engine may hold a whole number as a fraction, once any object of the same shape has had one: a caller's
    // { width, height } will do. That spreads to every frame, and doubles their cost. Rounding undoes it.
    x: Math.round(x),
    width: Math.round(width),
    top: Math.round(y),
    y: Math.round(y),
    gap: 0,
    bottom,
    room: Math.round(room),
    moreRoom: NO_MORE,
    keptFrom: NOTHING_KEPT,
    edge: false,
    fresh: BREAK.page,
    obeys: BREAK.none,
    lists: 0,
    give,
    holdBack: false,
  };
}

/**
 * A changed copy. Spread syntax takes ten times as long here, and gives each copy another shape in memory, which
 * slows all that reads a space.
 */
export function altered(space: Space, change: Partial<Space>): Space {
  return {
    path: change.path ?? space.path,
    style: change.style ?? space.style,
    x: change.x ?? space.x,
    width: change.width ?? space.width,
    top: change.top ?? space.top,
    y: change.y ?? space.y,
    gap: change.gap ?? space.gap,
    bottom: change.bottom ?? space.bottom,
    room: change.room ?? space.room,
    moreRoom: change.moreRoom ?? space.moreRoom,
    keptFrom: change.keptFrom ?? space.keptFrom,
    edge: change.edge ?? space.edge,
    fresh: change.fresh ?? space.fresh,
    obeys: change.obeys ?? space.obeys,
    lists: change.lists ?? space.lists,
    give: change.give ?? space.give,
    holdBack: change.holdBack ?? space.holdBack,
  };
}

/** The lowest point of what was placed, which a block that left the flow may set. */
export function lowestOf({ frames, bottom }: Placed): number {
  return lowestEdge(frames, bottom);
}

/** The height that a node takes when nothing limits it. */
export function fullHeight(place: (space: Space) => Outcome, space: Space): number {
  const outcome = place({ ...space, bottom: Number.POSITIVE_INFINITY, obeys: BREAK.none, holdBack: false });
  return outcome.fits ? lowestOf(outcome) - outcome.top : outcome.needs();
}

export function withNote(
  diagnostics: readonly DiagnosticInit[] | undefined,
  note: DiagnosticInit | undefined,
): readonly DiagnosticInit[] | undefined {
  return note ? [...(diagnostics ?? []), note] : diagnostics;
}
