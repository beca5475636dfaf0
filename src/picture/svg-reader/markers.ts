// Arrowheads and the like, at the corners of an outline.

import { apply, forEachSegment, type Point } from "../../base/geometry.js";
import { compose, type Matrix, rotation, scaling, translation } from "../../base/matrix.js";
import { distance } from "../../base/trigonometry.js";
import type { Mark } from "../../frame/drawing.js";
import type { Traced } from "../outline.js";
import {
  attribute,
  following,
  inUserUnits,
  lengthIn,
  reportBrokenReference,
  type Scope,
  scopeOf,
  target,
  transformed,
} from "./scope.js";
import { px, readAngle } from "./values.js";
import { hasArea, viewOf, withinViewport } from "./viewport.js";
import type { Element } from "./xml.js";

/** With the directions, as unit vectors, in which the outline arrives and leaves. */
interface Corner {
  readonly at: Point;
  arrives: Point | undefined;
  leaves: Point | undefined;
}

function unit(x: number, y: number): Point | undefined {
  const length = distance(x, y);
  return length > 1e-9 ? [x / length, y / length] : undefined;
}

function cornersAlong(outline: Traced): Corner[] {
  const corners: Corner[] = [];
  let start: Corner | undefined;
  let step = 0;
  forEachSegment(outline, (verb, xs, ys) => {
    const end = xs.length - 1;
    const between = (from: number, to: number) =>
      unit((xs[to] ?? 0) - (xs[from] ?? 0), (ys[to] ?? 0) - (ys[from] ?? 0));
    // A control point may lie on the end that it belongs to.
    const arrives = xs.map((_, at) => between(at, end)).findLast(Boolean);
    const corner: Corner = { at: [xs[end] ?? 0, ys[end] ?? 0], arrives, leaves: undefined };
    const last = corners.at(-1);
    if (verb === "M") start = corner;
    else if (last) last.leaves ??= xs.map((_, at) => between(0, at)).find(Boolean);
    if (verb === "Z" && start) {
      corner.leaves = start.leaves;
      corner.arrives ??= last?.arrives;
      start.arrives = corner.arrives;
    }
    if (!outline.seams?.has(step)) corners.push(corner);
    step++;
  });
  return corners;
}

function turnOf(marker: Element, { arrives, leaves }: Corner, isFirst: boolean, scope: Scope): Matrix {
  const { orient } = marker.attributes;
  if (orient !== "auto" && orient !== "auto-start-reverse")
    return rotation(attribute(marker, "orient", scope.reading.ledger, readAngle) ?? 0);
  const [inX, inY] = arrives ?? leaves ?? [1, 0];
  const [outX, outY] = leaves ?? [inX, inY];
  const [x, y] = unit(inX + outX, inY + outY) ?? [-inY, inX];
  return compose([x, y, -y, x, 0, 0], scaling(isFirst && orient !== "auto" ? -1 : 1));
}

function drawMarker(marker: Element, corner: Corner, isFirst: boolean, scope: Scope): readonly Mark[] {
  const { reading, style } = scope;
  const own = scopeOf(marker, scope);
  const read = (name: string, usual: number) => lengthIn(own, marker, name, px(usual));
  const box = { x: 0, y: 0, width: read("markerWidth", 3), height: read("markerHeight", 3) };
  if (!hasArea(box)) return [];
  const { matrix, viewport } = viewOf(marker, box, reading.ledger);
  const [x, y] = apply(matrix, read("refX", 0), read("refY", 0));
  const size = marker.attributes.markerUnits === "userSpaceOnUse" ? 1 : inUserUnits(style["stroke-width"], "", scope);
  const steps = [translation(...corner.at), turnOf(marker, corner, isFirst, scope), scaling(size), translation(-x, -y)];
  const placed = transformed(own, steps.reduce(compose), marker);
  const { marks } = reading.drawChildren(marker, { ...transformed(placed, matrix, marker), viewport });
  return withinViewport(marks, box, placed);
}

export function drawMarkers(element: Element, outline: Traced, scope: Scope): Mark[] {
  const { reading, style } = scope;
  const references = [style["marker-start"], style["marker-mid"], style["marker-end"]];
  if (!references.some(Boolean)) return [];
  const corners = cornersAlong(outline);
  const places = [corners.slice(0, 1), corners.slice(1, -1), corners.slice(-1)];
  return references.flatMap((reference, kind) => {
    const marker = target(reading, reference, "marker");
    if (reference && !marker) reportBrokenReference(reading, element, reference);
    // A marker's content may inherit that very marker.
    if (!marker || reading.open.has(marker)) return [];
    return (places[kind] ?? []).flatMap((corner) =>
      following(reading, marker, () => drawMarker(marker, corner, kind === 0, scope)),
    );
  });
}
