// The properties of flex containers, grids and columns, and of their items.

import { type GridOptions, grid as makeGrid, OctavoError } from "octavo";
import { LIMITS } from "../../../../base/limits.js";
import { type ComputedLength, POINT } from "../../../../base/units.js";
import { split, splitWords } from "../../../../css/syntax.js";
import {
  either,
  integer,
  keyword,
  keywordProperty,
  length,
  longhand,
  nonNegative,
  number,
  positiveInteger,
  type Shorthand,
} from "../values.js";
import { type CssSize, lineColor, lineShorthand, lineStyle, lineWidth, positiveLength, size } from "./box.js";
import { alias, inAnyOrder, LENGTH_WORD, oneOrTwo } from "./shorthands.js";

const ALIGNMENT =
  /^(?:auto|normal|legacy|stretch|(?:first |last )?baseline|space-(?:between|around|evenly)|(?:(?:un)?safe |legacy )?(?:(?:flex-|self-)?(?:start|end)|center|left|right))$/;

const alignment = (initial: string) =>
  longhand<string>(initial, (value) => (ALIGNMENT.test(value) ? value : undefined));

const gap = longhand<ComputedLength | "normal">("normal", either(keyword("normal"), positiveLength));

/** Whether `grid()` takes these options. A browser drops a declaration that is not valid, and so does this. */
function isValid(options: GridOptions): boolean {
  try {
    return Boolean(makeGrid([], options));
  } catch (error) {
    if (error instanceof OctavoError) return false;
    throw error;
  }
}

/** A name in brackets, which is left alone, or a number with a unit of length. */
const LENGTH_IN_TRACKS = /\[[^\]]*\]|(?<![\w.])\d*\.?\d+(?:e[+-]?\d+)?(?!fr\b)[a-z]+\b/g;

/** A list of tracks, written as `grid()` takes it: with its lengths in points. */
const tracks = (initial: string, option: "columns" | "autoColumns") =>
  longhand<string>(initial, (value, context) => {
    if (value === initial) return value;
    const converted = value.replace(LENGTH_IN_TRACKS, (found) =>
      found.startsWith("[") ? found : `${(length(found, context) ?? Number.NaN) / POINT}pt`,
    );
    return isValid({ [option]: converted }) ? converted : undefined;
  });

function areas(value: string): readonly string[] | undefined {
  if (value === "none") return [];
  const rows = [...value.matchAll(/"([^"]*)"|'([^']*)'/g)].map(([, a, b]) => (a ?? b ?? "").replace(/\.+/g, " . "));
  return rows.length > 0 && isValid({ areas: rows }) ? rows : undefined;
}

function autoFlow(value: string): GridOptions["autoFlow"] {
  const flow = value.replace(/^dense ?| dense$/, "") || "row";
  return flow !== "row" && flow !== "column" ? undefined : value.includes("dense") ? `${flow} dense` : flow;
}

/** One side of an item's place, with its words in the order that `grid()` reads. A browser limits its numbers too. */
const gridLine = longhand<string>("auto", (value, context) => {
  if (value === "auto") return value;
  const words = splitWords(value);
  const isSpan = words.includes("span");
  const name = words.find((word) => /^(?!span$|auto$)[^\d+(/-][^(/]{0,90}$/.test(word));
  const [count] = words.flatMap((word) => integer(word, context) ?? []);
  const parts = [
    isSpan ? "span" : undefined,
    count && Math.max(-LIMITS.columns, Math.min(count, LIMITS.columns)),
    name,
  ];
  const given = parts.filter((part) => part !== undefined);
  const isLine = given.length === words.length && count !== 0 && (!isSpan || (words.length > 1 && (count ?? 1) > 0));
  return isLine ? given.join(" ") : undefined;
});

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
  boxOrient: keywordProperty("horizontal", "vertical", "inline-axis", "block-axis"),
  boxDirection: keywordProperty("normal", "reverse"),
  boxPack: keywordProperty("start", "end", "center", "justify"),
  boxAlign: keywordProperty("stretch", "start", "end", "center", "baseline"),
  boxFlex: longhand<number>(0, nonNegative(number)),
  boxOrdinalGroup: longhand<number>(1, positiveInteger),
  gridTemplateColumns: tracks("none", "columns"),
  gridTemplateRows: tracks("none", "columns"),
  gridTemplateAreas: longhand<readonly string[]>([], areas),
  gridAutoColumns: tracks("auto", "autoColumns"),
  gridAutoRows: tracks("auto", "autoColumns"),
  gridAutoFlow: longhand<GridOptions["autoFlow"]>("row", autoFlow),
  gridRowStart: gridLine,
  gridRowEnd: gridLine,
  gridColumnStart: gridLine,
  gridColumnEnd: gridLine,
  columnCount: longhand<number | "auto">("auto", either(keyword("auto"), positiveInteger)),
  columnSpan: keywordProperty("none", "all"),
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
    const isFactor = (word: string) => /^[\d.]+$|^calc\([\d\s.*/+-]+\)$/.test(word);
    const [grow = "1", shrink = "1", zero] = words.filter(isFactor);
    const basis = words.find((word) => !isFactor(word)) ?? zero ?? "0%";
    return words.length > 3 ? undefined : { "flex-grow": grow, "flex-shrink": shrink, "flex-basis": basis };
  },
};

/** Lines between slashes. A name that is given for a start is also that of the end. */
const gridLines = (...longhands: string[]): Shorthand => ({
  longhands,
  expand(value) {
    const lines = split(value, "/").map((line) => line.trim());
    if (lines.length > longhands.length) return undefined;
    for (let index = lines.length; index < longhands.length; index++) {
      const start = lines[Math.max(0, index - longhands.length / 2)] ?? "";
      lines.push(/^[a-z_-][\w-]*$/.test(start) ? start : "auto");
    }
    return Object.fromEntries(longhands.map((name, index) => [name, lines[index]]));
  },
});

/** A row of areas: its names in quotes, and its size if it has one. */
const AREA_ROW = /("[^"]*"|'[^']*')\s*([^"'[]*)/g;

const gridTemplate: Shorthand = {
  longhands: ["grid-template-rows", "grid-template-columns", "grid-template-areas"],
  expand(value) {
    const [rows = "none", columns] = split(value, "/");
    const areas = [...rows.matchAll(AREA_ROW)];
    return {
      "grid-template-rows": rows.replace(AREA_ROW, (_, __, height) => ` ${height.trim() || "auto"} `).trim(),
      "grid-template-columns": columns?.trim(),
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
