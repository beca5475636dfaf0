// Converts between paints and channels, for filters that compute with colours.

import { lightOf, OPAQUE, type Paint } from "../../base/paint.js";
import { fromBytes } from "../../document/color.js";

export const clampToUnit = (value: number) => Math.max(0, Math.min(1, value));

/** Red, green and blue, from 0 to 1. */
export const rgbOf = (paint: Paint) => [0, 1, 2].map((index) => lightOf(paint, index) / OPAQUE);

export const paintOf = (channels: readonly number[]) => fromBytes(channels.map((each) => Math.round(255 * each)));
