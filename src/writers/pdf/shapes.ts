// Rules, backgrounds and borders, as filled paths (ISO 32000, 8.5).

import { OPAQUE, type Paint, type Sides, type Stroke } from "../../base/paint.js";
import { POINT } from "../../base/units.js";
import type { Decoration, Rect, RuleFrame } from "../../frame/frame.js";
import type { RoundedCorners } from "../../frame/group.js";
import type { ByteBuffer } from "./byte-buffer.js";
import type { Canvas } from "./canvas.js";

/** How far a quarter circle's control points lie from its corner, as a share of the radius. */
const CONTROL = 0.4477;

/** Both edges go on the grid, so that neighbours meet exactly. */
export function rectPath(canvas: Canvas, { x, y, width, height }: Rect): ByteBuffer {
  const across = canvas.across(x + width) - canvas.across(x);
  const up = canvas.up(y) - canvas.up(y + height);
  return canvas
    .point(x, y + height)
    .pair(across, up)
    .ascii("re ");
}

export function fillRect(canvas: Canvas, rect: Rect, paint: Paint): void {
  if (rect.width <= 0 || rect.height <= 0 || paint.alpha === 0) return;
  canvas.close();
  canvas.setFill(paint);
  rectPath(canvas, rect).ascii("f\n");
}

/** Dots are the round ends of dashes of no length. */
export function drawRule(canvas: Canvas, rule: RuleFrame): void {
  const { x, y, width, height, paint, dots } = rule;
  if (dots === undefined) {
    fillRect(canvas, rule, paint);
    return;
  }
  canvas.saved(() => {
    for (const channel of paint.channels) canvas.out.decimal(channel, OPAQUE);
    canvas.out.ascii(paint.channels.length === 4 ? "K 1 J " : "RG 1 J ").decimal(height, POINT);
    canvas.out.ascii("w[0 ").decimal(dots, POINT).ascii("]0 d\n");
    canvas.setAlpha(paint.alpha);
    canvas.point(x, y + height / 2).ascii("m ");
    canvas.point(x + width, y + height / 2).ascii("l S\n");
  });
}

/** `turn` is 1 or -1. A path that turns the other way inside another is a hole in it. */
function roundedPath(canvas: Canvas, { x, y, width, height }: Rect, wanted: number, turn = 1): void {
  const radius = Math.max(0, Math.min(wanted, width / 2, height / 2));
  const corners = [
    { x, y, dx: 1, dy: 1 },
    { x: x + width, y, dx: -1, dy: 1 },
    { x: x + width, y: y + height, dx: -1, dy: -1 },
    { x, y: y + height, dx: 1, dy: -1 },
  ];
  (turn === 1 ? corners : corners.reverse()).forEach((corner, index) => {
    const arrivesUpright = corner.dx * corner.dy === turn;
    const along = (upright: boolean, distance: number) =>
      canvas.point(corner.x + (upright ? 0 : corner.dx * distance), corner.y + (upright ? corner.dy * distance : 0));
    along(arrivesUpright, radius).ascii(index === 0 ? "m\n" : "l\n");
    along(arrivesUpright, radius * CONTROL);
    along(!arrivesUpright, radius * CONTROL);
    along(!arrivesUpright, radius).ascii("c\n");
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
  const { width: line, paint } = border.top;
  const isEven = [border.right, border.bottom, border.left].every(
    (side) => side.width === line && side.paint.name === paint.name,
  );
  if (!radius) drawSides(canvas, rect, border);
  else if (!isEven)
    canvas.clipped(
      () => roundedPath(canvas, rect, radius),
      () => drawSides(canvas, rect, border),
    );
  else if (line > 0) {
    const hole = { x: rect.x + line, y: rect.y + line, width: rect.width - 2 * line, height: rect.height - 2 * line };
    canvas.fillPath(paint, () => {
      roundedPath(canvas, rect, radius);
      roundedPath(canvas, hole, radius - line, -1);
    });
  }
}

/** Draws a fill that covers `area`, cut to the corners if it reaches any. */
export function withinCorners(canvas: Canvas, area: Rect, corners: RoundedCorners | undefined, draw: () => void): void {
  const { rect = area, radius = 0 } = corners ?? {};
  const nearSide = area.x < rect.x + radius || area.x + area.width > rect.x + rect.width - radius;
  const nearEnd = area.y < rect.y + radius || area.y + area.height > rect.y + rect.height - radius;
  if (nearSide && nearEnd) canvas.clipped(() => roundedPath(canvas, rect, radius), draw);
  else draw();
}
