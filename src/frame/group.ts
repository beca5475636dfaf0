// Group frames move, rotate, clip and fade the frames inside them. Layout never copies a frame to move it.
//
// Whoever reads a page's frames keeps a `PageTransform` on the way down, which combines all the groups round a frame.

import { type Bounds, cornersOf, transformBounds } from "../base/geometry.js";
import { about, compose, IDENTITY, type Matrix, translation } from "../base/matrix.js";
import { type BoxFrame, boxFrame, type Frame, flagsOf, type GroupFrame, type LinkArea, type Rect } from "./frame.js";

const TOP_LEFT = [0, 0] as const;

export function group(
  children: readonly Frame[],
  { matrix = IDENTITY, origin = TOP_LEFT, clip, opacity = 1 }: Partial<Omit<GroupFrame, "kind" | "children" | "flags">>,
): GroupFrame {
  return { kind: "group", matrix, origin, clip, opacity, children, flags: flagsOf(children) };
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

/** The upright rectangle round a rectangle that `matrix` is applied to, in whole units. */
export function transformRect(rect: Rect, matrix: Matrix): Rect {
  const { x, y, width, height } = rect;
  if (isTranslation(matrix)) return { x: x + matrix[4], y: y + matrix[5], width, height };
  const [left, top, right, bottom] = transformBounds(boundsOfRect(rect), matrix);
  const corner = { x: Math.floor(left), y: Math.floor(top) };
  return { ...corner, width: Math.ceil(right) - corner.x, height: Math.ceil(bottom) - corner.y };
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
  readonly opacity: number;
}

export const NO_TRANSFORM: PageTransform = { matrix: IDENTITY, clip: undefined, opacity: 1 };

export function enterGroup(outer: PageTransform, frame: GroupFrame): PageTransform {
  const matrix = compose(outer.matrix, matrixOf(frame));
  const clip = frame.clip ? clipRect(transformRect(frame.clip, matrix), outer.clip) : outer.clip;
  return { matrix, clip, opacity: outer.opacity * frame.opacity };
}

/** The area of the page that a link covers. A rotated link also gets its corners. */
export function linkOnPage(link: LinkArea, transform: PageTransform): LinkArea {
  if (transform === NO_TRANSFORM) return link;
  const { matrix, clip } = transform;
  const { target } = link;
  const whole = transformRect(link, matrix);
  const visible = clipRect(whole, clip);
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
  readonly radius: number;
}

export function movedCorners({ rect, radius }: RoundedCorners, dx: number, dy: number): RoundedCorners {
  return { rect: transformRect(rect, translation(dx, dy)), radius };
}
