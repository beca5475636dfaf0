// Writes elements as HTML or XML text.

import type { MarkupElement } from "../tree.js";

export const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function openingTag({ name, attributes }: MarkupElement): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeHtml(value)}"`,
  );
  return `<${name}${pairs.join("")}>`;
}

export function toXml(item: MarkupElement | string): string {
  return typeof item === "string"
    ? escapeHtml(item)
    : `${openingTag(item)}${item.content.map(toXml).join("")}</${item.name}>`;
}
