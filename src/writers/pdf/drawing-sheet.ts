// The content stream of a drawing, or of a group or tile in one. Outlines are written already transformed, so that one
// precision suits all of them and a pattern's space is always the stream's own.

import { type Bounds, NOWHERE, type Outline, union } from "../../base/geometry.js";
import type { Matrix } from "../../base/matrix.js";
import { Canvas } from "./canvas.js";
import { type PDFObject, Token } from "./objects.js";
import type { Resources } from "./resources.js";

/** Readers hold whole numbers in 32 bits. What lies further out than this is far outside any picture. */
const FURTHEST = 2e9;

export const clampCoordinate = (value: number) => Math.max(-FURTHEST, Math.min(FURTHEST, value)) || 0;

/** About seven significant digits, and no exponent. */
export function real(value: number): string {
  const size = Math.abs(clampCoordinate(value));
  let [places, scale] = [0, 1];
  for (; places < 15 && size * scale < 1e6; places++) scale *= 10;
  const digits = String(Math.round(size * scale)).padStart(places + 1, "0");
  const whole = digits.slice(0, digits.length - places);
  const fraction = digits.slice(whole.length).replace(/0+$/, "");
  const text = fraction ? `${whole === "0" ? "" : whole}.${fraction}` : whole;
  return value < 0 && text !== "0" ? `-${text}` : text;
}

export const reals = (values: readonly number[]): string => values.map(real).join(" ");
export const realObject = (value: number): PDFObject => new Token(real(value));
export const realArray = (values: readonly number[]): PDFObject => new Token(`[${reals(values)}]`);

export function grown([left, top, right, bottom]: Bounds, by: number): Bounds {
  return [left - by, top - by, right + by, bottom + by];
}

export function overlap(first: Bounds, second: Bounds): Bounds | undefined {
  const [left, top] = [Math.max(first[0], second[0]), Math.max(first[1], second[1])];
  const [right, bottom] = [Math.min(first[2], second[2]), Math.min(first[3], second[3])];
  return left < right && top < bottom ? [left, top, right, bottom] : undefined;
}

/** Places are written to at least this fine a share of the picture's longer side. */
const STEPS = 100_000;

export class Sheet extends Canvas {
  /** Round all that has been drawn. */
  inked = NOWHERE;
  /** How many states are saved. */
  depth = 0;
  private state = new Map<string, string>();
  private readonly grid: number;

  constructor(
    resources: Resources,
    /** The part of its space that can be seen. */
    readonly view: Bounds,
  ) {
    super(resources);
    const side = Math.max(view[2] - view[0], view[3] - view[1]);
    let grid = 1;
    while (side * grid < STEPS && grid < 1e6) grid *= 10;
    this.grid = grid;
  }

  /** Text takes the ink that was set before it, which need not be a colour. */
  override setFill(): void {}

  /** Writes operators that set one part of the graphics state, unless they would change nothing. */
  set(part: string, operators: string): void {
    if (this.state.get(part) !== operators) this.out.ascii(operators).ascii("\n");
    this.state.set(part, operators);
  }

  override saved(draw: () => void): void {
    const before = new Map(this.state);
    this.depth++;
    super.saved(draw);
    this.depth--;
    this.state = before;
  }

  cover(bounds: Bounds): void {
    this.inked = union(this.inked, bounds);
  }

  transform(matrix: Matrix): void {
    this.out.ascii(`${reals(matrix)} cm\n`);
  }

  /** `finer` is a power of ten, for a space that is stretched afterwards. */
  trace({ verbs, coordinates }: Outline, [a, b, c, d, e, f]: Matrix, finer = 1): void {
    const { out } = this;
    const grid = this.grid * finer;
    const write = (value: number) =>
      out.decimal(Math.round(Math.max(-9e15, Math.min(9e15, clampCoordinate(value) * grid))), grid);
    let at = 0;
    for (let step = 0; step < verbs.length; step++) {
      const verb = verbs[step];
      const end = at + (verb === "C" ? 6 : verb === "Z" ? 0 : 2);
      // A move that leads nowhere draws nothing in SVG, but some readers draw its cap.
      if (verb === "M" && (verbs[step + 1] ?? "M") === "M") at = end;
      else {
        for (; at < end; at += 2) {
          const x = coordinates[at] ?? 0;
          const y = coordinates[at + 1] ?? 0;
          write(a * x + c * y + e);
          write(b * x + d * y + f);
        }
        out.ascii(verb === "C" ? "c\n" : verb === "L" ? "l\n" : verb === "M" ? "m\n" : "h\n");
      }
    }
  }
}
