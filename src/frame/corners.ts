// The round corners of a box.
import type { Sides, Stroke } from "../base/paint.js";

/** Clockwise from the top left one. */
export type Corners<T> = readonly [topLeft: T, topRight: T, bottomRight: T, bottomLeft: T];

/** One radius for all corners, or one for each. */
export type CornerRadius = number | Corners<number>;

interface BoxSize {
  readonly width: number;
  readonly height: number;
}

interface BoxArea extends BoxSize {
  readonly x: number;
  readonly y: number;
}

export function mapCorners<From, To>([a, b, c, d]: Corners<From>, change: (value: From) => To): Corners<To> {
  return [change(a), change(b), change(c), change(d)];
}

/** The radius of each corner. As in CSS, all shrink by one factor if two of them do not fit along a side. */
export function radiiOf({ width, height }: BoxSize, radius: CornerRadius): Corners<number> {
  if (typeof radius === "number") {
    const fitted = Math.max(0, Math.min(radius, width / 2, height / 2));
    return [fitted, fitted, fitted, fitted];
  }
  const [a, b, c, d] = radius;
  const factor = Math.min(1, width / (Math.max(a + b, c + d) || 1), height / (Math.max(a + d, b + c) || 1));
  return mapCorners(radius, (each) => Math.max(0, each * factor));
}

/** The radii along the inner edge of a border that has one width all round. */
export function innerRadius(size: BoxSize, radius: CornerRadius, borderWidth: number): CornerRadius {
  if (typeof radius === "number") return radius - borderWidth;
  return mapCorners(radiiOf(size, radius), (each) => Math.max(0, each - borderWidth));
}

/** The area of a box that lies inside its border. */
export function insideBorder({ x, y, width, height }: BoxArea, border: Sides<Stroke> | undefined): BoxArea {
  const [top = 0, right = 0, bottom = 0, left = 0] = border
    ? [border.top.width, border.right.width, border.bottom.width, border.left.width]
    : [];
  return {
    x: x + left,
    y: y + top,
    width: Math.max(0, width - left - right),
    height: Math.max(0, height - top - bottom),
  };
}

export function isUniform({ top, right, bottom, left }: Sides<Stroke>): boolean {
  return [right, bottom, left].every(
    ({ width, paint, style }) => width === top.width && paint.name === top.paint.name && style === top.style,
  );
}

/**
 * Whether a writer can fill the border as four strips or as one ring. It cannot if a side is not solid, or if sides
 * that differ meet in a round corner. src/picture/box draws those.
 */
export function isPlainBorder(border: Sides<Stroke>, radius: CornerRadius | undefined): boolean {
  const { top, right, bottom, left } = border;
  if (top.style || right.style || bottom.style || left.style) return false;
  return !radius || top.width + bottom.width === 0 || left.width + right.width === 0 || isUniform(border);
}
