// The properties of flex containers, grids and columns, and of their items.

import type { ComputedLength } from "../../../../base/units.js";
import { split, splitWords } from "../../../../css/syntax.js";
import {
  either,
  integer,
  keepingCase,
  keyword,
  keywordProperty,
  length,
  lengthOrPercentage,
  longhand,
  nonNegative,
  number,
  type Shorthand,
  textProperty,
  type ValueContext,
} from "../values.js";
import { type CssSize, lineColor, lineShorthand, lineStyle, lineWidth, positiveLength, size } from "./box.js";
import { alias, inAnyOrder, LENGTH_WORD, oneOrTwo } from "./shorthands.js";

const ALIGNMENT =
  /^(?:auto|normal|stretch|(?:first |last )?baseline|space-(?:between|around|evenly)|(?:(?:un)?safe )?(?:(?:flex-|self-)?(?:start|end)|center|left|right))$/;

const alignment = (initial: string) =>
  longhand<string>(initial, (value) => (ALIGNMENT.test(value) ? value : undefined));

const gap = longhand<ComputedLength | "normal">("normal", either(keyword("normal"), positiveLength));

/** A calculation, or a length with its unit. A number that is a part of a name is not matched. */
const LENGTH_IN_TRACKS =
  /(?:calc|min|max|clamp)\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|(?<![\w.-])[\d.]+(?!fr\b)[a-z]+\b/g;

/** Writes a list of tracks as `grid()` takes it, with its lengths in points. */
function tracks(value: string, context: ValueContext): string | undefined {
  let isValid = !/subgrid|masonry/.test(value);
  const converted = value.replace(/minmax\(/g, "MINMAX(").replace(LENGTH_IN_TRACKS, (found) => {
    const read = lengthOrPercentage(found, context);
    if (read === undefined) isValid = false;
    return typeof read === "object" ? `${Math.max(0, read.percent).toFixed(4)}%` : `${Math.max(0, read ?? 0) / 1000}pt`;
  });
  return isValid ? converted.toLowerCase() : undefined;
}

export const FLEX_GRID_LONGHANDS = {
  flexDirection: keywordProperty("row", "row-reverse", "column", "column-reverse"),
  flexWrap: keywordProperty("nowrap", "wrap", "wrap-reverse"),
  flexGrow: longhand<number>(0, nonNegative(number)),
  flexShrink: longhand<number>(1, nonNegative(number)),
  flexBasis: longhand<CssSize>("auto", (value, context) => size(value === "content" ? "max-content" : value, context)),
  order: longhand<number>(0, integer),
  justifyContent: alignment("normal"),
  alignContent: alignment("normal"),
  justifyItems: alignment("normal"),
  alignItems: alignment("normal"),
  justifySelf: alignment("auto"),
  alignSelf: alignment("auto"),
  rowGap: gap,
  columnGap: gap,
  gridTemplateColumns: longhand<string>("none", tracks),
  gridTemplateRows: longhand<string>("none", tracks),
  gridTemplateAreas: textProperty("none"),
  gridAutoColumns: longhand<string>("auto", tracks),
  gridAutoRows: longhand<string>("auto", tracks),
  gridAutoFlow: keepingCase(textProperty("row")),
  gridRowStart: textProperty("auto"),
  gridRowEnd: textProperty("auto"),
  gridColumnStart: textProperty("auto"),
  gridColumnEnd: textProperty("auto"),
  columnCount: longhand<number | "auto">("auto", either(keyword("auto"), nonNegative(integer))),
  columnWidth: longhand<number | "auto">("auto", either(keyword("auto"), nonNegative(length))),
  columnFill: keywordProperty("balance", "auto"),
  columnRuleWidth: lineWidth,
  columnRuleStyle: lineStyle,
  columnRuleColor: lineColor,
};

const flex: Shorthand = {
  longhands: ["flex-grow", "flex-shrink", "flex-basis"],
  expand(value) {
    const words = splitWords(value === "none" ? "0 0 auto" : value);
    const isFactor = (word: string) => /^[\d.]+$/.test(word);
    const [grow = "1", shrink = "1", zero] = words.filter(isFactor);
    const basis = words.find((word) => !isFactor(word)) ?? zero ?? "0%";
    return words.length > 3 ? undefined : { "flex-grow": grow, "flex-shrink": shrink, "flex-basis": basis };
  },
};

/** Lines between slashes. A name that is given for a start is also that of the end. */
const gridLines = (...longhands: string[]): Shorthand => ({
  longhands,
  expand(value) {
    const lines = split(value, "/");
    for (let index = lines.length; index < longhands.length; index++) {
      const start = lines[Math.max(0, index - longhands.length / 2)] ?? "";
      lines.push(/^[a-z_-][\w-]*$/.test(start) ? start : "auto");
    }
    return Object.fromEntries(longhands.map((name, index) => [name, lines[index]]));
  },
});

const AREA_ROW = /("[^"]*"|'[^']*')\s*((?:[^"'\s[][^\s("']*(?:\([^"']*?\)+)?)?)/g;

const gridTemplate: Shorthand = {
  longhands: ["grid-template-rows", "grid-template-columns", "grid-template-areas"],
  expand(value) {
    const [rows = "none", columns] = split(value, "/");
    const areas = [...rows.matchAll(AREA_ROW)];
    return {
      "grid-template-rows": areas.length > 0 ? areas.map(([, , height]) => height || "auto").join(" ") : rows,
      "grid-template-columns": columns,
      "grid-template-areas": areas.map(([, names]) => names).join(" ") || undefined,
    };
  },
};

const grid: Shorthand = {
  longhands: [...gridTemplate.longhands, "grid-auto-flow", "grid-auto-rows", "grid-auto-columns"],
  expand(value) {
    if (!value.includes("auto-flow")) return gridTemplate.expand(value);
    const [rows = "", columns = ""] = split(value, "/");
    const [flow, listed, repeated, axis] = rows.includes("auto-flow")
      ? ["row", columns, rows, "columns"]
      : ["column", rows, columns, "rows"];
    return {
      "grid-auto-flow": value.includes("dense") ? `${flow} dense` : flow,
      [`grid-template-${axis}`]: listed,
      [`grid-auto-${flow}s`]: repeated.replace(/auto-flow|dense/g, "").trim() || undefined,
    };
  },
};

const columns = inAnyOrder({
  "column-count": /^(?:\d+|auto)$/,
  "column-width": new RegExp(`${LENGTH_WORD.source}|auto`),
});

export const FLEX_GRID_SHORTHANDS: Record<string, Shorthand> = {
  flex,
  "flex-flow": inAnyOrder({ "flex-direction": /^(?:row|column)/, "flex-wrap": /wrap/ }),
  gap: oneOrTwo("row-gap", "column-gap"),
  "grid-gap": oneOrTwo("row-gap", "column-gap"),
  "grid-row-gap": alias("row-gap"),
  "grid-column-gap": alias("column-gap"),
  "place-items": oneOrTwo("align-items", "justify-items"),
  "place-content": oneOrTwo("align-content", "justify-content"),
  "place-self": oneOrTwo("align-self", "justify-self"),
  "grid-row": gridLines("grid-row-start", "grid-row-end"),
  "grid-column": gridLines("grid-column-start", "grid-column-end"),
  "grid-area": gridLines("grid-row-start", "grid-column-start", "grid-row-end", "grid-column-end"),
  "grid-template": gridTemplate,
  grid,
  columns,
  "column-rule": lineShorthand("column-rule"),
};
