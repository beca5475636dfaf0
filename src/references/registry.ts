// What a document's parts know of each other: ids, headings and footnotes, and the pages that they have landed on.

import { OctavoError } from "../base/error.js";
import type { Path } from "../base/path.js";
import { isSamePath, segmentsOf } from "../base/path.js";
import { didYouMean } from "../base/suggest.js";
import type { BlockNode, Child, FieldNode, InlineItem } from "../document/nodes.js";
import type { Frame, PageAnchor, Rect } from "../frame/frame.js";
import { transformRect } from "../frame/group.js";
import { eachFrame } from "../frame/search.js";
import type { HeadingEntry } from "./contents.js";

interface Target {
  readonly path: Path;
  readonly number: (() => string) | undefined;
}

/** The footnotes, of those that are `waiting`, whose marks are among the frames. A mark is a link to its note. */
export function footnotesIn(
  frames: readonly Frame[],
  waiting: ReadonlyMap<string, Child<BlockNode>>,
): Child<BlockNode>[] {
  if (waiting.size === 0) return [];
  const found = new Set<Child<BlockNode>>();
  eachFrame(frames, (frame) => {
    for (const { target } of (frame.kind !== "box" && frame.links) || []) {
      const note = waiting.get(target);
      if (note) found.add(note);
    }
  });
  return [...found];
}

export class ReferenceRegistry {
  /** Those whose marks are on no page yet, by the targets of the marks. */
  readonly footnotes = new Map<string, Child<BlockNode>>();
  /** By anchor, in the order of the document. */
  readonly headings = new Map<string, HeadingEntry & { readonly listed: boolean }>();
  /** The number of each anchor's page. */
  readonly pages = new Map<string, number>();
  private readonly targets = new Map<string, Target>();
  /** Each id that is referred to, with the path of the first reference. */
  private readonly wanted = new Map<string, Path>();
  private made = 0;

  /** An anchor for something with no id. No id starts as these do. */
  makeAnchor(): string {
    return `#${++this.made}`;
  }

  declare(id: string, target: Target): void {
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

  refer(id: string, path: Path): void {
    if (!this.wanted.has(id)) this.wanted.set(id, path);
  }

  private unknown(id: string, path: Path): OctavoError {
    const near = didYouMean(id, [...this.targets.keys()].slice(0, 1000));
    const hint = near ?? `give a heading, a figure or a block the option { id: "${id}" }.`;
    return new OctavoError("invalid_input", `Nothing has the id "${id}".`, { path, hint, details: { id } });
  }

  /** With `landed`, each id that is referred to must also be on a page. */
  check(landed: boolean): void {
    for (const [id, path] of this.wanted) {
      const target = this.targets.get(id);
      if (!target) throw this.unknown(id, path);
      if (!landed || this.pages.has(id)) continue;
      throw new OctavoError("invalid_input", `The node with the id "${id}", at ${target.path}, is on no page.`, {
        path,
        hint: "give it some content, or move the id to a node that has some.",
        details: { id },
        mentions: [segmentsOf(target.path)],
      });
    }
  }

  /** What a field stands for on any page, if that is known. */
  valueOf(field: FieldNode, path: Path): string | undefined {
    if (field.field === "counted") return field.value();
    if (field.field === "pageOf") return this.pages.get(field.id)?.toString();
    if (field.field !== "numberOf") return undefined;
    const target = this.targets.get(field.id);
    if (target?.number) return target.number();
    if (field.orNothing) return "";
    if (!target) {
      const hint = "check the id. If it is in later rows that come from a function, pass them as an array.";
      throw new OctavoError("invalid_input", `Nothing that is known so far has the id "${field.id}".`, { path, hint });
    }
    const hint =
      "refer to a heading with { numbered: true }, a figure with a caption, a block with a counter, or a footnote.";
    throw new OctavoError("invalid_input", `The node with the id "${field.id}" has no number.`, { path, hint });
  }

  private plain(items: readonly InlineItem[], path: Path): string {
    const textOf = (item: InlineItem) => {
      if (typeof item === "string") return item;
      if (item.kind === "span") return this.plain(item.children, path);
      if (item.kind !== "field") return item.kind === "inlinePicture" ? item.picture.alt : "";
      return item.field === "cited" ? this.plain(item.items(), path) : this.valueOf(item, path);
    };
    return items.map((item) => textOf(item) ?? "").join("");
  }

  /** The anchors among these frames that no earlier page has shown, each with the path and the place of its box. */
  anchored(frames: readonly Frame[]): Map<string, Rect & { readonly path: Path }> {
    const found = new Map<string, Rect & { readonly path: Path }>();
    if (this.made === 0 && this.targets.size === 0) return found;
    eachFrame(frames, (frame, { matrix }) => {
      if (frame.kind !== "box") return;
      const name = frame.navigation?.anchor;
      if (name !== undefined && !this.pages.has(name) && !found.has(name))
        found.set(name, { ...transformRect(frame, matrix), path: frame.path });
    });
    return found;
  }

  /** Takes note of what is on a finished page. */
  addPage(regions: readonly Frame[], number: number): PageAnchor[] {
    for (const { node } of footnotesIn(regions, this.footnotes)) this.footnotes.delete(`#${node.box.anchor}`);
    return Array.from(this.anchored(regions), ([name, { x, y, path }]) => {
      this.pages.set(name, number);
      const heading = this.headings.get(name);
      if (!heading?.listed) return { name, x, y, bookmark: undefined };
      const title = `${heading.number?.() ?? ""} ${this.plain(heading.title, path)}`
        .replace(/\s+/g, " ")
        .replaceAll("\u00ad", "")
        .trim();
      return { name, x, y, bookmark: { level: heading.level, title } };
    });
  }
}
