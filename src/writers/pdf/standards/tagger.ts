// Decides which elements of the structure tree each box opens (ISO 32000, 14.8.4, and ISO 14289-1).
//
// The painter calls `enter` before it draws a box, and `leave` after it. The tagger keeps a stack of open elements, and
// whatever is drawn belongs to the top one. A box may open no element, one, or several, as a linked heading does. If a
// box continues in another column or on another page, its element stays open and is found again by its type and path.

import { childPath, type Path } from "../../../base/path.js";
import type { BoxFrame, Frame, FrameRole, InlinePicture, Rect } from "../../../frame/frame.js";
import type { PageTransform } from "../../../frame/group.js";
import { NO_TRANSFORM, ungroup, visibleRect } from "../../../frame/group.js";
import { formatThousandths, textStringSyntax } from "../objects.js";
import type { ConformanceChecker } from "./conformance.js";
import { StructElement, type StructureTree } from "./structure-tree.js";

/** On the stack of open elements, this stands for what is not content, such as a running header. */
export const ARTIFACT = new StructElement(0, "Artifact", undefined, 0);

const STRUCTURE_TYPES: Readonly<Partial<Record<FrameRole, string>>> = {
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
const TEXT_TYPES = ["Code", "P"];
const LIST_NUMBERINGS = [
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

interface TaggedHeading {
  readonly level: number;
  readonly path: Path;
  /** The position of its element in the tree. */
  readonly treePosition: readonly number[];
}

function byTreePosition({ treePosition: a }: TaggedHeading, { treePosition: b }: TaggedHeading): number {
  const depth = a.findIndex((index, at) => index !== b[at]);
  return depth < 0 ? a.length - b.length : (a[depth] ?? 0) - (b[depth] ?? -1);
}

/**
 * PDF/UA lets no heading skip a level, in the order of the tree. That is not the order of drawing: a child of a row, a
 * sidebar or a footnote is read whole, even if it spans pages.
 */
function checkHeadings(headings: readonly TaggedHeading[], checker: ConformanceChecker): void {
  let previousLevel = 0;
  for (const { level, path } of headings.toSorted(byTreePosition)) {
    if (level > previousLevel + 1) {
      const where = previousLevel === 0 ? "comes first" : `follows one of level ${previousLevel}`;
      const hint = `make it level ${previousLevel + 1}, or put one of that level before it.`;
      checker.addFault(path, `a heading of level ${level} ${where}`, hint);
    }
    previousLevel = level;
  }
}

export class Tagger {
  pageHeight = 0;
  /** The innermost of the open elements. */
  current: StructElement;
  private readonly open: StructElement[] = [];
  /** The elements that continue in a later column or on a later page, by type and path. */
  private readonly continuedElements = new Map<string, StructElement>();
  /**
   * The elements of footnotes whose marks are drawn already, by link target. In the tree, a note directly follows its
   * mark.
   */
  private readonly notes = new Map<string, StructElement>();
  /**
   * The paths of repeated boxes, such as a table's header, that have been drawn once. Only the first one is content.
   */
  private readonly seenRepeatedBoxes = new Set<string>();
  private readonly headings: TaggedHeading[] = [];
  /** The open figure or formula, if there is one. Its alt text replaces everything in it. */
  private openFigure: StructElement | undefined;
  /** The groups round what was entered last. */
  private transform = NO_TRANSFORM;

  constructor(
    private readonly tree: StructureTree,
    private readonly checker: ConformanceChecker,
  ) {
    this.current = tree.document;
  }

  private push(element: StructElement): StructElement {
    this.open.push(this.current);
    return (this.current = element);
  }

  /** Opens an element for a box. If the box continues an earlier fragment, it reopens that fragment's element. */
  private enterAs(
    type: string,
    { tag, path }: Pick<BoxFrame, "tag" | "path">,
    existing?: StructElement,
  ): StructElement {
    if (!tag?.resumes && !tag?.continues) return this.push(existing ?? this.tree.add(this.current, type));
    let key = `${type} ${path}`;
    // A box that a builder adds has its parent's path, as does the block round a row's child that is an array.
    for (const outer of [...this.open, this.current]) if (outer.continuationKey === key) key += " inner";
    const earlier = this.continuedElements.get(key);
    if (earlier && !tag.resumes) this.tree.complete(earlier);
    const element = (tag.resumes && earlier) || existing || this.tree.add(this.current, type);
    element.continuationKey = key;
    element.staysOpen = tag.continues === true;
    if (element.staysOpen) this.continuedElements.set(key, element);
    else this.continuedElements.delete(key);
    return this.push(element);
  }

  private enterHeading(frame: BoxFrame, level: number): void {
    const element = this.enterAs(`H${level}`, frame);
    if (!element.holdsText) this.headings.push({ level, path: frame.path, treePosition: element.treePosition });
    element.holdsText = true;
  }

  private enterCell(frame: BoxFrame): void {
    const { tag } = frame;
    const children = ungroup(frame.children);
    const scope = tag?.scope ?? (this.current.isHeader ? "column" : undefined);
    const element = this.enterAs(scope ? "TH" : "TD", frame);
    const [only] = children;
    if (tag?.resumes) return;
    element.holdsText = children.length === 1 && only?.kind === "box" && only.role === "text" && !tag?.continues;
    if (!scope && !tag) return;
    const { colSpan = 1, rowSpan = 1 } = tag ?? {};
    const spans = (colSpan > 1 ? `/ColSpan ${colSpan}` : "") + (rowSpan > 1 ? `/RowSpan ${rowSpan}` : "");
    const scopeEntry = scope ? `/Scope/${scope === "row" ? "Row" : "Column"}` : "";
    if (spans || scopeEntry) element.entries = `/A<</O/Table${scopeEntry}${spans}>>`;
  }

  private enterFigure(type: string, frame: BoxFrame, alt: string | undefined): void {
    if (alt === "") {
      this.push(ARTIFACT);
      return;
    }
    const { tag, role, path } = frame;
    const bounds = tag?.resumes || tag?.continues ? "" : this.boundsEntry(frame);
    this.openFigure = this.enterAs(type, frame);
    this.openFigure.entries = `${this.altEntry(alt, role, path)}/A<</O/Layout/Placement/Block${bounds}>>`;
  }

  private altEntry(alt: string | undefined, what: string, path: Path): string {
    if (!alt?.trim()) {
      const hint = 'say what it shows with { alt: "…" }, or pass { alt: "" } if it is only decoration.';
      this.checker.addFault(path, `the ${what} has no alt`, hint);
    }
    this.checker.checkLength(alt, "the alt", path);
    return `/Alt${textStringSyntax(alt ?? "")}`;
  }

  private boundsEntry(rect: Rect): string {
    const { x, y, width, height } = visibleRect(rect, this.transform);
    return `/BBox[${[x, this.pageHeight - y - height, x + width, this.pageHeight - y].map(formatThousandths).join(" ")}]`;
  }

  /** Returns the element for a picture in a line. The element is complete when something follows it. */
  addInline(picture: InlinePicture, path: Path, transform: PageTransform): StructElement {
    this.transform = transform;
    const { tree, current } = this;
    const { alt, link, role } = picture;
    if (current === ARTIFACT) return current;
    const owner = link === undefined ? current : tree.openChildOf(current, "Link", link);
    if (this.openFigure || alt === "") return alt === "" ? ARTIFACT : owner;
    const element = tree.openChildOf(owner, role === "formula" ? "Formula" : "Figure", String(owner.kids.length));
    element.entries = `${this.altEntry(alt, "picture", path)}/A<</O/Layout${this.boundsEntry(picture)}>>`;
    return element;
  }

  private enterItem(frame: BoxFrame): void {
    const list = this.current;
    const [marker] = ungroup(frame.children);
    if (list.kids.length === 0 && marker?.kind === "box" && marker.role === "marker") {
      const text = textOf(marker);
      const numbering = LIST_NUMBERINGS.find(([pattern]) => pattern.test(text))?.[1];
      if (numbering) list.entries = `/A<</O/List/ListNumbering/${numbering}>>`;
    }
    this.enterAs("LI", frame);
  }

  /** A term and its definition are two boxes, and one item. */
  private enterTerm(frame: BoxFrame): void {
    const { tree, current: list } = this;
    const isTerm = frame.role === "term";
    const lacksDefinition = list.openChild?.openChild === undefined;
    const joinsOpenItem = frame.tag?.resumes || (!isTerm && lacksDefinition);
    const item = this.push(
      (joinsOpenItem && list.openChild) || tree.openChildOf(list, "LI", String(list.kids.length + 1)),
    );
    if (isTerm) this.enterAs("Lbl", frame).holdsText = true;
    else this.push(tree.openChildOf(item, "LBody"));
  }

  private enterNote(frame: BoxFrame): void {
    const target = `#${frame.navigation?.anchor}`;
    const note = this.enterAs("Note", frame, this.notes.get(target));
    this.notes.delete(target);
    if (note.entries === "") this.tree.assignId(note);
  }

  private enterRole(frame: BoxFrame): void {
    const { role, tag } = frame;
    const { current } = this;
    switch (role) {
      case "tableRow":
        if (!tag?.isCovered) this.enterAs("TR", frame).isHeader = tag?.scope !== undefined;
        return;
      case "item":
        if (current.type === "L") this.enterItem(frame);
        return;
      case "marker":
        if (!current.holdsText)
          this.enterAs(current.type === "LI" || current.type === "Note" ? "Lbl" : "P", frame).holdsText = true;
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
        this.enterFigure("Figure", frame, picture?.kind === "picture" ? picture.alt : undefined);
        return;
      }
      case "formula":
        this.enterFigure("Formula", frame, tag?.alt);
        return;
      case "figure":
        if (tag?.alt === undefined) this.enterAs("Div", frame);
        else this.enterFigure("Figure", frame, tag.alt);
        return;
      case "region":
        if (tag) this.enterAs("Sect", frame);
        return;
    }
    const level = role === "heading" ? tag?.level : Number(/^h(\d)$/.exec(role)?.[1]);
    // The sections that a document is made of only group its content, and get no element.
    const type = role === "section" && tag?.resumes === undefined ? undefined : STRUCTURE_TYPES[role];
    if (level && /^H\d$/.test(current.type)) return;
    if (level) this.enterHeading(frame, level);
    else if (type) this.enterAs(type, frame).holdsText = TEXT_TYPES.includes(type);
  }

  private isArtifact({ role, tag, path }: BoxFrame): boolean {
    if (role === "decoration" || role === "watermark" || tag?.artifact === "always") return true;
    if (tag?.artifact !== "again") return false;
    const isShown = this.seenRepeatedBoxes.has(path.toString());
    this.seenRepeatedBoxes.add(path.toString());
    return isShown;
  }

  private enterOther(frame: BoxFrame): void {
    if (this.isArtifact(frame)) {
      this.push(ARTIFACT);
      return;
    }
    const isEntry = frame.role === "entry" && !this.openFigure;
    if (isEntry) {
      this.push(this.tree.openChildOf(this.current, "TOC"));
      this.enterAs("TOCI", frame);
    }
    if (frame.navigation?.link) {
      const { holdsText } = this.current;
      this.enterAs("Link", frame).holdsText = isEntry || holdsText;
    }
    if (!this.openFigure) this.enterRole(frame);
  }

  /** Opens the elements of a box. Returns the depth to pass to `leave` after the box is drawn. */
  enter(frame: BoxFrame, transform: PageTransform): number {
    this.transform = transform;
    const depth = this.open.length;
    const { role, tag } = frame;
    if (this.current === ARTIFACT || (role === "space" && !tag?.startsLate)) return depth;
    if (this.current.type === "LI" && role !== "marker") this.push(this.tree.openChildOf(this.current, "LBody"));
    // If the children of a row continue over several pages, each is read to its end before the next.
    if (tag?.indexInRow !== undefined && !this.current.holdsText) {
      const path = childPath(frame.path, ["indexInRow", tag.indexInRow]);
      this.enterAs("Div", { tag: tag.startsLate ? { ...tag, resumes: true } : tag, path });
    }
    if (role === "space") return depth;
    // The paragraphs in an inline box are part of the paragraph round it.
    if (role === "inline") this.current.holdsText = true;
    if (role === "text") {
      if (!this.current.holdsText && !this.openFigure) this.enterAs("P", frame);
      if (frame.navigation?.link) this.enterAs("Link", frame).holdsText = true;
    } else if (role === "cell" && !this.openFigure && !tag?.artifact) this.enterCell(frame);
    else this.enterOther(frame);
    return depth;
  }

  leave(depth: number): void {
    while (this.open.length > depth) {
      const element = this.current;
      this.current = this.open.pop() ?? this.tree.document;
      if (element === this.openFigure) this.openFigure = undefined;
      if (element !== ARTIFACT && !element.staysOpen) this.tree.complete(element);
    }
  }

  /** The innermost open Link element, which belongs to the box that was entered last. */
  get openLink(): StructElement | undefined {
    return this.current === ARTIFACT ? undefined : [...this.open, this.current].findLast(({ type }) => type === "Link");
  }

  /** Adds the element of a footnote after its mark. It gets its content when the footnote is drawn. */
  reserveNote(target: string): void {
    if (!this.notes.has(target)) this.notes.set(target, this.tree.add(this.current, "Note"));
  }

  finish(): void {
    checkHeadings(this.headings, this.checker);
    for (const note of this.notes.values()) this.tree.assignId(note);
    for (const element of [...this.continuedElements.values(), ...this.notes.values()]) this.tree.complete(element);
  }
}
