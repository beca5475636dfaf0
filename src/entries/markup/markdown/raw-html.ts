// Handles raw HTML in Markdown. A tag may open in one paragraph and close in another, so the pieces cannot be parsed
// one by one. The whole tree is written out as HTML, with the raw pieces in their places, and parsed again. A list of
// where each element was written leads from the new elements back to the source.

import { escapeXml } from "../../../base/escape-xml.js";
import type { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import { parseHtml } from "../html/parse.js";
import { openingTag } from "../html/serialize.js";
import { forEachElement, type MarkupElement, textOf } from "../tree.js";

/** The name of a stand-in element whose text is raw HTML. */
export const RAW_HTML = "#raw";

/**
 * These tags hide or swallow what follows them. If one is never closed, the text only mentions it, so it is printed.
 */
const SWALLOWING_TAG =
  /<(\/?)(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext|template|select|datalist|dialog|svg|video|audio|object|canvas|frameset|map|rp)(?=[\s/>]|$)/gi;
const VOID_ELEMENTS = new Set(["br", "hr", "img"]);

/** For each piece of raw HTML, the offsets of its swallowing tags that are never closed. */
function findUnclosedTags(root: MarkupElement): Map<MarkupElement, Set<number>> {
  const unclosed = new Map<MarkupElement, Set<number>>();
  const open = new Map<string, (() => void)[]>();
  let paragraph: MarkupElement | undefined;
  forEachElement(root, (element) => {
    if (element.name !== RAW_HTML) return;
    // A tag in the middle of a sentence counts as closed only by an end tag in the same paragraph.
    if (paragraph && element.parent !== paragraph) open.clear();
    const [first] = element.parent?.content ?? [];
    paragraph = element.sourceText !== undefined && typeof first === "string" ? element.parent : undefined;
    const offsets = new Set<number>();
    unclosed.set(element, offsets);
    for (const { 1: slash, 2: name = "", index } of textOf(element).matchAll(SWALLOWING_TAG)) {
      const closers = open.get(name.toLowerCase()) ?? [];
      open.set(name.toLowerCase(), closers);
      if (slash) closers.pop()?.();
      else closers.push(() => offsets.delete(index));
      if (!slash) offsets.add(index);
    }
  });
  return unclosed;
}

function escapeUnclosedTags(html: string, unclosed: ReadonlySet<number> | undefined): string {
  const safe = html.replace(SWALLOWING_TAG, (tag, _, __, offset: number) =>
    unclosed?.has(offset) ? `&lt;${tag.slice(1)}` : tag,
  );
  // A tag with no ">" would read the next paragraph as its attributes.
  const end = safe.lastIndexOf(">") + 1;
  return safe.slice(0, end) + safe.slice(end).replace(/<(?!!--)/g, "&lt;");
}

/**
 * In a list or a quotation, markdown-it has removed the start of each line. There we count back from the end of the
 * line.
 */
function sourceOffsetInRaw(raw: MarkupElement, offset: number, source: Source): number {
  const html = textOf(raw);
  if (source.text.startsWith(html.slice(0, 200), raw.offset) || offset > 100_000) return raw.offset + offset;
  const end = html.indexOf("\n", offset);
  const lines = html.slice(0, offset).split("\n").length;
  return Math.max(
    raw.offset,
    source.lineStart(source.positionAt(raw.offset).line - 1 + lines) - 1 - ((end < 0 ? html.length : end) - offset),
  );
}

export function reparseWithHtml(root: MarkupElement, source: Source, diagnostics: MarkupDiagnostics): MarkupElement {
  const unclosed = findUnclosedTags(root);
  let text = "<body>";
  const written: { readonly start: number; readonly element: MarkupElement }[] = [];
  const write = (item: MarkupElement | string): void => {
    if (typeof item !== "string") written.push({ start: text.length, element: item });
    if (typeof item === "string") text += escapeXml(item);
    else if (item.name === RAW_HTML) text += escapeUnclosedTags(textOf(item), unclosed.get(item));
    else {
      text += openingTag(item);
      item.content.forEach(write);
      if (!VOID_ELEMENTS.has(item.name)) text += `</${item.name}>`;
    }
  };
  root.content.forEach(write);
  const reparsed = new Set<MarkupElement>();
  const parsed = parseHtml(source, diagnostics, text, (offset) => {
    // A binary search for the last element that starts at or before the offset.
    let [low, high] = [0, written.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((written[middle]?.start ?? 0) <= offset) low = middle;
      else high = middle;
    }
    const { start = 0, element = root } = written[low] ?? {};
    const isBlock = element.name === RAW_HTML && element.sourceText === undefined;
    reparsed.add(element);
    return isBlock
      ? { offset: sourceOffsetInRaw(element, offset - start, source), sourceText: undefined, extension: undefined }
      : element;
  });
  // A block of Markdown that the HTML parser never reached has been swallowed by raw HTML before it.
  const lost = written.find(({ element }) => /^(?:p|h\d|li|pre|table)$/.test(element.name) && !reparsed.has(element));
  const message =
    "Text from here on lies inside a comment, a tag or a script that an earlier paragraph opened, and is left out.";
  if (lost) diagnostics.addLoss(lost.element, "left_out", message, "close that comment, tag or script.");
  // The new root takes the old one's place in the source, which a message about a footnote points at.
  const place: Pick<MarkupElement, "offset" | "sourceText"> = { offset: root.offset, sourceText: root.sourceText };
  return Object.assign(parsed, place);
}
