import { lightOf, OPAQUE, type Paint } from "../../base/paint.js";
import type { Attributes } from "./xml.js";

export function hexOf(paint: Paint): string {
  const bytes = [0, 1, 2].map((index) => Math.round((255 * lightOf(paint, index)) / OPAQUE));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** Undefined for what is opaque, which needs no attribute. */
export const opacityOf = (share: number): number | undefined => (share < 1 ? share : undefined);

export function colored(use: "fill" | "stroke", paint: Paint, opacity = 1): Attributes {
  return { [use]: hexOf(paint), [`${use}-opacity`]: opacityOf((opacity * paint.alpha) / OPAQUE) };
}
