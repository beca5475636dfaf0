// The one pass over a document before layout. It does everything that depends on the rest of the document:
//
// - It numbers headings, figures and footnotes (numbering.ts), and the items of lists (outline-numbers.ts).
// - It records ids, headings and references in the registry (registry.ts), and gives boxes their anchors.
// - It replaces each footnote by its mark (footnotes.ts), and each citation by a field (citations.ts).
// - It fills each table of contents (headings.ts) and bibliography. That is deferred until every node has been visited.
//
// Nodes are immutable, so each `visit…` method returns a changed copy, or the same node if nothing in it changed.
//
// A table's rows may come from a function. These "lazy rows" are read only during layout, so the pass wraps their
// source and visits each row as it is read. By then the pass has finished, so such a row cannot add to the contents or
// to a bibliography.

import { invalid } from "../base/check.js";
import type { DiagnosticInit } from "../base/diagnostic.js";
import { checkItems, LIMITS, limitExceeded } from "../base/limits.js";
import { MIN_OPACITY } from "../base/paint.js";
import { childPath, isTextPosition, type Path, pathOf, segmentsOf } from "../base/path.js";
import { EMPTY_BOX, makeBox } from "../document/box.js";
import type { DocumentSpec, SectionEntry } from "../document/document.js";
import { makeField } from "../document/field.js";
import type {
  BibliographySource,
  BlockSemantics,
  CarrySpec,
  Child,
  FieldNode,
  FlowItem,
  FlowNode,
  FootnoteNode,
  InlineBoxNode,
  InlineItem,
  ListItemNode,
  ListSpec,
  MarkupSemantics,
  SourceRow,
  SpanNode,
  TableNode,
  TableRowNode,
} from "../document/nodes.js";
import { listedSource } from "../document/row-source.js";
import { DEFAULT_TEMPLATE } from "../document/template.js";
import { makeSpan } from "../document/text.js";
import { CitationResolver } from "./citations.js";
import { makeFootnoteBody, makeFootnoteMark, misplacedFootnote, type PlaceWithoutFootnotes } from "./footnotes.js";
import { Headings } from "./headings.js";
import { type IdsByName, MarkupIds, resolveId } from "./markup-ids.js";
import { Counters, type LazyNumber } from "./numbering.js";
import { ListNumbers, type ListScope, numberHeading, OUTSIDE_LISTS } from "./outline-numbers.js";
import type { ReferenceRegistry } from "./registry.js";

/** What the pass needs from the render. */
export interface ReferenceHost {
  /** Throws if the render has run out of time. */
  tick(): void;
  report(diagnostic: DiagnosticInit): void;
  hasFont(family: string): boolean;
}

/** What a node inherits from its position in the document. */
interface ReferenceScope {
  /** "repeated" is content that is laid out again for each page, such as a header. */
  readonly place: "flow" | PlaceWithoutFootnotes;
  readonly counters: Counters;
  /** The index of the group of pages. Each `restartNumbering` starts a new one. */
  readonly group: number;
  /** The number of the innermost figure or other counted node, which `numberOf()` without an id shows. */
  readonly number?: LazyNumber;
  /** The full number of the innermost numbered list item. */
  readonly itemNumber?: LazyNumber | undefined;
  /** Undefined outside lists. Lists in a table or a footnote start anew. */
  readonly lists?: ListScope | undefined;
  /** Only inside Markdown or HTML. */
  readonly markupIds?: IdsByName;
  /** The product of the opacities round it. The contents leave out a heading that is too faint to be seen. */
  readonly opacity?: number;
}

/** Resolves a node that is made during layout, and repeats on each page. `ids` has the id for each name in its links. */
export type RepeatedResolver = (node: FlowNode, path: Path, ids: ReadonlyMap<string, string>) => FlowNode;

/** Returns the document with its numbers, anchors, contents and citations in place, and fills the registry. */
export function resolveReferences(spec: DocumentSpec, registry: ReferenceRegistry, host: ReferenceHost) {
  const resolver = new ReferenceResolver(registry, host);
  const flowRegions = flowRegionNames(spec);
  let counters = new Counters();
  let group = 0;
  const sections = spec.sections.map((entry): SectionEntry => {
    const { section, path, contentPath, isFixedPage } = entry;
    if (section.restartNumbering) [counters, group] = [new Counters(), group + 1];
    const place = isFixedPage ? "fixedPage" : flowRegions.has(section.region) ? "flow" : "repeated";
    const [header, footer] = (["header", "footer"] as const).map(
      (key) =>
        section[key] &&
        resolver.visitChildren(section[key], childPath(path, key), { counters, group, place: "repeated" }),
    );
    const children = resolver.visitChildren(section.children, contentPath, { counters, group, place });
    return { ...entry, section: { ...section, header, footer, children } };
  });
  resolver.finish();
  const resolveRepeated: RepeatedResolver = (node, path, ids) =>
    resolver.visitNode(node, path, { counters, group, place: "repeated", markupIds: [ids] });
  return { spec: { ...spec, sections }, resolveRepeated, hasLazyRows: resolver.hasLazyRows };
}

/** The names and roles of the regions that flow, on any of the document's templates. */
function flowRegionNames({ templates, sections }: DocumentSpec): Set<string> {
  const ofSections = sections.flatMap(({ section: { pageTemplate } }) =>
    typeof pageTemplate === "object" ? pageTemplate : [],
  );
  const regions = [...new Set([DEFAULT_TEMPLATE, ...templates, ...ofSections])].flatMap((template) => template.regions);
  return new Set(regions.flatMap(({ anchor, name, role }) => (anchor === "flow" ? [name, role] : [])));
}

/** Like `items.map(change)`, but returns the same array if no item changes. */
function mapIfChanged<T>(items: readonly T[], change: (item: T, index: number) => T): readonly T[] {
  let copy: T[] | undefined;
  items.forEach((item, index) => {
    const changed = change(item, index);
    if (changed !== item) (copy ??= [...items])[index] = changed;
  });
  return copy ?? items;
}

/** Like `{ ...object, [key]: value }`, but returns the same object if it has that value already. */
function withProperty<T, Key extends keyof T>(object: T, key: Key, value: T[Key]): T {
  return object[key] === value ? object : { ...object, [key]: value };
}

class ReferenceResolver {
  /** Work that needs all ids and headings. It is undefined once the pass has finished. */
  private deferred: (() => void)[] | undefined = [];
  hasLazyRows = false;
  /** How many nodes enclose the one that is being visited. */
  private depth = 0;
  private itemCount = 0;

  private footnotesInParagraph = 0;
  private boxesInParagraph = 0;
  private followsFootnoteMark = false;

  private readonly headings: Headings;
  private readonly markupIds: MarkupIds;
  /** The numbers of each list, in the place where it was visited last. */
  private readonly listNumbers = new WeakMap<ListSpec, ListNumbers>();
  private readonly citations = new CitationResolver();

  constructor(
    private readonly registry: ReferenceRegistry,
    private readonly host: ReferenceHost,
  ) {
    this.headings = new Headings(registry);
    this.markupIds = new MarkupIds(registry);
  }

  finish(): void {
    this.citations.resolve();
    for (const work of this.deferred ?? []) work();
    this.deferred = undefined;
    // Lazy rows may still declare ids. The paginator checks all references again after the last page.
    if (!this.hasLazyRows) this.registry.checkReferences({ mustBeOnPage: false });
  }

  private defer(work: () => void): void {
    if (this.deferred) this.deferred.push(work);
    else work();
  }

  /**
   * Limits the size of the whole document. Nodes can be shared, so 60 blocks that each hold the next one twice take
   * little memory, but make 2^60 items. Lazy rows are not counted, since there may be any number of them.
   */
  private countItems(count: number, path: Path): void {
    if (this.deferred) checkItems((this.itemCount += count), path);
  }

  // Flow nodes

  visitChildren(children: readonly Child<FlowItem>[], path: Path, scope: ReferenceScope): readonly Child<FlowItem>[] {
    this.countItems(children.length, path);
    this.depth++;
    const resolved = mapIfChanged(children, (child) =>
      typeof child.node === "string"
        ? child
        : withProperty(child, "node", this.visitNode(child.node, childPath(path, child.steps), scope)),
    );
    this.depth--;
    return resolved;
  }

  /** Handles what a node's box asks for: its id, its number, its link and its diagnostics. */
  visitNode(node: FlowNode, path: Path, outer: ReferenceScope): FlowNode {
    this.host.tick();
    if (node.box === EMPTY_BOX) return this.visitContent(node, path, outer);
    const { semantics, counter, diagnostics } = node.box;
    const inherited = node.box.opacity < 1 ? { ...outer, opacity: (outer.opacity ?? 1) * node.box.opacity } : outer;
    const scope = semantics?.is === "markup" ? this.enterMarkup(semantics, path, inherited) : inherited;
    const id = node.box.id && resolveId(scope.markupIds, node.box.id);
    for (const diagnostic of diagnostics ?? []) {
      // A path that is empty, or is only a line and a column, is relative to the node.
      const steps = segmentsOf(diagnostic.path);
      this.host.report(steps.every(isTextPosition) ? { ...diagnostic, path: childPath(path, steps) } : diagnostic);
    }

    const isHeading = semantics?.is === "heading" && scope.place !== "repeated";
    const counterNumber = counter === undefined ? undefined : this.nextNumber(`counter ${counter}`, 1, path, scope);
    const headingNumber = isHeading && semantics.numbered ? this.nextHeadingNumber(semantics, path, scope) : undefined;
    if (id !== undefined)
      this.registry.declare(id, { path, number: headingNumber?.full ?? counterNumber, itemNumber: scope.itemNumber });

    const visited = this.visitContent(node, path, counterNumber ? { ...scope, number: counterNumber } : scope);
    const heading = isHeading
      ? this.headings.add(visited, semantics, {
          id,
          number: headingNumber?.label,
          path,
          group: scope.group,
          isVisible: (scope.opacity ?? 1) >= MIN_OPACITY,
          isInMarkup: scope.markupIds !== undefined,
          isInLazyRow: !this.deferred,
        })
      : undefined;
    const anchor = heading?.anchor ?? id;
    const box =
      anchor === undefined ? node.box : makeBox({ ...node.box, anchor, semantics: heading?.semantics ?? semantics });
    const result = withProperty(
      heading ? { ...visited, children: heading.children } : visited,
      "box",
      this.resolveLink(box, path, scope),
    );
    if (semantics?.is === "bibliography") return this.addBibliography(result, semantics.works, path, scope);
    return semantics?.is === "contents" ? this.addContents(result, semantics.levels, path, scope.group) : result;
  }

  /** Visits what is inside a node. Only paragraphs, tables and list items have content that is not in `children`. */
  private visitContent(node: FlowNode, path: Path, scope: ReferenceScope): FlowNode {
    if (node.kind === "table") return this.visitTable(node, path, scope.lists ? { ...scope, lists: undefined } : scope);
    if (node.kind === "item" && node.place) return this.visitListItem(node, node.place, path, scope);
    if (node.kind !== "text") return withProperty(node, "children", this.visitChildren(node.children, path, scope));
    this.footnotesInParagraph = 0;
    this.boxesInParagraph = 0;
    this.followsFootnoteMark = false;
    if (node.depth > 1) return withProperty(node, "items", this.visitInline(node.items, path, scope));
    // A paragraph of depth 1 holds only strings.
    this.countItems(node.items.length, path);
    return node;
  }

  private visitListItem(
    written: ListItemNode,
    { list, index }: NonNullable<ListItemNode["place"]>,
    path: Path,
    outer: ReferenceScope,
  ): ListItemNode {
    const numbers =
      (index > 0 && this.listNumbers.get(list)) ||
      new ListNumbers(list, outer.lists ?? OUTSIDE_LISTS, outer.counters.lastHeading, path);
    this.listNumbers.set(list, numbers);
    const node = numbers.withLabel(written, index);
    const lists = numbers.scopeOf(index);
    const scope = { ...outer, lists, itemNumber: lists.items.at(-1)?.full ?? outer.itemNumber };
    // A custom marker may hold references, as any text may.
    const label = list.customMarkers[index];
    const resolved =
      typeof label !== "object" || label.depth === 1
        ? undefined
        : withProperty(
            label,
            "items",
            this.visitInline(label.items, childPath(path, "marker"), { ...scope, place: "marker" }),
          );
    const item = withProperty(node, "children", this.visitChildren(node.children, path, scope));
    if (!resolved) return item;
    return { ...item, marker: (listDepth) => ({ label: resolved, allLabels: node.marker(listDepth).allLabels }) };
  }

  private nextHeadingNumber(
    { level, numbering }: Extract<BlockSemantics, { is: "heading" }>,
    path: Path,
    scope: ReferenceScope,
  ) {
    const { counters } = scope;
    if (numbering?.isByLevel) counters.headingNumbering = numbering;
    const number = numberHeading(
      this.nextNumber("heading", level, path, scope),
      numbering ?? counters.headingNumbering,
    );
    counters.lastHeading = number;
    return number;
  }

  private nextNumber(kind: string, level: number, path: Path, { counters }: ReferenceScope): LazyNumber {
    if (!counters.isTooLate(kind)) return counters.next(kind, level);
    const summary =
      "This is numbered, in rows that come from a function, but a later number was needed before they were read.";
    throw invalid(path, summary, "pass the rows as an array.");
  }

  // Inline nodes

  private visitInline(items: readonly InlineItem[], path: Path, scope: ReferenceScope): readonly InlineItem[] {
    this.countItems(items.length, path);
    return mapIfChanged(items, (item) => {
      this.host.tick();
      const { followsFootnoteMark } = this;
      if (typeof item === "string" ? item !== "" : item.kind !== "span" && item.kind !== "footnote")
        this.followsFootnoteMark = false;
      if (typeof item === "string" || item.kind === "inlinePicture") return item;
      if (item.kind === "inlineBox") return this.visitInlineBox(item, path, scope);
      if (item.kind === "field") return this.visitField(item, path, scope);
      if (item.kind === "span") {
        const span = withProperty(item, "children", this.visitInline(item.children, path, scope));
        return this.resolveLink(span, path, scope);
      }
      const mark = this.visitFootnote(item, path, scope);
      this.followsFootnoteMark = true;
      // The marks 1 and 2 in a row must not read as 12.
      return followsFootnoteMark ? makeSpan([",", ...mark.children], mark.style, mark.link) : mark;
    });
  }

  private visitInlineBox(item: InlineBoxNode, paragraphPath: Path, scope: ReferenceScope): InlineBoxNode {
    const { boxesInParagraph: index, footnotesInParagraph } = this;
    this.depth++;
    const node = this.visitNode(item.node, childPath(paragraphPath, ["inline", index]), scope);
    this.depth--;
    // The box's own paragraphs have reset the counts.
    this.boxesInParagraph = index + 1;
    this.footnotesInParagraph = footnotesInParagraph;
    this.followsFootnoteMark = false;
    return { ...item, node, index };
  }

  private visitField(node: FieldNode, path: Path, scope: ReferenceScope): InlineItem {
    if (node.field === "citation") return this.citations.addCitation(node.citation, path);
    if (node.field === "ownNumber") {
      const value = scope.number ?? scope.itemNumber;
      if (value) return makeField({ field: "counted", value });
      const hint = 'pass an id, or give a block round it the option { counter: "name" }.';
      throw invalid(path, "numberOf() has no id, and nothing round it has a number.", hint);
    }
    if (!("id" in node)) return node;
    const id = resolveId(scope.markupIds, node.id);
    if (!node.isOptional) this.registry.addReference(id, path);
    return withProperty(node, "id", id);
  }

  /** Puts the note in the registry, and returns the mark that takes its place in the text. */
  private visitFootnote(node: FootnoteNode, paragraphPath: Path, scope: ReferenceScope): SpanNode {
    if (scope.place !== "flow") throw misplacedFootnote(paragraphPath, scope.place);
    const { footnotesInParagraph: index, boxesInParagraph } = this;
    const path = childPath(paragraphPath, ["footnotes", index]);
    const anchor = this.registry.makeAnchor();
    const number = scope.counters.next("footnote");
    const children = this.visitChildren(node.children, path, { ...scope, place: "footnote", lists: undefined });
    const id = node.id && resolveId(scope.markupIds, node.id);
    if (id !== undefined) this.registry.declare(id, { path, number });
    this.registry.footnotes.set(`#${anchor}`, {
      node: makeFootnoteBody({ ...node, children, id }, anchor, number),
      steps: segmentsOf(path),
    });
    // The note's own paragraphs have reset the counts.
    this.footnotesInParagraph = index + 1;
    this.boxesInParagraph = boxesInParagraph;
    return node.call ? makeSpan(node.call, {}, `#${anchor}`) : makeFootnoteMark(anchor, number);
  }

  /** Records the link of a span or a box. In Markdown or HTML, a link to an unknown id is removed, with a warning. */
  private resolveLink<T extends { readonly link?: string | undefined }>(
    owner: T,
    path: Path,
    scope: ReferenceScope,
  ): T {
    if (!owner.link?.startsWith("#")) return owner;
    const id = resolveId(scope.markupIds, owner.link.slice(1));
    if (!scope.markupIds) {
      this.registry.addReference(id, path);
      return owner;
    }
    const copy: T & { link: string | undefined } = { ...owner, link: `#${id}` };
    this.defer(() => {
      if (this.registry.has(id)) return this.registry.addReference(id, path);
      copy.link = undefined;
      const message = `Nothing has the id "${id}", so the link to it is plain text.`;
      this.host.report({ level: "warning", type: "link_ignored", message, path });
    });
    return copy;
  }

  /** Markdown and HTML are written without knowing the document's ids or fonts. */
  private enterMarkup({ ids, fonts }: MarkupSemantics, path: Path, scope: ReferenceScope): ReferenceScope {
    for (const { families, diagnostic } of fonts)
      if (!families.some(this.host.hasFont))
        this.host.report({ ...diagnostic, path: childPath(path, segmentsOf(diagnostic.path)) });
    return { ...scope, markupIds: [this.markupIds.enter(ids), ...(scope.markupIds ?? [])] };
  }

  private addContents(block: FlowNode, maxLevel: number, path: Path, group: number): FlowNode {
    const children = [...block.children];
    const makeLines = this.headings.addContents(maxLevel, group, path);
    this.defer(() => {
      for (const line of makeLines()) children.push(line);
    });
    return { ...block, children };
  }

  private addBibliography(block: FlowNode, works: BibliographySource, path: Path, scope: ReferenceScope): FlowNode {
    const children = [...block.children];
    this.citations.addBibliography(works, path, (entries) => {
      for (const entry of this.visitChildren(entries, path, scope)) children.push(entry);
    });
    return { ...block, children };
  }

  // Tables

  private visitTable(node: TableNode, path: Path, scope: ReferenceScope): TableNode {
    const header = this.visitRowGroup(node.header, childPath(path, "header"), scope);
    const continued =
      node.continued &&
      this.visitRowGroup(node.continued, childPath(path, "continued"), { ...scope, place: "repeated" });
    const bodyScope = node.listedRows ? scope : { ...scope, counters: scope.counters.forLazyRows() };
    const visitBodyRow = (source: SourceRow) => {
      const row = this.visitRow(source.row, () => childPath(path, ["rows", source.index]), bodyScope);
      return withProperty(source, "row", row);
    };
    const { depth } = this;
    this.countItems(node.listedRows?.length ?? 0, path);
    // A table of depth 2 or less holds only strings.
    const listedRows =
      node.listedRows && (node.depth <= 2 ? node.listedRows : mapIfChanged(node.listedRows, visitBodyRow));
    this.hasLazyRows ||= !listedRows;
    const open: TableNode["open"] = (tablePath) => {
      if (listedRows) return listedSource(listedRows);
      const source = node.open(tablePath);
      const read = () => {
        const next = source.read();
        if (typeof next !== "object") return next;
        this.resumeAtDepth(depth, next.row, path);
        return visitBodyRow(next);
      };
      return { ...source, read };
    };
    const footer = this.visitRowGroup(node.footer, childPath(path, "footer"), scope);
    const carry = node.carry && this.wrapCarry(node.carry, scope);
    return { ...node, header, continued, listedRows, open, footer, carry };
  }

  private visitRowGroup(
    rows: readonly Child<TableRowNode>[],
    path: Path,
    scope: ReferenceScope,
  ): readonly Child<TableRowNode>[] {
    return mapIfChanged(rows, (child) => {
      const row = this.visitRow(child.node, () => childPath(path, child.steps), scope);
      return withProperty(child, "node", row);
    });
  }

  /** Most rows of a long table hold only strings. They return at once, without even making their path. */
  private visitRow(row: TableRowNode, makePath: () => Path, scope: ReferenceScope): TableRowNode {
    if (row.depth <= 1) return row;
    const cells = mapIfChanged(row.cells, (cell, index) =>
      typeof cell === "string"
        ? cell
        : withProperty(cell, "children", this.visitChildren(cell.children, childPath(makePath(), index), scope)),
    );
    return withProperty(row, "cells", cells);
  }

  /** The rows of a carried sum are made during layout, so they are visited then. */
  private wrapCarry(carry: CarrySpec, scope: ReferenceScope): CarrySpec {
    const { depth } = this;
    const wrap = (makeRows: CarrySpec["forward"]) => (sum: unknown, path: Path) => {
      const rows = makeRows(sum, path);
      for (const { node } of rows) this.resumeAtDepth(depth, node, path);
      return this.visitRowGroup(rows, path, { ...scope, place: "repeated" });
    };
    return { ...carry, forward: wrap(carry.forward), brought: wrap(carry.brought) };
  }

  /**
   * Prepares to visit a row that a callback made. The builder could not count its depth, so the limit is checked here.
   */
  private resumeAtDepth(tableDepth: number, row: TableRowNode, path: Path): void {
    // The row is a level too, as it is for the builder.
    this.depth = tableDepth + 1;
    if (row.depth <= 1 || tableDepth + row.depth <= LIMITS.nesting) return;
    const shortPath = pathOf(...segmentsOf(path).slice(0, 20));
    throw limitExceeded("nesting", "The depth of nesting", shortPath, "does a table's row hold that table?");
  }
}
