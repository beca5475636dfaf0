// The properties of tables.

import { splitWords } from "../../../../css/syntax.js";
import {
  inherited,
  keywordProperty,
  length,
  longhand,
  nonNegative,
  type Shorthand,
  type ValueContext,
} from "../values.js";

function borderSpacing(value: string, context: ValueContext) {
  const [horizontal, vertical = horizontal] = splitWords(value).map((word) => nonNegative(length)(word, context));
  return horizontal === undefined || vertical === undefined ? undefined : { horizontal, vertical };
}

export const TABLE_LONGHANDS = {
  borderCollapse: inherited(keywordProperty("separate", "collapse")),
  borderSpacing: inherited(longhand({ horizontal: 0, vertical: 0 }, borderSpacing)),
  tableLayout: keywordProperty("auto", "fixed"),
  captionSide: inherited(keywordProperty("top", "bottom")),
  emptyCells: inherited(keywordProperty("show", "hide")),
};

export const TABLE_SHORTHANDS: Record<string, Shorthand> = {};
