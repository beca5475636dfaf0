// The outlines that a box's border and shadow are made of. All lengths here are in points.

import type { Outline, Point } from "../../base/geometry.js";
import { IDENTITY } from "../../base/matrix.js";
import type { Sides } from "../../base/paint.js";
import { toPoints } from "../../base/units.js";
import { type CornerRadius, type Corners, ellipsesOf, mapCorners } from "../../frame/corners.js";
import type { Graphic, GroupGraphic } from "../../frame/drawing.js";
import type { PictureFrame, Rect } from "../../frame/frame.js";

/** A rectangle with round corners. */
export interface RoundedRect extends Rect {
  readonly radii: Corners<Point>;
}

/** A frame's rectangle in the space of a drawing that covers it. */
export function shapeOf(rect: Rect, radius: CornerRadius = 0): RoundedRect {
  const radii = mapCorners(ellipsesOf(rect, radius), ([x, y]): Point => [toPoints(x), toPoints(y)]);
  return { x: 0, y: 0, width: toPoints(rect.width), height: toPoints(rect.height), radii };
}

/** How far a quarter ellipse's control points lie from its corner, as a share of the radius. */
const CONTROL_POINT_RATIO = 0.4477;
const NO_INSETS = { top: 0, right: 0, bottom: 0, left: 0 };

/** The edge that lies `insets` inside the shape, clockwise. As in CSS, a corner between unequal insets is elliptical. */
export function edgeOutline(shape: RoundedRect, { top, right, bottom, left }: Sides<number> = NO_INSETS): Outline {
  const [width, height] = [shape.width - left - right, shape.height - top - bottom];
  if (width <= 0 || height <= 0) return { verbs: "", coordinates: [] };
  const [x0, y0] = [shape.x + left, shape.y + top];
  const [x1, y1] = [x0 + width, y0 + height];
  const inner = ([x, y]: Point, across: number, down: number): Point =>
    x > across && y > down ? [Math.min(width, x - across), Math.min(height, y - down)] : [0, 0];
  const [topLeft, topRight, bottomRight, bottomLeft] = shape.radii;
  const [[ax, ay], [bx, by]] = [inner(topLeft, left, top), inner(topRight, right, top)];
  const [[cx, cy], [dx, dy]] = [inner(bottomRight, right, bottom), inner(bottomLeft, left, bottom)];
  const k = CONTROL_POINT_RATIO;
  // biome-ignore format: one line for each side and the corner after it.
  const coordinates = [
    x0 + ax, y0,
    x1 - bx, y0, x1 - k * bx, y0, x1, y0 + k * by, x1, y0 + by,
    x1, y1 - cy, x1, y1 - k * cy, x1 - k * cx, y1, x1 - cx, y1,
    x0 + dx, y1, x0 + k * dx, y1, x0, y1 - k * dy, x0, y1 - dy,
    x0, y0 + ay, x0, y0 + k * ay, x0 + k * ax, y0, x0 + ax, y0,
  ];
  return { verbs: "MLCLCLCLCZ", coordinates };
}

/** By the even-odd rule, this is the area between the two outlines. */
export function between(outer: Outline, inner: Outline): Outline {
  return { verbs: outer.verbs + inner.verbs, coordinates: [...outer.coordinates, ...inner.coordinates] };
}

export function clippedTo(outline: Outline, graphics: readonly Graphic[]): GroupGraphic {
  const clip = { outline, evenOdd: true, transform: IDENTITY };
  return { kind: "group", graphics, opacity: 1, clip, mask: undefined };
}

/** A picture that screen readers skip. `key` must hold all that decides the graphics, apart from the size. */
export function decorationPicture(rect: Rect, key: unknown, bleed: number, graphics: readonly Graphic[]): PictureFrame {
  const { x, y, width, height } = rect;
  const size = { width: toPoints(width), height: toPoints(height) };
  const artwork = { kind: "drawing", key: JSON.stringify([width, height, key]), ...size, bleed, graphics } as const;
  return { kind: "picture", x, y, width, height, artwork, clip: undefined, alt: "" };
}
