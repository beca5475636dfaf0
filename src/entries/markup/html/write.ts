// Elements as text again.
import type { Element } from "../tree.js";

export const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function openingTag({ name, attributes }: Element): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(value)}"`,
  );
  return `<${name}${written.join("")}>`;
}

export function toXml(item: Element | string): string {
  return typeof item === "string"
    ? escaped(item)
    : `${openingTag(item)}${item.content.map(toXml).join("")}</${item.name}>`;
}
