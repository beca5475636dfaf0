// What goes into the layout of a node: where it may stand, and which rules it may break. `fragment.ts` has what comes out.
// All places are in layout units from the page's top left corner.
import type { Path } from "../../base/path.js";
import type { Rect } from "../../frame/frame.js";
import type { ComputedStyle } from "../../text/style.js";

/** The rules that a break may violate, from the mildest. A page tries each level only if the one before placed nothing. */
export const VIOLATION = {
  none: 0,
  widowsAndOrphans: 1,
  /** A keep that is only preferred, or rows that a spanning cell joins. */
  preferredKeep: 2,
  /** Any keep, and the rule that a row stays whole. Only `overflow: "relax"` goes this far. */
  anyRule: 3,
} as const;

/** What a forced break ends. A page break also ends the column. */
export const BREAK = { none: 0, column: 1, page: 2 } as const;

/** An area that text flows round, as it does round a float in CSS. */
export interface Exclusion extends Rect {
  /** The side that it stands at. Text keeps to its other side. */
  readonly side: "left" | "right";
}

export interface Constraints {
  /** The node's place in the caller's input. */
  readonly path: Path;
  /** The text style that it inherits. */
  readonly style: ComputedStyle;
  /** The left edge and the width of the space that it may use. */
  readonly x: number;
  readonly width: number;
  /** Where the content above it ends. */
  readonly y: number;
  /** The space that the content above wants under it. It collapses with the node's own `spaceBefore`. */
  readonly spaceAbove: number;
  /** The most negative of the margins that `spaceAbove` is made of. Only boxes that follow CSS keep it. */
  readonly negativeSpace: number;
  /** Whether spacing vanishes here: `y` is the top edge of a page or a column, or the parent has applied the spacing already. */
  readonly atEdge: boolean;
  /** Where the parent's content starts. The option `y` counts from here. */
  readonly parentTop: number;
  /** The parent's padding and border under its content. The option `bottom` counts from above them. */
  readonly parentInsetBottom: number;
  /** Whether the node may be wider than this, because its parent has `overflow: "visible"`. */
  readonly mayOverflow: boolean;
  /** How far down the node may reach. It is infinite where nothing breaks. */
  readonly bottom: number;
  /**
   * A definite height on this page, as a row gives a child that it stretches. A kind of node gets the height inside its box's
   * padding and border, which may also come from the option `height`. Children do not inherit it.
   */
  readonly height: number | undefined;
  /** For a node that follows CSS: what its heights in percent are of. They count as not stated if this is undefined. */
  readonly percentHeight: number | undefined;
  /** The areas that its content must keep out of. */
  readonly exclusions: readonly Exclusion[];
  /** Whether a float must stay here, and cannot move to a page's edge, as in a box that clips. */
  readonly keepsFloats: boolean;
  /** The height that the node would have at the top of a page. Heights in percent are of this. */
  readonly regionHeight: number;
  /** How much taller the next page's region is, or shorter if negative. It costs a layout of that page's header and footer. */
  readonly extraHeightOnNextPage: () => number;
  /** Where the content that is kept with the node starts, such as its heading, or else NO_KEEP_GROUP. */
  readonly keepGroupTop: number;
  /** A BREAK: `page` if the page is still empty, `column` if only the column is. Forced breaks up to it have no effect. */
  readonly emptyUpTo: number;
  /** The greatest BREAK that is possible here. None is in a header or in a table's cell. */
  readonly allowedBreak: number;
  /** The greatest VIOLATION that the node may commit, and only if it would otherwise place nothing. */
  readonly maxViolation: number;
  /** The node must leave something for the next page: it ends at its last allowed break, or else refuses. */
  readonly mustBreakInside: boolean;
  /** How many lists are round the node. */
  readonly listDepth: number;
  // Some nodes lay out their content several times. These fields keep nested ones from multiplying that work.
  /** How many `columns` round the node are only trying a height. */
  readonly balanceDepth: number;
  /** How many tables round the node are being laid out again, with columns fitted to their numbers. */
  readonly refitDepth: number;
  /** Whether this layout only asks if something would fit on the next page. */
  readonly isFitTrial: boolean;
}

/** A whole number beyond any page. `Infinity` would make V8 store this field as a floating-point number, which is slower. */
export const NO_KEEP_GROUP = 0x3fff_ffff;

export const NO_EXCLUSIONS: readonly Exclusion[] = [];
const NO_EXTRA_HEIGHT = () => 0;

type NewConstraints = { -readonly [Field in keyof Constraints]: Constraints[Field] };

/**
 * A copy for a child, to be changed before it is passed on. Spread syntax takes ten times as long, and gives each copy
 * another shape in memory, which slows all the code that reads constraints.
 */
export function inherit(from: Constraints): NewConstraints {
  return {
    path: from.path,
    style: from.style,
    x: from.x,
    width: from.width,
    y: from.y,
    spaceAbove: from.spaceAbove,
    negativeSpace: from.negativeSpace,
    atEdge: from.atEdge,
    parentTop: from.parentTop,
    parentInsetBottom: from.parentInsetBottom,
    mayOverflow: from.mayOverflow,
    bottom: from.bottom,
    height: undefined,
    percentHeight: from.percentHeight,
    exclusions: from.exclusions,
    keepsFloats: from.keepsFloats,
    regionHeight: from.regionHeight,
    extraHeightOnNextPage: from.extraHeightOnNextPage,
    keepGroupTop: from.keepGroupTop,
    emptyUpTo: from.emptyUpTo,
    allowedBreak: from.allowedBreak,
    maxViolation: from.maxViolation,
    mustBreakInside: from.mustBreakInside,
    listDepth: from.listDepth,
    balanceDepth: from.balanceDepth,
    refitDepth: from.refitDepth,
    isFitTrial: from.isFitTrial,
  };
}

/** A copy with some fields changed. Code that runs for every node assigns to the result of `inherit`, which is faster. */
export function constrain(from: Constraints, change: Partial<Constraints>): Constraints {
  return Object.assign(inherit(from), change);
}

type IsolatedArea = Pick<Constraints, "path" | "style" | "x" | "y" | "width" | "regionHeight"> &
  Partial<Pick<Constraints, "bottom" | "maxViolation" | "percentHeight">>;

/** The constraints inside something that takes no part in the flow round it, such as a header, a cell or a list's marker. */
export function isolated(area: IsolatedArea, parent?: Constraints): Constraints {
  // V8 may store a whole number as a floating-point one, once any object of the same shape has held a fraction: a
  // caller's { width, height } will do. That spreads to every frame, and doubles their cost. Rounding undoes it.
  const y = Math.round(area.y);
  return {
    path: area.path,
    style: area.style,
    x: Math.round(area.x),
    width: Math.round(area.width),
    y,
    spaceAbove: 0,
    negativeSpace: 0,
    atEdge: false,
    parentTop: y,
    parentInsetBottom: 0,
    mayOverflow: area.style.followsCss,
    bottom: area.bottom ?? Number.POSITIVE_INFINITY,
    height: undefined,
    percentHeight: area.percentHeight,
    exclusions: NO_EXCLUSIONS,
    keepsFloats: false,
    regionHeight: Math.round(area.regionHeight),
    extraHeightOnNextPage: NO_EXTRA_HEIGHT,
    keepGroupTop: NO_KEEP_GROUP,
    emptyUpTo: BREAK.page,
    allowedBreak: BREAK.none,
    maxViolation: area.maxViolation ?? VIOLATION.none,
    mustBreakInside: false,
    listDepth: 0,
    balanceDepth: parent?.balanceDepth ?? 0,
    refitDepth: parent?.refitDepth ?? 0,
    isFitTrial: parent?.isFitTrial ?? false,
  };
}

/** Constraints with no height at all. A layout in them tells cheaply whether a node has anything to show. */
export function withNoHeight(constraints: Constraints): Constraints {
  return constrain(constraints, { bottom: constraints.y - 1, maxViolation: VIOLATION.none, mustBreakInside: false });
}

/** Constraints in which the node never breaks. */
export function withUnlimitedHeight(constraints: Constraints): Constraints {
  return constrain(constraints, { bottom: Number.POSITIVE_INFINITY, allowedBreak: BREAK.none, mustBreakInside: false });
}

/** The space between two nodes that each want some. As in CSS, the larger applies, but a negative one is taken off it. */
export function collapseSpaces(a: number, b: number): number {
  return a >= 0 && b >= 0 ? Math.max(a, b) : a <= 0 && b <= 0 ? Math.min(a, b) : a + b;
}

/** Where a node starts, if it wants `spaceBefore` above it. */
export function startOf({ y, spaceAbove, atEdge }: Constraints, spaceBefore = 0): number {
  return atEdge ? y : y + collapseSpaces(spaceAbove, spaceBefore);
}
