// What Markdown's users write that is no part of its grammar: page breaks, contents, tasks, alerts and ids of headings.
import { decodePercentEscapes } from "../../../css/syntax.js";
import { append, isElement, type MarkdownExtension, type MarkupElement, makeElement } from "../tree.js";

const PAGE_BREAK = /^(?:\\(?:newpage|pagebreak)|<!--\s*(?:page-?break|new-?page)\s*-->)$/i;
const CONTENTS = /^(?:\[toc\]|\[\[_?toc_?\]\])$/i;
const ALERTS = new Map(
  Object.entries({ note: "#1d4ed8", tip: "#15803d", important: "#7e22ce", warning: "#b45309", caution: "#b91c1c" }),
);

export function directiveOf(text: string): MarkdownExtension | undefined {
  const typed = text.length < 40 ? text.trim() : "";
  return PAGE_BREAK.test(typed) ? { kind: "pageBreak" } : CONTENTS.test(typed) ? { kind: "contents" } : undefined;
}

/** Takes a pattern from the start of an element's text, and gives its group. */
function takeOpening(element: MarkupElement, pattern: RegExp): string | undefined {
  const [first] = element.content;
  if (isElement(first)) return first.name === "p" ? takeOpening(first, pattern) : undefined;
  const found = pattern.exec(first ?? "");
  if (first && found) element.content[0] = first.slice(found[0].length);
  return found?.[1];
}

function markAlert(quote: MarkupElement): void {
  const kind = takeOpening(quote, /^\[!(note|tip|important|warning|caution)\]$/i)?.toLowerCase();
  if (!kind) return;
  const color = ALERTS.get(kind);
  const label = makeElement("div", { style: `color:${color};font-weight:bold;break-after:avoid` }, quote.offset);
  append(label, kind.charAt(0).toUpperCase() + kind.slice(1));
  // It opens the first paragraph, which has only a newline left of the mark.
  const holder = quote.content.find(isElement) ?? quote;
  label.parent = holder;
  holder.content.unshift(label);
  quote.attributes.style = `border-left:2pt solid ${color}`;
}

export function applyConventions(element: MarkupElement): void {
  const { name, content, attributes, offset: at } = element;
  const last = content.at(-1);
  if (name === "blockquote") markAlert(element);
  else if (name === "ul" || name === "ol") {
    const isLoose = content.some(
      (item) => isElement(item) && item.content.some((each) => isElement(each) && each.name === "p"),
    );
    if (isLoose) attributes["data-loose"] = "";
  } else if (name === "li") {
    const tick = takeOpening(element, /^\[([ xX])\](?:\s|$)/);
    if (tick) attributes["data-checked"] = String(tick !== " ");
  } else if (name === "a" && content.length === 0 && /^#./.test(attributes.href ?? "")) {
    append(
      element,
      makeElement("span", {}, at, undefined, {
        kind: "number",
        id: decodePercentEscapes(attributes.href?.slice(1) ?? ""),
      }),
    );
  } else if (typeof last !== "string") return;
  else if (name === "p") {
    // The library gives an escape as a text of its own. Only that of "\newpage" belongs to a directive.
    const [first] = content;
    const typed =
      content.length === 1 ? last : content.length === 2 && (first === "\\n" || first === "\\p") ? first + last : "";
    const directive = directiveOf(typed);
    if (directive) Object.assign(element, { name: "div", content: [makeElement("span", {}, at, typed, directive)] });
  } else if (/^h\d$/.test(name)) {
    const [typed, words = ""] = /\{((?:(?:#[^\s{}]+|-|\.unnumbered) *){1,2})\}$/.exec(last.slice(-200)) ?? [];
    if (!typed) return;
    content[content.length - 1] = last.slice(0, -typed.length).trimEnd();
    attributes.id = /#(\S+)/.exec(words)?.[1];
    if (/(^| )(-|\.unnumbered)( |$)/.test(words)) attributes.class = "unnumbered";
  }
}
