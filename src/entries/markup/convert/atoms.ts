// Formulas, footnotes, citations, page breaks and contents.
import { code, footnote, link, numberOf, OctavoError, pageBreak, toc } from "octavo";
import { makeField } from "../../../document/field.js";
import { DEFAULT_THEME, mergeOptions } from "../theme.js";
import {
  hasClass,
  type MarkdownExtension,
  type MarkupElement,
  type ParsedCitation,
  sourceOffsetOf,
  textOf,
} from "../tree.js";
import { type Conversion, type Part, partsFrom, replaced, type Styled } from "./conversion.js";
import { flush, stacked } from "./stack.js";

const TEX_NAMES = new Map(Object.entries({ "\\": "backslash", "^": "asciicircum", "~": "asciitilde" }));

/** A number stays one, so that it is set as the formula's others are. */
function inTex(value: string): string {
  if (/^-?\d+(\.\d+)?$/.test(value)) return `{${value}}`;
  const spelt = (sign: string) => (TEX_NAMES.has(sign) ? `\\text${TEX_NAMES.get(sign)}{}` : `\\${sign}`);
  return `{\\text{${value.replace(/[\\{}$%&#_^~]/g, spelt)}}}`;
}

/** A formula as Tiptap, Quill or CKEditor's plug-in writes it. */
export function editorFormula(element: MarkupElement): MarkdownExtension | undefined {
  const { "data-latex": latex, "data-value": value, class: classes } = element.attributes;
  if (latex !== undefined) return { kind: "formula", tex: latex, block: element.name === "div", label: undefined };
  if (!classes) return undefined;
  if (value !== undefined && hasClass(element, "ql-formula"))
    return { kind: "formula", tex: value, block: false, label: undefined };
  const [, fence, tex] = (hasClass(element, "math-tex") && /^\\([([])(.*)\\[)\]]$/s.exec(textOf(element).trim())) || [];
  return tex === undefined ? undefined : { kind: "formula", tex, block: fence === "[", label: undefined };
}

function formula(
  { tex, block, label }: Extract<MarkdownExtension, { kind: "formula" }>,
  element: MarkupElement,
  conversion: Conversion,
): Part[] {
  const { math, values, source, names, diagnostics } = conversion;
  if (!math) {
    diagnostics.add(
      element,
      "warning",
      "unsupported_element",
      "A formula is printed as its TeX, since there is no math option.",
    );
    return [code(values.fill(tex))];
  }
  const filled = values.fill(tex, inTex);
  const id = label ? values.fill(label).replace(/^#+/, "") || undefined : undefined;
  if (id) names.claim(id);
  try {
    return partsFrom(math(filled, { block, ...(label !== undefined && { numbered: true, id }) }), "math");
  } catch (error) {
    if (!(error instanceof OctavoError)) throw error;
    const { offset } = error.details;
    const start = sourceOffsetOf(element, source);
    // Each later line of a formula has lost its indent, so it is found again by its text.
    const lines =
      typeof offset === "number" && filled === tex && element.sourceText ? tex.slice(0, offset).split("\n") : [""];
    const last = lines.at(-1) ?? "";
    const lineStart = source.lineStart(source.positionAt(start).line - 2 + lines.length);
    const found = lines.length > 1 ? source.text.indexOf(tex.split("\n")[lines.length - 1] ?? "", lineStart) : start;
    throw source.relocate(error, Math.max(found, start) + last.length);
  }
}

function note(label: string, { within }: Styled, conversion: Conversion): Part[] {
  const { notes, noted, names, words, theme } = conversion;
  const id = `note ${label}`;
  if (noted.has(label)) return [link(`#${id}`, numberOf(id), { baseline: "super" })];
  const content = notes.get(label)?.content ?? [];
  const inside = {
    ...within,
    keeps: "none",
    transform: "none",
    isFlat: false,
    inCode: false,
    inList: false,
    inNote: true,
  } as const;
  noted.add(label);
  names.claim(id);
  words.last = "nothing";
  const blocks = flush(stacked(conversion.partsOf(content, inside), conversion).blocks);
  const given = theme.footnote;
  if (typeof given === "function") return replaced("footnote", () => given(blocks, undefined));
  return [footnote(blocks, { ...mergeOptions<NonNullable<typeof given>>(DEFAULT_THEME.footnote, given), id })];
}

function citation({ works, form }: ParsedCitation, element: MarkupElement, { values, source }: Conversion): Part {
  const locate = (error: OctavoError, key: string) => {
    const start = sourceOffsetOf(element, source);
    return source.relocate(error, start + Math.max(0, element.sourceText?.indexOf(`@${key}`) ?? 0));
  };
  const words = (text: string) => (text === "" ? [] : [values.fill(text)]);
  const cited = works.map(({ key, prefix, supplement }) => ({
    key,
    prefix: words(prefix),
    supplement: words(supplement),
  }));
  const asTyped = values.fill(element.sourceText?.replaceAll("\n", " ") ?? "");
  return makeField({ field: "citation", citation: { works: cited, form, asTyped, locate } });
}

export function atomParts(atom: MarkdownExtension, styled: Styled, conversion: Conversion): Part[] {
  const { element, within } = styled;
  if (atom.kind === "formula") return formula(atom, element, conversion);
  if (atom.kind === "citation") return [citation(atom.citation, element, conversion)];
  if (atom.kind === "number")
    return [makeField({ field: "numberOf", id: conversion.values.fill(atom.id), orNothing: true })];
  if (atom.kind === "contents") return [toc({ spaceBefore: "1em", spaceAfter: "2em", ...atom.options })];
  if (atom.kind === "pageBreak") return [pageBreak()];
  if (!within.inNote || conversion.noted.has(atom.label)) return note(atom.label, styled, conversion);
  const { source } = conversion;
  throw source.errorAt(
    sourceOffsetOf(element, source),
    "A footnote cannot stand in another.",
    "write it into the first, or mark it in the text.",
  );
}
