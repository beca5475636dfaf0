// The path data of SVG (SVG 2, 9.3), and its lists of numbers.
import type { Point } from "../base/geometry.js";
import { OutlineBuilder, type Traced } from "./outline.js";

/** No real picture has a larger number, and PDF readers hold few that are. */
export const LARGEST = 1e9;

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const FLAG = /[01]/y;
const COMMAND = /[MZLHVCSQTA]/iy;

class Scanner {
  at = 0;

  constructor(private readonly text: string) {}

  /** Passes over spaces and commas, and says whether anything is left. */
  more(): boolean {
    const { text } = this;
    while (text.charCodeAt(this.at) <= 32 || text[this.at] === ",") this.at++;
    return this.at < text.length;
  }

  take(pattern: RegExp): string | undefined {
    this.more();
    const from = this.at;
    pattern.lastIndex = from;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(from, this.at);
  }

  number(pattern = NUMBER): number | undefined {
    const value = Number(this.take(pattern));
    return Math.abs(value) <= LARGEST ? value : undefined;
  }
}

/** Undefined if the text holds anything else. */
export function parseNumbers(text: string): number[] | undefined {
  const scanner = new Scanner(text);
  const numbers: number[] = [];
  while (scanner.more()) {
    const value = scanner.number();
    if (value === undefined) return undefined;
    numbers.push(value);
  }
  return numbers;
}

/** Each command's arguments: coordinates, plain numbers and flags. */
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
interface Handle {
  readonly cubic: boolean;
  readonly point: Point;
}

function trace(tracer: OutlineBuilder, command: string, values: readonly number[], last?: Handle): Handle | undefined {
  const { x, y } = tracer;
  const cubic = command === "C" || command === "S";
  const mirrored = last?.cubic === cubic ? [2 * x - last.point[0], 2 * y - last.point[1]] : [x, y];
  const all = command === "S" || command === "T" ? [...mirrored, ...values] : values;
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0] = all;
  if (cubic) {
    tracer.curve(a, b, c, d, e, f);
    return { cubic, point: [c, d] };
  }
  if (command === "Q" || command === "T") {
    tracer.curve((x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d);
    return { cubic, point: [a, b] };
  }
  if (command === "M") tracer.move(a, b);
  else if (command === "L") tracer.line(a, b);
  else if (command === "H") tracer.line(a, y);
  else if (command === "V") tracer.line(x, a);
  else if (command === "A") tracer.arc({ rx: a, ry: b, tilt: c, large: d === 1, clockwise: e === 1 }, f, g);
  else tracer.close();
  return undefined;
}

/** The outline as far as the data is sound, and the index of the step at which it no longer is. */
export function parsePath(data: string): { outline: Traced; faultAt: number | undefined } {
  const scanner = new Scanner(data);
  const tracer = new OutlineBuilder();
  let implied: string | undefined;
  let handle: Handle | undefined;
  for (let first = true; scanner.more(); first = false) {
    const faultAt = scanner.at;
    const letter: string | undefined = scanner.take(COMMAND) ?? implied;
    const command = letter?.toUpperCase();
    if (command === undefined || (first && command !== "M")) return { outline: tracer.finish(), faultAt };
    const isRelative: boolean = letter !== command;
    const values: number[] = [];
    for (const kind of ARGUMENTS[command] ?? "") {
      const value = scanner.number(kind === "f" ? FLAG : NUMBER);
      if (value === undefined) return { outline: tracer.finish(), faultAt };
      values.push(isRelative && (kind === "x" || kind === "y") ? tracer[kind] + value : value);
    }
    handle = trace(tracer, command, values, handle);
    implied = command === "Z" ? undefined : command === "M" ? (isRelative ? "l" : "L") : letter;
  }
  return { outline: tracer.finish(), faultAt: undefined };
}
