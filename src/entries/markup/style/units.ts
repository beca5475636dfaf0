// CSS lengths and colours.
import type { Length } from "octavo";
import { parseColor } from "../../../document/color.js";

/** The size of text that nothing has set. */
export const DEFAULT_FONT_SIZE = 11;
const LONGEST = 5000;
const POINTS = new Map(
  Object.entries({ px: 0.75, pt: 1, pc: 12, in: 72, cm: 72 / 2.54, mm: 72 / 25.4, rem: DEFAULT_FONT_SIZE }),
);
const EMS = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.6 }));

export function measureOf(value: string): { amount: number; unit: string } | undefined {
  const [, amount, unit = ""] = /^([+-]?(?:\d{1,9}(?:\.\d{0,20})?|\.\d{1,20}))([a-z]*|%)$/.exec(value) ?? [];
  return amount === undefined ? undefined : { amount: Number(amount), unit };
}

/** A bare number is in pixels, as in an attribute. */
export function parsePoints(value: string, size: number): number | undefined {
  const { amount = Number.NaN, unit = "" } = measureOf(value) ?? {};
  const points = amount * (POINTS.get(unit || "px") ?? size * (EMS.get(unit) ?? Number.NaN));
  return Math.abs(points) <= LONGEST ? points : undefined;
}

export const percent = (amount: number) => `${Math.round(amount * 1000) / 1000}%`;

/** A length of 0 or more. */
export function lengthOf(value: string, size: number): Length | undefined {
  const measure = measureOf(value);
  if (!measure || measure.amount < 0) return undefined;
  return measure.unit === "%" ? percent(Math.min(100, measure.amount)) : parsePoints(value, size);
}

export const isPositive = (length: Length | undefined): length is Length => Number.parseFloat(String(length)) >= 0.01;

const SYSTEM_COLORS = new Map(Object.entries({ windowtext: "#000000", window: "#ffffff", transparent: "#00000000" }));

export function colorOf(value: string): string | undefined {
  return parseColor(SYSTEM_COLORS.get(value) ?? (/^[\da-f]{6}$/.test(value) ? `#${value}` : value))?.name;
}

export const isClear = (color: string) => color.length === 9 && color.endsWith("00");
