// Builds outlines from lines, curves and arcs, and measures them.

import { type Bounds, cubicAt, forEachSegment, NOWHERE, type Outline, type Point } from "../base/geometry.js";
import { cosine, distance, sine } from "../base/trigonometry.js";

export interface Arc {
  readonly rx: number;
  readonly ry: number;
  /** In degrees. */
  readonly tilt: number;
  readonly large: boolean;
  readonly clockwise: boolean;
}

/** An outline that knows its corners: `seams` are the steps that end in the middle of an arc. */
export interface Traced extends Outline {
  readonly seams: ReadonlySet<number> | undefined;
}

export class OutlineBuilder {
  x = 0;
  y = 0;
  private start: Point = [0, 0];
  private readonly verbs: string[] = [];
  private readonly coordinates: number[] = [];
  private seams: Set<number> | undefined;

  private step(verb: string, x: number, y: number): this {
    this.verbs.push(verb);
    this.coordinates.push(x, y);
    this.x = x;
    this.y = y;
    return this;
  }

  private reopen(): this {
    return this.verbs.at(-1) === "Z" ? this.move(this.x, this.y) : this;
  }

  move(x: number, y: number): this {
    this.start = [x, y];
    return this.step("M", x, y);
  }

  line(x: number, y: number): this {
    return this.reopen().step("L", x, y);
  }

  curve(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    this.reopen().coordinates.push(x1, y1, x2, y2);
    return this.step("C", x, y);
  }

  /** SVG 2, appendix B.2. It turns unit vectors by quarters, and so needs no angle but the tilt. */
  arc({ tilt, large, clockwise, ...radii }: Arc, x: number, y: number): this {
    if (x === this.x && y === this.y) return this;
    const [cos, sin] = tilt === 0 ? [1, 0] : [cosine(tilt), sine(tilt)];
    const [dx, dy] = [(this.x - x) / 2, (this.y - y) / 2];
    // Half the chord, where the ellipse is a unit circle.
    const across = (cos * dx + sin * dy) / Math.abs(radii.rx);
    const down = (cos * dy - sin * dx) / Math.abs(radii.ry);
    const half = distance(across, down);
    if (!(half > 1e-12 && half < 1e100)) return this.line(x, y);
    const grown = Math.max(1, half);
    const [rx, ry, hx, hy] = [Math.abs(radii.rx) * grown, Math.abs(radii.ry) * grown, across / grown, down / grown];
    const aside = half < 1 ? ((large === clockwise ? -1 : 1) * Math.sqrt(1 - half * half)) / half : 0;
    const [cx, cy] = [aside * hy, -aside * hx];
    const place = (u: number, v: number): Point => [
      x + dx + cos * rx * (cx + u) - sin * ry * (cy + v),
      y + dy + sin * rx * (cx + u) + cos * ry * (cy + v),
    ];
    const turn = clockwise ? 1 : -1;
    const [endU, endV] = [-hx - cx, -hy - cy];
    let [u, v] = [hx - cx, hy - cy];
    const bend = (toU: number, toV: number, end: Point) => {
      const sinHalf = Math.min(1, distance(toU - u, toV - v) / 2);
      const pull = (turn * 4 * sinHalf) / (3 + 3 * Math.sqrt(1 - sinHalf * sinHalf));
      this.curve(...place(u - pull * v, v + pull * u), ...place(toU + pull * toV, toV - pull * toU), ...end);
      [u, v] = [toU, toV];
    };
    const isLong = large && half < 1;
    const quarters = (isLong ? 2 : 0) + Number((isLong ? -1 : 1) * (u * endU + v * endV) < -1e-6);
    for (let count = 0; count < quarters; count++) {
      bend(-turn * v, turn * u, place(-turn * v, turn * u));
      (this.seams ??= new Set()).add(this.verbs.length - 1);
    }
    bend(endU, endV, [x, y]);
    return this;
  }

  close(): this {
    if (this.verbs.at(-1) !== "Z") this.verbs.push("Z");
    [this.x, this.y] = this.start;
    return this;
  }

  finish(): Traced {
    return { verbs: this.verbs.join(""), coordinates: this.coordinates, seams: this.seams };
  }
}

export function rectOutline(x: number, y: number, width: number, height: number, radiusX = 0, radiusY = 0): Traced {
  const [right, bottom] = [x + width, y + height];
  if (radiusX <= 0 || radiusY <= 0) return polyOutline([x, y, right, y, right, bottom, x, bottom], true);
  const [rx, ry] = [Math.min(radiusX, width / 2), Math.min(radiusY, height / 2)];
  const corner = { rx, ry, tilt: 0, large: false, clockwise: true };
  const tracer = new OutlineBuilder().move(x + rx, y);
  tracer.line(right - rx, y).arc(corner, right, y + ry);
  tracer.line(right, bottom - ry).arc(corner, right - rx, bottom);
  tracer.line(x + rx, bottom).arc(corner, x, bottom - ry);
  tracer.line(x, y + ry).arc(corner, x + rx, y);
  return tracer.close().finish();
}

export function ellipseOutline(x: number, y: number, rx: number, ry: number): Traced {
  const half = { rx, ry, tilt: 0, large: false, clockwise: true };
  const tracer = new OutlineBuilder().move(x + rx, y);
  tracer.arc(half, x - rx, y).arc(half, x + rx, y);
  return tracer.close().finish();
}

/** `coordinates` holds an x and a y for each of at least one point. */
export function polyOutline(coordinates: readonly number[], closed: boolean): Traced {
  return { verbs: `M${"L".repeat(coordinates.length / 2 - 1)}${closed ? "Z" : ""}`, coordinates, seams: undefined };
}

/** The values of a cubic curve at its ends and where it turns back. */
function extremes(values: readonly number[]): number[] {
  const [p = 0, q = 0, r = 0, s = 0] = values;
  const [a, b, c] = [s - p + 3 * (q - r), p - 2 * q + r, q - p];
  // This form of the roots stays exact when the curve is nearly a parabola.
  const sum = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c));
  return [p, s, ...[sum / a, c / sum].filter((t) => t > 0 && t < 1).map((t) => cubicAt(values, t))];
}

export function boundsOf(outline: Outline): Bounds {
  let [left, top, right, bottom] = NOWHERE;
  forEachSegment(outline, (verb, xs, ys) => {
    if (verb === "M") return;
    const [across, down] = verb === "C" ? [extremes(xs), extremes(ys)] : [xs, ys];
    left = Math.min(left, ...across);
    right = Math.max(right, ...across);
    top = Math.min(top, ...down);
    bottom = Math.max(bottom, ...down);
  });
  return [left, top, right, bottom];
}

const CHORDS = 16;

export function lengthOf(outline: Outline): number {
  let length = 0;
  forEachSegment(outline, (verb, xs, ys) => {
    const chords = verb === "C" ? CHORDS : 1;
    const chord = (values: number[], index: number) =>
      verb === "C"
        ? cubicAt(values, (index + 1) / chords) - cubicAt(values, index / chords)
        : (values[1] ?? 0) - (values[0] ?? 0);
    for (let index = 0; index < chords; index++) length += distance(chord(xs, index), chord(ys, index));
  });
  return length;
}
