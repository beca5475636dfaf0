// Group frames move, rotate, clip and fade the frames inside them. Layout never copies a frame to move it.
//
// Code that walks a page's frames keeps a `PageTransform`, which combines all the groups round the current frame. It
// starts with `NO_TRANSFORM`, and calls `enterGroup` at each group.

import { apply, type Bounds, cornersOf, NOWHERE, type Point, transformBounds, union } from "../base/geometry.js";
import { about, compose, IDENTITY, type Matrix, translation } from "../base/matrix.js";
import type { CornerRadius } from "./corners.js";
import { type BoxFrame, boxFrame, type Frame, flagsOf, type GroupFrame, type LinkArea, type Rect } from "./frame.js";

const TOP_LEFT = [0, 0] as const;

export function group(
  children: readonly Frame[],
  {
    matrix = IDENTITY,
    origin = TOP_LEFT,
    clip,
    clipRadius,
    clipPolygon,
    opacity = 1,
  }: Partial<Omit<GroupFrame, "kind" | "children" | "flags">>,
): GroupFrame {
  return { kind: "group", matrix, origin, clip, clipRadius, clipPolygon, opacity, children, flags: flagsOf(children) };
}

/** The frames, moved to the right by `dx` and down by `dy`. */
export function translate(frames: readonly Frame[], dx: number, dy: number): readonly Frame[] {
  return (dx === 0 && dy === 0) || frames.length === 0 ? frames : [group(frames, { matrix: translation(dx, dy) })];
}

/** The box at another place. Its parent still sees a box, and only its children are in a group. */
export function moveBox(frame: BoxFrame, dx: number, dy: number): BoxFrame {
  const { role, path, x, y, width, height, children } = frame;
  return boxFrame(role, path, { x: x + dx, y: y + dy, width, height }, translate(children, dx, dy), frame);
}

/** The frames with each group replaced by its children, for a reader that needs their structure but not their places. */
export function ungroup(frames: readonly Frame[]): readonly Frame[] {
  if (!frames.some((frame) => frame.kind === "group")) return frames;
  return frames.flatMap((frame) => (frame.kind === "group" ? ungroup(frame.children) : frame));
}

export const isTranslation = (matrix: Matrix): boolean =>
  matrix[0] === 1 && matrix[1] === 0 && matrix[2] === 0 && matrix[3] === 1;

/** From the coordinates of a group's children to those of its parent. */
export function matrixOf({ matrix, origin }: GroupFrame): Matrix {
  return isTranslation(matrix) ? matrix : about(origin[0], origin[1], matrix);
}

export const boundsOfRect = ({ x, y, width, height }: Rect): Bounds => [x, y, x + width, y + height];

export const boundsOfPoints = (points: readonly Point[]): Bounds =>
  points.reduce((all, point) => union(all, [point[0], point[1], point[0], point[1]]), NOWHERE);

/** The smallest rectangle in whole units that holds the bounds. */
function enclosingRect([left, top, right, bottom]: Bounds): Rect {
  const [x, y] = [Math.floor(left), Math.floor(top)];
  return { x, y, width: Math.ceil(right) - x, height: Math.ceil(bottom) - y };
}

/** The upright rectangle round a rectangle that `matrix` is applied to, in whole units. */
export function transformRect(rect: Rect, matrix: Matrix): Rect {
  const { x, y, width, height } = rect;
  // Two scalings that cancel may leave a translation by a fraction of a unit.
  if (isTranslation(matrix)) return { x: x + Math.round(matrix[4]), y: y + Math.round(matrix[5]), width, height };
  return enclosingRect(transformBounds(boundsOfRect(rect), matrix));
}

/** The part of a rectangle that is inside `clip`. It has no width or no height if there is none. */
export function clipRect(rect: Rect, clip: Rect | undefined): Rect {
  if (!clip) return rect;
  const [x, y] = [Math.max(rect.x, clip.x), Math.max(rect.y, clip.y)];
  const right = Math.min(rect.x + rect.width, clip.x + clip.width);
  const bottom = Math.min(rect.y + rect.height, clip.y + clip.height);
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

/** The combined effect of all the groups round a frame. */
export interface PageTransform {
  /** From the frame's coordinates to the page's. */
  readonly matrix: Matrix;
  /** The upright rectangle of the page outside which nothing shows. */
  readonly clip: Rect | undefined;
  /** The four corners on the page of each group's clip. They are exact, where `clip` is too large for a rotated one. */
  readonly clipPolygons: readonly (readonly Point[])[];
  readonly opacity: number;
  /** Whether a clip that is not convex cuts off more than `clipPolygons` say. */
  readonly hasConcaveClip?: boolean | undefined;
}

export const NO_TRANSFORM: PageTransform = { matrix: IDENTITY, clip: undefined, clipPolygons: [], opacity: 1 };

export function enterGroup(outer: PageTransform, frame: GroupFrame): PageTransform {
  const matrix = compose(outer.matrix, matrixOf(frame));
  const opacity = outer.opacity * frame.opacity;
  const { clipPolygons, hasConcaveClip } = outer;
  if (!frame.clip) return { matrix, clip: outer.clip, clipPolygons, opacity, hasConcaveClip };
  const clip = clipRect(transformRect(frame.clip, matrix), outer.clip);
  const polygon = frame.clipPolygon?.map(([x, y]) => apply(matrix, x, y));
  const isConcave = polygon !== undefined && !isConvex(polygon);
  const corners = (!isConcave && polygon) || cornersOf(boundsOfRect(frame.clip), matrix);
  return {
    matrix,
    clip,
    clipPolygons: [...clipPolygons, corners],
    opacity,
    hasConcaveClip: hasConcaveClip || isConcave,
  };
}

/** Whether it turns the same way at each corner, and goes round only once, as a star does not. */
function isConvex(polygon: readonly Point[]): boolean {
  const [first = TOP_LEFT] = polygon;
  const turns = polygon.flatMap((point, at) => {
    const [before = point, previous = point] = [polygon.at(at - 2), polygon.at(at - 1)];
    return [sideOfLine(before, previous, point), ...(at > 1 ? [sideOfLine(first, previous, point)] : [])];
  });
  return turns.every((turn) => turn > 0) || turns.every((turn) => turn < 0);
}

/** Positive for a point on one side of the line through `from` and `to`, and negative for a point on the other. */
const sideOfLine = (from: Point, to: Point, point: Point) =>
  (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);

/** The part of a polygon inside a convex one. It is cut along each edge in turn (the Sutherland–Hodgman algorithm). */
function clipToConvex(polygon: readonly Point[], clip: readonly Point[]): readonly Point[] {
  let rest = polygon;
  let edge = 0;
  for (const from of clip) {
    const to = clip.at(edge - 1) ?? from;
    const opposite = clip.at(edge++ - 2) ?? from;
    const inwards = Math.sign(sideOfLine(from, to, opposite));
    if (inwards === 0) return [];
    if (rest.every((point) => inwards * sideOfLine(from, to, point) >= 0)) continue;
    rest = rest.flatMap((point, index, all): Point[] => {
      const previous = all.at(index - 1) ?? point;
      const [before, depth] = [inwards * sideOfLine(from, to, previous), inwards * sideOfLine(from, to, point)];
      const kept = depth >= 0 ? [point] : [];
      if (before * depth >= 0) return kept;
      const crossing = (axis: 0 | 1) => previous[axis] + ((point[axis] - previous[axis]) * before) / (before - depth);
      return [[crossing(0), crossing(1)], ...kept];
    });
  }
  return rest;
}

/** The corners on the page of the part of `bounds` that no group clips away. The list is empty if nothing shows. */
export function visiblePolygon(bounds: Bounds, { matrix, clipPolygons }: PageTransform): readonly Point[] {
  return clipPolygons.reduce(clipToConvex, cornersOf(bounds, matrix));
}

/** The upright rectangle on the page round the part of `rect` that shows. It has no size if nothing does. */
export function visibleRect(rect: Rect, transform: PageTransform): Rect {
  const whole = transformRect(rect, transform.matrix);
  if (!transform.clip) return whole;
  const polygon = visiblePolygon(boundsOfRect(rect), transform);
  return polygon.length > 0
    ? clipRect(whole, enclosingRect(boundsOfPoints(polygon)))
    : { ...whole, width: 0, height: 0 };
}

/** The area of the page that a link covers. A rotated link also gets its corners. */
export function linkOnPage(link: LinkArea, transform: PageTransform): LinkArea {
  if (transform === NO_TRANSFORM) return link;
  const { matrix } = transform;
  const { target } = link;
  const whole = transformRect(link, matrix);
  const visible = visibleRect(link, transform);
  // Readers ignore corners that lie outside the rectangle, so a link that is cut off has none.
  if (isTranslation(matrix) || visible.width < whole.width || visible.height < whole.height)
    return { ...visible, target };
  const corners = cornersOf(boundsOfRect(link), matrix).map(([x, y]) => [Math.round(x), Math.round(y)] as const);
  // For the same reason, the rectangle has a margin of one unit.
  return { target, x: whole.x - 1, y: whole.y - 1, width: whole.width + 2, height: whole.height + 2, corners };
}

/** Whether any of a link that `linkOnPage` returned is left to click on. */
export const isClickable = ({ width, height }: LinkArea, { clip }: PageTransform): boolean =>
  !clip || (width > 0 && height > 0);

/** A box with round corners, which the fills inside it must not poke out of. */
export interface RoundedCorners {
  readonly rect: Rect;
  readonly radius: CornerRadius;
}

export function movedCorners({ rect, radius }: RoundedCorners, dx: number, dy: number): RoundedCorners {
  return { rect: transformRect(rect, translation(dx, dy)), radius };
}

/** The group with other children, whose flags it takes on. */
export const withChildren = (frame: GroupFrame, children: readonly Frame[]): GroupFrame => ({
  ...frame,
  children,
  flags: frame.flags | flagsOf(children),
});
