// Finds text that a typing mistake has turned into markup, as in `if a<b and c` or a comment that is never closed.
// A browser drops such text silently. We report it as lost content.

import type { DefaultTreeAdapterTypes as Dom } from "parse5";
import { BLOCK_ELEMENTS, INLINE_ELEMENTS } from "../convert/elements.js";
import { isNeverRendered } from "../style/defaults.js";
import { hasValueMarkers } from "../values.js";

export interface MarkupTypo {
  readonly message: string;
  readonly hint: string;
}

const ESCAPE_HINT = 'write "&lt;" for a "<" that starts no tag, and close each tag and quote.';

/** The keys are parse5's error codes. */
export const TYPOS_BY_PARSE_ERROR = new Map<string, MarkupTypo>([
  [
    "eof-in-comment",
    { message: "A comment is never closed, so all after it is left out.", hint: 'end it with "-->".' },
  ],
  [
    "eof-in-tag",
    { message: "A tag or a quote in it is never closed, so all after it is left out.", hint: ESCAPE_HINT },
  ],
  [
    "eof-in-element-that-can-contain-only-text",
    {
      message: "An element such as <script> or <style> is never closed, so it takes in all after it.",
      hint: "add its end tag.",
    },
  ],
  [
    "end-tag-with-attributes",
    { message: "An end tag has words in it, which are left out.", hint: 'end the tag with ">".' },
  ],
  [
    "cdata-in-html-content",
    { message: "HTML has no CDATA sections, so this text is left out.", hint: 'remove "<![CDATA[" and "]]>".' },
  ],
]);

/** Attributes that are often written with no value. Those of frameworks have a hyphen or a sign in their names. */
const BOOLEAN_ATTRIBUTES =
  /^(?:allowfullscreen|alt|async|autofocus|autoplay|border|checked|class|compact|contenteditable|controls|crossorigin|default|defer|disabled|download|draggable|hidden|href|id|inert|ismap|itemscope|lang|loop|multiple|muted|name|nomodule|noshade|novalidate|nowrap|open|playsinline|popover|readonly|rel|required|reversed|scoped|selected|src|style|target|title|value|\w+-[\w-]+|[:@#_*].*)$/;
/** These elements need no end tag, so a missing one is no sign of a mistake. */
const OPTIONAL_END_TAG =
  /^(?:html|head|body|p|li|d[dt]|t[dhr]|thead|tbody|tfoot|option|col|colgroup|area|base|br|embed|hr|img|input|link|meta|source|track|wbr)$/;
/** The content of these elements is not printed as it stands. */
const HIDES_CONTENT = /^(?:template|select|datalist|dialog|video|audio|object|canvas|rp)$/;
const RAW_TEXT = /^(?:script|style|title|textarea|iframe|noembed|noframes)$/;
/** Nobody uses these names for a variable or a placeholder. Even with an odd attribute and no end tag, one is a tag. */
const ALWAYS_TAGS = /^(?:span|div|font|strong|em|su[bp]|h[1-6]|[uod]l|nav|pre|blockquote|center)$/;
const OTHER_ELEMENTS = /^(?:optgroup|rtc|frameset|basefont|bgsound|keygen|isindex|spacer)$/;
/**
 * These are HTML elements, but in a sentence of Markdown they are more likely placeholders, as in "Send it to
 * <address>".
 */
const PLAIN_WORDS = /^(?:address|data|label|output|time)$/;

const isKnown = (name: string) =>
  BLOCK_ELEMENTS.has(name) ||
  INLINE_ELEMENTS.has(name) ||
  isNeverRendered(name) ||
  OPTIONAL_END_TAG.test(name) ||
  OTHER_ELEMENTS.test(name);

/**
 * Makes a function that recognises words which only look like a tag, such as `<Customer Name>` or the end of
 * `Promise<void>`, and returns them as they were typed. A name with a colon (Word) is a tag. So is one with a
 * hyphen (a custom element), except in Markdown, where `<your-api-key>` is more likely.
 */
export function makePlaceholderFinder(text: string, isMarkdown: boolean): (element: Dom.Element) => string | undefined {
  let closedNames: Set<string> | undefined;
  return ({ tagName: name, attrs, namespaceURI, sourceCodeLocation: location }) => {
    if (!location?.startTag || location.endTag || (isKnown(name) && !(isMarkdown && PLAIN_WORDS.test(name)))) return;
    const tagText = text.slice(location.startTag.startOffset, location.startTag.endOffset);
    const hasAttributes = attrs.some((each) => each.value !== "" || each.name === "hidden");
    const isMarkup =
      hasAttributes || (isMarkdown ? /:/ : /[-:]/).test(name) || hasValueMarkers(name) || tagText.endsWith("/>");
    if (isMarkup || tagText.includes("<", 1) || !namespaceURI.endsWith("xhtml")) return;
    closedNames ??= new Set(text.toLowerCase().match(/(?<=<\/)[^\s<>]+/g));
    return closedNames.has(name) ? undefined : tagText;
  };
}

export const textReadAsTag = (tagText: string): MarkupTypo => ({
  message: `The text ${JSON.stringify(tagText.slice(0, 40))} is read as a tag, and is left out.`,
  hint: ESCAPE_HINT,
});

function hasText(node: Dom.Node): boolean {
  if ("value" in node) return /\S/.test(node.value);
  if (node.nodeName === "option") return false;
  return "content" in node ? hasText(node.content) : "childNodes" in node && node.childNodes.some(hasText);
}

/** A comment that is left open runs to the end of the next one. Outlook's `<!--[if …]>` comments nest on purpose. */
function findTypoInComment({ data }: Dom.CommentNode): MarkupTypo | undefined {
  if (data.startsWith("[") || !/^\s*\S.*?<!--/s.test(data)) return undefined;
  return {
    message: "A comment is not closed before the next one, so all between them is left out.",
    hint: 'end it with "-->".',
  };
}

function findTypoInElement(element: Dom.Element, text: string): MarkupTypo | undefined {
  const { tagName: name, attrs, sourceCodeLocation: location } = element;
  if (!location?.startTag) return undefined;
  const { startOffset, endOffset } = location.startTag;
  const isUnclosed = !location.endTag && !OPTIONAL_END_TAG.test(name) && text[endOffset - 2] !== "/";
  // In `a<b and c>d`, the words "and" and "c" become attributes with no value.
  const wordAttributes = attrs
    .filter((each) => each.value === "" && !BOOLEAN_ATTRIBUTES.test(each.name))
    .map((each) => each.name);
  const mayBeText = isUnclosed && !ALWAYS_TAGS.test(name);
  const hasWords =
    wordAttributes.length > 0 &&
    !wordAttributes[0]?.startsWith("<") &&
    (mayBeText || wordAttributes.some((word) => word.includes("<")));
  const hasUnclosedQuote =
    attrs.some((each) => /["']/.test(each.name)) && attrs.some(({ value }) => value.includes(">"));
  if (hasWords || hasUnclosedQuote || /[<@,;=()]/.test(name)) return textReadAsTag(text.slice(startOffset, endOffset));
  if (isUnclosed && HIDES_CONTENT.test(name) && hasText(element))
    return { message: `A <${name}> is never closed, so the text after it is left out.`, hint: `add </${name}>.` };
  const [inside] = RAW_TEXT.test(name) && location.endTag ? element.childNodes : [];
  // The end tag that was found belongs to a later element of the same name.
  if (
    inside &&
    "value" in inside &&
    new RegExp(`</\\w+>\\s*<${name}[\\s>](?![^\\n]{0,2000}\\\\/${name})`, "i").test(inside.value)
  )
    return {
      message: `A <${name}> is not closed before the next one, so it takes in all between them.`,
      hint: `add </${name}>.`,
    };
  return undefined;
}

/** `text` is the HTML that was parsed. */
export function findTypoInNode(node: Dom.ChildNode, text: string): MarkupTypo | undefined {
  if ("tagName" in node) return findTypoInElement(node, text);
  return "data" in node ? findTypoInComment(node) : undefined;
}

/** The start and end of the last tag or comment under `node`. */
function lastMarkup(node: Dom.Node): { startOffset: number; endOffset: number } {
  const location = "tagName" in node ? node.sourceCodeLocation : undefined;
  const comment = "data" in node ? node.sourceCodeLocation : undefined;
  const inChildren = "childNodes" in node ? node.childNodes.map(lastMarkup) : [];
  let last = { startOffset: 0, endOffset: 0 };
  for (const each of [location?.startTag, location?.endTag, comment, ...inChildren])
    if (each && each.startOffset >= last.startOffset && each.endOffset > 0) last = each;
  return last;
}

/** parse5 reports an error where it notices it, at `offset`. This returns where the swallowed text starts. */
export function findStartOfTypo(code: string, offset: number, dom: Dom.Document, text: string): number {
  if (code.startsWith("cdata")) return Math.max(0, text.lastIndexOf("<!", offset));
  if (!code.startsWith("eof-")) return Math.max(0, text.indexOf("</", text.lastIndexOf(">", offset - 2)));
  const { startOffset, endOffset } = lastMarkup(dom);
  return code === "eof-in-tag" ? endOffset + Math.max(0, text.slice(endOffset).search(/<\/?[a-z]/i)) : startOffset;
}
