// A small tree of elements, and its text. Text enters the XML only here, where it is escaped.

export interface CiiElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: string | readonly CiiElement[];
}

export type CiiChildren = CiiElement | false | "" | null | undefined | readonly CiiChildren[];

/** Trims the text. Text that is only white space counts as absent. */
export const nonBlank = (text: string | null | undefined): string | undefined => text?.trim() || undefined;

const flattenChildren = (children: CiiChildren): CiiElement[] =>
  !children ? [] : "name" in children ? [children] : children.flatMap(flattenChildren);

/** An element that is written even if it is empty. */
export function element(name: string, children: CiiChildren, attributes: CiiElement["attributes"] = {}): CiiElement {
  return { name, attributes, content: flattenChildren(children) };
}

/** An element that is left out if it has no children. */
export function group(name: string, ...children: CiiChildren[]): CiiChildren {
  const result = element(name, children);
  return result.content.length > 0 && result;
}

/** An element that is left out if it has no text. */
export function leaf(
  name: string,
  text: string | null | undefined,
  attributes: CiiElement["attributes"] = {},
): CiiChildren {
  const content = nonBlank(text);
  return content && { name, attributes, content };
}

// A parser would turn a bare carriage return into a line feed. XML cannot hold Word's line and page breaks, \v and \f.
const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\r": "&#13;",
  "\v": "\n",
  "\f": "\n",
};
const escapeXml = (text: string) => text.replace(/[&<>"\r\v\f]/g, (character) => ESCAPES[character] ?? character);

/** A name without a prefix is in the namespace "ram", as nearly all are. */
function serialize({ name, attributes, content }: CiiElement, indent: string): string {
  const tag = name.includes(":") ? name : `ram:${name}`;
  const pairs = Object.entries(attributes).map(([key, value]) => (value ? ` ${key}="${escapeXml(value)}"` : ""));
  const start = `${indent}<${tag}${pairs.join("")}`;
  if (typeof content === "string") return `${start}>${escapeXml(content)}</${tag}>\n`;
  if (content.length === 0) return `${start}/>\n`;
  return `${start}>\n${content.map((child) => serialize(child, `${indent}  `)).join("")}${indent}</${tag}>\n`;
}

export function toXml(root: CiiElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialize(root, "")}`;
}
