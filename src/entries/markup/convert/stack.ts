// Parts to blocks that stand one below the other.
import { block, type InlineContent, text } from "octavo";
import { isInline } from "../../../document/content.js";
import type { Child, FlowItem, FlowNode, InlineItem, Node } from "../../../document/nodes.js";
import { type Anchor, type Conversion, JOINT, type Part } from "./conversion.js";

type Phrase = InlineItem | Extract<Node, { kind: "picture" }>;

export const isAnchor = (part: Part): part is Anchor => typeof part === "object" && part.kind === "anchor";

export const isPhrase = (part: Part): part is Phrase =>
  typeof part === "string" || (part.kind !== "anchor" && (isInline(part) || part.kind === "picture"));

export const isFlow = (part: Part): part is FlowNode => !isAnchor(part) && !isPhrase(part);

/** A page break does not, and an id on it would lead nowhere. */
function shows(node: FlowItem): boolean {
  if (typeof node === "string" || node.kind !== "block") return node !== "";
  return node.border !== undefined || node.children.some((child) => shows(child.node));
}

function paragraphOf(run: readonly Phrase[]): FlowNode {
  const [only, more] = run.filter((item) => item !== " ");
  if (typeof only === "object" && only.kind === "picture" && more === undefined) return only;
  // Plain text takes the engine's short way.
  return text(run.every((item) => typeof item === "string") ? run.join("") : (run satisfies InlineContent));
}

/** `rest` are the anchors that found no block. */
export function stacked(parts: readonly Part[], { names }: Conversion): { blocks: FlowNode[]; rest: Anchor[] } {
  const blocks: FlowNode[] = [];
  let rest: Anchor[] = [];
  let run: Phrase[] = [];
  const add = (node: FlowNode) => {
    if (rest.length === 0 || !shows(node)) return void blocks.push(node);
    blocks.push(
      names.give(
        node.kind === "block" ? node : block(node),
        rest.map(({ name }) => name),
      ),
    );
    rest = [];
  };
  const endRun = () => {
    if (run.length > 0) add(paragraphOf(run));
    run = [];
  };
  for (const part of parts) {
    if (part === JOINT) endRun();
    else if (isAnchor(part)) rest.push(part);
    else if (isPhrase(part)) run.push(part);
    else {
      endRun();
      add(part);
    }
  }
  endRun();
  return { blocks, rest };
}

function withoutSpace(node: FlowNode, side: "spaceBefore" | "spaceAfter"): FlowNode {
  if (node.kind !== "block" && node.kind !== "item") return node;
  const index = side === "spaceBefore" ? 0 : node.children.length - 1;
  const edge = node.children[index];
  const isOpen = node.kind === "item" || !(node.background ?? node.border);
  const children: readonly Child<FlowItem>[] =
    edge && isOpen && typeof edge.node !== "string"
      ? node.children.with(index, { ...edge, node: withoutSpace(edge.node, side) })
      : node.children;
  return { ...node, children, ...((node.kind === "block" || side === "spaceAfter") && { [side]: 0 }) };
}

export const flushTop = (blocks: readonly FlowNode[]) =>
  blocks.map((node, index) => (index === 0 ? withoutSpace(node, "spaceBefore") : node));

/** With no space at its edges, or before a list that ends it. */
export function tightened(blocks: readonly FlowNode[]): FlowNode[] {
  const last = blocks.at(-1);
  const endsInList = last?.kind === "block" && last.role === "list";
  return flush(blocks).map((node, index) =>
    endsInList && index === blocks.length - 2 ? withoutSpace(node, "spaceAfter") : node,
  );
}

/** For a cell or a box, whose own padding is all the space that its edges need. */
export const flush = (blocks: readonly FlowNode[]) =>
  flushTop(blocks).map((node, index) => (index === blocks.length - 1 ? withoutSpace(node, "spaceAfter") : node));
