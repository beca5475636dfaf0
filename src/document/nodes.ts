// The checked, read-only values that a document is made of. Lengths that are numbers are in layout units.
//
// A flow node takes room of its own, one below the other, and has a box. An inline node is part of a paragraph's text.
import type { ComponentPlace, DiagnosticInit } from "../base/diagnostic.js";
import type { OctavoError } from "../base/error.js";
import type { Point } from "../base/geometry.js";
import type { Matrix } from "../base/matrix.js";
import type { Paint, Sides, Stroke } from "../base/paint.js";
import type { Path, PathSegment, TextPosition } from "../base/path.js";
import type { FixedLength, LengthValue } from "../base/units.js";
import type { CornerRadius } from "../frame/corners.js";
import type { BlockRole, Rect } from "../frame/frame.js";
import type { BoxLayout } from "./box-layout.js";
import type { OutlineSpec, RadiusSpec, ShadowSpec } from "./decoration.js";
import type { StrokeSpec } from "./edges.js";
import type { InlineAlignSpec } from "./inline-align.js";
import type { NumberingSpec } from "./number-pattern.js";
import type { PictureSource } from "./picture-source.js";
import type { StyleChange } from "./text-style.js";

/** Marks what our own functions built. Parsed data cannot hold a symbol, so it can never pose as a node. */
export const BRAND: unique symbol = Symbol.for("octavo.node");

export interface Branded {
  readonly brand: typeof BRAND;
  readonly kind: string;
  /** The place in the caller's own data that `withOrigin` gave it. */
  readonly origin?: readonly PathSegment[];
  /** The JSX element that made it. */
  readonly component?: ComponentPlace;
}

interface NodeBase extends Branded {
  /** The number of levels of nodes from this one down. */
  readonly depth: number;
}

/** An item of some content, with the steps from its parent's path to its own, such as `["content", 2, 0]`. */
export interface Child<T> {
  readonly node: T;
  readonly steps: readonly PathSegment[];
}

// Inline nodes

/** Part of a paragraph with a style of its own, or a link. */
export interface SpanNode extends NodeBase {
  readonly kind: "span";
  readonly children: readonly InlineItem[];
  readonly style: StyleChange;
  /** A URL, or "#" and the name of an anchor. */
  readonly link?: string;
}

/**
 * Where a field's text comes from. src/references replaces "ownNumber" by "counted", and "citation" by "cited". An
 * optional "numberOf" is empty, and not an error, if its id has no number. A `PageStyler` gives the text of "ofPage".
 */
export type FieldSource =
  | { readonly field: "pageNumber" | "pageCount" }
  | { readonly field: "pageOf" | "numberOf"; readonly id: string; readonly isOptional?: true }
  | { readonly field: "currentHeading"; readonly level: number }
  | { readonly field: "ofPage"; readonly key: number }
  | { readonly field: "ownNumber" }
  | { readonly field: "counted"; readonly value: () => string }
  | { readonly field: "citation"; readonly citation: Citation }
  | { readonly field: "cited"; readonly items: () => readonly InlineItem[] };

/** Text that the rest of the document decides, such as a page number. */
export type FieldNode = NodeBase & { readonly kind: "field" } & FieldSource & PageFieldFormat;

/** For a field that shows the number of a page, or the page count. */
export interface PageFieldFormat {
  /** By default it is written in digits. */
  readonly format?: ((number: number) => string) | undefined;
  /** How many digits it is measured as while it is not known. */
  readonly digits?: number;
}

/** A mark in the text, and a note at the foot of its page. */
export interface FootnoteNode extends NodeBase {
  readonly kind: "footnote";
  readonly children: readonly Child<FlowItem>[];
  readonly style: StyleChange | undefined;
  readonly id: string | undefined;
  /** The mark in the text, for a note that CSS has numbered. Its children are then the whole note, with its marker. */
  readonly call?: readonly InlineItem[];
}

/** A picture that stands in a line of text. */
export interface InlinePictureNode extends NodeBase {
  readonly kind: "inlinePicture";
  readonly picture: PictureNode;
  /** Replaces the picture's own size. */
  readonly height: LengthValue | undefined;
  /** How far below the baseline it ends. A percentage is of its height. */
  readonly drop: LengthValue;
  readonly verticalAlign?: InlineAlignSpec | undefined;
  readonly role: "figure" | "formula";
}

/** A flow node that stands in a line of text. */
export interface InlineBoxNode extends NodeBase {
  readonly kind: "inlineBox";
  readonly node: FlowNode;
  /** How far it is lowered from the baseline. A percentage is of its height. */
  readonly drop: LengthValue;
  readonly verticalAlign?: InlineAlignSpec | undefined;
  /** Whether it stands on its last line although it clips, as a form's control does in a browser. */
  readonly keepsBaseline?: boolean;
  /** For an absolute box with no offsets: whether it goes under its line, as a block would, and not into it. */
  readonly startsLine?: boolean;
  /** Its position among its paragraph's inline boxes, which is part of its path. src/references sets it. */
  readonly index: number;
}

export type InlineNode = SpanNode | FieldNode | FootnoteNode | InlinePictureNode | InlineBoxNode;
export type InlineItem = string | InlineNode;

export function isInlineKind(kind: string): boolean {
  return kind === "span" || kind === "field" || kind === "footnote" || kind === "inlinePicture" || kind === "inlineBox";
}

// Citations. The core only matches each with a bibliography. `octavo/markup` makes both, and decides how they read.

export interface CitedWork {
  readonly key: string;
  /** The words before and after the work's mark, such as "see" and "p. 7". */
  readonly prefix: readonly InlineItem[];
  readonly supplement: readonly InlineItem[];
}

export interface Citation {
  readonly works: readonly CitedWork[];
  /** "prose" names the authors as part of the sentence, and "year" leaves them out. */
  readonly form: "normal" | "prose" | "year";
  /** The text to print in a document that has no bibliography. Without it, that is an error. */
  readonly fallbackText: string | undefined;
  /** Gives an error the place in the text where the citation was written. */
  readonly locate: ((error: OctavoError, key: string) => OctavoError) | undefined;
}

/** The works that one bibliography knows. */
export interface BibliographySource {
  readonly keys: ReadonlySet<string>;
  /**
   * `cited` has the keys in the order of first citation. Each entry must have the id that `idOf` returns for its key.
   */
  format(cited: readonly string[], idOf: (key: string) => string): Bibliography;
}

export interface Bibliography {
  /** The entries, which are added after the children of the bibliography's block. */
  readonly entries: readonly Child<FlowItem>[];
  /** The text that stands for a citation, such as "[3]". */
  formatCitation(citation: Citation): readonly InlineItem[];
}

// The box of a flow node

export type BoxAlign = "start" | "end" | "left" | "right" | "center";
export type VerticalAlign = "top" | "middle" | "bottom";

/** What src/references must do for a node, because that depends on the rest of the document. */
export type BlockSemantics =
  | {
      readonly is: "heading";
      readonly level: number;
      readonly numbered: boolean;
      readonly numbering: NumberingSpec | undefined;
      readonly listed: boolean;
    }
  | { readonly is: "contents"; readonly levels: number }
  | { readonly is: "bibliography"; readonly works: BibliographySource }
  | MarkupSemantics;

/**
 * Markdown or HTML, which was written with no knowledge of the document round it. Its ids are renamed if they are
 * taken, its links that lead nowhere become plain text, and its headings are tagged as if they skipped no level.
 */
export interface MarkupSemantics {
  readonly is: "markup";
  /** For each name that its links may use, the id of the node that stands for it. */
  readonly ids: ReadonlyMap<string, string>;
  /** The lists of font families that it asks for, each with what to report if the document has none of them. */
  readonly fonts: readonly { readonly families: readonly string[]; readonly diagnostic: DiagnosticInit }[];
}

export interface ColorStopSpec {
  readonly paint: Paint;
  readonly at: LengthValue | undefined;
  /** Where the colour is halfway from that of the stop before. */
  readonly hint?: LengthValue | undefined;
}

export type GradientExtent = `${"closest" | "farthest"}-${"side" | "corner"}`;

export interface GradientSpec {
  readonly kind: "linear" | "ellipse" | "circle";
  readonly stops: readonly ColorStopSpec[];
  readonly angle: number;
  readonly center: { readonly x?: LengthValue; readonly y?: LengthValue };
  /** Whether it runs to the corner that `angle` points at most nearly. */
  readonly toCorner?: boolean | undefined;
  readonly size?: GradientExtent | { readonly x: LengthValue; readonly y: LengthValue } | undefined;
  readonly repeats?: boolean | undefined;
  readonly color?: undefined;
}

export interface PictureBackgroundSpec {
  readonly kind: "cover" | "contain" | "fill" | "repeat";
  readonly picture: PictureNode;
  readonly color: Paint | undefined;
}

export type BackgroundBox = "border-box" | "padding-box" | "content-box";
export type BackgroundRepeat = "repeat" | "no-repeat" | "round" | "space";

/** The checked form of `BackgroundLayer`. */
export interface BackgroundLayerSpec {
  readonly image: Paint | GradientSpec | PictureNode;
  readonly size: "cover" | "contain" | { readonly x?: LengthValue | undefined; readonly y?: LengthValue | undefined };
  readonly position: { readonly x: LengthValue; readonly y: LengthValue };
  readonly repeat: { readonly x: BackgroundRepeat; readonly y: BackgroundRepeat };
  readonly origin: BackgroundBox;
  readonly clip: BackgroundBox;
}

export interface LayeredBackgroundSpec {
  readonly kind: "layers";
  /** The first lies on top. */
  readonly layers: readonly BackgroundLayerSpec[];
  readonly color: Paint | undefined;
}

/** CSS's word for a background that has gradients or pictures. */
export type BackgroundImage = GradientSpec | PictureBackgroundSpec | LayeredBackgroundSpec;

/** A matrix that applies about a point of the box. Percentages are of the box's own size. */
export interface TransformSpec {
  /** In the order written, so the last applies first. Each is a matrix with no translation, or only a translation. */
  readonly steps: readonly (Matrix | { readonly x: LengthValue; readonly y: LengthValue })[];
  readonly origin: { readonly x: LengthValue; readonly y: LengthValue };
}

/** The area outside which nothing of a box of this size is drawn, from its top left corner. */
export type ClipPathSpec = (
  width: number,
  height: number,
  fontSize: number,
) => { readonly polygon: readonly Point[] } | { readonly rect: Rect; readonly radius?: CornerRadius };

/** The checked form of `BoxOptions`, which documents them. Every flow node has these, and one file lays them out. */
export interface BoxProperties {
  readonly keepTogether: boolean | "prefer";
  /** With "end" the node may split, and only its last part stays with the next node. */
  readonly keepWithNext: boolean | "prefer" | "end";
  readonly breakBefore: boolean | "column";
  readonly breakAfter: boolean | "column";
  readonly width: LengthValue | undefined;
  readonly maxWidth: LengthValue | undefined;
  readonly height: LengthValue | undefined;
  readonly x: LengthValue | undefined;
  readonly y: LengthValue | undefined;
  /** Undefined unless it has one of those options. */
  readonly layout: BoxLayout | undefined;
  readonly align: BoxAlign | undefined;
  readonly valign: VerticalAlign | undefined;
  readonly spaceBefore: LengthValue;
  readonly spaceAfter: LengthValue;
  readonly padding: Sides<LengthValue> | undefined;
  readonly border: Sides<StrokeSpec> | undefined;
  /** Whether its left and right padding and border change places in text that runs from right to left. */
  readonly mirrors: boolean;
  readonly radius: RadiusSpec;
  readonly background: Paint | BackgroundImage | undefined;
  readonly shadow: readonly ShadowSpec[] | undefined;
  readonly opacity: number;
  readonly clip: boolean;
  readonly rotate: number;
  readonly transform: TransformSpec | undefined;
  readonly zIndex: number | undefined;
  readonly outline: OutlineSpec | undefined;
  readonly clipPath: ClipPathSpec | undefined;
  readonly id: string | undefined;
  /** The name that links and `pageOf` find it by. src/references sets it, from the id or for a heading. */
  readonly anchor: string | undefined;
  readonly link: string | undefined;
  /**
   * Undefined for a kind of node that makes its own frame, such as a paragraph or a table, unless the caller gave one.
   */
  readonly role: BlockRole | undefined;
  readonly alt: string | undefined;
  readonly counter: string | undefined;
  readonly semantics: BlockSemantics | undefined;
  /** Where it was written, in Markdown or HTML. That is then part of its path. */
  readonly source: TextPosition | undefined;
  readonly diagnostics: readonly DiagnosticInit[] | undefined;
}

// Flow nodes

/** What all kinds of flow node have. `flowNodeBase` in box.ts makes it. */
export interface FlowNodeBase extends NodeBase {
  readonly box: BoxProperties;
  /** Its changes to the inherited text style. Its lengths in ems are of the font size that results. */
  readonly style: StyleChange | undefined;
  /** The flow items inside it, in reading order. The walks that number headings and explain errors follow these. */
  readonly children: readonly Child<FlowItem>[];
}

/** A paragraph. */
export interface TextNode extends FlowNodeBase {
  readonly kind: "text";
  readonly items: readonly InlineItem[];
}

/** Content that stands one item below the other. Headings, lists and quotations are blocks too. */
export interface BlockNode extends FlowNodeBase {
  readonly kind: "block";
  /** The minimum space between two children. */
  readonly gap: LengthValue;
}

/** An image, an SVG, a QR code or a shape. */
export interface PictureNode extends FlowNodeBase {
  readonly kind: "picture";
  readonly source: PictureSource;
  readonly fit: "contain" | "cover" | "fill" | "none" | "scale-down";
  readonly objectPosition?: { readonly x?: LengthValue; readonly y?: LengthValue } | undefined;
  readonly shrink: boolean;
  /** For a side that is not stated and does not follow from the other, such as a line's thickness. It excludes the padding. */
  readonly defaultSize: { readonly width?: FixedLength; readonly height?: FixedLength } | undefined;
  readonly alt: string | undefined;
}

/** What the items of one list share. src/references numbers them, since that depends on the lists round it. */
export interface ListSpec {
  readonly start: number;
  /** Undefined if it is numbered only where it inherits patterns. */
  readonly ordered: boolean | undefined;
  readonly numbering: NumberingSpec | undefined;
  readonly indent: LengthValue | undefined;
  /** For each item, the marker that the caller gave it. */
  readonly customMarkers: readonly (string | TextNode | undefined)[];
  /** Each item's custom marker, or else the result of `labelOf` for its number. */
  labels(labelOf: (number: number) => string): readonly (string | TextNode)[];
}

/** Content with a marker that hangs before it. */
export interface ListItemNode extends FlowNodeBase {
  readonly kind: "item";
  /**
   * Returns its marker's `label`, and `allLabels` that its list must have room for. `listDepth` is 0 in an outermost
   * list.
   */
  readonly marker: (listDepth: number) => {
    readonly label: string | TextNode;
    readonly allLabels: readonly (string | TextNode)[];
  };
  /** Its place in its list. A footnote or an entry of the contents has none, and lists inside those do not count as nested. */
  readonly place: { readonly list: ListSpec; readonly index: number } | undefined;
  readonly markerStyle: StyleChange | undefined;
  /** From the marker to the content: half an em by default. */
  readonly markerGap: LengthValue | undefined;
  /** The minimum distance from the item's edge to its content. */
  readonly indent: LengthValue;
  /** Whether the marker hangs outside the item, as in CSS, and takes none of its width. */
  readonly isMarkerOutside: boolean;
}

/** The width of a column, in a row or a table. With neither value, the column is as wide as its content. */
export interface ColumnWidth {
  readonly fixed: LengthValue | undefined;
  readonly share: number | undefined;
}

export interface RowColumn extends ColumnWidth {
  /** The child as it was written, if `fixed` is its own `width`. Its font size, `maxWidth` and `x` then apply to the column. */
  readonly sizedBy?: FlowNode;
}

/** Children side by side. */
export interface RowNode extends FlowNodeBase {
  readonly kind: "row";
  readonly widths: readonly RowColumn[];
  readonly gap: LengthValue;
  readonly valign: "stretch" | VerticalAlign;
}

/** Content that flows down one column and on into the next. */
export interface ColumnsNode extends FlowNodeBase {
  readonly kind: "columns";
  /** With `columnWidth`, the most columns that it may have. */
  readonly count: number;
  readonly columnWidth: FixedLength | undefined;
  readonly gap: LengthValue;
  readonly rule: StrokeSpec | undefined;
  readonly balance: boolean;
}

/** Content with a caption. */
export interface FigureNode extends FlowNodeBase {
  readonly kind: "figure";
  readonly captionIndex: number;
}

/** A title in the contents, whose last line leads by dots to a page number. */
export interface LeaderNode extends FlowNodeBase {
  readonly kind: "leader";
  readonly page: TextNode;
  readonly dots: Paint | undefined;
  /** For CSS's `leader()`: what is drawn between the two. The text after it is then as wide as it needs to be. */
  readonly pattern?: "dotted" | "solid" | "dashed";
}

/** Content that is rotated about the middle of the page. */
export interface WatermarkNode extends FlowNodeBase {
  readonly kind: "watermark";
  /** Anticlockwise, in degrees. By default along the page's diagonal. */
  readonly angle: number | undefined;
  /** Kept separate from `style`, because layout chooses the font size if this has none. */
  readonly textStyle: StyleChange;
}

// Tables

/** The sizes that a cell asks for, in a table with `tableLayout`. They include its padding and border. */
export interface CellSizes {
  readonly width?: LengthValue | undefined;
  /** Whether the padding and border come on top of a `width` in percent. That counts only in a fixed layout. */
  readonly isContentBox?: boolean;
  readonly minWidth?: number | undefined;
  readonly maxWidth?: number | undefined;
  /** For a cell that spans rows. Any other has its row's `minHeight`. */
  readonly minHeight?: number | undefined;
  /** Whether it counts as spanning although it has one column, because the others were merged into that. */
  readonly spansMergedColumns?: boolean;
  /** Whether heights in percent in it are of the cell's own. */
  readonly hasDefiniteHeight?: boolean;
}

/** A row's collapsed borders, which lie on the edges between cells. Two rows share the array of the line between them. */
export interface RowLines {
  /** For each column. */
  readonly above: readonly Stroke[];
  readonly below: readonly Stroke[];
  /** For each edge of a column, from the first. */
  readonly sides: readonly Stroke[];
}

/** A table's cell with options of its own. */
export interface CellNode extends NodeBase {
  readonly kind: "cell";
  readonly children: readonly Child<FlowItem>[];
  readonly colSpan: number;
  readonly rowSpan: number;
  readonly scope: "row" | "column" | undefined;
  /** Undefined if it wraps as its column does. */
  readonly wrap: boolean | undefined;
  readonly valign: VerticalAlign | "baseline" | undefined;
  readonly background: Paint | undefined;
  readonly padding: Sides<LengthValue> | undefined;
  readonly border: Sides<StrokeSpec> | undefined;
  readonly style: StyleChange | undefined;
  readonly sizes: CellSizes | undefined;
  /** Paints the cell as it would a block, over `background`. Its sizes and spacing play no part. */
  readonly box: BoxProperties | undefined;
}

/** A table's row. */
export interface TableRowNode extends NodeBase {
  readonly kind: "tableRow";
  readonly cells: readonly (string | CellNode)[];
  readonly keepWithNext: boolean | "prefer";
  /** With "prefer" it splits if no page can hold it, and with `false` wherever a page ends. */
  readonly keepTogether: boolean | "prefer";
  /** Paints the row as it would a block. Its sizes and spacing play no part. */
  readonly box: BoxProperties | undefined;
  readonly lines: RowLines | undefined;
  readonly minHeight: LengthValue | undefined;
  readonly breakBefore: boolean;
  readonly background: Paint | undefined;
  readonly style: StyleChange | undefined;
  /** The value of the option `data`. */
  // biome-ignore lint/suspicious/noExplicitAny: it is the caller's own value, handed back to the caller's `carry.add`.
  readonly data: any;
}

export interface SourceRow {
  readonly row: TableRowNode;
  /** The row as the caller wrote it, which `carry.add` is given. */
  readonly input: unknown;
  /** Its index in what the caller passed, which counts skipped values. */
  readonly index: number;
}

/** One pass over a table's rows. */
export interface RowSource {
  readonly path: Path;
  /** The next row, or undefined at the end. "waiting" means that the row has not arrived, and asks for a `fetch`. */
  read(): SourceRow | undefined | "waiting";
  /** Only an async source has this. It makes more rows ready. `ranOut` says that the page needed more than it had. */
  readonly fetch?: (ranOut: boolean) => Promise<void>;
  /** Tells the caller's iterator that no more rows are wanted. It never throws. */
  close(): Promise<void> | undefined;
}

export interface ColumnSpec extends ColumnWidth {
  readonly min: LengthValue;
  readonly wrap: boolean;
  readonly alignsDecimals: boolean;
  readonly padding: Sides<LengthValue> | undefined;
  readonly style: StyleChange | undefined;
}

/** A table's outer and inner lines. */
export interface TableRules<Line = StrokeSpec> extends Sides<Line> {
  readonly horizontal: Line;
  readonly vertical: Line;
  /** The lines under the header and above the footer. */
  readonly header: Line;
  readonly footer: Line;
}

/** The checked form of a table's `carry`. */
export interface CarrySpec {
  readonly initial: unknown;
  add(sum: unknown, row: unknown, index: number): unknown;
  forward(sum: unknown, path: Path): readonly Child<TableRowNode>[];
  brought(sum: unknown, path: Path): readonly Child<TableRowNode>[];
}

/** Rows of cells. They may come from a function, so they are not among its `children`. */
export interface TableNode extends FlowNodeBase {
  readonly kind: "table";
  /** Starts a pass over the rows. `path` is the table's, for faults that are found while reading. */
  readonly open: (path: Path) => RowSource;
  /** The rows, unless they come from a function. */
  readonly listedRows: readonly SourceRow[] | undefined;
  readonly header: readonly Child<TableRowNode>[];
  readonly continued: readonly Child<TableRowNode>[] | undefined;
  readonly footer: readonly Child<TableRowNode>[];
  readonly columns: readonly ColumnSpec[] | undefined;
  readonly cellPadding: Sides<LengthValue>;
  readonly rules: TableRules;
  readonly stripe: Paint | undefined;
  readonly carry: CarrySpec | undefined;
  readonly minRowHeight: LengthValue | undefined;
  /** Set if each cell has a border of its own. */
  readonly borderSpacing: { readonly horizontal: FixedLength; readonly vertical: FixedLength } | undefined;
  readonly tooWide: "shrink" | "split" | "shrink-then-split" | "error" | undefined;
  readonly keyColumns: number;
  readonly tableLayout: "auto" | "fixed" | undefined;
  /** Whether its columns in percent widen a parent that is sized by it, as they do a float but not a cell. */
  readonly widensParent?: boolean;
  readonly repeatsFooter: boolean;
}

/**
 * Every kind of flow node, by its `kind`. A kind that lives in one file adds itself here by declaration merging, as
 * src/layout/nodes/space.ts does.
 */
export interface FlowNodesByKind {
  text: TextNode;
  block: BlockNode;
  picture: PictureNode;
  item: ListItemNode;
  row: RowNode;
  columns: ColumnsNode;
  figure: FigureNode;
  leader: LeaderNode;
  watermark: WatermarkNode;
  table: TableNode;
}

export type FlowNode = FlowNodesByKind[keyof FlowNodesByKind];

/** What stands in a flow. A string is a paragraph in the inherited style. */
export type FlowItem = string | FlowNode;

/** What a builder function such as `text` or `block` returns. */
export type Node = FlowNode | InlineNode;
