// Converts a channel between sRGB and linear light, and reads the CSS function `color()` in those two spaces. Mermaid
// uses it to choose a label's colour, as in `color(from #fff srgb calc(1 - r) g b)`.

import { lightOf, OPAQUE, type Paint } from "../../base/paint.js";
import { calculate } from "../../css/calc.js";
import { split, splitWords } from "../../css/syntax.js";
import { fromBytes, parseColor } from "../../document/color.js";

/** The `degree`th root of a number from 0 to 1, by bisection, since `Math.pow` differs between runtimes. */
function root(value: number, degree: number): number {
  let low = 0;
  for (let step = 0.5; step > 1e-9; step /= 2) {
    let power = 1;
    for (let count = 0; count < degree; count++) power *= low + step;
    if (power <= value) low += step;
  }
  return low;
}

export const clampToUnit = (value: number) => Math.max(0, Math.min(1, value));

/** Both functions take and return a channel from 0 to 1. */
export function toLinear(channel: number): number {
  const base = (channel + 0.055) / 1.055;
  return channel <= 0.04045 ? channel / 12.92 : base * base * root(base * base, 5);
}

export function fromLinear(light: number): number {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * root(light * light * light * light * light, 12) - 0.055;
}

/** Red, green and blue, from 0 to 1. */
export const rgbOf = (paint: Paint) => [0, 1, 2].map((index) => lightOf(paint, index) / OPAQUE);

export const paintOf = (channels: readonly number[]) => fromBytes(channels.map((each) => Math.round(255 * each)));

const MAX_LENGTH = 2000;
const NUMBERS = { page: { width: 0, height: 0 }, em: 0, rem: 0, percentBase: 1 };

/** Parses any colour that an SVG may have, or returns undefined. */
export function parseSvgColor(text: string): Paint | undefined {
  if (!text.startsWith("color(") || !text.endsWith(")") || text.length > MAX_LENGTH) return parseColor(text);
  const [color = "", alpha] = split(text.slice("color(".length, -1).toLowerCase(), "/");
  const words = splitWords(color);
  const isRelative = words[0] === "from";
  const origin = parseSvgColor(isRelative ? (words[1] ?? "") : "black");
  const [space, ...channels] = words.slice(isRelative ? 2 : 0);
  const isLinear = space === "srgb-linear";
  if (!origin || channels.length !== 3 || !(isLinear || space === "srgb")) return undefined;
  const [r, g, b] = rgbOf(origin).map((channel) => (isLinear ? toLinear(channel) : channel));
  const named = new Map(Object.entries({ r, g, b, alpha: origin.alpha / OPAQUE, none: 0 }));
  const values = [...channels, alpha ?? "alpha"].map((formula, index) => {
    const withNumbers = formula.replace(/\b[a-z]+\b/g, (name) => named.get(name)?.toFixed(6) ?? name);
    const value = clampToUnit(calculate(withNumbers, NUMBERS) ?? Number.NaN);
    return isLinear && index < 3 && value > 0 ? fromLinear(value) : value;
  });
  return values.some(Number.isNaN) ? undefined : paintOf(values);
}
