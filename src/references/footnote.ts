// How a footnote and its mark look.
import { wrap } from "../document/block.js";
import { makeField } from "../document/field.js";
import { makeItem } from "../document/list.js";
import type { BlockNode, FootnoteNode, SpanNode } from "../document/nodes.js";
import { makeSpan } from "../document/text.js";

const TWO_DIGITS = ["00"];

/** The raised number in the text, which leads to the note. */
export function markOf(anchor: string, value: () => string): SpanNode {
  return makeSpan([makeField({ field: "counted", value })], { baseline: "super" }, `#${anchor}`);
}

/** What stands at the page's foot. */
export function noteOf({ children, style, id }: FootnoteNode, anchor: string, number: () => string): BlockNode {
  const item = makeItem(children, { marker: () => ({ own: number(), all: TWO_DIGITS }), indent: 0, spaceAfter: 0 });
  const text = { size: { percent: 80 }, indent: 0, ...style };
  return wrap(id === undefined ? item : wrap(item, { anchor: id }), {
    role: "footnote",
    anchor,
    text,
    spaceAfter: { em: 0.25 },
  });
}
