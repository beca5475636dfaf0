// The properties that move a box from its place in the flow.

import type { ComputedLength } from "../../../../base/units.js";
import { either, keyword, keywordProperty, lengthOrPercentage, longhand, type Shorthand } from "../values.js";
import { fourSides } from "./shorthands.js";

const offset = longhand<ComputedLength | "auto">("auto", either(keyword("auto"), lengthOrPercentage));

export const POSITION_LONGHANDS = {
  position: keywordProperty("static", "relative", "absolute", "fixed", "sticky"),
  top: offset,
  right: offset,
  bottom: offset,
  left: offset,
};

export const POSITION_SHORTHANDS: Record<string, Shorthand> = { inset: fourSides("*") };
