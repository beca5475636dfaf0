// Converts what Markdown has beyond HTML: formulas, footnotes, citations, page breaks and tables of contents.

import { code, footnote, link, numberOf, OctavoError, pageBreak, toc } from "octavo";
import { makeField } from "../../../document/field.js";
import type { MarkupContext } from "../context.js";
import { DEFAULT_THEME, mergeOptions } from "../theme.js";
import {
  hasClass,
  type MarkdownExtension,
  type MarkupElement,
  type ParsedCitation,
  sourceOffsetOf,
  TEX_ANNOTATION,
  textOf,
} from "../tree.js";
import { type Conversion, callTheme, flattenContent, type StyledMarkup } from "./conversion.js";
import { type ConvertedItem, stackBlocks, trimOuterSpace } from "./stack.js";

const TEX_NAMES = new Map(Object.entries({ "\\": "backslash", "^": "asciicircum", "~": "asciitilde" }));

/** An interpolated value is text in a formula, never TeX. A number is set as the other numbers in the formula are. */
function escapeForTex(value: string): string {
  if (/^-?\d+(\.\d+)?$/.test(value)) return `{${value}}`;
  const escapeCharacter = (character: string) =>
    TEX_NAMES.has(character) ? `\\text${TEX_NAMES.get(character)}{}` : `\\${character}`;
  return `{\\text{${value.replace(/[\\{}$%&#_^~]/g, escapeCharacter)}}}`;
}

/** Recognises a formula in the HTML that Tiptap, Quill or CKEditor's plug-in saves, or MathML that has its TeX with it. */
export function readEditorFormula(element: MarkupElement, { math }: MarkupContext): MarkdownExtension | undefined {
  const annotation = math && element.name === "math" ? element.attributes[TEX_ANNOTATION] : undefined;
  if (annotation)
    return { kind: "formula", tex: annotation, block: element.attributes.display === "block", label: undefined };
  const { "data-latex": latex, "data-value": value, class: classes } = element.attributes;
  if (latex !== undefined) return { kind: "formula", tex: latex, block: element.name === "div", label: undefined };
  if (!classes) return undefined;
  if (value !== undefined && hasClass(element, "ql-formula"))
    return { kind: "formula", tex: value, block: false, label: undefined };
  const [, fence, tex] = (hasClass(element, "math-tex") && /^\\([([])(.*)\\[)\]]$/s.exec(textOf(element).trim())) || [];
  return tex === undefined ? undefined : { kind: "formula", tex, block: fence === "[", label: undefined };
}

export function convertFormula(
  { tex, block, label }: Extract<MarkdownExtension, { kind: "formula" }>,
  element: MarkupElement,
  conversion: MarkupContext,
): ConvertedItem[] {
  const { math, values, source, ids, diagnostics } = conversion;
  if (!math) {
    diagnostics.add(
      element,
      "warning",
      "unsupported_element",
      "A formula is printed as its TeX, since there is no math option.",
    );
    return [code(values.fill(tex))];
  }
  const filled = values.fill(tex, escapeForTex);
  const id = label ? values.fill(label).replace(/^#+/, "") || undefined : undefined;
  if (id) ids.reserve(id);
  try {
    return flattenContent(math(filled, { block, ...(label !== undefined && { numbered: true, id }) }), "math");
  } catch (error) {
    if (!(error instanceof OctavoError)) throw error;
    const { offset } = error.details;
    const start = sourceOffsetOf(element, source);
    // The error has an offset in the TeX, whose later lines have lost their indent. So we find the line in the source
    // by its text. If values were interpolated, the offset does not match the source, and the error points at the
    // start.
    const lines =
      typeof offset === "number" && filled === tex && element.sourceText ? tex.slice(0, offset).split("\n") : [""];
    const last = lines.at(-1) ?? "";
    const lineStart = source.lineStart(source.positionAt(start).line - 2 + lines.length);
    const found = lines.length > 1 ? source.text.indexOf(tex.split("\n")[lines.length - 1] ?? "", lineStart) : start;
    throw source.relocate(error, Math.max(found, start) + last.length);
  }
}

/** The first mark of a footnote carries its content. A later mark repeats its number, as a link. */
function convertFootnoteMark(label: string, { inherited }: StyledMarkup, conversion: Conversion): ConvertedItem[] {
  const { footnotes, markedFootnotes, ids, inlineText, theme } = conversion;
  const id = `note ${label}`;
  if (markedFootnotes.has(label)) return [link(`#${id}`, numberOf(id), { baseline: "super" })];
  const content = footnotes.get(label)?.content ?? [];
  const footnoteState = {
    ...inherited,
    preservedWhiteSpace: "none",
    textTransform: "none",
    blocksAreLines: false,
    inCode: false,
    inList: false,
    inFootnote: true,
  } as const;
  markedFootnotes.add(label);
  ids.reserve(id);
  inlineText.startLine();
  const blocks = trimOuterSpace(stackBlocks(conversion.convertContent(content, footnoteState), conversion).blocks);
  const themeEntry = theme.footnote;
  if (typeof themeEntry === "function") return callTheme("footnote", () => themeEntry(blocks, undefined));
  return [
    footnote(blocks, { ...mergeOptions<NonNullable<typeof themeEntry>>(DEFAULT_THEME.footnote, themeEntry), id }),
  ];
}

function convertCitation(
  { works, form }: ParsedCitation,
  element: MarkupElement,
  { values, source }: Conversion,
): ConvertedItem {
  const locate = (error: OctavoError, key: string) => {
    const start = sourceOffsetOf(element, source);
    return source.relocate(error, start + Math.max(0, element.sourceText?.indexOf(`@${key}`) ?? 0));
  };
  const affix = (text: string) => (text === "" ? [] : [values.fill(text)]);
  const cited = works.map(({ key, prefix, supplement }) => ({
    key,
    prefix: affix(prefix),
    supplement: affix(supplement),
  }));
  const fallbackText = values.fill(element.sourceText?.replaceAll("\n", " ") ?? "");
  return makeField({ field: "citation", citation: { works: cited, form, fallbackText, locate } });
}

export function convertExtension(
  extension: MarkdownExtension,
  styled: StyledMarkup,
  conversion: Conversion,
): ConvertedItem[] {
  const { element, inherited } = styled;
  if (extension.kind === "formula") return convertFormula(extension, element, conversion);
  if (extension.kind === "citation") return [convertCitation(extension.citation, element, conversion)];
  if (extension.kind === "number")
    return [makeField({ field: "numberOf", id: conversion.values.fill(extension.id), isOptional: true })];
  if (extension.kind === "contents") return [toc({ spaceBefore: "1em", spaceAfter: "2em", ...extension.options })];
  if (extension.kind === "pageBreak") return [pageBreak()];
  if (!inherited.inFootnote || conversion.markedFootnotes.has(extension.label))
    return convertFootnoteMark(extension.label, styled, conversion);
  const { source } = conversion;
  throw source.errorAt(
    sourceOffsetOf(element, source),
    "A footnote cannot stand in another.",
    "write it into the first, or mark it in the text.",
  );
}
