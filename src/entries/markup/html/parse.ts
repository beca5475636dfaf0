// HTML to elements, by parse5, which follows the browsers' algorithm.
import type { DefaultTreeAdapterTypes as Dom, ParserError } from "parse5";
import { loadParse5 } from "../../../base/lazy.js";
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import type { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import { append, DEEPEST, type MarkupElement, makeElement, tooDeepError } from "../tree.js";
import { undoHabits } from "./editor-habits.js";
import { mendLists } from "./editor-lists.js";
import { PARSE_SLIPS, placeholdersIn, readAsTag, slipInComment, slipInElement, startOfSlip } from "./swallowed.js";

/** What is at an offset of the parsed text, where that is not the source itself. */
export type Origin = (offset: number) => Pick<MarkupElement, "offset" | "sourceText" | "extension">;

/** parse5 compares each attribute with all before it, so thousands on one tag are refused before it starts. */
const ATTRIBUTE = /\s+[^\s<>="']+(?:=(?:"[^"<]*"|'[^'<]*'|[^\s<>"']*))?(?=[\s>])/;
const CROWDED_TAG = new RegExp(`<[a-z][^\\s<>]{0,99}(?:${ATTRIBUTE.source}){${LIMITS.tagAttributes + 1}}`, "i");

function parseDom(text: string, source: Source, remarks: MarkupDiagnostics, origin: Origin): Dom.Document {
  const { defaultTreeAdapter, parse } = loadParse5();
  const crowded = CROWDED_TAG.exec(text);
  if (crowded)
    throw source.relocate(
      limitExceeded("tagAttributes", "The number of a tag's attributes", "", "remove them."),
      origin(crowded.index).offset,
    );
  // A tree at the limit takes a gigabyte, so tags that are sure to pass it are counted before there is one.
  if (text.length > 3 * LIMITS.markupElements) {
    const tags = /<[a-z]/gi;
    for (let seen = 1; tags.test(text); seen++) {
      if (seen <= LIMITS.markupElements) continue;
      throw source.relocate(
        limitExceeded("markupElements", "The number of elements", "", "split it."),
        origin(tags.lastIndex).offset,
      );
    }
  }
  let [depth, count, last] = [0, 0, 0];
  const treeAdapter = {
    ...defaultTreeAdapter,
    // Each tag searches all that are open, so depth is refused as it grows.
    onItemPush({ sourceCodeLocation }: Dom.ParentNode) {
      last = sourceCodeLocation?.startOffset ?? last;
      if (++depth > DEEPEST) throw tooDeepError(source, origin(last).offset);
      if (++count > LIMITS.markupElements)
        throw source.relocate(
          limitExceeded("markupElements", "The number of elements", "", "split it."),
          origin(last).offset,
        );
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
  for (const [code, { message, hint }] of PARSE_SLIPS) {
    const offset = errors.get(code);
    if (offset === undefined) continue;
    const start = startOfSlip(code, offset, dom, text);
    const isEmpty =
      code === "eof-in-comment" && !/[^\s-]/.test(text.slice(start + "<!--".length).replace(/<\/\w+>/g, ""));
    if (!isEmpty) remarks.addLoss(origin(start).offset, "left_out", message, hint);
  }
  return dom;
}

const AS_WRITTEN: Origin = (at) => ({ offset: at, sourceText: undefined, extension: undefined });

/** The `<html>` element. */
export function parseHtml(
  source: Source,
  remarks: MarkupDiagnostics,
  text = source.text,
  origin = AS_WRITTEN,
): MarkupElement {
  const written = new Set<MarkupElement>();
  const isMarkdown = origin !== AS_WRITTEN;
  const placeholderOf = placeholdersIn(text, isMarkdown);
  const copy = (from: Dom.ParentNode, into: MarkupElement, depth: number) => {
    if (depth > DEEPEST) throw tooDeepError(source, into.offset);
    for (const node of from.childNodes) {
      if ("value" in node) append(into, node.value);
      const start = node.sourceCodeLocation?.startOffset;
      const placeholder = "tagName" in node ? placeholderOf(node) : undefined;
      if (placeholder && isMarkdown && "tagName" in node) {
        append(into, placeholder);
        copy(node, into, depth + 1);
        continue;
      }
      const slip = placeholder
        ? readAsTag(placeholder)
        : "tagName" in node
          ? slipInElement(node, text)
          : "data" in node
            ? slipInComment(node)
            : undefined;
      if (slip) remarks.addLoss(origin(start ?? 0).offset, "left_out", slip.message, slip.hint);
      if (!("tagName" in node)) continue;
      const {
        offset: at,
        sourceText: typed,
        extension: atom,
      } = start === undefined ? AS_WRITTEN(into.offset) : origin(start);
      const attributes = Object.fromEntries(
        node.attrs.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]),
      );
      const element = append(into, makeElement(node.tagName, attributes, at, typed, atom));
      if (node.tagName === "p" && node.sourceCodeLocation?.endTag) written.add(element);
      copy(node, element, depth + 1);
    }
  };
  const holder = makeElement("div", {}, 0);
  // With no doctype, a browser would let a table stand inside a paragraph. Nothing here depends on that.
  copy(parseDom(text, source, remarks, origin), holder, 0);
  const [root] = holder.content;
  if (typeof root !== "object") return holder;
  root.parent = undefined;
  // HTML inside Markdown is typed by hand.
  if (!isMarkdown) undoHabits(root, (element) => written.has(element));
  mendLists(root);
  return root;
}
