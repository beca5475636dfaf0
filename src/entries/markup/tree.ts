// The tree of elements that both Markdown and HTML are parsed into. `convert/` turns it into document nodes.

import type { TocOptions } from "octavo";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { Source } from "../../data/source.js";

/** A citation in Markdown, such as `[see @knuth84, p. 7]`. */
export interface ParsedCitation {
  readonly works: readonly { readonly key: string; readonly prefix: string; readonly supplement: string }[];
  readonly form: "normal" | "year";
}

/**
 * Markdown syntax that has no HTML element. "number" is an empty link such as `[](#id)`, which prints its target's
 * number.
 */
export type MarkdownExtension =
  | { readonly kind: "formula"; readonly tex: string; readonly block: boolean; readonly label: string | undefined }
  | { readonly kind: "footnote"; readonly label: string }
  | { readonly kind: "citation"; readonly citation: ParsedCitation }
  | { readonly kind: "number"; readonly id: string }
  | { readonly kind: "contents"; readonly options?: TocOptions }
  | { readonly kind: "pageBreak" };

export interface MarkupElement {
  name: string;
  readonly attributes: Record<string, string | undefined>;
  content: (MarkupElement | string)[];
  parent: MarkupElement | undefined;
  /** Where the element starts in the source. If it has `sourceText`, this may be only the start of its paragraph. */
  readonly offset: number;
  /** A piece of the element as it was typed. `sourceOffsetOf` searches for it to find the exact place. */
  readonly sourceText: string | undefined;
  readonly extension: MarkdownExtension | undefined;
  /** The text of a list item's marker, if CSS sets it. */
  marker?: string | undefined;
  /** A heading's text before its emoji short codes were replaced. */
  typedText?: string;
}

export interface MarkupTree {
  readonly root: MarkupElement;
  /** The content of each footnote, by its label. */
  readonly footnotes: ReadonlyMap<string, MarkupElement>;
  readonly isMarkdown: boolean;
}

export function makeElement(
  name: string,
  attributes: MarkupElement["attributes"],
  offset: number,
  sourceText?: string,
  extension?: MarkdownExtension,
): MarkupElement {
  return {
    name,
    attributes,
    content: [],
    parent: undefined,
    offset: offset,
    sourceText: sourceText,
    extension: extension,
  };
}

export function append<T extends MarkupElement | string>(parent: MarkupElement, child: T): T {
  if (typeof child !== "string") child.parent = parent;
  parent.content.push(child);
  return child;
}

export const isElement = (item: MarkupElement | string | undefined): item is MarkupElement => typeof item === "object";

export const isBlank = (item: MarkupElement | string): boolean => typeof item === "string" && !/[^ \t\n\f]/.test(item);

export const hasClass = ({ attributes }: MarkupElement, name: string): boolean =>
  attributes.class?.split(/\s+/).includes(name) ?? false;

export function textOf(item: MarkupElement | string): string {
  return typeof item === "string" ? item : item.name === "br" ? "\n" : item.content.map(textOf).join("");
}

/** Calls `visit` for `root` and each element under it, a parent before its children. */
export function forEachElement(root: MarkupElement, visit: (element: MarkupElement) => void): void {
  visit(root);
  for (const item of root.content) if (isElement(item)) forEachElement(item, visit);
}

export function findElement(
  root: MarkupElement,
  matches: (element: MarkupElement) => boolean,
): MarkupElement | undefined {
  let found: MarkupElement | undefined;
  forEachElement(root, (element) => (found ??= matches(element) ? element : undefined));
  return found;
}

/**
 * Where the element starts in the source. The Markdown parser gives no positions inside a paragraph, so we search that
 * paragraph for the element's text, and only when a message needs it.
 */
export function sourceOffsetOf({ offset, sourceText }: MarkupElement, { text }: Source): number {
  const found = sourceText ? text.indexOf(sourceText.split("\n", 1)[0] ?? "", offset) : -1;
  return found < 0 || /\n[ \t>]*\n/.test(text.slice(offset, found)) ? offset : found;
}

export function tooDeepError(source: Source, offset: number): Error {
  const error = limitExceeded("markupNesting", "The depth of nesting", "", "flatten it; is a tag left open?");
  return source.relocate(error, offset);
}

export const MAX_NESTING = LIMITS.markupNesting;

/** The attribute in which a <math> keeps the TeX of its annotation. No attribute of the source has a space in its name. */
export const TEX_ANNOTATION = "tex annotation";
