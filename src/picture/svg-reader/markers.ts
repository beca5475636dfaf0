// Draws markers, such as arrowheads, at the vertices of an outline.

import { apply, forEachSegment, type Point } from "../../base/geometry.js";
import { compose, type Matrix, rotation, scaling, translation } from "../../base/matrix.js";
import { distance } from "../../base/trigonometry.js";
import type { Graphic } from "../../frame/drawing.js";
import type { TracedOutline } from "../outline.js";
import {
  findReferenced,
  followReference,
  readAttribute,
  readLengthAttribute,
  reportBrokenReference,
  type SvgScope,
  scopeOfDefinition,
  toUserUnits,
  withTransform,
} from "./scope.js";
import { px, readAngle } from "./values.js";
import { clipToViewport, hasArea, viewOf } from "./viewport.js";
import type { SvgElement } from "./xml.js";

/** A vertex, with the directions in which the outline arrives and leaves, as unit vectors. */
interface Vertex {
  readonly at: Point;
  incoming: Point | undefined;
  outgoing: Point | undefined;
}

function unitVector(x: number, y: number): Point | undefined {
  const length = distance(x, y);
  return length > 1e-9 ? [x / length, y / length] : undefined;
}

function verticesOf(outline: TracedOutline): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex | undefined;
  let step = 0;
  forEachSegment(outline, (verb, xs, ys) => {
    const end = xs.length - 1;
    const between = (from: number, to: number) =>
      unitVector((xs[to] ?? 0) - (xs[from] ?? 0), (ys[to] ?? 0) - (ys[from] ?? 0));
    // A control point may coincide with its end point. The direction then comes from the next point.
    const incoming = xs.map((_, at) => between(at, end)).findLast(Boolean);
    const vertex: Vertex = { at: [xs[end] ?? 0, ys[end] ?? 0], incoming, outgoing: undefined };
    const last = vertices.at(-1);
    if (verb === "M") start = vertex;
    else if (last) last.outgoing ??= xs.map((_, at) => between(0, at)).find(Boolean);
    if (verb === "Z" && start) {
      vertex.outgoing = start.outgoing;
      vertex.incoming ??= last?.incoming;
      start.incoming = vertex.incoming;
    }
    if (!outline.arcJoints?.has(step)) vertices.push(vertex);
    step++;
  });
  return vertices;
}

/** The marker's rotation. With `orient="auto"`, it points halfway between the two directions. */
function orientationOf(marker: SvgElement, { incoming, outgoing }: Vertex, isFirst: boolean, scope: SvgScope): Matrix {
  const { orient } = marker.attributes;
  if (orient !== "auto" && orient !== "auto-start-reverse")
    return rotation(readAttribute(marker, "orient", scope.context, readAngle) ?? 0);
  const [inX, inY] = incoming ?? outgoing ?? [1, 0];
  const [outX, outY] = outgoing ?? [inX, inY];
  const [x, y] = unitVector(inX + outX, inY + outY) ?? [-inY, inX];
  return compose([x, y, -y, x, 0, 0], scaling(isFirst && orient !== "auto" ? -1 : 1));
}

function drawMarker(marker: SvgElement, vertex: Vertex, isFirst: boolean, scope: SvgScope): readonly Graphic[] {
  const { context, style } = scope;
  const markerScope = scopeOfDefinition(marker, scope);
  const read = (name: string, fallback: number) => readLengthAttribute(markerScope, marker, name, px(fallback));
  const box = { x: 0, y: 0, width: read("markerWidth", 3), height: read("markerHeight", 3) };
  if (!hasArea(box)) return [];
  const { matrix, viewport } = viewOf(marker, box, context);
  const [x, y] = apply(matrix, read("refX", 0), read("refY", 0));
  const size = marker.attributes.markerUnits === "userSpaceOnUse" ? 1 : toUserUnits(style["stroke-width"], "", scope);
  const steps = [
    translation(...vertex.at),
    orientationOf(marker, vertex, isFirst, scope),
    scaling(size),
    translation(-x, -y),
  ];
  const placed = withTransform(markerScope, steps.reduce(compose), marker);
  const { graphics } = context.drawChildren(marker, { ...withTransform(placed, matrix, marker), viewport });
  return clipToViewport(graphics, box, placed);
}

export function drawMarkers(element: SvgElement, outline: TracedOutline, scope: SvgScope): Graphic[] {
  const { context, style } = scope;
  const references = [style["marker-start"], style["marker-mid"], style["marker-end"]];
  if (!references.some(Boolean)) return [];
  const vertices = verticesOf(outline);
  const places = [vertices.slice(0, 1), vertices.slice(1, -1), vertices.slice(-1)];
  return references.flatMap((reference, kind) => {
    const marker = findReferenced(context, reference, "marker");
    if (reference && !marker) reportBrokenReference(context, element, reference);
    // A marker's content may inherit that very marker.
    if (!marker || context.activeReferences.has(marker)) return [];
    return (places[kind] ?? []).flatMap((vertex) =>
      followReference(context, marker, () => drawMarker(marker, vertex, kind === 0, scope)),
    );
  });
}
