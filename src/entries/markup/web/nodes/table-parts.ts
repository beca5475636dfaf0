// Sorts what is in a table into captions, columns, rows and cells, and adds the boxes that are missing between them.
//
// Any element can be any part of a table, so CSS fills in the rest (CSS Tables 3, "Fixup"). Cells outside a row get a row,
// content outside a cell gets a cell, and parts outside a table get a table.

import { LIMITS } from "../../../../base/limits.js";
import { fillGaps, type HtmlTableCell, type HtmlTableRow, placeCells, readSpan } from "../../convert/table-grid.js";
import { makeElement } from "../../tree.js";
import type { Display } from "../properties/box.js";
import { anonymousStyle } from "../style.js";
import { displayOf, isStyledElement, isWhiteSpace, type StyledChild, type StyledElement } from "../styled-element.js";
import { isReplaced } from "../styled-tree.js";

export type PlacedCell = HtmlTableCell<StyledElement>;
export type PlacedRow = HtmlTableRow<StyledElement>;

/** A column that has a `<col>` or a `<colgroup>`. */
export interface StyledColumn {
  readonly own: StyledElement | undefined;
  readonly group: StyledElement | undefined;
}

export interface TableParts {
  readonly captions: readonly StyledElement[];
  /** One for each column. */
  readonly columns: readonly (StyledColumn | undefined)[];
  /** From the top down, so the header's are first and the footer's last. Every row is complete. */
  readonly rows: readonly PlacedRow[];
  readonly header: StyledElement | undefined;
  readonly footer: StyledElement | undefined;
}

/** The child's `display` if it is a part of a table. A picture is never one. */
function partOf(child: StyledChild): Display | undefined {
  if (!isStyledElement(child)) return undefined;
  const display = displayOf(child.style);
  return display.startsWith("table-") && !isReplaced(child.element) ? display : undefined;
}

function anonymousBox(parent: StyledElement, display: Display, children: readonly StyledChild[]): StyledElement {
  const style = anonymousStyle(parent.style, display);
  const element = Object.assign(makeElement("div", {}, parent.element.offset), { parent: parent.element });
  return { element, style, children };
}

/** The children, with each that has `display: contents` replaced by its own, if parts of a table are among those. */
function withoutContents(children: readonly StyledChild[]): readonly StyledChild[] {
  const isContents = (child: StyledChild) => isStyledElement(child) && child.style.display === "contents";
  if (!children.some(isContents)) return children;
  return children.flatMap((child) => {
    const inner = isStyledElement(child) && isContents(child) ? withoutContents(child.children) : [];
    return inner.some(partOf) ? inner : [child];
  });
}

/** The children that `belongs` accepts, and a new box with `display` round each run of the others. */
function wrapStrays(parent: StyledElement, display: Display, belongs: (part: Display) => boolean): StyledElement[] {
  const boxes: StyledElement[] = [];
  let strays: StyledChild[] | undefined;
  for (const child of withoutContents(parent.children)) {
    const part = partOf(child);
    if (part && belongs(part) && isStyledElement(child)) {
      boxes.push(child);
      strays = undefined;
    } else if (strays) strays.push(child);
    else if (!isWhiteSpace(child)) {
      strays = [child];
      boxes.push(anonymousBox(parent, display, strays));
    }
  }
  return boxes;
}

/** The content of an element that is no table, with a table round each run of rows, cells and other parts. */
function wrapParts(parent: StyledElement): readonly StyledChild[] {
  const children = withoutContents(parent.children);
  if (!children.some(partOf)) return children;
  const display = displayOf(parent.style) === "inline" ? "inline-table" : "table";
  const result: StyledChild[] = [];
  let parts: StyledChild[] | undefined;
  let space: StyledChild[] = [];
  for (const child of children) {
    if (partOf(child)) {
      if (!parts) result.push(anonymousBox(parent, display, (parts = [])));
      parts.push(child);
      space = [];
    } else if (parts && isWhiteSpace(child)) space.push(child);
    else {
      result.push(...space.splice(0), child);
      parts = undefined;
    }
  }
  return result.concat(space);
}

/** The tree with a table round all the parts of tables that have none. */
export function withAnonymousTables(styled: StyledElement): StyledElement {
  let changed: StyledChild[] | undefined;
  for (const [index, child] of styled.children.entries()) {
    const fixed = isStyledElement(child) ? withAnonymousTables(child) : child;
    if (fixed !== child) (changed ??= [...styled.children])[index] = fixed;
  }
  const parent = changed ? { ...styled, children: changed } : styled;
  const holdsParts = /^(?:inline-)?table(?!-cell|-caption)|^contents/.test(displayOf(styled.style));
  const children = holdsParts ? parent.children : wrapParts(parent);
  return children === parent.children ? parent : { ...parent, children };
}

function columnsOf(children: readonly StyledElement[]): StyledColumn[] {
  const columns: StyledColumn[] = [];
  const add = ({ element }: StyledElement, column: StyledColumn) => {
    const span = element.name.startsWith("col") ? readSpan(element, "span", LIMITS.columns) : 1;
    for (let left = span; left > 0 && columns.length < LIMITS.columns; left--) columns.push(column);
  };
  for (const child of children) {
    if (partOf(child) === "table-column") add(child, { own: child, group: undefined });
    if (partOf(child) !== "table-column-group") continue;
    const inner = child.children.filter(isStyledElement).filter((each) => partOf(each) === "table-column");
    for (const own of inner) add(own, { own, group: child });
    if (inner.length === 0) add(child, { own: undefined, group: child });
  }
  return columns;
}

/** Only HTML's own cells can span. */
const spanOf = ({ element }: StyledElement, name: string, max: number) =>
  element.attributes[name] !== undefined && /^t[dh]$/.test(element.name) ? readSpan(element, name, max) : 1;

const isCollapsed = (part: StyledElement | undefined) => part?.style.visibility === "collapse";
const isSpanned = ({ cells, covered }: PlacedRow) => covered.length > 0 || cells.some(({ rowSpan }) => rowSpan > 1);

function rowsOf(group: StyledElement): PlacedRow[] {
  const rows = wrapStrays(group, "table-row", (part) => part === "table-row");
  const cellsOf = (row: StyledElement) =>
    wrapStrays(row, "table-cell", (part) => part === "table-cell").map((cell) =>
      cell.children.some(partOf) ? { ...cell, children: wrapParts(cell) } : cell,
    );
  return placeCells(group, rows, cellsOf, spanOf).filter((row) => !isCollapsed(row.styled) || isSpanned(row));
}

/**
 * Leaves out each column in which no cell starts, unless `keeps` selects it. In a browser, such a column has neither
 * width nor spacing, so `colspan="100"` does no harm. A column with `visibility: collapse` is left out with its cells.
 */
function mergeColumns(rows: PlacedRow[], columns: TableParts["columns"], keeps: (column: number) => boolean) {
  const isKept: boolean[] = [];
  let count = columns.length;
  for (const { cells } of rows)
    for (const { column, colSpan } of cells) {
      isKept[column] = true;
      count = Math.max(count, column + colSpan);
    }
  const kept: (StyledColumn | undefined)[] = [];
  const newIndices = Array.from({ length: count + 1 }, (_, column) =>
    column < count && (isKept[column] || keeps(column)) && !isCollapsed(columns[column]?.own ?? columns[column]?.group)
      ? kept.push(columns[column]) - 1
      : kept.length,
  );
  if (kept.length === count) return { rows, columns: kept };
  const moved = <Span extends PlacedRow["covered"][number]>(span: Span): Span => {
    const column = newIndices[span.column] ?? 0;
    return { ...span, column, colSpan: (newIndices[span.column + span.colSpan] ?? 0) - column };
  };
  const allMoved = <Span extends PlacedRow["covered"][number]>(spans: readonly Span[]) =>
    spans.map(moved).filter(({ colSpan }) => colSpan > 0);
  const merged = rows.map((row) => ({ ...row, cells: allMoved(row.cells), covered: allMoved(row.covered) }));
  return { rows: merged, columns: kept };
}

export function tablePartsOf(table: StyledElement, isFixed: boolean): TableParts {
  const children = wrapStrays(table, "table-row-group", (part) => part !== "table-row" && part !== "table-cell");
  const header = children.find((child) => partOf(child) === "table-header-group");
  const footer = children.find((child) => partOf(child) === "table-footer-group");
  const bodies = children.filter(
    (child) => child !== header && child !== footer && /(?:row|header|footer)-group/.test(child.style.display),
  );
  const stated = columnsOf(children);
  const hasWidth = (part: StyledElement | undefined) => typeof part?.style.width !== "string" && part?.style.width;
  const { rows, columns } = mergeColumns(
    [header, ...bodies, footer].flatMap((group) => (group ? rowsOf(group) : [])),
    stated,
    (column) => isFixed || Boolean(hasWidth(stated[column]?.own) || hasWidth(stated[column]?.group)),
  );
  fillGaps(rows, columns.length);
  return { captions: children.filter((child) => partOf(child) === "table-caption"), columns, rows, header, footer };
}
