// Finds the lists within prose, such as a summary, so that they are set as bullets with a hanging indent.

import type { Highlight } from "../cv.js";
import { normalizeDepths } from "../input/highlights.js";
import { joinTexts, type RichText, type RichTextRun, richTextOf } from "../text/rich-text.js";

export type EntryLine =
  | { readonly type: "heading" | "summary" | "text"; readonly richText: RichText }
  | { readonly type: "highlights"; readonly items: readonly Highlight[] };

const HAS_BULLET = /(?:^|\n) *[-•] /;
/** Matches a line's indent (group 1), and its bullet if it has one (group 2). */
const LINE_START = /^( *)([-•] )?/;

function splitLines(richText: RichText): RichText[] {
  const lines: RichTextRun[][] = [[]];
  for (const run of richText)
    run.text.split("\n").forEach((text, index) => {
      if (index > 0) lines.push([]);
      lines.at(-1)?.push(...richTextOf(text, run));
    });
  return lines.filter(({ length }) => length > 0);
}

/** A line that starts with a bullet is an item, and an indented line after it continues it. */
export function splitLists(richText: RichText, type: "summary" | "text"): EntryLine[] {
  const mayHaveList =
    richText.some(({ text }) => text.includes("\n")) && richText.some(({ text }) => HAS_BULLET.test(text));
  if (!mayHaveList) return [{ type, richText }];
  // Each part is a paragraph, which has no depth, or an item.
  const parts: { depth: number | undefined; lines: RichText[] }[] = [];
  for (const [first, ...rest] of splitLines(richText)) {
    const [start = "", indent = "", bullet] = LINE_START.exec(first?.text ?? "") ?? [];
    const line = [...richTextOf(first?.text.slice(start.length), first), ...rest];
    const last = parts.at(-1);
    if (!bullet && last && (indent || last.depth === undefined)) last.lines.push(line);
    else parts.push({ depth: bullet ? Math.min(4, Math.ceil(indent.length / 2)) : undefined, lines: [line] });
  }
  const blocks: (EntryLine | Highlight[])[] = [];
  for (const { depth, lines } of parts) {
    const [text, last] = [joinTexts(lines, "\n"), blocks.at(-1)];
    if (depth === undefined) blocks.push({ type, richText: text });
    else if (Array.isArray(last)) last.push({ richText: text, depth });
    else blocks.push([{ richText: text, depth }]);
  }
  return blocks.map((block) => (Array.isArray(block) ? { type: "highlights", items: normalizeDepths(block) } : block));
}
