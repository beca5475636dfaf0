// Parses HTML into our tree of elements. parse5 does the parsing, by the same algorithm as browsers. Around it, this
// file applies our limits, reports text that a typing mistake has swallowed, and undoes the quirks of rich text
// editors.

import type { DefaultTreeAdapterTypes as Dom, ParserError } from "parse5";
import { loadParse5 } from "../../../base/lazy.js";
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import type { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import {
  append,
  isBlank,
  isElement,
  MAX_NESTING,
  type MarkupElement,
  makeElement,
  TEX_ANNOTATION,
  textOf,
  tooDeepError,
} from "../tree.js";
import { nestEditorLists } from "./editor-lists.js";
import { fixEditorQuirks } from "./editor-quirks.js";
import {
  findStartOfTypo,
  findTypoInNode,
  makePlaceholderFinder,
  TYPOS_BY_PARSE_ERROR,
  textReadAsTag,
} from "./swallowed-text.js";

/** Maps an offset in the parsed HTML to the source. The two differ when the HTML was generated from Markdown. */
export type SourceMap = (offset: number) => Pick<MarkupElement, "offset" | "sourceText" | "extension">;

/** parse5 compares each attribute with all those before it. So a tag with thousands is refused before parse5 starts. */
const ATTRIBUTE = /\s+[^\s<>="']+(?:=(?:"[^"<]*"|'[^'<]*'|[^\s<>"']*))?(?=[\s>])/;
const TOO_MANY_ATTRIBUTES = new RegExp(`<[a-z][^\\s<>]{0,99}(?:${ATTRIBUTE.source}){${LIMITS.tagAttributes + 1}}`, "i");

const tooManyElementsError = (source: Source, offset: number) =>
  source.relocate(limitExceeded("markupElements", "The number of elements", "", "split it."), offset);

function parseDom(text: string, source: Source, diagnostics: MarkupDiagnostics, sourceMap: SourceMap): Dom.Document {
  const { defaultTreeAdapter, parse } = loadParse5();
  const crowdedTag = TOO_MANY_ATTRIBUTES.exec(text);
  if (crowdedTag)
    throw source.relocate(
      limitExceeded("tagAttributes", "The number of a tag's attributes", "", "remove them."),
      sourceMap(crowdedTag.index).offset,
    );
  // A tree at the limit takes a gigabyte. So in a long text we count the tags first, and fail before building it.
  if (text.length > 3 * LIMITS.markupElements) {
    const tags = /<[a-z]/gi;
    for (let seen = 1; tags.test(text); seen++) {
      if (seen <= LIMITS.markupElements) continue;
      throw tooManyElementsError(source, sourceMap(tags.lastIndex).offset);
    }
  }
  let [depth, count, lastOffset] = [0, 0, 0];
  const treeAdapter = {
    ...defaultTreeAdapter,
    // For each tag, parse5 searches all the open elements. So too much depth is refused at once, not after parsing.
    onItemPush({ sourceCodeLocation }: Dom.ParentNode) {
      lastOffset = sourceCodeLocation?.startOffset ?? lastOffset;
      if (++depth > MAX_NESTING) throw tooDeepError(source, sourceMap(lastOffset).offset);
      if (++count > LIMITS.markupElements) throw tooManyElementsError(source, sourceMap(lastOffset).offset);
    },
    onItemPop: () => void depth--,
  };
  const errors = new Map<string, number>();
  const onParseError = ({ code, startOffset }: ParserError) => {
    // An end tag that repeats its start tag's attributes loses no words.
    const isHarmless =
      code === "end-tag-with-attributes" &&
      text.slice(text.lastIndexOf("</", startOffset - 2), startOffset).includes("=");
    if (!isHarmless && !errors.has(code)) errors.set(code, startOffset);
  };
  const dom = parse(text, { treeAdapter, onParseError, sourceCodeLocationInfo: true, scriptingEnabled: false });
  for (const [code, { message, hint }] of TYPOS_BY_PARSE_ERROR) {
    const offset = errors.get(code);
    if (offset === undefined) continue;
    const start = findStartOfTypo(code, offset, dom, text);
    const isEmpty =
      code === "eof-in-comment" && !/[^\s-]/.test(text.slice(start + "<!--".length).replace(/<\/\w+>/g, ""));
    if (!isEmpty) diagnostics.addLoss(sourceMap(start).offset, "left_out", message, hint);
  }
  return dom;
}

/** An annotation is not displayed, so it would be gone by the time that the formula is converted. */
function keepTexAnnotation(math: MarkupElement): void {
  const [semantics, ...others] = math.content.filter((item) => !isBlank(item));
  if (!isElement(semantics) || semantics.name !== "semantics" || others.length > 0) return;
  const annotation = semantics.content
    .filter(isElement)
    .find(
      ({ name, attributes }) =>
        name === "annotation" && /^(?:application\/x-)?(?:la)?tex$/i.test(attributes.encoding ?? ""),
    );
  if (annotation) math.attributes[TEX_ANNOTATION] = textOf(annotation).trim();
}

const IDENTITY_MAP: SourceMap = (offset) => ({ offset, sourceText: undefined, extension: undefined });

/** Returns the `<html>` element. HTML inside Markdown is typed by hand, so by default it has no quirks of an editor. */
export function parseHtml(
  source: Source,
  diagnostics: MarkupDiagnostics,
  text = source.text,
  sourceMap = IDENTITY_MAP,
  isFromEditor = sourceMap === IDENTITY_MAP,
): MarkupElement {
  const closedParagraphs = new Set<MarkupElement>();
  const isMarkdown = sourceMap !== IDENTITY_MAP;
  const placeholderOf = makePlaceholderFinder(text, isMarkdown);
  const copy = (from: Dom.ParentNode, into: MarkupElement, depth: number) => {
    if (depth > MAX_NESTING) throw tooDeepError(source, into.offset);
    for (const node of from.childNodes) {
      if ("value" in node) append(into, node.value);
      const start = node.sourceCodeLocation?.startOffset;
      const placeholder = "tagName" in node ? placeholderOf(node) : undefined;
      // In Markdown a placeholder such as <name> is printed as text. In HTML it is reported as lost.
      if (placeholder && isMarkdown && "tagName" in node) {
        append(into, placeholder);
        copy(node, into, depth + 1);
        continue;
      }
      const typo = placeholder ? textReadAsTag(placeholder) : findTypoInNode(node, text);
      if (typo) diagnostics.addLoss(sourceMap(start ?? 0).offset, "left_out", typo.message, typo.hint);
      if (!("tagName" in node)) continue;
      const { offset, sourceText, extension } = start === undefined ? IDENTITY_MAP(into.offset) : sourceMap(start);
      const attributes = Object.fromEntries(
        node.attrs.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]),
      );
      const element = append(into, makeElement(node.tagName, attributes, offset, sourceText, extension));
      if (node.tagName === "p" && node.sourceCodeLocation?.endTag) closedParagraphs.add(element);
      copy(node, element, depth + 1);
      if (element.name === "template" && attributes.shadowrootmode)
        diagnostics.addLoss(
          offset,
          "unsupported_element",
          "What a shadow root shows is left out.",
          "put its content into the page itself.",
        );
      if (element.name === "math") keepTexAnnotation(element);
    }
  };
  const container = makeElement("div", {}, 0);
  // With no doctype, a browser would let a table stand inside a paragraph. Nothing here depends on that.
  copy(parseDom(text, source, diagnostics, sourceMap), container, 0);
  const [root] = container.content;
  if (typeof root !== "object") return container;
  root.parent = undefined;
  if (isFromEditor) fixEditorQuirks(root, (element) => closedParagraphs.has(element));
  if (isFromEditor || isMarkdown) nestEditorLists(root);
  return root;
}
