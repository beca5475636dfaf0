// Where the things inside a rotated box end up on the page.
import type { Matrix } from "../base/matrix.js";
import { cornersOf, transformBounds } from "./drawing.js";
import type { Decoration, Link, Rect } from "./frame.js";

/** From the box's own space to the page's, in the unit of `rect`. */
export function rotationOf(rect: Rect, { cos, sin }: NonNullable<Decoration["turn"]>): Matrix {
  const [x, y] = [rect.x + rect.width / 2, rect.y + rect.height / 2];
  return [cos, -sin, sin, cos, x - cos * x - sin * y, y + sin * x - cos * y];
}

/** The link with its corners on the page, and the upright rectangle round them. */
export function rotatedLink(link: Link, matrix: Matrix | undefined): Link {
  if (!matrix) return link;
  const area = [link.x, link.y, link.x + link.width, link.y + link.height] as const;
  const [left, top, right, bottom] = transformBounds(area, matrix);
  const [x, y] = [Math.floor(left) - 1, Math.floor(top) - 1];
  const corners = cornersOf(area, matrix).map(([across, down]) => [Math.round(across), Math.round(down)] as const);
  return { target: link.target, x, y, width: Math.ceil(right) + 1 - x, height: Math.ceil(bottom) + 1 - y, corners };
}
