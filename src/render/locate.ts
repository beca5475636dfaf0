// Follows a path such as `sections[1].content[0].rows[3][0]` down a document's nodes, and gathers what it passes: the
// innermost `withOrigin`, the row and cell of a table, and the paragraph's text. `explain.ts` reports in those terms.
import type { ComponentPlace } from "../base/diagnostic.js";
import { formatPath, type PathSegment, segmentsOf, startsWithSegments } from "../base/path.js";
import type { DocumentSpec, SectionEntry } from "../document/document.js";
import type {
  Branded,
  Child,
  FlowItem,
  InlineItem,
  SourceRow,
  TableNode,
  TableRowNode,
  TextNode,
} from "../document/nodes.js";
import type { Problem } from "../document/origin.js";

type Segments = readonly PathSegment[];
type FlowChildren = readonly Child<FlowItem>[];

export type LocationFacts = Pick<Problem, "originSegments" | "row" | "cell" | "text" | "fontData"> & {
  /** The innermost JSX element. */
  readonly component?: ComponentPlace;
};

/** How far the search has come. */
interface Search {
  readonly facts: LocationFacts;
  /** The part of the path that has not been followed yet. */
  readonly rest: Segments;
  /** Whether a table has been entered since the innermost origin. Only the first table gives the row and the cell. */
  readonly isInTable: boolean;
}

const withFacts = (search: Search, facts: LocationFacts): Search => ({
  ...search,
  facts: { ...search.facts, ...facts },
});
const entering = ({ component }: Branded, search: Search): Search =>
  component ? withFacts(search, { component }) : search;
const after = (search: Search, steps: number): Search => ({ ...search, rest: search.rest.slice(steps) });

/** The error may be that the paragraph is too long to put together, so reading stops after this many characters and spans. */
const MAX_TEXT_LENGTH = 1_000_000;

function textOf(paragraph: readonly InlineItem[]): string {
  let text = "";
  let spans = 0;
  const add = (items: readonly InlineItem[]) => {
    for (const item of items) {
      if (text.length + spans > MAX_TEXT_LENGTH) return;
      if (typeof item === "string") text += item;
      else if (item.kind === "span") {
        spans++;
        add(item.children);
      }
    }
  };
  add(paragraph);
  return text;
}

const inlineBoxes = new WeakMap<TextNode, readonly FlowItem[]>();

const boxesAmong = (items: readonly InlineItem[]): FlowItem[] =>
  items.flatMap((item) => {
    if (typeof item === "string") return [];
    return item.kind === "span" ? boxesAmong(item.children) : item.kind === "inlineBox" ? item.node : [];
  });

function inlineBoxesOf(paragraph: TextNode): readonly FlowItem[] {
  const boxes = inlineBoxes.get(paragraph) ?? boxesAmong(paragraph.items);
  inlineBoxes.set(paragraph, boxes);
  return boxes;
}

/** Skipped values have an index but no row, so the row is at its index or before it. */
function listedRow(rows: readonly SourceRow[], index: number): TableRowNode | undefined {
  let [low, high] = [0, Math.min(index, rows.length - 1)];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if ((rows[middle]?.index ?? index) < index) low = middle + 1;
    else high = middle;
  }
  return rows[low]?.row;
}

/** Values by the steps that lead to them, so that many diagnostics in one long list take linear time. */
class StepIndex<Value> {
  private readonly values = new Map<string, Value[]>();
  private longest = 0;

  add(steps: Segments, value: Value): void {
    const key = formatPath(steps);
    const values = this.values.get(key) ?? [];
    values.push(value);
    this.values.set(key, values);
    this.longest = Math.max(this.longest, steps.length);
  }

  /** The values at the longest start of `path` that has any. */
  find(path: Segments): { values: readonly Value[]; length: number } {
    for (let length = Math.min(this.longest, path.length); length >= 0; length--) {
      const values = this.values.get(formatPath(path.slice(0, length)));
      if (values) return { values, length };
    }
    return { values: [], length: 0 };
  }
}

const childIndexes = new WeakMap<FlowChildren, StepIndex<FlowItem>>();

function inChildren(children: FlowChildren, search: Search): Search {
  let index = childIndexes.get(children);
  if (!index) {
    index = new StepIndex();
    for (const { node, steps: at } of children) index.add(at, node);
    childIndexes.set(children, index);
  }
  const { values: nodes, length } = index.find(search.rest);
  const inner = after(search, length);
  const found = nodes.map((node) => inNode(node, inner));
  // Several children may have the path of their parent, as a list's items do. The path goes on into one of them.
  return (nodes.length === 1 ? found[0] : found.find((each) => each.rest.length < inner.rest.length)) ?? search;
}

function inRow(row: TableRowNode | undefined, outer: Search, givesCell: boolean): Search {
  const search = row ? entering(row, outer) : outer;
  const [index] = search.rest;
  if (typeof index !== "number") return search;
  const inner = withFacts(after(search, 1), givesCell ? { cell: index } : {});
  const cell = row?.cells[index];
  if (cell === undefined) return inner;
  return typeof cell === "string" ? inNode(cell, inner) : inChildren(cell.children, entering(cell, inner));
}

function inTable(table: TableNode, outer: Search): Search {
  const search = { ...outer, isInTable: true };
  const [part, index] = search.rest;
  if (part === "rows" && typeof index === "number") {
    const isOutermost = !outer.isInTable;
    const inner = withFacts(after(search, 2), isOutermost ? { row: index } : {});
    return inRow(table.listedRows && listedRow(table.listedRows, index), inner, isOutermost);
  }
  if (part !== "header" && part !== "continued" && part !== "footer") return search;
  const row = table[part]?.find(({ steps: at }) => startsWithSegments(search.rest, [part, ...at]));
  return row ? inRow(row.node, after(search, 1 + row.steps.length), false) : search;
}

function inNode(node: FlowItem, outer: Search): Search {
  if (typeof node === "string") return withFacts(outer, { text: node });
  const search = entering(
    node,
    node.origin ? { facts: { originSegments: node.origin }, rest: outer.rest, isInTable: false } : outer,
  );
  if (node.kind === "text") {
    const [step, index] = search.rest;
    const box = step === "inline" && typeof index === "number" ? inlineBoxesOf(node)[index] : undefined;
    return box ? inNode(box, after(search, 2)) : withFacts(search, { text: textOf(node.items) });
  }
  if (node.kind === "table") return inTable(node, search);
  return inChildren(node.children, search);
}

function inSection({ section, path, contentPath }: SectionEntry, whole: Segments): LocationFacts {
  const parts = [
    [segmentsOf(contentPath), section.children],
    [[...segmentsOf(path), "header"], section.header],
    [[...segmentsOf(path), "footer"], section.footer],
  ] as const;
  const [start = [], children = []] = parts.find(([each]) => startsWithSegments(whole, each)) ?? [];
  return inChildren(children, entering(section, { facts: {}, rest: whole.slice(start.length), isInTable: false }))
    .facts;
}

export class Locator {
  private readonly sections = new StepIndex<SectionEntry>();

  constructor(private readonly spec: DocumentSpec) {
    for (const entry of spec.sections) this.sections.add(segmentsOf(entry.path || entry.contentPath), entry);
  }

  /** An added font, the base text style or the metadata, which belong to no section. */
  private outsideSections([root, key, ...rest]: Segments): LocationFacts | undefined {
    if (rest.length > 0) return undefined;
    if (root === "options" && key === "text") return {};
    if (root === "fonts" && typeof key === "number") return { fontData: this.spec.fonts[key]?.data };
    const text = root === "metadata" && new Map<unknown, unknown>(Object.entries(this.spec.metadata)).get(key);
    return typeof text === "string" ? { text } : undefined;
  }

  /** What the document has at a path, and the section that it is in. Undefined if the path leads into no content. */
  locate(path: Segments): { facts: LocationFacts; entry: SectionEntry | undefined } | undefined {
    const entry = this.sections.find(path).values.at(-1);
    const facts = entry ? inSection(entry, path) : this.outsideSections(path);
    return facts && { facts, entry };
  }
}
