// Finds text that a slip of typing has turned into markup. A browser drops it without a word.
import type { DefaultTreeAdapterTypes as Dom } from "parse5";
import { BLOCKS, PHRASES } from "../convert/makers.js";
import { isNeverRendered } from "../style/defaults.js";
import { hasValueMarkers } from "../values.js";

export interface Slip {
  readonly message: string;
  readonly hint: string;
}

const ESCAPE = 'write "&lt;" for a "<" that starts no tag, and close each tag and quote.';

/** By parse5's codes. */
export const PARSE_SLIPS = new Map<string, Slip>([
  [
    "eof-in-comment",
    { message: "A comment is never closed, so all after it is left out.", hint: 'end it with "-->".' },
  ],
  ["eof-in-tag", { message: "A tag or a quote in it is never closed, so all after it is left out.", hint: ESCAPE }],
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

/** Attributes that are written with no value. Those of frameworks have a hyphen or a sign in their names. */
const FLAGS =
  /^(?:allowfullscreen|alt|async|autofocus|autoplay|border|checked|class|compact|contenteditable|controls|crossorigin|default|defer|disabled|download|draggable|hidden|href|id|inert|ismap|itemscope|lang|loop|multiple|muted|name|nomodule|noshade|novalidate|nowrap|open|playsinline|popover|readonly|rel|required|reversed|scoped|selected|src|style|target|title|value|\w+-[\w-]+|[:@#_*].*)$/;
/** These need no end tag, so the lack of one says nothing. */
const SELF_ENDING =
  /^(?:html|head|body|p|li|d[dt]|t[dhr]|thead|tbody|tfoot|option|col|colgroup|area|base|br|embed|hr|img|input|link|meta|source|track|wbr)$/;
/** What is inside these is not printed as it stands. */
const ENCLOSING = /^(?:template|select|datalist|dialog|video|audio|object|canvas|rp)$/;
const RAW_TEXT = /^(?:script|style|title|textarea|iframe|noembed|noframes)$/;
/** Nobody types these as a variable or a placeholder, so one with an odd attribute and no end tag is still a tag. */
const ONLY_TAGS = /^(?:span|div|font|strong|em|su[bp]|h[1-6]|[uod]l|nav|pre|blockquote|center)$/;
const OTHER_ELEMENTS = /^(?:optgroup|rtc|frameset|basefont|bgsound|keygen|isindex|spacer)$/;
/** Elements of HTML that in a sentence of Markdown are more likely placeholders. */
const PLAIN_WORDS = /^(?:address|data|label|output|time)$/;

const isKnown = (name: string) =>
  BLOCKS.has(name) || PHRASES.has(name) || isNeverRendered(name) || SELF_ENDING.test(name) || OTHER_ELEMENTS.test(name);

/**
 * Makes a function that finds words which only look like a tag, such as `<Customer Name>` or the end of `Promise<void>`,
 * and gives them as they were typed. Custom elements have a hyphen, and Word's have a colon.
 */
export function placeholdersIn(text: string, isMarkdown: boolean): (element: Dom.Element) => string | undefined {
  let closed: Set<string> | undefined;
  return ({ tagName: name, attrs, namespaceURI, sourceCodeLocation: location }) => {
    if (!location?.startTag || location.endTag || (isKnown(name) && !(isMarkdown && PLAIN_WORDS.test(name)))) return;
    const typed = text.slice(location.startTag.startOffset, location.startTag.endOffset);
    const hasAttributes = attrs.some((each) => each.value !== "" || each.name === "hidden");
    const isMarkup = hasAttributes || /[-:]/.test(name) || hasValueMarkers(name) || typed.endsWith("/>");
    if (isMarkup || typed.includes("<", 1) || !namespaceURI.endsWith("xhtml")) return;
    closed ??= new Set(text.toLowerCase().match(/(?<=<\/)[^\s<>]+/g));
    return closed.has(name) ? undefined : typed;
  };
}

export const readAsTag = (typed: string): Slip => ({
  message: `The text ${JSON.stringify(typed.slice(0, 40))} is read as a tag, and is left out.`,
  hint: ESCAPE,
});

function hasText(node: Dom.Node): boolean {
  if ("value" in node) return /\S/.test(node.value);
  if (node.nodeName === "option") return false;
  return "content" in node ? hasText(node.content) : "childNodes" in node && node.childNodes.some(hasText);
}

/** A comment that is left open ends with the next one. Outlook's conditional comments nest on purpose. */
export function slipInComment({ data }: Dom.CommentNode): Slip | undefined {
  if (data.startsWith("[") || !/^\s*\S.*?<!--/s.test(data)) return undefined;
  return {
    message: "A comment is not closed before the next one, so all between them is left out.",
    hint: 'end it with "-->".',
  };
}

/** `text` is what was parsed. */
export function slipInElement(element: Dom.Element, text: string): Slip | undefined {
  const { tagName: name, attrs, sourceCodeLocation: location } = element;
  if (!location?.startTag) return undefined;
  const { startOffset, endOffset } = location.startTag;
  const isOpen = !location.endTag && !SELF_ENDING.test(name) && text[endOffset - 2] !== "/";
  const bare = attrs.filter((each) => each.value === "" && !FLAGS.test(each.name)).map((each) => each.name);
  const mayBeText = isOpen && !ONLY_TAGS.test(name);
  const hasWords =
    bare.length > 0 && !bare[0]?.startsWith("<") && (mayBeText || bare.some((word) => word.includes("<")));
  const hasRunOn = attrs.some((each) => /["']/.test(each.name)) && attrs.some(({ value }) => value.includes(">"));
  if (hasWords || hasRunOn || /[<@,;=()]/.test(name)) return readAsTag(text.slice(startOffset, endOffset));
  if (isOpen && ENCLOSING.test(name) && hasText(element))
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

/** The start and end of the last tag or comment that was read under `node`. */
function lastMarkup(node: Dom.Node): { startOffset: number; endOffset: number } {
  const own = "tagName" in node ? node.sourceCodeLocation : undefined;
  const found = [own?.startTag, own?.endTag, "data" in node ? node.sourceCodeLocation : undefined];
  return [...found, ...("childNodes" in node ? node.childNodes.map(lastMarkup) : [])].reduce<
    ReturnType<typeof lastMarkup>
  >((last, each) => (each && each.startOffset >= last.startOffset && each.endOffset > 0 ? each : last), {
    startOffset: 0,
    endOffset: 0,
  });
}

/** The parser notices a slip only where it ends, at `offset`. This is where it starts. */
export function startOfSlip(code: string, offset: number, dom: Dom.Document, text: string): number {
  if (code.startsWith("cdata")) return Math.max(0, text.lastIndexOf("<!", offset));
  if (!code.startsWith("eof-")) return Math.max(0, text.indexOf("</", text.lastIndexOf(">", offset - 2)));
  const { startOffset, endOffset } = lastMarkup(dom);
  return code === "eof-in-tag" ? endOffset + Math.max(0, text.slice(endOffset).search(/<\/?[a-z]/i)) : startOffset;
}
