// Rules, backgrounds and borders, as filled paths (ISO 32000, 8.5).

import { OPAQUE, type Paint, type Sides, type Stroke } from "../../base/paint.js";
import { POINT } from "../../base/units.js";
import { type CornerRadius, ellipsesOf, innerRadius, isUniform } from "../../frame/corners.js";
import type { Decoration, Rect, RuleFrame } from "../../frame/frame.js";
import type { RoundedCorners } from "../../frame/group.js";
import type { ByteBuffer } from "./byte-buffer.js";
import type { Canvas } from "./canvas.js";

/** How far a quarter circle's control points lie from its corner, as a share of the radius. */
const CONTROL_POINT_RATIO = 0.4477;

/** Each edge is rounded to the grid, and not the size, so that adjacent rectangles meet exactly. */
export function rectPath(canvas: Canvas, { x, y, width, height }: Rect): ByteBuffer {
  const gridWidth = canvas.gridX(x + width) - canvas.gridX(x);
  const gridHeight = canvas.gridY(y) - canvas.gridY(y + height);
  return canvas
    .point(x, y + height)
    .pair(gridWidth, gridHeight)
    .ascii("re ");
}

export function fillRect(canvas: Canvas, rect: Rect, paint: Paint): void {
  if (rect.width <= 0 || rect.height <= 0 || paint.alpha === 0) return;
  canvas.endText();
  canvas.setFill(paint);
  rectPath(canvas, rect).ascii("f\n");
}

/** A dotted rule is a dashed line whose dashes have no length and round caps. */
export function drawRule(canvas: Canvas, rule: RuleFrame): void {
  const { x, y, width, height, paint, dots } = rule;
  if (dots === undefined) {
    fillRect(canvas, rule, paint);
    return;
  }
  canvas.withSavedState(() => {
    for (const channel of paint.channels) canvas.out.decimal(channel, OPAQUE);
    canvas.out.ascii(paint.channels.length === 4 ? "K 1 J " : "RG 1 J ").decimal(height, POINT);
    canvas.out.ascii("w[0 ").decimal(dots, POINT).ascii("]0 d\n");
    canvas.setAlpha(paint.alpha);
    canvas.point(x, y + height / 2).ascii("m ");
    canvas.point(x + width, y + height / 2).ascii("l S\n");
  });
}

/** `direction` is 1 for clockwise, or -1. A path inside another that runs in the opposite direction makes a hole. */
export function roundedPath(canvas: Canvas, rect: Rect, cornerRadius: CornerRadius, direction = 1): void {
  const { x, y, width, height } = rect;
  const radii = ellipsesOf(rect, cornerRadius);
  const corners = [
    { x, y, dx: 1, dy: 1, radius: radii[0] },
    { x: x + width, y, dx: -1, dy: 1, radius: radii[1] },
    { x: x + width, y: y + height, dx: -1, dy: -1, radius: radii[2] },
    { x, y: y + height, dx: 1, dy: -1, radius: radii[3] },
  ];
  (direction === 1 ? corners : corners.reverse()).forEach((corner, index) => {
    const { radius } = corner;
    const arrivesVertically = corner.dx * corner.dy === direction;
    const pointOnEdge = (isVertical: boolean, share: number) =>
      canvas.point(
        corner.x + (isVertical ? 0 : corner.dx * radius[0] * share),
        corner.y + (isVertical ? corner.dy * radius[1] * share : 0),
      );
    pointOnEdge(arrivesVertically, 1).ascii(index === 0 ? "m\n" : "l\n");
    pointOnEdge(arrivesVertically, CONTROL_POINT_RATIO);
    pointOnEdge(!arrivesVertically, CONTROL_POINT_RATIO);
    pointOnEdge(!arrivesVertically, 1).ascii("c\n");
  });
  canvas.out.ascii("h\n");
}

export function drawBackground(canvas: Canvas, rect: Rect, { background, radius }: Decoration): void {
  if (!background) return;
  if (!radius) fillRect(canvas, rect, background);
  else canvas.fillPath(background, () => roundedPath(canvas, rect, radius));
}

function drawSides(canvas: Canvas, { x, y, width, height }: Rect, { top, right, bottom, left }: Sides<Stroke>): void {
  const side = { y: y + top.width, height: height - top.width - bottom.width };
  fillRect(canvas, { x, y, width, height: top.width }, top.paint);
  fillRect(canvas, { x, y: y + height - bottom.width, width, height: bottom.width }, bottom.paint);
  fillRect(canvas, { ...side, x, width: left.width }, left.paint);
  fillRect(canvas, { ...side, x: x + width - right.width, width: right.width }, right.paint);
}

export function drawBorder(canvas: Canvas, rect: Rect, { border, radius }: Decoration): void {
  if (!border) return;
  const { width: lineWidth, paint } = border.top;
  if (!radius) drawSides(canvas, rect, border);
  else if (!isUniform(border))
    canvas.withClip(
      () => roundedPath(canvas, rect, radius),
      () => drawSides(canvas, rect, border),
    );
  else if (lineWidth > 0) {
    const hole = {
      x: rect.x + lineWidth,
      y: rect.y + lineWidth,
      width: rect.width - 2 * lineWidth,
      height: rect.height - 2 * lineWidth,
    };
    canvas.fillPath(paint, () => {
      roundedPath(canvas, rect, radius);
      roundedPath(canvas, hole, innerRadius(rect, radius, lineWidth), -1);
    });
  }
}

/** Calls `draw`, which fills `area`. If the area reaches into one of the rounded corners, it is clipped to them. */
export function withinCorners(canvas: Canvas, area: Rect, corners: RoundedCorners | undefined, draw: () => void): void {
  const { rect = area, radius: cornerRadius = 0 } = corners ?? {};
  const radius = typeof cornerRadius === "number" ? cornerRadius : Math.max(...ellipsesOf(rect, cornerRadius).flat());
  const nearSide = area.x < rect.x + radius || area.x + area.width > rect.x + rect.width - radius;
  const nearEnd = area.y < rect.y + radius || area.y + area.height > rect.y + rect.height - radius;
  if (nearSide && nearEnd) canvas.withClip(() => roundedPath(canvas, rect, cornerRadius), draw);
  else draw();
}
