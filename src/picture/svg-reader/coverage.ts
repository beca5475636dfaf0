// Whether a box, such as that of a glyph, lies inside or outside a filled outline.
import { type Area, apply, type Bounds, hullOf, type Point } from "../../frame/drawing.js";
import { along, eachStep } from "../outline.js";

export type Coverage = "inside" | "outside" | "crossing";

type Edge = readonly [from: Point, to: Point];

/** A curve is replaced by this many straight edges. */
const EDGES_PER_CURVE = 8;

export const intersects = (first: Bounds, second: Bounds) =>
  first[0] < second[2] && second[0] < first[2] && first[1] < second[3] && second[1] < first[3];

export const contains = (outer: Bounds, inner: Bounds) =>
  outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];

/** The outline as polygons in the drawing's space. Filling closes each subpath, so these are closed too. */
function edgesOf({ outline, transform }: Area): Edge[] {
  const polygons: Point[][] = [];
  eachStep(outline, (verb, xs, ys) => {
    if (verb === "M") polygons.push([]);
    const count = verb === "C" ? EDGES_PER_CURVE : 1;
    for (let step = 1; step <= count; step++) {
      const at = (values: number[]) => (verb === "C" ? along(values, step / count) : (values[1] ?? 0));
      polygons.at(-1)?.push(apply(transform, at(xs), at(ys)));
    }
  });
  return polygons.flatMap((points) => points.map((point, index): Edge => [points.at(index - 1) ?? point, point]));
}

/** Positive on one side of the edge's line, and negative on the other. */
const sideOf = ([[x0, y0], [x1, y1]]: Edge, x: number, y: number) => (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);

function passesThrough(edge: Edge, box: Bounds): boolean {
  const [[x0, y0], [x1, y1]] = edge;
  if (!intersects([Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)], box)) return false;
  const sides = [box[0], box[2]].flatMap((x) => [sideOf(edge, x, box[1]), sideOf(edge, x, box[3])]);
  return Math.min(...sides) < 0 && Math.max(...sides) > 0;
}

export class FilledArea {
  readonly bounds: Bounds;
  private edges: readonly Edge[] | undefined;

  /** `spend` hears of the work that each test takes, and throws when that is too much. */
  constructor(
    private readonly area: Area,
    private readonly spend: (work: number) => void,
  ) {
    this.bounds = hullOf(area.outline, area.transform);
  }

  /** If no edge passes through the box, all of it is on the same side as its centre, which the winding number tells. */
  coverageOf(box: Bounds): Coverage {
    if (!intersects(this.bounds, box)) return "outside";
    this.edges ??= edgesOf(this.area);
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
