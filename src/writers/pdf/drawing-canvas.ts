// The content stream of a drawing, or of a group or a tiling pattern in one.
//
// Paths are transformed before they are written, and not with `cm`. So one precision suits all of them, and the space
// of a pattern is always that of the stream.

import { type Bounds, intersectBounds, NOWHERE, type Outline, union } from "../../base/geometry.js";
import type { Matrix } from "../../base/matrix.js";
import { Canvas } from "./canvas.js";
import { clampCoordinate, reals } from "./objects.js";
import type { Resources } from "./resources.js";

export function expandBounds([left, top, right, bottom]: Bounds, by: number): Bounds {
  return [left - by, top - by, right + by, bottom + by];
}

/** Undefined if the bounds have no area in common. */
export function intersection(first: Bounds, second: Bounds): Bounds | undefined {
  const common = intersectBounds(first, second);
  return common[0] < common[2] && common[1] < common[3] ? common : undefined;
}

/** The grid for coordinates has at least this many steps along the picture's longer side. */
const MIN_GRID_STEPS = 100_000;

export class DrawingCanvas extends Canvas {
  /** The bounds of everything that has been drawn. */
  drawnBounds = NOWHERE;
  /** How many graphics states are saved at the moment. */
  depth = 0;
  private state = new Map<string, string>();
  private readonly grid: number;

  constructor(
    resources: Resources,
    /** The part of its space that can be seen. */
    readonly visibleBounds: Bounds,
  ) {
    super(resources);
    const side = Math.max(visibleBounds[2] - visibleBounds[0], visibleBounds[3] - visibleBounds[1]);
    let grid = 1;
    while (side * grid < MIN_GRID_STEPS && grid < 1e6) grid *= 10;
    this.grid = grid;
  }

  /**
   * Text in a drawing uses the paint that was set before it, which may be a pattern. The colour of its runs is ignored.
   */
  override setFill(): void {}

  /** Writes operators that set one part of the graphics state, unless they would change nothing. */
  set(part: string, operators: string): void {
    if (this.state.get(part) !== operators) this.out.ascii(operators).ascii("\n");
    this.state.set(part, operators);
  }

  override withSavedState(draw: () => void): void {
    const before = new Map(this.state);
    this.depth++;
    super.withSavedState(draw);
    this.depth--;
    this.state = before;
  }

  addToBounds(bounds: Bounds): void {
    this.drawnBounds = union(this.drawnBounds, bounds);
  }

  transform(matrix: Matrix): void {
    this.out.ascii(`${reals(matrix)} cm\n`);
  }

  /**
   * Writes a transformed path. `precisionFactor` is a power of ten that adds digits, for a path that is stretched
   * afterwards.
   */
  writePath({ verbs, coordinates }: Outline, [a, b, c, d, e, f]: Matrix, precisionFactor = 1): void {
    const { out } = this;
    const grid = this.grid * precisionFactor;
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
