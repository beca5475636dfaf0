// Turns a `footnote()` into two ordinary nodes: the mark in the text, and the note for the foot of the page.
//
// The mark is a link to the note's anchor, and that link is all that joins them. The note waits in the registry. To find
// the notes that a page needs, src/layout/pages/footnotes.ts looks for such links among the page's frames.

import { invalid } from "../base/check.js";
import type { Path } from "../base/path.js";
import { blockOf } from "../document/block.js";
import { flowNodeBase, makeBox } from "../document/box.js";
import { makeField } from "../document/field.js";
import { makeListItem } from "../document/list.js";
import type { BlockNode, Child, FootnoteNode, SpanNode } from "../document/nodes.js";
import { makeSpan } from "../document/text.js";
import type { Frame } from "../frame/frame.js";
import { eachFrame } from "../frame/search.js";
import type { LazyNumber } from "./numbering.js";

/** Every note leaves room for a number of two digits, so that the texts of notes 9 and 10 line up. */
const TWO_DIGITS = ["00"];

/** The raised number in the text, which links to the note. */
export function makeFootnoteMark(anchor: string, number: LazyNumber): SpanNode {
  return makeSpan([makeField({ field: "counted", value: number })], { baseline: "super" }, `#${anchor}`);
}

/** The note that stands at the foot of the page. */
export function makeFootnoteBody(
  { children, style, id, call }: FootnoteNode,
  anchor: string,
  number: LazyNumber,
): BlockNode {
  if (call) return { ...flowNodeBase(children, { role: "footnote", anchor, text: style }), kind: "block", gap: 0 };
  // The mark links to the block. The item inside it has the caller's id, if there is one.
  const box = id === undefined ? undefined : makeBox({ anchor: id });
  const marker = () => ({ label: number(), allLabels: TWO_DIGITS });
  const item = makeListItem(children, { marker, indent: 0, box });
  const text = { size: { percent: 80 }, indent: 0, ...style };
  return blockOf(item, { role: "footnote", anchor, text, spaceAfter: { em: 0.25 } });
}

/**
 * The notes whose marks are among the frames. `pending` has the notes to look for, by the link target of their marks.
 */
export function footnotesIn(
  frames: readonly Frame[],
  pending: ReadonlyMap<string, Child<BlockNode>>,
): Child<BlockNode>[] {
  if (pending.size === 0) return [];
  const found = new Set<Child<BlockNode>>();
  eachFrame(frames, (frame) => {
    for (const { target } of (frame.kind !== "box" && frame.links) || []) {
      const note = pending.get(target);
      if (note) found.add(note);
    }
  });
  return [...found];
}

/** The places where a footnote is an error, each with its description in the message. */
const FORBIDDEN_PLACES = {
  repeated: "what repeats on each page: a header, a footer, a watermark, or a continued or carried row",
  fixedPage: "a page of fixed()",
  footnote: "another footnote",
  marker: "a list's marker",
};

export type PlaceWithoutFootnotes = keyof typeof FORBIDDEN_PLACES;

export function misplacedFootnote(path: Path, place: PlaceWithoutFootnotes): Error {
  return invalid(
    path,
    `A footnote cannot stand in ${FORBIDDEN_PLACES[place]}.`,
    "write the note as ordinary text, with sup() for its mark.",
  );
}
