// Expands the shorthand properties that both HTML and SVG have.
import { splitWords } from "./syntax.js";

export type BoxSide = "top" | "right" | "bottom" | "left";
export const SIDES: readonly BoxSide[] = ["top", "right", "bottom", "left"];

/** Expands one to four values, which go clockwise from the top: `[1, 2]` is 1 above and below, and 2 at the sides. */
export function toFourSides<Value>(values: readonly (Value | undefined)[], missing: Value): Record<BoxSide, Value> {
  const [top = missing, right = top, bottom = top, left = right] = values;
  return { top, right, bottom, left };
}

/** Expands the value of a shorthand such as `margin: 0 auto`. */
export const expandFourSides = (value: string) => toFourSides(splitWords(value), "");

/**
 * Expands `font: italic bold 12px/1.5 Arial`. The size divides the value: the style, variant and weight come before it,
 * and the families after it. The line height is dropped. Returns undefined if there is no size.
 */
export function expandFont(
  value: string,
  isSize: (word: string) => unknown,
): [name: string, value: string][] | undefined {
  const words = value
    .slice(0, 1000)
    .replace(/\s+/g, " ")
    .replace(/ ?\/ ?\S+/, "")
    .split(" ");
  const sizeAt = words.findIndex((word) => !/^[1-9]\d*$/.test(word) && isSize(word));
  if (sizeAt < 0) return undefined;
  const before = (pattern: RegExp) => words.slice(0, sizeAt).find((word) => pattern.test(word)) ?? "normal";
  return [
    ["font-style", before(/^(italic|oblique)$/)],
    ["font-variant", before(/^small-caps$/)],
    ["font-weight", before(/^(bold|bolder|lighter|\d+)$/)],
    ["font-size", words[sizeAt] ?? ""],
    ["font-family", words.slice(sizeAt + 1).join(" ")],
  ];
}
