// Checks the option `maxDpi`.
import { type Check, mismatch } from "./check.js";

/** `false` becomes Infinity. */
export const dpiLimit: Check<number> = (value, path) => {
  if (value === false) return Number.POSITIVE_INFINITY;
  if (typeof value === "number" && value >= 1) return value;
  throw mismatch(path, "at least 1 pixel to the inch, or false to keep every pixel", value);
};

/** For an option that is kept as JSON, which has no Infinity. */
export const storedDpiLimit: Check<number | false> = (value, path) => {
  const limit = dpiLimit(value, path);
  return Number.isFinite(limit) && limit;
};
