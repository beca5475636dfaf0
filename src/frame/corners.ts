// The round corners of a box.
import type { Point } from "../base/geometry.js";
import type { Sides, Stroke } from "../base/paint.js";
import { type ComputedLength, POINT, resolvePercent } from "../base/units.js";

/** Clockwise from the top left one. */
export type Corners<T> = readonly [topLeft: T, topRight: T, bottomRight: T, bottomLeft: T];

/** Corners that are quarters of ellipses. Percentages are of the box's width (`across`) and of its height (`down`). */
export interface EllipticalRadius<Length = ComputedLength> {
  readonly across: Corners<Length>;
  readonly down: Corners<Length>;
}

/** One radius for all corners, one for each, or two for each. */
export type CornerRadius = number | Corners<number> | EllipticalRadius;

interface BoxSize {
  readonly width: number;
  readonly height: number;
}

interface BoxArea extends BoxSize {
  readonly x: number;
  readonly y: number;
}

export function mapCorners<From, To>(
  [a, b, c, d]: Corners<From>,
  change: (value: From, corner: 0 | 1 | 2 | 3) => To,
): Corners<To> {
  return [change(a, 0), change(b, 1), change(c, 2), change(d, 3)];
}

/** The radii of each corner, across and down. As in CSS, all shrink by one factor if two of them do not fit along a side. */
export function ellipsesOf({ width, height }: BoxSize, radius: CornerRadius): Corners<Point> {
  if (typeof radius === "number") {
    const fitted = Math.max(0, Math.min(radius, width / 2, height / 2));
    const corner = [fitted, fitted] as const;
    return [corner, corner, corner, corner];
  }
  const { across, down } = "across" in radius ? radius : { across: radius, down: radius };
  const radii = mapCorners(
    across,
    (each, at) => [resolvePercent(each, width), resolvePercent(down[at], height)] as const,
  );
  const [a, b, c, d] = radii;
  const [wide, tall] = [Math.max(a[0] + b[0], c[0] + d[0]), Math.max(a[1] + d[1], b[1] + c[1])];
  const factor = Math.min(1, width / (wide || 1), height / (tall || 1));
  return mapCorners(radii, ([x, y]) => (x > 0 && y > 0 && factor > 0 ? [x * factor, y * factor] : [0, 0]));
}

/** The radius with some corners made square. */
export function keptCorners(radius: CornerRadius, isKept: (corner: number) => boolean): CornerRadius {
  const kept = <Length>(radii: Corners<Length>) => mapCorners(radii, (each, corner) => (isKept(corner) ? each : 0));
  if (typeof radius === "object" && "across" in radius) return { across: kept(radius.across), down: radius.down };
  const corners = kept<number>(typeof radius === "number" ? [radius, radius, radius, radius] : radius);
  return corners.some((each) => each > 0) ? corners : 0;
}

/** Whether a point is not in one of the pieces that round corners cut off a box. It counts from the box's top left corner. */
export function isInsideCorners({ width, height }: BoxSize, radii: Corners<Point>, x: number, y: number): boolean {
  return radii.every(([radiusX, radiusY], corner) => {
    const across = 1 - (corner === 0 || corner === 3 ? x : width - x) / radiusX;
    const down = 1 - (corner < 2 ? y : height - y) / radiusY;
    return !(radiusX > 0 && across > 0 && down > 0) || across * across + down * down <= 1;
  });
}

/** The radii along an edge that lies `insets` inside a box's own. */
export function innerRadius(size: BoxSize, radius: CornerRadius, insets: number | Sides<number>): CornerRadius {
  if (typeof radius === "number" && typeof insets === "number") return radius - insets;
  const inset = (side: keyof Sides<number>) => (typeof insets === "number" ? insets : insets[side]);
  const radii = ellipsesOf(size, radius);
  return {
    across: mapCorners(radii, ([x], at) => Math.max(0, x - inset(at === 0 || at === 3 ? "left" : "right"))),
    down: mapCorners(radii, ([, y], at) => Math.max(0, y - inset(at < 2 ? "top" : "bottom"))),
  };
}

export function borderWidths(border: Sides<Stroke> | undefined): Sides<number> {
  const widthOf = (side: keyof Sides<number>) => border?.[side].width ?? 0;
  return { top: widthOf("top"), right: widthOf("right"), bottom: widthOf("bottom"), left: widthOf("left") };
}

export function insetRect({ x, y, width, height }: BoxArea, { top, right, bottom, left }: Sides<number>): BoxArea {
  return {
    x: x + left,
    y: y + top,
    width: Math.max(0, width - left - right),
    height: Math.max(0, height - top - bottom),
  };
}

/** The area of a box that lies inside its border. */
export const insideBorder = (box: BoxArea, border: Sides<Stroke> | undefined): BoxArea =>
  insetRect(box, borderWidths(border));

export function isUniform({ top, right, bottom, left }: Sides<Stroke>): boolean {
  return [right, bottom, left].every(
    ({ width, paint, style }) => width === top.width && paint.name === top.paint.name && style === top.style,
  );
}

/** Where sides are thinner than this, nobody can see how they meet. */
const MIN_SLANT = 1.4 * POINT;

/**
 * Whether a writer can fill the border as four strips or as one ring. It cannot if a side is not solid, or if sides that differ
 * meet in a round corner, or at a slant as they do with `followsCss`. src/picture/box draws those.
 */
export function isPlainBorder(border: Sides<Stroke>, radius: CornerRadius | undefined, followsCss = false): boolean {
  const { top, right, bottom, left } = border;
  if (top.style || right.style || bottom.style || left.style) return false;
  if (top.width + bottom.width === 0 || left.width + right.width === 0) return !(radius && followsCss);
  if (radius) return isUniform(border);
  const slants = (a: Stroke, b: Stroke) => Math.min(a.width, b.width) >= MIN_SLANT && a.paint.name !== b.paint.name;
  return !(followsCss && [top, bottom].some((side) => slants(side, left) || slants(side, right)));
}
