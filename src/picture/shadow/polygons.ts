// Turns paths, strokes and text into polygons, to be filled with pixels.

import { apply, cubicAt, forEachSegment, type Outline, type Point } from "../../base/geometry.js";
import { distance } from "../../base/trigonometry.js";
import { EM, POINT } from "../../base/units.js";
import type { StrokeStyle, TextGraphic } from "../../frame/drawing.js";
import { placeGlyphs } from "../../frame/place-glyphs.js";
import { ellipseOutline, OutlineBuilder } from "../outline.js";

export interface Polyline {
  readonly points: Point[];
  isClosed: boolean;
}

/** Called with the cost of some work, in pixels. It may throw when the total is too high. */
export type SpendWork = (pixels: number) => void;

/** Handling a point costs about as much time and memory as this many pixels. */
export const POINT_COST = 50;
const MAX_EDGES_PER_CURVE = 24;

/** The outlines of the glyphs, in the space that the text's transform applies to. */
export function outlineOfText({ runs }: Pick<TextGraphic, "runs">, spend: SpendWork): Outline {
  const builder = new OutlineBuilder();
  for (const run of runs) {
    const size = run.size / POINT;
    for (const [id, left, top] of placeGlyphs(run)) {
      const { commands, unitsPerEm } = run.font.outline(id);
      const scale = size / unitsPerEm;
      const origin = [run.x / POINT + (left * size) / EM, run.baseline / POINT + (top * size) / EM] as const;
      spend(POINT_COST * commands.length);
      for (const { command, args } of commands) {
        const pointAt = (at: number) => apply([scale, 0, 0, -scale, ...origin], args[at] ?? 0, args[at + 1] ?? 0);
        const [x, y] = pointAt(0);
        const handleFrom = (endX: number, endY: number) => [(endX + 2 * x) / 3, (endY + 2 * y) / 3] as const;
        if (command === "moveTo") builder.move(x, y);
        else if (command === "lineTo") builder.line(x, y);
        else if (command === "closePath") builder.close();
        else if (command === "bezierCurveTo") builder.curve(x, y, ...pointAt(2), ...pointAt(4));
        else builder.curve(...handleFrom(builder.x, builder.y), ...handleFrom(...pointAt(2)), ...pointAt(2));
      }
    }
  }
  return builder.finish();
}

/** One polyline for each subpath. `scale` is the number of pixels in a unit, and decides how finely curves are cut. */
export function flatten(outline: Outline, scale: number, spend: SpendWork): Polyline[] {
  const lines: Polyline[] = [];
  forEachSegment(outline, (verb, xs, ys) => {
    if (verb === "M") lines.push({ points: [], isClosed: false });
    const line = lines.at(-1);
    if (!line) return;
    const size = verb === "C" ? distance(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys)) : 0;
    const count = Math.min(MAX_EDGES_PER_CURVE, 1 + Math.floor(Math.sqrt(size * scale)));
    spend(POINT_COST * count);
    for (let step = 1; step <= count; step++) {
      const at = (values: number[]) => (verb === "C" ? cubicAt(values, step / count) : (values[1] ?? 0));
      const [point, last] = [[at(xs), at(ys)] as const, line.points.at(-1)];
      if (!last || distance(point[0] - last[0], point[1] - last[1]) * scale > 1e-6) line.points.push(point);
    }
    line.isClosed = verb === "Z";
  });
  return lines;
}

function splitIntoDashes({ points }: Polyline, { dashes, dashOffset }: StrokeStyle, spend: SpendWork): Polyline[] {
  const period = 2 * dashes.reduce((sum, dash) => sum + dash, 0);
  const pieces: Polyline[] = [];
  let index = 0;
  // The distance along the current edge at which the current dash or gap ends.
  let end = (dashes[0] ?? 0) - (((dashOffset % period) + period) % period);
  while (end < 0) end += dashes[++index % dashes.length] ?? 0;
  for (const [at, [x, y]] of points.entries()) {
    const [fromX, fromY] = points[at - 1] ?? [x, y];
    const length = distance(x - fromX, y - fromY);
    if (at === 0 && index % 2 === 0) pieces.push({ points: [], isClosed: false });
    for (; end < length; end += dashes[++index % dashes.length] ?? 0) {
      spend(5 * POINT_COST);
      if (index % 2 === 1) pieces.push({ points: [], isClosed: false });
      pieces.at(-1)?.points.push([fromX + ((x - fromX) * end) / length, fromY + ((y - fromY) * end) / length]);
    }
    end -= length;
    if (index % 2 === 0) pieces.at(-1)?.points.push([x, y]);
  }
  return pieces;
}

/** The polygon, turned clockwise, so that overlapping polygons add up under the nonzero rule. */
function clockwise(points: Point[]): Point[] {
  const [left = 0, top = 0] = points[0] ?? [];
  const area = points.reduce((sum, [x, y], at) => {
    const [lastX = 0, lastY = 0] = points.at(at - 1) ?? [];
    return sum + (lastX - left) * (y - top) - (x - left) * (lastY - top);
  }, 0);
  return area < 0 ? points.reverse() : points;
}

/** Polygons that together cover a stroke: one for each edge, each join and each round cap. */
export function strokePolygons(lines: Polyline[], stroke: StrokeStyle, scale: number, spend: SpendWork): Point[][] {
  const { cap, join, miterLimit, dashes } = stroke;
  const half = stroke.width / 2;
  const disc = flatten(ellipseOutline(0, 0, half, half), scale, spend)[0]?.points ?? [];
  const polygons: Point[][] = [];
  const add = ([x, y]: Point, corners: readonly Point[]) => {
    spend(POINT_COST * corners.length);
    polygons.push(clockwise(corners.map(([dx, dy]) => [x + dx, y + dy])));
  };
  // Dashes shorter than a pixel count as a solid line.
  const isDashed = dashes.reduce((sum, dash) => sum + dash, 0) * scale > 1;
  for (const { points, isClosed } of isDashed ? lines.flatMap((line) => splitIntoDashes(line, stroke, spend)) : lines) {
    // Each edge has its start, its vector, and (u, v), which points along it and is half the stroke's width long.
    const edges = points.slice(1).flatMap(([x, y], at) => {
      const from = points[at] ?? [x, y];
      const [dx, dy] = [x - from[0], y - from[1]];
      const length = distance(dx, dy);
      return length > 0 ? { from, dx, dy, u: (dx * half) / length, v: (dy * half) / length } : [];
    });
    if (cap === "round" && !isClosed) for (const end of [...points.slice(0, 1), ...points.slice(-1)]) add(end, disc);
    for (const [at, { from, dx, dy, u, v }] of edges.entries()) {
      const [back, on] = [at === 0, at === edges.length - 1].map((isEnd) => isEnd && !isClosed && cap === "square");
      const [x0, y0] = back ? [-u, -v] : [0, 0];
      const [x1, y1] = on ? [dx + u, dy + v] : [dx, dy];
      // biome-ignore format: the corners of one polygon.
      add(from, [[x0 + v, y0 - u], [x1 + v, y1 - u], [x1 - v, y1 + u], [x0 - v, y0 + u]]);
      const before = at > 0 || isClosed ? edges.at(at - 1) : undefined;
      if (!before) continue;
      const side = before.u * v > before.v * u ? 1 : -1;
      // One more than the cosine of the turn. The miter is sqrt(2 / straightness) times as long as the stroke is wide.
      const straightness = 1 + (before.u * u + before.v * v) / (half * half);
      const tip = straightness * miterLimit * miterLimit >= 2 && join !== "bevel" ? side / straightness : side / 2;
      if (join === "round" && straightness < 1.9) add(from, disc);
      else {
        // biome-ignore format: the corners of one polygon.
        add(from, [[0, 0], [side * before.v, -side * before.u], [tip * (before.v + v), -tip * (before.u + u)], [side * v, -side * u]]);
      }
    }
  }
  return polygons;
}
