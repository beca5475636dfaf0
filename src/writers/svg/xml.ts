// Formats numbers, text and elements as XML.

import type { Matrix } from "../../base/matrix.js";
import { toPoints } from "../../base/units.js";
import type { Rect } from "../../frame/frame.js";

/** A value that is undefined leaves its attribute out. */
export type SvgAttributes = Readonly<Record<string, string | number | undefined>>;

/** Renderers store numbers in 32 bits. A larger coordinate is far outside any picture. */
const MAX_COORDINATE = 2e9;

/**
 * Formats a number with seven significant digits. ECMAScript specifies the rounding, so every runtime gives the same
 * text.
 */
export function real(value: number): string {
  return String(Number((Math.max(-MAX_COORDINATE, Math.min(MAX_COORDINATE, value)) || 0).toPrecision(7)));
}

export const matrix = (values: Matrix): string => `matrix(${values.map(real).join(" ")})`;

/** Markup, and what XML cannot hold at all: most control characters, half a surrogate pair, and two non-characters. */
const UNSAFE = /[&<>"]|[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeXml = (text: string): string => text.replace(UNSAFE, (found) => ENTITIES[found] ?? "\ufffd");

/** This escapes nothing. Any text from a caller must go through `escapeXml` first. */
export function element(name: string, attributes: SvgAttributes, content = ""): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === "number" ? real(value) : value}"`;
  }
  return content ? `${tag}>${content}</${name}>` : `${tag}/>`;
}

export function rectInPoints(rect: Rect): Rect {
  return { x: toPoints(rect.x), y: toPoints(rect.y), width: toPoints(rect.width), height: toPoints(rect.height) };
}
