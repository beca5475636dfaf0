// Shares out free space by the keywords of CSS Box Alignment, for flex, grid and positioned boxes alike.

import type { Check } from "../../../base/check.js";
import { alignment, POSITIONS, type SelfAlignment } from "../../../document/box-layout.js";

type ContentPosition = (typeof POSITIONS)[number];

/** How items, lines or tracks stand in the room that they leave free. With "safe", they stand at the start if there is none. */
export type ContentAlignment =
  | "normal"
  | "stretch"
  | "space-between"
  | "space-around"
  | "space-evenly"
  | ContentPosition
  | `safe ${ContentPosition}`;

export const contentAlignment: Check<ContentAlignment> = alignment(POSITIONS, [
  "normal",
  "stretch",
  "space-between",
  "space-around",
  "space-evenly",
]);

/** How the axis that something is aligned on relates to the directions that the keywords name. */
export interface AxisFlips {
  /** Whether "flex-start" is the axis's end, as in "row-reverse". */
  readonly isReversed?: boolean;
  /** Whether "self-start" is the axis's end, because the item's own text runs the other way. */
  readonly isOpposed?: boolean;
}

/** The part of `free` that goes before something with this alignment. It is negative if that overflows the start. */
export function offsetFor(
  keyword: SelfAlignment | ContentAlignment,
  free: number,
  { isReversed, isOpposed }: AxisFlips = {},
): number {
  const position = keyword.replace("safe ", "");
  if (position !== keyword && free < 0) return 0;
  if (position === "start" || position === "end") return position === "end" ? free : 0;
  if (position === "center") return free / 2;
  const isFlipped = position.startsWith("self-") ? isOpposed : isReversed;
  return position.endsWith("-end") === Boolean(isFlipped) ? 0 : free;
}

/** Where each of these sizes starts, when they follow one another in `room`. The offsets are from the axis's start. */
export function distribute(
  sizes: readonly number[],
  gap: number,
  room: number,
  keyword: ContentAlignment,
  isReversed = false,
): number[] {
  const count = sizes.length;
  const free = room - totalOf(sizes, gap);
  let [before, between] = [offsetFor(keyword, free, { isReversed }), 0];
  if (keyword === "space-between" && free > 0 && count > 1) [before, between] = [0, free / (count - 1)];
  if (keyword === "space-around") [before, between] = free > 0 ? [free / count / 2, free / count] : [0, 0];
  if (keyword === "space-evenly") before = between = Math.max(0, free) / (count + 1);
  const offsets = new Array<number>(count);
  for (let step = 0; step < count; step++) {
    const index = isReversed ? count - 1 - step : step;
    offsets[index] = before;
    before += (sizes[index] ?? 0) + gap + between;
  }
  return offsets;
}

/** The room that these sizes take, with a gap between each two. */
export const totalOf = (sizes: readonly number[], gap: number): number =>
  sizes.reduce((sum, size) => sum + size, gap * Math.max(0, sizes.length - 1));
