import { type Check, mismatch } from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { type Extent, POINT, type Spacing } from "../base/units.js";

/** Points, or a string such as `"10pt"`, `"5mm"`, `"2cm"`, `"1in"`, and `"50%"` where there is a parent. Spacing may also be `"1.5em"`. */
export type Length = number | string;

const POINTS_IN = new Map([
  ["pt", 1],
  ["mm", 72 / 25.4],
  ["cm", 72 / 2.54],
  ["in", 72],
]);
const WRITTEN = /^\s*([+-]?(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20}))\s*(pt|mm|cm|in|%)\s*$/;
const HINT = 'pass a number of points, or a string such as "10pt", "5mm", "2cm", "1in" or "50%".';

function toUnits(points: number, path: Path): number {
  if (Math.abs(points) > LIMITS.length) {
    throw limitExceeded("length", `A length of ${points} pt`, path, "check the length's unit.");
  }
  return Math.round(points * POINT) || 0;
}

/** A length that may be negative. */
export const signedExtent: Check<Extent> = (value, path) => {
  if (typeof value === "number" && Number.isFinite(value)) return toUnits(value, path);
  const [, amount, unit] = (typeof value === "string" && WRITTEN.exec(value)) || [];
  if (unit === undefined) throw mismatch(path, "a length", value, HINT);
  const factor = POINTS_IN.get(unit);
  if (factor !== undefined) return toUnits(Number(amount) * factor, path);
  if (Math.abs(Number(amount)) > 10_000) throw mismatch(path, "a percentage up to 10000", value);
  return { percent: Number(amount) };
};

export const extent: Check<Extent> = (value, path) => {
  const checked = signedExtent(value, path);
  if ((typeof checked === "number" ? checked : checked.percent) < 0)
    throw mismatch(path, "a length of 0 or more", value);
  return checked;
};

export const positiveExtent: Check<Extent> = (value, path) => {
  const checked = signedExtent(value, path);
  if ((typeof checked === "number" ? checked : checked.percent) <= 0) throw mismatch(path, "a length above 0", value);
  return checked;
};

const EMS = /^\s*([+-]?(?:\d{1,4}(?:\.\d{0,20})?|\.\d{1,20}))\s*em\s*$/;

/** A length that may also be a multiple of the text's size. */
function orEms(check: Check<Extent>, allows: (ems: number) => boolean): Check<Spacing> {
  return (value, path) => {
    const amount = typeof value === "string" ? EMS.exec(value)?.[1] : undefined;
    return amount !== undefined && allows(Number(amount)) ? { em: Number(amount) } : check(value, path);
  };
}

export const signedSpacing = orEms(signedExtent, () => true);
export const spacing = orEms(extent, (ems) => ems >= 0);
export const positiveSpacing = orEms(positiveExtent, (ems) => ems > 0);

/** A length where there is no parent to take a share of. */
export function absolute(check: Check<Extent>): Check<number> {
  return (value, path) => {
    const checked = check(value, path);
    if (typeof checked !== "number") throw mismatch(path, "a length in pt, mm, cm or in", value);
    return checked;
  };
}
