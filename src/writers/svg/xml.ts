// Numbers, text and elements, as XML spells them.

import type { Matrix } from "../../base/matrix.js";
import { toPoints } from "../../base/units.js";
import type { Rect } from "../../frame/frame.js";

/** A value that is undefined leaves its attribute out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Renderers hold numbers in 32 bits. What lies further out than this is far outside any picture. */
const FURTHEST = 2e9;

/** Seven significant digits. The language fixes how both steps round. */
export function real(value: number): string {
  return String(Number((Math.max(-FURTHEST, Math.min(FURTHEST, value)) || 0).toPrecision(7)));
}

export const matrix = (values: Matrix): string => `matrix(${values.map(real).join(" ")})`;

/** Markup, and what XML cannot hold at all: most control characters, half a surrogate pair, and two non-characters. */
const UNSAFE = /[&<>"]|[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escaped = (text: string): string => text.replace(UNSAFE, (found) => ENTITIES[found] ?? "\ufffd");

/** Nothing is escaped here: whatever comes from a user goes through `escaped` first. */
export function element(name: string, attributes: Attributes, content = ""): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === "number" ? real(value) : value}"`;
  }
  return content ? `${tag}>${content}</${name}>` : `${tag}/>`;
}

export function placeOf(rect: Rect): Rect {
  return { x: toPoints(rect.x), y: toPoints(rect.y), width: toPoints(rect.width), height: toPoints(rect.height) };
}
