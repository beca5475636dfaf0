// The HTML that editors and exporters leave in a summary. A tag counts only if it is closed, so "List<T>" and "the <b>
// element" print as typed. Nothing of it reaches the output but its text, its style and a link's address.

import { type RichTextStyle, urlOf } from "../rich-text.js";
import { type CommandReader, MarkupSource } from "./command.js";

const STYLES = new Map(
  (
    [
      ["b strong", { bold: true }],
      ["i em cite", { italic: true }],
      ["code tt kbd", { code: true }],
      ["u ins", { underline: true }],
      ["s del strike", { strike: true }],
      ["sup", { baseline: "super" }],
      ["sub", { baseline: "sub" }],
      ["a span small big font mark abbr time", {}],
    ] satisfies [string, RichTextStyle][]
  ).flatMap(([names, style]) => names.split(" ").map((name): [string, RichTextStyle] => [name, style])),
);

const OPENING_TAG = /<([a-z]{1,6})(\s[^<>]{0,2000})?>/iy;
const CLOSING_TAG = /<\/[a-z]+\s{0,9}>/iy;

export const readHtml: CommandReader = (source, at) => {
  const [opening, name = "", attributes = ""] = source.match(OPENING_TAG, at) ?? [];
  const style = STYLES.get(name.toLowerCase());
  const close = style && source.closingOf("<", at);
  const [closing] = (close && source.match(CLOSING_TAG, close)) || [];
  if (!opening || !close || !closing) return undefined;
  const [, href] = /\shref\s*=\s*["']?([^\s"']+)/i.exec(attributes) ?? [];
  const url = urlOf(href?.replaceAll("&amp;", "&"));
  return { end: close + closing.length, body: [at + opening.length, close], style: { ...style, url } };
};

/** A code span, which is skipped, or a tag that starts or ends a line. */
const BLOCK_TAG = /`[^`\n]{0,200}`|<(\/?)(br|p|div|ul|ol|li|h[1-6]|blockquote)(?:\s[^<>]{0,2000}|\/)?>/gi;
/** Stands for a tag's line break until the white space around it has been removed. It is a noncharacter. */
const BREAK = "\ufdd1";

/** Turns paragraphs and <br> into lines, and lists into lines that start with "• " or a number, indented by depth. */
export function htmlBlocksToLines(text: string): string {
  if (!text.includes("<")) return text;
  const source = new MarkupSource(text);
  const hasClosingTag = text.includes("</");
  // The number of items so far in each open list, or undefined for a list with bullets.
  const lists: (number | undefined)[] = [];
  const marked = text.replace(BLOCK_TAG, (tag, slash: string, typedName: string | undefined, at: number) => {
    const name = typedName?.toLowerCase();
    const isClosed = slash || source.closingOf("<", at) !== undefined;
    const mayStayOpen = name === "br" || (name === "li" && lists.length > 0) || (name === "p" && hasClosingTag);
    if (!name || !(isClosed || mayStayOpen)) return tag;
    if (name === "ul" || name === "ol") {
      if (slash) lists.pop();
      else lists.push(name === "ol" ? 0 : undefined);
    }
    // A later line of an item is indented.
    if (name !== "li" || slash) return `${BREAK}${lists.length > 0 ? " " : ""}${BREAK}`;
    const count = lists.at(-1);
    if (count !== undefined) lists[lists.length - 1] = count + 1;
    const indent = "  ".repeat(Math.min(4, Math.max(0, lists.length - 1)));
    return `${BREAK}${indent}${count === undefined ? "•" : `${count + 1}.`} ${BREAK}`;
  });
  if (marked === text) return text;
  // The parts alternate between text and what a tag puts at the start of the next line.
  let marker = "";
  const lines = marked.split(BREAK).flatMap((part, index) => {
    if (index % 2 === 1) marker = part.trim() || !marker.trim() ? part : marker;
    if (index % 2 === 1 || part.trim() === "") return [];
    const line = marker + part.trim();
    marker = "";
    return [line];
  });
  return lines.join("\n");
}
