// The components for boxes, lists and tables.
import type * as octavo from "octavo";
import {
  type BlockNode,
  type BlockOptions,
  type BlockquoteOptions,
  block,
  blockquote,
  type CellNode,
  type CellOptions,
  type ColumnsNode,
  type ColumnsOptions,
  type Content,
  cell,
  columnBreak,
  columns,
  type DividerOptions,
  divider,
  type FigureNode,
  type FigureOptions,
  type FlexNode,
  type FlexOptions,
  figure,
  flex,
  type GridNode,
  type GridOptions,
  grid,
  type Length,
  type ListOptions,
  list,
  pageBreak,
  type RowNode,
  type RowOptions,
  row,
  type SpaceNode,
  space,
  type TableNode,
  type TableOptions,
  type TableRowNode,
  type TableRowOptions,
  type Term,
  type TermListOptions,
  type TocOptions,
  table,
  tableRow,
  termList,
  toc,
} from "octavo";
import { cellsOf, childrenOfKind, itemsAndGapsOf, itemsOf, noProps, paragraphsOf, refuseBoth } from "./children.js";
import type { PropsWithChildren } from "./types.js";

/** A box round some content. */
export function Block({ children, ...options }: PropsWithChildren<BlockOptions>): BlockNode {
  return block(paragraphsOf(children), options);
}

/** Children side by side or one below the other, as in CSS's flexbox. */
export function Flex({ children, ...options }: PropsWithChildren<FlexOptions>): FlexNode {
  return flex(itemsOf(children), options);
}

/** Children in the cells of columns and rows, as in CSS's grid. */
export function Grid({ children, ...options }: PropsWithChildren<GridOptions>): GridNode {
  return grid(itemsOf(children), options);
}

/** Children side by side, each of which flows on over pages. `columns` has a width for skipped children too. */
export function Row({ children, ...options }: PropsWithChildren<RowOptions>): RowNode {
  return row(itemsAndGapsOf(children), options);
}

/** Content that flows down one column and on into the next. */
export function Columns({ children, ...options }: PropsWithChildren<ColumnsOptions>): ColumnsNode {
  return columns(paragraphsOf(children), options);
}

/** A quotation. */
export function Blockquote({ children, ...options }: PropsWithChildren<BlockquoteOptions>): BlockNode {
  return blockquote(paragraphsOf(children), options);
}

/** A picture or a table with a numbered caption. */
export function Figure({ children, ...options }: PropsWithChildren<FigureOptions>): FigureNode | BlockNode {
  return figure(paragraphsOf(children), options);
}

/** Items with bullets or numbers: its children, or `items`. */
export function List({
  children,
  items,
  ...options
}: PropsWithChildren<ListOptions & { readonly items?: readonly Content[] }>): BlockNode {
  if (items) refuseBoth(children, "items");
  return list(items ?? itemsOf(children), options);
}

/** One item of a `<List>`, which may hold several paragraphs and lists. */
export function ListItem({ children, ...options }: PropsWithChildren<BlockOptions>): BlockNode {
  return block(paragraphsOf(children), options);
}

/** Terms in bold, each above its definition. */
export function TermList({
  items,
  ...options
}: TermListOptions & { readonly items: readonly (Term | false | null | undefined)[] }): BlockNode {
  return termList(items, options);
}

/** Rows of cells: its `<TableRow>` children, or `rows` as `table()` takes them. `header` and `footer` take rows too. */
export function Table<Row extends octavo.TableRow = TableRowNode, Sum = unknown>({
  children,
  rows,
  ...options
}: PropsWithChildren<TableOptions<Row, Sum> & { readonly rows?: Parameters<typeof table<Row, Sum>>[0] }>): TableNode {
  if (rows) refuseBoth(children, "rows");
  return table<Row, Sum>(rows ?? childrenOfKind<Row>(children, "tableRow", "TableRow"), options);
}

/** A table's row. Each child is a cell. */
export function TableRow({ children, ...options }: PropsWithChildren<TableRowOptions>): TableRowNode {
  return tableRow(cellsOf(children), options);
}

/** A table's cell. */
export function Cell({ children, ...options }: PropsWithChildren<CellOptions>): CellNode {
  return cell(paragraphsOf(children), options);
}

/** The table of contents. */
export function Toc(options: TocOptions): BlockNode {
  return toc(options);
}

/** A horizontal line. */
export function Divider(options: DividerOptions): BlockNode {
  return divider(options);
}

/** Empty room. */
export function Space({ height, ...rest }: { readonly height: Length }): SpaceNode {
  noProps(rest, "");
  return space(height);
}

/** What follows starts a new page. */
export function PageBreak(props: { readonly children?: never }): BlockNode {
  noProps(props, "");
  return pageBreak();
}

/** What follows starts the next column. */
export function ColumnBreak(props: { readonly children?: never }): BlockNode {
  noProps(props, "");
  return columnBreak();
}
