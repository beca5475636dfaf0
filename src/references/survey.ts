// The one walk over a document before its first page. It finds ids, headings and footnotes, and gives back the same
// content with their numbers and anchors in place. What holds none of them is not copied.

import { invalid } from "../base/check.js";
import type { DiagnosticInit } from "../base/diagnostic.js";
import { checkItems } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { childPath, isTextPosition, segmentsOf } from "../base/path.js";
import { EMPTY_BOX, makeBox } from "../document/box.js";
import { makeText } from "../document/content.js";
import { makeField } from "../document/field.js";
import type {
  BlockSemantics,
  Child,
  FieldNode,
  FlowItem,
  FlowNode,
  FootnoteNode,
  InlineItem,
  ListItemNode,
  MarkupSemantics,
  Works,
} from "../document/nodes.js";
import { makeSpan } from "../document/text.js";
import { Citations } from "./citations.js";
import { contentsOf, type HeadingEntry } from "./contents.js";
import { markOf, noteOf } from "./footnote.js";
import { numberBefore, plainTitle } from "./heading.js";
import { Renamer } from "./markup-ids.js";
import type { ReferenceRegistry } from "./registry.js";
import type { Scope } from "./scope.js";
import { having, mapped } from "./sharing.js";
import { TableSurvey } from "./tables.js";

export interface SurveyHost {
  tick(): void;
  report(diagnostic: DiagnosticInit): void;
  hasFont(family: string): boolean;
}

const idIn = ({ ids }: Scope, name: string) => ids?.find((each) => each.has(name))?.get(name) ?? name;

const NO_NOTES = {
  repeats: "what repeats on each page: a header, a footer, a watermark, or a continued or carried row",
  sheet: "a page of fixed()",
  footnote: "another footnote",
  marker: "a list's marker",
};

export function misplacedFootnote(path: Path, within: keyof typeof NO_NOTES): Error {
  return invalid(
    path,
    `A footnote cannot stand in ${NO_NOTES[within]}.`,
    "write the note as ordinary text, with sup() for its mark.",
  );
}

function hasText(items: readonly InlineItem[]): boolean {
  return items.some((item) =>
    typeof item === "object" && item.kind === "span" ? hasText(item.children) : item !== "",
  );
}

export class Survey {
  /** Whether any rows come from a function, so that more may come to light. */
  isOpen = false;
  /** The deepest level that any contents list. */
  private listedLevels = 0;
  /** What must wait for all ids and headings, until the walk has ended. */
  private unfilled: (() => void)[] | undefined = [];
  /** The headings that contents may list, for each group, and the groups that have contents. */
  private readonly listed: HeadingEntry[][] = [];
  private readonly groupsWithContents = new Set<number>();
  /** How many nodes the walk is inside, and how many items it has met. */
  level = 0;
  private items = 0;
  private notesInParagraph = 0;
  private followsMark = false;
  /** The levels of the headings that the walk is under, each with the level that it is tagged with. */
  private readonly outline: { readonly level: number; readonly tagged: number }[] = [];
  private readonly citations = new Citations();
  private readonly tables = new TableSurvey(this);
  private readonly renamer: Renamer;

  constructor(
    private readonly registry: ReferenceRegistry,
    private readonly host: SurveyHost,
  ) {
    this.renamer = new Renamer(registry);
  }

  end(): void {
    this.citations.settle();
    for (const fill of this.unfilled ?? []) fill();
    this.unfilled = undefined;
    if (!this.isOpen) this.registry.check(false);
  }

  /** A node that is used twice at each of sixty levels is small, and its document is not. */
  tally(count: number, path: Path): void {
    if (this.unfilled) checkItems((this.items += count), path);
  }

  children(children: readonly Child<FlowItem>[], path: Path, scope: Scope): readonly Child<FlowItem>[] {
    this.tally(children.length, path);
    this.level++;
    const surveyed = mapped(children, (child) =>
      typeof child.node === "string"
        ? child
        : having(child, "node", this.node(child.node, childPath(path, child.steps), scope)),
    );
    this.level--;
    return surveyed;
  }

  /** Walks what is inside a node. Only paragraphs, tables and markers have anything that is not among their `children`. */
  private content(node: FlowNode, path: Path, scope: Scope): FlowNode {
    if (node.kind === "table") return this.tables.table(node, path, scope);
    if (node.kind === "item" && node.nests) return this.item(node, path, scope);
    if (node.kind !== "text") return having(node, "children", this.children(node.children, path, scope));
    this.notesInParagraph = 0;
    this.followsMark = false;
    if (node.depth === 1) this.tally(node.items.length, path);
    return node.depth === 1 ? node : having(node, "items", this.inline(node.items, path, scope));
  }

  /** A marker of the caller's own may refer to things, as any text may. It is the same however deep its list is. */
  private item(node: ListItemNode, path: Path, scope: Scope): ListItemNode {
    const { own: given } = node.marker(0);
    const isPlain = typeof given === "string" || given.depth === 1;
    const own = isPlain
      ? undefined
      : having(given, "items", this.inline(given.items, childPath(path, "marker"), { ...scope, within: "marker" }));
    const item = having(node, "children", this.children(node.children, path, scope));
    return own ? { ...item, marker: (nesting) => ({ own, all: node.marker(nesting).all }) } : item;
  }

  /** Takes note of a node's link. In markup, one that leads nowhere is taken away once the walk has ended. */
  private linked<T extends { readonly link?: string | undefined }>(node: T, path: Path, scope: Scope): T {
    if (!node.link?.startsWith("#")) return node;
    const id = idIn(scope, node.link.slice(1));
    if (!scope.ids) {
      this.registry.refer(id, path);
      return node;
    }
    const copy: T & { link: string | undefined } = { ...node, link: `#${id}` };
    this.later(() => {
      if (this.registry.has(id)) return this.registry.refer(id, path);
      copy.link = undefined;
      const message = `Nothing has the id "${id}", so the link to it is plain text.`;
      this.host.report({ level: "warning", type: "link_ignored", message, path });
    });
    return copy;
  }

  private later(work: () => void): void {
    if (this.unfilled) this.unfilled.push(work);
    else work();
  }

  private field(node: FieldNode, path: Path, scope: Scope): InlineItem {
    if (node.field === "citation") return this.citations.cite(node.citation, path);
    if (node.field === "ownNumber") {
      if (scope.number) return makeField({ field: "counted", value: scope.number });
      const hint = 'pass an id, or give a block round it the option { counter: "name" }.';
      throw invalid(path, "numberOf() has no id, and nothing round it has a number.", hint);
    }
    if (!("id" in node)) return node;
    const id = idIn(scope, node.id);
    if (!node.orNothing) this.registry.refer(id, path);
    return having(node, "id", id);
  }

  private inline(items: readonly InlineItem[], path: Path, scope: Scope): readonly InlineItem[] {
    this.tally(items.length, path);
    return mapped(items, (item) => {
      this.host.tick();
      const { followsMark } = this;
      if (typeof item === "string" ? item !== "" : item.kind !== "span" && item.kind !== "footnote")
        this.followsMark = false;
      if (typeof item === "string" || item.kind === "inlinePicture") return item;
      if (item.kind === "span")
        return this.linked(having(item, "children", this.inline(item.children, path, scope)), path, scope);
      if (item.kind === "footnote") {
        const mark = this.footnote(item, path, scope);
        this.followsMark = true;
        // Two marks in a row must not read as one number.
        return followsMark ? makeSpan([",", ...mark.children], mark.style, mark.link) : mark;
      }
      return this.field(item, path, scope);
    });
  }

  private footnote(node: FootnoteNode, paragraph: Path, scope: Scope) {
    if (scope.within !== "flow") {
      throw misplacedFootnote(paragraph, scope.within);
    }
    const index = this.notesInParagraph;
    const at = childPath(paragraph, ["footnotes", index]);
    const anchor = this.registry.makeAnchor();
    const number = scope.counters.next("footnote");
    const children = this.children(node.children, at, { ...scope, within: "footnote" });
    const id = node.id && idIn(scope, node.id);
    if (id !== undefined) this.registry.declare(id, { path: at, number });
    this.registry.footnotes.set(`#${anchor}`, {
      node: noteOf({ ...node, children, id }, anchor, number),
      steps: segmentsOf(at),
    });
    this.notesInParagraph = index + 1;
    return markOf(anchor, number);
  }

  private count(kind: string, level: number, path: Path, { counters }: Scope): () => string {
    if (!counters.isOvertaken(kind)) return counters.next(kind, level);
    const summary =
      "This is numbered, in rows that come from a function, but a later number was needed before they were read.";
    throw invalid(path, summary, "pass the rows as an array.");
  }

  private enterMarkup(semantics: MarkupSemantics, path: Path, scope: Scope): Scope {
    for (const { families, diagnostic } of semantics.fonts)
      if (!families.some(this.host.hasFont))
        this.host.report({ ...diagnostic, path: childPath(path, segmentsOf(diagnostic.path)) });
    return { ...scope, ids: [this.renamer.enter(semantics), ...(scope.ids ?? [])] };
  }

  /** The level that a heading is tagged with. */
  private enterHeading(level: number, scope: Scope): number {
    while ((this.outline.at(-1)?.level ?? 0) >= level) this.outline.pop();
    const tagged = scope.ids ? Math.min(level, (this.outline.at(-1)?.tagged ?? 0) + 1) : level;
    this.outline.push({ level, tagged });
    return tagged;
  }

  private bibliography(block: FlowNode, works: Works, path: Path, scope: Scope): FlowNode {
    const children = [...block.children];
    this.citations.list(works, path, (entries) => {
      for (const entry of this.children(entries, path, scope)) children.push(entry);
    });
    return { ...block, children };
  }

  private node(node: FlowNode, path: Path, outer: Scope): FlowNode {
    this.host.tick();
    if (node.box === EMPTY_BOX) return this.content(node, path, outer);
    const { semantics, counter, diagnostics } = node.box;
    const scope = semantics?.is === "markup" ? this.enterMarkup(semantics, path, outer) : outer;
    const id = node.box.id && idIn(scope, node.box.id);
    // A path that is only a place in some text goes on from the node's.
    for (const each of diagnostics ?? []) {
      const steps = segmentsOf(each.path);
      this.host.report(steps.every(isTextPosition) ? { ...each, path: childPath(path, steps) } : each);
    }
    const isHeading = semantics?.is === "heading" && scope.within !== "repeats";
    const counted = counter === undefined ? undefined : this.count(`counter ${counter}`, 1, path, scope);
    const number = isHeading && semantics.numbered ? this.count("heading", semantics.level, path, scope) : undefined;
    if (id !== undefined) this.registry.declare(id, { path, number: number ?? counted });
    const inner = this.content(node, path, counted ? { ...scope, number: counted } : scope);
    const titled = isHeading ? this.heading(inner, semantics, id, number, path, scope) : undefined;
    const anchor = titled?.anchor ?? id;
    const box =
      anchor === undefined ? node.box : makeBox({ ...node.box, anchor, semantics: titled?.semantics ?? semantics });
    const result = having(
      titled ? { ...inner, children: titled.children } : inner,
      "box",
      this.linked(box, path, scope),
    );
    if (semantics?.is === "bibliography") return this.bibliography(result, semantics.works, path, scope);
    return semantics?.is === "contents" ? this.contents(result, semantics.levels, path, scope.group) : result;
  }

  /** Registers a heading, and returns its anchor, the level that it is tagged with, and its title with its number. */
  private heading(
    { children: [first] }: FlowNode,
    semantics: Extract<BlockSemantics, { is: "heading" }>,
    id: string | undefined,
    number: (() => string) | undefined,
    path: Path,
    scope: Scope,
  ) {
    if (typeof first?.node !== "object" || first.node.kind !== "text") return undefined;
    const { level, listed } = semantics;
    if (!this.unfilled && listed && level <= this.listedLevels) {
      throw invalid(
        path,
        "The contents cannot list a heading in rows that come from a function.",
        "pass the rows as an array, or give the heading { toc: false }.",
      );
    }
    const anchor = id ?? this.registry.makeAnchor();
    const title = plainTitle(first.node.items);
    if (number || hasText(title)) {
      const entry = { anchor, level, listed, number, title };
      this.registry.headings.set(anchor, entry);
      if (id === undefined) this.registry.declare(anchor, { path, number });
      if (listed) (this.listed[scope.group] ??= []).push(entry);
    }
    const text = makeText([...numberBefore(number), ...first.node.items], first.node.style);
    const tagged = { ...semantics, level: this.enterHeading(level, scope) };
    return { anchor, semantics: tagged, children: [{ ...first, node: text }] };
  }

  /** One table of contents lists the whole document. Where several groups have one, each lists its own. */
  private contents(block: FlowNode, levels: number, path: Path, group: number): FlowNode {
    this.groupsWithContents.add(group);
    const children = [...block.children];
    const fill = () => {
      const own = this.groupsWithContents.size > 1 ? this.listed[group] : undefined;
      const entries = (own ?? this.listed.flat()).filter(({ level }) => level <= levels);
      for (const { anchor } of entries) this.registry.refer(anchor, path);
      for (const entry of contentsOf(entries)) children.push(entry);
    };
    this.listedLevels = Math.max(this.listedLevels, levels);
    this.later(fill);
    return { ...block, children };
  }
}
