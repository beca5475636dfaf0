// Collects a document's headings, for its bookmarks, its tags and its tables of contents.
import { invalid } from "../base/check.js";
import type { Path } from "../base/path.js";
import { makeText } from "../document/content.js";
import type { BlockSemantics, FlowNode, InlineItem } from "../document/nodes.js";
import { type HeadingEntry, makeContentsLines, numberPrefix, withoutLinks } from "./contents.js";
import type { LazyNumber } from "./numbering.js";
import type { ReferenceRegistry } from "./registry.js";

/** Where a heading stands in the document. */
interface HeadingPlace {
  readonly id: string | undefined;
  readonly number: LazyNumber | undefined;
  readonly path: Path;
  /** The index of its group of pages. */
  readonly group: number;
  readonly isVisible: boolean;
  readonly isInMarkup: boolean;
  /** Such a row is read during layout, when the contents are already filled. */
  readonly isInLazyRow: boolean;
}

function hasText(items: readonly InlineItem[]): boolean {
  return items.some((item) =>
    typeof item === "object" && item.kind === "span" ? hasText(item.children) : item !== "",
  );
}

export class Headings {
  /** For each group of pages, the headings that a table of contents may list. */
  private readonly listed: HeadingEntry[][] = [];
  private readonly groupsWithContents = new Set<number>();
  /** The deepest heading level that any table of contents lists. */
  private maxListedLevel = 0;
  /** The headings that the current node is under, outermost first. */
  private readonly outline: { readonly level: number; readonly tagLevel: number }[] = [];

  constructor(private readonly registry: ReferenceRegistry) {}

  /** Registers a heading. Returns its anchor, its semantics with the level of its tag, and its title with its number. */
  add({ children: [first] }: FlowNode, semantics: Extract<BlockSemantics, { is: "heading" }>, place: HeadingPlace) {
    if (typeof first?.node !== "object" || first.node.kind !== "text") return undefined;
    const { id, number, path } = place;
    const { level } = semantics;
    const listed = semantics.listed && place.isVisible;
    if (place.isInLazyRow && listed && level <= this.maxListedLevel) {
      throw invalid(
        path,
        "The contents cannot list a heading in rows that come from a function.",
        "pass the rows as an array, or give the heading { toc: false }.",
      );
    }
    const anchor = id ?? this.registry.makeAnchor();
    const title = withoutLinks(first.node.items);
    if (number || hasText(title)) {
      const entry = { anchor, level, listed, number, title };
      this.registry.headings.set(anchor, entry);
      if (id === undefined) this.registry.declare(anchor, { path, number });
      if (listed) (this.listed[place.group] ??= []).push(entry);
    }
    const text = makeText([...numberPrefix(number), ...first.node.items], first.node.style);
    const tagged = { ...semantics, level: this.addToOutline(level, place.isInMarkup) };
    return { anchor, semantics: tagged, children: [{ ...first, node: text }] };
  }

  /** Returns the level of the heading's tag. PDF/UA forbids skipping a level, so in markup an h3 under an h1 is tagged H2. */
  private addToOutline(level: number, isInMarkup: boolean): number {
    while ((this.outline.at(-1)?.level ?? 0) >= level) this.outline.pop();
    const tagLevel = isInMarkup ? Math.min(level, (this.outline.at(-1)?.tagLevel ?? 0) + 1) : level;
    this.outline.push({ level, tagLevel });
    return tagLevel;
  }

  /**
   * Registers a table of contents, and returns a function that makes its lines once all headings are known. It lists the
   * whole document. If several groups of pages have one, each lists only its own group.
   */
  addContents(maxLevel: number, group: number, path: Path) {
    this.groupsWithContents.add(group);
    this.maxListedLevel = Math.max(this.maxListedLevel, maxLevel);
    return () => {
      const ofGroup = this.groupsWithContents.size > 1 ? this.listed[group] : undefined;
      const entries = (ofGroup ?? this.listed.flat()).filter(({ level }) => level <= maxLevel);
      for (const { anchor } of entries) this.registry.addReference(anchor, path);
      return makeContentsLines(entries);
    };
  }
}
