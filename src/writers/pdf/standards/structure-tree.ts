// The structure tree (ISO 32000, 14.7) and its parent tree, which leads from marked content and annotations back to
// their elements. Each element is written as soon as it is complete, so memory holds little more than the open
// elements.
import type { ByteBuffer } from "../byte-buffer.js";
import type { PdfFile } from "../file.js";
import { nameTree } from "../name-tree.js";
import { type PdfValue, RawObject, Ref } from "../objects.js";
import { ObjectStreams } from "./object-stream.js";

export class StructElement {
  /**
   * A positive number is the object number of an element. A negative one is `-1 - MCID` for marked content on `page`. A
   * string is a dictionary in PDF syntax.
   */
  readonly kids: (number | string)[] = [];
  page = 0;
  /** More entries for its dictionary, in PDF syntax. */
  entries = "";
  /**
   * Its last child, if that has no box of its own, like a link in a line. Such a child is complete only when something
   * follows it.
   */
  openChild: StructElement | undefined = undefined;
  /** Tells an open child from the next one of its type. It is a link's target, or a language. */
  key = "";
  /** Whether it holds text directly, and not in paragraphs. */
  holdsText = false;
  /** For a table row: whether its cells are column headers. */
  isHeader = false;
  /** Whether it stays open after the box that is being drawn, as a paragraph does that continues on the next page. */
  staysOpen = false;
  /** What it is found by, if its box is split between columns or pages. */
  continuationKey = "";

  constructor(
    readonly id: number,
    readonly type: string,
    readonly parent: StructElement | undefined,
    /** Its index among its parent's kids. */
    readonly index: number,
  ) {}

  /** The indices that lead to it from the root. */
  get treePosition(): number[] {
    return this.parent ? [...this.parent.treePosition, this.index] : [];
  }
}

const KEYS_PER_LEAF = 1000;

function writeKid(out: ByteBuffer, kid: number | string): void {
  if (typeof kid === "string") out.ascii(kid);
  else if (kid < 0) out.decimal(-1 - kid, 1);
  else out.integer(kid).ascii(" 0 R ");
}

export class StructureTree {
  readonly document: StructElement;
  /** The object number of the page that is being drawn. */
  page = 0;
  private readonly root: Ref;
  private readonly objects: ObjectStreams;
  /** The form XObject that is being drawn, or 0 for the page's own content. */
  private form = 0;
  /** The element of each piece of marked content on the page. */
  private owners: number[] = [];
  /** The object number of that array, or 0 until something refers to it. */
  private ownersId = 0;
  /** The parent tree's values: a page's array of owners, or a link's element. */
  private readonly parents: number[] = [];
  private readonly elementsById = new Map<string, PdfValue>();

  constructor(private readonly file: PdfFile) {
    this.root = file.reserve();
    this.objects = new ObjectStreams(file);
    this.document = new StructElement(file.reserveId(), "Document", undefined, 0);
  }

  private append(parent: StructElement, kid: number | string): void {
    if (parent.openChild) this.complete(parent.openChild);
    parent.openChild = undefined;
    parent.kids.push(kid);
  }

  add(parent: StructElement, type: string): StructElement {
    const element = new StructElement(this.file.reserveId(), type, parent, parent.kids.length);
    this.append(parent, element.id);
    return element;
  }

  /**
   * Returns the open child of `parent` if it has this type and key. Otherwise it completes that child, and opens a new
   * one.
   */
  openChildOf(parent: StructElement, type: string, key = ""): StructElement {
    if (parent.openChild?.type === type && parent.openChild.key === key) return parent.openChild;
    const element = this.add(parent, type);
    element.key = key;
    element.staysOpen = true;
    return (parent.openChild = element);
  }

  /** Adds a sequence of marked content to an element, and returns its MCID. */
  addContent(element: StructElement): number {
    const { page, form } = this;
    const number = this.owners.push(element.id) - 1;
    element.page ||= page;
    if (form === 0 && element.page === page) this.append(element, -1 - number);
    else this.append(element, `<</Type/MCR/Pg ${page} 0 R${form === 0 ? "" : `/Stm ${form} 0 R`}/MCID ${number}>>`);
    return number;
  }

  /**
   * Calls `draw`, which draws the content of the form XObject `id`, and returns the form's key in the parent tree.
   *
   * A form could number its marked content from 0, but pdf.js would confuse it with the page's. So a page and its forms
   * use one series of numbers, and all their keys lead to one array.
   */
  inForm(id: number, draw: () => void): number {
    const { form } = this;
    this.form = id;
    draw();
    this.form = form;
    this.ownersId ||= this.file.reserveId();
    return this.parents.push(this.ownersId) - 1;
  }

  /** Adds a link annotation to an element, and returns the annotation's key in the parent tree. */
  addAnnotation(element: StructElement, annotation: Ref): number {
    element.kids.push(`<</Type/OBJR/Pg ${this.page} 0 R/Obj ${annotation.id} 0 R>>`);
    return this.parents.push(element.id) - 1;
  }

  /** Gives a note an ID, as PDF/UA requires. */
  assignId(element: StructElement): void {
    const key = `note${this.elementsById.size + 1}`;
    this.elementsById.set(key, new Ref(element.id));
    element.entries += `/ID(${key})`;
  }

  /** Writes an element, which can then get no more kids. */
  complete({ id, type, parent, page, entries, kids, openChild }: StructElement): void {
    if (openChild) this.complete(openChild);
    const out = this.objects.add(id);
    out
      .ascii("<</S/")
      .ascii(type)
      .ascii("/P ")
      .integer((parent ?? this.root).id);
    if (page !== 0) out.ascii(" 0 R/Pg ").integer(page);
    out.ascii(" 0 R/K[");
    for (let index = 0; index < kids.length; index++) writeKid(out, kids[index] ?? 0);
    out.ascii("]").ascii(entries).ascii(">>\n");
  }

  /** Ends the content of a page, and returns its key in the parent tree. */
  endContent(): number {
    const { owners } = this;
    const id = this.ownersId || this.file.reserveId();
    const out = this.objects.add(id).ascii("[");
    for (let index = 0; index < owners.length; index++) writeKid(out, owners[index] ?? 0);
    out.ascii("]\n");
    this.owners = [];
    this.ownersId = 0;
    return this.parents.push(id) - 1;
  }

  private writeParentTree(): Ref {
    const { file, parents } = this;
    const numbers = (start: number, end: number) =>
      new RawObject(
        `[${parents
          .slice(start, end)
          .map((id, index) => `${start + index} ${id} 0 R`)
          .join(" ")}]`,
      );
    if (parents.length <= KEYS_PER_LEAF) return file.write({ Nums: numbers(0, parents.length) });
    const leaves: Ref[] = [];
    for (let start = 0; start < parents.length; start += KEYS_PER_LEAF) {
      const end = Math.min(parents.length, start + KEYS_PER_LEAF);
      leaves.push(file.write({ Limits: [start, end - 1], Nums: numbers(start, end) }));
    }
    return file.write({ Kids: leaves });
  }

  finish(): Ref {
    const { file, document } = this;
    this.complete(document);
    this.objects.flush();
    const tree = { ParentTree: this.writeParentTree(), ParentTreeNextKey: this.parents.length };
    const IDTree = nameTree(file, this.elementsById);
    return file.write({ Type: "StructTreeRoot", K: new Ref(document.id), ...tree, IDTree }, this.root);
  }
}
