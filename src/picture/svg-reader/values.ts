// Parses the values of SVG's attributes and properties. Each parser returns undefined for text that it cannot read.

import { about, compose, IDENTITY, type Matrix, rotation, scaling, translation } from "../../base/matrix.js";
import { cosine, sine } from "../../base/trigonometry.js";
import { unquote } from "../../css/syntax.js";
import { EMS_PER_UNIT, INITIAL_FONT_PIXELS, PIXELS_PER_UNIT } from "../../css/units.js";
import { MAX_NUMBER } from "../path-data.js";

/** A length: in user units, a percentage, or a multiple of the font size. */
export interface SvgLength {
  readonly amount: number;
  readonly unit: "px" | "%" | "em";
}

export const px = (amount: number): SvgLength => ({ amount, unit: "px" });
export const percent = (amount: number): SvgLength => ({ amount, unit: "%" });

const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z%]*)$/;
const PIXELS = new Map([...PIXELS_PER_UNIT, ["rem", INITIAL_FONT_PIXELS]]);
const DEGREES = new Map(Object.entries({ "": 1, deg: 1, rad: 180 / Math.PI, grad: 0.9, turn: 360 }));
const NUMBER_UNITS = new Map(Object.entries({ "": 1, "%": 0.01 }));
const PERCENT = new Map([["%", 1]]);

/** Parses a number with one of these units, and multiplies it by the unit's size. */
function readQuantity(text: string, units: ReadonlyMap<string, number>): number | undefined {
  const [, digits, unit = ""] = QUANTITY.exec(text.toLowerCase()) ?? [];
  const value = Number(digits) * (units.get(unit) ?? Number.NaN);
  return Math.abs(value) <= MAX_NUMBER ? value : undefined;
}

export const readAngle = (text: string) => readQuantity(text, DEGREES);
export const readNumber = (text: string) => readQuantity(text, NUMBER_UNITS);

/** Parses a number or a percentage, and clamps it to the range from 0 to 1. */
export function readFraction(text: string): number | undefined {
  const value = readNumber(text);
  return value === undefined ? undefined : Math.max(0, Math.min(1, value));
}

export function readLength(text: string): SvgLength | undefined {
  const pixels = readQuantity(text, PIXELS);
  if (pixels !== undefined) return px(pixels);
  const unit = text.endsWith("%") ? "%" : "em";
  const amount = readQuantity(text, unit === "%" ? PERCENT : EMS_PER_UNIT);
  return amount === undefined ? undefined : { amount, unit };
}

export function resolveLength({ amount, unit }: SvgLength, percentBase: number, fontSize: number): number {
  return unit === "px" ? amount : amount * (unit === "em" ? fontSize : percentBase / 100);
}

export function readList<T>(text: string, item: (text: string) => T | undefined): T[] | undefined {
  // A sign or a second point starts a number, as in "translate(5-3)" and "1.5.5".
  const items = (text.replace(/(\.\d+)(?=\.)/g, "$1 ").match(/[+-]?(?:[^\s,+-]|(?<=\de)[+-])+/gi) ?? []).map(item);
  return items.every((each) => each !== undefined) ? items : undefined;
}

const tangent = (degrees: number) => sine(degrees) / cosine(degrees);

/** The matrix of one transform function, such as `rotate(45)`. */
function matrixOfFunction(name: string, values: readonly number[]): Matrix | undefined {
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = values;
  switch (`${name} ${values.length}`) {
    case "matrix 6":
      return [a, b, c, d, e, f];
    case "translate 1":
    case "translate 2":
    case "translatex 1":
    case "translate3d 3":
      return translation(a, b);
    case "translatey 1":
      return translation(0, a);
    case "scale 1":
    case "scale 2":
      return scaling(a, values[1]);
    case "scalex 1":
      return scaling(a, 1);
    case "scaley 1":
      return scaling(1, a);
    case "rotate 1":
    case "rotate 3":
      return about(b, c, rotation(a));
    case "skewx 1":
      return [1, 0, tangent(a), 1, 0, 0];
    case "skewy 1":
      return [1, tangent(a), 0, 1, 0, 0];
    default:
      return undefined;
  }
}

/** Parses a list of transform functions, in the syntax of the attribute or in that of CSS. */
export function readTransform(text: string): Matrix | undefined {
  if (text === "none") return IDENTITY;
  const call = /[\s,]*(\w+)\s*\(([^()]*)\)/y;
  let matrix = IDENTITY;
  while (call.lastIndex < text.length) {
    const [, name = "", list = ""] = call.exec(text) ?? [];
    const values = readList(list, (each) => readQuantity(each, PIXELS) ?? readAngle(each));
    const next = values && matrixOfFunction(name.toLowerCase(), values);
    if (!next) return undefined;
    matrix = compose(matrix, next);
  }
  return matrix;
}

/** The target of `url(…)`, and what follows it. */
export function readUrl(text: string): readonly [findReferenced: string, rest: string] | undefined {
  const [, findReferenced, rest = ""] = /^url\(("[^"]*"|'[^']*'|[^)]*)\)(.*)$/is.exec(text) ?? [];
  return findReferenced === undefined ? undefined : [unquote(findReferenced), rest.trim()];
}
