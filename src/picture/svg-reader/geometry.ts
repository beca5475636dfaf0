// Paths and the basic shapes.

import { describe } from "../../base/check.js";
import { apply, hullOf, type Outline } from "../../base/geometry.js";
import { IDENTITY } from "../../base/matrix.js";
import type { Shape } from "../../frame/drawing.js";
import { boundsOf, ellipseOutline, lengthOf, polyOutline, rectOutline, type Traced } from "../outline.js";
import { parseNumbers, parsePath } from "../path-data.js";
import type { Ledger } from "./diagnostics.js";
import { inksOf, inPaintOrder, scaledPen } from "./inks.js";
import { drawMarkers } from "./markers.js";
import { attribute, type Drawn, lengthIn, NOTHING, type Scope, type Shaped } from "./scope.js";
import { px, readNumber } from "./values.js";
import type { Element } from "./xml.js";

const LISTED = ["path", "polyline", "polygon"];
export const SHAPES = [...LISTED, "line", "rect", "circle", "ellipse"];

function listedOutline(element: Element, ledger: Ledger): Traced | undefined {
  const name = element.name === "path" ? "d" : "points";
  const text = element.attributes[name] ?? "";
  const fault = (from: number) => {
    const rest = text.slice(from, from + 200).trim();
    ledger.checkNumbers(element, name, rest);
    ledger.lose(element, `malformed data in "${name}" (${describe(rest)})`, "correct it");
  };
  if (name === "d") {
    const { outline, faultAt } = parsePath(text === "none" ? "" : text);
    if (faultAt !== undefined) fault(faultAt);
    return outline;
  }
  const numbers = parseNumbers(text);
  if (!numbers) ledger.checkNumbers(element, name, text);
  if (!numbers) fault(0);
  const paired = numbers?.slice(0, numbers.length - (numbers.length % 2));
  return paired?.length ? polyOutline(paired, element.name === "polygon") : undefined;
}

function basicOutline(element: Element, scope: Scope): Traced | undefined {
  const read = (name: string) => lengthIn(scope, element, name);
  if (element.name === "line") return polyOutline(["x1", "y1", "x2", "y2"].map(read), false);
  const radius = (name: string) => lengthIn(scope, element, element.name === "circle" ? "r" : name, px(-1));
  const [across, down] = [radius("rx"), radius("ry")];
  const [rx, ry] = [across < 0 ? down : across, down < 0 ? across : down];
  if (element.name !== "rect") return rx > 0 && ry > 0 ? ellipseOutline(read("cx"), read("cy"), rx, ry) : undefined;
  const [x, y, width, height] = [read("x"), read("y"), read("width"), read("height")];
  return width > 0 && height > 0 ? rectOutline(x, y, width, height, rx, ry) : undefined;
}

export function shapedOf(element: Element, scope: Scope): Shaped | undefined {
  const { outlines, ledger } = scope.reading;
  if (outlines.has(element)) return outlines.get(element);
  const isListed = LISTED.includes(element.name);
  const outline = isListed ? listedOutline(element, ledger) : basicOutline(element, scope);
  // No control point of a basic shape lies outside it, and their box is far quicker to find.
  const bounds = outline && (element.name === "path" ? boundsOf(outline) : hullOf(outline, IDENTITY));
  const shaped = outline && bounds && /[^M]/.test(outline.verbs) ? { outline, bounds } : undefined;
  // A basic shape's percentages may mean something else the next time.
  if (isListed) outlines.set(element, shaped);
  return shaped;
}

/** Readers draw a hairline for a fill with no area, where SVG has nothing. */
function hasInside({ outline, bounds: [left, top, right, bottom] }: Shaped): boolean {
  return left < right && top < bottom && /LL|C/.test(outline.verbs);
}

/** The same shape with its transform worked into its points, where it no longer touches the stroke. */
function flattened(shape: Shape): Shape {
  const { verbs, coordinates: given } = shape.outline;
  const coordinates = given.flatMap((x, at) => (at % 2 ? [] : apply(shape.transform, x, given[at + 1] ?? 0)));
  const outline: Outline = { verbs, coordinates };
  return { ...shape, outline, transform: IDENTITY };
}

export function drawShape(element: Element, scope: Scope): Drawn {
  const { style, transform, purpose, reading } = scope;
  const shaped = shapedOf(element, scope);
  if (!shaped) return NOTHING;
  const { outline, bounds } = shaped;
  reading.ledger.spend(2 * outline.coordinates.length + outline.verbs.length);
  if (style.visibility !== "visible") return { marks: [], bounds };
  const inks = inksOf(element, scope, bounds);
  const stated = inks.stroke?.dashes.length ? attribute(element, "pathLength", reading.ledger, readNumber) : undefined;
  const shape: Shape = {
    kind: "shape",
    outline,
    transform,
    evenOdd: style[purpose === "clip" ? "clip-rule" : "fill-rule"] === "evenodd",
    fill: hasInside(shaped) ? inks.fill : undefined,
    stroke:
      inks.stroke && stated && stated > 1e-9 ? scaledPen(inks.stroke, 1, lengthOf(outline) / stated) : inks.stroke,
  };
  const marks = inPaintOrder(style["vector-effect"] === "none" ? shape : flattened(shape), scope);
  if (purpose === "clip" || !(element.name === "line" || LISTED.includes(element.name))) return { marks, bounds };
  const context = { "context-fill": inks.fill, "context-stroke": inks.stroke?.ink };
  const markers = drawMarkers(element, outline, { ...scope, context });
  return {
    marks: style["paint-order"].startsWith("markers") ? [...markers, ...marks] : [...marks, ...markers],
    bounds,
  };
}
