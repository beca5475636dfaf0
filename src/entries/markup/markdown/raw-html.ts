// HTML in Markdown may open in one paragraph and close in another. So all is written out, and parsed as one text.

import type { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import { parseHtml } from "../html/parse.js";
import { escaped, openingTag } from "../html/write.js";
import { forEachElement, type MarkupElement, textOf } from "../tree.js";

/** The name of an element whose text is HTML. */
export const RAW = "#raw";

/** These hide or swallow what follows them. One that nothing closes is only being talked about. */
const GREEDY =
  /<(\/?)(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext|template|select|datalist|dialog|svg|video|audio|object|canvas|frameset|map|rp)(?=[\s/>]|$)/gi;
const VOID = new Set(["br", "hr", "img"]);

/** The offsets of the greedy tags that nothing closes, in each piece of HTML. */
function unclosedIn(root: MarkupElement): Map<MarkupElement, Set<number>> {
  const unclosed = new Map<MarkupElement, Set<number>>();
  const open = new Map<string, (() => void)[]>();
  let paragraph: MarkupElement | undefined;
  forEachElement(root, (element) => {
    if (element.name !== RAW) return;
    // One that is mentioned in a sentence can be closed only in that paragraph.
    if (paragraph && element.parent !== paragraph) open.clear();
    const [first] = element.parent?.content ?? [];
    paragraph = element.sourceText !== undefined && typeof first === "string" ? element.parent : undefined;
    const offsets = new Set<number>();
    unclosed.set(element, offsets);
    for (const { 1: slash, 2: name = "", index } of textOf(element).matchAll(GREEDY)) {
      const closers = open.get(name.toLowerCase()) ?? [];
      open.set(name.toLowerCase(), closers);
      if (slash) closers.pop()?.();
      else closers.push(() => offsets.delete(index));
      if (!slash) offsets.add(index);
    }
  });
  return unclosed;
}

function defused(html: string, unclosed: ReadonlySet<number> | undefined): string {
  const safe = html.replace(GREEDY, (tag, _, __, offset: number) =>
    unclosed?.has(offset) ? `&lt;${tag.slice(1)}` : tag,
  );
  // A tag that does not end would take the next paragraph for its attributes.
  const end = safe.lastIndexOf(">") + 1;
  return safe.slice(0, end) + safe.slice(end).replace(/<(?!!--)/g, "&lt;");
}

/** The lines of a block in a list or a quotation have lost their starts, so places count from their ends. */
function placeIn(raw: MarkupElement, offset: number, source: Source): number {
  const html = textOf(raw);
  if (source.text.startsWith(html.slice(0, 200), raw.offset) || offset > 100_000) return raw.offset + offset;
  const end = html.indexOf("\n", offset);
  const lines = html.slice(0, offset).split("\n").length;
  return Math.max(
    raw.offset,
    source.lineStart(source.positionAt(raw.offset).line - 1 + lines) - 1 - ((end < 0 ? html.length : end) - offset),
  );
}

export function withHtml(root: MarkupElement, source: Source, remarks: MarkupDiagnostics): MarkupElement {
  const unclosed = unclosedIn(root);
  let text = "<body>";
  const written: { readonly start: number; readonly element: MarkupElement }[] = [];
  const write = (item: MarkupElement | string): void => {
    if (typeof item !== "string") written.push({ start: text.length, element: item });
    if (typeof item === "string") text += escaped(item);
    else if (item.name === RAW) text += defused(textOf(item), unclosed.get(item));
    else {
      text += openingTag(item);
      item.content.forEach(write);
      if (!VOID.has(item.name)) text += `</${item.name}>`;
    }
  };
  root.content.forEach(write);
  const found = new Set<MarkupElement>();
  const parsed = parseHtml(source, remarks, text, (offset) => {
    let [low, high] = [0, written.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((written[middle]?.start ?? 0) <= offset) low = middle;
      else high = middle;
    }
    const { start = 0, element = root } = written[low] ?? {};
    const isBlock = element.name === RAW && element.sourceText === undefined;
    found.add(element);
    return isBlock
      ? { offset: placeIn(element, offset - start, source), sourceText: undefined, extension: undefined }
      : element;
  });
  const lost = written.find(({ element }) => /^(?:p|h\d|li|pre|table)$/.test(element.name) && !found.has(element));
  const message =
    "Text from here on lies inside a comment, a tag or a script that an earlier paragraph opened, and is left out.";
  if (lost) remarks.addLoss(lost.element, "left_out", message, "close that comment, tag or script.");
  return Object.assign(parsed, { at: root.offset, typed: root.sourceText });
}
