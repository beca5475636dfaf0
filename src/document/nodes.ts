// The checked, read-only values that a document is made of. Lengths are in layout units.

import type { DiagnosticInit } from "../base/diagnostic.js";
import type { Paint, Sides, Stroke } from "../base/paint.js";
import type { Path, PathSegment, TextPosition } from "../base/path.js";
import type { Extent, Spacing } from "../base/units.js";
import type { BlockRole } from "../frame/frame.js";
import type { Citation, Works } from "./citation.js";
import type { PictureNode } from "./picture.js";
import type { StyleChange } from "./text-style.js";

/** Marks what our own functions built. Parsed data cannot hold a symbol, so it can never pose as a node. */
export const BRAND: unique symbol = Symbol.for("octavo.node");

export interface Branded {
  readonly brand: typeof BRAND;
  readonly kind: string;
  /** The place in the caller's own data that `withOrigin` gave it. */
  readonly origin?: readonly PathSegment[];
}

interface Nested extends Branded {
  /** Levels of nodes from this one down. */
  readonly depth: number;
}

/** An item of some content, with the steps from its parent's path to its own, such as `["content", 2, 0]`. */
export interface Child<T> {
  readonly node: T;
  readonly steps: readonly PathSegment[];
}

export interface SpanNode extends Nested {
  readonly kind: "span";
  readonly children: readonly InlineItem[];
  readonly style: StyleChange;
  /** A URL, or "#" and the name of an anchor. */
  readonly link?: string;
}

export type FieldSource =
  | { readonly field: "pageNumber" | "pageCount" }
  | { readonly field: "pageOf" | "numberOf"; readonly id: string; readonly orNothing?: true }
  | { readonly field: "currentHeading"; readonly level: number }
  | { readonly field: "ownNumber" }
  | { readonly field: "counted"; readonly value: () => string }
  | { readonly field: "citation"; readonly citation: Citation }
  | { readonly field: "cited"; readonly items: () => readonly InlineItem[] };

/** Text that the rest of the document decides. */
export type FieldNode = Nested & { readonly kind: "field" } & FieldSource;

export interface FootnoteNode extends Nested {
  readonly kind: "footnote";
  readonly children: readonly Child<FlowItem>[];
  readonly style: StyleChange | undefined;
  readonly id: string | undefined;
}

export interface InlinePictureNode extends Nested {
  readonly kind: "inlinePicture";
  readonly picture: PictureNode;
  /** In place of the picture's own size. */
  readonly height: Spacing | undefined;
  /** How far below the baseline it ends. A percentage is of its height. */
  readonly drop: Spacing;
  readonly role: "figure" | "formula";
}

export type InlineNode = SpanNode | FieldNode | FootnoteNode | InlinePictureNode;
export type InlineItem = string | InlineNode;

export interface TextNode extends Nested {
  readonly kind: "text";
  readonly items: readonly InlineItem[];
  readonly style: StyleChange | undefined;
}

export type BoxAlign = "start" | "end" | "left" | "right" | "center";

/** A node that holds others. Each child's path is the node's own, followed by the child's `at`. */
interface Container extends Nested {
  readonly children: readonly Child<FlowItem>[];
}

/** What a block is beside a box, where that depends on the rest of the document. */
export type BlockSemantics =
  | { readonly is: "heading"; readonly level: number; readonly numbered: boolean; readonly listed: boolean }
  | { readonly is: "counted"; readonly counter: string }
  | { readonly is: "contents"; readonly levels: number }
  | { readonly is: "bibliography"; readonly works: Works }
  | MarkupSemantics;

/**
 * Text that was written with no thought of the document round it. Its ids give way to others of the same name, its links
 * that lead nowhere are plain text, and its headings are tagged as if they skipped no level.
 */
export interface MarkupSemantics {
  readonly is: "markup";
  /** For each name that its links may use, the id of the block that stands for it. */
  readonly ids: ReadonlyMap<string, string>;
  /** The lists of families that it asks for, each with what to say if the document has none of them. */
  readonly fonts: readonly { readonly families: readonly string[]; readonly diagnostic: DiagnosticInit }[];
}

export interface BlockNode extends Container {
  readonly kind: "block";
  readonly role: BlockRole;
  readonly duty: BlockSemantics | undefined;
  readonly keepTogether: boolean | "prefer";
  /** With "end" it may split, and only its last part stays with the next. */
  readonly keepWithNext: boolean | "prefer" | "end";
  readonly breakBefore: boolean;
  readonly breakAfter: boolean | "column";
  readonly width: Extent | undefined;
  readonly maxWidth: Extent | undefined;
  readonly height: Extent | undefined;
  readonly x: Extent | undefined;
  readonly y: Extent | undefined;
  readonly align: BoxAlign | undefined;
  readonly valign: CellNode["valign"];
  readonly spaceBefore: Spacing;
  readonly spaceAfter: Spacing;
  readonly padding: Sides<Spacing> | undefined;
  readonly border: Sides<Stroke> | undefined;
  /** Whether its left and right sides change places in text that runs from right to left. */
  readonly mirrors: boolean;
  readonly radius: number;
  readonly background: Paint | undefined;
  readonly style: StyleChange | undefined;
  readonly id: string | undefined;
  /** The name that links and `pageOf` find it by. Layout gives it one before the first page. */
  readonly anchor: string | undefined;
  readonly link: string | undefined;
  readonly alt: string | undefined;
  /** Where it was written, in Markdown or HTML. That is then part of its path. */
  readonly source: TextPosition | undefined;
  readonly diagnostics: readonly DiagnosticInit[] | undefined;
}

/** Content with a marker that hangs before it. */
export interface ListItemNode extends Container {
  readonly kind: "item";
  /** `nesting` counts the lists round this one. `all` are the markers that its list must have room for. */
  readonly marker: (nesting: number) => {
    readonly own: string | TextNode;
    readonly all: readonly (string | TextNode)[];
  };
  /** Whether lists inside it count as nested. */
  readonly nests: boolean;
  readonly markerStyle: StyleChange | undefined;
  /** From the marker to the content: half an em by default. */
  readonly markerGap: Spacing | undefined;
  /** The least distance from the item's edge to its content. */
  readonly indent: Spacing;
  readonly spaceAfter: Spacing;
}

/** Children side by side. */
export interface RowNode extends Container {
  readonly kind: "lanes";
  readonly widths: readonly Pick<ColumnSpec, "fixed" | "share">[];
  readonly gap: Extent;
  readonly valign: "stretch" | "top" | "middle" | "bottom";
}

export interface ColumnsNode extends Container {
  readonly kind: "columns";
  readonly count: number;
  readonly gap: Extent;
  readonly rule: Stroke | undefined;
  readonly balance: boolean;
}

/** Content and its caption, which is the child at `caption`. */
export interface CaptionedNode extends Container {
  readonly kind: "captioned";
  readonly caption: number;
}

/** Text whose last line leads by dots to the number of a page. */
export interface LeaderNode extends Container {
  readonly kind: "leader";
  readonly page: TextNode;
  readonly dots: Paint | undefined;
}

export interface SpaceNode extends Nested {
  readonly kind: "space";
  readonly height: Extent;
}

export interface WatermarkNode extends Container {
  readonly kind: "watermark";
  /** Anticlockwise, in degrees. By default along the page's diagonal. */
  readonly angle: number | undefined;
  readonly style: StyleChange;
}

export interface CellNode extends Nested {
  readonly kind: "cell";
  readonly children: readonly Child<FlowItem>[];
  readonly colSpan: number;
  readonly rowSpan: number;
  readonly scope: "row" | "column" | undefined;
  readonly valign: "top" | "middle" | "bottom" | undefined;
  readonly background: Paint | undefined;
  readonly padding: Sides<Extent> | undefined;
  readonly border: Sides<Stroke> | undefined;
  readonly style: StyleChange | undefined;
}

export interface TableRowNode extends Nested {
  readonly kind: "tableRow";
  readonly cells: readonly (string | CellNode)[];
  readonly keepWithNext: boolean;
  /** Whether it may split if no page can hold it. */
  readonly maySplit: boolean;
  readonly breakBefore: boolean;
  readonly background: Paint | undefined;
  readonly style: StyleChange | undefined;
  // biome-ignore lint/suspicious/noExplicitAny: it is the caller's own value, handed back to the caller's `carry.add`.
  readonly data: any;
}

/** A row with the caller's own value for it, which `carry.add` is given. */
export interface SourceRow {
  readonly row: TableRowNode;
  readonly input: unknown;
  /** Its place in what the caller passed, which counts skipped values. */
  readonly index: number;
}

/** One reading of a table's rows. */
export interface RowSource {
  readonly path: Path;
  /** The next row. "waiting" means that it has not come yet, and asks for a `fetch`. */
  read(): SourceRow | undefined | "waiting";
  /** Of an async source: makes rows ready. `starved` says that those it had were too few for a page. */
  readonly fetch?: (starved: boolean) => Promise<void>;
  /** Tells the caller's iterator that no more is wanted. It never throws. */
  close(): Promise<void> | undefined;
}

export interface ColumnSpec {
  /** A column with neither `fixed` nor `share` is as wide as its content. */
  readonly fixed: Extent | undefined;
  readonly share: number | undefined;
  readonly min: Extent;
  readonly padding: Sides<Extent> | undefined;
  readonly style: StyleChange | undefined;
}

export interface TableRules extends Sides<Stroke> {
  readonly horizontal: Stroke;
  readonly vertical: Stroke;
  /** Under the header, and above the footer. */
  readonly header: Stroke;
  readonly footer: Stroke;
}

export interface CarrySpec {
  readonly initial: unknown;
  add(sum: unknown, row: unknown, index: number): unknown;
  forward(sum: unknown, path: Path): readonly Child<TableRowNode>[];
  brought(sum: unknown, path: Path): readonly Child<TableRowNode>[];
}

export interface TableNode extends Nested {
  readonly kind: "table";
  /** Starts a reading of the rows. `path` is the table's, for faults that are found while reading. */
  readonly open: (path: Path) => RowSource;
  /** The rows, unless they come from a function. */
  readonly listedRows: readonly SourceRow[] | undefined;
  readonly align: BoxAlign | undefined;
  readonly header: readonly Child<TableRowNode>[];
  readonly continued: readonly Child<TableRowNode>[] | undefined;
  readonly footer: readonly Child<TableRowNode>[];
  readonly columns: readonly ColumnSpec[] | undefined;
  readonly width: Extent | undefined;
  readonly padding: Sides<Extent>;
  readonly rules: TableRules;
  readonly stripe: Paint | undefined;
  readonly style: StyleChange | undefined;
  readonly carry: CarrySpec | undefined;
}

export type ContainerNode =
  BlockNode | ListItemNode | RowNode | ColumnsNode | CaptionedNode | LeaderNode | WatermarkNode;

export type FlowNode = PictureNode | TextNode | TableNode | SpaceNode | ContainerNode;

/** What a flow places, one below the other. A string is a paragraph in the inherited style. */
export type FlowItem = string | FlowNode;

export type Node = FlowNode | InlineNode;
