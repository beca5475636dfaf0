// The options `transform` and `clipPath`, which change how a box is drawn, and not the room that it takes.

import { type Check, fields, listOf, mismatch, numberFrom } from "../base/check.js";
import { type Matrix, rotation, scaling } from "../base/matrix.js";
import { cosine, sine } from "../base/trigonometry.js";
import { resolveLength } from "../base/units.js";
import { type Length, signedLength } from "./length.js";
import type { ClipPathSpec, TransformSpec } from "./nodes.js";

/** A place in a box, from its top left corner. Percentages are of its own size. */
export interface BoxPoint {
  readonly x?: Length;
  readonly y?: Length;
}

/** As CSS's `transform`. The box is slanted, then scaled, then rotated and then moved. */
export interface Transform {
  /** How far it moves to the right and down. */
  readonly translate?: BoxPoint;
  /** Degrees clockwise, as in CSS. */
  readonly rotate?: number;
  /** The factor for its width and its height (1). */
  readonly scale?: number;
  /** Factors for only one of them. A negative one mirrors it. */
  readonly scaleX?: number;
  readonly scaleY?: number;
  /** Degrees by which its upright and its level lines slant. */
  readonly skewX?: number;
  readonly skewY?: number;
  /** The point that stays in its place. By default that is the middle. */
  readonly origin?: BoxPoint;
}

export const boxPoint = fields("a point", { x: signedLength, y: signedLength });
export const MIDDLE = { percent: 50 };

export const skewing = (x: number, y: number): Matrix => [1, sine(y) / cosine(y), sine(x) / cosine(x), 1, 0, 0];

const factor = numberFrom(-1000, 1000);
const slant = numberFrom(-89, 89);
const transformOptions = fields("a transform", {
  translate: boxPoint,
  rotate: numberFrom(-360, 360),
  scale: factor,
  scaleX: factor,
  scaleY: factor,
  skewX: slant,
  skewY: slant,
  origin: boxPoint,
});

export const transform: Check<TransformSpec> = (value, path) => {
  const { translate, rotate = 0, scale = 1, skewX = 0, skewY = 0, origin, ...axes } = transformOptions(value, path);
  const scaled = scaling(axes.scaleX ?? scale, axes.scaleY ?? scale);
  return {
    steps: [{ x: translate?.x ?? 0, y: translate?.y ?? 0 }, rotation(rotate), scaled, skewing(skewX, skewY)],
    origin: { x: origin?.x ?? MIDDLE, y: origin?.y ?? MIDDLE },
  };
};

export const MAX_CLIP_POINTS = 1000;

export const clipPath: Check<ClipPathSpec> = (value, path) => {
  if (!Array.isArray(value) || value.length < 3 || value.length > MAX_CLIP_POINTS)
    throw mismatch(path, `a list of 3 to ${MAX_CLIP_POINTS} points`, value, 'pass points such as { x: "50%", y: 0 }.');
  const points = listOf(boxPoint)(value, path);
  return (width, height, fontSize) => ({
    polygon: points.map(({ x = 0, y = 0 }) => [resolveLength(x, width, fontSize), resolveLength(y, height, fontSize)]),
  });
};
