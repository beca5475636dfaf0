import type { Path } from "../../base/path.js";
import type { BlockNode, Child, FlowItem } from "../../document/nodes.js";
import type { ParagraphContext } from "../../text/line-source.js";
import type { ComputedStyle } from "../../text/style.js";
import type { WidthRange } from "../../text/width-range.js";
import { type Constraints, VIOLATION } from "./constraints.js";
import type { BreakToken, LayoutResult } from "./fragment.js";
import type { LayoutMemo } from "./memo.js";
import type { PreparedNodes } from "./prepared.js";
import type { RowSources } from "./row-sources.js";

/** What all the nodes on one page share. Layout writes only to its caches, which never change a result. */
export interface LayoutContext extends ParagraphContext {
  /** Lays out a child, with its box and its break rules. */
  layout(node: FlowItem, constraints: Constraints, token: BreakToken | undefined, context: LayoutContext): LayoutResult;
  /** Measures a child, with its box. `style` is the one that it inherits. */
  measure(node: FlowItem, style: ComputedStyle, path: Path, context: LayoutContext): WidthRange;
  /** While measuring for a table that is short of width: the length in ems beyond which a word may be cut. */
  readonly longestWord?: number;
  /** Whether this is a header, a footer or the like, which is laid out anew for each page. */
  readonly isRepeated: boolean;
  /** The height of the page, where it is known. It limits how long a rotated line is while it is measured. */
  readonly pageHeight?: number | undefined;
  /** Whether boxes need a `tag`, because the PDF has a structure tree. */
  readonly isTagged: boolean;
  /** The document's base text style. */
  readonly baseStyle: ComputedStyle;
  /** The footnotes whose marks are on no page yet, by the targets of those marks. */
  readonly footnotes: ReadonlyMap<string, Child<BlockNode>>;
  readonly rowSources: RowSources;
  readonly prepared: PreparedNodes;
  readonly memo: LayoutMemo;
  /** What has been worked out for the whole render, such as a picture's artwork, by some part of its node. */
  readonly cache: WeakMap<object, object>;
  /** Called when a bitmap is drawn, by itself or in a drawing. */
  onImage(): void;
}

/** The size that a node's options state for its content, which is inside its padding and border. */
export interface StatedSize {
  readonly width: number | undefined;
  readonly height: number | undefined;
  /** For a kind that sizes itself. */
  readonly minWidth?: number | undefined;
  /** For a kind that shares out its height, as a flex does. */
  readonly minHeight?: number | undefined;
  readonly maxHeight?: number | undefined;
}

/**
 * How one kind of node lays out its content. `box.ts` and `break-rules.ts` have applied its box options and its text
 * style by then, so `constraints` and `style` are those inside its box. `kinds.ts` lists the kinds.
 */
export interface NodeKind<Node> {
  /**
   * Lays out as much as fits, from `token` on, and refuses if nothing does. If `mustBreakInside` is set, it must leave
   * something for the next page, or else refuse.
   */
  layout(
    node: Node,
    constraints: Constraints,
    token: BreakToken | undefined,
    context: LayoutContext,
    stated: StatedSize,
  ): LayoutResult;
  /** The widths that the content can take, for a parent that sizes a column by it. */
  measure(node: Node, style: ComputedStyle, path: Path, context: LayoutContext, stated: StatedSize): WidthRange;
  /** Whether the content is one box frame, as a paragraph is. The node's box then takes that frame's place. */
  readonly makesOwnFrame?: boolean;
  /**
   * By default the content fills the width of its box. With "shrinkToFit" it applies `stated.width` itself, and makes its own
   * frame at `constraints.x`, which its box then fits and aligns. With "replaced", CSS's word for a picture, it does the
   * same for `stated.height` too.
   */
  readonly sizing?: "shrinkToFit" | "replaced";
  /** Whether the content flows round exclusions. Any other kind is placed beside or below them, and sees none. */
  readonly flowsAroundExclusions?: boolean;
}

/** The greatest VIOLATION that this render may come to. */
export function worstViolation({ relax }: LayoutContext): number {
  return relax ? VIOLATION.anyRule : VIOLATION.preferredKeep;
}
