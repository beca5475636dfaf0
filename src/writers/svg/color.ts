import { lightOf, OPAQUE, type Paint } from "../../base/paint.js";
import type { SvgAttributes } from "./xml.js";

export function hexColor(paint: Paint): string {
  const bytes = [0, 1, 2].map((index) => Math.round((255 * lightOf(paint, index)) / OPAQUE));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** Returns undefined for an opacity of 1, which needs no attribute. */
export const opacityOf = (share: number): number | undefined => (share < 1 ? share : undefined);

export function paintAttributes(use: "fill" | "stroke", paint: Paint, opacity = 1): SvgAttributes {
  return { [use]: hexColor(paint), [`${use}-opacity`]: opacityOf((opacity * paint.alpha) / OPAQUE) };
}
