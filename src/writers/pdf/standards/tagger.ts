// Which elements of the structure tree a box opens (ISO 32000, 14.8.4, and ISO 14289-1).

import type { Path } from "../../../base/path.js";
import type { BoxFrame, BoxRole, Frame, InlinePicture, Rect } from "../../../frame/frame.js";
import type { PageTransform } from "../../../frame/group.js";
import { NO_TRANSFORM, ungroup, visibleRect } from "../../../frame/group.js";
import { inThousandths, textSource } from "../objects.js";
import type { Audit } from "./audit.js";
import { checkHeadings, type Heading } from "./headings.js";
import { Element, type Structure } from "./structure.js";

/** Stands among the open elements for what is no content. */
export const ARTIFACT = new Element(0, "Artifact", undefined, 0);

const TYPES: Readonly<Partial<Record<BoxRole, string>>> = {
  article: "Art",
  caption: "Caption",
  code: "Code",
  list: "L",
  paragraph: "P",
  quote: "BlockQuote",
  section: "Sect",
  table: "Table",
  terms: "L",
};
const HOLDS_TEXT = ["Code", "P"];
const NUMBERINGS = [
  [/^\W*\d/, "Decimal"],
  [/^\W*i\b/, "LowerRoman"],
  [/^\W*I\b/, "UpperRoman"],
  [/^\W*[a-z]+\b[.)]/, "LowerAlpha"],
  [/^\W*[A-Z]+\b[.)]/, "UpperAlpha"],
  [/^•/, "Disc"],
] as const;

export function textOf(frame: Frame): string {
  if (frame.kind === "box" || frame.kind === "group") return frame.children.map(textOf).filter(Boolean).join(" ");
  return frame.kind === "line" ? frame.words.map(({ word }) => word.text).join("") : "";
}

export class Tagger {
  pageHeight = 0;
  /** The innermost of the open elements. */
  current: Element;
  private readonly open: Element[] = [];
  /** The elements that go on in a later column or page, by their types and paths. */
  private readonly unfinished = new Map<string, Element>();
  /** The footnotes whose marks have come, by the targets of those. Each follows its mark in the tree. */
  private readonly notes = new Map<string, Element>();
  private readonly shown = new Set<string>();
  private readonly headings: Heading[] = [];
  /** The open figure or formula whose alt stands for all that is in it. */
  private described: Element | undefined;
  /** The groups round what was entered last. */
  private transform = NO_TRANSFORM;

  constructor(
    private readonly tree: Structure,
    private readonly audit: Audit,
  ) {
    this.current = tree.document;
  }

  private push(element: Element): Element {
    this.open.push(this.current);
    return (this.current = element);
  }

  /** Opens the box's element of a type: the one that an earlier part of the box left unfinished, or a new one. */
  private enterAs(type: string, { tag: meaning, path }: Pick<BoxFrame, "tag" | "path">, made?: Element): Element {
    if (!meaning?.resumes && !meaning?.continues) return this.push(made ?? this.tree.add(this.current, type));
    const key = `${type} ${path}`;
    const earlier = this.unfinished.get(key);
    if (earlier && !meaning.resumes) this.tree.complete(earlier);
    const element = (meaning.resumes && earlier) || made || this.tree.add(this.current, type);
    element.stays = meaning.continues === true;
    if (element.stays) this.unfinished.set(key, element);
    else this.unfinished.delete(key);
    return this.push(element);
  }

  private enterHeading(frame: BoxFrame, level: number): void {
    const element = this.enterAs(`H${level}`, frame);
    if (!element.isText) this.headings.push({ level, path: frame.path, place: element.place });
    element.isText = true;
  }

  private enterCell(frame: BoxFrame): void {
    const { tag: meaning } = frame;
    const children = ungroup(frame.children);
    const scope = meaning?.scope ?? (this.current.isHeader ? "column" : undefined);
    const element = this.enterAs(scope ? "TH" : "TD", frame);
    const [only] = children;
    if (meaning?.resumes) return;
    element.isText = children.length === 1 && only?.kind === "box" && only.role === "text" && !meaning?.continues;
    if (!scope && !meaning) return;
    const { colSpan = 1, rowSpan = 1 } = meaning ?? {};
    const spans = (colSpan > 1 ? `/ColSpan ${colSpan}` : "") + (rowSpan > 1 ? `/RowSpan ${rowSpan}` : "");
    const heads = scope ? `/Scope/${scope === "row" ? "Row" : "Column"}` : "";
    if (spans || heads) element.entries = `/A<</O/Table${heads}${spans}>>`;
  }

  private enterDescribed(type: string, frame: BoxFrame, alt: string | undefined): void {
    if (alt === "") {
      this.push(ARTIFACT);
      return;
    }
    const { tag: meaning, role, path } = frame;
    const bounds = meaning?.resumes || meaning?.continues ? "" : this.boundsOf(frame);
    this.described = this.enterAs(type, frame);
    this.described.entries = `${this.altOf(alt, role, path)}/A<</O/Layout/Placement/Block${bounds}>>`;
  }

  private altOf(alt: string | undefined, what: string, path: Path): string {
    if (!alt?.trim()) {
      const hint = 'say what it shows with { alt: "…" }, or pass { alt: "" } if it is only decoration.';
      this.audit.fault(path, `the ${what} has no alt`, hint);
    }
    this.audit.checkLength(alt, "the alt", path);
    return `/Alt${textSource(alt ?? "")}`;
  }

  private boundsOf(rect: Rect): string {
    const { x, y, width, height } = visibleRect(rect, this.transform);
    return `/BBox[${[x, this.pageHeight - y - height, x + width, this.pageHeight - y].map(inThousandths).join(" ")}]`;
  }

  /** The element that a picture in a line is the content of. It is complete when something follows it. */
  addInline(picture: InlinePicture, path: Path, transform: PageTransform): Element {
    this.transform = transform;
    const { tree, current } = this;
    const { alt, link, role } = picture;
    if (current === ARTIFACT) return current;
    const owner = link === undefined ? current : tree.hold(current, "Link", link);
    if (this.described || alt === "") return alt === "" ? ARTIFACT : owner;
    const element = tree.hold(owner, role === "formula" ? "Formula" : "Figure", String(owner.kids.length));
    element.entries = `${this.altOf(alt, "picture", path)}/A<</O/Layout${this.boundsOf(picture)}>>`;
    return element;
  }

  private enterItem(frame: BoxFrame): void {
    const list = this.current;
    const [marker] = ungroup(frame.children);
    if (list.kids.length === 0 && marker?.kind === "box" && marker.role === "marker") {
      const text = textOf(marker);
      const numbering = NUMBERINGS.find(([pattern]) => pattern.test(text))?.[1];
      if (numbering) list.entries = `/A<</O/List/ListNumbering/${numbering}>>`;
    }
    this.enterAs("LI", frame);
  }

  /** A term and its definition are two boxes, and one item. */
  private enterTerm(frame: BoxFrame): void {
    const { tree, current: list } = this;
    const isTerm = frame.role === "term";
    const lacksDefinition = list.held?.held === undefined;
    const joins = frame.tag?.resumes || (!isTerm && lacksDefinition);
    const item = this.push((joins && list.held) || tree.hold(list, "LI", String(list.kids.length + 1)));
    if (isTerm) this.enterAs("Lbl", frame).isText = true;
    else this.push(tree.hold(item, "LBody"));
  }

  private enterNote(frame: BoxFrame): void {
    const target = `#${frame.navigation?.anchor}`;
    const note = this.enterAs("Note", frame, this.notes.get(target));
    this.notes.delete(target);
    if (note.entries === "") this.tree.identify(note);
  }

  private enterRole(frame: BoxFrame): void {
    const { role, tag: meaning } = frame;
    const { current } = this;
    switch (role) {
      case "tableRow":
        if (!meaning?.isCovered) this.enterAs("TR", frame).isHeader = meaning?.scope !== undefined;
        return;
      case "item":
        if (current.type === "L") this.enterItem(frame);
        return;
      case "marker":
        if (!current.isText)
          this.enterAs(current.type === "LI" || current.type === "Note" ? "Lbl" : "P", frame).isText = true;
        return;
      case "term":
      case "definition":
        if (current.type === "L") this.enterTerm(frame);
        return;
      case "footnote":
        this.enterNote(frame);
        return;
      case "picture": {
        const [picture] = ungroup(frame.children);
        this.enterDescribed("Figure", frame, picture?.kind === "picture" ? picture.alt : undefined);
        return;
      }
      case "formula":
        this.enterDescribed("Formula", frame, meaning?.alt);
        return;
      case "figure":
        if (meaning?.alt === undefined) this.enterAs("Div", frame);
        else this.enterDescribed("Figure", frame, meaning.alt);
        return;
      case "region":
        if (meaning) this.enterAs("Sect", frame);
        return;
    }
    const level = role === "heading" ? meaning?.level : Number(/^h(\d)$/.exec(role)?.[1]);
    // A document's own sections are only lots of content, and have no meaning.
    const type = role === "section" && meaning?.resumes === undefined ? undefined : TYPES[role];
    if (level && /^H\d$/.test(current.type)) return;
    if (level) this.enterHeading(frame, level);
    else if (type) this.enterAs(type, frame).isText = HOLDS_TEXT.includes(type);
  }

  private isFurniture({ role, tag: meaning, path }: BoxFrame): boolean {
    if (role === "decoration" || role === "watermark" || meaning?.artifact === "always") return true;
    if (meaning?.artifact !== "again") return false;
    const isShown = this.shown.has(path.toString());
    this.shown.add(path.toString());
    return isShown;
  }

  private enterOther(frame: BoxFrame): void {
    if (this.isFurniture(frame)) {
      this.push(ARTIFACT);
      return;
    }
    const isEntry = frame.role === "entry" && !this.described;
    if (isEntry) {
      this.push(this.tree.hold(this.current, "TOC"));
      this.enterAs("TOCI", frame);
    }
    if (frame.navigation?.link) {
      const { isText } = this.current;
      this.enterAs("Link", frame).isText = isEntry || isText;
    }
    if (!this.described) this.enterRole(frame);
  }

  /** Returns what `leave` must be given after the box. */
  enter(frame: BoxFrame, transform: PageTransform): number {
    this.transform = transform;
    const depth = this.open.length;
    const { role } = frame;
    if (this.current === ARTIFACT || role === "space") return depth;
    if (this.current.type === "LI" && role !== "marker") this.push(this.tree.hold(this.current, "LBody"));
    // Lanes that go on over pages are read one whole lane after the other.
    if (frame.tag?.indexInRow !== undefined && !this.current.isText)
      this.enterAs("Div", { tag: frame.tag, path: `${frame.tag.indexInRow} ${frame.path}` });
    if (role === "text") {
      if (!this.current.isText && !this.described) this.enterAs("P", frame);
      if (frame.navigation?.link) this.enterAs("Link", frame).isText = true;
    } else if (role === "cell" && !this.described) this.enterCell(frame);
    else this.enterOther(frame);
    return depth;
  }

  leave(depth: number): void {
    while (this.open.length > depth) {
      const element = this.current;
      this.current = this.open.pop() ?? this.tree.document;
      if (element === this.described) this.described = undefined;
      if (element !== ARTIFACT && !element.stays) this.tree.complete(element);
    }
  }

  /** The innermost open element of a link, which is that of the box that was entered last. */
  get openLink(): Element | undefined {
    return this.current === ARTIFACT ? undefined : [...this.open, this.current].findLast(({ type }) => type === "Link");
  }

  expectNote(target: string): void {
    if (!this.notes.has(target)) this.notes.set(target, this.tree.add(this.current, "Note"));
  }

  finish(): void {
    checkHeadings(this.headings, this.audit);
    for (const note of this.notes.values()) this.tree.identify(note);
    for (const element of [...this.unfinished.values(), ...this.notes.values()]) this.tree.complete(element);
  }
}
