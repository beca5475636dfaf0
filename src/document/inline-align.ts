import { type Check, oneOf } from "../base/check.js";
import type { LengthValue } from "../base/units.js";
import { type Length, signedLength } from "./length.js";

const KEYWORDS = ["baseline", "sub", "super", "middle", "text-top", "text-bottom", "top", "bottom"] as const;

/** As CSS's `vertical-align`. A length raises by that much, and a percentage is of the line height. */
export type InlineAlign = (typeof KEYWORDS)[number] | Length;
export type InlineAlignSpec = (typeof KEYWORDS)[number] | LengthValue;

const keyword = oneOf(...KEYWORDS);

export const inlineAlign: Check<InlineAlignSpec> = (value, path) =>
  typeof value === "string" && /^[a-z]/.test(value) ? keyword(value, path) : signedLength(value, path);
