// Converters return a flat list in which text, inline nodes, blocks and ids are mixed, as they are in HTML.
// `stackBlocks` turns such a list into blocks that stand one below the other. Each run of inline items becomes a
// paragraph, as CSS makes an anonymous block of it, and each id goes to the next block that shows something.

import { block, type InlineContent, text } from "octavo";
import { withBox } from "../../../document/box.js";
import { isInline } from "../../../document/content.js";
import type { FlowItem, FlowNode, InlineItem, Node } from "../../../document/nodes.js";
import type { IdRegistry } from "./ids.js";

/** The id of an element. Only a block can have an id, so it waits in the list for the next block. */
export interface PendingId {
  readonly kind: "id";
  readonly name: string;
}

/**
 * Ends the paragraph before it, as even an empty block element does. It is an id with no name, known by its identity.
 */
export const PARAGRAPH_BREAK: PendingId = { kind: "id", name: "" };

export type ConvertedItem = string | Node | PendingId;

type InlineLevelItem = InlineItem | Extract<Node, { kind: "picture" }>;

export const isPendingId = (item: ConvertedItem): item is PendingId => typeof item === "object" && item.kind === "id";

export const isInlineLevel = (item: ConvertedItem): item is InlineLevelItem =>
  typeof item === "string" || (item.kind !== "id" && (isInline(item) || item.kind === "picture"));

export const isBlockLevel = (item: ConvertedItem): item is FlowNode => !isPendingId(item) && !isInlineLevel(item);

/** A page break shows nothing, and an id on it would lead nowhere. */
function showsContent(node: FlowItem): boolean {
  if (typeof node === "string" || node.kind !== "block") return node !== "";
  return node.box.border !== undefined || node.children.some((child) => showsContent(child.node));
}

/** A picture that is alone in its paragraph becomes a block. */
function paragraphOf(run: readonly InlineLevelItem[]): FlowNode {
  const [only, more] = run.filter((item) => item !== " ");
  if (typeof only === "object" && only.kind === "picture" && more === undefined) return only;
  // A paragraph of one string takes the engine's fast path.
  return text(run.every((item) => typeof item === "string") ? run.join("") : (run satisfies InlineContent));
}

/** `unusedIds` are the ids that no block follows. */
export function stackBlocks(
  items: readonly ConvertedItem[],
  { ids }: { readonly ids: IdRegistry },
): { blocks: FlowNode[]; unusedIds: PendingId[] } {
  const blocks: FlowNode[] = [];
  let unusedIds: PendingId[] = [];
  let run: InlineLevelItem[] = [];
  const add = (node: FlowNode) => {
    if (unusedIds.length === 0 || !showsContent(node)) return void blocks.push(node);
    // A link to a centred picture leads to the start of its line.
    blocks.push(
      ids.assign(
        node.kind === "picture" ? block(node) : node,
        unusedIds.map(({ name }) => name),
      ),
    );
    unusedIds = [];
  };
  const endRun = () => {
    if (run.length > 0) add(paragraphOf(run));
    run = [];
  };
  for (const item of items) {
    if (item === PARAGRAPH_BREAK) endRun();
    else if (isPendingId(item)) unusedIds.push(item);
    else if (isInlineLevel(item)) run.push(item);
    else {
      // A float or a positioned box goes before the paragraph that it is in.
      if (!item.box.layout?.float && !/absolute|fixed/.test(item.box.layout?.position ?? "")) endRun();
      add(item);
    }
  }
  endRun();
  return { blocks, unusedIds };
}

/**
 * Removes the space on one side of a node, and that of its first or last descendants, which would collapse through it.
 */
function withoutSpace(node: FlowNode, side: "spaceBefore" | "spaceAfter"): FlowNode {
  // The margins of a box that CSS lays out are its author's.
  if (node.style?.conventions === "css") return node;
  const trimmed = node.box[side] === 0 ? node : withBox(node, { [side]: 0 });
  const index = side === "spaceBefore" ? 0 : node.children.length - 1;
  const edgeChild = node.children[index];
  const spaceCollapsesThrough =
    node.kind === "item" || (node.kind === "block" && !(node.box.background ?? node.box.border));
  if (!edgeChild || !spaceCollapsesThrough || typeof edgeChild.node === "string") return trimmed;
  return {
    ...trimmed,
    children: node.children.with(index, { ...edgeChild, node: withoutSpace(edgeChild.node, side) }),
  };
}

export const trimSpaceBefore = (blocks: readonly FlowNode[]) =>
  blocks.map((node, index) => (index === 0 ? withoutSpace(node, "spaceBefore") : node));

/** Removes the space around the blocks of a list item, and before a nested list that ends the item. */
export function tightenListItem(blocks: readonly FlowNode[]): FlowNode[] {
  const last = blocks.at(-1);
  const endsInList = last?.box.role === "list";
  return trimOuterSpace(blocks).map((node, index) =>
    endsInList && index === blocks.length - 2 ? withoutSpace(node, "spaceAfter") : node,
  );
}

/** Removes the space above the first block and below the last. In a cell or a box, the padding is space enough. */
export const trimOuterSpace = (blocks: readonly FlowNode[]) =>
  trimSpaceBefore(blocks).map((node, index) => (index === blocks.length - 1 ? withoutSpace(node, "spaceAfter") : node));
