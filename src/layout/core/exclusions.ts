// Keeps text out of the exclusions in its constraints, by the rules that CSS has for floats: each line of text is
// shortened beside one, and moves down past it if its first word has no room.
import type { LineShape, LineSlot } from "../../text/line-shape.js";
import { Rectangle } from "../../text/line-shape.js";
import { type Constraints, startOf } from "./constraints.js";

/** The width that is free all the way from `top` to `bottom`, and the next place below at which an exclusion there ends. */
export function freeBand({ x, width, exclusions }: Constraints, top: number, bottom: number) {
  let [left, right] = [x, x + width];
  let widensAt: number | undefined;
  for (const each of exclusions) {
    const end = each.y + each.height;
    if (each.y >= bottom || end <= top || each.x >= x + width || each.x + each.width <= x) continue;
    if (each.side === "left") left = Math.max(left, each.x + each.width);
    else right = Math.min(right, each.x);
    widensAt = Math.min(widensAt ?? end, end);
  }
  return { x: left, width: right - left, widensAt };
}

/** The shape of a paragraph that starts at the top of these constraints. */
export function lineShapeOf(constraints: Constraints): LineShape {
  const { x, width, exclusions } = constraints;
  const start = startOf(constraints);
  if (exclusions.length === 0 || freeBand(constraints, start, Number.POSITIVE_INFINITY).widensAt === undefined)
    return new Rectangle(width);
  const slotAt = (top: number, height: number, widerThan: number): LineSlot => {
    for (let y = start + top; ; ) {
      const band = freeBand(constraints, y, y + height);
      if (band.widensAt === undefined || band.width > widerThan)
        return { left: band.x - x, width: band.width, clearance: y - start - top };
      y = band.widensAt;
    }
  };
  return { width, isRectangle: false, slotAt };
}
