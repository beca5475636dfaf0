// Converts code blocks, colours the code of those that name their language, and indents what wraps.

import type { Background, Color } from "octavo";
import { type BlockOptions, cleanText, text } from "octavo";
import type { InlineItem, SpanNode } from "../../../document/nodes.js";
import { makeSpan } from "../../../document/text.js";
import { type SyntaxStyles, syntaxStylesFor } from "../syntax/colors.js";
import { findLanguage } from "../syntax/languages.js";
import { type CodeToken, tokenize } from "../syntax/tokens.js";
import { DEFAULT_THEME, mergeOptions } from "../theme.js";
import { isElement, type MarkupElement, textOf } from "../tree.js";
import { wrapInBlock } from "./blocks.js";
import { boxOptions } from "./box.js";
import { spanWithCachedStyle } from "./cached-options.js";
import { type Conversion, callTheme, type ElementConverter } from "./conversion.js";
import { type ConvertedItem, isPendingId } from "./stack.js";

/** The language as the writer named it. On GitHub, `<pre lang="js">` names it too. */
function languageLabelOf(
  { attributes, content }: MarkupElement,
  { values, isMarkdown }: Conversion,
): string | undefined {
  const inner = content.find(isElement)?.attributes;
  const label =
    attributes["data-language"] ??
    inner?.["data-language"] ??
    /\blang(?:uage)?-(\S+)/.exec(`${attributes.class} ${inner?.class}`)?.[1] ??
    (isMarkdown ? attributes.lang : undefined);
  return label && values.fill(label);
}

/** In characters. A line that is no longer fits the usual page, even in a list. */
const SHORT_LINE_LENGTH = 72;
/** The width of a character, in percent of the usual page's code block. In a narrow cell, an indent shrinks with it. */
const CHARACTER_WIDTH = 1.25;
const MAX_INDENT = 32;
/** As `widows` and `orphans` do within a paragraph, this many lines stay together at each end of a block. */
const KEPT_LINES = 3;

interface CodeParagraph {
  /** Where it ends in the code, after its last newline. */
  end: number;
  readonly firstLine: number;
  /** How far its wrapped part is set in, in characters. It is 0 for a run of short lines. */
  readonly indent: number;
}

/** Each long line is a paragraph of its own, so that what wraps can stand further in than the line's start. */
function paragraphsOf(lines: readonly string[]): CodeParagraph[] {
  const paragraphs: CodeParagraph[] = [];
  let end = 0;
  lines.forEach((line, firstLine) => {
    end += line.length + 1;
    const margin = line.length > SHORT_LINE_LENGTH ? /^[ \t]*/.exec(line)?.[0].replaceAll("\t", "    ") : undefined;
    const indent = margin === undefined ? 0 : Math.min(MAX_INDENT, margin.length + 2);
    const last = paragraphs.at(-1);
    if (indent === 0 && last?.indent === 0) last.end = end;
    else paragraphs.push({ end, firstLine, indent });
  });
  return paragraphs;
}

/** Makes the paragraphs of the code. `wrapper` is a span whose style goes round all of it. */
function convertCode(
  code: string,
  tokens: readonly CodeToken[],
  styles: SyntaxStyles,
  wrapper: SpanNode | undefined,
): ConvertedItem[] {
  const lines = code.replace(/\n$/, "").split("\n");
  const paragraphs = paragraphsOf(lines);
  let [offset, tokenIndex, tokenStart] = [0, 0, 0];
  return paragraphs.flatMap(({ end, firstLine, indent }, index): ConvertedItem[] => {
    const items: InlineItem[] = [];
    for (let token = tokens[tokenIndex]; token && offset < end; token = tokens[tokenIndex]) {
      const piece = token.text.slice(offset - tokenStart, end - tokenStart);
      const style = token.kind && styles[token.kind];
      items.push(style ? spanWithCachedStyle(piece, style) : piece);
      offset += piece.length;
      if (offset === tokenStart + token.text.length) [tokenIndex, tokenStart] = [tokenIndex + 1, offset];
    }
    const content = wrapper ? [makeSpan(items, wrapper.style, wrapper.link)] : items;
    if (paragraphs.length === 1 && indent === 0) return content;
    const nextLine = paragraphs[index + 1]?.firstLine;
    const isKept = nextLine !== undefined && (nextLine < KEPT_LINES || firstLine >= lines.length - KEPT_LINES);
    const options = {
      ...(indent > 0 && { indent: `${-indent * CHARACTER_WIDTH}%` }),
      ...(isKept && ({ keepWithNext: "prefer" } as const)),
    };
    return [text(content, options)];
  });
}

/** The one colour that best stands for a background. */
function colorOfBackground(background: Background = "white"): Color {
  if (typeof background === "string" || "cmyk" in background) return background;
  const [first = "white"] = "stops" in background ? background.stops : [background.color];
  return typeof first === "object" && "color" in first ? first.color : first;
}

export const convertCodeBlock: ElementConverter = ({ element, css, inherited }, conversion) => {
  const { codeBlock: themeEntry, syntax } = conversion.theme;
  const label = languageLabelOf(element, conversion);
  if (typeof themeEntry === "function") {
    const lines = element.name === "pre" ? textOf(element) : element.content.map(textOf).join("\n");
    const code = conversion.values.fill(lines).replace(/\n$/, "");
    return callTheme("codeBlock", () => themeEntry(code, { language: label }));
  }
  const items = conversion.convertContent(element.content, {
    ...inherited,
    preservedWhiteSpace: "all",
    blocksAreLines: true,
    inCode: true,
  });
  const options = boxOptions(mergeOptions<BlockOptions>({ ...DEFAULT_THEME.codeBlock, role: "code" }, themeEntry), css);
  // A <code> element that has a style of its own is one span round all the code.
  const content = items.filter((item) => !isPendingId(item));
  const [only, more] = content;
  const wrapper = typeof only === "object" && only.kind === "span" && more === undefined ? only : undefined;
  const pieces = wrapper?.children ?? content;
  // Code stays as it is if its writer has styled parts of it, or put nodes in it.
  if (pieces.length === 0 || !pieces.every((piece) => typeof piece === "string"))
    return wrapInBlock(items, options, conversion);
  const code = cleanText(pieces.join(""));
  const language = label && syntax !== false && findLanguage(label);
  const tokens = language ? tokenize(code, language) : undefined;
  const { highlight, color } = wrapper?.style ?? {};
  const background = highlight ? highlight.name : colorOfBackground(options.background);
  const textColor = color?.name ?? options.text?.color ?? conversion.theme.text?.color ?? inherited.colors.text;
  const styles = tokens ? syntaxStylesFor(background, textColor, syntax || undefined) : {};
  const converted = convertCode(code, tokens ?? [{ text: code, kind: undefined }], styles, wrapper);
  return wrapInBlock([...items.filter(isPendingId), ...converted], options, conversion);
};
