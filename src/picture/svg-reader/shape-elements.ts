// Draws <path> and the basic shapes, such as <rect> and <circle>.

import { describe } from "../../base/check.js";
import { apply, hullOf, type Outline } from "../../base/geometry.js";
import { IDENTITY } from "../../base/matrix.js";
import type { PathGraphic } from "../../frame/drawing.js";
import { boundsOf, ellipseOutline, outlineLength, polyOutline, rectOutline, type TracedOutline } from "../outline.js";
import { parseNumbers, parsePath } from "../path-data.js";
import type { SvgDiagnostics } from "./diagnostics.js";
import { drawMarkers } from "./markers.js";
import { applyPaintOrder, paintStylesOf, scaleStroke } from "./paint.js";
import {
  type DrawnElement,
  NOTHING_DRAWN,
  readAttribute,
  readLengthAttribute,
  type ShapeGeometry,
  type SvgScope,
} from "./scope.js";
import { px, readNumber } from "./values.js";
import type { SvgElement } from "./xml.js";

/** The shapes whose geometry is a list of coordinates, in `d` or `points`. */
const COORDINATE_SHAPES = ["path", "polyline", "polygon"];
export const SHAPES = [...COORDINATE_SHAPES, "line", "rect", "circle", "ellipse"];

function parseCoordinateShape(element: SvgElement, diagnostics: SvgDiagnostics): TracedOutline | undefined {
  const name = element.name === "path" ? "d" : "points";
  const text = element.attributes[name] ?? "";
  const reportMalformed = (from: number) => {
    const rest = text.slice(from, from + 200).trim();
    diagnostics.checkNumbers(element, name, rest);
    diagnostics.throwOrSkip(element, `malformed data in "${name}" (${describe(rest)})`, "correct it");
  };
  if (name === "d") {
    const { outline, faultAt } = parsePath(text === "none" ? "" : text);
    if (faultAt !== undefined) reportMalformed(faultAt);
    return outline;
  }
  const numbers = parseNumbers(text);
  if (!numbers) diagnostics.checkNumbers(element, name, text);
  if (!numbers) reportMalformed(0);
  const paired = numbers?.slice(0, numbers.length - (numbers.length % 2));
  return paired?.length ? polyOutline(paired, element.name === "polygon") : undefined;
}

function basicShapeOutline(element: SvgElement, scope: SvgScope): TracedOutline | undefined {
  const read = (name: string) => readLengthAttribute(scope, element, name);
  if (element.name === "line") return polyOutline(["x1", "y1", "x2", "y2"].map(read), false);
  const radius = (name: string) => readLengthAttribute(scope, element, element.name === "circle" ? "r" : name, px(-1));
  const [statedRx, statedRy] = [radius("rx"), radius("ry")];
  const [rx, ry] = [statedRx < 0 ? statedRy : statedRx, statedRy < 0 ? statedRx : statedRy];
  if (element.name !== "rect") return rx > 0 && ry > 0 ? ellipseOutline(read("cx"), read("cy"), rx, ry) : undefined;
  const [x, y, width, height] = [read("x"), read("y"), read("width"), read("height")];
  return width > 0 && height > 0 ? rectOutline(x, y, width, height, rx, ry) : undefined;
}

/** The outline and bounds of a shape. Returns undefined if it draws nothing. */
export function geometryOf(element: SvgElement, scope: SvgScope): ShapeGeometry | undefined {
  const { outlines } = scope.context;
  if (outlines.has(element)) return outlines.get(element);
  const hasCoordinates = COORDINATE_SHAPES.includes(element.name);
  const outline = hasCoordinates
    ? parseCoordinateShape(element, scope.context.diagnostics)
    : basicShapeOutline(element, scope);
  // A basic shape has no control point outside its bounds, so the hull is exact, and it is far quicker to find.
  const bounds = outline && (element.name === "path" ? boundsOf(outline) : hullOf(outline, IDENTITY));
  const geometry = outline && bounds && /[^M]/.test(outline.verbs) ? { outline, bounds } : undefined;
  // Other shapes are not cached, since their percentages may mean something else at the next <use>.
  if (hasCoordinates) outlines.set(element, geometry);
  return geometry;
}

/** Whether a shape has an area to fill. For a fill with no area, PDF readers draw a hairline, but SVG draws nothing. */
function hasInside({ outline, bounds: [left, top, right, bottom] }: ShapeGeometry): boolean {
  return left < right && top < bottom && /LL|C/.test(outline.verbs);
}

/**
 * Applies the shape's transform to its points, so that it no longer scales the stroke. This is `non-scaling-stroke`.
 */
function bakeTransform(shape: PathGraphic): PathGraphic {
  const { verbs, coordinates: original } = shape.outline;
  const coordinates = original.flatMap((x, at) => (at % 2 ? [] : apply(shape.transform, x, original[at + 1] ?? 0)));
  const outline: Outline = { verbs, coordinates };
  return { ...shape, outline, transform: IDENTITY };
}

export function drawShape(element: SvgElement, scope: SvgScope): DrawnElement {
  const { style, transform, purpose, context } = scope;
  const geometry = geometryOf(element, scope);
  if (!geometry) return NOTHING_DRAWN;
  const { outline, bounds } = geometry;
  context.budget.spend(2 * outline.coordinates.length + outline.verbs.length);
  if (style.visibility !== "visible") return { graphics: [], bounds };
  const paintStyles = paintStylesOf(element, scope, bounds);
  const pathLength = paintStyles.stroke?.dashes.length
    ? readAttribute(element, "pathLength", context, readNumber)
    : undefined;
  const shape: PathGraphic = {
    kind: "shape",
    outline,
    transform,
    evenOdd: style[purpose === "clip" ? "clip-rule" : "fill-rule"] === "evenodd",
    fill: hasInside(geometry) ? paintStyles.fill : undefined,
    stroke:
      paintStyles.stroke && pathLength && pathLength > 1e-9
        ? scaleStroke(paintStyles.stroke, 1, outlineLength(outline) / pathLength)
        : paintStyles.stroke,
  };
  const graphics = applyPaintOrder(style["vector-effect"] === "none" ? shape : bakeTransform(shape), scope);
  if (purpose === "clip" || !(element.name === "line" || COORDINATE_SHAPES.includes(element.name)))
    return { graphics, bounds };
  const contextPaint = { "context-fill": paintStyles.fill, "context-stroke": paintStyles.stroke?.paintStyle };
  const markers = drawMarkers(element, outline, { ...scope, contextPaint });
  return {
    graphics: style["paint-order"].startsWith("markers") ? [...markers, ...graphics] : [...graphics, ...markers],
    bounds,
  };
}
