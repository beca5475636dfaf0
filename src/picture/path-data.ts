// Parses SVG path data (SVG 2, section 9.3), and SVG's lists of numbers.

import type { Point } from "../base/geometry.js";
import { OutlineBuilder, type TracedOutline } from "./outline.js";

/** No real picture has a larger number, and PDF readers cannot hold numbers that are much larger. */
export const MAX_NUMBER = 1e9;

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const FLAG = /[01]/y;
const COMMAND = /[MZLHVCSQTA]/iy;

class PathScanner {
  at = 0;

  constructor(private readonly text: string) {}

  /** Skips spaces and commas, and returns whether anything is left. */
  hasMore(): boolean {
    const { text } = this;
    while (text.charCodeAt(this.at) <= 32 || text[this.at] === ",") this.at++;
    return this.at < text.length;
  }

  take(pattern: RegExp): string | undefined {
    this.hasMore();
    const from = this.at;
    pattern.lastIndex = from;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(from, this.at);
  }

  number(pattern = NUMBER): number | undefined {
    const value = Number(this.take(pattern));
    return Math.abs(value) <= MAX_NUMBER ? value : undefined;
  }
}

/** Parses numbers that are separated by spaces or commas. Returns undefined if the text holds anything else. */
export function parseNumbers(text: string): number[] | undefined {
  const scanner = new PathScanner(text);
  const numbers: number[] = [];
  while (scanner.hasMore()) {
    const value = scanner.number();
    if (value === undefined) return undefined;
    numbers.push(value);
  }
  return numbers;
}

/** The arguments of each command, one letter each: an x, a y, a plain number or a flag. */
const ARGUMENTS: Readonly<Record<string, string>> = {
  M: "xy",
  L: "xy",
  H: "x",
  V: "y",
  C: "xyxyxy",
  S: "xyxy",
  Q: "xyxy",
  T: "xy",
  A: "nnnffxy",
  Z: "",
};

/** The last control point of a curve, which a smooth curve of the same kind mirrors. */
interface LastControlPoint {
  readonly cubic: boolean;
  readonly point: Point;
}

/** Adds one command, whose coordinates are absolute. Returns the last control point, if the command is a curve. */
function addCommand(
  builder: OutlineBuilder,
  command: string,
  values: readonly number[],
  last?: LastControlPoint,
): LastControlPoint | undefined {
  const { x, y } = builder;
  const cubic = command === "C" || command === "S";
  const mirrored = last?.cubic === cubic ? [2 * x - last.point[0], 2 * y - last.point[1]] : [x, y];
  const all = command === "S" || command === "T" ? [...mirrored, ...values] : values;
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0] = all;
  if (cubic) {
    builder.curve(a, b, c, d, e, f);
    return { cubic, point: [c, d] };
  }
  if (command === "Q" || command === "T") {
    builder.curve((x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d);
    return { cubic, point: [a, b] };
  }
  if (command === "M") builder.move(a, b);
  else if (command === "L") builder.line(a, b);
  else if (command === "H") builder.line(a, y);
  else if (command === "V") builder.line(x, a);
  else if (command === "A") builder.arc({ rx: a, ry: b, tilt: c, large: d === 1, clockwise: e === 1 }, f, g);
  else builder.close();
  return undefined;
}

/** Returns the outline up to the first error. `faultAt` is the offset in `data` of the command that has the error. */
export function parsePath(data: string): { outline: TracedOutline; faultAt: number | undefined } {
  const scanner = new PathScanner(data);
  const builder = new OutlineBuilder();
  let implied: string | undefined;
  let lastControl: LastControlPoint | undefined;
  for (let first = true; scanner.hasMore(); first = false) {
    const faultAt = scanner.at;
    const letter: string | undefined = scanner.take(COMMAND) ?? implied;
    const command = letter?.toUpperCase();
    if (command === undefined || (first && command !== "M")) return { outline: builder.finish(), faultAt };
    const isRelative: boolean = letter !== command;
    const values: number[] = [];
    for (const kind of ARGUMENTS[command] ?? "") {
      const value = scanner.number(kind === "f" ? FLAG : NUMBER);
      if (value === undefined) return { outline: builder.finish(), faultAt };
      values.push(isRelative && (kind === "x" || kind === "y") ? builder[kind] + value : value);
    }
    lastControl = addCommand(builder, command, values, lastControl);
    implied = command === "Z" ? undefined : command === "M" ? (isRelative ? "l" : "L") : letter;
  }
  return { outline: builder.finish(), faultAt: undefined };
}
