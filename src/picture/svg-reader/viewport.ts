// The rectangles that content is fitted into: viewports, and the bounding boxes of objects.

import type { Area, Bounds, Point } from "../../base/geometry.js";
import type { Matrix } from "../../base/matrix.js";
import type { Graphic } from "../../frame/drawing.js";
import type { Rect } from "../../frame/frame.js";
import { rectOutline } from "../outline.js";
import { parseNumbers } from "../path-data.js";
import type { SvgChecks } from "./budget.js";
import { readAttribute, readLengthAttribute, type SvgScope, withTransform } from "./scope.js";
import { percent, px } from "./values.js";
import type { SvgElement } from "./xml.js";

export function viewBoxOf(element: SvgElement, checks: SvgChecks): Rect | undefined {
  return readAttribute(element, "viewBox", checks, (text) => {
    const [x = 0, y = 0, width = 0, height = 0, ...rest] = parseNumbers(text) ?? [];
    return width > 0 && height > 0 && rest.length === 0 ? { x, y, width, height } : undefined;
  });
}

const ALIGNMENTS: Readonly<Record<string, number>> = { Min: 0, Mid: 0.5, Max: 1 };

/** The matrix that maps `view` onto `box`, as the element's `preserveAspectRatio` says. */
export function fitMatrix(view: Rect, box: Rect, element: SvgElement, checks: SvgChecks): Matrix {
  const read = (text: string) =>
    /^(?:defer\s+)?(?:(none)|xM(in|id|ax)YM(in|id|ax))(?:\s+(meet|slice))?$/.exec(text) ?? undefined;
  const [, none, alignX = "id", alignY = "id", mode] =
    readAttribute(element, "preserveAspectRatio", checks, read) ?? [];
  const [widthRatio, heightRatio] = [box.width / view.width, box.height / view.height];
  const uniform = mode === "slice" ? Math.max(widthRatio, heightRatio) : Math.min(widthRatio, heightRatio);
  const [scaleX, scaleY] = none ? [widthRatio, heightRatio] : [uniform, uniform];
  const x = box.x + (box.width - view.width * scaleX) * (ALIGNMENTS[`M${alignX}`] ?? 0);
  const y = box.y + (box.height - view.height * scaleY) * (ALIGNMENTS[`M${alignY}`] ?? 0);
  return [scaleX, 0, 0, scaleY, x - view.x * scaleX, y - view.y * scaleY];
}

/** The transform and the viewport for the content of an element that is shown in `box`, and that may have a viewBox. */
export function viewOf(element: SvgElement, box: Rect, checks: SvgChecks): { matrix: Matrix; viewport: Point } {
  const view = viewBoxOf(element, checks) ?? { ...box, x: 0, y: 0 };
  return { matrix: fitMatrix(view, box, element, checks), viewport: [view.width, view.height] };
}

/** Reads the attributes x, y, width and height. `elementWith` gives the element from which to read each of them. */
export function readRect(
  scope: SvgScope,
  elementWith: (name: string) => SvgElement,
  corner = px(0),
  side = percent(100),
): Rect {
  const read = (name: string, fallback = corner) => readLengthAttribute(scope, elementWith(name), name, fallback);
  return { x: read("x"), y: read("y"), width: read("width", side), height: read("height", side) };
}

export const hasArea = ({ width, height }: Rect) => width > 0 && height > 0;

export const boundsOfRect = ({ x, y, width, height }: Rect): Bounds => [x, y, x + width, y + height];

export function areaOf({ x, y, width, height }: Rect, { transform }: SvgScope): Area {
  return { outline: rectOutline(x, y, width, height), evenOdd: false, transform };
}

export function clipGraphics(graphics: readonly Graphic[], clip: Area): readonly Graphic[] {
  return graphics.length > 0 ? [{ kind: "group", graphics, opacity: 1, clip, mask: undefined }] : graphics;
}

/** Clips the graphics to a viewport, unless its `overflow` is visible. */
export function clipToViewport(graphics: readonly Graphic[], box: Rect, scope: SvgScope): readonly Graphic[] {
  const { overflow } = scope.style;
  return overflow === "visible" || overflow === "auto" ? graphics : clipGraphics(graphics, areaOf(box, scope));
}

/**
 * The scope for the coordinate system that an attribute such as `maskUnits` names: user space, or the object's bounding
 * box. Returns undefined for a bounding box that has no area.
 */
export function scopeForUnits(
  scope: SvgScope,
  element: SvgElement,
  name: string,
  fallback: "object" | "user",
  bounds: Bounds,
) {
  const units = element.attributes[name];
  if (units === "userSpaceOnUse" || (fallback === "user" && units !== "objectBoundingBox")) return scope;
  const [left, top, right, bottom] = bounds;
  if (!(left < right && top < bottom)) return undefined;
  const viewport: Point = [1, 1];
  return { ...withTransform(scope, [right - left, 0, 0, bottom - top, left, top], element), viewport };
}
