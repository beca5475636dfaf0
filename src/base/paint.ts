/** A checked colour. Every channel and the alpha run from 0 to 1000. */
export interface Paint {
  /** Red, green and blue, or cyan, magenta, yellow and black. */
  readonly channels: readonly number[];
  readonly alpha: number;
  /** A readable form, which is the same for equal colours: "#1a2b3c" or "cmyk(0, 0, 0, 100)". */
  readonly name: string;
}

export const OPAQUE = 1000;

export const BLACK: Paint = { channels: [0, 0, 0], alpha: OPAQUE, name: "#000000" };

/** The styles of a line that is not solid. */
export type LinePattern = "dashed" | "dotted" | "double" | "groove" | "ridge";

export interface Stroke {
  readonly width: number;
  readonly paint: Paint;
  /** Undefined for a solid line. */
  readonly style?: LinePattern | undefined;
}

export interface Sides<T> {
  readonly top: T;
  readonly right: T;
  readonly bottom: T;
  readonly left: T;
}

export const NO_STROKE: Stroke = { width: 0, paint: BLACK, style: undefined };

/** A paint's red (index 0), green or blue, from 0 to 1000. CMYK is converted with no profile: red = (1 − c) × (1 − k). */
export function lightOf({ channels }: Paint, index: number): number {
  const [channel = 0, black] = [channels[index], channels[3]];
  return black === undefined ? channel : ((OPAQUE - channel) * (OPAQUE - black)) / OPAQUE;
}

/** Below this opacity, nothing shows with 8 bits for each colour. */
export const MIN_OPACITY = 1 / 255;

/** Whether the eye cannot tell two colours apart. Their opacity does not count. */
export const isSameColor = (a: Paint, b: Paint) =>
  [0, 1, 2].every((index) => Math.abs(lightOf(a, index) - lightOf(b, index)) <= 0.012 * OPAQUE);
