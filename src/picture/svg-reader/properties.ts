// The properties that change how an element is drawn: their initial values, and how each is read.

import { IDENTITY, type Matrix } from "../../base/matrix.js";
import { BLACK, type Paint } from "../../base/paint.js";
import { split, unquote } from "../../css/syntax.js";
import { INITIAL_FONT_PIXELS } from "../../css/units.js";
import { parseColor } from "../../document/color.js";
import { BLEND_MODES, type BlendMode, type Pen } from "../../frame/drawing.js";
import {
  type Measure,
  percent,
  px,
  readList,
  readMeasure,
  readNumber,
  readShare,
  readTransform,
  readUrl,
  resolve,
} from "./values.js";

export type Tint = Paint | "currentcolor";
export type Brush =
  | Tint
  | "none"
  | "context-fill"
  | "context-stroke"
  | { readonly url: string; readonly fallback: Tint | "none" | undefined };

type FillRule = "nonzero" | "evenodd";

/** A reference is the target of its `url(…)`, or "" for none. */
interface Own {
  display: string;
  opacity: number;
  overflow: string;
  "content-visibility": "visible" | "hidden" | "auto";
  transform: Matrix;
  translate: Matrix;
  rotate: Matrix;
  scale: Matrix;
  "transform-origin": readonly Measure[];
  "transform-box": string;
  "clip-path": string;
  mask: string;
  /** As written, or "" for none. */
  filter: string;
  "flood-opacity": number;
  "mix-blend-mode": BlendMode;
  isolation: "auto" | "isolate";
  "mask-type": "luminance" | "alpha";
  "stop-color": Tint;
  "stop-opacity": number;
  "vector-effect": "none" | "non-scaling-stroke";
  "background-color": Tint;
  "baseline-shift": Measure;
  "alignment-baseline": string;
}

interface Inherited {
  color: Paint;
  visibility: "visible" | "hidden" | "collapse";
  fill: Brush;
  "fill-opacity": number;
  "fill-rule": FillRule;
  "clip-rule": FillRule;
  stroke: Brush;
  "stroke-opacity": number;
  "stroke-width": Measure;
  "stroke-linecap": Pen["cap"];
  "stroke-linejoin": Pen["join"];
  "stroke-miterlimit": number;
  "stroke-dasharray": readonly Measure[];
  "stroke-dashoffset": Measure;
  "paint-order": string;
  "marker-start": string;
  "marker-mid": string;
  "marker-end": string;
  "font-family": readonly string[];
  "font-size": number;
  "font-weight": number;
  "font-style": "normal" | "italic" | "oblique";
  "font-variant": string;
  "letter-spacing": Measure;
  "word-spacing": Measure;
  "text-anchor": "start" | "middle" | "end";
  "text-decoration": string;
  "text-transform": "none" | "uppercase" | "lowercase";
  "dominant-baseline": string;
  "white-space": string;
  direction: "ltr" | "rtl";
}

export interface Properties extends Own, Inherited {}

/** What every element starts with, whatever its parent has. */
export const OWN: Own = {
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

export const INITIAL: Properties = {
  ...OWN,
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
};

const word = (text: string) => text.slice(0, 100).toLowerCase();

function keyword<const T extends string>(...choices: readonly T[]) {
  return (text: string) => choices.find((choice) => choice === word(text));
}

function named<T>(choices: Record<string, T>, otherwise: (text: string) => T | undefined) {
  const known = new Map(Object.entries(choices));
  return (text: string) => known.get(word(text)) ?? otherwise(text);
}

/** Paper is light. A colour of an ICC profile comes after the same colour in sRGB. */
function paint(text: string): Paint | undefined {
  const [light = text] = text.startsWith("light-dark(") ? split(text.slice("light-dark(".length), ",") : [];
  return parseColor(light.split(" icc-color(")[0] ?? "");
}

const tint = named<Tint>({ currentcolor: "currentcolor" }, paint);
const plainBrush = named<Tint | "none">({ none: "none" }, tint);

function brush(text: string): Brush | undefined {
  const [url, rest = ""] = readUrl(text) ?? [];
  return url === undefined ? (plainBrush(text) ?? contextBrush(text)) : { url, fallback: plainBrush(rest) };
}

const contextBrush = keyword("context-fill", "context-stroke");
const reference = named({ none: "" }, (text) => {
  const [url, rest] = readUrl(text) ?? [];
  return rest === "" ? url : undefined;
});
const rule = keyword("nonzero", "evenodd");
const spacing = named({ normal: px(0) }, readMeasure);

function size(text: string): Measure | undefined {
  const measure = readMeasure(text);
  return measure && measure.amount >= 0 ? measure : undefined;
}

export const fontSize = named(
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
  size,
);

function fontWeight(text: string, { "font-weight": inherited }: Properties): number | undefined {
  const relative = {
    bolder: inherited < 350 ? 400 : inherited < 550 ? 700 : 900,
    lighter: inherited < 550 ? 100 : 400,
  };
  const weight = named({ normal: 400, bold: 700, ...relative }, readNumber)(text);
  return weight !== undefined && weight >= 1 && weight <= 1000 ? weight : undefined;
}

const [START, MIDDLE, END] = [percent(0), percent(50), percent(100)];
const place = named({ left: START, top: START, center: MIDDLE, right: END, bottom: END }, readMeasure);

function origin(text: string): Measure[] | undefined {
  const [x, y = MIDDLE] = readList(text, place) ?? [];
  return x && (/^(top|bottom)|\s(left|right)$/.test(text) ? [y, x] : [x, y]);
}

const DISPLAY =
  /^(none|contents|(\s?\b(inline|block|flex|grid|flow|root|table|row|column|group|cell|caption|header|footer|list|item|run|in|ruby|box|compact|marker)-?){1,4}|-\w+-[\w-]+)$/i;

/** For a property that is short for one function of `transform`. */
const transformBy = (name: string) => named({ none: IDENTITY }, (text) => readTransform(`${name}(${text})`));

type Readers = {
  readonly [Name in keyof Properties]: (text: string, parent: Properties) => Properties[Name] | undefined;
};

const READERS: Readers = {
  display: (text) => (DISPLAY.test(text) ? word(text) : undefined),
  opacity: readShare,
  overflow: word,
  "content-visibility": keyword("visible", "hidden", "auto"),
  transform: readTransform,
  translate: transformBy("translate"),
  rotate: transformBy("rotate"),
  scale: transformBy("scale"),
  "transform-origin": origin,
  "transform-box": word,
  "clip-path": reference,
  mask: reference,
  filter: named({ none: "" }, (text) => text),
  "flood-opacity": readShare,
  "mix-blend-mode": keyword(...BLEND_MODES),
  isolation: keyword("auto", "isolate"),
  "mask-type": keyword("luminance", "alpha"),
  "stop-color": tint,
  "stop-opacity": readShare,
  "vector-effect": keyword("none", "non-scaling-stroke"),
  "background-color": named({ none: OWN["background-color"] }, tint),
  "baseline-shift": named({ baseline: px(0), sub: percent(-25), super: percent(40) }, readMeasure),
  "alignment-baseline": word,
  color: (text, parent) => (word(text) === "currentcolor" ? parent.color : paint(text)),
  visibility: keyword("visible", "hidden", "collapse"),
  fill: brush,
  "fill-opacity": readShare,
  "fill-rule": rule,
  "clip-rule": rule,
  stroke: brush,
  "stroke-opacity": readShare,
  "stroke-width": size,
  "stroke-linecap": keyword("butt", "round", "square"),
  "stroke-linejoin": keyword("miter", "round", "bevel"),
  "stroke-miterlimit": readNumber,
  "stroke-dasharray": named({ none: [] }, (text) => readList(text, size)),
  "stroke-dashoffset": readMeasure,
  "paint-order": word,
  "marker-start": reference,
  "marker-mid": reference,
  "marker-end": reference,
  "font-family": (text) => text.slice(0, 1000).split(",", 20).map(unquote),
  "font-size": (text, { "font-size": inherited }) => {
    const measure = fontSize(text);
    return measure && resolve(measure, inherited, inherited);
  },
  "font-weight": fontWeight,
  "font-style": keyword("normal", "italic", "oblique"),
  "font-variant": word,
  "letter-spacing": spacing,
  "word-spacing": spacing,
  "text-anchor": keyword("start", "middle", "end"),
  "text-decoration": word,
  "text-transform": keyword("none", "uppercase", "lowercase"),
  "dominant-baseline": word,
  "white-space": word,
  direction: keyword("ltr", "rtl"),
};

export const isProperty = (name: string): name is keyof Properties => Object.hasOwn(READERS, name);

function readValue<Name extends keyof Properties>(name: Name, text: string, parent: Properties) {
  if (text === "inherit" || (text === "unset" && !(name in OWN))) return parent[name];
  return text === "initial" || text === "unset" ? INITIAL[name] : READERS[name](text, parent);
}

/** Says whether the text could be read. */
export function assign<Name extends keyof Properties>(style: Properties, name: Name, text: string, parent: Properties) {
  const value = readValue(name, text, parent);
  if (value !== undefined) style[name] = value;
  return value !== undefined;
}
