// The elements that both Markdown and HTML are read into, and that `convert/` makes nodes of.
import type { TocOptions } from "octavo";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { Source } from "../../data/source.js";

export interface TypedCitation {
  readonly works: readonly { readonly key: string; readonly prefix: string; readonly supplement: string }[];
  readonly form: "normal" | "year";
}

/** What Markdown can say and HTML cannot. */
export type Atom =
  | { readonly is: "formula"; readonly tex: string; readonly block: boolean; readonly label: string | undefined }
  | { readonly is: "note"; readonly label: string }
  | { readonly is: "citation"; readonly citation: TypedCitation }
  | { readonly is: "number"; readonly id: string }
  | { readonly is: "contents"; readonly options?: TocOptions }
  | { readonly is: "pageBreak" };

export interface Element {
  name: string;
  readonly attributes: Record<string, string | undefined>;
  content: (Element | string)[];
  parent: Element | undefined;
  /** Where it starts in the source or, with `typed`, where its paragraph does. */
  readonly at: number;
  /** Some of it as it was typed, by which its own place can be found. */
  readonly typed: string | undefined;
  readonly atom: Atom | undefined;
  /** Of a list item, where CSS decides it. */
  marker?: string | undefined;
}

export interface Tree {
  readonly root: Element;
  /** The texts of footnotes, by label. */
  readonly notes: ReadonlyMap<string, Element>;
  readonly isMarkdown: boolean;
}

export function makeElement(
  name: string,
  attributes: Element["attributes"],
  at: number,
  typed?: string,
  atom?: Atom,
): Element {
  return { name, attributes, content: [], parent: undefined, at, typed, atom };
}

export function append<T extends Element | string>(parent: Element, child: T): T {
  if (typeof child !== "string") child.parent = parent;
  parent.content.push(child);
  return child;
}

export const isElement = (item: Element | string | undefined): item is Element => typeof item === "object";

export const isBlank = (item: Element | string): boolean => typeof item === "string" && !/[^ \t\n\f]/.test(item);

export const hasClass = ({ attributes }: Element, name: string): boolean =>
  attributes.class?.split(/\s+/).includes(name) ?? false;

export function textOf(item: Element | string): string {
  return typeof item === "string" ? item : item.name === "br" ? "\n" : item.content.map(textOf).join("");
}

/** Calls `visit` for each element under `root`, a parent before its content. */
export function eachElement(root: Element, visit: (element: Element) => void): void {
  visit(root);
  for (const item of root.content) if (isElement(item)) eachElement(item, visit);
}

export function firstElement(root: Element, matches: (element: Element) => boolean): Element | undefined {
  let found: Element | undefined;
  eachElement(root, (element) => (found ??= matches(element) ? element : undefined));
  return found;
}

/** A parser gives no places inside a paragraph, so the search for one waits until a message needs it. */
export function offsetOf({ at, typed }: Element, { text }: Source): number {
  const found = typed ? text.indexOf(typed.split("\n", 1)[0] ?? "", at) : -1;
  return found < 0 || /\n[ \t>]*\n/.test(text.slice(at, found)) ? at : found;
}

export function tooDeep(source: Source, offset: number): Error {
  const error = limitExceeded("markupNesting", "The depth of nesting", "", "flatten it; is a tag left open?");
  return source.relocate(error, offset);
}

export const DEEPEST = LIMITS.markupNesting;
