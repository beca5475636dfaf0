// Conventions that are not part of Markdown's grammar, and are recognised after parsing: page breaks, [toc], task
// lists, GitHub's alerts, `[](#id)` for a number, and `{#id}` after a heading.

import { decodePercentEscapes } from "../../../css/syntax.js";
import { append, isElement, type MarkdownExtension, type MarkupElement, makeElement } from "../tree.js";

const PAGE_BREAK = /^(?:\\(?:newpage|pagebreak)|<!--\s*(?:page-?break|new-?page)\s*-->)$/i;
const CONTENTS = /^(?:\[toc\]|\[\[_?toc_?\]\])$/i;
const ALERT_COLORS = new Map(
  Object.entries({ note: "#1d4ed8", tip: "#15803d", important: "#7e22ce", warning: "#b45309", caution: "#b91c1c" }),
);

export function parseDirective(text: string): MarkdownExtension | undefined {
  const trimmed = text.length < 40 ? text.trim() : "";
  return PAGE_BREAK.test(trimmed) ? { kind: "pageBreak" } : CONTENTS.test(trimmed) ? { kind: "contents" } : undefined;
}

/** Removes a match of `pattern` from the start of an element's text, and returns the pattern's first group. */
function takePrefix(element: MarkupElement, pattern: RegExp): string | undefined {
  const [first] = element.content;
  if (isElement(first)) return first.name === "p" ? takePrefix(first, pattern) : undefined;
  const found = pattern.exec(first ?? "");
  if (first && found) element.content[0] = first.slice(found[0].length);
  return found?.[1];
}

function styleAlert(quote: MarkupElement): void {
  const kind = takePrefix(quote, /^\[!(note|tip|important|warning|caution)\]$/i)?.toLowerCase();
  if (!kind) return;
  const color = ALERT_COLORS.get(kind);
  const label = makeElement("div", { style: `color:${color};font-weight:bold;break-after:avoid` }, quote.offset);
  append(label, kind.charAt(0).toUpperCase() + kind.slice(1));
  // The label goes into the first paragraph, where "[!note]" has left only a newline.
  const firstParagraph = quote.content.find(isElement) ?? quote;
  const [, afterLabel] = firstParagraph.content;
  if (isElement(afterLabel) && afterLabel.name === "br") firstParagraph.content.splice(1, 1);
  label.parent = firstParagraph;
  firstParagraph.content.unshift(label);
  quote.attributes.style = `border-left:2pt solid ${color}`;
}

/** Changes an element in place, once all its content has been parsed. */
export function applyConventions(element: MarkupElement): void {
  const { name, content, attributes, offset } = element;
  const last = content.at(-1);
  if (name === "blockquote") styleAlert(element);
  else if (name === "ul" || name === "ol") {
    const isLoose = content.some(
      (item) => isElement(item) && item.content.some((each) => isElement(each) && each.name === "p"),
    );
    if (isLoose) attributes["data-loose"] = "";
  } else if (name === "li") {
    const tick = takePrefix(element, /^\[([ xX])\](?:\s|$)/);
    if (tick) attributes["data-checked"] = String(tick !== " ");
  } else if (name === "a" && content.length === 0 && /^#./.test(attributes.href ?? "")) {
    append(
      element,
      makeElement("span", {}, offset, undefined, {
        kind: "number",
        id: decodePercentEscapes(attributes.href?.slice(1) ?? ""),
      }),
    );
  } else if (typeof last !== "string") return;
  else if (name === "p") {
    // markdown-it gives an escape as a separate text, so "\newpage" arrives as "\n" and "ewpage".
    const [first] = content;
    const text =
      content.length === 1 ? last : content.length === 2 && (first === "\\n" || first === "\\p") ? first + last : "";
    const directive = parseDirective(text);
    if (directive) Object.assign(element, { name: "div", content: [makeElement("span", {}, offset, text, directive)] });
  } else if (/^h\d$/.test(name)) {
    const [suffix, attributeList = ""] = /\{((?:(?:#[^\s{}]+|-|\.unnumbered) *){1,2})\}$/.exec(last.slice(-200)) ?? [];
    if (!suffix) return;
    content[content.length - 1] = last.slice(0, -suffix.length).trimEnd();
    attributes.id = /#(\S+)/.exec(attributeList)?.[1];
    if (/(^| )(-|\.unnumbered)( |$)/.test(attributeList)) attributes.class = "unnumbered";
  }
}
