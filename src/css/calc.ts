// Evaluates a CSS length or number, including calc(), min(), max() and clamp().

import { type Calculation, compileCalculation } from "../base/calculation.js";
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

type UnitContext = Omit<LengthContext, "percentBase">;

function pixelsPer(unit: string, { page, em, rem }: UnitContext): number | undefined {
  const side = /^[sld]?v(w|h|i|b|min|max)$/.exec(unit)?.[1];
  if (side === "min" || side === "max") return Math[side](page.width, page.height) / 100;
  if (side) return (side === "w" || side === "i" ? page.width : page.height) / 100;
  if (unit === "rem") return rem;
  if (unit === "lh" || unit === "rlh") return (unit === "lh" ? em : rem) * LINE_HEIGHT;
  const ems = EMS_PER_UNIT.get(unit);
  return PIXELS_PER_UNIT.get(unit) ?? (ems && em * ems);
}

/** Reads a value once, for use with any base for its percentages. Its lengths are in pixels. `value` must be in lower case. */
export const compile = (value: string, units: UnitContext): Calculation | undefined =>
  compileCalculation(value, (unit) => pixelsPer(unit, units));

/** Returns a length in pixels, or a plain number. `value` must be in lower case. Undefined if it is neither. */
export function calculate(value: string, basis: LengthContext): number | undefined {
  const result = compile(value, basis)?.valueIn(basis.percentBase);
  return Number.isNaN(result) ? undefined : result;
}
