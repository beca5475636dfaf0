// Frames are what layout produces and the writers draw: a tree of boxes, lines and pictures for each page.
//
// Coordinates are in layout units (thousandths of a point) from the page's top left corner, and y points down. Inside a
// `GroupFrame`, the group's matrix applies to them.

import type { DiagnosticInit } from "../base/diagnostic.js";
import type { Point } from "../base/geometry.js";
import type { Matrix } from "../base/matrix.js";
import type { LinePattern, Paint, Sides, Stroke } from "../base/paint.js";
import type { Path } from "../base/path.js";
import type { CornerRadius } from "./corners.js";
import type { Drawing } from "./drawing.js";
import type { GlyphRun, PlacedWord } from "./glyphs.js";
import type { Raster } from "./raster.js";

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A clickable area. Its target is a URL, or "#" and the name of an anchor. */
export interface LinkArea extends Rect {
  readonly target: string;
  /** The corners of a rotated link, clockwise from the top left of its text. */
  readonly corners?: readonly Point[];
}

export interface LineFrame extends Rect {
  readonly kind: "line";
  readonly baseline: number;
  /** The words, in the order typed. */
  readonly words: readonly PlacedWord[];
  /** The same words, grouped by style and ordered from left to right. */
  readonly runs: readonly GlyphRun[];
  /** The boxes of spans, which have no children, and highlights. Text decorations, such as underlines, are in front. */
  readonly behind: readonly (RuleFrame | BoxFrame)[] | undefined;
  readonly inFront: readonly RuleFrame[] | undefined;
  readonly links: readonly LinkArea[] | undefined;
  /** The pictures in the line, in the order typed. */
  readonly pictures: readonly InlinePicture[] | undefined;
}

/**
 * A line with a number that is not known yet, such as the page count. Its position and height are final, but its glyphs
 * are not.
 */
export interface PendingLineFrame {
  readonly kind: "pending";
  readonly y: number;
  readonly baseline: number;
  /** As many links as the final line will have, at their approximate positions. */
  readonly links: readonly LinkArea[] | undefined;
  /**
   * For a line with pictures: the line with a placeholder for its number. Each picture is widened to cover every
   * position that it may get.
   */
  readonly draft?: LineFrame | undefined;
  /**
   * Returns the final line, or undefined while its number is unknown. Every line is final once the last page is laid
   * out. With `standIn`, an unknown number takes that value.
   */
  readonly resolve: (standIn?: number) => LineFrame | undefined;
}

/** A filled rectangle that is only decoration, such as a table's rule. */
export interface RuleFrame extends Rect {
  readonly kind: "rule";
  readonly paint: Paint;
  /** If set, the rule is a row of dots this far apart. The first is at its left end. */
  readonly dots?: number;
  /** If set, the rule is drawn as a border of this style is. */
  readonly style?: LinePattern | undefined;
}

export type Artwork = Raster | Drawing;

/** Artwork, stretched over its rectangle. */
export interface PictureFrame extends Rect {
  readonly kind: "picture";
  readonly artwork: Artwork;
  readonly clip: Rect | undefined;
  readonly alt: string | undefined;
  /** Whether it is its box's background, and not its content. */
  readonly isBackground?: true;
}

/** A picture in a line. */
export interface InlinePicture extends PictureFrame {
  readonly role: "figure" | "formula";
  readonly link: string | undefined;
  /** The word with no text that marks its position in `LineFrame.words`. */
  readonly word: PlacedWord;
}

/** The roles that a caller may give a block. */
export const ROLES = [
  ...(["h1", "h2", "h3", "h4", "h5", "h6", "paragraph", "section", "article", "quote", "caption"] as const),
  ...(["code", "figure", "formula", "decoration"] as const),
];

export type Role = (typeof ROLES)[number];

/** What a block means in the document's structure. Tags for screen readers follow from it. */
export type BlockRole =
  | Role
  | "block"
  | "heading"
  | "list"
  | "terms"
  | "term"
  | "definition"
  | "divider"
  | "row"
  | "flex"
  | "grid"
  | "columns"
  | "contents"
  | "entry"
  | "footnote";

export type BoxRole =
  | BlockRole
  | "region"
  | "section"
  | "text"
  | "inline"
  | "picture"
  | "table"
  | "tableRow"
  | "cell"
  | "item"
  | "marker"
  | "column"
  | "space"
  | "footnotes"
  | "watermark";

/** A "wrapper" is the room that a rotated or faded box takes. That box is in a group inside it. */
export type FrameRole = BoxRole | "wrapper";

/** As CSS's `box-shadow`. */
export interface BoxShadow {
  readonly x: number;
  readonly y: number;
  readonly blur: number;
  readonly spread: number;
  readonly paint: Paint;
  /** Whether it falls inside the box's border, and not round the box. */
  readonly inset?: boolean | undefined;
}

export interface Decoration {
  readonly background?: Paint | undefined;
  /** Drawn inside the box. */
  readonly border?: Sides<Stroke> | undefined;
  readonly radius?: CornerRadius;
  readonly shadows?: readonly BoxShadow[] | undefined;
  /** For a box that is sliced between pages: whether it is cut at its top, and at its bottom. It casts no shadow there. */
  readonly cut?: Pick<TagInfo, "resumes" | "continues"> | undefined;
}

/** The link from a box, and the anchor for links to it. */
export interface Navigation {
  /** The name that links use. Only the box's first fragment has it. */
  readonly anchor: string | undefined;
  readonly link: string | undefined;
  /** Whether nothing of the box shows. Links still lead to it, but a heading's title is not repeated elsewhere. */
  readonly isHidden?: boolean;
}

/** What a tagged file needs to know of a box, beyond its role. */
export interface TagInfo {
  /** Whether the box's node has a fragment before this one (`resumes`), and one after it (`continues`). */
  readonly resumes?: boolean;
  readonly continues?: boolean;
  /** Whether screen readers skip it, as they do a running header: "always", or "again" for every time but the first. */
  readonly artifact?: "always" | "again" | undefined;
  /** Its index in a row, if that row is split over pages or columns. */
  readonly indexInRow?: number;
  /** Whether it starts on a later page than its row. An empty box on the earlier page may hold its place in the reading order. */
  readonly startsLate?: boolean;
  readonly level?: number | undefined;
  readonly alt?: string | undefined;
  /** For a header cell, or a row of header cells: whether it heads a row or a column. */
  readonly scope?: "row" | "column" | undefined;
  /** For a table row: whether cells that span from rows above cover all of it. */
  readonly isCovered?: boolean;
  readonly colSpan?: number;
  readonly rowSpan?: number;
  /** For each line of a text, whether white space that is not drawn follows it. */
  readonly lineEndsInSpace?: readonly boolean[];
}

/**
 * How a box is painted among the others. A number is its `zIndex`, and makes it a stacking context. "inline" is painted in one
 * piece, with the text. `paint-order.ts` has the rules.
 */
export type Stacking = "inline" | "float" | "positioned" | number;

/** A node, or the part of it that is on one page. */
export interface BoxFrame extends Rect {
  readonly kind: "box";
  readonly role: FrameRole;
  readonly path: Path;
  /** A region's or section's name, or a block's id. */
  readonly name: string | undefined;
  readonly decoration: Decoration | undefined;
  readonly navigation: Navigation | undefined;
  /** Set only if the render writes tags. */
  readonly tag: TagInfo | undefined;
  readonly stacking: Stacking | undefined;
  /** In reading order. The pictures of its background come first. */
  readonly children: readonly Frame[];
  /** These are reported only if the box ends up on a page, and not if layout tried it and discarded it. */
  readonly diagnostics: readonly DiagnosticInit[] | undefined;
  /** The sum of each `FLAG` that holds for this box or for any box inside it. */
  readonly flags: number;
}

/** Frames that are moved, rotated, clipped or faded together. `group.ts` makes and reads them. */
export interface GroupFrame {
  readonly kind: "group";
  /** Applied to the children about `origin`, as CSS's `transform` is about `transform-origin`. */
  readonly matrix: Matrix;
  readonly origin: Point;
  /** Nothing is drawn outside this. It is in the children's coordinates, so it rotates with them. */
  readonly clip: Rect | undefined;
  /** The corners of the clip, if they are round. */
  readonly clipRadius: CornerRadius | undefined;
  /** If set, nothing is drawn outside this either. `clip` is the rectangle round it. */
  readonly clipPolygon?: readonly Point[] | undefined;
  /** Set if its children are painted at another place in the order: that of the empty group with the same key. */
  readonly formKey?: object;
  /** From 0 to 1. The children are faded as one, so they do not show through each other. */
  readonly opacity: number;
  readonly children: readonly Frame[];
  /** The flags of the boxes inside it. */
  readonly flags: number;
}

/**
 * What layout found out while it made a box. Each box also has the flags of all the boxes inside it, so a parent learns
 * of them from the frames that it keeps, and not from a counter that discarded attempts would change too.
 */
export const FLAG = {
  hasDiagnostics: 1,
  /** It is positioned or has very tight lines, so its page must be checked for hidden or overprinted text. */
  mayOverlap: 2,
  /** A word was wider than its line, and was cut. */
  wordCut: 4,
  /** A number was wider than its line, and was set smaller. */
  numberShrunk: 8,
  /** Columns were left unbalanced, because the columns round them were only trying a height. */
  unbalanced: 16,
  /** It takes no room in the flow, so its lines are not its parent's baselines. This flag is not passed on. */
  outOfFlow: 32,
  /** It may reach beyond its parent, so its page must be checked for text that is off the page. */
  mayLeavePage: 64,
  /** It stands for a box that is placed when its parent is finished. */
  hasPlaceholder: 128,
  /** It marks the place in the flow of a float that moves to the top or the bottom of a page. */
  hasPageFloat: 256,
  /** It is painted as a float or as a positioned box. */
  hasLayers: 16384,
  /** It has `conventions: "css"`. */
  followsCss: 4096,
  /** The same, but not passed on. What is overlapped or hidden inside such a box is its author's wish. */
  isCssBox: 8192,
  /** Words in it were left out, because they cannot be seen. Neither a bookmark nor the file's title may repeat them. */
  hidesWords: 65536,
  /** It stands for a heading of which nothing can be seen. */
  hidesHeading: 131072,
} as const;

export function flagsOf(frames: readonly Frame[]): number {
  let flags = 0;
  for (let index = 0; index < frames.length; index++) {
    const frame = frames[index];
    if (frame?.kind === "box" || frame?.kind === "group") flags |= frame.flags;
  }
  return flags & ~(FLAG.outOfFlow | FLAG.isCssBox);
}

/** How many of a box's first children are the pictures of its background. */
export function countBackgrounds(children: readonly Frame[]): number {
  const count = children.findIndex((child) => child.kind !== "picture" || !child.isBackground);
  return count < 0 ? children.length : count;
}

/** Whether a page's regions must go through `inPaintOrder`. */
export const hasPaintOrder = (regions: readonly Frame[]): boolean =>
  (flagsOf(regions) & (FLAG.followsCss | FLAG.hasLayers)) !== 0;

export type Frame = BoxFrame | GroupFrame | LineFrame | PendingLineFrame | RuleFrame | PictureFrame;

export type BreakReason = "full" | "forced" | "keepTogether" | "keepWithNext" | "widows" | "orphans" | "lastPage";

/** Why a page's body ends where it does. */
export interface PageEnd {
  readonly reason: BreakReason;
  /** The node that moved on, or that asked for the break. */
  readonly path: Path;
}

/** A position on a page that links can lead to. */
export interface PageAnchor {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly bookmark: { readonly level: number; readonly title: string } | undefined;
  /** Whether words of its box cannot be seen. It must then get no bookmark. */
  readonly isHidden?: true;
}

export interface PageFrame {
  /** The page's position in the file, from 0. */
  readonly index: number;
  /** As `pageNumber()` shows it. */
  readonly number: number;
  readonly template: string;
  readonly width: number;
  readonly height: number;
  readonly background: Paint | undefined;
  readonly regions: readonly BoxFrame[];
  readonly anchors: readonly PageAnchor[];
  readonly end: PageEnd | undefined;
}

/**
 * Every box is made here or in `plainBoxFrame`, so that all have the same hidden class. That keeps the loops over them
 * fast.
 */
export function boxFrame(
  role: FrameRole,
  path: Path,
  { x, y, width, height }: Rect,
  children: readonly Frame[],
  extra?: Partial<Pick<BoxFrame, "name" | "decoration" | "navigation" | "tag" | "stacking" | "diagnostics" | "flags">>,
): BoxFrame {
  const { name, decoration, navigation, tag, stacking, diagnostics, flags: ownFlags = 0 } = extra ?? NO_EXTRA;
  const flags =
    ownFlags |
    flagsOf(children) |
    (diagnostics?.length ? FLAG.hasDiagnostics : 0) |
    (stacking === undefined || stacking === "inline" ? 0 : FLAG.hasLayers);
  return {
    kind: "box",
    role,
    path,
    x,
    y,
    width,
    height,
    name,
    decoration,
    navigation,
    tag,
    stacking,
    children,
    diagnostics,
    flags,
  };
}

/**
 * A box with only a position and children. It takes no objects as arguments, since a table makes thousands of these.
 */
export function plainBoxFrame(
  role: BoxRole,
  path: Path,
  x: number,
  y: number,
  width: number,
  height: number,
  children: readonly Frame[],
): BoxFrame {
  const none = undefined;
  return {
    kind: "box",
    role,
    path,
    x,
    y,
    width,
    height,
    name: none,
    decoration: none,
    navigation: none,
    tag: none,
    stacking: none,
    children,
    diagnostics: none,
    flags: flagsOf(children),
  };
}

const NO_EXTRA = {
  name: undefined,
  decoration: undefined,
  navigation: undefined,
  tag: undefined,
  stacking: undefined,
  diagnostics: undefined,
  flags: 0,
};
