import { fields, invalid, mismatch, oneOf } from "../base/check.js";
import { freezeInline, isInline, isNode, makeInlinePicture, optionNeedingBox } from "./content.js";
import { type InlineAlign, inlineAlign } from "./inline-align.js";
import { type Length, positiveLength, signedLength } from "./length.js";
import { depthAbove } from "./nesting.js";
import { BRAND, type FlowNode, type InlineBoxNode, type InlinePictureNode, type PictureNode } from "./nodes.js";

export interface InlineOptions {
  /** For a picture: in place of its own size. "1em" is the size of the text round it. */
  readonly height?: Length;
  /** How far it is lowered from the baseline: 0 by default. A percentage is of its height. */
  readonly drop?: Length;
  /** Where it stands in its line: on the baseline by default. */
  readonly verticalAlign?: InlineAlign;
  /** For a picture: what it is to a screen reader, which reads its `alt`. It is "figure" by default. */
  readonly role?: "figure" | "formula";
}

const inlineOptions = fields("inline()", {
  height: positiveLength,
  drop: signedLength,
  verticalAlign: inlineAlign,
  role: oneOf("figure", "formula"),
} satisfies Record<keyof InlineOptions, unknown>);

/**
 * Makes a picture, a block, a table or any other box stand in a line of text, as a word does. It stands on its baseline,
 * and is as wide as its content unless it has a `width`.
 */
export function inline(node: PictureNode, options?: InlineOptions): InlinePictureNode | InlineBoxNode;
export function inline(node: FlowNode, options?: Pick<InlineOptions, "drop" | "verticalAlign">): InlineBoxNode;
export function inline(node: FlowNode, options?: InlineOptions): InlinePictureNode | InlineBoxNode {
  if (!isNode(node) || isInline(node)) {
    const hint = "pass a block, a text, a table or a picture. A string or a span needs no inline().";
    throw mismatch("node", "a node with a box", node, hint);
  }
  const { position, bottom } = node.box.layout ?? {};
  if (position ? position === "absolute" : bottom !== undefined)
    throw invalid(
      "node",
      "A box that is placed in its parent cannot also stand in a line.",
      "put it in a block, and pass that to inline().",
    );
  const checked = inlineOptions(options, "");
  const { drop = 0, verticalAlign } = checked;
  if (node.kind === "picture" && optionNeedingBox(node) === undefined)
    return freezeInline({ ...makeInlinePicture(node, checked), verticalAlign });
  for (const key of ["height", "role"] as const)
    if (checked[key] !== undefined)
      throw invalid(
        key,
        `inline() takes "${key}" only for a picture with no box options.`,
        "set it on the node itself.",
      );
  const depth = depthAbove(node.depth, "node");
  return freezeInline({ brand: BRAND, kind: "inlineBox", depth, node, drop, verticalAlign, index: 0 });
}
