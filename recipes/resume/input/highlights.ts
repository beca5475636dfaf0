// Reads an entry's bullet points. People nest them in three ways: with dashes inside one string, as a list inside the
// list, or as a key that holds a list. Each way gives a flat list in which every item has a depth.

import * as v from "valibot";
import type { Highlight } from "../cv.js";
import { htmlBlocksToLines } from "../text/markup/html.js";
import { parseMarkup } from "../text/markup/parse.js";
import { listOf, scalar, text } from "./fields.js";
import { isPlainObject } from "./merge.js";

const MAX_DEPTH = 4;
const TYPED_BULLET = /^[-*•●◦▪] +/;

/**
 * A line that starts with a dash is a bullet under the first line. A line that is indented more is one level deeper.
 */
function parseBullets(text: string, depth: number): Highlight[] {
  const [first = "", ...rest] = htmlBlocksToLines(text).split(/\n( *)[-*•] /);
  const bullets = [{ richText: parseMarkup(first.replace(TYPED_BULLET, "")), depth }];
  const indents: number[] = [];
  for (let index = 0; index < rest.length; index += 2) {
    const indent = rest[index]?.length ?? 0;
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    bullets.push({
      richText: parseMarkup(rest[index + 1]?.trim().replace(/\n +/g, "\n")),
      depth: Math.min(MAX_DEPTH, depth + indents.push(indent)),
    });
  }
  return bullets;
}

const nestedList = v.pipe(
  v.array(scalar),
  v.transform((items) => items.flatMap((each) => parseBullets(each, 1))),
);
const singleText = v.pipe(
  scalar,
  v.transform((text) => parseBullets(text, 0)),
);

/** YAML reads "- Parent:" with dashes under it as a field that holds a list. */
const keyWithList = v.pipe(
  v.record(v.string(), nestedList),
  v.transform((value) => Object.entries(value).flatMap(([text, items]) => [...parseBullets(`${text}:`, 0), ...items])),
);

/** And it reads "- Tools: rope" as a field that holds text. */
const keyWithText = v.pipe(
  v.record(v.string(), text),
  v.transform((value) =>
    Object.entries(value).flatMap(([key, each]) => parseBullets(`${key}: ${each ?? ""}`.trim(), 0)),
  ),
);

const highlight: v.GenericSchema<unknown, Highlight[]> = v.lazy((value) => {
  if (value === undefined) return v.union([singleText, nestedList, keyWithList, keyWithText]);
  if (Array.isArray(value)) return nestedList;
  if (!isPlainObject(value)) return singleText;
  const values = Object.values(value);
  return values.every(Array.isArray) ? keyWithList : values.length === 1 ? keyWithText : singleText;
});

/** Drops empty items, and makes sure that no item is more than one level deeper than the one before it. */
export function normalizeDepths(items: readonly Highlight[]): Highlight[] {
  let previousDepth = -1;
  return items
    .filter(({ richText }) => richText.length > 0)
    .map(({ richText, depth }) => ({ richText, depth: (previousDepth = Math.min(depth, previousDepth + 1)) }));
}

export const highlights = v.optional(
  v.pipe(
    listOf(highlight),
    v.transform((items) => normalizeDepths(items?.flat() ?? [])),
  ),
);

/** Splits a text that ends in a hand-typed list into the prose and the list's bullets. */
export function splitTrailingList(text: string | null | undefined): [prose: string, bullets: Highlight[]] {
  const whole = htmlBlocksToLines(text ?? "");
  const at = whole.search(/(^|\n)[-*•] /);
  if (at < 0 || /\n(?![ \n]|[-*•] )/.test(whole.slice(at + 1))) return [whole, []];
  return [whole.slice(0, at).trim(), normalizeDepths(parseBullets(`\n${whole.slice(at).trim()}`, -1))];
}
