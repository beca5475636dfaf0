// Builds outlines from lines, curves and arcs, and measures their bounds and their length.

import { type Bounds, cubicAt, forEachSegment, NOWHERE, type Outline, type Point } from "../base/geometry.js";
import { cosine, distance, sine } from "../base/trigonometry.js";

/** The parameters of SVG's arc command. */
export interface EllipticalArc {
  readonly rx: number;
  readonly ry: number;
  /** The rotation of the ellipse's x axis, in degrees. */
  readonly tilt: number;
  readonly large: boolean;
  readonly clockwise: boolean;
}

/**
 * An outline that remembers its arcs. An arc becomes several curves, and `arcJoints` has the index of each curve that
 * ends inside an arc. SVG draws no marker there.
 */
export interface TracedOutline extends Outline {
  readonly arcJoints: ReadonlySet<number> | undefined;
}

export class OutlineBuilder {
  x = 0;
  y = 0;
  private start: Point = [0, 0];
  private readonly verbs: string[] = [];
  private readonly coordinates: number[] = [];
  private arcJoints: Set<number> | undefined;

  private addSegment(verb: string, x: number, y: number): this {
    this.verbs.push(verb);
    this.coordinates.push(x, y);
    this.x = x;
    this.y = y;
    return this;
  }

  /** Starts a new subpath if the last one was closed. */
  private ensureSubpath(): this {
    return this.verbs.at(-1) === "Z" ? this.move(this.x, this.y) : this;
  }

  move(x: number, y: number): this {
    this.start = [x, y];
    return this.addSegment("M", x, y);
  }

  line(x: number, y: number): this {
    return this.ensureSubpath().addSegment("L", x, y);
  }

  curve(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    this.ensureSubpath().coordinates.push(x1, y1, x2, y2);
    return this.addSegment("C", x, y);
  }

  /**
   * Adds an elliptical arc as Bézier curves of at most a quarter turn each (SVG 2, appendix B.2).
   *
   * It works in the space where the ellipse is a unit circle, and turns a unit vector (u, v) round the centre by
   * quarters. So it needs no angle but `tilt`, and no `Math.atan2`, whose results differ between runtimes.
   */
  arc({ tilt, large, clockwise, ...radii }: EllipticalArc, x: number, y: number): this {
    if (x === this.x && y === this.y) return this;
    const [cos, sin] = tilt === 0 ? [1, 0] : [cosine(tilt), sine(tilt)];
    const [dx, dy] = [(this.x - x) / 2, (this.y - y) / 2];
    // Half of the chord from the end to the start, in the space of the unit circle.
    const chordX = (cos * dx + sin * dy) / Math.abs(radii.rx);
    const chordY = (cos * dy - sin * dx) / Math.abs(radii.ry);
    const half = distance(chordX, chordY);
    if (!(half > 1e-12 && half < 1e100)) return this.line(x, y);
    // Radii that are too small to span the chord are scaled up.
    const radiusScale = Math.max(1, half);
    const [rx, ry, hx, hy] = [
      Math.abs(radii.rx) * radiusScale,
      Math.abs(radii.ry) * radiusScale,
      chordX / radiusScale,
      chordY / radiusScale,
    ];
    const centerOffset = half < 1 ? ((large === clockwise ? -1 : 1) * Math.sqrt(1 - half * half)) / half : 0;
    const [cx, cy] = [centerOffset * hy, -centerOffset * hx];
    const toUserSpace = (u: number, v: number): Point => [
      x + dx + cos * rx * (cx + u) - sin * ry * (cy + v),
      y + dy + sin * rx * (cx + u) + cos * ry * (cy + v),
    ];
    const direction = clockwise ? 1 : -1;
    const [endU, endV] = [-hx - cx, -hy - cy];
    let [u, v] = [hx - cx, hy - cy];
    const addCurveTo = (toU: number, toV: number, end: Point) => {
      const sinHalf = Math.min(1, distance(toU - u, toV - v) / 2);
      const handleLength = (direction * 4 * sinHalf) / (3 + 3 * Math.sqrt(1 - sinHalf * sinHalf));
      this.curve(
        ...toUserSpace(u - handleLength * v, v + handleLength * u),
        ...toUserSpace(toU + handleLength * toV, toV - handleLength * toU),
        ...end,
      );
      [u, v] = [toU, toV];
    };
    const isLong = large && half < 1;
    const quarters = (isLong ? 2 : 0) + Number((isLong ? -1 : 1) * (u * endU + v * endV) < -1e-6);
    for (let count = 0; count < quarters; count++) {
      addCurveTo(-direction * v, direction * u, toUserSpace(-direction * v, direction * u));
      (this.arcJoints ??= new Set()).add(this.verbs.length - 1);
    }
    addCurveTo(endU, endV, [x, y]);
    return this;
  }

  close(): this {
    if (this.verbs.at(-1) !== "Z") this.verbs.push("Z");
    [this.x, this.y] = this.start;
    return this;
  }

  finish(): TracedOutline {
    return { verbs: this.verbs.join(""), coordinates: this.coordinates, arcJoints: this.arcJoints };
  }
}

export function rectOutline(
  x: number,
  y: number,
  width: number,
  height: number,
  radiusX = 0,
  radiusY = 0,
): TracedOutline {
  const [right, bottom] = [x + width, y + height];
  if (radiusX <= 0 || radiusY <= 0) return polyOutline([x, y, right, y, right, bottom, x, bottom], true);
  const [rx, ry] = [Math.min(radiusX, width / 2), Math.min(radiusY, height / 2)];
  const corner = { rx, ry, tilt: 0, large: false, clockwise: true };
  const builder = new OutlineBuilder().move(x + rx, y);
  builder.line(right - rx, y).arc(corner, right, y + ry);
  builder.line(right, bottom - ry).arc(corner, right - rx, bottom);
  builder.line(x + rx, bottom).arc(corner, x, bottom - ry);
  builder.line(x, y + ry).arc(corner, x + rx, y);
  return builder.close().finish();
}

export function ellipseOutline(x: number, y: number, rx: number, ry: number): TracedOutline {
  const half = { rx, ry, tilt: 0, large: false, clockwise: true };
  const builder = new OutlineBuilder().move(x + rx, y);
  builder.arc(half, x - rx, y).arc(half, x + rx, y);
  return builder.close().finish();
}

/** A polyline, or a polygon if it is `closed`. `coordinates` holds an x and a y for each of at least one point. */
export function polyOutline(coordinates: readonly number[], closed: boolean): TracedOutline {
  return { verbs: `M${"L".repeat(coordinates.length / 2 - 1)}${closed ? "Z" : ""}`, coordinates, arcJoints: undefined };
}

/** The values of one coordinate of a cubic curve at its ends, and where its derivative is zero. */
function extremes(values: readonly number[]): number[] {
  const [p = 0, q = 0, r = 0, s = 0] = values;
  const [a, b, c] = [s - p + 3 * (q - r), p - 2 * q + r, q - p];
  // This form of the roots stays exact when the curve is nearly a parabola.
  const sum = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c));
  return [p, s, ...[sum / a, c / sum].filter((t) => t > 0 && t < 1).map((t) => cubicAt(values, t))];
}

/** The tight bounds of an outline. */
export function boundsOf(outline: Outline): Bounds {
  let [left, top, right, bottom] = NOWHERE;
  forEachSegment(outline, (verb, xs, ys) => {
    if (verb === "M") return;
    const [xValues, yValues] = verb === "C" ? [extremes(xs), extremes(ys)] : [xs, ys];
    left = Math.min(left, ...xValues);
    right = Math.max(right, ...xValues);
    top = Math.min(top, ...yValues);
    bottom = Math.max(bottom, ...yValues);
  });
  return [left, top, right, bottom];
}

/** A curve is measured as this many straight pieces. */
const CHORDS = 16;

export function outlineLength(outline: Outline): number {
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
