// Reads angles, places in a box, corners and shapes, which backgrounds, transforms and clips share.

import { type ComputedLength, resolvePercent } from "../../../../base/units.js";
import { toFourSides } from "../../../../css/shorthands.js";
import { split, splitWords } from "../../../../css/syntax.js";
import { lengthOrPercentage, number, type ValueContext } from "../values.js";

const DEGREES_PER_UNIT: Readonly<Record<string, number>> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

/** In degrees. */
export function angle(value: string, context: ValueContext): number | undefined {
  const bare = value.replace(/(?<![\d.])([\d.]+)(deg|grad|rad|turn)\b/g, (_, amount, unit) =>
    (Number(amount) * (DEGREES_PER_UNIT[unit] ?? 1)).toFixed(6),
  );
  const degrees = number(bare, context);
  return degrees === undefined || (bare === value && degrees !== 0) ? undefined : degrees % 360;
}

/** Reads each of some texts. Undefined if any is not valid. */
export function readAll<Value>(
  texts: readonly string[],
  read: (text: string) => Value | undefined,
): Value[] | undefined {
  const values = texts.map((text) => read(text.trim()));
  return values.every((each) => each !== undefined) ? values : undefined;
}

/** The name and the arguments of `name(a, b)`. */
export function functionCall(value: string): { readonly name: string; readonly args: readonly string[] } | undefined {
  const [, name, inside = ""] = /^([a-z\d-]+)\((.*)\)$/s.exec(value) ?? [];
  return name === undefined ? undefined : { name, args: split(inside, ",").map((each) => each.trim()) };
}

/** Sorts the words of a place such as `right 10px top` into the text for each axis. */
export function axesOf(value: string): { readonly x: string; readonly y: string } | undefined {
  const words = splitWords(value);
  const parts: string[] = [];
  for (const word of words) {
    const isOffset = words.length > 2 && !/^(?:left|right|top|bottom|center)$/.test(word);
    parts.push(isOffset ? `${parts.pop()} ${word}` : word);
  }
  const [first, second = "center", more] = parts;
  if (first === undefined || more !== undefined) return undefined;
  return /^(?:top|bottom)/.test(first) || /^(?:left|right)/.test(second)
    ? { x: second, y: first }
    : { x: first, y: second };
}

/** A place on one axis, whose edges have the names `start` and `end`. */
const placeOnAxis =
  (start: string, end: string) =>
  (value: string, context: ValueContext): ComputedLength | undefined => {
    if (value === "center") return { percent: 50 };
    const [edge, offset = "0", more] = splitWords(value);
    if (edge !== start && edge !== end) return lengthOrPercentage(value, context);
    const distance = more === undefined ? lengthOrPercentage(offset, context) : undefined;
    if (edge === start || distance === undefined) return distance;
    return { percent: 100, calculate: (size) => size - resolvePercent(distance, size) };
  };

export const placeAcross = placeOnAxis("left", "right");
export const placeDown = placeOnAxis("top", "bottom");

export interface CssPoint {
  readonly x: ComputedLength;
  readonly y: ComputedLength;
}

export const CENTER: CssPoint = { x: { percent: 50 }, y: { percent: 50 } };

export function point(value: string, context: ValueContext): CssPoint | undefined {
  const axes = axesOf(value);
  const [x, y] = axes ? [placeAcross(axes.x, context), placeDown(axes.y, context)] : [];
  return x === undefined || y === undefined ? undefined : { x, y };
}

/** The two radii of each corner, clockwise from the top left, from the value of `border-radius`. */
export function cornerTexts(value: string): string[] | undefined {
  const axes = split(value, "/").map(splitWords);
  if (axes.length > 2 || axes.some(({ length }) => length === 0 || length > 4)) return undefined;
  const [across = [], down = across] = axes.map((words) => Object.values(toFourSides(words, "0")));
  return across.map((each, corner) => `${each} ${down[corner]}`);
}

export function cornerRadius(value: string, context: ValueContext): CssPoint | undefined {
  // Tailwind's `rounded-full` is infinite.
  const words = splitWords(value.replace(/calc\(infinity \* 1px\)|3\.40282e\+?38px/g, "99999px"));
  const [x, y = x, more] =
    readAll(words, (word) => (word.startsWith("-") ? undefined : lengthOrPercentage(word, context))) ?? [];
  return x === undefined || y === undefined || more !== undefined ? undefined : { x, y };
}
