// Headings as other parts of the document show them, and the lines of a table of contents.
//
// Each line of the contents is built from ordinary nodes: a block that links to the heading, a list item if the heading
// has a number, and a leader, which draws the title, the dots and the page number. The page number is a `pageOf` field,
// so the contents can be laid out before the pages that they list.

import { SAME_PATH } from "../base/path.js";
import { blockOf } from "../document/block.js";
import { flowNodeBase } from "../document/box.js";
import { color } from "../document/color.js";
import { makeText } from "../document/content.js";
import { allSides } from "../document/edges.js";
import { makeField } from "../document/field.js";
import { makeListItem } from "../document/list.js";
import type { Child, FlowItem, InlineItem } from "../document/nodes.js";
import { makeSpan } from "../document/text.js";
import type { LazyNumber } from "./numbering.js";

/** A heading, as the contents, the bookmarks and a running header know it. */
export interface HeadingEntry {
  readonly anchor: string;
  readonly level: number;
  readonly number: LazyNumber | undefined;
  readonly title: readonly InlineItem[];
}

/** The items that stand before a heading's title: its number and a wide space, or nothing. */
export function numberPrefix(number: LazyNumber | undefined): InlineItem[] {
  return number
    ? [makeField({ field: "counted", value: number }), makeSpan([" "], { letterSpacing: { percent: 25 } })]
    : [];
}

/** The text of a node's paragraphs, joined by spaces. */
function textIn(node: FlowItem): InlineItem[] {
  if (typeof node === "string") return [node];
  if (node.kind === "text") return withoutLinks(node.items);
  return node.children.flatMap((child, index) => [index > 0 ? " " : "", ...textIn(child.node)]);
}

/** A heading's title for use elsewhere. Links and inline boxes become plain text, and footnote marks are removed. */
export function withoutLinks(items: readonly InlineItem[]): InlineItem[] {
  return items.flatMap((item) => {
    if (typeof item === "string") return item;
    if (item.kind !== "span") return item.kind === "inlineBox" ? textIn(item.node) : item;
    if (item.link === undefined) return makeSpan(withoutLinks(item.children), item.style);
    // A footnote mark links to a generated anchor, whose own name starts with "#".
    return item.link.startsWith("##") ? [] : withoutLinks(item.children);
  });
}

/** Estimates the width in ems of a number such as "2.1", with the gap after it. */
const numberWidth = (number: string) =>
  0.9 + 0.62 * number.replaceAll(".", "").length + 0.28 * (number.split(".").length - 1);

/** In ems: the least distance by which one level is indented from the level above. */
const MIN_LEVEL_INDENT = 1.3;

/** The lines of the contents. Each level's numbers start under the titles of the level above. */
export function makeContentsLines(entries: readonly HeadingEntry[]): Child<FlowItem>[] {
  const levelIndents = new Map<number, number>();
  for (const { level, number } of entries)
    levelIndents.set(level, Math.max(levelIndents.get(level) ?? MIN_LEVEL_INDENT, number ? numberWidth(number()) : 0));
  const topLevel = Math.min(...levelIndents.keys());
  const dots = color("#a1a1aa", "color");
  return entries.map(({ anchor, level, number, title }, index) => {
    // Where there are several levels, the entries of the top one are bold and have no dots.
    const isChapter = level === topLevel && levelIndents.size > 1;
    const page = makeText([makeField({ field: "pageOf", id: anchor })], { align: "end", features: { tnum: 1 } });
    const children = [{ node: makeText(title), steps: SAME_PATH }];
    const leader = { ...flowNodeBase(children), kind: "leader", page, dots: isChapter ? undefined : dots } as const;
    const marker = () => ({ label: number?.() ?? "", allLabels: [] });
    const line = number
      ? makeListItem([{ node: leader, steps: SAME_PATH }], {
          marker,
          markerStyle: { align: "start" },
          indent: { em: levelIndents.get(level) ?? 0 },
        })
      : leader;
    const indent = [...levelIndents].reduce((sum, [each, width]) => sum + (each < level ? width : 0), 0);
    const hasSubentries = (entries[index + 1]?.level ?? 0) > level;
    const node = blockOf(line, {
      role: "entry",
      link: `#${anchor}`,
      keepTogether: "prefer",
      keepWithNext: hasSubentries && "prefer",
      spaceBefore: { em: isChapter ? 0.9 : 0.3 },
      padding: { ...allSides(0), left: { em: indent } },
      mirrors: true,
      text: { align: "start", indent: 0, ...(isChapter && { weight: 700 }) },
    });
    return { node, steps: ["entries", index] };
  });
}
