// Parses CSS lengths and colours into the engine's values.

import type { Length } from "octavo";
import { parseColorChannels } from "../../../css/color.js";
import { EMS_PER_UNIT, POINTS_PER_UNIT } from "../../../css/units.js";
import { fromBytes } from "../../../document/color.js";

/** In points. It is also the size of 1rem. */
export const DEFAULT_FONT_SIZE = 11;
/** In points. A longer length is not supported. */
const MAX_LENGTH = 5000;

/** Splits "1.5em" into its number and its unit. */
export function parseDimension(value: string): { amount: number; unit: string } | undefined {
  const [, amount, unit = ""] = /^([+-]?(?:\d{1,9}(?:\.\d{0,20})?|\.\d{1,20}))([a-z]*|%)$/.exec(value) ?? [];
  return amount === undefined ? undefined : { amount: Number(amount), unit };
}

/** A length in points. `size` is the font size. A number without a unit is in pixels, as in an HTML attribute. */
export function parsePoints(value: string, size: number): number | undefined {
  const { amount = Number.NaN, unit = "" } = parseDimension(value) ?? {};
  const unitSize = unit === "rem" ? DEFAULT_FONT_SIZE : POINTS_PER_UNIT.get(unit);
  const points = amount * (unitSize ?? size * (EMS_PER_UNIT.get(unit) ?? Number.NaN));
  return Math.abs(points) <= MAX_LENGTH ? points : undefined;
}

export const percent = (amount: number) => `${Math.round(amount * 1000) / 1000}%`;

/** A length or a percentage that is not negative. */
export function parseLength(value: string, size: number): Length | undefined {
  const measure = parseDimension(value);
  if (!measure || measure.amount < 0) return undefined;
  return measure.unit === "%" ? percent(Math.min(100, measure.amount)) : parsePoints(value, size);
}

export const isPositive = (length: Length | undefined): length is Length => Number.parseFloat(String(length)) >= 0.01;

/** A colour as "#rrggbb", or as "#rrggbbaa" if it is not opaque. The "#" may be missing, as in old HTML attributes. */
export function parseCssColor(value: string): string | undefined {
  const bytes = parseColorChannels(/^[\da-f]{6}$/.test(value) ? `#${value}` : value);
  return bytes && fromBytes(bytes).name;
}

export const hasZeroAlpha = (color: string) => color.length === 9 && color.endsWith("00");
