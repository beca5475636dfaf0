// The ids, headings and footnotes of one render, and the pages that they are on.
//
// resolve.ts fills the registry before layout. The paginator then adds each finished page, and asks for the values of
// fields such as `numberOf` and `pageOf`. An anchor is a name that a link can lead to: the caller's id, or a generated
// name for a heading or a footnote that has none.

import { withoutDebris } from "../base/debris.js";
import { OctavoError } from "../base/error.js";
import type { Path } from "../base/path.js";
import { isSamePath, segmentsOf } from "../base/path.js";
import { didYouMean } from "../base/suggest.js";
import { formatPageField } from "../document/field.js";
import type { BlockNode, Child, FieldNode, InlineItem } from "../document/nodes.js";
import { FLAG, type Frame, type PageAnchor, type Rect } from "../frame/frame.js";
import { transformRect } from "../frame/group.js";
import { eachFrame } from "../frame/search.js";
import type { HeadingEntry } from "./contents.js";
import { footnotesIn } from "./footnotes.js";
import type { LazyNumber } from "./numbering.js";

interface AnchorTarget {
  readonly path: Path;
  readonly number: LazyNumber | undefined;
  /** The full number of the list item that it is in. */
  readonly itemNumber?: LazyNumber | undefined;
}

/** The box that an anchor names. */
interface AnchorBox extends Rect {
  readonly path: Path;
  /** The heading that it is, unless that is hidden. */
  readonly heading: (HeadingEntry & { readonly listed: boolean }) | undefined;
  readonly isHidden: boolean;
}

export class ReferenceRegistry {
  /** The footnotes whose marks are on no page yet, by the link target of each mark. */
  readonly footnotes = new Map<string, Child<BlockNode>>();
  /** The headings by anchor, in document order. */
  readonly headings = new Map<string, HeadingEntry & { readonly listed: boolean }>();
  /** The number of each anchor's page. */
  readonly pages = new Map<string, number>();
  private readonly targets = new Map<string, AnchorTarget>();
  /** Each id that is referred to, with the path of the first reference. */
  private readonly references = new Map<string, Path>();
  private generatedAnchors = 0;

  /** Generates an anchor for a node with no id. It starts with "#", which an id never does. */
  makeAnchor(): string {
    return `#${++this.generatedAnchors}`;
  }

  /** Declaring an id again at the same path is allowed, since layout may ask for a carried row more than once. */
  declare(id: string, target: AnchorTarget): void {
    const first = this.targets.get(id)?.path ?? target.path;
    if (!isSamePath(first, target.path)) {
      throw new OctavoError("invalid_input", `The id "${id}" is used twice: here, and at ${first}.`, {
        path: target.path,
        hint: "give each node an id of its own.",
        details: { id, first: first.toString() },
        mentions: [segmentsOf(first)],
      });
    }
    this.targets.set(id, target);
  }

  has(id: string): boolean {
    return this.targets.has(id);
  }

  addReference(id: string, path: Path): void {
    if (!this.references.has(id)) this.references.set(id, path);
  }

  private unknownIdError(id: string, path: Path): OctavoError {
    const suggestion = didYouMean(id, [...this.targets.keys()].slice(0, 1000));
    const hint = suggestion ?? `give a heading, a table or any other node the option { id: "${id}" }.`;
    return new OctavoError("invalid_input", `Nothing has the id "${id}".`, { path, hint, details: { id } });
  }

  /** Throws if a reference names an unknown id or, with `mustBeOnPage`, a node that is on no page. */
  checkReferences({ mustBeOnPage }: { readonly mustBeOnPage: boolean }): void {
    for (const [id, path] of this.references) {
      const target = this.targets.get(id);
      if (!target) throw this.unknownIdError(id, path);
      if (!mustBeOnPage || this.pages.has(id)) continue;
      throw new OctavoError("invalid_input", `The node with the id "${id}", at ${target.path}, is on no page.`, {
        path,
        hint: "give it some content, or move the id to a node that has some.",
        details: { id },
        mentions: [segmentsOf(target.path)],
      });
    }
  }

  /** The text of a field that is the same on every page. Undefined for other fields, and for a page not yet known. */
  valueOf(field: FieldNode, path: Path): string | undefined {
    if (field.field === "counted") return field.value();
    const page = field.field === "pageOf" ? this.pages.get(field.id) : undefined;
    if (page !== undefined) return formatPageField(field, page);
    if (field.field !== "numberOf") return undefined;
    const target = this.targets.get(field.id);
    if (target?.number) return target.number();
    if (field.isOptional) return "";
    if (target?.itemNumber) return target.itemNumber();
    if (!target) {
      const hint = "check the id. If it is in later rows that come from a function, pass them as an array.";
      throw new OctavoError("invalid_input", `Nothing that is known so far has the id "${field.id}".`, { path, hint });
    }
    const hint =
      "refer to a heading with { numbered: true }, a figure with a caption, a block with a counter or in a numbered list, or a footnote.";
    throw new OctavoError("invalid_input", `The node with the id "${field.id}" has no number.`, { path, hint });
  }

  private plainText(items: readonly InlineItem[], path: Path): string {
    const textOf = (item: InlineItem) => {
      if (typeof item === "string") return item;
      if (item.kind === "span") return this.plainText(item.children, path);
      if (item.kind !== "field") return item.kind === "inlinePicture" ? item.picture.alt : "";
      return item.field === "cited" ? this.plainText(item.items(), path) : this.valueOf(item, path);
    };
    return items.map((item) => textOf(item) ?? "").join("");
  }

  /** The anchors among these frames that no earlier page has shown, each with the path and the place of its box. */
  newAnchorsIn(frames: readonly Frame[]): Map<string, AnchorBox> {
    const found = new Map<string, AnchorBox>();
    if (this.generatedAnchors === 0 && this.targets.size === 0) return found;
    eachFrame(frames, (frame, { matrix }) => {
      if (frame.kind !== "box") return;
      const name = frame.navigation?.anchor;
      if (name === undefined || this.pages.has(name) || found.has(name)) return;
      const isHidden = frame.navigation?.isHidden || (frame.flags & FLAG.hidesWords) !== 0;
      const heading = isHidden ? undefined : this.headings.get(name);
      found.set(name, { ...transformRect(frame, matrix), path: frame.path, heading, isHidden });
    });
    return found;
  }

  /**
   * Records the anchors and footnote marks of a finished page. Returns its anchors, with a bookmark for each heading.
   */
  addPage(regions: readonly Frame[], number: number): PageAnchor[] {
    for (const { node } of footnotesIn(regions, this.footnotes)) this.footnotes.delete(`#${node.box.anchor}`);
    return Array.from(this.newAnchorsIn(regions), ([name, { x, y, path, heading, isHidden }]) => {
      this.pages.set(name, number);
      if (!heading?.listed) return { name, x, y, bookmark: undefined, ...(isHidden && { isHidden }) };
      const title = `${heading.number?.() ?? ""} ${withoutDebris(this.plainText(heading.title, path))}`
        .replace(/\s+/g, " ")
        .replaceAll("\u00ad", "")
        .trim();
      return { name, x, y, bookmark: { level: heading.level, title } };
    });
  }
}
