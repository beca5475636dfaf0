// Points, bounding boxes and outlines in the plane. Y points down.
import type { Matrix } from "./matrix.js";

export type Point = readonly [x: number, y: number];
export type Bounds = readonly [left: number, top: number, right: number, bottom: number];

/** A path of lines and curves. It is two flat lists and no objects, since a map may have a million points. */
export interface Outline {
  /** A letter for each segment: M moves, L draws a line, C a cubic curve, and Z closes. An M starts every subpath. */
  readonly verbs: string;
  /** An x and a y for each M and L, and three of each for a C. */
  readonly coordinates: readonly number[];
}

/** The inside of an outline, by the even-odd or the nonzero fill rule, after a transform. */
export interface Area {
  readonly outline: Outline;
  readonly evenOdd: boolean;
  readonly transform: Matrix;
}

/** Empty bounds. Their union with any other bounds is those other bounds. */
export const NOWHERE: Bounds = [Infinity, Infinity, -Infinity, -Infinity];

/** Transforms a point. */
export function apply(matrix: Matrix, x: number, y: number): Point {
  return [matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]];
}

/** The factor by which a matrix enlarges lengths, on average. It is 0 if the matrix flattens shapes to a line. */
export function scaleOf([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

export function union(first: Bounds, second: Bounds): Bounds {
  return [
    Math.min(first[0], second[0]),
    Math.min(first[1], second[1]),
    Math.max(first[2], second[2]),
    Math.max(first[3], second[3]),
  ];
}

/** The width or the height of the result is negative if the bounds do not intersect. */
export function intersectBounds(a: Bounds, b: Bounds): Bounds {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

/** Bounds that only touch do not intersect. */
export const intersects = (first: Bounds, second: Bounds) =>
  first[0] < second[2] && second[0] < first[2] && first[1] < second[3] && second[1] < first[3];

export const contains = (outer: Bounds, inner: Bounds) =>
  outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];

/** The four corners after a transform, clockwise from the top left one. */
export function cornersOf([left, top, right, bottom]: Bounds, matrix: Matrix): Point[] {
  return [
    apply(matrix, left, top),
    apply(matrix, right, top),
    apply(matrix, right, bottom),
    apply(matrix, left, bottom),
  ];
}

export function transformBounds(bounds: Bounds, matrix: Matrix): Bounds {
  if (bounds[0] > bounds[2]) return NOWHERE;
  return cornersOf(bounds, matrix).reduce((all, [x, y]) => union(all, [x, y, x, y]), NOWHERE);
}

/** The bounds of an outline's points, control points included. They hold its curves too, but may not be tight. */
export function hullOf({ coordinates }: Outline, transform: Matrix): Bounds {
  let [left, top, right, bottom] = NOWHERE;
  for (let at = 0; at < coordinates.length; at += 2) {
    const x = coordinates[at] ?? 0;
    const y = coordinates[at + 1] ?? 0;
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  return transformBounds([left, top, right, bottom], transform);
}

/**
 * Calls `visit` for each segment with the x's and the y's of its points. The first point is where the previous segment
 * ended, so a curve has four points and a line has two. A move has its own point twice.
 */
export function forEachSegment(
  { verbs, coordinates }: Outline,
  visit: (verb: string, xs: number[], ys: number[]) => void,
): void {
  let [at, start] = [0, 0];
  for (const verb of verbs) {
    if (verb === "M") start = at;
    const indices = verb === "C" ? [at - 2, at, at + 2, at + 4] : verb === "L" ? [at - 2, at] : [at - 2, start];
    if (verb === "M") indices[0] = at;
    visit(
      verb,
      indices.map((index) => coordinates[index] ?? 0),
      indices.map((index) => coordinates[index + 1] ?? 0),
    );
    at += verb === "C" ? 6 : verb === "Z" ? 0 : 2;
  }
}

/** One coordinate of a cubic Bézier curve, at `t` from 0 to 1. */
export function cubicAt([a = 0, b = 0, c = 0, d = 0]: readonly number[], t: number): number {
  const s = 1 - t;
  return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d);
}

type LineSegment = readonly [from: Point, to: Point];

/** A curve is approximated by this many straight edges. */
const EDGES_PER_CURVE = 8;

/** The edges of the transformed outline, as polygons. Filling closes each subpath, so the polygons are closed too. */
function polygonEdges({ outline, transform }: Area): LineSegment[] {
  const polygons: Point[][] = [];
  forEachSegment(outline, (verb, xs, ys) => {
    if (verb === "M") polygons.push([]);
    const count = verb === "C" ? EDGES_PER_CURVE : 1;
    for (let step = 1; step <= count; step++) {
      const at = (values: number[]) => (verb === "C" ? cubicAt(values, step / count) : (values[1] ?? 0));
      polygons.at(-1)?.push(apply(transform, at(xs), at(ys)));
    }
  });
  return polygons.flatMap((points) =>
    points.map((point, index): LineSegment => [points.at(index - 1) ?? point, point]),
  );
}

/** Positive for a point on one side of the edge's line, and negative for a point on the other. */
const sideOf = ([[x0, y0], [x1, y1]]: LineSegment, x: number, y: number) => (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);

function passesThrough(edge: LineSegment, box: Bounds): boolean {
  const [[x0, y0], [x1, y1]] = edge;
  if (!intersects([Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)], box)) return false;
  const sides = [box[0], box[2]].flatMap((x) => [sideOf(edge, x, box[1]), sideOf(edge, x, box[3])]);
  return Math.min(...sides) < 0 && Math.max(...sides) > 0;
}

/** Tests whether a box, such as that of a glyph, lies inside or outside an area. */
export class FilledArea {
  readonly bounds: Bounds;
  private edges: readonly LineSegment[] | undefined;

  /** `spend` is called with the cost of each test, and may throw when the total is too high. */
  constructor(
    private readonly area: Area,
    private readonly spend: (work: number) => void,
  ) {
    this.bounds = hullOf(area.outline, area.transform);
  }

  /**
   * If no edge passes through the box, the whole box is on the same side as its centre. The winding number says which.
   */
  coverageOf(box: Bounds): "inside" | "outside" | "crossing" {
    if (!intersects(this.bounds, box)) return "outside";
    this.edges ??= polygonEdges(this.area);
    this.spend(this.edges.length / 16);
    const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    let winding = 0;
    for (const edge of this.edges) {
      if (passesThrough(edge, box)) return "crossing";
      const direction = Number(edge[1][1] > y) - Number(edge[0][1] > y);
      if (direction * sideOf(edge, x, y) > 0) winding += direction;
    }
    return (this.area.evenOdd ? winding % 2 : winding) === 0 ? "outside" : "inside";
  }
}
