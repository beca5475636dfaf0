// A small tree of elements, and its text. Text enters the XML only here, where it is escaped.
import { type Decimal, toDigits } from "../../shared/decimal.js";
import type { SchemeId } from "./model.js";

export interface XmlNode {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: string | readonly XmlNode[];
}

export type XmlChildren = XmlNode | false | "" | null | undefined | readonly XmlChildren[];

/** Trims the text. Text that is only white space counts as absent. */
export const nonBlank = (text: string | null | undefined): string | undefined => text?.trim() || undefined;

const flattenChildren = (children: XmlChildren): XmlNode[] =>
  !children ? [] : "name" in children ? [children] : children.flatMap(flattenChildren);

/** An element that is written even if it is empty. */
export function element(name: string, children: XmlChildren, attributes: XmlNode["attributes"] = {}): XmlNode {
  return { name, attributes, content: flattenChildren(children) };
}

/** An element that is left out if it has no children. */
export function group(name: string, ...children: XmlChildren[]): XmlChildren {
  const result = element(name, children);
  return result.content.length > 0 && result;
}

/** An element that is left out if it has no text. */
export function leaf(
  name: string,
  text: string | null | undefined,
  attributes: XmlNode["attributes"] = {},
): XmlChildren {
  const content = nonBlank(text);
  return content && { name, attributes, content };
}

/** Like `leaf`, but keeps the white space around the text. */
export const verbatim = (name: string, content: string | undefined): XmlChildren =>
  content && { name, attributes: {}, content };

export const idLeaf = (name: string, value: SchemeId | undefined): XmlChildren =>
  leaf(name, value?.id, { schemeID: value?.scheme });

export const numeric = (name: string, value: Decimal | undefined, attributes?: XmlNode["attributes"]): XmlChildren =>
  value && leaf(name, toDigits(value, 0), attributes);

export const money = (name: string, amount: Decimal | undefined, currencyID?: string): XmlChildren =>
  amount && leaf(name, toDigits(amount, 2), { currencyID });

/** XML Schema does not require a validator to read a decimal with more digits. */
export const MAX_DIGITS = 18;

/** `places` is the least number of decimals that it is written with. */
export function hasTooManyDigits(value: Decimal, places = 0): boolean {
  return toDigits(value.abs(), places).replace(/^0|\./g, "").length > MAX_DIGITS;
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

/** The namespace prefixes of the names that have none. The root's name is written as it is. */
interface DefaultPrefixes {
  readonly ofGroups: string;
  readonly ofLeaves: string;
}

function serialize({ name, attributes, content }: XmlNode, indent: string, prefixes: DefaultPrefixes): string {
  const prefix = typeof content === "string" ? prefixes.ofLeaves : prefixes.ofGroups;
  const tag = name.includes(":") || indent === "" ? name : `${prefix}:${name}`;
  const pairs = Object.entries(attributes).map(([key, value]) => (value ? ` ${key}="${escapeXml(value)}"` : ""));
  const start = `${indent}<${tag}${pairs.join("")}`;
  if (typeof content === "string") return `${start}>${escapeXml(content)}</${tag}>\n`;
  if (content.length === 0) return `${start}/>\n`;
  const children = content.map((child) => serialize(child, `${indent}  `, prefixes));
  return `${start}>\n${children.join("")}${indent}</${tag}>\n`;
}

export function toXml(root: XmlNode, prefixes: DefaultPrefixes): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialize(root, "", prefixes)}`;
}
