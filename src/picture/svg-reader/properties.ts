// The CSS properties that change how an SVG element is drawn: their types, their initial values, and their parsers.

import { IDENTITY, type Matrix } from "../../base/matrix.js";
import { BLACK, type Paint } from "../../base/paint.js";
import { parseColorChannels } from "../../css/color.js";
import { unquote } from "../../css/syntax.js";
import { INITIAL_FONT_PIXELS } from "../../css/units.js";
import { fromBytes } from "../../document/color.js";
import { BLEND_MODES, type BlendMode, type StrokeStyle } from "../../frame/drawing.js";
import {
  percent,
  px,
  readFraction,
  readLength,
  readList,
  readNumber,
  readTransform,
  readUrl,
  resolveLength,
  type SvgLength,
} from "./values.js";

export type SvgColor = Paint | "currentcolor";
/** The value of `fill` or `stroke`. */
type SvgPaint =
  | SvgColor
  | "none"
  | "context-fill"
  | "context-stroke"
  | { readonly url: string; readonly fallback: SvgColor | "none" | undefined };

type FillRule = "nonzero" | "evenodd";

/** The properties that are not inherited. A reference is stored as the target of its `url(…)`, or as "" for none. */
interface NonInheritedProperties {
  display: string;
  opacity: number;
  overflow: string;
  "content-visibility": "visible" | "hidden" | "auto";
  transform: Matrix;
  translate: Matrix;
  rotate: Matrix;
  scale: Matrix;
  "transform-origin": readonly SvgLength[];
  "transform-box": string;
  "clip-path": string;
  mask: string;
  /** As written, or "" for none. */
  filter: string;
  "flood-color": SvgColor;
  "flood-opacity": number;
  "mix-blend-mode": BlendMode;
  isolation: "auto" | "isolate";
  "mask-type": "luminance" | "alpha";
  "stop-color": SvgColor;
  "stop-opacity": number;
  "vector-effect": "none" | "non-scaling-stroke";
  "background-color": SvgColor;
  "baseline-shift": SvgLength;
  "alignment-baseline": string;
}

interface InheritedProperties {
  color: Paint;
  visibility: "visible" | "hidden" | "collapse";
  fill: SvgPaint;
  "fill-opacity": number;
  "fill-rule": FillRule;
  "clip-rule": FillRule;
  stroke: SvgPaint;
  "stroke-opacity": number;
  "stroke-width": SvgLength;
  "stroke-linecap": StrokeStyle["cap"];
  "stroke-linejoin": StrokeStyle["join"];
  "stroke-miterlimit": number;
  "stroke-dasharray": readonly SvgLength[];
  "stroke-dashoffset": SvgLength;
  "paint-order": string;
  "marker-start": string;
  "marker-mid": string;
  "marker-end": string;
  "font-family": readonly string[];
  "font-size": number;
  "font-weight": number;
  "font-style": "normal" | "italic" | "oblique";
  "font-variant": string;
  "letter-spacing": SvgLength;
  "word-spacing": SvgLength;
  "text-anchor": "start" | "middle" | "end";
  "text-decoration": string;
  "text-transform": "none" | "uppercase" | "lowercase";
  "dominant-baseline": string;
  "white-space": string;
  direction: "ltr" | "rtl";
  "color-interpolation-filters": string;
  /** These four apply only to HTML. A line height that is a number is a multiple of the font size. */
  "line-height": SvgLength | number | "normal";
  "text-align": string;
  "overflow-wrap": string;
  "word-break": string;
}

export interface SvgProperties extends NonInheritedProperties, InheritedProperties {}

/** The values that every element starts with, whatever its parent has. */
export const NON_INHERITED: NonInheritedProperties = {
  display: "inline",
  opacity: 1,
  overflow: "hidden",
  "content-visibility": "visible",
  transform: IDENTITY,
  translate: IDENTITY,
  rotate: IDENTITY,
  scale: IDENTITY,
  "transform-origin": [],
  "transform-box": "view-box",
  "clip-path": "",
  mask: "",
  filter: "",
  "flood-color": BLACK,
  "flood-opacity": 1,
  "mix-blend-mode": "normal",
  isolation: "auto",
  "mask-type": "luminance",
  "stop-color": BLACK,
  "stop-opacity": 1,
  "vector-effect": "none",
  "background-color": { ...BLACK, alpha: 0, name: "#00000000" },
  "baseline-shift": px(0),
  "alignment-baseline": "auto",
};

export const INITIAL: SvgProperties = {
  ...NON_INHERITED,
  color: BLACK,
  visibility: "visible",
  fill: BLACK,
  "fill-opacity": 1,
  "fill-rule": "nonzero",
  "clip-rule": "nonzero",
  stroke: "none",
  "stroke-opacity": 1,
  "stroke-width": px(1),
  "stroke-linecap": "butt",
  "stroke-linejoin": "miter",
  "stroke-miterlimit": 4,
  "stroke-dasharray": [],
  "stroke-dashoffset": px(0),
  "paint-order": "normal",
  "marker-start": "",
  "marker-mid": "",
  "marker-end": "",
  "font-family": [],
  "font-size": INITIAL_FONT_PIXELS,
  "font-weight": 400,
  "font-style": "normal",
  "font-variant": "normal",
  "letter-spacing": px(0),
  "word-spacing": px(0),
  "text-anchor": "start",
  "text-decoration": "none",
  "text-transform": "none",
  "dominant-baseline": "auto",
  "white-space": "normal",
  direction: "ltr",
  "color-interpolation-filters": "linearrgb",
  "line-height": "normal",
  "text-align": "start",
  "overflow-wrap": "normal",
  "word-break": "normal",
};

const readWord = (text: string) => text.slice(0, 100).toLowerCase();

function keyword<const T extends string>(...choices: readonly T[]) {
  return (text: string) => choices.find((choice) => choice === readWord(text));
}

/** Makes a parser that looks a keyword up in a table, and passes any other text to `otherwise`. */
function keywordOr<T>(choices: Record<string, T>, otherwise: (text: string) => T | undefined) {
  const known = new Map(Object.entries(choices));
  return (text: string) => known.get(readWord(text)) ?? otherwise(text);
}

/** Of "#f00 icc-color(…)", it takes the sRGB fallback. */
function readColor(text: string): Paint | undefined {
  const bytes = parseColorChannels(text.split(" icc-color(")[0] ?? "");
  return bytes && fromBytes(bytes);
}

export const readSvgColor = keywordOr<SvgColor>({ currentcolor: "currentcolor" }, readColor);
const readColorOrNone = keywordOr<SvgColor | "none">({ none: "none" }, readSvgColor);

function readPaint(text: string): SvgPaint | undefined {
  const [url, rest = ""] = readUrl(text) ?? [];
  return url === undefined
    ? (readColorOrNone(text) ?? readContextPaint(text))
    : { url, fallback: readColorOrNone(rest) };
}

const readContextPaint = keyword("context-fill", "context-stroke");
const readReference = keywordOr({ none: "" }, (text) => {
  const [url, rest] = readUrl(text) ?? [];
  return rest === "" ? url : undefined;
});
const readFillRule = keyword("nonzero", "evenodd");
const readSpacing = keywordOr({ normal: px(0) }, readLength);

function readSize(text: string): SvgLength | undefined {
  const length = readLength(text);
  return length && length.amount >= 0 ? length : undefined;
}

export const readFontSize = keywordOr(
  {
    "xx-small": px(9),
    "x-small": px(10),
    small: px(13),
    medium: px(INITIAL_FONT_PIXELS),
    large: px(18),
    "x-large": px(24),
    "xx-large": px(32),
    smaller: percent(100 / 1.2),
    larger: percent(120),
  },
  readSize,
);

function readFontWeight(text: string, { "font-weight": inherited }: SvgProperties): number | undefined {
  const relative = {
    bolder: inherited < 350 ? 400 : inherited < 550 ? 700 : 900,
    lighter: inherited < 550 ? 100 : 400,
  };
  const weight = keywordOr({ normal: 400, bold: 700, ...relative }, readNumber)(text);
  return weight !== undefined && weight >= 1 && weight <= 1000 ? weight : undefined;
}

const [START, MIDDLE, END] = [percent(0), percent(50), percent(100)];
const readPosition = keywordOr({ left: START, top: START, center: MIDDLE, right: END, bottom: END }, readLength);

function readOrigin(text: string): SvgLength[] | undefined {
  const [x, y = MIDDLE] = readList(text, readPosition) ?? [];
  return x && (/^(top|bottom)|\s(left|right)$/.test(text) ? [y, x] : [x, y]);
}

const DISPLAY =
  /^(none|contents|(\s?\b(inline|block|flex|grid|flow|root|table|row|column|group|cell|caption|header|footer|list|item|run|in|ruby|box|compact|marker)-?){1,4}|-\w+-[\w-]+)$/i;

/** Makes the parser of a property such as `rotate`, which stands for one function of `transform`. */
const transformBy = (name: string) => keywordOr({ none: IDENTITY }, (text) => readTransform(`${name}(${text})`));

type SvgPropertyReaders = {
  readonly [Name in keyof SvgProperties]: (text: string, parent: SvgProperties) => SvgProperties[Name] | undefined;
};

const READERS: SvgPropertyReaders = {
  display: (text) => (DISPLAY.test(text) ? readWord(text) : undefined),
  opacity: readFraction,
  overflow: readWord,
  "content-visibility": keyword("visible", "hidden", "auto"),
  transform: readTransform,
  translate: transformBy("translate"),
  rotate: transformBy("rotate"),
  scale: transformBy("scale"),
  "transform-origin": readOrigin,
  "transform-box": readWord,
  "clip-path": readReference,
  mask: readReference,
  filter: keywordOr({ none: "" }, (text) => text),
  "flood-color": readSvgColor,
  "flood-opacity": readFraction,
  "mix-blend-mode": keyword(...BLEND_MODES),
  isolation: keyword("auto", "isolate"),
  "mask-type": keyword("luminance", "alpha"),
  "stop-color": readSvgColor,
  "stop-opacity": readFraction,
  "vector-effect": keyword("none", "non-scaling-stroke"),
  "background-color": keywordOr({ none: NON_INHERITED["background-color"] }, readSvgColor),
  "baseline-shift": keywordOr({ baseline: px(0), sub: percent(-25), super: percent(40) }, readLength),
  "alignment-baseline": readWord,
  color: (text, parent) => (readWord(text) === "currentcolor" ? parent.color : readColor(text)),
  visibility: keyword("visible", "hidden", "collapse"),
  fill: readPaint,
  "fill-opacity": readFraction,
  "fill-rule": readFillRule,
  "clip-rule": readFillRule,
  stroke: readPaint,
  "stroke-opacity": readFraction,
  "stroke-width": readSize,
  "stroke-linecap": keyword("butt", "round", "square"),
  "stroke-linejoin": keyword("miter", "round", "bevel"),
  "stroke-miterlimit": readNumber,
  "stroke-dasharray": keywordOr({ none: [] }, (text) => readList(text, readSize)),
  "stroke-dashoffset": readLength,
  "paint-order": readWord,
  "marker-start": readReference,
  "marker-mid": readReference,
  "marker-end": readReference,
  "font-family": (text) => text.slice(0, 1000).split(",", 20).map(unquote),
  "font-size": (text, { "font-size": inherited }) => {
    const length = readFontSize(text);
    return length && resolveLength(length, inherited, inherited);
  },
  "font-weight": readFontWeight,
  "font-style": keyword("normal", "italic", "oblique"),
  "font-variant": readWord,
  "letter-spacing": readSpacing,
  "word-spacing": readSpacing,
  "text-anchor": keyword("start", "middle", "end"),
  "text-decoration": readWord,
  "text-transform": keyword("none", "uppercase", "lowercase"),
  "dominant-baseline": readWord,
  "white-space": readWord,
  direction: keyword("ltr", "rtl"),
  "color-interpolation-filters": readWord,
  "line-height": (text) => (/[\d.]$/.test(text) ? readSize(text)?.amount : readSize(text)) ?? "normal",
  "text-align": readWord,
  "overflow-wrap": readWord,
  "word-break": readWord,
};

export const isProperty = (name: string): name is keyof SvgProperties => Object.hasOwn(READERS, name);

function readValue<Name extends keyof SvgProperties>(name: Name, text: string, parent: SvgProperties) {
  if (text === "inherit" || (text === "unset" && !(name in NON_INHERITED))) return parent[name];
  return text === "initial" || text === "unset" ? INITIAL[name] : READERS[name](text, parent);
}

/** Parses a value and stores it in `style`. Returns false if it cannot be parsed. */
export function assignProperty<Name extends keyof SvgProperties>(
  style: SvgProperties,
  name: Name,
  text: string,
  parent: SvgProperties,
) {
  const value = readValue(name, text, parent);
  if (value !== undefined) style[name] = value;
  return value !== undefined;
}
