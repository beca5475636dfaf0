// What the files in this folder share while they turn a web page's styled elements into ordinary nodes.

import type { FlowNode } from "../../../../document/nodes.js";
import type { MarkupContext } from "../../context.js";
import type { WebCascade } from "../cascade.js";
import type { StyledElement } from "../styled-element.js";

export interface WebConversion extends MarkupContext {
  readonly cascade: WebCascade;
  /** The node for an element that has a box of its own: any but an inline element that holds text. */
  nodeOf(styled: StyledElement): FlowNode;
  /** The element's content as nodes that stand one below the other. Each run of text becomes a paragraph. */
  blocksIn(styled: StyledElement): FlowNode[];
  /** Makes the names of the ids that wait for a box lead to this node, and returns it. */
  withPendingIds<Node extends FlowNode>(node: Node): Node;
  /** Lets the element's id wait for the next node that shows something. */
  addPendingId(styled: StyledElement): void;
}
