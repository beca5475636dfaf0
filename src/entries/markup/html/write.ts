// Elements as text again.
import type { MarkupElement } from "../tree.js";

export const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function openingTag({ name, attributes }: MarkupElement): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(value)}"`,
  );
  return `<${name}${written.join("")}>`;
}

export function toXml(item: MarkupElement | string): string {
  return typeof item === "string"
    ? escaped(item)
    : `${openingTag(item)}${item.content.map(toXml).join("")}</${item.name}>`;
}
