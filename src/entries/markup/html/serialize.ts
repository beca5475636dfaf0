// Writes elements as HTML or XML text.

import { escapeXml } from "../../../base/escape-xml.js";
import { type MarkupElement, TEX_ANNOTATION } from "../tree.js";

export function openingTag({ name, attributes }: MarkupElement): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined || key === TEX_ANNOTATION ? "" : ` ${key}="${escapeXml(value)}"`,
  );
  return `<${name}${pairs.join("")}>`;
}

export function toXml(item: MarkupElement | string): string {
  return typeof item === "string"
    ? escapeXml(item)
    : `${openingTag(item)}${item.content.map(toXml).join("")}</${item.name}>`;
}
