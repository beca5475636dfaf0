// Turns content as callers write it into flat lists of nodes.
//
// `flatten` walks nested arrays, drops skipped values and turns numbers into strings. Three readers are built on it. For
// the content ["a", strong("b"), block("c")]:
//
//   flowContent, childrenOf   give three children: each item stands below the one before.
//   mixedContent              gives two: the paragraph "ab", and the block.
//   inlineContent             throws: all items join into one paragraph, where a block cannot stand.

import { type Check, invalid, mismatch } from "../base/check.js";
import { isPromise } from "../base/cross-realm.js";
import { mayHaveLostDigits } from "../base/exact-number.js";
import { checkItems, LIMITS } from "../base/limits.js";
import type { Path, PathSegment } from "../base/path.js";
import { childPath, SAME_PATH, segmentsOf } from "../base/path.js";
import { EMPTY_BOX, NO_CHILDREN } from "./box.js";
import { depthAbove, maxDepth, nestingError } from "./nesting.js";
import type { PictureNode } from "./nodes.js";
import {
  BRAND,
  type Branded,
  type Child,
  type FlowItem,
  type InlineItem,
  type InlineNode,
  type InlinePictureNode,
  isInlineKind,
  type Node,
  type TextNode,
} from "./nodes.js";

/** A string, a number, a node, or a nested array of them. `null`, `undefined` and `false` are skipped. */
export type Content = string | number | bigint | Node | null | undefined | false | readonly Content[];

/** Content whose items are joined into one paragraph. */
export type InlineContent =
  string | number | bigint | InlineNode | PictureNode | null | undefined | false | readonly InlineContent[];

export function isBranded(value: unknown): value is Branded {
  return typeof value === "object" && value !== null && "brand" in value && value.brand === BRAND;
}

/** Checks that a value was returned by the builder named `kind`, such as `section()`. */
export function returnedBy<T extends Branded>(kind: T["kind"]): Check<T> {
  const hasKind = (value: unknown): value is T => isBranded(value) && value.kind === kind;
  return (value, path) => {
    if (hasKind(value)) return value;
    throw mismatch(path, `a ${kind}`, value, `make one with ${kind}({ … }).`);
  };
}

/** The kinds of built value that are not content, each with a hint that says where it belongs. */
const NOT_CONTENT = new Map([
  ["cell", "put it in a row of table()."],
  ["tableRow", "put it among the rows of table()."],
  ["section", "pass it to doc.addSection()."],
  ["page", "pass it to fixed()."],
  ["pageTemplate", "pass it to doc.addTemplate()."],
  ["region", "list it in the regions of pageTemplate()."],
]);

export function isNode(value: unknown): value is Node {
  return isBranded(value) && !NOT_CONTENT.has(value.kind);
}

export function isInline(node: Node): node is InlineNode {
  return isInlineKind(node.kind);
}

export const isExactNumber = (value: unknown): boolean =>
  typeof value === "number" && Number.isFinite(value) && !mayHaveLostDigits(value);

function hintFor(value: unknown): string {
  if (typeof value === "number") return "check the sum that gave this number.";
  if (typeof value === "function") return "call it. For page numbers, put pageNumber() and pageCount() in the content.";
  return isPromise(value) ? "await it first." : "format it as a string first.";
}

const INLINE_PROTOTYPE = {
  toString(): never {
    throw invalid(
      "content",
      "A node cannot be part of a string.",
      'list the parts in an array: text(["Page ", pageNumber()]).',
    );
  },
};

/** Freezes an inline node, and makes it throw in a template literal, where it would print as "[object Object]". */
export function freezeInline<T extends InlineNode>(node: T): T {
  Object.setPrototypeOf(node, INLINE_PROTOTYPE);
  return Object.freeze(node);
}

function toItem(value: unknown, path: Path): string | Node {
  if (typeof value === "string" || isNode(value)) return value;
  if (typeof value === "bigint" || isExactNumber(value)) return String(value);
  if (Number.isFinite(value))
    throw invalid(path, `The number ${value} is too large to hold all its digits.`, "pass it as a string or a bigint.");
  if (isBranded(value)) throw invalid(path, `${value.kind}() is not content.`, NOT_CONTENT.get(value.kind) ?? "");
  throw mismatch(path, "a string, a finite number, a node or an array of them", value, hintFor(value));
}

export function isSkipped(value: unknown): boolean {
  return value === null || value === undefined || value === false || value === "";
}

/**
 * Adds the number of items to `before`. It allocates nothing, so arrays that repeat one another many times over are
 * refused before `flatten` fills the memory with them.
 */
function countItems(content: readonly unknown[], before: number, depth: number, path: Path): number {
  if (depth === LIMITS.nesting) throw nestingError(path);
  let count = before + content.length;
  checkItems(count, path);
  for (let index = 0; index < content.length; index++) {
    const item = content[index];
    if (Array.isArray(item)) count = countItems(item, count, depth + 1, path);
  }
  return count;
}

/** Calls `visit` for each item, with its indices in the nested arrays. */
export function flatten(
  content: unknown,
  path: Path,
  visit: (item: string | Node, at: readonly PathSegment[]) => void,
): void {
  const walk = (value: unknown, at: readonly PathSegment[]): void => {
    if (isSkipped(value)) return;
    if (!Array.isArray(value)) visit(toItem(value, childPath(path, at)), at);
    else for (let index = 0; index < value.length; index++) walk(value[index], [...at, index]);
  };
  if (Array.isArray(content)) countItems(content, 0, 0, path);
  walk(content, SAME_PATH);
}

export function makeText(items: readonly InlineItem[], style?: TextNode["style"], box = EMPTY_BOX): TextNode {
  const depth = depthAbove(maxDepth(items), "content");
  return { brand: BRAND, kind: "text", depth, box, style, children: NO_CHILDREN, items };
}

/** The box properties that a picture may have inside a line of text. */
const INLINE_BOX_PROPERTIES = ["width", "height", "align"];
const BOX_DEFAULTS = new Map(Object.entries(EMPTY_BOX));

/** The first of a node's options that only a box of its own can apply. */
export function optionNeedingBox({ kind, box }: TextNode | PictureNode): string | undefined {
  if (box.layout) return Object.keys(box.layout)[0];
  return Object.entries(box).find(
    ([key, value]) => value !== BOX_DEFAULTS.get(key) && !(kind === "picture" && INLINE_BOX_PROPERTIES.includes(key)),
  )?.[0];
}

/** Without `inline()`, a node in a line of text has no box, so a box option would be ignored in silence. */
function checkFitsInLine(node: TextNode | PictureNode, path: Path): void {
  const key = optionNeedingBox(node);
  if (key === undefined) return;
  const hint = key === "link" ? "put it in link() instead." : `wrap it in inline(), or remove "${key}".`;
  throw invalid(path, `A ${node.kind} with the option "${key}" cannot stand inside a line of text.`, hint);
}

export function makeInlinePicture(
  picture: PictureNode,
  { height, drop = 0, role = "figure" }: Partial<Pick<InlinePictureNode, "height" | "drop" | "role">> = {},
  path: Path = "picture",
): InlinePictureNode {
  checkFitsInLine(picture, path);
  return freezeInline({ brand: BRAND, kind: "inlinePicture", depth: 1, picture, height, drop, role });
}

/** The steps from a parent to an item: to the list, into the list, and then the item's line in Markdown or HTML. */
function stepsTo(item: string | Node, toList: readonly PathSegment[], inList: readonly PathSegment[]) {
  const steps = toList.length === 0 ? inList : [...toList, ...inList];
  return typeof item !== "string" && !isInline(item) && item.box.source ? [...steps, item.box.source] : steps;
}

/** A footnote's mark joins the text before it, since it would mean nothing on a line of its own. */
function appendFootnotes(before: string | TextNode, notes: readonly InlineNode[]): TextNode {
  if (typeof before === "string") return makeText([before, ...notes]);
  const text = makeText([...before.items, ...notes], before.style, before.box);
  return { ...before, ...text };
}

/** A paragraph, and the footnotes that directly follow it in a list of content. */
interface TrailingFootnotes {
  readonly before: string | TextNode;
  readonly at: readonly PathSegment[];
  readonly notes: InlineNode[];
}

function toChildren(content: unknown, path: Path, toList: readonly PathSegment[]): Child<FlowItem>[] {
  const children: Child<FlowItem>[] = [];
  // By the index of the child. The footnotes are joined to it at the end, so that a long run of them takes linear time.
  let trailingFootnotes: Map<number, TrailingFootnotes> | undefined;
  flatten(content, path, (item, at) => {
    const last = typeof item !== "string" && item.kind === "footnote" ? children.at(-1) : undefined;
    if (
      last &&
      typeof item !== "string" &&
      isInline(item) &&
      (typeof last.node === "string" || last.node.kind === "text")
    ) {
      trailingFootnotes ??= new Map();
      const trailing = trailingFootnotes.get(children.length - 1) ?? { before: last.node, at: last.steps, notes: [] };
      trailingFootnotes.set(children.length - 1, trailing);
      trailing.notes.push(item);
    } else
      children.push({
        node: typeof item === "string" || !isInline(item) ? item : makeText([item]),
        steps: stepsTo(item, toList, at),
      });
  });
  if (trailingFootnotes)
    for (const [index, { before, at, notes }] of trailingFootnotes)
      children[index] = { node: appendFootnotes(before, notes), steps: at };
  return children;
}

/** Checks content whose items stand one below the other. */
export const flowContent: Check<readonly Child<FlowItem>[]> = (content, path) => toChildren(content, path, SAME_PATH);

/** Like `flowContent`, but each child's steps start with `key`, the name of the argument that held the content. */
export function childrenOf(key: Path, content: unknown): readonly Child<FlowItem>[] {
  return toChildren(content, key, segmentsOf(key));
}

/** Like `childrenOf`, but neighbouring strings and inline nodes are joined into one paragraph. */
export function mixedContent(key: string, content: unknown): readonly Child<FlowItem>[] {
  const parts: Child<FlowItem | InlineItem[]>[] = [];
  flatten(content, key, (item, at) => {
    const previous = parts.at(-1)?.node;
    if (typeof item !== "string" && !isInline(item)) parts.push({ node: item, steps: at });
    else if (Array.isArray(previous)) previous.push(item);
    else parts.push({ node: [item], steps: at });
  });
  return parts.map(({ node, steps: at }) => ({
    node: Array.isArray(node) ? makeText(node) : node,
    steps: [key, ...at],
  }));
}

/** Checks content whose items are joined into one paragraph. */
export const inlineContent: Check<InlineItem[]> = (content, path) => {
  if (typeof content === "string") return [content];
  const items: InlineItem[] = [];
  flatten(content, path, (item, at) => {
    if (typeof item === "string" || isInline(item)) items.push(item);
    else if (item.kind === "picture") items.push(makeInlinePicture(item, {}, childPath(path, at)));
    else if (item.kind === "text") {
      if (item.box !== EMPTY_BOX) checkFitsInLine(item, childPath(path, at));
      items.push({ brand: BRAND, kind: "span", depth: item.depth, children: item.items, style: item.style ?? {} });
    } else {
      const hint = "wrap it in inline(), or put it beside the text. To make it a link, give it the option { link }.";
      throw invalid(childPath(path, at), `A ${item.kind} cannot stand inside a line of text.`, hint);
    }
  });
  return items;
};
