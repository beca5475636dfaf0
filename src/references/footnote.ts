// How a footnote and its mark look.

import { blockOf } from "../document/block.js";
import { makeBox } from "../document/box.js";
import { makeField } from "../document/field.js";
import { makeListItem } from "../document/list.js";
import type { BlockNode, FootnoteNode, SpanNode } from "../document/nodes.js";
import { makeSpan } from "../document/text.js";

const TWO_DIGITS = ["00"];

/** The raised number in the text, which leads to the note. */
export function markOf(anchor: string, value: () => string): SpanNode {
  return makeSpan([makeField({ field: "counted", value })], { baseline: "super" }, `#${anchor}`);
}

/** What stands at the page's foot. */
export function noteOf({ children, style, id }: FootnoteNode, anchor: string, number: () => string): BlockNode {
  // The block is what the mark leads to. The item inside it has the caller's id, if there is one.
  const box = id === undefined ? undefined : makeBox({ anchor: id });
  const item = makeListItem(children, { marker: () => ({ own: number(), all: TWO_DIGITS }), indent: 0, box });
  const text = { size: { percent: 80 }, indent: 0, ...style };
  return blockOf(item, {
    role: "footnote",
    anchor,
    text,
    spaceAfter: { em: 0.25 },
  });
}
