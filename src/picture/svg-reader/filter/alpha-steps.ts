// The opacity of a shadow, as steps that start from the opacity of its element. A step knows enough about its result to
// choose an area and a resolution before any pixel is computed.

import { type AlphaPlane, BLUR_REACH, blur, shift, spread } from "../../shadow/blur.js";
import { clampToUnit } from "../color-space.js";

export interface AlphaStep {
  /** How far the result may reach beyond the element, in user units. It is infinite for a flood. */
  readonly reach: number;
  /** How far beyond the element this step and those before it have pixels that matter. */
  readonly margin: number;
  /** The standard deviation of the blur at its sharpest edge. */
  readonly softness: number;
  /** Its greatest opacity. */
  readonly peak: number;
  /** The number of steps that lead to it. */
  readonly count: number;
  /** Whether a part was cut out of it, as from an inner shadow. */
  readonly isCut: boolean;
  /** Set if the result is just the element's shape, moved by this much and with the opacity `peak`. */
  readonly offset: readonly [x: number, y: number] | undefined;
  /** `planeOf` gives the result of an earlier step, and `scale` is the number of pixels in a user unit. */
  compute(planeOf: (step: AlphaStep) => AlphaPlane, scale: number): AlphaPlane;
}

/** The element's own opacity. Whoever computes the steps supplies its plane. */
export const SOURCE_ALPHA: AlphaStep = {
  reach: 0,
  margin: 0,
  softness: 0,
  peak: 1,
  count: 1,
  isCut: false,
  offset: [0, 0],
  compute: (planeOf) => planeOf(SOURCE_ALPHA),
};

/** Whether the result is `peak` everywhere. */
export const isFlood = ({ softness }: AlphaStep) => softness === Infinity;

/** A step that changes the plane of one other step. */
function derive(
  input: AlphaStep,
  changes: Partial<AlphaStep>,
  change: (plane: AlphaPlane, scale: number) => AlphaPlane,
): AlphaStep {
  const compute: AlphaStep["compute"] = (planeOf, scale) => change(planeOf(input), scale);
  return { ...input, count: input.count + 1, offset: undefined, ...changes, compute };
}

const furtherBy = ({ reach, margin }: AlphaStep, distance: number) => ({
  reach: reach + distance,
  margin: margin + distance,
});

function mapPlane(plane: AlphaPlane, change: (value: number, at: number) => number): AlphaPlane {
  return { ...plane, values: plane.values.map((value, at) => clampToUnit(change(value, at))) };
}

export function flood(opacity: number): AlphaStep {
  return derive(SOURCE_ALPHA, { reach: Infinity, softness: Infinity, peak: opacity }, (plane) =>
    mapPlane(plane, () => opacity),
  );
}

export function blurred(input: AlphaStep, x: number, y: number): AlphaStep {
  if (Math.min(x, y) < 0 || Math.max(x, y) === 0 || isFlood(input)) return input;
  const least = Math.min(x, y);
  const softness = Math.sqrt(input.softness * input.softness + least * least);
  return derive(input, { ...furtherBy(input, BLUR_REACH * Math.max(x, y)), softness }, (plane, scale) =>
    blur(plane, x * scale, y * scale),
  );
}

export function moved(input: AlphaStep, x: number, y: number): AlphaStep {
  if ((x === 0 && y === 0) || isFlood(input)) return input;
  const offset = input.offset && ([input.offset[0] + x, input.offset[1] + y] as const);
  return derive(input, { ...furtherBy(input, Math.max(Math.abs(x), Math.abs(y))), offset }, (plane, scale) =>
    shift(plane, x * scale, y * scale),
  );
}

/** Negative amounts make the shape thinner. */
export function widened(input: AlphaStep, x: number, y: number): AlphaStep {
  if ((x === 0 && y === 0) || isFlood(input)) return input;
  return derive(input, furtherBy(input, Math.max(0, x, y)), (plane, scale) => spread(plane, x * scale, y * scale));
}

/** Each opacity is multiplied by `slope`, and `intercept` is added. */
export function scaled(input: AlphaStep, slope: number, intercept = 0): AlphaStep {
  if (slope === 1 && intercept === 0) return input;
  const atPeak = clampToUnit(input.peak * slope + intercept);
  if (isFlood(input) || slope === 0) return flood(atPeak);
  const changes = {
    reach: intercept > 0 ? Infinity : input.reach,
    softness: input.softness / Math.max(1, Math.abs(slope) * input.peak),
    peak: Math.max(atPeak, clampToUnit(intercept)),
    isCut: input.isCut || slope < 0,
    offset: intercept === 0 && slope > 0 && slope * input.peak <= 1 ? input.offset : undefined,
  };
  return derive(input, changes, (plane) => mapPlane(plane, (value) => value * slope + intercept));
}

/** The weights of `k1·a·b + k2·a + k3·b + k4`, by which any <feComposite> combines two opacities. */
export type Weights = readonly [k1: number, k2: number, k3: number, k4: number];

export function combined(first: AlphaStep, second: AlphaStep, [k1, k2, k3, k4]: Weights): AlphaStep {
  if (isFlood(first)) return scaled(second, k1 * first.peak + k3, k2 * first.peak + k4);
  if (isFlood(second)) return scaled(first, k1 * second.peak + k2, k3 * second.peak + k4);
  const combine = (a: number, b: number) => k1 * a * b + k2 * a + k3 * b + k4;
  const corners = [0, first.peak].flatMap((a) => [combine(a, 0), combine(a, second.peak)]);
  const reaches = [Math.min(first.reach, second.reach), k2 > 0 ? first.reach : 0, k3 > 0 ? second.reach : 0];
  return {
    reach: k4 > 0 ? Infinity : Math.max(...reaches),
    margin: Math.max(first.margin, second.margin),
    softness: Math.min(first.softness, second.softness),
    peak: clampToUnit(Math.max(...corners)),
    count: first.count + second.count + 1,
    isCut: first.isCut || second.isCut || combine(1, 1) <= 0,
    offset: undefined,
    compute(planeOf) {
      const { values } = planeOf(second);
      return mapPlane(planeOf(first), (value, at) => combine(value, values[at] ?? 0));
    },
  };
}
