// A view of an HTML or SVG tree for matching selectors.
//
// Compiled selectors serve many documents, so all that belongs to one document is here: its interpolated values, its
// budget, and the answers that are remembered for its elements.

/** What the matcher needs of an HTML or SVG element. */
export interface MatchableElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: MatchableElement | undefined;
  readonly content: readonly (MatchableElement | string)[];
}

export type NodeTest = (node: MatchNode) => boolean;

/** The cost of remembering an answer. It is high, so that the limit on work bounds memory too. */
const MEMO_COST = 12;
const NONE: readonly never[] = [];

export class MatchNode {
  /** The tag name. In HTML it is in lower case. */
  readonly name: string;
  private cachedChildren: readonly MatchNode[] | undefined;
  private cachedKeys: readonly string[] | undefined;
  private cachedFilter: Int32Array | undefined;
  /** The answers of tests that look at many other elements. */
  private answers: Map<unknown, number> | undefined;

  constructor(
    readonly element: MatchableElement,
    readonly tree: MatchTree,
    readonly parent: MatchNode | undefined,
    /** Its place among its parent's child elements, from 0. */
    readonly index: number,
  ) {
    this.name = tree.isHtml ? element.name.toLowerCase() : element.name;
  }

  get children(): readonly MatchNode[] {
    return (this.cachedChildren ??= this.element.content
      .filter((each) => typeof each !== "string")
      .map((child, index) => this.tree.add(new MatchNode(child, this.tree, this, index))));
  }

  /** The element is among them. */
  get siblings(): readonly MatchNode[] {
    return this.parent && this.index >= 0 ? this.parent.children : [this];
  }

  get previous(): MatchNode | undefined {
    return this.index > 0 ? this.siblings[this.index - 1] : undefined;
  }

  get next(): MatchNode | undefined {
    return this.index >= 0 ? this.siblings[this.index + 1] : undefined;
  }

  attribute(name: string): string | undefined {
    const { attributes } = this.element;
    const value = attributes[name === "viewbox" && this.tree.isHtml ? "viewBox" : name];
    if (typeof value !== "string") return undefined;
    const filled = this.tree.fill(value);
    this.tree.spend(filled.length >> 4);
    return filled;
  }

  /** The keys of the selectors that may match it. See `SheetSelector.key`. */
  get keys(): readonly string[] {
    if (this.cachedKeys) return this.cachedKeys;
    const keys = ["*", this.name.toLowerCase()];
    for (const name in this.element.attributes) {
      // The prefix of a name such as xlink:href is not part of its key.
      keys.push(`[${name.slice(name.indexOf(":") + 1).toLowerCase()}`);
      if (name.includes(":")) keys.push(`[${name.toLowerCase()}`);
      if (name !== "id" && name !== "class") continue;
      const value = this.attribute(name)?.toLowerCase() ?? "";
      if (name === "id") keys.push(`#${value}`);
      else for (const each of new Set(value.match(/\S+/g) ?? NONE)) keys.push(`.${each}`);
    }
    return (this.cachedKeys = keys);
  }

  /** A Bloom filter of its own keys and those of its ancestors. */
  private get filter(): Int32Array {
    if (this.cachedFilter) return this.cachedFilter;
    const filter = this.parent ? this.parent.filter.slice() : new Int32Array(FILTER_BITS / 32);
    for (const key of this.keys) {
      const bit = filterBitOf(key);
      filter[bit >> 5] = (filter[bit >> 5] ?? 0) | (1 << bit);
    }
    return (this.cachedFilter = filter);
  }

  /** False if one of these bits is for a key that no ancestor has. That rules most selectors out with no search. */
  mayHaveAncestors(bits: readonly number[]): boolean {
    for (const bit of bits) if (((this.parent?.filter[bit >> 5] ?? 0) & (1 << bit)) === 0) return false;
    return true;
  }

  recall(question: unknown): number | undefined {
    return this.answers?.get(question);
  }

  remember(question: unknown, answer: number): number {
    this.tree.spend(MEMO_COST);
    (this.answers ??= new Map()).set(question, answer);
    return answer;
  }
}

/** A typed array of 64 bytes is as quick to make as a plain object, and a larger one is not. */
const FILTER_BITS = 512;

export function filterBitOf(key: string): number {
  let hash = 0;
  for (let at = 0; at < key.length; at++) hash = (hash * 31 + key.charCodeAt(at)) % 65_521;
  return hash % FILTER_BITS;
}

export class MatchTree {
  private readonly nodes = new Map<MatchableElement, MatchNode>();

  constructor(
    readonly isHtml: boolean,
    /** Replaces the placeholders of interpolated values in a text. */
    readonly fill: (text: string) => string,
    readonly spend: (work: number) => void,
  ) {}

  add(node: MatchNode): MatchNode {
    this.nodes.set(node.element, node);
    return node;
  }

  nodeOf(element: MatchableElement): MatchNode {
    const known = this.nodes.get(element);
    if (known) return known;
    const parent = element.parent && this.nodeOf(element.parent);
    // Asking for the children makes their nodes. An element that its parent does not list has no siblings.
    const listed = parent?.children.length ? this.nodes.get(element) : undefined;
    return listed ?? this.add(new MatchNode(element, this, parent, -1));
  }
}
