// The types that TypeScript checks JSX against.
import type {
  BlockNode,
  CellNode,
  Content,
  Document,
  Page,
  PageTemplate,
  PictureNode,
  Region,
  Section,
  SpanNode,
  TableRowNode,
} from "octavo";

/** What stands between a component's tags, and what a component returns. `null`, `undefined` and booleans are skipped. */
export type Children =
  Content | boolean | CellNode | TableRowNode | Section | Page | PageTemplate | Region | Document | readonly Children[];

/** Adds `children` to a component's props. */
export type PropsWithChildren<Props = unknown> = Props & { readonly children?: Children };

/** The fields of all that a component can return. Their kinds differ, so an intersection with `kind` would be empty. */
type ElementFields = Omit<BlockNode, "kind" | "children"> &
  Omit<PictureNode, "kind" | "children"> &
  Omit<SpanNode, "kind" | "children"> &
  Omit<CellNode, "kind" | "children"> &
  Omit<TableRowNode, "kind"> &
  Omit<Section, "kind" | "children"> &
  Omit<Page, "kind"> &
  Omit<PageTemplate, "kind"> &
  Omit<Region, "kind" | "width" | "height">;

export declare namespace JSX {
  /**
   * TypeScript gives every JSX expression this one type, so it fits wherever a node, a row, a section or a document does.
   * An element in the wrong place is found when the program runs.
   */
  interface Element extends ElementFields, Document {
    readonly kind: never;
    readonly children: never;
    readonly width: never;
    readonly height: never;
  }
  type ElementType = (props: never) => Children;
  interface ElementChildrenAttribute {
    children: unknown;
  }
  interface IntrinsicAttributes {
    /** It only names the element in errors. */
    key?: string | number | bigint | null;
  }
  /** There are no lower-case tags, such as `<div>`. */
  type IntrinsicElements = Record<never, never>;
}
