// The elements that both Markdown and HTML are read into, and that `convert/` makes nodes of.
import type { TocOptions } from "octavo";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { Source } from "../../data/source.js";

export interface ParsedCitation {
  readonly works: readonly { readonly key: string; readonly prefix: string; readonly supplement: string }[];
  readonly form: "normal" | "year";
}

/** What Markdown can say and HTML cannot. */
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
  /** Where it starts in the source or, with `typed`, where its paragraph does. */
  readonly offset: number;
  /** Some of it as it was typed, by which its own place can be found. */
  readonly sourceText: string | undefined;
  readonly extension: MarkdownExtension | undefined;
  /** Of a list item, where CSS decides it. */
  marker?: string | undefined;
}

export interface MarkupTree {
  readonly root: MarkupElement;
  /** The texts of footnotes, by label. */
  readonly footnotes: ReadonlyMap<string, MarkupElement>;
  readonly isMarkdown: boolean;
}

export function makeElement(
  name: string,
  attributes: MarkupElement["attributes"],
  at: number,
  typed?: string,
  atom?: MarkdownExtension,
): MarkupElement {
  return { name, attributes, content: [], parent: undefined, offset: at, sourceText: typed, extension: atom };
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

/** Calls `visit` for each element under `root`, a parent before its content. */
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

/** A parser gives no places inside a paragraph, so the search for one waits until a message needs it. */
export function sourceOffsetOf({ offset: at, sourceText: typed }: MarkupElement, { text }: Source): number {
  const found = typed ? text.indexOf(typed.split("\n", 1)[0] ?? "", at) : -1;
  return found < 0 || /\n[ \t>]*\n/.test(text.slice(at, found)) ? at : found;
}

export function tooDeepError(source: Source, offset: number): Error {
  const error = limitExceeded("markupNesting", "The depth of nesting", "", "flatten it; is a tag left open?");
  return source.relocate(error, offset);
}

export const DEEPEST = LIMITS.markupNesting;
