// How a table of contents looks.

import { SAME_PATH } from "../base/path.js";
import { blockOf } from "../document/block.js";
import { flowNodeBase } from "../document/box.js";
import { color } from "../document/color.js";
import { makeText } from "../document/content.js";
import { allSides } from "../document/edges.js";
import { makeField } from "../document/field.js";
import { makeListItem } from "../document/list.js";
import type { Child, FlowItem, InlineItem } from "../document/nodes.js";

/** A heading, as the contents, the bookmarks and a running header know it. */
export interface HeadingEntry {
  readonly anchor: string;
  readonly level: number;
  readonly number: (() => string) | undefined;
  readonly title: readonly InlineItem[];
}

/** In ems: about what a number such as "2.1" takes, with the gap after it. */
const gutterOf = (number: string) =>
  0.9 + 0.62 * number.replaceAll(".", "").length + 0.28 * (number.split(".").length - 1);
const PLAIN_INDENT = 1.3;

/** The lines of the contents. Each level's numbers start under the titles of the level above. */
export function contentsOf(entries: readonly HeadingEntry[]): Child<FlowItem>[] {
  const gutters = new Map<number, number>();
  for (const { level, number } of entries)
    gutters.set(level, Math.max(gutters.get(level) ?? PLAIN_INDENT, number ? gutterOf(number()) : 0));
  const top = Math.min(...gutters.keys());
  const dots = color("#a1a1aa", "color");
  return entries.map(({ anchor, level, number, title }, index) => {
    const leads = level === top && gutters.size > 1;
    const page = makeText([makeField({ field: "pageOf", id: anchor })], { align: "end", features: { tnum: 1 } });
    const children = [{ node: makeText(title), steps: SAME_PATH }];
    const leader = { ...flowNodeBase(children), kind: "leader", page, dots: leads ? undefined : dots } as const;
    const marker = () => ({ own: number?.() ?? "", all: [] });
    const line = number
      ? makeListItem([{ node: leader, steps: SAME_PATH }], {
          marker,
          markerStyle: { align: "start" },
          indent: { em: gutters.get(level) ?? 0 },
        })
      : leader;
    const indent = [...gutters].reduce((sum, [each, gutter]) => sum + (each < level ? gutter : 0), 0);
    const opens = (entries[index + 1]?.level ?? 0) > level;
    const node = blockOf(line, {
      role: "entry",
      link: `#${anchor}`,
      keepTogether: "prefer",
      keepWithNext: opens && "prefer",
      spaceBefore: { em: leads ? 0.9 : 0.3 },
      padding: { ...allSides(0), left: { em: indent } },
      mirrors: true,
      text: { align: "start", indent: 0, ...(leads && { weight: 700 }) },
    });
    return { node, steps: ["entries", index] };
  });
}
