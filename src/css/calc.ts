// Evaluates a CSS length or number, including calc(), min(), max() and clamp(), by recursive descent. A part that
// cannot be evaluated is NaN, which then spreads to the result.

import { EMS_PER_UNIT, PIXELS_PER_UNIT } from "./units.js";
/** In CSS pixels. */
export interface PixelSize {
  readonly width: number;
  readonly height: number;
}

/** What the relative units mean for one value, in CSS pixels. */
export interface LengthContext {
  readonly page: PixelSize;
  readonly em: number;
  readonly rem: number;
  /** The length that is 100%. */
  readonly percentBase: number;
}

/** An estimate of `1lh`, in ems. */
const LINE_HEIGHT = 1.2;
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/;
const MAX_VALUE_LENGTH = 500;

function pixelsPer(unit: string, { page, em, rem, percentBase }: LengthContext): number {
  const sides = { w: page.width, h: page.height, min: Math.min(page.width, page.height) };
  const side = /^[sld]?v(w|h|min|max)$/.exec(unit)?.[1];
  if (side) return (side === "w" || side === "h" || side === "min" ? sides[side] : Math.max(sides.w, sides.h)) / 100;
  if (unit === "%") return percentBase / 100;
  if (unit === "rem") return rem;
  if (unit === "lh") return em * LINE_HEIGHT;
  return PIXELS_PER_UNIT.get(unit) ?? em * (EMS_PER_UNIT.get(unit) ?? Number.NaN);
}

function applyFunction(name: string, values: readonly number[]): number {
  const [first = Number.NaN, second = Number.NaN, third = Number.NaN] = values;
  if (name === "min(") return Math.min(...values);
  if (name === "max(") return Math.max(...values);
  if (name === "clamp(") return Math.max(first, Math.min(second, third));
  return name === "(" || name === "calc(" ? first : Number.NaN;
}

/** Returns a length in pixels, or a plain number. `value` must be in lower case. Undefined if it is neither. */
export function calculate(value: string, basis: LengthContext): number | undefined {
  if (value.length > MAX_VALUE_LENGTH) return undefined;
  const tokens = value.match(/[a-z-]*\(|[*/,)]|[^\s*/,()]+/g) ?? [];
  let at = 0;
  const operand = (): number => {
    const token = tokens[at++] ?? "";
    const [, amount, unit = ""] = NUMBER.exec(token) ?? [];
    if (!token.endsWith("(")) return Number(amount) * pixelsPer(unit, basis);
    const values = [sum()];
    while (tokens[at++] === ",") values.push(sum());
    return applyFunction(token, values);
  };
  const product = (): number => {
    let result = operand();
    while (tokens[at] === "*" || tokens[at] === "/")
      result = tokens[at++] === "*" ? result * operand() : result / operand();
    return result;
  };
  const sum = (): number => {
    let result = product();
    while (tokens[at] === "+" || tokens[at] === "-") result += tokens[at++] === "+" ? product() : -product();
    return result;
  };
  const result = operand();
  return Number.isNaN(result) || at < tokens.length ? undefined : result;
}
