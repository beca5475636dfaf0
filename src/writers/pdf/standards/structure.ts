// The structure tree (ISO 32000, 14.7). Each element is written as soon as it is complete, so a long document keeps
// little more than its open elements.
import type { ByteBuffer } from "../byte-buffer.js";
import type { PdfFile } from "../file.js";
import { nameTree } from "../name-tree.js";
import { Ref, Token, type Value } from "../objects.js";
import { ObjectStreams } from "./object-stream.js";

export class Element {
  /** Above 0, an element; below, marked content on `page`, from -1; otherwise the syntax of a dictionary. */
  readonly kids: (number | string)[] = [];
  page = 0;
  /** More entries, as syntax. */
  entries = "";
  /** Its last child, if that has no box of its own, and so is complete only when something else follows it. */
  held: Element | undefined = undefined;
  /** What tells such a child from the next of its type: a link's target, or a language. */
  name = "";
  /** Whether it holds text directly, and not in paragraphs. */
  isText = false;
  /** Of a row: whether its cells head their columns. */
  isHeader = false;
  /** Whether it outlasts the box that is being drawn. */
  stays = false;

  constructor(
    readonly id: number,
    readonly type: string,
    readonly parent: Element | undefined,
    /** Among its parent's kids. */
    readonly index: number,
  ) {}

  /** The indices that lead to it from the root. */
  get place(): number[] {
    return this.parent ? [...this.parent.place, this.index] : [];
  }
}

const NUMBERS_IN_A_LEAF = 1000;

function writeKid(out: ByteBuffer, kid: number | string): void {
  if (typeof kid === "string") out.ascii(kid);
  else if (kid < 0) out.decimal(-1 - kid, 1);
  else out.integer(kid).ascii(" 0 R ");
}

export class Structure {
  readonly document: Element;
  /** The page that is being drawn. */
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
  private readonly identified = new Map<string, Value>();

  constructor(private readonly file: PdfFile) {
    this.root = file.reserve();
    this.objects = new ObjectStreams(file);
    this.document = new Element(file.reserveId(), "Document", undefined, 0);
  }

  private append(parent: Element, kid: number | string): void {
    if (parent.held) this.complete(parent.held);
    parent.held = undefined;
    parent.kids.push(kid);
  }

  add(parent: Element, type: string): Element {
    const element = new Element(this.file.reserveId(), type, parent, parent.kids.length);
    this.append(parent, element.id);
    return element;
  }

  /** The child that `parent` holds, if it has this type and name, or else a new one. */
  hold(parent: Element, type: string, name = ""): Element {
    if (parent.held?.type === type && parent.held.name === name) return parent.held;
    const element = this.add(parent, type);
    element.name = name;
    element.stays = true;
    return (parent.held = element);
  }

  /** The number of a new piece of marked content. */
  addContent(element: Element): number {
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

  /** The annotation's key in the parent tree. */
  addAnnotation(element: Element, annotation: Ref): number {
    element.kids.push(`<</Type/OBJR/Pg ${this.page} 0 R/Obj ${annotation.id} 0 R>>`);
    return this.parents.push(element.id) - 1;
  }

  identify(element: Element): void {
    const name = `note${this.identified.size + 1}`;
    this.identified.set(name, new Ref(element.id));
    element.entries += `/ID(${name})`;
  }

  complete({ id, type, parent, page, entries, kids, held }: Element): void {
    if (held) this.complete(held);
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
      new Token(
        `[${parents
          .slice(start, end)
          .map((id, index) => `${start + index} ${id} 0 R`)
          .join(" ")}]`,
      );
    if (parents.length <= NUMBERS_IN_A_LEAF) return file.write({ Nums: numbers(0, parents.length) });
    const leaves: Ref[] = [];
    for (let start = 0; start < parents.length; start += NUMBERS_IN_A_LEAF) {
      const end = Math.min(parents.length, start + NUMBERS_IN_A_LEAF);
      leaves.push(file.write({ Limits: [start, end - 1], Nums: numbers(start, end) }));
    }
    return file.write({ Kids: leaves });
  }

  finish(): Ref {
    const { file, document } = this;
    this.complete(document);
    this.objects.flush();
    const tree = { ParentTree: this.writeParentTree(), ParentTreeNextKey: this.parents.length };
    const IDTree = nameTree(file, this.identified);
    return file.write({ Type: "StructTreeRoot", K: new Ref(document.id), ...tree, IDTree }, this.root);
  }
}
